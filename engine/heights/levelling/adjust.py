"""From levelled height differences to heights."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import Array
from ...core.checks import require_flag, require_instance, require_positive, require_within
from ...core.columns import number_column
from ...core.errors import InputError, require_choice
from ...core.language import argument_name, tr
from ...core.progress import NO_PROGRESS, Progress
from ..arguments import time_column
from .benchmarks import Benchmarks, as_texts
from .closures import find_closures
from .findings import findings
from .lengths import LENGTH_UNITS, LengthUnit
from .lines import StatedErrors
from .result import LevellingResult
from .survey import GivenLines, build_survey
from .survey_adjustment import ERROR_KINDS, ErrorKind, SurveyAdjustment


def adjust_levelling(
    from_ids: ArrayLike,
    to_ids: ArrayLike,
    height_differences: ArrayLike,
    *,
    benchmarks: Benchmarks | None = None,
    lengths: ArrayLike | None = None,
    length_unit: LengthUnit = "m",
    sd_per_km: float | None = None,
    sd: ArrayLike | None = None,
    times: object = None,
    epoch_gap: float | None = None,
    epochs: ArrayLike | None = None,
    tolerance: float | None = None,
    errors: ErrorKind = "aposteriori",
    reject: bool = True,
    find_stable: bool = True,
    progress: Progress = NO_PROGRESS,
) -> LevellingResult:
    """Adjust a levelling network by least squares, at one epoch or at several.

    Lines that lack a benchmark, a height difference or a time are left out, with a warning.

    Parameters
    ----------
    from_ids, to_ids : array_like
        The benchmarks at each line's ends. Ids are compared as text, so "007" is not 7.
    height_differences : array_like
        To less from, in metres.
    benchmarks : Benchmarks, optional
        Known heights, roles and places. Without them, each part has the mean height 0.
    lengths : array_like, optional
        Each line's. Without them and `sd`, the straight distance between the benchmarks serves,
        or else all lines weigh the same.
    length_unit : {"m", "km", "auto"}, default "m"
        "auto" goes by the benchmarks' places, or else guesses, with a warning.
    sd_per_km : float, optional
        The standard deviation of a line of one kilometre, in millimetres. By default 1.
    sd : array_like, optional
        Each line's standard deviation a priori, in millimetres. Where it is NaN, the length serves.
    times : array_like, optional
        Each line's: dates, date-times in UTC, ISO text or decimal years. By default there is one
        epoch.
    epoch_gap : float, optional
        A pause of more days than this ends an epoch. By default the shortest, up to 60, that
        leaves whole networks.
    epochs : array_like, optional
        The name of each line's epoch, in place of `epoch_gap`.
    tolerance : float, optional
        The largest misclosure over one kilometre, in millimetres. It grows with the root of the
        length. By default a closure may be four of its standard deviations a priori.
    errors : {"aposteriori", "apriori"}, default "aposteriori"
        Whether the heights' errors are scaled by how much the lines scatter.
    reject : bool, default True
        Whether flagged lines are left out and wrong control is set free, or both are only marked.
    find_stable : bool, default True
        Whether the datum of several epochs is narrowed to the benchmarks that have not moved.
    progress : Progress, optional
        It also gets the warnings, such as of separate parts, blunders or a failed global test.

    Returns
    -------
    LevellingResult
        `heights` with errors and changes, `lines` with residuals and tests, `closures`, `sigma0`,
        and the `network`.

    Notes
    -----
    With the lines' design A, their weights P and the redundancy r, each epoch's heights solve
    A'PA h = A'P dh, and σ₀² is v'Pv / r for the residuals v. Each connected part is held by its
    fixed and weighted benchmarks; else by the mean height of its datum benchmarks; else by that of
    all. A free adjustment comes first, and each control height is tested against it.

    Blunders are found by Baarda's data snooping, the worst first. About one epoch in 100 has a
    line flagged by chance. If `sd` or `sd_per_km` is given, a test under 3.29 flags none.

    References
    ----------
    J. Franken (2012), Flächenhafte Modellierung orts- und zeitabhängiger Höhenänderungen.
    Bachelor's thesis, University of Bonn. Equations 5.8 to 5.10.

    Examples
    --------
    A loop fails to close by 3 mm, and its longest line takes most of that:

    >>> import numpy as np
    >>> from isofield.engine import Benchmarks, adjust_levelling
    >>> known = Benchmarks(["A", "B", "C"], heights=[100, np.nan, np.nan], roles=["fixed", "", ""])
    >>> result = adjust_levelling(
    ...     ["A", "B", "C"],
    ...     ["B", "C", "A"],
    ...     [1.0, 2.0, -2.997],
    ...     lengths=[1000, 1000, 4000],
    ...     benchmarks=known,
    ... )
    >>> print(result.heights.height.round(4).tolist())
    [100.0, 100.9995, 102.999]
    >>> print(result.lines.residual_mm.round(1).tolist(), round(result.sigma0, 2))
    [-0.5, -0.5, -2.0] 1.22
    """
    if benchmarks is not None:
        require_instance("benchmarks", benchmarks, Benchmarks)
    require_choice("length_unit", length_unit, LENGTH_UNITS)
    if sd_per_km is not None:
        require_positive("sd_per_km", sd_per_km)
    if epoch_gap is not None:
        require_within("epoch_gap", epoch_gap, 0)
    if tolerance is not None:
        require_positive("tolerance", tolerance)
    require_choice("errors", errors, ERROR_KINDS)
    require_flag("reject", reject)
    require_flag("find_stable", find_stable)

    starts = as_texts(from_ids)
    count = len(starts)
    if not count:
        raise InputError(tr("There are no lines to adjust."), argument="from_ids")
    stated = StatedErrors(
        sd=None if sd is None else _numbers("sd", sd, count),
        lengths=None if lengths is None else _numbers("lengths", lengths, count),
        length_unit=length_unit,
        sd_per_km=sd_per_km,
    )
    book = GivenLines(
        from_ids=starts,
        to_ids=_one_a_line("to_ids", as_texts(to_ids), count),
        rise=_one_a_line(
            "height_differences", number_column(height_differences, "height_differences"), count
        ),
        times=None if times is None else time_column("times", times, count),
        epoch_names=None if epochs is None else _one_a_line("epochs", as_texts(epochs), count),
        errors=stated,
    )
    survey = build_survey(book, benchmarks, epoch_gap, progress)
    if epochs is not None and epoch_gap is not None:
        progress.warn_of("unused", tr("`epoch_gap` is not used: `epochs` names them."))
    if tolerance is not None and np.isnan(survey.lengths).any():
        message = tr("`tolerance` is not used for lines without a length. Give their `lengths`.")
        progress.warn_of("unused", message)
    adjustment = SurveyAdjustment(
        survey, bool(reject), bool(find_stable), errors, progress.part(0.0, 0.7)
    )
    closures = find_closures(survey, adjustment.control, tolerance, progress.part(0.7, 1.0))
    for code, finding in findings(adjustment, closures):
        progress.warn_of(code, finding)
    return LevellingResult(adjustment, closures)


def _numbers(argument: str, values: ArrayLike, count: int) -> Array:
    """One number stands for all lines."""
    column = number_column(values, argument)
    return column.repeat(count) if np.ndim(values) == 0 else _one_a_line(argument, column, count)


def _one_a_line(argument: str, column: Array, count: int) -> Array:
    if len(column) != count:
        message = tr("{argument} has {size} entries for {count} lines.").format(
            argument=argument_name(argument), size=len(column), count=count
        )
        raise InputError(message, argument=argument)
    return column
