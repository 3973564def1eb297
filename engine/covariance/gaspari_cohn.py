"""The Gaspari-Cohn function for any shape parameter, derived from its definition.

It is the self-convolution in space of a profile g that falls linearly from 1 at the centre to
`shape` at a quarter of the support, and on to 0 at half of it (Schuh 2016, equation 152). For
radial functions, with G(t) the integral of s g(s) up to t,

    h (g * g)(h) = 2 pi * integral of s g(s) (G(h + s) - G(|h - s|)) ds.

On each quarter of the support this is a polynomial of degree six, so seven exact quadratures
determine it.
"""

from __future__ import annotations

import numpy as np
from numpy.polynomial import Polynomial
from numpy.polynomial.legendre import leggauss

from ..core.arrays import Array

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
    """The function and its derivatives for 0 <= h <= 1."""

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
