"""The report's plot of the increments' covariance."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Array
from ..core.frame import Frame
from ..core.language import tr
from ..core.observations import Locations
from ..core.progress import Progress
from ..kriging.estimation.variogram import Lags, empirical_variogram
from .document import Section

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FEWEST_STATIONS = 30
_FEWEST_PAIRS = 30


def add_sectors(report: Section, stations: Locations, residuals: Array, progress: Progress) -> None:
    """The empirical covariance in four directions, or in one on the sphere."""
    if len(stations) < _FEWEST_STATIONS or not residuals.any():
        return
    frame = Frame.around(stations)
    lags = Lags(directions=1 if frame.spherical else 4)
    empirical = empirical_variogram(frame.positions(stations), residuals, lags, progress)

    def draw(figure: Figure) -> None:
        axes = figure.add_subplot()
        sectors = np.nan_to_num(empirical.azimuth)
        for azimuth in np.unique(sectors):
            rows = (sectors == azimuth) & (empirical.pairs >= _FEWEST_PAIRS)
            axes.plot(
                empirical.distance[rows], empirical.covariance[rows], ".-", label=f"{azimuth:g}°"
            )
        axes.plot(0, empirical.variance, "k*", markersize=10, label=tr("Variance"))
        axes.axhline(0, color="0.5", linewidth=0.8)
        axes.set(xlabel=tr("Distance"), ylabel=tr("Covariance of the increments"))
        axes.legend()

    caption = tr(
        "By direction, in classes of {pairs} pairs or more. Where the curves meet the axis is the "
        "background's error variance; the rest up to the star is the observations'."
    )
    report.figure(caption.format(pairs=_FEWEST_PAIRS), draw, 3.2)
