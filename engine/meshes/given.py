"""A mesh from elsewhere, made fit for an analysis."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from pyproj import CRS
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..core.arrays import Array
from ..core.coordinates import is_geographic, require_possible
from ..core.errors import InputError
from ..core.frame import Frame, diameter
from ..core.observations import Locations
from .layout import CONTINENTAL_RADIUS
from .mesh import Mesh, signed_areas, smallest_angles


def adopt_mesh(
    name: str, nodes: Locations, faces: Sequence[Sequence[int]], stations_crs: CRS | None
) -> tuple[Frame, Mesh]:
    """Its faces are cut into triangles. In degrees, it is joined up along the date line."""
    require_possible(nodes.x, nodes.y, nodes.crs, f"The mesh '{name}'")
    frame = replace(Frame.around(nodes, CONTINENTAL_RADIUS), stations_crs=stations_crs or nodes.crs)
    positions = frame.positions(nodes)
    triangles = np.concatenate(
        [
            _fans(positions, np.array([face for face in faces if len(face) == corners]))
            for corners in sorted({len(face) for face in faces})
        ]
    )
    if is_geographic(nodes.crs):
        triangles = _first_at_each_place(positions)[triangles]
    mesh = Mesh.of_triangles(positions, triangles)
    if not len(mesh.faces):
        raise InputError(f"The mesh '{name}' has no face with an area. Choose another.")
    # Edges that were straight in the layer's CRS are not quite so here.
    return frame, replace(mesh, tolerance=0.05 * float(np.median(mesh.node_spacings)))


def _fans(positions: Array, faces: Array) -> Array:
    """From the corner of each face that gives the best triangles, none of them flipped."""
    count = faces.shape[1]
    fan = np.array([[0, corner, corner + 1] for corner in range(1, count - 1)], dtype=int)
    options = np.array([faces[:, (fan.reshape(-1, 3) + start) % count] for start in range(count)])
    if count <= 3:
        return options[0].reshape(-1, 3)
    corners = positions[options.reshape(-1, 3)]
    areas = signed_areas(corners).reshape(options.shape[:3])
    with np.errstate(invalid="ignore", divide="ignore"):
        angles = np.nan_to_num(smallest_angles(corners)).reshape(areas.shape)
    quality = (angles * np.sign(areas * areas.sum(axis=2, keepdims=True))).min(axis=2)
    return options[quality.argmax(axis=0), np.arange(len(faces))].reshape(-1, 3)


def _first_at_each_place(positions: Array) -> Array:
    pairs = cKDTree(positions).query_pairs(1e-8 * diameter(positions), output_type="ndarray")
    links = sparse.csr_matrix((np.ones(len(pairs)), pairs.T), shape=(len(positions),) * 2)
    place = connected_components(links, directed=False)[1]
    return np.unique(place, return_index=True)[1][place]
