"""Collocation with all stations at once.

With K the covariance of the observations z, F the trend's design, and k, f the same for a target:

    trend     b = (F'K⁻¹F)⁻¹ F'K⁻¹z
    estimate  f'b + k'K⁻¹(z - Fb)

The estimate's error is in `kriging_variance`.
"""

from __future__ import annotations

from copy import copy

import numpy as np

from ...core.arrays import Array, chunks
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...linalg.products import product, whitened
from ...linalg.threads import in_order
from . import far_field
from .error_stations import Factored
from .kriging_variance import explained_from_whitened, kriging_variance
from .problem import (
    Coefficients,
    LeftOut,
    Problem,
    Signal,
    Solution,
    Targets,
    cross_covariance,
    prior_variance,
    some_targets,
    target_design,
)
from .whitening import whitening_matrix

MOST_OBSERVATIONS = 10_000
_FEWEST_IN_SINGLE_PRECISION = 2000
_ROWS_AT_ONCE = 256
_COVARIANCES_AT_ONCE = 2**18


class DenseSolver:
    """Unless `exact`, many targets close together take the shortcut of `far_field`.

    `deviance` is minus twice the restricted log-likelihood, less its constant.
    """

    def __init__(
        self, problem: Problem, covariance: Covariance, progress: Progress, exact: bool = True
    ) -> None:
        self.problem = problem
        self.covariance = covariance
        self._exact = exact
        self._whitener = whitening_matrix(problem, covariance, progress)
        self._adjust(np.zeros(len(problem)))

    def with_more_noise(self, extra_noise: Array) -> DenseSolver:
        """For a few stations, without factoring again."""
        solver = copy(self)
        solver.problem = self.problem.with_more_noise(extra_noise)
        solver._adjust(extra_noise)
        return solver

    def _adjust(self, extra_noise: Array) -> None:
        """A station's extra noise is an offset of its own, observed as 0 with that variance.

        Such offsets come before the trend's terms, and are 0 at every target.
        """
        problem = self.problem
        # The ordinary trend is taken off first, to keep digits.
        ordinary = problem.least_squares()
        white_values = product(self._whitener, ordinary.residuals)
        noisy = np.flatnonzero(extra_noise)
        white_design = product(self._whitener, problem.trend.design(problem.sites))
        columns = np.hstack([self._whitener[:, noisy], white_design])
        of_offsets = np.eye(len(noisy), columns.shape[1]) / np.sqrt(extra_noise[noisy])[:, None]
        basis, triangle = _qr(np.vstack([columns, of_offsets]))
        self._trend_basis = basis[: len(problem)]
        self._trend_root = np.linalg.inv(triangle)[len(noisy) :]
        projection = self._trend_basis.T @ white_values
        self._coefficients = ordinary.coefficients + self._trend_root @ projection
        white_residuals: Array = white_values - self._trend_basis @ projection
        self._weights = product(self._whitener.T, white_residuals)
        log_roots = np.log(np.abs(np.diag(triangle))).sum() - np.log(np.diag(self._whitener)).sum()
        self.deviance = float(2 * log_roots + white_residuals @ white_residuals)
        self._offset_count = len(noisy)
        self._far_field: far_field.FarField | None = None

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        design = target_design(self.problem.trend, targets)
        trend = design @ self._coefficients
        if self._exact or not far_field.applies(self.problem, self.covariance, targets):
            signal = self._exactly(targets, design, errors, progress)
        else:
            signal = self._by_boxes(targets, design, errors, progress)
        variance = kriging_variance(prior_variance(self.covariance, targets), signal.explained)
        return Solution(trend + signal.estimate, variance, trend)

    def error_covariance(self, first: Targets, second: Targets) -> Array:
        """Between the errors at those targets: a row for each of `first`."""
        white, gap = self.whitened_targets(first)
        other = (white, gap) if second is first else self.whitened_targets(second)
        other_white, other_gap = other
        prior = sum(cross_covariance(self.covariance, first, points) for points in second)
        explained = product(white, other_white.T) - product(gap, other_gap.T)
        return np.asarray(prior / len(second) - explained)

    def whitened_targets(self, targets: Targets) -> tuple[Array, Array]:
        """Their covariances with the stations, and their trend gaps, both whitened."""
        cross = cross_covariance(self.covariance, targets, self.problem.sites)
        white = whitened(cross, self._whitener)
        design = target_design(self.problem.trend, targets)
        return white, design @ self._trend_root - product(white, self._trend_basis)

    def weights_for(self, values: Array) -> tuple[Array, Array]:
        """The stations' weights and the trend's coefficients, for each column of other values."""
        white = product(self._whitener, values)
        projection = product(self._trend_basis.T, white)
        white -= product(self._trend_basis, projection)
        return product(self._whitener.T, white), self._trend_root @ projection

    def leave_one_out(self, progress: Progress) -> LeftOut:
        progress.check()
        inverse_diagonal = np.einsum("ij,ij->j", self._whitener, self._whitener)
        trend_share = (product(self._whitener.T, self._trend_basis) ** 2).sum(axis=1)
        return self.problem.left_out(self._weights, inverse_diagonal, trend_share)

    def coefficients(self) -> Coefficients:
        return Coefficients(self._coefficients, self._trend_root @ self._trend_root.T)

    def _exactly(self, targets: Targets, design: Array, errors: bool, progress: Progress) -> Signal:
        signal = Signal.unknown(len(design))
        roughly = not self._exact and len(design) >= _FEWEST_IN_SINGLE_PRECISION

        def solve_rows(rows: slice) -> int:
            some = some_targets(targets, rows)
            cross = cross_covariance(self.covariance, some, self.problem.sites, roughly)
            cross = cross.astype(float, copy=False)
            signal.estimate[rows] = product(cross, self._weights)
            if errors:
                signal.explained[rows] = explained_from_whitened(
                    white_cross=whitened(cross, self._whitener),
                    white_design=design[rows] @ self._trend_root,
                    trend_basis=self._trend_basis,
                )
            return int(rows.stop)

        size = max(_ROWS_AT_ONCE, _COVARIANCES_AT_ONCE // len(self.problem))
        for done in in_order(solve_rows, chunks(len(design), size), progress):
            progress.advance(done / len(design))
        return signal

    def _by_boxes(
        self, targets: Targets, design: Array, errors: bool, progress: Progress
    ) -> Signal:
        of_trend = slice(self._offset_count, None)
        if self._far_field is None:
            trend_weights = product(self._whitener.T, self._trend_basis[:, of_trend])
            weights = far_field.Weights(self._weights, trend_weights)
            offsets = self._trend_basis[:, : self._offset_count]
            no_summaries = np.empty((len(self.problem), 0))
            whole = Factored(np.arange(len(self.problem)), self._whitener, no_summaries, offsets)
            self._far_field = far_field.FarField(self.problem, self.covariance, weights, whole)
        white_design = product(design, self._trend_root[:, of_trend])
        return self._far_field.signal(targets, white_design, errors, progress)


def _qr(matrix: Array) -> tuple[Array, Array]:
    """Also of a matrix without columns, as in simple kriging."""
    if not matrix.shape[1]:
        return matrix, np.empty((0, 0))
    basis, triangle = np.linalg.qr(matrix)
    return basis, triangle
