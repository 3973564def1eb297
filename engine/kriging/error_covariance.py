"""The covariance between the errors of predictions (Schuh 2016, equations 47 and 105)."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from .solvers.mixture import Mixture
from .solvers.problem import Targets

MOST_PLACES = 3000


def error_correlations(mixture: Mixture, targets: Targets, progress: Progress) -> Array:
    """The models' spread counts too. A place without any error is correlated with none."""
    if len(targets[0]) > MOST_PLACES:
        message = tr("The errors' covariance takes up to {most:,} points, and there are {count:,}.")
        raise InputError(message.format(most=MOST_PLACES, count=len(targets[0])))
    weights = np.array([weight for weight, _ in mixture.members])
    covariance = np.zeros((len(targets[0]),) * 2)
    means = []
    for weight, solver in zip(weights, mixture.dense_solvers(progress)):
        covariance += weight * solver.error_covariance(targets, targets)
        means.append(solver.solve(targets, False, progress.silent()).mean)
    spread = np.array(means) - weights @ np.array(means)
    covariance += spread.T * weights @ spread
    sd = np.sqrt(np.maximum(np.diag(covariance), 1e-300))
    correlations = np.clip(covariance / sd / sd[:, None], -1.0, 1.0)
    np.fill_diagonal(correlations, 1.0)
    return np.asarray(correlations)
