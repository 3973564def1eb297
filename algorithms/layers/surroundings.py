"""The layers beside the stations: terrain, covariates, mask and background."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from pyproj import CRS
from qgis.core import QgsFeature, QgsGeometry, QgsRasterLayer

from ...engine.core.arrays import Array
from ...engine.core.errors import InputError
from ...engine.core.mask import Mask
from ...engine.core.observations import Locations
from ...engine.io.rasters import open_raster
from ...engine.rendering.placement import require_near
from ...engine.rendering.sampling import Raster
from .compat import from_qgis_crs
from .job import Job
from .places import Places
from .tables import features, open_source


@dataclass(frozen=True, eq=False)
class Explainer:
    """Elevation or a covariate: a raster, a column of the points' own values, or both."""

    name: str
    raster: Raster | None
    field: str
    raster_parameter: str

    def at(self, places: Places, job: Job, needs_field: bool) -> Array:
        """The points' own values, and the raster's where they have none."""
        values = np.full(len(places), np.nan)
        needs_field = needs_field or self.raster is None
        if self.field and (needs_field or places.table.find(self.field) is not None):
            values = places.numbers(self.field, job.progress)
        if self.raster is not None:
            unknown = np.isnan(values)
            values[unknown] = self.raster.sample(places.locations[unknown], job.progress)
        return values

    def require_raster(self) -> Raster:
        if self.raster is None:
            raise InputError(
                f"The stations' '{self.name}' is part of the model, so a map needs it in every "
                f"cell. Give a raster of it as {self.raster_parameter}, leave the field out, or "
                "ask for points only."
            )
        return self.raster


@dataclass(frozen=True, eq=False)
class Surroundings:
    elevation: Explainer | None
    covariates: list[Explainer]
    mask: Mask | None
    background: Raster | None
    emission: Raster | None

    @classmethod
    def read(cls, job: Job) -> Surroundings:
        terrain, field = read_raster(job, "ELEVATION"), job.text("ELEVATION_FIELD")
        elevation = None
        if terrain or field:
            elevation = Explainer(field or "elevation", terrain, field, "ELEVATION")
        models = (read_raster(job, name) for name in ("BACKGROUND", "EMISSION"))
        return cls(elevation, _covariates(job), read_polygons(job, "MASK"), *models)

    @property
    def explainers(self) -> list[Explainer]:
        return ([self.elevation] if self.elevation else []) + self.covariates

    @property
    def rasters(self) -> list[Raster]:
        rasters = [
            *(explainer.raster for explainer in self.explainers),
            self.background,
            self.emission,
        ]
        return [raster for raster in rasters if raster]

    @property
    def systems(self) -> list[CRS]:
        layers = [raster.grid.crs for raster in self.rasters] + [self.mask and self.mask.crs]
        return [crs for crs in layers if isinstance(crs, CRS)]

    def require_near(self, stations: Locations) -> None:
        for raster in self.rasters:
            require_near(Mask.footprint(raster.name, raster.grid), stations, "raster")
        if self.mask is not None:
            require_near(self.mask, stations, "mask")

    def describe(self, places: Places, job: Job, needs_fields: bool) -> Locations:
        """The places with their elevation and covariates."""
        bare = places.locations
        return Locations(
            bare.x,
            bare.y,
            crs=bare.crs,
            elevation=self.elevation.at(places, job, needs_fields) if self.elevation else None,
            covariates={each.name: each.at(places, job, needs_fields) for each in self.covariates},
        )


def read_raster(job: Job, name: str) -> Raster | None:
    if not job.given(name):
        return None
    layer = job.get("RasterLayer", name)
    if layer is None:
        raise InputError(f"{name} ('{job.text(name)}') cannot be opened as a raster.")
    return _open(job, layer)


def _open(job: Job, layer: QgsRasterLayer) -> Raster:
    if layer.providerType() != "gdal":
        raise InputError(f"The raster '{layer.name()}' is not a file. Save it as a GeoTIFF first.")
    dataset = open_raster(layer.source().split("|option:")[0], layer.name())
    job.resources.callback(dataset.close)
    grid = replace(dataset.grid, crs=from_qgis_crs(layer.crs()) or dataset.grid.crs)
    ranges = [
        (_or(span.min(), -math.inf), _or(span.max(), math.inf))
        for span in layer.dataProvider().userNoDataValues(1)
    ]
    return Raster(layer.name(), dataset, grid, ranges)


def _or(end: float, open_end: float) -> float:
    return open_end if math.isnan(end) else end


def _covariates(job: Job) -> list[Explainer]:
    of_rasters, of_fields = (job.algorithm.EXPLAINER + ending for ending in ("S", "_FIELDS"))
    layers = job.get("LayerList", of_rasters) if job.given(of_rasters) else []
    rasters: list[Raster | None] = [_open(job, layer) for layer in layers]
    fields = job.get("Fields", of_fields) if job.given(of_fields) else []
    if rasters and fields and len(rasters) != len(fields):
        raise InputError(
            f"There are {len(rasters)} {of_rasters} and {len(fields)} {of_fields}. Give one "
            "field for each raster, in the same order, or none."
        )
    explainers: list[Explainer] = []
    for raster, field in zip(rasters or [None] * len(fields), fields or [""] * len(rasters)):
        name = field or (raster.name if raster else "")
        if name in (other.name for other in explainers):
            name += f" ({len(explainers) + 1})"
        explainers.append(Explainer(name, raster, field, of_rasters))
    return explainers


def flat_shape(feature: QgsFeature) -> bytes:
    shape = feature.geometry().constGet().segmentize()
    shape.dropZValue()
    shape.dropMValue()
    return bytes(QgsGeometry(shape).asWkb())


def read_polygons(job: Job, name: str) -> Mask | None:
    if not job.given(name):
        return None
    source = open_source(job, name)
    shapes = [
        flat_shape(each) for each in features(source, job.progress) if not each.geometry().isEmpty()
    ]
    return Mask.from_wkb(source.sourceName() or name, shapes, from_qgis_crs(source.sourceCrs()))
