"""The destinations that a run was given. Files are staged, and land together at its end."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorFileWriter,
)

from ...engine.core.errors import OutputError
from ...engine.core.language import tr
from ...engine.io.rasters import require_known_format
from ...engine.io.staging import Staging
from .job import Job

# memory:, postgres:// and the like; a drive has one letter.
_PROVIDER = re.compile(r"\w{2,}:")
_MESH_SUFFIX = "nc"


@dataclass
class Destination:
    """`staged` is None for a layer in memory or in a database, which QGIS manages."""

    address: str
    staged: Path | None


class Outputs:
    def __init__(self, job: Job, staging: Staging) -> None:
        self.job, self._staging = job, staging
        self.results: dict[str, Any] = {}
        self._destinations: dict[str, Destination] = {}
        for definition in job.algorithm.destinationParameterDefinitions():
            if job.given(definition.name()) and (address := self._address(definition)):
                self._destinations[definition.name()] = self._reserve(definition, address, staging)

    def __contains__(self, name: str) -> bool:
        return name in self._destinations

    def destination(self, name: str) -> Destination:
        return self._destinations[name]

    def path(self, name: str) -> Path:
        """Where to write a file output."""
        destination = self._destinations[name]
        self.results[name] = destination.address
        return Path(destination.staged or destination.address)

    def present(self, name: str, title: str, style: str = "") -> None:
        """Name and style the layer, if QGIS is going to load it."""
        context, address = self.job.context, self.results.get(name)
        if address and context.willLoadLayerOnCompletion(address):
            details = context.layerToLoadOnCompletionDetails(address)
            if not getattr(self.job.parameters[name], "destinationName", ""):
                details.name, details.forceName = _with_file_name(tr(title), address), True
            provider = self.job.algorithm.provider()
            if style and hasattr(provider, "styler"):
                details.setPostProcessor(provider.styler(style, self._sort_key(name)))

    def present_raster(self, name: str, quantity: str, label: str, style: str) -> None:
        is_english_word = tr(label) == label and not label.isupper()
        label = label[0].lower() + label[1:] if is_english_word else tr(label)
        self.present(name, f"{quantity}: {label}", style)

    def drop_unwritten(self, owner: str) -> None:
        """For outputs that are on by default, but that this run has nothing to put in."""
        unwritten = {
            name: each for name, each in self._destinations.items() if name not in self.results
        }
        layers = self.job.context.layersToLoadOnCompletion()
        for name, destination in unwritten.items():
            if _is_chosen(destination.address):
                self.job.warn(f"{owner} has no {name}.")
            layers.pop(destination.address, None)
            if destination.staged is not None:
                self._staging.release(destination.staged)
        if unwritten:
            self.job.context.setLayersToLoadOnCompletion(layers)

    def present_mesh(self, name: str, title: str, style: str) -> None:
        """To QGIS a mesh output is just a file, which it would not load unasked."""
        context, hint = self.job.context, QgsProcessingUtils.LayerHint.Mesh
        if name in self.results and context.project() is not None:
            details = QgsProcessingContext.LayerDetails(title, context.project(), name, hint)
            context.addLayerToLoadOnCompletion(self.results[name], details)
            self.present(name, title, style)

    def _sort_key(self, name: str) -> int:
        """Points and lines lie on top, and the first raster above the others."""
        definitions = self.job.algorithm.destinationParameterDefinitions()
        covering = [each.name() for each in definitions if each.type() != "sink"]
        return -1 - covering.index(name) if name in covering else 0

    def _address(self, definition: Any) -> str:
        value = self.job.parameters[definition.name()]
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink
        if isinstance(value, QgsProperty):
            value = value.valueAsString(self.job.context.expressionContext())[0]
        return str(value)

    def _reserve(self, definition: Any, address: str, staging: Staging) -> Destination:
        name, kind = definition.name(), definition.type()
        if kind == "sink" and (
            address == QgsProcessing.TEMPORARY_OUTPUT or _PROVIDER.match(address)
        ):
            return Destination(address, None)
        address = self.job.get("FileOutput" if kind == "fileDestination" else "OutputLayer", name)
        suffix = definition.defaultFileExtension()
        if not Path(address).suffix and not Path(address).is_dir():
            address = self._renamed(address, f"{address}.{suffix}")
        if kind == "rasterDestination":
            require_known_format(address)
        elif kind == "sink" and not QgsVectorFileWriter.driverForExtension(Path(address).suffix):
            raise OutputError(f"QGIS cannot save a layer as '{address}'. End its name in .gpkg.")
        elif suffix == _MESH_SUFFIX and Path(address).suffix.lower() != f".{suffix}":
            raise OutputError(f"A mesh is saved as NetCDF. End the name of '{address}' in .nc.")
        return Destination(address, staging.reserve(address))

    def _renamed(self, old: str, new: str) -> str:
        layers = self.job.context.layersToLoadOnCompletion()
        if old in layers:
            layers[new] = layers.pop(old)
            self.job.context.setLayersToLoadOnCompletion(layers)
        return new


def _is_chosen(address: str) -> bool:
    """Whether it is a file that the user has named."""
    is_temporary = Path(QgsProcessingUtils.tempFolder()) in Path(address).parents
    return bool(Path(address).suffix) and not (is_temporary or _PROVIDER.match(address))


def _with_file_name(title: str, address: str) -> str:
    """The user's own name for a file tells the results of a batch apart."""
    stem = Path(address).stem
    return f"{title} ({stem})" if _is_chosen(address) and stem not in title else title
