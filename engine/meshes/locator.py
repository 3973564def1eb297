"""Finds the face that a point lies in, and its corners' weights there."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Array

# A weight this far below 0 is still rounding, and the point inside the face.
_ROUNDING = 1e-7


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
