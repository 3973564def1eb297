"""Fits ARMA noise to the residuals of a trend, in a series with gaps.

Regression on past values, and on past innovations from a long AR fit (Hannan and Rissanen), gives
the coefficients, and Schwarz's criterion the orders.

`index` is always each sample's number of steps since the first.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, NamedTuple, get_args

import numpy as np

from ..core.arrays import Array, chunks
from ..linalg.products import product
from .arma import Arma, from_reflections, to_reflections, yule_walker

NoiseKind = Literal["auto", "flicker", "ar", "ma", "arma"]
NOISE_KINDS: tuple[NoiseKind, ...] = get_args(NoiseKind)

_HIGHEST_AR_ORDER = 30
# The highest AR and MA orders that are tried.
_HIGHEST_ORDERS = {"ar": (_HIGHEST_AR_ORDER, 0), "ma": (0, 10), "arma": (3, 3)}
# These keep the process stationary, and its decorrelation filter short.
LARGEST_AR_REFLECTION = 0.9995
LARGEST_MA_REFLECTION = 0.93


class NoiseSettings(NamedTuple):
    """`kind` says which parts there may be. Orders that are None are chosen."""

    kind: NoiseKind
    ar_order: int | None
    ma_order: int | None
    finds_steps: bool = False

    @property
    def is_open(self) -> bool:
        """Whether the data decide between flicker and autoregressive noise."""
        return self.kind == "auto" and self.ar_order is None

    @property
    def needs_mixture(self) -> bool:
        return self.is_open or self.kind == "flicker" or self.finds_steps

    def candidate_orders(self, highest: int) -> list[tuple[int, int]]:
        highest_ar, highest_ma = _HIGHEST_ORDERS.get(self.kind, _HIGHEST_ORDERS["ar"])
        ar_orders = _orders_to_try(self.ar_order, min(highest, highest_ar))
        ma_orders = _orders_to_try(self.ma_order, min(highest, highest_ma))
        return [(ar_order, ma_order) for ar_order in ar_orders for ma_order in ma_orders]


def rough_noise(settings: NoiseSettings, index: Array, residuals: Array) -> Arma:
    """The coefficients only: the variance is left at 1."""
    return _fit_by_regression(settings, index, residuals / residuals.std())


def effective_freedom(model: Arma, count: int) -> float:
    """The degrees of freedom behind the spectrum at 0, which sets a trend's error."""
    size = len(model.ar) + len(model.ma)
    if not size:
        return float(count)
    if size == len(model.ar) == 1:
        return count / (1 + 2 * (1 + model.ar[0]) / max(1 - model.ar[0], 1e-9))
    autocovariance = replace(model, variance=1.0).autocovariance(size + 1)
    # The spectrum at 0 of the nearest pure AR process depends on the sum of its coefficients.
    ar, _, noise_variance = yule_walker(autocovariance, size, 0)
    covariance = autocovariance[np.abs(np.arange(size)[:, None] - np.arange(size))]
    variance_of_sum = (
        noise_variance * np.linalg.lstsq(covariance, np.ones(size), rcond=None)[0].sum()
    )
    return float(count / (1 + 2 * variance_of_sum / max(1 - sum(ar), 1e-9) ** 2))


def _orders_to_try(given: int | None, highest: int) -> list[int]:
    return list(range(highest + 1)) if given is None else [int(given)]


def _fit_by_regression(settings: NoiseSettings, index: Array, residuals: Array) -> Arma:
    highest = _usable_lags(index, min(_HIGHEST_AR_ORDER, len(index) // 10))
    orders = settings.candidate_orders(highest)
    highest_ma = max(ma_order for _, ma_order in orders)
    lags = max(map(max, orders))
    series = [residuals]
    long_order = 0
    if highest_ma:
        long_order = _usable_lags(index, min(_HIGHEST_AR_ORDER + 2 * highest_ma, len(index) // 8))
        series.append(_innovations(index, residuals, long_order))
    products, count = _lagged_products(index, series, lags, long_order)

    if not highest_ma and len(orders) > 1:
        orders = [(_best_ar_order(products, count), 0)]
    best_score = np.inf
    best = Arma()
    for ar_order, ma_order in orders:
        size = ar_order + ma_order
        if count < 3 * size + 2:
            continue
        # Column 0 is the value itself, and column lags + 1 its own innovation.
        terms = [*range(1, ar_order + 1), *range(lags + 2, lags + 2 + ma_order)]
        normal_matrix = products[np.ix_(terms, terms)] + 1e-12 * count * np.eye(size)
        coefficients = np.linalg.solve(normal_matrix, products[terms, 0])
        squares = max(products[0, 0] - coefficients @ products[terms, 0], 1e-12 * count)
        score = count * np.log(squares) + size * np.log(count)
        if score < best_score:
            best_score = score
            ar = to_reflections(coefficients[:ar_order], LARGEST_AR_REFLECTION)
            ma = to_reflections(-coefficients[ar_order:], LARGEST_MA_REFLECTION)
            best = model_from_reflections(np.append(ar, ma), ar_order)
    return best


def _best_ar_order(products: Array, count: int) -> int:
    """One Cholesky factor gives the squares that every order leaves."""
    lagged = products[1:, 1:] + 1e-12 * count * np.eye(len(products) - 1)
    orders = np.arange(len(products))
    orders = orders[: max(np.count_nonzero(3 * orders + 2 <= count), 1)]
    try:
        factor = np.linalg.cholesky(lagged[: orders[-1], : orders[-1]])
    except np.linalg.LinAlgError:
        return 1
    gains = np.linalg.solve(factor, products[1 : orders[-1] + 1, 0]) ** 2
    squares = np.maximum(products[0, 0] - np.append(0, gains.cumsum()), 1e-12 * max(count, 1))
    return int(np.argmin(count * np.log(squares) + orders * np.log(max(count, 1))))


def _innovations(index: Array, residuals: Array, order: int) -> Array:
    """What an AR fit of that order cannot predict."""
    products = _lagged_products(index, [residuals], order, 0)[0]
    ar = np.linalg.lstsq(products[1:, 1:], products[1:, 0], rcond=None)[0]
    return np.convolve(residuals, np.append(1.0, -ar))[: len(index)]


def model_from_reflections(reflections: Array, ar_order: int) -> Arma:
    ar = from_reflections(reflections[:ar_order])
    ma = -from_reflections(reflections[ar_order:])
    return Arma(tuple(ar.tolist()), tuple(ma.tolist()))


def _rows_with_whole_past(index: Array, lags: int) -> Array:
    return lags + np.flatnonzero(index[lags:] - index[: max(len(index) - lags, 0)] == lags)


def _usable_lags(index: Array, lags: int) -> int:
    """Lowers `lags` until a good share of the samples have no gap within that many steps before."""
    while lags > 1 and len(_rows_with_whole_past(index, lags)) < max(len(index) * 0.4, 6 * lags):
        lags = min(lags - 1, int(lags * 0.8))
    return lags


def _lagged_products(
    index: Array, series: list[Array], lags: int, warm_up: int
) -> tuple[Array, int]:
    """Sums of products among lags 0 to `lags` of each series, and over how many samples.

    A sample counts if it has no gap within `lags` + `warm_up` steps before.
    """
    rows = _rows_with_whole_past(index, lags + warm_up)
    size = len(series) * (lags + 1)
    products = np.zeros((size, size))
    for part in chunks(len(rows), 2**15):
        block = np.hstack([each[rows[part, None] - np.arange(lags + 1)] for each in series])
        products += product(block.T, block)
    return products, len(rows)
