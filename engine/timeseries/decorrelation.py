"""The decorrelation filter (Schuh 2016, equations 195 to 202), with its warm-up and gaps.

Each sample is replaced by what its predecessors cannot foretell, scaled to unit variance. Where
they are all there, that is a plain convolution. At the start and after a gap it comes from the
Cholesky factor of those few samples' covariance. So no sample is lost, and least squares on the
result is generalised least squares.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from scipy import signal

from ..core.arrays import Array, chunks
from .arma import Arma, filter_taps

# Longer stretches without a full memory go in pieces, each given so many samples before it.
_PIECE, _CONTEXT = 48, 48


def decorrelate(model: Arma, index: Array, columns: Array) -> tuple[Array, float]:
    """`index` is each row's step, rising. Also the log-determinant of the rows' covariance."""
    taps, count = filter_taps(model), len(index)
    memory, scale = len(taps) - 1, np.sqrt(model.variance)
    white = signal.lfilter(taps / scale, [1.0], columns, axis=0)
    whole = np.zeros(count, dtype=bool)
    whole[memory:] = index[memory:] - index[: max(count - memory, 0)] == memory
    logarithm = 2 * np.log(scale) * whole.sum()
    pieces = _pieces(whole, memory)
    if not pieces:
        return white, float(logarithm)
    rows = {
        key: np.array(starts)[:, None] + np.arange(-key[0], key[1])
        for key, starts in pieces.items()
    }
    longest = max(int((index[each[:, -1]] - index[each[:, 0]]).max()) for each in rows.values())
    by_lag = model.autocovariance(longest + 1)
    for (given, size), batch in rows.items():
        for part in chunks(len(batch), max(1, 2**20 // (given + size) ** 2)):
            steps, own = index[batch[part]], batch[part, given:]
            factor = np.linalg.cholesky(by_lag[np.abs(steps[:, :, None] - steps[:, None, :])])
            white[own] = np.linalg.solve(factor, columns[batch[part]])[:, given:]
            logarithm += 2 * np.log(np.diagonal(factor, 0, 1, 2)[:, given:]).sum()
    return white, float(logarithm)


def _pieces(whole: Array, memory: int) -> dict[tuple[int, int], list[int]]:
    """Where each starts, by how many samples it is given and how many it has."""
    edges = np.flatnonzero(np.diff(whole, prepend=True, append=True)).reshape(-1, 2)
    pieces, size = defaultdict(list), max(_PIECE, memory)
    for first, end in edges.tolist():
        for start in range(first, end, size):
            given = min(start - max(first - memory, 0), memory + _CONTEXT)
            pieces[given, min(size, end - start)].append(start)
    return pieces
