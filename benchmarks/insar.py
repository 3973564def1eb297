"""What a table of InSAR points costs, with a column for each date."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from scipy import signal

from .headless import qgis
from .tables import show

POINTS = 20_000
DATES = 300


def write_points(path: Path, count: int, persistence: float) -> None:
    """A sinking bowl with an annual cycle, every six days, in noise of that lag-one correlation."""
    random = np.random.default_rng(0)
    x, y = random.uniform(0, 20_000, (2, count))
    dates = np.datetime64("2020-01-03") + 6 * np.arange(DATES)
    years = 6 * np.arange(DATES) / 365.25
    velocity = -20 * np.exp(-((x - 9000) ** 2 + (y - 11_000) ** 2) / 4000**2)
    velocity += random.normal(0, 0.5, count)
    noise = signal.lfilter([2.0], [1.0, -persistence], random.normal(size=(count, DATES)))
    values = np.outer(velocity, years) + 3 * np.sin(2 * np.pi * years) + noise
    names = [str(date).replace("-", "") for date in dates]
    table = np.column_stack([np.arange(count), 4_500_000 + x, 2_700_000 + y, values])
    header = ",".join(["pid", "easting", "northing", *names])
    np.savetxt(path, table, ["%d", *["%.1f"] * (DATES + 2)], ",", header=header, comments="")


def main() -> None:
    rows = []
    with qgis() as program:
        shared = {"INPUT": "points.csv", "INPUT_CRS": "EPSG:3035", "OUTPUT_REPORT": "report.html"}
        for noise, persistence in (("white", 0.0), ("persistent", 0.7)):
            write_points(program.folder / "points.csv", POINTS, persistence)
            cost = program.run("timeseries", **shared, OUTPUT="rates.gpkg")
            rows.append(
                [f"`timeseries`, {noise} noise", f"{cost.seconds:.0f}", f"{cost.gigabytes:.2f}"]
            )
        maps = {"OUTPUT": "velocity.tif", "OUTPUT_ERROR": "error.tif"}
        cost = program.run("deformation", **shared, **maps, CYCLES="annual")
        rows.append(
            ["`deformation`, `CYCLES=annual`", f"{cost.seconds:.0f}", f"{cost.gigabytes:.2f}"]
        )
    show([f"{POINTS:,} points, {DATES} dates", "Seconds", "GB"], rows)
