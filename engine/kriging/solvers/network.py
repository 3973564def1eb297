"""Collocation at many times from one network, of which a few stations are missing at each.

A missing station is as good as one with a free offset of its own. So it joins the trend, and the
whole network's inverse serves every time, as do its weights for a set of targets. A time then costs
the square of its missing stations for each target, in place of that of all.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array, chunks
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...linalg.products import invert_small_factor, product, whitened
from .dense import whitener_of
from .mixture import Route
from .problem import (
    Problem,
    Solution,
    Solver,
    Targets,
    cross_covariance,
    prior_variance,
    target_design,
)

_MOST_KEPT = 50_000_000


class WholeNetwork:
    def __init__(self, problem: Problem, covariance: Covariance, progress: Progress) -> None:
        self.problem, self.covariance = problem, covariance
        self._whitener = whitener_of(problem, covariance, progress)
        self.inverse = product(self._whitener.T, self._whitener)
        self.design = problem.trend.design(problem.sites)
        self._kept: dict[bytes, tuple[Array, Array]] = {}

    def weights(self, targets: Targets) -> tuple[Array, Array]:
        """K⁻¹k with a column for each target, and k'K⁻¹k. Those of a grid's cells are kept."""
        key = b"".join(each.position.tobytes() + each.height.tobytes() for each in targets)
        if key in self._kept:
            return self._kept[key]
        white = whitened(
            cross_covariance(self.covariance, targets, self.problem.sites), self._whitener
        )
        found = product(self._whitener.T, white.T), np.einsum("ij,ij->i", white, white)
        kept = sum(weights.size for weights, _ in list(self._kept.values()))
        if len(white) > 2 * len(self.problem) and kept + white.size <= _MOST_KEPT:
            self._kept[key] = found
        return found

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_kept": {}}


@dataclass(frozen=True, eq=False)
class NetworkRoute(Route):
    """`present` numbers the problem's rows in `network`."""

    network: WholeNetwork | None = None
    present: Array | None = None

    def solver(self, problem: Problem, covariance: Covariance, progress: Progress) -> Solver:
        if self.network is None:
            return super().solver(problem, covariance, progress)
        return _Present(problem, self.network, self.present)


class _Present:
    def __init__(self, problem: Problem, network: WholeNetwork, present: Array) -> None:
        self.problem, self.covariance = problem, network.covariance
        self._network, self._present, count = network, present, len(network.problem)
        self._missing = np.setdiff1d(np.arange(count), present)
        start, residuals = problem.least_squares()
        values, columns = (
            np.zeros(count),
            np.hstack([network.design, np.eye(count)[:, self._missing]]),
        )
        values[present] = residuals
        self._solved = product(network.inverse, columns)
        self._root = invert_small_factor(product(columns.T, self._solved))
        terms = self._root.T @ (self._root @ (self._solved.T @ values))
        self._coefficients, self._residuals = start + terms[: len(start)], values - columns @ terms

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        design = target_design(self.problem.trend, targets)
        trend, (mean, explained) = design @ self._coefficients, np.full((2, len(design)), np.nan)
        for rows in chunks(len(design), 2**13):
            progress.advance(rows.start / len(design))
            weights, known = self._network.weights([each[rows] for each in targets])
            passed = product(np.vstack([self._residuals, self._network.design.T]), weights)
            mean[rows] = trend[rows] + passed[0]
            if errors:
                open_terms = product(
                    self._root, np.vstack([passed[1:] - design[rows].T, weights[self._missing]])
                )
                explained[rows] = known - np.einsum("ij,ij->j", open_terms, open_terms)
        return Solution(
            mean, np.maximum(prior_variance(self.covariance, targets) - explained, 0.0), trend
        )

    def leave_one_out(self, progress: Progress) -> tuple[Array, Array]:
        inverse, rows = self._network.inverse, self._present
        of_trend = (product(self._solved[rows], self._root.T) ** 2).sum(axis=1)
        return self.problem.left_out(
            product(inverse, self._residuals)[rows], np.diag(inverse)[rows], of_trend
        )

    def coefficients(self) -> tuple[Array, Array]:
        terms = len(self._coefficients)
        return self._coefficients, (self._root.T @ self._root)[:terms, :terms]
