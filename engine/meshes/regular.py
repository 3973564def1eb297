"""Rectangular meshes, meshes of the globe, and the triangulation of given points."""

from __future__ import annotations

from itertools import product

import numpy as np
from scipy.spatial import ConvexHull, Delaunay, QhullError, cKDTree
from shapely.geometry.base import BaseGeometry

from ..core.arrays import Array, first_of_each
from ..core.coordinates import EARTH_RADIUS
from ..core.errors import InputError
from ..core.language import tr
from ..core.mask import contains_xy, rings
from .mesh import MetricMesh, require_few_nodes

# Beyond the core, each rectangle is this much wider than the last.
_STRETCH = 1.4
# In spacings: half a square and half the step of the outline's samples, and a little more.
_CLEARANCE = 0.551
# In spacings: squares that are wholly inside can end this far from the outline.
_WIDEST_RIM = 1.6
# The mean side of an icosahedron's triangles once they are laid on the unit sphere.
_ICOSAHEDRON_SIDE = 1.2


def rectangles(core: Array, spacing: float, outer: Array, most: int) -> MetricMesh:
    """Squares over the box `core` from its upper left corner, and wider ones out to `outer`."""
    counts = np.maximum(np.ceil((core[1] - core[0]) / spacing - 1e-6), 1)
    require_few_nodes(np.prod(counts + 1), spacing, most)
    x = _stretched(core[0, 0] + spacing * np.arange(counts[0] + 1), outer[:, 0])
    y = _stretched(core[1, 1] - spacing * np.arange(counts[1] + 1)[::-1], outer[:, 1])
    first = (np.arange(len(y) - 1)[:, None] * len(x) + np.arange(len(x) - 1)).reshape(-1, 1)
    positions = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
    return MetricMesh(positions, first + np.array([0, 1, len(x) + 1, len(x)]))


def _stretched(lines: Array, ends: Array) -> Array:
    """The grid lines, continued ever further apart until they reach both ends."""
    result = list(lines)
    slack = 1e-5 * (lines[1] - lines[0])
    while result[0] > ends[0] + slack:
        result.insert(0, result[0] - _STRETCH * (result[1] - result[0]))
    while result[-1] < ends[1] - slack:
        result.append(result[-1] + _STRETCH * (result[-1] - result[-2]))
    return np.array(result)


def squares_inside(domain: BaseGeometry, spacing: float, wholly: bool, most: int) -> MetricMesh:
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
        distance, _ = outline.query(centres, p=np.inf, distance_upper_bound=_CLEARANCE * spacing)
        kept &= distance == np.inf
    if not kept.any():
        message = tr("No square of {spacing:g} m fits in the mask. Lower `spacing`.")
        raise InputError(message.format(spacing=spacing))
    tolerance = _WIDEST_RIM * spacing if wholly else 0.0
    return MetricMesh.of_faces(mesh.positions, mesh.faces[kept], tolerance)


def icosahedral(spacing: float, most: int) -> MetricMesh:
    """Each face of an icosahedron, divided evenly and laid on the Earth."""
    divisions = max(1, round(_ICOSAHEDRON_SIDE * EARTH_RADIUS / spacing))
    require_few_nodes(10 * divisions**2 + 2, spacing, most)
    # Ten corners zigzag about the equator, and two are the poles.
    longitude = np.radians(36.0 * np.arange(10))
    belt = np.column_stack([np.cos(longitude), np.sin(longitude), np.tile([0.5, -0.5], 5)])
    corners = np.vstack([belt / np.sqrt(1.25), [[0, 0, 1], [0, 0, -1]]])
    pairs = [(a, b) for a, b in product(range(divisions + 1), repeat=2) if a + b <= divisions]
    barycentric = np.array([(a, b, divisions - a - b) for a, b in pairs])
    points = (barycentric @ corners[ConvexHull(corners).simplices]).reshape(-1, 3)
    points *= EARTH_RADIUS / np.linalg.norm(points, axis=1, keepdims=True)
    return delaunay_mesh(thinned(points, EARTH_RADIUS / divisions / 100))


def thinned(points: Array, distance: float) -> Array:
    """Without the points that lie within `distance` of an earlier one."""
    points = points[first_of_each(np.floor(points / distance * 2))]
    later = cKDTree(points).query_pairs(distance, output_type="ndarray")[:, 1]
    return np.delete(points, later, axis=0)


def delaunay_mesh(points: Array) -> MetricMesh:
    """The Delaunay triangulation, on the plane or on the sphere."""
    try:
        if points.shape[1] == 2:
            return MetricMesh.of_triangles(points, Delaunay(points - points.mean(axis=0)).simplices)
        hull = ConvexHull(points)
    except (QhullError, ValueError) as error:
        raise InputError(
            tr("The stations are too few, or on one line, to be a mesh. Choose `grid`=triangular.")
        ) from error
    # If the points cover under half of the globe, some of the hull's faces cut through it.
    return MetricMesh.of_triangles(points, hull.simplices[hull.equations[:, 3] < 0])
