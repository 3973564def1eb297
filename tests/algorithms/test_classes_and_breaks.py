"""Fields that jump: from class to class, across a fault, or with a model's wrong terrain."""

import numpy as np
import pytest

from support.jobs import GRID, TIMED, as_layer, record
from support.layers import (
    SOUTH,
    UTM,
    WEST,
    box,
    point_layer,
    read_layer,
    read_raster,
    shape_layer,
    stations,
    write_raster,
)

SQUARE = {"EXTENT": f"{WEST},{WEST + 1000},{SOUTH},{SOUTH + 1000} [{UTM}]", "PIXEL_SIZE": 100}
EFFECTS = np.array([0, 6, -4, 2, 0.0])


def smooth(x, y):
    return 12 + 3 * np.sin((x - WEST) / 250) + (y - SOUTH) / 400


def cell_of(x, y):
    return ((GRID[3] - y) // 100).astype(int), ((x - GRID[0]) // 100).astype(int)


@pytest.fixture
def land_use(tmp_path):
    """The last class lies in one cell, which has no station."""
    columns = stations(90)
    use = np.random.default_rng(1).integers(0, 4, (12, 12))
    taken = np.zeros((12, 12), bool)
    taken[cell_of(columns["x"], columns["y"])] = True
    use[tuple(np.argwhere(~taken[3:9, 3:9])[0] + 3)] = 4
    own = use[cell_of(columns["x"], columns["y"])]
    columns["value"] = columns["value"] + EFFECTS[own]
    names = np.array(["Wald", "Stadt", "See", "Acker"], dtype=object)[own]
    raster = write_raster(tmp_path / "use.tif", (10 * use + 10).astype(np.int16), GRID)
    return use, raster, {"INPUT": point_layer(**columns, use=names), "FIELD": "value"}


@pytest.mark.parametrize("algorithm", ["collocation", "vera", "optimalinterpolation"])
def test_a_raster_of_classes(run, tmp_path, land_use, algorithm):
    use, raster, job = land_use
    outputs = {"OUTPUT": tmp_path / "o.tif", "OUTPUT_ERROR": tmp_path / "e.tif"}
    result = run(algorithm, **job, **SQUARE, **outputs, CLASS_COVARIATES=[raster])
    found, error = map(read_raster, outputs.values())
    use = use[1:-1, 1:-1]
    miss = found.values - smooth(found.x, found.y) - EFFECTS[use]
    assert np.sqrt(np.mean(miss[use < 4] ** 2)) < 0.25
    assert error.values[use == 4].min() > 5 * np.median(error.values)
    assert "classes" not in result["WARNINGS"]


def test_classes_in_words_at_points_and_in_a_comparison(run, refusal, land_use, tmp_path):
    _, raster, job = land_use
    points = point_layer([WEST + 500] * 3, [SOUTH + 500] * 3, use=["Wald", "stadt", "Moor"])
    result = run(
        "collocation", **job, CLASS_FIELDS=["use"], POINTS=points, OUTPUT_POINTS="TEMPORARY_OUTPUT"
    )
    found = read_layer(result["OUTPUT_POINTS"])
    assert found["estimate"][1] - found["estimate"][0] == pytest.approx(6, abs=0.2)
    assert found["sd"][2] > 2
    assert "CLASS_" in refusal(
        "collocation", **job, CLASS_FIELDS=["use"], OUTPUT=tmp_path / "o.tif"
    )
    compared = run(
        "compare",
        **job,
        CLASS_COVARIATES=[raster],
        METHODS=["collocation", "idw"],
        OUTPUT="TEMPORARY_OUTPUT",
    )
    scores = np.sort(read_layer(compared["OUTPUT"])["rmse"])
    assert scores[0] < 0.4 and scores[1] > 2


def test_classes_over_a_series(run):
    columns = record(30, 4)
    is_town = np.arange(120) % 3 == 0
    columns["value"] = columns["value"] + 5 * is_town
    layer = as_layer(columns, use=1.0 + is_town)
    points = point_layer([WEST + 500] * 2, [SOUTH + 500] * 2, use=[1, 2])
    result = run(
        "collocation",
        INPUT=layer,
        **TIMED,
        CLASS_FIELDS=["use"],
        POINTS=points,
        OUTPUT_POINTS="TEMPORARY_OUTPUT",
    )
    found = read_layer(result["OUTPUT_POINTS"])
    assert found["estimate"][found["use"] == 2] - found["estimate"][
        found["use"] == 1
    ] == pytest.approx(5, abs=0.7)


def line(*corners):
    text = ", ".join(f"{WEST + x} {SOUTH + y}" for x, y in corners)
    return f"LineString({text})"


def across(run, tmp_path, throw, **more):
    """The misses of a map of a field that rises by `throw(y)` east of the middle."""

    def step(x, y):
        return (x > WEST + 500) * throw(y - SOUTH)

    columns = stations(150)
    columns["value"] = columns["value"] + step(columns["x"], columns["y"])
    job = {"INPUT": point_layer(**columns), "FIELD": "value", **SQUARE, "PIXEL_SIZE": 20}
    run("vera", **job, **more, OUTPUT=tmp_path / "o.tif")
    found = read_raster(tmp_path / "o.tif")
    return found.values - smooth(found.x, found.y) - step(found.x, found.y)


@pytest.mark.parametrize("way", ["line", "pieces", "blocks"])
def test_a_step_is_kept_to_within_the_noise(run, tmp_path, way):
    pieces = [line((500, 0), (500, 400)), line((500, 1000), (500, 400))]
    blocks = [f"Polygon({box(0, 0, 500, 1000)})", f"Polygon({box(500, 0, 1000, 1000)})"]
    more = {
        "line": {"BREAK_LINES": shape_layer("LineString", [line((500, -50), (500, 1050))])},
        "pieces": {"BREAK_LINES": shape_layer("LineString", pieces)},
        "blocks": {"MASK": shape_layer("Polygon", blocks), "BARRIER": True},
    }[way]
    miss = across(run, tmp_path, lambda y: 15, **more)
    assert abs(np.mean(miss[:, 25] - miss[:, 24])) < 0.2
    assert np.sqrt(np.mean(miss**2)) < 0.2


def test_a_fault_that_dies_out_among_the_stations(run, tmp_path):
    def throw(y):
        return 10 * np.clip(1 - y / 600, 0, 1) ** 2

    fault = shape_layer("LineString", [line((500, -50), (500, 600))])
    miss = across(run, tmp_path, throw, BREAK_LINES=fault)
    assert np.sqrt(np.mean(miss**2)) < 0.5 * np.sqrt(np.mean(across(run, tmp_path, throw) ** 2))
    assert np.abs(miss[:15, 25] - miss[:15, 24]).max() < 0.05


def test_the_models_own_terrain_is_corrected_for(run, refusal, tmp_path):
    random = np.random.default_rng(0)
    real, of_model = random.uniform(200, 1500, (2, 12, 12))
    cells = np.array([random.integers(1, 11, 45), random.integers(1, 11, 45)])
    rows, columns = np.unique(cells, axis=1)
    values = 16 - 0.0065 * real[rows, columns] + random.normal(0, 0.1, len(rows))
    layer = point_layer(GRID[0] + 100 * columns + 50, GRID[3] - 100 * rows - 50, value=values)
    rasters = {
        "ELEVATION": real,
        "BACKGROUND_ELEVATION": of_model,
        "BACKGROUND": 15 - 0.0065 * of_model,
    }
    job = {
        name: write_raster(tmp_path / f"{name}.tif", each, GRID) for name, each in rasters.items()
    }
    job.update(INPUT=layer, FIELD="value", OUTPUT=tmp_path / "o.tif")
    run("optimalinterpolation", **job)
    np.testing.assert_allclose(read_raster(job["OUTPUT"]).values, 16 - 0.0065 * real, atol=0.25)
    assert "Give ELEVATION" in refusal("optimalinterpolation", **{**job, "ELEVATION": None})


def test_a_break_line_may_run_along_the_barrier(run, tmp_path):
    fault = line((500, 0), (500, 1000), (1000, 1000))
    square = shape_layer("Polygon", [f"Polygon({box(0, 0, 1000, 1000)})"])
    more = {"BREAK_LINES": shape_layer("LineString", [fault]), "MASK": square, "BARRIER": True}
    assert np.sqrt(np.mean(across(run, tmp_path, lambda y: 15, **more) ** 2)) < 0.2
