"""VERA's third and fourth dimensions, its refinements, and its weights."""

import numpy as np
import pytest

from support.layers import (
    QUICK_VERA,
    SOUTH,
    WEST,
    held_out,
    point_layer,
    read_bands,
    read_layer,
    read_mesh,
    series_job,
    write_raster,
)

TRANSFORM = (WEST - 100, 10, 0, SOUTH + 1100, 0, -10)
CELL_Y, CELL_X = np.mgrid[1095:-100:-10, -95:1100:10].astype(float)


def mountain_air(count, seed, noise):
    random = np.random.default_rng(seed)
    x, y = random.uniform(0, 1000, (2, count))
    height = random.uniform(300, 2500, count)
    value = 10 - 0.0065 * height - 9 / (1 + np.exp((height - 1000) / 120)) + x / 500
    value += random.normal(0, noise, count)
    return point_layer(x + WEST, y + SOUTH, height=height, value=value)


def test_layers_follow_an_inversion(run):
    job = {"INPUT": mountain_air(120, 0, 0.1), "FIELD": "value", "ELEVATION_FIELD": "height"}
    job.update(POINTS=mountain_air(300, 1, 0.0), OUTPUT_POINTS="memory:", SPACING=80)
    rmse, coverage = held_out(run("vera", **job), "value")
    assert rmse < 0.15
    assert coverage > 0.9
    assert held_out(run("vera", **job, VERTICAL="none"), "value")[0] > 1


def test_tied_steps_bridge_the_gaps_in_a_moving_front(run):
    random = np.random.default_rng(2)
    points, others = random.uniform(0, 1000, (2, 40, 2))

    def front(at):
        return 3 * np.tanh((at @ [1, 0.3] - 450 - 25 * np.arange(10)[:, None]) / 120)

    table = front(points) + random.normal(0, 0.15, (10, 40))
    table[random.uniform(size=table.shape) < 1 / 3] = np.nan
    job = series_job(points, table, 1)
    job.update(POINTS=series_job(others, front(others), 1)["INPUT"], OUTPUT_POINTS="memory:")
    apart = held_out(run("vera", **job, SPACING=100), "value")
    tied = held_out(run("vera", **job, SPACING=100, TEMPORAL=True), "value")
    assert tied[0] < 0.9 * apart[0]
    assert tied[1] > 0.85


def faces_near(result, x, width=80):
    centres = read_mesh(result["OUTPUT_ANALYSIS_MESH"])[1].mean(axis=1)
    return np.sum(np.abs(centres[:, 0] - WEST - x) < width)


def test_the_mesh_is_refined_along_a_ridge_or_a_front(run, tmp_path):
    x, y = np.random.default_rng(3).uniform(0, 1000, (2, 150))
    stations = point_layer(x + WEST, y + SOUTH, value=np.tanh((x - 750) / 50))
    job = {"INPUT": stations, "FIELD": "value", "GRID": "triangular", **QUICK_VERA}
    job["REFINE_STATIONS"] = False
    ridge = write_raster(tmp_path / "ridge.tif", -np.hypot(CELL_X - 250, 40), TRANSFORM)
    by_raster = {"REFINE_RASTER": ridge, "REFINE_BY": "curvature"}
    bent = run("vera", **job, **by_raster, OUTPUT_ANALYSIS_MESH=tmp_path / "a.nc")
    assert faces_near(bent, 250) > 3 * faces_near(bent, 750)
    steep = run("vera", **job, REFINE_GRADIENTS=True, OUTPUT_ANALYSIS_MESH=tmp_path / "b.nc")
    assert faces_near(steep, 750) > 3 * faces_near(steep, 250)


@pytest.fixture
def fingerprints(tmp_path):
    patterns = [np.sin(CELL_X / 40) * np.cos(CELL_Y / 55), np.sin(CELL_Y / 30 + CELL_X / 70)]
    files = [
        write_raster(tmp_path / f"{n}.tif", each, TRANSFORM) for n, each in zip("ab", patterns)
    ]
    rows, columns = np.random.default_rng(4).integers(10, 110, (2, 120))
    points = np.column_stack([CELL_X[rows, columns], CELL_Y[rows, columns]])
    return files, points, np.array([each[rows, columns] for each in patterns])


def test_each_step_has_its_own_weights(run, fingerprints):
    files, points, patterns = fingerprints
    weights = np.array([[1.0, 3.0], [2.0, -1.0], [0.5, 0.0]])
    job = series_job(points, weights @ patterns + points[:, 0] / 300)
    result = run("vera", **job, **QUICK_VERA, FINGERPRINTS=files, OUTPUT_COEFFICIENTS="memory:")
    table = read_layer(result["OUTPUT_COEFFICIENTS"])
    np.testing.assert_allclose(table["value"], weights.ravel(), atol=0.02)
    assert len(set(table["time"])) == 3


def test_each_variable_weight_has_its_band(run, fingerprints, tmp_path):
    files, points, (first, second) = fingerprints
    x, y = points.T
    result = run(
        "vera",
        INPUT=point_layer(x + WEST, y + SOUTH, value=(1 + x / 500) * first - y / 500 * second),
        FIELD="value",
        FINGERPRINTS=files,
        FINGERPRINT_WEIGHTS="variable",
        SPACING=100,
        EXTENT=f"{WEST},{WEST + 1000},{SOUTH},{SOUTH + 1000}",
        PIXEL_SIZE=100,
        OUTPUT_WEIGHTS=tmp_path / "w.tif",
    )
    bands, names = read_bands(result["OUTPUT_WEIGHTS"])
    assert names == ["weight of a", "weight of b", "sd of a", "sd of b"]
    north, east = np.mgrid[950:0:-100, 50:1000:100]
    assert np.abs(bands[:2] - [1 + east / 500, -north / 500]).mean() < 0.1
