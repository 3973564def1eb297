"""Air-quality networks: a plume whose emission is reported wrongly, and towns in the country."""

from __future__ import annotations

from functools import partial
from typing import Callable, NamedTuple

import numpy as np
from shapely.geometry import Point, box

from ..assimilation.emissions import bilinear, cells_of
from ..assimilation.transport import Transport
from ..core.arrays import Array
from ..core.coordinates import horizontal_crs
from ..core.errors import InputError
from ..core.grid import Extent, Grid
from ..core.mask import Mask
from ..core.observations import Locations
from ..core.times import DAY, HOUR, as_instants, iso
from .temperature import Waves

_CRS = horizontal_crs("EPSG:32632")
_WEST, _SOUTH = 400_000.0, 5_500_000.0
_FACTORS = {"west": 1.6, "east": 1.0}
_MOST_ROWS, _MOST_STEPS = 3_000_000, 9000


class Layer(NamedTuple):
    """A raster's values at some places, at a step. One that does not change is not `timed`."""

    at: Callable[[int, Locations], Array]
    timed: bool = True

    def at_step(self, step: int, name: str) -> Callable[..., dict[str, Array]]:
        """In the form in which a canvas asks for it."""
        return lambda locations, *_: {name: self.at(step, locations)}


class AirSample:
    """`layers` are its rasters by name, and `zones` its named areas."""

    STEP: np.timedelta64
    STEPS: int
    layers: dict[str, Layer]
    zones: dict[str, Mask]

    def __init__(
        self, seed: int, steps: int | None, size: tuple[float, float], cell: float
    ) -> None:
        steps = self.STEPS if steps is None else steps
        if not 1 <= steps <= _MOST_STEPS:
            raise InputError(f"EPOCHS must be 1 to {_MOST_STEPS:,}, not {steps:,}.")
        self._random = np.random.default_rng(seed)
        extent = Extent(_WEST, _SOUTH, _WEST + size[0], _SOUTH + size[1])
        self.grid, self.mask = Grid.covering(extent, cell, _CRS), Mask("mask", [box(*extent)], _CRS)
        self.times = as_instants("2024-01-01")[0] + np.arange(steps) * self.STEP

    def places(self, count: int) -> Locations:
        west, south, east, north = self.grid.extent
        return Locations(
            *self._random.uniform([west, south], [east, north], (count, 2)).round().T, crs=_CRS
        )

    def errors(self, places: Locations) -> Array:
        raise NotImplementedError

    def stations(self, count: int) -> tuple[Locations, dict[str, Array]]:
        """A long table, in which one value in twenty is missing."""
        if not 1 <= count * len(self.times) <= _MOST_ROWS:
            raise InputError(f"COUNT must be 1 or more, and times EPOCHS at most {_MOST_ROWS:,}.")
        places = self.places(count)
        truth = np.array([self.layers["truth"].at(step, places) for step in range(len(self.times))])
        values = truth + self.errors(places) * self._random.normal(size=truth.shape)
        step, station = np.nonzero(self._random.uniform(size=truth.shape) > 0.05)
        columns = {
            "id": np.array([f"S{number + 1:03}" for number in range(count)], dtype=object)[station],
            "time": np.array(iso(self.times), dtype=object)[step],
            "value": values[step, station].round(2),
            "truth": truth[step, station],
        }
        if places.regime is not None:
            columns["regime"] = places.regime[station]
        return places[station], columns


class PlumeSample(AirSample):
    """Two towns in a turning wind. The western one emits 1.6 times what it reports."""

    STEP, STEPS = HOUR, 72
    LIFETIME = 12.0

    def __init__(self, seed: int, steps: int | None, cell: float = 4000.0) -> None:
        super().__init__(seed, steps, (192e3, 160e3), cell)
        west, south, east, north = self.grid.extent
        middle, cells = (west + east) / 2, cells_of(self.grid)
        halves = box(west, south, middle, north), box(middle, south, east, north)
        self.zones = {name: Mask(name, [half], _CRS) for name, half in zip(_FACTORS, halves)}
        self._heading = self._random.uniform(0, 2 * np.pi)
        transport = Transport(self.grid, lifetime=self.LIFETIME)
        sources = self._emission(0, cells) * np.where(cells.x < middle, *_FACTORS.values())
        self._truth, state = [], np.zeros((len(cells), 1))
        for step in range(-24, len(self.times)):
            rates = transport.rates(*(self._wind(axis, max(step - 1, 0), cells) for axis in (0, 1)))
            state = transport.advance(state, sources[:, None], rates, 1.0)
            self._truth += [state[:, 0].astype(np.float32)] * (step >= 0)
        self.layers = {
            "truth": Layer(lambda step, at: bilinear(self.grid, at)[0] @ self._truth[step]),
            "emission": Layer(self._emission, False),
            "wind_u": Layer(partial(self._wind, 0)),
            "wind_v": Layer(partial(self._wind, 1)),
        }

    def errors(self, places: Locations) -> Array:
        return np.full(len(places), 1.0)

    def _emission(self, _: int, at: Locations) -> Array:
        x, y = (at.x - _WEST) / 1000, (at.y - _SOUTH) / 1000
        towns = 30 * np.exp(-((x - 55) ** 2 + (y - 90) ** 2) / 200)
        return np.asarray(towns + 20 * np.exp(-((x - 140) ** 2 + (y - 60) ** 2) / 200) + 0.5)

    def _wind(self, axis: int, step: int, at: Locations) -> Array:
        heading = self._heading + step / 14 + (at.y - _SOUTH) / 4e5
        return np.asarray((3 + np.sin(step / 5)) * np.cos(heading - axis * np.pi / 2))


class RegimeSample(AirSample):
    """Daily values about a model's. Towns are 6 higher than it says, and vary together."""

    STEP, STEPS = DAY, 120

    def __init__(self, seed: int, steps: int | None) -> None:
        super().__init__(seed, steps, (300e3, 240e3), 5000.0)
        self._towns = np.random.default_rng(3).uniform(0.1, 0.9, (14, 2)) * [300e3, 240e3] + [
            _WEST,
            _SOUTH,
        ]
        urban = Mask("urban", [Point(*town).buffer(12e3) for town in self._towns], _CRS)
        self.zones = {
            "rural": Mask("rural", [self.mask.shape.difference(urban.shape)], _CRS),
            "urban": urban,
        }
        self._weather = [
            [Waves(self._random, length, 60) for length in (150e3, 50e3, 200e3)] for _ in self.times
        ]
        self.layers = {"truth": Layer(self._truth), "background": Layer(self._background)}

    def places(self, count: int) -> Locations:
        anywhere = super().places(count)
        in_town = self._towns[
            self._random.integers(len(self._towns), size=count)
        ] + self._random.uniform(-8e3, 8e3, (count, 2))
        x, y = np.where(np.arange(count) % 2, in_town.round().T, [anywhere.x, anywhere.y])
        regime = np.where(self.zones["urban"].contains(Locations(x, y)), "urban", "rural")
        return Locations(x, y, crs=_CRS, regime=regime.tolist())

    def errors(self, places: Locations) -> Array:
        return np.where(places.regime == "urban", 2.0, 1.0)

    def _background(self, step: int, at: Locations) -> Array:
        return np.asarray(35 + 5 * self._weather[step][0](at))

    def _truth(self, step: int, at: Locations) -> Array:
        _, everywhere, in_towns = self._weather[step]
        urban = self.zones["urban"].contains(at)
        return np.asarray(
            self._background(step, at) + 3 * everywhere(at) + urban * (6 + 4 * in_towns(at))
        )
