"""The order in which a sparse matrix is eliminated: nested dissection by position.

A strip of unknowns, the separator, cuts the rest into two halves that are not coupled. Each half is
cut in the same way, and every separator comes after its halves. Dense unknowns, which are coupled
to all others, come last.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..core.arrays import Array, Sparse, sparse_matrix
from ..core.progress import Progress

# So few unknowns are eliminated together, and not cut further.
_LEAF_SIZE = 96


class _Group(NamedTuple):
    """A separator or a leaf: its unknowns, and the indices of the groups that it separates."""

    members: Array
    children: list[int]


@dataclass(eq=False)
class Front:
    """Unknowns that are eliminated together, and the later ones, `boundary`, that they touch.

    `entries` are its part of the matrix's values, and `cells` their places in its dense matrix.
    `in_parent` are the boundary's rows in the parent's dense matrix.
    """

    own: slice
    children: list[Front]
    boundary: Array
    entries: slice
    cells: Array
    in_parent: Array

    @property
    def pivots(self) -> int:
        return int(self.own.stop - self.own.start)


class Dissection:
    """For all symmetric matrices within one `pattern`, which has a row for each position.

    `dense` more unknowns follow, and may touch any other.
    """

    def __init__(self, pattern: Sparse, positions: Array, dense: int, progress: Progress) -> None:
        self.local = len(positions)
        self.size = len(positions) + dense
        pattern = (pattern.astype(bool) + sparse.identity(self.local, bool, "csr")).tocsr()
        progress.check()
        bisection = _Bisection(pattern, positions, progress)
        roots = bisection.cut(np.arange(self.local))
        groups = bisection.groups
        if dense:
            groups.append(_Group(np.arange(self.local, self.size), roots))
        self.order = np.concatenate([group.members for group in groups])
        self._rank = np.argsort(self.order)
        dense_columns = sparse.csr_matrix(np.ones((self.size, dense), dtype=bool))
        padded = sparse.vstack([pattern, sparse.csr_matrix((dense, self.local), dtype=bool)])
        self._upper = self._reordered(sparse.hstack([padded, dense_columns]))
        self.fronts: list[Front] = []
        for members, children in groups:
            progress.check()
            self.fronts.append(self._front(len(members), [self.fronts[each] for each in children]))

    def values(self, matrix: Sparse) -> Array:
        """A symmetric matrix's entries in the order that the factorisation takes them."""
        upper = self._reordered(matrix)
        in_pattern = _flat_indices(self._upper)
        in_matrix = _flat_indices(upper)
        places = np.searchsorted(in_pattern, in_matrix)
        if not np.array_equal(in_pattern[places], in_matrix):
            raise ValueError("The matrix has entries outside the pattern.")
        result = np.zeros(len(in_pattern))
        result[places] = upper.data
        return result

    def matrix(self, values: Array) -> Sparse:
        """The symmetric matrix with these entries. It undoes `values`."""
        entries = values, self._upper.indices, self._upper.indptr
        upper = sparse.csr_matrix(entries, shape=self._upper.shape).tocoo()
        rows = self.order[upper.row]
        columns = self.order[upper.col]
        half = np.where(rows == columns, upper.data / 2, upper.data)
        matrix = sparse_matrix(half, (rows, columns), (self.size, self.size))
        return matrix + matrix.T

    def _reordered(self, matrix: Sparse) -> Sparse:
        """The upper half, in the order of elimination."""
        entries = matrix.tocoo()
        rank = self._rank.astype(np.int32)
        rows = rank[entries.row]
        columns = rank[entries.col]
        kept = (rows <= columns) & (entries.data != 0)
        shape = self.size, self.size
        return sparse_matrix(entries.data[kept], (rows[kept], columns[kept]), shape)

    def _front(self, pivots: int, children: list[Front]) -> Front:
        start = self.fronts[-1].own.stop if self.fronts else 0
        ends = self._upper.indptr[start : start + pivots + 1]
        entries = slice(ends[0], ends[-1])
        touched = self._upper.indices[entries]
        unknowns = np.unique(np.concatenate([touched, *(child.boundary for child in children)]))
        for child in children:
            child.in_parent = np.searchsorted(unknowns, child.boundary)
        columns = np.repeat(np.arange(pivots), np.diff(ends))
        cells = np.searchsorted(unknowns, touched) * len(unknowns) + columns
        return Front(
            own=slice(start, start + pivots),
            children=children,
            boundary=unknowns[pivots:],
            entries=entries,
            cells=cells,
            in_parent=np.empty(0, dtype=int),
        )


def _flat_indices(matrix: Sparse) -> Array:
    rows = np.repeat(np.arange(matrix.shape[0], dtype=np.int64), np.diff(matrix.indptr))
    return rows * matrix.shape[1] + matrix.indices


class _Bisection:
    """Collects `groups` in the order of their elimination."""

    def __init__(self, pattern: Sparse, positions: Array, progress: Progress) -> None:
        self.groups: list[_Group] = []
        self._progress = progress
        # Each axis in both directions, and how far along it each unknown's neighbours reach.
        self._along = np.vstack([positions.T, -positions.T])
        self._reach = np.array(
            [
                np.maximum.reduceat(axis[pattern.indices], pattern.indptr[:-1])
                for axis in self._along
            ]
        )

    def cut(self, members: Array) -> list[int]:
        """Adds the groups of these unknowns, and gives the indices of those without a parent."""
        self._progress.check()
        children: list[int] = []
        if len(members) > _LEAF_SIZE:
            along = self._along[:, members]
            middle = np.median(along, axis=1, keepdims=True)
            beyond = along > middle
            in_separator = ~beyond & (self._reach[:, members] > middle)
            width = in_separator.sum(axis=1)
            far_half = beyond.sum(axis=1)
            smaller_half = np.minimum(far_half, len(members) - far_half - width)
            best = np.argmin(
                np.where(smaller_half > 0, width / np.maximum(smaller_half, 1), np.inf)
            )
            if smaller_half[best] > 0:
                children = self.cut(members[~beyond[best] & ~in_separator[best]])
                children += self.cut(members[beyond[best]])
                members = members[in_separator[best]]
        if not len(members):
            return children
        # In order along the separator, so that a half touches it in few runs.
        along = self._along[:, members]
        members = members[np.argsort(along[np.argmax(np.ptp(along, axis=1))], kind="stable")]
        self.groups.append(_Group(members, children))
        return [len(self.groups) - 1]
