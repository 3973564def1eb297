"""Benchmarks that moved on their own, as the levelled lines around them confirm."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ..levelling.graph import adjacency_matrix
from .blunders import Blunder
from .histories import Histories
from .network_nodes import NetworkNodes

# A single epoch that holds this share of its benchmark's misfit, and is undone by the next, is a
# staff on the wrong spot rather than motion.
_SHARE_OF_A_SPIKE = 0.9
_FEWEST_EPOCHS_FOR_A_SPIKE = 4


class LocalMotion(NamedTuple):
    """A benchmark whose motion is its own, and is not part of the surface.

    Attributes
    ----------
    row : int
        The index in the series of its value after its largest change.
    change : float
        That change from one epoch to the next, in the values' unit.
    """

    row: int
    change: float


def is_confirmed(levelled: NetworkNodes) -> Array:
    """Whether each value's height rests on two lines or more."""
    network = levelled.network
    ends = np.append(network.start, network.end)
    return np.asarray(np.bincount(ends, minlength=len(network.epoch))[levelled.nodes] > 1)


def local_motions(
    histories: Histories, levelled: NetworkNodes, suspects: list[Blunder]
) -> list[LocalMotion]:
    """Among the suspects, the worst first. One beside a worse one may only be pulled by that."""
    network = levelled.network
    confirmed = is_confirmed(levelled)
    heights = replace(histories, values=network.heights[levelled.nodes])
    neighbours = adjacency_matrix(
        network.benchmark[network.start], network.benchmark[network.end], len(network.ids)
    )
    is_beside_worse = np.zeros(len(network.ids), dtype=bool)
    found = []
    for suspect in suspects:
        benchmark = network.benchmark[levelled.nodes[suspect.row]]
        rows = np.flatnonzero(histories.station == histories.station[suspect.row])
        rows = rows[np.argsort(network.epoch[levelled.nodes[rows]])]
        # A value that was changed after the adjustment is not what the lines say.
        is_as_levelled = _are_alike(
            histories.separate.residuals[rows], heights.separate.residuals[rows]
        )
        is_real = confirmed[suspect.row] and is_as_levelled and not is_beside_worse[benchmark]
        if is_real and not _is_spike(histories, rows, suspect.row):
            changes = np.diff(histories.values[rows])
            largest = int(np.abs(changes - np.median(changes) * (len(changes) > 2)).argmax())
            found.append(LocalMotion(int(rows[largest + 1]), float(changes[largest])))
        is_beside_worse[neighbours[benchmark].indices] = True
    return found


def _are_alike(one: Array, other: Array) -> bool:
    return bool(one @ other > 0.999 * np.linalg.norm(one) * np.linalg.norm(other))


def _is_spike(histories: Histories, rows: Array, row: int) -> bool:
    if len(rows) < _FEWEST_EPOCHS_FOR_A_SPIKE or row in (rows[0], rows[-1]):
        return False
    residuals = histories.separate.residuals
    explained = residuals[row] ** 2 / (1 - histories.separate.leverages[row])
    return bool(explained > _SHARE_OF_A_SPIKE * np.sum(residuals[rows] ** 2))
