"""One time's latent values, where a station at a bound says only on which side its value lies.

Expectation propagation gives each such station a value and a noise that say as much. So every
solver for plain values serves, and its leave-one-out is the cavity distribution.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import special

from ...core.arrays import Array, spread_sample
from ...core.progress import Progress
from ...covariance.model import Covariance
from ..formulation import Formulation
from ..solvers.dense import DenseSolver
from ..solvers.mixture import Route
from ..solvers.problem import LeftOut, Problem

MOST_AT_ONCE = 1500
_DAMPING = 0.7
# A station deep in dry country takes hardly anything off its variance, and is not needed for a fit.
_LEAST_SHARE = 1e-4
_INFORMATIVE_SHARE = 0.01
# A time's variance is drawn towards the expected one, which counts as so many stations.
_PRIOR_STATIONS = 1.5


class CensoredValues:
    """`values` and `noise` stand in for the stations at a bound. `offset` is the known mean.

    `features` are the background's columns, and `variance` is the field's, nugget included.
    """

    def __init__(
        self, formulation: Formulation, sides: Array, features: Array, size: float
    ) -> None:
        """The formulation has the latent values, and `size` is a usual variance of them."""
        self.formulation = formulation
        self.sides = sides
        self.features = features
        self.size = size
        self.variance = size
        self.offset: Array = np.zeros(len(sides))
        self._given = formulation.problem.values
        self._stated = formulation.problem.known_noise
        self.values = self._given + 0.5 * sides * np.sqrt(size)
        self.noise = 0.5 * size * np.abs(sides)
        self._shares = np.ones(len(sides))
        self.cavity = LeftOut(self.values, np.full(len(sides), np.nan))

    @property
    def problem(self) -> Problem:
        problem = self.formulation.problem
        return replace(
            problem, values=self.values - self.offset, known_noise=self._stated + self.noise
        )

    def informative_rows(self, most: int) -> Array:
        rows = np.flatnonzero(self._shares > _INFORMATIVE_SHARE)
        if len(rows) < len(self.formulation.problem.trend.names) + 10:
            rows = np.arange(len(self.sides))
        return rows[spread_sample(len(rows), most)]

    def propagate(
        self, shape: Covariance, rounds: int, progress: Progress, expected: float | None = None
    ) -> None:
        """`shape` has the variance 1. With an `expected` variance, the time's own is estimated."""
        route = Route(patches=len(self.sides) > MOST_AT_ONCE, exact=True)
        progress = progress.silent()
        for _ in range(rounds):
            progress.check()
            problem = self.problem
            solver = route.solver(problem, scaled(shape, self.variance), progress)
            left_out = solver.leave_one_out(progress)
            variance = np.maximum(left_out.variance - self.noise, 1e-9 * self.variance)
            self.cavity = LeftOut(left_out.estimate + self.offset, variance)
            if expected is not None:
                self._estimate_variance(problem, left_out, expected)
            self._update()

    def normal_equations(self, shape: Covariance, progress: Progress) -> tuple[Array, Array]:
        """Of the features' weights, by generalised least squares beside the trend."""
        rows = self.informative_rows(MOST_AT_ONCE // 2)
        problem = self.problem[rows]
        covariance = scaled(shape, self.variance)
        weighted = []
        for column in self.features[rows].T:
            solver = DenseSolver(replace(problem, values=column), covariance, progress.silent())
            estimate, variance = solver.leave_one_out(progress.silent())
            weighted.append(np.nan_to_num((column - estimate) / variance))
        return np.array(weighted) @ self.features[rows], np.array(weighted) @ self.values[rows]

    def standardised_residuals(self) -> Array:
        """At a bound, the residual that is to be expected on the station's side of it."""
        sd = np.sqrt(self.cavity.variance)
        z = (self._given - self.cavity.estimate) / sd
        return np.where(self.sides == 0, z, self.sides * _hazard(-self.sides * z))

    def log_density(self) -> Array:
        """Of each station's latent value, or of its side, as predicted from the others."""
        z = (self._given - self.cavity.estimate) / np.sqrt(self.cavity.variance)
        plain = -(z**2 + np.log(2 * np.pi * self.cavity.variance)) / 2
        return np.where(self.sides == 0, plain, special.log_ndtr(-self.sides * z))

    def _estimate_variance(self, problem: Problem, left_out: LeftOut, expected: float) -> None:
        """One step towards the zero of the restricted likelihood's derivative."""
        weights = np.nan_to_num((problem.values - left_out.estimate) / left_out.variance)
        squares = weights @ problem.values - weights**2 @ problem.known_noise
        stated_share = float(np.nansum(problem.known_noise / left_out.variance))
        freedom = max(len(problem) - len(problem.trend.names) - stated_share, 1e-3)
        own = np.log(self.variance * np.clip(squares / freedom, 1e-2, 1e2))
        share = freedom / (freedom + _PRIOR_STATIONS)
        self.variance = float(np.exp(share * own + (1 - share) * np.log(expected)))

    def _update(self) -> None:
        rows = np.flatnonzero((self.sides != 0) & np.isfinite(self.cavity.variance))
        side = self.sides[rows]
        mean = self.cavity.estimate[rows]
        variance = self.cavity.variance[rows]
        margin = (side * (mean - self._given[rows]) / np.sqrt(variance)).clip(-30, 30)
        hazard = _hazard(margin)
        self._shares[rows] = (hazard * (hazard + margin)).clip(_LEAST_SHARE, 1 - 1e-6)
        precision = _DAMPING * self._shares[rows] / (1 - self._shares[rows]) / variance
        value = mean + side * np.sqrt(variance) / (hazard + margin)
        kept = (1 - _DAMPING) / self.noise[rows]
        self.values[rows] = (precision * value + kept * self.values[rows]) / (precision + kept)
        self.noise[rows] = 1 / (precision + kept)


def scaled(covariance: Covariance, factor: float) -> Covariance:
    components = tuple(replace(each, sill=each.sill * factor) for each in covariance.components)
    return replace(covariance, components=components, nugget=covariance.nugget * factor)


def _hazard(margin: Array) -> Array:
    """The normal density over its distribution function."""
    return np.asarray(np.sqrt(2 / np.pi) / special.erfcx(-np.minimum(margin, 30) / np.sqrt(2)))
