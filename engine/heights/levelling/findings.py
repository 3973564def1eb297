"""The warnings of an adjustment: what a surveyor must know before using the heights."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.language import tr
from ...core.times import iso
from ...core.warning_codes import WarningCode
from .benchmarks import DATUM, FIXED
from .survey_adjustment import SurveyAdjustment, global_test, name_some


def findings(adjustment: SurveyAdjustment) -> Iterator[tuple[WarningCode, str]]:
    dates = iso(adjustment.survey.times)
    for index, date in enumerate(dates):
        for code, finding in _of_epoch(adjustment, index):
            if len(dates) > 1:
                yield code, tr("At {date}: {finding}").format(date=date, finding=finding)
            else:
                yield code, finding
    yield from _of_datum(adjustment)


def _of_epoch(adjustment: SurveyAdjustment, index: int) -> Iterator[tuple[WarningCode, str]]:
    benchmarks = adjustment.survey.benchmarks
    epoch = adjustment.epochs[index]
    parts = len(epoch.part_is_free)
    if parts > 1:
        message = tr("The network has {count} separate parts, each with a datum of its own.")
        yield "datum", message.format(count=parts)

    has_fixed = (benchmarks.roles == FIXED).any()
    has_datum = (benchmarks.roles == DATUM).any()
    untied = epoch.members[epoch.part_is_free[epoch.part]]
    if has_datum or not has_fixed:
        untied = untied[adjustment.heights.unconnected[index, untied]]
    if len(untied) and (has_fixed or has_datum or index > 0):
        yield (
            "datum",
            tr(
                "No line ties {ids} to a fixed or datum benchmark. Their heights hold only among "
                "themselves."
            ).format(ids=name_some(benchmarks.ids[untied])),
        )

    flagged = len(adjustment.blunders[index])
    if flagged and adjustment.reject:
        yield (
            "flagged",
            tr("{count} line(s) are flagged as blunders, and left out.").format(count=flagged),
        )
    elif flagged:
        message = tr("{count} line(s) are flagged as blunders, and kept, as `reject` is off.")
        yield "flagged", message.format(count=flagged)

    test = global_test(epoch.squares, epoch.freedom)
    if not epoch.freedom:
        yield "few_stations", tr("No loop closes, so nothing checks the lines or their errors.")
    elif adjustment.survey.errors_are_absolute and test.sigma0 > test.highest:
        yield (
            "global_test",
            tr(
                "The global test fails: the lines scatter {ratio:.2f} times as much as their "
                "errors say. The heights' errors allow for that."
            ).format(ratio=test.sigma0),
        )


def _of_datum(adjustment: SurveyAdjustment) -> Iterator[tuple[WarningCode, str]]:
    benchmarks = adjustment.survey.benchmarks
    if np.isnan(benchmarks.heights).all():
        yield "datum", tr("No benchmark has a height, so each part's datum has the mean height 0.")
    if adjustment.moved_datum.any():
        message = tr("Datum benchmarks that moved are not used: {ids}.")
        yield "datum", message.format(ids=name_some(benchmarks.ids[adjustment.moved_datum]))
    has_roles = np.isin(benchmarks.roles, (FIXED, DATUM)).any()
    fewest_in_datum = adjustment.heights.in_datum.sum(axis=1).min()
    if adjustment.datum_is_found and fewest_in_datum < 2 and not has_roles:
        yield (
            "datum",
            tr(
                "No two benchmarks are stable against each other, so the changes have no sound "
                "datum. Name fixed or datum benchmarks in `roles`."
            ),
        )
