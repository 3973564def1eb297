"""Benchmarks' changes through time, as a table and as curves."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...core.language import tr
from ...core.results import Z_95
from ...core.times import to_years
from ...heights.levelling.result import LevellingResult
from .document import Decimals, Report, plain_label

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_CURVES = 12
_CURVES_IN_A_ROW = 4
_MOST_ROWS = 1000
_MOST_EPOCHS = 8


def add_settlement(report: Report, result: LevellingResult) -> None:
    """Nothing for a single epoch."""
    if len(result.times) < 2:
        return
    report.heading(tr("Settlement"))
    _add_curves(report, result)
    heights = result.heights
    epochs = np.unique(np.linspace(0, len(result.times) - 1, _MOST_EPOCHS).round().astype(int))
    changes = result.by_epoch(heights.change_mm)[:, epochs]
    errors = result.by_epoch(heights.change_sd_mm)[:, epochs]
    levelled = np.unique(heights.benchmark)
    report.paragraph(
        tr("Each benchmark's change since its first epoch, in mm, with its standard error.")
    )
    if len(epochs) < len(result.times) or len(levelled) > _MOST_ROWS:
        report.paragraph(tr("Not all are shown here. `output_table` has them all."))

    def cell(change: float, error: float) -> str:
        return (
            f"{Decimals(change, 1)} ± {Decimals(error, 1)}" if error else str(Decimals(change, 1))
        )

    report.table(
        [tr("Benchmark"), *(result.epoch_names[epoch] for epoch in epochs)],
        [
            [result.benchmarks.ids[row], *map(cell, changes[row], np.nan_to_num(errors[row]))]
            for row in levelled[:_MOST_ROWS]
        ],
    )


def _add_curves(report: Report, result: LevellingResult) -> None:
    heights = result.heights
    largest = np.nan_to_num(np.abs(result.by_epoch(heights.change_mm))).max(axis=1)
    repeated = np.flatnonzero(np.bincount(heights.benchmark) > 1)
    shown = repeated[np.argsort(-largest[repeated], kind="stable")[:_MOST_CURVES]]
    if not len(shown):
        return
    has_times = not np.isnat(result.times).any()
    years = to_years(result.times) if has_times else np.arange(1.0, len(result.times) + 1)
    row_count = -(-len(shown) // _CURVES_IN_A_ROW)

    def draw(figure: Figure) -> None:
        columns = min(len(shown), _CURVES_IN_A_ROW)
        panels = figure.subplots(row_count, columns, sharex=True, sharey=True, squeeze=False)
        for axes in panels.flat[len(shown) :]:
            axes.set_visible(False)
        for axes, benchmark in zip(panels.flat, shown):
            rows = heights.benchmark == benchmark
            axes.axhline(0, color="0.7", linewidth=0.8)
            margins = Z_95 * heights.change_sd_mm[rows]
            axes.errorbar(
                years[heights.epoch[rows]],
                heights.change_mm[rows],
                margins,
                fmt="o-",
                ms=3,
                capsize=2,
            )
            axes.set_title(plain_label(result.benchmarks.ids[benchmark]), fontsize=9)
            axes.ticklabel_format(useOffset=False)
            axes.locator_params(nbins=4, integer=np.ptp(years) > 1.9)
        for axes in panels[:, 0]:
            axes.set_ylabel(tr("Change (mm)"))
        for axes in panels[-1]:
            axes.set_xlabel(tr("Year") if has_times else tr("Epoch"))

    caption = tr("The benchmarks that moved most. The bars are 95 % intervals.")
    report.figure(caption, draw, 0.6 + 1.8 * row_count)
