"""A levelling survey from its two tables: the benchmarks, and the lines between them."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ...engine.core.arrays import Array
from ...engine.core.errors import InputError
from ...engine.core.frame import Frame
from ...engine.core.observations import Locations
from ...engine.heights.levelling.survey import DATUM, FIXED, FREE, Benchmarks, Lines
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
_ROLES = {
    **dict.fromkeys((FIXED, "fix", "x", "1", "yes", "true", "fest"), FIXED),
    **dict.fromkeys((FREE, "", "0", "no", "false", "new", "neu"), FREE),
    DATUM: DATUM,
}
# No benchmark is further from the next, in kilometres, or nearer, in metres.
_KILOMETRES_UP_TO = 25.0


@dataclass(frozen=True, eq=False)
class Survey:
    """`places` has an entry for each benchmark, and `used` marks the rows that became `lines`."""

    places: Places
    id_field: str
    benchmarks: Benchmarks
    observations: Places
    used: Array
    lines: Lines
    times: Times | None
    weighting: str


def read_survey(job: Job) -> Survey:
    places, table = read_places(job, "INPUT", needs_points=False), read_table(job, "OBSERVATIONS")
    id_field = _field(job, places.table, "ID_FIELD")
    ends = [table.texts(_field(job, table, name)) for name in ("FROM_FIELD", "TO_FIELD")]
    rise = table.numbers(_field(job, table, "DH_FIELD"), job.progress)
    times = table.times(job.text("TIME_FIELD"), job.progress) if job.text("TIME_FIELD") else None
    faults = {
        "no benchmark at one end": (ends[0] == "") | (ends[1] == ""),
        "the same benchmark at both ends": ends[0] == ends[1],
        "no height difference": np.isnan(rise),
        "no time": np.isnat(times.instants) if times else np.zeros(len(rise), bool),
    }
    used = np.ones(len(rise), bool)
    for reason, rows in faults.items():
        if not (used & ~rows).any():
            raise InputError(f"No line of '{table.name}' can be used: {reason}. Check the fields.")
        if (used & rows).any():
            job.warn(f"{np.sum(used & rows)} lines of '{table.name}' are left out: {reason}.")
        used &= ~rows
    named = np.concatenate([column[used] for column in ends])
    places, benchmarks = _benchmarks(job, places, id_field, named, table.name)
    numbers = {name: index for index, name in enumerate(benchmarks.ids.tolist())}
    start, end = np.array([numbers[name] for name in named.tolist()]).reshape(2, -1)
    variances, weighting = _variances(job, table, used, places.locations, start, end)
    lines = Lines(start, end, rise[used], 1 / variances)
    times = times and Times(times.instants[used], times.as_years)
    return Survey(
        places, id_field, benchmarks, without_points(table), used, lines, times, weighting
    )


def _field(job: Job, table: Table, name: str) -> str:
    field = job.text(name) or table.field_like(*_USUAL_NAMES[name])
    if not field:
        raise InputError(f"Choose the {name} of '{table.name}'. {table.describe_fields()}")
    return field


def _benchmarks(
    job: Job, places: Places, id_field: str, named: Array, lines_name: str
) -> tuple[Places, Benchmarks]:
    """Those that are listed, each once, and then those that only the lines name."""
    table = places.table
    ids, heights = table.texts(id_field)[places.row], places.z
    if job.text("HEIGHT_FIELD"):
        heights = places.numbers(job.text("HEIGHT_FIELD"), job.progress)
    roles = _roles(job, table)[places.row]
    first: dict[str, int] = {}
    for index, name in enumerate(ids.tolist()):
        other = first.setdefault(name, index)
        differs = roles[index] != roles[other] or abs(heights[index] - heights[other]) > 1e-9
        if name and differs:
            raise InputError(
                f"'{table.name}' lists the benchmark '{name}' twice, with different heights or "
                "roles. Remove one of the two rows."
            )
    first.pop("", None)
    if len(first) < len(ids):
        job.warn(
            f"{len(ids) - len(first)} rows of '{table.name}' are left out: no id, or an id that "
            "an earlier row has."
        )
    counts = Counter(named.tolist())
    unlisted = [name for name in counts if name not in first]
    if len(unlisted) == len(counts):
        raise InputError(
            f"No id in '{lines_name}', such as '{unlisted[0]}', is in '{id_field}' of "
            f"'{table.name}', which holds ids like '{ids[0]}'. Ids are text: 007 is not 7."
        )
    if unlisted:
        job.warn(
            f"{len(unlisted)} benchmark(s) of '{lines_name}', such as '{unlisted[0]}', are not in "
            f"'{table.name}'. They are adjusted, with no place on the map."
        )
    unlevelled = [name for name in first if name not in counts]
    if unlevelled:
        job.warn(
            f"{len(unlevelled)} benchmark(s) of '{table.name}', such as '{unlevelled[0]}', are on "
            "no line, and get no height."
        )
    kept = list(first.values())

    def extended(column: Array, filling: object) -> Array:
        return np.append(column[kept], np.full(len(unlisted), filling, column.dtype))

    column = table.find(id_field) or 0
    rows = [[name if i == column else None for i in range(len(table.names))] for name in unlisted]
    x, y = (extended(axis, np.nan) for axis in (places.locations.x, places.locations.y))
    places = Places(
        replace(table, rows=table.rows + rows),
        np.append(places.row[kept], len(table.rows) + np.arange(len(rows))),
        Locations(x, y, crs=places.locations.crs),
        extended(places.z, np.nan),
        extended(places.m, np.nan),
    )
    all_ids = np.array([*first, *unlisted], dtype=object)
    return places, Benchmarks(all_ids, extended(heights, np.nan), extended(roles, FREE))


def _roles(job: Job, table: Table) -> Array:
    field = job.text("ROLE_FIELD")
    texts = table.texts(field).tolist() if field else [""] * len(table.rows)
    for row, text in enumerate(texts):
        if text.lower() not in _ROLES:
            raise InputError(
                f"Field '{field}' of '{table.name}' holds '{text[:60]}' in row {row + 1}. A role "
                "is fixed, datum or free; empty means free."
            )
    return np.array([_ROLES[text.lower()] for text in texts], dtype=object)


def _variances(
    job: Job, table: Table, used: Array, places: Locations, start: Array, end: Array
) -> tuple[Array, str]:
    """Each line's, in square millimetres, and where they come from."""
    per_km = job.number("SD_PER_KM")
    if per_km is not None and per_km <= 0:
        raise InputError(f"SD_PER_KM must be above 0, not {per_km:g}.")
    per_km = per_km or 1.0
    of_sd, of_length = job.text("SD_FIELD"), job.text("LENGTH_FIELD")
    variances, sources = np.full(len(start), np.nan), []
    if of_sd:
        variances = _positive(job, table, of_sd, used) ** 2
        sources.append(f"standard deviations in '{of_sd}'")
    if of_length and np.isnan(variances).any():
        lengths = _positive(job, table, of_length, used)
        unit = _unit_of_length(job, of_length, lengths)
        by_length = per_km**2 * lengths / {"m": 1000, "km": 1}[unit]
        variances = np.where(np.isnan(variances), by_length, variances)
        sources.append(f"{per_km:g} mm per √km, with lengths in '{of_length}' as {unit}")
    if not sources and np.isfinite(places.x[np.append(start, end)]).all():
        positions = Frame.around(places[np.append(start, end)]).positions(places)
        distances = np.linalg.norm(positions[end] - positions[start], axis=1)
        if distances.any():
            variances = per_km**2 * np.maximum(distances, distances.mean() / 100) / 1000
            sources.append(f"{per_km:g} mm per √km of the distance between the benchmarks")
    if not sources:
        return np.full(len(start), per_km**2), f"equal, {per_km:g} mm a line"
    unknown = np.isnan(variances)
    if unknown.all():
        raise InputError(f"Field '{of_sd or of_length}' of '{table.name}' has no numbers.")
    if unknown.any():
        variances[unknown] = np.median(variances[~unknown])
        job.warn(f"{unknown.sum()} lines have no error or length, and get the median weight.")
    return variances, "; else ".join(sources)


def _positive(job: Job, table: Table, field: str, used: Array) -> Array:
    values = table.numbers(field, job.progress)
    wrong = np.flatnonzero(used & (values <= 0))
    if len(wrong):
        raise InputError(
            f"Field '{field}' of '{table.name}' holds {values[wrong[0]]:g} in row {wrong[0] + 1}, "
            "but a line's error and length are above 0. Correct or empty that cell."
        )
    return values[used]


def _unit_of_length(job: Job, field: str, lengths: Array) -> str:
    unit, named = job.text("LENGTH_UNIT"), re.search(r"(?:^|[\W_])(k?m)\W*$", field.lower())
    if unit != "auto":
        return unit
    if named:
        return named[1]
    return "m" if (lengths > _KILOMETRES_UP_TO).sum() > (lengths > 0).sum() / 2 else "km"
