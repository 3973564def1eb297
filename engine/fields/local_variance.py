"""Scales a stationary model's errors to how rough the data are nearby."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Array, chunks, nearest_others
from ..core.progress import NO_PROGRESS
from ..linalg.threads import in_order

# One blunder must not blow up the errors all around it.
_LARGEST_SQUARE = 25.0


class LocalVariance:
    """A weighted mean of the nearest stations' squared leave-one-out z, drawn towards 1.

    The weights fall to zero at the first station left out, so the result has no seams.
    """

    def __init__(
        self, positions: Array, z: Array, neighbours: int = 20, prior_weight: float = 4.0
    ) -> None:
        self._tree = cKDTree(positions)
        self._squares = np.minimum(np.nan_to_num(z**2, nan=1.0), _LARGEST_SQUARE)
        self._count = max(1, min(neighbours + 1, len(z) - 1))
        self._prior_weight = prior_weight

    def at(self, positions: Array) -> Array:
        def work(rows: slice) -> Array:
            return self._smooth(*self._tree.query(positions[rows], np.arange(1, self._count + 1)))

        return np.concatenate(
            [np.empty(0), *in_order(work, chunks(len(positions), 2**13), NO_PROGRESS)]
        )

    def at_stations(self) -> Array:
        """Each from the other stations alone."""
        parts = chunks(self._tree.n, 2**16)
        return np.concatenate(
            [self._smooth(*nearest_others(self._tree, rows, self._count)) for rows in parts]
        )

    def error_scale(self, positions: Array | None) -> Array:
        """The factor on error variances at `positions`, or with None at each station."""
        # Raised, because the model and this scale are estimates too.
        inflation = 1.1 + 5 / len(self._squares)
        return inflation * (self.at_stations() if positions is None else self.at(positions))

    def _smooth(self, distance: Array, nearest: Array) -> Array:
        reach = np.maximum(distance[:, -1:], 1e-30)
        weights = (1 - (distance / reach) ** 2) ** 2
        total = (weights * self._squares[nearest]).sum(axis=1)
        return np.asarray((total + self._prior_weight) / (weights.sum(axis=1) + self._prior_weight))
