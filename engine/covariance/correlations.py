"""The catalogue of correlation functions of h = distance / range.

The conventions are gstat's. For a finite function the range is its support.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Callable

import numpy as np
from scipy.special import j0, j1, jv

from ..core.arrays import Array
from ..core.errors import InputError
from .gaspari_cohn import GaspariCohn

Curve = Callable[[Array], Array]

DEFAULT_SHAPE = 0.5
_ANY_DIMENSION = 99


@dataclass(frozen=True)
class Correlation:
    """A function, its derivative over h, and its second derivative if that exists at h = 0.

    It is positive semidefinite in up to `dimensions` dimensions.
    """

    value: Curve
    slope_over_h: Curve
    curvature: Curve | None
    dimensions: int = _ANY_DIMENSION
    finite: bool = False


def _off_zero(h: Array) -> Array:
    return np.maximum(h, 1e-30)


def _finite(curve: Curve) -> Curve:
    return lambda h: np.where(h < 1, curve(np.minimum(h, 1.0)), 0.0)


def _compact(value: Curve, slope: Curve, curvature: Curve | None, dimensions: int) -> Correlation:
    curves = _finite(value), _finite(slope), curvature and _finite(curvature)
    return Correlation(*curves, dimensions, finite=True)


# The Sansò-Schuh functions: a paraboloid convolved with itself in the plane, and the negative
# Laplacian of that. Schuh (2016), equations 154 and 162 to 166, with r = 2h and R = 1.
def _root(h: Array) -> Array:
    return np.sqrt(1 - h * h)


def _sanso_schuh(h: Array) -> Array:
    algebraic = h * _root(h) * (1 + h**2 * 16 / 3 - h**4 * 4 / 3)
    return (algebraic + (1 - 6 * h**2) * np.arccos(h)) * 2 / np.pi


def _sanso_schuh_slope(h: Array) -> Array:
    return (h * _root(h) * (5 - 2 * h**2) - 3 * np.arccos(h)) * 8 / np.pi


def _sanso_schuh_curvature(h: Array) -> Array:
    return (h * _root(h) * (13 - 10 * h**2) - 3 * np.arccos(h)) * 8 / np.pi


def _jinc(order: int, h: Array) -> Array:
    h = _off_zero(h)
    return np.asarray((j1(h) if order == 1 else jv(order, h)) / h**order)


_CATALOGUE = {
    "exponential": Correlation(lambda h: np.exp(-h), lambda h: -np.exp(-h) / _off_zero(h), None),
    "gaussian": Correlation(
        lambda h: np.exp(-h * h),
        lambda h: -2 * np.exp(-h * h),
        lambda h: (4 * h * h - 2) * np.exp(-h * h),
    ),
    "spherical": _compact(
        lambda h: 1 - h * (1.5 - 0.5 * h * h), lambda h: 1.5 * (h * h - 1) / _off_zero(h), None, 3
    ),
    "matern32": Correlation(
        lambda h: (1 + h) * np.exp(-h), lambda h: -np.exp(-h), lambda h: (h - 1) * np.exp(-h)
    ),
    "matern52": Correlation(
        lambda h: (1 + h * (1 + h / 3)) * np.exp(-h),
        lambda h: -(1 + h) * np.exp(-h) / 3,
        lambda h: (h * h - h - 1) * np.exp(-h) / 3,
    ),
    "wendland": _compact(
        lambda h: (1 - h) ** 4 * (1 + 4 * h),
        lambda h: -20 * (1 - h) ** 3,
        lambda h: 20 * (1 - h) ** 2 * (4 * h - 1),
        3,
    ),
    "sansoschuh": _compact(_sanso_schuh, _sanso_schuh_slope, _sanso_schuh_curvature, 2),
    "sansoschuh2": _compact(
        lambda h: (np.arccos(h) - h * _root(h) * (3 - 2 * h * h)) * 2 / np.pi,
        lambda h: _root(h) * (2 * h * h - 1) * 8 / np.pi / _off_zero(h),
        None,
        2,
    ),
    "besselj0": Correlation(j0, lambda h: -_jinc(1, h), lambda h: _jinc(1, h) - j0(h), 2),
    "besselj1": Correlation(
        lambda h: 2 * _jinc(1, h),
        lambda h: -2 * _jinc(2, h),
        lambda h: 6 * _jinc(2, h) - 2 * _jinc(1, h),
        4,
    ),
}

NAMES = (*_CATALOGUE, "gasparicohn")


@lru_cache(maxsize=64)
def correlation(name: str, shape: float = DEFAULT_SHAPE) -> Correlation:
    if name == "gasparicohn":
        pieces = GaspariCohn(shape)
        return _compact(pieces.value, pieces.slope_over_h, pieces.curvature, 3)
    if name not in _CATALOGUE:
        raise InputError(f"There is no covariance model '{name}'. Choose from {', '.join(NAMES)}.")
    return _CATALOGUE[name]
