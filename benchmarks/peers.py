"""Isofield beside gstat, scikit-learn, PyKrige and gridpp. None of them is a dependency."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

from isofield.engine import Collocation, CovarianceModel, Locations, Observations
from isofield.engine.core.arrays import Array
from isofield.engine.core.grid import Extent, Grid
from isofield.engine.core.progress import NO_PROGRESS
from isofield.engine.core.times import HOUR, as_instants, iso
from isofield.engine.rendering.rendering import Canvas
from isofield.engine.samples.temperature import Waves

from .cases import ROOT
from .headless import Qgis, measure, qgis
from .tables import show

_RIVALS, _ENVIRONMENT = Path(__file__).with_name("rivals"), ROOT / ".venv" / "peers"
_MODEL = CovarianceModel("exponential", 1.0, 10_000.0, 0.1)
_SQUARE = Extent(0, 0, 1e5, 1e5)
_COMPARED, _HOURS = 300, 8760


class Run(NamedTuple):
    """`fixed` seconds do not depend on the number of cells, and `growing` ones do."""

    fixed: float
    growing: float
    gigabytes: float
    found: Array


def _install() -> None:
    has_r = shutil.which("Rscript") is not None
    if (
        not has_r
        or subprocess.run(["Rscript", "-e", "library(gstat)"], capture_output=True).returncode
    ):
        print("Installing r-cran-gstat with apt.", file=sys.stderr)
        apt = ["sudo"] * bool(os.geteuid()) + ["apt-get"]
        for step in (["update"], ["install", "-y", "--no-install-recommends", "r-cran-gstat"]):
            subprocess.run([*apt, *step], check=True, stdout=sys.stderr)
    if not _ENVIRONMENT.exists():
        subprocess.run([sys.executable, "-m", "venv", str(_ENVIRONMENT)], check=True)
    install = ["-m", "pip", "install", "-q", "-r", str(_RIVALS / "requirements.txt")]
    subprocess.run([str(_ENVIRONMENT / "bin" / "python"), *install], check=True, stdout=sys.stderr)


def _save(path: Path, header: str, table: Array) -> None:
    np.savetxt(path, table, "%.4f", ",", header=header, comments="")


def _run(folder: Path, name: str, cells: Array, neighbours: int) -> Run:
    _save(folder / "cells.csv", "x,y", cells)
    python = sys.executable if name == "isofield" else str(_ENVIRONMENT / "bin" / "python")
    command = [python, str(_RIVALS / "python.py"), name]
    if name == "gstat":
        command = ["Rscript", str(_RIVALS / "gstat.R"), str(neighbours)]
    cost = measure(command, folder, {**os.environ, "PYTHONPATH": str(folder)})
    fixed, growing = np.loadtxt(folder / "seconds.txt")
    return Run(fixed, growing, cost.gigabytes, np.loadtxt(folder / "found.txt"))


def _stations(folder: Path, count: int) -> Observations:
    random = np.random.default_rng(count)
    places = Locations(*random.uniform(0, 1e5, (2, count)).round(1))
    values = (Waves(random, 4e3, 100)(places) + random.normal(0, 0.1**0.5, count)).round(4)
    _save(folder / "stations.csv", "x,y,z", np.column_stack([places.x, places.y, values]))
    return Observations(places, values)


def _cells(grid: Grid) -> Array:
    """Tile by tile, as the plugin asks for them."""
    return np.vstack([np.column_stack([at.x, at.y]) for at in map(grid.centres, grid.tiles())])


def _one_field(folder: Path, case: str, count: int, shares: dict[str, int]) -> list[list[object]]:
    """A peer runs on every so many cells. The reference is all stations, or the 500 nearest."""
    stations, cells = _stations(folder, count), _cells(Grid.covering(_SQUARE, 100, None))
    is_large, compared = count > 10_000, np.arange(_COMPARED) * 3000
    reference = Collocation(_MODEL, neighbours=500 if is_large else None, exact=True).fit(stations)
    exact = reference.predict(Locations(*cells[compared].T))
    rows: list[list[object]] = []
    ours = 0.0
    for name, every in {"isofield": 1, **shares}.items():
        run = _run(folder, name, cells[::every], 32 * is_large)
        seconds = run.fixed + run.growing * every
        ours = ours or seconds
        misses = np.abs(run.found[compared // every] - np.column_stack([exact.estimate, exact.sd]))
        differences = [
            f"{each:.2g}" for each in (misses.max(), np.sqrt(np.mean(misses[:, 0] ** 2)))
        ]
        rows.append(
            [
                case,
                name,
                f"1/{every}" * (every > 1),
                seconds,
                seconds / ours,
                run.gigabytes,
                *differences,
            ]
        )
    return rows


def _a_year(process: Qgis) -> list[list[object]]:
    """Ours is the whole run in qgis_process, with reading and writing. gridpp does one step."""
    folder, random = process.folder, np.random.default_rng(1)
    stations, grid = (
        _stations(folder, 300),
        Grid.covering(Extent(0, 0, 1e5, 1e5 * 80 / 96), 1e5 / 96, None),
    )
    times = as_instants("2005-01-01")[0] + np.arange(_HOURS) * HOUR
    places = [f"{x},{y * 0.83:.1f}" for x, y in zip(stations.locations.x, stations.locations.y)]
    with (folder / "year.csv").open("w", encoding="utf-8") as file:
        file.write("x,y,time,z\n")
        for stamp in iso(times):
            values = stations.values + random.normal(size=300)
            kept = np.flatnonzero(random.uniform(size=300) > 0.05)
            file.writelines(f"{places[row]},{stamp},{values[row]:.2f}\n" for row in kept)
    with Canvas(grid).series_writer(
        {"z": folder / "model.tif"}, None, "float32", times, NO_PROGRESS
    ) as add:
        for _ in times:
            add(lambda at, *_: {"z": at.x / 1e5}, NO_PROGRESS)
    model = {"MODEL": "exponential", "SILL": 1, "RANGE": 10_000, "NUGGET": 0.1}
    files = {
        "INPUT": "year.csv",
        "BACKGROUND": "model.tif",
        "OUTPUT": "o.tif",
        "OUTPUT_ERROR": "e.tif",
    }
    ours = process.run("optimalinterpolation", FIELD="z", TIME_FIELD="time", **model, **files)
    run = _run(folder, "gridpp", _cells(grid), 32)
    seconds = _HOURS * (run.fixed + run.growing)
    return [
        ["F", "isofield", "", ours.seconds, 1.0, ours.gigabytes, "", ""],
        ["F", "gridpp", f"1/{_HOURS}", seconds, seconds / ours.seconds, run.gigabytes, "", ""],
    ]


def side_by_side() -> None:
    _install()
    header = [
        "Case",
        "Program",
        "Share run",
        "Seconds",
        "Ratio",
        "Peak GB",
        "Largest miss",
        "RMS miss",
    ]
    with qgis() as process:
        rows = _one_field(
            process.folder, "A", 2000, {"scikit_learn": 20, "pykrige": 50, "gstat": 1000}
        )
        rows += _one_field(process.folder, "B", 100_000, {"gstat": 10, "gridpp": 100})
        show(header, rows + _a_year(process))
