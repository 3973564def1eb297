"""Stations and models: accuracy on real data, and the cost of long series."""

from __future__ import annotations

import csv
import time

import numpy as np
from scipy import signal

from isofield.engine import TrendModel, Validation
from isofield.engine.core.arrays import Array
from isofield.engine.core.progress import NO_PROGRESS
from isofield.engine.core.times import HOUR, as_instants
from isofield.engine.samples.air import PlumeSample
from isofield.engine.samples.sample_data import of_air

from .cases import DATA
from .headless import Qgis, qgis
from .tables import show

_NO2_LIMIT = 40


def _scored(process: Qgis, algorithm: str, folder: str, field: str, **more: object) -> list[object]:
    files = {"INPUT": DATA / folder / "train.csv", "POINTS": DATA / folder / "test.csv"}
    cost = process.run(algorithm, **files, FIELD=field, OUTPUT_POINTS="found.csv", **more)
    with (process.folder / "found.csv").open(encoding="utf-8") as file:
        rows = [
            [row[name] or "nan" for name in (field, "estimate", "sd_obs")]
            for row in csv.DictReader(file)
        ]
    scores = Validation(*np.array(rows, dtype=float).T)
    return [f"{scores.rmse:.3f}", f"{scores.coverage:.1%}", round(cost.seconds)]


def assimilation() -> None:
    heights = {"ELEVATION_FIELD": "elevation"}
    days = {**heights, "TIME_FIELD": "date", "ID_FIELD": "station", "INPUT_CRS": "EPSG:32632"}
    model = {**heights, "BACKGROUND": DATA / "forecast" / "background.tif"}
    with qgis() as process:
        process.run(
            "climatology", INPUT=DATA / "pm10" / "train.csv", FIELD="pm10", OUTPUT="c.npz", **days
        )
        rows = [
            [folder, algorithm + note, *_scored(process, algorithm, folder, field, **more)]
            for folder, field, algorithm, note, more in (
                ("forecast", "observation", "optimalinterpolation", "", model),
                ("pm10", "pm10", "collocation", "", days),
                ("pm10", "pm10", "optimalinterpolation", "", days),
                (
                    "pm10",
                    "pm10",
                    "optimalinterpolation",
                    ", climatology",
                    {**days, "CLIMATOLOGY": "c.npz"},
                ),
                ("pm10", "pm10", "kalman", "", days),
            )
        ]
    show(["Data", "Algorithm", "RMSE", "Coverage", "Seconds"], rows)


def station_types() -> None:
    """Mean NO2 at stations that were held out, whose type is known."""
    job = {
        "INPUT": DATA / "no2" / "train.csv",
        "POINTS": DATA / "no2" / "test.csv",
        "INPUT_CRS": "EPSG:4326",
        "FIELD": "no2",
        "THRESHOLD": _NO2_LIMIT,
        "OUTPUT_POINTS": "found.csv",
    }
    rows = []
    with qgis() as process:
        for algorithm, argument in (
            ("optimalinterpolation", "REGIME_FIELD"),
            ("collocation", "CLASS_FIELDS"),
        ):
            process.run(algorithm, **job, **{argument: "type"})
            with (process.folder / "found.csv").open(encoding="utf-8") as file:
                points = list(csv.DictReader(file))
            for kind in sorted({point["type"] for point in points}):
                own = [point for point in points if point["type"] == kind]
                rows.append([algorithm, kind, len(own), *_scores_at_the_limit(own)])
    show(["Algorithm", "Type", "Stations", "Bias", "RMSE", "Coverage", "Exceedances found"], rows)


def _scores_at_the_limit(points: list[dict[str, str]]) -> list[str]:
    def column(name: str) -> Array:
        return np.array([point[name] for point in points], dtype=float)

    scores = Validation(column("no2"), column("estimate"), column("sd_obs"))
    exceeds = scores.observed > _NO2_LIMIT
    found = np.count_nonzero(column("probability")[exceeds] > 0.5)
    texts = [f"{scores.bias:+.1f}", f"{scores.rmse:.2f}", f"{scores.coverage:.0%}"]
    return [*texts, f"{found} of {exceeds.sum()}"]


def write_plume(process: Qgis, hours: int) -> dict[str, object]:
    """300 stations on 96 × 80 cells. Gives the parameters that read the stations."""
    sample = of_air(PlumeSample(1, hours, 2000.0), 300)
    places = sample.stations
    columns = sample.columns
    with (process.folder / "plume.csv").open("w", encoding="utf-8", newline="") as file:
        rows = zip(places.x, places.y, columns["id"], columns["time"], columns["value"])
        csv.writer(file).writerows([("x", "y", "id", "time", "value"), *rows])
    for name in sample.rasters:
        sample.write_raster(name, process.folder / f"{name}.tif", NO_PROGRESS)
    names = {"FIELD": "value", "ID_FIELD": "id", "TIME_FIELD": "time"}
    return {
        "INPUT": "plume.csv",
        "INPUT_CRS": "EPSG:32632",
        **names,
        "OUTPUT": "o.tif",
        "OUTPUT_ERROR": "e.tif",
    }


def long_series() -> None:
    rasters = {name.upper(): f"{name}.tif" for name in ("emission", "wind_u", "wind_v")}
    with qgis() as process:
        month = write_plume(process, 720)
        rows: list[list[object]] = [
            [
                "kalman, transport, 50 modes",
                *process.run("kalman", **month, **rasters, LIFETIME=12),
            ],
            [
                "kalman, persistence",
                *process.run("kalman", **month, BACKGROUND="emission.tif", BAND=1),
            ],
            ["indicators", *process.run("indicators", INPUT="o.tif", OUTPUT_MAX8H="i.tif")],
        ]
    random = np.random.default_rng(0)
    values = signal.lfilter([1], [1, -0.6, -0.3], random.normal(size=10**6))
    kept = random.uniform(size=10**6) > 0.05
    times = as_instants("1900-01-01")[0] + np.arange(10**6) * HOUR
    start = time.perf_counter()
    TrendModel().fit(times[kept], values[kept])
    rows.append(["A time series of a million steps, 5 % missing", time.perf_counter() - start, ""])
    show(["Job", "Seconds", "Peak GB"], rows)
