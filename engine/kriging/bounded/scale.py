"""A value as a power of a latent normal variable, cut off at its bounds."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from ...core.arrays import Array
from ...core.results import Z_95, Distribution, Prediction, standardised

# A place that is wet with less probability than this is dry.
_LEAST_WET = 0.05
_FARTHEST_DEVIATE = 9.0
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


class Latent(NamedTuple):
    """The latent field behind the prediction `original`. `factor` is the scale on its variances."""

    scale: LatentScale
    original: Prediction
    mean: Array
    variance: Array
    noise: Array
    factor: Array
    has_wet_stations: bool

    def distribution(self) -> Distribution:
        return _Censored(0.0, self.scale.upper, of_measurement=True, latent=self)

    def sd(self, result: Prediction, of_measurement: bool) -> Array:
        """What the prediction's error has grown by since, as with classes, is added to it."""
        own = self.factor * (self.variance + self.noise if of_measurement else self.variance)
        added = np.sqrt(np.maximum(result.sd**2 - self.original.sd**2, 0.0))
        low, high = (self.scale.latent(result.estimate + each) for each in (0.0, added))
        return np.sqrt(own + (high - low) ** 2)

    def value(self, deviates: Array | float, sd: Array, of_measurement: bool) -> Array:
        """A measurement is the latent's value, and the field is the mean of measurements there."""
        normal = self.mean + deviates * sd
        if of_measurement:
            return self.scale.value(normal)
        return self.scale.mean(normal, self.factor * self.noise)


@dataclass(frozen=True, eq=False)
class _Censored(Distribution):
    latent: Any = None

    def values(self, result: Prediction, deviates: Array | float, of_measurement: bool) -> Array:
        values = self.latent.value(deviates, self.latent.sd(result, of_measurement), of_measurement)
        # Where rain is unlikely its mean may lie beyond a quantile, but not beyond the usual ones.
        lowest = np.where(deviates > Z_95 - 1e-9, result.estimate, -np.inf)
        highest = np.where(deviates < 1e-9 - Z_95, result.estimate, np.inf)
        return np.asarray(values.clip(lowest, highest))

    def deviates(self, result: Prediction, values: Array | float, of_measurement: bool) -> Array:
        latent = self.latent
        sd = latent.sd(result, of_measurement)
        if of_measurement:
            normal = latent.scale.latent(np.asarray(values) / latent.scale.factor)
            return standardised(normal - latent.mean, sd)
        # By bisection.
        found = 0 * latent.mean
        for step in _FARTHEST_DEVIATE / 2.0 ** np.arange(1, 32):
            found = found + np.where(latent.value(found, sd, False) > values, -step, step)
        return np.asarray(found)

    def realisations(self, result: Prediction, deviates: Array) -> Array:
        """The scale on the errors must not raise their mean, as it does not raise the estimate."""
        latent = self.latent
        values = latent.scale.mean(latent.mean + deviates * latent.sd(result, False), latent.noise)
        if not latent.has_wet_stations:
            values = np.where(result.estimate == 0, 0.0, values)
        return np.asarray(values.clip(self.lower, self.upper))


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
