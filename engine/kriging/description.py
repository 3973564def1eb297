"""Says how a field was collocated: in words, and as a variogram."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Array, spread_sample
from ..core.language import choice_label, tr
from ..fields.variogram_check import MOST_STATIONS, VariogramCheck
from .adaptation import Adaptation
from .formulation import Formulation
from .solvers.mixture import Members, Mixture
from .solvers.problem import Problem


def described(
    formulation: Formulation, mixture: Mixture, adaptation: Adaptation | None
) -> list[tuple[str, str]]:
    route = mixture.route
    members = mixture.members
    lines = [
        (tr("Distances"), formulation.frame.description),
        (tr("Transform"), choice_label(formulation.transform)),
        (tr("Trend"), _describe_trend(formulation)),
        (tr("Stations behind an estimate"), route.stations_used()),
        (tr("Solver"), route.reason()),
    ]
    label = tr("Covariance, weight {weight:.2f}") if len(members) > 1 else tr("Covariance")
    lines += [(label.format(weight=weight), str(model)) for weight, model in members]
    if adaptation is not None:
        outliers = np.count_nonzero(adaptation.extra_noise)
        lines.append((tr("Outlying stations given less weight"), str(outliers)))
        if adaptation.local_variance is not None:
            lines.append((tr("Errors"), tr("scaled to the leave-one-out residuals nearby")))
    return lines


def _describe_trend(formulation: Formulation) -> str:
    trend = formulation.problem.trend
    if trend.kind == "none":
        items = [tr("known mean {mean:g}").format(mean=formulation.mean)]
    else:
        items = [choice_label(trend.kind)]
    items += map(choice_label, trend.covariate_names)
    if formulation.height_gradient is not None:
        known = tr("a known change of {gradient:g} for each metre of height")
        items.append(known.format(gradient=formulation.height_gradient))
    if trend.kind in ("linear", "quadratic") and not formulation.frame.spherical:
        x, y = trend.centre
        items.append(tr("x and y in metres from {x:.1f}, {y:.1f}").format(x=x, y=y))
    return ", ".join(items)


def residual_variogram(formulation: Formulation, mixture: Mixture) -> VariogramCheck:
    problem = formulation.problem[spread_sample(len(formulation.observations), MOST_STATIONS)]
    residuals = problem.values - problem.trend.design(problem.sites) @ mixture.scaled_coefficients()
    moments = measured_covariance(problem, mixture.members)
    subject = residuals_in_words(formulation)
    return VariogramCheck.of(subject, problem.sites.position, residuals, moments)


def residuals_in_words(formulation: Formulation) -> str:
    if formulation.transform == "none":
        return tr("The variogram of the values less their trend.")
    template = tr("The variogram of the transformed values ({transform}) less their trend.")
    return template.format(transform=choice_label(formulation.transform))


def measured_covariance(problem: Problem, members: Members) -> Array:
    """Among the problem's measurements, with their noise."""
    sites = problem.sites
    parts = (
        weight * (model.between(sites, sites) + np.diag(problem.noise(model)))
        for weight, model in members
    )
    return np.asarray(sum(parts))
