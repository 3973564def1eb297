"""Divides many stations into boxes, and chooses the stations from which each box is solved.

Space is halved until each box holds few stations. A box takes the stations in and around it, and
ever sparser samples of those farther off. Its weight falls smoothly to zero just beyond its edge.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array
from ...core.progress import Progress


class _Nearest(NamedTuple):
    """How many stations a box takes nearest to its centre, and to all points of its outline."""

    to_centre: int
    to_outline: int


_MOST_IN_A_BOX = 56
# Of a box's side: how far its weight reaches beyond it.
_OVERLAP = 0.08
# From all stations, and then from each sample, which is `_THINNING` times sparser than the last.
_TAKEN = (_Nearest(80, 144), _Nearest(12, 16), _Nearest(8, 8), _Nearest(8, 8))
_THINNING = 6
_FEWEST_OUTSIDE_A_GAP = 12
# Of a box's mean side: a gap begins so far from all stations.
_GAP = 0.3
# Places about a box in a gap: so many on its outline, and at each spread in units of its side.
_PROBES = 96
_SPREADS = (0.5, 1.0, 2.0, 4.0)
# Stations that so many halvings do not separate share one place.
_MOST_HALVINGS = 60


class Box(NamedTuple):
    """A leaf has `stations`, and any other box has `halves`."""

    low: Array
    high: Array
    stations: Array
    halves: tuple[Box, ...]


class PatchLayout:
    """The boxes, and the stations of each. They depend on the stations' places alone."""

    def __init__(self, positions: Array, progress: Progress) -> None:
        self._positions = positions
        low = positions.min(axis=0)
        high = positions.max(axis=0)
        margin = 1e-6 * (high - low).max() + 1e-9  # So that no side has length 0.
        self._root = self._split(low - margin, high + margin, np.arange(len(positions)), progress)
        order = np.random.default_rng(0).permutation(len(positions))
        sizes = [len(order) // _THINNING**level for level in range(len(_TAKEN))]
        samples = [np.sort(order[:size]) for size in sizes if size]
        self._samples = [(rows, cKDTree(positions[rows], balanced_tree=False)) for rows in samples]
        steps = np.array(list(itertools.product((-1, 0, 1), repeat=positions.shape[1])))
        is_face_or_corner = np.isin(np.abs(steps).sum(axis=1), (1, positions.shape[1]))
        self._outline = steps[is_face_or_corner] * (0.5 + _OVERLAP / 2)
        by_width = np.argsort(low - high)
        self._plane = np.sort(by_width[:2])
        widths = (high - low)[by_width]
        self._in_the_plane: cKDTree | None = None
        if len(widths) == 2:
            self._in_the_plane = self._samples[0][1]
        elif widths[2] < widths[1] / 2:
            self._in_the_plane = cKDTree(positions[:, self._plane], balanced_tree=False)
        shape = 1 + len(_SPREADS), _PROBES, positions.shape[1]
        directions, *scattered = np.random.default_rng(0).normal(size=shape)
        on_outline = (0.5 + _OVERLAP) * directions / np.abs(directions).max(axis=1, keepdims=True)
        self._probes = np.vstack([on_outline, *map(np.multiply, _SPREADS, scattered)])

    def leaves(self) -> Iterator[Box]:
        """The boxes that hold stations."""
        waiting = [self._root]
        while waiting:
            box = waiting.pop()
            waiting += box.halves
            if len(box.stations):
                yield box

    def covering(self, targets: Array) -> Iterator[tuple[Box, Array]]:
        """Each box that may have weight at some of the targets, with their rows."""
        axes = np.ascontiguousarray(targets.T)
        waiting = [(self._root, np.arange(len(targets)))]
        while waiting:
            box, rows = waiting.pop()
            if len(rows) and box.halves:
                first, second = box.halves
                axis = int(np.argmax(second.low - box.low))
                along = axes[axis].take(rows)
                reach = _OVERLAP * (second.low - box.low)[axis]
                waiting.append((first, rows[along < second.low[axis] + reach]))
                waiting.append((second, rows[along > second.low[axis] - reach]))
            elif len(rows):
                yield box, rows

    def weights(self, boxes: list[Box], counts: list[int], targets: Array) -> Array:
        """Of each box in the blend, at as many of the targets as `counts` says.

        Beyond all stations, the weight at the nearest edge holds.
        """
        weights = np.ones(len(targets))
        for axis, coordinate in enumerate(targets.T):
            low = np.repeat([box.low[axis] for box in boxes], counts)
            high = np.repeat([box.high[axis] for box in boxes], counts)
            within = coordinate.clip(self._root.low[axis], self._root.high[axis])
            along = (within - low) / (high - low)
            ramp = (np.minimum(along, 1 - along) / (2 * _OVERLAP) + 0.5).clip(0.0, 1.0)
            weights *= ramp * ramp * (3 - 2 * ramp)
        return weights

    def stations_for(self, boxes: list[Box], breadth: int = 1) -> list[Array]:
        """For each box, the sorted rows of its stations: about 150 times `breadth`."""
        low = np.array([box.low for box in boxes])
        high = np.array([box.high for box in boxes])
        centres = (low + high)[:, None] / 2
        outlines = centres + self._outline * (high - low)[:, None]
        columns = []
        for (rows, tree), taken in zip(self._samples, _TAKEN):
            to_each = taken.to_outline / len(self._outline)
            for points, usual in ((centres, taken.to_centre), (outlines, to_each)):
                count = int(np.ceil(usual * breadth))
                _, nearest = tree.query(points, min(count, tree.n))
                columns.append(rows[nearest].reshape(len(boxes), -1))
        # Numbered on from box to box, so that one sorting serves them all.
        offsets = len(self._positions) * np.arange(len(boxes))
        own = [box.stations + offset for box, offset in zip(boxes, offsets)]
        numbers = np.unique(np.concatenate([(np.hstack(columns) + offsets[:, None]).ravel(), *own]))
        return np.split(numbers % len(self._positions), np.searchsorted(numbers, offsets[1:]))

    def reach_a_gap(self, boxes: list[Box]) -> Array:
        """For each box, whether it has few stations, or a part that is far from all."""
        has_few = np.array([len(box.stations) < _FEWEST_OUTSIDE_A_GAP for box in boxes])
        # Where the stations wind through space, every box has such a part.
        if self._in_the_plane is None:
            return has_few
        low = np.array([box.low[self._plane] for box in boxes])
        sides = np.array([box.high[self._plane] for box in boxes]) - low
        steps = np.array(list(itertools.product((0.0, 0.5, 1.0), repeat=2)))
        distances, _ = self._in_the_plane.query(low[:, None] + steps * sides[:, None])
        return np.asarray(has_few | (distances.max(axis=1) > _GAP * sides.mean(axis=1)))

    def around_a_gap(self, box: Box) -> Array:
        """The stations nearest to places all about the box.

        These are the ones at the gap's edges, which count most in it, and which samples rarely
        hold.
        """
        places = (box.low + box.high) / 2 + self._probes * (box.high - box.low)
        _, of_all = self._samples[0]
        return np.unique(of_all.query(places)[1])

    def _split(
        self, low: Array, high: Array, stations: Array, progress: Progress, depth: int = 0
    ) -> Box:
        if len(stations) <= _MOST_IN_A_BOX:
            return Box(low, high, stations, halves=())
        progress.check()
        axis = int(np.argmax(high - low))
        middle = (low[axis] + high[axis]) / 2
        first_high = high.copy()
        first_high[axis] = middle
        second_low = low.copy()
        second_low[axis] = middle
        below = self._positions[stations, axis] < middle
        if depth > _MOST_HALVINGS:
            below = np.arange(len(stations)) < len(stations) // 2
        halves = (
            self._split(low, first_high, stations[below], progress, depth + 1),
            self._split(second_low, high, stations[~below], progress, depth + 1),
        )
        return Box(low, high, stations[:0], halves)
