"""The report's maps."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..core.arrays import Array, spread_sample
from ..core.coordinates import gather_longitudes, is_geographic, transform, wrap_longitude
from ..core.grid import Grid
from ..core.observations import Locations
from .document import MOST_DOTS, Report

_PANELS = {"estimate": ("Estimate", "viridis"), "sd": ("Standard error", "magma_r")}


def add_field_maps(
    report: Report, grid: Grid, fields: Mapping[str, Array], stations: Locations
) -> None:
    west, south, east, north = grid.extent
    shown = stations[spread_sample(len(stations), MOST_DOTS)]
    x, y = transform(shown.x, shown.y, shown.crs, grid.crs)
    if is_geographic(grid.crs):
        x = wrap_longitude(x, west)

    def draw(figure: Any) -> None:
        for axes, (name, (title, colours)) in zip(figure.subplots(1, 2), _PANELS.items()):
            image = axes.imshow(fields[name], extent=(west, east, south, north), cmap=colours)
            axes.scatter(x, y, s=min(6, 2000 / len(x)), c="k", edgecolors="w", linewidths=0.2)
            axes.set(xlim=(west, east), ylim=(south, north), title=title)
            as_map(axes, y, is_geographic(grid.crs))
            figure.colorbar(image, ax=axes, shrink=0.8)

    height = float(np.clip(0.7 + 3.6 * (north - south) / (east - west), 2.6, 5.5))
    report.figure("A coarse preview of the field, with the stations.", draw, height)


def add_flag_map(report: Report, stations: Locations, z: Array, flagged: Array) -> None:
    geographic = is_geographic(stations.crs)
    x, y = gather_longitudes(stations.x) if geographic else stations.x, stations.y
    shown = np.union1d(spread_sample(len(x), MOST_DOTS), np.flatnonzero(flagged))

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        style = {"cmap": "RdBu_r", "vmin": -4, "vmax": 4, "edgecolors": "0.4", "linewidths": 0.4}
        dots = axes.scatter(x[shown], y[shown], c=z[shown], s=28, **style)
        axes.scatter(x[flagged], y[flagged], s=170, facecolors="none", edgecolors="k")
        as_map(axes, y, geographic)
        figure.colorbar(dots, ax=axes, label="z", extend="both")

    report.figure("Red stations read higher than the others say. Rings mark flagged ones.", draw, 5)


def as_map(axes: Any, y: Array, geographic: bool) -> None:
    stretch = 1 / max(np.cos(np.radians(np.nanmean(y))), 0.2) if geographic else 1.0
    axes.set_aspect(stretch if np.isfinite(stretch) else 1.0)
    axes.ticklabel_format(style="plain", useOffset=False)
    axes.locator_params(nbins=4)
    axes.tick_params(labelsize=8)
