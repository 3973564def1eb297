"""How long the methods take. Run these alone."""

from __future__ import annotations

import resource
import time

import numpy as np

from isofield.engine import Collocation, Locations, Observations, Vera
from isofield.engine.basics.progress import UNWATCHED
from isofield.engine.samples.temperature import TemperatureSample

from . import cases
from .tables import show


def fit_times() -> None:
    world, rows = cases.world_temperature(), []
    x, y = world.locations.x, world.locations.y
    sets = {
        "Amsterdam bolts": cases.holdout("amsterdam").train,
        "European temperatures, with heights": world[(np.abs(x - 15) < 17) & (np.abs(y - 52) < 10)],
    }
    for name, stations in sets.items():
        order = np.random.default_rng(0).permutation(len(stations))
        for count in (500, 2000):
            start = time.perf_counter()
            Collocation().fit(stations[order[:count]])
            rows.append([name, len(order[:count]), f"{time.perf_counter() - start:.1f}"])
    show(["Data", "Stations", "Seconds"], rows)


def large_mesh() -> None:
    """VERA with terrain on 100,000 triangular nodes, then a million cells with their errors."""
    sample = TemperatureSample(1)
    places, columns = sample.stations(5000, UNWATCHED)
    stations = Locations(places.x, places.y, crs=places.crs, elevation=columns["elevation"])
    x, y = np.meshgrid(
        *(np.linspace(axis.min(), axis.max(), 1000) for axis in (places.x, places.y))
    )
    cells = Locations(x, y, elevation=1000.0)
    start = time.perf_counter()
    field = Vera(spacing=355).fit(Observations(stations, columns["temperature"]))
    fitted = time.perf_counter()
    field.predict(cells)
    seconds = [f"{fitted - start:.0f}", f"{time.perf_counter() - fitted:.0f}"]
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    nodes = dict(field.describe())["Mesh"].split()[0]
    show(["Nodes", "Seconds to fit", "Seconds to map", "Peak GB"], [[nodes, *seconds, memory]])
