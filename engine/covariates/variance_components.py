"""Restricted maximum likelihood for a covariance that is a weighted sum of known matrices."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import nnls

from ..core.arrays import Array
from ..core.progress import Progress
from ..linalg.cholesky import invert_factor
from ..linalg.products import product

_MOST_STEPS = 30
_STEP_LENGTHS = (1.0, 0.5, 0.2, 0.05)
# In deviance.
_TOLERANCE = 0.1
_LEAST_NOISE = 1e-6


@dataclass(frozen=True, eq=False)
class Solution:
    """`projector` is the inverse covariance less the trend, and `weights` are it times the values.

    `coefficients` are the trend's.
    """

    variances: Array
    projector: Array
    weights: Array
    coefficients: Array
    deviance: float

    @property
    def left_out_variances(self) -> Array:
        """Of each value as the others predict it."""
        return np.asarray(1 / np.diag(self.projector).clip(1e-12))

    @property
    def left_out_errors(self) -> Array:
        return np.asarray(self.weights * self.left_out_variances)

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean(self.left_out_errors**2)))


def solve(
    matrices: Sequence[Array], variances: Array, trend: Array, values: Array, progress: Progress
) -> Solution:
    """For values whose variance about the trend is near 1."""
    covariance = np.diag(np.full(len(values), _LEAST_NOISE * max(variances.sum(), 1.0)))
    for variance, matrix in zip(variances, matrices):
        if variance:
            covariance += variance * matrix
    whitener = invert_factor(covariance, progress)
    basis, triangle = np.linalg.qr(product(whitener, trend))
    along_trend = product(basis.T, whitener)
    projector = product(whitener.T, whitener) - product(along_trend.T, along_trend)
    weights = product(projector, values)
    log_determinant = np.log(np.abs(np.diag(triangle))).sum() - np.log(np.diag(whitener)).sum()
    return Solution(
        variances,
        projector,
        weights,
        solve_triangular(triangle, product(along_trend, values)),
        float(2 * log_determinant + values @ weights),
    )


def most_likely(
    matrices: Sequence[Array], start: Array, trend: Array, values: Array, progress: Progress
) -> Solution:
    """Newton's steps with the average information, and no variance below 0.

    A matrix whose `start` is NaN is left out.
    """
    used = np.flatnonzero(np.isfinite(start)).tolist()
    best = solve(matrices, np.nan_to_num(start), trend, values, progress)
    for _ in range(_MOST_STEPS):
        step = np.zeros(len(start))
        step[used] = _newton_step([matrices[each] for each in used], best.variances[used], best)
        for length in _STEP_LENGTHS:
            tried = solve(matrices, best.variances + length * step, trend, values, progress)
            if tried.deviance < best.deviance:
                break
        gain = best.deviance - tried.deviance
        if gain > 0:
            best = tried
        if gain < _TOLERANCE:
            break
    return best


def _newton_step(matrices: Sequence[Array], variances: Array, at: Solution) -> Array:
    applied = np.column_stack([product(matrix, at.weights) for matrix in matrices])
    traces = np.array([np.einsum("ij,ij", at.projector, matrix) for matrix in matrices])
    slope = at.weights @ applied - traces
    information = applied.T @ product(at.projector, applied)
    # Kernels that are nearly alike would make it singular.
    information += np.diag(1e-3 * np.abs(np.diag(information)) + 1e-9)
    factor = cholesky(information)
    target = factor @ variances + solve_triangular(factor, slope, trans="T")
    return np.asarray(nnls(factor, target, maxiter=1000)[0] - variances)
