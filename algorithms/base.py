"""What every Isofield algorithm has in common."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputDefinition,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ..engine.core.errors import IsofieldError
from ..engine.core.language import naming_arguments, tr
from ..engine.io.staging import Staging
from .layers.compat import keep_proj_context
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.tables import text_file

ICONS = Path(__file__).resolve().parents[1] / "icons"
INTERPOLATE = ("interpolate", "Interpolate")
COMBINE = ("combine", "Combine with a model")
HEIGHTS = ("heights", "Height changes")
PREPARE = ("prepare", "Prepare and explore")


class IsofieldAlgorithm(QgsProcessingAlgorithm):
    """A subclass states the names below, lists its `definitions`, and works in `execute`."""

    ID: str
    TITLE: str
    GROUP: tuple[str, str]
    TAGS: tuple[str, ...]
    HELP: str
    # What its rasters beside the terrain are called: the stem of two parameters' names.
    EXPLAINER = "COVARIATE"
    # The engine's arguments whose parameter is not just their name in capitals.
    PARAMETER_NAMES: ClassVar[Mapping[str, str]] = {}

    def definitions(self) -> Iterable[Any]:
        """Parameters in the dialog's order, and outputs that are not destinations."""
        raise NotImplementedError

    def execute(self, job: Job, outputs: Outputs) -> None:
        raise NotImplementedError

    def name(self) -> str:
        return self.ID

    def displayName(self) -> str:
        return tr(self.TITLE)

    def groupId(self) -> str:
        return self.GROUP[0]

    def group(self) -> str:
        return tr(self.GROUP[1])

    def tags(self) -> list[str]:
        return list(dict.fromkeys([*self.TAGS, *map(tr, self.TAGS)]))

    def shortHelpString(self) -> str:
        usual = [
            each.description()
            for each in self.destinationParameterDefinitions()
            if each.createByDefault()
        ]
        return f"{tr(self.HELP)}\n{tr('Outputs by default:')} {'; '.join(usual)}."

    def svgIconPath(self) -> str:
        return str(ICONS / f"{self.ID}.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def createInstance(self) -> IsofieldAlgorithm:
        return type(self)()

    def initAlgorithm(self, configuration: Any = None) -> None:
        for definition in self.definitions():
            definition.setDescription(tr(definition.description()))
            if isinstance(definition, QgsProcessingOutputDefinition):
                self.addOutput(definition)
            else:
                definition.setHelp(tr(definition.help()))
                self.addParameter(definition)

    def createCustomParametersWidget(self, parent: Any) -> Any:
        provider = self.provider()
        return provider.dialog(self, parent) if hasattr(provider, "dialog") else None

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        """Lets text tables pass that QGIS cannot open, such as some in UTF-16. We read those."""
        checked = dict(parameters)
        for definition in self.parameterDefinitions():
            if definition.type() == "source" and text_file(parameters.get(definition.name())):
                checked[definition.name()] = QgsVectorLayer("None", "", "memory")
        return super().checkParameterValues(checked, context)

    def _parameter_name(self, argument: str) -> str:
        shared = {"crs": "INPUT_CRS", "bounds": "EXTENT"}
        return self.PARAMETER_NAMES.get(argument) or shared.get(argument) or argument.upper()

    def processAlgorithm(
        self, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> dict[str, Any]:
        keep_proj_context()
        job = Job(self, parameters, context, feedback or QgsProcessingFeedback())
        try:
            names = naming_arguments(self._parameter_name)
            with names, Staging(job.input_files()) as staging, job.resources:
                outputs = Outputs(job, staging)
                self.execute(job, outputs)
                job.progress.advance(1.0)
            return outputs.results
        except IsofieldError as error:
            message = str(error)
        except MemoryError:
            message = "There is not enough memory. Take fewer stations, times or cells."
        # Raised out here, so that it carries no traceback of ours.
        raise QgsProcessingException(tr(message))
