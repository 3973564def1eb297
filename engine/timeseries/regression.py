"""Generalised least squares for one series, with the noise that suits it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import special
from scipy.optimize import minimize

from ..core.arrays import Array
from ..core.results import Z_95
from ..core.series import groups
from .arma import Arma, from_reflections, to_reflections
from .arma_fit import (
    LARGEST_AR_REFLECTION,
    LARGEST_MA_REFLECTION,
    NoiseSettings,
    effective_freedom,
    model_from_reflections,
    rough_noise,
)
from .decorrelation import decorrelate
from .flicker import RATIOS, flicker_amplitude
from .sampling import Sampling

_FEWEST_DEGREES = 5.0
# Fewer samples cannot tell flicker from white noise, and more are slow.
_FEWEST_FOR_FLICKER = 24
_MOST_FOR_FLICKER = 50_000
# In minus twice the log-likelihood: flicker must gain the first on white noise. An AR model must
# gain the second on flicker, beyond what its coefficients cost, as it gives the smaller errors.
_FLICKER_GAIN = 0.1
_AR_GAIN = 2.0
# An AR model of such an order stands for a memory that may be longer still, so the rate gets
# the larger of the two errors.
_LONG_ORDER = 4
# Even in the flicker's share of the noise, for about four processes.
_PRIOR = np.gradient(4 * RATIOS / (1 + 4 * RATIOS))
_MOST_SAMPLES_REFINED = 3000
_MOST_COEFFICIENTS_REFINED = 6
# With more degrees of freedom, the regression's bias no longer shows in a rate's error.
_AMPLE_FREEDOM = 40


@dataclass(frozen=True, eq=False)
class Regression:
    """`noise` and `filtered` describe the residuals, whichever noise has weighted the fit.

    `flicker` is the amplitude of flicker noise, and NaN if ARMA noise has weighted it.
    """

    coefficients: Array
    covariance: Array
    residuals: Array
    noise: Arma
    filtered: Array
    flicker: float
    mixture: Mixture | None


class Mixture(NamedTuple):
    """White and flicker noise. `likeliest` is an index of `RATIOS`."""

    coefficients: Array
    covariance: Array
    likeliest: int
    white_variance: float
    deviance: float
    deviance_if_white: float


class _Whitened(NamedTuple):
    columns: Array
    triangle: Array
    deviance: float


def regress(
    sampling: Sampling, design: Array, values: Array, settings: NoiseSettings
) -> Regression:
    """The `values` should be near 0 on average."""
    freedom = len(values) - design.shape[1]
    plain = np.linalg.lstsq(design, values, rcond=None)[0]
    residuals = values - design @ plain
    is_exact = np.abs(residuals).max() <= 1e-11 * np.abs(values).max()
    columns = np.column_stack([design, residuals])
    noise = Arma() if is_exact else rough_noise(settings, sampling.index, residuals)
    whitened = _whiten(noise, sampling.index, columns)
    mixture = None
    is_wanted = settings.kind == "flicker" or len(values) <= _MOST_FOR_FLICKER
    if len(values) >= _FEWEST_FOR_FLICKER and is_wanted and settings.needs_mixture and not is_exact:
        mixture = _fit_mixture(sampling, columns)
    if mixture is not None and _is_flicker(settings, mixture, noise, whitened):
        change = mixture.coefficients
        covariance = mixture.covariance * student_factor(freedom, freedom) ** 2
        ratio = RATIOS[mixture.likeliest]
        flicker = flicker_amplitude(ratio * mixture.white_variance, sampling.step_days)
    else:
        better = refined(noise, sampling.index, columns)
        if better is not noise:
            noise = better
            whitened = _whiten(noise, sampling.index, columns)
        root = np.linalg.inv(whitened.triangle[:-1, :-1])
        change = root @ whitened.triangle[:-1, -1]
        factor = student_factor(effective_freedom(noise, freedom), freedom)
        covariance = whitened.triangle[-1, -1] ** 2 / freedom * factor**2 * root @ root.T
        flicker = np.nan
        if settings.is_open and mixture is not None and len(noise.ar) >= _LONG_ORDER:
            covariance *= max(mixture.covariance[1, 1] / covariance[1, 1], 1.0)
    filtered = whitened.columns[:, -1] - whitened.columns[:, :-1] @ change
    return Regression(
        coefficients=plain + change,
        covariance=covariance,
        residuals=residuals - design @ change,
        noise=replace(noise, variance=float(filtered @ filtered / freedom)),
        filtered=filtered,
        flicker=flicker,
        mixture=mixture,
    )


def student_factor(degrees: float, freedom: int) -> float:
    """Student's t over the normal's, so that 1.96 errors cover 95 % with estimated noise."""
    return float(special.stdtrit(min(max(degrees, _FEWEST_DEGREES), freedom), 0.975) / Z_95)


def _is_flicker(
    settings: NoiseSettings, mixture: Mixture, noise: Arma, whitened: _Whitened
) -> bool:
    if not settings.is_open:
        return settings.kind == "flicker"
    if mixture.deviance > mixture.deviance_if_white - _FLICKER_GAIN:
        return False
    cost = (len(noise.ar) - 1) * np.log(len(whitened.columns))
    return not noise.ar or bool(whitened.deviance + cost > mixture.deviance - _AR_GAIN)


def _whiten(noise: Arma, index: Array, columns: Array) -> _Whitened:
    white, log_determinant = decorrelate(noise, index, columns)
    triangle = np.asarray(np.linalg.qr(white, mode="r"))
    deviance = restricted_deviance(triangle.diagonal(), log_determinant, len(index))
    return _Whitened(white, triangle, float(deviance))


def _fit_mixture(sampling: Sampling, columns: Array) -> Mixture:
    """Each ratio counts by its likelihood, so the errors allow for how little is known of it."""
    noise = sampling.flicker
    count = len(columns)

    def factorised(indices: Array) -> tuple[Array, Array]:
        products, log_determinants = noise.products(columns, indices)
        factors = np.linalg.cholesky(products)
        return factors, restricted_deviance(np.diagonal(factors, 0, 1, 2), log_determinants, count)

    indices = np.arange(len(RATIOS))
    if not noise.is_cheap:
        coarse = indices[::4]
        factors, deviances = factorised(coarse)
        deviance_if_white = deviances[0]
        indices = indices[np.abs(indices - coarse[deviances.argmin()]) < 4]
    factors, deviances = factorised(indices)
    if noise.is_cheap:
        deviance_if_white = deviances[0]
    best = int(deviances.argmin())
    shares = _PRIOR[indices] * np.exp((deviances[best] - deviances) / 2)
    shares /= shares.sum()
    roots = np.linalg.inv(factors[:, :-1, :-1])
    each = np.einsum("rji,rj->ri", roots, factors[:, -1, :-1])
    variances = factors[:, -1, -1] ** 2 / (count - columns.shape[1] + 1)
    coefficients = shares @ each
    spread = each - coefficients
    scaled = (roots * np.sqrt(shares * variances)[:, None, None]).reshape(-1, len(coefficients))
    return Mixture(
        coefficients,
        scaled.T @ scaled + (shares * spread.T) @ spread,
        int(indices[best]),
        float(variances[best]),
        float(deviances[best]),
        float(deviance_if_white),
    )


def refined(model: Arma, index: Array, columns: Array) -> Arma:
    """By restricted likelihood, which allows for what the trend has absorbed.

    That matters where a series is short beside its memory; else the model stays. `index` is each
    sample's step, and `columns` are the design and, last, the residuals.
    """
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
