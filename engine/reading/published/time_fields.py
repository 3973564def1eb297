"""Finds each row's time: in a column, in several, or in the name of its file."""

from __future__ import annotations

import re
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...core.times import DAY, INSTANT
from ...io.tables.dated_names import by_stem, has_date, times_of_names
from ...io.tables.dates import is_time, parse_times
from ...io.tables.numbers import is_missing, tidy
from ..table import Table, as_text, simplified, words_of

_USUAL_NAMES = (
    *("datetime", "timestamp", "time", "date", "datum", "zeit", "zeitstempel", "messdatum"),
    *("fecha", "data", "day", "epoch", "mjd", "yyyymmdd", "日付", "年月日"),
)
_YEAR = ("year", "yyyy", "yr", "jahr", "annee", "année", "ano", "año", "anno")
_MONTH = ("month", "mon", "mo", "mm", "monat", "mois", "mes", "mese")
_DAY = ("day", "dy", "dd", "tag", "jour", "dia", "día", "giorno")
_HOUR = (
    *("hour", "hr", "hh", "hhmm", "time", "stunde", "uhrzeit", "zeit", "heure", "hora", "ora"),
    *("timegmt", "timeutc", "timelocal", "hourutc"),
)
_NUMBER_OF_A_TIME = re.compile(r"([12]\d{3}|[1-7]\d{4})([.,]\d*)?|(1[89]|20)\d\d(0[1-9]|1[0-2])")
_CLOCK = re.compile(r"(\d{4}[-/]\d\d[-/]\d\d[ t])?(?P<clock>\d\d?:\d\d.*|\d{1,4}|\d{6})|0[.,]\d+")
_SOME_DAY = "2000-01-01"


class RowTimes(NamedTuple):
    """`fields` are the columns that they were made of."""

    instants: Array
    fields: list[str]


def has_plain_time(table: Table) -> bool:
    """Whether a column is named as the rows' time, and holds it."""
    return bool(_named_field(table))


def find_times(
    table: Table, time_field: str, hour_field: str, progress: Progress
) -> RowTimes | None:
    parts = _date_parts(table)
    stated = table.names[table.index(time_field)] if time_field else ""
    field = stated or _named_field(table) or ("" if parts[1:] else _field_of_dates(table, progress))
    if parts and field in ("", parts[0]):
        found = RowTimes(_from_parts(table, parts, progress), parts)
    elif field:
        found = RowTimes(table.times(field, progress).instants, [field])
    elif hour_field:
        raise table.field_not_chosen("time_field")
    else:
        return None
    known = found.instants[~np.isnat(found.instants)]
    has_clock = len(np.unique(known - known.astype("datetime64[D]"))) > 1
    if hour_field and has_clock:
        message = tr("{where} has hours of its own. Leave `hour_field` empty.")
        raise InputError(message.format(where=table.describe_field(found.fields[0])))
    hour_field = hour_field or ("" if has_clock else _field_of_hours(table, found.fields))
    if not hour_field:
        return found
    fields = [table.names[table.index(hour_field)], *filter(None, [table.field_like("minute")])]
    return RowTimes(found.instants + _time_of_day(table, fields, progress), found.fields + fields)


def warn_of_unread_time(table: Table, progress: Progress) -> None:
    """For a table in which no time was found."""
    field = table.field_like(*(name for name in _USUAL_NAMES if name != "data"))
    for cell in _filled(table, field)[:1] if field else ():
        message = tr(
            "{where} holds '{cell}', which is not a date, so the rows get no time. Write it like "
            "2005-01-31, with all four digits of the year."
        )
        progress.warn_of("assumed", message.format(where=table.describe_field(field), cell=cell))


def times_of_files(table: Table) -> Array | None:
    """For a file for each time."""
    files = [PurePath(name).stem for name in table.origins.files]
    if table.origins.file is None or list(map(len, by_stem(files).values())) != [len(files)]:
        return None
    return np.asarray(times_of_names(files, f"'{table.name}'")[table.origins.file])


def _filled(table: Table, field: str) -> list[str]:
    return [tidy(cell) for cell in table.sample(field) if not is_missing(cell)]


def _holds_dates(table: Table, field: str, or_numbers: bool = False) -> bool:
    """Most, so that a damaged one is refused by its line."""
    cells = _filled(table, field)
    dates = [
        cell
        for cell in cells
        if (is_time(cell) and has_date(cell)) or (or_numbers and _NUMBER_OF_A_TIME.fullmatch(cell))
    ]
    return 2 * len(dates) > len(cells)


def _named_field(table: Table) -> str:
    named = filter(None, map(table.field_like, _USUAL_NAMES))
    return next(
        (field for field in named if _holds_dates(table, field, field.lower() != "data")), ""
    )


def _field_of_dates(table: Table, progress: Progress) -> str:
    unnamed = [name for name in table.names if not {"id", "code"} & set(words_of(name))]
    fields = [name for name in unnamed if _holds_dates(table, name)]
    if len(fields) > 1:
        message = tr(
            "'{table}' has several columns of dates: {fields}. '{first}' is taken as the time. If "
            "another is, choose it as `time_field`."
        ).format(table=table.name, fields=", ".join(fields[:10]), first=fields[0])
        progress.warn_of("assumed", message)
    return fields[0] if fields else ""


def _date_parts(table: Table) -> list[str]:
    """The columns of year, month and day, as far as it has them."""
    parts = []
    for names, lowest, highest in ((_YEAR, 1000, 3000), (_MONTH, 1, 12), (_DAY, 1, 31)):
        field = table.field_like(*names)
        cells = _filled(table, field) if field else []
        wholes = [re.split("[.,]", cell)[0] if names is _YEAR else cell for cell in cells]
        if not cells or not all(
            each.isdecimal() and lowest <= int(each) <= highest for each in wholes
        ):
            break
        parts.append(field)
    return parts


def _from_parts(table: Table, parts: list[str], progress: Progress) -> Array:
    if len(parts) == 1:
        years = table.times(parts[0], progress).instants
        day_of_year = table.field_like("doy", "dayofyear")
        if not day_of_year:
            return years
        return np.asarray(years + (table.numbers_with_codes(day_of_year, progress) - 1) * DAY)
    cells = zip(*map(table.texts, parts))
    texts = ["" if any(map(is_missing, each)) else "-".join(each) for each in cells]
    where = table.describe_field(", ".join(parts))
    return parse_times(texts, where, progress, table.origins.describe).instants


def _field_of_hours(table: Table, of_the_date: list[str]) -> str:
    """Of 'Time GMT' and 'Time Local', the one that is named like the date."""
    wanted = [word for word in words_of(of_the_date[0]) if word in ("gmt", "utc", "local")]
    fields = [
        name
        for name in table.names
        if simplified(name) in _HOUR and name not in of_the_date
        if set(wanted) <= set(words_of(name)) or len(words_of(name)) == 1
        if _filled(table, name) and all(map(_CLOCK.fullmatch, _filled(table, name)))
    ]
    return fields[0] if fields else ""


def _time_of_day(table: Table, fields: list[str], progress: Progress) -> Array:
    """From 13, 1300, 13:00 or a spreadsheet's part of a day; and a column of minutes."""
    cells, number = table.column(fields[0]).distinct(lambda cell: tidy(as_text(cell)))
    width = max((len(cell) for cell in cells if cell.isdecimal()), default=0)
    are_shares = all(re.fullmatch(r"0([.,]\d+)?", cell) or is_missing(cell) for cell in cells)

    def on_some_day(cell: str) -> str:
        found = _CLOCK.fullmatch(cell)
        if is_missing(cell):
            return ""
        if are_shares:
            seconds = round(86_400 * float(cell.replace(",", ".")))
            return str(np.datetime64(_SOME_DAY) + np.timedelta64(seconds, "s"))
        clock = found["clock"] if found and found["clock"] else cell
        return f"{_SOME_DAY} {clock.zfill(width + width % 2) if clock.isdecimal() else clock}"

    def locate(cell: int) -> str:
        return table.origins.describe(int(np.argmax(number == cell)))

    where = table.describe_field(fields[0])
    texts = list(map(on_some_day, cells))
    try:
        instants = parse_times(texts, where, progress, locate).instants
    except InputError as error:
        first = next(n for n, text in enumerate(texts) if not _is_readable(text))
        message = tr(
            "{where} holds '{cell}' in {row}, which is no hour. Write it like 13 or 13:30."
        )
        raise InputError(
            message.format(where=where, cell=cells[first], row=locate(first))
        ) from error
    durations = (instants - np.datetime64(_SOME_DAY).astype(INSTANT))[number]
    for minutes in fields[1:]:
        durations = durations + table.numbers_with_codes(minutes, progress) * (DAY / 1440)
    return np.asarray(durations)


def _is_readable(time: str) -> bool:
    try:
        parse_times([time], "", Progress())
    except InputError:
        return False
    return True
