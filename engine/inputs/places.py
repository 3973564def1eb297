"""The points of a table: from its geometry, or from its coordinate columns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from pyproj import CRS

from ..checks.places import check_crs
from ..core.arrays import Array
from ..core.coordinates import WGS84, is_geographic, needs_no_transform, require_possible
from ..core.errors import InputError
from ..core.language import tr
from ..core.observations import Locations
from ..core.progress import Progress
from .sources import TableSource
from .table import Table, simplified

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

    @classmethod
    def without_points(cls, table: Table) -> Places:
        unknown = np.full(len(table.rows), np.nan)
        return cls(table, np.arange(len(unknown)), Locations(unknown, unknown), unknown, unknown)

    def __len__(self) -> int:
        return len(self.row)

    def __getitem__(self, chosen: Array) -> Places:
        return Places(
            self.table, self.row[chosen], self.locations[chosen], self.z[chosen], self.m[chosen]
        )

    @property
    def located(self) -> Array:
        return np.isfinite(self.locations.x) & np.isfinite(self.locations.y)

    def numbers(self, field: str, progress: Progress) -> Array:
        return self.table.numbers(field, progress)[self.row]

    def times(self, field: str, progress: Progress) -> Array:
        return self.table.times(field, progress).instants[self.row]

    def texts(self, field: str) -> Array:
        return self.table.texts(field)[self.row]

    def one_per_group(self, groups: Sequence[Array], dropped_fields: Sequence[str]) -> Places:
        """Each group's first entry, with the fields that seem the same throughout every group."""
        table = self.table
        # Four rows of a group stand for all of it.
        samples = [
            self.row[group[[0, len(group) // 3, len(group) // 2, -1]]].tolist() for group in groups
        ]

        def is_constant(column: int) -> bool:
            return all(
                table.rows[row][column] == table.rows[first][column]
                for first, *others in samples
                for row in others
            )

        dropped = {table.find(field) for field in dropped_fields}
        kept = [c for c in range(len(table.names)) if c not in dropped and is_constant(c)]
        firsts = self[np.array([group[0] for group in groups])]
        return replace(
            firsts, table=table.with_only(kept, firsts.row.tolist()), row=np.arange(len(groups))
        )


@dataclass(frozen=True)
class PointSource:
    """A layer of points, or a table with coordinate columns.

    `crs` is for one that has none of its own. If the coordinate fields are `shared` with other
    tables of the run, this one may lack them. `is_secondary` marks all but the stations' table.
    """

    table: TableSource
    x_field: str = ""
    y_field: str = ""
    crs: CRS | None = None
    shared: bool = False
    is_secondary: bool = False

    def load(self, progress: Progress, assumed_crs: CRS | None = None) -> Places:
        """`assumed_crs` is the last resort."""
        return self._locate(self.table.load(progress), assumed_crs, progress)

    def load_even_without_points(self, progress: Progress) -> Places:
        table = self.table.load(progress)
        has_usual_field = table.field_like(*_GEOGRAPHIC_NAMES[0], *_PLANAR_NAMES[0])
        if table.points is None and not has_usual_field and not self.x_field:
            return Places.without_points(table)
        return self._locate(table, None, progress)

    def _locate(self, table: Table, assumed_crs: CRS | None, progress: Progress) -> Places:
        if table.points is None:
            places = self._from_columns(table, assumed_crs, progress)
        else:
            row, x, y, z, m = table.points.T
            crs = table.crs or self.crs or assumed_crs
            if not self.is_secondary and not needs_no_transform(self.crs, crs):
                message = tr("'{table}' has a CRS of its own, so `crs` does not apply to it.")
                progress.inform(message.format(table=table.name))
            places = Places(table, row.astype(int), Locations(x, y, crs=crs), z, m)
        known = places.locations[places.located]
        require_possible(known.x, known.y, known.crs, f"'{table.name}'")
        check_crs(known, f"'{table.name}'", progress)
        return places

    def _from_columns(self, table: Table, assumed_crs: CRS | None, progress: Progress) -> Places:
        x_field, y_field = self._coordinate_fields(table, self.crs or assumed_crs, progress)
        x = table.numbers(x_field, progress, are_coordinates=True)
        y = table.numbers(y_field, progress, are_coordinates=True)
        in_degrees = simplified(x_field) in _GEOGRAPHIC_NAMES[0]
        crs = self.crs or (WGS84 if in_degrees and not is_geographic(assumed_crs) else assumed_crs)
        return replace(Places.without_points(table), locations=Locations(x, y, crs=crs))

    def _coordinate_fields(
        self, table: Table, crs: CRS | None, progress: Progress
    ) -> tuple[str, str]:
        if bool(self.x_field) != bool(self.y_field):
            raise InputError(tr("Give both `x_field` and `y_field`, or neither."))
        has_stated = table.has(self.x_field) and table.has(self.y_field)
        if has_stated or (self.x_field and not self.shared):
            return self.x_field, self.y_field
        if table.has_shapes:
            message = tr("'{table}' holds lines or polygons. Convert them to points first.")
            raise InputError(message.format(table=table.name))
        pairs = [_GEOGRAPHIC_NAMES, _PLANAR_NAMES]
        # Stations on a plane have their points and gradients on it too.
        if not is_geographic(crs) and (crs is not None or self.is_secondary):
            pairs.reverse()
        for x_names, y_names in pairs:
            x_fields = [field for field in table.names if simplified(field) in x_names]
            y_fields = [field for field in table.names if simplified(field) in y_names]
            if x_fields and y_fields:
                message = tr("The coordinates of '{table}' are in '{x}' and '{y}'.")
                progress.inform(message.format(table=table.name, x=x_fields[0], y=y_fields[0]))
                return x_fields[0], y_fields[0]
        raise InputError(
            tr(
                "'{table}' has no points, and no columns named like x and y or lon and lat. Name "
                "them in `x_field` and `y_field`. {fields}"
            ).format(table=table.name, fields=table.describe_fields()),
            argument="x_field",
        )
