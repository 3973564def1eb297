"""One run of an algorithm: its parameters as plain values, and what it has to tell the user."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, Callable, TypeVar, cast

import numpy as np
from pyproj import CRS
from qgis.core import (
    QgsMapLayer,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
)

from ...engine.core.errors import InputError
from ...engine.core.language import tr
from ...engine.core.progress import Progress
from ...engine.io.dates import parse_time
from .compat import from_qgis_crs, plain

Read = TypeVar("Read")


class Job:
    """`resources` closes whatever was opened for the run."""

    def __init__(
        self, algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context
        self._feedback = feedback
        self.resources = ExitStack()
        self._read: dict[object, object] = {}
        self._topic = ""
        self._said: set[str] = set()
        self.remarks: list[str] = []
        self.warnings: list[str] = []
        self.progress = Progress(
            lambda share: feedback.setProgress(100 * share),
            feedback.isCanceled,
            self.inform,
            self.warn,
        )

    def inform(self, message: str) -> None:
        if self._is_new(message):
            self.remarks.append(self._topic + tr(message))
            self._feedback.pushInfo(self.remarks[-1])

    def warn(self, message: str) -> None:
        if self._is_new(message):
            self.warnings.append(self._topic + tr(message))
            self._feedback.pushWarning(self.warnings[-1])

    @contextmanager
    def at_step(self, time: str) -> Iterator[None]:
        """What steps say that differs only in its numbers is said once."""
        self._topic = tr(f"First at {time}:") + " "
        try:
            yield
        finally:
            self._topic = ""

    def _is_new(self, message: str) -> bool:
        gist = re.sub(r"[\d.,]+", "", message) if self._topic else message
        is_new = gist not in self._said
        self._said.add(gist)
        return is_new

    def log(self, message: str) -> None:
        """For what the report says in a place of its own."""
        self._feedback.pushInfo(tr(message))

    def once(self, read: Callable[[Job], Read]) -> Read:
        """For an input that several steps of the run need."""
        if read not in self._read:
            self._read[read] = read(self)
        return cast(Read, self._read[read])

    def given(self, name: str) -> bool:
        return plain(self.parameters.get(name)) not in (None, "", [])

    def get(self, kind: str, name: str, *more: Any) -> Any:
        """The parameter through the algorithm's `parameterAs<kind>`."""
        convert = getattr(self.algorithm, f"parameterAs{kind}")
        return convert(self.parameters, name, self.context, *more)

    def text(self, name: str) -> str:
        """Empty also for a parameter that this algorithm does not have."""
        return str(self.get("String", name) or "")

    def flag(self, name: str) -> bool:
        return bool(self.get("Boolean", name))

    def number(self, name: str) -> float | None:
        if not self.text(name):
            return None
        value = float(self.get("Double", name))
        if not math.isfinite(value):
            raise InputError(f"{name} must be a number, not {value}.")
        return value

    def whole_number(self, name: str) -> int | None:
        return int(self.get("Int", name)) if self.text(name) else None

    def time(self, name: str) -> np.datetime64 | None:
        text = str(plain(self.parameters.get(name)) or "")
        if isinstance(self.parameters.get(name), QgsProperty):
            text = self.text(name)
        return parse_time(text, name, self.progress) if text.strip() else None

    def crs(self, name: str) -> CRS | None:
        if not self.given(name):
            return None
        crs = from_qgis_crs(self.get("Crs", name))
        if crs is None:
            raise InputError(f"{name} '{self.text(name)}' is not a CRS. Give one like EPSG:4326.")
        return crs

    def source_layer(self, name: str) -> QgsMapLayer | None:
        """The layer behind a feature source."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source.valueAsString(self.context.expressionContext())[0]
            return QgsProcessingUtils.mapLayerFromString(value, self.context)
        return self.get("VectorLayer", name)

    def input_files(self) -> Iterator[str]:
        for definition in self.algorithm.parameterDefinitions():
            name, kind = definition.name(), definition.type()
            if not self.given(name):
                continue
            if kind in ("file", "source"):
                yield self.text(name)
            layers = self.get("LayerList", name) if kind in ("multilayer", "raster") else []
            layers += [self.get("MeshLayer", name)] if kind == "mesh" else []
            layers += [self.source_layer(name)] if kind == "source" else []
            yield from filter(None, (file_of(layer) for layer in layers if layer is not None))


def file_of(layer: QgsMapLayer) -> str:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return str(parts.get("path") or "")
