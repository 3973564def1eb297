"""The times of a simulation beside gstat's, and of a cokriging with a dense layer."""

from __future__ import annotations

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
