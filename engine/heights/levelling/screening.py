"""Finds an epoch's wrong lines and wrong control heights, and tells the one from the other."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.progress import Progress
from .control import ControlTest, Disagreement, Noise
from .epoch_adjustment import Control, EpochAdjustment, LineBlunder
from .graph import connected_parts
from .lines import Lines


class Screening(NamedTuple):
    """`held` hangs on all the control, and leaves out the lines of `held_without`.

    `free` hangs on none, and is None where the control cannot strain the lines.
    """

    blunders: list[LineBlunder]
    disagreements: list[Disagreement]
    held: EpochAdjustment
    held_without: list[int]
    free: EpochAdjustment | None

    @property
    def tests_control(self) -> bool:
        return bool(np.bincount(self.held.part, self.held.is_control).max() > 1)


def screen_epoch(
    lines: Lines, control: Control, test: ControlTest, errors_are_stated: bool, progress: Progress
) -> Screening:
    if not _can_be_strained(lines, control):
        held = EpochAdjustment(lines, control, [], progress)
        return Screening(held.find_blunders(errors_are_stated, progress), [], held, [], None)
    none = control.without(np.ones(len(control.weights), dtype=bool))
    free = EpochAdjustment(lines, none, [], progress)
    blunders = free.find_blunders(errors_are_stated, progress)
    progress = progress.silent()
    while True:
        wrong = [blunder.line for blunder in blunders]
        if wrong:
            free = EpochAdjustment(lines, none, wrong, progress)
        noise = Noise.of(free.squares, free.freedom, errors_are_stated)
        disagreements = test.disagreements(free, noise)
        held = EpochAdjustment(lines, control, wrong, progress)
        # Control checks lines too. A line that no loop checks cannot be told from its control.
        more = held.find_blunders(errors_are_stated, progress)
        if not disagreements:
            return Screening(blunders + more, [], held, wrong, free)
        most_by_control = max(each.squares for each in disagreements)
        if not more or more[0].test ** 2 <= most_by_control * 1.001:
            return Screening(blunders, disagreements, held, wrong, free)
        if free.redundancies[more[0].line] < 1e-6:
            return Screening(blunders, disagreements, held, wrong, free)
        blunders = [*blunders, more[0]]


def _can_be_strained(lines: Lines, control: Control) -> bool:
    """Whether any connected part has two control heights."""
    part = connected_parts(lines.start, lines.end, len(control.weights))
    return bool(np.bincount(part, control.weights > 0).max() > 1)
