"""Turns the columns of a field book into numbered benchmarks, weighted lines and epochs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...core.times import INSTANT
from .benchmarks import Benchmarks, benchmarks_of_survey
from .epochs import group_into_epochs
from .lines import Lines, StatedErrors, line_variances


@dataclass(frozen=True, eq=False)
class FieldBook:
    """The lines as they were given, with a row for each."""

    from_ids: Array
    to_ids: Array
    rise: Array
    times: Array | None
    errors: StatedErrors


@dataclass(frozen=True, eq=False)
class Survey:
    """What is adjusted.

    `listed_rows` are the benchmarks' rows in the user's list, or -1, and `usable` marks the rows of
    the field book that became `lines`. `epoch` numbers each line's, and `times` are the epochs';
    NaT if the lines have none. `weighting` says where the weights come from.
    """

    benchmarks: Benchmarks
    listed_rows: Array
    lines: Lines
    usable: Array
    epoch: Array
    times: Array
    weighting: str
    errors_are_absolute: bool


def build_survey(
    book: FieldBook, listed: Benchmarks | None, epoch_gap: float | None, progress: Progress
) -> Survey:
    usable = _usable_lines(book, progress)
    line_ends = np.append(book.from_ids[usable], book.to_ids[usable])
    benchmarks, listed_rows = benchmarks_of_survey(listed, line_ends, progress)
    numbers = {name: index for index, name in enumerate(benchmarks.ids.tolist())}
    start, end = np.array([numbers[name] for name in line_ends.tolist()]).reshape(2, -1)
    variances, weighting = line_variances(
        book.errors, usable, benchmarks.locations, start, end, progress
    )
    lines = Lines(start, end, book.rise[usable], 1 / variances)
    if book.times is None:
        epoch = np.zeros(len(lines), dtype=int)
        times = np.array(["NaT"], dtype=INSTANT)
    else:
        epoch, times = _epochs(lines, book.times[usable], epoch_gap, progress)
    return Survey(
        benchmarks, listed_rows, lines, usable, epoch, times, weighting, book.errors.are_absolute
    )


def _usable_lines(book: FieldBook, progress: Progress) -> Array:
    faults = [
        (tr("no benchmark at one end"), (book.from_ids == "") | (book.to_ids == "")),
        (tr("the same benchmark at both ends"), book.from_ids == book.to_ids),
        (tr("no height difference"), ~np.isfinite(book.rise)),
    ]
    if book.times is not None:
        faults.append((tr("no time"), np.isnat(book.times)))
    usable = np.ones(len(book.rise), dtype=bool)
    for reason, faulty in faults:
        if not (usable & ~faulty).any():
            message = tr("No line can be used: {reason}. Check the fields.")
            raise InputError(message.format(reason=reason))
        if (usable & faulty).any():
            message = tr("{count} lines are left out: {reason}.")
            progress.warn_of(
                "left_out", message.format(count=np.sum(usable & faulty), reason=reason)
            )
        usable &= ~faulty
    return usable


def _epochs(
    lines: Lines, line_times: Array, gap: float | None, progress: Progress
) -> tuple[Array, Array]:
    epoch, times = group_into_epochs(lines, line_times, gap)
    distinct = len(np.unique(line_times))
    if distinct > len(times):
        message = tr(
            "The lines' {times:,} times make {epochs} epoch(s), each at its lines' mean time. "
            "`epoch_gap` changes that."
        )
        progress.inform(message.format(times=distinct, epochs=len(times)))
    return epoch, times
