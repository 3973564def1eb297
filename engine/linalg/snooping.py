"""Baarda's data snooping: finds blunders one at a time, the worst first.

With the weights P and residuals v, a blunder that enters the observations as the column c has the
score c'Pv. Taking it out lowers the sum of squares by score² / variance, and changes every other
score by its covariance with that one. So no new adjustment is needed between two blunders.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Callable, NamedTuple

import numpy as np

from ..core.arrays import Array


class Suspect(NamedTuple):
    """`place` is the index of the worst observation that is left.

    `tests` are all scores over their standard deviations, for a unit variance of 1.
    """

    place: int
    tests: Array
    variances: Array


def suspects(
    scores: Array, variances: Array, covariances: Callable[[int], Array], floor: Array
) -> Iterator[Suspect]:
    """Asking for the next takes the last one out. A variance under `floor` cannot be tested."""
    removed: list[Array] = []
    while (variances > floor).any():
        tests = scores / np.sqrt(np.where(variances > floor, variances, np.nan))
        worst = int(np.nanargmax(np.abs(tests)))
        yield Suspect(worst, tests, variances)
        column = covariances(worst) - sum(each * each[worst] for each in removed)
        influence = column / np.sqrt(variances[worst])
        removed.append(influence)
        scores = scores - influence * tests[worst]
        variances = variances - influence**2
        variances[worst] = 0.0
