"""What the automatic model learns from its own leave-one-out residuals.

A station that is far from what its neighbours say, and alone in that, gets more noise (Huber's
rule, in one step). Errors are scaled to the residuals nearby. The constants come from the
development cases in benchmarks/cases.py.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.progress import Progress
from ..covariance.specification import CovarianceModel
from ..fields.local_variance import LocalVariance
from .solvers.mixture import Mixture

_OUTLYING = 2.5


@dataclass(frozen=True, eq=False)
class Adaptation:
    """`leave_one_out` is from before the outliers' weights were cut, which would flatter it."""

    leave_one_out: tuple[Array, Array]
    extra_noise: Array
    local: LocalVariance | None


def adapt(mixture: Mixture, stated: CovarianceModel, progress: Progress) -> Adaptation:
    """Whatever the user has fixed is left as it is."""
    problem = mixture.problem
    estimate, variance = mixture.leave_one_out(progress)
    is_value = problem.sites.is_value
    positions = problem.sites.position[is_value]
    z = ((problem.values - estimate) / np.sqrt(variance))[is_value]
    extra_noise = np.zeros(len(problem))
    if len(z) < 3:
        return Adaptation((estimate, variance), extra_noise, None)
    if stated.nugget is None:
        company = np.maximum(LocalVariance(positions, z, 8, 2.0).at_stations(), 1.0)
        excess = np.abs(z) / np.sqrt(company) / _OUTLYING - 1
        extra_noise[is_value] = np.nan_to_num(variance[is_value] * np.maximum(excess, 0.0))
    is_free = stated.sill is None and not stated.nugget
    local = LocalVariance(positions, z) if is_free else None
    return Adaptation((estimate, variance), extra_noise, local)
