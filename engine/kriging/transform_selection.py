"""Chooses the transform under which the values are the most likely."""

from __future__ import annotations

import numpy as np

from ..core import transforms
from ..core.arrays import first_of_each, spread_sample
from ..core.language import tr
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..covariance.specification import CovarianceModel
from .estimation.maximum_likelihood import ROUGH_TOLERANCE, Estimator
from .estimation.selection import ModelRequirements, simplest_template, varies
from .formulation import Formulation

# In deviance: a transform must be clearly more likely than none.
_MARGIN = 6.0
_MOST_STATIONS = 400
_FEWEST_DEGREES_OF_FREEDOM = 10


def select_transform(
    observations: Observations,
    model: CovarianceModel,
    trend: str,
    requirements: ModelRequirements,
    progress: Progress,
) -> transforms.Transform:
    """By restricted likelihood, with each transform's Jacobian, on a sample of the stations."""
    if requirements.smooth:  # Gradients allow no transform.
        return "none"
    stations = observations.locations
    distinct = first_of_each(np.column_stack([stations.x, stations.y, observations.values]))
    rows = distinct[spread_sample(len(distinct), _MOST_STATIONS)]
    deviances: dict[transforms.Transform, float] = {}
    for transform in transforms.TRANSFORMS:
        usable = as_candidate(observations, transform)
        if not transforms.allows(transform, usable.values):
            continue
        sample = usable[rows]
        problem = Formulation.of(sample, trend, 0.0, transform).problem
        freedom = len(problem) - len(problem.trend.names)
        if freedom < _FEWEST_DEGREES_OF_FREEDOM or not varies(problem):
            return "none"
        template = simplest_template(problem, model, requirements)
        fit = Estimator(problem, progress).fit(template, tolerance=ROUGH_TOLERANCE)
        jacobian = transforms.log_jacobian(transform, sample.values) * freedom / len(problem)
        margin = 0.0 if transform == "none" else _MARGIN
        deviances[transform] = fit.deviance - 2 * jacobian + margin
    return min(deviances, key=lambda transform: deviances[transform])


def as_candidate(observations: Observations, transform: transforms.Transform) -> Observations:
    """Zeros may be real, and sqrt takes them. So only negative readings let "auto" raise any."""
    if not (observations.values < 0).any():
        return observations
    return within_domain(observations, transform, NO_PROGRESS.quiet())


def within_domain(
    observations: Observations, transform: transforms.Transform, progress: Progress
) -> Observations:
    """With a few stray readings raised, so that they do not rule out the transform."""
    values = transforms.with_strays_raised(transform, observations.values)
    is_raised = values != observations.values
    if not is_raised.any():
        return observations
    message = tr(
        "{count} of {total:,} values, down to {lowest:g}, are too low for `transform`={name}, and "
        "are taken as {floor:.3g}."
    )
    text = message.format(
        count=is_raised.sum(),
        total=len(values),
        lowest=observations.values.min(),
        name=transform,
        floor=values[is_raised][0],
    )
    progress.warn_of("assumed", text)
    raised = observations.copy()
    raised.values = values
    return raised
