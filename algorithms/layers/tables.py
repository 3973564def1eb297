"""Vector layers as tables, and which text files are better read without QGIS."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsField, QgsProcessingFeatureSourceDefinition, QgsVectorLayer, QgsWkbTypes

from ...engine import Progress
from ...engine.inputs import Table
from ...engine.io.delimited import SUFFIXES
from .compat import file_of, plain
from .features import FeatureLayer

_NO_POINT = (np.nan,) * 4


class TableLayer(FeatureLayer):
    def load(self, progress: Progress) -> Table:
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
            rows.append(feature.attributes())
        coordinates = np.array(points).reshape(-1, 5)
        return Table(
            self._name,
            self._fields.names(),
            rows,
            points=coordinates if np.isfinite(coordinates[:, 1]).any() else None,
            crs=self._crs,
            has_shapes=has_shapes,
            field_types=[QgsField(field) for field in self._fields],
            plain=plain,
        )


def text_file(value: object) -> Path | None:
    is_text = isinstance(value, str) and value.lower().endswith(SUFFIXES) and os.path.isfile(value)
    return Path(str(value)) if is_text else None


def untouched_text_file(value: object, layer: QgsVectorLayer | None) -> Path | None:
    """A text table that QGIS would only guess at, and to which the user has done nothing."""
    if layer is None:
        return text_file(value)
    if layer.providerType() != "ogr" or layer.isSpatial() or _takes_some_rows(value):
        return None
    has_more_fields = layer.fields().count() != layer.dataProvider().fields().count()
    has_types = any(field.isNumeric() for field in layer.fields())
    is_changed = layer.subsetString() or layer.isModified() or has_more_fields or has_types
    return None if is_changed else text_file(file_of(layer))


def _takes_some_rows(value: object) -> bool:
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly
        or value.featureLimit >= 0
        or getattr(value, "filterExpression", "")
    )
