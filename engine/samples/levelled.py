"""Ground that moves, and the raw levelling of it over several campaigns."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from shapely.geometry import box

from ..core.arrays import Array
from ..core.coordinates import horizontal_crs
from ..core.errors import InputError
from ..core.grid import Extent, Grid
from ..core.mask import Mask
from ..core.observations import Locations
from ..heights.surfaces.noise import pruned_delaunay

_CRS = horizontal_crs("EPSG:25832")
_CORNER = np.array([350_000.0, 5_700_000.0])
_FIRST_YEAR = 2016
_MOST_LINES = 3_000_000


class Campaigns(NamedTuple):
    """The benchmarks' places and columns, and the columns of the lines."""

    places: Locations
    benchmarks: dict[str, Array]
    lines: dict[str, Array]


class LevelledSample:
    """The ground moves steadily. Each line has an error of `SD_PER_KM` mm times its root length."""

    SIDE: float
    SD_PER_KM: float
    # Benchmarks on ground that does not move, in metres from the corner, and their role.
    STILL: tuple[tuple[float, float], ...]
    ROLE: str

    def __init__(self, seed: int) -> None:
        self._random = np.random.default_rng(seed)
        extent = Extent(*_CORNER, *(_CORNER + self.SIDE))
        self.grid = Grid.covering(extent, self.SIDE / 250, _CRS)
        self.mask = Mask("mask", [box(*extent)], _CRS)

    def velocity(self, x: Array, y: Array) -> Array:
        """In millimetres a year, at metres from the corner."""
        raise NotImplementedError

    def truth(self, at: Locations) -> Array:
        return self.velocity(at.x - _CORNER[0], at.y - _CORNER[1])

    def elevation(self, at: Locations) -> Array:
        x, y = (at.x - _CORNER[0]) / self.SIDE, (at.y - _CORNER[1]) / self.SIDE
        return np.asarray(60 + 8 * x + 3 * np.sin(5 * y))

    def campaigns(self, count: int, epochs: int) -> Campaigns:
        """A campaign each year. A tenth of the benchmarks are set late, or lost early."""
        if count < 10 or not 1 <= epochs <= 100 or 3 * count * epochs > _MOST_LINES:
            raise InputError(
                f"COUNT must be 10 or more, EPOCHS 1 to 100, and their product at most "
                f"{_MOST_LINES // 3:,}; not {count:,} and {epochs:,}."
            )
        draw, still = self._random, len(self.STILL)
        points = np.vstack([self.STILL, draw.uniform(0, self.SIDE, (count - still, 2)).round(1)])
        places = Locations(*(points + _CORNER).T, crs=_CRS)
        heights, velocity = self.elevation(places).round(4), self.truth(places)
        ids = np.array([f"{number:03}" for number in range(1, count + 1)], dtype=object)
        fate = np.where(np.arange(count) < still, 1.0, draw.uniform(size=count))
        campaigns = []
        for epoch in range(epochs):
            absent = (fate < 0.05) & (epoch == 0) | (np.abs(fate - 0.075) < 0.025) & (epoch > 2)
            present = np.flatnonzero(~absent | (epochs < 3))
            start, end = present[pruned_delaunay(points[present])].T
            lengths = np.maximum(np.linalg.norm(points[end] - points[start], axis=1).round(), 1)
            now = heights + velocity * epoch / 1000
            errors = self.SD_PER_KM / 1000 * np.sqrt(lengths / 1000) * draw.normal(size=len(end))
            rise = (now[end] - now[start] + errors).round(6)
            date = np.full(len(end), f"{_FIRST_YEAR + epoch}-01-01", dtype=object)
            campaigns.append((ids[start], ids[end], rise, lengths, date))
        names = ("from", "to", "dh_m", "length_m", "date")
        roles = np.where(np.arange(count) < still, self.ROLE, "free").astype(object)
        return Campaigns(
            places,
            {"id": ids, "h_m": heights, "role": roles, "truth": velocity},
            dict(zip(names, map(np.concatenate, zip(*campaigns)))),
        )


class BowlSample(LevelledSample):
    """A bowl that sinks by 12 mm a year, in a square of 6 km whose rim is stable."""

    SIDE, SD_PER_KM, ROLE = 6000.0, 0.8, "datum"
    STILL = ((200, 200), (5800, 200), (5800, 5800), (200, 5800), (3000, 100), (3000, 5900))

    def velocity(self, x: Array, y: Array) -> Array:
        radius = np.hypot((x - 3200) / 2500, (y - 2900) / 1900)
        return np.asarray(-12 * np.maximum(1 - radius**2, 0.0) ** 3 + 0.0)


class FourierSample(LevelledSample):
    """Franken's double Fourier series on 1 km², whose first coefficient grows by 0.3 cm an epoch.

    Only that term changes, so it is the velocity. The fixed benchmarks lie where it is 0.
    """

    SIDE, SD_PER_KM, ROLE = 1000.0, 0.5, "fixed"
    STILL = ((275, 275), (825, 825))

    def velocity(self, x: Array, y: Array) -> Array:
        return np.asarray(3.0 * np.cos(np.pi * x / 550) * np.cos(np.pi * y / 550))

    def elevation(self, at: Locations) -> Array:
        return super().elevation(at) + 2 * self.truth(at) / 1000
