"""Boxes of targets, which are halved in the metric of a covariance."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...core.arrays import Array
from ...covariance.metric import Metric
from ...covariance.sites import Sites
from .problem import Targets

# Fractions that fill the unit interval evenly, however many of them are taken.
_EVEN_FRACTIONS = np.arange(1, 4097) * 0.6180339887498949 % 1
# Of the sixteen points of a block.
_BLOCK_CORNERS = (0, 3, 12, 15)


class Box:
    """The `rows` of `targets`. `points` has a column for each, and a row for each axis."""

    def __init__(self, targets: Targets, rows: Array, points: Array) -> None:
        self.targets = targets
        self.rows = rows
        self._points = points
        # Of each station, once a solver has worked it out.
        self.remoteness: Array | None = None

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
    def outline(self) -> Sites:
        """The outermost points along each axis and each diagonal, where a fit does worst."""
        points = self._points
        diagonals = [points[0] + points[1], points[0] - points[1]]
        if len(points) > 2:
            diagonals = [each + sign * points[-1] for each in diagonals for sign in (-1, 1)]
        along = np.vstack([points, *diagonals])
        rows = self.rows[np.append(along.argmin(axis=1), along.argmax(axis=1))]
        corners = _BLOCK_CORNERS if len(self.targets) > 1 else (0,)
        return Sites.joined([self.targets[corner][rows] for corner in corners])

    def probes(self) -> Sites:
        """Two opposite corners."""
        return self.outline[np.array([len(self.outline) // 2 - 1, len(self.outline) - 1])]

    def sample(self, count: int) -> Sites:
        """The outline, and then points that are spread over the box."""
        picks = np.resize(_EVEN_FRACTIONS, max(count - len(self.outline), 0))
        rows = self.rows[(picks * len(self.rows)).astype(int)]
        each = len(self.targets)
        spread = Sites.joined([points[rows[at::each]] for at, points in enumerate(self.targets)])
        order = np.argsort(np.argsort(np.arange(len(rows)) % each, kind="stable"))
        return Sites.joined([self.outline, spread[order]])
