"""What a collocated field returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, scatter
from ..core.results import Prediction, changed
from .solvers.problem import Solution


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
    # The solver's own estimate and standard error, about which realisations are drawn.
    _solved: tuple[Array, Array]

    @classmethod
    def _of(
        cls, result: Prediction, solution: Solution, known_mean: Array | float, usable: Array
    ) -> CollocatedPrediction:
        """From what was found for the `usable` points."""
        mean, variance, trend = solution
        columns = (result.estimate, result.sd, result.sd_obs, trend + known_mean, mean - trend)
        estimate, sd, sd_obs, trend, signal = (scatter(each, usable) for each in columns)
        solved = scatter(mean, usable), scatter(np.sqrt(variance), usable)
        prediction = cls(estimate, sd, sd_obs, trend, signal, solved)
        return changed(prediction, _distribution=result._distribution)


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
