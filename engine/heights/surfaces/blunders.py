"""Values that fit neither their benchmark's other epochs nor the ground around it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.spatial import cKDTree

from ...core.arrays import Array, Sparse, nearest_others
from ...core.distributions import t_exceeded_with
from ...linalg.penalised import TINY, PenalisedSolution
from ...linalg.products import product
from ...linalg.snooping import suspects
from .adjustment import SurfaceAdjustment

# The chance that a table without blunders has any value flagged.
_FALSE_ALARM = 0.01
# In standard deviations.
_LEAST_CRITICAL_VALUE = 4.0
_LEAST_REDUNDANCY = 0.02
_MOST_AT_ONCE = 100
_NEIGHBOURS = 6


class Blunder(NamedTuple):
    """A value that disagrees with its benchmark's other epochs.

    Attributes
    ----------
    row : int
        Its index in the series. One past the series' end is a zero that `zero_time` has added.
    excess : float
        By how much it is too high, in its own unit.
    z : float
        The same in standard deviations.
    """

    row: int
    excess: float
    z: float


def find_blunders(adjustment: SurfaceAdjustment, solution: PenalisedSolution) -> list[Blunder]:
    """By data snooping, the worst first, and at most one a benchmark.

    Only where a benchmark has epochs to spare: one that moves unlike the rest may be right.
    """
    histories = adjustment.histories
    problem = adjustment.problem
    redundancies = 1 - histories.separate.leverages
    testable = redundancies > _LEAST_REDUNDANCY
    sigma0 = np.sqrt(solution.unit_variance)
    if not testable.any() or sigma0 <= 1e-9 * np.abs(problem.values).max():
        return []

    # How a blunder in each value would enter the independent combinations.
    columns = adjustment.errors.root[:, : len(histories.values)].tocsc()
    weighted = (sparse.diags(problem.weights) @ columns).tocsc()
    scores = weighted.T @ solution.residuals
    own_weights = np.asarray(columns.multiply(weighted).sum(axis=0)).ravel()
    # A quick screening. The benchmark's own leverage is an upper bound, so it misses no blunder.
    least_sd = np.sqrt(np.maximum(own_weights * redundancies, TINY))
    screening_z = np.where(testable, scores, 0.0) / least_sd / sigma0
    misfit_scale = local_misfit_scale(
        adjustment.positions, histories.station, screening_z, testable
    )
    screening_z = np.abs(screening_z) / misfit_scale
    rows = np.argsort(-screening_z)[:_MOST_AT_ONCE]
    rows = rows[screening_z[rows] > 0.6 * _LEAST_CRITICAL_VALUE]
    if not len(rows):
        return []

    damping = 1 / misfit_scale[rows]
    covariances = _score_covariances(solution, columns[:, rows], weighted[:, rows])
    covariances *= np.outer(damping, damping)
    floor = 1e-4 * own_weights[rows] * damping**2
    least_variance = max(adjustment.errors.least_variance, (1e-6 * sigma0) ** 2)
    squares = solution.squares
    freedom = problem.freedom
    found: list[Blunder] = []
    for suspect in suspects(
        scores[rows] * damping**2, np.diag(covariances), lambda index: covariances[index], floor
    ):
        row = int(rows[suspect.place])
        test = suspect.tests[suspect.place]
        squares -= (test * misfit_scale[row]) ** 2
        freedom -= 1
        if freedom < 3 or any(histories.station[row] == histories.station[b.row] for b in found):
            break
        z = float(test / np.sqrt(max(squares / freedom, least_variance)))
        if abs(z) < critical_z(int(testable.sum()), freedom):
            break
        found.append(Blunder(row, float(test / np.sqrt(suspect.variances[suspect.place])), z))
    return found


def critical_z(tested: int, freedom: float) -> float:
    chance = _FALSE_ALARM / 2 / max(tested, 1)
    return float(max(_LEAST_CRITICAL_VALUE, t_exceeded_with(chance, max(freedom, 1))))


def local_misfit_scale(positions: Array, station: Array, z: Array, testable: Array) -> Array:
    """How much worse than usual each value's neighbours fit, from 1 up.

    Where they all fit badly, the fault lies with the model and not with the values.
    """
    counts = np.bincount(station, testable)
    known = counts > 0
    if known.sum() < 4:
        return np.ones(len(z))
    misfit = np.sqrt(np.bincount(station, z**2)[known] / counts[known])
    neighbours = min(_NEIGHBOURS, known.sum() - 1)
    _, nearest = nearest_others(cKDTree(positions[known]), slice(None), neighbours)
    scale = np.ones(len(positions))
    scale[known] = np.maximum(np.median(misfit[nearest], axis=1), 1.0)
    return scale[station]


def _score_covariances(solution: PenalisedSolution, columns: Sparse, weighted: Sparse) -> Array:
    """C'WC - C'WA N⁻¹ A'WC, for the columns C and the weighted columns WC."""
    problem = solution.problem
    right_sides = np.zeros((problem.dissection.size, columns.shape[1]))
    right_sides[: problem.dissection.local] = (problem.design.local.T @ weighted).toarray()
    return (columns.T @ weighted).toarray() - product(right_sides.T, solution.solve(right_sides))
