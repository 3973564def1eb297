"""One self-contained HTML page, built part by part."""

from __future__ import annotations

import base64
import io
import math
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Callable, NamedTuple

from ..core.language import tr
from ..core.progress import Progress
from ..io.staging import writing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# A scatter plot of more points shows a sample of them.
MOST_DOTS = 5000
_FIGURE_WIDTH_INCHES = 9.6
_NO_VALUE = "–"
_STYLE = """
body { font: 15px/1.45 sans-serif; color: #222; background: #fff; max-width: 62em;
       margin: 1.5em auto; padding: 0 1em }
h2 { margin-top: 1.6em; border-bottom: 1px solid #ccc }
table { border-collapse: collapse; margin: 0.6em 0 }
th, td { padding: 0.2em 1.2em 0.2em 0; text-align: left; vertical-align: top }
tr > th:first-child { min-width: 6em }
thead th { border-bottom: 1px solid #888 }
.number { text-align: right; font-variant-numeric: tabular-nums }
.warning { border-left: 4px solid #d98200; padding-left: 0.6em }
img { max-width: 100% }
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


class Report:
    """Headings, text, tables and plots, in the order in which they are added.

    Callers pass text that is already translated. It is escaped for HTML here, and otherwise shown
    as it is.
    """

    def __init__(self, title: str) -> None:
        self._title = escape(title)
        self._parts: list[str | _Plot] = []

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def paragraph(self, text: str) -> None:
        self._parts.append(_paragraph(text))

    def lead_with(self, warnings: Iterable[str]) -> None:
        """Puts them at the top of the page, above all that has been added."""
        self._parts[:0] = [f'<p class="warning">{escape(text)}</p>' for text in warnings]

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
        body = "\n".join(_table_row(row, "td", is_numeric) for row in rows)
        self._parts.append(f"<table><thead>{head}</thead>{body}</table>")

    def figure(self, caption: str, draw: Callable[[Figure], None], height: float = 3.8) -> None:
        """`draw` gets a matplotlib figure, `height` inches high, only when the report is saved."""
        self._parts.append(_Plot(caption, draw, height))

    def save(self, path: Path, progress: Progress) -> None:
        """Without matplotlib the page has no plots, and says so."""
        try:
            parts = self._with_plots(progress)
        except ImportError:
            parts = self._without_plots()
        head = f'<meta charset="utf-8"><title>{self._title}</title><style>{_STYLE}</style>'
        body = "\n".join([f"<h1>{self._title}</h1>", *parts])
        page = f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>\n{body}\n</body></html>'
        with writing(path):
            path.write_text(page, encoding="utf-8", errors="replace")

    def _with_plots(self, progress: Progress) -> list[str]:
        parts = []
        for part in self._parts:
            progress.check()
            parts.append(part if isinstance(part, str) else part.html())
        return parts

    def _without_plots(self) -> list[str]:
        note = tr("This report has no plots, because matplotlib is not installed.")
        return [_paragraph(note), *(part for part in self._parts if isinstance(part, str))]


def formatted(value: object) -> str:
    """A float gets four significant digits, or all of its whole ones from 10,000 up to 1e10."""
    if not isinstance(value, float):
        return str(value)
    if not math.isfinite(value):
        return _NO_VALUE
    return f"{value:.0f}" if 1e4 <= abs(value) < 1e10 else f"{value:.4g}"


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
        figure = Figure(figsize=size, dpi=100, constrained_layout=True)
        self.draw(figure)
        image = io.BytesIO()
        FigureCanvasAgg(figure).print_png(image, metadata={"Software": None})
        data = base64.b64encode(image.getvalue()).decode("ascii")
        tag = f'<img alt="{escape(self.caption)}" src="data:image/png;base64,{data}">'
        return tag + _paragraph(self.caption)


def _paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def _table_row(cells: Sequence[object], tag: str, is_numeric: Sequence[bool]) -> str:
    html = []
    for cell, is_number in zip(cells, is_numeric):
        attribute = ' class="number"' if is_number else ""
        html.append(f"<{tag}{attribute}>{escape(formatted(cell))}</{tag}>")
    return f"<tr>{''.join(html)}</tr>"
