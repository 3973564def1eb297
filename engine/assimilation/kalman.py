"""The reduced-rank square-root Kalman filter (Flemming 2003, 2.5.8), for any model.

The state's error covariance is S S'. A forecast runs the model on the state plus each column of S,
and appends the noise's columns. With Y = HS and C = YY' + R = LL', the update is Andrews's:

    state += SY' C⁻¹ innovation,   S -= SY' L'⁻¹ (L + √R)⁻¹ Y.

Then the leading modes are kept. The variance of the others stays as an error of each element on
its own, so that truncation does not make the filter too sure of itself.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Callable, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, sparse
from scipy.spatial.distance import cdist

from ..core.arrays import Array, Sparse
from ..core.errors import InputError, require_choice
from ..core.progress import NO_PROGRESS, Progress
from ..covariance.correlations import correlation
from ..linalg.products import less_square, product

METHODS = ("rrsqrt", "oi")
# Of what cycled optimal interpolation knows of its forecast's variance, so much is new each step.
_LEARNING_RATE = 0.05


class State(NamedTuple):
    """The error covariance is `root` times its transpose, plus `leftover` on the diagonal."""

    mean: Array
    root: Array
    leftover: Array

    @property
    def variance(self) -> Array:
        return np.einsum("ij,ij->i", self.root, self.root) + self.leftover

    def read(self, operator: Any) -> tuple[Array, Array]:
        """What the rows of a dense or sparse `operator` make of the state, and its variance."""
        if sparse.issparse(operator):
            modes, leftover = operator @ self.root, operator.power(2) @ self.leftover
            return operator @ self.mean, np.einsum("ij,ij->i", modes, modes) + leftover
        modes = product(operator, np.column_stack([self.mean, self.root]))
        leftover = product(operator**2, self.leftover) if self.leftover.any() else 0.0
        return modes[:, 0], np.einsum("ij,ij->i", modes[:, 1:], modes[:, 1:]) + leftover


class FilterStep(NamedTuple):
    """`innovations` are observed less forecast. `normalised` are they whitened, of variance 1 if
    the filter's errors hold. `left_out` and `left_out_variance` are each measurement as this
    step's others give it, noise included. `log_determinant` is that of the innovations' covariance.
    """

    forecast: State
    analysis: State
    innovations: Array
    normalised: Array
    left_out: Array
    left_out_variance: Array
    log_determinant: float


@dataclass(frozen=True)
class KalmanFilter:
    """`modes` of the error are kept; None keeps all. Covariances are tapered to 0 at `radius`.

    `method` "oi" is cycled optimal interpolation: the forecast's covariance is the noise's, scaled
    to the innovations, and is not carried on.
    """

    modes: int | None = None
    radius: float | None = None
    method: str = "rrsqrt"

    def __post_init__(self) -> None:
        require_choice("FILTER", self.method, METHODS)
        if self.modes is not None and self.modes < 1:
            raise InputError(f"MODES must be 1 or more, not {self.modes}.")
        if self.radius is not None and not self.radius > 0:
            raise InputError(f"LOCALISATION must be above 0, not {self.radius:g}.")

    def run(
        self,
        model: Callable[[Array, int], Array],
        start: ArrayLike,
        start_root: ArrayLike,
        noise: Callable[[Array, int], Array],
        measurements: Iterable[tuple[Any, ArrayLike, ArrayLike]],
        *,
        positions: ArrayLike | None = None,
        progress: Progress = NO_PROGRESS,
    ) -> Iterator[FilterStep]:
        """A step for each of `measurements`: an operator on the state, values and their variances.

        `start` and the root of its covariance are the first forecast. `model(states, step)` takes
        each column of a matrix on to `step`, and `noise(state, step)` is the root of what that
        adds to the covariance. A `radius` needs the `positions` of the state's elements.
        """
        mean = np.asarray(start, dtype=float)
        state = State(mean, np.asarray(start_root, dtype=float).reshape(len(mean), -1), 0 * mean)
        taper, scale = _Taper(self.radius, positions), 1.0
        for step, (operator, values, variances) in enumerate(measurements):
            progress.check()
            if step:
                state = self._forecast(state, model, noise, step, scale)
            operator, values = sparse.csr_matrix(operator), np.asarray(values, dtype=float)
            result = _update(state, operator, values, variances + 0 * values, taper)
            if step and len(values) and self.method == "oi":
                surprise = np.clip(np.mean(result.normalised**2), 0.2, 5.0)
                scale *= 1 + max(_LEARNING_RATE, 1 / (step + 1)) * (surprise - 1)
            state = result.analysis
            yield result

    def _forecast(
        self,
        state: State,
        model: Callable[[Array, int], Array],
        noise: Callable[[Array, int], Array],
        step: int,
        scale: float,
    ) -> State:
        root = state.root if self.method == "rrsqrt" else state.root[:, :0]
        states = np.column_stack([state.mean, state.mean[:, None] + root])
        moved = np.asarray(model(states, step), dtype=float)
        if moved.shape != states.shape or not np.isfinite(moved).all():
            raise InputError(
                f"At step {step} the model did not give a finite column for each state."
            )
        mean, modes = moved[:, 0].copy(), moved[:, 1:] - moved[:, :1]
        added = np.sqrt(scale) * np.reshape(noise(mean, step), (len(mean), -1))
        if self.method == "oi":
            return State(mean, added, 0 * mean)
        # What is left over fades as the weaker modes do.
        weaker = slice(root.shape[1] // 2, None)
        fading = min(np.sum(modes[:, weaker] ** 2) / (np.sum(root[:, weaker] ** 2) + 1e-300), 1.0)
        return _reduced(State(mean, np.hstack([modes, added]), fading * state.leftover), self.modes)


def _reduced(state: State, modes: int | None) -> State:
    root, (size, columns) = state.root, state.root.shape
    if columns <= min(modes or size, size):
        return state
    if modes is None or modes >= size:
        covariance = -less_square(np.zeros((size, size)), root)
        try:
            return state._replace(root=linalg.cholesky(covariance, lower=True, check_finite=False))
        except np.linalg.LinAlgError:
            modes = size
    if size < columns:
        values, vectors = linalg.eigh(product(root, root.T), check_finite=False)
        kept = vectors[:, : -modes - 1 : -1] * np.sqrt(values[: -modes - 1 : -1].clip(0))
    else:
        kept = product(
            root, linalg.eigh(product(root.T, root), check_finite=False)[1][:, : -modes - 1 : -1]
        )
    lost = np.einsum("ij,ij->i", root, root) - np.einsum("ij,ij->i", kept, kept)
    return State(state.mean, kept, state.leftover + np.maximum(lost, 0.0) * (modes < size))


class _Taper:
    """Gaspari and Cohn's function of distance. A station's column is worked out once."""

    def __init__(self, radius: float | None, positions: ArrayLike | None) -> None:
        if radius is not None and positions is None:
            raise InputError("Localisation needs the positions of the state's elements.")
        self._scaled = None if radius is None else np.vstack(np.asarray(positions) / radius)
        self._rows: dict[bytes, Array] = {}

    def apply(self, operator: Sparse, cross: Array, among: Array) -> None:
        """To the measurements' covariances with the state, a row each, and among themselves."""
        if self._scaled is None:
            return
        function, weights = correlation("gasparicohn").value, abs(operator)
        places = weights @ self._scaled / np.maximum(np.asarray(weights.sum(axis=1)), 1e-300)
        among *= function(cdist(places, places))
        if len(self._rows) * len(self._scaled) > 1e8:
            self._rows.clear()
        for row, place in zip(cross, places):
            if place.tobytes() not in self._rows:
                self._rows[place.tobytes()] = function(cdist([place], self._scaled)[0])
            row *= self._rows[place.tobytes()]


def _update(
    state: State, operator: Sparse, values: Array, variances: Array, taper: _Taper
) -> FilterStep:
    innovations = values - operator @ state.mean
    if not len(values):
        return FilterStep(state, state, innovations, innovations, values, values, 0.0)
    seen = operator @ state.root
    noise = variances + operator.power(2) @ state.leftover
    cross, among = product(seen, state.root.T), product(seen, seen.T)
    taper.apply(operator, cross, among)
    noise = noise + 1e-13 * (np.diag(among) + np.mean(np.diag(among))) + 1e-300
    factor = linalg.cholesky(among + np.diag(noise), lower=True, check_finite=False)
    whitener = linalg.lapack.dtrtri(factor, lower=True)[0]
    normalised = product(whitener, innovations)
    shrunk = linalg.solve_triangular(
        factor + np.diag(np.sqrt(noise)), seen, lower=True, check_finite=False
    )
    weights = product(whitener.T, np.column_stack([normalised, shrunk]))
    changes = product(cross.T, weights)
    analysis = State(state.mean + changes[:, 0], state.root - changes[:, 1:], state.leftover)
    variance = 1 / np.einsum("ij,ij->j", whitener, whitener)
    left_out, logarithm = values - weights[:, 0] * variance, 2 * np.log(np.diag(factor)).sum()
    return FilterStep(state, analysis, innovations, normalised, left_out, variance, logarithm)
