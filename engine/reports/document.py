"""One self-contained HTML page. All text is escaped on its way in."""

from __future__ import annotations

import base64
import io
import math
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any, Callable, NamedTuple

from ..core.language import tr
from ..core.progress import Progress
from ..io.staging import writing

MOST_DOTS = 5000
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


def formatted(value: object) -> str:
    if isinstance(value, float):
        if not math.isfinite(value):
            return "–"
        return f"{value:.0f}" if 1e4 <= abs(value) < 1e10 else f"{value:.4g}"
    return str(value)


class Decimals(NamedTuple):
    """A number that is shown to a set number of places."""

    value: float
    places: int

    def __str__(self) -> str:
        return f"{self.value:.{self.places}f}" if math.isfinite(self.value) else "–"


class _Figure(NamedTuple):
    caption: str
    draw: Callable[[Any], None]
    height: float

    def html(self) -> str:
        # pyplot is avoided: it is not safe on a worker thread.
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure
        from matplotlib.text import Text

        figure = Figure(figsize=(9.6, self.height), dpi=100, constrained_layout=True)
        self.draw(figure)
        for text in figure.findobj(Text):
            text.set_text(tr(text.get_text()))
        image = io.BytesIO()
        FigureCanvasAgg(figure).print_png(image, metadata={"Software": None})
        data, caption = base64.b64encode(image.getvalue()).decode("ascii"), escape(tr(self.caption))
        return f'<img alt="{caption}" src="data:image/png;base64,{data}"><p>{caption}</p>'


class Report:
    def __init__(self, title: str) -> None:
        self._title = escape(tr(title))
        self._parts: list[str | _Figure] = []

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(tr(text))}</h2>")

    def paragraph(self, text: str) -> None:
        self._parts.append(f"<p>{escape(tr(text))}</p>")

    def warning(self, text: str) -> None:
        self._parts.append(f'<p class="warning">{escape(tr(text))}</p>')

    def messages(self, warnings: Iterable[str], remarks: Iterable[str]) -> None:
        for message in warnings:
            self.warning(message)
        for message in remarks:
            self.paragraph(message)

    def facts(self, pairs: Iterable[tuple[str, object]]) -> None:
        rows = (
            f"<tr><th>{escape(tr(label))}</th><td>{escape(formatted(value))}</td></tr>"
            for label, value in pairs
        )
        self._parts.append(f"<table>{''.join(rows)}</table>")

    def table(self, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
        first = rows[0] if rows else header
        kinds = [' class="number"' * isinstance(cell, (int, float, Decimals)) for cell in first]

        def line(cells: Sequence[object], tag: str) -> str:
            texts = (escape(formatted(cell)) for cell in cells)
            return (
                "<tr>" + "".join(f"<{tag}{k}>{t}</{tag}>" for k, t in zip(kinds, texts)) + "</tr>"
            )

        body = "\n".join(line(row, "td") for row in rows)
        self._parts.append(f"<table><thead>{line([*map(tr, header)], 'th')}</thead>{body}</table>")

    def figure(self, caption: str, draw: Callable[[Any], None], height: float = 3.8) -> None:
        """`draw` gets a matplotlib figure, when and if the report is saved."""
        self._parts.append(_Figure(caption, draw, height))

    def save(self, path: Path, progress: Progress) -> None:
        parts = [f"<h1>{self._title}</h1>"]
        try:
            for part in self._parts:
                progress.check()
                parts.append(part if isinstance(part, str) else part.html())
        except ImportError:
            parts[1:] = [part for part in self._parts if isinstance(part, str)]
            excuse = tr("This report has no plots, because matplotlib is not installed.")
            parts.insert(1, f"<p>{escape(excuse)}</p>")
        head = f'<meta charset="utf-8"><title>{self._title}</title><style>{_STYLE}</style>'
        body = "\n".join(parts)
        page = f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>\n{body}\n</body></html>'
        with writing(path):
            path.write_text(page, encoding="utf-8", errors="replace")
