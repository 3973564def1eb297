"""The kriging system of several quantities under one coregionalisation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array
from ...core.progress import Progress
from ...covariance.model import Component, Factor
from ...covariance.modulated import Modulated
from ...covariance.sites import Sites
from ...linalg.products import product
from ..solvers.dense import DenseSolver
from ..solvers.problem import LeftOut, Problem
from ..solvers.trend import Trend
from .model import Coregionalisation
from .stack import SAME_PLACE, Stack

# Of a place's precision: with less left after the trend, the trend depends on that place.
_LEAST_PRECISION_LEFT = 1e-11


class JointSystem:
    """`parts` are the value's problem and then the others', in one frame.

    Noise that the value shares with the others can be predicted, but only where one is measured.
    `own_noise` is the rest of the value's `nugget`. `quantity` numbers each row's, from 0.
    """

    def __init__(
        self,
        parts: Sequence[Problem],
        model: Coregionalisation,
        metric: Component,
        progress: Progress,
    ) -> None:
        self.model = model
        self._value_trend = parts[0].trend
        problem, self.quantity, size = Stack.of(parts)
        *sills, nugget = model._matrices()
        self.nugget = float(nugget[0, 0])
        shared = nugget.copy()
        shared[0, 0] = nugget[0, 1:] @ np.linalg.pinv(nugget[1:, 1:], 1e-30) @ nugget[1:, 0]
        self.own_noise = max(self.nugget - shared[0, 0], 0.0)
        self._loadings = np.hstack([_root(each) for each in (*sills, shared)])
        self._same_place = SAME_PLACE * size
        # Unlike the stack's, these have repeated measurements at one place.
        self._positions = np.vstack([part.sites.position for part in parts])
        self._others = [cKDTree(part.sites.position) for part in parts[1:]]
        components = (
            *(replace(metric, factors=(each,), sill=1.0) for each in model._factors()),
            Component((Factor("spherical", self._same_place),), 1.0),
        )
        widths = (len(nugget),) * len(components)
        covariance = Modulated(components, 0.0, 0.0, widths, float(np.sum(sills, 0)[0, 0]))
        sites = replace(problem.sites, loadings=self._loadings[self.quantity])
        noise = self.own_noise * (self.quantity == 0)
        problem = replace(problem, sites=sites).with_more_noise(noise)
        self.solver = DenseSolver(problem, covariance, progress)

    def solver_of(self, rows: Array, progress: Progress) -> DenseSolver:
        """Of some quantities' rows alone, with their own terms of the trend."""
        problem = self.solver.problem[rows]
        terms = np.flatnonzero(problem.sites.covariates.any(axis=0))
        sites = replace(problem.sites, covariates=problem.sites.covariates[:, terms])
        trend = Trend("none", sites, [problem.trend.names[term] for term in terms])
        problem = replace(problem, sites=sites, trend=trend)
        return DenseSolver(problem, self.solver.covariance, progress)

    def measured_at(self, positions: Array) -> Array:
        """Whether each other quantity, in a column, is measured at each position."""
        distances = [
            tree.query(positions, distance_upper_bound=self._same_place)[0] for tree in self._others
        ]
        return np.asarray(np.isfinite(np.column_stack(distances)))

    def nearest_to_stations(self) -> list[Array]:
        """For each other quantity, its rows that lie nearest to each of the value's."""
        stations = self._positions[self.quantity == 0]
        return [
            np.flatnonzero(self.quantity == number)[tree.query(stations)[1]]
            for number, tree in enumerate(self._others, start=1)
        ]

    def targets(self, sites: Sites, shares_noise: Array, solver: DenseSolver) -> Sites:
        """The value's own `sites`, as that solver takes them."""
        own = self._value_trend.design(sites)
        design = np.zeros((len(sites), solver.problem.sites.covariates.shape[1]))
        design[:, : own.shape[1]] = own
        loadings = np.tile(self._loadings[0], (len(sites), 1))
        loadings[~shares_noise, -len(self._loadings) :] = 0
        return replace(sites, covariates=design, loadings=loadings)

    def left_out(self, solver: DenseSolver, kept: Array) -> LeftOut:
        """Each of the value's rows without its place, but for the other quantities that are `kept`.

        With P the precision less the trend's share, and w the weights, a group g of rows has the
        misclosures P[g, g]⁻¹ w[g], whose covariance is P[g, g]⁻¹.
        """
        count = np.count_nonzero(self.quantity == 0)
        may_leave = np.flatnonzero(np.append(True, ~kept)[self.quantity[: len(solver.problem)]])
        places = np.unique(self._positions[:count], axis=0)
        groups = cKDTree(self._positions[may_leave]).query_ball_point(places, self._same_place)
        of_trend = product(solver._whitener.T, solver._trend_basis)
        misclosure = np.full(len(solver.problem), np.nan)
        variance = misclosure.copy()
        for group in groups:
            rows = may_leave[group]
            white = solver._whitener[:, rows]
            norms = np.linalg.norm(white, axis=0)
            precision = white.T @ white - of_trend[rows] @ of_trend[rows].T
            values, vectors = np.linalg.eigh(precision / norms / norms[:, None])
            if values[0] > _LEAST_PRECISION_LEFT:
                root = vectors / norms[:, None] / np.sqrt(values)
                misclosure[rows] = root @ (root.T @ solver._weights[rows])
                variance[rows] = (root**2).sum(axis=1)
        return LeftOut((solver.problem.values - misclosure)[:count], variance[:count])


def _root(matrix: Array) -> Array:
    """Of the correlations, since the quantities' units may lie far apart."""
    sd = np.sqrt(np.maximum(np.diag(matrix), 1e-300))
    values, vectors = np.linalg.eigh(matrix / sd / sd[:, None])
    return np.asarray(sd[:, None] * vectors * np.sqrt(values.clip(0)))
