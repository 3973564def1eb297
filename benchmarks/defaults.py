"""Whole runs with defaults, beside scikit-learn and gstat with their own fitting."""

from __future__ import annotations

import tempfile
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from isofield.engine import Collocation, Locations, Observations
from isofield.engine.core.arrays import Array, spread_sample
from isofield.engine.core.coordinates import horizontal_crs
from isofield.engine.core.grid import Extent, Grid
from isofield.engine.core.progress import NO_PROGRESS, Progress
from isofield.engine.outputs import MapFiles, OutputGrid, write_field
from isofield.engine.samples.temperature import TemperatureSample, Waves

from . import peers
from .cases import DATA
from .headless import qgis
from .tables import show

_CRS = "EPSG:32632"
GRID = Grid.covering(Extent(450e3, 5100e3, 550e3, 5200e3), 100.0, horizontal_crs(_CRS))
_MAPS = {"OUTPUT": "estimate.tif", "OUTPUT_ERROR": "error.tif"}
ON_THE_PLANE = {"FIELD": "z", "INPUT_CRS": _CRS, "TEMPLATE": "terrain.tif", **_MAPS}
_TERRAIN = {"ELEVATION_FIELD": "height", "ELEVATION": "terrain.tif"}
GIVEN_MODEL = {"MODEL": "exponential", "SILL": 1, "RANGE": 10_000, "NUGGET": 0.1}
_SIZES = (200, 500, 1000, 2000, 4900, 20_000)
_SOME_SIZES = (200, 500, 2000, 4900, 20_000)
_MOST_FOR_SCIKIT_LEARN = 2000


class Job(NamedTuple):
    """`stations` is 0 for real data."""

    name: str
    stations: int
    parameters: dict[str, object]


class Mountains:
    """Temperature on a million cells, with an inversion whose strength varies."""

    def __init__(self) -> None:
        self.elevation = TemperatureSample(0).elevation
        random = np.random.default_rng(0)
        self._weather = Waves(random, 12_000.0, 200)
        self._inversion = Waves(random, 30_000.0, 50)

    def write_terrain(self, path: Path) -> None:
        def heights(at: Locations, _: Collection[str], __: Progress) -> dict[str, Array]:
            return {"height": self.elevation(at)}

        write_field(OutputGrid(GRID), heights, MapFiles({"height": path}), NO_PROGRESS)

    def write_stations(self, folder: Path, count: int) -> None:
        """flat_N.csv has the weather, hills_N.csv a lapse rate too, and inversion_N.csv all."""
        random = np.random.default_rng(count)
        at = Locations(*random.uniform(GRID.extent[:2], GRID.extent[2:], (count, 2)).T)
        height = self.elevation(at)
        flat = self._weather(at) + random.normal(0, 0.3, count)
        cold_air = (3 + self._inversion(at)) / (1 + np.exp((height - 900) / 120))
        hills = 18 + flat - 0.0065 * height
        for name, values in (("flat", flat), ("hills", hills), ("inversion", hills - cold_air)):
            table = np.column_stack([at.x, at.y, values, height])
            path = folder / f"{name}_{count}.csv"
            np.savetxt(path, table, "%.3f", ",", header="x,y,z,height", comments="")


def _made(name: str, kind: str, count: int, **more: object) -> Job:
    return Job(name, count, {"INPUT": f"{kind}_{count}.csv", **ON_THE_PLANE, **more})


def jobs() -> list[Job]:
    """The first is the unit."""
    pressure = {"INPUT": DATA / "global" / "europe_pressure.csv", "FIELD": "qff_hpa"}
    europe = {"INPUT_CRS": "EPSG:4326", "EXTENT": "-15,35,30,80", "PIXEL_SIZE": 0.05}
    pm10 = {"INPUT": DATA / "pm10" / "train.csv", "FIELD": "pm10", "TIME_FIELD": "date"}
    germany = {"INPUT_CRS": _CRS, "PIXEL_SIZE": 10_000}
    return [
        _made("A given model: the unit", "flat", 2000, **GIVEN_MODEL),
        _made("A given model", "flat", 100_000, **GIVEN_MODEL),
        *(_made("Defaults", "flat", count) for count in (200, 4900, 20_000)),
        *(_made("Defaults with terrain", "hills", count, **_TERRAIN) for count in _SIZES),
        *(_made("The same, with an inversion", "inversion", n, **_TERRAIN) for n in _SOME_SIZES),
        _made("Defaults, blocks of 500 m", "flat", 500, BLOCK_SIZE=500),
        Job("3,490 pressures on the sphere", 0, {**pressure, **europe, **_MAPS}),
        Job("A year of daily PM10, 10 km cells", 0, {**pm10, **germany, **_MAPS}),
    ]


def write_inputs(folder: Path) -> Mountains:
    mountains = Mountains()
    mountains.write_terrain(folder / "terrain.tif")
    for count in {job.stations for job in jobs()} - {0}:
        mountains.write_stations(folder, count)
    return mountains


def _peer_seconds(folder: Path, job: Job, cells: Array) -> list[object]:
    """Of scikit-learn and of gstat, scaled up from a share of the cells."""
    has_terrain = str(job.parameters["INPUT"]).startswith("hills")
    if not has_terrain and job.stations < 100_000:
        return ["", ""]
    (folder / "stations.csv").write_bytes((folder / str(job.parameters["INPUT"])).read_bytes())
    if not has_terrain:
        return ["", peers.seconds(folder, "gstat", cells, stride=10)]
    is_feasible = job.stations <= _MOST_FOR_SCIKIT_LEARN
    return [
        peers.seconds(folder, "scikit_learn_fitted", cells, stride=20) if is_feasible else "",
        peers.seconds(folder, "gstat_fitted", cells, stride=20),
    ]


def whole_runs() -> None:
    peers.install()
    rows = []
    with qgis() as process:
        mountains = write_inputs(process.folder)
        cells = peers.cells_of(GRID)
        cells = np.column_stack([cells, mountains.elevation(Locations(*cells.T))])
        first = jobs()[0]
        unit = np.median([process.run("collocation", **first.parameters) for _ in range(3)], 0)[0]
        for job in jobs():
            cost = process.run("collocation", **job.parameters)
            cost = cost._replace(seconds=unit) if job == first else cost
            ours = [cost.seconds, cost.seconds / unit, cost.gigabytes]
            stations = f"{job.stations:,}" if job.stations else ""
            rows.append([job.name, stations, *ours, *_peer_seconds(process.folder, job, cells)])
    show(["Run", "Stations", "Seconds", "Units", "Peak GB", "scikit-learn", "gstat"], rows)


def misses() -> None:
    """Of the shortcuts, at 1,000 cells in each of two tiles, beside the model solved exactly."""
    mountains = Mountains()
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for count in (200, 500, 2000, 4900, 8000):
            mountains.write_stations(Path(folder), count)
            for kind in ("flat", "hills", "inversion"):
                x, y, z, height = np.loadtxt(
                    f"{folder}/{kind}_{count}.csv", delimiter=",", skiprows=1
                ).T
                stations = Locations(x, y, elevation=None if kind == "flat" else height)
                rows.append([kind, count, *_misses(Observations(stations, z), mountains)])
        mountains.write_stations(Path(folder), 20_000)
        x, y, z, _ = np.loadtxt(f"{folder}/flat_20000.csv", delimiter=",", skiprows=1).T
        points = np.column_stack([x, y])
        near_a_town = np.argsort(cKDTree(points[:50]).query(points)[0])[:8000]
        clustered = Observations(Locations(x, y), z)[near_a_town]
        rows.append(["flat, in 50 clusters", len(clustered), *_misses(clustered, mountains)])
    show(["Field", "Stations", "Largest miss", "RMS miss", "Largest miss of the error"], rows)


def _misses(stations: Observations, mountains: Mountains) -> list[str]:
    """In standard deviations of the signal."""
    quick = Collocation().fit(stations, progress=NO_PROGRESS.quiet())
    exact = Collocation(exact=True).fit(stations, progress=NO_PROGRESS.quiet())
    differences = []
    for window in list(GRID.tiles())[::5][:2]:
        at = GRID.centres(window)
        at = Locations(at.x, at.y, elevation=mountains.elevation(at))
        some = spread_sample(len(at), 1000)
        found = quick.predict(at)
        expected = exact.predict(at[some])
        differences.append([found.estimate[some] - expected.estimate, found.sd[some] - expected.sd])
    estimate, sd = np.abs(np.hstack(differences)) / np.sqrt(exact.covariance.sill)
    return [f"{each:.4f}" for each in (estimate.max(), np.sqrt(np.mean(estimate**2)), sd.max())]
