"""Collocation with all stations at once.

With K the covariance of the observations z, F the trend's design, and k, f the same for a target:

    trend           b = (F'K⁻¹F)⁻¹ F'K⁻¹z
    estimate        f'b + k'K⁻¹(z - Fb)
    error variance  C(0) - k'K⁻¹k + u'(F'K⁻¹F)⁻¹u,  u = f - F'K⁻¹k
"""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas

from ..basics.arrays import Array, chunks
from ..basics.errors import InputError
from ..basics.products import product
from ..basics.progress import Progress
from ..covariance.model import Covariance
from .cholesky import invert_factor
from .problem import (
    JITTER,
    Problem,
    Solution,
    Targets,
    cross_covariance,
    prior_variance,
    target_design,
)

MOST_OBSERVATIONS = 10_000


class DenseSolver:
    def __init__(self, problem: Problem, covariance: Covariance, progress: Progress) -> None:
        self.problem, self.covariance = problem, covariance
        self._whitener = _whitener(problem, covariance, progress)
        start, values = problem.least_squares()  # Taken off first, to keep digits.
        white_values = self._whitener @ values
        self._basis, triangle = _qr(self._whitener @ problem.trend.design(problem.sites))
        self._trend_root = np.linalg.inv(triangle)
        projection = self._basis.T @ white_values
        self._coefficients = start + self._trend_root @ projection
        white_residuals: Array = white_values - self._basis @ projection
        self.weights = self._whitener.T @ white_residuals
        # Minus twice the restricted log-likelihood, less its constant.
        diagonal = np.log(np.abs(np.diag(triangle))).sum() - np.log(np.diag(self._whitener)).sum()
        self.deviance = float(2 * diagonal + white_residuals @ white_residuals)

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        count = len(targets[0])
        design = target_design(self.problem.trend, targets)
        trend = design @ self._coefficients
        mean, explained = trend.copy(), np.full(count, np.nan)
        for rows in chunks(count, max(128, 2**17 // len(self.problem))):
            progress.advance(rows.start / count)
            members = [member[rows] for member in targets]
            cross = cross_covariance(self.covariance, members, self.problem.sites)
            mean[rows] += product(cross, self.weights)
            if errors:
                # The transposes are views in the order that BLAS wants: nothing is copied.
                white = blas.dtrmm(1.0, self._whitener.T, cross.T, trans_a=True, overwrite_b=True)
                open_trend = design[rows] @ self._trend_root - product(white.T, self._basis)
                explained[rows] = np.einsum("ij,ij->j", white, white) - (open_trend**2).sum(axis=1)
        variance = np.maximum(prior_variance(self.covariance, targets) - explained, 0.0)
        return Solution(mean, variance, trend)

    def leave_one_out(self, progress: Progress) -> tuple[Array, Array]:
        """With P the precision after the trend, the residual is (Pz)ᵢ / Pᵢᵢ."""
        progress.check()
        full = np.einsum("ij,ij->j", self._whitener, self._whitener)
        of_trend = ((self._whitener.T @ self._basis) ** 2).sum(axis=1)
        return self.problem.left_out(self.weights, full, of_trend)

    def coefficients(self) -> tuple[Array, Array]:
        return self._coefficients, self._trend_root @ self._trend_root.T


def _qr(matrix: Array) -> tuple[Array, Array]:
    if not matrix.shape[1]:
        return matrix, np.empty((0, 0))
    basis, triangle = np.linalg.qr(matrix)
    return basis, triangle


def _whitener(problem: Problem, covariance: Covariance, progress: Progress) -> Array:
    """The inverse of K's Cholesky factor."""
    size = len(problem)
    matrix = np.zeros((size, size))
    for jitter in (JITTER, 1e-8, 1e-6):
        for rows in chunks(size, 256):
            progress.check()
            earlier = slice(0, rows.stop)
            matrix[rows, earlier] = covariance.between(problem.sites[rows], problem.sites[earlier])
        np.fill_diagonal(matrix, np.diag(matrix) * (1 + jitter) + problem.noise(covariance))
        try:
            return invert_factor(matrix, progress)
        except np.linalg.LinAlgError:
            continue
    raise InputError(
        f"The stations' covariance is singular under this model ({covariance}). "
        "Give a larger NUGGET, or leave it empty."
    )
