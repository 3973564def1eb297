"""What was levelled: benchmarks, the lines between them, and the campaigns that these fall into."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ...core.arrays import Array, Sparse
from ...core.series import groups
from ...core.times import DAY

FIXED, DATUM, FREE = ("fixed", "datum", "free")
# In days: the pauses that are tried as the end of a campaign.
_PAUSES = (0.0, 0.25, 1.5, 5.0, 20.0, 60.0)


@dataclass(frozen=True, eq=False)
class Benchmarks:
    """`heights` are in metres, and NaN where none is given."""

    ids: Array
    heights: Array
    roles: Array

    def __len__(self) -> int:
        return len(self.ids)


@dataclass(frozen=True, eq=False)
class Lines:
    """Between benchmarks, by their numbers. `rise` is in metres, and `weight` per square mm."""

    start: Array
    end: Array
    rise: Array
    weight: Array

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, rows: Array) -> Lines:
        return Lines(self.start[rows], self.end[rows], self.rise[rows], self.weight[rows])


def incidence(start: Array, end: Array, count: int) -> Sparse:
    """A row for each line, which takes heights to its rise."""
    rows = np.tile(np.arange(len(start)), 2)
    signs = np.repeat([-1.0, 1.0], len(start))
    return sparse.csr_matrix((signs, (rows, np.append(start, end))), shape=(len(start), count))


def links(start: Array, end: Array, count: int) -> Sparse:
    one_way = sparse.csr_matrix((np.ones(len(start), bool), (start, end)), shape=(count, count))
    return one_way + one_way.T


def parts_of(start: Array, end: Array, count: int) -> Array:
    """The number of the connected part that each benchmark lies in."""
    return connected_components(links(start, end, count), directed=False)[1]


def campaigns(lines: Lines, times: Array, pause: float | None) -> tuple[Array, Array]:
    """Each line's epoch, and each epoch's mean time. A pause of over `pause` days ends one.

    With None it is the shortest pause that leaves networks, and not days' pieces of one.
    """
    distinct, place = np.unique(times, return_inverse=True)
    pauses = np.diff(distinct) / DAY
    for days in _PAUSES if pause is None else (pause,):
        epoch = np.append(0, np.cumsum(pauses > days))[place]
        ends = pauses[pauses > days]
        if _are_networks(lines, epoch, len(ends) > 1 and 30 * ends.min() >= ends.max()):
            break
    means = [times[rows[0]] + np.mean(times[rows] - times[rows[0]]) for rows in _each(epoch)]
    return epoch, np.array(means)


def _each(epoch: Array) -> list[Array]:
    return list(groups(epoch, epoch.max() + 1))


def _are_networks(lines: Lines, epoch: Array, is_regular: bool) -> bool:
    """Whether the usual epoch holds most benchmarks, and closes a loop or recurs regularly."""
    everyone = len(np.union1d(lines.start, lines.end))
    sizes = np.array([len(np.union1d(lines.start[rows], lines.end[rows])) for rows in _each(epoch)])
    closes = np.median(np.bincount(epoch) - sizes) >= 0 or is_regular
    return bool(np.median(sizes) > 0.6 * everyone and closes)
