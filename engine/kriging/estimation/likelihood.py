"""The restricted likelihood of a covariance model, with its exact gradient.

The deviance, minus twice the log-likelihood less a constant, is

    log |K| + log |F'K⁻¹F| + r'K⁻¹r,

with r the residuals from the trend. Its differential is the sum of W ∘ dK, where W is K⁻¹ less
the outer products of K⁻¹r and of the normalised columns of K⁻¹F. For a conditional group, the
same terms for the stations conditioned on are taken off.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import Array
from ...covariance.model import Component, Covariance
from ...linalg.products import invert_small_factor, product
from ..solvers.problem import JITTER, Problem
from .conditioning import Group


def natural_parameters(covariance: Covariance) -> Array:
    """What the gradient is taken by: each sill, each factor's metric, and the nugget."""
    values: list[ArrayLike] = []
    for component in covariance.components:
        values.append([component.sill])
        values += [_metric(component) / factor.range**2 for factor in component.factors]
    return np.concatenate([*values, [covariance.nugget]])


def _metric(component: Component) -> Array:
    """Weights of dx², dy², dx dy, dz² and dheight² in a squared distance."""
    form = component.stretch() @ component.stretch().T
    return np.array([form[0, 0], form[1, 1], 2 * form[0, 1], 1.0, component.height_scale**2])


class Likelihood:
    """For observed values; the distances between them are worked out once."""

    def __init__(self, problem: Problem, groups: list[Group]) -> None:
        self._groups = groups
        self._known_noise = problem.known_noise
        design = problem.trend.design(problem.sites)
        self._columns = np.column_stack([design, problem.least_squares()[1]])
        self.freedom = sum(len(group.rows) - group.given for group in groups) - design.shape[1]
        self._cells, pairs = [], []
        for rows, _ in groups:
            later, earlier = np.tril_indices(len(rows), -1)
            self._cells.append(earlier * len(rows) + later)
            pairs.append(np.stack([rows[later], rows[earlier]]))
        self._ends = np.cumsum([len(cells) for cells in self._cells])[:-1]
        first, second = np.concatenate(pairs, axis=1)
        dx, dy, *dz = (problem.sites.position[first] - problem.sites.position[second]).T
        rise = problem.sites.height[first] - problem.sites.height[second]
        self._squares = np.stack([dx**2, dy**2, dx * dy, dz[0] ** 2 if dz else 0 * dx, rise**2])

    def terms(self, covariance: Covariance) -> tuple[float, float]:
        """The deviance's two parts: the determinants, and the weighted sum of squares."""
        determinants, squares, _ = self._project(self._factor(covariance, self._lags(covariance)))
        return determinants, squares

    def with_gradient(self, covariance: Covariance) -> tuple[float, Array]:
        """The deviance, and its derivatives by `natural_parameters`."""
        lags = self._lags(covariance)
        factors = self._factor(covariance, lags)
        determinants, squares, normaliser = self._project(factors)
        pair_weights, trace = [], 0.0
        for (_, given), cells, (whitener, white) in zip(self._groups, self._cells, factors):
            normalised = product(white, normaliser)
            whole = product(whitener.T, normalised)
            part = product(whitener[:given].T, normalised[:given])
            weights = product(whitener[given:].T, whitener[given:])
            weights -= product(np.hstack([whole, part]), np.hstack([whole, -part]).T)
            pair_weights.append(weights.ravel().take(cells))
            trace += np.trace(weights)
        by_pair = 2 * np.concatenate(pair_weights)
        gradient = []
        for component, parts in zip(covariance.components, lags):
            values = [value for _, value in parts]
            gradient.append([trace + by_pair @ _product(values)])
            for place, (factor, (h, _)) in enumerate(zip(component.factors, parts)):
                others = [by_pair, *values[:place], *values[place + 1 :]]
                by_square = _product([factor.function.slope_over_h(h), *others])
                gradient.append(self._squares @ by_square * (component.sill / 2))
        return determinants + squares, np.concatenate([*gradient, [trace]])

    def _lags(self, covariance: Covariance) -> list[list[tuple[Array, Array]]]:
        """For each factor of each component, every pair's h and correlation."""
        lags = []
        for component in covariance.components:
            distance = np.sqrt(np.abs(_metric(component) @ self._squares))
            scaled = [(factor, distance / factor.range) for factor in component.factors]
            lags.append([(h, factor.function.value(h)) for factor, h in scaled])
        return lags

    def _factor(
        self, covariance: Covariance, lags: list[list[tuple[Array, Array]]]
    ) -> list[tuple[Array, Array]]:
        """For each group, the inverse Cholesky factor and the columns whitened by it."""
        pairs = sum(
            component.sill * _product([value for _, value in parts])
            for component, parts in zip(covariance.components, lags)
        )
        diagonal = covariance.sill * (1 + JITTER) + covariance.nugget + self._known_noise
        factors = []
        for (rows, _), cells, values in zip(self._groups, self._cells, np.split(pairs, self._ends)):
            matrix = np.diag(diagonal[rows])
            matrix.ravel()[cells] = values
            whitener = invert_small_factor(matrix.T)
            factors.append((whitener, product(whitener, self._columns[rows])))
        return factors

    def _project(self, factors: list[tuple[Array, Array]]) -> tuple[float, float, Array]:
        """The deviance's parts, and the map from the columns to orthonormal ones and residuals."""
        determinants, counted = 0.0, []
        for (_, given), (whitener, white) in zip(self._groups, factors):
            determinants -= 2 * np.log(np.diag(whitener)[given:]).sum()
            counted.append(white[given:])
        triangle = np.asarray(np.linalg.qr(np.concatenate(counted), mode="r"))
        squares = float(triangle[-1, -1] ** 2)
        triangle[-1, -1] = 1.0
        determinants += 2 * np.log(np.abs(np.diag(triangle))).sum()
        return float(determinants), squares, np.linalg.inv(triangle)


def _product(arrays: list[Array]) -> Array:
    result = arrays[0]
    for array in arrays[1:]:
        result = result * array
    return result
