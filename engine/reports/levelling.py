"""The record of a levelling adjustment."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.arrays import Array, spread_sample
from ..core.coordinates import gather_longitudes, is_geographic
from ..core.observations import Locations
from ..core.times import iso
from ..heights.levelling.analysis import Analysis, global_test
from .document import Decimals, Report
from .maps import as_map

_MOST_LISTED = 3000
_MOST_DRAWN = 20_000
_METHOD = (
    "Each epoch is adjusted by least squares. Standard deviations are a posteriori. The global "
    "test asks whether σ₀ agrees with 1 at the 5 % level. A residual is the adjusted less the "
    "observed height difference, r its redundancy number, and w the residual over its standard "
    "deviation a priori. Changes are positive upward, and count from a benchmark's first epoch."
)


def add_adjustment(report: Report, analysis: Analysis, places: Locations, rows: Array) -> None:
    """`rows` are the lines' places in the user's table."""
    names = [text or "–" for text in iso(analysis.times)]
    report.heading("Adjustment")
    report.paragraph(_METHOD)
    header = ["Epoch", "Benchmarks", "Lines used", "Parts", "Redundancy", "σ₀", "95 % span"]
    report.table(
        [*header, "Global test"], [_summary(*each) for each in zip(names, analysis.epochs)]
    )
    _add_datum(report, analysis)
    _add_blunders(report, analysis, names, rows)
    if np.isfinite(places.x).any():
        _add_map(report, analysis, places)
    _add_heights(report, analysis, names)
    _add_lines(report, analysis, names, rows)


def _summary(name: str, epoch: Any) -> list[object]:
    test = global_test(epoch.squares, epoch.freedom)
    counts = len(epoch.members), int(np.count_nonzero(epoch.weights)), len(epoch.is_free)
    span = f"{Decimals(test.lowest, 2)} to {Decimals(test.highest, 2)}"
    return [name, *counts, epoch.freedom, Decimals(test.sigma0, 3), span, test.verdict]


def _add_datum(report: Report, analysis: Analysis) -> None:
    benchmarks, holds = analysis.benchmarks, analysis.heights.datum.any(axis=0)
    fixed = holds & (benchmarks.roles == "fixed")
    kinds = {"Fixed benchmarks": fixed, "Datum benchmarks": holds & ~fixed}
    if len(analysis.times) > 1:
        kinds["Stable benchmarks"] = analysis.stable
    report.heading("Datum")
    named = {label: benchmarks.ids[chosen] for label, chosen in kinds.items() if chosen.any()}
    report.facts(
        (f"{label} ({len(ids):,})", ", ".join(ids[:100]) + ", …" * (len(ids) > 100))
        for label, ids in named.items()
    )
    if analysis.datum_is_found:
        report.paragraph(
            "The datum is the largest group of benchmarks that kept their heights against each "
            "other. Motion that they all share cannot be seen."
        )


def _ends(analysis: Analysis, line: int) -> list[object]:
    ids, lines = analysis.benchmarks.ids, analysis.lines
    return [ids[lines.start[line]], ids[lines.end[line]], Decimals(lines.rise[line], 5)]


def _add_blunders(report: Report, analysis: Analysis, names: list[str], rows: Array) -> None:
    report.heading("Flagged lines")
    table = []
    for name, lines, blunders in zip(names, analysis.rows, analysis.blunders):
        for blunder in blunders:
            line = lines[blunder.line]
            size = -blunder.test / np.sqrt(blunder.redundancy * analysis.lines.weight[line])
            doubt = f"or any of {blunder.twins} other line(s) of its loop" * bool(blunder.twins)
            numbers = Decimals(blunder.test, 1), Decimals(size, 1)
            table.append([name, int(rows[line]) + 1, *_ends(analysis, line), *numbers, doubt])
    if not table:
        report.paragraph("No line disagrees with the others by more than chance allows.")
        return
    report.paragraph("In the order in which they were found, each without those before it.")
    header = ["Epoch", "Row", "From", "To", "Observed (m)", "w", "Too large by (mm)", ""]
    report.table(header, table[:_MOST_LISTED])


def _add_heights(report: Report, analysis: Analysis, names: list[str]) -> None:
    benchmark, epoch, columns = analysis.benchmark_columns()
    shown = {"height": ("Height (m)", 5), "sd_mm": ("sd (mm)", 2)}
    if "change_mm" in columns:
        shown.update(change_mm=("Change (mm)", 2), change_sd=("sd (mm)", 2))
    moved = columns.get("moved", 0 * epoch)
    table = [
        [
            analysis.benchmarks.ids[benchmark[row]],
            names[epoch[row]],
            *(Decimals(columns[name][row], places) for name, (_, places) in shown.items()),
            "datum" if columns["in_datum"][row] else "significant" * int(moved[row]),
        ]
        for row in range(min(len(epoch), _MOST_LISTED))
    ]
    report.heading("Heights")
    _say_if_cut(report, len(epoch), "OUTPUT")
    report.table(["Benchmark", "Epoch", *(label for label, _ in shown.values()), ""], table)


def _add_lines(report: Report, analysis: Analysis, names: list[str], rows: Array) -> None:
    columns = analysis.line_columns()
    listed = [(name, line) for name, lines in zip(names, analysis.rows) for line in lines]
    table = [
        [
            name,
            int(rows[line]) + 1,
            *_ends(analysis, line),
            Decimals(analysis.lines.weight[line] ** -0.5, 2),
            *(Decimals(columns[key][line], 2) for key in ("resid_mm", "redundancy", "test")),
            "flagged" * int(columns["flagged"][line]),
        ]
        for name, line in listed[:_MOST_LISTED]
    ]
    report.heading("Lines")
    _say_if_cut(report, len(listed), "OUTPUT_OBSERVATIONS")
    header = ["Epoch", "Row", "From", "To", "Observed (m)", "sd a priori (mm)", "Residual (mm)"]
    report.table([*header, "r", "w", ""], table)


def _say_if_cut(report: Report, count: int, output: str) -> None:
    if count > _MOST_LISTED:
        report.paragraph(f"The first {_MOST_LISTED:,} of {count:,} rows. {output} has them all.")


def _add_map(report: Report, analysis: Analysis, places: Locations) -> None:
    x, y, geographic = places.x.copy(), places.y, is_geographic(places.crs)
    if geographic:
        x[np.isfinite(x)] = gather_longitudes(x[np.isfinite(x)])
    benchmark, _, columns = analysis.benchmark_columns()
    last = np.flatnonzero(np.append(np.diff(benchmark) > 0, True))
    key, label = ("sd_mm", "Standard deviation (mm)")
    colours: dict[str, Any] = {"cmap": "magma_r"}
    if "change_mm" in columns:
        key, label = "change_mm", "Change from first to last epoch (mm)"
        limit = np.abs(columns[key][last]).max() or 1.0
        colours = {"cmap": "RdBu_r", "vmin": -limit, "vmax": limit}
    lines, holds = analysis.lines, analysis.heights.datum.any(axis=0)
    shown = np.unique(np.sort([lines.start, lines.end], axis=0), axis=1)
    shown = shown[:, spread_sample(shown.shape[1], _MOST_DRAWN)]
    flagged = np.array([lines.start, lines.end])[:, analysis.line_columns()["flagged"] > 0]
    size = float(np.clip(12_000 / len(last), 2, 40))

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        for ends, style in ((shown, ("0.7", 0.5)), (flagged, ("#e6007e", 1.6))):
            broken = [np.vstack([axis[ends], np.nan * ends[0]]).T.ravel() for axis in (x, y)]
            axes.plot(*broken, color=style[0], linewidth=style[1], zorder=1)
        at = x[benchmark[last]], y[benchmark[last]]
        dots = axes.scatter(
            *at, c=columns[key][last], s=size, edgecolors="0.3", linewidths=size / 100, **colours
        )
        outline = {"facecolors": "none", "edgecolors": "k", "linewidths": min(size / 20, 1)}
        axes.scatter(x[holds], y[holds], marker="^", s=4 * size, **outline)
        as_map(axes, y, geographic)
        figure.colorbar(dots, ax=axes, label=label)

    report.figure("The network. Triangles hold the datum, and pink lines are flagged.", draw, 6)
