"""The report's section on how well stations are predicted without themselves."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core.arrays import Array, spread_sample
from ..core.observations import Locations
from ..core.results import Z_95, Validation
from ..kriging.station_check import StationCheck
from .document import MOST_DOTS, Report
from .maps import add_flag_map

_RIVALS = {
    "background": "Background",
    "corrected": "Background less its bias",
    "forecast": "Forecast",
    "analysis": "Analysis",
}
_WORST = 10
_MOST_LISTED = 500


def add_validation(report: Report, validation: Validation, labels: Sequence[str]) -> None:
    report.heading("Leave-one-out validation")
    scored = np.flatnonzero(np.isfinite(validation.z))
    if not len(scored):
        report.paragraph("There are too few stations to predict one from the others.")
        return
    report.facts(
        [
            ("Root mean square error", validation.rmse),
            ("Bias (estimate less observation)", validation.bias),
            ("Continuous ranked probability score", validation.crps),
            ("Inside the 95 % interval", f"{100 * validation.coverage:.1f} %"),
        ]
    )
    if len(scored) >= 30 and validation.coverage < 0.88:
        report.warning("Too few stations lie inside their intervals: the errors are too small.")
    _plot(report, validation)
    report.paragraph("The stations that agree least with the others:")
    worst = scored[np.argsort(-np.abs(validation.z[scored]), kind="stable")[:_WORST]]
    _station_table(report, validation, labels, worst)


def add_rivals(report: Report, validation: Validation, rivals: Mapping[str, Array]) -> None:
    """Other estimates of the same observations, beside the leave-one-out ones."""
    report.heading("Background and analysis")
    observed, rows = validation.observed, []
    estimates = {**rivals, "analysis": validation.estimate}
    scored = np.isfinite(list(estimates.values())).all(axis=0)
    if not scored.any():
        return
    for name, estimate in estimates.items():
        miss = (estimate - observed)[scored]
        rmse, mean_size = float(np.sqrt(np.mean(miss**2))), float(np.mean(np.abs(miss)))
        rows.append([_RIVALS.get(name, name), rmse, float(miss.mean()), mean_size])
    report.table(["At stations that were left out", "RMSE", "Bias", "Mean absolute error"], rows)
    shown = np.flatnonzero(scored)[spread_sample(int(scored.sum()), MOST_DOTS)]

    def draw(figure: Any) -> None:
        panels = figure.subplots(1, len(estimates), sharex=True, sharey=True)
        for axes, row, estimate in zip(panels, rows, estimates.values()):
            axes.axline((observed[0], observed[0]), slope=1, color="0.5", linewidth=1)
            axes.scatter(observed[shown], estimate[shown], s=8, alpha=0.6, linewidths=0)
            axes.set(title=row[0], xlabel="Observed")

    report.figure("Each estimate against what was observed.", draw, 3.3)


def add_station_check(
    report: Report, check: StationCheck, stations: Locations, labels: Sequence[str], limit: float
) -> None:
    report.heading("Flagged stations")
    z, flagged = check.validation.z, np.flatnonzero(check.flagged)
    report.paragraph(
        f"{len(flagged)} station(s) lie more than {limit:g} standard deviations from what the "
        "trusted stations say."
        + f" The worst {_MOST_LISTED} are listed."
        * (len(flagged) > _MOST_LISTED)
    )
    if len(flagged):
        worst = flagged[np.argsort(-np.abs(z[flagged]))][:_MOST_LISTED]
        _station_table(report, check.validation, labels, worst)
    add_flag_map(report, stations, z, check.flagged)
    _plot(report, check.validation)


def _station_table(
    report: Report, validation: Validation, labels: Sequence[str], rows: Array
) -> None:
    columns = np.column_stack(
        [validation.observed, validation.estimate, validation.sd, validation.z]
    )
    report.table(
        ["Station", "Observed", "From the others", "Standard deviation", "z"],
        [[labels[row], *columns[row].tolist()] for row in rows],
    )


def _plot(report: Report, validation: Validation) -> None:
    shown = spread_sample(len(validation.observed), MOST_DOTS)
    z = validation.z[np.isfinite(validation.z)]

    def draw(figure: Any) -> None:
        left, right = figure.subplots(1, 2)
        observed, estimate = validation.observed[shown], validation.estimate[shown]
        ends = [observed.min(), observed.max()]
        left.plot(ends, ends, color="0.5", linewidth=1)
        left.scatter(observed, estimate, s=12, alpha=0.7, linewidths=0)
        left.set(xlabel="Observed", ylabel="Estimated from the others")
        weights = np.full(len(z), 2 / max(len(z), 1))
        right.hist(z.clip(-4.9, 4.9), np.arange(-5, 5.1, 0.5), weights=weights, alpha=0.7)
        axis = np.linspace(-5, 5, 200)
        right.plot(axis, np.exp(-(axis**2) / 2) / np.sqrt(2 * np.pi), color="0.2", linewidth=1)
        for edge in (-Z_95, Z_95):
            right.axvline(edge, color="0.5", linestyle=":")
        right.set(xlabel="z = (observed − estimated) / standard deviation", ylabel="Density")

    report.figure(
        "If the errors hold, z follows the curve, and 95 % lie between the dotted lines.", draw
    )
