"""The settings for rates and cycles in stations' time series."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.checks import require_flag, require_instance, require_whole
from ..core.columns import number_column
from ..core.errors import InputError, require_choice
from ..core.language import argument_name, tr
from ..core.progress import NO_PROGRESS, Progress
from ..core.series import groups, numbered
from ..core.times import as_instants, iso
from ..linalg.blas_threads import serial_blas
from .arma_fit import NOISE_KINDS, NoiseKind, NoiseSettings
from .sampling import CYCLES, Cycles, Sampling
from .station_trends import StationTrends
from .trend_fit import TrendFit, fit_trend

_HIGHEST_ORDER = 200
_MOST_KEPT = 4
_MOST_STEPS_NAMED = 3


@dataclass(frozen=True)
class TrendModel:
    """A time series as offset + rate × time + cycles + steps + noise.

    Parameters
    ----------
    noise : {"auto", "flicker", "ar", "ma", "arma"}, default "auto"
        White plus flicker noise, as GNSS has; autoregressive; a moving average; or the last two
        together. "auto" takes "flicker" or "ar" by their likelihood, and "ar" if `ar_order` is
        given.
    ar_order, ma_order : int, optional
        Up to 200. By default Schwarz's criterion chooses them: up to 30 for "ar", 10 for "ma", and
        3 and 3 for "arma".
    cycles : {"auto", "none", "annual", "semiannual", "daily"}, default "auto"
        Sine waves beside the rate. "semiannual" includes the annual one, and "auto" takes all that
        the sampling shows.
    find_steps : bool, default True
        Whether to look for steps beside the given ones, in series of 24 to 50,000 values.

    Notes
    -----
    The noise's decorrelation filter whitens values and design alike, so the fit is generalised
    least squares. Gaps do no harm. Errors are widened by Student's t over 1.96, so that ±1.96
    errors cover about 95 % although the noise is estimated.

    Steps are found one at a time on the whitened series, so that about one series in 100 gets one
    by chance. Each raises the warning `jump`.

    References
    ----------
    W.-D. Schuh (2016), Signalverarbeitung in der Physikalischen Geodäsie. University of Bonn.
    Equations 195 to 202.

    Examples
    --------
    >>> import numpy as np
    >>> from isofield.engine import TrendModel
    >>> years = 2010 + np.arange(120) / 12
    >>> heights = -3 * (years - 2010) + 2 * np.sin(2 * np.pi * years)
    >>> heights += np.random.default_rng(0).normal(0, 0.2, 120)
    >>> fit = TrendModel().fit(years, heights)
    >>> print(f"{fit.rate:.1f} a year, annual amplitude {fit.cycles['annual'][0]:.0f}")
    -3.0 a year, annual amplitude 2
    """

    noise: NoiseKind = "auto"
    ar_order: int | None = None
    ma_order: int | None = None
    cycles: Cycles = "auto"
    find_steps: bool = True

    def __post_init__(self) -> None:
        require_choice("noise", self.noise, NOISE_KINDS)
        require_choice("cycles", self.cycles, CYCLES)
        require_flag("find_steps", self.find_steps)
        if self.ar_order is not None:
            require_whole("ar_order", self.ar_order, 0, _HIGHEST_ORDER)
        if self.ma_order is not None:
            require_whole("ma_order", self.ma_order, 0, _HIGHEST_ORDER)
        if self.ar_order and self.noise == "ma":
            raise InputError(tr("`noise`=ma has no `ar_order`. Choose `noise`=arma."))
        if self.ma_order and self.noise not in ("ma", "arma"):
            message = tr("`noise`={noise} has no `ma_order`. Choose `noise`=arma.")
            raise InputError(message.format(noise=self.noise))

    def fit(
        self,
        times: object,
        values: ArrayLike,
        *,
        steps: object = None,
        regressors: Mapping[str, ArrayLike] | None = None,
        progress: Progress = NO_PROGRESS,
    ) -> TrendFit:
        """Fit one station's series.

        Parameters
        ----------
        times : array_like
            Dates, date-times in UTC, ISO text or decimal years, in any order.
        values : array_like
            One for each time, in any unit. Rows without a time or a value are left out, and three
            times must remain.
        steps : array_like, optional
            The times of known steps. The values from each on have an offset of their own.
        regressors : mapping of str to array_like, optional
            More that explains the values, such as the groundwater level, with a value for each
            time. A row that lacks one is left out.
        progress : Progress, optional
            It is warned if rows are averaged, or if the series is too short for a given order.

        Returns
        -------
        TrendFit
        """
        instants, numbers = _timed_values(times, values)
        progress.check()
        fit = self._fit(
            instants, numbers, _step_times(steps), _columns(regressors, len(instants)), []
        )
        self._warn_of({"": fit}, progress)
        return fit

    def fit_stations(
        self,
        times: object,
        values: ArrayLike,
        ids: ArrayLike,
        *,
        steps: Mapping[Hashable, object] | None = None,
        regressors: Mapping[str, ArrayLike] | None = None,
        progress: Progress = NO_PROGRESS,
    ) -> StationTrends:
        """Fit each station of a long table on its own.

        Parameters
        ----------
        times, values : array_like
            As for `fit`, with a row for each station and time.
        ids : array_like
            Each row's station. Rows whose id is None or NaN are left out.
        steps : mapping, optional
            For some of the ids, the times of known steps.
        regressors : mapping of str to array_like, optional
            As for `fit`. Each station gets its own coefficients.
        progress : Progress, optional
            It is warned as by `fit`, and of stations that get no rate.

        Returns
        -------
        StationTrends

        Raises
        ------
        InputError
            If no station gets a rate.
        """
        instants, numbers = _timed_values(times, values)
        rows_of_station = _rows_by_id(ids, len(instants))
        steps = {} if steps is None else steps
        require_instance("steps", steps, Mapping)
        unknown = [station for station in steps if station not in rows_of_station]
        if unknown:
            message = tr("{count} station(s) of `steps`, such as '{station}', have no series.")
            progress.warn_of("unused", message.format(count=len(unknown), station=unknown[0]))
        columns = _columns(regressors, len(instants))
        recent: list[Sampling] = []
        fits: dict[Hashable, TrendFit] = {}
        refusals: dict[Hashable, str] = {}
        for number, (station, rows) in enumerate(rows_of_station.items()):
            progress.advance(number / len(rows_of_station))
            try:
                given = _step_times(steps.get(station))
                own = {name: column[rows] for name, column in columns.items()}
                fits[station] = self._fit(instants[rows], numbers[rows], given, own, recent)
            except InputError as error:
                refusals[station] = str(error)
        if refusals:
            station, reason = next(iter(refusals.items()))
            if not fits:
                message = tr(
                    "No station has a rate. Check `ids` and `times`. '{station}': {reason}"
                )
                raise InputError(message.format(station=station, reason=reason))
            message = tr("{count} station(s) get no rate, such as '{station}': {reason}")
            progress.warn_of(
                "no_estimate", message.format(count=len(refusals), station=station, reason=reason)
            )
        self._warn_of(fits, progress)
        return StationTrends(fits, refusals, rows_of_station, numbers, instants, columns)

    def _fit(
        self,
        times: Array,
        values: Array,
        steps: Array,
        regressors: Mapping[str, Array],
        recent: list[Sampling],
    ) -> TrendFit:
        """`recent` keeps the last few samplings, for other stations with the same times."""
        usable = np.isfinite(values) & ~np.isnat(times)
        for column in regressors.values():
            usable &= np.isfinite(column)
        times = times[usable]
        known = [each for each in recent if np.array_equal(each.row_times, times)]
        sampling = known[0] if known else Sampling(times, self.cycles)
        recent[:] = [sampling, *(each for each in recent if each is not sampling)][:_MOST_KEPT]
        noise = NoiseSettings(self.noise, self.ar_order, self.ma_order, bool(self.find_steps))
        with serial_blas:
            return fit_trend(sampling, usable, values, noise, steps, regressors)

    def _warn_of(self, by_station: Mapping[Hashable, TrendFit], progress: Progress) -> None:
        _warn_of_steps(by_station, progress)
        fits = by_station.values()
        # Averaging equal rows may leave rounding.
        constant = sum(np.ptp(fit.values) <= 1e-15 * abs(fit.values[0]) for fit in fits)
        if constant:
            message = tr(
                "At {count} station(s) all values are equal, so the rate is 0, with no error."
            )
            progress.warn_of("constant", message.format(count=constant))
        averaged = sum(np.count_nonzero(fit.sample_of_row >= 0) - len(fit.values) for fit in fits)
        if averaged:
            message = tr(
                "{count:,} rows share their step with another of their station, and are averaged."
            )
            progress.warn_of("assumed", message.format(count=averaged))
        too_short = sum(
            len(fit.noise.ar) < (self.ar_order or 0) or len(fit.noise.ma) < (self.ma_order or 0)
            for fit in fits
        )
        if too_short:
            message = tr(
                "{count} station(s) have too few unbroken values for that order: white noise."
            )
            progress.warn_of("poor_fit", message.format(count=too_short))


def _warn_of_steps(fits: Mapping[Hashable, TrendFit], progress: Progress) -> None:
    found = [(name, step) for name, fit in fits.items() for step in fit.steps if step.is_found]
    if not found:
        return
    found.sort(key=lambda each: -abs(each[1].size))
    template = tr("{station} {size:+.3g} ± {sd:.2g} at {time}")
    largest = [
        template.format(
            station=f"'{name}'" if name != "" else "",
            size=step.size,
            sd=step.sd,
            time=iso(np.array([step.time]))[0],
        ).strip()
        for name, step in found[:_MOST_STEPS_NAMED]
    ]
    message = tr(
        "{count:,} step(s) were found, and are not part of the rates. The largest: {steps}. If a "
        "step is motion that should count, turn `find_steps` off. If it is known, give it in "
        "`steps`."
    )
    progress.warn_of("jump", message.format(count=len(found), steps="; ".join(largest)))


def _columns(regressors: Mapping[str, ArrayLike] | None, count: int) -> dict[str, Array]:
    require_instance("regressors", {} if regressors is None else regressors, Mapping)
    given = (regressors or {}).items()
    return {name: number_column(values, "regressors", count) for name, values in given}


def _step_times(times: object) -> Array:
    instants = np.empty(0, "datetime64[ms]") if times is None else as_instants(times)
    return instants[~np.isnat(instants)]


def _timed_values(times: object, values: ArrayLike) -> tuple[Array, Array]:
    instants = as_instants(times)
    numbers = number_column(values, "values")
    _require_one_for_each_time("values", len(numbers), len(instants))
    return instants, numbers


def _rows_by_id(ids: ArrayLike, count: int) -> dict[Hashable, Array]:
    """In the order in which the ids first occur."""
    column = np.asarray(ids, dtype=object).ravel()
    _require_one_for_each_time("ids", len(column), count)
    # NaN is the one value that differs from itself.
    named = np.flatnonzero([each is not None and each == each for each in column])
    if not len(named):
        raise InputError(tr("`ids` names no station."))
    station = numbered(column[named])
    return {column[named[rows[0]]]: named[rows] for rows in groups(station, station.max() + 1)}


def _require_one_for_each_time(argument: str, given: int, count: int) -> None:
    if given != count:
        message = tr("{argument} has {given} entries for {count} times.").format(
            argument=argument_name(argument), given=given, count=count
        )
        raise InputError(message, argument=argument)
