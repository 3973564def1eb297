"""The report of a covariance analysis."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.arrays import Array
from ..kriging.covariance_analysis import CovarianceAnalysis
from ..kriging.estimation.least_squares import FEWEST_PAIRS, model_covariance
from ..kriging.estimation.variogram import Variogram
from .document import Report


def class_columns(analysis: CovarianceAnalysis) -> dict[str, Array]:
    """The classes, by direction if there are directions, beside the fitted model."""
    classes = analysis.sectors or analysis.variogram
    fitted = model_covariance(analysis.covariance, classes)
    return {
        "direction": classes.azimuth,
        "pairs": classes.pairs,
        "distance": classes.distance,
        "gamma": classes.gamma,
        "covariance": classes.covariance,
        "fit_gamma": analysis.covariance.sill + analysis.noise_variance - fitted,
        "fit_cov": fitted,
    }


def add_covariance(report: Report, analysis: CovarianceAnalysis, by_likelihood: bool) -> None:
    covariance = analysis.covariance
    report.heading("Fitted model")
    report.facts(
        [
            ("Covariance", str(covariance)),
            ("Transform", analysis.settings.transform),
            ("Trend", ", ".join([analysis.settings.trend, *analysis.covariates])),
            ("Standard deviation of the signal", float(np.sqrt(covariance.sill))),
            (
                "Standard deviation of the observation error",
                float(np.sqrt(analysis.noise_variance)),
            ),
            ("Noise ratio (the error's share of the variance)", analysis.noise_ratio),
        ]
    )
    if len(analysis.variogram.pairs):
        _plot(report, analysis)
    if any(component.height_scale for component in covariance.components):
        report.paragraph(
            "The curves hold for stations at one height. The classes also hold pairs at different "
            "heights, so their semivariances may lie above the curve."
        )
    report.heading("Models tried")
    score = "Akaike's criterion" if by_likelihood else "Relative misfit"
    rows = [[str(model), value] for model, value in analysis.tried]
    report.table(["Model", f"{score} (lower is better)"], rows)
    report.heading("Distance classes")
    columns = class_columns(analysis)
    report.table(list(columns), list(zip(*(column.tolist() for column in columns.values()))))


def _plot(report: Report, analysis: CovarianceAnalysis) -> None:
    model, sectors = analysis.covariance, analysis.sectors
    lag = np.linspace(0, analysis.variogram.distance.max() * 1.03, 200)
    total = model.sill + analysis.noise_variance

    def dots(axes: Any, classes: Variogram, values: Array, rows: Any, colour: str) -> None:
        faces = [colour if pairs >= FEWEST_PAIRS else "none" for pairs in classes.pairs[rows]]
        axes.scatter(classes.distance[rows], values[rows], facecolors=faces, edgecolors=colour)

    def together(figure: Any) -> None:
        classes, (left, right) = analysis.variogram, figure.subplots(1, 2)
        dots(left, classes, classes.gamma, slice(None), "C0")
        left.plot(lag, total - model.at_lag(lag), color="0.2")
        left.set(xlabel="Distance", ylabel="Semivariance", ylim=(0, None))
        dots(right, classes, classes.covariance, slice(None), "C0")
        right.plot(lag, model.at_lag(lag), color="0.2", label="Model")
        lowered = model.at_lag(lag) - max(total - classes.variance, 0.0)
        right.plot(lag, lowered, color="0.2", linestyle="--", label="Less the trend's share")
        right.set_ylim(top=min(max(total, classes.variance), 2 * classes.variance) * 1.05 or None)
        right.scatter([0], [classes.variance], marker="x", color="C1", label="Variance")
        right.axhline(0, color="0.7", linewidth=0.8)
        right.set(xlabel="Distance", ylabel="Covariance")
        right.legend()

    report.figure(
        f"Classes and the fitted model. Open dots have under {FEWEST_PAIRS} pairs. Taking off the "
        "trend lowers all empirical covariances, the more so the longer the range.",
        together,
    )
    if sectors is None:
        return

    def by_direction(figure: Any) -> None:
        axes = figure.subplots()
        for index, azimuth in enumerate(np.unique(sectors.azimuth)):
            dots(axes, sectors, sectors.gamma, sectors.azimuth == azimuth, f"C{index}")
            axes.plot(lag, total - model.at_lag(lag, azimuth), f"C{index}", label=f"{azimuth:g}°")
        axes.set(xlabel="Distance", ylabel="Semivariance", ylim=(0, None))
        axes.legend(title="From north")

    report.figure("The same by direction.", by_direction)
