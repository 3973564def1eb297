"""A mesh in a metric frame: on a plane, or on the sphere with three coordinates a node."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..core.arrays import Array, Sparse
from ..core.errors import InputError
from ..core.language import tr

MOST_NODES = 2_000_000
# A weight this far below 0 is still rounding, and the point inside the face.
_ROUNDING = 1e-7


def require_few_nodes(count: float, spacing: float, most: int = MOST_NODES) -> None:
    if count > most:
        message = tr(
            "A `spacing` of {spacing:.4g} makes about {count:,.0f} nodes or more, and the limit is "
            "{limit:,}. Try {advised:.2g} or more; it is in metres."
        )
        advised = 1.1 * spacing * (count / most) ** 0.5
        raise InputError(message.format(spacing=spacing, count=count, limit=most, advised=advised))


@dataclass(frozen=True, eq=False)
class MetricMesh:
    """`faces` are triangles, or rectangles from their lower left corner, anticlockwise.

    Points up to `tolerance` outside it still count as on it.
    """

    positions: Array
    faces: Array
    tolerance: float = 0.0

    @classmethod
    def of_faces(cls, positions: Array, faces: Array, tolerance: float = 0.0) -> MetricMesh:
        """Without the nodes that no face uses."""
        used, renumbered = np.unique(faces, return_inverse=True)
        return cls(positions[used], renumbered.reshape(faces.shape), tolerance)

    @classmethod
    def of_triangles(cls, positions: Array, triangles: Array, tolerance: float = 0.0) -> MetricMesh:
        """Turns them anticlockwise, and drops those without area."""
        corners = positions[triangles]
        area = signed_areas(corners)
        has_area = np.abs(area) > 1e-12 * (edge_lengths(corners).max(axis=1, initial=0)) ** 2
        turned = np.where((area < 0)[:, None], triangles[:, ::-1], triangles)
        return cls.of_faces(positions, turned[has_area], tolerance)

    def __len__(self) -> int:
        return len(self.positions)

    @property
    def spherical(self) -> bool:
        return bool(self.positions.shape[1] == 3)

    @property
    def rectangular(self) -> bool:
        return bool(self.faces.shape[1] == 4)

    @cached_property
    def incidence(self) -> Sparse:
        """A row for each face, true at its nodes."""
        ends = np.arange(0, self.faces.size + 1, self.faces.shape[1])
        entries = np.ones(self.faces.size, dtype=bool), self.faces.flatten(), ends
        return sparse.csr_matrix(entries, shape=(len(self.faces), len(self)))

    @cached_property
    def adjacency(self) -> Sparse:
        """Which nodes share a face; each does with itself."""
        return (self.incidence.T @ self.incidence).tocsr()

    @cached_property
    def face_areas(self) -> Array:
        return signed_areas(self.positions[self.faces[:, :3]]) * (2 if self.rectangular else 1)

    @cached_property
    def node_areas(self) -> Array:
        return self.incidence.T @ self.face_areas / self.faces.shape[1]

    @cached_property
    def node_spacings(self) -> Array:
        """The mean length of the sides of each node's faces."""
        sides = edge_lengths(self.positions[self.faces]).mean(axis=1)
        return (self.incidence.T @ sides) / np.bincount(self.faces.ravel())

    @cached_property
    def parts(self) -> Array:
        """For each node, the number of the connected part that it is in."""
        return connected_components(self.adjacency, directed=False)[1]

    @cached_property
    def locator(self) -> Locator:
        return Locator(self.positions, self.faces, self.tolerance)

    def parts_at(self, points: Array) -> Array:
        """The part that each point lies on, or -1."""
        face = self.locator.locate(points)[0]
        return np.where(face >= 0, self.parts[self.faces[face, 0]], -1)

    def __str__(self) -> str:
        if self.rectangular:
            text = tr("{nodes:,} nodes and {faces:,} rectangles, the finer ones {width} wide")
        else:
            text = tr("{nodes:,} nodes and {faces:,} triangles, the finer ones {width} wide")
        spacing = np.quantile(self.node_spacings, 0.25)
        width = f"{spacing:.0f}" if spacing >= 100 else f"{spacing:.3g}"
        return text.format(nodes=len(self), faces=len(self.faces), width=width)


def edge_lengths(corners: Array) -> Array:
    """For each face and corner, the side from the corner before."""
    return np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)


def signed_areas(corners: Array) -> Array:
    """Of triangles; positive for anticlockwise, seen from above."""
    first = corners[:, 1] - corners[:, 0]
    second = corners[:, 2] - corners[:, 0]
    if corners.shape[2] == 2:
        return (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2
    normal = np.cross(first, second)
    return np.linalg.norm(normal, axis=1) * np.sign((normal * corners[:, 0]).sum(axis=1)) / 2


def smallest_angles(corners: Array) -> Array:
    """Of triangles, in degrees."""
    _, middle, longest = np.sort(edge_lengths(corners), axis=1).T
    sine = 2 * np.abs(signed_areas(corners)) / (middle * longest)
    return np.degrees(np.arcsin(np.minimum(sine, 1.0)))


class _SizeClass(NamedTuple):
    """Faces of like radius, a tree of their centres, and how far from one a point may lie."""

    faces: Array
    centres: cKDTree
    reach: float


class Locator:
    """A face can only hold points within its radius of its centre.

    Faces of like radius share a tree, so that a few large ones do not widen every search.
    """

    def __init__(self, positions: Array, faces: Array, tolerance: float) -> None:
        self._positions = positions
        self._faces = faces
        self._tolerance = tolerance
        self._spherical = positions.shape[1] == 3
        corners = positions[faces]
        centres = corners.mean(axis=1)
        radii = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1)
        sizes = np.floor(np.log2(radii))
        self._classes: list[_SizeClass] = []
        for size in np.unique(sizes):
            members = np.flatnonzero(sizes == size)
            # The sphere bulges above a face.
            reach = radii[members].max() * (1.5 if self._spherical else 1.001) + tolerance
            self._classes.append(_SizeClass(members, cKDTree(centres[members]), reach))

    def locate(self, points: Array) -> tuple[Array, Array]:
        """Each point's face, -1 if it has none, and barycentric or bilinear weights."""
        face = np.full(len(points), -1)
        gap = np.full(len(points), np.inf)
        for members, tree, reach in self._classes:
            pending = np.flatnonzero((gap > 0) & np.isfinite(points).all(axis=1))
            count = 1
            while len(pending):
                # From the nearest again: two queries may order equally near faces differently.
                ranks = np.arange(1, count + 1)
                nearest = tree.query(points[pending], ranks, distance_upper_bound=reach)[1]
                for column in nearest.T:
                    unplaced = (column < tree.n) & (gap[pending] > 0)
                    rows = pending[unplaced]
                    candidates = members[column[unplaced]]
                    found = self._gaps(points[rows], candidates)
                    better = found < gap[rows]
                    face[rows[better]] = candidates[better]
                    gap[rows[better]] = found[better]
                pending = pending[(nearest[:, -1] < tree.n) & (gap[pending] > 0)]
                count *= 4
        face[gap > self._tolerance] = -1
        weights = np.zeros((len(points), self._faces.shape[1]))
        weights[face >= 0] = self._weights(points[face >= 0], face[face >= 0])
        return face, weights

    def _weights(self, points: Array, faces: Array) -> Array:
        corners = self._positions[self._faces[faces]]
        if self._faces.shape[1] == 4:
            x, y = ((points - corners[:, 0]) / (corners[:, 2] - corners[:, 0])).T
            return np.column_stack([(1 - x) * (1 - y), x * (1 - y), x * y, (1 - x) * y])
        # A corner's weight is the area that the point spans with the opposite side.
        offsets = corners - points[:, None]
        ahead = np.roll(offsets, -1, axis=1)
        behind = np.roll(offsets, -2, axis=1)
        if self._spherical:
            opposite = np.einsum("ijk,ik->ij", np.cross(ahead, behind), points)
        else:
            opposite = ahead[..., 0] * behind[..., 1] - ahead[..., 1] * behind[..., 0]
        return opposite / np.abs(opposite.sum(axis=1, keepdims=True))

    def _gaps(self, points: Array, faces: Array) -> Array:
        """0 inside the face, else the distance to it."""
        outside = self._weights(points, faces).min(axis=1) < -_ROUNDING
        gaps = np.where(outside, np.inf, 0.0)
        if self._tolerance:
            corners = self._positions[self._faces[faces[outside]]]
            sides = np.roll(corners, 1, axis=1) - corners
            offsets = points[outside, None] - corners
            along = ((offsets * sides).sum(axis=2) / (sides**2).sum(axis=2)).clip(0, 1)
            gaps[outside] = np.linalg.norm(offsets - along[..., None] * sides, axis=2).min(axis=1)
        return gaps
