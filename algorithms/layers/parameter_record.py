"""A run's parameters as text, for its report."""

from __future__ import annotations

import os

from qgis.core import (
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterDefinition as Parameter,
)

from ...engine.core.language import tr
from ...engine.outputs.reports.run_record import RecordedParameter
from .compat import file_of, plain
from .outputs import output_address
from .parameter_reader import ParameterReader

_FILE_PROVIDERS = ("ogr", "gdal", "mdal")
_LAYER_KINDS = ("source", "raster", "multilayer", "mesh")


def recorded_parameters(
    algorithm: QgsProcessingAlgorithm, reader: ParameterReader, context: QgsProcessingContext
) -> list[RecordedParameter]:
    return [_recorded(each, reader, context) for each in algorithm.parameterDefinitions()]


def _recorded(
    definition: Parameter, reader: ParameterReader, context: QgsProcessingContext
) -> RecordedParameter:
    name = definition.name()
    label = definition.description()
    if definition.isDestination():
        address = output_address(reader.value(name), context)
        # A report is handed on, and a server's address may hold a password.
        is_on_a_server = "://" in address or "password" in address.lower()
        values = ["TEMPORARY_OUTPUT" if is_on_a_server else address] if address else []
        return RecordedParameter(name, label, values)
    if reader.given(name) and definition.type() in _LAYER_KINDS:
        return _recorded_layers(definition, reader)
    default = _as_texts(definition.defaultValue())
    values = _values(definition, reader) if reader.given(name) else default
    return RecordedParameter(name, label, values, values == default)


def _recorded_layers(definition: Parameter, reader: ParameterReader) -> RecordedParameter:
    name = definition.name()
    layers = [each for each in reader.layers(name, definition.type()) if each is not None]
    addresses = [_address(layer) for layer in layers]
    value = reader.value(name)
    remark = "" if layers and all(addresses) else tr("not a file")
    if isinstance(value, QgsProcessingFeatureSourceDefinition) and (
        value.selectedFeaturesOnly
        or value.featureLimit >= 0
        or getattr(value, "filterExpression", "")
    ):
        remark = tr("some of its features")
    values = [address or layer.name() for layer, address in zip(layers, addresses)]
    return RecordedParameter(name, definition.description(), values or ["–"], remark=remark)


def _address(layer: QgsMapLayer) -> str:
    """Only that of a file: a report is handed on, and a server's address may hold a password."""
    if not os.path.exists(file_of(layer)):
        return ""
    provider = layer.providerType()
    return str(layer.source() if provider in _FILE_PROVIDERS else f"{provider}://{layer.source()}")


def _values(definition: Parameter, reader: ParameterReader) -> list[str]:
    name = definition.name()
    kind = definition.type()
    if kind == "boolean":
        return _as_texts(reader.flag(name))
    if kind == "number":
        return _as_texts(reader.optional_number(name))
    if isinstance(reader.value(name), list):
        return _as_texts(reader.value(name))
    crs = reader.crs(name) if kind == "crs" else None
    extent = reader.extent(name) if kind == "extent" else None
    if crs is not None:
        return [crs.to_string()]
    return _as_texts(extent or reader.text(name) or plain(reader.value(name)))


def _as_texts(value: object) -> list[str]:
    if isinstance(value, list):
        return list(map(str, value))
    if isinstance(value, bool):
        return [str(value).lower()]
    if isinstance(value, (int, float)):
        return [repr(float(value)).removesuffix(".0")]
    return [] if plain(value) in (None, "") else [str(value)]
