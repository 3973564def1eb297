"""The value at any point, as weights on a mesh's nodes."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..core.arrays import Array, Sparse
from .mesh import MetricMesh
from .stencils import Derivative, neighbourhoods, taylor_terms


class Ties:
    """Interpolation between the corners of a face: barycentric or bilinear.

    With `stencils`, it is the same blend of the corners' Taylor series (Schneider 2020, equations
    29 and 36).
    """

    def __init__(self, mesh: MetricMesh, stencils: list[Derivative] | None = None) -> None:
        self.mesh = mesh
        self._stencils = stencils

    def rows(self, points: Array) -> tuple[Sparse, Array]:
        """A row for each point on the mesh, and which points those are."""
        face, weights = self.mesh.locator.locate(points)
        on_mesh = face >= 0
        nodes = self.mesh.faces[face[on_mesh]]
        weights = weights[on_mesh]

        def at_corners(values: Array) -> Sparse:
            entries = values.flatten(), nodes.flatten(), np.arange(len(nodes) + 1) * nodes.shape[1]
            return sparse.csr_matrix(entries, shape=(len(nodes), len(self.mesh)))

        result = at_corners(weights)
        if self._stencils is not None:
            terms = taylor_terms(self.mesh, nodes, points[on_mesh, None])
            for index, derivative in enumerate(self._stencils):
                result = result + at_corners(weights * terms[..., index]) @ derivative.matrix
        return result, on_mesh

    def pattern(self) -> Sparse:
        """The pairs of nodes that can share a row."""
        if self._stencils is None:
            return self.mesh.adjacency
        rings = neighbourhoods(self.mesh)
        return rings.T @ self.mesh.adjacency @ rings
