"""Stations' records through time, from a long table in which places are optional."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..core.series import groups, numbered
from ..io.tables.cells import numbered_row
from .id_names import naming_field
from .left_out import LeftOut
from .places import Places, PointSource
from .readings import Readings, StationFields
from .sources import TableSource
from .table import Table
from .time_window import TimeWindow

# The import of stations numbers the stretches between the steps that a file lists.
_SEGMENT = "segment"


@dataclass(frozen=True, eq=False)
class Records:
    """`values` and `times` run over `places`. `rows` has each station's usable ones.

    `rows_without_values` has those of each that have a time, and so can be predicted.
    """

    places: Places
    fields: StationFields
    quantity: str
    values: Array
    times: Array
    rows: list[Array]
    names: list[str]
    rows_without_values: list[Array]

    def ids(self) -> Array:
        """Each place's station, or None. A multipoint's points share a name, so get numbers."""
        ids = np.full(len(self.places), None)
        uses: Counter[str] = Counter()
        for name, rows, more in zip(self.names, self.rows, self.rows_without_values):
            uses[name] += 1
            ids[np.append(rows, more)] = name if uses[name] == 1 else f"{name} ({uses[name]})"
        return ids

    def known_steps(self, source: TableSource | None, progress: Progress) -> dict[Hashable, object]:
        """From the user's table of ids and dates, and from where a station's segment changes."""
        steps: dict[str, list[np.datetime64]] = defaultdict(list)
        if self.places.table.has(_SEGMENT) and self.fields.value != _SEGMENT:
            segments = self.places.texts(_SEGMENT)
            for name, rows in zip(self.names, self.rows):
                rows = rows[np.argsort(self.times[rows], kind="stable")]
                changes = rows[1:][segments[rows[1:]] != segments[rows[:-1]]]
                if 0 < len(changes) == len(set(segments[rows])) - 1 < len(rows) / 10:
                    steps[name].extend(self.times[changes])
            if steps:
                message = tr("{count:,} step(s) are taken from where the field '{field}' changes.")
                progress.inform(message.format(count=sum(map(len, steps.values())), field=_SEGMENT))
        if source is not None:
            table = source.load(progress)
            for name, time in self._listed_steps(table, progress):
                steps[name].append(time)
        return {name: np.array(times) for name, times in steps.items()}

    def _listed_steps(
        self, table: Table, progress: Progress
    ) -> Iterator[tuple[str, np.datetime64]]:
        """A row without an id holds for every station."""

        def field(own: str, usual: tuple[str, ...]) -> str:
            return own if table.has(own) else table.field_like(*usual)

        time_field = field(self.fields.time, ("time", "date", "datum", "epoch", "year"))
        id_field = field(self.fields.id, ("id", "station", "site", "name", "point", "benchmark"))
        if not time_field or (not id_field and len(self.names) > 1 and len(table.names) > 1):
            message = tr("`steps` needs fields named id and date. '{table}' lacks one. {fields}")
            raise InputError(message.format(table=table.name, fields=table.describe_fields()))
        times = table.times(time_field, progress).instants
        if np.isnat(times).any():
            message = tr("{count} row(s) of '{table}' are left out: no time.")
            progress.warn_of(
                "left_out", message.format(count=np.isnat(times).sum(), table=table.name)
            )
        names = table.texts(id_field) if id_field else np.full(len(table), "")
        for name, time in zip(names, times):
            yield from ((each, time) for each in ([name] if name else self.names))


def load_records(
    points: PointSource, fields: StationFields, window: TimeWindow | None, progress: Progress
) -> Records:
    """Without ids, the rows at one place are one station, and so is a row of a wide table."""
    readings = Readings.of(points.load_even_without_points(progress), fields, "needed", progress)
    places = readings.places
    times = readings.times
    if times is None:
        raise places.table.field_not_chosen("time_field")
    left_out = readings.without_blanks(LeftOut.none_of(places), progress)
    if window is not None:
        times, left_out = window.gather(times, left_out, None, progress)
    table_rows = places.table.origins.rows[places.row]
    if fields.id:
        keys = places.texts(fields.id)
        left_out = left_out.adding(keys == "", tr("no id"), progress)
    elif readings.fields != fields:
        keys = table_rows
    else:
        keys = np.nan_to_num(places.locations.x + 1j * places.locations.y)
    used = np.flatnonzero(left_out.used)
    station = numbered(keys[used])
    rows = [used[members] for members in groups(station, station.max() + 1)]
    naming = fields.id or naming_field(places, left_out.used, [fields.value, fields.time])
    ids = places.texts(naming) if naming else np.full(len(places), "")
    names = [ids[own[0]] or numbered_row(table_rows[own[0]]) for own in rows]
    blank = np.flatnonzero(np.isnan(readings.values) & ~np.isnat(times))
    number_of = {keys[own[0]]: number for number, own in enumerate(rows)}
    of_blank = np.array([number_of.get(key, -1) for key in keys[blank]], dtype=int)
    blanks = [blank[members] for members in groups(of_blank, len(rows))]
    return Records(
        places, readings.fields, readings.quantity, readings.values, times, rows, names, blanks
    )
