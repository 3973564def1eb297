"""What every field gives: predictions, and its validation."""

from __future__ import annotations

import copy
import math
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np
from scipy.special import ndtr, ndtri

from .arrays import Array
from .checks import require_finite
from .errors import InputError
from .language import argument_name, tr

Z_95 = 1.959963984540054

SomePrediction = TypeVar("SomePrediction", bound="Prediction")


@dataclass(frozen=True, eq=False)
class Distribution:
    """A prediction's values as a rising function of a standard normal deviate, and back.

    This one is normal, and cut off at its bounds. `excess` is what they took off the estimate. It
    follows the prediction's errors, so whatever widens those widens intervals and probabilities.
    """

    lower: float = -math.inf
    upper: float = math.inf
    excess: Array | float = 0.0
    # Whether a probability is that of a new measurement, unless the caller says otherwise.
    of_measurement: bool = False

    def values(self, result: Prediction, deviates: Array | float, of_measurement: bool) -> Array:
        """Before the bounds."""
        sd = result.sd_obs if of_measurement else result.sd
        return np.asarray(result.estimate + self.excess + deviates * sd)

    def deviates(self, result: Prediction, values: Array | float, of_measurement: bool) -> Array:
        sd = result.sd_obs if of_measurement else result.sd
        return standardised(values - result.estimate - self.excess, sd)

    def realisations(self, result: Prediction, deviates: Array) -> Array:
        """Of the field, for each row of `deviates`."""
        return np.asarray(self.values(result, deviates, False).clip(self.lower, self.upper))


def standardised(difference: Array, sd: Array) -> Array:
    """Without an error, a value does not exceed itself."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return np.where((difference == 0) & (sd == 0), np.inf, difference / sd)


@dataclass(frozen=True, eq=False)
class Prediction:
    """A field at some points, as its `predict` returns it.

    Each array has an entry for each point, in the values' unit, and NaN where nothing can be said.
    Intervals, quantiles and probabilities come from one distribution. It is normal, but skewed for
    an amount and under a transform, and cut off at any bounds.

    Attributes
    ----------
    estimate : ndarray
    sd : ndarray
        The estimate's standard error, against the field without noise.
    sd_obs : ndarray
        The same against a new measurement there, so with the noise.

    Examples
    --------
    >>> from isofield.engine import Collocation, CovarianceModel, Locations, Observations
    >>> stations = Observations(Locations([0, 400, 900], [0, 500, 100]), [12.1, 9.4, 11.0])
    >>> model = CovarianceModel("exponential", sill=2.0, range=500.0, nugget=0.25)
    >>> result = Collocation(model, adaptive=False).fit(stations).predict(Locations([300], [200]))
    >>> print((result.sd_obs**2 - result.sd**2).round(2))
    [0.25]
    >>> print(result.probability_above(result.quantile(0.9)[0]).round(2))
    [0.1]
    """

    estimate: Array
    sd: Array
    sd_obs: Array

    _distribution = Distribution()

    def interval(self, level: float = 0.95, *, of_measurement: bool = False) -> tuple[Array, Array]:
        """Give the interval that leaves equal chances below and above it.

        Parameters
        ----------
        level : float, default 0.95
            The probability that it holds the truth, between 0 and 1.
        of_measurement : bool, default False
            Whether it is for a new measurement, or for the field without noise.

        Returns
        -------
        lower, upper : ndarray
        """
        deviate = ndtri((1 + _checked_probability("level", level)) / 2)
        return self._values_at(-deviate, of_measurement), self._values_at(deviate, of_measurement)

    def quantile(self, p: float, *, of_measurement: bool = False) -> Array:
        """Give the value that is not exceeded with some probability.

        Parameters
        ----------
        p : float
            That probability, between 0 and 1. For the median it is 0.5.
        of_measurement : bool, default False
            Whether it is for a new measurement, or for the field without noise.

        Returns
        -------
        ndarray
        """
        return self._values_at(ndtri(_checked_probability("p", p)), of_measurement)

    def probability_above(self, threshold: float, *, of_measurement: bool | None = None) -> Array:
        """Give the probability that a threshold is exceeded.

        Parameters
        ----------
        threshold : float
            In the values' unit.
        of_measurement : bool, optional
            Whether by a new measurement, or by the field without noise. By default it is the
            field, but a measurement for an amount or a percentage. So 0 gives the chance of rain.

        Returns
        -------
        ndarray
            From 0 to 1. It is 1 below a lower bound, and 0 from an upper one on.
        """
        threshold = require_finite("threshold", threshold)
        distribution = self._distribution
        if of_measurement is None:
            of_measurement = distribution.of_measurement
        probability = ndtr(-distribution.deviates(self, threshold, of_measurement))
        if distribution.lower <= threshold < distribution.upper:
            return np.asarray(probability)
        return np.where(np.isnan(probability), np.nan, float(threshold < distribution.lower))

    def _values_at(self, deviate: Array | float, of_measurement: bool) -> Array:
        distribution = self._distribution
        values = distribution.values(self, deviate, of_measurement)
        return np.asarray(values.clip(distribution.lower, distribution.upper))


def _checked_probability(argument: str, value: float) -> float:
    if not 0 < require_finite(argument, value) < 1:
        message = tr("{argument} must lie between 0 and 1, not {value:g}.")
        text = message.format(argument=argument_name(argument), value=value)
        raise InputError(text, argument=argument)
    return float(value)


def changed(result: SomePrediction, **changes: Any) -> SomePrediction:
    """Unlike `dataclasses.replace`, it keeps the distribution, or takes one as `_distribution`."""
    other = copy.copy(result)
    vars(other).update(changes)
    return other


def widened(result: SomePrediction, variance: Array) -> SomePrediction:
    """With a further error of the field, in the values' unit squared."""
    sd, sd_obs = (np.sqrt(each**2 + variance) for each in (result.sd, result.sd_obs))
    return changed(result, sd=sd, sd_obs=sd_obs)


def cut_off(result: SomePrediction, lower: float, upper: float) -> SomePrediction:
    """Within these bounds, and any that it has already."""
    old = result._distribution
    estimate = result.estimate.clip(lower, upper)
    distribution = replace(
        old,
        lower=max(old.lower, lower),
        upper=min(old.upper, upper),
        excess=old.excess + (result.estimate - estimate),
    )
    return changed(result, estimate=estimate, _distribution=distribution)


@dataclass(frozen=True, eq=False)
class Validation:
    """Each station as predicted without it, and the scores that follow.

    Parameters
    ----------
    observed : ndarray
        The stations' values.
    estimate : ndarray
        Stations that could not be predicted are NaN, and do not count in the scores.
    sd : ndarray
        The standard deviation of observed minus estimated, so with the station's noise.

    Attributes
    ----------
    z : ndarray
        Observed minus estimated, over `sd`. Standard normal if the errors are right.
    rmse, bias, crps : float
        In the values' unit. The nearer to 0, the better.
    coverage : float
        Near 0.95 if the errors are right.

    Notes
    -----
    A station's CRPS is sd × (z (2 Φ(z) - 1) + 2 φ(z) - 1 / √π), where Φ and φ are the standard
    normal distribution and density. It scores the estimate and its error together.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import Validation
    >>> scores = Validation(np.array([10.0, 20.0]), np.array([11.0, 13.0]), np.array([1.0, 2.0]))
    >>> print(scores.z, scores.rmse, scores.bias, scores.coverage)
    [-1.   3.5] 5.0 -3.0 0.5
    """

    observed: Array
    estimate: Array
    sd: Array

    @property
    def z(self) -> Array:
        """Observed minus estimated, in standard deviations."""
        residual = self.observed - self.estimate
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where((residual == 0) & (self.sd == 0), 0.0, residual / self.sd)

    @property
    def rmse(self) -> float:
        """The root of the mean squared difference between estimated and observed."""
        return float(np.sqrt(self._mean((self.estimate - self.observed) ** 2)))

    @property
    def bias(self) -> float:
        """The mean of estimated minus observed."""
        return self._mean(self.estimate - self.observed)

    @property
    def coverage(self) -> float:
        """The share of stations inside their 95 % interval."""
        return self._mean(np.abs(self.z) <= Z_95)

    @property
    def crps(self) -> float:
        """The mean continuous ranked probability score of the normal predictions."""
        z = np.clip(self.z, -40, 40)
        density = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
        misfit = (self.observed - self.estimate) * (2 * ndtr(z) - 1)
        return self._mean(misfit + self.sd * (2 * density - 1 / np.sqrt(np.pi)))

    def _mean(self, scores: Array) -> float:
        scored = np.isfinite(self.estimate)
        return float(np.mean(scores[scored])) if scored.any() else float("nan")


def significant_sign(estimate: Array, sd: Array) -> Array:
    """-1 or 1 where the 95 % interval leaves out 0, and else 0."""
    # Adding 0 turns -0.0 into 0.0.
    return np.asarray(np.sign(estimate) * (np.abs(estimate) > Z_95 * sd) + 0.0)
