"""The catalogue of correlation functions of h = distance / range.

The conventions are gstat's. For a finite function the range is its support.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Callable, Literal, get_args

import numpy as np
from scipy.special import j0, j1, jv

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from .gaspari_cohn import GaspariCohn

Curve = Callable[[Array], Array]

CorrelationName = Literal[
    "exponential",
    "gaussian",
    "spherical",
    "matern32",
    "matern52",
    "wendland",
    "sansoschuh",
    "sansoschuh2",
    "besselj0",
    "besselj1",
    "gasparicohn",
]
CORRELATIONS: tuple[CorrelationName, ...] = get_args(CorrelationName)

DEFAULT_SHAPE = 0.5
_ANY_DIMENSION = 99


@dataclass(frozen=True)
class Correlation:
    """A function, its derivative over h, and its second derivative if that exists at h = 0.

    It is positive semidefinite in up to `dimensions` dimensions. A `finite` one is 0 from h = 1 on.
    """

    value: Curve
    slope_over_h: Curve
    curvature: Curve | None
    dimensions: int = _ANY_DIMENSION
    finite: bool = False


def _nonzero(h: Array) -> Array:
    return np.maximum(h, 1e-30)


def _zero_beyond_support(curve: Curve) -> Curve:
    return lambda h: np.where(h < 1, curve(np.minimum(h, 1.0)), 0.0)


def _finite(
    value: Curve, slope_over_h: Curve, curvature: Curve | None, dimensions: int
) -> Correlation:
    """From formulas that hold for 0 <= h <= 1."""
    return Correlation(
        value=_zero_beyond_support(value),
        slope_over_h=_zero_beyond_support(slope_over_h),
        curvature=None if curvature is None else _zero_beyond_support(curvature),
        dimensions=dimensions,
        finite=True,
    )


# The Sansò-Schuh functions: a paraboloid convolved with itself in the plane, and the negative
# Laplacian of that. Schuh (2016), equations 154 and 162 to 166, with r = 2h and R = 1.
def _sine_of_arccos(h: Array) -> Array:
    return np.sqrt(1 - h * h)


def _sanso_schuh(h: Array) -> Array:
    algebraic = h * _sine_of_arccos(h) * (1 + h**2 * 16 / 3 - h**4 * 4 / 3)
    return (algebraic + (1 - 6 * h**2) * np.arccos(h)) * 2 / np.pi


def _sanso_schuh_slope(h: Array) -> Array:
    return (h * _sine_of_arccos(h) * (5 - 2 * h**2) - 3 * np.arccos(h)) * 8 / np.pi


def _sanso_schuh_curvature(h: Array) -> Array:
    return (h * _sine_of_arccos(h) * (13 - 10 * h**2) - 3 * np.arccos(h)) * 8 / np.pi


def _jinc(order: int, h: Array) -> Array:
    """The Bessel function of that order, over h to the same power."""
    h = _nonzero(h)
    return np.asarray((j1(h) if order == 1 else jv(order, h)) / h**order)


_CATALOGUE: dict[str, Correlation] = {
    "exponential": Correlation(
        value=lambda h: np.exp(-h),
        slope_over_h=lambda h: -np.exp(-h) / _nonzero(h),
        curvature=None,
    ),
    "gaussian": Correlation(
        value=lambda h: np.exp(-h * h),
        slope_over_h=lambda h: -2 * np.exp(-h * h),
        curvature=lambda h: (4 * h * h - 2) * np.exp(-h * h),
    ),
    "spherical": _finite(
        value=lambda h: 1 - h * (1.5 - 0.5 * h * h),
        slope_over_h=lambda h: 1.5 * (h * h - 1) / _nonzero(h),
        curvature=None,
        dimensions=3,
    ),
    "matern32": Correlation(
        value=lambda h: (1 + h) * np.exp(-h),
        slope_over_h=lambda h: -np.exp(-h),
        curvature=lambda h: (h - 1) * np.exp(-h),
    ),
    "matern52": Correlation(
        value=lambda h: (1 + h * (1 + h / 3)) * np.exp(-h),
        slope_over_h=lambda h: -(1 + h) * np.exp(-h) / 3,
        curvature=lambda h: (h * h - h - 1) * np.exp(-h) / 3,
    ),
    "wendland": _finite(
        value=lambda h: (1 - h) ** 4 * (1 + 4 * h),
        slope_over_h=lambda h: -20 * (1 - h) ** 3,
        curvature=lambda h: 20 * (1 - h) ** 2 * (4 * h - 1),
        dimensions=3,
    ),
    "sansoschuh": _finite(_sanso_schuh, _sanso_schuh_slope, _sanso_schuh_curvature, dimensions=2),
    "sansoschuh2": _finite(
        value=lambda h: (np.arccos(h) - h * _sine_of_arccos(h) * (3 - 2 * h * h)) * 2 / np.pi,
        slope_over_h=lambda h: _sine_of_arccos(h) * (2 * h * h - 1) * 8 / np.pi / _nonzero(h),
        curvature=None,
        dimensions=2,
    ),
    "besselj0": Correlation(
        value=j0,
        slope_over_h=lambda h: -_jinc(1, h),
        curvature=lambda h: _jinc(1, h) - j0(h),
        dimensions=2,
    ),
    "besselj1": Correlation(
        value=lambda h: 2 * _jinc(1, h),
        slope_over_h=lambda h: -2 * _jinc(2, h),
        curvature=lambda h: 6 * _jinc(2, h) - 2 * _jinc(1, h),
        dimensions=4,
    ),
}


@lru_cache(maxsize=64)
def correlation(name: str, shape: float = DEFAULT_SHAPE) -> Correlation:
    """The function of that name. Only "gasparicohn" has a `shape`."""
    if name == "gasparicohn":
        pieces = GaspariCohn(shape)
        return _finite(pieces.value, pieces.slope_over_h, pieces.curvature, dimensions=3)
    if name not in _CATALOGUE:
        message = tr("There is no covariance model '{name}'. Choose from {choices}.")
        raise InputError(
            message.format(name=name, choices=", ".join(CORRELATIONS)), argument="name"
        )
    return _CATALOGUE[name]
