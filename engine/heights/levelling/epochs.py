"""Gathers the days of levelling into campaigns, each of which is one epoch."""

from __future__ import annotations

import re

import numpy as np

from ...core.arrays import Array
from ...core.language import argument_name
from ...core.series import groups, numbered
from ...core.times import DAY, INSTANT, iso
from ...io.tables.dated_names import has_date, times_of_names
from .lines import Lines

# In days: the pauses that are tried as the end of a campaign.
_TRIAL_GAPS = (0.0, 0.25, 1.5, 5.0, 20.0, 60.0)
# Campaigns recur regularly if the longest pause between them is at most this times the shortest.
_REGULAR_RATIO = 30
_LEAST_SHARE_OF_BENCHMARKS = 0.6
# A campaign may level its whole network so often, with pauses of so many days between.
_MOST_RUNS = 4
_LONGEST_PAUSE_WITHIN = 5.0
# Times a campaign's duration.
_CLEAR_PAUSE = 10


def group_into_epochs(lines: Lines, times: Array, gap: float | None) -> tuple[Array, Array]:
    """Each line's epoch, and each epoch's mean time. A pause of over `gap` days ends one.

    With None, it is the shortest gap that leaves whole networks rather than a day's pieces of one.
    Whole runs that belong together, as forward and back on two days, are then joined.
    """
    distinct, time_number = np.unique(times, return_inverse=True)
    pauses = np.diff(distinct) / DAY

    def epochs_at(days: float) -> Array:
        return np.append(0, np.cumsum(pauses > days))[time_number]

    for days in _TRIAL_GAPS if gap is None else (gap,):
        epoch = epochs_at(days)
        between = pauses[pauses > days]
        is_regular = len(between) > 1 and _REGULAR_RATIO * between.min() >= between.max()
        if _are_whole_networks(lines, epoch, is_regular):
            break
    runs = epoch
    for wider in _TRIAL_GAPS if gap is None else ():
        if days < wider <= _LONGEST_PAUSE_WITHIN:
            joined = epochs_at(wider)
            if _complete_each_other(lines, runs, joined) or _stand_apart(times, runs, joined):
                epoch = joined
    return epoch, _mean_times(times, epoch)


def named_epochs(names: Array, times: Array | None) -> tuple[Array, Array, list[str]]:
    """Each line's epoch, and each epoch's time and name.

    They are in the order of the lines' times; else of the dates or numbers in their names; else in
    the order in which they first occur.
    """
    epoch = numbered(names)
    distinct = names[np.unique(epoch, return_index=True)[1]].tolist()
    epoch_times = np.full(len(distinct), "NaT", dtype=INSTANT)
    if times is not None:
        epoch_times = _mean_times(times, epoch)
    elif all(map(has_date, distinct)):
        epoch_times = times_of_names(distinct, argument_name("epochs"))
    numbers = [re.findall(r"\d+", name) for name in distinct]
    is_numbered = all(len(each) == 1 for each in numbers)
    ranks = [float(each[0]) if is_numbered else 0.0 for each in numbers]
    order = np.lexsort((np.array(ranks), epoch_times.astype(np.int64)))
    epoch_times = epoch_times[order]
    # Two epochs of one day must differ in time, as that is how their heights are found again.
    for index in range(1, len(order)):
        if epoch_times[index] <= epoch_times[index - 1]:
            epoch_times[index] = epoch_times[index - 1] + np.timedelta64(1, "m")
    return np.argsort(order)[epoch], epoch_times, [distinct[index] for index in order]


def epoch_dates(times: Array) -> list[str]:
    """With the time of day only where two share a day. Empty for NaT."""
    days = iso(times.astype("datetime64[D]"))
    return days if len(set(days)) == len(days) else iso(times)


def _mean_times(times: Array, epoch: Array) -> Array:
    return np.array([_mean_time(times[rows]) for rows in groups(epoch, epoch.max() + 1)])


def _complete_each_other(lines: Lines, runs: Array, joined: Array) -> bool:
    """Whether the runs of an epoch hardly repeat a line, as forward and back runs do not."""

    def count(epoch: Array) -> int:
        return len(np.unique([epoch, lines.start, lines.end], axis=1).T)

    most_runs = np.bincount(joined[np.unique(runs, return_index=True)[1]]).max()
    return bool(most_runs <= _MOST_RUNS and count(runs) <= 1.2 * count(joined))


def _stand_apart(times: Array, runs: Array, joined: Array) -> bool:
    """Whether each epoch is a few runs, close together beside the pause to the next."""
    campaigns = list(groups(joined, joined.max() + 1))
    if len(campaigns) < 2 or max(len(np.unique(runs[rows])) for rows in campaigns) > _MOST_RUNS:
        return False
    first = np.array([times[rows].min() for rows in campaigns])
    last = np.array([times[rows].max() for rows in campaigns])
    return bool((first[1:] - last[:-1]).min() >= _CLEAR_PAUSE * (last - first).max())


def _mean_time(times: Array) -> np.datetime64:
    return times[0] + np.mean(times - times[0])


def _are_whole_networks(lines: Lines, epoch: Array, is_regular: bool) -> bool:
    """Whether the usual epoch holds most benchmarks, and closes a loop or recurs regularly."""
    total = len(np.union1d(lines.start, lines.end))
    benchmark_counts = np.array(
        [
            len(np.union1d(lines.start[rows], lines.end[rows]))
            for rows in groups(epoch, epoch.max() + 1)
        ]
    )
    holds_most = np.median(benchmark_counts) > _LEAST_SHARE_OF_BENCHMARKS * total
    closes_a_loop = np.median(np.bincount(epoch) - benchmark_counts) >= 0
    return bool(holds_most and (closes_a_loop or is_regular))
