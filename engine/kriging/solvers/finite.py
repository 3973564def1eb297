"""Collocation with all stations at once, under a covariance that is zero beyond its support.

The formulas are those of the dense solver. A target's k'K⁻¹k needs K⁻¹ only for stations within
twice the support of each other, which the selected inverse gives exactly.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ...core.arrays import Sparse, chunks, sparse_matrix, spread_sample
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...linalg.dissection import Dissection
from ...linalg.sparse_cholesky import SparseCholesky
from .kriging_variance import explained_variance, kriging_variance
from .problem import (
    JITTER,
    Coefficients,
    LeftOut,
    Problem,
    Solution,
    Targets,
    prior_variance,
    some_targets,
    target_design,
)

_FEWEST_STATIONS = 1000
# A station's partners are the others within twice the support.
_MOST_PARTNERS = 500
_MOST_PARTNER_SHARE = 1 / 8
_MOST_PAIRS = 20_000_000
_STATIONS_SAMPLED = 300
_STATIONS_AT_ONCE = 4096
_TARGETS_AT_ONCE = 2048


def stays_sparse(problem: Problem, covariance: Covariance, target_size: float) -> bool:
    """Whether this solver is the better one. `target_size` is the diagonal of a block."""
    count = len(problem)
    if count < _FEWEST_STATIONS or problem.sites.direction is not None:
        return False
    if covariance.support == np.inf:
        return False
    positions = problem.sites.position
    sample = positions[spread_sample(count, _STATIONS_SAMPLED)]
    reach = 2 * covariance.support + target_size
    partners = cKDTree(positions).query_ball_point(sample, reach, return_length=True).mean()
    return bool(partners <= min(_MOST_PARTNERS, count * _MOST_PARTNER_SHARE, _MOST_PAIRS / count))


class FiniteSolver:
    """`target_size` is the diagonal of the blocks that will be predicted, or 0 for points."""

    def __init__(
        self, problem: Problem, covariance: Covariance, target_size: float, progress: Progress
    ) -> None:
        self.problem = problem
        self.covariance = covariance
        self._tree = cKDTree(problem.sites.position)
        factor = self._factor(target_size, progress)
        ordinary = problem.least_squares()
        design = problem.trend.design(problem.sites)
        self._solved_design = factor.solve(design)
        self._cofactors = np.linalg.inv(design.T @ self._solved_design)
        change = self._cofactors @ (self._solved_design.T @ ordinary.residuals)
        self._coefficients = ordinary.coefficients + change
        self._weights = factor.solve(ordinary.residuals - design @ change)
        self._inverse = factor.selected_inverse(progress.part(0.5, 1.0))

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        count = len(targets[0])
        design = target_design(self.problem.trend, targets)
        trend = design @ self._coefficients
        mean = trend.copy()
        explained = np.full(count, np.nan)
        for rows in chunks(count, _TARGETS_AT_ONCE):
            progress.advance(rows.start / count)
            cross = self._cross_covariance(some_targets(targets, rows), progress)
            mean[rows] += cross @ self._weights
            if errors:
                simple_kriging = self._inverse.variances(cross, np.empty((cross.shape[0], 0)))
                trend_gap = design[rows] - cross @ self._solved_design
                explained[rows] = explained_variance(
                    simple_kriging, trend_gap, solved_gap=trend_gap @ self._cofactors
                )
        variance = kriging_variance(prior_variance(self.covariance, targets), explained)
        return Solution(mean, variance, trend)

    def leave_one_out(self, progress: Progress) -> LeftOut:
        trend_share = ((self._solved_design @ self._cofactors) * self._solved_design).sum(axis=1)
        return self.problem.left_out(self._weights, self._inverse.local.diagonal(), trend_share)

    def coefficients(self) -> Coefficients:
        return Coefficients(self._coefficients, self._cofactors)

    def _factor(self, target_size: float, progress: Progress) -> SparseCholesky:
        """With room for every pair of stations that one target can reach."""
        sites = self.problem.sites
        count = len(sites)
        reach = 2 * self.covariance.support + target_size
        first, second = self._tree.query_pairs(reach, output_type="ndarray").T
        progress.check()
        pattern = sparse_matrix(np.ones(len(first), bool), (first, second), (count, count))
        dissection = Dissection(pattern + pattern.T, sites.position, 0, progress)
        noise = self.problem.noise(self.covariance) + JITTER * self.covariance.sill
        parts = chunks(count, _STATIONS_AT_ONCE)
        matrix = sparse.vstack([self._cross_covariance([sites[rows]], progress) for rows in parts])
        matrix = matrix + sparse.diags(noise)
        return SparseCholesky(dissection, dissection.values(matrix), progress.part(0.1, 0.5))

    def _cross_covariance(self, targets: Targets, progress: Progress) -> Sparse:
        total = sparse.csr_matrix((len(targets[0]), len(self.problem)))
        for points in targets:
            progress.check()
            pairs = cKDTree(points.position).sparse_distance_matrix(
                self._tree, self.covariance.support, output_type="ndarray"
            )
            rows = pairs["i"]
            columns = pairs["j"]
            batch = self.covariance.between(
                points[rows].singly(), self.problem.sites[columns].singly()
            )
            values = batch[:, 0, 0] / len(targets)
            total = total + sparse_matrix(values, (rows, columns), total.shape)
        return total
