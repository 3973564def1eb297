"""Finds gross errors by each station's consistency with the others.

It is a forward search. A robust first look sets all doubtful stations aside, so that blunders can
neither support each other nor spoil the covariance. Every station is then predicted from the
trusted ones alone. Those that fit come back; of trusted ones that do not, only the worst in each
neighbourhood leaves, since it may be the cause of its neighbours' misfit.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Array, nearest_others, robust_sd
from ..core.errors import InputError
from ..core.observations import Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Validation
from ..fields.local_variance import LocalVariance
from .collocation import Collocation, formulate
from .solvers.problem import Problem

DEFAULT_LIMIT = 3.2
_FEWEST = 10
_NEIGHBOURS = 8
_DOUBTFUL = 3.0
# Stations near the limit are neither flagged nor trusted, lest they mask others.
_TRUSTED_SHARE = 0.85
_MOST_ROUNDS = 10
# Of very many stations, some near the limit change sides with every new fit.
_SETTLED_SHARE = 0.001
# Fewer are quick all at once, and more go in patches.
_BY_NEIGHBOURS = range(2001, 6000)


@dataclass(frozen=True, eq=False)
class StationCheck:
    """Which stations are gross errors, and every station as predicted from the trusted others."""

    flagged: Array
    validation: Validation


def check_stations(
    observations: Observations,
    method: Collocation | None = None,
    *,
    limit: float = DEFAULT_LIMIT,
    progress: Progress = NO_PROGRESS,
) -> StationCheck:
    """Flag stations more than `limit` standard deviations from what the others say."""
    if not limit >= 1:
        raise InputError(f"Z_LIMIT must be 1 or more, not {limit:g}. Try {DEFAULT_LIMIT:g}.")
    if len(observations) < _FEWEST:
        raise InputError(
            f"{len(observations)} station(s) are too few to check against each other: it takes "
            f"{_FEWEST}. Add stations."
        )
    method = method or Collocation()
    formulation = formulate(method, observations, progress.silent())[0]
    method = replace(method, transform=formulation.transform, adaptive=False)
    if method.neighbours is None and len(observations) in _BY_NEIGHBOURS:
        method = replace(method, neighbours=32)
    if np.ptp(observations.values) == 0:
        progress.warn("All values are equal, so no station can stand out.")
    positions = formulation.problem.sites.position[: len(observations)]
    count = min(_NEIGHBOURS, len(observations) - 1)
    nearest = nearest_others(cKDTree(positions), slice(None), count)[1]
    trusted = _first_look(formulation.problem, nearest)
    # Trimming harder than this would shrink the covariance, and so trim ever more.
    doubt = max(_TRUSTED_SHARE * limit, _DOUBTFUL)
    returned = np.zeros(len(observations), dtype=int)
    for done in range(_MOST_ROUNDS):
        step = progress.part(1 - 0.6**done, 1 - 0.6 ** (done + 1)).quiet()
        validation = _from_trusted(observations, trusted, method, positions, step)
        misfit = np.nan_to_num(np.abs(validation.z), nan=0.0)
        among_trusted = misfit * trusted
        leaving = (among_trusted > doubt) & (among_trusted >= among_trusted[nearest].max(axis=1))
        # A station on the limit could go back and forth for ever.
        returning = ~trusted & (misfit <= doubt) & (returned < 2)
        if np.count_nonzero(leaving | returning) < _SETTLED_SHARE * len(observations):
            break
        returned += returning
        trusted = (trusted & ~leaving) | returning
    return StationCheck(misfit > limit, validation)


def _first_look(problem: Problem, nearest: Array) -> Array:
    """Which stations lie near the median of their neighbours, after a trend of least deviations."""
    design = problem.trend.design(problem.sites)[: len(nearest)]
    values = problem.values[: len(nearest)]
    residuals, roots = values, np.ones(len(values))
    for _ in range(30 if design.shape[1] else 0):
        coefficients = np.linalg.lstsq(design * roots[:, None], values * roots, rcond=None)[0]
        residuals = values - design @ coefficients
        roots = np.maximum(np.abs(residuals), 1e-3 * np.median(np.abs(residuals)) + 1e-100) ** -0.5
    deviation = np.abs(residuals - np.median(residuals[nearest], axis=1))
    # Where most values are equal (no rain), the median deviation is 0 and says nothing.
    scale = robust_sd(deviation) or 1.25 * deviation.mean()
    trusted = deviation <= _DOUBTFUL * scale + 1e-9 * np.abs(values).max()
    try:
        problem.trend.require_determined(problem.sites[np.flatnonzero(trusted)])
    except InputError:
        trusted[:] = True
    return np.asarray(trusted)


def _from_trusted(
    observations: Observations,
    trusted: Array,
    method: Collocation,
    positions: Array,
    progress: Progress,
) -> Validation:
    field = method.fit(observations[trusted], progress=progress.part(0.0, 0.7))
    inside = field.cross_validate(progress=progress.part(0.7, 0.9))
    outside = field.predict(observations.locations[~trusted], progress=progress.part(0.9, 1.0))
    estimate, variance = np.empty((2, len(observations)))
    estimate[trusted], variance[trusted] = inside.estimate, inside.sd**2
    estimate[~trusted], variance[~trusted] = outside.estimate, outside.sd_obs**2
    if observations.sd is not None:
        own = observations.sd[~trusted] ** 2 - np.median(observations.sd[trusted] ** 2)
        variance[~trusted] += np.maximum(own, 0.0)
    # Where the field is rough, good stations scatter more. Where it is calm, none is judged harder.
    roughness = LocalVariance(positions[trusted], inside.z)
    variance[trusted] *= np.maximum(roughness.at_stations(), 1.0)
    variance[~trusted] *= np.maximum(roughness.at(positions[~trusted]), 1.0)
    return Validation(observations.values, estimate, np.sqrt(variance))
