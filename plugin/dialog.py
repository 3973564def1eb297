"""QGIS's own dialog, with the outputs that are seldom wanted folded away.

QGIS folds advanced inputs, but lists every output.
"""

from __future__ import annotations

from qgis.core import QgsProcessingAlgorithm, QgsProcessingParameterDefinition
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QDialog, QVBoxLayout, QWidget

from ..engine.core.language import tr


def folded_dialog(algorithm: QgsProcessingAlgorithm, parent: QWidget) -> QDialog | None:
    """None makes QGIS show its usual dialog.

    That is also the fallback if the classes used here have changed: they are not QGIS's public API.
    """
    advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    rare = [each for each in algorithm.destinationParameterDefinitions() if each.flags() & advanced]
    if not rare:
        return None
    try:
        from processing.gui.AlgorithmDialog import AlgorithmDialog

        dialog = AlgorithmDialog(algorithm, parent=parent)
    except (ImportError, TypeError):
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
