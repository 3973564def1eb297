"""A levelling adjustment as columns beside the user's own tables."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Array, with_gaps
from ..core.times import iso, to_years
from ..heights import LevellingResult
from ..inputs.survey import Survey


def height_columns(survey: Survey, result: LevellingResult) -> tuple[Array, dict[str, Array]]:
    """A row for each benchmark and epoch: its benchmark's index, and the columns."""
    heights = result.heights
    columns = {}
    if survey.times is not None:
        times = result.times
        as_given = to_years(times).round(8) if survey.times.as_years else np.array(iso(times))
        columns[survey.time_field] = as_given[heights.epoch]
    columns.update(
        height=heights.height,
        sd_mm=heights.sd_mm,
        part=heights.part,
        in_datum=heights.in_datum.astype(int),
    )
    if len(result.times) > 1:
        columns.update(
            change_mm=heights.change_mm,
            change_sd=heights.change_sd_mm,
            moved=heights.moved.astype(int),
            stable=heights.stable.astype(int),
        )
    # A benchmark that is on no line gets one empty row.
    unlevelled = np.setdiff1d(np.arange(len(result.benchmarks)), heights.benchmark)
    benchmarks = np.append(heights.benchmark, unlevelled)
    order = np.argsort(benchmarks, kind="stable")
    has_height = order < len(heights.benchmark)
    return benchmarks[order], {name: with_gaps(each, has_height) for name, each in columns.items()}


def line_columns(result: LevellingResult) -> dict[str, Array]:
    """A row for each line that was given. One that could not be used is empty."""
    lines = result.lines
    columns = {
        "resid_mm": lines.residual_mm,
        "redundancy": lines.redundancy,
        "test": lines.test,
        "flagged": lines.flagged.astype(int),
        "flag_order": lines.flag_order,
    }
    return {name: with_gaps(each[lines.usable], lines.usable) for name, each in columns.items()}
