"""Vector layers as tables, and which text files are better read without QGIS."""

from __future__ import annotations

import codecs
import os
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsField,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...engine import Progress
from ...engine.inputs import Table, TextFile
from ...engine.io.delimited import SUFFIXES
from .compat import file_of, new_field, plain
from .features import FeatureLayer
from .stored_times import StoredTimes

_NO_POINT = (np.nan,) * 4


class TableLayer(FeatureLayer):
    def __init__(
        self, source: QgsProcessingFeatureSource, default_name: str, times: StoredTimes | None
    ) -> None:
        super().__init__(source, default_name)
        self._times = times

    def load(self, progress: Progress) -> Table:
        names = self._fields.names()
        stored = self._times.read() if self._times else {}
        times = {names.index(name): cells for name, cells in stored.items() if name in names}
        field_types = [QgsField(field) for field in self._fields]
        for column in times if self._times and self._times.are_text else ():
            field_types[column] = new_field(names[column], "U")
        rows: list[list[Any]] = []
        points = []
        has_shapes = False
        for feature in self._features(progress):
            geometry = feature.geometry()
            parts = []
            if geometry.type() == QgsWkbTypes.GeometryType.PointGeometry:
                parts = [(part.x(), part.y(), part.z(), part.m()) for part in geometry.vertices()]
            has_shapes = has_shapes or not (parts or geometry.isEmpty())
            points += [(len(rows), *part) for part in parts or [_NO_POINT]]
            row = feature.attributes()
            for column, cells in times.items():
                row[column] = cells.get(feature.id(), row[column])
            rows.append(row)
        coordinates = np.array(points).reshape(-1, 5)
        return Table(
            self._name,
            names,
            rows,
            points=coordinates if np.isfinite(coordinates[:, 1]).any() else None,
            crs=self._crs,
            has_shapes=has_shapes,
            field_types=field_types,
            plain=plain,
        )


def text_file(value: object) -> Path | None:
    is_text = isinstance(value, str) and value.lower().endswith(SUFFIXES) and os.path.isfile(value)
    return Path(str(value)) if is_text else None


def untouched_text_file(value: object, layer: QgsVectorLayer | None) -> TextFile | None:
    """A text table that QGIS would only guess at, and to which the user has done nothing.

    The user may have chosen its encoding.
    """
    if layer is None:
        path = text_file(value)
        return None if path is None else TextFile(path)
    if layer.providerType() != "ogr" or layer.isSpatial() or _takes_some_rows(value):
        return None
    has_more_fields = layer.fields().count() != layer.dataProvider().fields().count()
    has_types = any(field.isNumeric() for field in layer.fields())
    has_options = "|option:" in layer.source()
    is_changed = layer.subsetString() or layer.isModified() or has_more_fields or has_types
    path = text_file(file_of(layer))
    encoding = _chosen_encoding(layer)
    if path is None or is_changed or has_options or encoding is None:
        return None
    return TextFile(path, encoding)


def _chosen_encoding(layer: QgsVectorLayer) -> str | None:
    """Empty for what QGIS takes unasked, and None for one that Python does not know."""
    name = layer.dataProvider().encoding()
    if name.lower() in ("", "system", "utf-8"):
        return ""
    try:
        return codecs.lookup(name).name
    except LookupError:
        return None


def _takes_some_rows(value: object) -> bool:
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly
        or value.featureLimit >= 0
        or getattr(value, "filterExpression", "")
    )
