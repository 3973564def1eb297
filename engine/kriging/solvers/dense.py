"""Collocation with all stations at once.

With K the covariance of the observations z, F the trend's design, and k, f the same for a target:

    trend     b = (F'K⁻¹F)⁻¹ F'K⁻¹z
    estimate  f'b + k'K⁻¹(z - Fb)

The estimate's error is in `kriging_variance`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, chunks
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...linalg.cholesky import invert_factor
from ...linalg.products import product, whitened
from ...linalg.threads import in_order
from . import far_field
from .kriging_variance import (
    explained_by_simple_kriging,
    explained_from_whitened,
    explained_variance,
    kriging_variance,
)
from .problem import (
    JITTER,
    Coefficients,
    LeftOut,
    Problem,
    Solution,
    Targets,
    cross_covariance,
    prior_variance,
    some_targets,
    target_design,
)

MOST_OBSERVATIONS = 10_000
# Of the signal's standard deviation, at the targets where the shortcut is checked.
_SHORTCUT_TOLERANCE = 3e-4
# Tried in turn, until the matrix can be factored.
_JITTERS = (JITTER, 1e-8, 1e-6)
_ROWS_AT_ONCE = 256
_COVARIANCES_AT_ONCE = 2**17


class Signal(NamedTuple):
    """The signal's estimate at some targets, and the variance explained: NaN if not asked for."""

    estimate: Array
    explained: Array

    @classmethod
    def unknown(cls, count: int) -> Signal:
        return cls(np.full(count, np.nan), np.full(count, np.nan))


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
        # The ordinary trend is taken off first, to keep digits.
        ordinary = problem.least_squares()
        white_values = self._whitener @ ordinary.residuals
        self._trend_basis, triangle = _qr(self._whitener @ problem.trend.design(problem.sites))
        self._trend_root = np.linalg.inv(triangle)
        projection = self._trend_basis.T @ white_values
        self._coefficients = ordinary.coefficients + self._trend_root @ projection
        white_residuals: Array = white_values - self._trend_basis @ projection
        self._weights = self._whitener.T @ white_residuals
        log_roots = np.log(np.abs(np.diag(triangle))).sum() - np.log(np.diag(self._whitener)).sum()
        self.deviance = float(2 * log_roots + white_residuals @ white_residuals)

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        design = target_design(self.problem.trend, targets)
        trend = design @ self._coefficients
        if self._exact or not far_field.applies(self.problem, self.covariance, targets):
            signal = self._exactly(targets, design, errors, progress)
        else:
            signal = self._by_boxes(targets[0], design, errors, progress)
        variance = kriging_variance(prior_variance(self.covariance, targets), signal.explained)
        return Solution(trend + signal.estimate, variance, trend)

    def leave_one_out(self, progress: Progress) -> LeftOut:
        progress.check()
        inverse_diagonal = np.einsum("ij,ij->j", self._whitener, self._whitener)
        trend_share = ((self._whitener.T @ self._trend_basis) ** 2).sum(axis=1)
        return self.problem.left_out(self._weights, inverse_diagonal, trend_share)

    def coefficients(self) -> Coefficients:
        return Coefficients(self._coefficients, self._trend_root @ self._trend_root.T)

    def _exactly(self, targets: Targets, design: Array, errors: bool, progress: Progress) -> Signal:
        signal = Signal.unknown(len(design))

        def solve_rows(rows: slice) -> int:
            cross = cross_covariance(
                self.covariance, some_targets(targets, rows), self.problem.sites
            )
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

    def _by_boxes(self, targets: Sites, design: Array, errors: bool, progress: Progress) -> Signal:
        signal = Signal.unknown(len(targets))
        boxes = far_field.boxes(self.problem.sites, targets)

        def solve_box(rows: Array) -> Signal:
            return self._in_a_box(targets[rows], design[rows], errors, progress.silent())

        for index, (rows, in_box) in enumerate(zip(boxes, in_order(solve_box, boxes, progress))):
            progress.advance(index / len(boxes))
            signal.estimate[rows] = in_box.estimate
            signal.explained[rows] = in_box.explained
        return signal

    def _in_a_box(self, targets: Sites, design: Array, errors: bool, progress: Progress) -> Signal:
        """It is solved exactly after all if the shortcut misses at some of its targets."""
        near, at_nodes, terms = far_field.expand(self.problem.sites, self.covariance, targets)
        sill = self.covariance.sill
        checked = far_field.check_points(targets)
        checked_cross = self.covariance.between(targets[checked], self.problem.sites)
        estimate = product(terms, np.append(self._weights[near], product(at_nodes, self._weights)))
        misses = estimate[checked] - product(checked_cross, self._weights)
        explained = np.full(len(targets), np.nan)
        if errors:
            # One product whitens both the nodes and the checked targets.
            white = whitened(np.vstack([at_nodes, checked_cross]), self._whitener)
            white_terms = np.vstack([self._whitener[:, near].T, white[: len(at_nodes)]])
            quadratic_form = product(white_terms, white_terms.T)
            simple_kriging = np.einsum("ij,ij->i", product(terms, quadratic_form), terms)
            trend_of_terms = product(white_terms, self._trend_basis)
            trend_gap = design @ self._trend_root - product(terms, trend_of_terms)
            explained = explained_variance(simple_kriging, trend_gap)
            exact = explained_by_simple_kriging(white[len(at_nodes) :])
            shortcut_sd = np.sqrt(kriging_variance(sill, simple_kriging[checked]))
            misses = np.append(misses, shortcut_sd - np.sqrt(kriging_variance(sill, exact)))
        if np.abs(misses).max() <= _SHORTCUT_TOLERANCE * np.sqrt(sill):
            return Signal(estimate, explained)
        return self._exactly([targets], design, errors, progress)


def _qr(matrix: Array) -> tuple[Array, Array]:
    """Also of a matrix without columns, as in simple kriging."""
    if not matrix.shape[1]:
        return matrix, np.empty((0, 0))
    basis, triangle = np.linalg.qr(matrix)
    return basis, triangle


def whitening_matrix(problem: Problem, covariance: Covariance, progress: Progress) -> Array:
    """The inverse Cholesky factor of the observations' covariance."""
    size = len(problem)
    matrix = np.zeros((size, size))
    for jitter in _JITTERS:
        for rows in chunks(size, _ROWS_AT_ONCE):
            progress.check()
            earlier = slice(0, rows.stop)
            matrix[rows, earlier] = covariance.between(problem.sites[rows], problem.sites[earlier])
        np.fill_diagonal(matrix, np.diag(matrix) * (1 + jitter) + problem.noise(covariance))
        try:
            return invert_factor(matrix, progress)
        except np.linalg.LinAlgError:
            continue
    message = tr(
        "The stations' covariance is singular under this model ({model}). "
        "Give a larger `nugget`, or leave it empty."
    )
    raise InputError(message.format(model=covariance))
