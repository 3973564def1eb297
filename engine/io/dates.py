"""Dates and times as people write them in tables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..core.times import NO_TIME, from_years
from .numbers import MISSING, tidy

_CLOCK = (
    r"(?:(?:t|,? +|_)(?P<hour>\d\d?)(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d(?:[.,]\d+)?))?)?"
    r" *(?P<half>[ap]m)? *(?P<zone>z|utc|gmt|(?:utc|gmt)?[+-]\d\d?(?::?\d\d)?)?)?"
)
_FORMS = [
    re.compile(form, re.ASCII)
    for form in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)" + _CLOCK,
        # In 2005013112, nothing sets off the hour.
        r"(?P<year>[12]\d{3})(?P<month>\d\d)(?P<day>\d\d)" + _CLOCK.replace("|_)", "|_|)", 1),
        r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})" + _CLOCK,
        r"(?P<first>\d\d?)[-/](?P<other>\d\d?)[-/](?P<year>\d{4})" + _CLOCK,
        r"(?P<day>\d\d?)\.?[- ]?(?P<month>[a-zä]{3,})\.?[- ]?(?P<year>\d{4})" + _CLOCK,
        r"(?P<month>[a-zä]{3,})\.? (?P<day>\d\d?),? (?P<year>\d{4})" + _CLOCK,
        r"(?P<year>\d{4})[-/](?P<month>\d\d?)",
    )
]
_YEAR = re.compile(r"[12]\d{3}(?:[.,]\d*)?", re.ASCII)
_OFFSET = re.compile(r"([+-])(\d\d?):?(\d\d)?$")
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_GERMAN_MONTHS = {"mär": "mar", "mrz": "mar", "mai": "may", "okt": "oct", "dez": "dec"}


class Times(NamedTuple):
    """`as_years` says that they were written as decimal years."""

    instants: Array
    as_years: bool


def parse_times(cells: Sequence[object], where: str, progress: Progress) -> Times:
    """NaT for what is missing. A time without an offset is taken as UTC.

    `where` names the cells' source in messages.
    """
    # Each distinct cell is parsed once, in the first row that has it.
    rows: dict[object, int] = {}
    first_row = [rows.setdefault(cell, row) for row, cell in enumerate(progress.watching(cells))]
    instants = np.full(len(cells), NO_TIME)
    years = np.full(len(cells), np.nan)
    parts_by_row: dict[int, dict[str, str]] = {}
    for cell, row in progress.watching(rows.items()):
        text = tidy(str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell))
        if _YEAR.fullmatch(text):
            years[row] = float(text.replace(",", "."))
        elif text not in MISSING and not re.fullmatch(r"-9{3,}", text):
            found = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
            if found is None:
                raise _not_a_time(cells, row, where)
            parts_by_row[row] = found.groupdict()
    day_first = _day_comes_first(parts_by_row, cells, where)
    for row, parts in progress.watching(parts_by_row.items()):
        try:
            instants[row] = _instant(parts, day_first)
        except (ValueError, OverflowError) as error:
            raise _not_a_time(cells, row, where) from error
    if len({bool(parts.get("zone")) for parts in parts_by_row.values() if parts.get("hour")}) > 1:
        message = tr("{where} has times with and without an offset. Those without count as UTC.")
        progress.warn_of("assumed", message.format(where=where))
    instants = np.where(np.isnan(years), instants, from_years(years))
    return Times(instants[first_row], not parts_by_row)


def parse_time(text: str, name: str, progress: Progress) -> np.datetime64:
    instant = parse_times([text], name, progress).instants[0]
    if np.isnat(instant):
        raise _not_a_time([text], 0, name)
    return instant


def _not_a_time(cells: Sequence[object], row: int, where: str) -> InputError:
    if len(cells) > 1:
        template = tr("{where} holds '{cell}' in row {row}, which is not a date. {advice}")
    else:
        template = tr("{where} holds '{cell}', which is not a date. {advice}")
    advice = tr(
        "Write it like 2005-01-31, 2005-01-31T12:00, 31.01.2005, 2005013112 or 2005.08, with all "
        "four digits of the year. In a spreadsheet, format the cells as dates."
    )
    cell = str(cells[row])[:60]
    return InputError(template.format(where=where, cell=cell, row=row + 1, advice=advice))


def _day_comes_first(
    parts_by_row: dict[int, dict[str, str]], cells: Sequence[object], where: str
) -> bool:
    """For dates like 03/04/2005, as the column's other dates show."""
    pairs = {
        row: (int(parts["first"]), int(parts["other"]))
        for row, parts in parts_by_row.items()
        if "first" in parts
    }
    orders = {first > 12 for first, other in pairs.values() if max(first, other) > 12}
    ambiguous = [row for row, (first, other) in pairs.items() if first != other]
    if ambiguous and len(orders) != 1:
        message = tr(
            "{where} holds dates like '{cell}', where day and month cannot be told apart. Write "
            "them like 2005-01-31."
        )
        raise InputError(message.format(where=where, cell=cells[ambiguous[0]]))
    return True in orders


def _instant(parts: dict[str, str], day_first: bool) -> datetime:
    """In UTC. Raises ValueError for parts that make no date."""
    if "first" in parts:
        day = parts["first" if day_first else "other"]
        month = parts["other" if day_first else "first"]
    else:
        day = parts.get("day") or "1"
        month = parts["month"]
    date = datetime(int(parts["year"]), _month_number(month), int(day))
    return date + (_time_of_day(parts) - _utc_offset(parts.get("zone") or ""))


def _month_number(month: str) -> int:
    if month.isdigit():
        return int(month)
    return _MONTHS.index(_GERMAN_MONTHS.get(month[:3], month[:3])) + 1


def _time_of_day(parts: dict[str, str]) -> timedelta:
    hour = int(parts.get("hour") or 0)
    minute = int(parts.get("minute") or 0)
    second = float((parts.get("second") or "0").replace(",", "."))
    if parts.get("half"):
        hour = hour % 12 + (12 if parts["half"] == "pm" else 0)
    time = timedelta(hours=hour, minutes=minute, seconds=second)
    # Air-quality tables end their days at 24:00.
    if time > timedelta(days=1) or minute > 59 or second >= 61:
        raise ValueError(time)
    return time


def _utc_offset(zone: str) -> timedelta:
    found = _OFFSET.search(zone)
    if found is None:
        return timedelta()
    offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
    return -offset if found[1] == "-" else offset
