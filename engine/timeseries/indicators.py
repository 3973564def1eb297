"""Air-quality indicators of arrays and rasters."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.errors import InputError, require_choice
from ..core.language import tr
from ..core.progress import NO_PROGRESS, Progress
from ..core.times import DAY, as_instants, iso, usual_step
from ..io.rasters.band_times import band_times
from ..io.rasters.files import require_known_format
from ..io.staging import Staging
from ..rendering.sampling import Raster, opened_raster
from .indicator_errors import ErrorRules, LastingErrors
from .indicator_rasters import write_indicators
from .indicator_rules import (
    QUANTITIES,
    IndicatorRules,
    IndicatorSettings,
    Quantity,
    lowest_coverage,
)

_USUAL_COVERAGE = 90
_PERCENTILE_OF_PM10 = 90.4
# A series may reach a little past a year, as when its hours are moved to legal time.
_MOST_DAYS_OF_A_YEAR = 368
_FEWEST_DAYS_OF_A_YEAR = 329


@dataclass(frozen=True)
class Indicators(IndicatorSettings):
    """The statistics of an hourly or daily series that air-quality limits are set for.

    The defaults suit PM10 in µg/m³. For ozone, take `limit=120` and `daily="max8h"`.

    Parameters
    ----------
    percentile : float, default 90.4
        From above 0 to 100.
    limit : float, default 50
        Days and hours above it are counted. In the values' unit.
    daily : {"mean", "max", "max8h"}, default "mean"
        What the limit holds for: a day's mean, highest value, or highest running 8-hour mean.
    rank : int, default 1
        Which day "max8h" is taken from. 1 is the highest.
    threshold : float, default 80
        AOT40 sums the excess over it. In the values' unit; 80 µg/m³ of ozone are 40 ppb.
    first_month, last_month : int, default 5 and 7
        AOT40's season. It may run over New Year.
    utc_offset : float, default 0
        Hours to add to the times, for days and hours in legal time. Daily values are not moved.
    time_stamp : {"start", "end"}, default "start"
        Which end of its interval a time marks.
    period : {"all", "year"}, default "all"
        Whether the indicators are of the whole series, or of each calendar year.
    somo_threshold : float, default 70
        SOMO35 sums the excess over it. In the values' unit; 70 µg/m³ of ozone are 35 ppb.
    percentile_of : {"values", "days"}, default "values"
        Whether the percentile is of all values, or of each day's `daily` one. The limit of PM10
        asks for days, and that of NO₂ for hours.

    Notes
    -----
    The quantities are:

    - "mean", of all values.
    - "percentile": the value of rank ⌈percentile / 100 × count⌉.
    - "days" above the limit. A day needs three quarters of its values.
    - "daily_max8h": each day's highest 8-hour mean. A mean needs 6 hours and belongs to the day on
      which it ends, and a day needs 18 means.
    - "max8h": that of the day of `rank`.
    - "aot40": the excess from 8 to 20 o'clock in the season. It is scaled up for missing hours
      within the series, and averaged over seasons.
    - "coverage": the percentage of steps that have a value: of the year, or else from the first to
      the last.
    - "hours" above the limit.
    - "somo35": the sum of each day's highest 8-hour mean's excess, scaled up for missing days
      within the series.

    The 8-hour means, AOT40, hours and SOMO35 need hourly values, and days at least daily ones. An
    analysis is smoother than the truth, so far from stations its indicators understate peaks.

    References
    ----------
    Directive 2008/50/EC of the European Union.

    Examples
    --------
    >>> from isofield.engine import Indicators
    >>> days = ["2005-01-01", "2005-01-02", "2005-01-03"]
    >>> at_two_places = [[62, 20], [51, 55], [37, 15]]
    >>> found = Indicators(limit=50).compute(days, at_two_places)
    >>> print(found["mean"], found["days"])
    [50. 30.] [2. 1.]
    """

    def compute(
        self,
        times: object,
        values: ArrayLike | Iterable[ArrayLike],
        *,
        quantities: Sequence[Quantity] = ("mean", "percentile", "days", "coverage"),
        errors: ArrayLike | Iterable[ArrayLike] | None = None,
        lasting: LastingErrors | None = None,
        progress: Progress = NO_PROGRESS,
    ) -> dict[str, Array]:
        """Compute indicators from arrays in memory.

        Parameters
        ----------
        times : array_like
            Dates, date-times in UTC or ISO text: at least two, in any order. Their steps are equal,
            but some may be missing.
        values : array_like, or iterable of array_like
            For each time a number, or an array of one shape, such as a grid. What is NaN or masked
            is missing.
        quantities : sequence of str, default ("mean", "percentile", "days", "coverage")
            See the class's notes.
        errors : array_like, optional
            The standard error of each value, for the quantities "mean_error" and "days_error".
        lasting : LastingErrors, optional
            Without it, the errors are taken as the same at every step.
        progress : Progress, optional
            It is warned if a period is not covered as its indicator asks.

        Returns
        -------
        dict of str to ndarray
            Each quantity in the shape of one time's values, with NaN where too few are there.
            "daily_max8h" has a first axis for the days, and comes with their "dates". By year,
            the others have a first axis for the "years".
        """
        instants = as_instants(times)
        stacked = _stacked(values)
        order = _chronological_order(instants, len(stacked))
        wanted = _checked_quantities(quantities, "quantities")
        rules = self._rules(instants[order], wanted, errors is not None, lasting, progress)
        rows = stacked[order]
        if errors is not None and isinstance(rules, ErrorRules):
            sd = _stacked(errors)
            if sd.shape != stacked.shape:
                raise InputError(tr("`errors` must have the shape of `values`."))
            rows = np.concatenate([rows, sd[order]])
        found = rules.evaluate(rows.reshape(len(rows), -1), progress)
        warn_of_incomplete_periods(rules, wanted, lowest_coverage(found["coverage"]), progress)
        results: dict[str, Array] = {}
        for quantity in wanted:
            has_axis = self.period == "year" or quantity == "daily_max8h"
            first_axis = found[quantity].shape[:1] if has_axis else ()
            results[quantity] = found[quantity].reshape(first_axis + stacked.shape[1:])
        if self.period == "year":
            results["years"] = np.array([int(span.name) for span in rules.spans])
        if "daily_max8h" in wanted:
            results["dates"] = rules.dates
        return results

    def write_rasters(
        self,
        source: Raster | str | os.PathLike[str],
        paths: Mapping[Quantity, str | os.PathLike[str]],
        *,
        times: object = None,
        errors: Raster | str | os.PathLike[str] | None = None,
        lasting: LastingErrors | None = None,
        progress: Progress = NO_PROGRESS,
    ) -> None:
        """Write indicators of a raster whose bands are times. It need not fit into memory.

        Parameters
        ----------
        source : path
            A raster with a band for each hour or day.
        paths : mapping of str to path
            The file for each quantity that is wanted, ending in .tif, .nc, .img or .asc.
            "daily_max8h" gets a band for each day, and must be a .tif, as must any of several
            years. Either all files are written or none.
        times : array_like, optional
            One for each band. By default they are read from a NetCDF's or GRIB's time axis, or from
            the bands' descriptions.
        errors : str or path, optional
            The standard error of each value, for the quantities "mean_error" and "days_error".
        lasting : LastingErrors, optional
            Without it, the errors are taken as the same at every step.
        progress : Progress, optional
            It is warned if a period is not covered as its indicator asks.
        """
        if not isinstance(paths, Mapping):
            raise InputError(tr("`paths` must map each quantity to its file."))
        wanted = _checked_quantities(list(paths), "paths")
        for path in paths.values():
            require_known_format(os.fspath(path))
        with ExitStack() as files:
            raster = files.enter_context(opened_raster(source))
            sd = None if errors is None else files.enter_context(opened_raster(errors))
            inputs = [*raster.dataset.files(), *(sd.dataset.files() if sd else ())]
            staging = files.enter_context(Staging(inputs))
            instants = _times_of_bands(raster) if times is None else as_instants(times)
            order = _chronological_order(instants, raster.dataset.bands)
            rules = self._rules(instants[order], wanted, sd is not None, lasting, progress)
            message = tr("{steps:,} steps on {days:,} days, from {first}.")
            progress.inform(
                message.format(steps=len(order), days=len(rules.dates), first=rules.dates[0])
            )
            bands = [replace(raster, band=index + 1) for index in order.tolist()]
            if sd is not None and isinstance(rules, ErrorRules):
                _require_alike(raster, sd)
                bands += [replace(sd, band=band.band) for band in bands]
            staged = {name: staging.reserve(os.fspath(path)) for name, path in paths.items()}
            coverage = write_indicators(bands, rules, staged, progress)
            warn_of_incomplete_periods(rules, wanted, coverage, progress)

    def _rules(
        self,
        times: Array,
        wanted: list[Quantity],
        has_errors: bool,
        lasting: LastingErrors | None,
        progress: Progress,
    ) -> IndicatorRules:
        if "percentile" in wanted and usual_step(times) < DAY:
            self._say_what_is_ranked(progress)
        if not {"mean_error", "days_error"}.intersection(wanted):
            return IndicatorRules(self, times, wanted)
        if not has_errors:
            raise InputError(tr("An indicator's error needs `errors`, those of the series."))
        if lasting is None:
            message = tr(
                "Without `lasting`, a place's error is taken as the same at every step. That makes "
                "the indicators' errors too large."
            )
            progress.warn_of("assumed", message)
        return ErrorRules(self, times, wanted, lasting or LastingErrors())

    def _say_what_is_ranked(self, progress: Progress) -> None:
        if self.percentile_of == "days":
            message = tr("The percentile is that of the days, with `daily`={daily}.")
            progress.inform(message.format(daily=self.daily))
        elif self.percentile == _PERCENTILE_OF_PM10:
            message = tr(
                "The percentile is that of all values, several a day, but the limit of PM10 holds "
                "for daily means. For those, set `percentile_of`=days."
            )
            progress.warn_of("assumed", message)
        else:
            progress.inform(tr("The percentile is that of all values, not of the days."))


def _require_alike(series: Raster, errors: Raster) -> None:
    first, second = (
        (each.dataset.bands, each.grid.width, each.grid.height, each.grid.extent)
        for each in (series, errors)
    )
    own, other = (band_times(each.dataset, each.name) for each in (series, errors))
    if first != second or not (own is None or other is None or np.array_equal(own, other)):
        message = tr("'{errors}' has other cells or times than '{series}'. Take both from one run.")
        raise InputError(message.format(errors=errors.name, series=series.name))


def _checked_quantities(quantities: Sequence[Quantity], argument: str) -> list[Quantity]:
    if isinstance(quantities, str):
        raise InputError(tr("`quantities` must be a list of names, even of one."))
    wanted = list(quantities)
    for quantity in wanted:
        require_choice(argument, quantity, QUANTITIES)
    return wanted


def _stacked(values: ArrayLike | Iterable[ArrayLike]) -> Array:
    """One array with a first axis for the times, and NaN for all that is missing."""
    try:
        if isinstance(values, Iterable) and not hasattr(values, "__array__"):
            values = [_filled(each) for each in values]
        stacked = _filled(values)
    except (TypeError, ValueError) as error:
        message = tr("`values` must hold numbers, in the same shape at each time: {cause}")
        raise InputError(message.format(cause=error)) from error
    if not stacked.ndim or not stacked.size:
        raise InputError(tr("`values` must hold a number or an array for each time."))
    return np.where(np.isfinite(stacked), stacked, np.nan)


def _filled(values: object) -> Array:
    return np.asarray(np.ma.filled(np.ma.asarray(values, dtype=float), np.nan))


def _times_of_bands(raster: Raster) -> Array:
    message = tr("The bands of '{raster}' have no times that can be read. Give `times`.")
    try:
        times = band_times(raster.dataset, raster.name)
    except InputError as error:
        raise InputError(message.format(raster=raster.name)) from error
    if times is None:
        raise InputError(message.format(raster=raster.name))
    return times


def _chronological_order(times: Array, count: int) -> Array:
    """Refuses times that do not make a series of `count` steps."""
    if len(times) != count:
        message = tr("`times` has {given} entries for {count} steps.")
        raise InputError(message.format(given=len(times), count=count))
    if count < 2 or np.isnat(times).any():
        raise InputError(tr("`times` must have at least two entries, and none may be missing."))
    distinct, first, repeats = np.unique(times, return_index=True, return_counts=True)
    if repeats.max() > 1:
        message = tr("`times` holds {time} more than once.")
        raise InputError(message.format(time=iso(distinct)[repeats.argmax()]))
    return first


def warn_of_incomplete_periods(
    rules: IndicatorRules, quantities: Sequence[Quantity], coverage: Array, progress: Progress
) -> None:
    """`coverage` is the lowest in each of the spans."""
    for text in (
        *_low_coverage(rules, coverage),
        *_part_seasons(rules),
        *_no_year(rules, quantities),
    ):
        progress.warn_of("incomplete_period", text)


def _low_coverage(rules: IndicatorRules, coverage: Array) -> Iterator[str]:
    for span, lowest in zip(rules.spans, coverage):
        if lowest >= _USUAL_COVERAGE:
            continue
        if span.name:
            message = tr(
                "In {year}, some cells have only {lowest:.0f} % of the year's values. Assessments "
                "usually ask for {usual} %; days without data are not counted."
            )
            yield message.format(year=span.name, lowest=lowest, usual=_USUAL_COVERAGE)
        else:
            message = tr(
                "Some cells have only {lowest:.0f} % of their values. Assessments usually ask for "
                "{usual} %; days without data are not counted."
            )
            yield message.format(lowest=lowest, usual=_USUAL_COVERAGE)


def _part_seasons(rules: IndicatorRules) -> Iterator[str]:
    for span, season in zip(rules.spans, rules.seasons):
        if 100 * season.share < _USUAL_COVERAGE:
            days = rules.dates[span.days]
            message = tr(
                "From {start} to {end}, the series spans only {share:.0%} of AOT40's season, so "
                "the sum is too low. Give the whole season, or set `first_month` and `last_month`."
            )
            yield message.format(start=days[0], end=days[-1], share=season.share)


def _no_year(rules: IndicatorRules, quantities: Sequence[Quantity]) -> Iterator[str]:
    if rules.spans[0].name:
        return
    days = len(rules.dates)
    if days > _MOST_DAYS_OF_A_YEAR and {"days", "hours", "max8h", "somo35"}.intersection(
        quantities
    ):
        message = tr(
            "Counts, ranks and sums are taken over all {days:,} days from {start} to {end}, but "
            "their limits hold for a year. Set `period` to year."
        )
        yield message.format(days=days, start=rules.dates[0], end=rules.dates[-1])
    elif days < _FEWEST_DAYS_OF_A_YEAR and "somo35" in quantities:
        message = tr("SOMO35 is a year's sum, and the series has {days} days. Give a whole year.")
        yield message.format(days=days)
