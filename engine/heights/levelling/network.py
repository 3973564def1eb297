"""The weights of adjusted heights, kept as the lines that they came from.

The heights' weight matrix A'PA is sparse, and its inverse is not. So whoever uses the heights
observes their differences along the lines, each with its line's weight, and the datum.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array


@dataclass(frozen=True, eq=False)
class Network:
    """A node is a benchmark at an epoch, numbered by `benchmark` and `epoch`.

    `heights` are the nodes', in metres. Lines run between nodes, and `weights` are per square
    millimetre, a posteriori. Nodes with the same `datum` number, from 0, have a mean height that
    is free of error; -1 marks the others. `fields` name the id and the time in levelling's output.
    """

    ids: Array
    times: Array
    benchmark: Array
    epoch: Array
    heights: Array
    datum: Array
    start: Array
    end: Array
    weights: Array
    fields: tuple[str, str] = ("", "")

    def nodes_of(self, ids: Array, epochs: Array) -> Array:
        """-1 for a benchmark that was not levelled at that epoch, and for the epoch -1."""
        numbers = {name: index for index, name in enumerate(self.ids.tolist())}
        benchmarks = np.array([numbers.get(name, -1) for name in ids.tolist()], dtype=int)
        nodes = np.full((len(self.times) + 1, len(self.ids) + 1), -1)
        nodes[self.epoch, self.benchmark] = np.arange(len(self.epoch))
        return nodes[epochs, benchmarks]

    def epochs_of(self, times: Array) -> Array:
        """-1 for a time that is no epoch's. A table may have dropped the time of day."""
        distinct, place = np.unique(times, return_inverse=True)
        days = np.abs(distinct[:, None] - self.times) / np.timedelta64(1, "D")
        return np.where(np.nan_to_num(days, nan=np.inf).min(axis=1) < 1, days.argmin(axis=1), -1)[
            place
        ]
