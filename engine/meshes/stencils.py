"""Derivatives on a mesh, as sparse matrices that act on the nodes' values."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..core.arrays import Array, Sparse, chunks
from ..core.frame import east_and_north
from ..core.progress import Progress
from .mesh import MetricMesh

# Keep the nearest few neighbours from deciding alone, where they may lie on one conic.
_WEIGHT_LIMITS = (1e-5, 1e2)
_FEWEST_NEIGHBOURS = 10
_NODES_AT_ONCE = 8192


class Derivative(NamedTuple):
    """A row of `matrix` for each place, with the area that it stands for and a node there."""

    matrix: Sparse
    areas: Array
    nodes: Array


def taylor_terms(mesh: MetricMesh, nodes: Array, points: Array) -> Array:
    """dx, dy, dx²/2, dy²/2 and dx dy from nodes to points; on the sphere, east and north."""
    origins = mesh.positions[nodes]
    offsets = points - origins
    if mesh.spherical:
        dx, dy = ((offsets * axis).sum(axis=-1) for axis in east_and_north(origins))
    else:
        dx = offsets[..., 0]
        dy = offsets[..., 1]
    return np.stack([dx, dy, dx * dx / 2, dy * dy / 2, dx * dy], axis=-1)


def neighbourhoods(mesh: MetricMesh) -> Sparse:
    """Each node with its first and second ring, and the third where those are too few."""
    rings = mesh.adjacency @ mesh.adjacency
    few = sparse.diags(np.diff(rings.indptr) < _FEWEST_NEIGHBOURS, dtype=bool)
    return (rings + few @ rings @ mesh.adjacency).tocsr()


def taylor_stencils(mesh: MetricMesh, power: float, progress: Progress) -> list[Derivative]:
    """The x, y, xx, yy and xy derivatives at each node (Schneider 2020, section 3.1).

    They are the least-squares Taylor fit to its neighbours, each residual weighted by 1 / d^power.
    """
    progress.check()
    rings = neighbourhoods(mesh)
    counts = np.diff(rings.indptr)
    values = np.empty((5, rings.nnz))
    for count in np.unique(counts):
        alike = np.flatnonzero(counts == count)
        for rows in chunks(len(alike), _NODES_AT_ONCE):
            progress.check()
            entries = rings.indptr[alike[rows], None] + np.arange(count)
            values[:, entries] = _taylor_fit(mesh, alike[rows], rings.indices[entries], power)
    return [
        Derivative(
            sparse.csr_matrix((row, rings.indices.copy(), rings.indptr.copy()), shape=rings.shape),
            mesh.node_areas,
            np.arange(len(mesh)),
        )
        for row in values
    ]


def _taylor_fit(mesh: MetricMesh, nodes: Array, neighbours: Array, power: float) -> Array:
    """The neighbours' coefficients, by derivative, node and neighbour."""
    scale = mesh.node_spacings[nodes, None] ** np.array([1, 1, 2, 2, 2])
    terms = taylor_terms(mesh, nodes[:, None], mesh.positions[neighbours]) / scale[:, None]
    distance = np.maximum(np.hypot(terms[..., 0], terms[..., 1]), 1e-3)
    weighted = np.swapaxes(terms * (distance**-power).clip(*_WEIGHT_LIMITS)[..., None], 1, 2)
    normal = weighted @ terms
    # Where too few neighbours leave a curvature open, it is taken as 0.
    ridge = 1e-13 * np.trace(normal, axis1=1, axis2=2)[:, None, None] * np.diag([0, 0, 1, 1, 1])
    stencils = np.linalg.solve(normal + ridge, weighted)
    # One step of iterative refinement makes them exact for quadratics again.
    stencils += (np.eye(5) - stencils @ terms) @ stencils
    # A node's own coefficient is what makes the derivatives of a constant 0.
    is_own = neighbours == nodes[:, None]
    stencils -= stencils.sum(axis=2, keepdims=True) * is_own[:, None]
    return np.swapaxes(stencils / scale[..., None], 0, 1)


def differences(mesh: MetricMesh) -> list[Derivative]:
    """The same five on rectangles: slopes on sides, curvatures at nodes, the twist in faces."""
    faces = mesh.faces
    areas = mesh.face_areas
    count = len(mesh)

    def rows(nodes: list[Array], weights: list[Array]) -> Sparse:
        ends = np.arange(len(nodes[0]) + 1) * len(nodes)
        entries = np.column_stack(weights).ravel(), np.column_stack(nodes).ravel(), ends
        return sparse.csr_matrix(entries, shape=(len(nodes[0]), count))

    slopes = []
    curvatures = []
    # For each axis, the corners at which a rectangle's two sides along it start and end.
    for axis, (starts, ends) in enumerate((([0, 3], [1, 2]), ([0, 1], [3, 2]))):
        along = mesh.positions[:, axis]
        after = np.full(count, -1)
        before = np.full(count, -1)
        after[faces[:, starts]] = faces[:, ends]
        before[faces[:, ends]] = faces[:, starts]
        side_areas = np.bincount(faces[:, starts].ravel(), np.repeat(areas / 2, 2), count)
        at = np.flatnonzero(after >= 0)
        step = along[after[at]] - along[at]
        slopes.append(Derivative(rows([at, after[at]], [-1 / step, 1 / step]), side_areas[at], at))
        at = np.flatnonzero((after >= 0) & (before >= 0))
        back = along[at] - along[before[at]]
        ahead = along[after[at]] - along[at]
        weights = [2 / (back * (back + ahead)), -2 / (back * ahead), 2 / (ahead * (back + ahead))]
        matrix = rows([before[at], at, after[at]], weights)
        curvatures.append(Derivative(matrix, mesh.node_areas[at], at))
    twist = rows(list(faces.T), [sign / areas for sign in (1, -1, 1, -1)])
    return [*slopes, *curvatures, Derivative(twist, areas, faces[:, 0])]
