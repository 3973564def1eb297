"""The analysis of an ensemble of model runs, which gives the background and its covariance."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize

from ..checks.stations import check_series
from ..core.arrays import Array, spread_sample
from ..core.checks import require_instance, require_positive, require_within
from ..core.errors import InputError, require_choice
from ..core.frame import Frame, diameter
from ..core.language import tr
from ..core.observations import Locations, Observations, as_locations
from ..core.progress import NO_PROGRESS, Progress
from ..core.series import Panel, Series
from ..core.times import as_instants
from ..covariance.model import Component, Factor
from ..covariance.modulated import Modulated
from ..covariance.sites import Sites
from ..fields.fit_checks import FitChecks
from ..fields.kinds import KINDS, Kind
from ..fields.method import at_time, check_inputs, each_time
from ..kriging.solvers.dense import MOST_OBSERVATIONS, DenseSolver
from ..kriging.solvers.problem import Problem
from ..kriging.solvers.trend import Trend
from .analyser import NO_TIME
from .ensemble_field import EnsembleField

_FEWEST_MEMBERS = 3
_FEWEST_STATIONS = 3
_MOST_FITTED_VALUES = 1500
_MOST_FITTED_A_TIME = 150
_MOST_FITTED_TIMES = 20
# Of the logarithms of what is estimated, about their starts.
_PRIOR_SD = 2.0


class _Errors(NamedTuple):
    """The ensemble's covariance times `inflation`, tapered; and one for what it lacks."""

    inflation: float
    radius: float
    sill: float
    range: float
    nugget: float

    def covariance(self, members: int, typical_variance: float) -> Modulated:
        components = (
            Component((Factor("gasparicohn", self.radius),), self.inflation),
            Component((Factor("exponential", self.range),), self.sill),
        )
        return Modulated(components, self.nugget, 0.0, (members, 1), typical_variance)


@dataclass(frozen=True)
class EnsembleAnalysis:
    """The Kalman filter's update, for a model that you have run several times.

    The members' mean is the background. Their scatter gives its error's covariance, so corrections
    follow the day's fronts and plumes. The analysis does not feed back into the model.

    Parameters
    ----------
    members : sequence of str
        Three or more of the locations' `covariates`, each of which holds one run's values.
    radius : float, optional
        In metres: the distance at which the ensemble's covariances are tapered to 0.
    nugget : float, optional
        The variance of an observation's error, beside its `sd`.
    kind : {"auto", "any", "amount", "percentage"}, default "auto"
        As in `Collocation`, but the field is only cut off at the bounds.

    Notes
    -----
    With X the members less their mean, over the root of their number less 1::

        B = inflation × XX' × taper(distance) + sill × exp(-distance / range)

    The second part is for errors that all members share. What is not given is estimated by
    likelihood from up to 20 times. Each time has its own bias, and its own scale on the errors.

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    The runs differ in how steep the field is. The stations say that it is as steep as the steepest.

    >>> import numpy as np
    >>> from isofield.engine import EnsembleAnalysis, Locations, Observations, Series
    >>> def places(x):
    ...     return Locations(x, 0 * x, covariates={f"run {n}": n * x / 1000 for n in (1, 2, 3)})
    >>> x = np.linspace(0, 1000, 12)
    >>> series = Series(Observations(places(x), 3 * x / 1000), ["2024-05-01"] * 12)
    >>> method = EnsembleAnalysis(["run 1", "run 2", "run 3"], radius=1e6)
    >>> for time, field in method.fit_series(series):
    ...     print(field.predict(places(np.array([2000.0]))).estimate.round(1).tolist())
    [6.0]
    """

    members: Sequence[str]
    radius: float | None = None
    nugget: float | None = None
    kind: Kind = "auto"

    def __post_init__(self) -> None:
        require_choice("kind", self.kind, KINDS)
        if isinstance(self.members, str) or len(self.members) < _FEWEST_MEMBERS:
            raise InputError(tr("An ensemble needs three `members` or more."))
        if self.radius is not None:
            require_positive("radius", self.radius)
        if self.nugget is not None:
            require_within("nugget", self.nugget, 0)

    def fit(self, observations: Observations, *, progress: Progress = NO_PROGRESS) -> EnsembleField:
        """Analyse the observations of one time.

        Parameters
        ----------
        observations : Observations
            With each member's value at each station. They are copied.
        progress : Progress, optional

        Returns
        -------
        EnsembleField
        """
        require_instance("observations", observations, Observations)
        series = Series(observations, np.full(len(observations), NO_TIME))
        return PreparedEnsemble(self, series, progress).analyse(NO_TIME, progress)

    def fit_series(
        self, series: Series, *, times: ArrayLike | None = None, progress: Progress = NO_PROGRESS
    ) -> Iterator[tuple[np.datetime64, EnsembleField]]:
        """Analyse each time of a series in turn.

        Parameters
        ----------
        series : Series
            With each member's value at each row's place and time. It is copied.
        times : array_like, optional
            Times that get a field even if the series has no observations then.
        progress : Progress, optional

        Returns
        -------
        iterator of (numpy.datetime64, EnsembleField)
        """
        prepared = PreparedEnsemble(self, series, progress)
        steps = prepared.times if times is None else np.union1d(prepared.times, as_instants(times))
        return each_time(steps, prepared.analyse, progress)


def _unused(settings: EnsembleAnalysis, series: Series) -> list[str]:
    """The members are covariates, and their mean is the background."""
    stations = series.observations.locations
    runs = [values for name, values in stations.covariates.items() if name in settings.members]
    unused = ["gradients", "elevation", "regime"]
    if len(runs) < len(stations.covariates):
        unused.append("covariates")
    if runs and stations.background is not None:
        unused += [] if np.allclose(stations.background, np.mean(runs, axis=0)) else ["background"]
    return unused


class PreparedEnsemble:
    """The errors, estimated once for all times."""

    def __init__(self, settings: EnsembleAnalysis, series: Series, progress: Progress) -> None:
        require_instance("series", series, Series)
        self._series = series.copy()
        self._settings = settings
        self._checks = FitChecks(progress)
        progress = self._checks.progress
        check_inputs(settings, series.observations, _unused(settings, series), progress)
        check_series(series.observations, series.times, progress)
        self._series.observations = self._checks.within(settings.kind, self._series.observations)
        panel = Panel(self._series)
        self.times = panel.times
        self.frame = Frame.around(panel.locations)
        self.network = panel.locations
        counts = np.bincount(panel.step)
        if not _FEWEST_STATIONS <= counts.max() <= MOST_OBSERVATIONS:
            message = tr(
                "An ensemble takes 3 to {most:,} stations a time, and there are {count:,}."
            )
            raise InputError(message.format(most=MOST_OBSERVATIONS, count=counts.max()))
        full = [rows for rows in panel.rows_by_step() if 2 * len(rows) >= max(counts.max(), 6)]
        taken = _MOST_FITTED_VALUES // min(counts.max(), _MOST_FITTED_A_TIME)
        sample = [full[index] for index in spread_sample(len(full), min(taken, _MOST_FITTED_TIMES))]
        problems = [
            self._problem(
                self._series.observations[rows[spread_sample(len(rows), _MOST_FITTED_A_TIME)]]
            )
            for rows in sample
        ]
        self.variance = float(np.mean([each.values.var() for each in problems])) or 1e-12
        stated = series.observations.sd
        self.typical_noise = 0.0 if stated is None else float(np.median(stated**2))
        self.errors = self._likeliest(problems, progress.silent())
        self.covariance = self.errors.covariance(len(settings.members), self.variance)
        self.bias = float(np.mean([each.values.mean() for each in problems]))
        self.bias_variance = float(np.var([each.values.mean() for each in problems]))

    def analyse(self, time: np.datetime64, progress: Progress) -> EnsembleField:
        """A time with too few stations keeps the usual bias, and one with none is the forecast."""
        observations = at_time(self._series, time)
        checks = FitChecks(progress, self._checks)
        solver = None
        if len(observations):
            solver = DenseSolver(self._problem(observations), self.covariance, progress.silent())
        field = EnsembleField(self, observations, solver, self._settings.nugget is None)
        advice = tr("If the value is real, a small `nugget` draws the map towards it.")
        increments = observations.values - field.baselines()["background"]
        checks.check_extremes(field, observations, advice, increments)
        checks.check_range(field, observations)
        return checks.keep_in(field)

    def sites(self, locations: Locations) -> tuple[Sites, Array, Array]:
        """Those that have every member, their background, and which of the locations they are."""
        locations = as_locations(locations)
        missing = [name for name in self._settings.members if name not in locations.covariates]
        if missing:
            message = tr("The places lack some of the `members`: {names}.")
            raise InputError(message.format(names=", ".join(missing)))
        runs = np.column_stack([locations.covariates[name] for name in self._settings.members])
        position = self.frame.positions(locations)
        usable = np.asarray(np.isfinite(np.hstack([runs, position])).all(axis=1))
        background = runs[usable].mean(axis=1)
        departures = (runs[usable] - background[:, None]) / math.sqrt(runs.shape[1] - 1)
        loadings = np.column_stack([departures, np.ones(len(departures))])
        return replace(Sites.at(position[usable]), loadings=loadings), background, usable

    def usual_bias(self, stations: int) -> float:
        """What is taken off the increments of a time that has so many stations."""
        return self.bias if stations < _FEWEST_STATIONS else 0.0

    def _problem(self, observations: Observations) -> Problem:
        sites, background, _ = self.sites(observations.locations)
        count = len(sites)
        noise = np.zeros(count) if observations.sd is None else observations.sd**2
        trend = Trend("constant" if count >= _FEWEST_STATIONS else "none", sites, [])
        return Problem(
            sites, observations.values - background - self.usual_bias(count), noise, trend
        )

    def _likeliest(self, problems: list[Problem], progress: Progress) -> _Errors:
        settings = self._settings
        size = diameter(self.frame.positions(self.network)) or 1.0
        start = _Errors(1.0, size, self.variance / 5, size / 5, self.variance / 5)
        given = {"radius": settings.radius, "nugget": settings.nugget}
        start = start._replace(**{name: each for name, each in given.items() if each is not None})
        free = [name for name in _Errors._fields if given.get(name) is None]

        def errors_at(shifts: Array) -> _Errors:
            factors = zip(free, np.exp(shifts).tolist())
            return start._replace(**{name: getattr(start, name) * each for name, each in factors})

        def deviance(shifts: Array) -> float:
            covariance = errors_at(shifts).covariance(len(settings.members), self.variance)
            of_times = sum(DenseSolver(each, covariance, progress).deviance for each in problems)
            return float(of_times + shifts @ shifts / _PRIOR_SD**2)

        level = deviance(np.zeros(len(free))) + 1000
        best = minimize(
            lambda shifts: deviance(shifts) - level,
            np.zeros(len(free)),
            method="L-BFGS-B",
            bounds=[(-9, 6)] * len(free),
            options={"ftol": 1e-4, "eps": 1e-4, "maxiter": 25},
        )
        return errors_at(best.x)
