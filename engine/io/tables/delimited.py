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

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from .headers import TRIED_ROWS, find_header, is_rule, is_value
from .numbers import is_number
from .row_tables import LongRowError, Misfit, NumberedRow, RowTable, table_of_rows
from .text_files import TextLines

Cell = TypeVar("Cell")

SUFFIXES = (".csv", ".tsv", ".txt", ".psv")
_DELIMITERS = "\t;|, "
_FORMULA = re.compile(r"\s*[=+@-]-*[^-]")
_SPACE_BEFORE_A_CLOCK = re.compile(r"(?<=\d\d) (?=\d\d?:\d\d)")
_STATED_DELIMITER = re.compile(r'"?sep=(.)"?', re.IGNORECASE)
_LINES_AT_ONCE = 2000
_WIDEST = 5000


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


def fixed_width_rows(lines: Iterable[str]) -> Iterator[NumberedRow] | None:
    """The header, if there is one, and the data. None if the lines show no such columns.

    `lines` is read three times.
    """
    head = list(islice(_filled(lines), TRIED_ROWS))
    header_row, first_data = find_header([text.split() for _, text in head])
    sample = [text for _, text in head[first_data:]]
    if not sample or max(map(len, sample)) > _WIDEST:
        return None
    first_line = head[first_data][0]

    def data() -> Iterator[tuple[int, str]]:
        return (each for each in _filled(lines) if each[0] >= first_line)

    signs, letters, count = _occupancy(text for _, text in data())
    spans = _without_continuations(signs, letters, count // 2)
    names: list[NumberedRow] = []
    if header_row is not None:
        line, text = head[header_row]
        text = re.sub(r"^[#%]", " ", text)
        if len(spans) > len(text.split()):
            spans = _without_continuations(signs, letters, count - 1)
        spans, cells = _named(spans, text, sample)
        names = [(line, cells)]
    if len(spans) < 2 or any(_holds_several_values(span, sample) for span in spans):
        return None

    def rows() -> Iterator[NumberedRow]:
        yield from names
        for line, text in data():
            yield line, [text[span].strip() for span in spans]

    return rows()


def _filled(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines, start=1):
        if line.strip() and not is_rule([line]):
            yield number, line.expandtabs().rstrip()


def _occupancy(lines: Iterator[str]) -> tuple[Array, Array, int]:
    """How many lines have a sign at each position, how many a letter, and the number of lines."""
    signs = np.zeros(_WIDEST + 1, dtype=int)
    letters = np.zeros(_WIDEST + 1, dtype=int)
    count = 0
    while part := [line[:_WIDEST] for line in islice(lines, _LINES_AT_ONCE)]:
        codes = np.array(part).view(np.uint32).reshape(len(part), -1)
        signs[: codes.shape[1]] += (codes > ord(" ")).sum(axis=0)
        letters[: codes.shape[1]] += (codes >= ord("A")).sum(axis=0)
        count += len(part)
    return signs, letters, count


def _without_continuations(signs: Array, letters: Array, most_lines: int) -> list[slice]:
    """The stretches between blank gutters. One that few lines reach is a long name's last word."""
    edges = np.flatnonzero(np.diff(signs > 0, prepend=False)).reshape(-1, 2).tolist()
    spans: list[slice] = []
    for start, stop in edges:
        follows_text = bool(spans) and start == spans[-1].stop + 1 and letters[spans[-1]].any()
        if follows_text and signs[start:stop].max() <= most_lines:
            spans[-1] = slice(spans[-1].start, stop)
        else:
            spans.append(slice(start, stop))
    return spans


def _named(spans: list[slice], header: str, sample: list[str]) -> tuple[list[slice], list[str]]:
    """A word for each column; or else the words that stand above it. Nothing if neither fits."""
    words = list(re.finditer(r"\S+", header))
    above = [[w for w in words if w.start() < s.stop and w.end() > s.start] for s in spans]
    is_aligned = all(len(own) == 1 for own in above)
    if len(words) == len(spans) and (is_aligned or "  " not in header.strip()):
        return spans, [word[0] for word in words]
    is_used = np.zeros(max(len(header), spans[-1].stop) + 1, dtype=bool)
    for part in [*spans, *(slice(*word.span()) for word in words)]:
        is_used[part] = True
    merged: list[slice] = []
    for start, stop in np.flatnonzero(np.diff(is_used, prepend=False)).reshape(-1, 2).tolist():
        is_column = header[start:stop].strip() and any(each[start:stop].strip() for each in sample)
        if merged and not is_column and start == merged[-1].stop + 1:
            merged[-1] = slice(merged[-1].start, stop)
        else:
            merged.append(slice(start, stop))
    names = [header[span].strip() for span in merged]
    if all(names):
        return merged, names
    return (spans, [word[0] for word in words]) if len(words) == len(spans) else ([], [])


def _holds_several_values(span: slice, sample: list[str]) -> bool:
    """Then the lines are not aligned."""
    for line in sample:
        words = line[span].split()
        if sum(map(is_value, words)) > 1 and not is_value(line[span]):
            return all(map(is_value, words)) or sum(map(is_value, words)) > 2
    return False
