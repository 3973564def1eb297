"""Levelled lines as a graph, whose nodes are numbered from 0 up to `count`."""

from __future__ import annotations

import numpy as np
from scipy.sparse.csgraph import connected_components

from ...core.arrays import Array, Sparse, sparse_matrix


def incidence_matrix(start: Array, end: Array, count: int) -> Sparse:
    """A row for each line, which takes heights to its height difference."""
    rows = np.tile(np.arange(len(start)), 2)
    signs = np.repeat([-1.0, 1.0], len(start))
    return sparse_matrix(signs, (rows, np.append(start, end)), (len(start), count))


def adjacency_matrix(start: Array, end: Array, count: int) -> Sparse:
    one_way = sparse_matrix(np.ones(len(start), bool), (start, end), (count, count))
    return one_way + one_way.T


def connected_parts(start: Array, end: Array, count: int) -> Array:
    """The number of the connected part that each node lies in."""
    return connected_components(adjacency_matrix(start, end, count), directed=False)[1]
