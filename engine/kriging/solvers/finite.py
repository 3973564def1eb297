"""Collocation with all stations at once, under a covariance that is zero beyond its support.

The formulas are those of the dense solver. A target's k'K⁻¹k needs K⁻¹ only for stations within
twice the support of each other, which the selected inverse gives exactly.
"""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ...core.arrays import Array, Sparse, chunks, spread_sample
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...linalg.dissection import Dissection
from ...linalg.sparse_cholesky import SparseCholesky
from .problem import JITTER, Problem, Solution, Targets, prior_variance, target_design

_FEWEST_STATIONS = 1000
_MOST_PARTNERS = 500
_MOST_PAIRS = 20_000_000


def stays_sparse(problem: Problem, covariance: Covariance, target_size: float) -> bool:
    """Whether this solver is the better one. `target_size` is the diagonal of a block."""
    count = len(problem)
    if count < _FEWEST_STATIONS or problem.sites.direction is not None:
        return False
    if covariance.support == np.inf:
        return False
    tree, reach = cKDTree(problem.sites.position), 2 * covariance.support + target_size
    tried = problem.sites.position[spread_sample(count, 300)]
    partners = tree.query_ball_point(tried, reach, return_length=True).mean()
    return bool(partners <= min(_MOST_PARTNERS, count / 8, _MOST_PAIRS / count))


class FiniteSolver:
    def __init__(
        self, problem: Problem, covariance: Covariance, target_size: float, progress: Progress
    ) -> None:
        self.problem, self.covariance = problem, covariance
        self._tree = cKDTree(problem.sites.position)
        first, second = self._tree.query_pairs(
            2 * covariance.support + target_size, output_type="ndarray"
        ).T
        progress.check()
        shape = len(problem), len(problem)
        pattern = sparse.csr_matrix((np.ones(len(first), bool), (first, second)), shape=shape)
        dissection = Dissection(pattern + pattern.T, problem.sites.position, 0, progress)
        matrix = sparse.vstack(
            [self._cross([problem.sites[rows]], progress) for rows in chunks(len(problem), 4096)]
        ) + sparse.diags(problem.noise(covariance) + JITTER * covariance.sill)
        factor = SparseCholesky(dissection, dissection.values(matrix), progress.part(0.1, 0.5))
        start, values = problem.least_squares()
        design = problem.trend.design(problem.sites)
        self._solved_design = factor.solve(design)
        self._cofactors = np.linalg.inv(design.T @ self._solved_design)
        change = self._cofactors @ (self._solved_design.T @ values)
        self._coefficients = start + change
        self._weights = factor.solve(values - design @ change)
        self._inverse = factor.selected_inverse(progress.part(0.5, 1.0))

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        count, design = len(targets[0]), target_design(self.problem.trend, targets)
        trend = design @ self._coefficients
        mean, explained = trend.copy(), np.full(count, np.nan)
        for rows in chunks(count, 2048):
            progress.advance(rows.start / count)
            cross = self._cross([member[rows] for member in targets], progress)
            mean[rows] += cross @ self._weights
            if errors:
                explained[rows] = self._inverse.variances(cross, np.empty((cross.shape[0], 0)))
                explained[rows] -= self._of_trend(design[rows] - cross @ self._solved_design)
        variance = np.maximum(prior_variance(self.covariance, targets) - explained, 0.0)
        return Solution(mean, variance, trend)

    def leave_one_out(self, progress: Progress) -> tuple[Array, Array]:
        full = self._inverse.local.diagonal()
        return self.problem.left_out(self._weights, full, self._of_trend(self._solved_design))

    def coefficients(self) -> tuple[Array, Array]:
        return self._coefficients, self._cofactors

    def _of_trend(self, rows: Array) -> Array:
        return ((rows @ self._cofactors) * rows).sum(axis=1)

    def _cross(self, targets: Targets, progress: Progress) -> Sparse:
        total = sparse.csr_matrix((len(targets[0]), len(self.problem)))
        for member in targets:
            progress.check()
            pairs = cKDTree(member.position).sparse_distance_matrix(
                self._tree, self.covariance.support, output_type="ndarray"
            )
            ends = member[pairs["i"]].singly(), self.problem.sites[pairs["j"]].singly()
            values = self.covariance.between(*ends)[:, 0, 0] / len(targets)
            total = total + sparse.csr_matrix((values, (pairs["i"], pairs["j"])), shape=total.shape)
        return total
