"""Air-quality indicators of a series, as the EU's Directive 2008/50/EC defines them."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError, require_choice
from ..core.times import DAY, HOUR, usual_step

DAILY = ("mean", "max", "max8h")
STAMPS = ("start", "end")
# A mean of a day or of eight hours needs this share of its values.
_ENOUGH = 0.75


@dataclass(frozen=True)
class Indicators:
    """`daily` is what `limit` holds for. A time `stamp`s the start or the end of its interval.

    Days and AOT40's hours are in the time zone `utc_offset`. `rank` 1 is the highest day.
    """

    percentile: float = 90.4
    limit: float = 50.0
    daily: str = "mean"
    rank: int = 1
    threshold: float = 80.0
    months: tuple[int, int] = (5, 7)
    utc_offset: float = 0.0
    stamp: str = "start"

    def __post_init__(self) -> None:
        require_choice("DAILY", self.daily, DAILY)
        require_choice("TIME_STAMP", self.stamp, STAMPS)
        if not 0 < self.percentile <= 100 or self.rank < 1 or abs(self.utc_offset) > 14:
            raise InputError(
                "PERCENTILE must be above 0 and at most 100, RANK 1 or more, and UTC_OFFSET "
                "within 14 hours."
            )
        if not all(1 <= month <= 12 for month in self.months):
            raise InputError("FIRST_MONTH and LAST_MONTH must be 1 to 12.")


class Calendar:
    """Whole days of equal slots, of which the series' `times` fill some."""

    def __init__(self, settings: Indicators, times: Array, wanted: Collection[str]) -> None:
        self._settings, step = settings, min(usual_step(times), DAY)
        local = (
            times - step * (settings.stamp == "end") + settings.utc_offset * HOUR * int(step < DAY)
        )
        first, self._per_day = local[0].astype("datetime64[D]"), round(DAY / step)
        self._slots = np.floor((local - first) / DAY * self._per_day + 0.05).astype(int)
        if len(np.unique(self._slots)) < len(times):
            raise InputError(f"The bands are not at equal steps: most are {step / HOUR:g} hours.")
        self.days = first + np.arange(self._slots[-1] // self._per_day + 1)
        self.size, span = len(self.days) * self._per_day, times[-1] - times[0]
        self._expected = max(round(span / usual_step(times)) + 1, len(times))
        by_hours = {"max8h", "daily", "aot40"} & {*wanted, settings.daily * ("days" in wanted)}
        if by_hours and self._per_day != 24:
            raise InputError(
                f"8-hour means and AOT40 need hourly values, and these are {step / HOUR:g} hours "
                "apart. Leave those outputs out."
            )
        if "aot40" in wanted:
            self._daylight, self._seasons = self._growing_hours()

    def evaluate(self, values: Array, wanted: Collection[str]) -> dict[str, Array]:
        """`values` has a row for each time. "daily" has one for each day."""
        settings, count = self._settings, np.isfinite(values).sum(axis=0)
        results = {"mean": _mean(values, 1), "coverage": 100.0 * count / self._expected}
        if "percentile" in wanted:
            rank = np.ceil(count * settings.percentile / 100 - 1e-9).astype(int)
            results["percentile"] = _ranked(values, rank)
        slots = np.full((self.size, values.shape[1]), np.nan, values.dtype)
        slots[self._slots] = values
        if {"max8h", "daily"} & set(wanted):
            results["daily"] = daily = self._by_day(slots, "max8h")
            results["max8h"] = _ranked(daily, np.isfinite(daily).sum(axis=0) + 1 - settings.rank)
        if "days" in wanted:
            daily = self._by_day(slots, settings.daily)
            over = (daily > settings.limit).sum(axis=0)
            results["days"] = np.where(np.isfinite(daily).any(axis=0), over, np.nan)
        if "aot40" in wanted:
            excess = np.maximum(slots[self._daylight] - settings.threshold, 0)
            results["aot40"] = _mean(excess, 1) * len(excess) / self._seasons
        return results

    def _by_day(self, slots: Array, statistic: str) -> Array:
        if statistic == "max8h":
            # Each belongs to the day on which it ends.
            padded = np.pad(slots, ((7, 0), (0, 0)), constant_values=np.nan)
            windows = np.lib.stride_tricks.sliding_window_view(padded, len(slots), axis=0)
            slots = _mean(windows.swapaxes(1, 2), _ENOUGH * 8)
        days = slots.reshape(len(self.days), self._per_day, -1).swapaxes(0, 1)
        means = _mean(days, _ENOUGH * self._per_day)
        return means if statistic == "mean" else np.fmax.reduce(days) + 0 * means

    def _growing_hours(self) -> tuple[Array, int]:
        """From 8 to 20 o'clock in the months asked for, and in how many seasons those lie."""
        day, hour = np.divmod(np.arange(self._slots[0], self._slots[-1] + 1), 24)
        first, last = self._settings.months
        season, month = np.divmod(
            self.days[day].astype("datetime64[M]").astype(int) + 1 - first, 12
        )
        chosen = (month <= (last - first) % 12) & (hour >= 8) & (hour < 20)
        if not chosen.any():
            raise InputError(
                f"AOT40 sums the daytime of months {first} to {last}, and the series has none of "
                f"it ({self.days[0]} to {self.days[-1]}). Set FIRST_MONTH and LAST_MONTH."
            )
        return (24 * day + hour)[chosen], len(np.unique(season[chosen]))


def _mean(values: Array, fewest: float) -> Array:
    """Row by row, so that a view of sliding windows is never copied whole."""
    total, count = np.zeros((2, *values.shape[1:]))
    for row in values:
        known = np.isfinite(row)
        total, count = total + np.where(known, row, 0.0), count + known
    return np.asarray(total / np.where(count >= fewest, count, np.nan))


def _ranked(values: Array, rank: Array) -> Array:
    """Each column's value of that rank from below; NaN if it has none."""
    found = np.take_along_axis(np.sort(values, axis=0), (rank - 1).clip(0)[None], axis=0)[0]
    return np.where(rank > 0, found, np.nan)
