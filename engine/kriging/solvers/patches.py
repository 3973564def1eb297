"""Collocation of very many stations, in overlapping patches that blend without a seam.

Space is halved until each box holds few stations. A box is solved once for all its targets, from
the stations in and around it, and from ever sparser samples of those farther off. Near its edge a
target is a smooth blend of the boxes that meet there. The trend is one for the whole area, and each
box has a level of its own.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product as combinations
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array, chunks, spread_sample
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.model import Covariance
from ...linalg.products import product, whitened
from ...linalg.threads import in_order
from .dense import DenseSolver, whitener_of
from .problem import Problem, Solution, Targets, cross_covariance, prior_variance, target_design

_MOST_IN_A_BOX = 56
# Of a box's side: how far its weight reaches beyond it.
_OVERLAP = 0.08
# For all stations and then each sample: how many of those nearest to the box's centre are taken,
# and how many nearest to each point of its outline.
_TAKEN = ((80, 18), (12, 2), (8, 1), (8, 1))
_THINNING = 6
_BATCH = 16
_MOST_FOR_THE_TREND = 1500


class _Box(NamedTuple):
    """A leaf has `members`, and any other has `halves`."""

    low: Array
    high: Array
    members: Array
    halves: tuple[_Box, ...]


class Patches:
    """The boxes, and the stations of each. They depend on the stations' places alone."""

    def __init__(self, positions: Array, progress: Progress) -> None:
        self._positions = positions
        low, high = positions.min(axis=0), positions.max(axis=0)
        margin = 1e-6 * (high - low).max() + 1e-9
        self._root = self._split(
            low - margin, high + margin, np.arange(len(positions)), 0, progress
        )
        order = np.random.default_rng(0).permutation(len(positions))
        sizes = [len(order) // _THINNING**level for level in range(len(_TAKEN))]
        samples = [np.sort(order[:size]) for size in sizes if size]
        self._samples = [(rows, cKDTree(positions[rows], balanced_tree=False)) for rows in samples]
        outline = np.array(list(combinations((-1, 0, 1), repeat=positions.shape[1])))
        self._outline = outline[outline.any(axis=1)] * (0.5 + _OVERLAP / 2)

    def leaves(self) -> Iterator[_Box]:
        waiting = [self._root]
        while waiting:
            box = waiting.pop()
            waiting += box.halves
            if len(box.members):
                yield box

    def covering(self, targets: Array) -> Iterator[tuple[_Box, Array]]:
        """Each box that may have a say at some targets, with those."""
        axes = np.ascontiguousarray(targets.T)
        waiting = [(self._root, np.arange(len(targets)))]
        while waiting:
            box, rows = waiting.pop()
            if len(rows) and box.halves:
                first, second = box.halves
                axis = int(np.argmax(second.low - box.low))
                along, reach = axes[axis].take(rows), _OVERLAP * (second.low - box.low)[axis]
                waiting += [(first, rows[along < second.low[axis] + reach])]
                waiting += [(second, rows[along > second.low[axis] - reach])]
            elif len(rows):
                yield box, rows

    def weights(self, box: _Box, targets: Array) -> Array:
        """Beyond all stations, those at the nearest edge hold."""
        along = (targets.clip(self._root.low, self._root.high) - box.low) / (box.high - box.low)
        rising = np.clip(np.minimum(along, 1 - along) / (2 * _OVERLAP) + 0.5, 0.0, 1.0)
        return np.asarray((rising**2 * (3 - 2 * rising)).prod(axis=1))

    def stations_of(self, boxes: list[_Box]) -> list[Array]:
        low, high = (np.array([box[end] for box in boxes]) for end in (0, 1))
        centres = (low + high)[:, None] / 2
        found = np.hstack(
            [
                rows[tree.query(points, min(count, tree.n))[1]].reshape(len(boxes), -1)
                for (rows, tree), counts in zip(self._samples, _TAKEN)
                for points, count in zip(
                    (centres, centres + self._outline * (high - low)[:, None]), counts
                )
            ]
        )
        return [np.union1d(row, box.members) for row, box in zip(found, boxes)]

    def _split(
        self, low: Array, high: Array, members: Array, depth: int, progress: Progress
    ) -> _Box:
        if len(members) <= _MOST_IN_A_BOX:
            return _Box(low, high, members, ())
        progress.check()
        axis = int(np.argmax(high - low))
        lower, upper = high.copy(), low.copy()
        lower[axis] = upper[axis] = (low[axis] + high[axis]) / 2
        below = self._positions[members, axis] < lower[axis]
        if depth > 60:  # They share one place.
            below = np.arange(len(members)) < len(members) // 2
        halves = (
            self._split(low, lower, members[below], depth + 1, progress),
            self._split(upper, high, members[~below], depth + 1, progress),
        )
        return _Box(low, high, members[:0], halves)


class _Factored(NamedTuple):
    """`level` is the whitened constant, of length 1; `weights` are K⁻¹ times the residuals."""

    whitener: Array
    level: Array
    length: float
    mean: float
    weights: Array


class PatchSolver:
    def __init__(self, problem: Problem, covariance: Covariance, progress: Progress) -> None:
        self.problem, self.covariance = problem, covariance
        self._patches = Patches(problem.sites.position, progress)
        sample = problem[spread_sample(len(problem), _MOST_FOR_THE_TREND)]
        self._trend = DenseSolver(sample, covariance, progress).coefficients()
        self._residuals = problem.values - problem.trend.design(problem.sites) @ self._trend[0]

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        sums = np.zeros((3, len(targets[0])))
        centres = np.mean([member.position for member in targets], axis=0)
        covered = list(self._patches.covering(centres))

        def work(part: slice) -> list[tuple[Array, Array]]:
            found = []
            stations = self._patches.stations_of([box for box, _ in covered[part]])
            for (box, rows), own in zip(covered[part], stations):
                shares = self._patches.weights(box, centres[rows])
                rows, shares = rows[shares > 0], shares[shares > 0]
                solved = self._in_a_box(own, [each[rows] for each in targets], errors, progress)
                found.append((rows, shares * solved))
            return found

        for index, found in enumerate(in_order(work, chunks(len(covered), _BATCH), progress)):
            progress.advance(index * _BATCH / len(covered))
            for rows, solved in found:
                sums[:, rows] += solved
        trend = target_design(self.problem.trend, targets) @ self._trend[0]
        variance = np.maximum(prior_variance(self.covariance, targets) - sums[2] / sums[0], 0.0)
        return Solution(trend + sums[1] / sums[0], variance, trend)

    def leave_one_out(self, progress: Progress) -> tuple[Array, Array]:
        """Each station within its own box."""
        columns, leaves = np.empty((3, len(self.problem))), list(self._patches.leaves())

        def work(part: slice) -> int:
            for box, rows in zip(leaves[part], self._patches.stations_of(leaves[part])):
                own, places = self._factor(rows), np.searchsorted(rows, box.members)
                white = own.whitener[:, places]
                columns[:, box.members] = (
                    own.weights[places],
                    (white**2).sum(axis=0),
                    (own.level @ white) ** 2,
                )
            return int(part.stop)

        for done in in_order(work, chunks(len(leaves), _BATCH), progress):
            progress.advance(done / len(leaves))
        return self.problem.left_out(*columns)

    def _in_a_box(
        self, members: Array, targets: Targets, errors: bool, progress: Progress
    ) -> Array:
        """Ones, the signal with the box's level, and the prior variance that is explained."""
        own, result = self._factor(members), np.full((3, len(targets[0])), np.nan)
        stations, result[0] = self.problem.sites[members], 1.0
        for rows in chunks(len(targets[0]), 1024):
            progress.check()
            if len(targets) == 1:
                cross = self.covariance.roughly_between(targets[0][rows], stations)
            else:
                cross = cross_covariance(
                    self.covariance, [each[rows] for each in targets], stations
                )
            result[1, rows] = own.mean + product(cross, own.weights)
            if errors:
                white = whitened(cross, own.whitener)
                open_level = 1 / own.length - product(white, own.level)
                result[2, rows] = np.einsum("ij,ij->i", white, white) - open_level**2
        return result

    def coefficients(self) -> tuple[Array, Array]:
        """From a sample of the stations."""
        return self._trend

    def _factor(self, rows: Array) -> _Factored:
        whitener = whitener_of(self.problem[rows], self.covariance, NO_PROGRESS)
        level, white = whitener.sum(axis=1), whitener @ self._residuals[rows]
        length = float(np.linalg.norm(level)) if self.problem.trend.has_constant else np.inf
        level = level / length
        weights = (white - level * (level @ white)) @ whitener
        return _Factored(whitener, level, length, float(level @ white) / length, weights)
