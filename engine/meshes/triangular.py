"""Well-shaped triangles that follow a polygon: Delaunay refinement, many points at a time.

A piece of the boundary is an edge of the Delaunay triangulation if no node lies in the circle that
has it as a diameter, so pieces are split until that holds. A thin triangle gets a node at the
centre of its circumcircle, unless that would lie in such a circle: then the piece is split.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.spatial import Delaunay, cKDTree

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.mask import contains_xy, rings
from ..core.progress import Progress
from .mesh import Mesh, edge_lengths, signed_areas, smallest_angles
from .sizing import Sizing, lattice

SMALLEST_ANGLE = 25.0
_MOST_ROUNDS = 40
# Shares of the spacing: how far the outline may move, and the shortest edge worth mending.
_TOLERANCE = 0.02
_SHORTEST = 1 / 200


class _Boundary:
    """Nodes, and the pieces between them. The first `corners` nodes are the polygon's own."""

    def __init__(self, domain: Any, sizing: Sizing, most: int) -> None:
        outlines = list(rings(domain))
        ends = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in outlines])
        self.nodes, pieces = np.unique(ends.reshape(-1, 2), axis=0, return_inverse=True)
        self.pieces, self.corners, self._most = pieces.reshape(-1, 2), len(self.nodes), most
        self.pieces = self.pieces[self.pieces[:, 0] != self.pieces[:, 1]]
        while True:
            middles, radii = self.circles()
            parts = np.round(2 * radii / sizing.at(middles))
            if parts.max() < 2:
                return
            self._split(parts >= 2, (parts // 2 / np.maximum(parts, 1))[parts >= 2])

    def circles(self) -> tuple[Array, Array]:
        ends = self.nodes[self.pieces]
        return ends.mean(axis=1), np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) / 2

    def encroached_by(self, points: Array) -> tuple[Array, Array]:
        """Which pieces have one of the points in their circle, and which points those are."""
        middles, radii = self.circles()
        found = cKDTree(points).query_ball_point(middles, radii * (1 + 1e-9))
        guilty = np.zeros(len(points), dtype=bool)
        guilty[[index for indices in found for index in indices]] = True
        return np.array([bool(indices) for indices in found]), guilty

    def conform(self, fixed: Array, shortest: float, progress: Progress) -> None:
        """Split pieces until no node of the boundary, nor of `fixed`, is in their circles."""
        while True:
            progress.check()
            middles, radii = self.circles()
            tree = cKDTree(np.concatenate([self.nodes, fixed]))
            crowded = tree.query_ball_point(middles, radii * (1 + 1e-9), return_length=True) > 2
            crowded &= radii > shortest
            if not crowded.any():
                return
            self.halve(crowded)

    def halve(self, chosen: Array) -> None:
        """Beside a corner, at a power of two from it: else its sides split each other for ever."""
        length = 2 * self.circles()[1][chosen]
        at_start, at_end = (self.pieces[chosen] < self.corners).T
        share = 2 ** np.round(np.log2(length / 2)) / length
        self._split(chosen, np.where(at_start == at_end, 0.5, np.where(at_start, share, 1 - share)))

    def _split(self, chosen: Array, shares: Array) -> None:
        start, end = self.pieces[chosen].T
        added = np.arange(len(start)) + len(self.nodes)
        points = self.nodes[start] + shares[:, None] * (self.nodes[end] - self.nodes[start])
        self.nodes = np.concatenate([self.nodes, points])
        halves = np.column_stack([start, added]), np.column_stack([added, end])
        self.pieces = np.concatenate([self.pieces[~chosen], *halves])
        if len(self.nodes) > self._most / 4:
            raise InputError(
                f"The mask's outline takes over {self._most // 4:,} nodes. Raise SPACING, "
                "or remove slivers and hairline gaps from the mask."
            )


def triangulate(
    domain: Any, sizing: Sizing, most: int, progress: Progress, fixed: Array | None = None
) -> Mesh:
    """With `fixed` nodes, those are the only ones inside, whatever the triangles' shapes."""
    tolerance, shortest = _TOLERANCE * sizing.finest, _SHORTEST * sizing.finest
    domain = domain.simplify(tolerance, preserve_topology=True)
    boundary = _Boundary(domain, sizing, most)
    if fixed is not None:
        fixed = fixed[contains_xy(domain, *fixed.T)]
        boundary.conform(fixed, shortest / 100, progress)
        return Mesh.of_triangles(*_delaunay(boundary, fixed, domain), 2 * tolerance)
    inner = lattice(domain, sizing, most, progress)
    inner = inner[cKDTree(boundary.nodes).query(inner)[0] > 0.6 * sizing.at(inner)]
    for done in range(_MOST_ROUNDS):
        progress.advance(1 - 0.8**done)
        boundary.conform(inner[:0], shortest / 100, progress)
        inner = inner[~boundary.encroached_by(inner)[1]]
        nodes, triangles = _delaunay(boundary, inner, domain)
        centres = _centres_of_thin(nodes, triangles, boundary, shortest)
        crowded, guilty = boundary.encroached_by(centres)
        crowded &= boundary.circles()[1] > shortest
        centres = centres[~guilty & contains_xy(domain, *centres.T)]
        if not len(centres) and not crowded.any():
            break
        boundary.halve(crowded)
        inner = np.concatenate([inner, centres])
    return Mesh.of_triangles(nodes, triangles, 2 * tolerance)


def _delaunay(boundary: _Boundary, inner: Array, domain: Any) -> tuple[Array, Array]:
    nodes = np.concatenate([boundary.nodes, inner])
    centre, size = nodes.mean(axis=0), np.ptp(nodes, axis=0).max()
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
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    turned = (a * a).sum(axis=1, keepdims=True) * b - (b * b).sum(axis=1, keepdims=True) * a
    offsets = turned[:, ::-1] * [1, -1] / (4 * signed_areas(corners)[:, None])
    centres, free = corners[:, 0] + offsets, np.ones(len(corners), dtype=bool)
    chosen = []
    reached = cKDTree(centres).query_ball_point(centres, np.linalg.norm(offsets, axis=1))
    taken = np.zeros(len(corners), dtype=bool)
    for index, others in enumerate(reached):
        if free[index] and not taken[others].any():
            chosen.append(index)
            taken[index], free[others] = True, False
    return centres[chosen]


def _in_sharp_corner(corners: Array, boundary: _Boundary) -> Array:
    """Whether a triangle's shortest side spans a corner of the polygon that is itself too sharp."""
    ends = boundary.nodes[np.concatenate([boundary.pieces, boundary.pieces[:, ::-1]])]
    lengths = edge_lengths(corners)
    rows, side = np.arange(len(corners)), lengths.argmin(axis=1)
    first, second = corners[rows, side], corners[rows, side - 1]
    tree = cKDTree(ends[:, 0])
    (gap_a, a), (gap_b, b) = tree.query(first), tree.query(second)
    along = ends[:, 1] - ends[:, 0]
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    across = (second - first) / lengths.min(axis=1, keepdims=True)
    # Its ends lie on two sides that meet at a small angle, and equally far from where they meet.
    slant_a, slant_b = (np.abs((along[end] * across).sum(axis=1)) for end in (a, b))
    sharp = (slant_a > 1e-6) & (slant_a < np.sin(np.radians(SMALLEST_ANGLE)))
    return (gap_a == 0) & (gap_b == 0) & sharp & (np.abs(slant_a - slant_b) < 1e-6)
