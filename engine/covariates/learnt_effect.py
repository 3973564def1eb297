"""The sum of a regression's kernels, as a function of any place's features, and its error."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, chunks, spread_sample
from ..core.progress import NO_PROGRESS, Progress
from ..linalg.products import product, rough_product
from ..linalg.threads import in_order
from .kernels import Kernel, half_squares
from .regression import Regression

_MOST_PLACES = 1500
# What the stations tell of the effect is kept in so many directions.
_RANK = 47
_ROWS_AT_ONCE = 256


class LearntEffect:
    """In the unit of the regression's values.

    Attributes
    ----------
    at_places : ndarray
        At each of the regression's places, as learnt without it. A method that is fitted to these
        sees the errors that the effect will have in the map.
    usual_variance : float
        The mean of the effect's own variance there.
    shared_variance : float
        What the effect's error adds to that of a prediction there, on average.
    error_variance : float
        That of such a prediction.
    """

    def __init__(self, model: Regression, progress: Progress) -> None:
        rows = spread_sample(len(model.places), _MOST_PLACES)
        sample = model.of_rows(rows)
        self._scale = model.scale
        self._kernels = list(zip(model.kernel_variances.tolist(), model.kernels))
        solution = sample.solution(progress)
        projector = solution.projector
        self._slopes = np.zeros(sample.features.shape[1])
        self._slopes[sample.fixed] = solution.coefficients[1 : 1 + len(sample.fixed)]
        covariance = np.zeros(projector.shape)
        for variance, kernel in self._kernels:
            covariance += variance * kernel.among(sample.features)
        self._weights = np.column_stack([solution.weights, _directions(covariance, projector)])
        self._terms = [
            _Term.of(kernel, sample.features, variance * self._weights)
            for variance, kernel in self._kernels
        ]
        self.at_places = self.at(model.features)[0]
        # A place is left out if its covariance with itself is what the others predict of that.
        own_variance = np.diag(covariance).copy()
        unpredicted = np.einsum("ij,ij->i", covariance, projector) * solution.left_out_variances
        left_out = product(covariance - np.diag(unpredicted), self._weights)
        self.at_places[rows] = self._scale * left_out[:, 0]
        variances = own_variance - 2 * half_squares(left_out[:, 1:])
        self.usual_variance = self._scale**2 * float(variances.mean())
        self.error_variance = self._scale**2 * float(np.median(solution.left_out_variances))
        known = sample.with_known_effects().solution(progress) if self._kernels else solution
        added = np.median(solution.left_out_variances - known.left_out_variances)
        self.shared_variance = self._scale**2 * float(added)

    def at(self, features: Array) -> tuple[Array, Array]:
        """The effect, and its variance."""
        total = np.zeros((len(features), self._weights.shape[1]))
        prior = np.zeros(len(features))
        for (variance, kernel), term in zip(self._kernels, self._terms):
            prior += variance * kernel.own_variance(features)
            total += term.at(features)
        left = prior - 2 * half_squares(total[:, 1:])
        return self._scale * total[:, 0], self._scale**2 * left

    def with_trend(self, features: Array) -> Array:
        """With the linear terms too, which the method fits for itself."""
        return np.asarray(self.at(features)[0] + self._scale * product(features, self._slopes))


def _directions(covariance: Array, projector: Array) -> Array:
    """B, so that |k B|² is nearly k P k' for the covariances k of any place with the stations."""
    basis = np.random.default_rng(0).normal(size=(len(covariance), min(_RANK, len(covariance))))
    for matrix in (covariance, projector, covariance, covariance):
        basis = np.linalg.qr(product(matrix, basis))[0]
    projected = product(projector, basis)
    sizes, axes = np.linalg.eigh(product(basis.T, projected))
    useful = sizes > 1e-10 * sizes.max()
    return product(projected, axes[:, useful] / np.sqrt(sizes[useful]))


class _Term(NamedTuple):
    """A kernel's covariances with the stations, times their weights."""

    kernel: Kernel
    seen: Array
    weights: Array
    classes: Array | None = None

    @classmethod
    def of(cls, kernel: Kernel, stations: Array, weights: Array) -> _Term:
        seen = kernel.scaled(stations)
        if kernel.shape == "linear":
            return cls(kernel, seen, product(seen.T, weights))
        # With these rows, one product gives half the squared distances.
        seen = np.vstack([-seen.T, np.ones(len(seen)), half_squares(seen)])
        classes = None if kernel.within is None else kernel.within.scaled(stations).T
        return cls(kernel, seen.astype(np.float32), weights.astype(np.float32), classes)

    def at(self, features: Array) -> Array:
        """A curved one in single precision and in pieces that fit the cache."""
        own = self.kernel.scaled(features)
        if self.kernel.shape == "linear":
            return product(own, self.weights)
        own = np.column_stack([own, half_squares(own), np.ones(len(own))])

        def of_rows(rows: slice) -> Array:
            covariances = self.kernel.of_squares(rough_product(own[rows], self.seen))
            if self.kernel.within is not None and self.classes is not None:
                covariances *= rough_product(
                    self.kernel.within.scaled(features[rows]), self.classes
                )
            return rough_product(covariances, self.weights)

        return np.vstack(list(in_order(of_rows, chunks(len(own), _ROWS_AT_ONCE), NO_PROGRESS)))
