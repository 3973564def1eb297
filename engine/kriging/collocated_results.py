"""What a collocated field returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from ..core import transforms
from ..core.arrays import Array
from ..core.checks import require_finite
from ..core.results import Prediction


@dataclass(frozen=True, eq=False)
class CollocatedPrediction(Prediction):
    """A collocated field at some places, from `CollocatedField.predict`.

    Attributes
    ----------
    estimate : ndarray
        In the values' unit, back-transformed and within the bounds.
    sd : ndarray
        The standard error of the noise-free field: the root of the kriging variance.
    sd_obs : ndarray
        That of a new measurement. It adds the nugget and the stations' median known variance.
    trend, signal : ndarray
        In transformed units. They add up to the estimate before the back-transform and the bounds.

    References
    ----------
    Schuh (2016); see `Collocation`.

    Examples
    --------
    >>> from isofield.engine import Collocation, CovarianceModel, Locations, Observations
    >>> model = CovarianceModel("exponential", sill=3.0, range=500.0, nugget=1.0)
    >>> field = Collocation(model, mean=10).fit(Observations(Locations([0], [0]), [14.0]))
    >>> result = field.predict(Locations([0], [0]))
    >>> print(f"{result.trend[0]:.1f} + {result.signal[0]:.1f} = {result.estimate[0]:.1f}")
    10.0 + 3.0 = 13.0
    """

    trend: Array
    signal: Array
    # In transformed units.
    _variance: Array
    # A block's mean value over the back-transform of its transformed mean.
    _unscaled_variance: Array
    _unscaled_noise: float
    _block_factor: Array
    _transform: transforms.Transform
    _bounds: tuple[float, float]

    def probability_above(self, threshold: float) -> Array:
        """The probability that the noise-free field exceeds a threshold.

        For an amount or a percentage it is that of a new measurement.

        Parameters
        ----------
        threshold : float
            In the values' unit.

        Returns
        -------
        ndarray
            From 0 to 1; NaN where `sd` is. It is 1 below the lower bound, and 0 from the upper on.

        Notes
        -----
        The transformed field is taken as normal, with the kriging variance.

        Examples
        --------
        >>> from isofield.engine import Collocation, CovarianceModel, Locations, Observations
        >>> model = CovarianceModel("spherical", sill=4.0, range=500.0, nugget=0.0)
        >>> field = Collocation(model, mean=10).fit(Observations(Locations([0], [0]), [14.0]))
        >>> result = field.predict(Locations([0, 900], [0, 0]))
        >>> print(result.probability_above(12).round(2).tolist())
        [1.0, 0.16]
        """
        threshold = require_finite("threshold", threshold)
        level = transforms.forward_threshold(self._transform, threshold / self._block_factor)
        margin = self.trend + self.signal - level
        with np.errstate(divide="ignore", invalid="ignore"):
            probability = ndtr(np.where(margin == 0, 0.0, margin / np.sqrt(self._variance)))
        lower, upper = self._bounds
        if lower <= threshold < upper:
            return np.asarray(probability)
        return np.where(np.isnan(probability), np.nan, float(threshold < lower))

    def _departing_by(self, departures: Array) -> Array:
        """Fields that depart so, in transformed units and before the scale on the errors."""
        ratio = self._variance / np.maximum(self._unscaled_variance, 1e-300)
        values = self._value_of(self.trend + self.signal + np.sqrt(ratio) * departures)
        return np.asarray(values.clip(*self._bounds))

    def _value_of(self, latent: Array) -> Array:
        """The scale on the errors must not raise the mean, as it does not raise the estimate."""
        noise = self._unscaled_noise + self._unscaled_variance - self._variance
        if self._transform == "log":
            return np.asarray(np.exp(latent + noise / 2))
        return np.maximum(latent**2 + noise, 0.0) if self._transform == "sqrt" else latent

    def _interval(self, sd: Array) -> tuple[Array, Array]:
        lower, upper = transforms.interval(self._transform, self.estimate, sd)
        return lower.clip(*self._bounds), upper.clip(*self._bounds)


class PredictedGradient(NamedTuple):
    """The slopes along x and y, per metre."""

    dx: Prediction
    dy: Prediction


class StationParts(NamedTuple):
    """The three parts of each station's transformed value."""

    trend: Array
    signal: Array
    noise: Array


class TrendCoefficient(NamedTuple):
    """A term of the trend, with its coefficient and the standard error of that."""

    term: str
    value: float
    sd: float
