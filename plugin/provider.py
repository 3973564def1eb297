"""The Processing provider."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon


class IsofieldProvider(QgsProcessingProvider):
    """With a `problem`, it has no algorithms and shows that text instead.

    So whatever needs numpy and the other packages is imported only where it is used.
    """

    def __init__(self, problem: str = "") -> None:
        super().__init__()
        self._problem = problem
        self._stylers: list[Any] = []

    def id(self) -> str:
        return "isofield"

    def name(self) -> str:
        return "Isofield"

    def svgIconPath(self) -> str:
        return str(Path(__file__).resolve().parents[1] / "icons" / "isofield.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def warningMessage(self) -> str:
        return self._problem

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        if self._problem:
            return []
        from ..engine.io.rasters import SUFFIXES

        return list(SUFFIXES)

    def loadAlgorithms(self) -> None:
        if self._problem:
            return
        from ..algorithms.catalogue import ALGORITHMS
        from ..engine.core.language import install_translations
        from .models import shipped_models
        from .translation import read_translations

        install_translations(read_translations())
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
        for model in shipped_models():
            self.addAlgorithm(model)

    def dialog(self, algorithm: Any, parent: Any) -> Any:
        from .dialog import folded_dialog

        return folded_dialog(algorithm, parent)

    def styler(self, style: str, sort_key: int) -> Any:
        """A post-processor for one layer. It does nothing unless Python keeps hold of it."""
        from .styles import Styler

        self._stylers.append(Styler(style, sort_key))
        return self._stylers[-1]
