"""Stations' records through time, from a long table in which places are optional."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...engine.core.arrays import Array
from ...engine.core.errors import InputError
from ...engine.core.series import groups, numbered
from .job import Job
from .places import Places, read_places
from .stations import leave_out, read_values


@dataclass(frozen=True, eq=False)
class Records:
    """Arrays run over `places`. `rows` has each station's usable ones."""

    places: Places
    quantity: str
    values: Array
    times: Array
    rows: list[Array]
    names: list[str]


def read_records(job: Job) -> Records:
    places = read_places(job, "INPUT", needs_points=False)
    table, time_field = places.table, job.text("TIME_FIELD")
    if not time_field:
        raise InputError(f"Choose the TIME_FIELD of '{table.name}'. {table.describe_fields()}")
    quantity, values = read_values(job, places, job.text("FIELD"))
    times, left_out = places.times(time_field, job.progress), np.full(len(places), "", dtype=object)
    leave_out(job, table.name, left_out, np.isnan(values), f"no value in '{quantity}'")
    leave_out(job, table.name, left_out, np.isnat(times), f"no time in '{time_field}'")
    keys = np.nan_to_num(places.locations.x + 1j * places.locations.y)
    if job.text("ID_FIELD"):
        keys = table.texts(job.text("ID_FIELD"))[places.row]
        leave_out(job, table.name, left_out, keys == "", "no id")
    used = np.flatnonzero(left_out == "")
    station = numbered(keys[used])
    rows = [used[members] for members in groups(station, station.max() + 1)]
    names = [
        keys[own[0]] if job.text("ID_FIELD") else f"row {places.row[own[0]] + 1}" for own in rows
    ]
    return Records(places, quantity, values, times, rows, names)
