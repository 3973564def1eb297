"""Franken's staged adjustment: a surface for each epoch's change, then time at every place.

The epochs' errors are correlated, by their common first epoch and by the gaps between the same
benchmarks. That covariance is not carried on, so they are summed as if they always agreed in the
worst way. The errors are an upper bound.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.arrays import Array
from ...core.observations import Locations
from ...core.progress import Progress
from ...core.results import Validation
from ...linalg.smoothing import LCurve
from .adjustment import Derivatives
from .surfaces import AdjustedSurfaces


class StagedSurfaces:
    """`factors` are the time functions at the base epoch, and then at that of each of `changes`.

    `members` are each change's benchmarks, out of `count`.
    """

    def __init__(
        self,
        changes: Sequence[AdjustedSurfaces],
        members: Sequence[Array],
        count: int,
        factors: Array,
    ) -> None:
        self._changes = changes
        self._shares = np.linalg.pinv(np.column_stack([np.ones(len(factors)), factors]))[1:, 1:]
        first = self._shares[0]
        columns = np.full((3, len(changes), count), np.nan)
        for index, (change, rows) in enumerate(zip(changes, members)):
            columns[:, index, rows] = list(vars(change.validation).values())
        self.validation = Validation(
            first @ columns[0], first @ columns[1], abs(first) @ columns[2]
        )
        self.noise = float(np.abs(first) @ np.sqrt([change.noise for change in changes])) ** 2
        self.smoothing = changes[-1].smoothing

    def read(
        self, locations: Locations, factors: Array, derivatives: Derivatives, errors: bool
    ) -> tuple[Array, Array]:
        mean, sd = np.zeros((2, len(locations)))
        for change, share in zip(self._changes, (factors @ self._shares).T):
            part, variance = change.read(locations, share[:, None], derivatives, errors)
            mean, sd = mean + part, sd + np.sqrt(variance)
        return mean, sd**2

    def describe(self) -> list[tuple[str, str]]:
        staged = f"staged, from {len(self._changes)} surfaces of change; below, the last of them"
        return [("Adjustment", staged), *self._changes[-1].describe()]

    def l_curve(self, progress: Progress) -> LCurve:
        return self._changes[-1].l_curve(progress)
