"""Rasters through both libraries, staging, and saved models."""

import json
import os
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
import rasterio
from hypothesis import given, strategies as st
from pyproj import CRS

from isofield.engine import InputError, IsofieldError, Locations, Progress
from isofield.engine.core.grid import Extent, Grid
from isofield.engine.covariance.model import Component, Covariance, Factor
from isofield.engine.io.rasters import files as rasters
from isofield.engine.io.staging import Staging
from isofield.engine.kriging.saved_covariance import (
    SavedCovariance,
    read_covariance,
    write_covariance,
)
from isofield.engine.rendering.sampling import Raster

VERSION_1 = Path(__file__).parents[2] / "saved" / "covariance_v1.json"


def write_raster(path, values, geotransform, crs="EPSG:32632", nodata=None, scale=1, offset=0):
    size = {"count": 1, "height": values.shape[0], "width": values.shape[1]}
    place = {"transform": rasterio.Affine.from_gdal(*geotransform), "crs": crs}
    with rasterio.open(path, "w", dtype=values.dtype, nodata=nodata, **size, **place) as file:
        file.write(values, 1)
        file.scales, file.offsets = [scale], [offset]
    return path


def sample(path, x, y, crs=None):
    with closing(rasters.open_raster(str(path), "raster")) as dataset:
        return Raster("raster", dataset, dataset.grid).sample(Locations(x, y, crs=crs), Progress())


@pytest.mark.parametrize("suffix", rasters.SUFFIXES)
def test_a_raster_written_in_tiles_reads_back_in_gdal(library, tmp_path, suffix):
    grid = Grid.covering(Extent(400_000, 5_000_000, 403_000, 5_002_700), 10, CRS.from_epsg(32632))
    values = np.random.default_rng(0).normal(size=(270, 300)).astype("float32")
    values[5, 280] = np.nan
    path = tmp_path / f"Höhe mit Lücke!.{suffix}"
    with rasters.raster_writer(path, grid, "float32", ["estimate"], Progress()) as write:
        for window in grid.tiles():
            write(window, values[window])
    with rasterio.open(path) as written:
        np.testing.assert_array_equal(written.read(1, masked=True).filled(np.nan), values)
        assert written.transform.to_gdal() == (400_000, 10, 0, 5_002_700, 0, -10)
        assert suffix == "asc" or written.crs.to_epsg(100) == 32632
    assert suffix != "img" or path.read_bytes().startswith(b"EHFA_HEADER_TAG")


@pytest.mark.parametrize(
    "geotransform", [(0, 2, 0, 3000, 0, -2), (0, 2, 0, 0, 0, 2), (100, 2, 0.5, 3000, 0.5, -2)]
)
def test_sampling_is_exact_for_a_plane_on_any_grid(library, tmp_path, geotransform):
    grid = Grid(geotransform, 1100, 40, None)
    x, y = grid.to_map(*(np.indices((40, 1100))[::-1] + 0.5))
    path = write_raster(tmp_path / "plane.tif", 3 * x - y, geotransform)
    x, y = grid.to_map(*np.random.default_rng(0).uniform(0.5, [1099.5, 39.5], (500, 2)).T)
    np.testing.assert_allclose(sample(path, x, y), 3 * x - y)


def test_sampling_honours_scale_offset_and_nodata(library, tmp_path):
    values = np.array([[10, 20, -1], [30, 40, 50]], dtype=np.int16)
    path = write_raster(
        tmp_path / "r.tif", values, (0, 1, 0, 2, 0, -1), nodata=-1, scale=0.1, offset=5
    )
    found = sample(path, [0.5, 1.0, 1.9, 2.1, 3.0, 3.1, np.nan], [1.5, 1.0, 1.5, 1.5, 0.0, 0.5, 1])
    np.testing.assert_allclose(found, [6, 7.5, 7, np.nan, 10, np.nan, np.nan])


def test_signed_bytes_keep_their_sign(library, tmp_path):
    values = np.array([[-5, 5, -128]], dtype=np.int8)
    path = write_raster(tmp_path / "r.tif", values, (0, 1, 0, 2, 0, -1), nodata=-128)
    np.testing.assert_array_equal(sample(path, [0.5, 1.5, 2.5], [1.5] * 3), [-5, 5, np.nan])


def test_a_raster_from_0_to_360_serves_western_longitudes(library, tmp_path):
    values = np.tile(np.arange(5.0, 360, 10), (18, 1))
    path = write_raster(tmp_path / "r.tif", values, (0, 10, 0, 90, 0, -10), "EPSG:4326")
    np.testing.assert_allclose(sample(path, [-100, 100], [0, 0], 4326), [260, 100])


def test_a_damaged_raster_is_refused(library, tmp_path):
    path = write_raster(tmp_path / "r.tif", np.ones((300, 300)), (0, 1, 0, 300, 0, -1))
    for size in (100_000, 4):
        path.write_bytes(path.read_bytes()[:size])
        with pytest.raises(InputError, match="cannot be read"):
            sample(path, [150], [1])


@given(st.floats(1e-3, 1e6), st.floats(0.1, 10), st.floats(1e-3, 2))
def test_a_grid_keeps_corner_and_pixel_size_and_just_covers_its_extent(width, aspect, share):
    size = width * share
    grid = Grid.covering(Extent(7, -width * aspect, 7 + width, 0), size, None)
    assert grid.geotransform == (7, size, 0, 0, 0, -size)
    assert grid.width - 1 < width / size + 1e-5 and width / size < grid.width + 1e-5
    assert sum(np.prod(window.shape) for window in grid.tiles()) == grid.width * grid.height


def test_staged_files_replace_the_old_ones_and_their_stale_statistics(tmp_path):
    for name in ("a.tif", "a.tif.aux.xml", "a.qml"):
        (tmp_path / name).write_text("old")
    with Staging() as staging:
        staging.reserve(tmp_path / "a.tif").write_text("new")
        assert (tmp_path / "a.tif").read_text() == "old"
    assert {f.name: f.read_text() for f in tmp_path.iterdir()} == {"a.tif": "new", "a.qml": "old"}


def test_if_one_file_cannot_land_none_does(tmp_path, monkeypatch):
    def replace_unless_held(origin, target, replace=os.replace):
        if Path(origin) == tmp_path / "b":
            raise PermissionError(13, "held by another program")
        replace(origin, target)

    for name in "ab":
        (tmp_path / name).write_text("old")
    monkeypatch.setattr(os, "replace", replace_unless_held)
    with pytest.raises(IsofieldError, match="'b' could not be written"), Staging() as staging:
        for name in "acb":
            staging.reserve(tmp_path / name).write_text("new")
    assert {f.name: f.read_text() for f in tmp_path.iterdir()} == {"a": "old", "b": "old"}


def test_a_model_of_format_1_opens_whole_and_saves_the_same(tmp_path):
    components = (
        Component(
            (Factor("gasparicohn", 900.0, 0.25), Factor("gaussian", 2000.0)), 0.5, 40.0, 0.5, 3.0
        ),
        Component((Factor("exponential", 100.0),), 0.125),
    )
    saved = SavedCovariance(Covariance(components, 0.05), "log", "none", 5.9, ("elevation",))
    assert read_covariance(VERSION_1) == saved
    write_covariance(tmp_path / "again.json", saved)
    assert read_covariance(tmp_path / "again.json") == saved


@given(st.integers(0, 700))
def test_a_model_that_is_cut_short_is_refused(tmp_path_factory, size):
    path = tmp_path_factory.mktemp("cut") / "model.json"
    path.write_bytes(VERSION_1.read_bytes().rstrip()[:-1][:size])
    with pytest.raises(InputError, match=r"'model\.json' is damaged"):
        read_covariance(path)


@pytest.mark.parametrize(
    "change",
    [
        {"format": "other"},
        {"version": "1"},
        {"nugget": -1},
        {"nugget": float("nan")},
        {"nugget": None},
        {"components": []},
        {"components": [{"factors": 3}]},
        {"transform": "cube"},
        {"trend": 7},
    ],
)
def test_a_model_with_senseless_content_is_refused(tmp_path, change):
    (tmp_path / "m.json").write_text(json.dumps({**json.loads(VERSION_1.read_text()), **change}))
    with pytest.raises(InputError, match="is damaged"):
        read_covariance(tmp_path / "m.json")
