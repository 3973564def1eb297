"""Collocation of very many stations, in overlapping patches that blend without a seam.

Each box of `patch_layout` is solved once for all its targets. Near its edge a target is a smooth
blend of the boxes that meet there. The trend is one for the whole area, and each box has a local
mean of its own.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, chunks, spread_sample
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.model import Covariance
from ...linalg.products import product, whitened
from ...linalg.threads import in_order
from .dense import DenseSolver, Signal, whitening_matrix
from .kriging_variance import explained_from_whitened, kriging_variance
from .patch_layout import PatchLayout
from .problem import (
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

_BOXES_AT_ONCE = 16
_TARGETS_AT_ONCE = 1024
_MOST_FOR_THE_TREND = 1500


class _Patch(NamedTuple):
    """Ordinary kriging of the residuals at one box's stations.

    `mean_basis` is the whitened constant, of length 1. `weights` are K⁻¹ times what the local
    `mean` leaves. With a known overall mean, `mean`, `mean_sd` and `mean_basis` are 0.
    """

    whitener: Array
    mean_basis: Array
    mean: float
    mean_sd: float
    weights: Array


class _Contribution(NamedTuple):
    """One box's signal at the targets `rows`, and its weight in the blend there."""

    rows: Array
    weight: Array
    signal: Signal


class PatchSolver:
    """A patch is factored whenever it is needed: keeping them all would take too much memory."""

    def __init__(self, problem: Problem, covariance: Covariance, progress: Progress) -> None:
        self.problem = problem
        self.covariance = covariance
        self._layout = PatchLayout(problem.sites.position, progress)
        sample = problem[spread_sample(len(problem), _MOST_FOR_THE_TREND)]
        self._trend = DenseSolver(sample, covariance, progress).coefficients()
        self._residuals = problem.values - problem.trend.design(problem.sites) @ self._trend.values

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        centres = target_centres(targets)
        covering = list(self._layout.covering(centres))

        def solve_boxes(batch: slice) -> list[_Contribution]:
            contributions = []
            stations_of_boxes = self._layout.stations_for([box for box, _ in covering[batch]])
            for (box, nearby), stations in zip(covering[batch], stations_of_boxes):
                weight = self._layout.weights(box, centres[nearby])
                rows = nearby[weight > 0]
                signal = self._in_a_box(stations, some_targets(targets, rows), errors, progress)
                contributions.append(_Contribution(rows, weight[weight > 0], signal))
            return contributions

        total_weight = np.zeros(len(centres))
        estimate = np.zeros(len(centres))
        explained = np.zeros(len(centres))
        batches = in_order(solve_boxes, chunks(len(covering), _BOXES_AT_ONCE), progress)
        for index, contributions in enumerate(batches):
            progress.advance(index * _BOXES_AT_ONCE / len(covering))
            for rows, weight, signal in contributions:
                total_weight[rows] += weight
                estimate[rows] += weight * signal.estimate
                explained[rows] += weight * signal.explained
        trend = target_design(self.problem.trend, targets) @ self._trend.values
        prior = prior_variance(self.covariance, targets)
        return Solution(
            mean=trend + estimate / total_weight,
            variance=kriging_variance(prior, explained / total_weight),
            trend=trend,
        )

    def leave_one_out(self, progress: Progress) -> LeftOut:
        """Each station within its own box."""
        leaves = list(self._layout.leaves())
        weights = np.empty(len(self.problem))
        inverse_diagonal = np.empty(len(self.problem))
        trend_share = np.empty(len(self.problem))

        def solve_boxes(batch: slice) -> int:
            for box, stations in zip(leaves[batch], self._layout.stations_for(leaves[batch])):
                patch = self._patch(stations)
                own = np.searchsorted(stations, box.stations)
                white = patch.whitener[:, own]
                weights[box.stations] = patch.weights[own]
                inverse_diagonal[box.stations] = (white**2).sum(axis=0)
                trend_share[box.stations] = (patch.mean_basis @ white) ** 2
            return int(batch.stop)

        for done in in_order(solve_boxes, chunks(len(leaves), _BOXES_AT_ONCE), progress):
            progress.advance(done / len(leaves))
        return self.problem.left_out(weights, inverse_diagonal, trend_share)

    def coefficients(self) -> Coefficients:
        """From a sample of the stations."""
        return self._trend

    def _in_a_box(
        self, stations: Array, targets: Targets, errors: bool, progress: Progress
    ) -> Signal:
        """The signal includes the box's local mean."""
        patch = self._patch(stations)
        sites = self.problem.sites[stations]
        signal = Signal.unknown(len(targets[0]))
        for rows in chunks(len(targets[0]), _TARGETS_AT_ONCE):
            progress.check()
            if len(targets) == 1:
                cross = self.covariance.approximately_between(targets[0][rows], sites)
            else:
                cross = cross_covariance(self.covariance, some_targets(targets, rows), sites)
            signal.estimate[rows] = patch.mean + product(cross, patch.weights)
            if errors:
                signal.explained[rows] = explained_from_whitened(
                    white_cross=whitened(cross, patch.whitener),
                    white_design=np.array([[patch.mean_sd]]),
                    trend_basis=patch.mean_basis[:, None],
                )
        return signal

    def _patch(self, stations: Array) -> _Patch:
        whitener = whitening_matrix(self.problem[stations], self.covariance, NO_PROGRESS)
        white_ones = whitener.sum(axis=1)
        white_residuals = whitener @ self._residuals[stations]
        length = float(np.linalg.norm(white_ones)) if self.problem.trend.has_constant else np.inf
        mean_basis = white_ones / length
        projection = float(mean_basis @ white_residuals)
        return _Patch(
            whitener=whitener,
            mean_basis=mean_basis,
            mean=projection / length,
            mean_sd=1 / length,
            weights=(white_residuals - mean_basis * projection) @ whitener,
        )
