"""Rectangular meshes, meshes of the globe, and the triangulation of given points."""

from __future__ import annotations

from itertools import product
from typing import Any

import numpy as np
from scipy.spatial import ConvexHull, Delaunay, QhullError, cKDTree

from ..core.arrays import Array, first_of_each
from ..core.coordinates import EARTH_RADIUS
from ..core.errors import InputError
from ..core.mask import contains_xy, rings
from .mesh import Mesh, require_few_nodes

_STRETCH = 1.4
# The mean side of an icosahedron's triangles once they are laid on the unit sphere.
_ICOSAHEDRON_SIDE = 1.2


def rectangles(core: Array, spacing: float, outer: Array, most: int) -> Mesh:
    """Squares over the box `core` from its upper left corner, and wider ones out to `outer`."""
    counts = np.maximum(np.ceil((core[1] - core[0]) / spacing - 1e-6), 1)
    require_few_nodes(np.prod(counts + 1), spacing, most)
    x = _stretched(core[0, 0] + spacing * np.arange(counts[0] + 1), outer[:, 0])
    y = _stretched(core[1, 1] - spacing * np.arange(counts[1] + 1)[::-1], outer[:, 1])
    first = (np.arange(len(y) - 1)[:, None] * len(x) + np.arange(len(x) - 1)).reshape(-1, 1)
    positions = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
    return Mesh(positions, first + np.array([0, 1, len(x) + 1, len(x)]))


def _stretched(lines: Array, ends: Array) -> Array:
    result, slack = list(lines), 1e-5 * (lines[1] - lines[0])
    while result[0] > ends[0] + slack:
        result.insert(0, result[0] - _STRETCH * (result[1] - result[0]))
    while result[-1] < ends[1] - slack:
        result.append(result[-1] + _STRETCH * (result[-1] - result[-2]))
    return np.array(result)


def squares_inside(domain: Any, spacing: float, wholly: bool, most: int) -> Mesh:
    """Those with their centre inside, or `wholly` inside, so that none bridges a narrow gap."""
    box = np.reshape(domain.bounds, (2, 2))
    if wholly:
        # A straight outline then runs just outside the first squares, not along their sides.
        box = box + np.array([[0.1, 0.1], [-0.1, -0.1]]) * min(spacing, np.ptp(box, axis=0).min())
    mesh = rectangles(box, spacing, box, most)
    centres = mesh.positions[mesh.faces].mean(axis=1)
    kept = contains_xy(domain, *centres.T)
    if wholly:
        outline = cKDTree(np.concatenate(list(rings(domain, spacing / 10))))
        kept &= outline.query(centres, p=np.inf, distance_upper_bound=0.551 * spacing)[0] == np.inf
    if not kept.any():
        raise InputError(f"No square of {spacing:g} m fits in the mask. Lower SPACING.")
    return Mesh.of_faces(mesh.positions, mesh.faces[kept], 1.6 * spacing * wholly)


def icosahedral(spacing: float, most: int) -> Mesh:
    """Each face of an icosahedron, divided evenly and laid on the Earth."""
    parts = max(1, round(_ICOSAHEDRON_SIDE * EARTH_RADIUS / spacing))
    require_few_nodes(10 * parts**2 + 2, spacing, most)
    longitude = np.radians(36.0 * np.arange(10))
    belt = np.column_stack([np.cos(longitude), np.sin(longitude), np.tile([0.5, -0.5], 5)])
    corners = np.vstack([belt / np.sqrt(1.25), [[0, 0, 1], [0, 0, -1]]])
    pairs = [(a, b) for a, b in product(range(parts + 1), repeat=2) if a + b <= parts]
    shares = np.array([(a, b, parts - a - b) for a, b in pairs])
    points = (shares @ corners[ConvexHull(corners).simplices]).reshape(-1, 3)
    points *= EARTH_RADIUS / np.linalg.norm(points, axis=1, keepdims=True)
    return through(thinned(points, EARTH_RADIUS / parts / 100))


def thinned(points: Array, distance: float) -> Array:
    """Without the points that lie within `distance` of an earlier one."""
    points = points[first_of_each(np.floor(points / distance * 2))]
    later = cKDTree(points).query_pairs(distance, output_type="ndarray")[:, 1]
    return np.delete(points, later, axis=0)


def through(points: Array) -> Mesh:
    """The Delaunay triangulation, on the plane or on the sphere."""
    try:
        if points.shape[1] == 2:
            return Mesh.of_triangles(points, Delaunay(points - points.mean(axis=0)).simplices)
        hull = ConvexHull(points)
    except (QhullError, ValueError) as error:
        raise InputError(
            "The stations are too few, or on one line, to be a mesh. Choose GRID=triangular."
        ) from error
    # If the points cover under half of the globe, the hull also has a lid through it.
    return Mesh.of_triangles(points, hull.simplices[hull.equations[:, 3] < 0])
