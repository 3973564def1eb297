"""Fits one station's rate, cycles and steps, with errors that allow for correlated noise."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..core.arrays import Array
from ..core.columns import number_column
from ..core.errors import InputError
from ..core.language import tr
from ..core.results import Prediction
from ..core.times import as_instants
from .arma import Arma
from .arma_fit import NoiseSettings
from .flicker import RATIOS, correlation_times
from .regression import Regression, student_factor
from .sampling import Sampling
from .steps import Step, fit_with_steps

# An AR process needs only its order on either side. Flicker noise gains little from more.
_FEWEST_NEIGHBOURS = 32
_LONGEST_LAG = 20_000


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
    steps : list of Step
        In order of time, each with the `time` of the first value after it, its `size`, its `sd`,
        and whether it `is_found` or was given.
    regressors : dict of str to (float, float)
        Each regressor's coefficient and its standard error.
    noise : Arma
        The process that the residuals follow from step to step.
    flicker : float
        The amplitude of flicker noise, in the values' unit over the fourth root of a year. It is
        NaN unless white and flicker noise have weighted the fit, in place of `noise`.
    step_days : float
        The usual time between samples, in days. The lags of `noise` count in it.
    times : ndarray of datetime64
    values : ndarray
    fitted : ndarray
        Offset, rate, cycles, regressors and steps together.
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
    _predictor: SeriesPredictor = field(repr=False)
    steps: list[Step] = field(default_factory=list)
    flicker: float = np.nan
    regressors: dict[str, tuple[float, float]] = field(default_factory=dict)

    def predict(
        self, times: object, *, regressors: Mapping[str, ArrayLike] | None = None
    ) -> Prediction:
        """Fill gaps, or forecast: the trend, plus what the residuals nearby say of the noise.

        Parameters
        ----------
        times : array_like
            In any form that `TrendModel.fit` takes. For the noise, each counts as its nearest step.
        regressors : mapping of str to array_like, optional
            The values at those times of all that the fit has.

        Returns
        -------
        Prediction
            Of a measurement, so `sd` and `sd_obs` are equal. NaN where a regressor is.

        Examples
        --------
        >>> from isofield.engine import TrendModel
        >>> fit = TrendModel().fit([2020, 2021, 2023, 2024], [0.0, 2.1, 5.9, 8.0])
        >>> print(fit.predict([2022, 2026]).estimate.round(1).tolist())
        [4.0, 11.9]
        """
        instants = as_instants(times)
        given = regressors or {}
        missing = [name for name in self.regressors if name not in given]
        if missing:
            raise InputError(tr("`regressors` lacks {names}.").format(names=", ".join(missing)))
        columns = [
            number_column(given[name], "regressors", len(instants)) for name in self.regressors
        ]
        return self._predictor.predict(
            instants, np.reshape(columns, (len(columns), len(instants))).T
        )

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
        products = np.correlate(np.append(self.filtered, np.zeros(len(lags))), self.filtered)[1:]
        statistic = count * (count + 2) * np.sum((products / squares) ** 2 / (count - lags))
        return float(special.chdtrc(len(lags) - coefficients, statistic))


def fit_trend(
    sampling: Sampling,
    usable: Array,
    values: Array,
    settings: NoiseSettings,
    given_steps: Array,
    regressors: Mapping[str, Array],
) -> TrendFit:
    """`sampling` is that of the `usable` rows."""
    first_regressor = sampling.design.shape[1]
    sampling = sampling.with_regressors({name: each[usable] for name, each in regressors.items()})
    sample_of_row = np.full(len(usable), -1)
    sample_of_row[usable] = sampling.sample
    values = sampling.means(values[usable])
    fit, steps, samples = fit_with_steps(sampling, values - values.mean(), settings, given_steps)
    return TrendFit(
        rate=float(fit.coefficients[1]),
        rate_sd=float(np.sqrt(fit.covariance[1, 1])),
        cycles=_amplitudes(sampling.cycle_names, fit.coefficients[2:], fit.covariance[2:, 2:]),
        noise=fit.noise,
        step_days=sampling.step_days,
        times=sampling.times.copy(),
        values=values,
        fitted=values - fit.residuals,
        filtered=fit.filtered,
        step_index=sampling.index.copy(),
        sample_of_row=sample_of_row,
        steps=steps,
        flicker=fit.flicker,
        regressors={
            name: (float(fit.coefficients[column]), float(np.sqrt(fit.covariance[column, column])))
            for column, name in enumerate(regressors, start=first_regressor)
        },
        _predictor=SeriesPredictor(sampling, fit, float(values.mean()), samples),
    )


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


@dataclass(frozen=True, eq=False)
class SeriesPredictor:
    """Predicts any time: the trend, plus the collocation of the residuals nearby.

    That is Schuh's (2016) equations 133 to 135, with the autocovariance of the fitted noise.
    `steps` are the samples at which the series jumps, in the order of their coefficients.
    """

    sampling: Sampling
    fit: Regression
    level: float
    steps: list[int]

    def predict(self, times: Array, regressors: Array) -> Prediction:
        sampling = self.sampling
        jumps = times[:, None] >= sampling.times[self.steps]
        design = np.column_stack([sampling.design_at(times, regressors), jumps])
        usable = np.isfinite(design).all(axis=1)
        columns = np.full((2, len(times)), np.nan)
        columns[:, usable] = self._at(sampling.steps_at(times[usable]), design[usable], False)
        return Prediction(columns[0], columns[1], columns[1])

    def left_out(self) -> Prediction:
        """Each sample from the others, keeping the trend and the noise."""
        design = self.sampling.with_steps(self.steps)
        estimate, sd = self._at(self.sampling.index, design, True)
        return Prediction(estimate, sd, sd)

    def _at(self, steps: Array, design: Array, are_samples: bool) -> tuple[Array, Array]:
        index = self.sampling.index
        wanted = max(_FEWEST_NEIGHBOURS, 2 * len(self.fit.noise.ar)) + are_samples
        count = min(wanted, len(index))
        place = np.searchsorted(index, steps)
        nearest = (place - count // 2).clip(0, len(index) - count)[:, None] + np.arange(count)
        if are_samples:
            nearest = nearest[nearest != place[:, None]].reshape(len(steps), -1)
        lags = index[nearest] - steps[:, None]
        # Most times of a regular series have their neighbours at the same lags.
        keys = lags @ np.random.default_rng(0).integers(2**40, size=lags.shape[1])
        _, first, pattern = np.unique(keys, return_index=True, return_inverse=True)
        longest = min(int(max(np.abs(lags).max(initial=0), np.ptp(index))), _LONGEST_LAG)
        autocovariance = self._autocovariance(longest + 1)
        weights = np.zeros((len(first), lags.shape[1]))
        variance = np.zeros(len(first))
        for number, own in enumerate(lags[first] if autocovariance[0] > 0 else ()):
            among = autocovariance[np.abs(own[:, None] - own).clip(max=longest)]
            cross = autocovariance[np.abs(own).clip(max=longest)]
            weights[number] = np.linalg.solve(among + 1e-10 * among[0, 0] * np.eye(len(own)), cross)
            variance[number] = autocovariance[0] - weights[number] @ cross
        weights = weights[pattern]
        signal = (weights * self.fit.residuals[nearest]).sum(axis=1)
        of_samples = self.sampling.with_steps(self.steps).T
        gap = design - np.column_stack(
            [(weights * each[nearest]).sum(axis=1) for each in of_samples]
        )
        freedom = len(index) - design.shape[1]
        of_noise = variance[pattern].clip(0) * student_factor(freedom, freedom) ** 2
        sd = np.sqrt(of_noise + (gap @ self.fit.covariance * gap).sum(axis=1))
        return self.level + design @ self.fit.coefficients + signal, sd

    def _autocovariance(self, count: int) -> Array:
        mixture = self.fit.mixture
        if mixture is None or np.isnan(self.fit.flicker):
            return self.fit.noise.autocovariance(count)
        lags = np.arange(count)
        flicker = sum(np.exp(-lags / time) for time in correlation_times(self.sampling.index))
        return np.asarray(
            mixture.white_variance * ((lags == 0) + RATIOS[mixture.likeliest] * flicker)
        )
