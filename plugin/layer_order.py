"""Keeps a result's error from covering its estimate, and a raster from covering points.

QGIS's own sort key is no help: 3.22 has none, and 3.40 reverses it while a layer is selected.
"""

from __future__ import annotations

from functools import partial

import qgis.utils
from qgis.core import Qgis, QgsLayerTreeNode, QgsMapLayer, QgsProcessingContext, QgsProject
from qgis.PyQt.QtCore import QTimer

_SORT_KEY = "isofield/sort_key"
# QGIS 4.4 activates a layer of its own choice after the post-processors have run.
_QGIS_ACTIVATES_LAST = Qgis.QGIS_VERSION_INT >= 40300


def put_in_order(layer: QgsMapLayer, key: int, context: QgsProcessingContext) -> None:
    """Sorts the layers that the run has loaded so far, with the highest key on top."""
    layer.setCustomProperty(_SORT_KEY, key)
    project = context.project()
    node = project.layerTreeRoot().findLayer(layer.id()) if project is not None else None
    if node is None:  # In QGIS 4.0, a node without children is false.
        return
    group = node.parent()
    nodes = [sibling for sibling in group.children() if _is_result(sibling, context)]
    ordered = sorted(nodes, key=lambda each: -each.layer().customProperty(_SORT_KEY, 0))
    if not ordered:
        return
    uppermost = ordered[0].layer()
    if ordered != nodes:
        # The copies go in before the originals go out, as QGIS drops a layer that has no node.
        top = group.children().index(nodes[0])
        group.insertChildNodes(top, [each.clone() for each in ordered])
        for each in nodes:
            group.removeChildNode(each)
    # The next run's layers go in above the active one.
    if qgis.utils.iface is not None:
        qgis.utils.iface.setActiveLayer(uppermost)
        if _QGIS_ACTIVATES_LAST:
            QTimer.singleShot(0, partial(_activate, uppermost.id()))


def _activate(layer_id: str) -> None:
    layer = QgsProject.instance().mapLayer(layer_id)
    if layer is not None:
        qgis.utils.iface.setActiveLayer(layer)


def _is_result(node: QgsLayerTreeNode, context: QgsProcessingContext) -> bool:
    """Whether the node holds a layer of this run. QGIS lists those by their id or their file."""
    layer = node.layer() if hasattr(node, "layer") else None
    if layer is None:
        return False
    results = context.layersToLoadOnCompletion()
    return layer.id() in results or layer.source() in results
