"""VERA: field = unexplained part + Σ weight × fingerprint (Schneider 2020).

The unexplained part lives on a mesh, and is as smooth as the stations allow. With lengths in units
of the stations' extent, it and the weights minimise

    Σ misfit² + smoothing × ∫ κ₁(u_x² + u_y²) + κ₂(u_xx² + u_yy²) + 2κ₃ u_xy² dA.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ..core.arrays import Array, spread_sample
from ..core.errors import InputError, require_choice
from ..core.frame import Frame, diameter
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..linalg.penalised import Design, PenalisedProblem, PenalisedSolution
from ..linalg.smoothing import WEIGHTINGS, choose_smoothing
from ..meshes.layout import CONTINENTAL_RADIUS, Layout, build_mesh
from ..meshes.mesh import Mesh
from ..meshes.stencils import differences, taylor_stencils
from ..meshes.ties import Ties
from .fingerprints import Fingerprints
from .roughness import Roughness, parts_that_tilt, roughness_penalty
from .vera_field import VeraField

TIES = ("barycentric", "taylor")
FINGERPRINT_WEIGHTS = ("constant", "variable")
# To keep the sparse solver within a few gigabytes.
MOST_NODES = 300_000
_MOST_BY_DIFFERENCES = 1_200_000
# Slopes last for ever, or die out over a twentieth or an eightieth of the stations' extent.
_SLOPE_WEIGHTS = (0.0, 400.0, 6400.0)


@dataclass(frozen=True)
class Vera:
    """The stations' elevation and covariates are the fingerprints.

    `grid` is "triangular", "rectangular", "stations" or "global", with edges of `spacing` metres.
    It reaches as far beyond the stations as they spread; past that, predictions are NaN.
    A `smoothing` of None is found by `weighting`: "vce", "gcv" or "lcurve". `fingerprint_weights`
    is "constant" or "variable", and `ties` is "barycentric" or "taylor". `adaptive` scales the
    errors to the leave-one-out residuals nearby.
    """

    grid: str = "triangular"
    spacing: float | None = None
    smoothing: float | None = None
    weighting: str = "vce"
    fingerprint_weights: str = "constant"
    ties: str = "barycentric"
    roughness: Roughness = field(default_factory=Roughness)
    adaptive: bool = True

    def __post_init__(self) -> None:
        Layout(self.grid, self.spacing)
        require_choice("WEIGHTING", self.weighting, WEIGHTINGS)
        require_choice("FINGERPRINT_WEIGHTS", self.fingerprint_weights, FINGERPRINT_WEIGHTS)
        require_choice("TIES", self.ties, TIES)
        if self.smoothing is not None and not 0 <= self.smoothing < np.inf:
            raise InputError(f"SMOOTHING must be 0 or more, not {self.smoothing:g}.")

    def fit(self, observations: Observations, *, progress: Progress = NO_PROGRESS) -> VeraField:
        require_stations(observations)
        layout = Layout(self.grid, self.spacing, most_nodes=most_nodes(self))
        frame, mesh = build_mesh(layout, observations.locations, progress.part(0.0, 0.1))
        return analyse(self, observations, frame, mesh, progress.part(0.1, 1.0))


def most_nodes(settings: Vera) -> int:
    by_differences = settings.grid == "rectangular" and settings.ties != "taylor"
    return _MOST_BY_DIFFERENCES if by_differences else MOST_NODES


def require_stations(observations: Observations) -> None:
    if observations.gradients is not None:
        raise InputError("VERA takes no gradients. Use collocation for them.")
    if len(observations) < 3:
        raise InputError(
            f"VERA cannot tell its error from {len(observations)} station(s): it takes 3. Add "
            "stations, or use collocation and give SILL, RANGE and NUGGET."
        )


def analyse(
    settings: Vera, observations: Observations, frame: Frame, mesh: Mesh, progress: Progress
) -> VeraField:
    require_stations(observations)
    if np.ptp(observations.values) == 0:
        settings = replace(settings, smoothing=1.0)
        progress.warn(
            "All values are equal, so the field is that constant, with no error estimate."
        )
    if settings.smoothing is None and settings.roughness.slope is None and not mesh.spherical:
        slope = _best_slope_weight(settings, observations, progress.part(0.0, 0.1).quiet())
        settings = replace(settings, roughness=replace(settings.roughness, slope=slope))
    positions = frame.positions(observations.locations)
    mesh = _with_stations(mesh, positions, progress)
    by_taylor = settings.ties == "taylor"
    stencils = None
    if by_taylor or not mesh.rectangular:
        stencils = taylor_stencils(mesh, settings.roughness.distance_power, progress)
    ties = Ties(mesh, stencils if by_taylor else None)
    local, part = ties.rows(positions)[0], mesh.parts_at(positions)
    tilts_freely = parts_that_tilt(mesh, positions, part, settings.roughness)
    fingerprints = Fingerprints(
        observations.locations, positions, settings.fingerprint_weights == "variable"
    )
    fingerprints.require_distinct(part, tilts_freely)
    derivatives = differences(mesh) if stencils is None or mesh.rectangular else stencils
    penalties = [
        roughness_penalty(mesh, derivatives, settings.roughness, positions, tilts_freely),
        *fingerprints.penalties(len(mesh)),
    ]
    design = Design(local, fingerprints.columns(observations.locations, positions))
    problem = PenalisedProblem(design, penalties, mesh.positions, ties.pattern(), progress)
    if problem.freedom < 2:
        raise InputError(
            f"{len(observations)} stations are too few for the fingerprints and the separate parts "
            f"of the mesh: it takes {len(observations) + 2 - problem.freedom}. Add stations."
        )
    if problem.freedom < 12:
        progress.warn(f"The errors rest on only {len(observations)} stations, and are uncertain.")
    level = float(np.median(observations.values))
    solution = _solve(settings, problem, observations, level, progress.part(0.1, 1.0))
    return VeraField(
        observations,
        frame,
        ties,
        fingerprints,
        solution,
        level,
        settings.adaptive,
        settings.roughness.slope or 0.0,
    )


def _best_slope_weight(settings: Vera, observations: Observations, progress: Progress) -> float:
    """By leave-one-out CRPS on a small mesh of its own, so that SPACING has no say in it."""
    sample = observations[spread_sample(len(observations), 500)]
    if len(sample) < 15:
        return 0.0
    scores = {}
    try:
        frame = Frame.around(sample.locations, CONTINENTAL_RADIUS)
        layout = Layout("rectangular", diameter(frame.positions(sample.locations)) / 50)
        frame, mesh = build_mesh(layout, sample.locations, progress)
        for index, weight in enumerate(_SLOPE_WEIGHTS):
            roughness = replace(settings.roughness, slope=weight * settings.roughness.curvature)
            step = progress.step(index, len(_SLOPE_WEIGHTS))
            trial = analyse(Vera(roughness=roughness, adaptive=False), sample, frame, mesh, step)
            scores[roughness.slope or 0.0] = trial.cross_validate().crps
    except InputError:
        return 0.0  # The analysis itself will say what is wrong, if it is wrong there too.
    return min(scores, key=lambda weight: scores[weight])


def _with_stations(mesh: Mesh, positions: Array, progress: Progress) -> Mesh:
    """Nothing is known of a part of the mesh that has no station."""
    part = mesh.parts_at(positions)
    if part.min() < 0:
        raise InputError(f"{np.sum(part < 0)} station(s) lie off the mesh. Choose another GRID.")
    occupied = np.isin(mesh.parts, part)
    if occupied.all():
        return mesh
    empty = len(np.unique(mesh.parts[~occupied]))
    progress.warn(f"{empty} separate part(s) of the mesh hold no station, and get no values.")
    return Mesh.of_faces(mesh.positions, mesh.faces[occupied[mesh.faces[:, 0]]], mesh.tolerance)


def _solve(
    settings: Vera,
    problem: PenalisedProblem,
    observations: Observations,
    level: float,
    progress: Progress,
) -> PenalisedSolution:
    """With stated errors it takes two passes: the first finds how much noise they leave out."""
    smoothing, limits = settings.smoothing, problem.penalties[0]
    if smoothing is not None and not limits.lowest / 1e3 <= smoothing <= limits.highest * 1e3:
        smoothing = float(np.clip(smoothing, limits.lowest / 1e3, limits.highest * 1e3))
        progress.inform(f"SMOOTHING is taken as {smoothing:.3g}, the nearest that can be computed.")
    given = [smoothing, *[None] * (len(problem.penalties) - 1)]
    stated = np.zeros(len(observations)) if observations.sd is None else observations.sd**2
    noise, passes = stated + (stated.mean() or 1.0), 2 if np.ptp(stated) else 1
    for done in range(passes):
        step = progress.step(done, passes)
        problem.observe(observations.values - level, np.median(noise) / noise)
        weights = choose_smoothing(problem, given, settings.weighting, step.part(0.0, 0.8))
        try:
            solution = problem.solve(weights, step.part(0.8, 1.0))
        except np.linalg.LinAlgError as error:
            raise InputError(
                "The stations do not determine the field on this mesh. Leave SMOOTHING empty, or "
                "give a SLOPE_WEIGHT above 0."
            ) from error
        noise = stated + max(solution.unit_variance - np.median(stated), 0.01 * stated.mean())
    return solution
