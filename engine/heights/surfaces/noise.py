"""The errors of observations, stated as sparse combinations of them that are independent."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra, minimum_spanning_tree
from scipy.spatial import Delaunay, QhullError

from ...core.arrays import Array, Sparse, spread_sample
from ...core.errors import InputError
from ...core.series import groups
from ..levelling.network import Network
from ..levelling.survey import incidence, links, parts_of

# A datum of more benchmarks stands on a sample of them, to keep the equations sparse.
_MOST_IN_DATUM = 64
# Times a line's weight: for a whole datum, which has no error, and for a sample of one.
_EXACT, _SAMPLED = 1000.0, 32.0


@dataclass(frozen=True, eq=False)
class Noise:
    """Each row of `root` times the errors has the variance σ² / weight.

    Its columns are the observations, then levelled nodes that have no value. Those are `hidden`:
    each holds the nearest observation. `count` rows are independent, and σ² is `least` or more.
    """

    root: Sparse
    weights: Array
    count: int
    description: str
    least: float = 0.0
    hidden: Array = field(default_factory=lambda: np.empty(0, dtype=int))

    @property
    def is_independent(self) -> bool:
        return self.root.nnz == self.root.shape[1] == self.root.shape[0]


def independent(count: int, sd: Array | None) -> Noise:
    identity = sparse.identity(count, format="csr")
    if sd is None or not sd.any():
        return Noise(identity, np.ones(count), count, "independent, of one size")
    variances = np.maximum(sd**2, 1e-4 * np.median(sd[sd > 0]) ** 2)
    usual = float(np.median(variances))
    return Noise(identity, usual / variances, count, "independent, at least as stated", usual)


def levelled(network: Network, nodes: Array, values: Array, station: Array | None) -> Noise:
    """`nodes` are the observations'. With `station`, each of those has an offset to be found."""
    size = len(network.epoch)
    if len(np.unique(nodes)) < len(nodes):
        twice = network.ids[network.benchmark[np.argmax(np.bincount(nodes))]]
        raise InputError(
            f"The benchmark '{twice}' has two rows for one epoch, and the network has one height "
            "for it. Remove a row, or check ID_FIELD and TIME_FIELD."
        )
    graph = links(network.start, network.end, size)
    nearest = dijkstra(
        graph, indices=nodes, unweighted=True, min_only=True, return_predecessors=True
    )[2]
    hidden = np.setdiff1d(np.flatnonzero(nearest >= 0), nodes)
    kept, column = np.append(nodes, hidden), np.full(size, -1)
    column[kept] = np.arange(len(kept))
    lines = column[network.start] >= 0
    start, end = column[network.start[lines]], column[network.end[lines]]
    usual = float(np.median(network.weights[lines]))
    part, datum = parts_of(start, end, len(kept)), network.datum[kept]
    datum = datum if datum.max() >= 0 else part
    means, sizes = _means(datum)
    rows = [incidence(start, end, len(kept)), means]
    weights = [network.weights[lines] / usual, np.where(sizes > _MOST_IN_DATUM, _SAMPLED, _EXACT)]
    count = len(kept) - len(np.setdiff1d(part, part[datum >= 0]))
    least = 0.0
    if station is not None:
        # A datum says nothing new once it has settled an offset and a rate.
        count -= max(len(sizes) - 2 * len(sizes) // len(np.unique(network.epoch[kept])), 0)
        anchors = _anchors(start, end, station, datum)
        rows.append(sparse.identity(len(kept), format="csr")[anchors])
        weights.append(np.ones(len(anchors)))
        count += len(anchors)
        least = _units_per_millimetre(values, 1000 * network.heights[nodes], station) ** 2 / usual
    description = f"correlated through {len(start):,} levelled lines"
    root = sparse.vstack(rows).tocsr()
    return Noise(root, np.concatenate(weights), count, description, least, column[nearest[hidden]])


def _means(datum: Array) -> tuple[Sparse, Array]:
    """A row for each datum that takes its mean, and how many nodes each has."""
    members = [rows for rows in groups(datum, datum.max() + 1) if len(rows)]
    samples = [rows[spread_sample(len(rows), _MOST_IN_DATUM)] for rows in members]
    lengths = np.array([len(sample) for sample in samples])
    entries = (
        np.repeat(1 / lengths, lengths),
        np.concatenate(samples),
        np.append(0, lengths.cumsum()),
    )
    sizes = np.array([len(rows) for rows in members])
    return sparse.csr_matrix(entries, shape=(len(members), len(datum))), sizes


def _anchors(start: Array, end: Array, station: Array, datum: Array) -> Array:
    """A node of each part that no datum holds at any epoch: its offsets could all shift."""
    first = np.unique(station, return_index=True)[1][station]
    whole = parts_of(np.append(start, first), np.append(end, np.arange(len(first))), len(datum))
    numbers, nodes = np.unique(whole, return_index=True)
    return nodes[~np.isin(numbers, whole[datum >= 0])]


def _units_per_millimetre(values: Array, heights: Array, station: Array) -> float:
    """0 unless the values change just as the network's own heights do."""
    first = np.unique(station, return_index=True)[1][station]
    ours, theirs = values - values[first], heights - heights[first]
    if not (ours.any() and theirs.any()):
        return 0.0
    scale = float(ours @ theirs / (theirs @ theirs))
    return scale if np.linalg.norm(ours - scale * theirs) < 0.05 * np.linalg.norm(ours) else 0.0


def stand_in(positions: Array, step: Array) -> Noise:
    """As if each epoch were levelled along a pruned Delaunay network, with weights of 1 / length.

    Each epoch's mean is its datum, and has the weight of a usual line.
    """
    ends = [rows[pruned_delaunay(positions[rows])] for rows in groups(step, step.max() + 1)]
    start, end = np.concatenate(ends).T
    lengths = np.linalg.norm(positions[end] - positions[start], axis=1)
    usual = np.median(lengths[lengths > 0]) if lengths.any() else 1.0
    means, sizes = _means(step)
    return Noise(
        sparse.vstack([incidence(start, end, len(step)), means]).tocsr(),
        np.append(usual / np.maximum(lengths, usual / 100), np.ones(len(sizes))),
        len(step),
        f"correlated through a stand-in network of {len(start):,} lines",
    )


def pruned_delaunay(points: Array) -> Array:
    """Overlong lines go, the longest first, while their ends keep three others."""
    chain = np.lexsort(points.T)
    try:
        mesh = Delaunay(points - points.mean(axis=0))
    except (QhullError, ValueError):
        return np.column_stack([chain[:-1], chain[1:]])
    sides = mesh.simplices[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    # Repeated places are no corners. Each hangs on its nearest corner.
    lines = np.unique(np.sort(np.vstack([sides, mesh.coplanar[:, [0, 2]]])), axis=0)
    lengths = np.linalg.norm(points[lines[:, 0]] - points[lines[:, 1]], axis=1)
    tree = minimum_spanning_tree(
        sparse.csr_matrix((lengths + 1e-9, lines.T), shape=(len(points),) * 2)
    )
    needed = np.asarray((tree + tree.T)[lines[:, 0], lines[:, 1]]).ravel() > 0
    degree, kept = np.bincount(lines.ravel()), np.ones(len(lines), dtype=bool)
    overlong = np.flatnonzero((lengths > 1.5 * np.median(lengths)) & ~needed)
    for line in overlong[np.argsort(-lengths[overlong])]:
        if degree[lines[line]].min() > 3:
            degree[lines[line]] -= 1
            kept[line] = False
    return lines[kept]
