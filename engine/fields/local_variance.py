"""Scales a stationary model's errors to the local roughness of the data."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy.ndimage import map_coordinates
from scipy.spatial import cKDTree

from ..core.arrays import Array, chunks, nearest_others, spread_sample
from ..core.progress import NO_PROGRESS
from ..linalg.threads import in_order
from .gap_errors import GapErrors

# So that one outlier does not inflate the errors all around it.
_LARGEST_SQUARED_Z = 25.0
_FEWEST_FOR_A_LATTICE = 2000
_NODES_A_REACH = 14


class LocalVariance:
    """A weighted mean of the nearest stations' squared leave-one-out z, shrunk towards 1.

    The weights fall to zero at the first station left out, so the result is continuous.
    """

    def __init__(
        self, positions: Array, z: Array, neighbours: int = 20, prior_weight: float = 4.0
    ) -> None:
        self._tree = cKDTree(positions)
        self._squared_z = np.minimum(np.nan_to_num(z**2, nan=1.0), _LARGEST_SQUARED_Z)
        self._neighbours = max(1, min(neighbours + 1, len(z) - 1))
        self._prior_weight = prior_weight
        self.gap_errors: GapErrors | None = None

    def at(self, positions: Array) -> Array:
        """Many places close together on a plane are interpolated from a fine lattice."""
        if len(positions) < _FEWEST_FOR_A_LATTICE or positions.shape[1] != 2 or not self._pitch:
            return self._exactly(positions)
        along = np.ascontiguousarray(positions.T) / self._pitch
        first = np.floor(along.min(axis=1))
        shape = np.floor(along.max(axis=1)) - first + 2
        if not shape.prod() < len(positions) / 1.5:
            return self._exactly(positions)
        nodes = (np.indices(shape.astype(int)).reshape(2, -1).T + first) * self._pitch
        at_nodes = self._exactly(nodes).reshape(shape.astype(int))
        return np.asarray(map_coordinates(at_nodes, along - first[:, None], order=1))

    @cached_property
    def _pitch(self) -> float:
        """The lattice's, from how far the neighbours reach where the stations are dense."""
        some = self._tree.data[spread_sample(self._tree.n, 500)]
        reach = self._tree.query(some, [self._neighbours])[0]
        return float(np.quantile(reach, 0.05)) / _NODES_A_REACH

    def _exactly(self, positions: Array) -> Array:
        ranks = np.arange(1, self._neighbours + 1)

        def at_rows(rows: slice) -> Array:
            return self._weighted_mean(*self._tree.query(positions[rows], ranks))

        parts = in_order(at_rows, chunks(len(positions), 2**13), NO_PROGRESS)
        return np.concatenate([np.empty(0), *parts])

    def at_stations(self) -> Array:
        """Each from the other stations alone."""
        parts = chunks(self._tree.n, 2**16)
        return np.concatenate(
            [
                self._weighted_mean(*nearest_others(self._tree, rows, self._neighbours))
                for rows in parts
            ]
        )

    def error_scale(self, positions: Array | None) -> Array:
        """The factor on error variances at `positions`, or with None at each station."""
        # Raised, because the model and this scale are estimates too.
        inflation = 1.1 + 5 / len(self._squared_z)
        return inflation * (self.at_stations() if positions is None else self.at(positions))

    def widened(self, variance: Array, positions: Array, of_points: bool = True) -> Array:
        """The scaled `variance` of the noise-free field, allowing for gaps between clusters."""
        if self.gap_errors is None:
            return variance
        return self.gap_errors.widened(variance, self._tree.query(positions)[0], of_points)

    def _weighted_mean(self, distance: Array, nearest: Array) -> Array:
        radius = np.maximum(distance[:, -1:], 1e-30)
        weights = (1 - (distance / radius) ** 2) ** 2
        total = (weights * self._squared_z[nearest]).sum(axis=1)
        return np.asarray((total + self._prior_weight) / (weights.sum(axis=1) + self._prior_weight))
