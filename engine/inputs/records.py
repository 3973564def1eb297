"""Stations' records through time, from a long table in which places are optional."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.language import tr
from ..core.progress import Progress
from ..core.series import groups, numbered
from ..io.cells import numbered_row
from .left_out import LeftOut
from .places import Places, PointSource
from .readings import Readings, StationFields
from .time_window import TimeWindow


@dataclass(frozen=True, eq=False)
class Records:
    """`values` and `times` run over `places`. `rows` has each station's usable ones."""

    places: Places
    fields: StationFields
    quantity: str
    values: Array
    times: Array
    rows: list[Array]
    names: list[str]

    def ids(self) -> Array:
        """Each place's station, or None. A multipoint's points share a name, so get numbers."""
        ids = np.full(len(self.places), None)
        uses: Counter[str] = Counter()
        for name, rows in zip(self.names, self.rows):
            uses[name] += 1
            ids[rows] = name if uses[name] == 1 else f"{name} ({uses[name]})"
        return ids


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
    names = [keys[own[0]] if fields.id else numbered_row(table_rows[own[0]]) for own in rows]
    return Records(places, readings.fields, readings.quantity, readings.values, times, rows, names)
