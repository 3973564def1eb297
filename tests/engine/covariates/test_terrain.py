"""The terrain's columns, against landscapes whose smoothing is known in closed form."""

import numpy as np
import pytest
import rasterio
from rasterio.transform import from_origin

from isofield.engine import Locations, Progress
from isofield.engine.covariates.terrain import GROUPS, Terrain
from isofield.engine.rendering.sampling import opened_raster

KM = 1000.0
WAVE = 2 * np.pi / (40 * KM)
X, Y = np.random.default_rng(0).uniform(-70 * KM, 70 * KM, (2, 30))
RELIEF, VALLEYS, SLOPES, SEA = (np.equal(GROUPS, name) for name in dict.fromkeys(GROUPS))


def ridges(x, y):
    return 1000 + 300 * np.cos(WAVE * x) + 0.002 * y


def write(path, heights, side, cell, crs="EPSG:3035", metres=(1.0, 1.0), centre=(4321e3, 3210e3)):
    """`side` and `cell` are on the ground. Gives the places of X and Y in it."""
    along = np.arange(cell / 2 - side / 2, side / 2, cell)
    values = heights(*np.meshgrid(along, -along)).astype("float32")
    corner = centre[0] - side / 2 / metres[0], centre[1] + side / 2 / metres[1]
    place = {"crs": crs, "transform": from_origin(*corner, cell / metres[0], cell / metres[1])}
    with rasterio.open(path, "w", "GTiff", *values.shape, 1, dtype="float32", **place) as file:
        file.write(values, 1)
    return lambda x, y: Locations(
        centre[0] + x / metres[0], centre[1] + y / metres[1], crs=crs, elevation=heights(x, y)
    )


def terrain_of(path, stations):
    with opened_raster(path) as raster:
        return Terrain(raster, stations, Progress())


@pytest.mark.parametrize("cell", [1000, 250, 2000])
@pytest.mark.parametrize("in_degrees", [False, True])
def test_ridges_are_smoothed_as_by_a_gaussian_in_any_grid(tmp_path, cell, in_degrees):
    # On the equator, or the ridges would fan out.
    grid = {"crs": "EPSG:4326", "metres": (111_320, 110_574), "centre": (10, 0)}
    at = write(tmp_path / "t.tif", ridges, 480 * KM, cell, **(grid if in_degrees else {}))
    columns, holds = terrain_of(tmp_path / "t.tif", at(X, Y)).at(at(X, Y))
    left = np.exp(-((WAVE * KM * np.array([2, 6, 18, 54])) ** 2) / 2)
    np.testing.assert_allclose(
        columns[:, RELIEF], 300 * np.outer(np.cos(WAVE * X), 1 - left), atol=5
    )
    eastward = -300 * WAVE * np.outer(np.sin(WAVE * X), left[1:3])
    np.testing.assert_allclose(columns[:, SLOPES][:, ::2], eastward, atol=1e-3)
    np.testing.assert_allclose(columns[:, SLOPES][:, 1::2], -0.002, rtol=0.02)
    assert holds.all() and not columns[:, SEA].any()


def test_cells_in_degrees_are_narrower_towards_the_pole(tmp_path):
    grid = {"crs": "EPSG:4326", "metres": (55_800, 111_412), "centre": (10, 60)}
    at = write(tmp_path / "t.tif", ridges, 480 * KM, KM, **grid)
    y = np.array([-200, 0, 200]) * KM
    relief = terrain_of(tmp_path / "t.tif", at(0 * y, y)).at(at(0 * y, y))[0][:, 1]
    waves = WAVE * 0.5 / np.cos(np.radians(60 + y / 111_412))
    np.testing.assert_allclose(relief, 300 * (1 - np.exp(-((6 * KM * waves) ** 2) / 2)), rtol=0.02)


def test_the_valley_floor_on_a_slope_lies_a_radius_away(tmp_path):
    at = write(tmp_path / "t.tif", lambda x, y: 3000 + 0.01 * x + 0 * y, 480 * KM, KM)
    columns = terrain_of(tmp_path / "t.tif", at(X, Y)).at(at(X, Y))[0]
    np.testing.assert_allclose(columns[:, VALLEYS], [np.sqrt([30, 100])] * len(X), rtol=0.01)


def test_a_small_network_has_shorter_lengths(tmp_path):
    """A hundred times smaller, on cells of 10 m, it has the same relief."""
    x, y = np.array([[-30, 30, 5], [-40, 40, 0]]) * KM
    found = []
    for scale in (1, 100):
        path = tmp_path / f"{scale}.tif"
        at = write(path, lambda x, y, s=scale: ridges(s * x, s * y), 480 * KM / scale, KM / scale)
        places = at(x / scale, y / scale)
        found.append(terrain_of(path, places).at(places)[0][:, ~SLOPES])
    np.testing.assert_allclose(*found, atol=0.5)


@pytest.mark.parametrize("water", [0.0, np.nan, -200.0])
def test_the_sea_may_be_zero_or_nodata_or_its_floor(tmp_path, water):
    def coast(x, y):
        land = np.where(y > 150 * KM, np.where(x > 0, np.nan, 1), 1) * (x + 80 * KM) / 200
        return np.where(x < -80 * KM, water, land)

    at = write(tmp_path / "t.tif", coast, 480 * KM, KM)
    columns = terrain_of(tmp_path / "t.tif", at(X, Y)).at(at(X, Y))[0]
    # The nodata in the north lies beside high ground, and so is a border.
    np.testing.assert_allclose(columns[:, SEA].ravel(), np.log1p(X / KM + 80.5), atol=0.01)
    assert np.abs(columns[:, 0]).max() < 0.1


def test_the_columns_fade_where_the_raster_was_not_read_but_not_at_its_edge(tmp_path):
    at = write(tmp_path / "t.tif", ridges, 1200 * KM, 4 * KM)
    terrain = terrain_of(tmp_path / "t.tif", at(X + 500 * KM, Y))
    columns, holds = terrain.at(at(np.array([600, 500, 350, 0]) * KM, np.zeros(4)))
    assert holds.tolist() == [1, 1, 1, 0]
    # It is mirrored on a crest.
    assert columns[0, 1] == pytest.approx(300 * (1 - np.exp(-((6 * KM * WAVE) ** 2) / 2)), abs=12)
