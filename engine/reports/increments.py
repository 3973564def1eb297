"""The report's plot of the increments' covariance."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.frame import Frame
from ..core.observations import Locations
from ..core.progress import Progress
from ..kriging.estimation.variogram import Lags, empirical_variogram
from .document import Report


def add_sectors(report: Report, stations: Locations, residuals: Array, progress: Progress) -> None:
    frame = Frame.around(stations)
    if len(stations) < 30 or not residuals.any():
        return
    lags = Lags(directions=1 if frame.spherical else 4)
    found = empirical_variogram(frame.positions(stations), residuals, lags, progress)

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        sectors = np.nan_to_num(found.azimuth)
        for azimuth in np.unique(sectors):
            rows = (sectors == azimuth) & (found.pairs >= 30)
            axes.plot(found.distance[rows], found.covariance[rows], ".-", label=f"{azimuth:g}°")
        axes.plot(0, found.variance, "k*", markersize=10, label="Variance")
        axes.axhline(0, color="0.5", linewidth=0.8)
        axes.set(xlabel="Distance", ylabel="Covariance of the increments")
        axes.legend()

    report.figure(
        "By direction, in classes of 30 pairs or more. Where the curves meet the axis is the "
        "background's error variance; the rest up to the star is the observations'.",
        draw,
        3.2,
    )
