"""Which layer is left active. `test_desktop.py` sees the order itself."""

from types import SimpleNamespace

import qgis.utils
from qgis.core import QgsApplication, QgsProcessingContext, QgsProject, QgsVectorLayer

from isofield.plugin import layer_order


def test_the_uppermost_ends_up_active_though_qgis_4_4_activates_another(monkeypatch):
    activated = []
    iface = SimpleNamespace(setActiveLayer=lambda layer: activated.append(layer.name()))
    monkeypatch.setattr(qgis.utils, "iface", iface)
    monkeypatch.setattr(layer_order, "_QGIS_ACTIVATES_LAST", True)
    project = QgsProject.instance()
    context = QgsProcessingContext()
    context.setProject(project)
    layers = [QgsVectorLayer("Point", name, "memory") for name in ("removed", "lower", "upper")]
    for key, layer in enumerate(layers):
        project.addMapLayer(layer)
        context.addLayerToLoadOnCompletion(layer.id(), QgsProcessingContext.LayerDetails())
        layer_order.put_in_order(layer, key, context)
    project.removeMapLayer(layers[0])
    iface.setActiveLayer(layers[1])
    QgsApplication.processEvents()
    project.clear()
    assert activated[-1] == "upper"
