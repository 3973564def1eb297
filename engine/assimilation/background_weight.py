"""How far a background deserves to be used, by what it adds to the stations' own pattern."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, Union

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Array, nearest_others, spread_sample
from ..core.errors import InputError
from ..core.frame import Frame
from ..core.language import tr
from ..core.observations import Observations
from ..core.progress import Progress
from ..core.series import Panel
from ..core.transforms import Transform
from ..covariance.specification import CovarianceModel
from ..kriging.estimation.pooling import pooled_covariance
from ..kriging.estimation.selection import ModelRequirements, varies
from ..kriging.formulation import Formulation
from ..kriging.solvers.dense import DenseSolver
from ..kriging.solvers.problem import Problem
from .increments import background_of, increments_of

BackgroundWeight = Union[float, Literal["auto"], None]

_FEWEST_STATIONS = 12
_MOST_STATIONS = 400
_MOST_ROWS = 1500
_MOST_STEPS = 40
# Beforehand the weight is 1, with this error.
_WEIGHT_SD = 0.5
_LARGEST_WEIGHT = 1.5
# A background is poor if it raises the RMSE by this share, and by so many errors of that.
_LEAST_HARM = 0.03
_LEAST_SIGNIFICANCE = 2.0


def weigh_background(
    panel: Panel, transform: Transform, stated: BackgroundWeight, progress: Progress
) -> float:
    """Without a `stated` weight it is 1, unless that is worse than no background."""
    given = 1.0 if stated is None or stated == "auto" else float(stated)
    background = panel.series.observations.locations.background
    if background is None or not given or not np.ptp(background):
        return given
    evidence = _Evidence(panel, transform, progress)
    if not evidence.problems:
        return given
    if stated == "auto":
        weight = evidence.likeliest_weight()
        progress.inform(tr("The background gets the weight {weight:.2f}.").format(weight=weight))
        return weight
    scores = evidence.scores_if_poor(given)
    if scores is None:
        return given
    if stated is None:
        weight = evidence.likeliest_weight()
        message = tr(
            "The stations alone validate better than with the background: RMSE {alone:.3g} against "
            "{aided:.3g}. So it gets the weight {weight:.2f}. Check its times and place, or set "
            "`background_weight`."
        )
    else:
        weight = given
        message = tr(
            "The stations alone validate better than with the background: RMSE {alone:.3g} against "
            "{aided:.3g}. Set `background_weight`=auto, in place of {weight:g}."
        )
    progress.warn_of(
        "background_poor", message.format(alone=scores[0], aided=scores[1], weight=weight)
    )
    return weight


class _Evidence:
    """A sample of the times: `problems` have the transformed values, less no background."""

    def __init__(self, panel: Panel, transform: Transform, progress: Progress) -> None:
        self._progress = progress.silent().quiet()
        self.problems: list[Problem] = []
        self._backgrounds: list[Array] = []
        observations = panel.series.observations
        frame = Frame.around(panel.locations)
        steps = [
            rows[spread_sample(len(rows), _MOST_STATIONS)]
            for rows in panel.rows_by_step()
            if len(rows) >= _FEWEST_STATIONS and np.ptp(observations.values[rows])
        ]
        count = int(np.clip(_MOST_ROWS // max(map(len, steps), default=1), 3, _MOST_STEPS))
        for index in spread_sample(len(steps), count):
            sample = increments_of(observations[steps[index]], transform)
            background = background_of(sample.locations, transform)
            whole = Observations(sample.locations, sample.values + background, sd=sample.sd)
            try:
                problem = Formulation.of(whole, "constant", 0.0, "none").problem
            except InputError:
                continue
            sites = replace(problem.sites, position=frame.positions(sample.locations))
            if varies(problem) and varies(replace(problem, values=sample.values)):
                self.problems.append(replace(problem, sites=sites))
                self._backgrounds.append(background)

    def scores_if_poor(self, weight: float) -> tuple[float, float] | None:
        """The leave-one-out RMSE without and with it."""
        if self._between_neighbours(weight) < 0.95 * self._between_neighbours(0.0):
            return None
        alone, aided = (
            np.concatenate([self._residuals(solver)[0] for solver in self._solvers(each)]) ** 2
            for each in (0.0, weight)
        )
        # Squares would leave the test to a few storms.
        harm = np.sqrt(aided) - np.sqrt(alone)
        is_sure = harm.mean() > _LEAST_SIGNIFICANCE * harm.std() / np.sqrt(len(harm))
        if not is_sure or aided.mean() < (1 + _LEAST_HARM) ** 2 * alone.mean():
            return None
        return float(np.sqrt(alone.mean())), float(np.sqrt(aided.mean()))

    def likeliest_weight(self) -> float:
        """By generalised least squares, with the covariance fitted again in between."""
        weight = 0.5
        for _ in range(2):
            normal = _WEIGHT_SD**-2
            right = normal * (1 - weight)
            solvers = self._solvers(weight)
            variance = np.mean(
                np.concatenate([np.prod(self._residuals(each), axis=0) for each in solvers])
            )
            for solver, background in zip(solvers, self._backgrounds):
                own = replace(solver.problem, values=background)
                weighted = self._residuals(DenseSolver(own, solver.covariance, self._progress))[1]
                normal += weighted @ background / variance
                right += weighted @ solver.problem.values / variance
            weight = float(np.clip(weight + right / normal, 0.0, _LARGEST_WEIGHT))
        return weight

    def _less(self, weight: float) -> list[Problem]:
        pairs = zip(self.problems, self._backgrounds)
        return [replace(problem, values=problem.values - weight * each) for problem, each in pairs]

    def _between_neighbours(self, weight: float) -> float:
        """A quick sign that a background is good: it explains differences between neighbours."""
        total = 0.0
        for problem in self._less(weight):
            residuals = problem.least_squares().residuals
            _, nearest = nearest_others(cKDTree(problem.sites.position), slice(None), 3)
            total += np.sum((residuals - residuals[nearest].mean(axis=1)) ** 2)
        return total

    def _solvers(self, weight: float) -> list[DenseSolver]:
        problems = self._less(weight)
        model = CovarianceModel("exponential")
        covariance = pooled_covariance(problems, model, ModelRequirements(False), self._progress)
        return [DenseSolver(problem, covariance, self._progress) for problem in problems]

    def _residuals(self, solver: DenseSolver) -> Array:
        """Those of leave-one-out, and the same over their variances."""
        estimate, variance = solver.leave_one_out(self._progress)
        residuals = solver.problem.values - estimate
        return np.asarray(np.nan_to_num([residuals, residuals / variance]))
