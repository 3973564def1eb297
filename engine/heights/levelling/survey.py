"""Turns the columns of a table of lines into numbered benchmarks, weighted lines and epochs."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...core.times import INSTANT
from .benchmarks import Benchmarks, benchmarks_of_survey
from .epochs import epoch_dates, group_into_epochs, named_epochs
from .lengths import straight_distances
from .lines import Lines, StatedErrors, weigh_lines


@dataclass(frozen=True, eq=False)
class GivenLines:
    """The lines as they were given, with a row for each."""

    from_ids: Array
    to_ids: Array
    rise: Array
    times: Array | None
    epoch_names: Array | None
    errors: StatedErrors


@dataclass(frozen=True, eq=False)
class Survey:
    """What is adjusted.

    `listed_rows` are the benchmarks' rows in the user's list, or -1, and `usable` marks the rows of
    the table that became `lines`. Their `lengths` are in metres, or NaN. `epoch` numbers each
    line's, and `times` are the epochs'; NaT if the lines have none. `weighting` says where the
    weights come from.
    """

    benchmarks: Benchmarks
    listed_rows: Array
    lines: Lines
    lengths: Array
    usable: Array
    epoch: Array
    times: Array
    epoch_names: list[str]
    weighting: str
    errors_are_absolute: bool


def build_survey(
    book: GivenLines, listed: Benchmarks | None, epoch_gap: float | None, progress: Progress
) -> Survey:
    usable = _usable_lines(book, progress)
    line_ends = np.append(book.from_ids[usable], book.to_ids[usable])
    benchmarks, listed_rows = benchmarks_of_survey(listed, line_ends, progress)
    numbers = {name: index for index, name in enumerate(benchmarks.ids.tolist())}
    start, end = np.array([numbers[name] for name in line_ends.tolist()]).reshape(2, -1)
    distances = straight_distances(benchmarks.locations, start, end)
    weighting = weigh_lines(book.errors, usable, distances, progress)
    lines = Lines(start, end, book.rise[usable], 1 / weighting.variances)
    line_times = None if book.times is None else book.times[usable]
    if book.epoch_names is not None:
        epoch, times, names = named_epochs(book.epoch_names[usable], line_times)
    else:
        epoch, times = _epochs(lines, line_times, epoch_gap, progress)
        names = epoch_dates(times)
    return Survey(
        benchmarks=benchmarks,
        listed_rows=listed_rows,
        lines=lines,
        lengths=weighting.lengths,
        usable=usable,
        epoch=epoch,
        times=times,
        epoch_names=names,
        weighting=weighting.description,
        errors_are_absolute=book.errors.are_absolute,
    )


def _usable_lines(book: GivenLines, progress: Progress) -> Array:
    faults = [
        (tr("no benchmark at one end"), (book.from_ids == "") | (book.to_ids == "")),
        (tr("the same benchmark at both ends"), book.from_ids == book.to_ids),
        (tr("no height difference"), ~np.isfinite(book.rise)),
    ]
    if book.times is not None:
        faults.append((tr("no time"), np.isnat(book.times)))
    if book.epoch_names is not None:
        faults.append((tr("no epoch"), book.epoch_names == ""))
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
    lines: Lines, line_times: Array | None, gap: float | None, progress: Progress
) -> tuple[Array, Array]:
    if line_times is None:
        return np.zeros(len(lines), dtype=int), np.array(["NaT"], dtype=INSTANT)
    epoch, times = group_into_epochs(lines, line_times, gap)
    distinct = len(np.unique(line_times))
    if distinct > len(times):
        message = tr(
            "The lines' {times:,} times make {epochs} epoch(s), each at its lines' mean time. "
            "`epoch_gap` or `epochs` changes that."
        )
        progress.inform(message.format(times=distinct, epochs=len(times)))
    return epoch, times
