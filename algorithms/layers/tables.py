"""A vector layer or text table, read once into plain rows."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from pyproj import CRS
from qgis.core import (
    QgsFeatureRequest,
    QgsField,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsWkbTypes,
)

from ...engine.core.arrays import Array, spread_sample
from ...engine.core.errors import InputError
from ...engine.core.progress import Progress
from ...engine.io.dates import Times, parse_times
from ...engine.io.delimited import SUFFIXES, read_delimited
from ...engine.io.numbers import decimal_mark, missing_codes, parse_column
from .compat import from_qgis_crs, new_field, plain
from .job import Job, file_of

_NOWHERE = (np.nan,) * 4
_UNIT = re.compile(r"[(\[].*|[ _](m|km|ft|deg|dd|degrees|wgs84)$")


@dataclass(frozen=True, eq=False)
class Table:
    """`points` has a line for each point of each row: the row's index, x, y, z and m.

    It is None if no row has a point. Otherwise a row without one has a line of NaN.
    """

    name: str
    fields: list[QgsField]
    rows: list[list[Any]]
    points: Array | None = None
    crs: CRS | None = None
    has_shapes: bool = False

    @cached_property
    def names(self) -> list[str]:
        return [field.name() for field in self.fields]

    def find(self, field: str) -> int | None:
        if field in self.names:
            return self.names.index(field)
        relaxed = [" ".join(name.casefold().split()) for name in [*self.names, field]]
        return relaxed.index(relaxed[-1]) if relaxed[-1] in relaxed[:-1] else None

    def cells(self, field: str) -> list[Any]:
        index = self.find(field)
        if index is None:
            raise InputError(f"'{self.name}' has no field '{field}'. {self.describe_fields()}")
        return [plain(row[index]) for row in self.rows]

    def describe_fields(self) -> str:
        text = "Its fields are: " + ", ".join(name[:40] for name in self.names[:30]) + "."
        if len(self.names) < 2 or any(name.lower() in ("field2", "field_2") for name in self.names):
            text += " Check its delimiter and encoding, and that its first row is the header."
        return text if self.names else "It has no fields."

    def numbers(self, field: str, progress: Progress) -> Array:
        """NaN for what is missing, or is a code for that."""
        where = f"Field '{field}' of '{self.name}'"
        values = parse_column(self.cells(field), where, self._decimal_mark, progress)
        return without_codes(values, where, progress)

    def times(self, field: str, progress: Progress) -> Times:
        return parse_times(self.cells(field), f"Field '{field}' of '{self.name}'", progress)

    def texts(self, field: str) -> Array:
        """Empty for NULL. A whole number is its digits, whatever its field's type."""
        return np.array([as_text(cell) for cell in self.cells(field)], dtype=object)

    def field_like(self, *usual: str) -> str:
        """The field whose name, less case and unit, comes first in `usual`; or nothing."""
        names = {simplified(name): name for name in reversed(self.names)}
        return next((names[name] for name in usual if name in names), "")

    @cached_property
    def _decimal_mark(self) -> str | None:
        sample = spread_sample(len(self.rows), 300)
        return decimal_mark(cell for row in sample for cell in self.rows[row])


def simplified(name: str) -> str:
    return re.sub(r"[\W_]", "", _UNIT.sub("", name.lower().strip()))


def as_text(cell: Any) -> str:
    cell = cell if isinstance(cell, str) else plain(cell)
    if isinstance(cell, float):
        return "" if np.isnan(cell) else str(int(cell) if cell.is_integer() else cell)
    # An umlaut may be one letter or two, and must match either way.
    return "" if cell is None else unicodedata.normalize("NFC", str(cell).strip().strip("\0"))


def without_codes(values: Array, where: str, progress: Progress) -> Array:
    for code in missing_codes(values):
        count = np.count_nonzero(values == code)
        progress.warn(f"{where} holds {code:.10g} in {count} row(s), taken as a code for missing.")
        values = np.where(values == code, np.nan, values)
    return values


def open_source(job: Job, name: str) -> QgsProcessingFeatureSource:
    source = job.get("Source", name)
    if source is None:
        raise InputError(f"{name} ('{job.text(name)}') cannot be opened as a layer or table.")
    return source


def features(source: QgsProcessingFeatureSource, progress: Progress) -> Iterator[Any]:
    """Invalid shapes too: they are repaired here rather than refused by QGIS."""
    unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
    return progress.watching(source.getFeatures(QgsFeatureRequest(), unchecked))


def read_table(job: Job, name: str) -> Table:
    table = _read(job, name)
    if not table.rows:
        raise InputError(f"'{table.name}' has no rows. Check its filter and selection.")
    return table


def _read(job: Job, name: str) -> Table:
    path = _plain_text_file(job, name)
    if path is not None:
        text = read_delimited(path, job.progress)
        for remark in text.remarks:
            job.inform(f"'{path.name}': {remark}")
        return Table(path.name, [new_field(name, "U") for name in text.names], text.rows)
    source = open_source(job, name)
    rows: list[list[Any]] = []
    points, has_shapes = [], False
    for feature in features(source, job.progress):
        geometry, parts = feature.geometry(), []
        if geometry.type() == QgsWkbTypes.GeometryType.PointGeometry:
            parts = [(part.x(), part.y(), part.z(), part.m()) for part in geometry.vertices()]
        has_shapes = has_shapes or not (parts or geometry.isEmpty())
        points += [(len(rows), *part) for part in parts or [_NOWHERE]]
        rows.append(feature.attributes())
    array = np.array(points).reshape(-1, 5)
    return Table(
        source.sourceName() or name,
        [QgsField(field) for field in source.fields()],
        rows,
        array if np.isfinite(array[:, 1]).any() else None,
        from_qgis_crs(source.sourceCrs()),
        has_shapes,
    )


def _plain_text_file(job: Job, name: str) -> Path | None:
    """A text table that QGIS would only guess at, and to which the user has done nothing."""
    layer, value = job.source_layer(name), job.parameters[name]
    if layer is None:
        return text_file(value)
    if layer.providerType() != "ogr" or layer.isSpatial():
        return None
    if isinstance(value, QgsProcessingFeatureSourceDefinition) and (
        value.selectedFeaturesOnly
        or value.featureLimit >= 0
        or getattr(value, "filterExpression", "")
    ):
        return None
    has_more_fields = layer.fields().count() != layer.dataProvider().fields().count()
    has_types = any(field.isNumeric() for field in layer.fields())
    is_changed = layer.subsetString() or layer.isModified() or has_more_fields or has_types
    return None if is_changed else text_file(file_of(layer))


def text_file(value: object) -> Path | None:
    is_text = isinstance(value, str) and value.lower().endswith(SUFFIXES) and os.path.isfile(value)
    return Path(str(value)) if is_text else None
