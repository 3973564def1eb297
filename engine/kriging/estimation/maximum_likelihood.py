"""Fits the free parameters of covariance models by restricted maximum likelihood."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from ...core.arrays import Array, spread_sample
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.model import Covariance
from ..solvers.dense import DenseSolver
from ..solvers.problem import Problem
from . import scoring
from .conditioning import EXACT_UP_TO, Group, conditional_groups
from .likelihood import Likelihood, natural_jacobian
from .parameters import FreeParameters, Label, Scales
from .scoring import Point

# In deviance: enough to compare models. A fit to a finer tolerance also tries a second start.
ROUGH_TOLERANCE = 1e-2
_FINE_TOLERANCE = 1e-5
_MOST_WITH_SLOPES = 400
# The deviance of a model whose matrix cannot be factored.
_SINGULAR = 1e12
_RANGES_SCANNED = 7
_DIFFERENCE_STEP = 1e-5
_VARIANCES = ("sill", "nugget", "slope_nugget")


@dataclass(frozen=True, eq=False)
class Fit:
    """`estimates` are the entries of the optimiser's vector."""

    covariance: Covariance
    deviance: float
    estimates: dict[Label, float]

    @property
    def akaike(self) -> float:
        return self.deviance + 2 * len(self.estimates)


class Estimator:
    """Fits any number of models to one problem, so that their deviances compare.

    `anisotropy_penalty` times the squared logarithm of a free ratio is added to the deviance, and
    `sill_penalty` times that of the factor by which a free sill exceeds the values' own variance.
    `realisations` split the rows into independent fields with one covariance, such as times.
    """

    def __init__(
        self,
        problem: Problem,
        progress: Progress,
        exact_up_to: int = EXACT_UP_TO,
        realisations: Sequence[Array] = (),
    ) -> None:
        self.scales = Scales.of(problem)
        self.anisotropy_penalty = 0.0
        self.sill_penalty = 0.0
        self._problem = problem
        self._progress = progress
        # With slopes there is none: the dense solver gives the deviance of a sample.
        self._likelihood: Likelihood | None = None
        if problem.sites.direction is None:
            groups = [
                Group(rows[group.rows], group.given)
                for rows in realisations or [np.arange(len(problem))]
                for group in conditional_groups(problem.sites.position[rows], exact_up_to)
            ]
            self._likelihood = Likelihood(problem, groups)
        else:
            self._problem = _sample_with_slopes(problem)

    def fit(
        self,
        template: Covariance,
        start_from: Fit | None = None,
        tolerance: float = _FINE_TOLERANCE,
    ) -> Fit:
        """Without `start_from`, it scans for a start. `tolerance` is in units of deviance."""
        free = FreeParameters(template, self.scales)
        if not len(free):
            return Fit(template, self._deviance(template), {})
        if start_from is None:
            starts = self._scan(free, tolerance)[: 2 if tolerance < ROUGH_TOLERANCE else 1]
        else:
            known = [
                start_from.estimates.get(label, start)
                for label, start in zip(free.labels, free.start)
            ]
            starts = [free.clip(np.array(known))]
        deviance, vector = min(
            (self._minimise(free, start, tolerance) for start in starts), key=lambda pair: pair[0]
        )
        return Fit(free.model(vector), deviance, dict(zip(free.labels, vector.tolist())))

    def _scan(self, free: FreeParameters, tolerance: float) -> list[Array]:
        """Starts over the whole span of ranges, best first: finite models have many optima."""
        is_range = free.kinds == "range"
        is_variance = np.isin(free.kinds, _VARIANCES)
        # From the stations' spacing to their diameter, about a start at a fifth of that.
        shortest = np.log(5 * self.scales.spacing / self.scales.diameter)
        shifts = np.linspace(shortest, 1.6, _RANGES_SCANNED)
        if tolerance >= ROUGH_TOLERANCE and not free.template.is_finite:
            shifts = shifts[1::2]
        sills = np.count_nonzero(free.kinds == "sill")
        all_scale = sills == len(free.template.components) and not self._problem.known_noise.any()
        scored = []
        for index, shift in enumerate(shifts if is_range.any() else np.zeros(1)):
            vector = free.clip(free.start + shift * is_range + index * (free.kinds == "angle"))
            if self._likelihood is not None and {"sill", "nugget"} <= set(free.kinds):
                # The best common scale of the variances is known in closed form.
                self._progress.check()
                log_determinants, squares = self._likelihood.terms(free.model(vector))
                freedom = self._likelihood.freedom
                scale = max(squares / freedom, 1e-6)
                vector = free.clip(vector + np.log(scale) * is_variance)
                if all_scale:
                    deviance = log_determinants + freedom * np.log(scale) + squares / scale
                    scored.append((deviance, index, vector))
                    continue
            scored.append((self._deviance(free.model(vector)), index, vector))
        return [vector for _, _, vector in sorted(scored)]

    def _minimise(
        self, free: FreeParameters, start: Array, tolerance: float
    ) -> tuple[float, Array]:
        likelihood = self._likelihood
        if likelihood is not None and tolerance >= ROUGH_TOLERANCE:

            def penalised(vector: Array, curved: bool) -> Point:
                value, gradient, curvature = self._with_gradient(likelihood, free, vector, curved)
                prior = self._prior(free, vector)
                return Point(
                    value + prior.value,
                    gradient + prior.gradient,
                    None if curvature is None else curvature + prior.curvature,
                )

            return scoring.minimise(penalised, start, free.bounds, tolerance)
        # Measured from near its start, so that the stopping rule is free of units.
        level = self._deviance(free.model(start)) + 1000.0

        def objective(vector: Array) -> float | tuple[float, Array]:
            prior = self._prior(free, vector)
            offset = prior.value - level
            if likelihood is None:
                return self._deviance(free.model(vector)) + offset
            deviance, gradient, _ = self._with_gradient(likelihood, free, vector, False)
            return deviance + offset, gradient + prior.gradient

        options = {
            "ftol": tolerance / 1e4,
            "gtol": tolerance,
            "maxfun": 500,
            "eps": _DIFFERENCE_STEP,
        }
        result = minimize(
            objective,
            start,
            jac=None if likelihood is None else True,
            method="L-BFGS-B",
            bounds=free.bounds,
            options=options,
        )
        return float(result.fun + level), result.x

    def _prior(self, free: FreeParameters, vector: Array) -> Point:
        """What the penalties add to the deviance."""
        is_sill = free.kinds == "sill"
        excess = np.where(is_sill, np.maximum(vector - np.log(self.scales.variance), 0.0), vector)
        weights = self.anisotropy_penalty * (free.kinds == "ellipse")
        weights = weights + self.sill_penalty * (is_sill & (excess > 0))
        return Point(float(weights @ excess**2), 2 * weights * excess, np.diag(2 * weights))

    def _deviance(self, covariance: Covariance) -> float:
        self._progress.check()
        if self._likelihood is None:
            return DenseSolver(self._problem, covariance, NO_PROGRESS).deviance
        try:
            return sum(self._likelihood.terms(covariance))
        except np.linalg.LinAlgError:
            return _SINGULAR

    def _with_gradient(
        self, likelihood: Likelihood, free: FreeParameters, vector: Array, curved: bool
    ) -> Point:
        self._progress.check()
        model = free.model(vector)
        try:
            return likelihood.with_gradient(model, natural_jacobian(free, vector, model), curved)
        except np.linalg.LinAlgError:
            return Point(_SINGULAR, np.zeros(len(vector)))


def _sample_with_slopes(problem: Problem) -> Problem:
    """Values make up at most half of it."""
    values = np.flatnonzero(problem.sites.is_value)
    values = values[spread_sample(len(values), _MOST_WITH_SLOPES // 2)]
    slopes = np.flatnonzero(~problem.sites.is_value)
    slopes = slopes[spread_sample(len(slopes), _MOST_WITH_SLOPES - len(values))]
    return problem[np.concatenate([values, slopes])]
