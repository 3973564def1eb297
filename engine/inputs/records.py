"""Stations' records through time, from a long table in which places are optional."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.language import tr
from ..core.progress import Progress
from ..core.series import groups, numbered
from .left_out import LeftOut
from .places import Places, PointSource
from .station_source import StationFields, measured_values, no_time_in, no_value_in


@dataclass(frozen=True, eq=False)
class Records:
    """`values` and `times` run over `places`. `rows` has each station's usable ones."""

    places: Places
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


def load_records(points: PointSource, fields: StationFields, progress: Progress) -> Records:
    """Without ids, the rows at one place are one station."""
    places = points.load_even_without_points(progress)
    if not fields.time:
        raise places.table.field_not_chosen("time_field")
    quantity, values = measured_values(places, fields.value, progress)
    times = places.times(fields.time, progress)
    left_out = LeftOut.none_of(places).adding(np.isnan(values), no_value_in(quantity), progress)
    left_out = left_out.adding(np.isnat(times), no_time_in(fields.time), progress)
    if fields.id:
        keys = places.texts(fields.id)
        left_out = left_out.adding(keys == "", tr("no id"), progress)
    else:
        keys = np.nan_to_num(places.locations.x + 1j * places.locations.y)
    used = np.flatnonzero(left_out.used)
    station = numbered(keys[used])
    rows = [used[members] for members in groups(station, station.max() + 1)]
    if fields.id:
        names = [keys[own[0]] for own in rows]
    else:
        names = [tr("row {number}").format(number=places.row[own[0]] + 1) for own in rows]
    return Records(places, quantity, values, times, rows, names)
