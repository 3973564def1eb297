"""The check of the parameters that QGIS asks for before a run."""

from __future__ import annotations

import os
from typing import Any, Callable

from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsRasterLayer, QgsVectorLayer

from ...engine import InputError
from ...engine.core.language import naming_arguments
from .parameter_forms import in_one_form
from .rasters import is_unopened_raster

Check = Callable[[dict[str, Any], QgsProcessingContext], tuple[bool, str]]


def check_parameters(
    algorithm: QgsProcessingAlgorithm,
    values: dict[str, Any],
    context: QgsProcessingContext,
    check_of_qgis: Check,
) -> tuple[bool, str]:
    """Whether they will do, and why not."""
    try:
        with naming_arguments(str):
            values = in_one_form(algorithm, values, context)
    except InputError as error:
        return False, str(error)
    kinds = {each.name(): each.type() for each in algorithm.parameterDefinitions()}
    return check_of_qgis({name: _stand_in(kinds[name], values[name]) for name in values}, context)


def _stand_in(kind: str, value: Any) -> Any:
    """Gets a file past QGIS, which would call it "not found".

    The run then reads it itself, or says which importer takes it.
    """
    if isinstance(value, list):
        return value[0] if kind == "file" else [_stand_in(kind, each) for each in value]
    if kind == "source" and isinstance(value, str) and os.path.exists(value):
        return QgsVectorLayer("None", "", "memory")
    if kind in ("raster", "multilayer") and is_unopened_raster(value):
        return QgsRasterLayer()
    return value
