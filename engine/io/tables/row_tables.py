"""Rows of text become a table: less titles, units, comments and repeats of the header."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from .cells import Column, ColumnBuilder
from .headers import TRIED_ROWS, distinct_names, filled_width, find_header, is_value, names_in

# A row's line in its file, and its cells.
NumberedRow = tuple[int, list[str]]


class Misfit(NamedTuple):
    """A row with more or fewer cells than the table has columns."""

    row: int
    line: int
    cells: list[str]


class LongRowError(Exception):
    def __init__(self, misfit: Misfit, width: int) -> None:
        super().__init__(misfit, width)
        self.misfit = misfit
        self.width = width


@dataclass(frozen=True, eq=False)
class RowTable:
    """`remarks` say what was skipped or guessed. `short_rows` lack cells that most others have."""

    names: list[str]
    columns: list[Column]
    lines: Array
    has_header: bool
    remarks: list[str]
    short_rows: list[Misfit]


def table_of_rows(rows: Iterable[NumberedRow], file: str) -> RowTable:
    """Raises `LongRowError` for a row that has more cells than the header."""
    filled = (row for row in rows if any(map(str.strip, row[1])))
    head = list(islice(filled, TRIED_ROWS))
    if not head:
        raise InputError(tr("'{file}' is empty.").format(file=file))
    header_row, first_data = find_header([cells for _, cells in head])
    data = [cells for _, cells in head[first_data:] if not _is_comment(cells)]
    remarks = _what_is_skipped(header_row, first_data)
    if header_row is None:
        repeated: list[str] = []
        header = [""] * max(map(filled_width, data[:1]))
        header += [""] * (min(map(len, data[:3])) - len(header))
    else:
        repeated = head[header_row][1]
        header = _with_row_names(names_in(repeated), len(repeated), data)
    columns, lines, short_rows = _gathered(chain(head[first_data:], filled), header, repeated)
    width = len(header)
    while width and not header[width - 1] and _is_blank(columns[width - 1]):
        width -= 1
    return RowTable(
        distinct_names(header[:width]),
        columns[:width],
        lines,
        header_row is not None,
        remarks,
        [each for each in short_rows if len(each.cells) < width],
    )


def _what_is_skipped(header_row: int | None, first_data: int) -> list[str]:
    if header_row is None:
        return [tr("It has no header, so its columns are called field_1, field_2 and so on.")]
    remarks = []
    if header_row:
        remarks.append(tr("{count} line(s) above the header are skipped.").format(count=header_row))
    if first_data > header_row + 1:
        remark = tr("{count} line(s) below the header, such as units, are skipped.")
        remarks.append(remark.format(count=first_data - header_row - 1))
    return remarks


def _with_row_names(names: list[str], width: int, data: list[list[str]]) -> list[str]:
    """R numbers the rows in a column that has no cell in the header."""
    is_numbered = all(
        len(cells) == width + 1 and cells[0] == str(row) for row, cells in enumerate(data, start=1)
    )
    if is_numbered and len(data) > 2:
        return ["", *names, *[""] * (width - len(names))]
    return names + [""] * (width - len(names))


def _gathered(
    rows: Iterator[NumberedRow], header: list[str], repeated: list[str]
) -> tuple[list[Column], Array, list[Misfit]]:
    width = len(header)
    named_width = filled_width(header) or width
    builder = ColumnBuilder(width)
    lines = array("i")
    short_rows: list[Misfit] = []
    notes: list[NumberedRow] = []

    def add(line: int, cells: list[str]) -> None:
        if len(cells) != width:
            misfit = Misfit(len(lines), line, cells)
            if filled_width(cells) > width:
                raise LongRowError(misfit, width)
            if len(cells) < named_width:
                del short_rows[100:-1]
                short_rows.append(misfit)
            cells = (cells + [""] * width)[:width]
        builder.add(cells)
        lines.append(line)

    for line, cells in rows:
        # Tables that were joined end to end repeat their header.
        if cells in (repeated, header) or _is_comment(cells):
            continue
        # Prose is a footnote if no row follows it.
        if len(cells) == 1 and width > 2 and " " in cells[0].strip() and not _starts_a_row(cells):
            notes.append((line, cells))
            continue
        while notes:
            add(*notes.pop(0))
        add(line, cells)
    return builder.columns(), np.array(lines, dtype=np.int32), short_rows


def _starts_a_row(cells: list[str]) -> bool:
    return is_value(cells[0].split()[0])


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("#") and filled_width(cells) == 1


def _is_blank(column: Column) -> bool:
    return not any("".join(part).strip() for part in column.parts())
