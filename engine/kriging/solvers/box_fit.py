"""Fits the covariances with all stations, at a sample of a box's targets, by a few terms."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpstrf

from ...core.arrays import Array
from ...linalg.products import invert_small_factor, product

_RIDGE_OF_POLYNOMIALS = 1e-6
_SKETCHES = 5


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
