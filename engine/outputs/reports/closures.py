"""A levelling report's closures, and the test of the control."""

from __future__ import annotations

import numpy as np

from ...core.language import tr, translatable
from ...heights.levelling.closures import BETWEEN_CONTROL, DOUBLE_RUN, LOOP
from ...heights.levelling.findings import way_of
from ...heights.levelling.result import LevellingResult
from .document import Decimals, Report

_MOST_LISTED = 40
_KINDS = {
    DOUBLE_RUN: translatable("Double run"),
    LOOP: translatable("Loop"),
    BETWEEN_CONTROL: translatable("Between control"),
}


def add_closures(report: Report, result: LevellingResult, tolerance: float | None) -> None:
    closures = result.closures
    count = len(closures.kind)
    report.heading(tr("Closures"))
    if not count:
        nothing = tr("No loop closes, so nothing checks the lines or their errors.")
        report.summarise(nothing)
        report.paragraph(nothing)
        return
    if tolerance is None:
        limit = tr("four standard deviations a priori")
    else:
        limit = tr("{tolerance:g} mm times the root of the length in km").format(
            tolerance=tolerance
        )
    summary = tr("{passed:,} of {count:,} closures are within {limit}.")
    report.summarise(summary.format(passed=np.sum(~closures.flagged), count=count, limit=limit))
    shares = np.abs(closures.misclosure_mm) / closures.allowed_mm
    listed = np.arange(count)
    if count > _MOST_LISTED:
        listed = np.argsort(-shares)[: np.clip(closures.flagged.sum(), 10, 1000)]
        note = tr("These {count:,} are the largest beside what is allowed. `output_loops` has all.")
        report.paragraph(note.format(count=len(listed)))
    header = [tr("Epoch"), tr("Kind"), tr("Benchmarks"), tr("Length (m)")]
    report.table(
        [*header, tr("Misclosure (mm)"), tr("Allowed (mm)"), ""],
        [
            [
                result.epoch_names[closures.epoch[row]] or "–",
                tr(_KINDS[closures.kind[row]]),
                way_of(closures.benchmarks[row]),
                Decimals(closures.length_m[row], 0),
                Decimals(closures.misclosure_mm[row], 2),
                Decimals(closures.allowed_mm[row], 2),
                tr("too large") if closures.flagged[row] else "",
            ]
            for row in listed
        ],
    )


def add_control(report: Report, result: LevellingResult) -> None:
    adjustment = result._adjustment
    if not adjustment.control.weights.any():
        return
    report.heading(tr("Control"))
    if not adjustment.control_is_tested:
        report.paragraph(tr("No two control heights are joined, so nothing checks them."))
        return
    if not result.moved_control:
        report.paragraph(tr("The control heights agree with the free adjustment of the lines."))
        return
    ids = result.benchmarks.ids
    report.paragraph(tr("These control heights disagree with the free adjustment of the lines."))
    report.table(
        [tr("Epoch"), tr("Benchmark"), tr("Levelled less given (mm)"), tr("sd (mm)"), ""],
        [
            [
                name or "–",
                tr(" or ").join(ids[each.suspects]),
                Decimals(-each.excess, 2),
                Decimals(each.sd, 2),
                tr("set free") if adjustment.released[each.benchmark] else tr("held"),
            ]
            for name, found in zip(result.epoch_names, adjustment.disagreements)
            for each in found
        ],
    )
