"""Says in words how a field was collocated."""

from __future__ import annotations

import numpy as np

from ..core.language import tr
from .adaptation import Adaptation
from .formulation import Formulation
from .solvers.mixture import Mixture


def described(
    formulation: Formulation, mixture: Mixture, adaptation: Adaptation | None
) -> list[tuple[str, str]]:
    route = mixture.route
    members = mixture.members
    lines = [
        (tr("Distances"), formulation.frame.description),
        (tr("Transform"), formulation.transform),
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
        items = [trend.kind]
    items += trend.covariate_names
    if trend.kind in ("linear", "quadratic") and not formulation.frame.spherical:
        x, y = trend.centre
        items.append(tr("x and y in metres from {x:.1f}, {y:.1f}").format(x=x, y=y))
    return ", ".join(items)
