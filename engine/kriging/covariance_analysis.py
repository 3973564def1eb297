"""Shows how values vary with distance, and fits one covariance model to that."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..core.errors import InputError, require_choice
from ..core.frame import diameter
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..covariance.model import Covariance
from ..covariance.specification import AUTOMATIC, CovarianceModel, fixed_at
from .collocation import Collocation, formulate
from .estimation.least_squares import fit_classes
from .estimation.parameters import Scales
from .estimation.selection import ModelRequirements, select, templates, varies
from .estimation.variogram import Lags, Variogram, empirical_variogram
from .solvers.problem import Problem

FITS = ("likelihood", "wls_variogram", "wls_covariance")
_BY_LEAST_SQUARES = ("exponential", "spherical", "matern32", "gaussian")


@dataclass(frozen=True, eq=False)
class CovarianceAnalysis:
    """`settings` is the collocation with every parameter fixed at its fitted value.

    `tried` holds each model with its Akaike criterion or relative misfit, the best first.
    """

    settings: Collocation
    covariance: Covariance
    variogram: Variogram
    sectors: Variogram | None
    known_noise: float
    covariates: tuple[str, ...]
    tried: list[tuple[Covariance, float]]

    @property
    def noise_variance(self) -> float:
        return self.covariance.nugget + self.known_noise

    @property
    def noise_ratio(self) -> float:
        """The observation error's variance as a share of the whole (Flemming 2003, 1.26)."""
        return self.noise_variance / (self.noise_variance + self.covariance.sill)


def analyse_covariance(
    observations: Observations,
    settings: Collocation,
    lags: Lags,
    fit: str = "likelihood",
    progress: Progress = NO_PROGRESS,
) -> CovarianceAnalysis:
    """The classes hold the residuals from the trend that ordinary least squares finds."""
    require_choice("FIT", fit, FITS)
    formulation, demands = formulate(settings, observations, progress.silent())
    problem = formulation.problem
    positions, residuals = problem.sites.position, problem.least_squares()[1]
    variogram = empirical_variogram(
        positions, residuals, replace(lags, directions=1), progress.part(0.0, 0.1)
    )
    sectors = None
    if lags.directions > 1:
        sectors = empirical_variogram(positions, residuals, lags, progress.part(0.1, 0.2))
    known_noise = float(problem.known_noise.mean())
    fitting = progress.part(0.2, 1.0)
    if fit == "likelihood" or not varies(problem):
        candidates = select(problem, settings.covariance, demands, fitting)
        tried = [(candidate.covariance, candidate.akaike) for candidate in candidates]
    else:
        tried = [
            fit_classes(
                template,
                _classes_for(template, variogram, sectors),
                Scales.of(problem),
                known_noise,
                fit == "wls_covariance",
                fitting,
            )
            for template in _templates(problem, settings.covariance, demands)
        ]
        tried.sort(key=lambda pair: pair[1])
    best = tried[0][0]
    if best.at_lag(np.array([diameter(positions) / 2]))[0] > best.sill / 2:
        progress.warn(
            "The fitted variogram still rises across the whole area. That does no harm to a map, "
            "but the stations tell only its slope, not the sill, the range or the noise ratio. "
            "For those, try a TREND, a covariate, or FIT=wls_variogram."
        )
    settings = replace(settings, covariance=fixed_at(best), transform=formulation.transform)
    covariates = tuple(problem.trend.covariate_names)
    return CovarianceAnalysis(settings, best, variogram, sectors, known_noise, covariates, tried)


def _templates(
    problem: Problem, model: CovarianceModel, demands: ModelRequirements
) -> list[Covariance]:
    names = _BY_LEAST_SQUARES if model.name == AUTOMATIC else (model.name,)
    return [templates(problem, replace(model, name=name), demands)[0][0] for name in names]


def _classes_for(
    template: Covariance, variogram: Variogram, sectors: Variogram | None
) -> Variogram:
    if any(component.height_scale for component in template.components):
        raise InputError(
            "Distance classes say nothing about height as a distance. Choose FIT=likelihood."
        )
    if all(component.ratio == 1 for component in template.components):
        return variogram
    if sectors is None or len(set(sectors.azimuth)) < 3:
        raise InputError(
            "Fitting anisotropy to distance classes takes pairs in three or more directions. "
            "Set DIRECTIONS to 4, or choose FIT=likelihood."
        )
    return sectors
