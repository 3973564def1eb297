"""The checks that need no adjustment: double runs, loops, and lines between control heights."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, group_means
from ...core.progress import Progress
from ...core.series import groups
from .epoch_adjustment import Control
from .loops import Walk, shortest_loops, shortest_ties
from .survey import Survey

# Without a tolerance, a closure may be so many of its standard deviations a priori.
USUAL_LIMIT = 4.0
LOOP = "loop"
DOUBLE_RUN = "double_run"
BETWEEN_CONTROL = "control"
# In millimetres. Sums of decimal readings are not exact.
_ROUNDING = 1e-6


@dataclass(frozen=True, eq=False)
class Closures:
    """Columns with a row for each closure of the lines as they were observed, epoch by epoch.

    Attributes
    ----------
    epoch : ndarray of int
        The index in the result's `times`.
    kind : ndarray of str
        "double_run" compares a later run between two benchmarks with the first. "loop" is one of
        the shortest independent loops, and "control" a line from one control height to another.
        Both take the mean of repeated runs.
    benchmarks : list of list of str
        The ids along the way.
    length_m : ndarray
        One way for a double run. NaN if the lines have no lengths.
    misclosure_mm : ndarray
        The sum of the height differences along the way, less what it should be.
    allowed_mm : ndarray
    flagged : ndarray of bool
        Whether the misclosure is larger than allowed.
    """

    epoch: Array
    kind: Array
    benchmarks: list[list[str]]
    length_m: Array
    misclosure_mm: Array
    allowed_mm: Array
    flagged: Array


class _Closure(NamedTuple):
    """`variance` is that of the lines, and `control_variance` that of the heights at the ends."""

    kind: str
    walk: Walk
    length: float
    misclosure: float
    variance: float
    control_variance: float = 0.0


def find_closures(
    survey: Survey, control: Control, tolerance: float | None, progress: Progress
) -> Closures:
    """`tolerance` is in millimetres for the root of a kilometre."""
    closures: list[_Closure] = []
    counts = []
    known_loops: dict[bytes, list[Walk]] = {}
    for index, rows in enumerate(groups(survey.epoch, len(survey.times))):
        progress.advance(index / len(survey.times))
        sections = _Sections(survey, rows)
        key = sections.layout.tobytes()
        if key not in known_loops:
            known_loops = {key: shortest_loops(*sections.graph, progress)}
        found = [
            *sections.double_runs(),
            *(sections.loop(walk) for walk in known_loops[key]),
            *sections.between_control(control),
        ]
        closures.extend(found)
        counts.append(len(found))
    numbers = np.array([closure[2:] for closure in closures]).reshape(-1, 4)
    length, misclosure, variance, control_variance = numbers.T
    squares = USUAL_LIMIT**2 * variance
    if tolerance is not None:
        squares = np.where(np.isnan(length), squares, tolerance**2 * length / 1000)
    allowed = np.sqrt(squares + USUAL_LIMIT**2 * control_variance)
    ids = survey.benchmarks.ids.tolist()
    return Closures(
        epoch=np.arange(len(counts)).repeat(counts),
        kind=np.array([closure.kind for closure in closures], dtype=object),
        benchmarks=[[ids[node] for node in closure.walk] for closure in closures],
        length_m=length,
        misclosure_mm=misclosure,
        allowed_mm=allowed,
        flagged=np.abs(misclosure) > allowed + _ROUNDING,
    )


class _Sections:
    """An epoch's lines, with the runs between two benchmarks as one, to the higher number."""

    def __init__(self, survey: Survey, rows: Array) -> None:
        lines = survey.lines[rows]
        self._lines = lines
        self._lengths = survey.lengths[rows]
        self._rises = 1000 * np.where(lines.start < lines.end, lines.rise, -lines.rise)
        pairs = np.sort([lines.start, lines.end], axis=0)
        _, self._first, self._section = np.unique(
            pairs[0] * len(survey.benchmarks) + pairs[1], return_index=True, return_inverse=True
        )
        start, end = pairs[:, self._first]
        weights = np.bincount(self._section, lines.weight)
        rises = np.bincount(self._section, lines.weight * self._rises) / weights
        lengths = group_means(self._section, self._lengths)
        costs = lengths if np.isfinite(lengths).all() else 1 / weights
        self.graph = (start, end, costs)
        self.layout = np.array(self.graph)
        self._first_lines = dict(
            zip(
                zip(lines.start[self._first].tolist(), lines.end[self._first].tolist()),
                self._first.tolist(),
            )
        )
        self._by_ends = dict(
            zip(
                zip(start.tolist(), end.tolist()),
                zip(lengths.tolist(), rises.tolist(), (1 / weights).tolist()),
            )
        )

    def double_runs(self) -> Iterator[_Closure]:
        lines = self._lines
        firsts = self._first[self._section]
        for line in np.flatnonzero(firsts != np.arange(len(lines))):
            first = firsts[line]
            start = int(lines.start[first])
            end = int(lines.end[first])
            difference = self._rises[first] - self._rises[line]
            yield _Closure(
                DOUBLE_RUN,
                [start, end, start],
                (self._lengths[first] + self._lengths[line]) / 2,
                difference if start < end else -difference,
                1 / lines.weight[first] + 1 / lines.weight[line],
            )

    def loop(self, walk: Walk) -> _Closure:
        """From the first of its lines that was levelled, and in that one's direction."""
        starts = [
            (self._first_lines[step], way, place)
            for way in (walk, walk[::-1])
            for place, step in enumerate(zip(way, way[1:]))
            if step in self._first_lines
        ]
        _, way, place = min(starts)
        return self.along(LOOP, way[place:] + way[1 : place + 1])

    def between_control(self, control: Control) -> Iterator[_Closure]:
        for walk in shortest_ties(*self.graph, np.flatnonzero(control.weights)):
            closure = self.along(BETWEEN_CONTROL, walk)
            ends = [walk[0], walk[-1]]
            yield closure._replace(
                misclosure=closure.misclosure - np.diff(control.heights[ends])[0],
                control_variance=np.sum(1 / control.weights[ends]),
            )

    def along(self, kind: str, walk: Walk) -> _Closure:
        total_length = 0.0
        total_rise = 0.0
        total_variance = 0.0
        for one, other in zip(walk, walk[1:]):
            length, rise, variance = self._by_ends[min(one, other), max(one, other)]
            total_length += length
            total_rise += rise if one < other else -rise
            total_variance += variance
        return _Closure(kind, walk, total_length, total_rise, total_variance)
