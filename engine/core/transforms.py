"""Transforms of the values, and their unbiased back-transforms.

The back-transform takes the normal distribution N(mean, variance) of the noise-free transformed
field, and the noise's variance. Its estimate is the mean of what an instrument would read.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from .arrays import Array
from .errors import InputError
from .language import tr
from .results import Distribution, Prediction, changed, standardised

Transform = Literal["none", "log", "sqrt"]
TRANSFORMS: tuple[Transform, ...] = get_args(Transform)

# An instrument near its zero gives a few readings below it.
_MOST_STRAY_SHARE = 0.01


def allows(transform: Transform, values: Array) -> bool:
    return not outside_domain(transform, values).any()


def with_strays_raised(transform: Transform, values: Array) -> Array:
    """With those that the transform does not allow raised into its domain, if they are few."""
    outside = outside_domain(transform, values)
    if not are_strays(outside):
        return values
    floor = np.quantile(values[~outside], _MOST_STRAY_SHARE / 2) / 2 if transform == "log" else 0.0
    return np.where(outside, floor, values)


def are_strays(outside: Array) -> bool:
    return bool(0 < outside.sum() <= _MOST_STRAY_SHARE * len(outside))


def outside_domain(transform: Transform, values: Array) -> Array:
    return {"none": values < -np.inf, "log": values <= 0, "sqrt": values < 0}[transform]


def forward(transform: Transform, values: Array, sd: Array) -> tuple[Array, Array]:
    """The transformed values and their errors."""
    outside = outside_domain(transform, values)
    if outside.any():
        if values.min() == 0:
            template = tr(
                "`transform`={name} is not defined for {count} of the values, such as {value:g}. "
                "Choose sqrt, which allows 0, or none."
            )
        else:
            template = tr(
                "`transform`={name} is not defined for {count} of the values, such as {value:g}. "
                "Choose none."
            )
        message = template.format(name=transform, count=outside.sum(), value=values[outside][0])
        raise InputError(message, argument="transform")
    if transform == "log":
        return np.log(values), np.sqrt(np.log1p((sd / values) ** 2))
    if transform == "sqrt":
        return np.sqrt(values), (np.sqrt(values + sd) - np.sqrt(np.maximum(values - sd, 0))) / 2
    return values, sd


def log_jacobian(transform: Transform, values: Array) -> float:
    """The summed log-derivative, which makes likelihoods under different transforms compare."""
    if transform == "none":
        return 0.0
    # A zero stands for anything below the smallest value seen.
    logarithms = np.log(np.maximum(values, values[values > 0].min() / 4))
    return float(-(logarithms if transform == "log" else logarithms / 2 + np.log(2)).sum())


def back_transform(transform: Transform, mean: Array, variance: Array, noise: Array) -> Prediction:
    total = variance + noise
    if transform == "log":
        with np.errstate(over="ignore"):
            estimate = np.exp(mean + total / 2)
            errors = [estimate * np.sqrt(np.expm1(part)) for part in (variance, total)]
    elif transform == "sqrt":
        square = np.maximum(mean, 0.0) ** 2
        estimate = square + total
        errors = [np.sqrt(4 * square * part + 2 * part**2) for part in (variance, total)]
    else:
        estimate = mean
        errors = [np.sqrt(variance), np.sqrt(total)]
    return changed(Prediction(estimate, *errors), _distribution=distribution_of(transform))


def distribution_of(transform: Transform) -> Distribution:
    return Distribution() if transform == "none" else _BackTransformed(0.0, transform=transform)


@dataclass(frozen=True, eq=False)
class _BackTransformed(Distribution):
    """The exponential or square of a normal variable, with the prediction's mean and error."""

    transform: Transform = "log"

    def values(self, result: Prediction, deviates: Array | float, of_measurement: bool) -> Array:
        mean, spread = self._normal(result, of_measurement)
        normal = mean + deviates * spread
        return np.exp(normal) if self.transform == "log" else np.maximum(normal, 0.0) ** 2

    def deviates(self, result: Prediction, values: Array | float, of_measurement: bool) -> Array:
        mean, spread = self._normal(result, of_measurement)
        with np.errstate(divide="ignore"):
            normal = (np.log if self.transform == "log" else np.sqrt)(np.maximum(values, 0.0))
        return standardised(normal - mean, spread)

    def _normal(self, result: Prediction, of_measurement: bool) -> tuple[Array, Array]:
        """That variable's mean and standard deviation."""
        estimate = result.estimate + self.excess
        sd = result.sd_obs if of_measurement else result.sd
        if self.transform == "log":
            variance = np.log1p((sd / estimate) ** 2)
            return np.log(estimate) - variance / 2, np.sqrt(variance)
        square = np.sqrt(np.maximum(estimate**2 - sd**2 / 2, 0.0))
        variance = np.maximum(estimate - square, sd / np.sqrt(2) * (square == 0))
        return np.sqrt(square), np.sqrt(variance)


def with_errors_of(unscaled: Prediction, scaled: Prediction) -> Prediction:
    """A back-transformed estimate grows with its variance, but must not with a scale on errors.

    The errors are about the estimate that is given, so they take up the difference.
    """
    shift = scaled.estimate - unscaled.estimate
    return changed(unscaled, sd=np.hypot(scaled.sd, shift), sd_obs=np.hypot(scaled.sd_obs, shift))
