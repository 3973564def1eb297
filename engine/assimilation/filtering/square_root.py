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
from typing import Callable, Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg
from scipy.spatial.distance import cdist

from ...core.arrays import Array, Sparse
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...covariance.correlations import correlation
from ...linalg.products import less_square, product
from .refitting import CovarianceRefit

FilterMethod = Literal["rrsqrt", "oi"]
METHODS: tuple[FilterMethod, ...] = get_args(FilterMethod)
# Takes states, or the forecast's mean, and the number of the step to be forecast.
StepFunction = Callable[[Array, int], ArrayLike]

_MOST_CACHED_WEIGHTS = 100_000_000


class FilterState(NamedTuple):
    """A forecast or an analysis of the state, from `KalmanFilter.run`.

    Attributes
    ----------
    mean : ndarray
        The estimate of each element.
    root : ndarray
        Elements by modes. The error covariance is ``root @ root.T``, plus `truncated_variance` on
        its diagonal.
    truncated_variance : ndarray
        Each element's variance in the modes that were dropped.

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    >>> from isofield.engine import KalmanFilter
    >>> (step,) = KalmanFilter().run(
    ...     model=lambda states, step: states,
    ...     start=[10.0],
    ...     start_root=[1.0],
    ...     noise=lambda state, step: [0.0],
    ...     measurements=[([[1.0]], [14.0], [1.0])],
    ... )
    >>> print(step.forecast.variance.tolist(), step.analysis.variance.round(3).tolist())
    [1.0] [0.5]
    """

    mean: Array
    root: Array
    truncated_variance: Array

    @property
    def variance(self) -> Array:
        """The variance of each element's error."""
        return np.asarray(_row_squares(self.root) + self.truncated_variance)


class FilterStep(NamedTuple):
    """One forecast and its update, from `KalmanFilter.run`.

    Attributes
    ----------
    forecast, analysis : FilterState
        The state before and after this step's measurements.
    innovations : ndarray
        Each measurement less its forecast.
    normalised : ndarray
        The innovations, whitened. Their variance is 1 if the filter's errors are right.
    left_out, left_out_variance : ndarray
        Each measurement as the forecast and this step's other measurements give it, and the
        variance of the difference.
    log_determinant : float
        Of the innovations' covariance, for the likelihood.

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    >>> from isofield.engine import KalmanFilter
    >>> (step,) = KalmanFilter().run(
    ...     model=lambda states, step: states,
    ...     start=[10.0],
    ...     start_root=[1.0],
    ...     noise=lambda state, step: [0.0],
    ...     measurements=[([[1.0]], [14.0], [1.0])],
    ... )
    >>> print(step.innovations.tolist(), step.normalised.round(2).tolist())
    [4.0] [2.83]
    """

    forecast: FilterState
    analysis: FilterState
    innovations: Array
    normalised: Array
    left_out: Array
    left_out_variance: Array
    log_determinant: float


class Measurement(NamedTuple):
    """One step's. `operator` takes the state to the values."""

    operator: Sparse
    values: Array
    variances: Array


class Cycling(NamedTuple):
    """For cycled optimal interpolation. `shapes` gives roots of covariances to choose from.

    The state's last elements are so many `parameters`, and the noise's first columns are theirs.
    """

    shapes: Callable[[Array, int], list[Array]]
    parameters: int = 0


def project(state: FilterState, operator: Array | Sparse) -> tuple[Array, Array]:
    """What the rows of a dense or sparse `operator` make of the state, and the variance of that."""
    if isinstance(operator, np.ndarray):
        projected = product(operator, np.column_stack([state.mean, state.root]))
        variance = _row_squares(projected[:, 1:])
        if state.truncated_variance.any():
            variance = variance + product(operator**2, state.truncated_variance)
        return projected[:, 0], variance
    variance = _row_squares(operator @ state.root) + operator.power(2) @ state.truncated_variance
    return operator @ state.mean, variance


@dataclass(frozen=True)
class SquareRootFilter:
    """The recursion, on inputs that have been checked. `KalmanFilter` explains the arguments."""

    modes: int | None = None
    radius: float | None = None
    method: FilterMethod = "rrsqrt"

    def run(
        self,
        model: StepFunction,
        start: Array,
        start_root: Array,
        noise: StepFunction,
        measurements: Iterable[Measurement],
        positions: Array | None,
        progress: Progress,
        cycling: Cycling | None = None,
    ) -> Iterator[FilterStep]:
        state = FilterState(start, start_root, np.zeros(len(start)))
        localisation = None
        if self.radius is not None and positions is not None:
            localisation = _Localisation(positions, self.radius)
        refit = CovarianceRefit()
        for step, measurement in enumerate(measurements):
            progress.check()
            if step and self.method == "oi":
                state = _cycled(state, model, noise, cycling, step, measurement, refit)
            elif step:
                state = self._forecast(state, model, noise, step)
            result = _update(state, measurement, localisation)
            state = result.analysis
            yield result

    def _forecast(
        self, state: FilterState, model: StepFunction, noise: StepFunction, step: int
    ) -> FilterState:
        root = state.root
        mean, modes = _advanced(state.mean, root, model, step)
        noise_root = _noise_root(noise, mean, step)
        # The model cannot be run on the truncated variance, so it decays as the weaker modes do.
        weaker = slice(root.shape[1] // 2, None)
        decay = min(np.sum(modes[:, weaker] ** 2) / (np.sum(root[:, weaker] ** 2) + 1e-300), 1.0)
        whole = FilterState(mean, np.hstack([modes, noise_root]), decay * state.truncated_variance)
        return _truncated(whole, self.modes)


def _advanced(mean: Array, root: Array, model: StepFunction, step: int) -> tuple[Array, Array]:
    states = np.column_stack([mean, mean[:, None] + root])
    advanced = np.asarray(model(states, step), dtype=float)
    if advanced.shape != states.shape or not np.isfinite(advanced).all():
        message = tr("At step {step} the model did not give a finite column for each state.")
        raise InputError(message.format(step=step), argument="model")
    return advanced[:, 0].copy(), advanced[:, 1:] - advanced[:, :1]


def _noise_root(noise: StepFunction, mean: Array, step: int) -> Array:
    root = np.asarray(noise(mean, step), dtype=float)
    if root.size % len(mean) or not np.isfinite(root).all():
        message = tr("At step {step} the noise did not have a finite row for each element.")
        raise InputError(message.format(step=step), argument="noise")
    return root.reshape(len(mean), -1)


def _cycled(
    state: FilterState,
    model: StepFunction,
    noise: StepFunction,
    cycling: Cycling | None,
    step: int,
    measurement: Measurement,
    refit: CovarianceRefit,
) -> FilterState:
    """Of the covariance, only what goes with the parameters is carried on. The rest is fitted."""
    count = 0 if cycling is None else cycling.parameters
    of_parameters = state.root[:, :0]
    if count:
        of_parameters = product(state.root, np.linalg.qr(state.root[-count:].T)[0])
    mean, carried = _advanced(state.mean, of_parameters, model, step)
    noise_root = _noise_root(noise, mean, step)
    known = np.hstack([carried, noise_root[:, :count]])
    shapes = [noise_root] if cycling is None else cycling.shapes(mean, step)
    operator, values, variances = measurement
    fitted = refit.root(shapes, known, operator, values - operator @ mean, variances)
    return FilterState(mean, np.hstack([known, fitted]), np.zeros(len(mean)))


def _truncated(state: FilterState, modes: int | None) -> FilterState:
    """With at most so many modes, and no more than the state has elements."""
    root = state.root
    size, columns = root.shape
    count = min(modes or size, size)
    if columns <= count:
        return state
    if count == size:
        return state._replace(root=_square_root(root))
    kept = _leading_modes(root, count)
    lost = np.maximum(_row_squares(root) - _row_squares(kept), 0.0)
    return FilterState(state.mean, kept, state.truncated_variance + lost)


def _square_root(root: Array) -> Array:
    """A root of the same covariance, with as many columns as rows."""
    size = len(root)
    covariance = -less_square(np.zeros((size, size)), root)
    try:
        return np.asarray(linalg.cholesky(covariance, lower=True, check_finite=False))
    except np.linalg.LinAlgError:
        return _leading_modes(root, size)


def _leading_modes(root: Array, count: int) -> Array:
    """Through the eigenvectors of S S' or of S'S, whichever is smaller."""
    size, columns = root.shape
    leading = slice(None, -count - 1, -1)
    if size < columns:
        values, vectors = linalg.eigh(product(root, root.T), check_finite=False)
        return np.asarray(vectors[:, leading] * np.sqrt(values[leading].clip(0)))
    _, vectors = linalg.eigh(product(root.T, root), check_finite=False)
    return product(root, vectors[:, leading])


class _Localisation:
    """Tapers covariances by Gaspari and Cohn's function of distance."""

    def __init__(self, positions: Array, radius: float) -> None:
        self._positions = positions / radius
        # Stations come back at every step, so each one's weights are kept.
        self._weights: dict[bytes, Array] = {}

    def apply(self, operator: Sparse, with_state: Array, among: Array) -> None:
        """In place, to the measurements' covariances with the state and among themselves."""
        taper = correlation("gasparicohn").value
        shares = abs(operator)
        places = shares @ self._positions / np.maximum(np.asarray(shares.sum(axis=1)), 1e-300)
        among *= taper(cdist(places, places))
        if len(self._weights) * len(self._positions) > _MOST_CACHED_WEIGHTS:
            self._weights.clear()
        for row, place in zip(with_state, places):
            key = place.tobytes()
            if key not in self._weights:
                self._weights[key] = taper(cdist([place], self._positions)[0])
            row *= self._weights[key]


def _update(
    forecast: FilterState, measurement: Measurement, localisation: _Localisation | None
) -> FilterStep:
    operator, values, variances = measurement
    if not len(values):
        return FilterStep(forecast, forecast, values, values, values, values, 0.0)
    innovations = values - operator @ forecast.mean
    observed_modes = operator @ forecast.root
    with_state = product(observed_modes, forecast.root.T)
    among = product(observed_modes, observed_modes.T)
    if localisation is not None:
        localisation.apply(operator, with_state, among)
    noise = variances + operator.power(2) @ forecast.truncated_variance
    # Lets exact and repeated measurements be factorised.
    noise = noise + 1e-13 * (np.diag(among) + np.mean(np.diag(among))) + 1e-300
    factor = linalg.cholesky(among + np.diag(noise), lower=True, check_finite=False)
    whitener = linalg.lapack.dtrtri(factor, lower=True)[0]
    normalised = product(whitener, innovations)
    mode_reduction = linalg.solve_triangular(
        factor + np.diag(np.sqrt(noise)), observed_modes, lower=True, check_finite=False
    )
    # The first column changes the mean, and the others the root.
    weights = product(whitener.T, np.column_stack([normalised, mode_reduction]))
    changes = product(with_state.T, weights)
    analysis = forecast._replace(
        mean=forecast.mean + changes[:, 0], root=forecast.root - changes[:, 1:]
    )
    left_out_variance = 1 / np.einsum("ij,ij->j", whitener, whitener)
    return FilterStep(
        forecast=forecast,
        analysis=analysis,
        innovations=innovations,
        normalised=normalised,
        left_out=values - weights[:, 0] * left_out_variance,
        left_out_variance=left_out_variance,
        log_determinant=2 * np.log(np.diag(factor)).sum(),
    )


def _row_squares(matrix: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", matrix, matrix))
