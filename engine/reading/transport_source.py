"""The rasters and regions of the transport model."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass

import numpy as np

from ..assimilation import Transport, TransportErrors
from ..core.coordinates import transform
from ..core.errors import InputError
from ..core.language import argument_name, tr
from ..core.progress import Progress
from ..rendering.sampling import Raster
from .band_series import BandTiming
from .sources import PolygonSource, RasterFile
from .stations import Stations


@dataclass(frozen=True)
class TransportSource:
    """The emission and the background, which is the start, are the stations' auxiliary layers."""

    wind_u: RasterFile
    wind_v: RasterFile
    timing: BandTiming
    diffusion: float
    lifetime: float | None
    inflow: float
    regions: PolygonSource | None
    region_field: str
    blocks: int
    errors: TransportErrors

    def load(self, stations: Stations, files: ExitStack, progress: Progress) -> Transport:
        emission = stations.auxiliary.emission
        if emission is None:
            raise InputError(tr("Transport needs an `emission` raster. Give one."))
        background = stations.background_bands
        return Transport(
            emission=self._by_time(emission),
            wind_u=self._by_time(self.wind_u.open(files)),
            wind_v=self._by_time(self.wind_v.open(files)),
            diffusion=self.diffusion,
            lifetime=self.lifetime,
            inflow=self.inflow,
            regions=self.regions.load_zones(self.region_field, progress) if self.regions else None,
            blocks=self.blocks,
            start=None if background is None else background.at(0),
            errors=self.errors,
        )

    def _by_time(self, raster: Raster) -> Raster | dict[np.datetime64, Raster]:
        bands = self.timing.series_of(raster) if raster.dataset.bands > 1 else None
        if bands is None or bands.times is None:
            return raster
        return {time: bands.at(step) for step, time in enumerate(bands.times)}


def on_emission_grid(stations: Stations, progress: Progress) -> Stations:
    """All of them, if there is no emission raster."""
    if stations.auxiliary.emission is None:
        return stations
    grid = stations.auxiliary.emission.grid
    places = stations.observations.locations
    column, row = grid.to_cells(*transform(places.x, places.y, places.crs, grid.crs))
    inside = (column >= 0) & (column <= grid.width) & (row >= 0) & (row <= grid.height)
    reason = tr("a place outside {raster}").format(raster=argument_name("emission"))
    return stations.without(~inside, reason, progress)
