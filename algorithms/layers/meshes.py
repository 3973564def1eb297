"""The user's own mesh layer."""

from __future__ import annotations

import numpy as np
from pyproj import CRS
from qgis.core import QgsMesh

from ...engine.core.errors import InputError
from ...engine.core.observations import Locations
from ...engine.vera import Mesh
from ...engine.vera.domain import MOST_NODES
from .compat import from_qgis_crs
from .job import Job


def read_mesh(job: Job, name: str, stations_crs: CRS | None) -> Mesh:
    layer, content = job.get("MeshLayer", name), QgsMesh()
    if layer is not None and layer.isValid():
        layer.dataProvider().populateMesh(content)
    if not content.faceCount():
        raise InputError(f"{name} ('{job.text(name)}') cannot be opened as a mesh with faces.")
    # The fit would refuse it too, but only after the slow reading.
    if content.vertexCount() > MOST_NODES:
        raise InputError(
            f"'{layer.name()}' has {content.vertexCount():,} nodes, and the limit is "
            f"{MOST_NODES:,}. Choose a coarser mesh."
        )
    vertices = map(content.vertex, job.progress.watching(range(content.vertexCount())))
    x, y = np.array([(vertex.x(), vertex.y()) for vertex in vertices]).T
    faces = [content.face(index) for index in job.progress.watching(range(content.faceCount()))]
    nodes = Locations(x, y, crs=from_qgis_crs(layer.crs()) or stations_crs)
    return Mesh(nodes, faces, name=layer.name())
