"""Gives the other quantities' noise heavy tails, so that their extreme samples get less weight.

Such a sample may be polluted by that quantity alone. Whether it is extreme is judged without the
value, so a station is treated as a target would be. The constants come from simulations like those
of benchmarks/metals.py.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.progress import Progress
from ..solvers.dense import DenseSolver
from .system import JointSystem

# In standard deviations.
_CAUTIOUS_LIMIT = 2.0
_GROSS_LIMIT = 3.5
# An extreme sample first makes its neighbours look extreme too.
_ROUNDS = 4


class Weighting(NamedTuple):
    """For each row of the system. `is_gross` are those that lost most of their weight."""

    extra_noise: Array
    is_gross: Array


def weightings(system: JointSystem, progress: Progress) -> list[Weighting]:
    """A cautious one, and one that trusts samples as extreme as those at the stations.

    Beyond those, no validation can tell whether the value follows.
    """
    rows = np.flatnonzero(system.quantity > 0)
    others = system.solver_of(rows, progress)
    z = np.zeros(len(system.quantity))
    z[rows] = _residuals(others, np.zeros(len(rows)), progress)[0]
    seen = np.array([z[nearest].max() for nearest in system.nearest_to_stations()])
    limits = [np.full(len(seen), _CAUTIOUS_LIMIT)]
    if seen.max() > _CAUTIOUS_LIMIT:
        limits.append(np.maximum(seen, _CAUTIOUS_LIMIT))
    found = []
    for of_quantity in limits:
        limit = of_quantity[system.quantity[rows] - 1]
        extra_noise = np.zeros(len(system.quantity))
        for _ in range(_ROUNDS):
            z[rows], variance = _residuals(others, extra_noise[rows], progress)
            extra_noise[rows] = variance * np.maximum((z[rows] / limit) ** 2 - 1, 0.0)
        is_gross = np.zeros(len(z), bool)
        is_gross[rows] = z[rows] / limit > _GROSS_LIMIT / _CAUTIOUS_LIMIT
        found.append(Weighting(extra_noise, is_gross))
    return found


def _residuals(solver: DenseSolver, extra_noise: Array, progress: Progress) -> tuple[Array, Array]:
    """The sizes of the standardised ones, and their variances without a row's own extra noise."""
    estimate, variance = solver.with_more_noise(extra_noise).leave_one_out(progress)
    variance = variance - extra_noise
    z = np.abs(solver.problem.values - estimate) / np.sqrt(variance)
    return np.nan_to_num(z), np.nan_to_num(variance)
