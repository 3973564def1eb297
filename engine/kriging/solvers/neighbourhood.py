"""Collocation of each target from its nearest stations, with a trend of its own."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array, chunks, nearest_others, spread_sample
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.model import Covariance
from .dense import DenseSolver
from .problem import (
    JITTER,
    Problem,
    Solution,
    Targets,
    cross_covariance,
    prior_variance,
    target_design,
)

MOST_NEIGHBOURS = 1000
_MOST_FOR_COEFFICIENTS = 2000


class NeighbourhoodSolver:
    def __init__(self, problem: Problem, covariance: Covariance, neighbours: int) -> None:
        self.problem, self.covariance = problem, covariance
        self._neighbours = neighbours
        self._tree = cKDTree(problem.sites.position)
        self._design = problem.trend.design(problem.sites)
        self._noise = problem.noise(covariance) + JITTER * covariance.sill
        self._overall, self._residuals = problem.least_squares()
        # Where the neighbours leave a term of the trend open, the overall trend stands in.
        vague = np.full(len(self._overall), 1e-8 / (covariance.sill + self._noise.mean()))
        vague[: problem.trend.has_constant] = 0.0
        self._trend_precision = np.diag(vague)

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        return self._solve(targets, progress, own_rows=False)

    def leave_one_out(self, progress: Progress) -> tuple[Array, Array]:
        solution = self._solve([self.problem.sites], progress, own_rows=True)
        return solution.mean, solution.variance + self._noise

    def coefficients(self) -> tuple[Array, Array]:
        """Of one trend for the whole area, from a sample of the stations if they are many."""
        sample = self.problem[spread_sample(len(self.problem), _MOST_FOR_COEFFICIENTS)]
        return DenseSolver(sample, self.covariance, NO_PROGRESS).coefficients()

    def _solve(self, targets: Targets, progress: Progress, own_rows: bool) -> Solution:
        count = len(targets[0])
        centres = np.mean([member.position for member in targets], axis=0)
        result = np.empty((3, count))
        for rows in chunks(count, max(1, 2**18 // self._neighbours**2)):
            progress.advance(rows.start / count)
            if own_rows:
                nearest = nearest_others(self._tree, rows, self._neighbours)[1]
            else:
                nearest = self._tree.query(centres[rows], np.arange(1, self._neighbours + 1))[1]
            result[:, rows] = self._solve_batch([member[rows] for member in targets], nearest)
        mean, explained, trend = result
        variance = np.maximum(prior_variance(self.covariance, targets) - explained, 0.0)
        return Solution(mean, variance, trend)

    def _solve_batch(self, targets: Targets, nearest: Array) -> tuple[Array, Array, Array]:
        sites = self.problem.sites[nearest]
        matrix = self.covariance.between(sites, sites)
        diagonal = np.arange(nearest.shape[1])
        matrix[:, diagonal, diagonal] += self._noise[nearest]
        cross = cross_covariance(self.covariance, [member.singly() for member in targets], sites)
        # Every product that the formulas need is an entry of [k z F]' K⁻¹ [k z F].
        columns = np.dstack([cross[:, 0], self._residuals[nearest], self._design[nearest]])
        products = np.swapaxes(columns, 1, 2) @ np.linalg.solve(matrix, columns)
        design = target_design(self.problem.trend, targets)
        open_trend = design - products[:, 2:, 0]
        solved = np.linalg.solve(
            products[:, 2:, 2:] + self._trend_precision, np.dstack([products[:, 2:, 1], open_trend])
        )
        overall = design @ self._overall
        return (
            overall + products[:, 0, 1] + (open_trend * solved[..., 0]).sum(axis=1),
            products[:, 0, 0] - (open_trend * solved[..., 1]).sum(axis=1),
            overall + (design * solved[..., 0]).sum(axis=1),
        )
