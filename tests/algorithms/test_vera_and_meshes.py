"""VERA and buildmesh through QGIS."""

import numpy as np
import pytest
from qgis.core import QgsMeshDatasetIndex, QgsPointXY

from support.fields import angles, areas, read_csv
from support.layers import (
    QUICK_VERA,
    SOUTH,
    UTM,
    WEST,
    box,
    point_layer,
    read_layer,
    read_mesh,
    read_raster,
    shape_layer,
    stations,
    write_raster,
)

CLEAN = stations(120)
FINE_GRID = (WEST - 103, 7, 0, SOUTH + 1104, 0, -7)
# Two banks that join in the far north, and an island without stations.
RIVER = [
    f"Polygon({part})"
    for part in (
        box(0, 0, 490, 2000),
        box(510, 0, 1000, 2000),
        box(0, 1900, 1000, 2000),
        box(1100, 0, 1400, 300),
    )
]


def hills(x, y):
    return 1000 + 400 * np.sin((x - WEST) / 40) * np.cos((y - SOUTH) / 55)


@pytest.fixture
def terrain(tmp_path):
    row, column = np.indices((175, 175)) + 0.5
    return write_raster(
        tmp_path / "dem.tif", hills(WEST - 103 + 7 * column, SOUTH + 1104 - 7 * row), FINE_GRID
    )


@pytest.mark.parametrize("role", ["ELEVATION", "FINGERPRINTS"])
def test_rasters_are_downscaled_to_the_fingerprints_cells(run, terrain, tmp_path, role):
    values = CLEAN["value"] - 0.0065 * hills(CLEAN["x"], CLEAN["y"])
    layer = point_layer(CLEAN["x"], CLEAN["y"], t=values)
    names = (
        "OUTPUT",
        "OUTPUT_EXPLAINED",
        "OUTPUT_UNEXPLAINED",
        "OUTPUT_WEIGHT",
        "OUTPUT_WEIGHT_ERROR",
    )
    result = run(
        "vera",
        INPUT=layer,
        FIELD="t",
        **{role: terrain if role == "ELEVATION" else [terrain]},
        SPACING=100,
        **{name: tmp_path / f"{name}.tif" for name in names},
        OUTPUT_COEFFICIENTS="memory:",
        OUTPUT_ANALYSIS_MESH=tmp_path / "mesh.nc",
        POINTS=layer,
        POINT_PARTS=True,
        OUTPUT_POINTS="memory:",
    )
    field, explained, unexplained, weight, error = (read_raster(result[name]) for name in names)
    assert field.geotransform[1] == 7
    assert (
        (field.geotransform[0] - FINE_GRID[0]) % 7
        == (field.geotransform[3] - FINE_GRID[3]) % 7
        == 0
    )
    table, points = read_layer(result["OUTPUT_COEFFICIENTS"]), read_layer(result["OUTPUT_POINTS"])
    assert abs(table["value"][0] + 0.0065) < 3 * table["sd"][0] < 5e-4
    np.testing.assert_allclose(
        [weight.values.mean(), error.values.mean()], [*table["value"], *table["sd"]], rtol=1e-6
    )
    np.testing.assert_allclose(
        explained.values, table["value"] * hills(field.x, field.y), atol=1e-5
    )
    np.testing.assert_allclose(explained.values + unexplained.values, field.values, atol=1e-5)
    mesh = read_mesh(result["OUTPUT_ANALYSIS_MESH"])[0]
    assert mesh.crs().authid() == UTM
    mesh.updateTriangularMesh()
    on_mesh = mesh.datasetValue(
        QgsMeshDatasetIndex(0, 0), QgsPointXY(points["_x"][0], points["_y"][0])
    )
    assert on_mesh.scalar() == pytest.approx(points["unexplained"][0])
    assert points["weight_1"] == pytest.approx(table["value"][0])


@pytest.mark.parametrize("grid", ["triangular", "rectangular", "stations"])
def test_values_do_not_cross_a_barrier(run, tmp_path, grid):
    x, y = np.append(CLEAN["x"], WEST + 500), np.append(CLEAN["y"], SOUTH + 500)
    given = {"INPUT": point_layer(x, y, v=np.where(x < WEST + 500, 0.0, 10.0)), "FIELD": "v"}
    given.update(MASK=shape_layer("Polygon", RIVER), GRID=grid, SPACING=50, PIXEL_SIZE=10)
    results = {
        b: run("vera", **given, BARRIER=b, OUTPUT=tmp_path / f"{b}.tif") for b in (True, False)
    }
    barred, open_field = (read_raster(results[each]["OUTPUT"]) for each in (True, False))
    x, y = barred.x - WEST, barred.y - SOUTH
    banks = (abs(x - 500) > (50 if grid == "rectangular" else 10)) & (x < 1000) & (y < 800)
    assert np.abs(barred.values - 10 * (x > 500))[banks].max() < 0.1
    assert np.abs(open_field.values - 10 * (x > 500))[banks].max() > 2
    np.testing.assert_array_equal(np.isnan(barred.values), np.isnan(open_field.values) | (x > 1000))
    assert (
        results[True]["N_USED"]
        == np.sum(abs(CLEAN["x"] - WEST - 500) > 10)
        < results[False]["N_USED"]
    )
    assert "outside the barrier" in results[True].warnings
    assert "1 separate part(s) of the mesh hold no station" in results[True].warnings


def test_an_island_with_one_station_takes_its_value(run):
    layer = point_layer(
        [*CLEAN["x"], WEST + 1200], [*CLEAN["y"], SOUTH + 100], v=[*CLEAN["value"], 50]
    )
    result = run(
        "vera",
        INPUT=layer,
        FIELD="v",
        MASK=shape_layer("Polygon", RIVER),
        BARRIER=True,
        SPACING=80,
        POINTS=point_layer([WEST + 1390], [SOUTH + 290]),
        OUTPUT_POINTS="memory:",
    )
    assert read_layer(result["OUTPUT_POINTS"])["estimate"] == pytest.approx(50)
    assert result["CV_RMSE"] < 0.5


def test_the_station_weight_divides_the_smoothing(run):
    given = {"INPUT": point_layer(**CLEAN), "FIELD": "value", "SPACING": 80}
    found = run("vera", **given)
    again = run(
        "vera",
        **given,
        STATION_WEIGHT=1 / found["FITTED_SMOOTHING"],
        SLOPE_WEIGHT=found["FITTED_SLOPE_WEIGHT"],
    )
    assert again["CV_RMSE"] == pytest.approx(found["CV_RMSE"])
    for smoothing in (0, 1e12):
        assert found["CV_RMSE"] < run("vera", **given, SMOOTHING=smoothing)["CV_RMSE"] < np.inf


def test_the_margin_reaches_points_far_from_the_stations(run):
    given = {"INPUT": point_layer(**CLEAN), "FIELD": "value", **QUICK_VERA}
    points = point_layer([WEST + 500, WEST + 9000], [SOUTH + 500] * 2)
    near, far = read_layer(
        run("vera", **given, POINTS=points, OUTPUT_POINTS="memory:")["OUTPUT_POINTS"]
    )["sd"]
    assert far > 50 * near


@pytest.mark.parametrize("grid", ["triangular", "rectangular", "stations"])
def test_a_built_mesh_follows_its_mask_and_serves_vera(run, tmp_path, grid):
    mask, layer = (
        shape_layer("Polygon", [f"Polygon({box(0, 0, 1000, 1000)}, {box(400, 400, 600, 600)})"]),
        point_layer(**CLEAN),
    )
    built = run(
        "buildmesh", MASK=mask, INPUT=layer, GRID=grid, SPACING=50, OUTPUT_MESH=tmp_path / "m.nc"
    )
    mesh, faces = read_mesh(built["OUTPUT_MESH"])
    assert mesh.crs().authid() == UTM
    assert faces.shape[:2] == (built["N_FACES"], 4 if grid == "rectangular" else 3)
    assert areas(faces).sum() == pytest.approx(960_000)
    given = {"INPUT": layer, "FIELD": "value", "MASK": mask, "PIXEL_SIZE": 25}
    own = run("vera", **given, MESH=built["OUTPUT_MESH"], OUTPUT=tmp_path / "own.tif")
    raster = read_raster(own["OUTPUT"])
    miss = raster.values - (12 + 3 * np.sin((raster.x - WEST) / 250) + (raster.y - SOUTH) / 400)
    assert np.isfinite(miss).sum() == 40 * 40 - 8 * 8
    assert np.sqrt(np.nanmean(miss**2)) < 0.2
    assert "a place off the mesh" in own.warnings


def test_buildmesh_refines_by_layers_in_other_systems(run, tmp_path, terrain):
    given = {"EXTENT": f"{WEST},{WEST + 1000},{SOUTH},{SOUTH + 1000} [{UTM}]", "SPACING": 100}
    plain = run("buildmesh", **given, TARGET_CRS="EPSG:4326", OUTPUT_MESH=tmp_path / "plain.nc")
    mesh, faces = read_mesh(plain["OUTPUT_MESH"])
    assert (mesh.crs().authid(), faces[..., 0].min()) == ("EPSG:4326", pytest.approx(9))
    half = shape_layer("Polygon", ["Polygon((8 46,9.005 46,9.005 48,8 48,8 46))"], "EPSG:4326")
    for more in (
        {"REFINE_AREAS": half},
        {"REFINE_RASTER": terrain},
        {"INPUT": point_layer(**CLEAN), "REFINE_STATIONS": True},
    ):
        refined = run("buildmesh", **given, **more, OUTPUT_MESH=tmp_path / "refined.nc")
        assert 4 * plain["N_NODES"] < refined["N_NODES"] < 16 * plain["N_NODES"]
        assert angles(read_mesh(refined["OUTPUT_MESH"])[1]).min() > 24.9


def test_a_mesh_of_the_globe_is_drawn_whole_and_read_back_closed(run, tmp_path):
    built = run("buildmesh", GRID="global", SPACING=900_000, OUTPUT_MESH=tmp_path / "globe.nc")
    faces = read_mesh(built["OUTPUT_MESH"])[1]
    assert len(faces) == built["N_FACES"]
    assert areas(faces).min() > 0
    assert areas(faces).sum() == pytest.approx(360 * 180, rel=0.05)
    lon, lat = np.random.default_rng(0).uniform([-180, -80], [180, 80], (100, 2)).T
    given = {
        "INPUT": point_layer(lon, lat, "EPSG:4326", v=np.cos(lat / 30) * np.sin(lon / 57.3)),
        "FIELD": "v",
    }
    own = run("vera", **given, MESH=built["OUTPUT_MESH"])
    assert own["CV_RMSE"] == pytest.approx(
        run("vera", **given, GRID="global", SPACING=900_000)["CV_RMSE"]
    )


def test_what_cannot_be_meshed_is_refused(run, refusal, tmp_path, terrain):
    given = {"INPUT": point_layer(**CLEAN), "FIELD": "value"}
    assert "Give a MASK, an EXTENT or stations" in refusal("buildmesh")
    assert "needs stations" in refusal("buildmesh", EXTENT="0,1,0,1", GRID="stations")
    assert "BARRIER needs a MASK" in refusal("vera", **given, BARRIER=True)
    assert "the limit is 300,000" in refusal("vera", **given, SPACING=0.1)
    assert "'dem' cannot be told from 'elevation'" in refusal(
        "vera", **given, ELEVATION=terrain, FINGERPRINTS=[terrain], COVARIATE_EFFECTS="linear"
    )
    elsewhere = run(
        "buildmesh", EXTENT=f"0,9,0,9 [{UTM}]", SPACING=3, OUTPUT_MESH=tmp_path / "m.nc"
    )
    assert "the CRS of each layer" in refusal("vera", **given, MESH=elsewhere["OUTPUT_MESH"])


def test_the_swiss_map_shows_the_valleys(run, data, tmp_path):
    table, dem = data / "swiss/stations_202002131810.csv", read_raster(data / "swiss/dem_1km.tif")
    heights = {"ELEVATION": data / "swiss/dem_1km.tif", "ELEVATION_FIELD": "elev_m"}
    files = {"OUTPUT": tmp_path / "o.tif", "OUTPUT_REPORT": tmp_path / "r.html"}
    result = run(
        "vera", INPUT=table, FIELD="temp_c", **heights, TEMPLATE=heights["ELEVATION"], **files
    )
    steps = np.diff(read_raster(result["OUTPUT"]).values).ravel(), np.diff(dem.values).ravel()
    assert np.corrcoef(*(step[np.isfinite(steps[0])] for step in steps))[0, 1] < -0.95
    assert result["CV_RMSE"] < 0.5 * read_csv(table)["temp_c"].std()


def test_the_global_temperatures_have_no_seam(run, data, tmp_path):
    given = {"INPUT": data / "global/temperature.csv", "FIELD": "tempc", "SPACING": 250_000}
    result = run("vera", **given, PIXEL_SIZE=0.5, OUTPUT=tmp_path / "o.tif")
    field = read_raster(result["OUTPUT"]).values
    assert field.shape == (360, 720)
    assert -75 < field.min() < field.max() < 50
    beside = np.maximum(abs(field[:, 1] - field[:, 0]), abs(field[:, -1] - field[:, -2]))
    assert (abs(field[:, 0] - field[:, -1]) <= 1.5 * beside + 0.1).all()
    assert np.ptp(field[[0, -1]], axis=1).max() < 1.5
    assert 0.9 < result["CV_COVERAGE"] < 0.99
