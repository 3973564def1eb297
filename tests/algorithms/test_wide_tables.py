"""What the shared reader takes with no import step: each gives the tidy table's map."""

import numpy as np
import pytest
from osgeo import gdal
from pyproj import Transformer
from scipy.io import netcdf_file
from scipy.spatial import Delaunay, cKDTree

from isofield.engine import InverseDistance, Locations, Observations, read_series
from support.jobs import GRID, SURFACE, TIMED, record
from support.layers import (
    FIXED,
    QUICK_VERA,
    UTM,
    point_layer,
    read_bands,
    read_layer,
    read_raster,
    shape_layer,
    stations,
    write_bands,
    write_csv,
)
from support.published import write_rows, write_workbook

CELLS = {"INPUT_CRS": UTM, "PIXEL_SIZE": 100}
METHODS = {
    "collocation": FIXED,
    "vera": QUICK_VERA,
    "bicubic": SURFACE,
    "optimalinterpolation": FIXED,
    "kalman": {**FIXED, "DECAY_TIME": 24},
    "deformation": SURFACE,
}


@pytest.fixture
def mapped(run, tmp_path):
    def mapped(table, algorithm="collocation", **parameters):
        table = write_csv(tmp_path / "t.csv", table) if isinstance(table, dict) else table
        parameters = {**CELLS, **METHODS[algorithm], **parameters}
        result = run(algorithm, INPUT=table, OUTPUT=tmp_path / "m.tif", **parameters)
        result.values, result.bands = read_bands(tmp_path / "m.tif")
        return result

    return mapped


def wide(long, name=lambda day: "D" + day.replace("-", "")):
    first = long["time"] == long["time"][0]
    days = {name(day): long["value"][long["time"] == day] for day in dict.fromkeys(long["time"])}
    return {**{key: long[key][first] for key in ("x", "y", "id")}, **days}


@pytest.mark.parametrize("algorithm", METHODS)
def test_a_column_for_each_date_gives_the_long_tables_result(mapped, algorithm):
    long = record(days=4)
    expected = mapped(long, algorithm, **TIMED)
    for table in (wide(long), point_layer(**wide(long, str))):
        found = mapped(table, algorithm, ID_FIELD="id")
        np.testing.assert_allclose(found.values, expected.values, rtol=1e-6)
        assert found.bands == expected.bands


def test_rates_and_python_take_it_too(run, tmp_path):
    long = record(days=20)
    table = wide(long)
    series = read_series(write_csv(tmp_path / "w.csv", table), id_field="id")
    np.testing.assert_array_equal(series.observations.values, long["value"])
    expected = run(
        "timeseries", INPUT=write_csv(tmp_path / "l.csv", long), **TIMED, OUTPUT="memory:"
    )
    del table["x"], table["y"]
    found = run("timeseries", INPUT=write_csv(tmp_path / "w.csv", table), OUTPUT="memory:")
    np.testing.assert_allclose(*(read_layer(each["OUTPUT"])["rate"] for each in (found, expected)))


def test_other_quantities_get_a_band_each(mapped, refusal, tmp_path):
    table = stations()
    table["rain"] = (table["value"] ** 2).round(1)
    points = {"POINTS": point_layer(**stations(2)), "OUTPUT_POINTS": "memory:"}
    found = mapped(
        table, VALUE_FIELDS=["rain", "value"], OUTPUT_REPORT=tmp_path / "r.html", **points
    )
    assert found.bands == ["rain", "value"]
    for band, field in enumerate(found.bands):
        np.testing.assert_allclose(
            found.values[band], mapped(table, FIELD=field).values[0], rtol=1e-6
        )
    assert read_layer(found["OUTPUT_POINTS"])["field"].tolist() == [
        "rain",
        "rain",
        "value",
        "value",
    ]
    assert "1970" not in found.remarks + (tmp_path / "r.html").read_text().split("<img")[0]
    layer = point_layer(**table)
    assert "named alike" in refusal("kalman", INPUT=layer, VALUE_FIELDS=["rain", "value"])


def test_two_sets_of_years_are_not_guessed(refusal):
    table = stations()
    years = {f"{name}{year}": table["value"] for name in ("T", "Rain") for year in (1990, 1991)}
    message = refusal("collocation", INPUT=point_layer(**table, **years))
    assert "T1990 … T1991; Rain1990 … Rain1991. Choose one set in VALUE_FIELDS" in message


@pytest.mark.parametrize("suffix", [".xlsx", ".ods", ".csv"])
def test_a_spreadsheet_with_a_title_years_errors_and_totals(mapped, tmp_path, suffix):
    table = stations()
    rows = [
        [f"S{n}", *map(float, row), float(row[2])] for n, row in enumerate(zip(*table.values()))
    ]
    rows[0][4] = "#DIV/0!"
    total = ["Total", *(round(float(each.sum()), 2) for each in table.values()), ""]
    rows = [["Rain by year"], ["name", "x", "y", 1990, 1991], *rows, total]
    path = tmp_path / f"book{suffix}"
    write_rows(path, rows) if suffix == ".csv" else write_workbook(path, sheet=rows)
    found = mapped(path)
    assert (found.bands, found["N_USED"]) == (["1990-01-01", "1991-01-01"], 79)
    assert "ends in totals, which are left out: 'Total' in row 41" in found.warnings
    np.testing.assert_allclose(found.values[0], mapped(table, FIELD="value").values[0], rtol=1e-6)


def test_a_station_may_be_called_total(mapped):
    names = [f"S{number}" for number in range(39)] + ["Total"]
    assert mapped({"name": names, **stations()}, FIELD="value")["N_USED"] == 40


def test_day_numbers_of_a_spreadsheet_are_dates(mapped):
    long = record(days=2)
    found = mapped({**long, "time": np.repeat(["38353", "38354.5"], 12)}, **TIMED)
    assert found.bands == ["2005-01-01T00:00:00", "2005-01-02T12:00:00"]
    assert "38353 is read as 2005-01-01" in found.warnings


def test_degrees_minutes_and_seconds_under_an_agencys_names(mapped, refusal, tmp_path):
    table = stations()
    lon, lat = Transformer.from_crs(UTM, 4326, always_xy=True).transform(table["x"], table["y"])

    def written(angles, side):
        return [f"{int(a)}°{int(a * 60 % 60):02d}'{a * 3600 % 60:.6f}\"{side}" for a in angles]

    columns = {"SITE_LATITUDE": written(lat, "N"), "SITE_LONGITUDE": written(lon, "E")}
    same = {"FIELD": "value", "INPUT_CRS": None, "TARGET_CRS": UTM}
    found = mapped({**columns, "value": table["value"]}, **same)
    expected = mapped({"geoLaenge": lon, "geoBreite": lat, "value": table["value"]}, **same)
    np.testing.assert_allclose(found.values, expected.values, rtol=1e-5)
    path = write_csv(tmp_path / "s.csv", {"x": written(lat, "N"), "y": written(lon, "E")})
    assert "of the other axis" in refusal("collocation", INPUT=path, FIELD="x")


def test_errors_and_velocities_are_not_taken_for_coordinates(refusal, tmp_path):
    table = dict(zip(["vel_east", "vel_north", "sd_x", "sd_y", "x1", "y1"], np.ones((6, 5))))
    message = refusal("collocation", INPUT=write_csv(tmp_path / "t.csv", table), FIELD="x1")
    assert "no columns named like x and y" in message and "importstations" in message


@pytest.mark.parametrize(("rule", "value"), [("half", 6.0), ("zero", 0.0), ("limit", 12.0)])
def test_values_below_the_limit_of_detection(mapped, refusal, tmp_path, rule, value):
    table = stations()
    is_low = table["value"] < 12
    censored = {**table, "value": np.where(is_low, "< 12", table["value"])}
    expected = mapped({**table, "value": np.where(is_low, value, table["value"])}, FIELD="value")
    np.testing.assert_array_equal(
        mapped(censored, FIELD="value", NON_DETECTS=rule).values, expected.values
    )
    assert "Set NON_DETECTS" in refusal("collocation", INPUT=tmp_path / "t.csv", FIELD="value")


def test_the_vertices_of_lines_are_stations(mapped):
    table = stations(12)
    corners = [f"{x} {y}" for x, y in zip(table["x"], table["y"])]
    rings = [[*corners[start : start + 4], corners[start]] for start in (0, 4, 8)]
    layer = shape_layer(
        "LineString", [f"LineString({', '.join(r)})" for r in rings], v=[1.0, 2.0, 4.0]
    )
    found = mapped(layer, FIELD="v")
    assert found["N_USED"] == 12
    expected = mapped({**table, "value": np.repeat([1, 2, 4], 4)}, FIELD="value")
    np.testing.assert_array_equal(found.values, expected.values)


@pytest.fixture
def scattered():
    """Three reports around noon, each up to 20 minutes off; and the same at noon."""
    exact = record(days=3)
    noon = exact["time"].astype("datetime64[m]") + np.timedelta64(12, "h")
    off = np.random.default_rng(0).integers(-20, 21, len(noon))
    return [{**exact, "time": np.datetime_as_string(times)} for times in (noon + off, noon)]


@pytest.mark.parametrize(
    "steps",
    [
        {"TIME_WINDOW": 0.5},
        {"TIME_STEP": 3},
        {"START_TIME": "2005-01-01T12:00", "TIME_STEP": 24, "TIME_WINDOW": 2},
    ],
)
@pytest.mark.parametrize("algorithm", ["collocation", "optimalinterpolation"])
def test_a_window_takes_scattered_times_together(mapped, scattered, algorithm, steps):
    found = mapped(scattered[0], algorithm, **TIMED, **steps)
    expected = mapped(scattered[1], algorithm, **TIMED)
    assert found.bands == expected.bands
    np.testing.assert_allclose(found.values, expected.values, rtol=1e-6)


def test_scattered_times_are_warned_of_and_a_narrow_window_counts_what_it_leaves(mapped, scattered):
    assert "TIME_WINDOW takes readings near a step" in mapped(scattered[0], **TIMED).warnings
    found = mapped(scattered[0], **TIMED, TIME_STEP=12, TIME_WINDOW=0.25)
    off = np.subtract(*(each["time"].astype("datetime64[m]") for each in scattered)).astype(int)
    assert found["N_USED"] == np.sum(abs(off) <= 15) < 36
    assert "further than TIME_WINDOW" in found.warnings


def test_a_background_gives_the_steps_and_is_converted(mapped, scattered, tmp_path):
    names = list(dict.fromkeys(scattered[1]["time"]))
    values = np.random.default_rng(0).normal(13, 1, (3, 12, 12))
    celsius = write_bands(tmp_path / "c.tif", values, GRID, names)
    other = write_bands(tmp_path / "o.tif", 100 * (values + 273.15), GRID, names)
    expected = mapped(scattered[1], "optimalinterpolation", **TIMED, BACKGROUND=celsius)
    conversion = {"BACKGROUND_SCALE": 0.01, "BACKGROUND_OFFSET": -273.15, "TIME_WINDOW": 0.5}
    found = mapped(scattered[0], "optimalinterpolation", **TIMED, BACKGROUND=other, **conversion)
    np.testing.assert_allclose(found.values, expected.values, rtol=1e-6)
    assert found.warnings == expected.warnings
    found = mapped(scattered[1], "optimalinterpolation", **TIMED, BACKGROUND=other)
    assert "BACKGROUND_SCALE" in found.warnings


def test_the_unit_reaches_rasters_mesh_and_report(mapped, tmp_path):
    files = {"OUTPUT_ERROR": "e.tif", "OUTPUT_MESH": "m.nc", "OUTPUT_REPORT": "r.html"}
    files = {name: tmp_path / file for name, file in files.items()}
    for algorithm, unit in (("collocation", "µm"), ("deformation", "µm/yr")):
        mapped(record(days=3), algorithm, **TIMED, UNIT="µm", **files)
        for name in ("m.tif", "e.tif"):
            assert gdal.Info(str(tmp_path / name), format="json")["bands"][-1]["unit"] == unit
        with netcdf_file(tmp_path / "m.nc", mmap=False) as mesh:
            assert mesh.variables["sd"].units.decode() == unit.replace("µ", "u").replace(
                "/yr", " year-1"
            )
        assert "value (µm)</h1>" in (tmp_path / "r.html").read_text("utf-8")


@pytest.mark.parametrize("algorithm", ["collocation", "vera", "bicubic"])
def test_clipping_only_empties_cells(mapped, tmp_path, algorithm):
    table = stations(15)
    same = {"FIELD": "value", "PIXEL_SIZE": 25}
    whole = mapped(table, algorithm, **same).values[0]
    cells = read_raster(tmp_path / "m.tif")
    centres = np.dstack([cells.x, cells.y])
    places = np.column_stack([table["x"], table["y"]])
    near = mapped(table, algorithm, **same, CLIP="distance", CLIP_DISTANCE=120).values[0]
    np.testing.assert_allclose(
        near, np.where(cKDTree(places).query(centres)[0] <= 120, whole, np.nan), rtol=1e-6
    )
    hull = mapped(table, algorithm, **same, CLIP="hull", CLIP_DISTANCE=0.01).values[0]
    np.testing.assert_array_equal(np.isfinite(hull), Delaunay(places).find_simplex(centres) >= 0)


def test_a_hull_across_the_date_line_and_a_continent():
    places = Locations([150, -150, -150, 150], [-20, -20, 20, 20], crs=4326)
    field = InverseDistance().fit(Observations(places, [1, 2, 3, 4]))
    cells = field.grid((100, -45, 260, 45), 1, clip="hull", clip_distance=1)
    inside = np.isfinite(cells.estimate)
    assert cells.x[inside.any(axis=0)][[0, -1]].tolist() == [150.5, 209.5]
    # The great circle between two corners reaches atan(tan 20° / cos 30°) = 22.8°.
    assert cells.y[inside.any(axis=1)].max() == 22.5
