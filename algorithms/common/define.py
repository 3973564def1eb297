"""Short ways to define parameters. Each has help, and is optional unless it has a default."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Union

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputDefinition,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterCrs,
    QgsProcessingParameterDefinition as Parameter,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterMeshLayer,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
)

from ...engine.core.language import tr
from ..layers.parameter_forms import TAKES_SEVERAL

Definition = Union[Parameter, QgsProcessingOutputDefinition]
Source = QgsProcessing.SourceType


def _helped(parameter: Parameter, help_text: str) -> Parameter:
    parameter.setHelp(help_text)
    return parameter


def advanced(*parameters: Definition) -> list[Definition]:
    for each in parameters:
        if isinstance(each, Parameter):
            each.setFlags(each.flags() | Parameter.Flag.FlagAdvanced)
    return list(parameters)


def added(parameter: Parameter) -> Parameter:
    """For one that is newer than its algorithm. Saved models lack it, and must stay valid."""
    parameter.setFlags(parameter.flags() | Parameter.Flag.FlagOptional)
    return parameter


def required(parameter: Parameter) -> Parameter:
    """For one without which the algorithm has always refused to run."""
    parameter.setFlags(parameter.flags() ^ Parameter.Flag.FlagOptional)
    return parameter


def _source(
    name: str, label: str, help_text: str, kinds: list[QgsProcessing.SourceType], optional: bool
) -> Parameter:
    parameter = QgsProcessingParameterFeatureSource(name, label, kinds, None, optional)
    return _helped(parameter, help_text)


def points(name: str, label: str, help_text: str, optional: bool = True) -> Parameter:
    return _source(name, label, help_text, [Source.TypeVectorPoint, Source.TypeVector], optional)


def table(name: str, label: str, help_text: str, optional: bool = False) -> Parameter:
    return _source(name, label, help_text, [Source.TypeVector], optional)


def lines(name: str, label: str, help_text: str) -> Parameter:
    return _source(name, label, help_text, [Source.TypeVectorLine], optional=True)


def polygons(name: str, label: str, help_text: str) -> Parameter:
    return _source(name, label, help_text, [Source.TypeVectorPolygon], optional=True)


def raster(name: str, label: str, help_text: str, optional: bool = True) -> Parameter:
    return _helped(QgsProcessingParameterRasterLayer(name, label, optional=optional), help_text)


def rasters(name: str, label: str, help_text: str) -> Parameter:
    parameter = QgsProcessingParameterMultipleLayers(name, label, Source.TypeRaster, optional=True)
    return _helped(parameter, help_text)


def mesh(name: str, label: str, help_text: str) -> Parameter:
    return _helped(QgsProcessingParameterMeshLayer(name, label, optional=True), help_text)


def extent(help_text: str, name: str = "EXTENT", label: str = "") -> Parameter:
    parameter = QgsProcessingParameterExtent(name, label or tr("Extent"), optional=True)
    return _helped(parameter, help_text)


def crs(name: str, label: str, help_text: str) -> Parameter:
    return _helped(QgsProcessingParameterCrs(name, label, optional=True), help_text)


def field(
    name: str, label: str, help_text: str, of: str = "INPUT", many: bool = False
) -> Parameter:
    """Of any type, since numbers are often held as text."""
    parameter = QgsProcessingParameterField(
        name, label, None, of, allowMultiple=many, optional=True
    )
    return _helped(parameter, help_text)


def number(name: str, label: str, help_text: str, default: float | None = None) -> Parameter:
    kind = QgsProcessingParameterNumber.Type.Double
    return _helped(
        QgsProcessingParameterNumber(name, label, kind, default, default is None), help_text
    )


def integer(name: str, label: str, help_text: str, default: int | None = None) -> Parameter:
    kind = QgsProcessingParameterNumber.Type.Integer
    return _helped(
        QgsProcessingParameterNumber(name, label, kind, default, default is None), help_text
    )


def text(name: str, label: str, help_text: str) -> Parameter:
    return _helped(QgsProcessingParameterString(name, label, optional=True), help_text)


def text_list(name: str, label: str, help_text: str) -> Parameter:
    """With semicolons between its entries. The command line may repeat its name instead."""
    return _taking_several(text(name, label, help_text))


def _taking_several(parameter: Parameter) -> Parameter:
    parameter.setMetadata({TAKES_SEVERAL: True})
    return parameter


def saved_file(name: str, label: str, help_text: str, file_filter: str) -> Parameter:
    parameter = QgsProcessingParameterFile(name, label, optional=True, fileFilter=file_filter)
    return _helped(parameter, help_text)


def files(help_text: str) -> Parameter:
    """Files, folders or patterns."""
    label = tr("File, folder or pattern")
    parameter = QgsProcessingParameterFile("FILES", label, fileFilter=any_file())
    return _taking_several(_helped(parameter, help_text))


def any_file() -> str:
    """The default, *.*, would refuse a name that has no ending."""
    return tr("All files (*)")


def flag(name: str, label: str, help_text: str, default: bool = False) -> Parameter:
    return _helped(QgsProcessingParameterBoolean(name, label, default), help_text)


def choice(
    name: str, label: str, help_text: str, options: Iterable[str], default: str | list[str]
) -> Parameter:
    """A list as the default allows several choices at once."""
    many = isinstance(default, list)
    parameter = QgsProcessingParameterEnum(name, label, list(options), many, default, False, True)
    return _helped(parameter, help_text)


def raster_output(name: str, label: str, help_text: str, by_default: bool = False) -> Parameter:
    parameter = QgsProcessingParameterRasterDestination(name, label, None, True, by_default)
    return _helped(parameter, help_text)


def layer_output(
    name: str,
    label: str,
    help_text: str,
    by_default: bool = False,
    kind: QgsProcessing.SourceType = Source.TypeVectorPoint,
) -> Parameter:
    parameter = QgsProcessingParameterFeatureSink(name, label, kind, None, True, by_default)
    return _helped(parameter, help_text)


def table_output(name: str, label: str, help_text: str, by_default: bool = False) -> Parameter:
    return layer_output(name, label, help_text, by_default, Source.TypeVector)


def file_output(
    name: str, label: str, help_text: str, file_filter: str, by_default: bool = False
) -> Parameter:
    parameter = QgsProcessingParameterFileDestination(
        name, label, file_filter, None, True, by_default
    )
    return _helped(parameter, help_text)


def mesh_output(name: str, label: str, help_text: str, by_default: bool = False) -> Parameter:
    return file_output(name, label, help_text, tr("UGRID mesh (*.nc)"), by_default)


def report_output() -> Parameter:
    help_text = tr("One HTML file with a summary, the results, their checks and all settings.")
    return file_output("OUTPUT_REPORT", tr("Report"), help_text, tr("HTML files (*.html)"), True)


def strict() -> Parameter:
    help_text = tr("The run then fails and writes nothing. For scripts that nobody watches.")
    parameter = added(flag("STRICT", tr("Stop at a serious warning"), help_text))
    advanced(parameter)
    return parameter


def always_output() -> Parameter:
    parameter = flag(
        "ALWAYS_OUTPUT",
        tr("Always make the first output"),
        tr("For a model whose later steps need it. If it is left out, it is made as a temporary."),
    )
    advanced(added(parameter))
    return parameter


def warnings_output() -> Definition:
    return QgsProcessingOutputString(
        "WARNINGS", tr("The codes of the warnings, with commas between")
    )
