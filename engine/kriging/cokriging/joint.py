"""The value under one coregionalisation, from all measurements at once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...core import transforms
from ...core.arrays import Array, spread_sample
from ...core.observations import Locations
from ...core.progress import NO_PROGRESS, Progress
from ...core.results import Prediction, Validation
from ...covariance.model import Component, Factor
from ...covariance.modulated import Modulated
from ...covariance.sites import Sites
from ...fields.variogram_check import MOST_STATIONS, VariogramCheck
from ..collocated_results import CollocatedPrediction
from ..description import measured_covariance, residuals_in_words
from ..formulation import Formulation
from ..solvers.dense import DenseSolver
from ..solvers.problem import Problem
from .model import Coregionalisation
from .stack import SAME_PLACE, Stack

# In stations: how firmly the errors' scale is drawn towards 1.
_PRIOR_WEIGHT = 10


class JointSolution:
    """`others` are in the frame of `value`. If it `is_fitted`, the errors allow for that.

    Noise that the value shares with the others can be predicted, but only where one is measured.
    """

    def __init__(
        self,
        value: Formulation,
        others: Sequence[Problem],
        model: Coregionalisation,
        metric: Component,
        is_fitted: bool,
        progress: Progress,
    ) -> None:
        self.model = model
        self.transform = value.transform
        self._value = value
        problem, quantity, size = Stack.of([value.problem, *others])
        *sills, nugget = model._matrices()
        self._nugget = float(nugget[0, 0])
        shared = nugget.copy()
        shared[0, 0] = nugget[0, 1:] @ np.linalg.pinv(nugget[1:, 1:], 1e-30) @ nugget[1:, 0]
        self._own_noise = max(self._nugget - shared[0, 0], 0.0)
        self._loadings = np.hstack([_root(each) for each in (*sills, shared)])
        self._same_place = SAME_PLACE * size
        self._measured = cKDTree(problem.sites.position[quantity > 0])
        components = (
            *(replace(metric, factors=(each,), sill=1.0) for each in model._factors()),
            Component((Factor("spherical", self._same_place),), 1.0),
        )
        widths = (len(nugget),) * len(components)
        covariance = Modulated(components, 0.0, 0.0, widths, float(np.sum(sills, 0)[0, 0]))
        problem = replace(problem, sites=replace(problem.sites, loadings=self._loadings[quantity]))
        problem = problem.with_more_noise(self._own_noise * (quantity == 0))
        self._solver = DenseSolver(problem, covariance, progress)
        mean, variance = self._solver.leave_one_out(NO_PROGRESS)
        self._left_out = mean[quantity == 0], variance[quantity == 0]
        self._scale = 1.0
        if is_fitted:
            squares = (value.problem.values - self._left_out[0]) ** 2 / self._left_out[1]
            count = len(squares)
            self._scale = (np.nansum(squares) + _PRIOR_WEIGHT) / (count + _PRIOR_WEIGHT)
            self._scale *= 1.1 + 5 / count

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> CollocatedPrediction:
        sites, usable = self._sites(locations)
        errors = errors or self._value.transform != "none"
        solution = self._solver.solve([sites], errors, progress)
        noise = np.where(self._is_measured(sites), self._own_noise, self._nugget)
        noise += np.median(self._value.problem.known_noise)
        result = self._in_the_values_unit(solution.mean, solution.variance, noise)
        return CollocatedPrediction._of(result, solution, 0.0, usable)

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        mean, variance = self._left_out
        result = self._in_the_values_unit(mean, variance, np.zeros(len(mean)))
        return Validation(self._value.observations.values.copy(), result.estimate, result.sd_obs)

    def _sites(self, locations: Locations) -> tuple[Sites, Array]:
        """As the solver takes them, and which of the locations they are."""
        sites, usable = self._value.sites(locations)
        own = self._value.problem.trend.design(sites)
        design = np.zeros((len(sites), self._solver.problem.sites.covariates.shape[1]))
        design[:, : own.shape[1]] = own
        loadings = np.tile(self._loadings[0], (len(sites), 1))
        loadings[~self._is_measured(sites), -len(self._loadings) :] = 0
        return replace(sites, covariates=design, loadings=loadings), usable

    def _is_measured(self, sites: Sites) -> Array:
        distance = self._measured.query(sites.position, distance_upper_bound=self._same_place)[0]
        return np.asarray(np.isfinite(distance))

    def _variogram(self) -> VariogramCheck:
        rows = spread_sample(len(self._value.problem), MOST_STATIONS)
        problem = self._solver.problem[rows]
        return VariogramCheck.of(
            residuals_in_words(self._value),
            problem.sites.position,
            self._value.problem.least_squares().residuals[rows],
            measured_covariance(problem, [(1.0, self._solver.covariance)]),
        )

    def _in_the_values_unit(self, mean: Array, variance: Array, noise: Array) -> Prediction:
        unscaled, scaled = (
            transforms.back_transform(self._value.transform, mean, each * variance, each * noise)
            for each in (1.0, self._scale)
        )
        return transforms.with_errors_of(unscaled, scaled)


def _root(matrix: Array) -> Array:
    """Of the correlations, since the quantities' units may lie far apart."""
    sd = np.sqrt(np.maximum(np.diag(matrix), 1e-300))
    values, vectors = np.linalg.eigh(matrix / sd / sd[:, None])
    return np.asarray(sd[:, None] * vectors * np.sqrt(values.clip(0)))
