"""Prepares the user's own nodes and faces for an analysis."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..core.arrays import Array, sparse_matrix
from ..core.coordinates import is_geographic, require_possible
from ..core.errors import InputError
from ..core.frame import Frame, diameter
from ..core.language import tr
from ..core.observations import Locations
from .layout import CONTINENTAL_RADIUS
from .mesh import MetricMesh, signed_areas, smallest_angles

# Edges that were straight in the nodes' CRS are not quite so in the frame. A share of the spacing.
_EDGE_TOLERANCE = 0.05
# Nodes closer than this share of the mesh's extent are one.
_SAME_PLACE = 1e-8


def mesh_of_faces(
    name: str, nodes: Locations, faces: Array | Sequence[Sequence[int]]
) -> tuple[Frame, MetricMesh]:
    """Its faces are cut into triangles. In degrees, it is joined up along the date line."""
    groups = _by_corner_count(faces, len(nodes))
    if not groups:
        raise _without_area(name)
    if not np.isfinite([nodes.x, nodes.y]).all():
        raise InputError(tr("Each of the `nodes` needs both coordinates."))
    require_possible(nodes.x, nodes.y, nodes.crs, tr("The mesh '{name}'").format(name=name))
    frame = Frame.around(nodes, CONTINENTAL_RADIUS)
    positions = frame.positions(nodes)
    triangles = np.concatenate([_fans(positions, group) for group in groups])
    if is_geographic(nodes.crs):
        triangles = _first_at_each_place(positions)[triangles]
    mesh = MetricMesh.of_triangles(positions, triangles)
    if not len(mesh.faces):
        raise _without_area(name)
    return frame, replace(mesh, tolerance=_EDGE_TOLERANCE * float(np.median(mesh.node_spacings)))


def _without_area(name: str) -> InputError:
    message = tr("The mesh '{name}' has no face with an area. Choose another.")
    return InputError(message.format(name=name), argument="faces")


def _by_corner_count(faces: Array | Sequence[Sequence[int]], node_count: int) -> list[Array]:
    """The triangles, the quadrilaterals and so on, as an array each."""
    refusal = tr("Each of the `faces` must list indices of nodes, from 0 to {last}.").format(
        last=node_count - 1
    )
    try:
        counts = sorted({len(face) for face in faces if len(face) >= 3})
        groups = [np.array([face for face in faces if len(face) == count]) for count in counts]
    except (TypeError, ValueError) as error:
        raise InputError(refusal) from error
    for group in groups:
        are_indices = group.ndim == 2 and np.issubdtype(group.dtype, np.integer)
        if not are_indices or group.min() < 0 or group.max() >= node_count:
            raise InputError(refusal)
    return [group.astype(int) for group in groups]


def _fans(positions: Array, faces: Array) -> Array:
    """Triangles that fan out from the corner which gives the best ones, none of them flipped."""
    count = faces.shape[1]
    if count == 3:
        return faces
    fan = np.array([[0, corner, corner + 1] for corner in range(1, count - 1)], dtype=int)
    options = np.array([faces[:, (fan + start) % count] for start in range(count)])
    corners = positions[options.reshape(-1, 3)]
    areas = signed_areas(corners).reshape(options.shape[:3])
    with np.errstate(invalid="ignore", divide="ignore"):
        angles = np.nan_to_num(smallest_angles(corners)).reshape(areas.shape)
    quality = (angles * np.sign(areas * areas.sum(axis=2, keepdims=True))).min(axis=2)
    return options[quality.argmax(axis=0), np.arange(len(faces))].reshape(-1, 3)


def _first_at_each_place(positions: Array) -> Array:
    """For each node, the first node at the same place."""
    pairs = cKDTree(positions).query_pairs(_SAME_PLACE * diameter(positions), output_type="ndarray")
    links = sparse_matrix(np.ones(len(pairs)), pairs.T, (len(positions),) * 2)
    place = connected_components(links, directed=False)[1]
    return np.unique(place, return_index=True)[1][place]
