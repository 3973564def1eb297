"""Collocation of very many stations, in overlapping patches that blend without a seam.

Each box of `patch_layout` is solved once for all its targets. Near its edge a target is a smooth
blend of the boxes that meet there. The trend is one for the whole area, and each box has a local
mean of its own. The estimate needs more stations than its error, and gets as many as a check asks
for and time allows.
"""

from __future__ import annotations

from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, chunks, spread_sample
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.metric import Metric
from ...covariance.model import Covariance
from ...linalg.products import product, squares_whitened
from ...linalg.threads import in_order
from .dense import DenseSolver
from .kriging_variance import explained_variance, kriging_variance
from .patch_layout import OVERLAP, Box, PatchLayout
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

_BOXES_AT_ONCE = 16
_TARGETS_AT_ONCE = 1536
_MOST_FOR_THE_TREND = 1500
# Of the signal's size: the root mean square by which the estimate may differ from the broadest.
_TOLERANCE = 0.004
_BREADTHS = (1, 2, 3)
_BROADEST = 6
# Where neighbouring patches differ most, a narrow blend would show in a hillshade.
_WIDE_OVERLAP = 0.35
_BOXES_CHECKED = 6
_FEWEST_OUTSIDE_A_GAP = 12
_MOST_FOR_GAPS = 200_000
# Factoring costs the number of stations times the cube of the breadth.
_MOST_COST = 12_000 * 3**3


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
        self._metric = replace(Metric.among(covariance, problem.sites), stretch=None)
        self._layout = PatchLayout(self._metric.points(problem.sites), progress)
        sample = problem[spread_sample(len(problem), _MOST_FOR_THE_TREND)]
        self._trend = DenseSolver(sample, covariance, progress).coefficients()
        # By the first of each box's own stations.
        self._left_out: dict[int, Array] = {}
        self._residuals = problem.values - problem.trend.design(problem.sites) @ self._trend.values

    def with_more_noise(self, extra_noise: Array) -> PatchSolver:
        """The layout and the trend stay."""
        solver = copy(self)
        solver.problem = self.problem.with_more_noise(extra_noise)
        solver._left_out = {}
        return solver

    @cached_property
    def breadth(self) -> int:
        """The least that passes the check in some boxes, or the most that is affordable."""
        affordable = [each for each in _BREADTHS[1:] if len(self.problem) * each**3 <= _MOST_COST]
        if not affordable:
            return 1
        leaves = list(self._layout.leaves())
        boxes = [leaves[index] for index in spread_sample(len(leaves), _BOXES_CHECKED)]
        expected = self._at_own_stations(boxes, _BROADEST)
        tolerance = _TOLERANCE * self.problem.signal_size(self.covariance)
        for breadth in (1, *affordable[:-1]):
            if (
                np.sqrt(np.mean((self._at_own_stations(boxes, breadth) - expected) ** 2))
                < tolerance
            ):
                return breadth
        return affordable[-1]

    def _breadth_of(self, box: Box) -> int:
        """A box in a gap leans on distant stations most, and there are few such boxes."""
        is_in_a_gap = len(box.stations) < _FEWEST_OUTSIDE_A_GAP
        return (
            _BREADTHS[-1] if is_in_a_gap and len(self.problem) <= _MOST_FOR_GAPS else self.breadth
        )

    def _at_own_stations(self, boxes: list[Box], breadth: int) -> Array:
        estimates = [
            self._signal(self._patch(rows), rows, 0, [self.problem.sites[box.stations]]).estimate
            for box, rows in zip(boxes, self._layout.stations_for(boxes, breadth))
        ]
        return np.concatenate(estimates)

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        centres = self._metric.centres(targets)
        overlap = _WIDE_OVERLAP if self.breadth == _BREADTHS[-1] else OVERLAP
        covering = list(self._layout.covering(centres, overlap))

        def solve_boxes(batch: slice) -> list[_Contribution]:
            contributions = []
            boxes = [box for box, _ in covering[batch]]
            nearest = self._layout.stations_for(boxes)
            for (box, nearby), first in zip(covering[batch], nearest):
                progress.check()
                weight = self._layout.weights(box, centres.take(nearby, axis=0), overlap)
                rows = nearby[weight > 0]
                if not len(rows):
                    continue
                breadth = self._breadth_of(box)
                stations = first
                if breadth > 1:
                    more = self._layout.stations_for([box], breadth)[0]
                    stations = np.append(first, np.setdiff1d(more, first))
                patch = self._patch(stations)
                if breadth == 1 and len(box.stations):
                    self._keep_left_out(box, stations, patch)
                for_errors = len(first) if errors else 0
                signal = self._signal(patch, stations, for_errors, some_targets(targets, rows))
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
        parts = np.empty((3, len(self.problem)))

        def solve_boxes(batch: slice) -> int:
            boxes = [box for box in leaves[batch] if box.stations[0] not in self._left_out]
            for box, stations in zip(boxes, self._layout.stations_for(boxes) if boxes else ()):
                self._keep_left_out(box, stations, self._patch(stations))
            for box in leaves[batch]:
                parts[:, box.stations] = self._left_out[box.stations[0]]
            return int(batch.stop)

        for done in in_order(solve_boxes, chunks(len(leaves), _BOXES_AT_ONCE), progress):
            progress.advance(done / len(leaves))
        return self.problem.left_out(*parts)

    def _keep_left_out(self, box: Box, stations: Array, patch: _Patch) -> None:
        """The parts of leave-one-out cost next to nothing once a map has factored the box."""
        own = np.searchsorted(stations, box.stations)
        white = patch.whitener[:, own]
        parts = patch.weights[own], (white**2).sum(axis=0), (patch.mean_basis @ white) ** 2
        self._left_out[box.stations[0]] = np.array(parts)

    def coefficients(self) -> Coefficients:
        """From a sample of the stations."""
        return self._trend

    def _signal(self, patch: _Patch, stations: Array, for_errors: int, targets: Targets) -> Signal:
        """With the box's local mean. Errors come from so many of the first stations, if any."""
        sites = self.problem.sites[stations]
        # The factor of a matrix's first rows is the first part of its own.
        whitener = patch.whitener[:for_errors, :for_errors]
        share = float(np.linalg.norm(patch.mean_basis[:for_errors])) or 1.0
        weights = np.zeros((len(stations), 2))
        weights[:, 0] = patch.weights
        weights[:for_errors, 1] = product(whitener.T, patch.mean_basis[:for_errors]) / share
        signal = Signal.unknown(len(targets[0]))
        for rows in chunks(len(targets[0]), _TARGETS_AT_ONCE):
            cross = cross_covariance(self.covariance, some_targets(targets, rows), sites, True)
            sums = product(cross, weights)
            signal.estimate[rows] = patch.mean + sums[:, 0]
            if for_errors:
                simple_kriging = squares_whitened(cross[:, :for_errors], whitener)
                gap = patch.mean_sd / share - sums[:, 1:]
                signal.explained[rows] = explained_variance(simple_kriging, gap)
        return signal

    def _patch(self, stations: Array) -> _Patch:
        whitener = whitening_matrix(
            self.problem[stations], self.covariance, NO_PROGRESS, roughly=True
        )
        white_ones = whitener.sum(axis=1)
        white_residuals = product(whitener, self._residuals[stations])
        length = float(np.linalg.norm(white_ones)) if self.problem.trend.has_constant else np.inf
        mean_basis = white_ones / length
        projection = float(mean_basis @ white_residuals)
        return _Patch(
            whitener=whitener,
            mean_basis=mean_basis,
            mean=projection / length,
            mean_sd=1 / length,
            weights=product(whitener.T, white_residuals - mean_basis * projection),
        )
