"""Refines ARMA noise by restricted likelihood, which allows for what the trend has absorbed.

That matters where a series is short beside its memory. `index` is each sample's step.
"""

from __future__ import annotations

import numpy as np
from scipy.optimize import minimize

from ..core.arrays import Array
from ..core.series import groups
from .arma import Arma, from_reflections, to_reflections
from .arma_fit import (
    LARGEST_AR_REFLECTION,
    LARGEST_MA_REFLECTION,
    effective_freedom,
    model_from_reflections,
)
from .decorrelation import decorrelate

_MOST_SAMPLES_REFINED = 3000
_MOST_COEFFICIENTS_REFINED = 6
# With more degrees of freedom, the regression's bias no longer shows in a rate's error.
_AMPLE_FREEDOM = 40


def refined(model: Arma, index: Array, columns: Array) -> Arma:
    """The same model if there is no need. `columns` are the design and, last, the residuals."""
    count = len(index)
    size = len(model.ar) + len(model.ma)
    can_refine = count <= _MOST_SAMPLES_REFINED and 0 < size <= _MOST_COEFFICIENTS_REFINED
    if can_refine and (model.ma or effective_freedom(model, count) < _AMPLE_FREEDOM):
        if size == len(model.ar) == 1:
            return _likeliest_first_order(index, columns)
        return _refine_by_likelihood(model, index, columns)
    return model


def restricted_deviance(diagonal: Array, log_determinant: Array | float, count: int) -> Array:
    """From the diagonal of the whitened design's and values' triangular factor, or of several."""
    log_squares = np.log(diagonal**2 + 1e-300)
    freedom = count - diagonal.shape[-1] + 1
    return log_determinant + log_squares[..., :-1].sum(axis=-1) + freedom * log_squares[..., -1]


def _likeliest_first_order(index: Array, columns: Array) -> Arma:
    """AR(1) is by far the most usual, and its sums of products serve every coefficient."""
    gaps, gap_number, counts = np.unique(np.diff(index), return_inverse=True, return_counts=True)
    size = columns.shape[1]
    pairs = np.hstack([columns[1:], columns[:-1]])
    sums = np.array([pairs[rows].T @ pairs[rows] for rows in groups(gap_number, len(gaps))])
    now = slice(size)
    before = slice(size, None)
    parts = [
        sums[:, now, now],
        sums[:, now, before] + sums[:, before, now],
        sums[:, before, before],
    ]
    products = np.concatenate(parts).reshape(-1, size**2)
    limit = np.arctanh(LARGEST_AR_REFLECTION)
    best = 0.0
    for reach in (limit, limit / 8, limit / 64):
        trials = np.clip(best + np.linspace(-reach, reach, 17), -limit, limit)
        kept = np.tanh(trials)[:, None] ** gaps
        fresh = 1 - kept**2
        factors = np.hstack([1 / fresh, -kept / fresh, kept**2 / fresh])
        normal = (factors @ products).reshape(-1, size, size) + np.outer(columns[0], columns[0])
        diagonals = np.diagonal(np.linalg.cholesky(normal), 0, 1, 2)
        best = trials[restricted_deviance(diagonals, np.log(fresh) @ counts, len(index)).argmin()]
    return Arma((float(np.tanh(best)),))


def _exact_products(columns: Array, order: int) -> Array:
    """Box and Jenkins's sums for each two lags. They serve every AR model of an unbroken series."""
    count = len(columns)
    lags = range(order + 1)
    return np.array(
        [[columns[i : count - j].T @ columns[j : count - i] for j in lags] for i in lags]
    )


def _autoregressive_deviance(reflections: Array, products: Array, count: int) -> float:
    taps = np.append(1.0, -from_reflections(reflections))
    normal = np.einsum("i,j,ijkl->kl", taps, taps, products)
    log_determinant = -np.arange(1, len(taps)) @ np.log1p(-(reflections**2))
    try:
        return float(
            restricted_deviance(np.linalg.cholesky(normal).diagonal(), log_determinant, count)
        )
    except np.linalg.LinAlgError:
        return 1e12


def _refine_by_likelihood(start: Arma, index: Array, columns: Array) -> Arma:
    """`columns` are the design and, last, the residuals. Searches arctanh of the reflections."""
    ar_order = len(start.ar)

    is_unbroken = index[-1] - index[0] + 1 == len(index) > 2 * ar_order
    products = _exact_products(columns, ar_order) if is_unbroken and not start.ma else None

    def deviance(parameters: Array) -> float:
        if products is not None:
            return _autoregressive_deviance(np.tanh(parameters), products, len(index))
        model = model_from_reflections(np.tanh(parameters), ar_order)
        try:
            white, log_determinant = decorrelate(model, index, columns)
        except np.linalg.LinAlgError:
            return 1e12
        diagonal = np.diag(np.linalg.qr(white, mode="r"))
        return float(restricted_deviance(diagonal, log_determinant, len(index)))

    first_ar = to_reflections(np.array(start.ar), 0.98)
    first_ma = to_reflections(-np.array(start.ma), 0.9)
    largest = np.repeat([LARGEST_AR_REFLECTION, LARGEST_MA_REFLECTION], [ar_order, len(start.ma)])
    found = minimize(
        deviance,
        np.arctanh(np.concatenate([first_ar, first_ma])),
        method="L-BFGS-B",
        bounds=np.arctanh(np.column_stack([-largest, largest])),
        options={"ftol": 1e-6, "gtol": 1e-2, "eps": 1e-6, "maxfun": 150},
    )
    return model_from_reflections(np.tanh(found.x), ar_order)
