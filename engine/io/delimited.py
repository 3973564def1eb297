"""Text tables as they are saved: with any common delimiter, or in columns of fixed width."""

from __future__ import annotations

import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TypeVar

from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from .fixed_width import fixed_width_rows
from .headers import TRIED_ROWS, find_header, is_value
from .numbers import is_number
from .row_tables import LongRowError, Misfit, NumberedRow, RowTable, table_of_rows
from .text_files import TextLines

Cell = TypeVar("Cell")

SUFFIXES = (".csv", ".tsv", ".txt", ".psv")
_DELIMITERS = "\t;|, "
_FORMULA = re.compile(r"\s*[=+@-]-*[^-]")
_SPACE_BEFORE_A_CLOCK = re.compile(r"(?<=\d\d) (?=\d\d?:\d\d)")
_STATED_DELIMITER = re.compile(r'"?sep=(.)"?', re.IGNORECASE)


def read_delimited(path: Path, progress: Progress, encoding: str = "") -> RowTable:
    lines = TextLines.of(path, encoding, progress)
    head = list(islice(lines, 2 * TRIED_ROWS))
    stated = _STATED_DELIMITER.match(head[0]) if head else None
    delimiter = stated[1] if stated else max(_DELIMITERS, key=lambda each: _score(head, each))
    rows = islice(_rows(lines, delimiter, path.name), 1 if stated else 0, None)
    try:
        table = table_of_rows(rows, path.name)
    except LongRowError as error:
        aligned = (_with_clocks(lines) or _in_fixed_columns(lines)) if delimiter == " " else None
        if aligned is None:
            raise _misfit_error(error.misfit, error.width, delimiter, path.name) from error
        table = aligned
    if table.short_rows:
        table = _despite_short_rows(table, lines, delimiter)
    if lines.is_guessed:
        table.remarks.insert(0, tr("It is not in UTF-8, and is read as Windows-1252."))
    return table


def _rows(lines: Iterable[str], delimiter: str, file: str) -> Iterator[NumberedRow]:
    if delimiter == " ":
        lines = (re.sub(r"^[#%] +", "# ", line).replace("\t", " ") for line in lines)
    has_ended = False

    def watched() -> Iterator[str]:
        nonlocal has_ended
        yield from lines
        has_ended = True

    reader = csv.reader(watched(), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            # The reader looks past the last line only from within quotation marks.
            if has_ended:
                raise csv.Error
            yield line, _joined_remark(cells) if delimiter == " " else cells
            line = reader.line_num + 1
    except csv.Error as error:
        message = tr(
            "A quotation mark in line {line} of '{file}' is never closed. The file is cut off or "
            "damaged: fetch it again, or correct that line."
        )
        raise InputError(message.format(line=line, file=file)) from error


def _joined_remark(cells: list[str]) -> list[str]:
    """The mark of a comment is no cell of its own."""
    return [f"# {cells[1]}", *cells[2:]] if len(cells) > 1 and cells[0] == "#" else cells


def _score(head: list[str], delimiter: str) -> tuple[bool, bool, int, float]:
    """Whether the delimiter gives a header, how many rows it splits alike, and into what."""
    rows: list[list[str]] = []
    try:
        rows.extend(cells for _, cells in _rows(head, delimiter, "") if any(map(str.strip, cells)))
    except InputError:
        del rows[TRIED_ROWS:]
    counts = Counter(len(row) for row in rows if not row[0].startswith("#"))
    width = max(counts, key=lambda each: (counts[each], each), default=0)
    if width < 2:
        return False, False, 0, 0.0
    header_row = find_header(rows).row
    has_header = header_row is not None and len(rows[header_row]) >= max(width - 1, 2)
    usual = next(row for row in reversed(rows) if len(row) == width)
    # Split at the wrong sign, a row of numbers looks like names.
    pattern = _pattern(usual)
    has_header = has_header and not ("0" in pattern and _pattern(rows[header_row or 0]) == pattern)
    share_of_values = sum(map(is_value, usual)) / width
    if not has_header:
        # Without names, only the cells tell "1,5 2,5" from "A B,1,2".
        return False, False, 0 if 2 * counts[width] < len(rows) else 1, share_of_values
    return delimiter != " ", True, counts[width], share_of_values


def _pattern(row: list[str]) -> str:
    """Where it has words, and where numbers."""
    numbers = re.sub(r"-?\d+(?:\.\d+)?", "0", "\n".join(row))
    return re.sub(r"[^\W\d]+", "a", numbers)


def _with_clocks(lines: TextLines) -> RowTable | None:
    """If the only spaces within cells are those between a date and its time."""
    joined = (_SPACE_BEFORE_A_CLOCK.sub("T", line) for line in lines)
    try:
        table = table_of_rows(_rows(joined, " ", lines.path.name), lines.path.name)
    except LongRowError:
        return None
    return None if table.short_rows else table


def _in_fixed_columns(lines: TextLines) -> RowTable | None:
    rows = fixed_width_rows(lines)
    if rows is None:
        return None
    table = table_of_rows(rows, lines.path.name)
    remark = tr("Its columns are told by their place in the line.")
    return replace(table, remarks=[*table.remarks, remark])


def _despite_short_rows(table: RowTable, lines: TextLines, delimiter: str) -> RowTable:
    """Spaces do not show which cell is empty. Other delimiters may be left off at a row's end."""
    file = lines.path.name
    first = table.short_rows[0]
    last = table.short_rows[-1]
    width = len(table.names)
    is_shortest = all(len(last.cells) < len(each.cells) for each in table.short_rows[:-1])
    if last.row == len(table.lines) - 1 and is_shortest and not _ends_with_a_break(lines):
        raise cut_off(last.line, file)
    if delimiter == " ":
        aligned = _in_fixed_columns(lines)
        if aligned is None:
            raise _misfit_error(first, width, delimiter, file)
        return aligned
    message = tr(
        "Line {line} of '{file}' has {cells} cells, but the table has {columns} columns. In such "
        "lines, the last ones are taken to be empty."
    ).format(line=first.line, file=file, cells=len(first.cells), columns=width)
    lines.progress.warn_of("assumed", message)
    return table


def _ends_with_a_break(lines: TextLines) -> bool:
    return deque(lines, maxlen=1)[0].endswith(("\n", "\r"))


def cut_off(line: int, file: str) -> InputError:
    message = tr("'{file}' is cut off in line {line}. Fetch it again, or remove that line.")
    return InputError(message.format(file=file, line=line))


def _misfit_error(misfit: Misfit, width: int, delimiter: str, file: str) -> InputError:
    if delimiter == " ":
        advice = tr(
            "Its columns are not aligned, so the cells cannot be told apart. Save the table with "
            "semicolons between its columns."
        )
    else:
        advice = tr(
            "If decimals are set off by commas, save the table with semicolons between its "
            "columns. Otherwise that line is damaged."
        )
    message = tr(
        "Row {row} of '{file}' (line {line}) has {cells} cells, but the header has {columns}: "
        "'{text}'. {advice}"
    ).format(
        row=misfit.row + 1,
        file=file,
        line=misfit.line,
        cells=len(misfit.cells),
        columns=width,
        text=delimiter.join(misfit.cells)[:80],
        advice=advice,
    )
    return InputError(message)


def as_inert_text(cell: Cell) -> Cell | str:
    """A leading apostrophe on text that a spreadsheet would run as a formula."""
    if isinstance(cell, str) and _FORMULA.match(cell) and not is_number(cell):
        return "'" + cell
    return cell
