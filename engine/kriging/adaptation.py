"""Adapts the automatic model to its own leave-one-out residuals.

A station that is far from what its neighbours predict, while they are not, gets more noise
(Huber's rule, in one step). Errors are scaled to the residuals nearby. The constants come from the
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
from .solvers.problem import LeftOut

_FEWEST_STATIONS = 3
# In standard deviations.
_OUTLIER_LIMIT = 2.5
_BLUNDER_LIMIT = 3.5


@dataclass(frozen=True, eq=False)
class Adaptation:
    """`leave_one_out` is from before the outliers got `extra_noise`, which would flatter it.

    `blunders` are the rows of the grossest among them, the worst first.
    """

    leave_one_out: LeftOut
    extra_noise: Array
    local_variance: LocalVariance | None
    blunders: Array


def adapt(mixture: Mixture, stated: CovarianceModel, progress: Progress) -> Adaptation:
    """Whatever the user has fixed is left as it is."""
    problem = mixture.problem
    left_out = mixture.leave_one_out(progress)
    is_value = problem.sites.is_value
    positions = problem.sites.position[is_value]
    z = ((problem.values - left_out.estimate) / np.sqrt(left_out.variance))[is_value]
    extra_noise = np.zeros(len(problem))
    if len(z) < _FEWEST_STATIONS:
        return Adaptation(left_out, extra_noise, None, np.empty(0, int))
    if stated.nugget is None:
        nearby = LocalVariance(positions, z, neighbours=8, prior_weight=2.0).at_stations()
        excess = np.abs(z) / np.sqrt(np.maximum(nearby, 1.0)) / _OUTLIER_LIMIT - 1
        extra_noise[is_value] = np.nan_to_num(left_out.variance[is_value] * np.maximum(excess, 0.0))
    scale_is_free = stated.sill is None and not stated.nugget
    local_variance = LocalVariance(positions, z) if scale_is_free else None
    blunders = np.flatnonzero((extra_noise[is_value] > 0) & (np.abs(z) > _BLUNDER_LIMIT))
    blunders = blunders[np.argsort(-np.abs(z[blunders]))]
    return Adaptation(left_out, extra_noise, local_variance, blunders)
