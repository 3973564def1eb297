"""Collocation, or kriging: values = trend + signal + noise (Schuh 2016)."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ..core import transforms
from ..core.arrays import first_of_each, spread_sample
from ..core.errors import InputError, require_choice
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..covariance.model import FREE
from ..covariance.specification import AUTOMATIC, CovarianceModel
from .adaptation import adapt
from .collocated_field import CollocatedField, Support
from .estimation.maximum_likelihood import Estimator
from .estimation.selection import ModelRequirements, select, templates, varies
from .formulation import Formulation, require_plain
from .solvers.mixture import Mixture, choose_route
from .solvers.trend import DEGREES

# In deviance: a transform must be clearly more likely than none.
_TRANSFORM_MARGIN = 6.0


@dataclass(frozen=True)
class Collocation:
    """Simple, ordinary or universal kriging. The stations' elevation and covariates join the trend.

    `trend` is "none" (a known `mean`), "constant", "linear" or "quadratic". `transform` is "none",
    "log", "sqrt" or "auto"; the mean, sill and nugget refer to the transformed values.
    `neighbours` is the number of nearest stations behind each estimate: 0 for all, None to choose.
    With `block_size`, estimates are means over squares of that many metres. `smooth` asks for a
    field that has gradients. `adaptive` lets the automatic model give outliers less weight, and
    scale its errors to the local roughness. `exact` forbids the shortcuts for many stations.
    """

    covariance: CovarianceModel = field(default_factory=CovarianceModel)
    trend: str = "constant"
    mean: float = 0.0
    transform: str = "none"
    neighbours: int | None = None
    block_size: float | None = None
    lower_bound: float | None = None
    upper_bound: float | None = None
    smooth: bool = False
    adaptive: bool = True
    exact: bool = False

    def __post_init__(self) -> None:
        require_choice("trend", self.trend, DEGREES)
        require_choice("TRANSFORM", self.transform, (*transforms.TRANSFORMS, AUTOMATIC))
        if self.neighbours is not None and self.neighbours < 0:
            raise InputError(f"NEIGHBOURS must be 0 (all) or more, not {self.neighbours}.")
        if not math.isfinite(self.mean):
            raise InputError(f"MEAN must be a number, not {self.mean}.")
        support_of(self)
        fixes_units = (self.covariance.sill, self.covariance.nugget, self.trend == "none")
        if self.transform == AUTOMATIC and (any(fixes_units) or "sill" in self.covariance.name):
            raise InputError(
                "A given SILL, NUGGET or MEAN holds for one transform only. Choose the TRANSFORM "
                "that it belongs to, or leave it empty."
            )

    def fit(
        self, observations: Observations, *, progress: Progress = NO_PROGRESS
    ) -> CollocatedField:
        formulation, demands = formulate(self, observations, progress.silent())
        problem = formulation.problem
        if not templates(problem, self.covariance, demands)[0][0].is_finite:
            # Refuses now what it would after the fit.
            choose_route(problem, self.neighbours, exact=self.exact)
        candidates = select(problem, self.covariance, demands, progress.part(0.0, 0.6))
        members = [(each.weight, each.covariance) for each in candidates if each.weight]
        route = choose_route(
            problem, self.neighbours, members, math.sqrt(2) * (self.block_size or 0), self.exact
        )
        if route.patches:
            progress.inform(
                f"{len(problem):,} stations would be slow to use all at once, so each estimate "
                f"uses {route}. Set EXACT or NEIGHBOURS to change that."
            )
        mixture = Mixture(problem, members, route, progress.part(0.6, 0.7))
        adaptation = None
        if self.adaptive and self.covariance.name == AUTOMATIC and len(candidates) > 1:
            adaptation = adapt(mixture, self.covariance, progress.part(0.7, 0.9))
            if adaptation.extra_noise.any():
                del mixture  # Frees its matrices first.
                problem = replace(problem, known_noise=problem.known_noise + adaptation.extra_noise)
                mixture = Mixture(problem, members, route, progress.part(0.9, 1.0))
        return CollocatedField(formulation, mixture, adaptation, support_of(self))


def support_of(settings: Collocation) -> Support:
    return Support(
        settings.block_size or 0.0,
        -math.inf if settings.lower_bound is None else settings.lower_bound,
        math.inf if settings.upper_bound is None else settings.upper_bound,
    )


def formulate(
    settings: Collocation, observations: Observations, progress: Progress
) -> tuple[Formulation, ModelRequirements]:
    """The problem under the transform that is asked for, or the most likely one."""
    gradients = observations.gradients
    slope_nugget = 0.0
    if gradients is not None:
        slope_nugget = FREE if gradients.sd is None else gradients.sd**2
    demands = ModelRequirements(
        has_elevation=observations.locations.elevation is not None,
        smooth=settings.smooth or gradients is not None,
        slope_nugget=slope_nugget,
    )
    transform = settings.transform
    if transform == AUTOMATIC:
        transform = (
            "none" if demands.smooth else _likeliest(settings, observations, demands, progress)
        )
        progress.inform(f"The most likely transform is '{transform}'.")
    if demands.smooth:
        require_plain(observations.locations, transform)
    mean = settings.mean if settings.trend == "none" else 0.0
    return Formulation.of(observations, settings.trend, mean, transform), demands


def _likeliest(
    settings: Collocation,
    observations: Observations,
    demands: ModelRequirements,
    progress: Progress,
) -> str:
    """By restricted likelihood, with each transform's Jacobian, on a sample of the stations."""
    allowed = [
        name for name in transforms.TRANSFORMS if transforms.allows(name, observations.values)
    ]
    rows = np.column_stack(
        [observations.locations.x, observations.locations.y, observations.values]
    )
    distinct = first_of_each(rows)
    sample = observations[distinct[spread_sample(len(distinct), 400)]]
    deviances = {}
    for name in allowed:
        problem = Formulation.of(sample, settings.trend, 0.0, name).problem
        freedom = len(problem) - len(problem.trend.names)
        if freedom < 10 or not varies(problem):
            return "none"
        plain = templates(problem, settings.covariance, demands)[0][0]
        fit = Estimator(problem, progress).fit(plain, tolerance=1e-2)
        jacobian = transforms.log_jacobian(name, sample.values) * freedom / len(problem)
        deviances[name] = fit.deviance - 2 * jacobian + _TRANSFORM_MARGIN * (name != "none")
    return min(deviances, key=lambda name: deviances[name])
