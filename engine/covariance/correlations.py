"""The catalogue of correlation functions of h = distance / range.

The conventions are gstat's. For a finite function the range is its support.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Callable, Literal, get_args

import numpy as np
from numpy.polynomial import Polynomial
from numpy.polynomial.legendre import leggauss
from scipy.special import j0, j1, jv

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr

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
_KNOTS = np.array([0.0, 0.25, 0.5])
_NODES, _WEIGHTS = leggauss(4)


def _quadrature(edges: Array) -> tuple[Array, Array]:
    """Nodes and weights, exact for polynomials up to degree seven between the edges."""
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + _NODES)).ravel(), (half * _WEIGHTS).ravel()


def _convolution(h: float, shape: float) -> float:
    """The profile's self-convolution at `h`, up to a constant factor."""

    def weighted_profile(radii: Array) -> Array:
        return np.asarray(radii * np.interp(radii, _KNOTS, [1.0, shape, 0.0]))

    def integral_to(radius: float) -> float:
        radii, weights = _quadrature(np.minimum(_KNOTS, radius))
        return float(weights @ weighted_profile(radii))

    kinks = np.concatenate([_KNOTS, _KNOTS - h, h - _KNOTS, h + _KNOTS])
    radii, weights = _quadrature(np.unique(np.clip(kinks, 0.0, 0.5)))
    shells = np.array([integral_to(h + radius) - integral_to(abs(h - radius)) for radius in radii])
    return float(weights @ (weighted_profile(radii) * shells)) / h


class GaspariCohn:
    """The function and its derivatives for 0 <= h <= 1, for any shape, from its definition.

    It is the self-convolution in space of a profile g that falls linearly from 1 at the centre to
    `shape` at a quarter of the support, and on to 0 at half of it (Schuh 2016, equation 152). For
    radial functions, with G(t) the integral of s g(s) up to t,

        h (g * g)(h) = 2 pi * integral of s g(s) (G(h + s) - G(|h - s|)) ds.

    On each quarter of the support this is a polynomial of degree six, so seven exact quadratures
    determine it.
    """

    def __init__(self, shape: float) -> None:
        # Seven Chebyshev nodes in the first quarter.
        nodes = (1 + np.cos(np.pi * (np.arange(7) + 0.5) / 7)) / 8
        quarters = [nodes + start for start in (0.0, 0.25, 0.5, 0.75)]
        values = [np.array([_convolution(h, shape) for h in quarter]) for quarter in quarters]
        # The first piece is written without the division by h, which would be 0 / 0.
        powers = np.array([0, 2, 3, 4, 5])
        fitted = np.linalg.lstsq(nodes[:, None] ** powers, values[0], rcond=None)[0]
        self._first_piece = Polynomial(np.insert(fitted / fitted[0], 1, 0.0))
        self._pieces_times_h = [
            Polynomial.fit(h, h * value / fitted[0], 6)
            for h, value in zip(quarters[1:], values[1:])
        ]

    def value(self, h: Array) -> Array:
        return self._piecewise(h, self._first_piece, order=0)

    def slope_over_h(self, h: Array) -> Array:
        first = Polynomial(self._first_piece.deriv().coef[1:])
        return self._piecewise(h, first, order=1) / np.where(h < 0.25, 1.0, h)

    def curvature(self, h: Array) -> Array:
        return self._piecewise(h, self._first_piece.deriv(2), order=2)

    def _piecewise(self, h: Array, first: Polynomial, order: int) -> Array:
        """`first` in the first quarter, and the derivative of that order in the others."""
        result = np.array(first(h))
        for quarter, times_h in enumerate(self._pieces_times_h, start=1):
            inside = (h >= quarter / 4) & (h <= (quarter + 1) / 4)
            at = h[inside]
            derivative = times_h(at) / at
            for taken in range(1, order + 1):
                derivative = (times_h.deriv(taken)(at) - taken * derivative) / at
            result[inside] = derivative
        return result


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
