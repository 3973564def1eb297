"""Values that fit neither their benchmark's other epochs nor the ground around it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import sparse, stats
from scipy.spatial import cKDTree

from ...core.arrays import Array, nearest_others
from ...linalg.penalised import PenalisedSolution
from ...linalg.products import product
from ...linalg.snooping import suspects
from .adjustment import SurfaceAdjustment

_FALSE_ALARM = 0.01
_LEAST_LIMIT = 4.0
_MOST_AT_ONCE = 100


class Blunder(NamedTuple):
    """`excess` is by how much the value is too high, and `z` that in standard deviations."""

    row: int
    excess: float
    z: float


def find_blunders(adjustment: SurfaceAdjustment, solution: PenalisedSolution) -> list[Blunder]:
    """Only where a benchmark has epochs to spare: one that moves unlike the rest may be right."""
    histories, problem = adjustment.histories, adjustment.problem
    columns = adjustment.noise.root[:, : len(histories.values)].tocsc()
    weighted = (sparse.diags(problem.weights) @ columns).tocsc()
    scores = weighted.T @ solution.residuals
    spare = 1 - histories.own.leverages
    testable = spare > 0.02
    sigma = np.sqrt(solution.unit_variance)
    if not testable.any() or sigma <= 1e-9 * np.abs(problem.values).max():
        return []
    # The benchmark's own leverage is an upper bound, so this misses no blunder.
    sizes = np.asarray(columns.multiply(weighted).sum(axis=0)).ravel()
    rough = np.where(testable, scores, 0.0) / np.sqrt(np.maximum(sizes * spare, 1e-300)) / sigma
    unrest = _unrest(adjustment.positions, histories.station, rough, testable)
    rough = np.abs(rough) / unrest
    rows = np.argsort(-rough)[:_MOST_AT_ONCE]
    rows = rows[rough[rows] > 0.6 * _LEAST_LIMIT]
    if not len(rows):
        return []
    pulls = np.zeros((problem.dissection.size, len(rows)))
    pulls[: problem.dissection.local] = (problem.design.local.T @ weighted[:, rows]).toarray()
    among = (columns[:, rows].T @ weighted[:, rows]).toarray() - product(
        pulls.T, solution.solve(pulls)
    )
    found: list[Blunder] = []
    squares, freedom = solution.squares, problem.freedom
    scale, taken = 1 / unrest[rows], set()
    among *= np.outer(scale, scale)
    floor = 1e-4 * sizes[rows] * scale**2
    for suspect in suspects(scores[rows] * scale**2, np.diag(among), lambda k: among[k], floor):
        row, test = int(rows[suspect.place]), suspect.tests[suspect.place]
        squares, freedom = squares - (test * unrest[row]) ** 2, freedom - 1
        if freedom < 3 or histories.station[row] in taken:
            break
        z = test / np.sqrt(max(squares / freedom, adjustment.noise.least, (1e-6 * sigma) ** 2))
        if abs(z) < max(_LEAST_LIMIT, stats.t.isf(_FALSE_ALARM / 2 / testable.sum(), freedom)):
            break
        found.append(Blunder(row, float(test / np.sqrt(suspect.variances[suspect.place])), z))
        taken.add(histories.station[row])
    return found


def _unrest(positions: Array, station: Array, z: Array, testable: Array) -> Array:
    """How much worse than usual each value's neighbours fit. There the model is at fault."""
    counts = np.bincount(station, testable)
    known = counts > 0
    if known.sum() < 4:
        return np.ones(len(z))
    misfit = np.sqrt(np.bincount(station, z**2)[known] / counts[known])
    nearest = nearest_others(cKDTree(positions[known]), slice(None), min(6, known.sum() - 1))[1]
    unrest = np.ones(len(positions))
    unrest[known] = np.maximum(np.median(misfit[nearest], axis=1), 1.0)
    return unrest[station]
