"""Air-quality indicators of a series, as the EU's Directive 2008/50/EC defines them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..core.arrays import Array, chunks
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..core.times import DAY, HOUR, usual_step

if TYPE_CHECKING:
    from .indicators import Indicators

Quantity = Literal["mean", "percentile", "days", "max8h", "daily_max8h", "aot40", "coverage"]
QUANTITIES: tuple[Quantity, ...] = get_args(Quantity)
DailyStatistic = Literal["mean", "max", "max8h"]
DAILY_STATISTICS: tuple[DailyStatistic, ...] = get_args(DailyStatistic)

# A mean of a day or of eight hours needs this share of its values.
_REQUIRED_SHARE = 0.75
_MOST_VALUES_AT_ONCE = 4_000_000


class IndicatorRules:
    """Works out some quantities for series that share their `times`, which are distinct and rise.

    The times are laid into whole local days of equal slots. `dates` are those days.
    """

    def __init__(self, settings: Indicators, times: Array, quantities: Sequence[Quantity]) -> None:
        self._settings = settings
        self._quantities = quantities
        step = min(usual_step(times), DAY)
        starts = times - step if settings.time_stamp == "end" else times
        # Daily values already belong to a local day.
        if step < DAY:
            starts = starts + settings.utc_offset * HOUR
        first_day = starts[0].astype("datetime64[D]")
        self._slots_a_day = round(DAY / step)
        # A twentieth of a step allows for times that were rounded down.
        self._slot = np.floor((starts - first_day) / DAY * self._slots_a_day + 0.05).astype(int)
        if len(np.unique(self._slot)) < len(times):
            message = tr("The times are not at equal steps: most are {hours:g} hours.")
            raise InputError(message.format(hours=step / HOUR), argument="times")
        day_count = self._slot[-1] // self._slots_a_day + 1
        self.dates = first_day + np.arange(day_count).astype("timedelta64[D]")
        self._slot_count = day_count * self._slots_a_day
        steps_spanned = round((times[-1] - times[0]) / usual_step(times)) + 1
        self._expected_count = max(steps_spanned, len(times))

        if self._needs_hours() and self._slots_a_day != 24:
            message = tr(
                "8-hour means and AOT40 need hourly values, and these are {hours:g} hours apart. "
                "Leave those outputs out."
            )
            raise InputError(message.format(hours=step / HOUR), argument="quantities")
        if "aot40" in quantities:
            self._aot40_slots, self._season_count = self._growing_season()

    def evaluate(self, values: Array, progress: Progress) -> dict[str, Array]:
        """`values` has a row for each time and a column for each series.

        The mean and the coverage are always given. "daily_max8h" has a row for each date.
        """
        parts = []
        for columns in chunks(values.shape[1], max(1, _MOST_VALUES_AT_ONCE // self._slot_count)):
            progress.advance(columns.start / values.shape[1])
            parts.append(self._evaluate(values[:, columns]))
        return {name: np.hstack([part[name] for part in parts]) for name in parts[0]}

    def _needs_hours(self) -> bool:
        if "days" in self._quantities and self._settings.daily == "max8h":
            return True
        return any(name in self._quantities for name in ("max8h", "daily_max8h", "aot40"))

    def _evaluate(self, values: Array) -> dict[str, Array]:
        settings = self._settings
        count = np.isfinite(values).sum(axis=0)
        results = {"mean": _mean(values, 1), "coverage": 100.0 * count / self._expected_count}
        if "percentile" in self._quantities:
            rank = np.ceil(count * settings.percentile / 100 - 1e-9).astype(int)
            results["percentile"] = _value_of_rank(values, rank)
        slots = np.full((self._slot_count, values.shape[1]), np.nan, values.dtype)
        slots[self._slot] = values
        if "max8h" in self._quantities or "daily_max8h" in self._quantities:
            daily = self._daily(slots, "max8h")
            rank_from_below = np.isfinite(daily).sum(axis=0) + 1 - int(settings.rank)
            results["max8h"] = _value_of_rank(daily, rank_from_below)
            if "daily_max8h" in self._quantities:
                results["daily_max8h"] = daily
        if "days" in self._quantities:
            daily = self._daily(slots, settings.daily)
            days_over = (daily > settings.limit).sum(axis=0)
            results["days"] = np.where(np.isfinite(daily).any(axis=0), days_over, np.nan)
        if "aot40" in self._quantities:
            excess = np.maximum(slots[self._aot40_slots] - settings.threshold, 0)
            results["aot40"] = _mean(excess, 1) * len(excess) / self._season_count
        return results

    def _daily(self, slots: Array, statistic: DailyStatistic) -> Array:
        """A row for each day, with NaN where the day has too few values."""
        if statistic == "max8h":
            # A running mean belongs to the day on which it ends.
            padded = np.pad(slots, ((7, 0), (0, 0)), constant_values=np.nan)
            shifted = sliding_window_view(padded, len(slots), axis=0).swapaxes(1, 2)
            slots = _mean(shifted, _REQUIRED_SHARE * 8)
        by_time_of_day = slots.reshape(len(self.dates), self._slots_a_day, -1).swapaxes(0, 1)
        means = _mean(by_time_of_day, _REQUIRED_SHARE * self._slots_a_day)
        if statistic == "mean":
            return means
        # As doubles, so that single-precision values meet the limit as the means do.
        return np.where(np.isnan(means), np.nan, np.fmax.reduce(by_time_of_day).astype(float))

    def _growing_season(self) -> tuple[Array, int]:
        """The slots from 8 to 20 o'clock in AOT40's months, and in how many seasons they lie."""
        first = int(self._settings.first_month)
        last = int(self._settings.last_month)
        slots = np.arange(self._slot[0], self._slot[-1] + 1)
        day, hour = np.divmod(slots, 24)
        months_since_1970 = self.dates[day].astype("datetime64[M]").astype(int)
        season, month_of_season = np.divmod(months_since_1970 + 1 - first, 12)
        counted = (month_of_season <= (last - first) % 12) & (hour >= 8) & (hour < 20)
        if not counted.any():
            message = tr(
                "AOT40 sums the daytime of months {first} to {last}, and the series has none of "
                "it ({start} to {end}). Set `first_month` and `last_month`."
            )
            raise InputError(
                message.format(first=first, last=last, start=self.dates[0], end=self.dates[-1])
            )
        return slots[counted], len(np.unique(season[counted]))


def lowest_coverage(coverage: Array) -> float:
    """Among the series that have any value, in percent."""
    return float(coverage[coverage > 0].min(initial=100.0))


def _mean(values: Array, fewest: float) -> Array:
    """Along the first axis, row by row, so that a view of sliding windows is never copied whole."""
    total = np.zeros(values.shape[1:])
    count = np.zeros(values.shape[1:])
    for row in values:
        known = np.isfinite(row)
        total += np.where(known, row, 0.0)
        count += known
    return np.asarray(total / np.where(count >= fewest, count, np.nan))


def _value_of_rank(values: Array, rank: Array) -> Array:
    """Each column's value of that rank, where 1 is the lowest; NaN if it has none."""
    found = np.take_along_axis(np.sort(values, axis=0), (rank - 1).clip(0)[None], axis=0)[0]
    return np.where(rank > 0, found, np.nan)
