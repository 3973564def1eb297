"""Keeps a result's error from covering its estimate, and a raster from covering points.

QGIS's own sort key is no help: 3.22 has none, and 3.40 reverses it while a layer is selected.
"""

from __future__ import annotations

from typing import Any

_KEY = "isofield/sort_key"


def put_in_order(layer: Any, key: int, context: Any) -> None:
    """Sorts the layers that the run has loaded so far, with the highest key on top."""
    layer.setCustomProperty(_KEY, key)
    node = context.project() and context.project().layerTreeRoot().findLayer(layer.id())
    if not node:
        return
    group, own = node.parent(), context.layersToLoadOnCompletion()
    nodes = [
        sibling
        for sibling in group.children()
        if (other := hasattr(sibling, "layer") and sibling.layer())
        and (other.id() in own or other.source() in own)
    ]
    ordered = sorted(nodes, key=lambda each: -each.layer().customProperty(_KEY, 0))
    if ordered != nodes:
        # The copies come first, as QGIS drops a layer that has no node.
        top = group.children().index(nodes[0])
        group.insertChildNodes(top, [each.clone() for each in ordered])
        for each in nodes:
            group.removeChildNode(each)
