"""The report's section on a series: how the fit goes from step to step."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.results import Validation
from ..core.times import iso
from .document import Report

_MOST_LISTED = 100


def add_course(
    report: Report,
    times: Array,
    step: Array,
    validation: Validation,
    numbers: Mapping[str, Array],
    faults: Sequence[tuple[str, str]],
) -> None:
    """`step` numbers the time of each row of `validation`."""
    report.heading("Series")
    report.facts([("Steps", f"{len(times):,}, from {' to '.join(iso(times[[0, -1]]))}")])
    if faults:
        report.table(["Step without a field", "Why"], faults[:_MOST_LISTED])
    misses = validation.estimate - validation.observed
    scored = np.isfinite(misses)
    squares, counts = (
        np.bincount(step[scored], each, len(times)) for each in (misses[scored] ** 2, None)
    )
    curves = {
        "Stations": np.bincount(step, minlength=len(times)),
        "Leave-one-out RMSE": np.sqrt(squares / np.where(counts, counts, np.nan)),
        **{name.replace("_", " ").capitalize(): column for name, column in numbers.items()},
    }
    add_curves(report, times, curves, "Each step on its own.")


def add_curves(report: Report, times: Array, curves: Mapping[str, Array], caption: str) -> None:
    def draw(figure: Any) -> None:
        panels = figure.subplots(len(curves), 1, sharex=True, squeeze=False)[:, 0]
        for axes, (name, curve) in zip(panels, curves.items()):
            axes.plot(times, curve, ".-" if len(times) < 100 else "-", linewidth=0.9)
            axes.set_title(name.replace("$", r"\$"), fontsize=9, loc="left")
            axes.tick_params(labelsize=8)

    report.figure(caption, draw, 0.4 + 1.15 * len(curves))
