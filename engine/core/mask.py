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

from .arrays import Array
from .coordinates import is_geographic, transform, wrap_longitude
from .errors import InputError
from .frame import Frame
from .grid import Grid
from .observations import Locations

if hasattr(shapely, "contains_xy"):
    from shapely import contains_xy
else:
    from shapely.vectorized import contains

    def contains_xy(shape: Any, x: Array, y: Array) -> Array:
        return contains(shape, x, y) if len(x) else np.zeros(0, dtype=bool)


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
        """Points along the rings, close enough together to be reprojected."""
        return Locations(*np.concatenate(list(rings(self.shape, self._step))).T, crs=self.crs)

    def in_frame(self, frame: Frame) -> Any:
        """The shape in a plane frame's metres."""
        parts = []
        for part in _polygons(self.shape):
            moved = [
                frame.positions(Locations(*r.T, crs=self.crs)) for r in rings(part, self._step)
            ]
            if not all(np.isfinite(ring).all() for ring in moved):
                raise InputError(f"'{self.name}' reaches too far from the stations. Check its CRS.")
            # Reprojected parts that met along the date line must meet exactly.
            parts.append(Polygon(moved[0].round(6), [ring.round(6) for ring in moved[1:]]))
        return Mask(self.name, parts, None).shape

    @property
    def _step(self) -> float:
        west, south, east, north = self.shape.bounds
        return float(max(east - west, north - south) / 100)


def rings(shape: Any, step: float = np.inf) -> Iterator[Array]:
    """Each closed ring's points, with more between those that are over `step` apart."""
    for part in _polygons(shape):
        for ring in (part.exterior, *part.interiors):
            points = np.asarray(ring.coords)[:, :2]
            counts = np.ceil(np.linalg.norm(np.diff(points, axis=0), axis=1) / step).clip(1)
            ends = np.append(0, np.cumsum(counts))
            stops = np.arange(ends[-1] + 1)
            yield np.column_stack([np.interp(stops, ends, axis) for axis in points.T])


def _polygons(shape: Any) -> Iterator[Any]:
    if shape.geom_type == "Polygon" and not shape.is_empty:
        yield shape
    for part in getattr(shape, "geoms", ()):
        yield from _polygons(part)
