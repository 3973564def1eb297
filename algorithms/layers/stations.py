"""The stations of a run, and an account of every row that is left out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import compress

import numpy as np

from ...engine.core.arrays import Array
from ...engine.core.coordinates import metres_per_unit, require_possible
from ...engine.core.errors import InputError
from ...engine.core.observations import Gradients, Locations, Observations, with_columns
from ...engine.core.series import Series
from ...engine.reports.document import Report
from .job import Job
from .places import Places, read_places
from .surroundings import Surroundings
from .tables import without_codes


@dataclass(frozen=True, eq=False)
class Stations:
    """`left_out` has a reason for each of `places`, empty for those in `observations`."""

    places: Places
    left_out: Array
    observations: Observations
    quantity: str
    labels: list[str]
    surroundings: Surroundings
    has_ids: bool = False
    times: Array | None = None
    # Every time that the table has, be there a usable value at it or not.
    steps: Array | None = None

    @property
    def used(self) -> Array:
        return np.asarray(self.left_out == "")

    @cached_property
    def entries(self) -> Array:
        """Each observation's index in `places`."""
        return np.flatnonzero(self.used)

    def part(self, rows: Array) -> Stations:
        """Some observations, as if the table had no more. Its cost does not grow with the table."""
        return replace(
            self,
            places=self.places[self.entries[rows]],
            left_out=np.full(len(rows), "", dtype=object),
            observations=self.observations[rows],
            labels=[self.labels[row] for row in rows.tolist()],
            times=None if self.times is None else self.times[rows],
        )

    def described(self, **columns: Array) -> Stations:
        """With more that is known of each observation's place."""
        old = self.observations
        locations = with_columns(old.locations, **columns)
        new = Observations(locations, old.values, sd=old.sd, gradients=old.gradients)
        return replace(self, observations=new)

    def without(self, unusable: Array, reason: str, job: Job) -> Stations:
        """`unusable` has an entry for each of `observations`."""
        rows = self.used
        rows[rows] = unusable
        leave_out(job, self.places.table.name, self.left_out.copy(), rows, reason)
        return self.only(~unusable, reason)

    def only(self, chosen: Array, reason: str) -> Stations:
        """As `without` the others, but with no warning."""
        left_out = self.left_out.copy()
        left_out[self.entries[~chosen]] = reason
        return replace(
            self,
            left_out=left_out,
            observations=self.observations[chosen],
            labels=list(compress(self.labels, chosen)),
            times=None if self.times is None else self.times[chosen],
        )

    def series(self) -> Series:
        if self.times is None:
            table = self.places.table
            raise InputError(f"Choose the TIME_FIELD of '{table.name}'. {table.describe_fields()}")
        return Series(self.observations, self.times, ids=self.labels if self.has_ids else None)

    def add_to(self, report: Report, job: Job) -> None:
        """What was read and left out, and all that was said about the run."""
        values, crs = self.observations.values, self.observations.locations.crs
        reasons = Counter(self.left_out[~self.used].tolist())
        report.heading("Data")
        report.facts(
            [
                ("Layer", self.places.table.name),
                ("Value", self.quantity),
                ("CRS", "none" if crs is None else crs.name),
                ("Points read", len(self.places)),
                *((f"Left out: {reason}", count) for reason, count in reasons.items()),
                ("Stations used" if self.times is None else "Values used", len(values)),
                (
                    "Lowest, mean, highest",
                    f"{values.min():.6g}, {values.mean():.6g}, {values.max():.6g}",
                ),
            ]
        )
        report.messages(job.warnings, job.remarks)


def read_stations(job: Job, usual: Mapping[str, str] | None = None) -> Stations:
    """`usual` has the fields that stand in for parameters left empty, if the table has them."""
    surroundings = Surroundings.read(job)
    places = _with_a_crs(job, read_places(job, "INPUT"), surroundings)
    name = places.table.name
    found = {key: field for key, field in (usual or {}).items() if field in places.table.names}
    value_field, id_field, time_field = (
        job.text(key) or found.get(key, "") for key in ("FIELD", "ID_FIELD", "TIME_FIELD")
    )
    quantity, values = read_values(job, places, value_field)
    left_out = np.full(len(places), "", dtype=object)
    drop = partial(leave_out, job, name, left_out)
    drop(~places.located, "no coordinates")
    drop(np.isnan(values), f"no value in '{quantity}'")
    times = places.times(time_field, job.progress) if time_field else None
    if times is not None:
        drop(np.isnat(times), f"no time in '{time_field}'")
    surroundings.require_near(places.locations[left_out == ""])
    locations = surroundings.describe(places, job, needs_fields=True)
    if locations.elevation is not None:
        drop(np.isnan(locations.elevation), "no elevation")
    for covariate, column in locations.covariates.items():
        drop(np.isnan(column), f"no value of '{covariate}'")
    used = left_out == ""
    observations = Observations(
        locations[used],
        values[used],
        sd=_errors(job, places, used) if job.text("SD_FIELD") else None,
        gradients=_gradients(job, locations) if job.given("GRADIENTS") else None,
    )
    job.log(f"{used.sum():,} {'values' if time_field else 'stations'} are read.")
    ids = places.table.texts(id_field) if id_field else [""] * len(places.table.rows)
    labels = [ids[row] or f"row {row + 1}" for row in places.row[used].tolist()]
    timing = () if times is None else (times[used], np.unique(times[~np.isnat(times)]))
    return Stations(
        places, left_out, observations, quantity, labels, surroundings, bool(id_field), *timing
    )


def leave_out(job: Job, name: str, left_out: Array, rows: Array, reason: str) -> None:
    """Notes the reason in `left_out` for those of the rows that have none yet."""
    rows = rows & (left_out == "")
    left_out[rows] = reason
    if rows.any() and not (left_out == "").any():
        reasons = ", ".join(f"{n} with {why}" for why, n in Counter(left_out.tolist()).items())
        raise InputError(
            f"No station of '{name}' can be used: {reasons}. Check the fields, and the CRS of "
            "each layer."
        )
    if rows.any():
        job.warn(f"{rows.sum()} of {len(rows)} points of '{name}' are left out: {reason}.")


def read_values(job: Job, places: Places, field: str) -> tuple[str, Array]:
    table = places.table
    if field:
        return field, places.numbers(field, job.progress)
    if np.isnan(places.z).all():
        raise InputError(
            f"Choose the FIELD with the values: '{table.name}' has no Z to use instead. "
            + table.describe_fields()
        )
    return "Z", without_codes(places.z, f"The Z of '{table.name}'", job.progress)


def _with_a_crs(job: Job, places: Places, surroundings: Surroundings) -> Places:
    """Stations without a CRS take the output's, or that of another layer in metres."""
    if places.locations.crs is not None:
        return places
    name, x, y = places.table.name, places.locations.x, places.locations.y
    metric = [crs for crs in surroundings.systems if crs.is_projected and metres_per_unit(crs) == 1]
    crs = job.crs("TARGET_CRS") or next(iter(metric), None)
    if crs is None:
        job.inform(f"'{name}' has no CRS, so lengths are in its map units. INPUT_CRS gives it one.")
        return places
    what = f"'{name}', which has no CRS and is taken to be in that of the other layers,"
    require_possible(x[places.located], y[places.located], crs, what)
    job.warn(f"'{name}' has no CRS, and is taken to be in {crs.name}. If not, set INPUT_CRS.")
    return replace(places, locations=Locations(x, y, crs=crs))


def _errors(job: Job, places: Places, used: Array) -> Array:
    field = job.text("SD_FIELD")
    sd, where = (
        places.numbers(field, job.progress)[used],
        f"Field '{field}' of '{places.table.name}'",
    )
    unknown = np.isnan(sd)
    if unknown.all() or (sd < 0).any():
        fault = "has no numbers" if unknown.all() else f"holds {sd[sd < 0][0]:g}"
        raise InputError(
            f"{where} {fault}, but a standard deviation is 0 or more. Correct it, or leave "
            "SD_FIELD empty."
        )
    if unknown.any():
        sd[unknown] = typical = np.median(sd[~unknown])
        job.warn(
            f"{where} is empty for {unknown.sum()} station(s); they get its median, {typical:g}."
        )
    return np.asarray(sd)


def _gradients(job: Job, stations: Locations) -> Gradients:
    places = read_places(job, "GRADIENTS", stations.crs)
    fields, name = (job.text("DX_FIELD"), job.text("DY_FIELD")), places.table.name
    dx, dy = (
        places.numbers(field, job.progress) if field else np.full(len(places), np.nan)
        for field in fields
    )
    used = places.located & (np.isfinite(dx) | np.isfinite(dy))
    if not used.any():
        raise InputError(
            f"'{name}' gives no gradient. Choose its DX_FIELD, its DY_FIELD or both. "
            + places.table.describe_fields()
        )
    if not used.all():
        job.warn(f"{(~used).sum()} points of '{name}' are left out: no coordinates or no gradient.")
    job.inform(f"Gradients at {used.sum():,} points of '{name}' are used.")
    return Gradients(places.locations[used], dx[used], dy[used], sd=job.number("GRADIENT_SD"))
