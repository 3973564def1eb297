"""Dates and times as people write them in tables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.progress import Progress
from ..core.times import INSTANT, from_years
from .numbers import MISSING, tidy

_CLOCK = (
    r"(?:(?:t|,? +|_)(?P<hour>\d\d?)(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d(?:[.,]\d+)?))?)?"
    r" *(?P<half>[ap]m)? *(?P<zone>z|utc|gmt|(?:utc|gmt)?[+-]\d\d?(?::?\d\d)?)?)?"
)
_FORMS = [
    re.compile(form, re.ASCII)
    for form in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)" + _CLOCK,
        r"(?P<year>[12]\d{3})(?P<month>\d\d)(?P<day>\d\d)" + _CLOCK.replace("|_)", "|_|)", 1),
        r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})" + _CLOCK,
        r"(?P<first>\d\d?)[-/](?P<other>\d\d?)[-/](?P<year>\d{4})" + _CLOCK,
        r"(?P<day>\d\d?)\.?[- ]?(?P<month>[a-zä]{3,})\.?[- ]?(?P<year>\d{4})" + _CLOCK,
        r"(?P<month>[a-zä]{3,})\.? (?P<day>\d\d?),? (?P<year>\d{4})" + _CLOCK,
        r"(?P<year>\d{4})[-/](?P<month>\d\d?)",
    )
]
_YEAR = re.compile(r"[12]\d{3}(?:[.,]\d*)?", re.ASCII)
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_GERMAN_MONTHS = {"mär": "mar", "mrz": "mar", "mai": "may", "okt": "oct", "dez": "dec"}


class Times(NamedTuple):
    """`as_years` says that they were written as decimal years."""

    instants: Array
    as_years: bool


def parse_times(cells: Sequence[object], where: str, progress: Progress) -> Times:
    """NaT for what is missing. A time without an offset is taken as UTC."""
    rows: dict[object, int] = {}
    first_row = [rows.setdefault(cell, row) for row, cell in enumerate(progress.watching(cells))]
    instants = np.full(len(cells), np.datetime64("NaT"), INSTANT)
    years, written = np.full(len(cells), np.nan), {}
    for cell, row in progress.watching(rows.items()):
        text = tidy(str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell))
        if _YEAR.fullmatch(text):
            years[row] = float(text.replace(",", "."))
        elif text not in MISSING and not re.fullmatch(r"-9{3,}", text):
            found = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
            if found is None:
                raise _not_a_time(cells, row, where)
            written[row] = found.groupdict()
    day_first = _day_comes_first(written, cells, where)
    for row, parts in progress.watching(written.items()):
        try:
            instants[row] = _instant(parts, day_first)
        except (ValueError, OverflowError) as error:
            raise _not_a_time(cells, row, where) from error
    if len({bool(parts.get("zone")) for parts in written.values() if parts.get("hour")}) > 1:
        progress.warn(f"{where} has times with and without an offset. Those without count as UTC.")
    instants = np.where(np.isnan(years), instants, from_years(years))
    return Times(instants[first_row], not written)


def parse_time(text: str, name: str, progress: Progress) -> np.datetime64:
    instant = parse_times([text], name, progress).instants[0]
    if np.isnat(instant):
        raise _not_a_time([text], 0, name)
    return instant


def _not_a_time(cells: Sequence[object], row: int, where: str) -> InputError:
    return InputError(
        f"{where} holds '{str(cells[row])[:60]}'{f' in row {row + 1}' * (len(cells) > 1)}, which "
        "is not a date. Write it like 2005-01-31, 2005-01-31T12:00, 31.01.2005, 2005013112 or "
        "2005.08, with all four digits of the year. In a spreadsheet, format the cells as dates."
    )


def _day_comes_first(
    written: dict[int, dict[str, str]], cells: Sequence[object], where: str
) -> bool:
    """For dates like 03/04/2005, as the column's other dates show."""
    pairs = {
        row: (int(parts["first"]), int(parts["other"]))
        for row, parts in written.items()
        if "first" in parts
    }
    orders = {first > 12 for first, other in pairs.values() if max(first, other) > 12}
    doubtful = [row for row, (first, other) in pairs.items() if first != other]
    if doubtful and len(orders) != 1:
        raise InputError(
            f"{where} holds dates like '{cells[doubtful[0]]}', where day and month cannot be told "
            "apart. Write them like 2005-01-31."
        )
    return True in orders


def _instant(parts: dict[str, str], day_first: bool) -> datetime:
    day, month = parts.get("day") or "1", parts.get("month") or ""
    if "first" in parts:
        day, month = (parts["first"], parts["other"])[:: 1 if day_first else -1]
    if not month.isdigit():
        month = str(_MONTHS.index(_GERMAN_MONTHS.get(month[:3], month[:3])) + 1)
    hour, minute, second = (
        float((parts.get(name) or "0").replace(",", ".")) for name in ("hour", "minute", "second")
    )
    if parts.get("half"):
        hour = hour % 12 + 12 * (parts["half"] == "pm")
    clock = timedelta(hours=hour, minutes=minute, seconds=second)
    # Air-quality tables end their days at 24:00.
    if clock > timedelta(days=1) or minute > 59 or second >= 61:
        raise ValueError("no such time of day")
    offset = re.search(r"([+-])(\d\d?):?(\d\d)?$", parts.get("zone") or "")
    if offset:
        clock -= int(offset[1] + "1") * timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
    return datetime(int(parts["year"]), int(month), int(day)) + clock
