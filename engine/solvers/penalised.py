"""Least squares with roughness penalties, on sparse normal equations.

With the design A, the observations' weights W, and penalties P that have smoothing weights λ,

    N = A'WA + Σ λ P,   x = N⁻¹A'Wz.

Read as a prior, the penalties make σ²N⁻¹ the covariance of x, where σ² is the minimised sum over
the degrees of freedom. With the leverage h = w a'N⁻¹a, a leave-one-out residual is r / (1 - h).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..basics.arrays import Array, Sparse
from ..basics.progress import Progress
from .dissection import Dissection
from .sparse_cholesky import SelectedInverse, SparseCholesky


class Design(NamedTuple):
    """Rows of A: a few entries among the unknowns that have a position, and the dense ones."""

    local: Sparse
    dense: Array

    def times(self, unknowns: Array) -> Array:
        count = self.local.shape[1]
        return self.local @ unknowns[:count] + self.dense @ unknowns[count:]

    def transposed_times(self, values: Array) -> Array:
        return np.concatenate([self.local.T @ values, self.dense.T @ values])


@dataclass(frozen=True, eq=False)
class Penalty:
    """The sum of squares of `root` times the unknowns from `first` on. No two share an unknown.

    Its smoothing weight is sought from `start`, between `lowest` and `highest`.
    """

    root: Sparse
    first: int
    rank: int
    start: float
    lowest: float
    highest: float

    def of(self, unknowns: Array) -> Array:
        return self.root @ unknowns[self.first : self.first + self.root.shape[1]]


class PenalisedProblem:
    """`wanted` pairs the unknowns that any one target will combine."""

    def __init__(
        self,
        design: Design,
        penalties: Sequence[Penalty],
        positions: Array,
        wanted: Sparse,
        progress: Progress,
    ) -> None:
        self.design, self.penalties = design, penalties
        local, size = len(positions), len(positions) + design.dense.shape[1]
        self.freedom = len(design.dense) - size + sum(penalty.rank for penalty in penalties)
        pattern, matrices = wanted.astype(bool) + _touching(design.local), []
        for penalty in penalties:
            progress.check()
            matrices.append(_placed(penalty.root.T @ penalty.root, penalty.first, size))
            pattern = pattern + matrices[-1][:local, :local].astype(bool)
        self.dissection = Dissection(pattern + pattern.T, positions, size - local, progress)
        self._penalty_values = [self.dissection.values(matrix) for matrix in matrices]

    def observe(self, values: Array, weights: Array) -> None:
        self.values, self.weights = values, weights
        whole = sparse.hstack([self.design.local, sparse.csr_matrix(self.design.dense)]).tocsr()
        self._normal_values = self.dissection.values(whole.T @ (sparse.diags(weights) @ whole))

    def solve(self, smoothing: Sequence[float], progress: Progress) -> PenalisedSolution:
        parts = (weight * values for weight, values in zip(smoothing, self._penalty_values))
        factor = SparseCholesky(self.dissection, sum(parts, self._normal_values), progress)
        return PenalisedSolution(self, tuple(smoothing), factor, progress)


def _touching(rows: Sparse) -> Sparse:
    return rows.astype(bool).T @ rows.astype(bool)


def _placed(block: Sparse, first: int, size: int) -> Sparse:
    entries = block.tocoo()
    cells = entries.row + first, entries.col + first
    return sparse.csr_matrix((entries.data, cells), shape=(size, size))


class PenalisedSolution:
    def __init__(
        self,
        problem: PenalisedProblem,
        smoothing: tuple[float, ...],
        factor: SparseCholesky,
        progress: Progress,
    ) -> None:
        self.problem, self.smoothing = problem, smoothing
        self._factor, self._progress = factor, progress.silent()
        design, weights = problem.design, problem.weights
        self.unknowns = np.zeros(problem.dissection.size)
        # The second pass wins back the digits that forming N lost.
        for _ in range(2):
            descent = design.transposed_times(
                weights * (problem.values - design.times(self.unknowns))
            )
            for weight, penalty in zip(smoothing, problem.penalties):
                pull = weight * (penalty.root.T @ penalty.of(self.unknowns))
                descent[penalty.first : penalty.first + len(pull)] -= pull
            self.unknowns += factor.solve(descent)
        self.residuals = problem.values - design.times(self.unknowns)
        self.misfit = float(weights @ self.residuals**2)
        self.roughness = [float(np.sum(each.of(self.unknowns) ** 2)) for each in problem.penalties]
        self.unit_variance = (
            self.misfit + float(np.dot(smoothing, self.roughness))
        ) / problem.freedom
        prior = sum(
            each.rank * np.log(weight) for each, weight in zip(problem.penalties, smoothing)
        )
        # Minus twice the restricted log-likelihood, less its constant.
        self.deviance = float(
            problem.freedom * np.log(self.unit_variance + 1e-300) + factor.log_determinant - prior
        )

    @cached_property
    def inverse(self) -> SelectedInverse:
        inverse = self._factor.selected_inverse(self._progress)
        del self._factor  # By far the largest thing here, and of no more use.
        return inverse

    @cached_property
    def leverages(self) -> Array:
        return self.problem.weights * self.inverse.variances(*self.problem.design)

    def variances(self, targets: Design) -> Array:
        return self.unit_variance * np.maximum(self.inverse.variances(*targets), 0.0)

    def leave_one_out(self) -> tuple[Array, Array]:
        """Each observation from the others, and the variance with noise; NaN if it is alone."""
        redundancy = np.where(self.leverages < 1 - 1e-9, 1 - self.leverages, np.nan)
        variance = self.unit_variance / (self.problem.weights * redundancy)
        return self.problem.values - self.residuals / redundancy, variance
