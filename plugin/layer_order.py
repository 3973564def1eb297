"""Keeps a result's error from covering its estimate, and a raster from covering points."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingContext

_KEY = "isofield/sort_key"


def sink(layer: Any, key: int, context: Any) -> None:
    """Below the run's layers of a higher key. From 3.32 on, QGIS does this itself."""
    if hasattr(QgsProcessingContext.LayerDetails(), "layerSortKey") or not key:
        return
    layer.setCustomProperty(_KEY, key)
    node = context.project() and context.project().layerTreeRoot().findLayer(layer.id())
    if not node:
        return
    group, own = node.parent(), context.layersToLoadOnCompletion()
    higher = [
        place
        for place, sibling in enumerate(group.children())
        if (other := hasattr(sibling, "layer") and sibling.layer())
        and (other.id() in own or other.source() in own)
        and other.customProperty(_KEY, 0) > key
    ]
    if higher:
        group.insertChildNode(higher[-1] + 1, node.clone())
        group.removeChildNode(node)
