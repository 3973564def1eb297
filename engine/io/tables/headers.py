"""Where a table's header and its data begin, among titles, comments and a row of units."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from .angles import is_angle
from .dated_names import has_date
from .dates import is_time
from .numbers import is_missing, is_non_detect, is_number

Row = Sequence[str]

TRIED_ROWS = 400
_ROWS_FOR_TYPES = 20
_RULE = re.compile(r"[\s|+]*[-=_]{3,}[-=_\s|+]*")
_NAME_OF_A_KEY = re.compile(r"id|name|station|site|code|point|benchmark", re.IGNORECASE)


class Header(NamedTuple):
    """`row` is None for a table that has none. The data begin at `first_data`."""

    row: int | None
    first_data: int


@lru_cache(maxsize=4096)
def is_value(cell: str) -> bool:
    """Whether it is a measurement, a place or a time, and so hardly a name."""
    return is_number(cell) or is_time(cell) or is_angle(cell) or is_non_detect(cell)


def filled_width(row: Row) -> int:
    width = len(row)
    while width and not row[width - 1].strip():
        width -= 1
    return width


def is_rule(row: Row) -> bool:
    """A line of dashes."""
    return bool(_RULE.fullmatch("".join(row)))


def find_header(rows: Sequence[Row]) -> Header:
    """The fullest row without values before the data begin; of equals, the first."""
    rows = rows[:TRIED_ROWS]
    filled = [0 if is_rule(row) else sum(bool(cell.strip()) for cell in row) for row in rows]
    remarks = [row[0].lstrip().startswith(("#", "%")) and not is_missing(row[0]) for row in rows]
    plain = sorted(count for count, is_remark in zip(filled, remarks) if not is_remark) or filled
    usual = plain[len(plain) // 2]
    values: list[int] = []
    for row, count, is_remark in zip(rows, filled, remarks):
        values.append(sum(map(is_value, row)))
        if values[-1] >= 2 and 2 * count > usual and not is_remark:
            values.pop()
            break
    first_data = len(values)
    width = max(map(filled_width, rows[first_data:]), default=usual)
    # A comment is the header only if it has a name for each column, and then the last such is.
    named = [n for n in range(first_data) if remarks[n] and len(names_in(rows[n])) == width]
    above = [n for n in range(first_data) if not remarks[n] and 2 * filled[n] > usual] or named[-1:]
    best = max(above, key=lambda n: (filled[n], -values[n], -n), default=None)
    if first_data == len(rows):
        return Header(best or 0, (best or 0) + 1)
    below = rows[first_data + 1 : first_data + 1 + _ROWS_FOR_TYPES]
    # A header may hold numbers, such as years: then only titles stand above it.
    is_title = best is None or filled[best] < filled[first_data]
    if is_title and _names_its_columns(rows[first_data], below):
        return Header(first_data, first_data + 1)
    if best is None:
        return Header(None, first_data)
    if _follows_a_preamble(rows[best + 1 : first_data], rows[first_data]):
        return Header(first_data - 1, first_data)
    start = best + 1
    while start < first_data and (remarks[start] or _holds_units(rows[start], rows[first_data])):
        start += 1
    return Header(best, start)


def names_in(row: Row) -> list[str]:
    """Less the mark of a comment, where that is set off from the first name."""
    names = [cell.strip() for cell in row[: filled_width(row)]]
    if names and re.match(r"[#%]\s", names[0]):
        names[0] = names[0][1:].strip()
    return names


def _names_its_columns(row: Row, below: Sequence[Row]) -> bool:
    """Whether a row with several numbers is the header all the same."""
    is_text = [bool(cell.strip()) and not is_value(cell) and not is_missing(cell) for cell in row]
    for column, cell in enumerate(row):
        others = [each[column] for each in below if column < len(each)]
        others = [each for each in others if not is_missing(each)]
        # A short table's last rows may be its totals.
        over_values = bool(others) and all(map(is_value, others[: max(2, len(others) - 2)]))
        is_corner = column == 0 and not cell.strip() and len(others) == len(below) > 0
        is_lone_text = is_text[column] and over_values and cell not in _texts_in(below)
        if is_lone_text or is_corner:
            return True
    dates = [cell for cell, text in zip(row, is_text) if not text and cell.strip()]
    are_dates = all(map(has_date, dates)) and len(set(dates)) == len(dates)
    has_dates_below = bool(below) and all(has_date(cell) for cell in below[0] if is_value(cell))
    return (are_dates and not has_dates_below) or bool(_NAME_OF_A_KEY.fullmatch(row[0].strip()))


def _follows_a_preamble(above: Sequence[Row], data: Row) -> bool:
    """Whether the last of those rows is the header, below lines such as 'Latitude, 52.1'."""
    if len(above) < 2 or not _holds_units(above[-1], data) or is_rule(above[-1]):
        return False
    pairs = [row for row in above[:-1] if not is_value(row[0]) and any(map(is_value, row))]
    return bool(pairs) and is_value(data[0]) and filled_width(above[-1]) >= filled_width(data)


def _texts_in(rows: Sequence[Row]) -> set[str]:
    return {cell for row in rows for cell in row if not is_value(cell)}


def _holds_units(row: Row, data: Row) -> bool:
    if is_rule(row):
        return True
    over_values = [cell for cell, below in zip(row, data) if is_value(below)]
    has_values = any(is_value(cell) and cell.strip() != "1" for cell in row)
    return not has_values and not all(map(is_missing, over_values))


def distinct_names(header: Sequence[str]) -> list[str]:
    names: dict[str, str] = {}
    for index, cell in enumerate(header, start=1):
        name = " ".join(cell.split()) or f"field_{index}"
        while name.lower() in names:
            name += f"_{index}"
        names[name.lower()] = name
    return list(names.values())
