"""The restricted likelihood of a covariance model, with its exact gradient.

The deviance, minus twice the log-likelihood less a constant, is

    log |K| + log |F'K⁻¹F| + r'K⁻¹r,

with r the residuals from the trend. Its differential is the sum of W ∘ dK, where W is K⁻¹ less
the outer products of K⁻¹r and of the normalised columns of K⁻¹F. For a conditional group, the
same terms for the stations conditioned on are taken off.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...covariance.model import Component, Covariance
from ...linalg.products import invert_small_factor, product
from ..solvers.problem import JITTER, Problem
from .conditioning import Group
from .scoring import Point


def natural_parameters(covariance: Covariance) -> Array:
    """What the gradient is taken by: each sill, each factor's metric, and the nugget."""
    values = []
    for component in covariance.components:
        values.append(component.sill)
        metric = _metric(component)
        values += [weight / factor.range**2 for factor in component.factors for weight in metric]
    return np.array([*values, covariance.nugget])


def _metric(component: Component) -> tuple[float, ...]:
    """Weights of dx², dy², dx dy, dz² and dheight² in a squared distance."""
    sine = math.sin(math.radians(component.angle))
    cosine = math.cos(math.radians(component.angle))
    across = component.ratio**-2 - 1
    in_the_plane = 1 + across * cosine**2, 1 + across * sine**2, -2 * across * sine * cosine
    return (*in_the_plane, 1.0, component.height_scale**2)


class _AtPairs(NamedTuple):
    """A factor at every pair of stations: the distance over its range, and its correlation."""

    h: Array
    correlation: Array


class _FactoredGroup(NamedTuple):
    """A group's inverse Cholesky factor, and the design and residuals multiplied by it."""

    whitener: Array
    white_columns: Array


class _Projection(NamedTuple):
    """The deviance's parts, and the map from the columns to orthonormal ones and residuals."""

    log_determinants: float
    squares: float
    normaliser: Array


class Likelihood:
    """For observed values, not slopes. The offsets between the stations are worked out once.

    `freedom` is the number of stations that count, less that of the trend's terms.
    """

    def __init__(self, problem: Problem, groups: list[Group]) -> None:
        self._groups = groups
        self._known_noise = problem.known_noise
        design = problem.trend.design(problem.sites)
        self._columns = np.column_stack([design, problem.least_squares().residuals])
        self.freedom = sum(len(group.rows) - group.given for group in groups) - design.shape[1]
        # The pairs of all groups are kept end to end. `_cells` are their places in each group's
        # flattened matrix, above the diagonal.
        self._cells = []
        pairs = []
        for group in groups:
            later, earlier = np.tril_indices(len(group.rows), -1)
            self._cells.append(earlier * len(group.rows) + later)
            pairs.append(np.stack([group.rows[later], group.rows[earlier]]))
        ends = np.cumsum([len(cells) for cells in self._cells]).tolist()
        self._spans = [slice(start, end) for start, end in zip([0, *ends], ends)]
        first, second = np.concatenate(pairs, axis=1)
        offset = problem.sites.position[first] - problem.sites.position[second]
        dx = offset[:, 0]
        dy = offset[:, 1]
        dz = offset[:, 2] if offset.shape[1] == 3 else np.zeros(len(offset))
        rise = problem.sites.height[first] - problem.sites.height[second]
        self._squared_offsets = np.stack([dx**2, dy**2, dx * dy, dz**2, rise**2])

    def terms(self, covariance: Covariance) -> tuple[float, float]:
        """The deviance's two parts: the log-determinants, and the weighted sum of squares."""
        projection = self._project(self._factor(covariance, self._at_pairs(covariance)))
        return projection.log_determinants, projection.squares

    def with_gradient(self, covariance: Covariance, jacobian: Array, curved: bool) -> Point:
        """`jacobian` has a row of derivatives of `natural_parameters` for each free parameter."""
        at_pairs = self._at_pairs(covariance)
        factored = self._factor(covariance, at_pairs)
        projection = self._project(factored)
        by_pair, by_diagonal = self._by_matrix_entries(factored, projection.normaliser)
        # Each free parameter's derivative of the pairs' covariances, and of the diagonal.
        of_pairs = np.zeros((len(jacobian), len(by_pair)))
        of_diagonal = jacobian[:, -1].copy()
        column = 0
        for component, factors in zip(covariance.components, at_pairs):
            correlations = [each.correlation for each in factors]
            of_diagonal += jacobian[:, column]
            for row in np.flatnonzero(jacobian[:, column]):
                of_pairs[row] += jacobian[row, column] * _product(correlations)
            column += 1
            for place, factor in enumerate(component.factors):
                others = [*correlations[:place], *correlations[place + 1 :]]
                by_square = _product([factor.function.slope_over_h(factors[place].h), *others])
                of_metric = jacobian[:, column : column + 5] * (component.sill / 2)
                for row in np.flatnonzero(of_metric.any(axis=1)):
                    of_pairs[row] += product(self._squared_offsets.T, of_metric[row]) * by_square
                column += 5
        return Point(
            projection.log_determinants + projection.squares,
            product(of_pairs, by_pair) + of_diagonal * by_diagonal,
            self._curvature(factored, projection, of_pairs, of_diagonal) if curved else None,
        )

    def _curvature(
        self,
        factored: list[_FactoredGroup],
        projection: _Projection,
        of_pairs: Array,
        of_diagonal: Array,
    ) -> Array:
        """The average information: (dK K⁻¹r)' K⁻¹ (dK K⁻¹r) for each two parameters.

        In a conditional group, the residuals conditioned on count twice, which keeps it unbiased.
        """
        rows = []
        for (_, given), cells, (whitener, white), span in zip(
            self._groups, self._cells, factored, self._spans
        ):
            residuals = product(white, projection.normaliser[:, -1])
            residuals[:given] *= math.sqrt(2)
            weights = product(whitener.T, residuals)
            earlier, later = np.divmod(cells, len(weights))
            of_later = weights[later]
            of_earlier = weights[earlier]
            changes = [
                np.bincount(later, each * of_earlier, len(weights))
                + np.bincount(earlier, each * of_later, len(weights))
                for each in of_pairs[:, span]
            ]
            rows.append(
                product(whitener[given:], np.array(changes).T + np.outer(weights, of_diagonal))
            )
        white_changes = np.concatenate(rows)
        return product(white_changes.T, white_changes)

    def _by_matrix_entries(
        self, factored: list[_FactoredGroup], normaliser: Array
    ) -> tuple[Array, float]:
        """The deviance's derivatives by each pair's covariance, and by the whole diagonal."""
        by_pair = []
        trace = 0.0
        for (_, given), cells, (whitener, white) in zip(self._groups, self._cells, factored):
            normalised = product(white, normaliser)
            of_all = product(whitener.T, normalised)
            of_given = product(whitener[:given].T, normalised[:given])
            weights = product(whitener[given:].T, whitener[given:])
            weights -= product(np.hstack([of_all, of_given]), np.hstack([of_all, -of_given]).T)
            by_pair.append(weights.ravel().take(cells))
            trace += np.trace(weights)
        return 2 * np.concatenate(by_pair), trace

    def _at_pairs(self, covariance: Covariance) -> list[list[_AtPairs]]:
        """For each factor of each component."""
        result = []
        for component in covariance.components:
            squares = product(self._squared_offsets.T, np.array(_metric(component)))
            distance = np.sqrt(np.abs(squares))
            scaled = [(factor, distance / factor.range) for factor in component.factors]
            result.append([_AtPairs(h, factor.function.value(h)) for factor, h in scaled])
        return result

    def _factor(
        self, covariance: Covariance, at_pairs: list[list[_AtPairs]]
    ) -> list[_FactoredGroup]:
        of_all_pairs = sum(
            component.sill * _product([each.correlation for each in factors])
            for component, factors in zip(covariance.components, at_pairs)
        )
        by_group = [np.asarray(of_all_pairs)[span] for span in self._spans]
        diagonal = covariance.sill * (1 + JITTER) + covariance.nugget + self._known_noise
        factored = []
        for group, cells, covariances in zip(self._groups, self._cells, by_group):
            matrix = np.diag(diagonal[group.rows])
            matrix.ravel()[cells] = covariances
            whitener = invert_small_factor(matrix.T)
            factored.append(_FactoredGroup(whitener, product(whitener, self._columns[group.rows])))
        return factored

    def _project(self, factored: list[_FactoredGroup]) -> _Projection:
        log_determinants = 0.0
        counted = []
        for (_, given), (whitener, white) in zip(self._groups, factored):
            log_determinants -= 2 * np.log(np.diag(whitener)[given:]).sum()
            counted.append(white[given:])
        # The last column holds the residuals, so its pivot is what the trend leaves of them.
        triangle = np.asarray(np.linalg.qr(np.concatenate(counted), mode="r"))
        squares = float(triangle[-1, -1] ** 2)
        triangle[-1, -1] = 1.0
        log_determinants += 2 * np.log(np.abs(np.diag(triangle))).sum()
        return _Projection(float(log_determinants), squares, np.linalg.inv(triangle))


def _product(arrays: list[Array]) -> Array:
    result = arrays[0]
    for array in arrays[1:]:
        result = result * array
    return result
