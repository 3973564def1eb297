"""What every field gives: predictions, and its validation."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from .arrays import Array

Z_95 = 1.959963984540054


@dataclass(frozen=True, eq=False)
class Prediction:
    """A field at some points, as its `predict` returns it.

    Each array has an entry for each point, in the values' unit, and NaN where nothing can be said.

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
    """

    estimate: Array
    sd: Array
    sd_obs: Array

    def interval(self, *, of_measurement: bool = False) -> tuple[Array, Array]:
        """Give the 95 % interval. It is skewed for an amount, and under a transform.

        Parameters
        ----------
        of_measurement : bool, default False
            Whether it is for a new measurement, or for the field without noise.

        Returns
        -------
        lower, upper : ndarray
        """
        return self._interval(self.sd_obs if of_measurement else self.sd)

    def _interval(self, sd: Array) -> tuple[Array, Array]:
        return self.estimate - Z_95 * sd, self.estimate + Z_95 * sd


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
