"""Prints results as Markdown."""

from __future__ import annotations

from collections.abc import Sequence


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:#.3g}"


def show(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """The first column is aligned left, and the others right."""
    alignment = ["---"] + ["---:"] * (len(header) - 1)
    for row in (header, alignment, *rows):
        cells = (_number(cell) if isinstance(cell, float) else str(cell) for cell in row)
        print("| " + " | ".join(cells) + " |")
    print()
