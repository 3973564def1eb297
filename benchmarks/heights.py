"""From raw levelling to the map: whether the errors hold, and what a large survey costs."""

from __future__ import annotations

import numpy as np

from isofield.engine import Deformation, Locations, Observations, Progress, Series
from isofield.engine.core.arrays import Array
from isofield.engine.core.results import Z_95
from isofield.engine.heights import Benchmarks, DeformationField, adjust_levelling
from isofield.engine.samples.levelled import BowlSample, FourierSample, LevelledSample

from .headless import qgis
from .tables import show


def mapped(
    sample: LevelledSample, count: int, epochs: int, has_roles: bool, settings: Deformation
) -> DeformationField:
    """Levels the sample, adjusts the lines, and fits the motion."""
    places, columns, lines = sample.campaigns(count, epochs)
    roles = columns["role"] if has_roles else None
    quiet = Progress().quiet()
    levelled = adjust_levelling(
        lines["from"],
        lines["to"],
        lines["dh_m"],
        benchmarks=Benchmarks(columns["id"], heights=columns["h_m"], roles=roles, locations=places),
        lengths=lines["length_m"],
        times=lines["date"],
        progress=quiet,
    )
    heights = levelled.heights
    observations = Observations(places[heights.benchmark], 1000 * heights.height)
    series = Series(observations, levelled.times[heights.epoch], ids=heights.ids)
    return settings.fit(series, network=levelled.network, progress=quiet)


def misses(sample: LevelledSample, field: DeformationField) -> tuple[Array, Array, Array]:
    """On a grid: the velocity's misses, and z of the velocity and of the forecast for 2026."""
    west, south, east, north = sample.grid.extent
    at = Locations(*np.meshgrid(np.linspace(west, east, 25), np.linspace(south, north, 25)))
    truth = sample.truth(at)
    velocity = field.predict(at)
    forecast = field.predict_change(at, 2026)
    miss = velocity.estimate - truth
    return miss, miss / velocity.sd, (forecast.estimate - 10 * truth) / forecast.sd


def campaigns(draws: int = 20) -> None:
    rows = []
    steady = Deformation()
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
