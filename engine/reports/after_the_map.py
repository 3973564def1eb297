"""The reports' sections on other quantities' gains, on realisations and zones, and on a plan."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Array
from ..core.coordinates import is_geographic
from ..core.language import tr
from ..core.observations import Locations
from ..core.progress import Progress
from ..kriging import CokrigedField, Simulation, StationPlan
from ..rendering.output_grid import OutputGrid
from .document import Report
from .maps import as_map

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PREVIEW_SIDE = 110
_MOST_LISTED_ZONES = 100


def add_gains(report: Report, field: CokrigedField) -> None:
    report.heading(tr("What the other quantities gain"))
    scores = [
        (tr("The value alone"), field.rmse_alone),
        *((tr("With {name}").format(name=gain.name), gain.rmse) for gain in field.gains),
        (tr("With all that are used"), field.cross_validate().rmse),
    ]
    rows = [
        [label, rmse, f"{1 - rmse / field.rmse_alone:.0%}" if rmse < field.rmse_alone else "–"]
        for label, rmse in scores
    ]
    report.table(["", tr("Leave-one-out RMSE"), tr("Lower by")], rows)
    report.paragraph(
        tr(
            "A station's other quantities stay in when its value is left out. Where they are not "
            "measured, the gain is smaller; the error map shows by how much."
        )
    )


def add_realisations(
    report: Report, simulation: Simulation, cells: OutputGrid, progress: Progress
) -> None:
    coarse = cells.coarsened(_PREVIEW_SIDE)
    grid = coarse.grid
    window = grid.whole
    _, inside, centres = coarse.tile_at(window, progress)
    if not len(centres):
        return
    images = np.full((2, len(inside)), np.nan)
    images[:, inside] = simulation.at(centres, progress=progress)[:2]
    west, south, east, north = grid.extent
    limits = {"vmin": np.nanmin(images), "vmax": np.nanmax(images)}

    def draw(figure: Figure) -> None:
        panels = figure.subplots(1, 2)
        for axes, values in zip(panels, images):
            image = axes.imshow(
                values.reshape(window.shape), extent=(west, east, south, north), **limits
            )
            as_map(axes, centres.y, is_geographic(grid.crs))
        figure.colorbar(image, ax=panels, shrink=0.8)

    report.heading(tr("Realisations"))
    report.figure(tr("The first two. Each is as likely as any other."), draw)


def add_zones(report: Report, columns: Mapping[str, Array]) -> None:
    titles = {
        "area": tr("Area (m²)"),
        "weight": tr("Weight"),
        "mean": tr("Mean"),
        "mean_sd": "±",
        "total": tr("Total (× m²)"),
        "total_sd": "±",
        "above": tr("Share above"),
        "above_sd": "±",
    }
    names = [name for name in titles if name in columns]
    rows = [
        [number + 1, *(columns[name][number].item() for name in names)]
        for number in range(min(len(columns["area"]), _MOST_LISTED_ZONES))
    ]
    report.heading(tr("Zones"))
    report.paragraph(tr("In the order of the layer. ± is one standard error."))
    report.table([tr("Zone"), *(titles[name] for name in names)], rows)


def add_plan(report: Report, plan: StationPlan, stations: Locations, changes: Locations) -> None:
    """`changes` are the places of those added, and then of those removed."""
    added = len(plan.added)
    curve = np.concatenate([plan.removed_sd[::-1], [plan.mean_sd], plan.added_sd])
    counts = len(stations) - len(plan.removed) + np.arange(len(curve))

    def draw(figure: Figure) -> None:
        places, errors = figure.subplots(1, 2)
        places.scatter(stations.x, stations.y, s=6, c="0.5")
        for rows, marker, label in (
            (slice(0, added), "P", tr("Add")),
            (slice(added, None), "x", tr("Remove")),
        ):
            if len(changes.x[rows]):
                places.scatter(changes.x[rows], changes.y[rows], marker=marker, label=label)
        places.legend()
        as_map(places, stations.y, is_geographic(stations.crs))
        errors.plot(counts, curve, ".-")
        errors.axvline(len(stations), color="0.7", linewidth=0.8)
        errors.locator_params(axis="x", integer=True)
        errors.set(xlabel=tr("Stations"), ylabel=tr("Mean standard error"))

    report.heading(tr("Plan"))
    report.facts([(tr("Mean standard error now"), plan.mean_sd)])
    report.figure(tr("Adding and removing each start from the present network."), draw)
