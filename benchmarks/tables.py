"""Prints results as Markdown."""

from __future__ import annotations

from collections.abc import Sequence


def show(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for row in (header, ["---"] + ["---:"] * (len(header) - 1), *rows):
        cells = (
            f"{cell:#.3g}".rstrip(".") if isinstance(cell, float) else str(cell) for cell in row
        )
        print("| " + " | ".join(cells) + " |")
    print()
