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
from isofield.engine.outputs import MapFiles, OutputGrid, write_series
from isofield.engine.samples.temperature import Waves

from .cases import ROOT
from .headless import Qgis, measure, qgis
from .tables import show

_SCRIPTS = Path(__file__).with_name("other_programs")
_ENVIRONMENT = ROOT / ".venv" / "peers"
_PEERS_PYTHON = str(_ENVIRONMENT / "bin" / "python")
_MODEL = CovarianceModel("exponential", 1.0, 10_000.0, 0.1)
_SQUARE = Extent(0, 0, 1e5, 1e5)
# Every program runs on these cells, whatever its stride, so the results are compared there.
_COMPARED_CELLS = np.arange(300) * 3000
_NEIGHBOURS = 32
_HOURS = 8760


class Run(NamedTuple):
    """One program's cost, and its estimate and standard error in each cell."""

    fit_seconds: float
    predict_seconds: float
    gigabytes: float
    found: Array


def _has_gstat() -> bool:
    if shutil.which("Rscript") is None:
        return False
    return subprocess.run(["Rscript", "-e", "library(gstat)"], capture_output=True).returncode == 0


def install_gstat() -> None:
    if not _has_gstat():
        print("Installing r-cran-gstat with apt.", file=sys.stderr)
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
        for step in (["update"], ["install", "-y", "--no-install-recommends", "r-cran-gstat"]):
            subprocess.run([*apt, *step], check=True, stdout=sys.stderr)


def peers_python() -> str:
    """One that has the other programs, which are installed the first time."""
    if not _ENVIRONMENT.exists():
        subprocess.run([sys.executable, "-m", "venv", str(_ENVIRONMENT)], check=True)
    install = ["-m", "pip", "install", "-q", "-r", str(_SCRIPTS / "requirements.txt")]
    subprocess.run([_PEERS_PYTHON, *install], check=True, stdout=sys.stderr)
    return _PEERS_PYTHON


def install() -> None:
    install_gstat()
    peers_python()


def _save(path: Path, header: str, table: Array) -> None:
    np.savetxt(path, table, "%.4f", ",", header=header, comments="")


def _run(folder: Path, name: str, cells: Array, neighbours: int) -> Run:
    """`neighbours` is for gstat, which takes all stations if it is 0."""
    _save(folder / "cells.csv", ",".join(("x", "y", "height")[: cells.shape[1]]), cells)
    if name.startswith("gstat"):
        command = ["Rscript", str(_SCRIPTS / "gstat.R"), str(neighbours), name]
    else:
        python = sys.executable if name == "isofield" else _PEERS_PYTHON
        command = [python, str(_SCRIPTS / "python.py"), name]
    cost = measure(command, folder, {**os.environ, "PYTHONPATH": str(folder)})
    fit_seconds, predict_seconds = np.loadtxt(folder / "seconds.txt")
    return Run(fit_seconds, predict_seconds, cost.gigabytes, np.loadtxt(folder / "found.txt"))


def seconds(folder: Path, name: str, cells: Array, stride: int) -> float:
    """A peer's computation on stations.csv, scaled up from a run on every nth cell."""
    run = _run(folder, name, cells[::stride], _NEIGHBOURS)
    return run.fit_seconds + run.predict_seconds * stride


def _stations(folder: Path, count: int) -> Observations:
    """Random stations, which are also written to stations.csv for the other programs."""
    random = np.random.default_rng(count)
    places = Locations(*random.uniform(0, 1e5, (2, count)).round(1))
    values = (Waves(random, 4e3, 100)(places) + random.normal(0, 0.1**0.5, count)).round(4)
    _save(folder / "stations.csv", "x,y,z", np.column_stack([places.x, places.y, values]))
    return Observations(places, values)


def cells_of(grid: Grid) -> Array:
    """Tile by tile, as the plugin asks for them."""
    return np.vstack([np.column_stack([at.x, at.y]) for at in map(grid.centres, grid.tiles())])


def _one_field(folder: Path, case: str, count: int, strides: dict[str, int]) -> list[list[object]]:
    """A peer with a stride of n runs on every nth cell, and its time is scaled up.

    The reference is kriging from all stations, or from the 500 nearest if there are very many.
    """
    stations = _stations(folder, count)
    cells = cells_of(Grid.covering(_SQUARE, 100, None))
    is_large = count > 10_000
    reference = Collocation(_MODEL, neighbours=500 if is_large else None, exact=True).fit(stations)
    exact = reference.predict(Locations(*cells[_COMPARED_CELLS].T))
    expected = np.column_stack([exact.estimate, exact.sd])
    rows: list[list[object]] = []
    times = {}
    for name, stride in {"isofield": 1, **strides}.items():
        run = _run(folder, name, cells[::stride], _NEIGHBOURS if is_large else 0)
        times[name] = run.fit_seconds + run.predict_seconds * stride
        costs = [times[name], times[name] / times["isofield"], run.gigabytes]
        misses = np.abs(run.found[_COMPARED_CELLS // stride] - expected)
        estimate_rms = np.sqrt(np.mean(misses[:, 0] ** 2))
        share = f"1/{stride}" if stride > 1 else ""
        rows.append([case, name, share, *costs, f"{misses.max():.2g}", f"{estimate_rms:.2g}"])
    return rows


def _hourly_year(process: Qgis) -> list[list[object]]:
    """Ours is the whole run in qgis_process, with reading and writing. gridpp does one step."""
    folder = process.folder
    random = np.random.default_rng(1)
    stations = _stations(folder, 300)
    grid = Grid.covering(Extent(0, 0, 1e5, 1e5 * 80 / 96), 1e5 / 96, None)
    times = as_instants("2005-01-01")[0] + np.arange(_HOURS) * HOUR
    places = [f"{x},{y * 0.83:.1f}" for x, y in zip(stations.locations.x, stations.locations.y)]
    with (folder / "year.csv").open("w", encoding="utf-8") as file:
        file.write("x,y,time,z\n")
        for stamp in iso(times):
            values = stations.values + random.normal(size=300)
            kept = np.flatnonzero(random.uniform(size=300) > 0.05)
            file.writelines(f"{places[row]},{stamp},{values[row]:.2f}\n" for row in kept)
    slope = [lambda at, *_: {"z": at.x / 1e5}] * len(times)
    write_series(OutputGrid(grid), slope, times, MapFiles({"z": folder / "model.tif"}), NO_PROGRESS)
    model = {"MODEL": "exponential", "SILL": 1, "RANGE": 10_000, "NUGGET": 0.1}
    files = {
        "INPUT": "year.csv",
        "BACKGROUND": "model.tif",
        "OUTPUT": "o.tif",
        "OUTPUT_ERROR": "e.tif",
    }
    ours = process.run("optimalinterpolation", FIELD="z", TIME_FIELD="time", **model, **files)
    run = _run(folder, "gridpp", cells_of(grid), _NEIGHBOURS)
    theirs = _HOURS * (run.fit_seconds + run.predict_seconds)
    return [
        ["F", "isofield", "", ours.seconds, 1.0, ours.gigabytes, "", ""],
        ["F", "gridpp", f"1/{_HOURS}", theirs, theirs / ours.seconds, run.gigabytes, "", ""],
    ]


def side_by_side() -> None:
    install()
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
        show(header, rows + _hourly_year(process))
