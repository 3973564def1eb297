"""`Field.grid`, against predictions at the cells' centres and against what GDAL reads back."""

import sys

import numpy as np
import pytest
import rasterio
from hypothesis import given, strategies as st
from pyproj import Transformer
from shapely.geometry import box

from isofield.engine import (
    Bicubic,
    Collocation,
    CovarianceModel,
    Deformation,
    InputError,
    InverseDistance,
    Locations,
    Observations,
    OptimalInterpolation,
    Series,
    Vera,
)

WEST = 500_000.0
SOUTH = 5_200_000.0
BOUNDS = (WEST, SOUTH, WEST + 1000, SOUTH + 600)
KRIGING = Collocation(CovarianceModel("exponential", sill=4.0, range=400.0, nugget=0.1))


def terrain(x, y):
    return 300 + (x - WEST) / 5 + (y - SOUTH) / 2


def stations(**columns):
    random = np.random.default_rng(0)
    x, y = random.uniform(BOUNDS[:2], BOUNDS[2:], (40, 2)).T
    values = np.sin((x - WEST) / 250) + (y - SOUTH) / 400 + random.normal(0, 0.1, 40)
    columns = {name: each(x, y) for name, each in columns.items()}
    return Observations(Locations(x, y, crs=32632, **columns), values)


def centres(**columns):
    """Of cells of 100 m, as rows from the north."""
    x, y = np.meshgrid(WEST + np.arange(50, 1000, 100), SOUTH + np.arange(550, 0, -100))
    return Locations(x, y, crs=32632, **{name: each(x, y) for name, each in columns.items()})


def deformation():
    once = stations()
    twice = once[np.tile(np.arange(40), 3)]
    years = np.repeat([0, 1, 2], 40)
    noise = np.random.default_rng(1).normal(0, 0.05, 120)
    series = Series(Observations(twice.locations, twice.values * years + noise), 2020 + years)
    return Deformation(Bicubic(element_size=250, smoothing=1e-4)).fit(series)


FIELDS = {
    "collocation": lambda: KRIGING.fit(stations()),
    "vera": lambda: Vera(spacing=80, smoothing=1e-4).fit(stations()),
    "bicubic": lambda: Bicubic(element_size=250, smoothing=1e-4).fit(stations()),
    "idw": lambda: InverseDistance().fit(stations()),
    "analysis": lambda: OptimalInterpolation(KRIGING).fit(stations()),
    "deformation": deformation,
}


@pytest.mark.parametrize("method", FIELDS)
def test_a_grid_holds_the_predictions_at_its_centres_from_the_north(method):
    field = FIELDS[method]()
    cells = field.grid(BOUNDS, 100)
    expected = field.predict(centres())
    assert cells.estimate.shape == (6, 10)
    np.testing.assert_allclose(cells.estimate.ravel(), expected.estimate, atol=1e-9)
    np.testing.assert_allclose(cells.sd.ravel(), expected.sd, atol=1e-9)
    assert cells.bounds == BOUNDS


@given(st.floats(37, 900), st.floats(50, 3000), st.floats(50, 3000))
def test_the_cells_cover_any_bounds_from_the_north_west(pixel_size, width, height):
    bounds = (WEST, SOUTH, WEST + width, SOUTH + height)
    cells = InverseDistance().fit(stations()).grid(bounds, pixel_size)
    assert cells.x[0] == pytest.approx(WEST + pixel_size / 2, abs=1e-6)
    assert cells.y[0] == pytest.approx(SOUTH + height - pixel_size / 2, abs=1e-6)
    assert width - 1e-2 <= len(cells.x) * pixel_size < width + pixel_size
    assert height - 1e-2 <= len(cells.y) * pixel_size < height + pixel_size


def test_elevation_may_be_an_array_or_a_raster_of_another_grid(tmp_path):
    field = Collocation(KRIGING.covariance).fit(stations(elevation=terrain))
    expected = field.predict(centres(elevation=terrain)).estimate.reshape(6, 10)
    x, y = np.meshgrid(WEST + np.arange(-80, 1100, 40), SOUTH + np.arange(680, -100, -40))
    profile = {"driver": "GTiff", "count": 1, "dtype": "float64", "crs": "EPSG:32632"}
    corner = rasterio.Affine(40, 0, WEST - 100, 0, -40, SOUTH + 700)
    size = {"width": x.shape[1], "height": x.shape[0]}
    with rasterio.open(tmp_path / "dem.tif", "w", transform=corner, **size, **profile) as file:
        file.write(terrain(x, y), 1)
    for elevation in (centres(elevation=terrain).elevation.reshape(6, 10), tmp_path / "dem.tif"):
        np.testing.assert_allclose(field.grid(BOUNDS, 100, elevation=elevation).estimate, expected)


def test_a_background_is_added_cell_by_cell():
    field = OptimalInterpolation(KRIGING).fit(stations(background=terrain))
    at = centres(background=terrain)
    cells = field.grid(BOUNDS, 100, background=at.background.reshape(6, 10))
    np.testing.assert_allclose(cells.estimate.ravel(), field.predict(at).estimate)


def test_cells_outside_the_mask_are_nan_in_any_crs():
    field = KRIGING.fit(stations())
    west_half = field.grid(BOUNDS, 100, mask=box(WEST, SOUTH, WEST + 500, SOUTH + 600))
    assert np.isfinite(west_half.estimate).tolist() == [[True] * 5 + [False] * 5] * 6
    to_degrees = Transformer.from_crs(32632, 4326, always_xy=True)
    cells = field.grid(to_degrees.transform_bounds(*BOUNDS), 0.002, crs=4326)
    x, y = to_degrees.transform(*np.meshgrid(cells.x, cells.y), direction="INVERSE")
    expected = field.predict(Locations(x, y)).estimate
    np.testing.assert_allclose(cells.estimate.ravel(), expected, atol=1e-6)


@pytest.mark.parametrize(
    ("change", "argument"),
    [
        ({"bounds": (0, 0, 1)}, "bounds"),
        ({"bounds": (WEST, SOUTH, WEST - 5, SOUTH + 5)}, "bounds"),
        ({"bounds": (WEST, SOUTH, np.nan, SOUTH + 5)}, "bounds"),
        ({"pixel_size": -1}, "pixel_size"),
        ({"pixel_size": np.nan}, "pixel_size"),
        ({"pixel_size": 0.001}, "pixel_size"),
        ({"elevation": np.zeros((10, 6))}, "elevation"),
        ({"elevation": None}, "elevation"),
        ({"mask": "the north"}, "mask"),
    ],
)
def test_a_refusal_names_its_argument(change, argument):
    field = KRIGING.fit(stations(elevation=terrain))
    with pytest.raises(InputError, match=argument) as caught:
        field.grid(**{"bounds": BOUNDS, "pixel_size": 100, "elevation": 400, **change})
    assert caught.value.argument == argument


def test_bounds_in_degrees_for_a_projected_field_are_warned_of():
    with pytest.warns(UserWarning, match="far from all stations"):
        KRIGING.fit(stations()).grid((9, 46.9, 9.1, 47), 0.01)


def test_a_geotiff_has_the_estimate_and_its_error_in_place(tmp_path):
    cells = KRIGING.fit(stations()).grid(
        BOUNDS, 100, mask=box(WEST, SOUTH, WEST + 900, SOUTH + 600)
    )
    cells.to_geotiff(tmp_path / "field.tif")
    with rasterio.open(tmp_path / "field.tif") as file:
        assert tuple(file.bounds) == BOUNDS
        assert file.crs.to_epsg() == 32632
        assert file.descriptions == ("estimate", "sd")
        bands = file.read(masked=True).filled(np.nan)
    np.testing.assert_allclose(bands, [cells.estimate, cells.sd], rtol=1e-6)
    assert [path.name for path in tmp_path.iterdir()] == ["field.tif"]


def test_xarray_has_coordinates_and_crs_and_is_optional(monkeypatch):
    cells = KRIGING.fit(stations()).grid(BOUNDS, 100)
    dataset = cells.to_xarray()
    assert dataset.sd.sel(x=WEST + 250, y=SOUTH + 550) == cells.sd[0, 2]
    assert "UTM zone 32N" in dataset[dataset.estimate.grid_mapping].crs_wkt
    monkeypatch.setitem(sys.modules, "xarray", None)
    with pytest.raises(ImportError, match="needs the package xarray"):
        cells.to_xarray()
