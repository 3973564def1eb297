"""Reduces a run's readings to the height of each point that it visits."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ....core.errors import InputError
from ....core.language import tr
from ....core.progress import Progress
from .runs import Record, Run, Setup

# In metres: two readings of one set-up, or a recorded height and the readings, differ by less.
_MOST_DISAGREEMENT = 0.003


@dataclass
class Visit:
    """A staff on a point. `height` counts from the run's start, and `origin` is the visit before.

    `length` is the way from there, and `recorded` the height in the file, or NaN.
    """

    name: str
    height: float = 0.0
    origin: int = -1
    length: float = 0.0
    is_intermediate: bool = False
    recorded: float = np.nan


@dataclass
class Traverse:
    run: Run
    visits: list[Visit]

    @property
    def last(self) -> int:
        """The visit at which the run ends."""
        return max(index for index, each in enumerate(self.visits) if not each.is_intermediate)

    @property
    def main(self) -> list[Visit]:
        return [visit for visit in self.visits if not visit.is_intermediate]


def reduce_run(run: Run, progress: Progress) -> list[Traverse]:
    """Several, if a backsight names a point that is not the last foresight's."""
    traverses: list[Traverse] = []
    at = 0
    for setup in run.setups():
        if not setup.backs or not (setup.fores or setup.intermediates):
            where = (setup.backs + setup.fores + setup.intermediates)[0].where
            message = tr("The set-up in {where} is not complete, and is left out.")
            progress.warn_of("left_out", message.format(where=where))
            continue
        back = setup.backs[-1].point
        if not traverses or back not in ("", traverses[-1].visits[at].name):
            if traverses:
                message = tr(
                    "The backsight in {where} is to '{back}', and the foresight before it to "
                    "'{fore}'. They are taken as two points, so the line has a gap."
                ).format(where=setup.backs[-1].where, back=back, fore=traverses[-1].visits[at].name)
                progress.warn_of("assumed", message)
            start = Visit(back, recorded=np.nan if traverses else run.start_height)
            traverses.append(Traverse(run, [start]))
            at = 0
        at = _add_setup(setup, traverses[-1].visits, at, progress)
    digit = max(record.digit for record in run.records if record.kind != "height")
    for traverse in traverses:
        _take_hidden_digits(traverse, digit, progress)
    return traverses


def _add_setup(setup: Setup, visits: list[Visit], at: int, progress: Progress) -> int:
    """Returns the visit that the next set-up looks back to."""
    backsight, back_distance = _mean(setup.backs)
    collimation = visits[at].height + backsight

    def add(readings: list[Record], key: int) -> None:
        reading, distance = _mean(readings)
        recorded = setup.heights[key].value if key in setup.heights else np.nan
        length = back_distance + distance
        visits.append(
            Visit(readings[-1].point, collimation - reading, at, length, key >= 0, recorded)
        )

    for index, reading in enumerate(setup.intermediates):
        add([reading], index)
    if not setup.fores:
        return at
    if len(setup.backs) != len(setup.fores):
        message = tr("The set-up in {where} lacks one of its readings. Export the file again.")
        raise InputError(message.format(where=setup.backs[0].where), argument="files")
    rises = [back.value - fore.value for back, fore in zip(setup.backs, setup.fores)]
    if np.ptp(rises) > _MOST_DISAGREEMENT:
        message = tr("The two height differences of the set-up in {where} differ by {size:.1f} mm.")
        where = setup.backs[0].where
        progress.warn_of("flagged", message.format(where=where, size=1000 * np.ptp(rises)))
    add(setup.fores, -1)
    return len(visits) - 1


def _mean(readings: list[Record]) -> tuple[float, float]:
    count = len(readings)
    return sum(r.value for r in readings) / count, sum(r.distance for r in readings) / count


def _take_hidden_digits(traverse: Traverse, digit: float, progress: Progress) -> None:
    """A level works with more digits than it writes, so its heights are better than their sum.

    They serve only if rounding explains the difference, as they may have been adjusted.
    """
    visits = traverse.visits
    start = visits[0].recorded
    excess = np.array([visit.recorded - start - visit.height for visit in visits])
    rounding = digit * (1 + 1.3 * np.sqrt(np.arange(len(visits))))
    if not (np.abs(excess) > rounding).any():
        if not _seems_adjusted(traverse, digit):
            for visit in visits:
                if np.isfinite(visit.recorded - start):
                    visit.height = visit.recorded - start
        return
    jumps = np.abs(excess - excess[[max(visit.origin, 0) for visit in visits]])
    if (jumps > _MOST_DISAGREEMENT + 2 * digit).any():
        worst = int(np.nanargmax(jumps))
        message = tr(
            "In line {line} of '{file}', the height written for '{point}' is {size:.1f} mm from "
            "what the readings give. The readings are used: check them."
        ).format(
            line=traverse.run.name,
            file=traverse.run.file,
            point=visits[worst].name,
            size=1000 * jumps[worst],
        )
        progress.warn_of("flagged", message)


def _seems_adjusted(traverse: Traverse, digit: float) -> bool:
    """Whether the written heights close exactly, and the readings miss by more than one digit."""
    start = traverse.visits[0].recorded
    end = traverse.visits[traverse.last]
    closes = min(abs(end.recorded - start), abs(end.recorded - traverse.run.closing_height))
    return bool(closes < digit / 2 and abs(end.recorded - start - end.height) > 1.5 * digit)
