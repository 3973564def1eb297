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

from ..core.arrays import Array, Sparse
from ..core.progress import NO_PROGRESS, Progress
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

    Its smoothing weight is sought from `start`, between `lowest` and `highest`. One that
    `is_noise` ties unknowns of the stations to the field: it may share the field's unknowns,
    and counts as misfit.
    """

    root: Sparse
    first: int
    rank: int
    start: float
    lowest: float
    highest: float
    is_noise: bool = False

    def of(self, unknowns: Array) -> Array:
        return self.root @ unknowns[self.first : self.first + self.root.shape[1]]


class PenalisedProblem:
    """`wanted` pairs the unknowns that any one target will combine.

    Of the design's rows, `count` are independent; by default all. σ² is at least `least_variance`.
    """

    def __init__(
        self,
        design: Design,
        penalties: Sequence[Penalty],
        positions: Array,
        wanted: Sparse,
        progress: Progress,
        count: int | None = None,
        least_variance: float = 0.0,
    ) -> None:
        self.design, self.penalties, self.least_variance = design, penalties, least_variance
        self.ties = [index for index, penalty in enumerate(penalties) if penalty.is_noise]
        self.stations = sum(penalties[index].rank for index in self.ties) or len(design.dense)
        local, size = len(positions), len(positions) + design.dense.shape[1]
        self.freedom = (
            (count or len(design.dense)) - size + sum(penalty.rank for penalty in penalties)
        )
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

    @cached_property
    def least_misfit(self) -> float:
        """What stays however closely the field follows the stations' own unknowns."""
        if not self.ties:
            return 0.0
        scale = 1e-9 / min(self.penalties[index].start for index in self.ties)
        loose = self.solve([penalty.start * scale for penalty in self.penalties], NO_PROGRESS)
        return float(self.weights @ loose.residuals**2)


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
        self.squares = self.misfit + float(np.dot(smoothing, self.roughness))
        self.misfit += sum(smoothing[index] * self.roughness[index] for index in problem.ties)
        self.unit_variance = max(self.squares / problem.freedom, problem.least_variance)
        prior = sum(
            each.rank * np.log(weight) for each, weight in zip(problem.penalties, smoothing)
        )
        # Minus twice the restricted log-likelihood, less its constant.
        variance = self.unit_variance + 1e-300
        self.deviance = float(
            problem.freedom * (np.log(variance) - 1)
            + self.squares / variance
            + factor.log_determinant
            - prior
        )

    def __getstate__(self) -> dict[str, object]:
        """A cluster's workers get it without the line to the user."""
        return {**vars(self), "_progress": NO_PROGRESS}

    def solve(self, right: Array) -> Array:
        """N⁻¹ times `right`. Only until `inverse` is asked for."""
        return self._factor.solve(right)

    @cached_property
    def inverse(self) -> SelectedInverse:
        inverse = self._factor.selected_inverse(self._progress)
        del self._factor  # By far the largest thing here, and of no more use.
        return inverse

    @cached_property
    def leverages(self) -> Array:
        return self.problem.weights * self.inverse.variances(*self.problem.design)

    @property
    def field_freedom(self) -> float:
        """The trace of the hat matrix, less what the stations' own unknowns take."""
        if not self.problem.ties:
            return float(self.leverages.sum())
        total = float(self.problem.design.dense.shape[1])
        for weight, each in zip(self.smoothing, self.problem.penalties):
            if not each.is_noise:
                own = slice(each.first, each.first + each.root.shape[1])
                trace = (each.root.T @ each.root).multiply(self.inverse.local[own, own]).sum()
                total += each.root.shape[1] - weight * trace
        return total

    def variances(self, targets: Design) -> Array:
        return self.unit_variance * np.maximum(self.inverse.variances(*targets), 0.0)

    def misclosures(self) -> tuple[Array, Array]:
        """Each station less the field without it, and the variance of that; NaN if it is alone."""
        problem, local = self.problem, self.problem.dissection.local
        if problem.ties:
            tie, weights = problem.penalties[problem.ties[0]], self.smoothing[problem.ties[0]]
            cofactors = self.inverse.variances(tie.root[:, :local], tie.root[:, local:].toarray())
            residuals, leverages = tie.of(self.unknowns), weights * cofactors
        else:
            residuals, weights, leverages = self.residuals, problem.weights, self.leverages
        redundancy = np.where(leverages < 1 - 1e-9, 1 - leverages, np.nan)
        return residuals / redundancy, self.unit_variance / (weights * redundancy)
