"""The times of a simulation beside gstat's, of a cokriging, and of runs beside simpler ones."""

from __future__ import annotations

import json
from pathlib import Path

import numpy as np
from shapely.geometry import box, mapping

from isofield.engine import Locations
from isofield.engine.samples.temperature import Waves
from isofield.engine.wind.compass import direction_of

from . import peers
from .defaults import GIVEN_MODEL, GRID, ON_THE_PLANE, Mountains
from .headless import qgis
from .tables import show


def times() -> None:
    """gstat simulates every hundredth cell, and its time is scaled up."""
    peers.install()
    with qgis() as process:
        mountains = Mountains()
        mountains.write_terrain(process.folder / "terrain.tif")
        for count in (200, 2000, 100_000):
            mountains.write_stations(process.folder, count)
        job = {name: value for name, value in ON_THE_PLANE.items() if name != "OUTPUT_ERROR"}
        job["INPUT"] = "flat_2000.csv"
        helped = {"INPUT": "flat_200.csv", "SECONDARY": "flat_100000.csv", "SECONDARY_FIELDS": "z"}
        rows: list[list[object]] = [
            ["`simulate`, a given model", *process.run("simulate", **job, **GIVEN_MODEL)],
            ["`simulate`, defaults", *process.run("simulate", **job)],
            ["`cokriging`", *process.run("cokriging", **ON_THE_PLANE, **helped)],
        ]
        stations = (process.folder / "flat_2000.csv").read_bytes()
        (process.folder / "stations.csv").write_bytes(stations)
        seconds = peers.seconds(process.folder, "gstat_simulating", peers.cells_of(GRID), 100)
        rows.append(["gstat's sequential simulation", seconds, ""])
    show(["Run", "Seconds", "Peak GB"], rows)
    beside_simpler_runs()


def beside_simpler_runs() -> None:
    """With defaults, on the default grid."""
    place = {"INPUT": "wind.csv", "INPUT_CRS": ON_THE_PLANE["INPUT_CRS"]}
    maps = {**place, "OUTPUT": "estimate.tif", "OUTPUT_ERROR": "error.tif"}
    hills = {"INPUT": "hills.csv", "ELEVATION_FIELD": "height", "ELEVATION": "terrain.tif"}
    wind = {"SPEED_FIELD": "z", "DIRECTION_FIELD": "from", "OUTPUT_DIRECTION": "direction.tif"}
    zonal = {**place, "INPUT": "flat_200.csv", "FIELD": "z", "THRESHOLD": 0}
    runs = []
    with qgis() as process:
        mountains = Mountains()
        mountains.write_terrain(process.folder / "terrain.tif")
        mountains.write_stations(process.folder, 200)
        _write_winds(process.folder, mountains)
        for name, job in (("`wind`", maps), ("The same with terrain", {**maps, **hills})):
            simpler = process.run("collocation", **job, FIELD="z")
            runs.append((name, process.run("wind", **job, **wind), "`collocation`", simpler))
        few, many = (
            process.run("simulate", **zonal, ZONES=path, OUTPUT_ZONES=path.with_suffix(".gpkg"))
            for path in (_zones(process.folder, 3, 1), _zones(process.folder, 100, 100))
        )
        runs.append(("`simulate`, 10,000 zones", many, "3 zones", few))
    rows = [
        [name, cost.seconds, other, simpler.seconds, cost.seconds / simpler.seconds]
        for name, cost, other, simpler in runs
    ]
    show(["Run", "Seconds", "Beside", "Seconds", "Ratio"], rows)


def _write_winds(folder: Path, mountains: Mountains) -> None:
    """At 2,000 stations. In hills.csv the speed grows with height."""
    random = np.random.default_rng(0)
    at = Locations(*random.uniform(GRID.extent[:2], GRID.extent[2:], (2000, 2)).T)
    height = mountains.elevation(at)
    u, v = (
        mean + 2 * Waves(random, 12_000.0, 200)(at) + random.normal(0, 0.6, len(at))
        for mean in (4, 1)
    )
    for name, exposure in (("wind", 1.0), ("hills", 0.5 + height / 1500)):
        table = np.column_stack([at.x, at.y, exposure * np.hypot(u, v), direction_of(u, v), height])
        header = "x,y,z,from,height"
        np.savetxt(folder / f"{name}.csv", table, "%.3f", ",", header=header, comments="")


def _zones(folder: Path, columns: int, rows: int) -> Path:
    """Writes rectangles that fill the stations' square."""
    west, south, east, north = GRID.extent
    x = np.linspace(west, east, columns + 1)
    y = np.linspace(south, north, rows + 1)
    features = [
        {"type": "Feature", "geometry": mapping(box(x[i], y[j], x[i + 1], y[j + 1]))}
        for i, j in np.ndindex(columns, rows)
    ]
    crs = {"type": "name", "properties": {"name": ON_THE_PLANE["INPUT_CRS"]}}
    path = folder / f"zones_{len(features)}.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path
