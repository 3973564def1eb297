"""A weighted average of solvers, whose disagreement adds to the error."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.progress import Progress
from ...covariance.model import Covariance
from .dense import MOST_OBSERVATIONS, DenseSolver
from .finite import FiniteSolver, stays_sparse
from .neighbourhood import MOST_NEIGHBOURS, NeighbourhoodSolver
from .patches import PatchSolver
from .problem import Problem, Solution, Solver, Targets

Members = Sequence[tuple[float, Covariance]]

_ALL_STATIONS_UP_TO = 5000


@dataclass(frozen=True)
class Route:
    """How to solve: from the nearest `neighbours`, in `patches`, or from all stations at once."""

    neighbours: int = 0
    sparse: bool = False
    target_size: float = 0.0
    patches: bool = False
    exact: bool = False

    def solver(self, problem: Problem, covariance: Covariance, progress: Progress) -> Solver:
        if self.neighbours:
            return NeighbourhoodSolver(problem, covariance, self.neighbours)
        if self.patches:
            return PatchSolver(problem, covariance, progress)
        if self.sparse:
            return FiniteSolver(problem, covariance, self.target_size, progress)
        return DenseSolver(problem, covariance, progress, self.exact)

    def __str__(self) -> str:
        if self.neighbours:
            return f"the {self.neighbours} nearest"
        if self.patches:
            return "those around it, in blended patches"
        return "all, by the sparse solver" if self.sparse else "all"

    def reason(self) -> str:
        if self.neighbours:
            return "neighbourhoods, as NEIGHBOURS asks"
        if self.patches:
            return f"patches, because there are more than {_ALL_STATIONS_UP_TO:,} stations"
        if self.sparse:
            return "sparse and exact, because the covariance ends within a short distance"
        if self.exact:
            return "dense and exact, as EXACT asks"
        return "dense, because all stations fit in one matrix"


def choose_route(
    problem: Problem,
    asked: int | None,
    members: Members = (),
    target_size: float = 0.0,
    exact: bool = False,
) -> Route:
    """`asked` is the user's number of neighbours. `target_size` is the diagonal of a block."""
    count, has_slopes = len(problem), problem.sites.direction is not None
    wants_all = not asked or asked >= count
    if wants_all and members and all(stays_sparse(problem, m, target_size) for _, m in members):
        return Route(0, True, target_size)
    if asked is None and count > _ALL_STATIONS_UP_TO and not (has_slopes or exact):
        return Route(patches=True)
    if asked and asked < count:
        if has_slopes:
            raise InputError("Gradients need all stations at once. Leave NEIGHBOURS empty.")
        if asked > MOST_NEIGHBOURS:
            raise InputError(f"NEIGHBOURS is {asked}; at most {MOST_NEIGHBOURS} work. Try 64.")
        return Route(asked)
    if count > MOST_OBSERVATIONS:
        advice = (
            "Thin the stations or gradients."
            if has_slopes
            else "Leave NEIGHBOURS empty, and EXACT off."
        )
        raise InputError(
            f"{count:,} observations are too many to use all at once: the limit is "
            f"{MOST_OBSERVATIONS:,}. {advice}"
        )
    return Route(exact=exact)


class Mixture:
    def __init__(
        self, problem: Problem, members: Members, route: Route, progress: Progress
    ) -> None:
        self.problem, self.members, self.route = problem, members, route
        self._weights = np.array([weight for weight, _ in members])
        self.nugget = float(sum(weight * covariance.nugget for weight, covariance in members))
        self._solvers = [
            route.solver(problem, covariance, progress.step(index, len(members)))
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

    def scaled_coefficients(self) -> Array:
        """As the trend's design takes them."""
        return self._weights @ np.array([solver.coefficients()[0] for solver in self._solvers])

    def _steps(self, progress: Progress) -> list[tuple[Solver, Progress]]:
        count = len(self._solvers)
        return [(solver, progress.step(index, count)) for index, solver in enumerate(self._solvers)]

    def _moments(self, means: Array, variances: Array) -> tuple[Array, Array]:
        mean = self._weights @ means
        return mean, self._weights @ (variances + (means - mean) ** 2)
