"""Model grids of each kind, against the analytic field that they were made of."""

from contextlib import closing

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from pyproj import CRS, Transformer

from isofield.engine import InputError, Locations, Progress, import_grid
from isofield.engine.io.rasters.files import open_raster
from isofield.engine.reading.published import grids
from isofield.engine.rendering.sampling import Raster
from support.published import cut, write_netcdf

gdal = pytest.importorskip("osgeo.gdal", reason="GDAL's bindings are missing.")

EAST = {"units": "degrees_east"}
NORTH = {"units": "degrees_north"}
TIME = (("time",), [6.0, 0.0], {"units": "hours since 2024-01-01"})
TIMES = ["2024-01-01T00:00:00", "2024-01-01T06:00:00"]
PLACES = Locations(*np.random.default_rng(0).uniform((-2, 48), (3, 52), (50, 2)).T, crs=4326)


def truth(lon, lat, hour=0):
    return 280 + 2.0 * ((lon + 180) % 360 - 180) - 3.0 * (lat - 50) + hour


def at_both_times(lon, lat):
    return np.array([truth(lon, lat, 6), truth(lon, lat, 0)])


def read(path):
    """Each band at the places, the bands' names, and the grid."""
    with closing(open_raster(str(path), "")) as file:
        bands = (Raster("", file, file.grid, band=band + 1) for band in range(file.bands))
        return (
            np.array([band.sample(PLACES, Progress()) for band in bands]),
            file.descriptions(),
            file.grid,
        )


def regular(lon, lat, swapped=False):
    values = at_both_times(*np.meshgrid(lon, lat))
    axes = ("time", "lon", "lat") if swapped else ("time", "lat", "lon")
    return {
        "time": TIME,
        "lon": (("lon",), lon, EAST),
        "lat": (("lat",), lat, NORTH),
        "t": (axes, values.transpose(0, 2, 1) if swapped else values, {"units": "K"}),
    }


def curved(is_declared):
    row, column = np.indices((40, 50))
    lon = -6 + 0.22 * column + 0.05 * row
    lat = 55 - 0.25 * row + 0.001 * (column - 25) ** 2
    return {
        "time": TIME,
        "longitude": (("j", "i"), lon % 360, EAST if is_declared else {}),
        "latitude": (("j", "i"), lat, NORTH if is_declared else {}),
        "t": (
            ("time", "j", "i"),
            at_both_times(lon, lat),
            {"coordinates": "longitude latitude"} if is_declared else {},
        ),
    }


def rotated(marks_axes):
    """The pole lies at 40° N, 180°, so the origin at 50° N, 0°."""
    rlon, rlat = np.arange(-5, 5, 0.2), np.arange(-4, 4, 0.2)
    a, b = np.radians(np.meshgrid(rlon, rlat))
    tilt = np.radians(50)
    x, y, z = np.cos(b) * np.cos(a), np.cos(b) * np.sin(a), np.sin(b)
    lon = np.degrees(np.arctan2(y, x * np.cos(tilt) - z * np.sin(tilt)))
    lat = np.degrees(np.arcsin(x * np.sin(tilt) + z * np.cos(tilt)))
    pole = {
        "grid_mapping_name": "rotated_latitude_longitude",
        "grid_north_pole_latitude": 40.0,
        "grid_north_pole_longitude": 180.0,
    }
    return {
        "time": TIME,
        "pole": ((), 0, pole),
        "rlon": (
            ("rlon",),
            rlon,
            {
                "units": "degrees",
                "standard_name": "grid_longitude",
                **({"axis": "X"} if marks_axes else {}),
            },
        ),
        "rlat": (
            ("rlat",),
            rlat,
            {
                "units": "degrees",
                "standard_name": "grid_latitude",
                **({"axis": "Y"} if marks_axes else {}),
            },
        ),
        "t": (("time", "rlat", "rlon"), at_both_times(lon, lat), {"grid_mapping": "pole"}),
    }


LON = np.arange(-4, 5, 0.5)
LAT = np.arange(46, 54, 0.5)
KINDS = {
    "south up": lambda: regular(LON, LAT),
    "north up": lambda: regular(LON, LAT[::-1]),
    "around the globe": lambda: regular(np.arange(0, 360, 2.0), LAT),
    "across Greenwich": lambda: regular(LON % 360, LAT),
    "uneven rows": lambda: regular(LON, 46 + 8 * np.linspace(0, 1, 20) ** 1.5),
    "rows along x": lambda: regular(LON, LAT, swapped=True),
    "curved": lambda: curved(True),
    "curved, undeclared": lambda: curved(False),
    "rotated pole": lambda: rotated(True),
    "rotated pole, axes unmarked": lambda: rotated(False),
}


@pytest.mark.parametrize("target_crs", [None, 25831])
@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_grid_lands_in_its_place(tmp_path, kind, target_crs):
    path = write_netcdf(tmp_path / "model.nc", KINDS[kind](), Conventions="CF-1.8")
    size = 20_000 if target_crs and "globe" in kind else None
    import_grid(
        path,
        tmp_path / "t.tif",
        target_crs=target_crs,
        pixel_size=size,
        progress=Progress(warn=pytest.fail),
    )
    values, names, grid = read(tmp_path / "t.tif")
    assert names == TIMES
    assert grid.crs.to_epsg() == (target_crs or 4326)
    # A shift of a tenth of a cell would make 0.05.
    np.testing.assert_allclose(values, at_both_times(PLACES.x, PLACES.y)[::-1], atol=0.03)


@pytest.mark.parametrize("has_coordinates", [True, False])
@pytest.mark.parametrize(
    ("number", "projection"),
    [(1, "lcc +lat_1=40 +lat_2=60"), (2, "stere +lat_0=90 +lat_ts=40"), (3, "merc +lat_ts=40")],
)
def test_wrf_keeps_its_cells_and_gets_its_times(tmp_path, number, projection, has_coordinates):
    crs = CRS(f"+proj={projection} +lon_0=-10 +R=6370000")
    to_map = Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    x, y = to_map.transform(1.0, 50.0)
    row, column = np.indices((40, 30))
    lon, lat = to_map.transform(
        x + 3e4 * (column - 14.5), y + 3e4 * (row - 19.5), direction="INVERSE"
    )
    axes = ("Time", "south_north", "west_east")
    variables = {
        "Times": (("Time",), ["2024-01-01_06:00:00", "2024-01-01_00:00:00"], {}),
        "T2": (
            axes,
            at_both_times(lon, lat),
            {"coordinates": "XLONG XLAT"} if has_coordinates else {},
        ),
    }
    if has_coordinates:
        variables |= {"XLONG": (axes, [lon] * 2, EAST), "XLAT": (axes, [lat] * 2, NORTH)}
    numbers = {"DX": 3e4, "DY": 3e4, "CEN_LAT": 50.0, "CEN_LON": 1.0, "STAND_LON": -10.0}
    path = write_netcdf(
        tmp_path / "wrfout_d01", variables, MAP_PROJ=number, TRUELAT1=40.0, TRUELAT2=60.0, **numbers
    )
    import_grid(path, tmp_path / "t.tif")
    values, names, grid = read(tmp_path / "t.tif")
    assert (names, grid.width, grid.height) == (TIMES, 30, 40)
    np.testing.assert_allclose(values, at_both_times(PLACES.x, PLACES.y)[::-1], atol=0.01)


@pytest.fixture
def model(tmp_path):
    variables = regular(LON, LAT)
    values = variables["t"][1][:, None] - np.array([0, 30])[:, None, None]
    variables["plev"] = (("plev",), [85000.0, 50000.0], {"units": "Pa"})
    variables["ta"] = (("time", "plev", "lat", "lon"), values, {"long_name": "Air", "units": "K"})
    return write_netcdf(tmp_path / "model.nc", variables)


def test_variable_and_level_are_listed_and_chosen(model, tmp_path):
    output = tmp_path / "t.tif"
    for choice, listing in (
        ({}, r"`variable`: t, ta \(Air\)|`variable`: ta \(Air\), t"),
        ({"variable": "rain"}, "no `variable` 'rain'. It has"),
        ({"variable": "ta"}, "`level`: plev=85000, plev=50000"),
        ({"variable": "ta", "level": 700}, "no `level` '700'"),
    ):
        with pytest.raises(InputError, match=listing):
            import_grid(model, output, **choice)
    for level in (500, "50000", "plev=50000"):
        import_grid(model, output, variable="air", level=level, offset=-273.15)
        np.testing.assert_allclose(
            read(output)[0][0], truth(PLACES.x, PLACES.y) - 303.15, atol=1e-4
        )
    assert gdal.Info(str(output), format="json")["bands"][0]["unit"] == "°C"


def write_grib(path, hour, level=85000):
    file = gdal.GetDriverByName("MEM").Create("", len(LON), len(LAT), 1, gdal.GDT_Float64)
    file.SetGeoTransform((LON[0] - 0.25, 0.5, 0, LAT[-1] + 0.25, 0, -0.5))
    file.SetProjection("EPSG:4326")
    file.GetRasterBand(1).WriteArray(truth(*np.meshgrid(LON, LAT[::-1]), hour) + (85000 - level))
    options = [
        "DISCIPLINE=0",
        "IDS=SIGNF_REF_TIME=1 REF_TIME=2024-01-01T00:00:00Z",
        "PDS_PDTN=0",
        f"PDS_TEMPLATE_ASSEMBLED_VALUES=3 5 2 0 96 0 0 1 {hour} 100 0 {level} 255 0 0",
        "DATA_ENCODING=IEEE_FLOATING_POINT",
    ]
    gdal.Translate(str(path), file, format="GRIB", creationOptions=options)
    return path.read_bytes()


@settings(max_examples=5)
@given(st.permutations([0, 6, 12]))
def test_a_grib_for_each_time_in_any_order(tmp_path_factory, hours):
    folder = tmp_path_factory.mktemp("grib")
    for name, hour in zip("abc", hours):
        path = folder / f"{name}.grib2"
        path.write_bytes(write_grib(path, hour, 50000) + write_grib(path, hour))
    times = import_grid(folder / "*.grib2", folder / "t.tif", level=850, scale=2.0)
    assert [time.hour for time in times.tolist()] == [0, 6, 12]
    expected = [2 * truth(PLACES.x, PLACES.y, hour) for hour in (0, 6, 12)]
    np.testing.assert_allclose(read(folder / "t.tif")[0], expected, atol=1e-3)


def test_files_that_are_cut_off_or_do_not_go_together_are_refused(model, tmp_path, monkeypatch):
    output = tmp_path / "t.tif"
    output.write_text("old")
    other = write_netcdf(tmp_path / "other.nc", regular(LON, LAT))
    with pytest.raises(InputError, match=r"'model.nc' and band 2 of 'other.nc' both hold for"):
        import_grid([model, other], output, variable="t")
    later = (("time",), [12.0, 18.0], TIME[2])
    write_netcdf(other, regular(LON + 1, LAT) | {"time": later})
    with pytest.raises(InputError, match=r"'other.nc' has another grid"):
        import_grid([model, other], output, variable="t")
    grib = tmp_path / "two.grib2"
    grib.write_bytes(write_grib(grib, 0) + write_grib(grib, 6))
    for path in (grib, model):
        with pytest.raises(InputError, match=f"'{path.name}' is cut off"):
            import_grid(cut(path, 0.9), output)
    monkeypatch.setattr(grids, "MOST_CELLS_A_BAND", 100)
    with pytest.raises(InputError, match="100 cells is the limit"):
        import_grid(other, output)
    assert output.read_text() == "old"


def test_nodata_stays_where_it_is_in_each_band(tmp_path):
    variables = curved(True)
    variables["t"][1][0, :, 25:] = np.nan
    import_grid(write_netcdf(tmp_path / "m.nc", variables), tmp_path / "t.tif")
    whole, half = read(tmp_path / "t.tif")[0]
    assert np.isfinite(whole).all()
    assert np.isnan(half[PLACES.x > 1.5]).all() and np.isfinite(half[PLACES.x < -0.5]).all()


@pytest.mark.parametrize("kind", ["north up", "curved"])
def test_metres_for_a_pixel_size_in_degrees_are_refused(tmp_path, kind):
    path = write_netcdf(tmp_path / "model.nc", KINDS[kind]())
    with pytest.raises(InputError, match=r"`pixel_size` is in degrees.* give 0\.009\."):
        import_grid(path, tmp_path / "t.tif", target_crs=4326, pixel_size=1000)
