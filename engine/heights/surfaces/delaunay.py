"""A plausible levelling network for benchmarks whose lines are not known (Franken 2012, 5.1)."""

from __future__ import annotations

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay, QhullError

from ...core.arrays import Array, sparse_matrix

# Times the median length.
_OVERLONG = 1.5
_FEWEST_LINES_A_POINT = 3


def pruned_delaunay(points: Array) -> Array:
    """The two ends of each line of a connected network.

    Overlong lines of the triangulation go, the longest first, while their ends keep three others.
    Points that span no triangle make a chain.
    """
    try:
        mesh = Delaunay(points - points.mean(axis=0))
    except (QhullError, ValueError):
        chain = np.lexsort(points.T)
        return np.column_stack([chain[:-1], chain[1:]])
    sides = mesh.simplices[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    # A repeated place is no corner of a triangle, so it is joined to its nearest corner.
    repeats = mesh.coplanar[:, [0, 2]]
    lines = np.unique(np.sort(np.vstack([sides, repeats])), axis=0)
    lengths = np.linalg.norm(points[lines[:, 0]] - points[lines[:, 1]], axis=1)
    # scipy takes a length of 0 for no line.
    graph = sparse_matrix(lengths + 1e-9, lines.T, (len(points), len(points)))
    tree = minimum_spanning_tree(graph)
    in_tree = np.asarray((tree + tree.T)[lines[:, 0], lines[:, 1]]).ravel() > 0
    degree = np.bincount(lines.ravel())
    kept = np.ones(len(lines), dtype=bool)
    overlong = np.flatnonzero((lengths > _OVERLONG * np.median(lengths)) & ~in_tree)
    for line in overlong[np.argsort(-lengths[overlong])]:
        if degree[lines[line]].min() > _FEWEST_LINES_A_POINT:
            degree[lines[line]] -= 1
            kept[line] = False
    return lines[kept]
