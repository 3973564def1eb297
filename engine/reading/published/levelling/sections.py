"""The rows that an import gives: sections between benchmarks, the benchmarks, and the closures."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ....core.progress import Progress
from ....heights.levelling.benchmarks import FIXED, FREE
from ....heights.levelling.graph import connected_parts
from .point_names import TurningPoints, name_points
from .runs import Run
from .traverse import Traverse, reduce_run


class Section(NamedTuple):
    start: str
    end: str
    rise: float
    length: float
    setups: int | None
    line: str
    time: np.datetime64
    file: str
    sd_mm: float = np.nan


class Point(NamedTuple):
    name: str
    height: float
    role: str = FREE
    sd_mm: float = np.nan
    x: float = np.nan
    y: float = np.nan


class LineSummary(NamedTuple):
    """`misclosure` is the rise less the known one, and NaN for a line that closes on nothing."""

    file: str
    line: str
    start: str
    end: str
    setups: int
    length: float
    rise: float
    misclosure: float


class Rows(NamedTuple):
    sections: list[Section]
    points: list[Point]
    summaries: list[LineSummary]


def rows_of_runs(runs: Sequence[Run], turning: TurningPoints, progress: Progress) -> Rows:
    traverses = [each for run in progress.watching(runs) for each in reduce_run(run, progress)]
    named = list(zip(traverses, name_points(traverses, turning, progress)))
    sections = [section for traverse, ids in named for section in _sections(traverse, ids)]
    summaries = [_summary(traverse, ids) for traverse, ids in named]
    return Rows(sections, _points(named, sections) if sections else [], summaries)


def _sections(traverse: Traverse, ids: list[str]) -> Iterator[Section]:
    """A loop with no benchmark on its way keeps a turning point, or it could not be adjusted."""
    visits = traverse.visits
    run = traverse.run
    for index in range(1, len(visits)):
        if not ids[index]:
            continue
        way = [index]
        while not ids[visits[way[-1]].origin]:
            way.append(visits[way[-1]].origin)
        parts = [way]
        if ids[visits[way[-1]].origin] == ids[index] and len(way) > 1:
            middle = len(way) // 2
            ids[way[middle]] = f"{visits[way[middle]].name or 'TP'} ({run.name}/{way[middle]})"
            parts = [way[middle:], way[:middle]]
        for part in parts:
            origin = visits[part[-1]].origin
            rise = round(visits[part[0]].height - visits[origin].height, 9)
            length = round(sum(visits[each].length for each in part), 6)
            ends = (ids[origin], ids[part[0]])
            yield Section(*ends, rise, length, len(part), run.name, run.time, run.file)


def _summary(traverse: Traverse, ids: list[str]) -> LineSummary:
    main = traverse.main
    end = ids[traverse.last]
    known_rise = 0.0 if end == ids[0] else traverse.run.closing_height - main[0].recorded
    return LineSummary(
        traverse.run.file,
        traverse.run.name,
        ids[0],
        end,
        setups=len(main) - 1,
        length=sum(visit.length for visit in main),
        rise=round(main[-1].height, 9),
        misclosure=round(main[-1].height - known_rise, 9),
    )


def _points(named: list[tuple[Traverse, list[str]]], sections: list[Section]) -> list[Point]:
    """Each with its first height. The first line of each connected part that has one fixes it.

    Later lines often start from a round number, or from a height that is not yet adjusted.
    """
    heights: dict[str, float] = {}
    for traverse, ids in named:
        start = traverse.visits[0].recorded
        if np.isnan(start):
            start = heights.get(ids[0], np.nan)
        for name, visit in zip(ids, traverse.visits):
            if name and np.isnan(heights.get(name, np.nan)):
                heights[name] = round(start + visit.height, 9)
    number = {name: index for index, name in enumerate(heights)}
    ends = np.array([[number[each.start], number[each.end]] for each in sections]).T
    part = connected_parts(ends[0], ends[1], len(number))
    fixed_parts = set()
    fixed: dict[str, float] = {}
    for traverse, ids in named:
        start = traverse.visits[0].recorded
        if np.isfinite(start) and part[number[ids[0]]] not in fixed_parts:
            fixed_parts.add(part[number[ids[0]]])
            fixed[ids[0]] = start
            if np.isfinite(traverse.run.closing_height):
                fixed.setdefault(ids[traverse.last], traverse.run.closing_height)
    return [
        Point(name, fixed.get(name, height), FIXED if name in fixed else FREE)
        for name, height in heights.items()
    ]
