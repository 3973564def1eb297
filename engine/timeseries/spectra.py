"""The autocovariance and the spectrum of a series that has gaps."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import numpy as np

from ..core.arrays import Array

_MOST_STEPS_IN_SPECTRUM = 2**21


def at_every_step(step_index: Array, values: Array) -> tuple[Array, Array]:
    """The values with 0 in their gaps, and 1 or 0 for whether each step has one."""
    kept = step_index < _MOST_STEPS_IN_SPECTRUM
    steps = step_index[kept]
    filled = np.zeros(steps[-1] + 1)
    filled[steps] = values[kept]
    present = np.zeros(steps[-1] + 1)
    present[steps] = 1.0
    return filled, present


def autocovariance(filled: Array, present: Array, lags: int) -> Array:
    """Over the pairs that exist."""
    from_lag_0 = slice(len(filled) - 1, len(filled) - 1 + lags)
    sums = scipy_signal().correlate(filled, filled)[from_lag_0]
    pairs = scipy_signal().correlate(present, present)[from_lag_0]
    return np.asarray(sums / np.where(pairs > 0.5, pairs, np.nan))


def welch_spectrum(filled: Array, present: Array) -> tuple[Array, Array]:
    """Frequencies and the two-sided density, scaled up for the gaps."""
    segment = min(max(len(filled) // 3, 8), 1024, len(filled))
    frequencies, density = scipy_signal().welch(filled, nperseg=segment, detrend=False)
    return frequencies[1:-1], density[1:-1] / 2 / present.mean()


def scipy_signal() -> Any:
    """Few runs need it, and its import would slow the start of all."""
    return import_module("scipy.signal")
