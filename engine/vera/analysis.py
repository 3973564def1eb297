"""Sets up VERA's penalised least squares on a mesh, and solves it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..core.errors import InputError
from ..core.language import tr
from ..core.observations import Observations
from ..core.progress import Progress
from ..linalg.penalised import PenalisedProblem, PenalisedSolution, Penalty
from ..linalg.smoothing import choose_smoothing
from .domain import Domain
from .formulation import Unknowns
from .settings import VeraSettings
from .vera_field import VeraField

# Degrees of freedom: the fewest that give an error, and the fewest that give a reliable one.
_LEAST_FREEDOM = 2
_RELIABLE_FREEDOM = 12
# A given smoothing may lie this many times beyond the range in which one is sought.
_SMOOTHING_LEEWAY = 1e3


def analyse(
    settings: VeraSettings, observations: Observations, domain: Domain, progress: Progress
) -> VeraField:
    """`observations` are those that the domain uses."""
    if np.ptp(observations.values) == 0:
        settings = replace(settings, smoothing=1.0)
        progress.warn_of(
            "constant",
            tr("All values are equal, so the field is that constant, with no error estimate."),
        )
    stations = observations.locations
    unknowns = Unknowns(settings, stations, domain, progress)
    design, _ = unknowns.design(stations, domain.frame.positions(stations))
    problem = PenalisedProblem(
        design, unknowns.penalties, domain.mesh.positions, unknowns.ties.pattern(), progress
    )
    _check_freedom(problem.freedom, len(observations), progress)
    level = float(np.median(observations.values))
    return VeraField(
        observations,
        unknowns,
        _solve(settings, problem, observations, level, progress),
        level=level,
        adaptive=settings.adaptive,
        slope_weight=settings.roughness.slope or 0.0,
    )


def _check_freedom(freedom: int, stations: int, progress: Progress) -> None:
    if freedom < _LEAST_FREEDOM:
        message = tr(
            "{count} stations are too few for the fingerprints and the separate parts of the mesh: "
            "it takes {needed}. Add stations."
        ).format(count=stations, needed=stations + _LEAST_FREEDOM - freedom)
        raise InputError(message, argument="observations")
    if freedom < _RELIABLE_FREEDOM:
        message = tr("The errors rest on only {count} stations, and are uncertain.")
        progress.warn_of("few_stations", message.format(count=stations))


def _solve(
    settings: VeraSettings,
    problem: PenalisedProblem,
    observations: Observations,
    level: float,
    progress: Progress,
) -> PenalisedSolution:
    """With unequal stated errors it takes two passes: the first finds the noise they leave out."""
    # The smoothing of variable weights and of the vertical part is always estimated.
    given: list[float | None] = [None] * len(problem.penalties)
    if settings.smoothing is not None:
        given[0] = _computable(settings.smoothing, problem.penalties[0], progress)
    stated = np.zeros(len(observations)) if observations.sd is None else observations.sd**2
    noise = stated + (stated.mean() or 1.0)
    passes = 2 if np.ptp(stated) else 1
    for done in range(passes):
        step = progress.step(done, passes)
        problem.observe(observations.values - level, np.median(noise) / noise)
        smoothing = choose_smoothing(problem, given, settings.weighting, step.part(0.0, 0.8))
        try:
            solution = problem.solve(smoothing, step.part(0.8, 1.0))
        except np.linalg.LinAlgError as error:
            message = tr(
                "The stations do not determine the field on this mesh. Leave `smoothing` empty, or "
                "give a `slope` above 0."
            )
            raise InputError(message) from error
        noise = stated + max(solution.unit_variance - np.median(stated), 0.01 * stated.mean())
    return solution


def _computable(smoothing: float, penalty: Penalty, progress: Progress) -> float:
    lowest = penalty.lowest / _SMOOTHING_LEEWAY
    highest = penalty.highest * _SMOOTHING_LEEWAY
    nearest = float(np.clip(smoothing, lowest, highest))
    if nearest != smoothing:
        message = tr("`smoothing` is taken as {value:.3g}, the nearest that can be computed.")
        progress.inform(message.format(value=nearest))
    return nearest
