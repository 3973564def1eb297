"""The report's maps."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Array, spread_sample
from ..core.coordinates import gather_longitudes, is_geographic, transform, wrap_longitude
from ..core.grid import Grid
from ..core.language import tr
from ..core.observations import Locations
from .document import MOST_DOTS, Report

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def add_field_maps(
    report: Report, grid: Grid, fields: Mapping[str, Array], stations: Locations
) -> None:
    """The "estimate" and "sd" of `fields`, each an array on `grid`, side by side."""
    west, south, east, north = grid.extent
    geographic = is_geographic(grid.crs)
    shown = stations[spread_sample(len(stations), MOST_DOTS)]
    x, y = transform(shown.x, shown.y, shown.crs, grid.crs)
    if geographic:
        x = wrap_longitude(x, west)
    panels = [
        (fields["estimate"], tr("Estimate"), "viridis"),
        (fields["sd"], tr("Standard error"), "magma_r"),
    ]

    def draw(figure: Figure) -> None:
        for axes, (values, title, colours) in zip(figure.subplots(1, 2), panels):
            image = axes.imshow(values, extent=(west, east, south, north), cmap=colours)
            axes.scatter(x, y, s=min(6, 2000 / len(x)), c="k", edgecolors="w", linewidths=0.2)
            axes.set(xlim=(west, east), ylim=(south, north), title=title)
            as_map(axes, y, geographic)
            figure.colorbar(image, ax=axes, shrink=0.8)

    height = float(np.clip(0.7 + 3.6 * (north - south) / (east - west), 2.6, 5.5))
    report.figure(tr("A coarse preview of the field, with the stations."), draw, height)


def add_flag_map(report: Report, stations: Locations, z: Array, flagged: Array) -> None:
    """Stations coloured by their standardised residual `z`, with a ring where `flagged` is true."""
    geographic = is_geographic(stations.crs)
    x = gather_longitudes(stations.x) if geographic else stations.x
    y = stations.y
    shown = np.union1d(spread_sample(len(x), MOST_DOTS), np.flatnonzero(flagged))

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        style = {"cmap": "RdBu_r", "vmin": -4, "vmax": 4, "edgecolors": "0.4", "linewidths": 0.4}
        dots = axes.scatter(x[shown], y[shown], c=z[shown], s=28, **style)
        axes.scatter(x[flagged], y[flagged], s=170, facecolors="none", edgecolors="k")
        as_map(axes, y, geographic)
        figure.colorbar(dots, ax=axes, label="z", extend="both")

    caption = tr("Red stations read higher than the others say. Rings mark flagged ones.")
    report.figure(caption, draw, 5)


def as_map(axes: Axes, y: Array, geographic: bool) -> None:
    """Gives `axes` the same scale east and north, at the mean latitude `y` if it is in degrees."""
    aspect = 1 / max(np.cos(np.radians(np.nanmean(y))), 0.2) if geographic else 1.0
    axes.set_aspect(aspect if np.isfinite(aspect) else 1.0)
    axes.ticklabel_format(style="plain", useOffset=False)
    axes.locator_params(nbins=4)
    axes.tick_params(labelsize=8)
