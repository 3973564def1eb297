"""Collocation of very many stations, in overlapping patches that blend without a seam.

Each box of `patch_layout` is solved once for all its targets. Near its edge a target is a smooth
blend of the boxes that meet there. The trend is one for the whole area, and each box has a local
mean of its own. Errors come from the measurements near a box. The estimate depends on far more of
them, so it is interpolated from `station_signal`.
"""

from __future__ import annotations

from copy import copy
from dataclasses import replace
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
from .patch_layout import Box, PatchLayout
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
from .station_signal import StationSignal, station_signal
from .whitening import whitening_matrix

_BOXES_AT_ONCE = 16
_TARGETS_AT_ONCE = 1536
_MOST_FOR_THE_TREND = 1500
_BROADER_IN_A_GAP = 2
_FEWEST_OUTSIDE_A_GAP = 12
# Above so many stations, or with so little noise beside the sill, the measurements serve as signal.
_MOST_FOR_THE_SIGNAL = 200_000
_LEAST_NOISE = 1e-6
# With more stations the signal takes seconds. So it is worked out only if patches of measurements
# miss broader ones by this root mean square, in units of the signal's size.
_MOST_WITHOUT_A_CHECK = 30_000
_TOLERANCE = 0.006
_BREADTH_OF_THE_CHECK = 4
_BOXES_CHECKED = 6
# Patches widen until their errors are as near to the broadest's: in the mean, of the signal's size.
_ERROR_TOLERANCE = 0.004
_BREADTHS = (1, 2, 3)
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

    def kriging(self, columns: Array) -> tuple[Array, Array]:
        """`mean` and `weights` for other values at the same stations."""
        white = product(self.whitener, columns)
        projections = self.mean_basis @ white
        beyond_the_mean = white - np.outer(self.mean_basis, projections)
        return self.mean_sd * projections, product(self.whitener.T, beyond_the_mean)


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
        trend = DenseSolver(sample, covariance, progress).coefficients()
        residuals = problem.values - problem.trend.design(problem.sites) @ trend.values
        self._measured = StationSignal(replace(problem, values=residuals), covariance, trend)
        self._signal: StationSignal | None = None
        self._breadth = self._breadth_for_errors()
        # By the first of each box's own stations.
        self._left_out: dict[int, Array] = {}

    def with_more_noise(self, extra_noise: Array) -> PatchSolver:
        """The layout stays."""
        solver = copy(self)
        solver.problem = self.problem.with_more_noise(extra_noise)
        noisier = self._measured.problem.with_more_noise(extra_noise)
        solver._measured = self._measured._replace(problem=noisier)
        solver._signal = None
        solver._left_out = {}
        return solver

    def signal(self, progress: Progress) -> StationSignal:
        """What the estimate is interpolated from. It is worked out when it is first asked for."""
        if self._signal is None:
            self._signal = (
                self._measured
                if self._measurements_suffice()
                else station_signal(self.problem, self.covariance, progress)
            )
        return self._signal

    def _measurements_suffice(self) -> bool:
        noise = self.problem.noise(self.covariance).max()
        if len(self.problem) > _MOST_FOR_THE_SIGNAL or noise < _LEAST_NOISE * self.covariance.sill:
            return True
        if len(self.problem) <= _MOST_WITHOUT_A_CHECK:
            return False
        misses = self._at_some_stations(1)[0] - self._at_some_stations(_BREADTH_OF_THE_CHECK)[0]
        tolerance = _TOLERANCE * self.problem.signal_size(self.covariance)
        return bool(np.sqrt(np.mean(misses**2)) < tolerance)

    def _breadth_for_errors(self) -> int:
        """Narrow patches overstate the error of a smooth, noisy field."""
        affordable = [each for each in _BREADTHS if len(self.problem) * each**3 <= _MOST_COST]
        if len(affordable) < 2:
            return 1
        expected = self._at_some_stations(_BREADTH_OF_THE_CHECK)[1]
        tolerance = _ERROR_TOLERANCE * self.problem.signal_size(self.covariance)
        for breadth in affordable[:-1]:
            if np.mean(self._at_some_stations(breadth)[1] - expected) < tolerance:
                return breadth
        return affordable[-1]

    def _at_some_stations(self, breadth: int) -> tuple[Array, Array]:
        """Estimates and errors from patches of measurements, in a few boxes."""
        leaves = list(self._layout.leaves())
        boxes = [leaves[index] for index in spread_sample(len(leaves), _BOXES_CHECKED)]
        results = []
        for box, rows in zip(boxes, self._layout.stations_for(boxes, breadth)):
            patch = self._patch(self._measured, rows)
            own = [self.problem.sites[box.stations]]
            signal = self._in_patch(rows, patch, patch, own)
            variance = kriging_variance(prior_variance(self.covariance, own), signal.explained)
            results.append([signal.estimate, np.sqrt(variance)])
        estimates, errors = np.hstack(results)
        return estimates, errors

    def _in_box(
        self, box: Box, near: Array, source: StationSignal, errors: bool, targets: Targets
    ) -> Signal:
        """`near` are the stations in and around the box."""
        measured = self._patch(self._measured, near) if errors else None
        if measured is not None and len(box.stations) and self._breadth == 1:
            self._keep_left_out(box, near, measured)
        stations = near
        # A box in a gap leans on distant stations most, and there are few such boxes.
        if len(box.stations) < _FEWEST_OUTSIDE_A_GAP and len(self.problem) <= _MOST_FOR_THE_SIGNAL:
            more = self._layout.stations_for([box], self._breadth + _BROADER_IN_A_GAP)[0]
            stations = np.append(near, np.setdiff1d(more, near))
        if measured is not None and source is self._measured and stations is near:
            return self._in_patch(stations, measured, measured, targets)
        return self._in_patch(stations, self._patch(source, stations), measured, targets)

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        centres = self._metric.centres(targets)
        source = self.signal(progress.silent())
        covering = list(self._layout.covering(centres))

        def solve_boxes(batch: slice) -> list[_Contribution]:
            contributions = []
            boxes = [box for box, _ in covering[batch]]
            nearest = self._layout.stations_for(boxes, self._breadth)
            for (box, nearby), near in zip(covering[batch], nearest):
                progress.check()
                weight = self._layout.weights(box, centres.take(nearby, axis=0))
                rows = nearby[weight > 0]
                if len(rows):
                    signal = self._in_box(box, near, source, errors, some_targets(targets, rows))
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
        trend = target_design(self.problem.trend, targets) @ source.trend.values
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
                self._keep_left_out(box, stations, self._patch(self._measured, stations))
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
        return self.signal(NO_PROGRESS).trend

    def _in_patch(
        self, stations: Array, patch: _Patch, for_errors: _Patch | None, targets: Targets
    ) -> Signal:
        """With the box's local mean. The patch `for_errors` has the first of the `stations`."""
        sites = self.problem.sites[stations]
        # The local mean takes up the constant, but the trend's other terms add to the error.
        terms = slice(int(self.problem.trend.has_constant), None)
        of_terms = (self._signal or self._measured).trend.covariance[terms, terms]
        weights = np.zeros((len(stations), 2 + len(of_terms)))
        weights[:, 0] = patch.weights
        if for_errors is not None:
            first = slice(0, len(for_errors.weights))
            weights[first, 1] = product(for_errors.whitener.T, for_errors.mean_basis)
            if len(of_terms):
                design = self.problem.trend.design(sites[first])[:, terms]
                local_means, weights[first, 2:] = for_errors.kriging(design)
        signal = Signal.unknown(len(targets[0]))
        for rows in chunks(len(targets[0]), _TARGETS_AT_ONCE):
            some = some_targets(targets, rows)
            cross = cross_covariance(self.covariance, some, sites, True)
            sums = product(cross, weights)
            signal.estimate[rows] = patch.mean + sums[:, 0]
            if for_errors is None:
                continue
            simple_kriging = squares_whitened(cross[:, first], for_errors.whitener)
            explained = explained_variance(simple_kriging, for_errors.mean_sd - sums[:, 1:2])
            if len(of_terms):
                gap = target_design(self.problem.trend, some)[:, terms] - local_means - sums[:, 2:]
                explained = explained_variance(explained, gap, product(gap, of_terms))
            signal.explained[rows] = explained
        return signal

    def _patch(self, source: StationSignal, stations: Array) -> _Patch:
        own = source.problem[stations]
        whitener = whitening_matrix(own, source.covariance, NO_PROGRESS, source is self._measured)
        white_ones = whitener.sum(axis=1)
        white_residuals = product(whitener, own.values)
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
