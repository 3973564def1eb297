"""Fits the free parameters of covariance models by restricted maximum likelihood."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

from ...core.arrays import Array, spread_sample
from ...core.progress import Progress
from ...covariance.model import Covariance
from ..solvers.dense import DenseSolver
from ..solvers.problem import Problem
from .conditioning import EXACT_UP_TO, Group, conditional_groups
from .likelihood import Likelihood, natural_parameters
from .parameters import FreeParameters, Scales

_MOST_WITH_SLOPES = 400
_IMPOSSIBLE = 1e12
_VARIANCES = ("sill", "nugget", "slope_nugget")


@dataclass(frozen=True, eq=False)
class Fit:
    covariance: Covariance
    deviance: float
    estimates: dict[tuple[str, int, int], float]

    @property
    def akaike(self) -> float:
        return self.deviance + 2 * len(self.estimates)


class Estimator:
    """Fits any number of models to one problem, so that their deviances compare.

    `roundness` times the squared logarithm of a free anisotropy ratio is added to the deviance.
    `draws` split the rows into independent fields with one covariance, such as times.
    """

    def __init__(
        self,
        problem: Problem,
        progress: Progress,
        exact_up_to: int = EXACT_UP_TO,
        draws: Sequence[Array] = (),
    ) -> None:
        self.scales = Scales.of(problem)
        self.roundness = 0.0
        self._problem, self._progress = problem, progress
        self._likelihood: Likelihood | None = None
        if problem.sites.direction is None:
            groups = [
                Group(rows[group.rows], group.given)
                for rows in draws or [np.arange(len(problem))]
                for group in conditional_groups(problem.sites.position[rows], exact_up_to)
            ]
            self._likelihood = Likelihood(problem, groups)
        else:
            values = np.flatnonzero(problem.sites.is_value)
            values = values[spread_sample(len(values), _MOST_WITH_SLOPES // 2)]
            slopes = np.flatnonzero(~problem.sites.is_value)
            slopes = slopes[spread_sample(len(slopes), _MOST_WITH_SLOPES - len(values))]
            self._problem = problem[np.concatenate([values, slopes])]

    def fit(self, template: Covariance, near: Fit | None = None, tolerance: float = 1e-5) -> Fit:
        """Start from the estimates of `near`, if given. `tolerance` is in units of deviance."""
        free = FreeParameters(template, self.scales)
        if not len(free):
            return Fit(template, self._deviance(template), {})
        if near is None:
            starts = self._scan(free)[: 2 if tolerance < 1e-3 else 1]
        else:
            known = [near.estimates.get(*pair) for pair in zip(free.labels, free.start)]
            starts = [free.clip(np.array(known))]
        deviance, vector = min(
            (self._descend(free, start, tolerance) for start in starts), key=lambda pair: pair[0]
        )
        return Fit(free.model(vector), deviance, dict(zip(free.labels, vector.tolist())))

    def _scan(self, free: FreeParameters) -> list[Array]:
        """Starts over the whole span of ranges, best first: finite models have many optima."""
        is_range, is_variance = free.kinds == "range", np.isin(free.kinds, _VARIANCES)
        shifts = np.linspace(np.log(5 * self.scales.spacing / self.scales.diameter), 1.6, 7)
        scored = []
        for index, shift in enumerate(shifts if is_range.any() else np.zeros(1)):
            vector = free.clip(free.start + shift * is_range + index * (free.kinds == "angle"))
            if self._likelihood is not None and {"sill", "nugget"} <= set(free.kinds):
                # The best common scale of the variances is known in closed form.
                self._progress.check()
                squares = self._likelihood.terms(free.model(vector))[1]
                scale = max(squares / self._likelihood.freedom, 1e-6)
                vector = free.clip(vector + np.log(scale) * is_variance)
            scored.append((self._deviance(free.model(vector)), index, vector))
        return [vector for _, _, vector in sorted(scored)]

    def _descend(self, free: FreeParameters, start: Array, tolerance: float) -> tuple[float, Array]:
        likelihood = self._likelihood
        pull = self.roundness * (free.kinds == "ellipse")
        # Measured from near its start, so that the stopping rule is free of units.
        level = self._deviance(free.model(start)) + 1000.0

        def objective(vector: Array) -> float | tuple[float, Array]:
            offset = pull @ vector**2 - level
            if likelihood is None:
                return self._deviance(free.model(vector)) + offset
            deviance, gradient = self._with_gradient(likelihood, free, vector)
            return deviance + offset, gradient + 2 * pull * vector

        options = {"ftol": tolerance / 1e4, "gtol": tolerance, "maxfun": 500, "eps": 1e-5}
        result = minimize(
            objective,
            start,
            jac=likelihood is not None or None,
            method="L-BFGS-B",
            bounds=free.bounds,
            options=options,
        )
        return float(result.fun + level), result.x

    def _deviance(self, covariance: Covariance) -> float:
        self._progress.check()
        if self._likelihood is None:
            return DenseSolver(self._problem, covariance, Progress()).deviance
        try:
            return sum(self._likelihood.terms(covariance))
        except np.linalg.LinAlgError:
            return _IMPOSSIBLE

    def _with_gradient(
        self, likelihood: Likelihood, free: FreeParameters, vector: Array
    ) -> tuple[float, Array]:
        self._progress.check()
        try:
            deviance, by_natural = likelihood.with_gradient(free.model(vector))
        except np.linalg.LinAlgError:
            return _IMPOSSIBLE, np.zeros(len(vector))
        step = 1e-5
        jacobian = [
            natural_parameters(free.model(vector + shift))
            - natural_parameters(free.model(vector - shift))
            for shift in step * np.eye(len(vector))
        ]
        return deviance, np.array(jacobian) @ by_natural / (2 * step)
