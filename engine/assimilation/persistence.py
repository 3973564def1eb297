"""The filter for a correction to the background that fades with time.

The correction is a field with the increments' covariance, and each step keeps a share of it. Its
values at the stations then hold all that is known, so they are the state, and any other place
follows from them by collocation. With all modes this is the exact filter for the whole field.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.optimize import minimize_scalar

from ..core.arrays import Array, chunks, spread_sample
from ..core.errors import InputError
from ..core.memo import Memo
from ..core.observations import Locations
from ..core.progress import Progress
from ..core.times import HOUR, usual_step
from ..covariance.sites import Sites
from ..kriging.estimation.pooling import scale_of
from ..kriging.solvers.problem import prior_variance
from ..linalg.cholesky import invert_factor
from ..linalg.products import product
from .filtered_field import FilteredField, View
from .increments import background_of
from .kalman import FilterStep, KalmanFilter
from .optimal import Analyser

MOST_STATIONS = 2000
_TRIED_STATIONS, _TRIED_STEPS = 60, 300


class Persistence:
    """`times` are the steps. `decay_time` is in hours; None is estimated by likelihood."""

    def __init__(
        self,
        analyser: Analyser,
        times: Array,
        settings: KalmanFilter,
        decay_time: float | None,
        progress: Progress,
    ) -> None:
        count = len(analyser.panel.first_rows)
        if count > MOST_STATIONS:
            raise InputError(
                f"The filter takes {MOST_STATIONS:,} stations, and there are {count:,}. Check "
                "ID_FIELD, or use optimal interpolation."
            )
        if decay_time is not None and not decay_time > 0:
            raise InputError(f"DECAY_TIME must be above 0, not {decay_time:g}.")
        self._analyser, self._times, self._settings = analyser, times, settings
        self.transform = analyser.transform
        self._formulation, self._covariance = analyser.stationary()
        problem = self._formulation.problem
        self._sites, self._noise = problem.sites, problem.noise(self._covariance)
        self._rows = [analyser.rows.get(time, np.empty(0, dtype=int)) for time in times.tolist()]
        self._trend, self._trend_root = self._trends(problem.trend.design(problem.sites))
        prior = self._between(self._sites)
        self._prior = prior + np.diag(1e-9 * np.diag(prior) + 1e-300)
        self._whitener = invert_factor(self._prior.copy(), progress.silent())
        self._anomalies = (
            analyser.increments.values - self._mean(self._sites)[analyser.panel.station]
        )
        self.decay_time = decay_time or self._likeliest_decay(progress)
        self._views = Memo(self._view, count)

    def fields(self, progress: Progress) -> Iterator[FilteredField]:
        everyone, observations = (
            np.arange(len(self._sites)),
            self._analyser.panel.series.observations,
        )
        steps = self._run(self._settings, self.decay_time, everyone, slice(None), progress)
        for rows, step in zip(self._rows, steps):
            z = (self._anomalies[rows] - step.left_out) / np.sqrt(step.left_out_variance)
            scale = scale_of(z) if len(z) and self._analyser.is_free else 1.0
            yield FilteredField(self, step, observations[rows], self._anomalies[rows], scale)

    def view(self, locations: Locations, progress: Progress) -> View:
        view = self._views.at(locations, progress)
        return view._replace(offset=view.offset + background_of(locations, self.transform))

    def describe(self) -> list[tuple[str, str]]:
        return [
            ("Model", f"the correction persists, and fades over {self.decay_time:.3g} hours"),
            ("Transform", self.transform),
            ("Covariance", str(self._covariance)),
        ]

    def _view(self, locations: Locations, progress: Progress) -> View:
        sites, usable = self._formulation.sites(locations)
        weights, places = np.zeros((len(locations), len(self._sites))), np.flatnonzero(usable)
        offset, changing = np.full((2, len(locations)), np.nan)
        for part in chunks(len(sites), 4096):
            progress.check()
            white = product(self._between(sites[part]), self._whitener.T)
            weights[places[part]] = product(white, self._whitener)
            own = prior_variance(self._covariance, [sites[part]]) + (
                self._loadings(sites[part]) ** 2
            ).sum(axis=1)
            changing[places[part]] = np.maximum(own - (white**2).sum(axis=1), 0.0)
        offset[usable] = self._mean(sites)
        view, mean_field = (
            View(weights, offset, changing, np.mean(self._noise)),
            self._analyser.mean_field,
        )
        if mean_field is None:
            return view
        steady = mean_field.predict(locations, progress.silent())
        return view._replace(
            offset=offset + steady.estimate,
            steady=steady.sd**2,
            steady_noise=steady.sd_obs**2 - steady.sd**2,
        )

    def _trends(self, design: Array) -> tuple[Array, Array]:
        """The mean of the times' trends, and the root of their covariance: they vary too."""
        station, values = self._analyser.panel.station, self._analyser.increments.values
        found = [
            np.linalg.lstsq(design[station[rows]], values[rows], rcond=1e-3)[0]
            for rows in self._rows
            if design.shape[1] and len(rows) >= min(2 * design.shape[1] + 2, len(design))
        ]
        if not found:
            return np.zeros(design.shape[1]), np.zeros((design.shape[1], 0))
        mean = np.mean(found, axis=0)
        return mean, np.linalg.qr((found - mean) / np.sqrt(len(found)), mode="r").T

    def _mean(self, sites: Sites) -> Array:
        return self._formulation.problem.trend.design(sites) @ self._trend + self._formulation.mean

    def _loadings(self, sites: Sites) -> Array:
        return self._formulation.problem.trend.design(sites) @ self._trend_root

    def _between(self, sites: Sites) -> Array:
        of_trend = product(self._loadings(sites), self._loadings(self._sites).T)
        return self._covariance.between(sites, self._sites) + of_trend

    def _run(
        self,
        settings: KalmanFilter,
        decay_time: float,
        chosen: Array,
        steps: slice,
        progress: Progress,
    ) -> Iterator[FilterStep]:
        root = np.linalg.cholesky(self._prior[np.ix_(chosen, chosen)])
        kept = np.exp(
            -np.diff(self._times[steps], prepend=self._times[steps][:1]) / HOUR / decay_time
        )
        place, identity = np.full(len(self._sites), -1), sparse.identity(len(chosen), format="csr")
        place[chosen] = np.arange(len(chosen))
        station, stated = self._analyser.panel.station, self._analyser.increments.sd

        def measurements() -> Iterator[tuple[sparse.csr_matrix, Array, Array]]:
            for rows in self._rows[steps]:
                rows = rows[place[station[rows]] >= 0]
                noise = self._noise[station[rows]] + (0.0 if stated is None else stated[rows] ** 2)
                yield identity[place[station[rows]]], self._anomalies[rows], noise

        return settings.run(
            lambda states, step: kept[step] * states,
            np.zeros(len(chosen)),
            root,
            lambda _, step: np.sqrt(1 - kept[step] ** 2) * root,
            measurements(),
            positions=self._sites.position[chosen],
            progress=progress,
        )

    def _likeliest_decay(self, progress: Progress) -> float:
        """On some of the stations, over the fullest stretch of steps."""
        chosen, step = (
            spread_sample(len(self._sites), _TRIED_STATIONS),
            usual_step(self._times) / HOUR,
        )
        counts = np.convolve(
            [len(rows) for rows in self._rows], np.ones(min(_TRIED_STEPS, len(self._rows))), "valid"
        )
        steps = slice(int(np.argmax(counts)), int(np.argmax(counts)) + _TRIED_STEPS)

        def deviance(logarithm: float) -> float:
            found = list(
                self._run(
                    replace(self._settings, modes=None, radius=None, method="rrsqrt"),
                    step * np.exp(logarithm),
                    chosen,
                    steps,
                    progress,
                )
            )
            normalised = np.concatenate([each.normalised for each in found])
            spread = len(normalised) * np.log(np.mean(normalised**2) + 1e-300)
            return float(spread + sum(each.log_determinant for each in found))

        best = minimize_scalar(deviance, bounds=(-2, 6), method="bounded", options={"xatol": 0.05})
        return float(step * np.exp(best.x))
