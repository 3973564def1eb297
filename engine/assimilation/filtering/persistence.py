"""The filter for a correction to the background that fades with time."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.optimize import minimize_scalar

from ...core.arrays import Array, spread_sample
from ...core.checks import require_instance, require_positive
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...core.series import Series
from ...core.times import HOUR, usual_step
from ...fields.fit_checks import FitChecks
from ...kriging.estimation.pooling import variance_ratio
from ..analyser import Analyser
from ..increments import with_steady_covariates
from ..optimal import OptimalInterpolation, make_analyser
from .correction import CorrectionField, CorrectionInterpolator
from .filter_run import FilterRun
from .filtered_field import FilteredField
from .square_root import Cycling, FilterStep, Measurement, SquareRootFilter

_MOST_STATIONS = 2000
# The decay time is estimated on at most so many.
_TRIAL_STATIONS = 60
_TRIAL_STEPS = 300


@dataclass(frozen=True)
class Persistence:
    """A model for `KalmanFilter.fit_series`: the correction to the background lasts, and fades.

    It gains most over optimal interpolation where stations have gaps or much noise. It takes up to
    2,000 stations.

    Parameters
    ----------
    analysis : OptimalInterpolation, optional
        It gives the correction's covariance, trend and transform, and the stations' errors: pooled
        over the times, or from its climatology. Its neighbours, blocks and bounds do not apply.
    decay_time : float, optional
        The hours over which a correction fades to 37 %. By default it is estimated by likelihood.

    Notes
    -----
    The correction is a field with the increments' covariance, and a step of t hours keeps
    exp(-t / `decay_time`) of it. Its values at the stations then hold all that is known, so they
    are the state, and other places follow by collocation. With all modes this is the exact filter
    for the whole field.

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    The first day's correction of 3 has faded to 1.1 by the second.

    >>> from isofield.engine import Collocation, CovarianceModel, KalmanFilter, Locations
    >>> from isofield.engine import Observations, OptimalInterpolation, Persistence, Series
    >>> errors = Collocation(CovarianceModel("exponential", 3.0, 500.0, 1.0), trend="none")
    >>> dynamics = Persistence(OptimalInterpolation(errors), decay_time=24)
    >>> rows = Observations(Locations([0, 0], [0, 0], background=20), [24, 22])
    >>> run = KalmanFilter().fit_series(Series(rows, ["2024-05-01", "2024-05-02"]), dynamics)
    >>> print([field.baselines()["forecast"].round(1).tolist() for _, field in run])
    [[20.0], [21.1]]
    """

    analysis: OptimalInterpolation = field(default_factory=OptimalInterpolation)
    decay_time: float | None = None

    def __post_init__(self) -> None:
        require_instance("analysis", self.analysis, OptimalInterpolation)
        if self.decay_time is not None and self.decay_time != math.inf:
            require_positive("decay_time", self.decay_time)


def run_persistence(
    model: Persistence, kalman: SquareRootFilter, series: Series, times: Array, checks: FitChecks
) -> FilterRun:
    progress = checks.progress
    series = with_steady_covariates(series, progress)
    analyser = make_analyser(model.analysis, series, progress.part(0.0, 0.1))
    count = len(analyser.panel.first_rows)
    if count > _MOST_STATIONS:
        message = tr(
            "The filter takes {most:,} stations, and there are {count:,}. Check `ids`, or use "
            "optimal interpolation."
        )
        raise InputError(message.format(most=_MOST_STATIONS, count=count))
    prepared = _PersistenceFilter(analyser, times, progress.silent())
    decay_time = model.decay_time or prepared.likeliest_decay_time()
    fields = prepared.fields(kalman, decay_time)
    used = np.ones(len(series), bool)
    return FilterRun(fields, times, used, progress.part(0.1, 1.0), checks, decay_time=decay_time)


class _PersistenceFilter:
    def __init__(self, analyser: Analyser, times: Array, progress: Progress) -> None:
        self._analyser = analyser
        self._times = times
        self._progress = progress
        self._rows_by_step = [analyser.rows_at(time) for time in times]
        self._correction = CorrectionField(analyser, self._rows_by_step, progress)
        mean = self._correction.mean(self._correction.sites)
        self._anomalies = analyser.increments.values - mean[analyser.panel.station]
        self._surprises = np.array([self._surprise(rows) for rows in self._rows_by_step])

    def fields(self, kalman: SquareRootFilter, decay_time: float) -> Iterator[FilteredField]:
        analyser = self._analyser
        interpolator = CorrectionInterpolator(self._correction, analyser, decay_time)
        everyone = np.arange(len(self._correction.sites))
        steps = self._run(kalman, decay_time, everyone, slice(None))
        for time, rows, step in zip(self._times, self._rows_by_step, steps):
            anomalies = self._anomalies[rows]
            scale = 1.0
            if len(rows) and analyser.may_rescale:
                scale = variance_ratio(
                    (anomalies - step.left_out) / np.sqrt(step.left_out_variance)
                )
            observations = analyser.panel.series.observations[rows]
            is_sparse = analyser.is_sparse(rows)
            of_time = interpolator.with_mean_field(analyser.mean_field_at(time))
            yield FilteredField(of_time, step, observations, anomalies, scale, is_sparse)

    def likeliest_decay_time(self) -> float:
        """With the exact filter on some of the stations, over the fullest stretch of steps."""
        stations = spread_sample(len(self._correction.sites), _TRIAL_STATIONS)
        counts = [len(rows) for rows in self._rows_by_step]
        in_stretch = np.convolve(counts, np.ones(min(_TRIAL_STEPS, len(counts))), "valid")
        first = int(np.argmax(in_stretch))
        stretch = slice(first, first + _TRIAL_STEPS)
        step_hours = usual_step(self._times) / HOUR

        def deviance(log_steps: float) -> float:
            decay_time = step_hours * np.exp(log_steps)
            steps = list(self._run(SquareRootFilter(), decay_time, stations, stretch))
            normalised = np.concatenate([step.normalised for step in steps])
            # The common scale of all variances is profiled out.
            misfit = len(normalised) * np.log(np.mean(normalised**2) + 1e-300)
            return float(misfit + sum(step.log_determinant for step in steps))

        best = minimize_scalar(deviance, bounds=(-2, 6), method="bounded", options={"xatol": 0.05})
        return float(step_hours * np.exp(best.x))

    def _run(
        self, kalman: SquareRootFilter, decay_time: float, stations: Array, steps: slice
    ) -> Iterator[FilterStep]:
        root = np.linalg.cholesky(self._correction.prior[np.ix_(stations, stations)])
        times = self._times[steps]
        kept = np.exp(-np.diff(times, prepend=times[:1]) / HOUR / decay_time)
        surprises = self._surprises[steps]
        local_root = self._correction.local_root(stations) if surprises.any() else root

        def new_errors(step: int) -> Array:
            usual = np.sqrt(1 - kept[step] ** 2) * root if step else root
            if not surprises[step]:
                return usual
            return np.hstack([usual, np.sqrt(surprises[step]) * local_root])

        prior = self._correction.prior[np.ix_(stations, stations)]
        shorter = _with_shorter_ranges(prior) if kalman.method == "oi" else []
        return kalman.run(
            model=lambda states, step: kept[step] * states,
            start=np.zeros(len(stations)),
            start_root=new_errors(0),
            noise=lambda _, step: new_errors(step),
            measurements=self._measurements(stations, steps),
            positions=self._correction.sites.position[stations],
            progress=self._progress,
            cycling=Cycling(lambda _, step: [new_errors(step), *shorter]),
        )

    def _surprise(self, rows: Array) -> float:
        """What a few stations show beyond the usual is taken as local, not as the map's bias."""
        if not self._analyser.is_sparse(rows):
            return 0.0
        return self._correction.surprise(self._analyser.panel.station[rows], self._anomalies[rows])

    def _measurements(self, stations: Array, steps: slice) -> Iterator[Measurement]:
        """For a state that holds only those `stations`."""
        station = self._analyser.panel.station
        stated_sd = self._analyser.increments.sd
        element = np.full(len(self._correction.sites), -1)
        element[stations] = np.arange(len(stations))
        identity = sparse.identity(len(stations), format="csr")
        for all_rows in self._rows_by_step[steps]:
            rows = all_rows[element[station[all_rows]] >= 0]
            noise = self._correction.noise[station[rows]]
            if stated_sd is not None:
                noise = noise + stated_sd[rows] ** 2
            yield Measurement(identity[element[station[rows]]], self._anomalies[rows], noise)


def _with_shorter_ranges(covariance: Array) -> list[Array]:
    """Roots for whole powers of its correlations, which are covariances too."""
    sd = np.sqrt(np.diag(covariance))
    correlations = covariance / sd / sd[:, None]
    jitter = 1e-9 * np.eye(len(sd))
    return [sd[:, None] * np.linalg.cholesky(correlations**power + jitter) for power in (2, 5)]
