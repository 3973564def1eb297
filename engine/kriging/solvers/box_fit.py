"""Fits the covariances with all stations, at a sample of a box's targets, by a few terms."""

from __future__ import annotations

import itertools
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpstrf

from ...core.arrays import Array
from ...core.frame import east_and_north
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...linalg.products import invert_small_factor, product
from .problem import Targets

_RIDGE_OF_POLYNOMIALS = 1e-6
_SKETCHES = 5
POLYNOMIALS = 28
_HIGHEST_DEGREE = 7
_SHORTEST_SIDE = 1e-6


class Polynomials:
    """In place and height, within the box that the places of `outline` span.

    On the sphere it lies in their tangent plane. Height is left out unless it has a `height_scale`,
    and a short side gets a lower degree.
    """

    def __init__(self, outline: Sites, height_scale: float) -> None:
        self._has_height = bool(height_scale)
        self._tangents: Array | None = None
        if outline.position.shape[1] == 3:
            middle = outline.position.mean(axis=0) + 1e-9
            east, north = east_and_north(middle)
            self._tangents = np.column_stack([east, north / np.linalg.norm(north)])
        along = self._coordinates(outline)
        low = along.min(axis=1, keepdims=True)
        high = along.max(axis=1, keepdims=True)
        self._centre = (low + high) / 2
        self._half_sides = np.maximum((high - low) / 2, _SHORTEST_SIDE)
        lengths = self._half_sides[:, 0] * np.array([1.0, 1.0, height_scale])[: len(along)]
        halvings = np.round(np.log2(lengths.max() / lengths)).clip(0, 6)
        self._steps = _monomial_steps(tuple(halvings.tolist()))

    def at(self, points: Sites, out: Array | None = None) -> Array:
        """A column for each point."""
        scaled = (self._coordinates(points) - self._centre) / self._half_sides
        monomials = np.empty((POLYNOMIALS, len(points))) if out is None else out
        monomials[0] = 1.0
        for rows, earlier, axis in self._steps:
            np.multiply(monomials[earlier], scaled[axis], out=monomials[rows])
        return monomials

    def _coordinates(self, sites: Sites) -> Array:
        plane = sites.position if self._tangents is None else sites.mapped(self._tangents)
        return np.array([*plane.T, sites.height] if self._has_height else [*plane.T])


class BoxTerms:
    """The covariances with the `near` stations, and then the `polynomials`."""

    def __init__(self, covariance: Covariance, near: Sites, polynomials: Polynomials) -> None:
        self._covariance = covariance
        self._near = near
        self._polynomials = polynomials

    def at(self, targets: Targets, roughly: bool) -> Array:
        """A row for each target. A block has the mean of its points."""
        total = self._at_points(targets[0], roughly)
        for points in targets[1:]:
            total += self._at_points(points, roughly)
        return total if len(targets) == 1 else total / len(targets)

    def _at_points(self, points: Sites, roughly: bool) -> Array:
        between = self._covariance.in_single_precision if roughly else self._covariance.between
        count = len(self._near)
        terms = np.empty((count + POLYNOMIALS, len(points)))
        terms[:count] = between(self._near, points)
        self._polynomials.at(points, out=terms[count:])
        return terms.T


@lru_cache(maxsize=512)
def _monomial_steps(halvings: tuple[float, ...]) -> tuple[tuple[slice, Array, int], ...]:
    """For a box whose sides are so many halvings shorter than its longest.

    A step makes some `rows` of monomials from `earlier` ones, times the coordinate on one `axis`.
    """
    # The size of a distant function's coefficients falls by these logarithms with each degree.
    decay = np.arcsinh(2 * 2 ** np.array(halvings))
    every = np.array(list(itertools.product(range(_HIGHEST_DEGREE + 1), repeat=len(halvings))))
    chosen = every[np.argsort(every @ decay, kind="stable")[:POLYNOMIALS]].tolist()

    def last_step(degrees: list[int]) -> tuple[int, int]:
        axis = max((axis for axis, degree in enumerate(degrees) if degree), default=-1)
        return axis, degrees[axis]

    chosen.sort(key=last_step)
    steps = []
    start = 1
    for (axis, _), group in itertools.groupby(chosen[1:], last_step):
        lower = np.array(list(group)) - np.eye(len(halvings), dtype=int)[axis]
        earlier = np.array([chosen.index(each) for each in lower.tolist()])
        steps.append((slice(start, start + len(earlier)), earlier, axis))
        start += len(earlier)
    return tuple(steps)


class Sampled(NamedTuple):
    """The last three have a row for each of some targets.

    `cross` has their covariances with the stations `close`, which are in order. `sums` has those
    with all stations, times the `weights`.
    """

    close: Array
    weights: Array
    cross: Array
    polynomials: Array
    sums: Array

    def rows(self, rows: slice) -> Sampled:
        return self._replace(
            cross=self.cross[rows], polynomials=self.polynomials[rows], sums=self.sums[rows]
        )

    def covariances(self, stations: Array) -> Array:
        return self.cross.take(np.searchsorted(self.close, stations), axis=1)

    def terms(self, near: Array) -> Array:
        return np.hstack([self.covariances(near), self.polynomials])

    def ranked(
        self, certain: Array, candidates: Array, importance: Array, least: float
    ) -> tuple[Array, Array]:
        """Stations and their misfits: after the `certain`, each is what those before it fit worst.

        A misfit is a root sum of squares, times the station's `importance`. The list ends where
        none is above `least`.
        """
        candidates = np.setdiff1d(candidates, certain)
        if not len(candidates):
            return certain, np.full(len(certain), np.inf)
        smooth = np.linalg.qr(self.terms(certain))[0]
        rough = self.covariances(candidates)
        rough -= product(smooth, product(smooth.T, rough))
        rough *= importance[candidates]
        factor, order, rank, _ = dpstrf(product(rough.T, rough), tol=least**2)
        misfits = np.append(np.full(len(certain), np.inf), factor.diagonal()[:rank])
        return np.append(certain, candidates[order[:rank] - 1]), misfits


class BoxFit:
    """By the covariances with the `near` stations, which get a `ridge`, and the polynomials.

    The near stations' own parts are known, so only the others' are fitted. Times a target's terms,
    `linear` gives its sums. Raises numpy's LinAlgError if the terms cannot be told apart.
    """

    def __init__(self, sampled: Sampled, near: Array, ridge: float) -> None:
        self.near = near
        self._sampled = sampled
        design = sampled.terms(near)
        penalties = np.where(np.arange(design.shape[1]) < len(near), ridge, _RIDGE_OF_POLYNOMIALS)
        self._whitener = invert_small_factor(product(design.T, design) + np.diag(penalties**2))
        self._solution = product(self._whitener.T, product(self._whitener, design.T))
        of_others = sampled.sums - product(design[:, : len(near)], sampled.weights[near])
        self.linear = product(self._solution, of_others)
        self.linear[: len(near)] += sampled.weights[near]

    def misses(self, checked: Sampled) -> Array:
        """The largest of each of the sums."""
        found = product(checked.terms(self.near), self.linear)
        return np.asarray(np.abs(found - checked.sums).max(axis=0))

    def leverage_sketch(self) -> Array:
        """Times a target's terms, numbers whose sum of squares is about its leverage.

        That is near 1 among the sampled targets, and large where the fit extrapolates.
        """
        directions = np.random.default_rng(0).normal(size=(len(self._whitener), _SKETCHES))
        return product(self._whitener.T, directions / np.sqrt(_SKETCHES))

    def coefficients(self, stations: Array) -> Array:
        """Times a target's terms, its covariances with those stations."""
        is_own = self.near[:, None] == stations
        of_others = self._sampled.covariances(stations) * ~is_own.any(axis=0)
        coefficients = product(self._solution, of_others)
        coefficients[: len(self.near)] += is_own
        return coefficients
