"""Polygons that say where a field is wanted. shapely's versions differ here, and only here."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import shapely
import shapely.wkb
from pyproj import CRS
from shapely.geometry import Polygon
from shapely.ops import unary_union
from shapely.validation import make_valid

from ..basics.arrays import Array
from ..basics.coordinates import is_geographic, transform, wrap_longitude
from ..basics.errors import InputError
from ..basics.grid import Grid
from ..basics.observations import Locations

if hasattr(shapely, "contains_xy"):
    from shapely import contains_xy
else:
    from shapely.vectorized import contains as contains_xy


class Mask:
    def __init__(self, name: str, shapes: Iterable[Any], crs: CRS | None) -> None:
        self.name, self.crs = name, crs
        # Part by part: repairing a multipolygon whole would cut out where its parts overlap.
        parts = [part for shape in shapes for part in _polygons(shape)]
        self.shape = unary_union([piece for part in parts for piece in _polygons(make_valid(part))])
        if self.shape.is_empty:
            raise InputError(f"The mask '{name}' has no polygon with an area. Choose another.")

    @classmethod
    def from_wkb(cls, name: str, shapes: Iterable[bytes], crs: CRS | None) -> Mask:
        return cls(name, map(shapely.wkb.loads, shapes), crs)

    @classmethod
    def footprint(cls, name: str, grid: Grid) -> Mask:
        return cls(name, [Polygon(np.column_stack(grid.outline(2)))], grid.crs)

    def contains(self, locations: Locations) -> Array:
        x, y = transform(locations.x, locations.y, locations.crs, self.crs)
        if is_geographic(self.crs):
            x = wrap_longitude(x, self.shape.bounds[0])
        return np.asarray(contains_xy(self.shape, x, y))

    def outline(self) -> Locations:
        """Points along the outer rings, close enough together to be reprojected."""
        west, south, east, north = self.shape.bounds
        step, pieces = max(east - west, north - south) / 100, []
        for part in _polygons(self.shape):
            ring = np.asarray(part.exterior.coords)[:, :2]
            along = np.append(0.0, np.cumsum(np.linalg.norm(np.diff(ring, axis=0), axis=1)))
            stops = np.concatenate([along, np.arange(0.0, along[-1], step)])
            pieces.append([np.interp(stops, along, axis) for axis in ring.T])
        return Locations(*np.concatenate(pieces, axis=1), crs=self.crs)


def _polygons(shape: Any) -> Iterator[Any]:
    if shape.geom_type == "Polygon" and not shape.is_empty:
        yield shape
    for part in getattr(shape, "geoms", ()):
        yield from _polygons(part)
