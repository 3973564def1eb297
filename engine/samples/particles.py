"""Fine and coarse particles, of which only the coarse are measured at every station."""

from __future__ import annotations

import numpy as np
from shapely.geometry import box

from ..core.arrays import Array
from ..core.mask import Mask
from ..core.observations import Locations
from .weather import RainSample


class ParticleSample:
    """Annual means in µg/m³, on the square of the rain and with its patterns."""

    def __init__(self, seed: int) -> None:
        self._square = RainSample(seed)
        self._random = np.random.default_rng(seed + 1)
        self.grid = self._square.grid
        self.mask = self._square.mask
        west, south, east, north = self.grid.extent
        middle = (west + east) / 2
        self.zones = {
            "west": Mask("west", [box(west, south, middle, north)], self.grid.crs),
            "east": Mask("east", [box(middle, south, east, north)], self.grid.crs),
        }

    def truth(self, at: Locations) -> Array:
        return np.asarray(12 * np.exp(0.25 * self._square.pattern(0, at)))

    def population(self, at: Locations) -> Array:
        return np.asarray(80 * np.exp(self._square.pattern(0, at) - self._square.pattern(1, at)))

    def stations(self, count: int) -> tuple[Locations, dict[str, Array]]:
        places = self._square.places(count)
        truth = self.truth(places)
        fine, coarse = truth * np.exp(self._random.normal(0, 0.03, (2, count)))
        coarse *= 1.6 * np.exp(0.04 * self._square.pattern(1, places))
        fine[np.arange(count) % 3 > 0] = np.nan
        return places, {"pm25": fine.round(1), "pm10": coarse.round(1), "truth": truth}
