"""One covariance for many times, each with a trend and a variance of its own."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.linalg import block_diag

from ...core.arrays import Array
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...covariance.specification import AUTOMATIC, CovarianceModel
from ..solvers.problem import Problem
from ..solvers.trend import Trend
from .maximum_likelihood import Estimator
from .selection import ModelRequirements, has_free, templates, without_copies

# A time's variance is drawn to the pool's, which counts as so many stations.
POOL_WEIGHT = 6.0
# In deviance a time and parameter. The times share their stations' quirks, so they prove less.
_PRICE = 0.3
_EXACT_UP_TO = 200


def scale_of(z: Array) -> float:
    """A time's variance over the pool's, from its leave-one-out z. Raised, as it is an estimate."""
    return float((z @ z + POOL_WEIGHT) / (len(z) + POOL_WEIGHT - 2))


def pooled_covariance(
    problems: Sequence[Problem],
    model: CovarianceModel,
    demands: ModelRequirements,
    progress: Progress,
) -> Covariance:
    """By restricted likelihood, with the variance of a time of mean variance."""
    problems = [without_copies(problem) for problem in problems]
    residuals = [problem.least_squares()[1] for problem in problems]
    sizes = np.ones(len(problems))
    if model.sill is None and model.nugget is None:
        squares = np.array([each @ each for each in residuals])
        counts = np.array([len(each) - len(each.trend.names) for each in problems])
        usual = squares.sum() / counts.sum()
        sizes = np.sqrt((squares / usual + POOL_WEIGHT) / (counts + POOL_WEIGHT))
    sites = Sites(
        np.concatenate([problem.sites.position for problem in problems]),
        np.concatenate([problem.sites.height for problem in problems]),
        block_diag(*(problem.trend.design(problem.sites) for problem in problems)),
    )
    stacked = Problem(
        sites,
        np.concatenate([each / size for each, size in zip(residuals, sizes)]),
        np.concatenate([each.known_noise / size**2 for each, size in zip(problems, sizes)]),
        Trend("none", sites, [""] * sites.covariates.shape[1]),
    )
    families = templates(stacked[np.arange(min(len(stacked), 399))], model, demands)
    if not has_free(families[0][0]):
        return families[0][0]
    draws = np.split(np.arange(len(stacked)), np.cumsum([len(each) for each in problems])[:-1])
    estimator = Estimator(stacked, progress, _EXACT_UP_TO, draws)
    if model.name == AUTOMATIC:
        estimator.scales = replace(estimator.scales, longest_range=2.0)
    plain = [estimator.fit(family[0], tolerance=1e-2) for family in families]
    base, family = min(zip(plain, families), key=lambda pair: pair[0].deviance)
    fits = [base, *(estimator.fit(variant, base, 1e-2) for variant in family[1:])]
    price = 2 + _PRICE * len(problems)
    return min(fits, key=lambda fit: fit.deviance + price * len(fit.estimates)).covariance
