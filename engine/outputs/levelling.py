"""A levelling adjustment as columns beside the user's own tables."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Array, with_gaps
from ..core.times import iso, to_years
from ..heights import LevellingResult
from ..reading.survey import Survey


def height_columns(survey: Survey, result: LevellingResult) -> tuple[Array, dict[str, Array]]:
    """A row for each benchmark and epoch: its benchmark's index, and the columns."""
    heights = result.heights
    columns = {}
    if survey.epochs is not None:
        columns[survey.epoch_field] = np.array(result.epoch_names)[heights.epoch]
    if not np.isnat(result.times).any():
        times = result.times
        as_years = survey.times is not None and survey.times.as_years
        as_given = to_years(times).round(8) if as_years else np.array(iso(times))
        columns[time_column_name(survey, result)] = as_given[heights.epoch]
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


def time_column_name(survey: Survey, result: LevellingResult) -> str:
    """Epochs that are named by dates have times, though the lines have none."""
    if survey.time_field or np.isnat(result.times).any():
        return survey.time_field
    return "epoch_time"


def settlement_columns(result: LevellingResult) -> dict[str, Array]:
    """A row for each benchmark: its first height, each epoch's change, and the last one's error."""
    heights = result.heights
    rows = result.by_epoch(np.arange(len(heights.ids)))
    levelled = np.asarray(np.isfinite(rows).any(axis=1))
    first = np.nanmin(rows[levelled], axis=1).astype(int)
    last = np.nanmax(rows[levelled], axis=1).astype(int)
    columns = {"height_m": with_gaps(heights.height[first].round(6), levelled)}
    if len(result.times) == 1:
        return {**columns, "sd_mm": with_gaps(heights.sd_mm[first].round(3), levelled)}
    changes = result.by_epoch(heights.change_mm).round(3) + 0.0
    columns.update((f"mm_{name}", column) for name, column in zip(result.epoch_names, changes.T))
    columns["sd_mm"] = with_gaps(heights.change_sd_mm[last].round(3), levelled)
    columns["stable"] = with_gaps(heights.stable[last].astype(int), levelled)
    return columns


def closure_columns(result: LevellingResult) -> dict[str, Array]:
    closures = result.closures
    return {
        "epoch": np.array(result.epoch_names, dtype=object)[closures.epoch],
        "kind": closures.kind,
        "benchmarks": np.array([", ".join(ids) for ids in closures.benchmarks], dtype=object),
        "length_m": closures.length_m,
        "misclos_mm": closures.misclosure_mm.round(6),
        "allowed_mm": closures.allowed_mm,
        "flagged": closures.flagged.astype(int),
    }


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
