"""The Kalman filter's settings, for a series of stations or for a model of the caller's own."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ..core.arrays import Array, Sparse
from ..core.checks import require_instance, require_positive, require_whole
from ..core.columns import number_column
from ..core.errors import InputError, require_choice
from ..core.language import argument_name, tr
from ..core.progress import NO_PROGRESS, Progress
from ..core.series import Series
from ..core.times import as_instants
from ..fields.checks.stations import check_series
from ..fields.fit_checks import FitChecks
from ..fields.kinds import KINDS, Kind
from ..fields.method import check_inputs
from .filtering.filter_run import FilterRun
from .filtering.persistence import Persistence, run_persistence
from .filtering.square_root import (
    METHODS,
    FilterMethod,
    FilterStep,
    Measurement,
    SquareRootFilter,
    StepFunction,
)
from .filtering.transport import Transport, run_transport
from .optimal import analysed_kind

_UNUSED_BY_TRANSPORT = ("gradients", "elevation", "covariates", "regime")
GivenMeasurement = tuple["ArrayLike | Sparse", ArrayLike, ArrayLike]


@dataclass(frozen=True)
class KalmanFilter:
    """The reduced-rank square-root Kalman filter: each analysis feeds the next forecast.

    `fit_series` runs it on stations, and `run` on any model.

    Parameters
    ----------
    modes : int, optional
        How many modes of the error are kept. By default all, or 50 for `Transport`.
    radius : float, optional
        The distance at which covariances are tapered to 0: metres in `fit_series`, and the unit of
        `positions` in `run`. By default there is none, or twice the diagonal of a `Transport` grid.
    method : {"rrsqrt", "oi"}, default "rrsqrt"
        "oi" is cycled optimal interpolation. Its forecast's covariance is fitted to each step's
        innovations: in `run` the scale of the noise's, and in `fit_series` its range too.
    kind : {"auto", "any", "amount", "percentage", "binary"}, default "auto"
        As in `Collocation`, but the filter is linear, so `fit_series` only cuts its fields off at
        the bounds. With "auto", any kind of a `Persistence`'s analysis holds.

    Notes
    -----
    With the state's covariance SS', the model M, the noise's root Q, the observation operator H
    and the observations' variances R::

        forecast  state = M(state),   S = [M(state + each column of S) - M(state), Q]
        update    state += SY'C⁻¹ innovation,   S -= SY'L'⁻¹(L + √R)⁻¹Y

    where Y = HS and C = YY' + R = LL'. The variance of the modes that are dropped stays as an error
    of each element on its own, so few modes do not make the filter too sure of itself. The taper
    is Gaspari and Cohn's function.

    References
    ----------
    J. Flemming (2003), Anwendung von Optimaler Interpolation und Kalman-Filtertechniken für
    Ausbreitungsrechnungen mit dem chemischen Transportmodell REM/CALGRID. Freie Universität Berlin.
    Section 2.5.8.

    Examples
    --------
    A guess of 10 and a measurement of 14, equally sure, give 12.

    >>> from isofield.engine import KalmanFilter
    >>> (step,) = KalmanFilter().run(
    ...     model=lambda states, step: states,
    ...     start=[10.0],
    ...     start_root=[1.0],
    ...     noise=lambda state, step: [0.0],
    ...     measurements=[([[1.0]], [14.0], [1.0])],
    ... )
    >>> print(step.analysis.mean.round(3).tolist())
    [12.0]
    """

    modes: int | None = None
    radius: float | None = None
    method: FilterMethod = "rrsqrt"
    kind: Kind = "auto"

    def __post_init__(self) -> None:
        require_choice("kind", self.kind, KINDS)
        require_choice("method", self.method, METHODS)
        if self.modes is not None:
            require_whole("modes", self.modes, 1)
        if self.radius is not None and self.radius != math.inf:
            require_positive("radius", self.radius)

    def fit_series(
        self,
        series: Series,
        dynamics: Persistence | Transport | None = None,
        *,
        times: ArrayLike | None = None,
        progress: Progress = NO_PROGRESS,
    ) -> FilterRun:
        """Filter a series of observations at stations.

        Parameters
        ----------
        series : Series
            With two times or more. It is copied.
        dynamics : Persistence or Transport, optional
            The model that makes the forecasts. By default ``Persistence()``.
        times : array_like, optional
            Times that get a step even if the series has no observations then, in any form that
            `Series` takes. Their fields are forecasts.
        progress : Progress, optional

        Returns
        -------
        FilterRun
            It yields each time with its field, and keeps the innovations and emission factors.

        Examples
        --------
        A station corrects the background by 3 on 1 May. A day later, 37 % of that is left.

        >>> from isofield.engine import Collocation, CovarianceModel, KalmanFilter, Locations
        >>> from isofield.engine import Observations, OptimalInterpolation, Persistence, Series
        >>> errors = Collocation(CovarianceModel("exponential", 3.0, 500.0, 1.0), trend="none")
        >>> dynamics = Persistence(OptimalInterpolation(errors), decay_time=24)
        >>> rows = Observations(Locations([0, 0], [0, 0], background=20), [20, 24])
        >>> series = Series(rows, ["2024-04-01", "2024-05-01"])
        >>> place = Locations([0], [0], background=20)
        >>> for time, field in KalmanFilter().fit_series(series, dynamics, times=["2024-05-02"]):
        ...     print(time.astype("datetime64[D]"), field.predict(place).estimate.round(1).tolist())
        2024-04-01 [20.0]
        2024-05-01 [23.0]
        2024-05-02 [21.1]
        """
        require_instance("series", series, Series)
        series = series.copy()
        steps = np.unique(series.times)
        if len(steps) < 2:
            message = tr("The filter needs two times or more. Check `times`.")
            raise InputError(message, argument="series")
        if times is not None:
            steps = np.union1d(steps, as_instants(times))
            if np.isnat(steps).any():
                raise InputError(tr("Some of `times` are missing. Leave those out."))
        if dynamics is None:
            dynamics = Persistence()
        checks = FitChecks(progress)
        if isinstance(dynamics, Persistence):
            check_inputs(self, series.observations, ["gradients"], checks.progress)
        else:
            check_inputs(dynamics, series.observations, _UNUSED_BY_TRANSPORT, checks.progress)
        check_series(series.observations, series.times, checks.progress)
        kind = self.kind
        if kind == "auto" and isinstance(dynamics, Persistence):
            kind = analysed_kind(dynamics.analysis, series, checks.progress)
        series.observations = checks.within(kind, series.observations)
        if isinstance(dynamics, Persistence):
            return run_persistence(dynamics, self._recursion(), series, steps, checks)
        if isinstance(dynamics, Transport):
            return run_transport(dynamics, self._recursion(), series, steps, checks)
        message = tr("`dynamics` must be a Persistence or a Transport, not {given}.")
        raise InputError(message.format(given=type(dynamics).__name__))

    def run(
        self,
        model: StepFunction,
        start: ArrayLike,
        start_root: ArrayLike,
        noise: StepFunction,
        measurements: Iterable[GivenMeasurement],
        *,
        positions: ArrayLike | None = None,
        progress: Progress = NO_PROGRESS,
    ) -> Iterator[FilterStep]:
        """Run the filter on a model of your own.

        Parameters
        ----------
        model : callable
            ``model(states, step)`` takes each column of a matrix on to that step, counted from 0.
        start : array_like
            The state's forecast for step 0.
        start_root : array_like
            The root of its covariance, as elements by modes.
        noise : callable
            ``noise(state, step)`` gives the root of the covariance that the step adds.
        measurements : iterable of (operator, values, variances)
            One for each step. The operator is a dense or sparse matrix that takes the state to the
            values. Missing values are refused: leave their rows out. A step may have no rows.
        positions : array_like, optional
            The coordinates of the state's elements, a row each. `radius` needs them.
        progress : Progress, optional

        Returns
        -------
        iterator of FilterStep
            A step is taken only when it is asked for.

        Examples
        --------
        Three boxes in a ring, of which the first is measured once.

        >>> import numpy as np
        >>> from isofield.engine import KalmanFilter
        >>> steps = KalmanFilter().run(
        ...     model=lambda states, step: np.roll(states, 1, axis=0),
        ...     start=np.zeros(3),
        ...     start_root=np.eye(3),
        ...     noise=lambda state, step: 0.1 * np.eye(3),
        ...     measurements=[([[1, 0, 0]], [2.0], [1.0]), ([], [], [])],
        ... )
        >>> for step in steps:
        ...     state = step.analysis
        ...     print(state.mean.round(2).tolist(), state.variance.round(2).tolist())
        [1.0, 0.0, 0.0] [0.5, 1.0, 1.0]
        [0.0, 1.0, 0.0] [1.01, 0.51, 1.01]
        """
        size = np.size(start)
        if self.radius is not None and positions is None:
            raise InputError(tr("Localisation needs the `positions` of the state's elements."))
        return self._recursion().run(
            model=model,
            start=rows_per_element(start, "start", size).ravel(),
            start_root=rows_per_element(start_root, "start_root", size),
            noise=noise,
            measurements=checked_measurements(measurements, size),
            positions=None if positions is None else rows_per_element(positions, "positions", size),
            progress=progress,
        )

    def _recursion(self) -> SquareRootFilter:
        modes = None if self.modes is None else int(self.modes)
        return SquareRootFilter(modes, self.radius, self.method)


def rows_per_element(given: ArrayLike, argument: str, size: int) -> Array:
    """A copy, as a matrix with a row for each of the state's elements."""
    values = number_column(given, argument)
    if not size or values.size % size or not np.isfinite(values).all():
        message = tr(
            "{argument} must hold finite numbers, with a row for each element of the state."
        )
        raise InputError(message.format(argument=argument_name(argument)), argument=argument)
    return values.reshape(size, -1)


def checked_measurements(given: Iterable[GivenMeasurement], size: int) -> Iterator[Measurement]:
    """For a state of `size` elements. Each step's are read only when the filter reaches it."""
    for step, entry in enumerate(given):
        try:
            measurement = _as_measurement(entry, size)
        except (TypeError, ValueError, InputError) as error:
            message = tr(
                "At step {step}, `measurements` must hold an operator, values and their variances. "
                "The operator has a row for each value, and {size} columns."
            )
            raise InputError(message.format(step=step, size=size)) from error
        _require_finite(measurement, step)
        yield measurement


def _as_measurement(entry: GivenMeasurement, size: int) -> Measurement:
    given_operator, given_values, given_variances = entry
    values = number_column(given_values, "measurements")
    variances = np.broadcast_to(number_column(given_variances, "measurements"), len(values))
    operator = sparse.csr_matrix(given_operator, dtype=float)
    if not len(values) and 0 in operator.shape:
        operator = sparse.csr_matrix((0, size))
    if operator.shape != (len(values), size):
        raise ValueError(operator.shape)
    return Measurement(operator, values, variances)


def _require_finite(measurement: Measurement, step: int) -> None:
    operator, values, variances = measurement
    missing = ~np.isfinite(values)
    if missing.any():
        message = tr(
            "At step {step}, value {index} of `measurements` is {value}. Leave out a missing "
            "value, with its variance and its row of the operator. A step may have none."
        )
        index = int(missing.argmax())
        raise InputError(message.format(step=step, index=index, value=values[index]))
    impossible = ~(np.isfinite(variances) & (variances >= 0))
    if impossible.any():
        message = tr(
            "At step {step}, variance {index} of `measurements` is {value}. It must be finite, and "
            "0 or more."
        )
        index = int(impossible.argmax())
        raise InputError(message.format(step=step, index=index, value=variances[index]))
    if not np.isfinite(operator.data).all():
        message = tr("At step {step}, the operator of `measurements` is not finite.")
        raise InputError(message.format(step=step))
