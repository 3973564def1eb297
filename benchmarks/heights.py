"""From raw levelling to the map: whether the errors hold, and what a large survey costs."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from isofield.engine import Deformation, Locations, Observations, Series
from isofield.engine.core.arrays import Array
from isofield.engine.core.progress import NO_PROGRESS
from isofield.engine.core.results import Z_95
from isofield.engine.core.times import as_instants
from isofield.engine.heights.levelling.analysis import Analysis, Levelling
from isofield.engine.heights.levelling.survey import Benchmarks, Lines
from isofield.engine.heights.surfaces.bicubic import Levelled
from isofield.engine.heights.surfaces.deformation import DeformationField, fit_deformation
from isofield.engine.samples.levelled import BowlSample, FourierSample, LevelledSample

from .headless import qgis
from .tables import show


def mapped(
    sample: LevelledSample, count: int, epochs: int, has_roles: bool, settings: Deformation
) -> DeformationField:
    places, columns, rows = sample.campaigns(count, epochs)
    benchmarks = Benchmarks(columns["id"], columns["h_m"], columns["role"])
    if not has_roles:
        benchmarks = replace(benchmarks, roles=np.full(count, "free"))
    start, end = (rows[name].astype(int) - 1 for name in ("from", "to"))
    lines = Lines(start, end, rows["dh_m"], 1000 / rows["length_m"])
    times, epoch = np.unique(as_instants(rows["date"]), return_inverse=True)
    network = Analysis(Levelling(), benchmarks, lines, epoch, times, NO_PROGRESS).network(("", ""))
    observations = Observations(places[network.benchmark], 1000 * network.heights)
    series = Series(observations, times[network.epoch], ids=network.benchmark)
    levelled = Levelled(network, np.arange(len(series)))
    return fit_deformation(settings, series, levelled, (), NO_PROGRESS.quiet())


def misses(sample: LevelledSample, field: DeformationField) -> tuple[Array, Array, Array]:
    """On a grid: the velocity's misses, and z of the velocity and of the forecast for 2026."""
    west, south, east, north = sample.grid.extent
    at = Locations(*np.meshgrid(np.linspace(west, east, 25), np.linspace(south, north, 25)))
    truth, velocity, forecast = sample.truth(at), field.predict(at), field.predict_change(at, 2026)
    miss = velocity.estimate - truth
    return miss, miss / velocity.sd, (forecast.estimate - 10 * truth) / forecast.sd


def campaigns(draws: int = 20) -> None:
    rows, steady = [], Deformation()
    for name, kind, count, epochs, has_roles, settings in (
        ("Bowl, datum named", BowlSample, 150, 5, True, steady),
        ("Bowl, datum found", BowlSample, 150, 5, False, steady),
        ("Bowl, datum named", BowlSample, 60, 2, True, steady),
        ("Bowl, with acceleration", BowlSample, 150, 5, True, Deformation(order="acceleration")),
        ("Bowl, staged", BowlSample, 150, 5, True, Deformation(adjustment="staged")),
        ("Fourier, two fixed", FourierSample, 90, 4, True, steady),
    ):
        samples = map(kind, range(draws))
        found = [misses(each, mapped(each, count, epochs, has_roles, settings)) for each in samples]
        miss, *scores = np.hstack(found)
        coverage = [f"{np.mean(np.abs(z) < Z_95):.1%}" for z in scores]
        rows.append([name, count, epochs, float(np.sqrt(np.mean(miss**2))), *coverage])
    header = ["Benchmarks", "Epochs", "RMSE (mm/yr)", "Velocity covered", "Forecast covered"]
    show(["Sample", *header], rows)


def large_survey() -> None:
    with qgis() as process:
        files = {"OUTPUT": "marks.gpkg", "OUTPUT_OBSERVATIONS": "lines.csv"}
        process.run("sampledata", SAMPLE="bowl", COUNT=20_000, EPOCHS=10, **files)
        adjusted = process.run(
            "levelling",
            INPUT="marks.gpkg",
            HEIGHT_FIELD="h_m",
            ROLE_FIELD="role",
            OBSERVATIONS="lines.csv",
            LENGTH_FIELD="length_m",
            TIME_FIELD="date",
            OUTPUT="heights.gpkg",
            OUTPUT_NETWORK="network.npz",
        )
        mapping = process.run(
            "deformation",
            INPUT="heights.gpkg",
            NETWORK="network.npz",
            OUTPUT="velocity.tif",
            OUTPUT_ERROR="error.tif",
        )
    show(["Step", "Seconds", "Peak GB"], [["levelling", *adjusted], ["deformation", *mapping]])
