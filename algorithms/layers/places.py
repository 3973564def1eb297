"""The points of a table: from its geometry, or from its coordinate columns."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from pyproj import CRS

from ...engine.core.arrays import Array
from ...engine.core.coordinates import WGS84, is_geographic, needs_no_transform, require_possible
from ...engine.core.errors import InputError
from ...engine.core.observations import Locations
from ...engine.core.progress import Progress
from .job import Job
from .tables import Table, read_table, simplified

_GEOGRAPHIC_NAMES = (
    ("lon", "long", "lng", "longitude", "decimallongitude", "länge", "laenge", "längengrad"),
    ("lat", "latitude", "decimallatitude", "breite", "breitengrad"),
)
_PLANAR_NAMES = (
    ("x", "xcoord", "coordx", "pointx", "utmx", "easting", "east", "rechtswert", "ostwert"),
    ("y", "ycoord", "coordy", "pointy", "utmy", "northing", "north", "hochwert", "nordwert"),
)


@dataclass(frozen=True, eq=False)
class Places:
    """An entry for each point of each row; `row` says which. NaN where a row has no point."""

    table: Table
    row: Array
    locations: Locations
    z: Array
    m: Array

    def __len__(self) -> int:
        return len(self.row)

    def __getitem__(self, chosen: Array) -> Places:
        return Places(
            self.table, self.row[chosen], self.locations[chosen], self.z[chosen], self.m[chosen]
        )

    @property
    def located(self) -> Array:
        return np.asarray(np.isfinite(self.locations.x) & np.isfinite(self.locations.y))

    def numbers(self, field: str, progress: Progress) -> Array:
        return np.asarray(self.table.numbers(field, progress)[self.row])

    def one_each(self, members: list[Array], without: list[str]) -> Places:
        """An entry for each group of entries, with the fields that seem the same throughout it."""
        table = self.table
        tried = [
            [table.rows[row] for row in self.row[own[[0, len(own) // 3, len(own) // 2, -1]]]]
            for own in members
        ]
        unwanted = [table.find(name) for name in without]
        kept = [
            column
            for column in range(len(table.names))
            if column not in unwanted
            and all(row[column] == rows[0][column] for rows in tried for row in rows)
        ]
        fields = [table.fields[column] for column in kept]
        rows = [[own[0][column] for column in kept] for own in tried]
        firsts = self[np.array([own[0] for own in members])]
        return replace(
            firsts, table=replace(table, fields=fields, rows=rows), row=np.arange(len(rows))
        )

    def times(self, field: str, progress: Progress) -> Array:
        return np.asarray(self.table.times(field, progress).instants[self.row])


def without_points(table: Table) -> Places:
    nowhere = np.full(len(table.rows), np.nan)
    return Places(table, np.arange(len(nowhere)), Locations(nowhere, nowhere), nowhere, nowhere)


def read_places(
    job: Job, name: str, assumed: CRS | None = None, needs_points: bool = True
) -> Places:
    """`assumed` is the CRS of last resort."""
    table = read_table(job, name)
    has_columns = any(table.field_like(*axes[0]) for axes in (_GEOGRAPHIC_NAMES, _PLANAR_NAMES))
    if not (needs_points or table.points is not None or has_columns or job.given("X_FIELD")):
        return without_points(table)
    stated = job.crs("INPUT_CRS")
    if table.points is not None:
        row, x, y, z, m = table.points.T
        crs = table.crs or stated or assumed
        if name == "INPUT" and not needs_no_transform(stated, crs):
            job.inform(f"'{table.name}' has a CRS of its own, so INPUT_CRS does not apply to it.")
    else:
        known = stated or assumed
        planar_first = not is_geographic(known) and (known is not None or name != "INPUT")
        x_field, y_field = _coordinate_fields(job, table, name, planar_first)
        x, y = table.numbers(x_field, job.progress), table.numbers(y_field, job.progress)
        row, z, m = np.arange(len(x)), x * np.nan, x * np.nan
        in_degrees = simplified(x_field) in _GEOGRAPHIC_NAMES[0]
        crs = stated or (WGS84 if in_degrees and not is_geographic(assumed) else assumed)
    places = Places(table, row.astype(int), Locations(x, y, crs=crs), z, m)
    require_possible(x[places.located], y[places.located], crs, f"'{table.name}'")
    return places


def _coordinate_fields(job: Job, table: Table, name: str, planar_first: bool) -> tuple[str, str]:
    stated = job.text("X_FIELD"), job.text("Y_FIELD")
    if any(stated) and not all(stated):
        raise InputError("Give both X_FIELD and Y_FIELD, or neither.")
    # The two names serve every table of the run, so they need not be in this one.
    is_alone = name == "INPUT" and not (job.given("POINTS") or job.given("GRADIENTS"))
    if all(stated) and (is_alone or all(table.find(field) is not None for field in stated)):
        return stated
    if table.has_shapes:
        raise InputError(f"'{table.name}' holds lines or polygons. Convert them to points first.")
    for axes in (_GEOGRAPHIC_NAMES, _PLANAR_NAMES)[:: -1 if planar_first else 1]:
        x, y = ([field for field in table.names if simplified(field) in axis] for axis in axes)
        if x and y:
            job.inform(f"The coordinates of '{table.name}' are in '{x[0]}' and '{y[0]}'.")
            return x[0], y[0]
    raise InputError(
        f"'{table.name}' has no points, and no columns named like x and y or lon and lat. Name "
        f"them in X_FIELD and Y_FIELD. {table.describe_fields()}"
    )
