"""Where a field is wanted: on a grid, or at given points."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass, replace
from typing import NamedTuple

from pyproj import CRS

from ..core.arrays import Array
from ..core.grid import Extent, Grid
from ..core.language import argument_name, tr
from ..core.mask import Mask
from ..core.observations import Locations, complete_rows
from ..core.progress import Progress
from ..rendering.output_grid import OutputGrid
from ..rendering.placement import (
    as_fine_as,
    extent_of_mask,
    extent_of_stations,
    far_apart,
    warn_if_remote,
)
from .backgrounds import Background
from .places import Places, PointSource
from .sources import ExtentSource, RasterFile
from .stations import Stations


@dataclass(frozen=True)
class GridSource:
    """What is not given comes from the template, else the model's raster, the mask or stations.

    To `downscale` is to make the default grid as fine as the finest input raster.
    """

    template: RasterFile | None = None
    bounds: ExtentSource | None = None
    pixel_size: float | None = None
    target_crs: CRS | None = None
    downscale: bool = False

    def load(self, stations: Stations, files: ExitStack, progress: Progress) -> OutputGrid:
        auxiliary = stations.auxiliary
        terrain = auxiliary.elevation.require_raster() if auxiliary.elevation else None
        covariates = {each.name: each.require_raster() for each in auxiliary.covariates}
        if self.template is None:
            grid = self._choose(stations, progress)
        else:
            grid = self._of_template(self.template.open(files).grid, stations, progress)
        warn_if_remote(grid, stations.observations.locations, progress)
        return OutputGrid(grid, auxiliary.mask, terrain, covariates)

    @property
    def _stated(self) -> list[str]:
        arguments = ("bounds", "pixel_size", "target_crs")
        return [name for name in arguments if getattr(self, name) is not None]

    def _of_template(self, template: Grid, stations: Stations, progress: Progress) -> Grid:
        if self._stated:
            message = tr("The output takes the grid of `template`, so {unused} is not used.")
            progress.warn(message.format(unused=", ".join(map(argument_name, self._stated))))
        return replace(template, crs=template.crs or stations.observations.locations.crs).north_up()

    def _choose(self, stations: Stations, progress: Progress) -> Grid:
        model = stations.auxiliary.emission or stations.auxiliary.background
        model_crs = model.grid.crs if model else None
        crs = self.target_crs or model_crs or stations.observations.locations.crs
        if model and not self._stated:
            return replace(model.grid, crs=crs).north_up()
        extent = self._extent(stations, crs)
        rasters = [raster.grid for raster in stations.auxiliary.rasters]
        if self.pixel_size is None and model:
            return as_fine_as([model.grid], extent, crs, False, progress)
        if self.pixel_size is None and self.downscale and rasters:
            return as_fine_as(rasters, extent, crs, self.bounds is None, progress)
        return Grid.covering(extent, self.pixel_size, crs)

    def _extent(self, stations: Stations, crs: CRS | None) -> Extent:
        if self.bounds is not None:
            return self.bounds.in_crs(crs)
        model = stations.auxiliary.emission or stations.auxiliary.background
        area = Mask.footprint(model.name, model.grid) if model else stations.auxiliary.mask
        if area is not None:
            return extent_of_mask(area, crs)
        return extent_of_stations(stations.observations.locations, crs)


@dataclass(frozen=True, eq=False)
class TargetPoints:
    """`locations` are the `places` with their predictors."""

    places: Places
    locations: Locations
    time_field: str
    background: Background | None = None

    @classmethod
    def load(
        cls, source: PointSource, time_field: str, stations: Stations, progress: Progress
    ) -> TargetPoints:
        measured_at = stations.observations.locations
        places = source.load(progress, measured_at.crs)
        locations = stations.auxiliary.with_predictors(places, False, progress)
        usable = complete_rows(locations)
        if usable.any() and far_apart(locations[usable], measured_at):
            message = tr(
                "The points of '{table}' lie far from all stations. Check the layers' CRS."
            )
            progress.warn(message.format(table=places.table.name))
        return cls(places, locations, time_field)

    def own_times(self, progress: Progress) -> Array | None:
        if not self.places.table.has(self.time_field):
            return None
        return self.places.times(self.time_field, progress)

    def at_step(self, step: int, rows: Array | slice, progress: Progress) -> Locations:
        if self.background is None:
            return self.locations[rows]
        return self.background.add_to(step, self.locations[rows], progress)


class Targets(NamedTuple):
    cells: OutputGrid | None
    points: TargetPoints | None

    @property
    def cover(self) -> list[Locations]:
        """Places that a method's mesh or elements must reach."""
        cover = [self.cells.outline()] if self.cells else []
        return [*cover, self.points.locations] if self.points else cover

    def with_background(self, background: Background, progress: Progress) -> Targets:
        cells, points = self
        if cells is not None:
            cells = replace(cells, add_background=background.add_to)
        if points is not None:
            locations = background.with_own_fields(points.places, points.locations, progress)
            points = replace(points, locations=locations, background=background)
        return Targets(cells, points)
