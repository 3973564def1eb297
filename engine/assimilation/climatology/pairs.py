"""Covariances between stations, from their series (Flemming 2003, 1.5 and 1.12).

A table has a row for each time and a column for each station, with NaN in its gaps.
"""

from __future__ import annotations

from typing import Literal, get_args

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...kriging.estimation.pooling import POOL_WEIGHT
from ...linalg.products import product
from ...timeseries.cycles import median

Estimator = Literal["classical", "robust"]
ESTIMATORS: tuple[Estimator, ...] = get_args(Estimator)
FEWEST_TIMES = 30

# A normal distribution's standard deviation over its median absolute deviation.
_SD_PER_MAD = 1.4826
_COMPLETION_ROUNDS = 25


def pair_covariances(table: Array, estimator: Estimator, progress: Progress) -> tuple[Array, Array]:
    """Over the times that each pair shares, and how many those are. NaN if they are too few."""
    present = np.isfinite(table).astype(float)
    counts = product(present.T, present)
    usable_counts = np.where(counts >= FEWEST_TIMES, counts, np.nan)
    if estimator == "robust":
        covariances = _robust_covariances(table, progress)
        return np.where(np.isnan(usable_counts), np.nan, covariances), counts
    values = np.nan_to_num(table - median(table))
    means = product(values.T, present) / usable_counts
    products = product(values.T, values) - usable_counts * means * means.T
    return products / (usable_counts - 1), counts


def _robust_covariances(table: Array, progress: Progress) -> Array:
    """cov(a, b) = (var(a + b) - var(a - b)) / 4, with variances from median deviations."""
    count = table.shape[1]
    upper = np.zeros((count, count))
    for station in range(count):
        progress.check()
        for sign in (1, -1):
            combined = table[:, station:] + sign * table[:, [station]]
            sd = _SD_PER_MAD * median(np.abs(combined - median(combined)))
            upper[station, station:] += sign * sd**2 / 4
    return upper + np.triu(upper, 1).T


def standardised(table: Array) -> Array:
    """Each time less its mean and over its spread. An analysis finds both anew at each time."""
    counts = np.isfinite(table).sum(axis=1, keepdims=True)
    means = np.nansum(table, axis=1, keepdims=True) / np.where(counts > 3, counts, np.nan)
    centred = table - means
    squares = np.nansum(centred**2, axis=1, keepdims=True)
    usual_variance = squares.sum() / counts.sum()
    scaled = centred / np.sqrt((squares + POOL_WEIGHT * usual_variance) / (counts + POOL_WEIGHT))
    return np.asarray(scaled / np.nanstd(scaled))


def covariance_matrix(
    table: Array, estimator: Estimator, progress: Progress, fallback: Array | None = None
) -> Array:
    """Complete, with a mean variance of 1. `fallback` stands in for pairs that met too seldom."""
    covariances = pair_covariances(table, estimator, progress)[0]
    variances = np.diag(covariances)
    variances = variances[variances > 0]
    covariances = covariances / (variances.mean() if len(variances) else np.nan)
    if fallback is not None:
        covariances = np.where(np.isnan(covariances), fallback, covariances)
    elif np.isnan(covariances).all():
        raise InputError(tr("Too few times have four stations or more. Check `times`."))
    return completed(covariances)


def completed(covariance: Array) -> Array:
    """Positive semidefinite, with pairs that never met filled in from the leading eigenvectors."""
    unknown = np.isnan(covariance)
    filled = np.where(unknown, np.eye(len(covariance)), covariance)
    if unknown.any():
        unknown_pairs = unknown & ~np.eye(len(filled), dtype=bool)
        for _ in range(_COMPLETION_ROUNDS):
            values, vectors = np.linalg.eigh(filled)
            leading = vectors * np.sqrt(np.maximum(values - np.median(values), 0.0))
            filled = np.where(unknown_pairs, product(leading, leading.T), filled)
    values, vectors = np.linalg.eigh(filled)
    return product(vectors * np.maximum(values, 0.0), vectors.T)
