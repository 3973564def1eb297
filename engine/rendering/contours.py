"""Lines of equal value through the centres of cells, by marching squares."""

from __future__ import annotations

import numpy as np
from shapely.geometry import LineString
from shapely.ops import linemerge

from ..core.arrays import Array, round_down_nicely
from ..core.checks import require_positive
from ..core.errors import InputError
from ..core.grid import Grid
from ..core.language import tr
from ..core.progress import Progress

_USUAL_LEVELS = 10
_MOST_LEVELS = 1000
# A square's corners in turn, as rows and columns from its first.
_CORNERS = np.array([[0, 0], [0, 1], [1, 1], [1, 0]])
# Its sides, each from the lower to the higher corner, so that neighbours get the same crossings.
_SIDES = np.array([[0, 1], [1, 2], [3, 2], [0, 3]])


def contour_lines(
    grid: Grid, values: Array, interval: float | None, progress: Progress
) -> list[tuple[float, LineString]]:
    """At the multiples of `interval`; by default a round one that gives ten levels or more."""
    known = values[np.isfinite(values)]
    if interval is not None:
        require_positive("interval", interval)
    if not len(known) or np.ptp(known) <= 1e-9 * np.abs(known).max():
        return []
    interval = interval or round_down_nicely(np.ptp(known) / _USUAL_LEVELS)
    if np.ptp(known) / interval > _MOST_LEVELS:
        message = tr(
            "`interval` {interval:g} makes over {most:,} contours between {lowest:.4g} and "
            "{highest:.4g}. Raise it, or leave it empty."
        ).format(interval=interval, most=_MOST_LEVELS, lowest=known.min(), highest=known.max())
        raise InputError(message)
    multiples = np.arange(np.ceil(known.min() / interval), np.floor(known.max() / interval) + 1)
    corners = np.array([values[:-1, :-1], values[:-1, 1:], values[1:, 1:], values[1:, :-1]])
    lowest = corners.min(axis=0)
    highest = corners.max(axis=0)
    lines = []
    for level in (float(f"{each * interval:.12g}") + 0.0 for each in multiples):
        progress.check()
        row, column = np.nonzero((lowest < level) & (highest >= level))
        ends = _segments(corners[:, row, column].T - level, np.column_stack([row, column]))
        if len(ends):
            x, y = grid.to_map(ends[..., 1] + 0.5, ends[..., 0] + 0.5)
            merged = linemerge(np.stack([x, y], axis=-1).tolist())
            lines += [(level, line) for line in getattr(merged, "geoms", [merged])]
    return lines


def _segments(excess: Array, squares: Array) -> Array:
    """Segments by their two ends by row and column. `excess` has each square's four corners."""
    start = excess[:, _SIDES[:, 0]]
    end = excess[:, _SIDES[:, 1]]
    is_crossed = (start < 0) != (end < 0)
    shares = start / np.where(is_crossed, start - end, 1.0)
    directions = _CORNERS[_SIDES[:, 1]] - _CORNERS[_SIDES[:, 0]]
    crossings = (squares[:, None] + _CORNERS[_SIDES[:, 0]]) + shares[..., None] * directions
    # In a saddle all four sides are crossed, and the middle says which pairs belong together.
    is_turned = is_crossed.all(axis=1) & ((excess.mean(axis=1) < 0) != (excess[:, 0] < 0))
    crossings[is_turned] = np.roll(crossings[is_turned], 1, axis=1)
    segments = crossings[is_crossed].reshape(-1, 2, 2)
    return np.asarray(segments[(segments[:, 0] != segments[:, 1]).any(axis=1)])
