"""The layers beside the stations: terrain, covariates, mask, background and emission."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np
from pyproj import CRS

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import argument_name, tr
from ..core.mask import Mask
from ..core.observations import Locations, with_columns
from ..core.progress import Progress
from ..io.band_times import band_times
from ..rendering.placement import require_near
from ..rendering.sampling import Raster
from .band_series import BandSeries, BandTiming
from .places import Places
from .sources import PolygonSource, RasterFile, load_if_given, open_if_given


@dataclass(frozen=True, eq=False)
class Covariate:
    """Elevation or another predictor: a raster, a field of the points' own values, or both.

    With `bands`, the raster changes with time.
    """

    name: str
    raster: Raster | None
    field: str
    raster_argument: str
    bands: BandSeries | None = None

    def at(
        self, places: Places, needs_field: bool, progress: Progress, times: Array | None
    ) -> Array:
        """The points' own values, and the raster's where they have none.

        Without `times`, a raster that changes is left for later.
        """
        values = np.full(len(places), np.nan)
        if self.field and (needs_field or self.raster is None or places.table.has(self.field)):
            values = places.numbers(self.field, progress)
        unknown = np.isnan(values)
        if self.bands is None and self.raster is not None:
            values[unknown] = self.raster.sample(places.locations[unknown], progress)
        elif self.bands is not None and times is not None:
            values[unknown] = self.bands.sample(places.locations[unknown], times[unknown], progress)
        return values

    def following_time(self) -> Covariate:
        raster = self.raster
        if raster is None or raster.dataset.bands == 1:
            return self
        if band_times(raster.dataset, raster.name) is None:
            return self
        return replace(self, bands=BandTiming().series_of(raster))

    def require_raster(self) -> Raster:
        if self.raster is None:
            message = tr(
                "The stations' '{name}' is part of the model, so a map needs it in every cell. "
                "Give a raster of it as {argument}, leave the field out, or ask for points only."
            ).format(name=self.name, argument=argument_name(self.raster_argument))
            raise InputError(message, argument=self.raster_argument)
        return self.raster


@dataclass(frozen=True, eq=False)
class AuxiliaryLayers:
    elevation: Covariate | None
    covariates: list[Covariate]
    mask: Mask | None
    background: Raster | None
    emission: Raster | None

    @property
    def predictors(self) -> list[Covariate]:
        return self.covariates if self.elevation is None else [self.elevation, *self.covariates]

    @property
    def has_every_raster(self) -> bool:
        """Whether each predictor is known in the cells of a map."""
        return all(predictor.raster for predictor in self.predictors)

    @property
    def rasters(self) -> list[Raster]:
        rasters = [*(each.raster for each in self.predictors), self.background, self.emission]
        return [raster for raster in rasters if raster]

    @property
    def coordinate_systems(self) -> list[CRS]:
        systems = [raster.grid.crs for raster in self.rasters]
        if self.mask is not None:
            systems.append(self.mask.crs)
        return [crs for crs in systems if crs is not None]

    def require_near(self, stations: Locations) -> None:
        for raster in self.rasters:
            require_near(Mask.footprint(raster.name, raster.grid), stations, "raster")
        if self.mask is not None:
            require_near(self.mask, stations, "mask")

    def warn_of_rasters_without_crs(self, stations_crs: CRS | None, progress: Progress) -> None:
        for raster in self.rasters:
            if raster.grid.crs is None and stations_crs is not None:
                message = tr(
                    "The raster '{raster}' has no CRS, and is taken to be in {assumed}. If not, "
                    "set the layer's CRS."
                )
                text = message.format(raster=raster.name, assumed=stations_crs.name)
                progress.warn_of("assumed", text)

    def following_time(self) -> AuxiliaryLayers:
        """For a series: a covariate whose bands have times then changes with it."""
        return replace(self, covariates=[each.following_time() for each in self.covariates])

    def describe_predictors(self, progress: Progress) -> None:
        for each in self.predictors:
            if each.raster is not None:
                (each.bands or BandSeries(each.raster)).describe(progress)

    def with_predictors(
        self, places: Places, needs_fields: bool, progress: Progress, times: Array | None = None
    ) -> Locations:
        """Unless it `needs_fields`, a table may lack those that a raster can stand in for."""

        def values_of(predictor: Covariate) -> Array:
            return predictor.at(places, needs_fields, progress, times)

        return with_columns(
            places.locations,
            elevation=values_of(self.elevation) if self.elevation else None,
            covariates={each.name: values_of(each) for each in self.covariates},
        )


@dataclass(frozen=True, eq=False)
class ChangingCovariates:
    """Fills in the covariates whose rasters change, for each of a series' `steps`."""

    bands: Mapping[str, BandSeries]
    steps: Array

    def add_to(self, step: int, locations: Locations, progress: Progress) -> Locations:
        covariates = dict(locations.covariates)
        for name, bands in self.bands.items():
            own = covariates.get(name, np.full(len(locations), np.nan))
            sampled = bands.sample(locations, self.steps[[step]].repeat(len(own)), progress)
            covariates[name] = np.where(np.isnan(own), sampled, own)
        return with_columns(locations, covariates=covariates)


@dataclass(frozen=True)
class AuxiliarySource:
    elevation: RasterFile | None = None
    elevation_field: str = ""
    covariates: Sequence[RasterFile] = ()
    covariate_fields: Sequence[str] = ()
    mask: PolygonSource | None = None
    background: RasterFile | None = None
    emission: RasterFile | None = None

    def __post_init__(self) -> None:
        rasters = len(self.covariates)
        fields = len(self.covariate_fields)
        if rasters and fields and rasters != fields:
            raise InputError(
                tr(
                    "There are {rasters} `covariates` and {fields} `covariate_fields`. Give one "
                    "field for each raster, in the same order, or none."
                ).format(rasters=rasters, fields=fields)
            )

    @property
    def has_predictors(self) -> bool:
        return any((self.elevation, self.elevation_field, self.covariates, self.covariate_fields))

    def load(self, files: ExitStack, progress: Progress) -> AuxiliaryLayers:
        elevation = None
        if self.elevation or self.elevation_field:
            terrain = open_if_given(self.elevation, files)
            name = self.elevation_field or "elevation"
            elevation = Covariate(name, terrain, self.elevation_field, "elevation")
        return AuxiliaryLayers(
            elevation,
            self._covariates(files),
            load_if_given(self.mask, progress),
            open_if_given(self.background, files),
            open_if_given(self.emission, files),
        )

    def _covariates(self, files: ExitStack) -> list[Covariate]:
        covariates: list[Covariate] = []
        for raster, field in zip_longest(self.covariates, self.covariate_fields):
            name = field or raster.name
            if name in (other.name for other in covariates):
                name += f" ({len(covariates) + 1})"
            opened = open_if_given(raster, files)
            covariates.append(Covariate(name, opened, field or "", "covariates"))
        return covariates
