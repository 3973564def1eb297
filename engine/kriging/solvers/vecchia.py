"""A sparse stand-in for the covariance of many stations, by Vecchia's approximation.

In a random order, each station is conditioned on a few near ones before it. That holds much better
for the field than for its noisy measurements, so the noise is added afterwards.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from scipy.spatial import cKDTree

from ...core.arrays import Array, chunks
from ...core.progress import Progress
from ...covariance.metric import Metric
from ...covariance.model import Covariance
from ...linalg.threads import in_order
from .problem import Problem

_NEIGHBOURS = 24
# Neighbours are sought among the stations up to so many times a station's own place in the order.
_GROWTH = 1.25
_STATIONS_AT_ONCE = 256
_MOST_ITERATIONS = 60


class VecchiaCovariance:
    """The stations of `problem` must be in a random order.

    `least_noise` stays with the field, so that repeated places and smooth models can be factored.
    """

    def __init__(
        self, problem: Problem, covariance: Covariance, least_noise: float, progress: Progress
    ) -> None:
        count = len(problem)
        noise = np.maximum(problem.noise(covariance), least_noise)
        self._other_noise = (noise - least_noise)[:, None]
        given = np.column_stack([_earlier_neighbours(problem, covariance), np.arange(count)])

        def factor_rows(rows: slice) -> list[Array]:
            is_used = given[rows] >= 0
            members = given[rows].clip(0)
            sites = problem.sites[members]
            matrices = covariance.between(sites, sites)
            if not is_used.all():
                matrices *= is_used[:, :, None] & is_used[:, None, :]
            variances = np.einsum("ijj->ij", matrices).copy()
            return [
                _last_rows(matrices, variances + each) for each in (least_noise, noise[members])
            ]

        parts = zip(*in_order(factor_rows, chunks(count, _STATIONS_AT_ONCE), progress))
        is_used = given >= 0
        layout = given[is_used].astype(np.int32), np.append(0, is_used.sum(axis=1).cumsum())
        # Each gets its own copy of the layout, which scipy sorts in place.
        of_field, self._of_measurements = (
            sparse.csr_matrix((np.concatenate(rows)[is_used], *layout), (count, count), copy=True)
            for rows in parts
        )
        # It is triangular already, and this is scipy's only fast way to solve with it.
        self._of_field = splu(of_field.T, "NATURAL", diag_pivot_thresh=0.0)

    def solve(self, columns: Array, tolerance: float, progress: Progress) -> Array:
        """By conjugate gradients, to a relative `tolerance`."""
        solution = np.zeros(columns.shape)
        residual = columns.copy()
        direction = self._roughly_solved(residual)
        size = (residual * direction).sum(axis=0)
        enough = tolerance**2 * size
        for _ in range(_MOST_ITERATIONS):
            progress.check()
            if (size <= enough).all():
                break
            image = self._of_field.solve(self._of_field.solve(direction), "T")
            image += self._other_noise * direction
            step = size / ((direction * image).sum(axis=0) + 1e-300)
            solution += step * direction
            residual -= step * image
            improved = self._roughly_solved(residual)
            new_size = (residual * improved).sum(axis=0)
            direction = improved + new_size / (size + 1e-300) * direction
            size = new_size
        return solution

    def _roughly_solved(self, columns: Array) -> Array:
        return np.asarray(self._of_measurements.T @ (self._of_measurements @ columns))


def _last_rows(matrices: Array, diagonals: Array) -> Array:
    """Of each matrix's inverse Cholesky factor, once it has that diagonal."""
    np.einsum("ijj->ij", matrices)[:] = diagonals
    last = np.zeros((*diagonals.shape, 1))
    last[:, -1] = 1.0
    rows = np.linalg.solve(matrices, last)[..., 0]
    return np.asarray(rows / np.sqrt(np.abs(rows[:, -1:])))


def _earlier_neighbours(problem: Problem, covariance: Covariance) -> Array:
    """A row for each station, filled up with -1.

    A component in which height counts far more than in the whole gets a share of its own.
    """
    whole = Metric.among(covariance, problem.sites)
    steepest = max(part.height_scale for part in covariance.components)
    nearest = _nearest_earlier(whole.points(problem.sites), _NEIGHBOURS)
    if steepest <= 2 * whole.height_scale:
        return nearest
    by_height = replace(whole, height_scale=steepest).points(problem.sites)
    more = _nearest_earlier(by_height, _NEIGHBOURS // 2)
    more[(more[:, :, None] == nearest[:, None, :]).any(axis=2)] = -1
    return np.hstack([nearest, more])


def _nearest_earlier(points: Array, count: int) -> Array:
    nearest = np.full((len(points), count), -1)
    start = 0
    while start < len(points):
        end = min(max(int(_GROWTH * start), start + 2 * count), len(points))
        sought = min(end, int(_GROWTH * count) + 8) if start else end
        tree = cKDTree(points[:end], balanced_tree=False)
        found = tree.query(points[start:end], sought)[1].reshape(end - start, sought)
        found[found >= np.arange(start, end)[:, None]] = -1
        earlier_first = np.argsort(found < 0, axis=1, kind="stable")[:, :count]
        nearest[start:end, : earlier_first.shape[1]] = np.take_along_axis(found, earlier_first, 1)
        start = end
    return nearest
