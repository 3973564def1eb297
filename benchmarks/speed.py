"""How long the methods take. Run these alone."""

from __future__ import annotations

import resource
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from isofield.engine import Collocation, Locations, Observations, Vera
from isofield.engine.core.progress import NO_PROGRESS
from isofield.engine.linalg.dissection import Dissection
from isofield.engine.linalg.sparse_cholesky import SparseCholesky
from isofield.engine.samples.temperature import TemperatureSample, Waves

from . import cases
from .headless import qgis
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
    places, columns = sample.stations(5000, NO_PROGRESS)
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


def sparse_solver() -> None:
    """A 13-point stencil on 100,000 nodes; then rectangular VERA on a million."""
    side = 316
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (side, side))
    laplacian = sparse.kronsum(line, line, "csr")
    matrix, clock = laplacian @ laplacian + 0.01 * sparse.identity(side**2), [time.perf_counter()]
    splu(matrix.tocsc())
    clock.append(time.perf_counter())
    dissection = Dissection(matrix, np.indices((side, side)).reshape(2, -1).T * 1.0, 0, NO_PROGRESS)
    SparseCholesky(dissection, dissection.values(matrix), NO_PROGRESS).selected_inverse(NO_PROGRESS)
    clock.append(time.perf_counter())
    places = Locations(*np.random.default_rng(0).uniform(0, 1e5, (2, 5000)))
    field = Vera("rectangular", 114, 1e-6).fit(Observations(places, np.sin(places.x / 1e4)))
    clock.append(time.perf_counter())
    jobs = [
        "`splu`, the factor only",
        "Order, factor and all variances",
        f"VERA, {dict(field.describe())['Mesh'].split()[0]} nodes",
    ]
    memory = ["", "", resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6]
    show(["Job", "Seconds", "Peak GB"], list(zip(jobs, np.diff(clock).tolist(), memory)))


def million_stations() -> None:
    """With defaults, through qgis_process."""
    random, rows = np.random.default_rng(0), []
    places = Locations(*random.uniform(0, 1e5, (2, 10**6)))
    table = np.column_stack(
        [places.x, places.y, Waves(random, 2e3, 60)(places) + random.normal(0, 0.3, 10**6)]
    )
    maps = {"EXTENT": "0,100000,0,100000", "OUTPUT": "o.tif", "OUTPUT_ERROR": "e.tif"}
    report = {"OUTPUT_REPORT": "report.html"}
    with qgis() as process:
        for count in (10**5, 10**6):
            np.savetxt(
                process.folder / f"{count}.csv",
                table[:count],
                "%.3f",
                ",",
                header="x,y,z",
                comments="",
            )
        for algorithm, count, side, more in (
            ("collocation", 10**5, 1265, maps),
            ("collocation", 10**6, 4000, maps),
            ("collocation", 10**6, 0, {"OUTPUT_VALIDATION": "cv.gpkg", **report}),
            ("covariance", 10**6, 0, {"OUTPUT": "model.json", **report}),
            ("checkstations", 10**6, 0, {"OUTPUT": "checked.gpkg", **report}),
        ):
            more = {**more, "PIXEL_SIZE": str(1e5 / side)} if side else more
            cost = process.run(algorithm, INPUT=f"{count}.csv", FIELD="z", **more)
            made = f"{side:,}² cells" if side else ", ".join(more)
            rows.append([algorithm, f"{count:,}", made, *cost])
    show(["Algorithm", "Stations", "Outputs", "Seconds", "Peak GB"], rows)
