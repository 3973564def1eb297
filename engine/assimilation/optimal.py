"""Optimal interpolation: the background plus a collocation of the increments (Flemming 2003)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..core.arrays import Array, spread_sample
from ..core.errors import InputError, require_choice
from ..core.observations import Observations, predictor_columns
from ..core.progress import NO_PROGRESS, Progress
from ..core.series import Panel, Series
from ..covariance.model import Covariance
from ..covariance.specification import CovarianceModel, fixed_at
from ..kriging.collocated_field import CollocatedField, fitted_covariances
from ..kriging.collocation import Collocation, support_of
from ..kriging.estimation.pooling import pooled_covariance, scale_of
from ..kriging.estimation.selection import ModelRequirements, is_complete, varies
from ..kriging.formulation import Formulation
from ..kriging.solvers.mixture import Mixture
from ..kriging.solvers.network import NetworkRoute, WholeNetwork
from .analysis import AnalysedField, Climate, Parts
from .increments import MeanField, RegimeBias, increments_of, likeliest_transform, plain
from .regimes import noise_by_regime, noisier, usual_noise, with_regime_noise

POOLINGS = ("auto", "each", "pooled")
# With fewer stations at a usual time, the covariance is pooled; and at any time with so few.
_POOLED_BELOW, _FEWEST_TO_FIT = 100, 15
_MOST_IN_A_NETWORK = 3000
_MOST_POOLED_ROWS, _MOST_POOLED_STEPS = 4000, 60


@dataclass(frozen=True)
class OptimalInterpolation:
    """Observations' locations carry the `background`. Without one, the stations' mean serves.

    `collocation` says how the increments are analysed. Its trend is the background's bias, taken
    from the stations of `bias_regimes` if those are named. Its sill is the background's error
    variance, and its nugget the observations'; unless that is given, each regime gets its own.
    Over a series the covariance is fitted at "each" time or "pooled"; "auto" pools below 100
    stations.
    """

    collocation: Collocation = field(default_factory=Collocation)
    bias_regimes: tuple[str, ...] = ()
    pooling: str = "auto"

    def __post_init__(self) -> None:
        require_choice("POOLING", self.pooling, POOLINGS)
        if self.bias_regimes and self.collocation.trend == "none":
            raise InputError("TREND=none takes the bias as known. Leave BIAS_REGIMES empty.")

    def fit(self, observations: Observations, *, progress: Progress = NO_PROGRESS) -> AnalysedField:
        series = Series(observations, np.full(len(observations), Analyser.NO_TIME))
        return Analyser(self, series, progress.silent()).analyse(series.times[0], progress)

    def fit_series(
        self, series: Series, *, progress: Progress = NO_PROGRESS
    ) -> Iterator[tuple[np.datetime64, AnalysedField]]:
        """Each time with its field, made only when it is asked for."""
        analyser = Analyser(self, series, progress.part(0.0, 0.1))
        for index, time in enumerate(analyser.panel.times):
            yield (
                time,
                analyser.analyse(time, progress.part(0.1, 1).step(index, len(analyser.rows))),
            )


class Analyser:
    """What the times of a series share."""

    # The one time of observations that have none.
    NO_TIME = np.datetime64("0001-01-01", "ms")

    def __init__(self, settings: OptimalInterpolation, series: Series, progress: Progress) -> None:
        self.settings, self.panel, self._progress = settings, Panel(series), progress
        self.rows = dict(zip(self.panel.times.tolist(), self.panel.rows_by_step()))
        observations, stated = series.observations, settings.collocation
        self.transform = likeliest_transform(stated.transform, observations, self.panel.step)
        self._method = replace(stated, transform="none", lower_bound=None, upper_bound=None)
        self.increments = increments_of(observations, self.transform)
        self.mean_field, self.station = self._steady()
        if self.mean_field is not None:
            own = self.mean_field.validation.observed[self.station]
            new = self.station < 0
            if new.any():
                own[new] = self.mean_field.predict(observations.locations[new], progress).estimate
            self.increments.values = self.increments.values - own
        model = stated.covariance
        self.is_free = model.sill is None and model.nugget is None and "sill" not in model.name
        counts = np.bincount(self.panel.step)
        is_few = len(counts) > 1 and np.median(counts) < _POOLED_BELOW
        self.is_pooled = settings.pooling == "pooled" or (settings.pooling == "auto" and is_few)
        self.is_pooled |= len(counts) > 1 and is_complete(model)

    def _steady(self) -> tuple[MeanField | None, Array]:
        """The mean field, and each row's station in it."""
        if self.increments.locations.background is not None or self._method.trend == "none":
            return None, self.panel.station
        return MeanField.of(self.panel, self.increments.values, self._progress), self.panel.station

    def analyse(self, time: np.datetime64, progress: Progress) -> AnalysedField:
        rows = self.rows.get(time.tolist(), np.empty(0, dtype=int))
        parts = self.parts(time, rows, progress) if len(rows) else Parts(self.climate(time))
        parts = replace(parts, mean_field=self.mean_field, station=self.station[rows])
        observations = self.panel.series.observations[rows]
        return AnalysedField(
            observations, self.transform, support_of(self.settings.collocation), parts
        )

    def parts(self, time: np.datetime64, rows: Array, progress: Progress) -> Parts:
        method, increments, bias = self._prepared(rows)
        if not self.is_pooled and (len(rows) >= _FEWEST_TO_FIT or len(self.rows) == 1):
            fields, extra = with_regime_noise(
                [increments],
                method.covariance,
                lambda samples: [method.fit(samples[0], progress=progress)],
            )
            return Parts(
                fields[0],
                1.0,
                None,
                None,
                bias,
                noise_by_regime(extra),
                usual_noise(noisier(increments, extra)),
            )
        covariance, extra = self._pool
        increments = noisier(increments, extra)
        if increments.locations.elevation is None:
            covariance = _level(covariance)
        own = (
            self._from_network(rows, increments)
            if bias is None and method is self._method
            else None
        )
        own = own or replace(method, covariance=fixed_at(covariance)).fit(
            increments, progress=progress.quiet()
        )
        scale = variance_scale(own) if self.is_free else 1.0
        source = "pooled over the times" if self.is_free else "given, or pooled over the times"
        return Parts(
            own, scale, None, None, bias, noise_by_regime(extra), usual_noise(increments), source
        )

    def climate(self, time: np.datetime64) -> Climate:
        covariance, step, values = self._pool[0], self.panel.step, self.increments.values
        if self._method.trend == "none":
            return Climate(self._method.mean, covariance.sill, covariance.nugget)
        biases = np.bincount(step, values) / np.bincount(step)
        return Climate(float(biases.mean()), covariance.sill + biases.var(), covariance.nugget)

    def stationary(self) -> tuple[Formulation, Covariance]:
        """All stations with their regimes' errors, and the covariance of a usual time."""
        (covariance, extra), first = self._pool, self.increments[self.panel.first_rows]
        stations, method = noisier(Observations(first.locations, first.values), extra), self._method
        return Formulation.of(
            stations, method.trend, method.mean * (method.trend == "none"), "none"
        ), covariance

    @cached_property
    def _network(self) -> tuple[Formulation, WholeNetwork] | None:
        """If the stations stay as they are, and are all used at once."""
        panel, stations = self.panel, self.increments.locations
        own = np.column_stack([stations.x, stations.y, predictor_columns(stations, stations)])
        is_plain = (
            not (self.settings.bias_regimes or self._method.neighbours)
            and self.increments.sd is None
        )
        if not is_plain or len(panel.first_rows) > _MOST_IN_A_NETWORK or len(self.rows) < 3:
            return None
        if (own != own[panel.first_rows][panel.station]).any():
            return None
        formulation, covariance = self.stationary()
        return formulation, WholeNetwork(formulation.problem, covariance, self._progress.silent())

    def _from_network(self, rows: Array, increments: Observations) -> CollocatedField | None:
        present, count = self.panel.station[rows], len(self.panel.first_rows)
        if len(np.unique(present)) < max(len(present), 0.7 * count) or self._network is None:
            return None
        whole, network = self._network
        problem = replace(whole.problem[present], values=increments.values - whole.mean)
        problem.trend.require_determined(problem.sites)
        route = NetworkRoute(network=network, present=present)
        mixture = Mixture(problem, [(1.0, network.covariance)], route, NO_PROGRESS)
        formulation = replace(whole, observations=increments, problem=problem)
        return CollocatedField(formulation, mixture, None, support_of(self._method))

    def _prepared(self, rows: Array) -> tuple[Collocation, Observations, RegimeBias | None]:
        method, increments = self._method, self.increments[rows]
        if len(self.rows) > 1 and len(rows) < 8 + 2 * len(increments.locations.covariates):
            increments = plain(increments)  # Too few for more than a mean.
            method = method if method.trend == "none" else replace(method, trend="constant")
        regimes = self.settings.bias_regimes
        if not regimes or (
            len(self.rows) > 1 and not np.isin(increments.locations.regime, regimes).any()
        ):
            return method, plain(increments) if regimes else increments, None
        bias = RegimeBias(increments, regimes, method.trend)
        increments = plain(increments, bias.at(increments.locations)[0])
        return replace(method, trend="none", mean=0.0), increments, bias

    @cached_property
    def _pool(self) -> tuple[Covariance, dict[str, float]]:
        """From a sample of the fuller times."""
        steps = sorted(self.rows.values(), key=len)
        steps = [rows for rows in steps if len(rows) >= 0.5 * len(steps[len(steps) // 2])]
        count = int(np.clip(_MOST_POOLED_ROWS // len(steps[-1]), 4, _MOST_POOLED_STEPS))
        prepared = [self._prepared(steps[index]) for index in spread_sample(len(steps), count)]

        methods, increments, _ = zip(*prepared)
        model, quiet = self._method.covariance, self._progress.quiet().silent()

        def fit(samples: Sequence[Observations]) -> list[CollocatedField]:
            pooled = fixed_at(_pooled(methods, samples, model, self._progress.silent()))
            return [
                replace(method, covariance=pooled).fit(each, progress=quiet)
                for method, each in zip(methods, samples)
            ]

        fields, extra = with_regime_noise(increments, model, fit)
        return fitted_covariances(fields[0])[0][1], extra


def with_transform(settings: OptimalInterpolation, transform: str) -> OptimalInterpolation:
    return replace(settings, collocation=replace(settings.collocation, transform=transform))


def variance_scale(field: CollocatedField) -> float:
    """How much more than the pooled covariance says this time's stations scatter."""
    z = field.cross_validate().z
    return scale_of(z[np.isfinite(z)])


def _pooled(
    methods: Sequence[Collocation],
    samples: Sequence[Observations],
    model: CovarianceModel,
    progress: Progress,
) -> Covariance:
    formulations = [
        Formulation.of(each, method.trend, method.mean * (method.trend == "none"), "none")
        for method, each in zip(methods, samples)
    ]
    frame = formulations[-1].frame
    problems = [
        replace(
            each.problem,
            sites=replace(
                each.problem.sites, position=frame.positions(each.observations.locations)
            ),
        )
        for each in formulations
        if len(each.problem) > len(each.problem.trend.names) + 1 and varies(each.problem)
    ]
    if not problems:
        return fitted_covariances(methods[-1].fit(samples[-1], progress=progress))[0][1]
    has_elevation = all(each.locations.elevation is not None for each in samples)
    return pooled_covariance(problems, model, ModelRequirements(has_elevation), progress)


def _level(covariance: Covariance) -> Covariance:
    parts = tuple(replace(part, height_scale=0.0) for part in covariance.components)
    return replace(covariance, components=parts)
