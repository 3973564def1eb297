"""A Gaussian process over places and predictors, and the choice of the kernels that it needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from ..core.arrays import Array, spread_sample
from ..core.frame import Frame, diameter
from ..core.progress import Progress
from .kernels import Group, Kernel, matern
from .places import Places
from .predictors import Predictors
from .variance_components import Solution, most_likely, solve

_MOST_FOR_VARIANCES = 700
# Of the network's width. Together they stand for any spatial covariance, rough or smooth.
_RANGES = (0.01, 0.04, 0.16, 0.64)
# Of the kernel over place and height: of the network's width, and of the heights' deviation.
_LAYER_RANGES = (0.3, 2.5)
# In deviance: what a group of kernels must gain.
_PRICE = 5.0
_PRICE_OF_MANY = 7.0
_PRICE_OF_CURVES = 9.0
# Its leave-one-out RMSE must fall to this share too.
_CLEAR_GAIN = 0.99
# In standard deviations. A value farther from what the others predict is drawn in to there.
_OUTLIER = 5.0


@dataclass(frozen=True, eq=False)
class Regression:
    """values = trend + the kernels' effects + a spatial field + noise, in units of `scale`.

    `fixed` are the features in the trend. `variances` has those of the field and the noise, and
    then one for each of the `kernels`.
    """

    places: Places
    features: Array
    fixed: Array
    scale: float
    width: float
    kernels: tuple[Kernel, ...] = ()
    variances: Array | None = None

    @classmethod
    def of(cls, places: Places, predictors: Predictors, linear: Sequence[int]) -> Regression:
        features = predictors.features(predictors.at_stations)
        fixed = predictors.columns(linear, "standard")
        fixed = fixed[independent_columns(features[:, fixed])]
        width = diameter(Frame.around(places.locations).positions(places.locations)) or 1.0
        unscaled = cls(places, features, fixed, 1.0, width)
        trend = unscaled._trend
        residuals = places.values - trend @ np.linalg.lstsq(trend, places.values, rcond=None)[0]
        return replace(unscaled, scale=float(residuals.std()))

    @property
    def has_residuals(self) -> bool:
        return self.scale > 1e-7 * float(np.abs(self.places.values).max())

    @property
    def kernel_variances(self) -> Array:
        if self.variances is None:
            return np.zeros(len(self.kernels))
        return self.variances[len(self.variances) - len(self.kernels) :]

    def of_rows(self, rows: Array) -> Regression:
        fixed = self.fixed[independent_columns(self.features[rows][:, self.fixed])]
        return replace(self, places=self.places[rows], features=self.features[rows], fixed=fixed)

    def without(self, is_dropped: Array) -> Regression:
        """Without some features."""
        features = np.where(is_dropped, 0.0, self.features)
        return replace(self, features=features, fixed=self.fixed[~is_dropped[self.fixed]])

    def with_known_effects(self) -> Regression:
        """Only the field and the noise are left."""
        variances = np.asarray(self.variances)
        return replace(self, kernels=(), variances=variances[: len(variances) - len(self.kernels)])

    def solution(self, progress: Progress) -> Solution:
        """With the variances that it has."""
        variances = np.asarray(self.variances)
        return solve(self._matrices(), variances, self._trend, self._values, progress)

    def fitted(self, kernels: Sequence[Kernel], progress: Progress) -> Fit:
        """With those of the kernels that earn their place."""
        search = self._search(kernels, progress)
        search.draw_in_outliers()
        for group in ("strong", "all", "terrain"):
            search.keep_if_worth_it(group)
        return self._found(kernels, search)

    def fitted_whole(self, kernels: Sequence[Kernel], progress: Progress) -> Fit:
        """Its deviance compares with that for other kernels."""
        return self._found(kernels, self._search(kernels, progress))

    def _search(self, kernels: Sequence[Kernel], progress: Progress) -> _Search:
        sample = self.of_rows(spread_sample(len(self.places), _MOST_FOR_VARIANCES))
        return _Search(replace(sample, kernels=tuple(kernels)), progress)

    def _found(self, kernels: Sequence[Kernel], search: _Search) -> Fit:
        best = search.best
        first = len(best.variances) - len(kernels)
        kept = np.flatnonzero(best.variances[first:]).tolist()
        variances = np.append(best.variances[:first], best.variances[first:][kept])
        model = replace(self, kernels=tuple(kernels[each] for each in kept), variances=variances)
        return Fit(model, search.model.features, best)

    @property
    def _values(self) -> Array:
        return np.asarray((self.places.values - self.places.values.mean()) / self.scale)

    @property
    def _trend(self) -> Array:
        """The background's own weight is free, and comes last."""
        trend = self.features[:, self.fixed]
        background = self.places.locations.background
        if background is not None:
            trend = np.column_stack([trend, background])
            trend = trend[:, independent_columns(trend)]
        return np.column_stack([np.ones(len(trend)), trend - trend.mean(axis=0)])

    def _matrices(self) -> list[Array]:
        locations = self.places.locations
        positions = Frame.around(locations).positions(locations) / self.width
        distance = cdist(positions, positions)
        matrices = [matern(distance / length) for length in _RANGES]
        if locations.elevation is not None:
            # The height is the first feature.
            rise = np.subtract.outer(self.features[:, 0], self.features[:, 0])
            matrices.append(matern(np.hypot(distance / _LAYER_RANGES[0], rise / _LAYER_RANGES[1])))
        if locations.regime is not None:
            matrices.append(np.equal.outer(*[locations.regime.astype(str)] * 2).astype(float))
        matrices += [np.diag(noise) for noise in self.places.noises]
        return matrices + [each.among(self.features) for each in self.kernels]


class Fit(NamedTuple):
    """`solution` is that of a sample of the places, which have these `features`."""

    model: Regression
    features: Array
    solution: Solution

    def has(self, group: Group) -> bool:
        return any(kernel.group == group for kernel in self.model.kernels)


class _Search:
    """Starts with all kernels, and drops groups of them."""

    def __init__(self, model: Regression, progress: Progress) -> None:
        self.model = model
        self._progress = progress
        self._matrices = model._matrices()
        self._trend = model._trend
        self._values = model._values
        count = len(self._matrices)
        self._groups = np.array(
            [""] * (count - len(model.kernels)) + [kernel.group for kernel in model.kernels]
        )
        self._dropped = np.zeros(count, bool)
        self.best = self._fit(np.full(count, 1 / count))

    def draw_in_outliers(self) -> None:
        errors = self.best.left_out_errors
        most = _OUTLIER * np.sqrt(self.best.left_out_variances)
        if (np.abs(errors) > most).any():
            self._values = self._values - errors + errors.clip(-most, most)
            self.best = self._fit(self.best.variances)

    def _fit(self, start: Array) -> Solution:
        return most_likely(self._matrices, start, self._trend, self._values, self._progress)

    def keep_if_worth_it(self, group: Group) -> None:
        is_member = self._groups == group
        if not self.best.variances[is_member].any():
            self._dropped |= is_member
            return
        # From a little above 0, where the steps would be short.
        start = self.best.variances + 0.01
        without = self._fit(np.where(self._dropped | is_member, np.nan, start))
        gain = without.rmse**2 - self.best.rmse**2
        is_clear = self.best.rmse < _CLEAR_GAIN * without.rmse
        is_clear &= gain * self.model.scale**2 > self.model.places.scatter
        # Strong covariates were picked by these very errors, and so seem to leave the rest little.
        is_clear |= group == "all"
        if without.deviance - self.best.deviance < self._price(group) or not is_clear:
            self._dropped |= is_member
            self.best = without

    def _price(self, group: Group) -> float:
        """Covariates that were picked from many pay for that."""
        if group != "strong":
            return _PRICE_OF_MANY if group == "all" else _PRICE
        kernels = self.model.kernels
        sizes = {each.group: each.size for each in kernels if each.shape == "linear"}
        if "all" not in sizes:
            return _PRICE_OF_CURVES
        return _PRICE + sizes["strong"] * 2 * float(np.log(sizes["all"]))


def independent_columns(columns: Array) -> Array:
    """Those that neither are constant nor follow from the ones before them."""
    basis = np.ones((len(columns), 1)) / np.sqrt(len(columns))
    kept = []
    for index, column in enumerate(columns.T):
        centred = column - column.mean()
        rest = centred
        for _ in range(2):
            rest = rest - basis @ (basis.T @ rest)
        size = np.linalg.norm(rest)
        if size > max(1e-5 * np.linalg.norm(centred), 1e-11 * np.linalg.norm(column)):
            basis = np.column_stack([basis, rest / size])
            kept.append(index)
    return np.array(kept, int)
