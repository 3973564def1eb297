"""How far places between the stations are from them, beside the stations' own spacing."""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property, lru_cache

import numpy as np
from pyproj import CRS
from scipy.spatial import ConvexHull, QhullError, cKDTree

from ..core.arrays import Array, spread_sample
from ..core.coordinates import gather_longitudes, is_geographic, transform, wrap_longitude
from ..core.observations import Locations
from .neighbours import place_numbers, rough_positions

_FEWEST_PLACES = 40
# For stations at random it is 0.65.
_LEAST_GAP_OVER_SPACING = 1.4
_MOST_SAMPLED = 1000
_MOST_REMEMBERED = 200_000


class StationLayout:
    """Lengths are in rough metres. A gap is the distance from a place to the nearest station.

    `spacing` is the usual distance to the second nearest other station. On a track that is one
    step, while mere pairs of stations do not shorten it.
    """

    def __init__(self, stations: Locations) -> None:
        self._places = stations[place_numbers(stations)[0]]
        self._hull = np.empty((0, 3))
        self.spacing = np.inf
        if len(self._places) < _FEWEST_PLACES:
            return
        positions = rough_positions(self._places)
        self._tree = cKDTree(positions, balanced_tree=False, compact_nodes=False)
        sample = positions[spread_sample(len(positions), _MOST_SAMPLED)]
        self.spacing = float(np.median(self._tree.query(sample, [3])[0]))
        x = gather_longitudes(self._places.x) if is_geographic(stations.crs) else self._places.x
        points = np.column_stack([x, self._places.y])
        self._corner = points.min(axis=0)
        self._size = np.ptp(points, axis=0)
        with suppress(QhullError):  # They lie on one line.
            self._hull = ConvexHull(points - self._corner).equations

    def gaps(self, wanted: Locations | None = None) -> Array:
        """Of a sample of the places that lie between the stations: of those `wanted`, or any.

        Beyond the outermost stations any map extrapolates, which no validation tests.
        """
        if not len(self._hull):
            return np.empty(0)
        if wanted is None:
            return self._gaps_anywhere
        crs = self._places.crs
        wanted = wanted[spread_sample(len(wanted), 4 * _MOST_SAMPLED)]
        x, y = transform(wanted.x, wanted.y, wanted.crs, crs)
        x = wrap_longitude(x, self._corner[0]) if is_geographic(crs) else x
        return self._gaps_at(np.column_stack([x, y]) - self._corner)

    @cached_property
    def _gaps_anywhere(self) -> Array:
        return self._gaps_at(self._size * np.random.default_rng(0).uniform(size=(_MOST_SAMPLED, 2)))

    def _gaps_at(self, points: Array) -> Array:
        """They are measured from the corner."""
        inside = (points @ self._hull[:, :2].T + self._hull[:, 2] <= 0).all(axis=1)
        places = Locations(*(points[inside] + self._corner).T, crs=self._places.crs)
        return np.asarray(self._tree.query(rough_positions(places))[0])

    def is_clustered(self, gaps: Array) -> bool:
        return bool(len(gaps) and np.median(gaps) > _LEAST_GAP_OVER_SPACING * self.spacing)


def layout_of(stations: Locations) -> StationLayout:
    """A run asks several times, and the steps of a series often have the same stations."""
    if len(stations) > _MOST_REMEMBERED:
        return StationLayout(stations)
    return _remembered(stations.x.tobytes(), stations.y.tobytes(), stations.crs)


@lru_cache(maxsize=3)
def _remembered(x: bytes, y: bytes, crs: CRS | None) -> StationLayout:
    return StationLayout(Locations(np.frombuffer(x), np.frombuffer(y), crs=crs))
