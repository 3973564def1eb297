"""Advection, diffusion and decay on a grid, by finite volumes with upwind fluxes.

What leaves one cell enters its neighbour, so mass is conserved up to what crosses the edge or
decays. A step is cut into parts short enough to be stable. If those would be too many, implicit
parts take their place, which are stable at any length. Neither makes a value negative.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..core.arrays import Array, Sparse
from ..core.coordinates import is_geographic, metres_per_unit
from ..core.errors import InputError
from ..core.grid import Grid

_MOST_EXPLICIT, _IMPLICIT = 40, 6
_SECONDS = 3600.0


@dataclass(frozen=True)
class Transport:
    """`diffusion` is in m²/s and `lifetime` in hours. Air that blows in holds `inflow`."""

    grid: Grid
    diffusion: float = 1000.0
    lifetime: float = np.inf
    inflow: float = 0.0

    def __post_init__(self) -> None:
        _, across, skew, _, other_skew, down = self.grid.geotransform
        if skew or other_skew or across < 0 or down > 0:
            raise InputError("Transport needs a grid with north at the top. Warp EMISSION to one.")
        if not (self.diffusion >= 0 and self.lifetime > 0):
            raise InputError("DIFFUSION must be 0 or more, and LIFETIME above 0.")

    def widths(self, rows: Array) -> Array:
        """Of the cells, in metres, at rows that count from the grid's edge."""
        grid = self.grid
        shrinking = (
            np.cos(np.radians(grid.to_map(0 * rows, rows)[1])).clip(1e-6)
            if is_geographic(grid.crs)
            else 1 + 0 * rows
        )
        return np.asarray(grid.geotransform[1] * metres_per_unit(grid.crs) * shrinking)

    def rates(self, eastward: Array, northward: Array) -> tuple[Sparse, Array]:
        """For winds in m/s at the cells: the change per second is the matrix times the cells, plus
        the vector.
        """
        height, width = shape = self.grid.height, self.grid.width
        tall = -self.grid.geotransform[5] * metres_per_unit(self.grid.crs)
        wide, edges = (
            self.widths(np.arange(height) + 0.5)[:, None],
            self.widths(np.arange(height + 1.0))[:, None],
        )
        # The cell beyond the edge is numbered after all others.
        cells = np.pad(np.arange(height * width).reshape(shape), 1, constant_values=height * width)
        u, v = (np.pad(np.reshape(wind, shape), 1, mode="edge") for wind in (eastward, northward))
        faces = (
            (
                cells[1:-1, :-1],
                cells[1:-1, 1:],
                (u[1:-1, :-1] + u[1:-1, 1:]) / 2 * tall,
                tall / wide,
            ),
            (
                cells[1:, 1:-1],
                cells[:-1, 1:-1],
                (v[1:, 1:-1] + v[:-1, 1:-1]) / 2 * edges,
                edges / tall,
            ),
        )
        size, flows = height * width + 1, 0
        for behind, ahead, flux, openness in faces:
            mixing = self.diffusion * openness * (np.maximum(behind, ahead) < size - 1)
            for source, target, amount in ((behind, ahead, flux), (ahead, behind, -flux)):
                entries = (np.maximum(amount, 0) + mixing).ravel(), (target.ravel(), source.ravel())
                flows = flows + sparse.csr_matrix(entries, shape=(size, size))
        flows = sparse.csr_matrix(flows)
        changes = (flows - sparse.diags(np.asarray(flows.sum(axis=0)).ravel())).tocsr()[:-1]
        changes = sparse.diags(1 / (tall * wide).repeat(width)) @ changes
        return changes[:, :-1], self.inflow * changes[:, -1].toarray().ravel()

    def advance(
        self, cells: Array, sources: Array, rates: tuple[Sparse, Array], hours: float
    ) -> Array:
        """`cells` has a column for each state, and so has `sources`, in their unit an hour."""
        matrix, inflow = rates
        identity = sparse.identity(matrix.shape[0], format="csr")
        parts = int(np.ceil(-matrix.diagonal().min() * hours * _SECONDS)) or 1
        is_explicit = parts <= _MOST_EXPLICIT
        parts = parts if is_explicit else _IMPLICIT
        length = hours / parts
        added = length * (sources + _SECONDS * inflow[:, None])
        if is_explicit:
            ageing = length / self.lifetime
            step = np.exp(-ageing) * (identity + length * _SECONDS * matrix)
            added *= -np.expm1(-ageing) / ageing if ageing else 1.0
            for _ in range(parts):
                cells = step @ cells
                cells += added
            return cells
        solver = splu(
            ((1 + length / self.lifetime) * identity - length * _SECONDS * matrix).tocsc()
        )
        for _ in range(parts):
            cells = solver.solve(cells + added)
        return cells
