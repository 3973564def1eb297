"""Text tables as spreadsheets save them: any common encoding and delimiter, titles, blank rows."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import TypeVar

from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from .numbers import is_number

Cell = TypeVar("Cell")

SUFFIXES = (".csv", ".tsv", ".txt", ".psv")
_DELIMITERS = "\t;|, "
_TRIED_ROWS = 200
_FORMULA = re.compile(r"\s*[=+@-]-*[^-]")
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


@dataclass(frozen=True, eq=False)
class DelimitedTable:
    """`remarks` say what was skipped or guessed."""

    names: list[str]
    rows: list[list[str]]
    remarks: list[str]


def read_delimited(path: Path, progress: Progress, encoding: str = "") -> DelimitedTable:
    remarks: list[str] = []
    try:
        text = _decode(path.read_bytes(), encoding, remarks)
        # Old programs end a file with Ctrl-Z, or pad it with zeros.
        delimiter, rows = _split(text.rstrip("\x1a\x00"), progress)
    except (OSError, UnicodeError, csv.Error) as error:
        message = tr(
            "'{file}' cannot be read as a table ({cause}). Check its quotation marks, and save it "
            "as CSV in UTF-8."
        )
        raise InputError(message.format(file=path.name, cause=error)) from error
    if not rows:
        raise InputError(tr("'{file}' is empty.").format(file=path.name))
    start = _header_row(rows)
    if start:
        remarks.append(tr("{count} line(s) above the header are skipped.").format(count=start))
    header = [cell.strip() for cell in rows[start]]
    # Tables that were joined end to end repeat their header.
    repeats = (header, rows[start])
    body = [row for row in rows[start + 1 :] if row not in repeats and not _is_comment(row)]
    for number, row in enumerate(progress.watching(body), start=1):
        if _filled_width(row) > len(header):
            message = tr(
                "Row {row} of '{file}' has {cells} cells, but the header has {columns}: '{text}'. "
                "If decimals are set off by commas, save the table with semicolons between its "
                "columns."
            ).format(
                row=number,
                file=path.name,
                cells=len(row),
                columns=len(header),
                text=delimiter.join(row)[:80],
            )
            raise InputError(message)
    width = max(map(_filled_width, [header, *body]))
    return DelimitedTable(
        _distinct_names(header[:width]),
        [row if len(row) == width else (row + [""] * width)[:width] for row in body],
        remarks,
    )


def _split(text: str, progress: Progress) -> tuple[str, list[list[str]]]:
    """The delimiter, which a first line like sep=; may state, and the rows that are not blank."""
    stated = re.match(r'"?sep=(.)"?[^\r\n]*[\r\n]+', text, re.IGNORECASE)
    if stated:
        delimiter = stated[1]
        text = text[stated.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _delimiter_score(text, candidate))
    rows = list(progress.watching(_rows(text, delimiter)))
    if rows and rows[-1][-1].count("\n") > 1 and text.count('"') % 2:
        cause = tr("a quotation mark before '{text}' is never closed")
        raise csv.Error(cause.format(text=rows[-1][-1][:20]))
    return delimiter, rows


def _decode(data: bytes, chosen: str, remarks: list[str]) -> str:
    """A byte order mark wins over the `chosen` encoding."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data.decode(encoding).lstrip("\ufeff")
    if chosen:
        return data.decode(chosen)
    # UTF-16 without a mark shows in the zero byte of each Latin letter.
    even = data[:400:2].count(0)
    odd = data[1:400:2].count(0)
    if max(even, odd) > min(len(data), 400) / 8:
        return data.decode("utf-16-be" if even > odd else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        remarks.append(tr("It is not in UTF-8, and is read as Windows-1252."))
        # Five bytes have no letter in Windows-1252; Latin-1 keeps them.
        letters = (bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
        return data.decode("latin-1").translate(dict(enumerate(letters)))


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    return (row for row in reader if any(map(str.strip, row)))


def _delimiter_score(text: str, delimiter: str) -> tuple[bool, int]:
    """Whether the delimiter gives a header, then how many rows it splits alike."""
    try:
        rows = list(islice(_rows(text[:200_000], delimiter), _TRIED_ROWS))
    except csv.Error:
        return False, 0
    width = _usual_width(rows)
    if width < 2:
        return False, 0
    header = rows[_header_row(rows)]
    has_header = len(header) >= width - 1 and not all(map(is_number, header))
    return has_header and delimiter != " ", sum(len(row) == width for row in rows)


def _usual_width(rows: list[list[str]]) -> int:
    counts = Counter(len(row) for row in rows[:_TRIED_ROWS])
    return max(counts, key=lambda width: (counts[width], width), default=0)


def _filled_width(row: list[str]) -> int:
    width = len(row)
    while width and not row[width - 1].strip():
        width -= 1
    return width


def _is_comment(row: list[str]) -> bool:
    return row[0].startswith("#") and _filled_width(row) == 1


def _header_row(rows: list[list[str]]) -> int:
    """The fullest row without numbers before the data begin; of equals, the first."""
    rows = rows[:_TRIED_ROWS]
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    numbers = [sum(map(is_number, row)) for row in rows]
    usual = sorted(filled)[len(filled) // 2]
    is_data = [count >= 2 and 2 * cells > usual for count, cells in zip(numbers, filled)]
    first_data = is_data.index(True) if any(is_data) else len(rows)
    above = range(first_data)
    best = max(above, key=lambda row: (filled[row], -numbers[row], -row), default=0)
    # A header may hold numbers, such as years: then only titles stand above it.
    return best if first_data == len(rows) or 2 * filled[best] > usual else first_data


def _distinct_names(header: list[str]) -> list[str]:
    names: list[str] = []
    for index, cell in enumerate(header, start=1):
        name = " ".join(cell.split()) or f"field_{index}"
        while name.lower() in map(str.lower, names):
            name += f"_{index}"
        names.append(name)
    return names


def as_inert_text(cell: Cell) -> Cell | str:
    """A leading apostrophe on text that a spreadsheet would run as a formula."""
    if isinstance(cell, str) and _FORMULA.match(cell) and not is_number(cell):
        return "'" + cell
    return cell
