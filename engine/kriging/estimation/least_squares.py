"""Fits a covariance model to empirical classes by weighted least squares."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from scipy.optimize import least_squares

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...covariance.model import Covariance
from .parameters import FreeParameters, Scales
from .variogram import EmpiricalVariogram

FEWEST_PAIRS = 30
# The search starts from each of these shifts of the ranges' logarithms.
_RANGE_SHIFTS = (-2.5, -1.2, 0.0, 1.0)
_LEAST_NUGGET_SHARE = 0.01


def model_covariance(covariance: Covariance, classes: EmpiricalVariogram) -> Array:
    """The model's covariance at each class's mean distance and direction."""
    if np.isnan(classes.azimuth).all():
        return covariance.at_lag(classes.distance)
    result = np.empty(len(classes.distance))
    for azimuth in np.unique(classes.azimuth):
        sector = classes.azimuth == azimuth
        result[sector] = covariance.at_lag(classes.distance[sector], azimuth)
    return result


def fit_classes(
    template: Covariance,
    classes: EmpiricalVariogram,
    scales: Scales,
    known_noise: float,
    to_covariances: bool,
    progress: Progress,
) -> tuple[Covariance, float]:
    """The fitted model, and its weighted sum of squares relative to that of the data.

    Semivariances are weighted by pairs / distance². Covariances are weighted as in Flemming
    (2003, 1.17), and the nugget is then what the fitted sill leaves of the variance.
    """
    nugget_is_remainder = to_covariances and math.isnan(template.nugget)
    if nugget_is_remainder:
        template = replace(template, nugget=0.0)
    free = FreeParameters(template, scales)
    weights = _weights(classes, to_covariances) * (classes.pairs >= FEWEST_PAIRS)
    if np.count_nonzero(weights) < max(len(free), 1):
        message = tr(
            "Only {count} distance classes have {pairs} pairs and a weight, too few to fit the "
            "model. Raise `lag_width`, or choose `fit`=likelihood."
        )
        raise InputError(message.format(count=np.count_nonzero(weights), pairs=FEWEST_PAIRS))
    target = classes.covariance if to_covariances else classes.gamma
    root_weights = np.sqrt(weights / (weights @ target**2))

    def misfit(vector: Array) -> Array:
        progress.check()
        model = free.model(vector)
        curve = model_covariance(model, classes)
        if not to_covariances:
            curve = model.sill + model.nugget + known_noise - curve
        return np.asarray(root_weights * (curve - target))

    best = free.start
    if len(free):
        starts = [free.start + shift * (free.kinds == "range") for shift in _RANGE_SHIFTS]
        fits = [
            least_squares(misfit, free.clip(start), bounds=free.bounds.T, xtol=1e-12, ftol=1e-12)
            for start in starts
        ]
        best = min(fits, key=lambda fit: fit.cost).x
    fitted = free.model(best)
    if nugget_is_remainder:
        remainder = classes.variance - fitted.sill - known_noise
        fitted = replace(fitted, nugget=max(remainder, _LEAST_NUGGET_SHARE * classes.variance))
    return fitted, float(np.sum(misfit(best) ** 2))


def _weights(classes: EmpiricalVariogram, to_covariances: bool) -> Array:
    if not len(classes.distance):
        return np.empty(0)
    longest = classes.distance.max() or 1.0
    if not to_covariances:
        return np.asarray(classes.pairs / np.maximum(classes.distance / longest, 1e-2) ** 2)
    nearness = (1 - classes.distance / longest) ** 2
    return np.asarray(nearness * np.sqrt(classes.pairs) * np.maximum(classes.covariance, 0.0))
