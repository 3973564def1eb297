"""Multifrontal Cholesky factorisation on dense blocks, and the selected inverse.

Eliminating a front [[A, B'], [B, C]] keeps A⁻¹ and G = B A⁻¹, and passes C - G B' to its parent.
Going back down, with S the inverse's block for the boundary, the inverse's other blocks are -S G
and A⁻¹ + G' S G (Takahashi's recursion).
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.arrays import Array, Sparse, chunks
from ..core.progress import Progress
from .cholesky import invert_factor
from .dissection import Dissection, Front
from .products import less_square, product, whitened

# Below this mean length, runs of rows are slower to add one by one than through indices.
_SHORTEST_RUN = 24
_ROWS_PER_UPDATE = 128
_ROWS_PER_VARIANCE = 4096


class _FrontFactor(NamedTuple):
    """The inverse Cholesky factor of A, and the multipliers G."""

    whitener: Array
    multipliers: Array


class SparseCholesky:
    """Raises numpy's LinAlgError unless the matrix is positive definite."""

    def __init__(self, dissection: Dissection, values: Array, progress: Progress) -> None:
        self._dissection = dissection
        self._factors: list[_FrontFactor] = []
        self.log_determinant = 0.0
        updates: dict[Front, Array] = {}
        within_front = progress.silent()
        for index, front in enumerate(dissection.fronts):
            progress.advance(index / len(dissection.fronts))
            pivots = front.pivots
            size = pivots + len(front.boundary)
            matrix = np.zeros((size, size))
            matrix.ravel()[front.cells] = values[front.entries]
            for child in front.children:
                _add_lower(matrix, child.in_parent, updates.pop(child))
            whitener = invert_factor(matrix[:pivots, :pivots].copy(), within_front)
            below = whitened(matrix[pivots:, :pivots].copy(), whitener)
            updates[front] = less_square(matrix[pivots:, pivots:], below)
            self._factors.append(_FrontFactor(whitener, product(below, whitener)))
            self.log_determinant -= 2 * float(np.log(np.diag(whitener)).sum())

    def solve(self, right: Array) -> Array:
        """For one right-hand side, or a column of each."""
        order = self._dissection.order
        steps = list(zip(self._dissection.fronts, self._factors))
        work = np.array(right[order], dtype=float)
        for front, (_, multipliers) in steps:
            work[front.boundary] -= product(multipliers, work[front.own])
        for front, (whitener, multipliers) in reversed(steps):
            own = product(whitener.T, product(whitener, work[front.own]))
            work[front.own] = own - product(multipliers.T, work[front.boundary])
        result = np.empty_like(work)
        result[order] = work
        return result

    def selected_inverse(self, progress: Progress) -> SelectedInverse:
        fronts = self._dissection.fronts
        values = np.empty(fronts[-1].entries.stop)
        from_parent: dict[Front, Array] = {}
        for index, (front, factor) in enumerate(zip(fronts[::-1], self._factors[::-1])):
            progress.advance(index / len(fronts))
            whitener, multipliers = factor
            outer = from_parent.pop(front, np.empty((0, 0)))
            side = -product(outer, multipliers)
            own = product(whitener.T, whitener) - product(multipliers.T, side)
            # Rounding errors that are not symmetric would grow on the way down.
            inverse = np.block([[(own + own.T) / 2, side.T], [side, outer]])
            values[front.entries] = inverse.ravel()[front.cells]
            for child in front.children:
                from_parent[child] = inverse.take(child.in_parent, 0).take(child.in_parent, 1)
        return SelectedInverse(self._dissection.matrix(values), self._dissection.local)


def _add_lower(matrix: Array, rows: Array, update: Array) -> None:
    """Adds at least the lower half of `update`, by runs of consecutive rows where they are long."""
    starts = [0, *(np.flatnonzero(np.diff(rows) != 1) + 1).tolist()]
    if len(starts) * _SHORTEST_RUN > len(rows):
        for part in chunks(len(rows), _ROWS_PER_UPDATE):
            cells = rows[part, None] * len(matrix) + rows[: part.stop]
            matrix.ravel()[cells] += update[part, : part.stop]
        return
    runs = [
        (slice(start, end), slice(rows[start], rows[start] + end - start))
        for start, end in zip(starts, [*starts[1:], len(rows)])
    ]
    for index, (source_rows, target_rows) in enumerate(runs):
        for source_columns, target_columns in runs[: index + 1]:
            matrix[target_rows, target_columns] += update[source_rows, source_columns]


class SelectedInverse:
    """The inverse's entries within the pattern, and all of its dense unknowns' rows.

    `local` is the block of the unknowns with a position, `dense` that of the others, and `cross`
    the block between them.
    """

    def __init__(self, matrix: Sparse, local: int) -> None:
        self.local = matrix[:local, :local]
        rows = matrix[local:].toarray()
        self.cross = np.ascontiguousarray(rows[:, :local].T)
        self.dense = rows[:, local:]

    def variances(self, local: Sparse, dense: Array) -> Array:
        """x' N⁻¹ x for each row x of [local dense]. A row's entries must touch in the pattern."""
        result = ((2 * (local @ self.cross) + product(dense, self.dense)) * dense).sum(axis=1)
        for rows in chunks(len(result), _ROWS_PER_VARIANCE):
            part = local[rows]
            result[rows] += np.asarray((part @ self.local).multiply(part).sum(axis=1)).ravel()
        return result
