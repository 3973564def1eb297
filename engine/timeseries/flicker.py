"""White plus flicker noise, at any times and for a range of mixtures.

Flicker noise has the same variance in every octave. So it is a sum of exponentially correlated
processes of equal variance, whose times rise by a constant factor. With their correlations K, the
covariance is I + ratio × ΣK, times the white noise's variance.
"""

from __future__ import annotations

from functools import cached_property
from typing import Protocol

import numpy as np
from scipy import linalg

from ..core.arrays import Array

# From no flicker at all to hardly any white noise.
RATIOS = np.append(0.0, np.logspace(-3.5, 1.5, 31))
_FACTOR = 5.0
_MOST_DIAGONALISED = 400
_STEPS_SOLVED = 48


def correlation_times(steps: Array) -> Array:
    """From under one step to beyond the span of the series, in steps."""
    count = int(np.ceil(np.log(2 * np.ptp(steps) + 2) / np.log(_FACTOR))) + 1
    return np.asarray(0.5 * _FACTOR ** np.arange(count))


def flicker_amplitude(variance_of_each: float, step_days: float) -> float:
    """As GNSS literature has it: in the values' unit over the fourth root of a year."""
    per_step = np.pi * variance_of_each / np.log(_FACTOR)
    return float(np.sqrt(per_step) * (365.25 / step_days) ** 0.25)


class FlickerNoise(Protocol):
    """C is the covariance for an index of `RATIOS`. If it `is_cheap`, all cost as much as one."""

    is_cheap: bool

    def products(self, columns: Array, indices: Array) -> tuple[Array, Array]:
        """For each index: columns' C⁻¹ columns, and the log-determinant of C."""

    def solve(self, columns: Array, index: int) -> Array:
        """C⁻¹ columns."""

    def step_weights(self, design: Array, index: int) -> Array:
        """For a step at each sample: the inverse of its size's variance, beside the design."""


def flicker_noise(steps: Array) -> FlickerNoise:
    """`steps` are the samples' rising times, in usual steps."""
    return _Diagonalised(steps) if len(steps) <= _MOST_DIAGONALISED else _Banded(steps)


def tail_sums(columns: Array) -> Array:
    """The products of columns with a step at each sample."""
    return np.asarray(np.cumsum(columns[::-1], axis=0)[::-1])


def _less_design(own: Array, with_design: Array, design_products: Array) -> Array:
    explained = np.einsum("ij,ij->i", with_design @ np.linalg.inv(design_products), with_design)
    return np.asarray(np.maximum(own - explained, 1e-9 * own))


class _Diagonalised:
    """The eigenvectors of ΣK serve every ratio, and every station with the same times."""

    is_cheap = True

    def __init__(self, steps: Array) -> None:
        lags = np.abs(steps[:, None] - steps)
        flicker = sum(np.exp(-lags / time) for time in correlation_times(steps))
        eigenvalues, self._vectors = np.linalg.eigh(flicker)
        self._weights = 1 / (1 + np.outer(RATIOS, eigenvalues))
        self._log_determinants = -np.log(self._weights).sum(axis=1)

    def products(self, columns: Array, indices: Array) -> tuple[Array, Array]:
        turned = self._vectors.T @ columns
        size = turned.shape[1]
        pairs = (turned[:, :, None] * turned[:, None, :]).reshape(len(turned), -1)
        products = (self._weights[indices] @ pairs).reshape(-1, size, size)
        return products, self._log_determinants[indices]

    def solve(self, columns: Array, index: int) -> Array:
        weights = self._weights[index][:, None]
        return np.asarray(self._vectors @ (weights * (self._vectors.T @ columns)))

    def step_weights(self, design: Array, index: int) -> Array:
        solved = self.solve(design, index)
        return _less_design(self._own_step_weights[index], tail_sums(solved), design.T @ solved)

    @cached_property
    def _own_step_weights(self) -> Array:
        return np.asarray(self._weights @ (tail_sums(self._vectors) ** 2).T)


class _Banded:
    """Each process is Markov, so the precision of all their states, in order of time, is a band."""

    is_cheap = False

    def __init__(self, steps: Array) -> None:
        times = correlation_times(steps)
        self._states = len(times)
        self._gaps = np.diff(steps)
        kept = np.exp(-self._gaps[:, None] / times)
        fresh = -np.expm1(-2 * self._gaps[:, None] / times)
        self._diagonal = np.vstack([np.ones(len(times)), 1 / fresh])
        self._diagonal[:-1] += kept**2 / fresh
        self._coupling = -kept / fresh
        self._log_determinant = float(np.log(fresh).sum())

    def products(self, columns: Array, indices: Array) -> tuple[Array, Array]:
        solutions = [self._solve(columns, RATIOS[index]) for index in indices]
        products = np.array([columns.T @ solved for solved, _ in solutions])
        return products, np.array([log_determinant for _, log_determinant in solutions])

    def solve(self, columns: Array, index: int) -> Array:
        return self._solve(columns, RATIOS[index])[0]

    def step_weights(self, design: Array, index: int) -> Array:
        """A step's own weight changes slowly, but for the ends and for gaps, so few are solved."""
        count = len(design)
        from_end = np.geomspace(1, count / 2, _STEPS_SOLVED // 3).astype(int)
        widest = np.argsort(-self._gaps)[: _STEPS_SOLVED // 3]
        after_gaps = widest[self._gaps[widest] > 1.5] + 1
        plain = np.setdiff1d(np.append(from_end, count - from_end), after_gaps)
        places = np.append(plain, after_gaps)
        steps = (np.arange(count)[:, None] >= places).astype(float)
        solved = self.solve(np.column_stack([design, steps]), index)
        of_design, of_steps = np.split(solved, [design.shape[1]], axis=1)
        own = np.einsum("ij,ij->j", steps, of_steps)
        known = _less_design(own, steps.T @ of_design, design.T @ of_design)
        weights = np.interp(np.arange(count), plain, known[: len(plain)])
        weights[after_gaps] = known[len(plain) :]
        return np.asarray(weights)

    def _solve(self, columns: Array, ratio: float) -> tuple[Array, float]:
        """With the log-determinant, by Woodbury's identity."""
        if not ratio:
            return columns, 0.0
        states = self._states
        band = np.zeros((states + 1, *self._diagonal.shape))
        for offset in range(states):
            band[offset, :, : states - offset] = 1.0
        band[0] += self._diagonal / ratio
        band[states, :-1] = self._coupling / ratio
        factor = linalg.cholesky_banded(band.reshape(states + 1, -1), lower=True)
        right = np.asfortranarray(columns.repeat(states, axis=0))
        solved = linalg.cho_solve_banded((factor, True), right, True, check_finite=False)
        flicker = solved.T.reshape(-1, len(columns), states).sum(axis=2).T
        of_states = self._log_determinant + self._diagonal.size * np.log(ratio)
        return columns - flicker, float(2 * np.log(factor[0]).sum() + of_states)
