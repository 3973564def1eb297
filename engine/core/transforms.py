"""Transforms of the values, and the unbiased way back.

The way back takes the normal distribution N(mean, variance) of the noise-free transformed field,
and the noise's variance. Its estimate is the mean of what an instrument would read.
"""

from __future__ import annotations

import numpy as np

from .arrays import Array
from .errors import InputError
from .results import Prediction

TRANSFORMS = ("none", "log", "sqrt")


def allows(transform: str, values: Array) -> bool:
    return not _outside(transform, values).any()


def _outside(transform: str, values: Array) -> Array:
    return {"none": values < -np.inf, "log": values <= 0, "sqrt": values < 0}[transform]


def forward(transform: str, values: Array, sd: Array) -> tuple[Array, Array]:
    """The transformed values and their errors."""
    outside = _outside(transform, values)
    if outside.any():
        advice = "sqrt, which allows 0, or none" if values.min() == 0 else "none"
        raise InputError(
            f"TRANSFORM={transform} is not defined for {outside.sum()} of the values, such as "
            f"{values[outside][0]:g}. Choose {advice}."
        )
    if transform == "log":
        return np.log(values), np.sqrt(np.log1p((sd / values) ** 2))
    if transform == "sqrt":
        return np.sqrt(values), (np.sqrt(values + sd) - np.sqrt(np.maximum(values - sd, 0))) / 2
    return values, sd


def log_jacobian(transform: str, values: Array) -> float:
    """The summed log-derivative, which makes likelihoods under different transforms compare."""
    if transform == "none":
        return 0.0
    # A zero stands for anything below the smallest value seen.
    logarithms = np.log(np.maximum(values, values[values > 0].min() / 4))
    return float(-(logarithms if transform == "log" else logarithms / 2 + np.log(2)).sum())


def forward_threshold(transform: str, threshold: Array) -> Array:
    if transform == "none":
        return threshold
    with np.errstate(divide="ignore", invalid="ignore"):
        moved = np.log(threshold) if transform == "log" else np.sqrt(threshold)
    return np.where(threshold < 0, -np.inf, moved)


def back_transform(transform: str, mean: Array, variance: Array, noise: Array) -> Prediction:
    total = variance + noise
    if transform == "log":
        with np.errstate(over="ignore"):
            estimate = np.exp(mean + total / 2)
            spread = [estimate * np.sqrt(np.expm1(part)) for part in (variance, total)]
    elif transform == "sqrt":
        square = np.maximum(mean, 0.0) ** 2
        estimate = square + total
        spread = [np.sqrt(4 * square * part + 2 * part**2) for part in (variance, total)]
    else:
        estimate, spread = mean, [np.sqrt(variance), np.sqrt(total)]
    return Prediction(estimate, *spread)
