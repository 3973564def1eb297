"""Keeps a result's error from covering its estimate, and a raster from covering points.

QGIS's own sort key is no help: 3.22 has none, and 3.40 reverses it while a layer is selected.
"""

from __future__ import annotations

import qgis.utils
from qgis.core import QgsLayerTreeNode, QgsMapLayer, QgsProcessingContext

_SORT_KEY = "isofield/sort_key"


def put_in_order(layer: QgsMapLayer, key: int, context: QgsProcessingContext) -> None:
    """Sorts the layers that the run has loaded so far, with the highest key on top."""
    layer.setCustomProperty(_SORT_KEY, key)
    project = context.project()
    node = project.layerTreeRoot().findLayer(layer.id()) if project else None
    if not node:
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


def _is_result(node: QgsLayerTreeNode, context: QgsProcessingContext) -> bool:
    """Whether the node holds a layer of this run. QGIS lists those by their id or their file."""
    layer = node.layer() if hasattr(node, "layer") else None
    if not layer:
        return False
    results = context.layersToLoadOnCompletion()
    return layer.id() in results or layer.source() in results
