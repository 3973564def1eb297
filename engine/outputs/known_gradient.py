"""A known change with height, taken off before a method that would estimate it, and put back."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.observations import Locations, Observations, with_columns, without_covariates
from ..reading.stations import Stations

_MODEL_HEIGHT = "background_elevation"
# The quantities that hold the field's level.
_LEVELS = (
    *("estimate", "lower", "upper", "lower_95", "upper_95"),
    *("explained", "background", "forecast"),
)


@dataclass(frozen=True)
class KnownGradient:
    """In the values' unit for each metre."""

    gradient: float

    def at(self, places: Locations) -> Array:
        if places.elevation is None:
            message = tr("`height_gradient` needs the heights. Give `elevation`.")
            raise InputError(message, argument="height_gradient")
        return np.asarray(self.gradient * places.elevation)

    def level_places(self, places: Locations) -> Locations:
        """As if at the height 0. A background without a terrain of its own has the real one."""
        background = places.background
        if background is not None:
            model = places.covariates.get(_MODEL_HEIGHT)
            background = background - (self.at(places) if model is None else self.gradient * model)
        places = without_covariates(places, [_MODEL_HEIGHT])
        return with_columns(places, elevation=None, background=background)

    def level(self, stations: Stations) -> Stations:
        """They keep what they measured `as_measured`."""
        old = stations.observations
        values = old.values - self.at(old.locations)
        new = Observations(self.level_places(old.locations), values, sd=old.sd, names=old.names)
        return replace(stations, observations=new, as_measured=old)

    def raised(self, values: dict[str, Array], places: Locations) -> dict[str, Array]:
        """Without a height there is no result, and so no error."""
        known = self.at(places)
        return {name: each + known * (name in _LEVELS) for name, each in values.items()}
