"""From a stated model to fitted covariances: one for a named model, several for "auto".

The automatic model fits rough and smooth functions, each with and without anisotropy and with and
without height as a distance, and weights them by Akaike's criterion. Real fields are never quite
what a model says, so the weights are flattened, and anisotropy is drawn towards the circle. Both
grow with the residuals' kurtosis, as the likelihood's own scatter does. The constants come from
the development cases in benchmarks/cases.py.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...core.arrays import first_of_each, spread_sample
from ...core.errors import InputError
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...covariance.specification import AUTOMATIC, CovarianceModel, template
from ..solvers.dense import DenseSolver
from ..solvers.problem import Problem
from .maximum_likelihood import Estimator, Fit
from .parameters import FreeParameters, Scales

_FLATTENING = 4.0
_ROUNDNESS = 3.0
# In diameters. Longer ranges fit no better, and inflate the variance away from the stations.
_LONGEST_RANGE = 2.0
_LEAST_WEIGHT = 0.03
_FEWEST_FOR_EXTRAS = 15
_FEWEST_FOR_TWO_SCALES = 400
_EXACT_UP_TO = 300
_TOLERANCE = 1e-2


@dataclass(frozen=True)
class Candidate:
    covariance: Covariance
    akaike: float
    weight: float


@dataclass(frozen=True)
class ModelRequirements:
    """What the data and the caller need of a covariance."""

    has_elevation: bool
    smooth: bool = False
    slope_nugget: float = 0.0


def select(
    problem: Problem, model: CovarianceModel, demands: ModelRequirements, progress: Progress
) -> list[Candidate]:
    """Every model tried, the best first. Those that carry no weight are not to be used."""
    families = templates(problem, model, demands)
    plain = families[0][0]
    problem = without_copies(problem)
    free = has_free(plain)
    if free:
        require_enough(problem, progress)
    if not varies(problem):
        return [Candidate(_degenerate(problem, plain, free, progress), np.nan, 1.0)]
    if model.name != AUTOMATIC or len(problem) < len(problem.trend.names) + 2:
        if not free:
            return [Candidate(plain, np.nan, 1.0)]
        fit = Estimator(problem, progress).fit(plain)
        return [Candidate(fit.covariance, fit.akaike, 1.0)]
    return _average(problem, families, progress)


def templates(
    problem: Problem, model: CovarianceModel, demands: ModelRequirements
) -> list[list[Covariance]]:
    """Families of models to try; in each, the first is the plainest."""
    spherical = problem.sites.position.shape[1] == 3
    variants, expressions = [model], [model.name]
    if model.name == AUTOMATIC:
        expressions = ["matern32", "matern52"] if demands.smooth else ["exponential", "matern32"]
        if len(problem) >= _FEWEST_FOR_EXTRAS:
            if demands.has_elevation and model.height_scale is None:
                variants += [replace(model, estimate_height_scale=True)]
            if not spherical:
                variants += [replace(variant, estimate_anisotropy=True) for variant in variants]
    families = [
        [template(variant, expression) for variant in variants] for expression in expressions
    ]
    two_scales = len(problem) >= _FEWEST_FOR_TWO_SCALES and not demands.smooth
    if model.name == AUTOMATIC and two_scales and model.sill is None and model.range is None:
        families.append([template(variants[-1], "matern32 + exponential")])
    families[0][0].require_valid(spherical, demands.has_elevation)
    if demands.smooth:
        families[0][0].require_smooth()
    # A variant that frees what the user has fixed is the same model again.
    return [
        [
            replace(covariance, slope_nugget=demands.slope_nugget)
            for covariance in {repr(member): member for member in family}.values()
        ]
        for family in families
    ]


def is_complete(model: CovarianceModel) -> bool:
    """Whether nothing of it is left to estimate."""
    return model.name != AUTOMATIC and not has_free(template(model, model.name))


def has_free(covariance: Covariance) -> bool:
    return bool(len(FreeParameters(covariance, Scales(1.0, 1.0, 1.0, 1.0, 1.0))))


def without_copies(problem: Problem) -> Problem:
    """A row that is there twice would tell the likelihood that there is no noise."""
    rows = np.column_stack([problem.sites.position, problem.sites.directions, problem.values])
    return problem[first_of_each(rows)]


def varies(problem: Problem) -> bool:
    """Whether anything is left of the values after the trend."""
    return bool(np.abs(problem.least_squares()[1]).max() > 1e-12 * np.abs(problem.values).max())


def require_enough(problem: Problem, progress: Progress) -> None:
    places = len(np.unique(problem.sites.position, axis=0))
    needed = max(3, len(problem.trend.names) + 2)
    if places < 3 or len(problem) < needed:
        raise InputError(
            f"A covariance cannot be estimated from {places} station(s): it takes at least "
            f"{needed} at different places. Add stations, or give SILL, RANGE and NUGGET."
        )
    if len(problem) < needed + 12:
        progress.warn(
            f"The covariance rests on only {len(problem)} observations, so the errors are "
            "themselves uncertain. Give SILL, RANGE and NUGGET if you know them."
        )


def _degenerate(problem: Problem, plain: Covariance, free: bool, progress: Progress) -> Covariance:
    """For values that the trend alone explains: free variances become all but zero."""
    if len(problem) > 1:
        what = (
            "All values are equal, so the field is that constant"
            if np.ptp(problem.values) == 0
            else "The trend fits the values exactly"
        )
        progress.warn(what + (", and its error cannot be estimated from them." if free else "."))
    tiny = (1e-11 * (float(np.abs(problem.values).max()) or 1e-11)) ** 2
    scales = replace(Scales.of(problem), variance=tiny, slope_variance=tiny)
    parameters = FreeParameters(plain, scales)
    return parameters.model(parameters.start)


def _average(
    problem: Problem, families: list[list[Covariance]], progress: Progress
) -> list[Candidate]:
    estimator = Estimator(problem, progress, _EXACT_UP_TO)
    estimator.scales = replace(estimator.scales, longest_range=_LONGEST_RANGE)
    first = estimator.fit(families[0][0], tolerance=_TOLERANCE)
    scatter = _likelihood_scatter(problem, first.covariance, progress)
    estimator.roundness = _ROUNDNESS * scatter
    fits: list[Fit] = []
    for index, (plain, *variants) in enumerate(families):
        progress.advance(index / len(families))
        base = estimator.fit(plain, tolerance=_TOLERANCE) if index else first
        fits += [base, *(estimator.fit(variant, base, _TOLERANCE) for variant in variants)]
    fits.sort(key=lambda fit: fit.akaike)
    excess = np.array([fit.akaike - fits[0].akaike for fit in fits])
    weights = np.exp(-excess / (2 * _FLATTENING * scatter))
    weights[weights < _LEAST_WEIGHT * weights.sum()] = 0.0
    # Each member costs a whole solution, and with many stations they differ little.
    weights[max(1, 4000 // len(problem)) :] = 0.0
    return [
        Candidate(fit.covariance, fit.akaike, float(weight))
        for fit, weight in zip(fits, weights / weights.sum())
    ]


def _likelihood_scatter(problem: Problem, covariance: Covariance, progress: Progress) -> float:
    """The variance of the squared leave-one-out residuals, over what normal ones would have."""
    sample = problem[spread_sample(len(problem), 1000)]
    quiet = progress.silent()
    estimate, variance = DenseSolver(sample, covariance, quiet).leave_one_out(quiet)
    squares = (sample.values - estimate) ** 2 / variance
    scatter = np.nanvar(squares) / np.nanmean(squares) ** 2 / 2
    return float(scatter) if scatter > 1 else 1.0
