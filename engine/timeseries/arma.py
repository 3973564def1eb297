"""ARMA processes, and the conversions between coefficients, autocovariance and spectrum."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.checks import require_whole, require_within
from ..core.errors import InputError
from ..core.language import argument_name, tr
from .spectra import scipy_signal

_LONGEST_FILTER = 400


@dataclass(frozen=True)
class Arma:
    """An autoregressive moving-average process at equal steps.

    Parameters
    ----------
    ar : tuple of float, default ()
        The autoregressive coefficients, from lag 1.
    ma : tuple of float, default ()
        The moving average's coefficients, from lag 1.
    variance : float, default 1
        That of the white noise which drives the process, in the values' unit squared.

    Notes
    -----
    x[t] = Σ ar[k] x[t-1-k] + e[t] + Σ ma[k] e[t-1-k], where e is the white noise. Lags are in
    steps, and frequencies in cycles a step, from 0 to 0.5. Autocovariance and spectrum assume that
    the process is stationary.

    References
    ----------
    W.-D. Schuh (2016), Signalverarbeitung in der Physikalischen Geodäsie. University of Bonn.

    Examples
    --------
    >>> from isofield.engine import Arma
    >>> process = Arma(ar=(0.5,), variance=3.0)
    >>> print(process.autocovariance(3), process.spectrum([0.0]))
    [4. 2. 1.] [12.]
    >>> found = Arma.from_autocovariance([4, 2, 1], ar_order=1)
    >>> print(f"{found.ar[0]:.2f} {found.variance:.2f}")
    0.50 3.00
    """

    ar: tuple[float, ...] = ()
    ma: tuple[float, ...] = ()
    variance: float = 1.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "ar", _finite_numbers(self.ar, "ar"))
        object.__setattr__(self, "ma", _finite_numbers(self.ma, "ma"))
        require_within("variance", self.variance, 0)

    @classmethod
    def from_autocovariance(cls, values: ArrayLike, ar_order: int, ma_order: int = 0) -> Arma:
        """Find the process that has an autocovariance, by the Yule-Walker equations.

        Parameters
        ----------
        values : array_like
            From lag 0 to at least the sum of the orders.
        ar_order, ma_order : int
            How many coefficients of each kind to find. By default there is no moving average.

        Returns
        -------
        Arma
        """
        autocovariance = np.array(_finite_numbers(values, "values"))
        return cls(*_matching_parameters(autocovariance, ar_order, ma_order, "values"))

    @classmethod
    def from_spectrum(cls, density: ArrayLike, ar_order: int, ma_order: int = 0) -> Arma:
        """Find the process that has a spectrum.

        Parameters
        ----------
        density : array_like
            As `spectrum` gives it, at equal steps from frequency 0 to 0.5, both included.
        ar_order, ma_order : int
            How many coefficients of each kind to find. By default there is no moving average.

        Returns
        -------
        Arma
        """
        spectrum = _finite_numbers(density, "density")
        if len(spectrum) < 2:
            raise InputError(tr("`density` needs values at the frequencies 0 and 0.5 at least."))
        return cls(*_matching_parameters(np.fft.irfft(spectrum), ar_order, ma_order, "density"))

    def autocovariance(self, count: int) -> Array:
        """Compute the autocovariance at the first lags.

        Parameters
        ----------
        count : int
            How many lags, from 0.

        Returns
        -------
        ndarray
            In the values' unit squared. The first is the variance of the process.
        """
        require_whole("count", count, 0)
        count = int(count)
        ar_polynomial, ma_polynomial = polynomials(self)
        ma_terms = len(ma_polynomial)
        size = max(len(ar_polynomial), ma_terms)
        response = scipy_signal().lfilter(ma_polynomial, ar_polynomial, _impulse(ma_terms))
        right_side = np.zeros(size)
        right_side[:ma_terms] = np.correlate(ma_polynomial, response, "full")[ma_terms - 1 :]
        lags = np.arange(size)[:, None]
        system = np.zeros((size, size))
        np.add.at(system, (lags, np.abs(lags - np.arange(len(ar_polynomial)))), ar_polynomial)
        first = self.variance * np.linalg.solve(system, right_side)
        if count <= size:
            return np.asarray(first[:count])
        # Later lags follow the AR recursion. These inputs make it start with the first ones.
        inputs = np.append(np.convolve(ar_polynomial, first)[:size], np.zeros(count - size))
        return np.asarray(scipy_signal().lfilter([1.0], ar_polynomial, inputs))

    def spectrum(self, frequencies: ArrayLike) -> Array:
        """Compute the two-sided spectral density.

        Parameters
        ----------
        frequencies : array_like
            In cycles a step, from 0 to 0.5.

        Returns
        -------
        ndarray
            Its mean over all frequencies is the variance of the process.
        """
        ar_polynomial, ma_polynomial = polynomials(self)
        angles = 2 * np.pi * np.atleast_1d(np.asarray(frequencies, dtype=float))
        response = scipy_signal().freqz(ma_polynomial, ar_polynomial, angles)[1]
        return np.asarray(self.variance * np.abs(response) ** 2)


def yule_walker(autocovariance: Array, ar_order: int, ma_order: int) -> tuple[Array, Array, float]:
    """The AR and MA coefficients, and the white noise's variance."""
    ar = np.empty(0)
    if ar_order:
        lags = ma_order + np.arange(ar_order)
        system = autocovariance[np.abs(lags[:, None] - np.arange(ar_order))]
        ar = np.linalg.lstsq(system, autocovariance[lags + 1], rcond=None)[0]
    # The AR filter leaves a moving average. The roots of its autocovariance come in reciprocal
    # pairs, and those inside the unit circle give the invertible coefficients.
    taps = np.append(1.0, -ar)
    last_lag = ar_order + ma_order
    two_sided = autocovariance[np.abs(np.arange(-last_lag, last_lag + 1))]
    filtered = np.convolve(two_sided, np.correlate(taps, taps, "full"), "valid")
    roots = np.roots(filtered)
    inner_roots = roots[np.argsort(np.abs(roots))[:ma_order]]
    ma_polynomial = np.atleast_1d(np.poly(inner_roots).real)
    return ar, ma_polynomial[1:], float(filtered[ma_order] / (ma_polynomial @ ma_polynomial))


def polynomials(model: Arma) -> tuple[Array, Array]:
    """The AR and the MA polynomial in the lag operator."""
    return np.append(1.0, np.negative(model.ar)), np.append(1.0, model.ma)


def filter_taps(model: Arma) -> Array:
    """The decorrelation filter. With a moving average it is endless, so it is cut where tiny."""
    ar_polynomial, ma_polynomial = polynomials(model)
    if not model.ma:
        return ar_polynomial
    taps = scipy_signal().lfilter(ar_polynomial, ma_polynomial, _impulse(_LONGEST_FILTER))
    return np.asarray(taps[: np.flatnonzero(np.abs(taps) > 1e-11)[-1] + 1])


def from_reflections(reflections: Array) -> Array:
    """The AR coefficients of these partial autocorrelations: stationary if all are within ±1."""
    coefficients = np.empty(0)
    for reflection in reflections:
        coefficients = np.append(coefficients - reflection * coefficients[::-1], reflection)
    return coefficients


def to_reflections(coefficients: Array, largest: float) -> Array:
    """The inverse of `from_reflections`, held within ±`largest`."""
    reflections = []
    while len(coefficients):
        last = float(np.clip(coefficients[-1], -largest, largest))
        rest = coefficients[:-1]
        reflections.append(last)
        coefficients = (rest + last * rest[::-1]) / (1 - last**2)
    return np.array(reflections[::-1])


def _impulse(length: int) -> Array:
    return np.eye(1, length).ravel()


def _finite_numbers(values: ArrayLike, argument: str) -> tuple[float, ...]:
    try:
        numbers = np.asarray(values, dtype=float).ravel().tolist()
    except (TypeError, ValueError):
        numbers = [math.nan]
    if not all(map(math.isfinite, numbers)):
        message = tr("{argument} must hold finite numbers.")
        raise InputError(message.format(argument=argument_name(argument)), argument=argument)
    return tuple(numbers)


def _matching_parameters(
    autocovariance: Array, ar_order: int, ma_order: int, argument: str
) -> tuple[tuple[float, ...], tuple[float, ...], float]:
    """`yule_walker` for what a caller gave as `argument`."""
    require_whole("ar_order", ar_order, 0)
    require_whole("ma_order", ma_order, 0)
    if len(autocovariance) <= ar_order + ma_order:
        message = tr("These orders need lags 0 to {last}.").format(last=ar_order + ma_order)
        raise InputError(message, argument=argument)
    ar, ma, variance = yule_walker(autocovariance, int(ar_order), int(ma_order))
    # Rounding may take the variance of a process without noise just below 0.
    if variance < -1e-9 * abs(autocovariance[0]):
        message = tr(
            "No process of these orders matches {argument}: its variance would be below 0."
        )
        raise InputError(message.format(argument=argument_name(argument)), argument=argument)
    return tuple(ar), tuple(ma), max(variance, 0.0)
