"""Optimal interpolation with a climatology's mean field, covariance and station errors."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.observations import Observations, predictor_names
from ..core.progress import Progress
from ..core.series import Series
from ..covariance.model import Covariance
from ..covariance.specification import AUTOMATIC
from ..kriging.collocated_field import CollocatedField
from ..kriging.collocation import support_of
from ..kriging.formulation import Formulation
from ..kriging.solvers.mixture import Mixture, choose_route
from .analysis import Climate, Parts
from .climatology import Climatology, Model
from .increments import MeanField
from .optimal import Analyser, OptimalInterpolation, variance_scale, with_transform
from .regimes import usual_noise


class ClimatologicalAnalyser(Analyser):
    """`name` is the climatology's model, or "auto" for its best."""

    def __init__(
        self,
        settings: OptimalInterpolation,
        series: Series,
        climatology: Climatology,
        name: str,
        progress: Progress,
    ) -> None:
        stations = series.observations.locations
        self._climatology = _suited(climatology, settings, series.observations, progress)
        self._name = climatology.best if name == AUTOMATIC else name
        if self._name not in climatology.structures:
            has = " and ".join(map(str.upper, climatology.structures))
            raise InputError(f"The climatology has no model {name.upper()}, only {has}.")
        if self._name == "b" and stations.regime is None:
            progress.warn("Model B tells regimes apart, but no REGIME_FIELD is given.")
        self._model = lru_cache(maxsize=None)(self._model_of)
        super().__init__(with_transform(settings, climatology.transform), series, progress)
        places = self.panel.locations
        self._patterns = np.empty((len(places), 0))
        if self._name == "c":
            self._patterns = self._climatology.patterns(places)[0]

    def _steady(self) -> tuple[MeanField | None, Array]:
        self._numbers = self._climatology.numbers_of(self.panel.locations)
        if self._numbers.min() < 0:
            self._progress.inform(
                f"{np.sum(self._numbers < 0)} station(s) are new to the climatology."
            )
        return self._climatology.mean_field, self._numbers[self.panel.station]

    def _model_of(self, place: int) -> Model:
        return Model(self._climatology, self._name, self._climatology.structures[self._name][place])

    def _at(self, time: np.datetime64) -> tuple[Model, str]:
        """A run without a time takes the model of all times."""
        if time == Analyser.NO_TIME:
            return self._model(0), "all times"
        number = int(self._climatology.classes.of(np.array([time]))[0])
        return self._model(number + 1), self._climatology.classes.name(number)

    def _formulation(
        self, model: Model, increments: Observations, station: Array, trend: str, mean: float
    ) -> Formulation:
        numbers = self._numbers[station]
        if (numbers < 0).any():
            # What the mean field misses at a new station stays in its increments.
            doubt = np.mean(self._climatology.mean_field.validation.sd**2) * (numbers < 0)
            own = model.noise(increments.locations, numbers) + model.covariance.nugget + doubt
            stated = 0.0 if increments.sd is None else increments.sd**2
            increments = Observations(
                increments.locations, increments.values, sd=np.sqrt(np.maximum(own, stated))
            )
        return model.formulation(increments, numbers, self._patterns[station], trend, mean)

    def parts(self, time: np.datetime64, rows: Array, progress: Progress) -> Parts:
        (model, when), (method, increments, bias) = self._at(time), self._prepared(rows)
        mean = method.mean * (method.trend == "none")
        formulation = self._formulation(
            model, increments, self.panel.station[rows], method.trend, mean
        )
        route = choose_route(formulation.problem, method.neighbours)
        mixture = Mixture(formulation.problem, [(1.0, model.covariance)], route, progress)
        own = CollocatedField(formulation, mixture, None, support_of(method))
        source = f"the climatology's for {when}"
        return Parts(
            own,
            variance_scale(own),
            None,
            None,
            bias,
            model.noise,
            usual_noise(formulation.observations),
            source,
        )

    def climate(self, time: np.datetime64) -> Climate:
        model = self._at(time)[0]
        noise = model.covariance.nugget + float(model.noise(self._climatology.stations).mean())
        return Climate(0.0, model.covariance.sill + self._climatology.common_variance, noise)

    def stationary(self) -> tuple[Formulation, Covariance]:
        stations, model = self.increments[self.panel.first_rows], self._model(0)
        stations = Observations(stations.locations, stations.values)
        formulation = self._formulation(
            model, stations, np.arange(len(stations)), self._method.trend, 0.0
        )
        return formulation, model.covariance


def _suited(
    climatology: Climatology,
    settings: OptimalInterpolation,
    given: Observations,
    progress: Progress,
) -> Climatology:
    if climatology.has_background != (given.locations.background is not None):
        then = "with" if climatology.has_background else "without"
        raise InputError(
            f"The climatology was learnt {then} a background, unlike this run. Give BACKGROUND to "
            "both or to neither."
        )
    if (climatology.stations.crs is None) != (given.locations.crs is None):
        raise InputError(
            "The climatology's stations and these need a CRS both, or neither. Set INPUT_CRS."
        )
    if settings.collocation.transform not in ("none", AUTOMATIC, climatology.transform):
        progress.warn(f"The climatology brings TRANSFORM={climatology.transform}, which is used.")
    lacking = set(predictor_names(climatology.stations)) - set(predictor_names(given.locations))
    if lacking:
        progress.warn(
            f"The climatology was learnt with {', '.join(sorted(lacking))}, which this run lacks. "
            "Its errors may not hold."
        )
    return climatology.knowing_only(given.locations)
