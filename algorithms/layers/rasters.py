"""Raster layers as files, which the engine opens for itself."""

from __future__ import annotations

import math
import os
import re
from pathlib import Path
from typing import Any

from pyproj import CRS
from qgis.core import QgsRasterLayer

from ...engine import InputError
from ...engine.core.language import tr
from ...engine.io.whole_files import is_netcdf
from ...engine.reading import BandNodata, RasterFile
from .compat import file_of, from_qgis_crs

# A shell takes the quotation marks out of NETCDF:"model.nc":t2m.
_PARTS_OF_FILES = (
    re.compile(r'(?P<driver>NETCDF|HDF5|GPKG):"(?P<file>[^"]+)":(?P<part>.+)', re.I),
    re.compile(r"(?P<driver>NETCDF|HDF5|GPKG):(?P<file>.+):(?P<part>.+)", re.I),
    re.compile(r"(?P<file>.+\.(?P<driver>nc|gpkg))\|layername=(?P<part>[^|]+)", re.I),
)


def with_part_opened(value: Any) -> Any:
    """A text that names a file's variable or table becomes a layer. Processing would miss it."""
    forms = _PARTS_OF_FILES if isinstance(value, str) else ()
    found = next(filter(None, (form.fullmatch(value) for form in forms)), None)
    if found is None or not Path(found["file"]).is_file():
        return value
    driver = found["driver"].upper().replace("NC", "NETCDF")
    file = found["file"] if driver == "GPKG" else f'"{found["file"]}"'
    layer = QgsRasterLayer(f"{driver}:{file}:{found['part']}", found["part"].lstrip("/"), "gdal")
    return layer if layer.isValid() else value


def is_unopened_raster(value: object) -> bool:
    """Whether it is a file or a folder in which QGIS sees no bands."""
    if not isinstance(value, str) or not os.path.exists(value):
        return False
    layer = QgsRasterLayer(value, "", "gdal")
    return not (layer.isValid() and layer.bandCount())


def unopened_raster(parameter: str, text: str) -> InputError:
    message = tr(
        "{parameter} ('{text}') cannot be opened as a raster. If it is a model's output with "
        "several variables or files, run 'Import a model grid' (importgrid) on it first."
    )
    return InputError(message.format(parameter=parameter, text=text))


def raster_file(layer: QgsRasterLayer) -> RasterFile:
    """With the CRS and the nodata that the user has set on the layer."""
    if layer.providerType() != "gdal":
        message = tr("The raster '{raster}' is not a file. Save it as a GeoTIFF first.")
        raise InputError(message.format(raster=layer.name()))
    settings = {band: _band_nodata(layer, band) for band in range(1, layer.bandCount() + 1)}
    nodata = {band: each for band, each in settings.items() if each != BandNodata()}
    return RasterFile(gdal_source(layer), layer.name(), _stated_crs(layer), nodata)


def _stated_crs(layer: QgsRasterLayer) -> CRS | None:
    """What GDAL makes of a NetCDF's grid mapping may be wrong, so the engine reads that itself."""
    is_gdals = layer.crs() == layer.dataProvider().crs()
    is_variable = gdal_source(layer).upper().startswith("NETCDF:")
    is_left_to_engine = is_gdals and (is_variable or is_netcdf(Path(file_of(layer))))
    return None if is_left_to_engine else from_qgis_crs(layer.crs())


def gdal_source(layer: QgsRasterLayer) -> str:
    return str(layer.source().split("|option:")[0])


def _band_nodata(layer: QgsRasterLayer, band: int) -> BandNodata:
    provider = layer.dataProvider()
    ranges = tuple(
        (_unless_open(span.min(), -math.inf), _unless_open(span.max(), math.inf))
        for span in provider.userNoDataValues(band)
    )
    is_off = provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band)
    return BandNodata(ranges, uses_own=not is_off)


def _unless_open(end: float, open_end: float) -> float:
    return open_end if math.isnan(end) else end
