"""VERA's fingerprints: known patterns, such as the terrain, whose weights are estimated.

A variable weight is a constant plus a smooth field: a Matérn 3/2 process with a range of a quarter
of the stations' extent, carried by up to 40 knots. Far from them it returns to the constant.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.spatial.distance import cdist

from ..core.arrays import Array, compact_groups
from ..core.errors import InputError
from ..core.frame import diameter
from ..core.observations import Locations, predictor_columns, predictor_names
from ..covariance.correlations import correlation
from ..linalg.penalised import Penalty

_MOST_KNOTS = 40


class Fingerprints:
    """Each has `width` dense unknowns, of which the first is its constant weight."""

    def __init__(self, stations: Locations, positions: Array, variable: bool) -> None:
        self.names = predictor_names(stations)
        self._stations, self._positions = stations, positions
        values = predictor_columns(stations, stations)
        # The field's level is free, so only departures from the mean say anything about a weight.
        self.centre, spread = values.mean(axis=0), values.std(axis=0)
        self.scale = np.where(spread > 1e-12 * np.abs(self.centre), spread, np.inf)
        self._range, self._knots = diameter(positions) / 4, positions[:0]
        self._whitener = np.empty((0, 0))
        if variable and self.names and self._range:
            groups = compact_groups(positions, max(3, -(-len(positions) // _MOST_KNOTS)))
            self._knots = np.array([positions[group].mean(axis=0) for group in groups])
            among = self._correlations(self._knots) + 1e-8 * np.eye(len(groups))
            self._whitener = np.linalg.inv(np.linalg.cholesky(among))
        self.width = 1 + len(self._knots)

    def basis(self, positions: Array) -> Array:
        """What takes one fingerprint's unknowns to its scaled weight at the positions."""
        smooth = self._correlations(positions) @ self._whitener.T
        return np.column_stack([np.ones(len(positions)), smooth])

    def columns(self, locations: Locations, positions: Array) -> Array:
        """The dense part of the design; NaN where a fingerprint is missing."""
        scaled = (predictor_columns(locations, self._stations) - self.centre) / self.scale
        columns = scaled[:, :, None] * self.basis(positions)[:, None, :]
        return columns.reshape(len(positions), len(self.names) * self.width)

    def penalties(self, first: int) -> list[Penalty]:
        knots = len(self._knots)
        return [
            Penalty(
                sparse.identity(knots, format="csr"),
                first + index * self.width + 1,
                knots,
                3.0,
                1e-4,
                1e5,
            )
            for index in range(len(self.names) if knots else 0)
        ]

    def require_distinct(self, part: Array, tilts_freely: Array, kind: str = "fingerprint") -> None:
        """Refuse a fingerprint that is, at the stations, a plane or a mix of the others."""
        scaled = self.columns(self._stations, self._positions)[:, :: self.width]
        flat, left = scaled.copy(), scaled.copy()
        for index, tilts in enumerate(tilts_freely):
            rows = part == index
            flat[rows] -= scaled[rows].mean(axis=0)
            offsets = self._positions[rows] - self._positions[rows].mean(axis=0)
            left[rows] = _unexplained(flat[rows], offsets) if tilts else flat[rows]
        for index, name in enumerate(self.names):
            if _is_nothing(flat[:, index]):
                cause = "is the same at all stations" + " of each part" * (len(tilts_freely) > 1)
            elif _is_nothing(left[:, index]):
                cause = "cannot be told from a plane at the stations"
            elif _is_nothing(_unexplained(left[:, index], left[:, :index])):
                shares = np.linalg.lstsq(left[:, :index], left[:, index], rcond=None)[0]
                twins = [
                    f"'{other}'" for other, share in zip(self.names, shares) if abs(share) > 1e-3
                ]
                cause = f"cannot be told from {' and '.join(twins)} at the stations"
            else:
                continue
            raise InputError(
                f"The {kind} '{name}' {cause}, so its weight cannot be found. Leave it out."
            )

    def _correlations(self, positions: Array) -> Array:
        return correlation("matern32").value(cdist(positions, self._knots) / (self._range or 1.0))


def _unexplained(values: Array, columns: Array) -> Array:
    if not (columns.shape[1] and values.size):
        return values
    return values - columns @ np.linalg.lstsq(columns, values, rcond=None)[0]


def _is_nothing(scaled: Array) -> bool:
    """Generous enough for what single precision and resampling leave of an exact relation."""
    return bool(np.sqrt(np.mean(scaled**2)) < 1e-3)
