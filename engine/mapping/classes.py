"""A field whose places have codes of classes, where it was fitted to their effects."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from scipy import special

from ..core.arrays import Array
from ..core.observations import Locations, Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Prediction, Validation
from ..fields.field import Field, Method
from ..inputs.stations import Stations
from ..kriging.class_effects import ClassEffects
from ..rendering.tiles import Evaluate
from .fitted_field import INTERVALS, FittedField, predicted
from .steps import FittedStep, StepResult


@dataclass(frozen=True)
class StationClasses:
    """`effects` is None if no covariate holds classes. All then passes as it is."""

    effects: ClassEffects | None

    @classmethod
    def of(cls, stations: Stations, progress: Progress) -> StationClasses:
        names = [each.name for each in stations.auxiliary.covariates if each.is_classes]
        return cls(ClassEffects(stations.observations, names, progress=progress) if names else None)

    def encoded(self, stations: Stations) -> Stations:
        if self.effects is None:
            return stations
        old = stations.observations
        places = self.effects.encode(old.locations)
        return replace(
            stations, observations=Observations(places, old.values, sd=old.sd, names=old.names)
        )

    def encoded_places(self, locations: Locations) -> Locations:
        return locations if self.effects is None else self.effects.encode(locations)

    def decoding(self, fitted: FittedField[Any]) -> FittedField[Any]:
        if self.effects is None:
            return fitted
        return replace(fitted, evaluate=_WithClasses(fitted.evaluate, self.effects))

    def decoding_step(self, result: StepResult) -> StepResult:
        if not isinstance(result, FittedStep):
            return result
        return result._replace(fitted=self.decoding(result.fitted))


@dataclass(frozen=True)
class _WithClasses:
    evaluate: Evaluate
    effects: ClassEffects

    def __call__(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> dict[str, Array]:
        encoded = self.effects.encode(locations)
        if set(names) == {"estimate"}:
            return dict(self.evaluate(encoded, names, progress))
        values = dict(self.evaluate(encoded, {*names, "estimate", "sd", "sd_obs"}, progress))
        extra = self.effects.variance(locations)
        widening = {}
        for name in ("sd", "sd_obs"):
            widened = np.sqrt(values[name] ** 2 + extra)
            widening[name] = np.divide(
                widened, values[name], np.ones(len(extra)), where=values[name] > 0
            )
            values[name] = widened
        estimate = values["estimate"]
        for name in values.keys() & INTERVALS.keys():
            factor = widening["sd_obs" if INTERVALS[name].of_measurement else "sd"]
            wider = estimate + factor * (values[name] - estimate)
            # A bound of 0 stays one.
            values[name] = np.where(values[name] == 0, 0.0, wider)
        if "probability" in values:
            values["probability"] = special.ndtr(
                special.ndtri(values["probability"]) / widening["sd"]
            )
        return values


def with_classes(methods: Mapping[str, Method], stations: Stations) -> Mapping[str, Method]:
    """For a comparison, in which each fold must find the classes' effects anew."""
    names = [each.name for each in stations.auxiliary.covariates if each.is_classes]
    return {name: _ClassMethod(each, names) if names else each for name, each in methods.items()}


@dataclass(frozen=True)
class _ClassMethod:
    method: Method
    names: list[str]

    def fit(self, observations: Observations, *, progress: Progress = NO_PROGRESS) -> Field:
        effects = ClassEffects(observations, self.names, progress=progress)
        encoded = observations.copy()
        encoded.locations = effects.encode(observations.locations)
        return _ClassField(self.method.fit(encoded, progress=progress), effects)


class _ClassField(Field):
    def __init__(self, field: Field, effects: ClassEffects) -> None:
        self._field = field
        self._evaluate = _WithClasses(partial(predicted, field), effects)

    @property
    def _station_locations(self) -> Locations:
        return self._field._station_locations

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        names = ("estimate", "sd", "sd_obs")
        values = self._evaluate(locations, names, progress)
        return Prediction(*(values[name] for name in names))

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        return self._field.cross_validate(progress=progress)

    def describe(self) -> list[tuple[str, str]]:
        return self._field.describe()
