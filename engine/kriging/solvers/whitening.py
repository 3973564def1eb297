"""Factors the observations' covariance."""

from __future__ import annotations

from collections import deque

import numpy as np

from ...core.arrays import Array, chunks
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...covariance.model import Covariance
from ...linalg.cholesky import invert_factor
from ...linalg.threads import in_order
from .problem import JITTER, Problem

# Tried in turn, until the matrix can be factored.
_JITTERS = (JITTER, 1e-8, 1e-6)
_FEWEST_SHARED = 256
_ROWS_AT_ONCE = 128


def whitening_matrix(
    problem: Problem, covariance: Covariance, progress: Progress, roughly: bool = False
) -> Array:
    """The inverse Cholesky factor of the observations' covariance, `roughly` to seven digits."""
    between = covariance.approximately_between if roughly else covariance.between
    size = len(problem)
    matrix = np.zeros((size, size))

    def fill(rows: slice) -> None:
        earlier = slice(0, rows.stop)
        matrix[rows, earlier] = between(problem.sites[rows], problem.sites[earlier])

    for jitter in _JITTERS:
        if size <= _FEWEST_SHARED:
            matrix = between(problem.sites, problem.sites).astype(float, copy=False)
        else:
            deque(in_order(fill, chunks(size, _ROWS_AT_ONCE), progress), 0)
        matrix.flat[:: size + 1] = matrix.diagonal() * (1 + jitter) + problem.noise(covariance)
        try:
            return invert_factor(matrix, progress)
        except np.linalg.LinAlgError:
            continue
    message = tr(
        "The stations' covariance is singular under this model ({model}). "
        "Give a larger `nugget`, or leave it empty."
    )
    raise InputError(message.format(model=covariance))
