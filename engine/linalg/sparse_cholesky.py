"""Multifrontal Cholesky factorisation on dense blocks, and the selected inverse.

Eliminating a front [[A, B'], [B, C]] keeps A⁻¹ and G = B A⁻¹, and passes C - G B' to its parent.
Going back down, with S the inverse's block for the boundary, the inverse's other blocks are -S G
and A⁻¹ + G' S G (Takahashi's recursion).
"""

from __future__ import annotations

import numpy as np

from ..core.arrays import Array, Sparse, chunks
from ..core.progress import Progress
from .cholesky import invert_factor
from .dissection import Dissection, Front
from .products import less_square, product, whitened


class SparseCholesky:
    """Raises numpy's LinAlgError unless the matrix is positive definite."""

    def __init__(self, dissection: Dissection, values: Array, progress: Progress) -> None:
        self._dissection = dissection
        self._blocks: list[tuple[Array, Array]] = []
        self.log_determinant = 0.0
        updates: dict[Front, Array] = {}
        inside = progress.silent()
        for index, front in enumerate(dissection.fronts):
            progress.advance(index / len(dissection.fronts))
            pivots = front.pivots
            matrix = np.zeros((pivots + len(front.boundary),) * 2)
            matrix.ravel()[front.cells] = values[front.entries]
            for child in front.children:
                _add_lower(matrix, child.in_parent, updates.pop(child))
            whitener = invert_factor(matrix[:pivots, :pivots].copy(), inside)
            below = whitened(matrix[pivots:, :pivots].copy(), whitener)
            updates[front] = less_square(matrix[pivots:, pivots:], below)
            self._blocks.append((whitener, product(below, whitener)))
            self.log_determinant -= 2 * float(np.log(np.diag(whitener)).sum())

    def solve(self, right: Array) -> Array:
        """For one right-hand side, or a column of each."""
        order, steps = self._dissection.order, list(zip(self._dissection.fronts, self._blocks))
        work = np.array(right[order], dtype=float)
        for front, (_, gain) in steps:
            work[front.boundary] -= product(gain, work[front.own])
        for front, (whitener, gain) in reversed(steps):
            own = product(whitener.T, product(whitener, work[front.own]))
            work[front.own] = own - product(gain.T, work[front.boundary])
        result = np.empty_like(work)
        result[order] = work
        return result

    def selected_inverse(self, progress: Progress) -> SelectedInverse:
        fronts = self._dissection.fronts
        values = np.empty(fronts[-1].entries.stop)
        from_parent: dict[Front, Array] = {}
        for index, (front, (whitener, gain)) in enumerate(zip(fronts[::-1], self._blocks[::-1])):
            progress.advance(index / len(fronts))
            outer = from_parent.pop(front, np.empty((0, 0)))
            side = -product(outer, gain)
            own = product(whitener.T, whitener) - product(gain.T, side)
            # Rounding errors that are not symmetric would grow on the way down.
            inverse = np.block([[(own + own.T) / 2, side.T], [side, outer]])
            values[front.entries] = inverse.ravel()[front.cells]
            for child in front.children:
                from_parent[child] = inverse.take(child.in_parent, 0).take(child.in_parent, 1)
        return SelectedInverse(self._dissection.matrix(values), self._dissection.local)


def _add_lower(matrix: Array, rows: Array, update: Array) -> None:
    """Adds at least the lower half of `update`, by runs of consecutive rows where they are long."""
    starts = [0, *(np.flatnonzero(np.diff(rows) != 1) + 1).tolist()]
    if len(starts) * 24 > len(rows):
        for part in chunks(len(rows), 128):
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
    """The inverse's entries within the pattern, and all of its dense unknowns' rows."""

    def __init__(self, matrix: Sparse, local: int) -> None:
        self.local = matrix[:local, :local]
        rows = matrix[local:].toarray()
        self.cross, self.dense = np.ascontiguousarray(rows[:, :local].T), rows[:, local:]

    def variances(self, local: Sparse, dense: Array) -> Array:
        """x' N⁻¹ x for each row x of [local dense]. A row's entries must touch in the pattern."""
        result = ((2 * (local @ self.cross) + product(dense, self.dense)) * dense).sum(axis=1)
        for rows in chunks(len(result), 4096):
            part = local[rows]
            result[rows] += np.asarray((part @ self.local).multiply(part).sum(axis=1)).ravel()
        return result
