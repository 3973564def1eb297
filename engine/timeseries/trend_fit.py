"""Fits one station's rate and cycles, with errors that allow for correlated noise."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, get_args

import numpy as np
from scipy import stats

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.results import Z_95
from ..core.times import DAY, to_years
from .arma import Arma
from .arma_fit import NoiseSettings, effective_freedom, fit_noise
from .decorrelation import decorrelate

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
_FEWEST_DEGREES = 5.0
_LONGEST_GAP = 10_000


@dataclass(frozen=True, eq=False)
class TrendFit:
    """One station's rate, cycles and noise, as `TrendModel.fit` finds them.

    The arrays run over the samples, in order of time. A sample is one row, or the mean of rows
    that are less than half a step apart.

    Attributes
    ----------
    rate, rate_sd : float
        The change a year and its standard error, in the values' unit.
    cycles : dict of str to (float, float)
        The amplitude and its standard error, for those of "annual", "semiannual" and "daily" that
        were fitted.
    noise : Arma
        The process that the residuals follow.
    step_days : float
        The usual time between samples, in days. The lags of `noise` count in it.
    times : ndarray of datetime64
    values : ndarray
    fitted : ndarray
        Offset, rate and cycles together.
    filtered : ndarray
        The residuals after the decorrelation filter, in the values' unit. They should be white.
    step_index : ndarray of int
        Each sample's number of steps since the first.
    sample_of_row : ndarray of int
        For each row that was given, its sample, or -1 if it lacks a time or a value.

    References
    ----------
    Schuh (2016); see `TrendModel`.

    Examples
    --------
    >>> from isofield.engine import TrendModel
    >>> fit = TrendModel().fit([2020, 2021, 2022, 2023, 2024], [0.0, 2.1, None, 5.9, 8.0])
    >>> print(f"{fit.rate:.2f}", fit.step_index, fit.sample_of_row)
    1.98 [0 1 3 4] [ 0  1 -1  2  3]
    """

    rate: float
    rate_sd: float
    cycles: dict[str, tuple[float, float]]
    noise: Arma
    step_days: float
    times: Array
    values: Array
    fitted: Array
    filtered: Array
    step_index: Array
    sample_of_row: Array

    @cached_property
    def white_p(self) -> float:
        """The p-value of Ljung and Box's test that `filtered` is white noise.

        A small one says that the noise model misses some correlation. It is NaN if the series is
        too short to tell, or has no residuals.
        """
        count = len(self.filtered)
        coefficients = len(self.noise.ar) + len(self.noise.ma)
        lags = np.arange(1, min(coefficients + 20, count // 4) + 1)
        squares = self.filtered @ self.filtered
        if len(lags) <= coefficients or not squares:
            return np.nan
        products = np.array([self.filtered[lag:] @ self.filtered[:-lag] for lag in lags])
        statistic = count * (count + 2) * np.sum((products / squares) ** 2 / (count - lags))
        return float(stats.chi2.sf(statistic, len(lags) - coefficients))


def fit_trend(times: Array, values: Array, settings: NoiseSettings, cycles: Cycles) -> TrendFit:
    """Rows without a time or a value are left out."""
    usable = np.isfinite(values) & ~np.isnat(times)
    times = times[usable]
    step_days, index, sample = _assign_steps(times)
    count = len(index) if len(times) else 0
    if count < 3:
        message = tr("A rate with an error takes 3 times, and there are {count}.")
        raise InputError(message.format(count=count), argument="times")
    sample_of_row = np.full(len(usable), -1)
    sample_of_row[usable] = sample

    rows_in_sample = np.bincount(sample)
    years = np.bincount(sample, to_years(times)) / rows_in_sample
    days = np.bincount(sample, (times - times.min()) / DAY) / rows_in_sample
    values = np.bincount(sample, values[usable]) / rows_in_sample
    cycle_names, design = _design(cycles, step_days, years, days)

    mean = values.mean()
    noise = fit_noise(settings, index, design, values - mean)
    white = decorrelate(noise, index, np.column_stack([design, values - mean]))[0]
    triangle = np.asarray(np.linalg.qr(white, mode="r"))
    cofactor_root = np.linalg.inv(triangle[:-1, :-1])
    coefficients = cofactor_root @ triangle[:-1, -1]
    freedom = count - design.shape[1]
    variance = float(triangle[-1, -1] ** 2 / freedom)
    covariance = variance * student_factor(noise, freedom) ** 2 * cofactor_root @ cofactor_root.T
    return TrendFit(
        rate=float(coefficients[1]),
        rate_sd=float(np.sqrt(covariance[1, 1])),
        cycles=_amplitudes(cycle_names, coefficients[2:], covariance[2:, 2:]),
        noise=replace(noise, variance=variance),
        step_days=step_days,
        times=times[np.unique(sample, return_index=True)[1]],
        values=values,
        fitted=design @ coefficients + mean,
        filtered=white[:, -1] - white[:, :-1] @ coefficients,
        step_index=index,
        sample_of_row=sample_of_row,
    )


def student_factor(noise: Arma, freedom: int) -> float:
    """Student's t over the normal's, so that 1.96 errors cover 95 % with estimated noise."""
    degrees = min(max(effective_freedom(noise, freedom), _FEWEST_DEGREES), freedom)
    return float(stats.t.isf(0.025, degrees) / Z_95)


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
        angle = 2 * np.pi * (days if name == "daily" else years % 1 / _PERIOD_IN_YEARS[name])
        trial = np.column_stack([design, np.cos(angle), np.sin(angle)])
        # A cycle that the samples cannot tell from the other columns is left out.
        independent_part = np.abs(np.diag(np.linalg.qr(trial, mode="r")))[columns:]
        if count > trial.shape[1] and independent_part.min() > 0.05 * np.sqrt(count):
            design = trial
            names.append(name)
    return names, design


def _sampling_shows(cycle: str, step_days: float, years: Array) -> bool:
    """Whether the series spans 1.5 days or years, with over 3.65 steps to a period."""
    period = _PERIOD_IN_YEARS[cycle]
    shortest_span = 1.5 * period if cycle == "daily" else 1.5
    return bool(np.ptp(years) >= shortest_span and step_days < 100 * period)


def _amplitudes(
    names: list[str], coefficients: Array, covariance: Array
) -> dict[str, tuple[float, float]]:
    """Each cycle's amplitude and its error, from the coefficients of its cosine and sine."""
    amplitudes = {}
    for number, name in enumerate(names):
        pair = slice(2 * number, 2 * number + 2)
        amplitude = float(np.hypot(*coefficients[pair]))
        direction = coefficients[pair] / amplitude if amplitude else np.array([1.0, 0.0])
        amplitudes[name] = amplitude, float(np.sqrt(direction @ covariance[pair, pair] @ direction))
    return amplitudes
