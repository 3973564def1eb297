"""The decorrelation filter (Schuh 2016, equations 195 to 202), with its warm-up and gaps.

Each sample is replaced by what its predecessors cannot predict, scaled to unit variance. Where
they are all there, that is a plain convolution. At the start and after a gap it comes from the
Cholesky factor of those few samples' covariance. So no sample is lost, and least squares on the
result is generalised least squares.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..core.arrays import Array, chunks
from .arma import Arma, filter_taps
from .spectra import scipy_signal

# A long warm-up is split into blocks. Each is conditioned on the filter's length and so many more.
_BLOCK_SIZE = 48
_EXTRA_PREDECESSORS = 48


def decorrelate(model: Arma, index: Array, columns: Array) -> tuple[Array, float]:
    """The whitened columns, and the log-determinant of the rows' covariance.

    `index` is each row's step, rising.
    """
    taps = filter_taps(model)
    memory = len(taps) - 1
    count = len(index)
    noise_sd = np.sqrt(model.variance)
    white = scipy_signal().lfilter(taps / noise_sd, [1.0], columns, axis=0)
    has_whole_past = np.zeros(count, dtype=bool)
    has_whole_past[memory:] = index[memory:] - index[: max(count - memory, 0)] == memory
    log_determinant = 2 * np.log(noise_sd) * has_whole_past.sum()

    batches = _warm_up_blocks(has_whole_past, memory)
    if not batches:
        return white, float(log_determinant)
    longest_lag = max(int((index[rows[:, -1]] - index[rows[:, 0]]).max()) for _, rows in batches)
    autocovariance = model.autocovariance(longest_lag + 1)
    for predecessors, batch in batches:
        for part in chunks(len(batch), max(1, 2**20 // batch.shape[1] ** 2)):
            rows = batch[part]
            steps = index[rows]
            lags = np.abs(steps[:, :, None] - steps[:, None, :])
            factor = np.linalg.cholesky(autocovariance[lags])
            white[rows[:, predecessors:]] = np.linalg.solve(factor, columns[rows])[:, predecessors:]
            log_determinant += 2 * np.log(np.diagonal(factor, 0, 1, 2)[:, predecessors:]).sum()
    return white, float(log_determinant)


def _warm_up_blocks(has_whole_past: Array, memory: int) -> list[tuple[int, Array]]:
    """The rows that the convolution gets wrong, as batches of blocks of one shape.

    A batch has a line of row numbers for each block. It comes with how many at the start of each
    line are only predecessors.
    """
    stretches = np.flatnonzero(np.diff(has_whole_past, prepend=True, append=True)).reshape(-1, 2)
    block_size = max(_BLOCK_SIZE, memory)
    starts_by_shape = defaultdict(list)
    for first, end in stretches.tolist():
        for start in range(first, end, block_size):
            predecessors = min(start - max(first - memory, 0), memory + _EXTRA_PREDECESSORS)
            starts_by_shape[predecessors, min(block_size, end - start)].append(start)
    return [
        (predecessors, np.array(starts)[:, None] + np.arange(-predecessors, size))
        for (predecessors, size), starts in starts_by_shape.items()
    ]
