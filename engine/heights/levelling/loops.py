"""The shortest independent loops of a graph, and the shortest paths that join its anchors.

Loops are a minimum cycle basis. Horton's candidates, each an edge and the shortest paths from its
ends to a root, are taken by rising length if they are independent. They are sought within a length
that grows, and only from the edges that a missing loop must pass.
"""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ...core.arrays import Array, sparse_matrix
from ...core.progress import Progress

# Nodes in their order. A loop ends where it starts.
Walk = list[int]
_Neighbours = list[list[tuple[int, int, float]]]
_GROWTH = 1.6


def shortest_loops(start: Array, end: Array, lengths: Array, progress: Progress) -> list[Walk]:
    """No two edges may join the same nodes. The shortest comes first."""
    neighbours: _Neighbours = [[] for _ in range(max(start.max(), end.max()) + 1)]
    edges = list(zip(start.tolist(), end.tolist(), lengths.tolist()))
    for edge, (one, other, length) in enumerate(edges):
        neighbours[one].append((other, edge, length))
        neighbours[other].append((one, edge, length))
    basis = _Basis(edges, len(neighbours))
    loops: list[Walk] = []
    searched = 0.0
    longest = 3 * float(np.quantile(lengths, 0.3))
    while basis.missing:
        roots = sorted({edges[edge][0] for edge in basis.open_edges()})
        is_done = [False] * len(neighbours)
        candidates: list[tuple[float, Walk, list[int]]] = []
        for root in progress.watching(roots):
            candidates.extend(_loops_through(root, neighbours, is_done, searched, longest))
            is_done[root] = True
        candidates.sort()
        loops.extend(walk for _, walk, its_edges in candidates if basis.add(its_edges))
        searched = longest
        longest *= _GROWTH
    return loops


def shortest_ties(start: Array, end: Array, lengths: Array, anchors: Array) -> list[Walk]:
    """Paths of the least total length that join all the anchors that can be joined."""
    if len(anchors) < 2:
        return []
    count = max(start.max(), end.max(), anchors.max()) + 1
    graph = sparse_matrix(lengths, (start, end), (count, count))
    distance, before, nearest = dijkstra(
        graph, directed=False, indices=anchors, min_only=True, return_predecessors=True
    )

    def to_anchor(node: int) -> Walk:
        walk = [node]
        while before[walk[-1]] >= 0:
            walk.append(int(before[walk[-1]]))
        return walk

    crossing = np.flatnonzero(nearest[start] != nearest[end])
    totals = (distance[start] + lengths + distance[end])[crossing]
    joined = _Forest(count)
    return [
        to_anchor(int(start[edge]))[::-1] + to_anchor(int(end[edge]))
        for edge in crossing[np.argsort(totals, kind="stable")]
        if joined.join(nearest[start[edge]], nearest[end[edge]])
    ]


class _Forest:
    def __init__(self, count: int) -> None:
        self._parent = list(range(count))

    def join(self, one: int, other: int) -> bool:
        """False if they are in one tree already."""
        one = self._root(one)
        other = self._root(other)
        self._parent[one] = other
        return one != other

    def _root(self, node: int) -> int:
        parent = self._parent
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node


class _Basis:
    """Tells whether a loop is a sum of those that it has, by elimination modulo 2.

    Each edge outside a spanning forest starts as its own label. A loop's label is the sum of its
    edges', and each loop that is added eliminates one label.
    """

    def __init__(self, edges: list[tuple[int, int, float]], count: int) -> None:
        forest = _Forest(count)
        self._labels: list[set[int]] = [set() for _ in edges]
        self._bearers: dict[int, set[int]] = {}
        for edge in sorted(range(len(edges)), key=lambda each: edges[each][2]):
            if not forest.join(*edges[edge][:2]):
                self._labels[edge] = {edge}
                self._bearers[edge] = {edge}

    @property
    def missing(self) -> int:
        return len(self._bearers)

    def open_edges(self) -> set[int]:
        return set().union(*self._bearers.values())

    def add(self, edges: list[int]) -> bool:
        label: set[int] = set()
        for edge in edges:
            label ^= self._labels[edge]
        if not label:
            return False
        pivot = min(label, key=lambda each: len(self._bearers[each]))
        bearers = self._bearers.pop(pivot)
        for edge in bearers:
            self._labels[edge] ^= label
        for each in label - {pivot}:
            self._bearers[each] ^= bearers
        return True


def _loops_through(
    root: int, neighbours: _Neighbours, is_done: list[bool], above: float, longest: float
) -> Iterator[tuple[float, Walk, list[int]]]:
    """Those of a length between the two that pass no node that `is_done`, with their edges."""
    # Each node's distance, the node and the edge before it, and its path's first node.
    settled: dict[int, tuple[float, int, int, int]] = {}
    queue = [(0.0, root, -1, -1, -1)]

    def path(node: int) -> tuple[Walk, list[int]]:
        nodes = [node]
        edges = []
        while node != root:
            _, node, edge, _ = settled[node]
            nodes.append(node)
            edges.append(edge)
        return nodes, edges

    while queue:
        distance, node, before, by_edge, branch = heappop(queue)
        if node in settled:
            continue
        settled[node] = (distance, before, by_edge, branch)
        for other, edge, length in neighbours[node]:
            reach = distance + length
            known = settled.get(other)
            if known is None:
                if reach <= longest / 2 and not is_done[other]:
                    heappush(queue, (reach, other, node, edge, other if node == root else branch))
            elif edge != by_edge and known[3] != branch and above < reach + known[0] <= longest:
                out_nodes, out_edges = path(other)
                back_nodes, back_edges = path(node)
                walk = out_nodes[::-1] + back_nodes
                yield reach + known[0], walk, [*out_edges, edge, *back_edges]
