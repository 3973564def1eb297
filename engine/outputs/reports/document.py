"""One self-contained HTML page, built part by part."""

from __future__ import annotations

import base64
import io
import math
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Callable, NamedTuple

from ...core.language import tr
from ...core.progress import Progress
from ...io.staging import writing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# A scatter plot of more points shows a sample of them.
MOST_DOTS = 5000
# With the page's margins, 8 inches are printed on A4 at nearly their size.
_FIGURE_WIDTH_INCHES = 8.4
_FIGURE_DPI = 130
_NO_VALUE = "–"
_STYLE = """
body { font: 15px/1.45 sans-serif; color: #222; background: #fff; max-width: 56em;
       margin: 1.5em auto; padding: 0 1em }
h1 { font-size: 1.7em }
h2, summary { font-size: 1.3em; font-weight: bold; margin-top: 1.5em;
              border-bottom: 1px solid #ccc }
summary { cursor: pointer }
details h2 { font-size: 1.1em; border: none }
table { border-collapse: collapse; margin: 0.6em 0 }
th, td { padding: 0.2em 1.2em 0.2em 0; text-align: left; vertical-align: top }
th + td, pre { overflow-wrap: anywhere }
thead + tbody td { max-width: 20em; overflow-wrap: break-word }
tr > th:first-child { min-width: 6em }
thead th { border-bottom: 1px solid #888; vertical-align: bottom }
pre { white-space: pre-wrap; font-size: 0.85em; background: #f4f4f4; padding: 0.6em }
figure { margin: 1em 0 }
figcaption { color: #555; font-size: 0.93em }
img { width: 100% }
.number { text-align: right; font-variant-numeric: tabular-nums }
td.number { white-space: nowrap }
.warning { border-left: 4px solid #d98200; padding-left: 0.6em }
@page { size: A4; margin: 18mm }
@media print {
  body { font-size: 10pt; max-width: none; margin: 0; padding: 0 }
  table { font-size: 9pt }
  th, td { padding-right: 0.8em }
  h2, summary { break-after: avoid }
  figure, tr, pre { break-inside: avoid }
  summary { list-style: none }
  details::details-content { content-visibility: visible }
}
"""


class Decimals(NamedTuple):
    """A number that is shown to a set number of places."""

    value: float
    places: int

    def __str__(self) -> str:
        if not math.isfinite(self.value):
            return _NO_VALUE
        # Adding 0 turns -0.0 into 0.0.
        return f"{round(self.value, self.places) + 0.0:.{self.places}f}"


class Section:
    """Headings, text, tables and plots, in the order in which they are added.

    Callers pass text that is already translated. It is escaped for HTML here, and otherwise shown
    as it is.
    """

    def __init__(self) -> None:
        self._parts: list[str | _Plot] = []

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def paragraph(self, text: str) -> None:
        self._parts.append(_paragraph(text))

    def command(self, text: str) -> None:
        self._parts.append(f"<pre>{escape(text)}</pre>")

    def facts(self, pairs: Iterable[tuple[str, object]]) -> None:
        """A table of two columns: a label, and its value."""
        rows = (
            f"<tr><th>{escape(label)}</th><td>{escape(formatted(value))}</td></tr>"
            for label, value in pairs
        )
        self._parts.append(f"<table>{''.join(rows)}</table>")

    def table(self, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
        """A column is aligned right if its first row holds a number."""
        first_row = rows[0] if rows else header
        is_numeric = [isinstance(cell, (int, float, Decimals)) for cell in first_row]
        head = _table_row(header, "th", is_numeric)
        columns = [_with_common_places(column) for column in zip(*rows)]
        body = "\n".join(_table_row(row, "td", is_numeric) for row in zip(*columns))
        self._parts.append(f"<table><thead>{head}</thead>{body}</table>")

    def figure(self, caption: str, draw: Callable[[Figure], None], height: float = 3.8) -> None:
        """`draw` gets a matplotlib figure, `height` inches high, only when the report is saved."""
        self._parts.append(_Plot(caption, draw, height))

    def _html(self, has_plots: bool, progress: Progress) -> str:
        parts = []
        for part in self._parts:
            progress.check()
            if isinstance(part, str):
                parts.append(part)
            elif has_plots:
                parts.append(part.html())
        return "\n".join(parts)


class Report(Section):
    """The page has the summary, the warnings, its own parts, the `checks`, and the `details`.

    The details are folded away on the screen.
    """

    def __init__(self, title: str) -> None:
        super().__init__()
        self.checks = Section()
        self.details = Section()
        self._title = escape(title)
        self._summary: list[str] = []

    def summarise(self, *sentences: str) -> None:
        """Adds a paragraph of plain sentences to the top. Empty ones are skipped."""
        self._summary.append(_paragraph(" ".join(filter(None, sentences))))

    def save(self, path: Path, warnings: Sequence[str], progress: Progress) -> None:
        """Without matplotlib the page has no plots, and says so."""
        lead = [f"<h1>{self._title}</h1>", *self._summary]
        lead += [f'<p class="warning">{escape(text)}</p>' for text in warnings]
        if not warnings:
            lead.append(_paragraph(tr("The run gave no warning.")))
        try:
            rest = self._sections(True, progress)
        except ImportError:
            note = tr("This report has no plots, because matplotlib is not installed.")
            rest = [_paragraph(note), *self._sections(False, progress)]
        head = f'<meta charset="utf-8"><title>{self._title}</title><style>{_STYLE}</style>'
        body = "\n".join([*lead, *rest])
        # A translation gives its own language's code here.
        language = escape(tr("en"))
        page = f'<html lang="{language}"><head>{head}</head><body>\n{body}\n</body></html>'
        with writing(path):
            path.write_text(f"<!DOCTYPE html>\n{page}", encoding="utf-8", errors="replace")

    def _sections(self, has_plots: bool, progress: Progress) -> list[str]:
        own, checks, details = (
            section._html(has_plots, progress) for section in (self, self.checks, self.details)
        )
        title = escape(tr("Technical details"))
        return [own, checks, f"<details><summary>{title}</summary>\n{details}</details>"]


def formatted(value: object) -> str:
    """A float gets four significant digits, or all of its whole ones from 10,000 up to 1e10."""
    if not isinstance(value, float):
        return str(value)
    if not math.isfinite(value):
        return _NO_VALUE
    return f"{value:.0f}" if 1e4 <= abs(value) < 1e10 else f"{value:.4g}"


def decimal_places(size: float, digits: int) -> int:
    """So that a number of that size shows so many digits."""
    return max(0, digits - 1 - math.floor(math.log10(size))) if 0 < size < math.inf else 0


def rounded(value: float, unit: str = "", precision: float | None = None) -> str:
    """For a sentence: to the second digit of `precision`, or else to its own third."""
    size = abs(value) / 10 if precision is None else precision
    if not math.isfinite(value):
        text = _NO_VALUE
    elif 1e-7 < size < 1e10 and abs(value) < 1e12:
        text = str(Decimals(value, decimal_places(size, 2)))
    else:
        text = f"{value:.3g}"
    return f"{text} {unit}".strip()


def percent(share: float, places: int = 0) -> str:
    return f"{Decimals(100 * share, places)}\u00a0%"


def titled(subject: str, detail: str) -> str:
    """The title of a layer or a report, as in 'temperature: validation'."""
    return tr("{subject}: {detail}").format(subject=subject, detail=detail)


def with_unit(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit else title


def plain_label(text: str) -> str:
    """The user's text for a plot. matplotlib would read it between dollar signs as a formula."""
    return text.replace("$", r"\$")


class _Plot(NamedTuple):
    caption: str
    draw: Callable[[Figure], None]
    height: float

    def html(self) -> str:
        # pyplot is avoided: it is not safe on a worker thread.
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure

        size = (_FIGURE_WIDTH_INCHES, self.height)
        figure = Figure(figsize=size, dpi=_FIGURE_DPI, constrained_layout=True)
        self.draw(figure)
        image = io.BytesIO()
        FigureCanvasAgg(figure).print_png(image, metadata={"Software": None})
        data = base64.b64encode(image.getvalue()).decode("ascii")
        tag = f'<img alt="{escape(self.caption)}" src="data:image/png;base64,{data}">'
        return f"<figure>{tag}<figcaption>{escape(self.caption)}</figcaption></figure>"


def _paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def _with_common_places(column: Sequence[object]) -> Sequence[object]:
    """Four digits of the largest number, unless the column's numbers differ too much in size."""
    sizes = sorted(abs(cell) for cell in column if isinstance(cell, float) and 0 < abs(cell) < 1e10)
    if not sizes or sizes[-1] < 1e-4 or sizes[len(sizes) // 4] < sizes[-1] / 100:
        return column
    places = decimal_places(sizes[-1], 4)
    return [
        Decimals(cell, places) if isinstance(cell, float) and abs(cell) < 1e10 else cell
        for cell in column
    ]


def _table_row(cells: Sequence[object], tag: str, is_numeric: Sequence[bool]) -> str:
    html = []
    for cell, is_number in zip(cells, is_numeric):
        attribute = ' class="number"' if is_number else ""
        html.append(f"<{tag}{attribute}>{escape(formatted(cell))}</{tag}>")
    return f"<tr>{''.join(html)}</tr>"
