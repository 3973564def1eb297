"""The places in a table that is imported, which may have no header to name them."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from pyproj import CRS

from ..core.arrays import Array
from ..core.coordinates import WGS84, is_geographic
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..inputs.coordinate_fields import coordinate_fields
from ..inputs.places import Places, PointSource
from ..inputs.sources import LoadedTable
from ..inputs.table import Table


@dataclass(frozen=True)
class PlaceFields:
    x_field: str
    y_field: str
    crs: CRS | None

    def places_in(self, table: Table, progress: Progress) -> Places | None:
        source = PointSource(LoadedTable(table), self.x_field, self.y_field, self.crs)
        if not (self.x_field or self.y_field or table.points is not None):
            guessed = self._without_a_header(table, progress)
            if guessed is not None:
                source = PointSource(LoadedTable(table), *guessed, self.crs or WGS84)
            elif coordinate_fields(table, False) is None:
                return None
        places = source.load(progress)
        if places.locations.crs is None:
            message = tr("'{table}' has no CRS, so the layer has none either. Set `crs`.")
            progress.warn_of("assumed", message.format(table=table.name))
        return places

    def _without_a_header(self, table: Table, progress: Progress) -> tuple[str, str] | None:
        """The first two columns with decimals, if they can be degrees in one order only."""
        has_header = table.names != [f"field_{n + 1}" for n in range(len(table.names))]
        if has_header or (self.crs is not None and not is_geographic(self.crs)):
            return None
        columns: dict[str, Array] = {}
        for field in table.names[:6]:
            with suppress(InputError):
                values = table.numbers(field, progress.quiet(), are_coordinates=True)
                if len(columns) < 2 and (values % 1 > 0).any():
                    columns[field] = values
        sizes = {field: np.nanmax(np.abs(values)) for field, values in columns.items()}
        if len(sizes) < 2 or min(sizes.values()) > 90 or max(sizes.values()) > 360:
            return None
        y_field, x_field = sorted(sizes, key=lambda field: sizes[field])
        if sizes[x_field] <= 90:
            message = tr(
                "'{table}' has no header, and its {first} and {second} may be longitude and "
                "latitude in either order. Name them in `x_field` and `y_field`."
            )
            first, second = sizes
            raise InputError(message.format(table=table.name, first=first, second=second))
        message = tr(
            "'{table}' has no header. {x} is taken as the longitude and {y} as the latitude. If "
            "not, set `x_field` and `y_field`."
        )
        progress.warn_of("assumed", message.format(table=table.name, x=x_field, y=y_field))
        return x_field, y_field
