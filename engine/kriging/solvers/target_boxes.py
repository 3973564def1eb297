"""Boxes of targets, which are halved in the metric of a covariance."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...covariance.metric import Metric
from ...covariance.sites import Sites
from .problem import Targets

# Fractions that fill the unit interval evenly, however many of them are taken.
_EVEN_FRACTIONS = np.arange(1, 4097) * 0.6180339887498949 % 1
_BINS_A_SIDE = 12
# Of the sixteen points of a block.
_BLOCK_CORNERS = (0, 3, 12, 15)


class Surroundings(NamedTuple):
    """`remoteness` is each station's distance from a box, in its sides: the least by any component.

    The stations `with_peaks` are at the box, and their covariance has a cusp or a narrow peak.
    """

    remoteness: Array
    with_peaks: Array


class Box:
    """The `rows` of `targets`. `points` has a column for each, and a row for each axis."""

    def __init__(self, targets: Targets, rows: Array, points: Array) -> None:
        self.targets = targets
        self.rows = rows
        self._points = points
        # Once a solver has worked them out.
        self.surroundings: Surroundings | None = None

    @classmethod
    def around(cls, targets: Targets, metric: Metric) -> Box:
        centres = metric.centres(targets)
        return cls(targets, np.arange(len(centres)), np.ascontiguousarray(centres.T))

    def halves(self) -> list[Box]:
        low = self._points.min(axis=1)
        high = self._points.max(axis=1)
        axis = int(np.argmax(high - low))
        below = self._points[axis] < (low[axis] + high[axis]) / 2
        if not below.any():
            below[: len(below) // 2] = True
        sides = (np.flatnonzero(below), np.flatnonzero(~below))
        return [Box(self.targets, self.rows[side], self._points.take(side, 1)) for side in sides]

    @cached_property
    def _outermost(self) -> Array:
        """The rows at the two ends of each axis, and then of each diagonal."""
        points = self._points
        diagonals = [points[0] + points[1], points[0] - points[1]]
        if len(points) > 2:
            diagonals = [each + sign * points[-1] for sign in (-1, 1) for each in diagonals]
        along = np.vstack([points, *diagonals])
        return np.asarray(self.rows[np.column_stack([along.argmin(axis=1), along.argmax(axis=1)])])

    @cached_property
    def outline(self) -> Sites:
        """The outermost points, where a fit does worst."""
        corners = _BLOCK_CORNERS if len(self.targets) > 1 else (0,)
        return Sites.joined([self.targets[corner][self._outermost.ravel()] for corner in corners])

    def probes(self) -> Sites:
        """Four corners."""
        first = len(self._points)
        return self.targets[0][self._outermost[[first, -1]].ravel()]

    def _spread_rows(self, count: int) -> Array:
        """Even over the space that the targets fill, and denser towards its sides."""
        low = self._points.min(axis=1, keepdims=True)
        sides = self._points.max(axis=1, keepdims=True) - low + 1e-30
        bins = np.ceil(_BINS_A_SIDE * sides / sides.max()).astype(int)
        angles = np.arccos((1 - 2 * (self._points - low) / sides).astype(np.float32))
        cells = np.ravel_multi_index(
            tuple((angles * (bins / np.pi)).astype(int)), bins[:, 0], "clip"
        )
        shares = np.cumsum(1 / np.bincount(cells)[cells])
        picks = np.resize(_EVEN_FRACTIONS, count) * shares[-1]
        return np.asarray(self.rows[np.searchsorted(shares, picks)])

    def spread(self, count: int) -> Sites:
        """Points that are spread over the box. Of blocks, they are at every place in them."""
        rows = self._spread_rows(count)
        each = len(self.targets)
        spread = Sites.joined([points[rows[at::each]] for at, points in enumerate(self.targets)])
        return spread[np.argsort(np.argsort(np.arange(len(rows)) % each, kind="stable"))]

    def sample(self, count: int) -> Sites:
        """The outline, and then a `spread`."""
        return Sites.joined([self.outline, self.spread(max(count - len(self.outline), 0))])
