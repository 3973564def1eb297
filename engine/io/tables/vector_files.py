"""Spreadsheets and layer files, through GDAL."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from pyproj import CRS

from ...core.arrays import Array
from ...core.coordinates import horizontal_crs
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ..rasters.files import require_gdal
from .cells import Column, ColumnBuilder
from .row_tables import RowTable, table_of_rows

SHEET_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
LAYER_SUFFIXES = (".gpkg", ".shp", ".geojson", ".json", ".kml", ".gml", ".sqlite", ".dbf", ".fgb")
# Every cell as text, and no row as the header: we look for that ourselves.
_AS_TEXT = {
    f"OGR_{driver}_{option}": value
    for driver in ("XLSX", "XLS", "ODS")
    for option, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}


class LayerFile(NamedTuple):
    """`points` has an x and a y for each row."""

    names: list[str]
    columns: list[Column]
    points: Array
    crs: CRS | None


def read_sheet(path: Path, sheet: str, progress: Progress) -> RowTable:
    """Without a name, the first sheet that has rows."""
    with _opened(path, sheet, progress) as layer:
        count = layer.GetLayerDefn().GetFieldCount()
        rows = (
            (row.GetFID(), [row.GetFieldAsString(column) for column in range(count)])
            for row in progress.watching(layer)
        )
        return table_of_rows(rows, path.name)


def read_layer_file(path: Path, layer_name: str, progress: Progress) -> LayerFile:
    with _opened(path, layer_name, progress) as layer:
        names = [field.GetName() for field in layer.schema]
        builder = ColumnBuilder(len(names))
        points = []
        for row in progress.watching(layer):
            builder.add([row.GetField(column) for column in range(len(names))])
            points.append(_only_point(row.GetGeometryRef()))
        reference = layer.GetSpatialRef()
        crs = horizontal_crs(reference.ExportToWkt(["FORMAT=WKT2"]) if reference else None)
        return LayerFile(names, builder.columns(), np.array(points).reshape(-1, 2), crs)


def _only_point(shape: Any) -> tuple[float, float]:
    if shape is not None and shape.GetGeometryCount() == 1:
        shape = shape.GetGeometryRef(0)
    if shape is None or shape.GetGeometryName() != "POINT" or shape.IsEmpty():
        return np.nan, np.nan
    return shape.GetX(), shape.GetY()


@contextmanager
def _opened(path: Path, name: str, progress: Progress) -> Iterator[Any]:
    require_gdal()
    from ..rasters import with_gdal

    with with_gdal.configured(_AS_TEXT):
        try:
            file = with_gdal.open_tables(str(path))
        except OSError as error:
            message = tr("'{file}' cannot be opened. It is cut off, damaged, or of another kind.")
            raise InputError(message.format(file=path.name)) from error
        layers = {each.GetName(): each for each in map(file.GetLayer, range(file.GetLayerCount()))}
        listed = ", ".join(list(layers)[:40])
        if name:
            chosen = [each for key, each in layers.items() if key.casefold() == name.casefold()]
        else:
            filled = (each for each in layers.values() if each.GetFeatureCount())
            chosen = [each for each in [next(filled, None)] if each is not None]
        if not chosen and not name:
            raise InputError(tr("'{file}' is empty.").format(file=path.name))
        if not chosen:
            message = tr("'{file}' has no `sheet` '{sheet}'. It has: {sheets}.")
            raise InputError(message.format(file=path.name, sheet=name, sheets=listed))
        if not name and len(layers) > 1:
            message = tr("Of '{file}', '{sheet}' is read. It has: {sheets}.")
            progress.inform(
                message.format(file=path.name, sheet=chosen[0].GetName(), sheets=listed)
            )
        yield chosen[0]
