"""Bogner-Fox-Schmit elements: bicubic Hermite patches on a grid of rectangles.

Each node has a value, two slopes and a twist, per side of an element. Any values of those give a
C1 surface. The C2 restrictions leave just the bicubic B-splines, so a C2 surface has their
coefficients as its unknowns. A natural one also has no curvature along x or y at the four corners.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import comb

import numpy as np
from numpy.polynomial import legendre, polynomial
from scipy import linalg, sparse

from ...core.arrays import Array, Sparse
from ...core.language import tr
from .settings import Continuity

# Columns: value and slope at 0, value and slope at 1. Rows: the powers of t.
_HERMITE = np.array([[1.0, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]])


def _hermite(along: Array, count: int, order: int) -> tuple[Array, Array]:
    """On one axis: the four nodal values that each point rests on, and their factors."""
    element = np.clip(np.floor(along), 0, count - 1).astype(int)
    factors = polynomial.polyval(along - element, polynomial.polyder(_HERMITE, order))
    return 2 * element[:, None] + np.arange(4), factors.T


def _as_matrix(columns: Array, factors: Array, width: int) -> Sparse:
    """Each row has its `factors` in its `columns`."""
    ends = np.arange(len(columns) + 1) * columns.shape[1]
    return sparse.csr_matrix((factors.ravel(), columns.ravel(), ends), shape=(len(columns), width))


def _splines(count: int) -> Sparse:
    """Takes B-spline coefficients to the value and slope at each node of one axis."""
    columns = np.repeat(np.arange(count + 1), 2)[:, None] + np.arange(3)
    factors = np.tile([[1 / 6, 4 / 6, 1 / 6], [-0.5, 0, 0.5]], (count + 1, 1))
    return _as_matrix(columns, factors, count + 3)


@dataclass(frozen=True, eq=False)
class Elements:
    """`counts` rectangles with the `sides` along x and y, from the lower left `corner`.

    `len` counts the unknowns.
    """

    corner: Array
    sides: Array
    counts: tuple[int, int]
    continuity: Continuity

    def __len__(self) -> int:
        return int(self.to_nodes.shape[1])

    def describe(self) -> str:
        across, up = self.counts
        size = " × ".join(dict.fromkeys(f"{side:.4g}" for side in self.sides))
        return tr("{across} × {up} of side {size}, {continuity}, {count:,} unknowns").format(
            across=across, up=up, size=size, continuity=self.continuity, count=len(self)
        )

    @property
    def size(self) -> float:
        """The side of a square as large as an element."""
        return float(np.sqrt(self.sides.prod()))

    @property
    def nodes(self) -> Array:
        """Their positions, row by row from the south."""
        up, across = np.indices((self.counts[1] + 1, self.counts[0] + 1)).reshape(2, -1)
        return np.asarray(self.corner + self.sides * np.column_stack([across, up]))

    @property
    def to_nodes(self) -> Sparse:
        """Takes the unknowns to the nodal values; those along x change slowest."""
        return self._basis[0]

    @property
    def positions(self) -> Array:
        """Where each unknown acts."""
        return self._basis[1]

    def covers(self, positions: Array) -> Array:
        along = (positions - self.corner) / self.sides
        return np.asarray(((along >= -1e-9) & (along <= np.add(self.counts, 1e-9))).all(axis=1))

    def design(self, positions: Array, along_x: int = 0, along_y: int = 0) -> Sparse:
        """What takes the unknowns to the surface, or to a derivative of it per metre."""
        rows = self._nodal_rows((positions - self.corner) / self.sides, along_x, along_y)
        return rows @ self.to_nodes / np.prod(self.sides ** [along_x, along_y])

    def pattern(self) -> Sparse:
        """The pairs of unknowns that share an element."""
        centres = np.indices(self.counts).reshape(2, -1).T + 0.5
        touched = self._nodal_rows(centres, 0, 0).astype(bool) @ self.to_nodes.astype(bool)
        return touched.T @ touched

    def curvature_penalty(self, unit: float, tension: float, stiffness: float = 0.0) -> Sparse:
        """The root of ∫ s_xx² + 2 s_xy² + s_yy², with lengths in `unit`.

        `tension` adds the like sum of first derivatives, and `stiffness` that of third ones.
        """
        across, up = self.counts
        blocks = []
        for order, weight in ((1, tension), (2, 1.0), (3, stiffness)):
            if not weight:
                continue
            for along_x in range(order + 1):
                of_sides = np.prod((unit / self.sides) ** [along_x - 0.5, order - along_x - 0.5])
                factor = np.sqrt(weight * comb(order, along_x)) * of_sides
                quadrature = sparse.kron(
                    _quadrature(across, along_x), _quadrature(up, order - along_x), "csr"
                )
                blocks.append(factor * quadrature @ self.to_nodes)
        return sparse.vstack(blocks).tocsr()

    def neighbour_penalty(self, unit: float) -> Sparse:
        """Each nodal value less its eight neighbours', scaled to about the curvature's size."""
        around = [
            sparse.kron(_tridiagonal_ones(count + 1), sparse.identity(2)) for count in self.counts
        ]
        sums = sparse.kron(*around, "csr")
        differences = sparse.diags(np.asarray(sums.sum(axis=1)).ravel()) - sums
        return (differences @ self.to_nodes * (unit / self.size / 3)).tocsr()

    def _nodal_rows(self, along: Array, along_x: int, along_y: int) -> Sparse:
        """As `design`, but from the nodal values, and with lengths in elements."""
        across, up = self.counts
        x_columns, x_factors = _hermite(along[:, 0], across, along_x)
        y_columns, y_factors = _hermite(along[:, 1], up, along_y)
        columns = x_columns[:, :, None] * (2 * up + 2) + y_columns[:, None, :]
        factors = x_factors[:, :, None] * y_factors[:, None, :]
        return _as_matrix(columns.reshape(-1, 16), factors, (2 * across + 2) * (2 * up + 2))

    @cached_property
    def _basis(self) -> tuple[Sparse, Array]:
        if self.continuity == "c1":
            maps = [sparse.identity(2 * count + 2) for count in self.counts]
            axes = [np.repeat(np.arange(count + 1), 2) for count in self.counts]
        else:
            maps = [_splines(count) for count in self.counts]
            axes = [np.arange(-1, count + 2) for count in self.counts]
        to_nodes = sparse.kron(*maps, "csr")
        to_nodes.eliminate_zeros()
        places = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, 2)
        if self.continuity == "natural":
            corners = np.array([[0, 0], [0, 1], [1, 0], [1, 1]]) * np.array(self.counts, float)
            conditions = [self._nodal_rows(corners, *orders) for orders in ((2, 0), (0, 2))]
            null_space, kept = _null_space((sparse.vstack(conditions) @ to_nodes).toarray())
            to_nodes = to_nodes @ null_space
            places = places[kept]
        return to_nodes, self.corner + self.sides * places


def _tridiagonal_ones(size: int) -> Sparse:
    return sparse.diags([1.0, 1.0, 1.0], [-1, 0, 1], (size, size))


def _quadrature(count: int, order: int) -> Sparse:
    """Rows whose squares sum to the exact integral of a derivative's square along one axis."""
    points, weights = legendre.leggauss(4 - order)
    along = (np.arange(count)[:, None] + (points + 1) / 2).ravel()
    columns, factors = _hermite(along, count, order)
    return _as_matrix(
        columns, factors * np.tile(np.sqrt(weights / 2), count)[:, None], 2 * count + 2
    )


def _null_space(conditions: Array) -> tuple[Sparse, Array]:
    """The map from the unknowns that are kept to all of them, and the kept ones' indices.

    Each condition settles one unknown from those near it, so that the map stays sparse.
    """
    count, size = conditions.shape
    settled = linalg.qr(conditions, mode="r", pivoting=True)[1][:count]
    kept = np.setdiff1d(np.arange(size), settled)
    shares = -np.linalg.solve(conditions[:, settled], conditions[:, kept])
    shares[np.abs(shares) < 1e-13] = 0.0
    stacked = sparse.vstack([sparse.identity(len(kept)), sparse.csr_matrix(shares)]).tocsr()
    return stacked[np.argsort(np.append(kept, settled))], kept
