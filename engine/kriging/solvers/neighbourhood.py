"""Collocation of each target from its nearest stations, with a trend of its own."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array, chunks, nearest_others, spread_sample
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.model import Covariance
from .dense import DenseSolver
from .kriging_variance import explained_variance, kriging_variance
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
    target_centres,
    target_design,
)

MOST_NEIGHBOURS = 1000
_MOST_FOR_COEFFICIENTS = 2000
_COVARIANCES_AT_ONCE = 2**18
# The overall trend's weight in a neighbourhood, relative to one station's.
_OVERALL_TREND_WEIGHT = 1e-8
# Where a target's covariances, the residuals and the design stand among the right-hand sides.
_CROSS = 0
_RESIDUALS = 1
_DESIGN = slice(2, None)


class NeighbourhoodSolver:
    """Each target has its own small system; those of many are solved in a batch."""

    def __init__(self, problem: Problem, covariance: Covariance, neighbours: int) -> None:
        self.problem = problem
        self.covariance = covariance
        self._neighbours = neighbours
        self._tree = cKDTree(problem.sites.position)
        self._design = problem.trend.design(problem.sites)
        self._noise = problem.noise(covariance) + JITTER * covariance.sill
        self._overall = problem.least_squares()
        # Where the neighbours leave a term of the trend undetermined, the overall trend stands in.
        weight = _OVERALL_TREND_WEIGHT / (covariance.sill + self._noise.mean())
        prior_precision = np.full(len(self._overall.coefficients), weight)
        if problem.trend.has_constant:
            prior_precision[0] = 0.0
        self._trend_precision = np.diag(prior_precision)

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        return self._solve(targets, progress, leave_out=False)

    def leave_one_out(self, progress: Progress) -> LeftOut:
        solution = self._solve([self.problem.sites], progress, leave_out=True)
        return LeftOut(solution.mean, solution.variance + self._noise)

    def coefficients(self) -> Coefficients:
        """Of one trend for the whole area, from a sample of the stations if they are many."""
        sample = self.problem[spread_sample(len(self.problem), _MOST_FOR_COEFFICIENTS)]
        return DenseSolver(sample, self.covariance, NO_PROGRESS).coefficients()

    def _solve(self, targets: Targets, progress: Progress, leave_out: bool) -> Solution:
        """With `leave_out` the targets are the stations, and none is its own neighbour."""
        count = len(targets[0])
        centres = target_centres(targets)
        prior = prior_variance(self.covariance, targets)
        columns = np.empty((len(Solution._fields), count))
        for rows in chunks(count, max(1, _COVARIANCES_AT_ONCE // self._neighbours**2)):
            progress.advance(rows.start / count)
            if leave_out:
                _, nearest = nearest_others(self._tree, rows, self._neighbours)
            else:
                _, nearest = self._tree.query(centres[rows], np.arange(1, self._neighbours + 1))
            columns[:, rows] = self._solve_batch(some_targets(targets, rows), nearest, prior[rows])
        return Solution(*columns)

    def _solve_batch(self, targets: Targets, nearest: Array, prior: Array) -> Solution:
        sites = self.problem.sites[nearest]
        matrix = self.covariance.between(sites, sites)
        diagonal = np.arange(nearest.shape[1])
        matrix[:, diagonal, diagonal] += self._noise[nearest]
        cross = cross_covariance(self.covariance, [points.singly() for points in targets], sites)
        # Every product that the formulas need is an entry of [k z F]' K⁻¹ [k z F].
        columns = np.dstack([cross[:, 0], self._overall.residuals[nearest], self._design[nearest]])
        products = np.swapaxes(columns, 1, 2) @ np.linalg.solve(matrix, columns)
        design = target_design(self.problem.trend, targets)
        trend_gap = design - products[:, _DESIGN, _CROSS]
        solved = np.linalg.solve(
            products[:, _DESIGN, _DESIGN] + self._trend_precision,
            np.dstack([products[:, _DESIGN, _RESIDUALS], trend_gap]),
        )
        local_coefficients = solved[..., 0]
        explained = explained_variance(
            products[:, _CROSS, _CROSS], trend_gap, solved_gap=solved[..., 1]
        )
        overall = design @ self._overall.coefficients
        simple_kriging = overall + products[:, _CROSS, _RESIDUALS]
        return Solution(
            mean=simple_kriging + (trend_gap * local_coefficients).sum(axis=1),
            variance=kriging_variance(prior, explained),
            trend=overall + (design * local_coefficients).sum(axis=1),
        )
