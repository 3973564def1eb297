"""Chooses the smoothing weights of any penalised problem.

"vce" maximises the restricted likelihood. That is the point at which variance component
estimation comes to rest, found here without its slow iteration. "gcv" minimises generalised
cross-validation. "lcurve" takes the corner of log misfit against log roughness.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Callable, NamedTuple, TypeVar

import numpy as np
from scipy.interpolate import make_interp_spline

from ..core.arrays import Array
from ..core.errors import require_choice
from ..core.progress import Progress
from .penalised import PenalisedProblem, PenalisedSolution

WEIGHTINGS = ("vce", "gcv", "lcurve")
# In the weight's logarithm.
_STEP = 2.0
_CLOSE_ENOUGH = 0.05

T = TypeVar("T")
Score = Callable[[PenalisedSolution], float]


def generalised_cross_validation(solution: PenalisedSolution) -> float:
    count = solution.problem.stations
    score = count * _misfit(solution) / max(count - solution.field_freedom, 1e-12) ** 2
    return np.inf if np.isnan(score) else score


def _misfit(solution: PenalisedSolution) -> float:
    """Between the stations and the field; NaN where that is lost in rounding."""
    least = solution.problem.least_misfit
    return solution.misfit - least if solution.misfit >= (1 + 1e-5) * least else np.nan


class LCurve(NamedTuple):
    """For each of the first penalty's `weights`; `chosen` is the place of the one in use."""

    weights: Array
    misfit: Array
    roughness: Array
    chosen: int


def l_curve(problem: PenalisedProblem, smoothing: Sequence[float], progress: Progress) -> LCurve:
    """Four decades to either side; NaN where the equations cannot be solved."""
    count = 17 if problem.dissection.size < 20_000 else 9
    weights = smoothing[0] * np.logspace(-4, 4, count)
    points = np.full((count, 2), np.nan)
    for index, weight in enumerate(weights):
        with suppress(np.linalg.LinAlgError):
            solution = problem.solve([weight, *smoothing[1:]], progress.step(index, count))
            points[index] = _misfit(solution), solution.roughness[0]
    return LCurve(weights, points[:, 0], points[:, 1], count // 2)


def choose_smoothing(
    problem: PenalisedProblem,
    given: Sequence[float | None],
    weighting: str,
    progress: Progress,
    start: Sequence[float] | None = None,
) -> list[float]:
    """Fills in the weights that are None. The L-curve sets the first, and "vce" any others."""
    require_choice("WEIGHTING", weighting, WEIGHTINGS)
    starts = start or [penalty.start for penalty in problem.penalties]
    search = _Search(problem, [weight or each for weight, each in zip(given, starts)], progress)
    free = [index for index, weight in enumerate(given) if weight is None]
    by_corner = weighting == "lcurve" and given[0] is None
    score: Score = generalised_cross_validation if weighting == "gcv" else lambda s: s.deviance
    if len(free) > by_corner:
        if weighting == "gcv" and given[0] is None:
            search.scan(score)  # It often has several minima.
        for index in free * (2 if len(free) > 1 else 1):
            search.descend(index, score)
    if by_corner:
        search.find_corner()
    return [weight or float(found) for weight, found in zip(given, np.exp(search.logarithms))]


class _Search:
    def __init__(
        self, problem: PenalisedProblem, start: Sequence[float], progress: Progress
    ) -> None:
        self._problem, self._progress, self._trials = problem, progress, 0
        self._bounds = [np.log([each.lowest, each.highest]) for each in problem.penalties]
        self.logarithms = np.log(start)

    def descend(self, index: int, score: Score) -> None:
        """Steps downhill until the lowest point lies between higher ones, then by parabolas."""
        low, high = self._bounds[index]
        found: dict[float, float] = {}
        point = float(self.logarithms[index])
        for _ in range(30):
            found[point] = self._try(index, point, score, np.inf)
            points = sorted(found)
            place = min(range(len(points)), key=lambda each: found[points[each]])
            best = self.logarithms[index] = points[place]
            if place == 0 and best > low:
                point = max(best - _STEP, low)
            elif place == len(points) - 1 and best < high:
                point = min(best + _STEP, high)
            else:
                around = points[max(place - 1, 0) : place + 2]
                point = _vertex(around, [found[each] for each in around], best)
                # A wide parabola can hit its own middle point by chance.
                nearest = min(abs(each - best) for each in around if each != best)
                if abs(point - best) < _CLOSE_ENOUGH and nearest > _STEP / 2 and low < best < high:
                    point = best + min(_STEP / 5, (high - best) / 2)
            if min(abs(point - each) for each in points) < _CLOSE_ENOUGH:
                return

    def scan(self, score: Score) -> None:
        self.logarithms[0] = min(self._ladder(), key=lambda each: self._try(0, each, score, np.inf))

    def find_corner(self) -> None:
        def both(solution: PenalisedSolution) -> list[float]:
            return [_misfit(solution), solution.roughness[0]]

        ladder = np.array(self._ladder(_STEP / 2))
        curve = np.log(
            np.array([self._try(0, each, both, [np.nan] * 2) for each in ladder]) + 1e-300
        )
        known = np.isfinite(curve).all(axis=1)
        if known.sum() < 6:
            return
        spline, fine = (
            make_interp_spline(ladder[known], curve[known], k=5),
            np.linspace(*ladder[known][[1, -2]], 400),
        )
        (dx, dy), (ddx, ddy) = spline(fine, 1).T, spline(fine, 2).T
        # Where the curve hardly moves, its curvature is rounding.
        curvature = (dx * ddy - dy * ddx) / (dx**2 + dy**2 + 1e-4) ** 1.5
        if curvature.max() > 0:
            self.logarithms[0] = fine[np.argmax(curvature)]
        else:
            self._progress.warn("The L-curve has no corner, so variance components set SMOOTHING.")
            self.descend(0, lambda solution: solution.deviance)

    def _ladder(self, step: float = _STEP) -> list[float]:
        low, high = self._bounds[0]
        return list(np.linspace(low, high, max(6, int((high - low) / step) + 1)))

    def _try(
        self, index: int, point: float, measure: Callable[[PenalisedSolution], T], failed: T
    ) -> T:
        logarithms = self.logarithms.copy()
        logarithms[index] = point
        # How many trials it will take is not known.
        step = self._progress.part(1 - 0.85**self._trials, 1 - 0.85 ** (self._trials + 1))
        self._trials += 1
        try:
            return measure(self._problem.solve(np.exp(logarithms).tolist(), step))
        except np.linalg.LinAlgError:
            return failed


def _vertex(points: list[float], scores: list[float], otherwise: float) -> float:
    if len(points) < 3 or not np.isfinite(scores).all():
        return otherwise
    square, linear, _ = np.polyfit(np.array(points) - points[1], np.array(scores) - scores[1], 2)
    return float(points[1] - linear / (2 * square)) if square > 0 else otherwise
