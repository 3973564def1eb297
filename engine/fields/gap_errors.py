"""How errors grow with the gap to the nearest station, as held-out squares of stations show it.

The constants come from the seeds below 100 of benchmarks/tracks.py.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Array

_NODES = 8
# In the logarithm of the gap. The errors themselves change faster with it than their ratio does.
_RATIO_BANDWIDTH = 0.5
_ERROR_BANDWIDTH = 0.25
_DOUBT = 1.5
_SHARE_OF_SEEN_ERROR = 0.8


class HeldOut(NamedTuple):
    """Stations that were `gaps` from the rest. Those in one of the `squares` err much alike.

    `squared_errors` are the squared residuals less the noise's variance.
    """

    gaps: Array
    squares: Array
    squared_z: Array
    squared_errors: Array


class GapErrors(NamedTuple):
    """At some `log_gaps`: a factor on the model's variance, and the least variance.

    Tracks tell a model little about the direction across them, so it may be too sure there while
    it is right on average. The least variance holds in every direction.
    """

    log_gaps: Array
    factors: Array
    least_variances: Array

    @classmethod
    def fit(cls, held_out: HeldOut, spacing: float) -> GapErrors:
        """Within the stations' `spacing`, leave-one-out has done the work."""
        log_gaps = np.log(np.maximum(held_out.gaps, spacing))
        nodes = np.linspace(np.log(spacing), log_gaps.max() + 1e-9, _NODES)
        factors = [1.0]
        least = [0.0]
        for node in nodes[1:]:
            weights = _weights(log_gaps - node, _RATIO_BANDWIDTH)
            by_square = np.bincount(held_out.squares, weights)
            independent = 1 / (by_square @ by_square)
            # Raised, because it is an estimate from so many squares.
            factors.append(weights @ held_out.squared_z * (1 + _DOUBT / independent))
            weights = _weights(log_gaps - node, _ERROR_BANDWIDTH)
            least.append(float(weights @ held_out.squared_errors))
        return cls(nodes, np.maximum(factors, 1.0), _SHARE_OF_SEEN_ERROR * np.maximum(least, 0.0))

    def widened(self, variance: Array, gaps: Array, of_points: bool = True) -> Array:
        """The least variance is that of a value at a point, not of a block's mean or a slope."""
        log_gaps = np.log(np.maximum(gaps, 1e-300))
        variance = variance * np.interp(log_gaps, self.log_gaps, self.factors)
        if not of_points:
            return np.asarray(variance)
        least = np.interp(log_gaps, self.log_gaps, self.least_variances)
        return np.asarray(np.maximum(variance, least))


def _weights(distances: Array, bandwidth: float) -> Array:
    weights = np.exp(-0.5 * (distances / bandwidth) ** 2) + 1e-30
    return np.asarray(weights / weights.sum())
