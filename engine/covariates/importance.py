"""What mattered: each predictor's weight, its worth under validation, and its response curve."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from ..core.arrays import Array, chunks, spread_sample
from ..core.progress import Progress
from ..linalg.products import product
from .kernels import half_squares
from .learnt_effect import LearntEffect
from .predictors import Predictor, Predictors
from .regression import Regression

_MOST_ROWS = 200
_MOST_FOR_WORTH = 500
_MOST_LISTED = 9
_POINTS_OF_A_CURVE = 25
_MOST_SEEN = 1500
# Of the stations' mean distance. Along one predictor they lie so close that any gap would count.
_LEAST_THRESHOLD = 0.15
_ROWS_AT_ONCE = 1024


class CovariateWorth(NamedTuple):
    """What one covariate, or a group of them, does for the map.

    Attributes
    ----------
    name : str
        A covariate's, or "elevation". Of the terrain come "relief", "valleys", "slopes" and "sea".
        All of those together are "terrain", and all covariates together are "covariates".
    size : float
        The standard deviation of what it adds at the stations, in the transformed unit.
    gain : float
        The share by which the leave-one-out RMSE is lower with it than without. It is near 0 for
        a covariate for which others can stand in.
    values, response : ndarray
        Its response curve: what it adds at some of its values, on average over the stations. For
        classes they are the codes. They are empty for a group.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import Collocation, Locations, Observations, WithCovariates
    >>> x, y, roads, noise = np.random.default_rng(0).uniform(0, 100, (4, 60))
    >>> stations = Observations(Locations(x, y, covariates={"roads": roads}), roads + noise / 10)
    >>> worth = WithCovariates(Collocation()).fit(stations).effects.worth()[0]
    >>> print(worth.name, round(worth.gain, 1), worth.response[0] < 0 < worth.response[-1])
    roads 0.9 True
    """

    name: str
    size: float
    gain: float
    values: Array
    response: Array


def importances(effect: LearntEffect, predictors: Predictors, features: Array) -> Array:
    """For each predictor, the variance that it causes at the stations."""
    features = features[spread_sample(len(features), _MOST_ROWS)]
    usual = effect.with_trend(features)
    sets = [[index] for index in range(len(predictors.each))]
    return np.array([_variance_caused(effect, predictors, features, usual, s) for s in sets])


def _variance_caused(
    effect: LearntEffect, predictors: Predictors, features: Array, usual: Array, owners: list[int]
) -> float:
    """From the change when the stations swap these predictors at random."""
    swapped = features[np.random.default_rng(0).permutation(len(features))]
    changed = np.where(np.isin(predictors.owner, owners), swapped, features)
    return float(np.mean((effect.with_trend(changed) - usual) ** 2) / 2)


def worths(
    model: Regression,
    effect: LearntEffect,
    predictors: Predictors,
    importances: Array,
    progress: Progress,
) -> list[CovariateWorth]:
    """The groups, and then the predictors that do most."""
    rows = spread_sample(len(model.places), _MOST_ROWS)
    features = model.features[rows]
    usual = effect.with_trend(features)
    sample = model.of_rows(spread_sample(len(model.places), _MOST_FOR_WORTH))
    rmse = sample.solution(progress).rmse
    covariates = predictors.of("number") + predictors.of("class")
    groups = {"terrain": predictors.of("terrain"), "covariates": covariates}
    single = {each: predictors.of(each.source, [each.name]) for each in predictors.each}
    single.pop(Predictor("place", "place"), None)

    def size(owners: list[int]) -> float:
        if len(owners) == 1:
            return float(importances[owners[0]] ** 0.5)
        return float(_variance_caused(effect, predictors, features, usual, owners) ** 0.5)

    listed = [(name, owners) for name, owners in groups.items() if len(owners) > 1]
    largest = sorted(single, key=lambda each: -size(single[each]))[:_MOST_LISTED]
    listed += [(each.name, single[each]) for each in largest]
    result = []
    for name, owners in listed:
        if not size(owners):
            continue
        without = sample.without(np.isin(predictors.owner, owners)).solution(progress).rmse
        curve = np.empty(0), np.empty(0)
        if len(owners) == 1:
            curve = _response(effect, predictors, predictors.at_stations[rows], owners[0])
        result.append(CovariateWorth(name, size(owners), 1 - rmse / without, *curve))
    return result


def _response(
    effect: LearntEffect, predictors: Predictors, table: Array, index: int
) -> tuple[Array, Array]:
    values = np.unique(predictors.at_stations[:, index])
    if predictors.each[index].source != "class":
        shares = np.linspace(0.01, 0.99, _POINTS_OF_A_CURVE)
        values = np.unique(np.quantile(predictors.at_stations[:, index], shares))
    tables = np.tile(table, (len(values), 1))
    tables[:, index] = values.repeat(len(table))
    response = effect.with_trend(predictors.features(tables)).reshape(len(values), -1)
    return values, response.mean(axis=1) - effect.with_trend(predictors.features(table)).mean()


class Applicability:
    """Meyer and Pebesma's area of applicability, with each predictor weighted by its effect."""

    def __init__(self, predictors: Predictors, importances: Array) -> None:
        self._predictors = predictors
        self._used = np.flatnonzero(np.isin(predictors.form, ("standard", "indicator")))
        self._weights = np.sqrt(importances / (importances.sum() or 1.0))
        stations = predictors.at_stations
        self._seen = self._weighted(stations[spread_sample(len(stations), _MOST_SEEN)])
        distances = cdist(self._seen, self._seen)
        least = _LEAST_THRESHOLD * distances.mean()
        np.fill_diagonal(distances, np.inf)
        lower, upper = np.quantile(distances.min(axis=1), [0.25, 0.75])
        self._threshold = max(upper + 1.5 * (upper - lower), least, 1e-6)

    def _weighted(self, table: Array) -> Array:
        predictors = self._predictors
        owner = predictors.owner[self._used]
        features = predictors.features(table)[:, self._used] + predictors.excess(table)[:, owner]
        return np.asarray(features * self._weights[owner])

    def at(self, table: Array) -> Array:
        """1 inside, and 0 outside. A class that no station has lies outside."""
        weighted = self._weighted(np.nan_to_num(table))
        nearest = half_squares(weighted)
        for rows in chunks(len(table), _ROWS_AT_ONCE):
            inner = product(weighted[rows], self._seen.T)
            nearest[rows] += (half_squares(self._seen) - inner).min(axis=1)
        is_inside = 2 * nearest <= self._threshold**2
        for index in self._predictors.of("class"):
            if self._weights[index]:
                is_inside &= np.isin(table[:, index], self._predictors.at_stations[:, index])
        return np.where(np.isnan(table).any(axis=1), np.nan, is_inside)
