"""A filter's run through a series, and the statistics that it keeps of the steps."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...core.arrays import Array
from ...core.language import tr
from ...core.progress import Progress
from ...core.times import iso
from ...core.warning_codes import CodedWarning
from ...fields.fit_checks import FitChecks
from .filtered_field import FilteredField, check_filtered

_LOWEST_SOUND_VARIANCE = 0.7
_HIGHEST_SOUND_VARIANCE = 1.4


@dataclass(frozen=True, eq=False)
class InnovationStatistics:
    """How far the observations lay from the forecasts, from `FilterRun.innovations`.

    Attributes
    ----------
    times : ndarray of datetime64
        The steps so far. The next four have an entry for each.
    n : ndarray of int
        The number of observations.
    mean, rms : ndarray
        The innovations' mean and root mean square, in transformed units. NaN where `n` is 0.
    variance : ndarray
        The mean square of the normalised innovations.
    overall_variance : float
        The same over all steps. It is near 1 if the filter's errors are right.

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    >>> from isofield.engine import Collocation, CovarianceModel, KalmanFilter, Locations
    >>> from isofield.engine import Observations, OptimalInterpolation, Persistence, Series
    >>> errors = Collocation(CovarianceModel("exponential", 3.0, 500.0, 1.0), trend="none")
    >>> dynamics = Persistence(OptimalInterpolation(errors), decay_time=24)
    >>> rows = Observations(Locations([0, 0], [0, 0], background=20), [24, 22])
    >>> run = KalmanFilter().fit_series(Series(rows, ["2024-05-01", "2024-05-02"]), dynamics)
    >>> fields = dict(run)
    >>> print(run.innovations.n.tolist(), run.innovations.rms.round(1).tolist())
    [1, 1] [4.0, 0.9]
    """

    times: Array
    n: Array
    mean: Array
    rms: Array
    variance: Array
    overall_variance: float

    @property
    def warning(self) -> str:
        """Advice for people if `overall_variance` is outside 0.7 to 1.4, and else empty."""
        if self.overall_variance > _HIGHEST_SOUND_VARIANCE:
            template = tr(
                "The normalised innovations have a variance of {variance:.2g}, not 1: the filter "
                "is too sure of itself. Check `nugget`, `modes` and, for transport, `model_error`."
            )
        elif self.overall_variance < _LOWEST_SOUND_VARIANCE:
            template = tr(
                "The normalised innovations have a variance of {variance:.2g}, not 1: the filter "
                "is less sure than it could be. Check `nugget`, `modes` and, for transport, "
                "`model_error`."
            )
        else:
            return ""
        return template.format(variance=self.overall_variance)


@dataclass(frozen=True, eq=False)
class EmissionFactors:
    """By how much each region's emission must be multiplied, from a `FilterRun`.

    Attributes
    ----------
    times : ndarray of datetime64
        The steps so far.
    regions : tuple of str
        The regions that emit anything. There are none unless the model is `Transport`.
    factor, sd : ndarray
        The factors and their standard errors, as times by regions.

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import KalmanFilter, Locations, Observations, Series, Transport
    >>> hours = np.datetime64("2024-05-01T00") + np.arange(6)
    >>> series = Series(Observations(Locations(np.full(6, 1500), 1500), 3.0), hours)
    >>> model = Transport(1.0, 0, 0, (0, 0, 4000, 4000), 1000, lifetime=2, blocks=2)
    >>> run = KalmanFilter().fit_series(series, model)
    >>> fields = dict(run)
    >>> print(run.emission_factors.factor.shape, run.emission_factors.regions[0])
    (6, 4) row 1, column 1
    """

    times: Array
    regions: tuple[str, ...]
    factor: Array
    sd: Array


class FilterRun(Iterator[tuple[np.datetime64, FilteredField]]):
    """An iterator of each time with its `FilteredField`. `KalmanFilter.fit_series` makes it.

    The filter takes a step only when the next field is asked for, and runs once. Its statistics
    are those of the steps taken so far.

    Attributes
    ----------
    times : ndarray of datetime64
        All steps, in order.
    used : ndarray of bool
        For each row of the series, whether the filter uses it. `Transport` leaves out stations
        that lie outside its grid.
    decay_time : float or None
        For `Persistence`, the given or estimated hours over which a correction fades.

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    >>> from isofield.engine import Collocation, CovarianceModel, KalmanFilter, Locations
    >>> from isofield.engine import Observations, OptimalInterpolation, Persistence, Series
    >>> errors = Collocation(CovarianceModel("exponential", 3.0, 500.0, 1.0), trend="none")
    >>> dynamics = Persistence(OptimalInterpolation(errors), decay_time=24)
    >>> rows = Observations(Locations([0, 0], [0, 0], background=20), [24, 22])
    >>> run = KalmanFilter().fit_series(Series(rows, ["2024-05-01", "2024-05-02"]), dynamics)
    >>> fields = dict(run)
    >>> print(run.innovations.mean.round(2).tolist(), round(run.innovations.overall_variance, 1))
    [4.0, 0.9] 2.1
    >>> print("too sure" in run.innovations.warning)
    True
    """

    def __init__(
        self,
        fields: Iterator[FilteredField],
        times: Array,
        used: Array,
        progress: Progress,
        checks: FitChecks,
        *,
        decay_time: float | None = None,
        regions: tuple[str, ...] = (),
    ) -> None:
        self.times = times.copy()
        self.used = used
        self.decay_time = decay_time
        self._fields = fields
        self._shared = FitChecks(progress, checks)
        self._regions = regions
        self._progress = progress
        self._sums: list[list[float]] = []
        self._factors: list[list[tuple[float, float]]] = []

    def __next__(self) -> tuple[np.datetime64, FilteredField]:
        field = next(self._fields)
        time = self.times[len(self._sums)]
        innovations = field.innovations
        self._sums.append(
            [
                len(innovations),
                float(innovations.sum()),
                float(innovations @ innovations),
                float(field.normalised @ field.normalised),
            ]
        )
        self._factors.append(list(field.emission_factors.values()))
        self._progress.report(len(self._sums) / len(self.times))
        checks = FitChecks(_naming_time(self._progress, time), self._shared)
        check_filtered(field, checks)
        return time, checks.keep_in(field)

    @property
    def innovations(self) -> InnovationStatistics:
        """The `InnovationStatistics` of the steps so far."""
        count, sums, squares, normalised_squares = np.reshape(self._sums, (-1, 4)).T
        divisor = np.where(count, count, np.nan)
        return InnovationStatistics(
            times=self.times[: len(count)],
            n=count.astype(int),
            mean=sums / divisor,
            rms=np.sqrt(squares / divisor),
            variance=normalised_squares / divisor,
            overall_variance=float(normalised_squares.sum() / (count.sum() or np.nan)),
        )

    @property
    def emission_factors(self) -> EmissionFactors:
        """The `EmissionFactors` of the steps so far."""
        steps = len(self._factors)
        table = np.reshape(self._factors, (steps, len(self._regions), 2))
        return EmissionFactors(self.times[:steps], self._regions, table[:, :, 0], table[:, :, 1])


def _naming_time(progress: Progress, time: np.datetime64) -> Progress:
    def warn(warning: str) -> None:
        if isinstance(warning, CodedWarning):
            text = tr("At {time}: {message}").format(time=iso(np.array([time]))[0], message=warning)
            progress.warn_of(warning.code, text)

    return replace(progress, warn=warn)
