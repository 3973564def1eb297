"""The restricted likelihood of a covariance model, with its exact gradient.

The deviance, minus twice the log-likelihood less a constant, is

    log |K| + log |F'K⁻¹F| + r'K⁻¹r,

with r the residuals from the trend. Its differential is the sum of W ∘ dK, where W is K⁻¹ less
the outer products of K⁻¹r and of the normalised columns of K⁻¹F. For a conditional group, the
same terms for the stations conditioned on are taken off.
"""

from __future__ import annotations

import math
from copy import copy
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dtrtri

from ...core.arrays import Array, end_to_end
from ...covariance.model import Component, Covariance
from ...linalg.products import invert_small_factor, product, qr_triangle
from ..solvers.problem import JITTER, Problem
from .conditioning import Group
from .parameters import FreeParameters
from .scoring import Point

_METRIC_WEIGHTS = 5
_DIFFERENCE_STEP = 1e-7


def natural_parameters(covariance: Covariance) -> Array:
    """What the gradient is taken by: each sill, each factor's metric, and the nugget."""
    values = []
    for component in covariance.components:
        values.append(component.sill)
        metric = _metric(component)
        values += [weight / factor.range**2 for factor in component.factors for weight in metric]
    return np.array([*values, covariance.nugget])


def natural_jacobian(free: FreeParameters, vector: Array, model: Covariance) -> Array:
    """For each entry of `vector`, the derivatives of the `natural_parameters` of its `model`."""
    natural = natural_parameters(model)
    sizes = [1 + _METRIC_WEIGHTS * len(each.factors) for each in model.components]
    of_components = end_to_end(sizes)
    jacobian = np.zeros((len(vector), len(natural)))
    for index, ((kind, component, place), row) in enumerate(zip(free.labels, jacobian)):
        own = of_components[component]
        # These entries are logarithms, and each parameter is a power of theirs.
        if kind in ("sill", "nugget"):
            row[own.start if kind == "sill" else -1] = 1.0
        elif kind == "range":
            first = own.start + 1 + _METRIC_WEIGHTS * place
            row[first : first + _METRIC_WEIGHTS] = -2.0
        elif kind == "height_scale":
            row[own.start + _METRIC_WEIGHTS : own.stop : _METRIC_WEIGHTS] = 2.0
        else:
            shifted = vector.copy()
            shifted[index] += _DIFFERENCE_STEP
            row[:] = (natural_parameters(free.model(shifted)) - natural) / _DIFFERENCE_STEP
            continue
        row *= natural
    return jacobian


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


class _Slopes(NamedTuple):
    """A component's derivatives at every pair: by its sill, and by each factor's squared h."""

    correlation: Array
    by_squares: list[Array]

    @classmethod
    def of(cls, component: Component, factors: list[_AtPairs]) -> _Slopes:
        correlations = [each.correlation for each in factors]
        by_squares = []
        for place, factor in enumerate(component.factors):
            others = [*correlations[:place], *correlations[place + 1 :]]
            slope = _product([factor.function.slope_over_h(factors[place].h), *others])
            by_squares.append(slope * (component.sill / 2))
        return cls(_product(correlations), by_squares)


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
        self._rows = end_to_end([len(group.rows) for group in groups])
        pairs = []
        for group, rows in zip(groups, self._rows):
            later, earlier = np.tril_indices(len(group.rows), -1)
            self._cells.append(earlier * len(group.rows) + later)
            pairs.append(rows.start + np.column_stack([later, earlier]))
        self._spans = end_to_end([len(cells) for cells in self._cells])
        # Each pair's two places among the rows of all groups.
        ends = np.concatenate(pairs).astype(np.int32)
        self._partners = ends[:, ::-1].ravel()
        self._incidence = sparse.csc_matrix(
            (np.ones(ends.size), ends.ravel(), np.arange(0, ends.size + 1, 2)),
            (self._rows[-1].stop, len(ends)),
        )
        first, second = np.concatenate([group.rows for group in groups])[ends.T]
        offset = problem.sites.position[first] - problem.sites.position[second]
        dx = offset[:, 0]
        dy = offset[:, 1]
        dz = offset[:, 2] if offset.shape[1] == 3 else np.zeros(len(offset))
        rise = problem.sites.height[first] - problem.sites.height[second]
        self._squared_offsets = np.stack([dx**2, dy**2, dx * dy, dz**2, rise**2])
        self._offsets_by_pair = np.ascontiguousarray(self._squared_offsets.T)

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
        slopes = [_Slopes.of(*pair) for pair in zip(covariance.components, at_pairs)]
        gradient: list[Array] = []
        for correlation, by_squares in slopes:
            gradient.append(product(correlation[None], by_pair) + by_diagonal)
            gradient += [product(self._squared_offsets, each * by_pair) for each in by_squares]
        return Point(
            projection.log_determinants + projection.squares,
            jacobian @ np.concatenate([*gradient, [by_diagonal]]),
            self._curvature(factored, projection, slopes, jacobian) if curved else None,
        )

    def _curvature(
        self,
        factored: list[_FactoredGroup],
        projection: _Projection,
        slopes: list[_Slopes],
        jacobian: Array,
    ) -> Array:
        """The average information: (dK K⁻¹r)' K⁻¹ (dK K⁻¹r) for each two parameters.

        In a conditional group, the residuals conditioned on count twice, which keeps it unbiased.
        """
        parts = []
        for (_, given), (whitener, white) in zip(self._groups, factored):
            residuals = product(white, projection.normaliser[:, -1])
            residuals[:given] *= math.sqrt(2)
            parts.append(product(whitener.T, residuals))
        weights = np.concatenate(parts)
        # It takes a value for each pair to that symmetric matrix times the weights.
        times_weights = copy(self._incidence)
        of_partners = weights.take(self._partners).reshape(-1, 2)
        columns = []
        for correlation, by_squares in slopes:
            times_weights.data = of_partners.ravel()
            columns.append(times_weights @ correlation + weights)
            for each in by_squares:
                times_weights.data = (of_partners * each[:, None]).ravel()
                columns.append(times_weights @ self._offsets_by_pair)
        changes = product(np.column_stack([*columns, weights]), jacobian.T)
        white_changes = np.concatenate(
            [
                product(whitener[given:], changes[rows])
                for (_, given), (whitener, _), rows in zip(self._groups, factored, self._rows)
            ]
        )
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
        triangle = qr_triangle(np.concatenate(counted))
        squares = float(triangle[-1, -1] ** 2)
        triangle[-1, -1] = 1.0
        log_determinants += 2 * np.log(np.abs(np.diag(triangle))).sum()
        return _Projection(float(log_determinants), squares, dtrtri(triangle)[0])


def _product(arrays: list[Array]) -> Array:
    result = arrays[0]
    for array in arrays[1:]:
        result = result * array
    return result
