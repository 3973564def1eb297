"""A weighted average of solvers, whose disagreement adds to the error."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..basics.arrays import Array
from ..basics.errors import InputError
from ..basics.progress import Progress
from ..covariance.model import Covariance
from .dense import MOST_OBSERVATIONS, DenseSolver
from .neighbourhood import MOST_NEIGHBOURS, NeighbourhoodSolver
from .problem import Problem, Solution, Solver, Targets

Members = Sequence[tuple[float, Covariance]]

_ALL_STATIONS_UP_TO = 5000
_AUTOMATIC_NEIGHBOURS = 48


def neighbours_to_use(problem: Problem, asked: int | None) -> int:
    """The number of nearest stations behind each estimate; 0 means all."""
    count, has_slopes = len(problem), problem.sites.direction is not None
    if asked is None:
        asked = 0 if count <= _ALL_STATIONS_UP_TO or has_slopes else _AUTOMATIC_NEIGHBOURS
    if 0 < asked < count:
        if has_slopes:
            raise InputError("Gradients need all stations at once. Leave NEIGHBOURS empty.")
        if asked > MOST_NEIGHBOURS:
            raise InputError(f"NEIGHBOURS is {asked}; at most {MOST_NEIGHBOURS} work. Try 64.")
        return asked
    if count > MOST_OBSERVATIONS:
        advice = "Thin the stations or gradients." if has_slopes else "Set NEIGHBOURS to 64."
        raise InputError(
            f"{count:,} observations are too many to use all at once: the limit is "
            f"{MOST_OBSERVATIONS:,}. {advice}"
        )
    return 0


class Mixture:
    def __init__(
        self, problem: Problem, members: Members, neighbours: int, progress: Progress
    ) -> None:
        self.problem, self.members, self.neighbours = problem, members, neighbours
        self._weights = np.array([weight for weight, _ in members])
        self.nugget = float(sum(weight * covariance.nugget for weight, covariance in members))
        self._solvers: list[Solver] = [
            NeighbourhoodSolver(problem, covariance, neighbours)
            if neighbours
            else DenseSolver(problem, covariance, progress.step(index, len(members)))
            for index, (_, covariance) in enumerate(members)
        ]

    def solve(self, targets: Targets, errors: bool, progress: Progress) -> Solution:
        parts = [solver.solve(targets, errors, step) for solver, step in self._steps(progress)]
        means, variances, trends = np.array(parts).swapaxes(0, 1)
        return Solution(*self._moments(means, variances), self._weights @ trends)

    def leave_one_out(self, progress: Progress) -> tuple[Array, Array]:
        parts = [solver.leave_one_out(step) for solver, step in self._steps(progress)]
        return self._moments(*np.array(parts).swapaxes(0, 1))

    def coefficients(self) -> tuple[Array, Array]:
        """The trend's coefficients in natural units, and their variances."""
        units = self.problem.trend.to_natural_units()
        parts = [solver.coefficients() for solver in self._solvers]
        return self._moments(
            np.array([units @ values for values, _ in parts]),
            np.array([np.diag(units @ covariance @ units.T) for _, covariance in parts]),
        )

    def _steps(self, progress: Progress) -> list[tuple[Solver, Progress]]:
        count = len(self._solvers)
        return [(solver, progress.step(index, count)) for index, solver in enumerate(self._solvers)]

    def _moments(self, means: Array, variances: Array) -> tuple[Array, Array]:
        mean = self._weights @ means
        return mean, self._weights @ (variances + (means - mean) ** 2)
