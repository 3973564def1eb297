"""The report's section on a filter: whether it is as sure of itself as it should be."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..core.arrays import Array
from .document import Report
from .series import add_curves

_MOST_DRAWN = 10


def add_innovations(
    report: Report, times: Array, columns: dict[str, Array], variance: float
) -> None:
    report.heading("Innovations")
    report.paragraph(
        "An innovation is an observation less the forecast. Normalised by what the filter expects "
        f"of them, they should have a variance of 1, and have {variance:.2f}. Above 1 the filter "
        "is too sure of itself."
    )
    curves = {
        "Mean": columns["mean"],
        "Root mean square": columns["rms"],
        "Variance, normalised": columns["variance"],
    }
    add_curves(report, times, curves, "The innovations of each step.")


def add_factors(
    report: Report, times: Array, names: Sequence[str], factors: Array, sd: Array
) -> None:
    """`factors` and `sd` are steps by regions."""
    report.heading("Emission factors")
    report.table(
        ["Region", "Factor at the end", "Its error"],
        list(zip(names, factors[-1].tolist(), sd[-1].tolist())),
    )

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        for region in np.argsort(sd[-1])[:_MOST_DRAWN]:
            middle, reach = factors[:, region], 1.96 * sd[:, region]
            axes.plot(times, middle, label=names[region].replace("$", r"\$"))
            axes.fill_between(times, middle - reach, middle + reach, alpha=0.15)
        axes.legend(fontsize=8, loc="upper left", bbox_to_anchor=(1, 1))
        axes.tick_params(labelsize=8)

    report.figure("The best known factors, with their 95 % intervals.", draw)
