"""Learns what the terrain and the covariates of a run add, before its method is fitted."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..covariates.effects import CovariateEffects
from ..covariates.selection import EffectChoice, Learning
from ..fields.kinds import Kind
from ..fields.with_effects import at_places
from ..kriging.settings import TransformChoice
from ..reading.stations import Stations
from .known_gradient import KnownGradient


@dataclass(frozen=True)
class EffectSource:
    """`transform` and `kind` are the method's."""

    from_terrain: bool
    effects: EffectChoice
    transform: TransformChoice
    kind: Kind
    for_applicability: bool

    def linear(self) -> EffectSource:
        return replace(self, from_terrain=False, effects="linear")

    def learn(
        self, stations: Stations, progress: Progress
    ) -> tuple[Stations, CovariateEffects | None]:
        """The stations as the method takes them, and the effects unless there are none to learn."""
        layers = stations.auxiliary
        terrain = layers.elevation.raster if self.from_terrain and layers.elevation else None
        named = [each.name for each in layers.covariates if each.is_named]
        if self.for_applicability and not layers.predictors:
            raise InputError(tr("`output_applicability` needs `elevation` or a covariate."))
        if not (terrain or len(layers.covariates) > len(named) or self.for_applicability):
            return stations, None
        learning = Learning(
            layers.class_names,
            terrain,
            self.effects,
            self.transform,
            self.kind,
            named,
            layers.fills_gaps,
        )
        effects = CovariateEffects(stations.observations, stations.times, learning, progress)
        observations = effects._encoded_stations(stations.observations)
        return replace(stations, observations=observations), effects


def as_the_field_takes(
    others: Stations, effects: CovariateEffects | None, gradient: KnownGradient | None
) -> Stations:
    """Stations of another quantity, if they have the same inputs as the field's own."""
    if not others.auxiliary.predictors:
        return others
    places = others.observations.locations
    if gradient is not None:
        places = gradient.level_places(places)
    if effects is not None:
        places = effects._at(places).places
    return replace(others, observations=at_places(others.observations, places))
