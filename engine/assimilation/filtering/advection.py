"""Advection, diffusion and decay on a grid, by finite volumes with upwind fluxes.

What leaves one cell enters its neighbour, so mass is conserved up to what crosses the edge or
decays. A step is cut into parts short enough to be stable. If those would be too many, implicit
parts take their place, which are stable at any length. Neither makes a value negative.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ...core.arrays import Array, Sparse, sparse_matrix
from ...core.coordinates import is_geographic, metres_per_unit
from ...core.grid import Grid

_MOST_EXPLICIT_PARTS = 40
_IMPLICIT_PARTS = 6
_SECONDS_AN_HOUR = 3600.0


class Rates(NamedTuple):
    """The cells' change per second is `matrix` times the cells, plus `inflow`."""

    matrix: Sparse
    inflow: Array


class _Faces(NamedTuple):
    """The faces across one axis. A positive `flux`, in m²/s, runs from `behind` to `ahead`.

    `aspect` is a face's length over the distance between its two cells.
    """

    behind: Array
    ahead: Array
    flux: Array
    aspect: Array


@dataclass(frozen=True)
class AdvectionDiffusion:
    """On a grid with north at the top. `diffusion` is in m²/s and `lifetime` in hours.

    Air that blows in holds `inflow`.
    """

    grid: Grid
    diffusion: float = 1000.0
    lifetime: float = np.inf
    inflow: float = 0.0

    def widths(self, rows: Array) -> Array:
        """Of the cells, in metres, at rows that count from the grid's edge."""
        width = self.grid.geotransform[1] * metres_per_unit(self.grid.crs)
        if not is_geographic(self.grid.crs):
            return np.full(len(rows), width)
        _, latitude = self.grid.to_map(0 * rows, rows)
        return np.asarray(width * np.cos(np.radians(latitude)).clip(1e-6))

    def rates(self, eastward: Array, northward: Array) -> Rates:
        """For winds in m/s at the cells."""
        grid = self.grid
        cell_height = -grid.geotransform[5] * metres_per_unit(grid.crs)
        cell_widths = self.widths(np.arange(grid.height) + 0.5)[:, None]
        # All that lies beyond the edge counts as one more cell.
        outside = grid.height * grid.width
        shape = (outside + 1, outside + 1)
        flows = sparse.csr_matrix(shape)
        for behind, ahead, flux, aspect in self._faces(
            eastward, northward, cell_widths, cell_height
        ):
            mixing = np.where(np.maximum(behind, ahead) < outside, self.diffusion * aspect, 0.0)
            for source, target, carried in ((behind, ahead, flux), (ahead, behind, -flux)):
                amounts = (np.maximum(carried, 0) + mixing).ravel()
                flows += sparse_matrix(amounts, (target.ravel(), source.ravel()), shape)
        outflows = sparse.diags(np.asarray(flows.sum(axis=0)).ravel())
        areas = (cell_height * cell_widths).repeat(grid.width)
        changes = sparse.diags(1 / areas) @ (flows - outflows).tocsr()[:-1]
        return Rates(changes[:, :-1], self.inflow * changes[:, -1].toarray().ravel())

    def advance(self, cells: Array, sources: Array, rates: Rates, hours: float) -> Array:
        """`cells` has a column for each state, and so has `sources`, in their unit an hour."""
        gains = sources + _SECONDS_AN_HOUR * rates.inflow[:, None]
        # An explicit part is stable if no cell loses more than it holds.
        parts = int(np.ceil(-rates.matrix.diagonal().min() * hours * _SECONDS_AN_HOUR)) or 1
        if parts <= _MOST_EXPLICIT_PARTS:
            return self._advance_explicitly(cells, gains, rates.matrix, hours / parts, parts)
        return self._advance_implicitly(cells, gains, rates.matrix, hours / _IMPLICIT_PARTS)

    def _faces(
        self, eastward: Array, northward: Array, cell_widths: Array, cell_height: float
    ) -> tuple[_Faces, _Faces]:
        shape = (self.grid.height, self.grid.width)
        count = self.grid.height * self.grid.width
        cells = np.pad(np.arange(count).reshape(shape), 1, constant_values=count)
        east = np.pad(np.reshape(eastward, shape), 1, mode="edge")
        north = np.pad(np.reshape(northward, shape), 1, mode="edge")
        edge_widths = self.widths(np.arange(self.grid.height + 1.0))[:, None]
        between_columns = _Faces(
            behind=cells[1:-1, :-1],
            ahead=cells[1:-1, 1:],
            flux=(east[1:-1, :-1] + east[1:-1, 1:]) / 2 * cell_height,
            aspect=cell_height / cell_widths,
        )
        between_rows = _Faces(
            behind=cells[1:, 1:-1],
            ahead=cells[:-1, 1:-1],
            flux=(north[1:, 1:-1] + north[:-1, 1:-1]) / 2 * edge_widths,
            aspect=edge_widths / cell_height,
        )
        return between_columns, between_rows

    def _advance_explicitly(
        self, cells: Array, gains: Array, matrix: Sparse, part_hours: float, parts: int
    ) -> Array:
        identity = sparse.identity(matrix.shape[0], format="csr")
        decay = part_hours / self.lifetime
        step = np.exp(-decay) * (identity + part_hours * _SECONDS_AN_HOUR * matrix)
        added = part_hours * gains
        if decay:
            # What is emitted during a part decays for the rest of it.
            added *= -np.expm1(-decay) / decay
        for _ in range(parts):
            cells = step @ cells
            cells += added
        return cells

    def _advance_implicitly(
        self, cells: Array, gains: Array, matrix: Sparse, part_hours: float
    ) -> Array:
        identity = sparse.identity(matrix.shape[0], format="csr")
        decay = part_hours / self.lifetime
        solver = splu(((1 + decay) * identity - part_hours * _SECONDS_AN_HOUR * matrix).tocsc())
        added = part_hours * gains
        for _ in range(_IMPLICIT_PARTS):
            cells = solver.solve(cells + added)
        return cells
