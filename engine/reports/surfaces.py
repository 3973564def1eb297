"""The report's sections on bicubic surfaces."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..core.series import Panel, Series
from ..core.times import iso, to_years
from ..heights.surfaces.blunders import Blunder
from ..linalg.smoothing import LCurve
from .document import Report


def add_l_curve(report: Report, curve: LCurve) -> None:
    known = (curve.misfit > 0) & (curve.roughness > 0)
    if not known[curve.chosen]:
        return

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        axes.loglog(curve.misfit[known], curve.roughness[known], "o-", markersize=4)
        axes.plot(curve.misfit[curve.chosen], curve.roughness[curve.chosen], "o", ms=10, c="C3")
        for index in np.flatnonzero(known)[:: len(known) // 4]:
            place = curve.misfit[index], curve.roughness[index]
            label = f"{curve.weights[index]:.1e}"
            axes.annotate(label, place, xytext=(7, 4), textcoords="offset points", fontsize=8)
        axes.set(xlabel="Misfit (weighted sum of squares)", ylabel="Roughness")

    report.figure("The L-curve, labelled with the smoothing. The red point is in use.", draw)


def add_blunders(
    report: Report, series: Series, blunders: Sequence[Blunder], rejected: bool
) -> None:
    report.heading("Blunders")
    if not blunders:
        report.paragraph("No value disagrees with its benchmark's other epochs beyond chance.")
        return
    fate = "They are left out." if rejected else "They are kept."
    report.paragraph(f"These values disagree with their benchmark's other epochs. {fate}")
    station, values = Panel(series).station, series.observations.values
    rows = [blunder.row for blunder in blunders]
    names = [f"row {row + 1}" if series.ids is None else str(series.ids[row]) for row in rows]
    report.table(
        ["Benchmark", "Time", "Value", "Too high by", "z"],
        [
            [name, time, float(values[each.row]), each.excess, float(each.z)]
            for name, time, each in zip(names, iso(series.times[rows].astype("M8[D]")), blunders)
        ],
    )

    def draw(figure: Any) -> None:
        for axes, name, row in zip(figure.subplots(1, 4), names + [""] * 3, rows + [-1] * 3):
            axes.set_visible(row >= 0)
            own = station == station[row]
            axes.plot(to_years(series.times[own]), values[own], "o", markersize=4)
            axes.plot(to_years(series.times[[row]]), values[[row]], "o", color="C3")
            axes.set_title(name.replace("$", r"\$"), fontsize=9)
            axes.ticklabel_format(useOffset=False)
            axes.locator_params(nbins=3)

    report.figure("The first of them in red, with their benchmarks' other values.", draw, 2.4)
