"""Well-shaped triangles that follow a polygon: Delaunay refinement, many points at a time.

A segment of the boundary is an edge of the Delaunay triangulation if no node encroaches on it, that
is, lies in the circle that has it as a diameter. So segments are split until none does. A thin
triangle gets a node at its circumcentre, unless that would encroach: then the segment is split.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import Delaunay, cKDTree
from shapely.geometry.base import BaseGeometry

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.mask import contains_xy
from ..core.progress import Progress
from .breaks import cut_along, outline_and_breaks
from .mesh import MetricMesh, edge_lengths, signed_areas, smallest_angles
from .sizing import Sizing, lattice

SMALLEST_ANGLE = 25.0
_MOST_ROUNDS = 40
# Shares of the spacing: how far the outline may move, and the shortest edge worth mending.
_TOLERANCE = 0.02
_SHORTEST = 1 / 200
# Lattice points nearer to the boundary than this share of the spacing would make thin triangles.
_CLEARANCE = 0.6
# A point on a circle counts as inside it.
_JUST_OVER = 1 + 1e-9


class _Boundary:
    """Nodes, and the segments between them. The first `corners` nodes are the polygon's own."""

    def __init__(self, ends: Array, is_break: Array, sizing: Sizing, most: int) -> None:
        self.nodes, segments = np.unique(ends.reshape(-1, 2), axis=0, return_inverse=True)
        self.segments = segments.reshape(-1, 2)
        self.corners = len(self.nodes)
        self._most = most
        has_length = self.segments[:, 0] != self.segments[:, 1]
        self.segments = self.segments[has_length]
        self.is_break = is_break[has_length]
        while True:
            middles, radii = self.circles()
            parts = np.round(2 * radii / sizing.at(middles))
            if parts.max() < 2:
                return
            self._split(parts >= 2, (parts // 2 / np.maximum(parts, 1))[parts >= 2])

    def circles(self) -> tuple[Array, Array]:
        """The centre and radius of each segment's circle."""
        ends = self.nodes[self.segments]
        return ends.mean(axis=1), np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) / 2

    def encroached_by(self, points: Array) -> tuple[Array, Array]:
        """Which segments have one of the points in their circle, and which points those are."""
        middles, radii = self.circles()
        found = cKDTree(points).query_ball_point(middles, radii * _JUST_OVER)
        encroaching = np.zeros(len(points), dtype=bool)
        encroaching[[index for indices in found for index in indices]] = True
        return np.array([bool(indices) for indices in found]), encroaching

    def conform(self, fixed: Array, shortest: float, progress: Progress) -> None:
        """Split segments until no node of the boundary, nor of `fixed`, is in their circles."""
        while True:
            progress.check()
            middles, radii = self.circles()
            tree = cKDTree(np.concatenate([self.nodes, fixed]))
            encroached = tree.query_ball_point(middles, radii * _JUST_OVER, return_length=True) > 2
            encroached &= radii > shortest
            if not encroached.any():
                return
            self.halve(encroached)

    def halve(self, chosen: Array) -> None:
        """Beside a corner, at a power of two from it: else its sides split each other for ever."""
        length = 2 * self.circles()[1][chosen]
        at_start, at_end = (self.segments[chosen] < self.corners).T
        share = 2 ** np.round(np.log2(length / 2)) / length
        self._split(chosen, np.where(at_start == at_end, 0.5, np.where(at_start, share, 1 - share)))

    def _split(self, chosen: Array, shares: Array) -> None:
        start, end = self.segments[chosen].T
        added = np.arange(len(start)) + len(self.nodes)
        points = self.nodes[start] + shares[:, None] * (self.nodes[end] - self.nodes[start])
        self.nodes = np.concatenate([self.nodes, points])
        halves = np.column_stack([start, added]), np.column_stack([added, end])
        self.segments = np.concatenate([self.segments[~chosen], *halves])
        self.is_break = np.concatenate([self.is_break[~chosen], *2 * [self.is_break[chosen]]])
        if len(self.nodes) > self._most / 4:
            message = tr(
                "The mask's outline takes over {count:,} nodes. Raise `spacing`, or remove slivers "
                "and hairline gaps from the mask."
            )
            raise InputError(message.format(count=self._most // 4))


def triangulate(
    domain: BaseGeometry,
    sizing: Sizing,
    most: int,
    progress: Progress,
    fixed: Array | None = None,
    breaks: Sequence[Array] = (),
) -> MetricMesh:
    """With `fixed` nodes, those are the only ones inside, whatever the triangles' shapes."""
    tolerance = _TOLERANCE * sizing.finest
    shortest = _SHORTEST * sizing.finest
    domain = domain.simplify(tolerance, preserve_topology=True)
    boundary = _Boundary(*outline_and_breaks(domain, breaks, tolerance), sizing, most)

    def mesh_of(nodes: Array, triangles: Array) -> MetricMesh:
        if boundary.is_break.any():
            nodes, triangles = cut_along(nodes, triangles, boundary.segments[boundary.is_break])
        return MetricMesh.of_triangles(nodes, triangles, 2 * tolerance)

    if fixed is not None:
        fixed = fixed[contains_xy(domain, *fixed.T)]
        boundary.conform(fixed, shortest / 100, progress)
        return mesh_of(*_delaunay(boundary, fixed, domain))
    inner = lattice(domain, sizing, most, progress)
    inner = inner[cKDTree(boundary.nodes).query(inner)[0] > _CLEARANCE * sizing.at(inner)]
    for done in range(_MOST_ROUNDS):
        progress.advance(1 - 0.8**done)
        boundary.conform(inner[:0], shortest / 100, progress)
        inner = inner[~boundary.encroached_by(inner)[1]]
        nodes, triangles = _delaunay(boundary, inner, domain)
        centres = _centres_of_thin(nodes, triangles, boundary, shortest)
        encroached, encroaching = boundary.encroached_by(centres)
        encroached &= boundary.circles()[1] > shortest
        centres = centres[~encroaching & contains_xy(domain, *centres.T)]
        if not len(centres) and not encroached.any():
            break
        boundary.halve(encroached)
        inner = np.concatenate([inner, centres])
    else:
        boundary.conform(inner[:0], shortest / 100, progress)
        nodes, triangles = _delaunay(boundary, inner[~boundary.encroached_by(inner)[1]], domain)
    return mesh_of(nodes, triangles)


def _delaunay(boundary: _Boundary, inner: Array, domain: BaseGeometry) -> tuple[Array, Array]:
    nodes = np.concatenate([boundary.nodes, inner])
    centre = nodes.mean(axis=0)
    size = np.ptp(nodes, axis=0).max()
    # With these, no straight stretch of the boundary is on the hull, where it would give slivers.
    far = 2 * size * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    triangles = Delaunay(np.concatenate([nodes - centre, far])).simplices
    triangles = triangles[triangles.max(axis=1) < len(nodes)]
    # A triangle with an inner node is inside.
    doubtful = triangles.max(axis=1) < len(boundary.nodes)
    inside = ~doubtful
    inside[doubtful] = contains_xy(domain, *nodes[triangles[doubtful]].mean(axis=1).T)
    return nodes, triangles[inside]


def _centres_of_thin(nodes: Array, triangles: Array, boundary: _Boundary, shortest: float) -> Array:
    """Circumcentres, no two of which lie in each other's circles."""
    corners = nodes[triangles]
    angles = smallest_angles(corners)
    thin = (
        (angles < SMALLEST_ANGLE) & (angles > 1e-6) & (edge_lengths(corners).min(axis=1) > shortest)
    )
    thin[thin] = ~_in_sharp_corner(corners[thin], boundary)
    corners = corners[thin][np.argsort(angles[thin])]
    offsets = _to_circumcentres(corners)
    centres = corners[:, 0] + offsets
    free = np.ones(len(corners), dtype=bool)
    chosen = []
    reached = cKDTree(centres).query_ball_point(centres, np.linalg.norm(offsets, axis=1))
    taken = np.zeros(len(corners), dtype=bool)
    for index, others in enumerate(reached):
        if free[index] and not taken[others].any():
            chosen.append(index)
            taken[index] = True
            free[others] = False
    return centres[chosen]


def _to_circumcentres(corners: Array) -> Array:
    """From each triangle's first corner."""
    first = corners[:, 1] - corners[:, 0]
    second = corners[:, 2] - corners[:, 0]
    first_squared = (first * first).sum(axis=1, keepdims=True)
    second_squared = (second * second).sum(axis=1, keepdims=True)
    perpendicular = (first_squared * second - second_squared * first)[:, ::-1] * [1, -1]
    return perpendicular / (4 * signed_areas(corners)[:, None])


def _in_sharp_corner(corners: Array, boundary: _Boundary) -> Array:
    """Whether a triangle's shortest side spans a corner of the polygon that is itself too sharp."""
    ends = boundary.nodes[np.concatenate([boundary.segments, boundary.segments[:, ::-1]])]
    lengths = edge_lengths(corners)
    rows = np.arange(len(corners))
    side = lengths.argmin(axis=1)
    first = corners[rows, side]
    second = corners[rows, side - 1]
    tree = cKDTree(ends[:, 0])
    first_gap, first_segment = tree.query(first)
    second_gap, second_segment = tree.query(second)
    along = ends[:, 1] - ends[:, 0]
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    across = (second - first) / lengths.min(axis=1, keepdims=True)
    # Its ends lie on two sides that meet at a small angle, and equally far from where they meet.
    first_slant = np.abs((along[first_segment] * across).sum(axis=1))
    second_slant = np.abs((along[second_segment] * across).sum(axis=1))
    sharp = (first_slant > 1e-6) & (first_slant < np.sin(np.radians(SMALLEST_ANGLE)))
    on_boundary = (first_gap == 0) & (second_gap == 0)
    return on_boundary & sharp & (np.abs(first_slant - second_slant) < 1e-6)
