"""ARMA processes, and Schuh's magic square: coefficients, autocovariance and spectrum."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, signal

from ..core.arrays import Array
from ..core.errors import InputError

_LONGEST_MEMORY = 400


@dataclass(frozen=True)
class Arma:
    """x[t] = Σ ar[k] x[t-1-k] + e[t] + Σ ma[k] e[t-1-k], where white noise e has `variance`.

    Lags are in steps, and frequencies in cycles a step, from 0 to 0.5.
    """

    ar: tuple[float, ...] = ()
    ma: tuple[float, ...] = ()
    variance: float = 1.0

    @classmethod
    def from_autocovariance(cls, values: ArrayLike, ar_order: int, ma_order: int = 0) -> Arma:
        """By the Yule-Walker equations, from lag 0 to at least the sum of the orders."""
        values = np.asarray(values, dtype=float)
        if len(values) <= ar_order + ma_order:
            raise InputError(f"These orders need lags 0 to {ar_order + ma_order}.")
        lags = ma_order + np.arange(ar_order)
        among = values[np.abs(lags[:, None] - np.arange(ar_order))]
        ar = np.linalg.lstsq(among, values[lags + 1], rcond=None)[0] if ar_order else np.empty(0)
        # What the AR filter leaves is a moving average, whose spectrum has its roots in pairs.
        taps, reach = np.append(1.0, -ar), ar_order + ma_order
        both_ways = values[np.abs(np.arange(-reach, reach + 1))]
        left = np.convolve(both_ways, np.correlate(taps, taps, "full"), "valid")
        roots = np.roots(left)
        ma = np.atleast_1d(np.poly(roots[np.argsort(np.abs(roots))[:ma_order]]).real)
        return cls(tuple(ar.tolist()), tuple(ma[1:].tolist()), float(left[ma_order] / (ma @ ma)))

    @classmethod
    def from_spectrum(cls, density: ArrayLike, ar_order: int, ma_order: int = 0) -> Arma:
        """From its values at equal steps from 0 to 0.5, both included."""
        return cls.from_autocovariance(np.fft.irfft(density), ar_order, ma_order)

    def autocovariance(self, count: int) -> Array:
        """At the first `count` lags, from 0."""
        left, right = polynomials(self)
        size = max(len(left), len(right))
        response = signal.lfilter(right, left, np.eye(1, len(right))[0])
        forcing, system = np.zeros(size), np.zeros((size, size))
        forcing[: len(right)] = np.correlate(right, response, "full")[len(right) - 1 :]
        lags = np.arange(size)
        np.add.at(system, (lags[:, None], np.abs(lags[:, None] - np.arange(len(left)))), left)
        first = self.variance * linalg.solve(system, forcing, check_finite=False)
        if count <= size:
            return np.asarray(first[:count])
        # Later lags follow the AR recursion, which these inputs start off on the first ones.
        inputs = np.append(np.convolve(left, first)[:size], np.zeros(count - size))
        return np.asarray(signal.lfilter([1.0], left, inputs))

    def spectrum(self, frequencies: ArrayLike) -> Array:
        """The two-sided density, whose mean over all frequencies is the process's variance."""
        left, right = polynomials(self)
        turns = 2 * np.pi * np.atleast_1d(np.asarray(frequencies, dtype=float))
        return np.asarray(self.variance * np.abs(signal.freqz(right, left, turns)[1]) ** 2)


def polynomials(model: Arma) -> tuple[Array, Array]:
    """In the lag operator, on the side of the process and on that of the noise."""
    return np.append(1.0, np.negative(model.ar)), np.append(1.0, model.ma)


def filter_taps(model: Arma) -> Array:
    """The decorrelation filter. With a moving average it ends where its taps are rounding."""
    left, right = polynomials(model)
    if not model.ma:
        return left
    taps = signal.lfilter(left, right, np.eye(1, _LONGEST_MEMORY)[0])
    return np.asarray(taps[: np.flatnonzero(np.abs(taps) > 1e-11)[-1] + 1])


def from_reflections(reflections: Array) -> Array:
    """The AR coefficients of these partial autocorrelations: stationary if all are within ±1."""
    coefficients = np.empty(0)
    for each in reflections:
        coefficients = np.append(coefficients - each * coefficients[::-1], each)
    return coefficients


def to_reflections(coefficients: Array, largest: float) -> Array:
    """The inverse, held within ±`largest`."""
    reflections = []
    while len(coefficients):
        last, rest = float(np.clip(coefficients[-1], -largest, largest)), coefficients[:-1]
        reflections.append(last)
        coefficients = (rest + last * rest[::-1]) / (1 - last**2)
    return np.array(reflections[::-1])
