"""Which stations lie next to each other. It is rough and quick, and needs no projection."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array, spread_sample
from ...core.coordinates import EARTH_RADIUS, is_geographic, metres_per_unit
from ...core.observations import Locations

_MOST_PAIRS = 5000


def rough_positions(locations: Locations) -> Array:
    """In metres, or in map units without a CRS. Degrees become points on the sphere."""
    metres = metres_per_unit(locations.crs)
    if not is_geographic(locations.crs):
        return np.column_stack([locations.x, locations.y]) * metres
    longitude = locations.x * metres / EARTH_RADIUS
    latitude = locations.y * metres / EARTH_RADIUS
    parallel = np.cos(latitude)
    axes = [parallel * np.cos(longitude), parallel * np.sin(longitude), np.sin(latitude)]
    return EARTH_RADIUS * np.column_stack(axes)


def place_numbers(locations: Locations) -> tuple[Array, Array]:
    """The first row at each distinct place, and the number of each row's place."""
    # By hand, as np.unique would take three times the memory.
    order = np.lexsort((locations.y, locations.x))
    is_new = np.diff(locations.x[order], prepend=np.nan) != 0
    is_new |= np.diff(locations.y[order], prepend=np.nan) != 0
    place = np.empty_like(order)
    place[order] = np.cumsum(is_new) - 1
    return order[is_new], place


def neighbour_pairs(places: Locations) -> tuple[Array, Array]:
    """A sample of distinct places, of which there are two or more, and the nearest to each."""
    positions = rough_positions(places)
    rows = spread_sample(len(positions), _MOST_PAIRS)
    tree = cKDTree(positions, balanced_tree=False, compact_nodes=False)
    return rows, tree.query(positions[rows], [2])[1][:, 0]
