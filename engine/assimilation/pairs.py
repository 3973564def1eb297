"""Covariances between stations, from their series (Flemming 2003, 1.5 and 1.12).

A table has a row for each time and a column for each station, with NaN in its gaps.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.progress import Progress
from ..core.times import DAY, HOUR
from ..linalg.products import product
from ..timeseries.cycles import median

ESTIMATORS = ("classical", "robust")
FEWEST_TIMES = 30
_FEWEST_DAYS_A_SEASON, _FEWEST_TIMES_A_BLOCK = 60, 240
_SEASONS = ("December to February", "March to May", "June to August", "September to November")


def pair_covariances(table: Array, estimator: str, progress: Progress) -> tuple[Array, Array]:
    """Over the times that each pair shares, and how many those are. NaN if they are too few."""
    seen = 1.0 * np.isfinite(table)
    counts = product(seen.T, seen)
    enough = np.where(counts >= FEWEST_TIMES, counts, np.nan)
    if estimator == "classical":
        values = np.nan_to_num(table - median(table))
        means = product(values.T, seen) / enough
        return (product(values.T, values) - enough * means * means.T) / (enough - 1), counts
    covariances = np.zeros_like(counts)
    for station in range(len(counts)):
        progress.check()
        for sign in (1, -1):
            mixed = table[:, station:] + sign * table[:, [station]]
            spread = 1.4826 * median(np.abs(mixed - median(mixed)))
            covariances[station, station:] += sign * spread**2 / 4
    return covariances + np.triu(covariances, 1).T + 0 * enough, counts


@dataclass(frozen=True)
class Classes:
    """Times fall into 1 or 4 `seasons`, and each day into so many `blocks` of hours."""

    seasons: int = 1
    blocks: int = 1

    @classmethod
    def allowed_by(cls, times: Array) -> Classes:
        days = np.unique(times.astype("datetime64[D]")).astype(times.dtype)
        in_season = np.bincount(cls(4).of(days), minlength=4)
        seasons = 4 if in_season.min() >= _FEWEST_DAYS_A_SEASON else 1
        for blocks in (24, 12, 8, 6, 4, 2):
            classes = cls(seasons, blocks)
            if (
                np.bincount(classes.of(times), minlength=len(classes)).min()
                >= _FEWEST_TIMES_A_BLOCK
            ):
                return classes
        return cls(seasons)

    def __len__(self) -> int:
        return self.seasons * self.blocks

    def of(self, times: Array) -> Array:
        season = (times.astype("datetime64[M]").astype(int) + 1) % 12 * self.seasons // 12
        hours = (times - times.astype("datetime64[D]")) / HOUR
        return np.asarray(
            season * self.blocks + (hours * self.blocks * (HOUR / DAY) + 1e-9).astype(int)
        )

    def name(self, number: int) -> str:
        season, block = divmod(number, self.blocks)
        hours = 24 // self.blocks
        parts = [_SEASONS[season]] * (self.seasons > 1)
        parts += [f"{block * hours} to {(block + 1) * hours} h"] * (self.blocks > 1)
        return ", ".join(parts) or "all times"
