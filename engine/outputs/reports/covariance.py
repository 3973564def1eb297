"""The report of a covariance's fit."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...core.arrays import Array
from ...core.language import choice_label, tr, translatable
from ...kriging import CovarianceFit, EmpiricalVariogram
from ...kriging.estimation.least_squares import FEWEST_PAIRS
from .document import Report, Section, percent, rounded

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


_CLASS_COLUMNS = {
    "azimuth": translatable("From north"),
    "distance": translatable("Distance"),
    "pairs": translatable("Pairs"),
    "gamma": translatable("Semivariance"),
    "covariance": translatable("Covariance"),
}


def add_covariance(report: Report, fitted: CovarianceFit, unit: str) -> None:
    covariance = fitted.covariance
    unit = unit if fitted.transform == "none" else ""
    report.summarise(
        tr("A covariance model (variogram model) was fitted to the stations."),
        tr(
            "About its trend, the field varies by {signal} (standard deviation). A measurement has "
            "noise of {noise}, which is {share} of the whole variance."
        ).format(
            signal=rounded(math.sqrt(covariance.sill), unit),
            noise=rounded(math.sqrt(fitted.noise_variance), unit),
            share=percent(fitted.noise_ratio),
        ),
    )
    report.heading(tr("Variogram"))
    if len(fitted.empirical.pairs):
        _add_plots(report, fitted)
    if any(component.height_scale for component in covariance.components):
        report.paragraph(
            tr(
                "The curves hold for stations at one height. The classes also hold pairs at "
                "different heights, so their semivariances may lie above the curve."
            )
        )
    report.heading(tr("Fitted model"))
    report.facts(
        [
            (tr("Covariance"), str(covariance)),
            (tr("Transform"), choice_label(fitted.transform)),
            (tr("Trend"), ", ".join(map(choice_label, [fitted.trend, *fitted.covariates]))),
            (tr("Standard deviation of the signal"), math.sqrt(covariance.sill)),
            (tr("Standard deviation of the observation error"), math.sqrt(fitted.noise_variance)),
            (tr("Noise ratio (the error's share of the variance)"), fitted.noise_ratio),
        ]
    )
    _add_details(report.details, fitted)


def _add_details(section: Section, fitted: CovarianceFit) -> None:
    section.heading(tr("Models tried"))
    if fitted.fit == "likelihood":
        score = tr("Akaike's criterion (lower is better)")
    else:
        score = tr("Relative misfit (lower is better)")
    section.table(
        [tr("Model"), score], [[str(each.covariance), each.score] for each in fitted.tried]
    )
    section.heading(tr("Distance classes"))
    columns = {name: each for name, each in fitted.table().items() if name in _CLASS_COLUMNS}
    header = [tr(_CLASS_COLUMNS[name]) for name in columns]
    section.table(header, list(zip(*(column.tolist() for column in columns.values()))))


def _add_plots(report: Report, fitted: CovarianceFit) -> None:
    caption = tr(
        "Classes and the fitted model. Open dots have under {count} pairs. Taking off the trend "
        "lowers all empirical covariances, the more so the longer the range."
    )
    report.figure(caption.format(count=FEWEST_PAIRS), partial(_draw_together, fitted))
    if fitted.directional is not None:
        draw = partial(_draw_by_direction, fitted, fitted.directional)
        report.figure(tr("The same by direction."), draw)


def _draw_together(fitted: CovarianceFit, figure: Figure) -> None:
    classes = fitted.empirical
    distances = _curve_distances(fitted)
    curve = fitted.covariance.covariance(distances)
    variance = fitted.covariance.sill + fitted.noise_variance

    left = figure.add_subplot(1, 2, 1)
    _draw_dots(left, classes.distance, classes.gamma, classes.pairs, "C0")
    left.plot(distances, variance - curve, color="0.2")
    left.set(xlabel=tr("Distance"), ylabel=tr("Semivariance"), ylim=(0, None))

    right = figure.add_subplot(1, 2, 2)
    _draw_dots(right, classes.distance, classes.covariance, classes.pairs, "C0")
    right.plot(distances, curve, color="0.2", label=tr("Model"))
    lowered = curve - max(variance - classes.variance, 0.0)
    right.plot(distances, lowered, color="0.2", linestyle="--", label=tr("Less the trend's share"))
    top = min(max(variance, classes.variance), 2 * classes.variance) * 1.05
    right.set_ylim(top=top or None)
    right.scatter([0], [classes.variance], marker="x", color="C1", label=tr("Variance"))
    right.axhline(0, color="0.7", linewidth=0.8)
    right.set(xlabel=tr("Distance"), ylabel=tr("Covariance"))
    right.legend()


def _draw_by_direction(fitted: CovarianceFit, classes: EmpiricalVariogram, figure: Figure) -> None:
    distances = _curve_distances(fitted)
    variance = fitted.covariance.sill + fitted.noise_variance
    axes = figure.add_subplot()
    for index, azimuth in enumerate(np.unique(classes.azimuth)):
        rows = classes.azimuth == azimuth
        colour = f"C{index}"
        _draw_dots(axes, classes.distance[rows], classes.gamma[rows], classes.pairs[rows], colour)
        curve = fitted.covariance.covariance(distances, azimuth=azimuth)
        axes.plot(distances, variance - curve, colour, label=f"{azimuth:g}°")
    axes.set(xlabel=tr("Distance"), ylabel=tr("Semivariance"), ylim=(0, None))
    axes.legend(title=tr("From north"))


def _curve_distances(fitted: CovarianceFit) -> Array:
    return np.linspace(0, fitted.empirical.distance.max() * 1.03, 200)


def _draw_dots(axes: Axes, distance: Array, values: Array, pairs: Array, colour: str) -> None:
    faces = [colour if count >= FEWEST_PAIRS else "none" for count in pairs]
    axes.scatter(distance, values, facecolors=faces, edgecolors=colour)
