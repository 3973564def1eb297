"""Chooses the smoothing weights of any penalised problem.

"vce" maximises the restricted likelihood. That is the point to which variance component
estimation converges, found here without its slow iteration. "gcv" minimises generalised
cross-validation. "lcurve" takes the corner of log misfit against log roughness.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Callable, Literal, NamedTuple, TypeVar, get_args

import numpy as np
from scipy.interpolate import make_interp_spline

from ..core.arrays import Array
from ..core.errors import require_choice
from ..core.language import tr
from ..core.progress import Progress
from .penalised import TINY, PenalisedProblem, PenalisedSolution

Weighting = Literal["vce", "gcv", "lcurve"]
WEIGHTINGS: tuple[Weighting, ...] = get_args(Weighting)

# Both in the weight's logarithm.
_STEP = 2.0
_TOLERANCE = 0.05
_MOST_TRIALS = 30
_SPLINE_DEGREE = 5
_SPLINE_SAMPLES = 400
# From this many unknowns on, an L-curve is drawn through fewer points.
_LARGE_PROBLEM = 20_000
# How many trials a search takes is not known, so each leaves this share of the progress bar.
_PROGRESS_LEFT = 0.85

Measure = TypeVar("Measure")
Score = Callable[[PenalisedSolution], float]


def generalised_cross_validation(solution: PenalisedSolution) -> float:
    count = solution.problem.stations
    score = count * _misfit(solution) / max(count - solution.field_freedom, 1e-12) ** 2
    return np.inf if np.isnan(score) else score


def _deviance(solution: PenalisedSolution) -> float:
    return solution.deviance


def _misfit(solution: PenalisedSolution) -> float:
    """Between the stations and the field; NaN where that is lost in rounding."""
    least = solution.problem.least_misfit
    return solution.misfit - least if solution.misfit >= (1 + 1e-5) * least else np.nan


def _misfit_and_roughness(solution: PenalisedSolution) -> list[float]:
    return [_misfit(solution), solution.roughness[0]]


class LCurve(NamedTuple):
    """Misfit against roughness, over a range of smoothing weights.

    Attributes
    ----------
    weights : ndarray
        The smoothing weights, rising.
    misfit, roughness : ndarray
        The two sums of squares for each weight; NaN where the equations cannot be solved.
    chosen : int
        The index of the weight in use.
    """

    weights: Array
    misfit: Array
    roughness: Array
    chosen: int


def l_curve(problem: PenalisedProblem, smoothing: Sequence[float], progress: Progress) -> LCurve:
    """For four decades to either side of the first penalty's weight."""
    count = 17 if problem.dissection.size < _LARGE_PROBLEM else 9
    weights = smoothing[0] * np.logspace(-4, 4, count)
    points = np.full((count, 2), np.nan)
    for index, weight in enumerate(weights):
        with suppress(np.linalg.LinAlgError):
            solution = problem.solve([weight, *smoothing[1:]], progress.step(index, count))
            points[index] = _misfit_and_roughness(solution)
    return LCurve(weights, misfit=points[:, 0], roughness=points[:, 1], chosen=count // 2)


def choose_smoothing(
    problem: PenalisedProblem,
    given: Sequence[float | None],
    weighting: str,
    progress: Progress,
    start: Sequence[float] | None = None,
) -> list[float]:
    """Fills in the weights that are None. The L-curve sets the first, and "vce" any others."""
    require_choice("weighting", weighting, WEIGHTINGS)
    starts = start or [penalty.start for penalty in problem.penalties]
    search = _Search(problem, [weight or each for weight, each in zip(given, starts)], progress)
    free = [index for index, weight in enumerate(given) if weight is None]
    score = generalised_cross_validation if weighting == "gcv" else _deviance
    if weighting == "gcv" and given[0] is None:
        search.scan(score)  # It often has several minima.
    by_corner = weighting == "lcurve" and given[0] is None
    if not (by_corner and free == [0]):
        sweeps = 2 if len(free) > 1 else 1
        for _ in range(sweeps):
            for index in free:
                search.descend(index, score)
    if by_corner:
        search.find_corner()
    return [weight or float(found) for weight, found in zip(given, np.exp(search.logarithms))]


class _Search:
    """Improves the weights' `logarithms`, one at a time."""

    def __init__(
        self, problem: PenalisedProblem, start: Sequence[float], progress: Progress
    ) -> None:
        self._problem = problem
        self._progress = progress
        self._trials = 0
        self._bounds = [np.log([each.lowest, each.highest]) for each in problem.penalties]
        self.logarithms = np.log(start)

    def descend(self, index: int, score: Score) -> None:
        """Steps downhill until the lowest point lies between higher ones, then by parabolas."""
        low, high = self._bounds[index]
        scores: dict[float, float] = {}
        point = float(self.logarithms[index])
        for _ in range(_MOST_TRIALS):
            scores[point] = self._try(index, point, score, failed=np.inf)
            tried = sorted(scores)
            best = min(tried, key=scores.__getitem__)
            self.logarithms[index] = best
            place = tried.index(best)
            if place == 0 and best > low:
                point = max(best - _STEP, low)
            elif place == len(tried) - 1 and best < high:
                point = min(best + _STEP, high)
            else:
                around = tried[max(place - 1, 0) : place + 2]
                point = _parabola_minimum(around, [scores[each] for each in around], best)
                # A wide parabola can hit its own middle point by chance.
                nearest = min(abs(each - best) for each in around if each != best)
                if abs(point - best) < _TOLERANCE and nearest > _STEP / 2 and low < best < high:
                    point = best + min(_STEP / 5, (high - best) / 2)
            if min(abs(point - each) for each in tried) < _TOLERANCE:
                return

    def scan(self, score: Score) -> None:
        """Moves the first weight to the best of evenly spaced ones."""
        self.logarithms[0] = min(
            self._evenly_spaced(_STEP), key=lambda point: self._try(0, point, score, failed=np.inf)
        )

    def find_corner(self) -> None:
        """Moves the first weight to where the L-curve bends most."""
        points = self._evenly_spaced(_STEP / 2)
        unsolved = [np.nan, np.nan]
        sums = [self._try(0, point, _misfit_and_roughness, failed=unsolved) for point in points]
        curve = np.log(np.array(sums) + TINY)
        solved = np.isfinite(curve).all(axis=1)
        if solved.sum() <= _SPLINE_DEGREE:
            return
        points = points[solved]
        spline = make_interp_spline(points, curve[solved], k=_SPLINE_DEGREE)
        samples = np.linspace(points[1], points[-2], _SPLINE_SAMPLES)
        dx, dy = spline(samples, 1).T
        ddx, ddy = spline(samples, 2).T
        # Where the curve hardly moves, its curvature is rounding, which the constant damps.
        curvature = (dx * ddy - dy * ddx) / (dx**2 + dy**2 + 1e-4) ** 1.5
        if curvature.max() > 0:
            self.logarithms[0] = samples[np.argmax(curvature)]
        else:
            self._progress.warn_of(
                "poor_fit", tr("The L-curve has no corner, so variance components set `smoothing`.")
            )
            self.descend(0, _deviance)

    def _evenly_spaced(self, step: float) -> Array:
        """Logarithms of the first weight between its bounds, enough of them for the spline."""
        low, high = self._bounds[0]
        return np.linspace(low, high, max(_SPLINE_DEGREE + 1, int((high - low) / step) + 1))

    def _try(
        self,
        index: int,
        point: float,
        measure: Callable[[PenalisedSolution], Measure],
        failed: Measure,
    ) -> Measure:
        logarithms = self.logarithms.copy()
        logarithms[index] = point
        step = self._progress.part(
            1 - _PROGRESS_LEFT**self._trials, 1 - _PROGRESS_LEFT ** (self._trials + 1)
        )
        self._trials += 1
        try:
            return measure(self._problem.solve(np.exp(logarithms).tolist(), step))
        except np.linalg.LinAlgError:
            return failed


def _parabola_minimum(points: list[float], scores: list[float], otherwise: float) -> float:
    if len(points) < 3 or not np.isfinite(scores).all():
        return otherwise
    square, linear, _ = np.polyfit(np.array(points) - points[1], np.array(scores) - scores[1], 2)
    return float(points[1] - linear / (2 * square)) if square > 0 else otherwise
