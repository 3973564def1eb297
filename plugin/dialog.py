"""QGIS's own dialog, with the outputs that are seldom wanted folded away.

QGIS folds advanced inputs, but lists every output.
"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterDefinition
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QVBoxLayout

from ..engine.core.language import tr


def folded_dialog(algorithm: Any, parent: Any) -> Any:
    """None leaves it to QGIS, which makes no promise about the classes of its dialog."""
    advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    rare = [each for each in algorithm.destinationParameterDefinitions() if each.flags() & advanced]
    if not rare:
        return None
    try:
        from processing.gui.AlgorithmDialog import AlgorithmDialog

        dialog = AlgorithmDialog(algorithm, parent=parent)
    except (ImportError, TypeError):
        return None
    panel, group = dialog.mainWidget(), QgsCollapsibleGroupBoxBasic(tr("More outputs"))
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
