"""QGIS's own dialog, with the outputs that are seldom wanted folded away.

QGIS folds advanced inputs, but lists every output. Its dialog is not public API, and may change.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingParameterDefinition
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ..engine.core.language import tr
from .extras import logging_failure


def folded_dialog(algorithm: QgsProcessingAlgorithm, parent: QWidget) -> QWidget | None:
    """None, if there is nothing to fold, makes QGIS show its usual dialog."""
    advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
    outputs = algorithm.destinationParameterDefinitions()
    rare = [each.name() for each in outputs if each.flags() & advanced]
    if not rare:
        return None
    # A dialog deletes its algorithm. Should this one fail, QGIS's next needs the original.
    dialog = _dialog_class()(algorithm.create(), parent=parent)
    with logging_failure("The dialog's outputs could not be folded."):
        _fold(wrappers_of(dialog), rare, last=outputs[-1].name())
    return dialog


def wrappers_of(dialog: QWidget) -> dict[str, Any]:
    """By their parameters' names. From QGIS 4.4 on, a method gives them as a list."""
    wrappers = dialog.mainWidget().wrappers
    if callable(wrappers):
        return {each.parameterDefinition().name(): each for each in wrappers()}
    return dict(wrappers)


def _dialog_class() -> Any:
    try:
        return import_module("processing.gui.algorithm_widget").AlgorithmWidget
    except ModuleNotFoundError:  # Before QGIS 4.2.
        return import_module("processing.gui.AlgorithmDialog").AlgorithmDialog


def _fold(wrappers: dict[str, Any], rare: list[str], last: str) -> None:
    """The group is placed first and closed last, so a failure leaves every output in view."""
    rows = [(wrappers[name].wrappedLabel(), wrappers[name].wrappedWidget()) for name in rare]
    # The panel's `addOutputWidget` is protected, and so closed to Python where C++ made the panel.
    last_widget = wrappers[last].wrappedWidget()
    holder = last_widget.parentWidget()
    position = holder.layout().indexOf(last_widget)
    if position < 0:
        raise LookupError(last)
    # Without its parent named, Python may keep owning the group, and delete it with the outputs.
    group = QgsCollapsibleGroupBoxBasic(tr("More outputs"), holder)
    layout = QVBoxLayout(group)
    holder.layout().insertWidget(position + 1, group)
    for label, widget in rows:
        layout.addWidget(label)
        layout.addWidget(widget)
    group.setCollapsed(True)
