"""A levelling survey from its two tables: the benchmarks, and the lines between them."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from ...engine.core.arrays import Array
from ...engine.core.errors import InputError
from ...engine.heights import Benchmarks, LevellingResult
from ...engine.heights.levelling.lines import LengthUnit
from ...engine.io.dates import Times
from .job import Job
from .places import Places, read_places, without_points
from .tables import Table, read_table

_USUAL_NAMES = {
    "ID_FIELD": ("id", "benchmark", "point", "name", "punkt"),
    "FROM_FIELD": ("from", "fromid", "start", "von"),
    "TO_FIELD": ("to", "toid", "end", "nach"),
    "DH_FIELD": ("dh", "deltah", "rise"),
}


@dataclass(frozen=True, eq=False)
class Survey:
    """`places` has an entry for each of `benchmarks`, and the arrays one for each line."""

    places: Places
    id_field: str
    benchmarks: Benchmarks
    observations: Places
    from_ids: Array
    to_ids: Array
    height_differences: Array
    sd: Array | None
    lengths: Array | None
    length_unit: LengthUnit
    times: Times | None


def read_survey(job: Job) -> Survey:
    places = read_places(job, "INPUT", needs_points=False)
    table = read_table(job, "OBSERVATIONS")
    id_field = _field(job, places.table, "ID_FIELD")
    time_field = job.text("TIME_FIELD")

    def optional_numbers(name: str) -> Array | None:
        return table.numbers(job.text(name), job.progress) if job.text(name) else None

    return Survey(
        places=places,
        id_field=id_field,
        benchmarks=_benchmarks(job, places, id_field),
        observations=without_points(table),
        from_ids=table.texts(_field(job, table, "FROM_FIELD")),
        to_ids=table.texts(_field(job, table, "TO_FIELD")),
        height_differences=table.numbers(_field(job, table, "DH_FIELD"), job.progress),
        sd=optional_numbers("SD_FIELD"),
        lengths=optional_numbers("LENGTH_FIELD"),
        length_unit=_length_unit(job),
        times=table.times(time_field, job.progress) if time_field else None,
    )


def adjusted_places(survey: Survey, result: LevellingResult) -> Places:
    """An entry for each of the result's benchmarks. One that was not listed has only its id."""
    places = survey.places
    table = places.table
    listed = result.listed_rows[result.listed_rows >= 0]
    unlisted = result.benchmarks.ids[len(listed) :]
    column = table.find(survey.id_field) or 0
    rows = [[name if i == column else None for i in range(len(table.names))] for name in unlisted]
    unknown = np.full(len(unlisted), np.nan)
    return Places(
        replace(table, rows=table.rows + rows),
        np.append(places.row[listed], len(table.rows) + np.arange(len(rows))),
        result.benchmarks.locations,
        np.append(places.z[listed], unknown),
        np.append(places.m[listed], unknown),
    )


def _field(job: Job, table: Table, name: str) -> str:
    field = job.text(name) or table.field_like(*_USUAL_NAMES[name])
    if not field:
        raise InputError(f"Choose the {name} of '{table.name}'. {table.describe_fields()}")
    return field


def _benchmarks(job: Job, places: Places, id_field: str) -> Benchmarks:
    height_field = job.text("HEIGHT_FIELD")
    role_field = job.text("ROLE_FIELD")
    return Benchmarks(
        places.table.texts(id_field)[places.row],
        heights=places.numbers(height_field, job.progress) if height_field else places.z,
        roles=places.table.texts(role_field)[places.row] if role_field else None,
        locations=places.locations,
    )


def _length_unit(job: Job) -> LengthUnit:
    """'auto' goes by the field's name first."""
    unit = job.text("LENGTH_UNIT")
    named = re.search(r"(?:^|[\W_])(k?m)\W*$", job.text("LENGTH_FIELD").lower())
    return cast(LengthUnit, named[1] if named and unit == "auto" else unit)
