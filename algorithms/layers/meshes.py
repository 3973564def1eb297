"""The user's own mesh layer."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from pyproj import CRS
from qgis.core import QgsMesh, QgsMeshLayer

from ...engine import InputError, Locations, Mesh, Progress
from ...engine.choices import MOST_MESH_NODES
from ...engine.core.language import tr
from .compat import from_qgis_crs


@dataclass(frozen=True)
class MeshLayer:
    """A copy of the layer's nodes and faces, which another thread may read."""

    name: str
    content: QgsMesh
    crs: CRS | None

    @classmethod
    def of(cls, layer: QgsMeshLayer | None) -> MeshLayer | None:
        """None for what is no mesh with faces."""
        if layer is None or not layer.isValid():
            return None
        content = QgsMesh()
        layer.dataProvider().populateMesh(content)
        if not content.faceCount():
            return None
        # The fit would refuse it too, but only after the slow reading.
        if content.vertexCount() > MOST_MESH_NODES:
            raise InputError(
                tr(
                    "'{mesh}' has {count:,} nodes, and the limit is {most:,}. Choose a coarser "
                    "mesh."
                ).format(mesh=layer.name(), count=content.vertexCount(), most=MOST_MESH_NODES)
            )
        return cls(layer.name(), content, from_qgis_crs(layer.crs()))

    def load(self, assumed_crs: CRS | None, progress: Progress) -> Mesh:
        content = self.content
        vertices = map(content.vertex, progress.watching(range(content.vertexCount())))
        x, y = np.array([(vertex.x(), vertex.y()) for vertex in vertices]).T
        faces = [content.face(index) for index in progress.watching(range(content.faceCount()))]
        return Mesh(Locations(x, y, crs=self.crs or assumed_crs), faces, name=self.name)
