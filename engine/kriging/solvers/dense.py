"""Collocation with all stations at once.

With K the covariance of the observations z, F the trend's design, and k, f the same for a target:

    trend           b = (F'K⁻¹F)⁻¹ F'K⁻¹z
    estimate        f'b + k'K⁻¹(z - Fb)
    error variance  C(0) - k'K⁻¹k + u'(F'K⁻¹F)⁻¹u,  u = f - F'K⁻¹k
"""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array, chunks
from ...core.errors import InputError
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...linalg.cholesky import invert_factor
from ...linalg.products import product, whitened
from ...linalg.threads import in_order
from . import far_field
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
# Of the signal's standard deviation, at the targets where the shortcut is checked.
_TOLERANCE = 3e-4


class DenseSolver:
    """Unless `exact`, many targets close together take the shortcut of `far_field`."""

    def __init__(
        self, problem: Problem, covariance: Covariance, progress: Progress, exact: bool = True
    ) -> None:
        self.problem, self.covariance, self._exact = problem, covariance, exact
        self._whitener = whitener_of(problem, covariance, progress)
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
        design = target_design(self.problem.trend, targets)
        trend, prior = design @ self._coefficients, prior_variance(self.covariance, targets)
        if self._exact or not far_field.applies(self.problem, self.covariance, targets):
            signal, explained = self._exactly(targets, design, errors, progress)
        else:
            signal, explained = self._by_boxes(targets[0], design, errors, progress)
        return Solution(trend + signal, np.maximum(prior - explained, 0.0), trend)

    def _exactly(self, targets: Targets, design: Array, errors: bool, progress: Progress) -> Array:
        """The signal, and the part of the prior variance that is explained."""
        result = np.full((2, len(design)), np.nan)

        def work(rows: slice) -> int:
            cross = cross_covariance(
                self.covariance, [each[rows] for each in targets], self.problem.sites
            )
            result[0, rows] = product(cross, self.weights)
            if errors:
                white = whitened(cross, self._whitener)
                open_trend = design[rows] @ self._trend_root - product(white, self._basis)
                result[1, rows] = np.einsum("ij,ij->i", white, white) - (open_trend**2).sum(axis=1)
            return int(rows.stop)

        for done in in_order(
            work, chunks(len(design), max(256, 2**17 // len(self.problem))), progress
        ):
            progress.advance(done / len(design))
        return result

    def _by_boxes(self, targets: Sites, design: Array, errors: bool, progress: Progress) -> Array:
        result, parts = np.empty((2, len(targets))), far_field.boxes(self.problem.sites, targets)

        def work(rows: Array) -> Array:
            return self._in_a_box(targets[rows], design[rows], errors, progress.silent())

        for index, (rows, found) in enumerate(zip(parts, in_order(work, parts, progress))):
            progress.advance(index / len(parts))
            result[:, rows] = found
        return result

    def _in_a_box(self, targets: Sites, design: Array, errors: bool, progress: Progress) -> Array:
        """It is solved exactly after all if the shortcut misses at some of its targets."""
        near, far, short = far_field.expand(self.problem.sites, self.covariance, targets)
        result, position, sill = (
            np.full((2, len(targets)), np.nan),
            targets.position,
            self.covariance.sill,
        )
        tried = np.append(
            position.argmax(axis=0), [position.sum(axis=1).argmin(), len(targets) // 2]
        )
        cross = self.covariance.between(targets[tried], self.problem.sites)
        result[0] = product(short, np.append(self.weights[near], product(far, self.weights)))
        misses = result[0, tried] - product(cross, self.weights)
        if errors:
            white = np.vstack(
                [self._whitener[:, near].T, whitened(np.vstack([far, cross]), self._whitener)]
            )
            white, exact = white[: -len(tried)], white[-len(tried) :]
            known = np.einsum("ij,ij->i", product(short, product(white, white.T)), short)
            open_trend = design @ self._trend_root - product(short, product(white, self._basis))
            result[1] = known - (open_trend**2).sum(axis=1)
            sd = np.sqrt(np.maximum(sill - np.array([known[tried], (exact**2).sum(axis=1)]), 0.0))
            misses = np.append(misses, sd[0] - sd[1])
        if np.abs(misses).max() <= _TOLERANCE * np.sqrt(sill):
            return result
        return self._exactly([targets], design, errors, progress)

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


def whitener_of(problem: Problem, covariance: Covariance, progress: Progress) -> Array:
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
