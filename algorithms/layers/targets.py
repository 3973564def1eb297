"""Where a field is wanted: on a grid, or at given points."""

from __future__ import annotations

from dataclasses import replace

from ...engine.core.arrays import Array
from ...engine.core.errors import InputError
from ...engine.core.grid import Extent, Grid
from ...engine.core.mask import Mask
from ...engine.core.observations import Locations, complete_rows
from ...engine.rendering.placement import (
    as_fine_as,
    extent_of_mask,
    extent_of_stations,
    far_apart,
    misses,
)
from ...engine.rendering.rendering import Canvas
from .compat import to_qgis_crs
from .job import Job
from .places import Places, read_places
from .stations import Stations
from .surroundings import read_raster


def read_canvas(job: Job, stations: Stations, downscale: bool) -> Canvas:
    """With `downscale`, the default grid is as fine as the finest input raster."""
    around = stations.surroundings
    terrain = around.elevation.require_raster() if around.elevation else None
    covariates = {covariate.name: covariate.require_raster() for covariate in around.covariates}
    grid = _grid(job, stations, downscale)
    if misses(Mask.footprint("grid", grid), stations.observations.locations):
        job.warn("The output lies far from all stations. Check EXTENT and the layers' CRS.")
    return Canvas(grid, around.mask, terrain, covariates)


def _grid(job: Job, stations: Stations, downscale: bool) -> Grid:
    locations, mask = stations.observations.locations, stations.surroundings.mask
    template = read_raster(job, "TEMPLATE")
    if template is not None:
        unused = [name for name in ("EXTENT", "PIXEL_SIZE", "TARGET_CRS") if job.given(name)]
        if unused:
            job.warn(f"The output takes the grid of TEMPLATE, so {', '.join(unused)} is not used.")
        return replace(template.grid, crs=template.grid.crs or locations.crs).north_up()
    background = stations.surroundings.emission or stations.surroundings.background
    crs = job.crs("TARGET_CRS") or (background and background.grid.crs) or locations.crs
    if background and not any(map(job.given, ("EXTENT", "PIXEL_SIZE", "TARGET_CRS"))):
        return replace(background.grid, crs=crs).north_up()
    if job.given("EXTENT"):
        box = job.get("Extent", "EXTENT", to_qgis_crs(crs))
        extent = Extent(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
    elif background:
        extent = extent_of_mask(Mask.footprint(background.name, background.grid), crs)
    else:
        extent = extent_of_mask(mask, crs) if mask else extent_of_stations(locations, crs)
    rasters = [raster.grid for raster in stations.surroundings.rasters]
    if background and not job.given("PIXEL_SIZE"):
        return as_fine_as([background.grid], extent, crs, False, job.progress)
    if downscale and rasters and not job.given("PIXEL_SIZE"):
        return as_fine_as(rasters, extent, crs, not job.given("EXTENT"), job.progress)
    return Grid.covering(extent, job.number("PIXEL_SIZE"), crs)


def read_points(job: Job, stations: Stations) -> tuple[Places, Locations]:
    if not job.given("POINTS"):
        raise InputError("OUTPUT_POINTS needs POINTS, the places to predict at. Give them.")
    places = read_places(job, "POINTS", stations.observations.locations.crs)
    locations = stations.surroundings.describe(places, job, needs_fields=False)
    name, usable = places.table.name, complete_rows(locations)
    if usable.any() and far_apart(locations[usable], stations.observations.locations):
        job.warn(f"The points of '{name}' lie far from all stations. Check the layers' CRS.")
    return places, locations


def times_of(job: Job, points: Places) -> Array | None:
    """The points' own times, if they have the TIME_FIELD."""
    field = job.text("TIME_FIELD")
    has_times = field and points.table.find(field) is not None
    return points.times(field, job.progress) if has_times else None
