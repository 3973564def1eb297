"""Gets files past QGIS's check of the parameters, which would call them "not found"."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsRasterLayer, QgsVectorLayer

from .rasters import is_unopened_raster, with_variables_opened


def with_stand_ins(algorithm: QgsProcessingAlgorithm, values: dict[str, Any]) -> dict[str, Any]:
    """The run then reads such a file itself, or says which importer takes it."""
    checked = {name: with_variables_opened(value) for name, value in values.items()}
    for definition in algorithm.parameterDefinitions():
        name = definition.name()
        value = checked.get(name)
        if definition.type() == "source" and isinstance(value, str) and os.path.exists(value):
            checked[name] = QgsVectorLayer("None", "", "memory")
        elif definition.type() in ("raster", "multilayer") and value is not None:
            is_list = isinstance(value, list)
            layers = [_raster_or_stand_in(each) for each in (value if is_list else [value])]
            checked[name] = layers if is_list else layers[0]
    return checked


def _raster_or_stand_in(value: object) -> object:
    return QgsRasterLayer() if is_unopened_raster(value) else value
