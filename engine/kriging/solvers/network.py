"""Collocation at many times from one network, of which a few stations are missing at each.

A missing station is as good as one with a free offset of its own. So it joins the trend, and the
whole network's inverse serves every time, as do its weights for a set of targets. A time then costs
the square of its missing stations for each target, in place of that of all.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, chunks
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...linalg.products import invert_small_factor, product, whitened
from . import far_field
from .dense import DenseSolver
from .kriging_variance import explained_by_simple_kriging, explained_variance, kriging_variance
from .mixture import Route
from .problem import (
    Coefficients,
    LeftOut,
    Problem,
    Solution,
    Solver,
    Targets,
    cross_covariance,
    prior_variance,
    some_targets,
    target_design,
)
from .whitening import whitening_matrix

_MOST_CACHED_WEIGHTS = 50_000_000
_TARGETS_AT_ONCE = 2**13


class SimpleKriging(NamedTuple):
    """The weights K⁻¹k, with a column for each target, and the variance k'K⁻¹k they explain."""

    weights: Array
    explained: Array


class WholeNetwork:
    """What all times share: the inverse covariance of every station that ever reports."""

    def __init__(self, problem: Problem, covariance: Covariance, progress: Progress) -> None:
        self.problem = problem
        self.covariance = covariance
        self._whitener = whitening_matrix(problem, covariance, progress)
        self.inverse = product(self._whitener.T, self._whitener)
        self.design = problem.trend.design(problem.sites)
        self._cache: dict[bytes, SimpleKriging] = {}

    def simple_kriging(self, targets: Targets) -> SimpleKriging:
        """That of a grid's cells is cached, since every time asks for it."""
        key = b"".join(points.position.tobytes() + points.height.tobytes() for points in targets)
        if key in self._cache:
            return self._cache[key]
        cross = cross_covariance(self.covariance, targets, self.problem.sites)
        white_cross = whitened(cross, self._whitener)
        result = SimpleKriging(
            product(self._whitener.T, white_cross.T), explained_by_simple_kriging(white_cross)
        )
        # A list, because other threads may add to the cache meanwhile.
        cached = sum(each.weights.size for each in list(self._cache.values()))
        is_a_grid = len(white_cross) > 2 * len(self.problem)
        if is_a_grid and cached + white_cross.size <= _MOST_CACHED_WEIGHTS:
            self._cache[key] = result
        return result

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_cache": {}}


@dataclass(frozen=True, eq=False)
class NetworkRoute(Route):
    """`present` numbers the problem's rows in `network`."""

    network: WholeNetwork | None = None
    present: Array | None = None

    def solver(self, problem: Problem, covariance: Covariance, progress: Progress) -> Solver:
        if self.network is None or self.present is None:
            return super().solver(problem, covariance, progress)
        return _NetworkSolver(problem, self.network, self.present, self.exact)


class _NetworkSolver:
    """One time. Its design is the trend's, with a column added for each missing station."""

    def __init__(
        self, problem: Problem, network: WholeNetwork, present: Array, exact: bool
    ) -> None:
        self.problem = problem
        self.covariance = network.covariance
        self._network = network
        self._present = present
        self._exact = exact
        self._alone: DenseSolver | None = None
        count = len(network.problem)
        self._missing = np.setdiff1d(np.arange(count), present)
        ordinary = problem.least_squares()
        values = np.zeros(count)
        values[present] = ordinary.residuals
        design = np.hstack([network.design, np.eye(count)[:, self._missing]])
        self._solved_design = product(network.inverse, design)
        self._trend_whitener = invert_small_factor(product(design.T, self._solved_design))
        change = self._trend_whitener.T @ (self._trend_whitener @ (self._solved_design.T @ values))
        self._coefficients = ordinary.coefficients + change[: len(ordinary.coefficients)]
        self._residuals = values - design @ change

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        # Weights that cannot be kept would cost the square of all stations, at every time.
        is_large = len(targets[0]) * len(self._network.problem) > _MOST_CACHED_WEIGHTS
        may_approximate = is_large and not self._exact
        if may_approximate and far_field.applies(self.problem, self.covariance, targets):
            if self._alone is None:
                self._alone = DenseSolver(self.problem, self.covariance, progress.silent(), False)
            return self._alone.solve(targets, errors, progress)
        design = target_design(self.problem.trend, targets)
        count = len(design)
        trend = design @ self._coefficients
        mean = np.full(count, np.nan)
        explained = np.full(count, np.nan)
        # The residuals and the design's columns are kriged in one product.
        station_rows = np.vstack([self._residuals, self._network.design.T])
        for rows in chunks(count, _TARGETS_AT_ONCE):
            progress.advance(rows.start / count)
            simple = self._network.simple_kriging(some_targets(targets, rows))
            kriged = product(station_rows, simple.weights)
            mean[rows] = trend[rows] + kriged[0]
            if errors:
                gap = np.vstack([kriged[1:] - design[rows].T, simple.weights[self._missing]])
                white_gap = product(self._trend_whitener, gap)
                explained[rows] = explained_variance(simple.explained, white_gap.T)
        variance = kriging_variance(prior_variance(self.covariance, targets), explained)
        return Solution(mean, variance, trend)

    def leave_one_out(self, progress: Progress) -> LeftOut:
        inverse = self._network.inverse
        white_design = product(self._solved_design[self._present], self._trend_whitener.T)
        return self.problem.left_out(
            weights=product(inverse, self._residuals)[self._present],
            inverse_diagonal=np.diag(inverse)[self._present],
            trend_share=(white_design**2).sum(axis=1),
        )

    def coefficients(self) -> Coefficients:
        terms = len(self._coefficients)
        covariance = self._trend_whitener.T @ self._trend_whitener
        return Coefficients(self._coefficients, covariance[:terms, :terms])
