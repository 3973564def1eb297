"""Simple kriging of the residuals from the trend, in several patches at once.

Each step is taken for all of them together. On small arrays, threads would spend their time
waiting for each other.
"""

from __future__ import annotations

from copy import copy
from functools import partial

import numpy as np

from ...core.arrays import Array, chunks, end_to_end
from ...core.progress import NO_PROGRESS
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...linalg.cholesky import invert_factor
from ...linalg.products import grouped_product, product
from .kriging_variance import explained_by_simple_kriging, explained_variance
from .problem import JITTER, Signal, Targets, some_targets, target_design
from .station_signal import StationSignal
from .whitening import whitening_matrix

_COVARIANCES_AT_ONCE = 2**18


class PatchBatch:
    """Arrays have a row for each patch, filled up with stations that get no weight.

    `covariance` is the source's, with a nugget that says whether single precision is safe. A patch
    has no mean of its own, which would show as a step wherever the map is far from stations.
    """

    def __init__(
        self, source: StationSignal, stations: list[Array], covariance: Covariance
    ) -> None:
        self._counts = np.array([len(rows) for rows in stations])
        self._size = int(self._counts.max())
        places = np.minimum(np.arange(self._size), self._counts[:, None] - 1)
        places += (self._counts.cumsum() - self._counts)[:, None]
        self._rows = np.concatenate(stations)[places.ravel()]
        self._groups = end_to_end([self._size] * len(stations))
        sites = source.problem.sites[self._rows]
        self._between = _with_own_group(covariance, sites, self._groups, sites)
        self._solve(source)

    def of(self, source: StationSignal) -> PatchBatch:
        """With other values and noise at the same stations."""
        batch = copy(self)
        batch._solve(source)
        return batch

    def _solve(self, source: StationSignal) -> None:
        self._source = source
        self._own = source.problem[self._rows]
        self._whiteners = self._factored()
        self._weights = self._kriging(self._own.values)

    def _factored(self) -> Array:
        """Each patch's inverse Cholesky factor."""
        covariance = self._source.covariance
        matrices = self._between.astype(float).reshape(-1, self._size, self._size)
        diagonals = np.einsum("bii->bi", matrices)
        diagonals += JITTER * diagonals + self._own.noise(covariance).reshape(diagonals.shape)
        whiteners = np.zeros(matrices.shape)
        for whitener, matrix, count, group in zip(whiteners, matrices, self._counts, self._groups):
            try:
                whitener[:count, :count] = invert_factor(matrix[:count, :count], NO_PROGRESS)
            except np.linalg.LinAlgError:
                own = self._own[group.start + np.arange(count)]
                whitener[:count, :count] = whitening_matrix(own, covariance, NO_PROGRESS)
        return whiteners

    def _kriging(self, values: Array) -> Array:
        """K⁻¹ times the values."""
        white = np.einsum("bij,bj->bi", self._whiteners, values.reshape(-1, self._size))
        return np.asarray(np.einsum("bij,bi->bj", self._whiteners, white))

    def left_out_parts(self) -> Array:
        """For each patch, those weights and the diagonal of K⁻¹."""
        inverse_diagonal = np.einsum("bij,bij->bj", self._whiteners, self._whiteners)
        return np.stack([self._weights, inverse_diagonal], axis=1)

    def signal(
        self, covariance: Covariance, targets: Targets, counts: Array, for_errors: PatchBatch | None
    ) -> Signal:
        """The first of `counts` targets lie in the first patch, and so on.

        `for_errors` has the same stations, with their noise.
        """
        factors = self._weights[..., None]
        errors = None if for_errors is None else _Errors(for_errors, self._source)
        if errors is not None:
            factors = np.dstack([factors, errors.factors])
        patch_of = np.repeat(np.arange(len(counts)), counts)
        signal = Signal.unknown(len(patch_of))
        for rows in chunks(len(patch_of), _COVARIANCES_AT_ONCE // self._size + 1):
            some = some_targets(targets, rows)
            patches = patch_of[rows]
            first = patches[0]
            last = patches[-1] + 1
            spans = end_to_end(np.bincount(patches - first).tolist())
            sites = self._own.sites[first * self._size : last * self._size]
            cross = _with_own_group(covariance, some[0], spans, sites)
            for points in some[1:]:
                cross += _with_own_group(covariance, points, spans, sites)
            if len(some) > 1:
                cross /= len(some)
            sums = grouped_product(cross, factors[first:last], spans)
            signal.estimate[rows] = sums[:, 0]
            if errors is not None:
                signal.explained[rows] = errors.explained(some, sums[:, 1:])
        return signal


class _Errors:
    """The error of the trend adds to that of simple kriging."""

    def __init__(self, batch: PatchBatch, source: StationSignal) -> None:
        self._trend = source.problem.trend
        self._of_terms = source.trend.covariance
        weights = map(batch._kriging, self._trend.design(batch._own.sites).T)
        # What the targets' covariances with the stations are multiplied by.
        self.factors = np.dstack([*weights, batch._whiteners.swapaxes(1, 2)])

    def explained(self, targets: Targets, sums: Array) -> Array:
        terms = len(self._of_terms)
        explained = explained_by_simple_kriging(sums[:, terms:])
        if not terms:
            return explained
        gap = target_design(self._trend, targets) - sums[:, :terms]
        return explained_variance(explained, gap, product(gap, self._of_terms))


def _with_own_group(
    covariance: Covariance, sites: Sites, spans: list[slice], groups: Sites
) -> Array:
    """Between each span of the sites and one of as many equal `groups`: a row for each site."""
    size = len(groups) // len(spans)
    if not covariance.suits_single_precision(sites, groups):
        pairs = zip(spans, chunks(len(groups), size))
        return np.vstack([covariance.between(sites[span], groups[own]) for span, own in pairs])

    def multiply(left: Array, right: Array) -> Array:
        return grouped_product(left, right.reshape(len(right), -1, size).swapaxes(0, 1), spans)

    # Each group about a station of its own, so that no digits go to the way between groups.
    about = partial(_about, groups.position[::size])
    counts = [span.stop - span.start for span in spans]
    return covariance.in_single_precision(about(sites, counts), about(groups, size), multiply)


def _about(origins: Array, sites: Sites, counts: list[int] | int) -> Sites:
    return Sites(sites.position - origins.repeat(counts, axis=0), sites.height, sites.covariates)
