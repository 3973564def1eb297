"""Raster layers as files, which the engine opens for itself."""

from __future__ import annotations

import math

from qgis.core import QgsRasterLayer

from ...engine import InputError
from ...engine.core.language import tr
from ...engine.inputs import RasterFile
from .compat import from_qgis_crs


def raster_file(layer: QgsRasterLayer) -> RasterFile:
    """With the CRS and the nodata that the user has set on the layer."""
    if layer.providerType() != "gdal":
        message = tr("The raster '{raster}' is not a file. Save it as a GeoTIFF first.")
        raise InputError(message.format(raster=layer.name()))
    nodata_ranges = [
        (_unless_open(span.min(), -math.inf), _unless_open(span.max(), math.inf))
        for span in layer.dataProvider().userNoDataValues(1)
    ]
    path = layer.source().split("|option:")[0]
    return RasterFile(path, layer.name(), from_qgis_crs(layer.crs()), nodata_ranges)


def _unless_open(end: float, open_end: float) -> float:
    return open_end if math.isnan(end) else end
