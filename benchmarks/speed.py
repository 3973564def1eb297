"""How long the methods take. Run these alone."""

from __future__ import annotations

import resource
import time

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from isofield.engine import Collocation, Locations, Observations, Vera
from isofield.engine.core.progress import NO_PROGRESS
from isofield.engine.fields.field import Field
from isofield.engine.linalg.dissection import Dissection
from isofield.engine.linalg.sparse_cholesky import SparseCholesky
from isofield.engine.samples.temperature import TemperatureSample, Waves

from . import cases
from .headless import qgis
from .tables import show


def _peak_gigabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def _node_count(field: Field) -> str:
    return dict(field.describe())["Mesh"].split()[0]


def fit_times() -> None:
    """Collocation's automatic fit."""
    world = cases.world_temperature()
    in_europe = (np.abs(world.locations.x - 15) < 17) & (np.abs(world.locations.y - 52) < 10)
    sets = {
        "Amsterdam bolts": cases.holdout("amsterdam").train,
        "European temperatures, with heights": world[in_europe],
    }
    rows = []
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
        np.linspace(places.x.min(), places.x.max(), 1000),
        np.linspace(places.y.min(), places.y.max(), 1000),
    )
    cells = Locations(x, y, elevation=1000.0)
    start = time.perf_counter()
    field = Vera(spacing=355).fit(Observations(stations, columns["temperature"]))
    fitted = time.perf_counter()
    field.predict(cells)
    seconds = [f"{fitted - start:.0f}", f"{time.perf_counter() - fitted:.0f}"]
    row = [_node_count(field), *seconds, _peak_gigabytes()]
    show(["Nodes", "Seconds to fit", "Seconds to map", "Peak GB"], [row])


def sparse_solver() -> None:
    """A 13-point stencil on 100,000 nodes; then rectangular VERA on a million."""
    side = 316
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (side, side))
    laplacian = sparse.kronsum(line, line, "csr")
    matrix = laplacian @ laplacian + 0.01 * sparse.identity(side**2)
    rows: list[list[object]] = []

    start = time.perf_counter()
    splu(matrix.tocsc())
    rows.append(["`splu`, the factor only", time.perf_counter() - start, ""])

    start = time.perf_counter()
    nodes = np.indices((side, side), dtype=float).reshape(2, -1).T
    dissection = Dissection(matrix, nodes, 0, NO_PROGRESS)
    SparseCholesky(dissection, dissection.values(matrix), NO_PROGRESS).selected_inverse(NO_PROGRESS)
    rows.append(["Order, factor and all variances", time.perf_counter() - start, ""])

    start = time.perf_counter()
    x, y = np.random.default_rng(0).uniform(0, 1e5, (2, 5000))
    field = Vera("rectangular", 114, 1e-6).fit(Observations(Locations(x, y), np.sin(x / 1e4)))
    seconds = time.perf_counter() - start
    rows.append([f"VERA, {_node_count(field)} nodes", seconds, _peak_gigabytes()])
    show(["Job", "Seconds", "Peak GB"], rows)


def million_stations() -> None:
    """With defaults, through qgis_process."""
    random = np.random.default_rng(0)
    x, y = random.uniform(0, 1e5, (2, 10**6))
    values = Waves(random, 2e3, 60)(Locations(x, y)) + random.normal(0, 0.3, 10**6)
    table = np.column_stack([x, y, values])
    maps = {"EXTENT": "0,100000,0,100000", "OUTPUT": "o.tif", "OUTPUT_ERROR": "e.tif"}
    report = {"OUTPUT_REPORT": "report.html"}
    # The algorithm, the number of stations, the map's side in cells, and the outputs.
    runs = [
        ("collocation", 10**5, 1265, maps),
        ("collocation", 10**6, 4000, maps),
        ("collocation", 10**6, None, {"OUTPUT_VALIDATION": "cv.gpkg", **report}),
        ("covariance", 10**6, None, {"OUTPUT": "model.json", **report}),
        ("checkstations", 10**6, None, {"OUTPUT": "checked.gpkg", **report}),
    ]
    rows = []
    with qgis() as process:
        for count in (10**5, 10**6):
            path = process.folder / f"{count}.csv"
            np.savetxt(path, table[:count], "%.3f", ",", header="x,y,z", comments="")
        for algorithm, count, side, outputs in runs:
            pixel_size = {"PIXEL_SIZE": 1e5 / side} if side else {}
            cost = process.run(algorithm, INPUT=f"{count}.csv", FIELD="z", **outputs, **pixel_size)
            made = f"{side:,}² cells" if side else ", ".join(outputs)
            rows.append([algorithm, f"{count:,}", made, *cost])
    show(["Algorithm", "Stations", "Outputs", "Seconds", "Peak GB"], rows)
