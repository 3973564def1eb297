"""Short ways to define parameters. Each has help, and is optional unless it has a default."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

Source = QgsProcessing.SourceType


def helped(parameter: Any, help_text: str) -> Any:
    parameter.setHelp(help_text)
    return parameter


def advanced(*parameters: Any) -> list[Any]:
    for each in parameters:
        if isinstance(each, QgsProcessingParameterDefinition):
            each.setFlags(each.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return list(parameters)


def points(name: str, label: str, help_text: str, optional: bool = True) -> Any:
    kinds = [Source.TypeVectorPoint, Source.TypeVector]
    return helped(
        QgsProcessingParameterFeatureSource(name, label, kinds, None, optional), help_text
    )


def table(name: str, label: str, help_text: str) -> Any:
    return helped(QgsProcessingParameterFeatureSource(name, label, [Source.TypeVector]), help_text)


def polygons(name: str, label: str, help_text: str) -> Any:
    kinds = [Source.TypeVectorPolygon]
    return helped(QgsProcessingParameterFeatureSource(name, label, kinds, optional=True), help_text)


def raster(name: str, label: str, help_text: str) -> Any:
    return helped(QgsProcessingParameterRasterLayer(name, label, optional=True), help_text)


def extent(help_text: str) -> Any:
    return helped(QgsProcessingParameterExtent("EXTENT", "Extent", optional=True), help_text)


def crs(name: str, label: str, help_text: str) -> Any:
    return helped(QgsProcessingParameterCrs(name, label, optional=True), help_text)


def field(name: str, label: str, help_text: str, of: str = "INPUT", many: bool = False) -> Any:
    """Of any type, since numbers are often held as text."""
    parameter = QgsProcessingParameterField(
        name, label, None, of, allowMultiple=many, optional=True
    )
    return helped(parameter, help_text)


def number(name: str, label: str, help_text: str, default: float | None = None) -> Any:
    kind = QgsProcessingParameterNumber.Type.Double
    return helped(
        QgsProcessingParameterNumber(name, label, kind, default, default is None), help_text
    )


def whole_number(name: str, label: str, help_text: str, default: int | None = None) -> Any:
    kind = QgsProcessingParameterNumber.Type.Integer
    return helped(
        QgsProcessingParameterNumber(name, label, kind, default, default is None), help_text
    )


def text(name: str, label: str, help_text: str) -> Any:
    return helped(QgsProcessingParameterString(name, label, optional=True), help_text)


def saved_file(name: str, label: str, help_text: str, file_filter: str) -> Any:
    parameter = QgsProcessingParameterFile(name, label, optional=True, fileFilter=file_filter)
    return helped(parameter, help_text)


def flag(name: str, label: str, help_text: str, default: bool = False) -> Any:
    return helped(QgsProcessingParameterBoolean(name, label, default), help_text)


def choice(
    name: str, label: str, help_text: str, options: Iterable[str], default: str | list[str]
) -> Any:
    """A list as the default allows several choices at once."""
    many = isinstance(default, list)
    parameter = QgsProcessingParameterEnum(name, label, list(options), many, default, False, True)
    return helped(parameter, help_text)


def raster_output(name: str, label: str, help_text: str, by_default: bool = False) -> Any:
    parameter = QgsProcessingParameterRasterDestination(name, label, None, True, by_default)
    return helped(parameter, help_text)


def layer_output(
    name: str,
    label: str,
    help_text: str,
    by_default: bool = False,
    kind: Any = Source.TypeVectorPoint,
) -> Any:
    parameter = QgsProcessingParameterFeatureSink(name, label, kind, None, True, by_default)
    return helped(parameter, help_text)


def file_output(
    name: str, label: str, help_text: str, file_filter: str, by_default: bool = False
) -> Any:
    parameter = QgsProcessingParameterFileDestination(
        name, label, file_filter, None, True, by_default
    )
    return helped(parameter, help_text)


def mesh_output(name: str, label: str, help_text: str, by_default: bool = False) -> Any:
    return file_output(name, label, help_text, "UGRID mesh (*.nc)", by_default)


def report_output() -> Any:
    help_text = "One HTML file: what was read and left out, what was chosen, scores and plots."
    return file_output("OUTPUT_REPORT", "Report", help_text, "HTML files (*.html)", True)
