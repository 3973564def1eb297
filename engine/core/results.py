"""What every field gives: predictions, and its validation."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from .arrays import Array

Z_95 = 1.959963984540054


@dataclass(frozen=True, eq=False)
class Prediction:
    """The estimate, its standard error `sd`, and `sd_obs` for a new, noisy measurement."""

    estimate: Array
    sd: Array
    sd_obs: Array


@dataclass(frozen=True, eq=False)
class Validation:
    """Each station as predicted without it; `sd` includes its noise.

    Stations that could not be predicted are NaN, and do not count in the scores.
    """

    observed: Array
    estimate: Array
    sd: Array

    @property
    def z(self) -> Array:
        """Observed minus estimated, in standard deviations."""
        residual = self.observed - self.estimate
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where((residual == 0) & (self.sd == 0), 0.0, residual / self.sd)

    @property
    def rmse(self) -> float:
        return float(np.sqrt(self._mean((self.estimate - self.observed) ** 2)))

    @property
    def bias(self) -> float:
        """The mean of estimated minus observed."""
        return self._mean(self.estimate - self.observed)

    @property
    def coverage(self) -> float:
        """The share of stations inside their 95 % interval."""
        return self._mean(np.abs(self.z) <= Z_95)

    @property
    def crps(self) -> float:
        """The mean continuous ranked probability score of the normal predictions."""
        z = np.clip(self.z, -40, 40)
        density = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
        miss = (self.observed - self.estimate) * (2 * ndtr(z) - 1)
        return self._mean(miss + self.sd * (2 * density - 1 / np.sqrt(np.pi)))

    def _mean(self, scores: Array) -> float:
        scored = np.isfinite(self.estimate)
        return float(np.mean(scores[scored])) if scored.any() else float("nan")


def significant_sign(estimate: Array, sd: Array) -> Array:
    """-1 or 1 where the 95 % interval leaves out 0, and else 0."""
    return np.asarray(np.sign(estimate) * (np.abs(estimate) > Z_95 * sd) + 0.0)
