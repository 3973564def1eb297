"""QGIS's own dialog, with the outputs that are seldom wanted folded away.

QGIS folds advanced inputs, but lists every output.
"""

from __future__ import annotations

from contextlib import suppress
from importlib import import_module

from qgis.core import QgsProcessingAlgorithm, QgsProcessingParameterDefinition
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ..engine.core.language import tr

# Its module and class from QGIS 4.2 on, and before.
_DIALOG_CLASSES = (("algorithm_widget", "AlgorithmWidget"), ("AlgorithmDialog", "AlgorithmDialog"))


def folded_dialog(algorithm: QgsProcessingAlgorithm, parent: QWidget) -> QWidget | None:
    """None makes QGIS show its usual dialog.

    That is also the fallback if the classes used here have changed: they are not QGIS's public API.
    """
    advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    rare = [each for each in algorithm.destinationParameterDefinitions() if each.flags() & advanced]
    if not rare:
        return None
    dialog = _usual_dialog(algorithm, parent)
    if dialog is None:
        return None
    panel = dialog.mainWidget()
    group = QgsCollapsibleGroupBoxBasic(tr("More outputs"))
    layout = QVBoxLayout(group)
    for definition in rare:
        wrapper = getattr(panel, "wrappers", {}).get(definition.name())
        if wrapper is None:
            return dialog
        layout.addWidget(wrapper.wrappedLabel())
        layout.addWidget(wrapper.wrappedWidget())
    panel.addOutputWidget(group)
    group.setCollapsed(True)
    return dialog


def _usual_dialog(algorithm: QgsProcessingAlgorithm, parent: QWidget) -> QWidget | None:
    for module, name in _DIALOG_CLASSES:
        with suppress(ImportError, AttributeError, TypeError):
            dialog_class = getattr(import_module(f"processing.gui.{module}"), name)
            if hasattr(dialog_class, "mainWidget"):
                return dialog_class(algorithm, parent=parent)
    return None
