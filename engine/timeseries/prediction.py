"""Predicts a series at any time: its trend, plus the collocation of the residuals nearby.

That is Schuh's (2016) equations 133 to 135, with the autocovariance of the fitted noise.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.results import Prediction
from .flicker import RATIOS, correlation_times
from .regression import Regression, student_factor
from .sampling import Sampling

# An AR process needs only its order on either side. Flicker noise gains little from more.
_FEWEST_NEIGHBOURS = 32
_LONGEST_LAG = 20_000


@dataclass(frozen=True, eq=False)
class SeriesPredictor:
    """`steps` are the samples at which the series jumps, in the order of their coefficients."""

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
