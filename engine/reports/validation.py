"""The report's sections on leave-one-out validation, and on the stations that it flags."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Array, spread_sample
from ..core.language import tr, translatable
from ..core.observations import Locations
from ..core.results import Z_95, Validation
from ..core.series import Panel, Series, groups
from ..core.times import iso
from ..kriging.station_check import StationCheck
from .document import MOST_DOTS, Report
from .maps import add_flag_map

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_ESTIMATE_LABELS = {
    "background": translatable("Background"),
    "corrected": translatable("Background less its bias"),
    "forecast": translatable("Forecast"),
    "analysis": translatable("Analysis"),
}
_WORST_LISTED = 10
_MOST_FLAGGED_LISTED = 500


def add_validation(report: Report, validation: Validation, labels: Sequence[str]) -> None:
    """Scores, plots and the worst stations. `labels` names each row of `validation`."""
    report.heading(tr("Leave-one-out validation"))
    scored = np.flatnonzero(np.isfinite(validation.z))
    if not len(scored):
        report.paragraph(tr("There are too few stations to predict one from the others."))
        return
    _add_scores(report, validation)
    _add_residual_plots(report, validation)
    report.paragraph(tr("The stations that agree least with the others:"))
    worst_first = scored[np.argsort(-np.abs(validation.z[scored]), kind="stable")]
    _add_station_table(report, validation, labels, worst_first[:_WORST_LISTED])


def add_gap_scores(report: Report, validation: Validation) -> None:
    report.heading(tr("Validation across gaps"))
    report.paragraph(
        tr(
            "The stations are clustered, so whole squares of them were held out. These scores are "
            "for gaps as wide as the map's. Those of leave-one-out hold only beside a station."
        )
    )
    _add_scores(report, validation)


def add_baselines(report: Report, validation: Validation, baselines: Mapping[str, Array]) -> None:
    """Compares the leave-one-out estimates with others, such as the background's.

    Each of `baselines` has a value for each row of `validation`. Only the rows that have all
    estimates are scored, so that the scores can be compared.
    """
    report.heading(tr("Background and analysis"))
    observed = validation.observed
    estimates = {**baselines, "analysis": validation.estimate}
    scored = np.flatnonzero(np.isfinite(list(estimates.values())).all(axis=0))
    if not len(scored):
        return
    labels = [_estimate_label(name) for name in estimates]
    rows = []
    for label, estimate in zip(labels, estimates.values()):
        errors = (estimate - observed)[scored]
        rmse = float(np.sqrt(np.mean(errors**2)))
        rows.append([label, rmse, float(errors.mean()), float(np.abs(errors).mean())])
    report.table(
        [tr("At stations that were left out"), tr("RMSE"), tr("Bias"), tr("Mean absolute error")],
        rows,
    )
    shown = scored[spread_sample(len(scored), MOST_DOTS)]

    def draw(figure: Figure) -> None:
        panels = figure.subplots(1, len(estimates), sharex=True, sharey=True)
        for axes, label, estimate in zip(panels, labels, estimates.values()):
            axes.axline((observed[0], observed[0]), slope=1, color="0.5", linewidth=1)
            axes.scatter(observed[shown], estimate[shown], s=8, alpha=0.6, linewidths=0)
            axes.set(title=label, xlabel=tr("Observed"))

    report.figure(tr("Each estimate against what was observed."), draw, 3.3)


def add_station_check(
    report: Report, check: StationCheck, stations: Locations, labels: Sequence[str], limit: float
) -> None:
    """The flagged stations as a table and a map. `limit` is in standard deviations."""
    report.heading(tr("Flagged stations"))
    z = check.validation.z
    flagged = np.flatnonzero(check.flagged)
    sentences = [
        tr(
            "{count} station(s) disagree with what the trusted stations say, at a limit of "
            "{limit:g} standard deviations."
        ).format(count=len(flagged), limit=limit)
    ]
    if len(flagged) > _MOST_FLAGGED_LISTED:
        sentences.append(tr("The worst {count} are listed.").format(count=_MOST_FLAGGED_LISTED))
    report.paragraph(" ".join(sentences))
    if len(flagged):
        worst_first = flagged[np.argsort(-np.abs(z[flagged]))]
        _add_station_table(report, check.validation, labels, worst_first[:_MOST_FLAGGED_LISTED])
    add_flag_map(report, stations, z, check.flagged)
    _add_residual_plots(report, check.validation)


def add_record_check(
    report: Report, check: StationCheck, series: Series, labels: Sequence[str]
) -> None:
    """A row for each station's fault, however many values it has spoilt."""
    report.heading(tr("Flagged values"))
    panel = Panel(series)
    reasons = check.reasons
    faults: dict[tuple[int, str], list[int]] = {}
    for row in np.flatnonzero(check.flagged):
        faults.setdefault((panel.station[row], reasons[row]), []).append(int(row))
    sentences = [tr("{count:,} fault(s) are found.").format(count=len(faults))]
    if len(faults) > _MOST_FLAGGED_LISTED:
        sentences.append(tr("The longest {count} are listed.").format(count=_MOST_FLAGGED_LISTED))
    report.paragraph(" ".join(sentences))
    longest = sorted(faults.values(), key=len, reverse=True)[:_MOST_FLAGGED_LISTED]
    if longest:
        report.table(
            [tr("Station"), tr("First"), tr("Values"), tr("Fault")],
            [
                [labels[rows[0]], iso(np.sort(series.times[rows]))[0], len(rows), reasons[rows[0]]]
                for rows in longest
            ],
        )
    z = np.nan_to_num(check.validation.z)
    worst = [
        rows[np.abs(z[rows]).argmax()] for rows in groups(panel.station, len(panel.first_rows))
    ]
    add_flag_map(report, panel.locations, z[worst], np.bincount(panel.station, check.flagged) > 0)
    _add_residual_plots(report, check.validation)


def _estimate_label(name: str) -> str:
    return tr(_ESTIMATE_LABELS[name]) if name in _ESTIMATE_LABELS else name


def _add_station_table(
    report: Report, validation: Validation, labels: Sequence[str], rows: Array
) -> None:
    numbers = np.column_stack(
        [validation.observed, validation.estimate, validation.sd, validation.z]
    )
    report.table(
        [tr("Station"), tr("Observed"), tr("From the others"), tr("Standard deviation"), "z"],
        [[labels[row], *numbers[row].tolist()] for row in rows],
    )


def _add_residual_plots(report: Report, validation: Validation) -> None:
    def draw(figure: Figure) -> None:
        left, right = figure.subplots(1, 2)
        _plot_estimated_against_observed(left, validation)
        _plot_z_histogram(right, validation.z[np.isfinite(validation.z)])

    caption = tr("If the errors hold, z follows the curve, and 95 % lie between the dotted lines.")
    report.figure(caption, draw)


def _plot_estimated_against_observed(axes: Axes, validation: Validation) -> None:
    shown = spread_sample(len(validation.observed), MOST_DOTS)
    observed = validation.observed[shown]
    diagonal = [observed.min(), observed.max()]
    axes.plot(diagonal, diagonal, color="0.5", linewidth=1)
    axes.scatter(observed, validation.estimate[shown], s=12, alpha=0.7, linewidths=0)
    axes.set(xlabel=tr("Observed"), ylabel=tr("Estimated from the others"))


def _plot_z_histogram(axes: Axes, z: Array) -> None:
    """Beside the standard normal density. Values beyond ±5 count in the outermost bins."""
    bin_width = 0.5
    weights = np.full(len(z), 1 / (bin_width * max(len(z), 1)))
    axes.hist(z.clip(-4.9, 4.9), np.arange(-5, 5.1, bin_width), weights=weights, alpha=0.7)
    curve_z = np.linspace(-5, 5, 200)
    axes.plot(curve_z, np.exp(-(curve_z**2) / 2) / np.sqrt(2 * np.pi), color="0.2", linewidth=1)
    for edge in (-Z_95, Z_95):
        axes.axvline(edge, color="0.5", linestyle=":")
    axes.set(xlabel=tr("z = (observed − estimated) / standard deviation"), ylabel=tr("Density"))


def _add_scores(report: Report, validation: Validation) -> None:
    report.facts(
        [
            (tr("Root mean square error"), validation.rmse),
            (tr("Bias (estimate less observation)"), validation.bias),
            (tr("Continuous ranked probability score"), validation.crps),
            (tr("Inside the 95 % interval"), f"{100 * validation.coverage:.1f} %"),
        ]
    )
