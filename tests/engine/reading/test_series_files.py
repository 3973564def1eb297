"""Series in NetCDF, and in the formats of GNSS."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from isofield.engine import InputError, Progress, import_stations
from support.published import cut, needs_gdal, write_netcdf

QUIET = Progress().quiet()
HOURS = {"units": "hours since 2021-03-13 01:00 +01:00"}


def series_variables(layout, values):
    """The last station has no last value."""
    count, steps = values.shape
    station, step = (each.ravel()[:-1] for each in np.indices(values.shape))
    packed = np.round(100 * values).astype("i2")
    packed[-1, -1] = -99
    tags = {"scale_factor": np.float64(0.01), "_FillValue": np.int16(-99)}
    hours = np.arange(steps, dtype=float)
    shared = {
        "name": (("station",), [f"S{n}" for n in range(count)], {"cf_role": "timeseries_id"}),
        "east": (("station",), 7.0 + np.arange(count), {"units": "degrees_east"}),
        "north": (("station",), 46.0 - np.arange(count), {"standard_name": "latitude"}),
    }
    padded = np.tile(hours, (count, 1))
    padded[-1, -1] = np.nan
    order = np.argsort(step, kind="stable")
    return (
        shared
        | {
            "by station": {
                "t": (("time",), hours, HOURS),
                "v": (("station", "time"), packed, tags),
            },
            "by time": {"t": (("time",), hours, HOURS), "v": (("time", "station"), packed.T, tags)},
            "padded": {
                "t": (("station", "n"), padded, HOURS),
                "v": (("station", "n"), packed, tags),
            },
            "contiguous": {
                "size": (("station",), np.bincount(station), {"sample_dimension": "obs"}),
                "t": (("obs",), hours[step], HOURS),
                "v": (("obs",), packed.ravel()[:-1], tags),
            },
            "indexed": {
                "which": (("obs",), station[order], {"instance_dimension": "station"}),
                "t": (("obs",), hours[step[order]], HOURS),
                "v": (("obs",), packed.ravel()[order], tags),
            },
        }[layout]
    )


@needs_gdal
@pytest.mark.parametrize("layout", ["by station", "by time", "padded", "contiguous", "indexed"])
@settings(max_examples=10)
@given(st.integers(0, 1000), st.integers(1, 4), st.integers(2, 5))
def test_each_layout_of_netcdf_gives_the_tidy_table(tmp_path_factory, layout, seed, count, steps):
    values = np.random.default_rng(seed).uniform(0, 30, (count, steps)).round(2)
    path = write_netcdf(tmp_path_factory.mktemp("nc") / "s.nc", series_variables(layout, values))
    series = import_stations(path, progress=QUIET).series("v", progress=QUIET)
    station = np.array([int(name[1:]) for name in series.ids])
    step = (series.times - np.datetime64("2021-03-13")) // np.timedelta64(1, "h")
    assert sorted(station * steps + step) == list(range(values.size - 1))
    np.testing.assert_allclose(series.observations.values, values[station, step])
    places = series.observations.locations
    np.testing.assert_array_equal([places.x, places.y], [7 + station, 46 - station])


@needs_gdal
def test_a_netcdf_that_is_cut_off_or_a_grid_is_refused(tmp_path):
    path = write_netcdf(tmp_path / "s.nc", series_variables("by station", np.ones((9, 90))))
    with pytest.raises(InputError, match=r"'s.nc' is cut off"):
        import_stations(cut(path, 0.9))
    axes = {name: ((name,), [1.0, 2.0], {}) for name in ("lon", "lat")}
    with pytest.raises(InputError, match="importgrid"):
        import_stations(write_netcdf(tmp_path / "g.nc", axes))


# Three days from 2010-04-15: 2 mm east, 3 mm north and 5 mm down on each.
DAYS = range(3)
TENV3 = "site YYMMMDD yyyy.yyyy __MJD week d reflon _e0(m) __east(m)\n" + "".join(
    f"ABCD 10APR{15 + n} 2010.29 {55301 + n} 1579 4 7.0 -571 {-0.301 + 0.002 * n:.6f} "
    f"{5095000 + n} {0.998 - 0.997 * n:.6f} 400 {0.5 - 0.005 * n:.6f} 0.0 0.001 0.002 0.004 0 0 0 "
    "46.0 -353.0 400.5\n"
    for n in DAYS
)
PBO = "PBO Station Position Time Series.\n4-character ID: ABCD\n*YYYYMMDD HHMMSS\n" + "".join(
    f" 201004{15 + n} 000000 {55301 + n}.0000 1 2 3 0 0 0 0 0 0 46.0 7.0 400.5 "
    f"{0.003 * n} {0.002 * n} {-0.005 * n} 0.002 0.001 0.004 0 0 0 final\n"
    for n in DAYS
)
# A degree is 77,463 m to the east there, and 111,151 m to the north.
GEODETIC = [
    f"{46 + 0.003 * n / 111_151:.12f} {7 + 0.002 * n / 77_463:.12f} {400.5 - 0.005 * n}"
    for n in DAYS
]
RTKLIB = "%  GPST latitude(deg) longitude(deg) height(m) Q ns sdn(m) sde(m) sdu(m)\n" + "".join(
    f"2010/04/{15 + n} 00:00:00.000 {GEODETIC[n]} 1 9 0.002 0.001 0.004\n" for n in DAYS
)
GEONET = "+SITE/INF\n ID   ABCD\n-SITE/INF\n+DATA\n*yyyy mm dd HH:MM:SS\n" + "".join(
    f" 2010 04 {15 + n} 00:00:00 1 2 3 {GEODETIC[n]}\n" for n in DAYS
)


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.tenv3", TENV3), ("a.txt", TENV3), ("a.pos", PBO), ("ABCD.pos", RTKLIB), ("a.pos", GEONET)],
    ids=["tenv3", "tenv3 as txt", "pbo", "rtklib", "geonet"],
)
def test_gnss_series_come_out_in_millimetres(tmp_path, name, text):
    path = tmp_path / name
    path.write_text(text)
    table = import_stations(path)
    columns = table.columns
    moved = [columns[f"{axis}_mm"] for axis in ("east", "north", "up")]
    np.testing.assert_allclose(moved, np.outer([2, 3, -5], DAYS), atol=2e-3)
    np.testing.assert_array_equal(columns["time"], np.datetime64("2010-04-15") + np.arange(3))
    np.testing.assert_allclose([table.locations.x, table.locations.y], [[7] * 3, [46] * 3])
    assert set(columns["id"]) == {"ABCD"}
    if text != GEONET:
        assert [columns[f"{axis}_sd"][0] for axis in ("east", "north", "up")] == [1, 2, 4]
    path.write_text(text[:-45])
    with pytest.raises(InputError, match=f"'{name}' is cut off in line {text.count(chr(10))}"):
        import_stations(path)


def test_hectors_format_keeps_its_values_and_marks_its_offsets(tmp_path):
    path = tmp_path / "dobs.mom"
    path.write_text("# sampling period 1.0\n# offset 55302.0\n55301.5 -0.011\n55302.5 0.02\n")
    columns = import_stations(path, progress=QUIET).columns
    assert [columns[name].tolist() for name in ("id", "value", "segment")] == [
        ["dobs", "dobs"],
        [-0.011, 0.02],
        [0, 1],
    ]
    assert columns["time"][0] == np.datetime64("2010-04-15T12:00")
