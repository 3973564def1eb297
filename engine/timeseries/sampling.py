"""When a station was measured, and what follows from that alone. Stations often share it."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.times import DAY, to_years
from .flicker import FlickerNoise, flicker_noise

Cycles = Literal["auto", "none", "annual", "semiannual", "daily"]
CYCLES: tuple[Cycles, ...] = get_args(Cycles)

_PERIOD_IN_YEARS = {"annual": 1.0, "semiannual": 0.5, "daily": 1 / 365.25}
_CYCLES_TRIED = {
    "auto": ("annual", "semiannual", "daily"),
    "none": (),
    "annual": ("annual",),
    "semiannual": ("annual", "semiannual"),
    "daily": ("daily",),
}
_LONGEST_GAP = 10_000


class Sampling:
    """A sample is one row, or several that are less than half a step apart.

    `index` is each sample's number of steps since the first, and `sample` each row's sample.
    `design` has the offset, the rate, and a cosine and a sine for each of `cycle_names`.
    """

    def __init__(self, times: Array, cycles: Cycles) -> None:
        self.row_times = times
        self.step_days, self.index, self.sample = _assign_steps(times)
        count = len(self.index) if len(times) else 0
        if count < 3:
            message = tr("A rate with an error takes 3 times, and there are {count}.")
            raise InputError(message.format(count=count), argument="times")
        self._rows_in_sample = np.bincount(self.sample)
        self.times = times[np.unique(self.sample, return_index=True)[1]]
        self._start = times.min()
        self._days = self.means((times - self._start) / DAY)
        years = self.means(to_years(times))
        self._middle = float(years.mean())
        self._regressor_means: Array = np.empty(0)
        self.cycle_names, self.design = _design(cycles, self.step_days, years, self._days)

    def __len__(self) -> int:
        return len(self.index)

    def means(self, of_rows: Array) -> Array:
        return np.asarray(np.bincount(self.sample, of_rows) / self._rows_in_sample)

    @cached_property
    def flicker(self) -> FlickerNoise:
        return flicker_noise(self._days / self.step_days)

    def with_regressors(self, regressors: Mapping[str, Array]) -> Sampling:
        """They have a value for each row, and follow the cycles in the design, less their means."""
        if not regressors:
            return self
        more = copy(self)
        columns = np.column_stack([self.means(values) for values in regressors.values()])
        more._regressor_means = columns.mean(axis=0)
        more.design = np.column_stack([self.design, columns - more._regressor_means])
        if len(self) <= more.design.shape[1]:
            raise InputError(tr("There are too few times for so many `regressors`."))
        own_parts = np.abs(np.diag(np.linalg.qr(more.design, mode="r")))[self.design.shape[1] :]
        for name, own_part, column in zip(regressors, own_parts, columns.T):
            if own_part <= 1e-7 * np.linalg.norm(column):
                message = tr("'{name}' cannot be told from the rate, the cycles or the others.")
                raise InputError(message.format(name=name), argument="regressors")
        return more

    def design_at(self, times: Array, regressors: Array) -> Array:
        """NaN where a time or a regressor is missing."""
        days = (times - self._start) / DAY
        years = np.where(
            np.isnat(times), np.nan, to_years(np.where(np.isnat(times), self._start, times))
        )
        columns = [np.ones(len(times)), years - self._middle]
        for name in self.cycle_names:
            columns += _waves(name, years, days)
        return np.column_stack([*columns, regressors - self._regressor_means])

    def steps_at(self, times: Array) -> Array:
        """The nearest whole number of steps since the first sample."""
        days = (times - self._start) / DAY
        beyond = (days - days.clip(self._days[0], self._days[-1])) / self.step_days
        return np.asarray(np.round(np.interp(days, self._days, self.index) + beyond), int)

    def times_at(self, steps: Array) -> Array:
        beyond = (steps - steps.clip(0, self.index[-1])) * self.step_days
        days = np.interp(steps, self.index, self._days) + beyond
        return np.asarray(self._start + np.round(days * 86_400).astype("timedelta64[s]"))

    def with_steps(self, samples: list[int]) -> Array:
        """The design, and a column for a step at each of those samples."""
        if not samples:
            return self.design
        return np.column_stack([self.design, np.arange(len(self))[:, None] >= samples])


def _assign_steps(times: Array) -> tuple[float, Array, Array]:
    """The usual step in days, each sample's number of steps since the first, and each row's sample.

    Intervals are rounded one by one, so that unequal months and jitter do not add up to a gap.
    """
    distinct, distinct_of_row = np.unique(times, return_inverse=True)
    intervals = np.diff(distinct) / DAY
    step = float(np.median(intervals)) if len(intervals) else 1.0
    # With many gaps, the median interval is a multiple of the step.
    shorter = intervals[(intervals > 0.25 * step) & (intervals < 0.6 * step)]
    if len(shorter) > max(len(intervals) / 5, 10):
        step = float(np.median(shorter))
    # A short series cannot spare samples, so its distinct times are never merged.
    fewest_steps = 1 if len(intervals) < 12 else 0
    steps = np.round(intervals / step).clip(fewest_steps, _LONGEST_GAP).astype(int)
    index, sample = np.unique(np.append(0, np.cumsum(steps)), return_inverse=True)
    return step, index, sample[distinct_of_row]


def _design(cycles: Cycles, step_days: float, years: Array, days: Array) -> tuple[list[str], Array]:
    """The cycles that are fitted, and the columns: offset, rate, and a cosine and sine for each."""
    count = len(years)
    design = np.column_stack([np.ones(count), years - years.mean()])
    names = []
    for name in _CYCLES_TRIED[cycles]:
        columns = design.shape[1]
        has_enough = count >= 4 * (columns + 2)
        if cycles == "auto" and not (has_enough and _sampling_shows(name, step_days, years)):
            continue
        trial = np.column_stack([design, *_waves(name, years, days)])
        # A cycle that the samples cannot tell from the other columns is left out.
        independent_part = np.abs(np.diag(np.linalg.qr(trial, mode="r")))[columns:]
        if count > trial.shape[1] and independent_part.min() > 0.05 * np.sqrt(count):
            design = trial
            names.append(name)
    return names, design


def _waves(cycle: str, years: Array, days: Array) -> list[Array]:
    angle = 2 * np.pi * (days if cycle == "daily" else years % 1 / _PERIOD_IN_YEARS[cycle])
    return [np.cos(angle), np.sin(angle)]


def _sampling_shows(cycle: str, step_days: float, years: Array) -> bool:
    """Whether the series spans 1.5 days or years, with over 3.65 steps to a period."""
    period = _PERIOD_IN_YEARS[cycle]
    shortest_span = 1.5 * period if cycle == "daily" else 1.5
    return bool(np.ptp(years) >= shortest_span and step_days < 100 * period)
