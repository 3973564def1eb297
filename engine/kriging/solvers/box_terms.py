"""A few terms whose sums stand, within a box of targets, for the covariances with all stations."""

from __future__ import annotations

import itertools
from functools import lru_cache

import numpy as np

from ...core.arrays import Array
from ...core.frame import east_and_north
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from .problem import Targets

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
