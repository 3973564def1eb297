"""A value as a power of a latent normal variable, cut off at its bounds."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import special

from ...core.arrays import Array
from ...core.results import Prediction

# A place that is wet with less probability than this is dry.
_LEAST_WET = 0.05
_NODES, _NODE_WEIGHTS = np.polynomial.hermite_e.hermegauss(9)
_STANDARD_MEANS = np.sinh(np.linspace(-2.9, 7.0, 3000))


@dataclass(frozen=True)
class LatentScale:
    """value = factor × latent ** power, for a latent between 0 and `upper`.

    With an upper bound, power and factor are 1.
    """

    power: float = 1.0
    upper: float = np.inf
    factor: float = 1.0

    def latent(self, values: Array) -> Array:
        return np.asarray(np.maximum(values, 0.0) ** (1 / self.power))

    def sides(self, values: Array) -> Array:
        """-1 where only "at most" is known of the latent, 1 for "at least", and else 0."""
        return (values >= self.upper).astype(int) - (values <= 0)

    def value(self, latent: Array) -> Array:
        return np.asarray(self.factor * np.clip(latent, 0, self.upper) ** self.power)

    def mean(self, mean: Array, variance: Array) -> Array:
        """Of the value, from the latent's mean and variance. Exactly 0 where it is dry."""
        sd = np.sqrt(variance) + 1e-150
        is_dry = mean < special.ndtri(_LEAST_WET) * sd
        return np.where(is_dry, 0.0, self._moment(mean, sd, 1).clip(0, self.upper))

    def prediction(self, mean: Array, variance: Array, noise: Array, scale: Array) -> Prediction:
        """The field is the mean of what gauges would read. `scale` multiplies both variances.

        It widens only the errors: the estimate must not grow with them.
        """
        estimate = self.mean(mean, variance + noise)
        sd = np.sqrt(scale * variance)
        noise_sd = np.sqrt(scale * noise) + 1e-150
        field_squares = sum(
            weight * (self._moment(mean + node * sd, noise_sd, 1) - estimate) ** 2
            for node, weight in zip(_NODES, _NODE_WEIGHTS / _NODE_WEIGHTS.sum())
        )
        total_sd = np.hypot(sd, noise_sd)
        squares = self._moment(mean, total_sd, 2) + estimate**2
        squares -= 2 * estimate * self._moment(mean, total_sd, 1)
        return Prediction(
            estimate, np.sqrt(field_squares), np.sqrt(np.maximum(squares, field_squares))
        )

    def _moment(self, mean: Array, sd: Array, order: int) -> Array:
        """The expectation of the value to that power."""
        result = self.factor**order * _positive_moment(mean, sd, order * self.power)
        if np.isinf(self.upper):
            return result
        beyond = _positive_moment(mean - self.upper, sd, 1)
        if order == 2:
            beyond = _positive_moment(mean - self.upper, sd, 2) + 2 * self.upper * beyond
        return result - beyond


def _positive_moment(mean: Array, sd: Array, power: float) -> Array:
    """E[max(Z, 0) ** power] for a normal Z."""
    ratio = mean / sd
    squared_size = np.maximum(mean, 0.0) ** 2 + sd**2
    relative = np.interp(ratio, _STANDARD_MEANS, _moment_table(power), 0.0, 1.0)
    return np.asarray(squared_size ** (power / 2) * relative)


@lru_cache(maxsize=16)
def _moment_table(power: float) -> Array:
    """For a standard deviation of 1, over what grows with the mean, so that it tends to 1."""
    deviates = np.linspace(-9, 9, 3601)
    weights = np.exp(-(deviates**2) / 2)
    moments = [np.maximum(each + deviates, 0.0) ** power @ weights for each in _STANDARD_MEANS]
    return np.asarray(moments / weights.sum() / np.hypot(_STANDARD_MEANS.clip(0), 1.0) ** power)
