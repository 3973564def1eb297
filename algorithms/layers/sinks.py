"""Results as vector layers and tables."""

from __future__ import annotations

import math
import struct
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pyproj import CRS
from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPoint,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...engine.core.arrays import Array
from ...engine.io.delimited import SUFFIXES, as_inert_text
from ...engine.io.staging import unwritable
from .compat import new_field, to_qgis_crs
from .outputs import Outputs
from .places import Places

Columns = Mapping[str, ArrayLike]
Row = tuple[list[Any], Any]


def write_places(
    outputs: Outputs, name: str, places: Places, chosen: Array, columns: Columns
) -> None:
    """The chosen points with all their attributes, and `columns`, which hold just those."""
    table, locations = places.table, places.locations
    fields = [QgsField(field) for field in table.fields]
    taken = {other.lower() for other in [*table.names, *columns]}
    reserved = {column.lower() for column in columns}
    if "gpkg" in outputs.destination(name).address.lower() and not _has_key(places, chosen):
        reserved.add("fid")
    for field in fields:
        if field.name().lower() in reserved:
            renamed = field.name() + "_in"
            while renamed.lower() in taken:
                renamed += "_"
            outputs.job.inform(f"In {name}, the input's '{field.name()}' is named '{renamed}'.")
            field.setName(renamed)
    kind = QgsWkbTypes.Type.Point
    kind = QgsWkbTypes.addZ(kind) if np.isfinite(places.z).any() else kind
    kind = QgsWkbTypes.addM(kind) if np.isfinite(places.m).any() else kind
    kind = kind if places.located.any() else QgsWkbTypes.Type.NoGeometry
    coordinates = np.column_stack([locations.x, locations.y, places.z, places.m])[chosen]

    def rows() -> Iterator[Row]:
        for row, point, added in zip(places.row[chosen], coordinates, _rows_of(columns)):
            located = np.isfinite(point[:2]).all()
            geometry = QgsGeometry(QgsPoint(*point.tolist(), kind)) if located else None
            yield table.rows[row] + added, geometry

    _write(outputs, name, fields + _fields_of(columns), rows(), kind, locations.crs)


def _has_key(places: Places, chosen: Array) -> bool:
    """Whether `fid` can serve a GeoPackage as its key. The parts of a multipoint share theirs."""
    if places.table.find("fid") is None:
        return False
    cells = places.table.cells("fid")
    keys = [cells[row] for row in places.row[chosen]]
    return all(isinstance(key, int) for key in keys) and len(set(keys)) == len(keys)


def write_table(
    outputs: Outputs,
    name: str,
    columns: Columns,
    shapes: list[QgsGeometry] | None = None,
    crs: CRS | None = None,
) -> None:
    kind = shapes[0].wkbType() if shapes else QgsWkbTypes.Type.NoGeometry
    rows = ((row, shapes and shapes[index]) for index, row in enumerate(_rows_of(columns)))
    _write(outputs, name, _fields_of(columns), rows, kind, crs)


def _fields_of(columns: Columns) -> list[QgsField]:
    kinds = (np.ma.asarray(column).dtype.kind.replace("O", "U") for column in columns.values())
    return [new_field(name, kind) for name, kind in zip(columns, kinds)]


def _rows_of(columns: Columns) -> Iterator[list[Any]]:
    for row in zip(*(np.ma.asarray(column).tolist() for column in columns.values())):
        yield [
            None if isinstance(cell, float) and not math.isfinite(cell) else cell for cell in row
        ]


def _write(
    outputs: Outputs,
    name: str,
    columns: list[QgsField],
    rows: Iterable[Row],
    kind: Any,
    crs: CRS | None,
) -> None:
    job, destination = outputs.job, outputs.destination(name)
    staged, target = destination.staged, job.parameters[name]
    is_text = staged is not None and staged.suffix.lower() in SUFFIXES
    if staged is not None:
        options = dict(getattr(target, "createOptions", {}))
        # The system's code page, which dialogs preset, cannot hold every letter.
        if options.get("fileEncoding", "System") == "System":
            options["fileEncoding"] = "UTF-8"
        target = QgsProcessingOutputLayerDefinition(str(staged))
        target.createOptions = options
    fields, count = QgsFields(), 0
    for field in columns:
        if is_text:
            field.setName(as_inert_text(field.name()))
        fields.append(field)
    sink = None
    try:
        sink, address = job.algorithm.parameterAsSink(
            {name: target}, name, job.context, fields, kind, to_qgis_crs(crs)
        )
        for attributes, geometry in job.progress.watching(rows):
            feature = QgsFeature(fields)
            feature.setAttributes([*map(as_inert_text, attributes)] if is_text else attributes)
            if geometry is not None:
                feature.setGeometry(geometry)
            if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise unwritable(destination.address, sink.lastError())
            count += 1
    except QgsProcessingException as error:
        cause = str(error).replace(str(staged), destination.address)
        raise unwritable(destination.address, cause) from error
    finally:
        del sink  # Closes the file.
    if staged is not None and not _is_whole(address, count, is_text):
        raise unwritable(destination.address, "it came out incomplete")
    outputs.results[name] = address if staged is None else destination.address


def _is_whole(path: str, count: int, is_text: bool) -> bool:
    """Drivers may pass over a full disk in silence."""
    if is_text:
        with open(path, "rb") as file:
            content = file.read()
        return content.endswith(b"\n") and content.count(b"\n") > count
    if path.lower().endswith(".shp") and not _holds_rows(Path(path), count):
        return False
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(path, "", "ogr", options)
    return bool(not count or (layer.isValid() and layer.featureCount() == count))


def _holds_rows(shapefile: Path, count: int) -> bool:
    """GDAL takes the count from the index alone, and reading a row would keep the files open."""
    for part in shapefile.parent.iterdir():
        suffix = part.suffix.lower()
        if part.stem != shapefile.stem or suffix not in (".shp", ".dbf"):
            continue
        with part.open("rb") as file:
            header = file.read(32)
        if len(header) < 32:
            return False
        start, row_size = struct.unpack_from("<HH", header, 8)
        (words,) = struct.unpack_from(">I", header, 24)
        if part.stat().st_size < (start + count * row_size if suffix == ".dbf" else 2 * words):
            return False
    return True
