"""Recognises a table's layout, and gives it a row for each station and time."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.observations import Locations
from ...core.progress import Progress
from ...core.series import numbered
from ...core.times import INSTANT, NO_TIME
from ...io.tables.cells import Column
from ...io.tables.dates import month_number
from ..id_names import SURELY, rank_of
from ..table import Table
from ..wide_tables import dated_sets, distinct_times, repeated_without
from .station_ids import Ids, file_stems, ids_without_a_list
from .station_list import Match, StationList
from .time_fields import RowTimes, find_times, has_plain_time, times_of_files, warn_of_unread_time

_NUMBERED = re.compile(r"(\D*)(\d\d?)(?::00)?(\D*)")
# The numbers that the columns have; numpy's unit of a row, and of a column; what counts as 0.
_KINDS = (
    (range(1, 13), "Y", "M", 1),
    (range(1, 32), "M", "D", 1),
    (range(24), "D", "h", 0),
    (range(1, 25), "D", "h", 0),
)


@dataclass(frozen=True, eq=False)
class Rows:
    """`source_rows` are those of the table as it was read. `stacked` were many columns each."""

    table: Table
    source_rows: Array
    ids: Ids
    times: RowTimes | None
    match: Match | None = None
    stacked: Sequence[str] = ()


@dataclass(frozen=True)
class TableLayout:
    """Fields that are not stated are found."""

    id_field: str
    time_field: str
    hour_field: str
    station_list: StationList | None

    def rows_of(self, table: Table, places: Locations | None, progress: Progress) -> Rows:
        """`places` are the rows' own, if they have any."""
        dated = dated_sets(table.names)
        if dated and not (self.time_field or has_plain_time(table) or self._lists(table.names)):
            taken = [name for names in dated.values() for name in names]
            rows = self._identified(table, None, taken, places, progress)
            return _from_a_column_for_each_time(rows, dated, progress)
        times = find_times(table, self.time_field, self.hour_field, progress)
        taken = times.fields if times else []
        if times is not None:
            message = tr("The time is in '{fields}'.")
            progress.inform(message.format(fields="', '".join(taken)))
        others = [name for name in table.names if name not in taken]
        has_ids = self.id_field or any(rank_of(name) == SURELY for name in others)
        match = None if has_ids else self._lists(others)
        if match is not None:
            return _from_a_column_for_each_station(table, times, match, progress)
        within = PeriodColumns.among(others, times.instants) if times else None
        if times is not None and within is not None:
            stacked = [name for names in within.sets.values() for name in names]
            rows = self._identified(table, times, taken + stacked, places, progress)
            return _stacked(rows, within.sets, RowTimes(within.times, taken), progress)
        if times is None:
            warn_of_unread_time(table, progress)
        rows = self._identified(table, times, taken, places, progress)
        of_files = times_of_files(table) if times is None and rows.ids.field else None
        if of_files is None:
            return rows
        progress.inform(tr("The time is in the files' names."))
        return replace(rows, times=RowTimes(of_files, []))

    def _lists(self, names: Sequence[str]) -> Match | None:
        """If the columns are named by stations of the list."""
        if self.station_list is None or not names:
            return None
        match = self.station_list.match(Ids(list(names), np.arange(len(names))))
        return match if match.found >= min(2, len(names)) else None

    def _identified(
        self,
        table: Table,
        times: RowTimes | None,
        taken: Sequence[str],
        places: Locations | None,
        progress: Progress,
    ) -> Rows:
        every_row = np.arange(len(table), dtype=np.int32)
        match = None
        if self.station_list is not None:
            match = self.station_list.match_rows(table, self.id_field, taken)
        if match is not None:
            ids: Ids | None = match.ids
        elif self.id_field:
            ids = Ids.of_field(table, self.id_field)
        else:
            ids = ids_without_a_list(table, taken, places)
        if self.station_list is not None and not (match and match.found):
            raise self.station_list.no_match_error(table, ids.texts if ids else table.names)
        if ids is not None and ids.field:
            progress.inform(tr("The stations' ids are in '{field}'.").format(field=ids.field))
            _require_in_every_file(table, [ids.field, *(times.fields if times else ())])
            return Rows(table, every_row, ids, times, match)
        _require_in_every_file(table, times.fields if times else ())
        if ids is None and (places is not None or times is None):
            number = (
                every_row if places is None else numbered(np.nan_to_num(places.x + 1j * places.y))
            )
            progress.inform(tr("No column names the stations, so they are numbered."))
            return Rows(
                table, every_row, Ids([str(n + 1) for n in range(number.max() + 1)], number), times
            )
        progress.inform(tr("Each file is a station, whose id is in the file's name."))
        return Rows(table, every_row, ids or Ids.of_files(table, file_stems(table)), times, match)


def _require_in_every_file(table: Table, fields: Sequence[str]) -> None:
    file = table.origins.file
    if file is None:
        return
    for field in fields:
        filled = np.bincount(file, table.texts(field) != "")
        if not filled.all():
            message = tr(
                "'{file}' has nothing in '{field}', as the other files have. Take only files of "
                "one kind, with a pattern such as data_*.csv in `files`."
            )
            raise InputError(
                message.format(file=table.origins.files[int(filled.argmin())], field=field)
            )


def _from_a_column_for_each_station(
    table: Table, times: RowTimes | None, match: Match, progress: Progress
) -> Rows:
    fields = match.ids.texts
    if times is None and len(table) > 1:
        message = tr("'{table}' has a column for each station, but none of times. {choose}")
        choose = table.field_not_chosen("time_field")
        raise InputError(message.format(table=table.name, choose=choose), argument="time_field")
    message = tr("Each of {count:,} columns is a station. Their cells become 'value'.")
    progress.inform(message.format(count=len(fields)))
    long = repeated_without(table, fields)
    name = long.free_name("value")
    long = long.with_field(name, Column.joined(map(table.column, fields)), "U")
    source_rows = np.tile(np.arange(len(table), dtype=np.int32), len(fields))
    ids = Ids(fields, np.arange(len(fields), dtype=np.int32).repeat(len(table)))
    times = times and RowTimes(times.instants[source_rows], times.fields)
    return Rows(long, source_rows, ids, times, match, [name])


def _from_a_column_for_each_time(
    rows: Rows, dated: Mapping[str, list[str]], progress: Progress
) -> Rows:
    by_time = {
        stem: dict(zip(distinct_times(rows.table, fields), fields))
        for stem, fields in dated.items()
    }
    steps = np.unique([time for fields in by_time.values() for time in fields])
    sets = {stem: [named.get(time, "") for time in steps] for stem, named in by_time.items()}
    return _stacked(rows, sets, RowTimes(steps.repeat(len(rows.table)), []), progress)


def _stacked(
    rows: Rows, sets: Mapping[str, list[str]], times: RowTimes, progress: Progress
) -> Rows:
    """Each set of columns becomes one, which is named as they are if there are several sets.

    A set has an empty name for a time that it lacks.
    """
    table = rows.table
    repeats = len(times.instants) // len(table)
    long = repeated_without(
        table, [name for each in sets.values() for name in each if name], repeats
    )
    blank = Column.of(np.broadcast_to(np.nan, len(table)))
    for stem, fields in sets.items():
        name = long.free_name(stem if len(sets) > 1 and stem else "value")
        column = Column.joined(table.column(field) if field else blank for field in fields)
        long = long.with_field(name, column, "U")
        named = list(filter(None, fields))
        message = tr(
            "{count:,} columns are times, from '{first}' to '{last}'. They become '{name}'."
        )
        progress.inform(message.format(count=len(named), first=named[0], last=named[-1], name=name))
    source_rows = np.tile(rows.source_rows, repeats)
    ids = rows.ids._replace(number=rows.ids.number[source_rows])
    return Rows(long, source_rows, ids, times, rows.match, long.names[-len(sets) :])


class PeriodColumns(NamedTuple):
    """`sets` has each quantity's columns in order, by what their names share."""

    sets: dict[str, list[str]]
    times: Array

    @classmethod
    def among(cls, fields: Sequence[str], starts: Array) -> PeriodColumns | None:
        """`starts` are the rows' own times. Hour 24 is the next midnight."""
        by_stem: dict[str, dict[int, str]] = defaultdict(dict)
        for field in fields:
            if found := _NUMBERED.fullmatch(field):
                by_stem[(found[1] + found[3]).strip(" _")][int(found[2])] = field
        months = [month_number(field.lower()) for field in fields]
        for first in range(len(fields)):
            if months[first : first + 12] == list(range(1, 13)):
                by_stem["month"] = dict(enumerate(fields[first : first + 12], start=1))
        known = starts[~np.isnat(starts)]
        for numbers, period, unit, zero in _KINDS:
            sets = {
                stem: [named[number] for number in numbers]
                for stem, named in by_stem.items()
                if named.keys() == set(numbers)
            }
            if sets and (known == known.astype(f"datetime64[{period}]")).all():
                offsets = (np.array(numbers)[:, None] - zero).astype(f"timedelta64[{unit}]")
                times = (starts.astype(f"datetime64[{unit}]") + offsets).astype(INSTANT)
                if unit == "D":  # There is no 30 February.
                    times[times.astype("datetime64[M]") != starts.astype("datetime64[M]")] = NO_TIME
                return cls(sets, times.ravel())
        return None
