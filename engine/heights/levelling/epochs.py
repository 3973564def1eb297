"""Gathers the days of levelling into campaigns, each of which is one epoch."""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...core.series import groups
from ...core.times import DAY
from .lines import Lines

# In days: the pauses that are tried as the end of a campaign.
_TRIAL_GAPS = (0.0, 0.25, 1.5, 5.0, 20.0, 60.0)
# Campaigns recur regularly if the longest pause between them is at most this times the shortest.
_REGULAR_RATIO = 30
_LEAST_SHARE_OF_BENCHMARKS = 0.6


def group_into_epochs(lines: Lines, times: Array, gap: float | None) -> tuple[Array, Array]:
    """Each line's epoch, and each epoch's mean time. A pause of over `gap` days ends one.

    With None, it is the shortest gap that leaves whole networks rather than a day's pieces of one.
    """
    distinct, time_number = np.unique(times, return_inverse=True)
    pauses = np.diff(distinct) / DAY
    for days in _TRIAL_GAPS if gap is None else (gap,):
        epoch = np.append(0, np.cumsum(pauses > days))[time_number]
        between = pauses[pauses > days]
        is_regular = len(between) > 1 and _REGULAR_RATIO * between.min() >= between.max()
        if _are_whole_networks(lines, epoch, is_regular):
            break
    return epoch, np.array([_mean_time(times[rows]) for rows in groups(epoch, epoch.max() + 1)])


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
