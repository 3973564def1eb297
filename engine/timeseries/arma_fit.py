"""Fits ARMA noise to the residuals of a trend, in a series with gaps.

Regression on past values, and on past innovations from a long AR fit (Hannan and Rissanen), gives
the coefficients, and Schwarz's criterion the orders. Where the series is short beside its memory,
restricted likelihood refines them: it allows for what the trend has absorbed.

`index` is always each sample's number of steps since the first.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, NamedTuple, get_args

import numpy as np
from scipy.optimize import minimize

from ..core.arrays import Array, chunks
from ..linalg.products import product
from .arma import Arma, from_reflections, to_reflections, yule_walker
from .decorrelation import decorrelate

NoiseKind = Literal["ar", "ma", "arma"]
NOISE_KINDS: tuple[NoiseKind, ...] = get_args(NoiseKind)

_HIGHEST_AR_ORDER = 30
# The highest AR and MA orders that are tried.
_HIGHEST_ORDERS = {"ar": (_HIGHEST_AR_ORDER, 0), "ma": (0, 10), "arma": (3, 3)}
# These keep the process stationary, and its decorrelation filter short.
_LARGEST_AR_REFLECTION = 0.9995
_LARGEST_MA_REFLECTION = 0.93
_MOST_SAMPLES_REFINED = 3000
_MOST_COEFFICIENTS_REFINED = 6
# With more degrees of freedom, the regression's bias no longer shows in a rate's error.
_AMPLE_FREEDOM = 40


class NoiseSettings(NamedTuple):
    """`kind` says which parts there may be. Orders that are None are chosen."""

    kind: NoiseKind
    ar_order: int | None
    ma_order: int | None

    def candidate_orders(self, highest: int) -> list[tuple[int, int]]:
        highest_ar, highest_ma = _HIGHEST_ORDERS[self.kind]
        ar_orders = _orders_to_try(self.ar_order, min(highest, highest_ar))
        ma_orders = _orders_to_try(self.ma_order, min(highest, highest_ma))
        return [(ar_order, ma_order) for ar_order in ar_orders for ma_order in ma_orders]


def fit_noise(settings: NoiseSettings, index: Array, design: Array, values: Array) -> Arma:
    """The coefficients only: the variance is left at 1."""
    residuals = values - design @ np.linalg.lstsq(design, values, rcond=None)[0]
    if np.abs(residuals).max() <= 1e-11 * np.abs(values).max():
        return Arma()
    model = _fit_by_regression(settings, index, residuals / residuals.std())
    count = len(index)
    size = len(model.ar) + len(model.ma)
    can_refine = count <= _MOST_SAMPLES_REFINED and 0 < size <= _MOST_COEFFICIENTS_REFINED
    if can_refine and (model.ma or effective_freedom(model, count) < _AMPLE_FREEDOM):
        return _refine_by_likelihood(model, index, np.column_stack([design, residuals]))
    return model


def effective_freedom(model: Arma, count: int) -> float:
    """The degrees of freedom behind the spectrum at 0, which sets a trend's error."""
    size = len(model.ar) + len(model.ma)
    if not size:
        return float(count)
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
            ar = to_reflections(coefficients[:ar_order], _LARGEST_AR_REFLECTION)
            ma = to_reflections(-coefficients[ar_order:], _LARGEST_MA_REFLECTION)
            best = _model_from_reflections(np.append(ar, ma), ar_order)
    return best


def _innovations(index: Array, residuals: Array, order: int) -> Array:
    """What an AR fit of that order cannot predict."""
    products = _lagged_products(index, [residuals], order, 0)[0]
    ar = np.linalg.lstsq(products[1:, 1:], products[1:, 0], rcond=None)[0]
    return np.convolve(residuals, np.append(1.0, -ar))[: len(index)]


def _model_from_reflections(reflections: Array, ar_order: int) -> Arma:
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


def _refine_by_likelihood(start: Arma, index: Array, columns: Array) -> Arma:
    """`columns` are the design and, last, the residuals. Searches arctanh of the reflections."""
    ar_order = len(start.ar)
    freedom = len(index) - columns.shape[1] + 1

    def deviance(parameters: Array) -> float:
        model = _model_from_reflections(np.tanh(parameters), ar_order)
        try:
            white, log_determinant = decorrelate(model, index, columns)
        except np.linalg.LinAlgError:
            return 1e12
        log_squares = 2 * np.log(np.abs(np.diag(np.linalg.qr(white, mode="r"))) + 1e-300)
        return float(log_determinant + log_squares[:-1].sum() + freedom * log_squares[-1])

    first_ar = to_reflections(np.array(start.ar), 0.98)
    first_ma = to_reflections(-np.array(start.ma), 0.9)
    largest = np.repeat([_LARGEST_AR_REFLECTION, _LARGEST_MA_REFLECTION], [ar_order, len(start.ma)])
    found = minimize(
        deviance,
        np.arctanh(np.concatenate([first_ar, first_ma])),
        method="L-BFGS-B",
        bounds=np.arctanh(np.column_stack([-largest, largest])),
        options={"ftol": 1e-6, "gtol": 1e-2, "eps": 1e-6, "maxfun": 150},
    )
    return _model_from_reflections(np.tanh(found.x), ar_order)
