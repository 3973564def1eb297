"""Every file that a layer is read from, so that no output takes the place of one."""

from __future__ import annotations

import re
from contextlib import suppress

from osgeo import gdal
from qgis.core import QgsMapLayer, QgsProviderRegistry, QgsRasterLayer

from .compat import file_of
from .rasters import gdal_source

# The file in NETCDF:"model.nc":t2m, in NETCDF:model.nc:t2m, and in /vsizip/data.zip/model.tif.
_CONTAINERS = (
    re.compile(r'^\w{2,}:.*?"([^"]+)"'),
    re.compile(r"^\w{2,}:(.+):[^:\\]*$"),
    re.compile(r"^/vsi(?:zip|tar|gzip)/\{?(.+?\.(?:zip|tar|tgz|gz))", re.IGNORECASE),
)


def source_files(layer: QgsMapLayer) -> set[str]:
    """With sidecars, and what a VRT refers to at any depth."""
    files = {file_of(layer)}
    if layer.providerType() == "gdal" and isinstance(layer, QgsRasterLayer):
        _gather(gdal_source(layer), files)
    elif layer.providerType() == "ogr":
        _gather(file_of(layer), files)
    elif layer.providerType() == "mdal":
        files.add(layer.source())
    containers = (form.search(file) for file in files for form in _CONTAINERS)
    return (files | {found[1] for found in containers if found}) - {""}


def source_table(layer: QgsMapLayer) -> tuple[str, str]:
    """The file of a layer in a GeoPackage or the like, and its table there."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    name = parts.get("layerName")
    if not name and layer.providerType() == "ogr":
        listed = _listed_by_gdal(file_of(layer), tables=True)
        name = listed[parts.get("layerId") or 0] if listed else ""
    return file_of(layer), str(name or "")


def _gather(source: str, files: set[str]) -> None:
    files.add(source)
    for file in set(_listed_by_gdal(source)) - files:
        if file.lower().endswith(".vrt"):
            _gather(file, files)
        files.add(file)


def _listed_by_gdal(source: str, tables: bool = False) -> list[str]:
    """Its files, or its `tables`. Nothing for a table of text, which GDAL would read through."""
    if source.lower().endswith((".csv", ".txt", ".tsv", ".psv", ".geojson", ".json")):
        return []
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        with suppress(RuntimeError):
            dataset = gdal.OpenEx(source)
            if dataset is not None and tables:
                layers = map(dataset.GetLayer, range(dataset.GetLayerCount()))
                return [each.GetName() for each in layers]
            if dataset is not None:
                return list(dataset.GetFileList() or ())
        return []
    finally:
        gdal.PopErrorHandler()
