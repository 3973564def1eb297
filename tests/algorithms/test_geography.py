"""Grids, masks, rasters and coordinate systems."""

import re

import numpy as np
import pytest
from osgeo import gdal
from pyproj import Transformer
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer, QgsRasterRange

from support.fields import exponential, kriging
from support.layers import (
    FIXED,
    SOUTH,
    UTM,
    WEST,
    box,
    point_layer,
    read_layer,
    read_raster,
    ring,
    shape_layer,
    stations,
    write_csv,
    write_raster,
)

CLEAN = stations()
SQUARE = f"{WEST},{WEST + 1000},{SOUTH},{SOUTH + 1000} [{UTM}]"
TERRAIN_GRID = (WEST - 100, 20, 0, SOUTH + 1100, 0, -20)


def height(x, y):
    return 500 + 0.2 * (x - WEST) - 0.1 * (y - SOUTH)


def terrain():
    row, column = np.indices((60, 60)) + 0.5
    return height(WEST - 100 + 20 * column, SOUTH + 1100 - 20 * row)


def moved(x, y, target, source=UTM):
    return Transformer.from_crs(source, target, always_xy=True).transform(x, y)


@pytest.fixture
def mapped(run, tmp_path):
    def mapped(**parameters):
        defaults = {"INPUT": point_layer(**CLEAN), "FIELD": "value", **FIXED}
        if "TEMPLATE" not in parameters:
            defaults.update(EXTENT=SQUARE, PIXEL_SIZE=50)
        result = run("collocation", **{**defaults, **parameters}, OUTPUT=tmp_path / "o.tif")
        return read_raster(result["OUTPUT"])

    return mapped


def test_a_cell_equals_the_prediction_at_its_centre(run, tmp_path):
    """With the automatic model, terrain, another output CRS and several tiles."""
    given = {
        "INPUT": point_layer(**CLEAN),
        "FIELD": "value",
        "ELEVATION": write_raster(tmp_path / "dem.tif", terrain() ** 2, TERRAIN_GRID),
    }
    grid = {"TARGET_CRS": "EPSG:3035", "PIXEL_SIZE": 3.7}
    result = run(
        "collocation", **given, **grid, OUTPUT=tmp_path / "o.tif", OUTPUT_ERROR=tmp_path / "e.tif"
    )
    estimate, error = read_raster(result["OUTPUT"]), read_raster(result["OUTPUT_ERROR"])
    assert estimate.code == "3035"
    assert min(estimate.values.shape) > 256
    some = np.s_[::17, ::13]
    centres = point_layer(estimate.x[some].ravel(), estimate.y[some].ravel(), "EPSG:3035")
    points = run("collocation", **given, POINTS=centres, OUTPUT_POINTS="memory:")["OUTPUT_POINTS"]
    np.testing.assert_allclose(
        estimate.values[some].ravel(), read_layer(points)["estimate"], rtol=3e-6
    )
    np.testing.assert_allclose(error.values[some].ravel(), read_layer(points)["sd"], atol=2e-3)


def test_the_pixel_size_is_kept_from_the_upper_left_corner(mapped):
    raster = mapped(PIXEL_SIZE=300)
    assert raster.geotransform == (WEST, 300, 0, SOUTH + 1000, 0, -300)
    assert raster.values.shape == (4, 4)


def test_a_template_gives_its_grid(mapped, tmp_path):
    lon, lat = moved(WEST, SOUTH + 1000, "EPSG:4326")
    grid = (lon, 0.002, 0, lat, 0, -0.001)
    raster = mapped(TEMPLATE=write_raster(tmp_path / "t.tif", np.zeros((7, 5)), grid, "EPSG:4326"))
    assert (raster.geotransform, raster.values.shape, raster.code) == (grid, (7, 5), "4326")


def test_small_changes_on_a_large_value_keep_their_digits(mapped):
    large = mapped(INPUT=point_layer(CLEAN["x"], CLEAN["y"], value=981_000 + CLEAN["value"] / 1000))
    np.testing.assert_allclose((large.values - 981_000) * 1000, mapped().values, atol=1e-4)


FEET = "PROJ:+proj=utm +zone=32 +datum=WGS84 +units=us-ft"


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3035", "EPSG:3857", FEET])
def test_stations_in_another_crs_give_the_same_field(mapped, crs):
    x, y = moved(CLEAN["x"], CLEAN["y"], crs.replace("PROJ:", ""))
    layer = point_layer(x, y, value=CLEAN["value"])
    layer.setCrs(QgsCoordinateReferenceSystem(crs))
    np.testing.assert_allclose(
        mapped(INPUT=layer, TARGET_CRS=UTM).values, mapped().values, atol=2e-3
    )


def test_every_layer_in_another_crs_gives_the_same_field(mapped, tmp_path):
    corners = np.array([(120, 130), (880, 170), (480, 910)])
    dem = write_raster(tmp_path / "dem.tif", terrain(), TERRAIN_GRID)
    plain = mapped(MASK=shape_layer("Polygon", [f"Polygon({ring(*corners)})"]), ELEVATION=dem)
    gdal.Warp(str(tmp_path / "warped.tif"), dem, dstSRS="EPSG:3857", resampleAlg="bilinear")
    x, y = moved(*(corners[[0, 1, 2, 0]] + [WEST, SOUTH]).T, "EPSG:3035")
    outline = ", ".join(f"{a} {b}" for a, b in zip(x, y))
    mixed = mapped(
        INPUT=point_layer(
            *moved(CLEAN["x"], CLEAN["y"], "EPSG:4326"), "EPSG:4326", value=CLEAN["value"]
        ),
        MASK=shape_layer("Polygon", [f"Polygon(({outline}))"], "EPSG:3035"),
        ELEVATION=tmp_path / "warped.tif",
        TARGET_CRS=UTM,
    )
    np.testing.assert_allclose(mixed.values, plain.values, atol=2e-3)


@pytest.mark.parametrize(
    ("longitudes", "latitudes", "tolerance"),
    [((170, 190), (-20, -10), 0.01), ((0, 360), (82, 90), 0.01), ((0, 360), (-90, 90), 1e-7)],
)
@pytest.mark.parametrize("west", [-180, 0])
def test_longitude_and_latitude_give_distances_on_the_sphere(
    run, tmp_path, longitudes, latitudes, tolerance, west
):
    def on_sphere(lon, lat):
        lon, lat = np.radians(lon), np.radians(lat)
        return (
            6_371_008.8 * np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
        )

    random = np.random.default_rng(0)
    lon = (random.uniform(*longitudes, 40) - west) % 360 + west
    lat, values = np.append(random.uniform(*latitudes, 39), latitudes[1]), random.normal(size=40)
    table = write_csv(tmp_path / "t.csv", {"Longitude": lon, "Latitude": lat, "v": values})
    model = {**FIXED, "SILL": 1, "RANGE": 8e5, "PIXEL_SIZE": 2}
    raster = read_raster(
        run("collocation", INPUT=table, FIELD="v", **model, OUTPUT=tmp_path / "o.tif")["OUTPUT"]
    )
    assert raster.code == "4326"
    assert np.ptp(raster.x) < 1.2 * np.ptp(longitudes)
    given, cells = on_sphere(lon, lat), on_sphere(raster.x.ravel(), raster.y.ravel())
    covariance = exponential(given, given, 1, 8e5) + 0.1 * np.eye(40)
    ones = np.ones((40, 1)), np.ones((len(cells), 1))
    expected = kriging(covariance, exponential(cells, given, 1, 8e5), 1, *ones, values)[0]
    np.testing.assert_allclose(raster.values.ravel(), expected, atol=tolerance + 1e-6)


def test_a_mask_split_at_the_date_line_gives_one_piece(mapped):
    lon, lat = np.random.default_rng(0).uniform([177, -3], [183, 3], (40, 2)).T
    halves = [
        "Polygon((178 -2,180 -2,180 2,178 2,178 -2))",
        "Polygon((-180 -2,-178 -2,-178 2,-180 2,-180 -2))",
    ]
    raster = mapped(
        INPUT=point_layer(lon, lat, "EPSG:4326", value=CLEAN["value"]),
        MASK=shape_layer("Polygon", halves, "EPSG:4326"),
        EXTENT=None,
        PIXEL_SIZE=0.5,
    )
    assert np.isfinite(raster.values).sum() == raster.values.size == 64


def test_masks_with_parts_holes_and_knots_are_honoured_and_outside_stations_used(mapped):
    with_hole = f"({box(0, 0, 400, 400)}, {box(100, 100, 200, 200)})"
    shapes = [
        f"MultiPolygon({with_hole}, ({box(300, 300, 500, 500)}))",
        f"MultiPolygon(({ring((600, 600), (1000, 910), (1000, 600), (600, 910))}))",
        None,
    ]
    raster = mapped(MASK=shape_layer("MultiPolygon", shapes))
    x, y = raster.x - WEST, raster.y - SOUTH

    def square(centre, half):
        return np.maximum(abs(x - centre), abs(y - centre)) < half

    bow_tie = (abs(x - 800) < 200) & (abs(y - 755) / 155 < abs(x - 800) / 200)
    inside = square(200, 200) & ~square(150, 50) | square(400, 100) | bow_tie
    np.testing.assert_array_equal(raster.values, np.where(inside, mapped().values, np.nan))


def test_a_curved_mask_with_no_station_in_it_sets_the_extent(mapped):
    circle = f"CurvePolygon(CircularString{ring((1100, 0), (1300, 200), (1500, 0), (1300, -200))})"
    raster = mapped(MASK=shape_layer("CurvePolygon", [circle]), EXTENT=None, PIXEL_SIZE=10)
    assert raster.values.shape == (40, 40)
    assert np.isfinite(raster.values).mean() == pytest.approx(np.pi / 4, abs=0.01)


def test_layers_that_miss_the_stations_are_refused(refusal, tmp_path):
    given = {"INPUT": point_layer(**CLEAN), "FIELD": "value", "OUTPUT": tmp_path / "o.tif"}
    far_mask = shape_layer("Polygon", [f"Polygon({box(0, 0, 999, 999)})"], "EPSG:32633")
    far_raster = write_raster(tmp_path / "far.tif", terrain(), TERRAIN_GRID, "EPSG:32633")
    for more in ({"MASK": far_mask}, {"ELEVATION": far_raster}, {"COVARIATES": [far_raster]}):
        assert "Check the CRS" in refusal("collocation", **given, **more)
    beside = shape_layer("Polygon", [f"Polygon({box(1100, 0, 1200, 99)})"])
    assert "No cell of the output" in refusal("collocation", **given, MASK=beside, EXTENT=SQUARE)
    assert not (tmp_path / "o.tif").exists()


@pytest.mark.parametrize("form", ["scaled", "south up", "netcdf", "user nodata"])
@pytest.mark.parametrize("role", ["ELEVATION", "COVARIATES"])
def test_a_raster_is_read_as_qgis_shows_it(mapped, tmp_path, form, role):
    values, path = terrain(), tmp_path / "form.tif"
    values[20:25, 30:35] = np.nan
    clean = write_raster(tmp_path / "clean.tif", values, TERRAIN_GRID)
    if form == "south up":
        source = write_raster(path, values[::-1], (WEST - 100, 20, 0, SOUTH - 100, 0, 20))
    elif form == "user nodata":
        source = QgsRasterLayer(write_raster(path, np.nan_to_num(values, nan=-5), TERRAIN_GRID))
        source.dataProvider().setUserNoDataValue(1, [QgsRasterRange(-5, -5)])
    else:
        packed = np.nan_to_num((values - 400) * 10, nan=-32000).round().astype(np.int16)
        source = write_raster(path, packed, TERRAIN_GRID, nodata=-32000, scale=0.1, offset=400)
        if form == "netcdf":
            source = str(tmp_path / "form.nc")
            gdal.Translate(source, str(path))
    # The stations' own values are unscaled, so a wrong scale would show.
    own = {"INPUT": point_layer(**CLEAN, h=height(CLEAN["x"], CLEAN["y"]))}
    own.update({"ELEVATION_FIELD": "h"} if role == "ELEVATION" else {"COVARIATE_FIELDS": ["h"]})
    found, expected = (
        mapped(**own, **{role: each if role == "ELEVATION" else [each]}) for each in (source, clean)
    )
    np.testing.assert_allclose(found.values, expected.values, atol=1e-5)
    gap = (abs(found.x - WEST - 550) < 50) & (abs(found.y - SOUTH - 650) < 50)
    np.testing.assert_array_equal(np.isnan(found.values), gap)


def test_own_heights_win_and_the_raster_fills_their_gaps(run, tmp_path):
    own = height(CLEAN["x"], CLEAN["y"]) + np.append(0, np.arange(39) * 5)
    layer = point_layer(CLEAN["x"], CLEAN["y"], t=20 - own / 100, h=[-9999, *own[1:]])
    points = point_layer([WEST + 500] * 2, [SOUTH + 500] * 2, h=[2000, None])
    dem = write_raster(tmp_path / "dem.tif", terrain(), TERRAIN_GRID)
    heights = {"ELEVATION": dem, "ELEVATION_FIELD": "h"}
    result = run(
        "collocation",
        INPUT=layer,
        FIELD="t",
        **heights,
        **FIXED,
        POINTS=points,
        OUTPUT_POINTS="memory:",
    )
    assert result["N_USED"] == 40
    np.testing.assert_allclose(
        read_layer(result["OUTPUT_POINTS"])["estimate"], [0, 14.5], atol=1e-8
    )


def test_a_map_needs_a_raster_of_what_the_stations_bring(refusal, tmp_path):
    given = {"INPUT": point_layer(**CLEAN, h=CLEAN["x"]), "FIELD": "value", "ELEVATION_FIELD": "h"}
    assert "Give a raster of it as ELEVATION" in refusal(
        "collocation", **given, OUTPUT=tmp_path / "o.tif"
    )


def test_a_table_without_a_crs_takes_that_of_the_terrain_or_keeps_none(mapped, tmp_path):
    table = write_csv(tmp_path / "t.csv", CLEAN)
    dem = write_raster(tmp_path / "dem.tif", terrain(), TERRAIN_GRID)
    assert mapped(INPUT=table, ELEVATION=dem).code == "32632"
    bare = mapped(INPUT=table)
    assert bare.code is None
    np.testing.assert_array_equal(bare.values, mapped().values)


@pytest.mark.parametrize(("output", "limit"), [("OUTPUT", 2e9), ("OUTPUT_MESH", 1e7)])
def test_too_many_cells_are_refused_with_a_size_that_works(refusal, tmp_path, output, limit):
    given = {"INPUT": point_layer(**CLEAN), "FIELD": "value", output: tmp_path / "o.nc"}
    message = refusal("collocation", **given, EXTENT=SQUARE, PIXEL_SIZE=0.01)
    assert "10,000,000,000 cells" in message
    suggested = float(re.search(r"PIXEL_SIZE of (\S+)", message)[1])
    assert limit / 2 < np.ceil(1000 / suggested) ** 2 <= limit


@pytest.mark.parametrize("size", [0, -5])
def test_a_pixel_size_must_be_positive(refusal, tmp_path, size):
    given = {"INPUT": point_layer(**CLEAN), "FIELD": "value", "OUTPUT": tmp_path / "o.tif"}
    assert "PIXEL_SIZE must be above 0" in refusal("collocation", **given, PIXEL_SIZE=size)
