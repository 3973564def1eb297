"""Fits ARMA noise to what a trend leaves of a series with gaps.

Regression on past values, and on past innovations from a long AR fit (Hannan and Rissanen), gives
the coefficients, and Schwarz's criterion the orders. Where the series is short beside its memory,
restricted likelihood refines them: it allows for what the trend has taken.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize

from ..core.arrays import Array, chunks
from ..core.errors import InputError, require_choice
from ..linalg.products import product
from .arma import Arma, from_reflections, to_reflections
from .decorrelation import decorrelate

KINDS = ("ar", "ma", "arma")
_HIGHEST, _HIGHEST_MIXED, _HIGHEST_GIVEN = 30, 3, 200
_LARGEST_AR, _LARGEST_MA = 0.9995, 0.93
_LONGEST_REFINED = 3000
# With more, the plain estimate's bias no longer shows in a rate's error.
_AMPLE_FREEDOM = 40


@dataclass(frozen=True)
class NoiseModel:
    """Orders that are None are chosen. `kind` says which parts there may be."""

    kind: str = "ar"
    ar_order: int | None = None
    ma_order: int | None = None

    def __post_init__(self) -> None:
        require_choice("MODEL", self.kind, KINDS)
        for name, order, lacks in (("AR", self.ar_order, "ma"), ("MA", self.ma_order, "ar")):
            if order is not None and not 0 <= order <= _HIGHEST_GIVEN:
                raise InputError(f"{name}_ORDER must be 0 to {_HIGHEST_GIVEN}, not {order}.")
            if order and self.kind == lacks:
                raise InputError(f"MODEL={lacks} has no {name}_ORDER. Choose MODEL=arma.")

    def orders(self, highest: int) -> list[tuple[int, int]]:
        most = {"ar": (highest, 0), "ma": (0, min(highest, 10))}
        tops = most.get(self.kind, (min(highest, _HIGHEST_MIXED),) * 2)
        ar, ma = (
            range(top + 1) if given is None else [given]
            for top, given in zip(tops, (self.ar_order, self.ma_order))
        )
        return [(p, q) for p in ar for q in ma]


def fit_noise(settings: NoiseModel, index: Array, design: Array, values: Array) -> Arma:
    """With a variance of 1."""
    residuals = values - design @ np.linalg.lstsq(design, values, rcond=None)[0]
    if np.abs(residuals).max() <= 1e-11 * np.abs(values).max():
        return Arma()
    model = by_regression(settings, index, residuals / residuals.std())
    count = len(index)
    is_rough = bool(model.ma) or freedom_of_errors(model, count) < _AMPLE_FREEDOM
    if is_rough and count <= _LONGEST_REFINED and 0 < len(model.ar + model.ma) <= 6:
        return _refined(model, index, np.column_stack([design, residuals]))
    return model


def by_regression(settings: NoiseModel, index: Array, residuals: Array) -> Arma:
    highest = _reach(index, min(_HIGHEST, len(index) // 10), 1)
    orders = settings.orders(highest)
    most_ar, most_ma = (max(each) for each in zip(*orders))
    series, memory = [residuals], 0
    if most_ma:
        memory = _reach(index, min(_HIGHEST + 2 * most_ma, len(index) // 8), 1)
        products = _lagged_products(index, series, memory, 0)[0]
        taps = np.append(1.0, -np.linalg.lstsq(products[1:, 1:], products[1:, 0], rcond=None)[0])
        series.append(np.convolve(residuals, taps)[: len(index)])
    lags = max(most_ar, most_ma)
    products, count = _lagged_products(index, series, lags, memory)
    best, chosen = np.inf, Arma()
    for p, q in orders:
        if count >= 3 * (p + q) + 2:
            terms = [*range(1, p + 1), *range(lags + 2, lags + 2 + q)]
            among = products[np.ix_(terms, terms)] + 1e-12 * count * np.eye(p + q)
            found = np.linalg.solve(among, products[terms, 0])
            squares = max(products[0, 0] - found @ products[terms, 0], 1e-12 * count)
            score = count * np.log(squares) + (p + q) * np.log(count)
            if score < best:
                ar, ma = (
                    to_reflections(found[:p], _LARGEST_AR),
                    to_reflections(-found[p:], _LARGEST_MA),
                )
                best, chosen = score, _of(np.append(ar, ma), p)
    return chosen


def _of(reflections: Array, ar_order: int) -> Arma:
    ar, ma = from_reflections(reflections[:ar_order]), -from_reflections(reflections[ar_order:])
    return Arma(tuple(ar.tolist()), tuple(ma.tolist()))


def _unbroken(index: Array, memory: int) -> Array:
    return memory + np.flatnonzero(index[memory:] - index[: max(len(index) - memory, 0)] == memory)


def _reach(index: Array, most: int, least: int) -> int:
    """The longest memory that the gaps leave whole for a good share of the samples."""
    while most > least and len(_unbroken(index, most)) < max(len(index) * 0.4, 6 * most):
        most = min(most - 1, int(most * 0.8))
    return most


def _lagged_products(
    index: Array, series: list[Array], lags: int, memory: int
) -> tuple[Array, int]:
    """Among lags 0 to `lags` of each series, over the samples whose past has no gap."""
    rows, size = _unbroken(index, lags + memory), len(series) * (lags + 1)
    products = np.zeros((size, size))
    for part in chunks(len(rows), 2**15):
        block = np.hstack([each[rows[part, None] - np.arange(lags + 1)] for each in series])
        products += product(block.T, block)
    return products, len(rows)


def _refined(start: Arma, index: Array, columns: Array) -> Arma:
    order, freedom = len(start.ar), len(index) - columns.shape[1] + 1
    largest = np.repeat([_LARGEST_AR, _LARGEST_MA], [order, len(start.ma)])

    def deviance(vector: Array) -> float:
        try:
            white, logarithm = decorrelate(_of(np.tanh(vector), order), index, columns)
        except np.linalg.LinAlgError:
            return 1e12
        logarithms = 2 * np.log(np.abs(np.diag(np.linalg.qr(white, mode="r"))) + 1e-300)
        return float(logarithm + logarithms[:-1].sum() + freedom * logarithms[-1])

    first = [to_reflections(np.array(start.ar), 0.98), to_reflections(-np.array(start.ma), 0.9)]
    bounds = np.arctanh(np.column_stack([-largest, largest]))
    options = {"ftol": 1e-6, "gtol": 1e-2, "eps": 1e-6, "maxfun": 150}
    found = minimize(
        deviance,
        np.arctanh(np.concatenate(first)),
        method="L-BFGS-B",
        bounds=bounds,
        options=options,
    )
    return _of(np.tanh(found.x), order)


def freedom_of_errors(model: Arma, count: int) -> float:
    """The degrees of freedom behind the spectrum at 0, which sets a trend's error."""
    size = len(model.ar + model.ma)
    if not size:
        return float(count)
    values = replace(model, variance=1.0).autocovariance(size + 1)
    like = Arma.from_autocovariance(values, size)
    among = values[np.abs(np.arange(size)[:, None] - np.arange(size))]
    doubt = like.variance * np.linalg.lstsq(among, np.ones(size), rcond=None)[0].sum()
    return float(count / (1 + 2 * doubt / max(1 - sum(like.ar), 1e-9) ** 2))
