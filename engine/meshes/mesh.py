"""A mesh in a metric frame: on a plane, or on the sphere with three coordinates a node."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..core.arrays import Array, Sparse
from ..core.errors import InputError
from ..core.language import tr
from .locator import Locator

MOST_NODES = 2_000_000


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
