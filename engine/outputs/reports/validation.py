"""The report's sections on cross-validation, and its variogram."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ...core.arrays import Array, spread_sample
from ...core.language import tr, translatable
from ...core.results import Z_95, Validation
from ...fields.variogram_check import VariogramCheck
from ..fitted_field import Scores
from .document import MOST_DOTS, Decimals, Report, Section, decimal_places, plain_label, with_unit
from .maps import add_residual_map
from .summary import Baseline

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


def add_validation(
    report: Report, scores: Scores, steps: Array | None, baseline: Baseline | None, unit: str
) -> None:
    """Scores, plots and the worst stations. In a series, `steps` has each validated row's."""
    validation = scores.validation
    scored = np.flatnonzero(np.isfinite(validation.z))
    if not len(scored):
        return
    section = report.checks
    section.heading(tr("Validation"))
    _add_scores(section, scores, baseline, unit)
    _add_residual_map(section, scores, scored, steps is not None, unit)
    add_residual_plots(section, validation, unit)
    if scores.baselines:
        _add_baseline_plots(report.details, validation, scores.baselines)
    worst = scored[np.argsort(-np.abs(validation.z[scored]), kind="stable")][:_WORST_LISTED]
    labels = {row: scores.stations.labels[scores.rows[row]] for row in worst}
    if steps is not None:
        times = scores.stations.step_labels()
        labels = {row: f"{label}, {times[steps[row]]}" for row, label in labels.items()}
    section.paragraph(tr("The stations that agree least with the others:"))
    add_station_table(section, validation, labels, worst)


def add_variogram(section: Section, variogram: VariogramCheck, in_metres: bool) -> None:
    in_km = in_metres and variogram.distance.max() > 3000
    distance = variogram.distance / (1000 if in_km else 1)
    unit = "km" if in_km else "m" if in_metres else ""

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        size = 10 + 50 * variogram.pairs / variogram.pairs.max()
        axes.scatter(distance, variogram.empirical, size, label=tr("Stations"), zorder=3)
        axes.plot(distance, variogram.modelled, color="0.2", label=tr("Model"))
        axes.set(xlabel=with_unit(tr("Distance"), unit), ylabel=tr("Semivariance"))
        axes.set(xlim=(0, None), ylim=(0, None))
        axes.legend()

    caption = tr(
        "It shows how much two stations differ, by their distance. Larger dots stand "
        "for more pairs. The model should follow the dots at short distances, which shape the map."
    )
    section.figure(f"{variogram.subject} {caption}", draw, 2.9)


def _add_scores(section: Section, scores: Scores, baseline: Baseline | None, unit: str) -> None:
    validation = scores.validation
    rows = [_score_row(tr("This map"), validation)]
    if scores.across_gaps is not None:
        rows.append(_score_row(tr("This map, across gaps"), scores.across_gaps))
    for name in scores.baselines:
        other = scores.of_baseline(name)
        rows.append([_estimate_label(name), other.rmse, other.bias, math.nan, math.nan])
    if baseline is not None and baseline.own > 0:
        # From their ratio, since the two may have been compared at a sample of the stations.
        rmse = validation.rmse * baseline.inverse_distance / baseline.own
        rows.append([tr("Inverse distance weighting"), rmse, *[math.nan] * 3])
    places = decimal_places(validation.rmse, 4)
    rows = [[Decimals(c, places) if isinstance(c, float) else c for c in row] for row in rows]
    header = [with_unit(each, unit) for each in (tr("RMSE"), tr("Bias"), tr("CRPS"))]
    section.table(["", *header, tr("Inside the 95 % interval (%)")], rows)
    section.paragraph(
        tr(
            "This is a cross-validation. RMSE is the root mean square error, and bias the mean of "
            "estimate less observation. CRPS scores the estimate together with its stated error. "
            "Nearer to 0 is better for all three."
        )
    )
    if scores.across_gaps is not None:
        section.paragraph(
            tr(
                "The stations are clustered, so whole squares of them were held out too, as wide "
                "as the map's gaps. The other scores hold only beside a station."
            )
        )


def _score_row(label: str, scores: Validation) -> list[object]:
    return [label, scores.rmse, scores.bias, scores.crps, Decimals(100 * scores.coverage, 1)]


def _add_residual_map(
    section: Section, scores: Scores, scored: Array, is_series: bool, unit: str
) -> None:
    rows = scores.rows[scored]
    places = scores.stations.observations.locations
    residuals = (scores.validation.observed - scores.validation.estimate)[scored]
    caption = tr(
        "Residuals: red stations read higher than the others predict, and blue ones lower. A "
        "region of one colour shows what the map lacks."
    )
    if is_series:
        caption += " " + tr("Each dot is a station's mean over the series.")
        positions = places.x[rows] + 1j * places.y[rows]
        _, first, station = np.unique(positions, return_index=True, return_inverse=True)
        residuals = np.bincount(station, residuals) / np.bincount(station)
        rows = rows[first]
    labels = [scores.stations.labels[row] for row in rows]
    add_residual_map(section, places[rows], residuals, labels, unit, caption)


def _add_baseline_plots(
    section: Section, validation: Validation, baselines: Mapping[str, Array]
) -> None:
    observed = validation.observed
    estimates = {**baselines, "analysis": validation.estimate}
    scored = np.flatnonzero(np.isfinite(list(estimates.values())).all(axis=0))
    if not len(scored):
        return
    shown = scored[spread_sample(len(scored), MOST_DOTS)]

    def draw(figure: Figure) -> None:
        panels = figure.subplots(1, len(estimates), sharex=True, sharey=True)
        for axes, (name, estimate) in zip(panels, estimates.items()):
            axes.axline((observed[0], observed[0]), slope=1, color="0.5", linewidth=1)
            axes.scatter(observed[shown], estimate[shown], s=8, alpha=0.6, linewidths=0)
            axes.set_title(_estimate_label(name), fontsize=10)
            axes.set(xlabel=tr("Observed"))

    section.heading(tr("Background and analysis"))
    section.figure(tr("Each estimate against what was observed."), draw, 3.0)


def _estimate_label(name: str) -> str:
    return tr(_ESTIMATE_LABELS[name]) if name in _ESTIMATE_LABELS else name


def add_station_table(
    report: Section, validation: Validation, labels: Sequence[str] | Mapping[int, str], rows: Array
) -> None:
    numbers = np.column_stack(
        [validation.observed, validation.estimate, validation.sd, validation.z]
    )
    report.table(
        [tr("Station"), tr("Observed"), tr("From the others"), tr("Standard deviation"), "z"],
        [[labels[row], *numbers[row].tolist()] for row in rows],
    )


def add_residual_plots(report: Section, validation: Validation, unit: str) -> None:
    def draw(figure: Figure) -> None:
        left, right = figure.subplots(1, 2)
        _plot_estimated_against_observed(left, validation, unit)
        _plot_z_histogram(right, validation.z[np.isfinite(validation.z)])

    caption = tr("If the errors hold, z follows the curve, and 95 % lie between the dotted lines.")
    report.figure(caption, draw, 3.3)


def _plot_estimated_against_observed(axes: Axes, validation: Validation, unit: str) -> None:
    shown = spread_sample(len(validation.observed), MOST_DOTS)
    observed = validation.observed[shown]
    diagonal = [observed.min(), observed.max()]
    axes.plot(diagonal, diagonal, color="0.5", linewidth=1)
    axes.scatter(observed, validation.estimate[shown], s=12, alpha=0.7, linewidths=0)
    axes.set_xlabel(plain_label(with_unit(tr("Observed"), unit)))
    axes.set_ylabel(plain_label(with_unit(tr("Estimated from the others"), unit)))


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
