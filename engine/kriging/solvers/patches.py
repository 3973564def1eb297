"""Collocation of very many stations, in overlapping patches that blend without a seam.

Each box of `patch_layout` is solved once for all its targets. Near its edge a target is a smooth
blend of the boxes that meet there. The trend is one for the whole area. Errors come from the
measurements near a box. The estimate depends on far more of them, so it is interpolated from
`station_signal`.
"""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, chunks, end_to_end, spread_sample
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.metric import Metric
from ...covariance.model import Covariance
from ...linalg.threads import in_order
from .dense import DenseSolver
from .kriging_variance import kriging_variance
from .patch_batch import PatchBatch
from .patch_layout import Box, PatchLayout
from .problem import (
    Coefficients,
    LeftOut,
    Problem,
    Signal,
    Solution,
    Targets,
    prior_variance,
    some_targets,
    target_design,
)
from .station_signal import StationSignal, station_signal

_BOXES_AT_ONCE = 64
_COVARIANCES_AT_ONCE = 2**18
_MOST_FOR_THE_TREND = 1500
_MOST_FOR_GAPS = 200_000
# Above so many stations, or with so little noise beside the sill, the measurements serve as signal.
_MOST_FOR_THE_SIGNAL = 200_000
_LEAST_NOISE = 1e-6
# Of the sill. The signal is so smooth that its covariances need few digits, if they can be
# factored.
_LEAST_NUGGET_FOR_SINGLE = 1e-5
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
_MOST_COST = 100_000 * 2**3


class _Task(NamedTuple):
    """A box, the stations in and around it, and the `rows` of the targets that it may reach."""

    box: Box
    near: Array
    rows: Array
    reaches_a_gap: bool


class _Contribution(NamedTuple):
    """Some boxes' signal at the targets `rows`, and its weight in the blend there."""

    rows: Array
    counts: Array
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
        stations = self._layout.stations_for(boxes, breadth)
        estimates = []
        errors = []
        for box, near in zip(boxes, stations):
            batch = PatchBatch(self._measured, [near], self.covariance)
            own = [self.problem.sites[box.stations]]
            signal = batch.signal(self.covariance, own, np.array([len(box.stations)]), batch)
            estimates.append(signal.estimate)
            errors.append(kriging_variance(prior_variance(self.covariance, own), signal.explained))
        return np.concatenate(estimates), np.sqrt(np.concatenate(errors))

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        centres = self._metric.centres(targets)
        source = self.signal(progress.silent())
        covering = list(self._layout.covering(centres))

        def contribution(tasks: list[_Task]) -> _Contribution:
            progress.check()
            rows = np.concatenate([task.rows for task in tasks])
            counts = [len(task.rows) for task in tasks]
            boxes = [task.box for task in tasks]
            weight = self._layout.weights(boxes, counts, centres.take(rows, axis=0))
            reached = np.flatnonzero(weight)
            reached_counts = np.diff(np.searchsorted(reached, np.cumsum([0, *counts])))
            patches, for_errors = self._patches(tasks, source, errors)
            some = some_targets(targets, rows[reached])
            signal = patches.signal(self.covariance, some, reached_counts, for_errors)
            return _Contribution(rows[reached], reached_counts, weight[reached], signal)

        def solve_boxes(some: slice) -> list[_Contribution]:
            return [contribution(tasks) for tasks in self._batches(covering[some], self._breadth)]

        total_weight = np.zeros(len(centres))
        estimate = np.zeros(len(centres))
        explained = np.zeros(len(centres))
        batches = in_order(solve_boxes, chunks(len(covering), _BOXES_AT_ONCE), progress)
        for index, contributions in enumerate(batches):
            progress.advance(index * _BOXES_AT_ONCE / len(covering))
            for rows, counts, weight, signal in contributions:
                terms = weight, weight * signal.estimate, weight * signal.explained
                # Box by box, because a target may be in several.
                for span in end_to_end(counts.tolist()):
                    for total, term in zip((total_weight, estimate, explained), terms):
                        total[rows[span]] += term[span]
        trend = target_design(self.problem.trend, targets) @ source.trend.values
        prior = prior_variance(self.covariance, targets)
        return Solution(
            mean=trend + estimate / total_weight,
            variance=kriging_variance(prior, explained / total_weight),
            trend=trend,
        )

    def _batches(self, covering: list[tuple[Box, Array]], breadth: int) -> Iterator[list[_Task]]:
        """Of patches that are alike in size."""
        boxes, rows = map(list, zip(*covering))
        nearest = self._layout.stations_for(boxes, breadth)
        gaps = self._layout.reach_a_gap(boxes) & (len(self.problem) <= _MOST_FOR_GAPS)
        tasks = sorted(
            map(_Task, boxes, nearest, rows, gaps),
            key=lambda task: (task.reaches_a_gap, len(task.near)),
        )
        for _, group in groupby(tasks, lambda task: task.reaches_a_gap):
            alike = list(group)
            count = _COVARIANCES_AT_ONCE // len(alike[-1].near) ** 2 + 1
            yield from (alike[some] for some in chunks(len(alike), count))

    def _patches(
        self, tasks: list[_Task], source: StationSignal, errors: bool
    ) -> tuple[PatchBatch, PatchBatch | None]:
        """For the estimate, and for the errors."""
        stations = [task.near for task in tasks]
        if tasks[0].reaches_a_gap:
            stations = [np.union1d(near, self._layout.around_a_gap(box)) for box, near, *_ in tasks]
        roughly = source.covariance.nugget >= _LEAST_NUGGET_FOR_SINGLE * self.covariance.sill
        patches = PatchBatch(source, stations, self.covariance if roughly else source.covariance)
        if not errors:
            return patches, None
        measured = patches if source is self._measured else patches.of(self._measured)
        if self._breadth == 1 and not tasks[0].reaches_a_gap:
            self._keep_left_out(tasks, measured)
        return patches, measured

    def _keep_left_out(self, tasks: list[_Task], measured: PatchBatch) -> None:
        """The parts of leave-one-out cost next to nothing once a map has factored the boxes."""
        for (box, near, *_), parts in zip(tasks, measured.left_out_parts()):
            if len(box.stations):
                self._left_out[box.stations[0]] = parts[:, np.searchsorted(near, box.stations)]

    def leave_one_out(self, progress: Progress) -> LeftOut:
        """Each station within its own box."""
        leaves = list(self._layout.leaves())
        missing = [(box, box.stations) for box in leaves if box.stations[0] not in self._left_out]

        def factor_boxes(some: slice) -> int:
            for tasks in self._batches(missing[some], 1):
                stations = [task.near for task in tasks]
                self._keep_left_out(tasks, PatchBatch(self._measured, stations, self.covariance))
            return int(some.stop)

        for done in in_order(factor_boxes, chunks(len(missing), _BOXES_AT_ONCE), progress):
            progress.advance(done / len(missing))
        parts = np.empty((2, len(self.problem)))
        for box in leaves:
            parts[:, box.stations] = self._left_out[box.stations[0]]
        weights, inverse_diagonal = parts
        return self.problem.left_out(weights, inverse_diagonal, np.zeros(len(weights)))

    def coefficients(self) -> Coefficients:
        return self.signal(NO_PROGRESS).trend
