"""Optimal interpolation, series of any method, indicators and time series."""

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsMeshDatasetIndex, QgsVectorLayer
from scipy.io import netcdf_file

from isofield.engine.io.rasters import files as rasters
from support.layers import (
    FIXED,
    QUICK_VERA,
    SOUTH,
    UTM,
    WEST,
    held_out,
    pm10,
    point_layer,
    read_bands,
    read_layer,
    read_mesh,
    read_raster,
    stations,
    write_bands,
    write_csv,
)

CLEAN = stations(30)
CELLS = (WEST, 100.0, 0.0, SOUTH + 1000, 0.0, -100.0)
DAYS = ["2005-01-30", "2005-01-31", "2005-02-01"]
MODEL = 10.0 + np.arange(3)[:, None, None] * 5 + np.zeros((10, 10))


def long_table(times=DAYS):
    """The value rises by 5 a step. The second step lacks ten stations."""
    step, row = np.nonzero(np.arange(30) >= np.array([[0], [10], [0]]))
    table = {name: column[row] for name, column in CLEAN.items()}
    return {
        **table,
        "value": table["value"] + 5 * step,
        "when": np.array(times)[step],
        "model": 10.0 + 5 * step,
    }


def series(table=None, **more):
    layer = point_layer(**(table or long_table()))
    return {"INPUT": layer, "FIELD": "value", "TIME_FIELD": "when", **more}


@pytest.mark.parametrize(
    ("algorithm", "settings"),
    [
        ("collocation", FIXED),
        ("vera", QUICK_VERA),
        ("bicubic", {"ELEMENT_SIZE": 200, "SMOOTHING": 1e-4}),
    ],
)
def test_each_band_is_that_times_own_field_and_the_mesh_plays(run, tmp_path, algorithm, settings):
    grid = {"EXTENT": f"{WEST},{WEST + 1000},{SOUTH},{SOUTH + 1000}", "PIXEL_SIZE": 100, **settings}
    at = point_layer(
        [WEST + 50] * 3, [SOUTH + 950] * 3, when=["31.01.2005", "2005013000", "1999-01-01"]
    )
    result = run(
        algorithm,
        **series(**grid),
        POINTS=at,
        OUTPUT=tmp_path / "all.tif",
        OUTPUT_MESH=tmp_path / "mesh.nc",
        OUTPUT_POINTS="memory:",
        OUTPUT_VALIDATION="memory:",
    )
    bands, names = read_bands(result["OUTPUT"])
    second = point_layer(**{name: column[30:50] for name, column in long_table().items()})
    alone = run(algorithm, INPUT=second, FIELD="value", **grid, OUTPUT=tmp_path / "one.tif")
    assert names == DAYS
    np.testing.assert_allclose(bands[1], read_raster(alone["OUTPUT"]).values, 1e-6)
    np.testing.assert_allclose(
        read_layer(result["OUTPUT_POINTS"])["estimate"], [*bands[[1, 0], 0, 0], np.nan], 1e-6
    )
    assert (
        result["N_USED"] == np.isfinite(read_layer(result["OUTPUT_VALIDATION"])["cv_z"]).sum() == 80
    )
    mesh = read_mesh(result["OUTPUT_MESH"])[0]
    assert mesh.temporalProperties().timeExtent().end().toString("yyyy-MM-dd") == DAYS[2]
    assert mesh.datasetValue(QgsMeshDatasetIndex(0, 2), 0).scalar() == pytest.approx(
        bands[2, 0, 0], 1e-6
    )


def test_a_step_without_data_is_reported_and_points_without_times_get_every_step(run, tmp_path):
    table = long_table()
    table["value"][30:50] = np.nan
    outputs = {
        "OUTPUT": tmp_path / "o.tif",
        "OUTPUT_POINTS": "memory:",
        "OUTPUT_REPORT": tmp_path / "r.html",
    }
    at = point_layer([WEST + 50], [SOUTH + 950])
    result = run("collocation", **series(table, **FIXED, **outputs), POINTS=at, PIXEL_SIZE=100)
    assert np.isfinite(read_bands(result["OUTPUT"])[0]).all(axis=(1, 2)).tolist() == [
        True,
        False,
        True,
    ]
    assert "2005-01-31: No station has a value" in result.warnings
    assert read_layer(result["OUTPUT_POINTS"])["when"].tolist() == DAYS
    model = write_bands(tmp_path / "model.tif", MODEL, CELLS, DAYS)
    errors = {"OUTPUT_ERROR": tmp_path / "e.tif", "TREND": "none", "MEAN": 1.5}
    result = run(
        "optimalinterpolation",
        **series(table, **FIXED, **outputs, **errors),
        POINTS=at,
        BACKGROUND=model,
    )
    np.testing.assert_allclose(read_bands(result["OUTPUT"])[0][1], 16.5)
    np.testing.assert_allclose(read_bands(result["OUTPUT_ERROR"])[0][1], 2)
    assert "no data, first 2005-01-31" in result.warnings


def netcdf(path):
    with netcdf_file(path, "w") as file:
        axes = {
            "time": [6, 30, 54],
            "y": SOUTH + np.arange(50, 1000, 100),
            "x": WEST + np.arange(50, 1000, 100),
        }
        for name, values in axes.items():
            file.createDimension(name, len(values))
            file.createVariable(name, "d", (name,))[:] = values
            file.variables[name].axis = name[0].upper()
        file.variables["time"].units = "hours since 2005-1-29 18:0:0"
        file.createVariable("pm", "d", tuple(axes))[:] = MODEL
    return str(path)


def grib(folder):
    for day, layer in zip(DAYS, MODEL):
        options = [
            f"IDS=REF_TIME={day}T00:00:00Z",
            "DATA_ENCODING=IEEE_FLOATING_POINT",
            "DISCIPLINE=2",
        ]
        source = write_bands(folder / "one.tif", layer[None], CELLS)
        gdal.Translate(str(folder / day), source, format="GRIB", creationOptions=options)
    (folder / "model.grb2").write_bytes(b"".join((folder / day).read_bytes() for day in DAYS))
    return str(folder / "model.grb2")


@pytest.mark.parametrize("library", ["with_rasterio", "with_gdal"])
def test_the_background_is_matched_by_time_however_it_comes(run, tmp_path, monkeypatch, library):
    module = pytest.importorskip(f"isofield.engine.io.rasters.{library}")
    monkeypatch.setattr(rasters, "library", lambda *_: module)
    monkeypatch.setattr(rasters, "_MOST_CACHED_CELLS", 50)
    at = point_layer([WEST + 450] * 3, [SOUTH + 450] * 3, when=DAYS, model=[10.0, 15.0, 20.0])
    common = series(**FIXED, TREND="none", POINTS=at, OUTPUT_POINTS="memory:")
    expected = read_layer(
        run("optimalinterpolation", **common, BACKGROUND_FIELD="model")["OUTPUT_POINTS"]
    )
    for source in (
        {
            "BACKGROUND": write_bands(
                tmp_path / "a.tif", MODEL[::-1], CELLS, [f"PM {d}" for d in DAYS[::-1]]
            )
        },
        {
            "BACKGROUND": write_bands(tmp_path / "b.tif", MODEL, CELLS),
            "START_TIME": "30.1.2005",
            "TIME_STEP": 24,
        },
        {"BACKGROUND": netcdf(tmp_path / "c.nc")},
        {"BACKGROUND": grib(tmp_path)},
    ):
        result = run(
            "optimalinterpolation", **common, **source, OUTPUT_INCREMENT=tmp_path / "i.tif"
        )
        np.testing.assert_allclose(
            read_layer(result["OUTPUT_POINTS"])["estimate"], expected["estimate"]
        )
        increments, names = read_bands(result["OUTPUT_INCREMENT"])
        np.testing.assert_allclose(increments[:, 5, 4], expected["increment"], 1e-4)
        assert (names, increments.shape) == (DAYS, MODEL.shape)


def test_what_cannot_be_matched_is_refused(refusal, tmp_path):
    def message(names=(), **more):
        model = write_bands(tmp_path / f"m{len(list(tmp_path.iterdir()))}.tif", MODEL, CELLS, names)
        return refusal("optimalinterpolation", **series(**{"BACKGROUND": model, **FIXED, **more}))

    assert "START_TIME" in message()
    assert "2006-01-01" in message(["2006-01-01", "2006-01-02", "2006-01-03"])
    assert "2 bands for 2005-01-30" in message([DAYS[0], *DAYS[:2]])
    assert "BAND is 4" in message(BAND=4)
    assert ".tif" in message(DAYS, OUTPUT=tmp_path / "o.asc")
    assert "in every cell" in message(
        BACKGROUND=None, BACKGROUND_FIELD="model", OUTPUT=tmp_path / "o.tif"
    )
    assert "regimes are: 10, 15, 20" in message(
        DAYS, REGIME_FIELD="model", EXCLUDE_REGIMES="traffic"
    )


def test_regimes_are_left_out_and_the_grid_may_be_finer(run, tmp_path):
    kind = ["Traffic" if row < 5 else "rural" for row in range(30)]
    layer = point_layer(
        **{**CLEAN, "value": CLEAN["value"] + 50 * (np.arange(30) < 5)}, regime=kind
    )
    result = run(
        "optimalinterpolation",
        INPUT=layer,
        FIELD="value",
        BACKGROUND=write_bands(tmp_path / "m.tif", MODEL, CELLS),
        BAND=2,
        REGIME_FIELD="regime",
        EXCLUDE_REGIMES="traffic",
        BIAS_REGIMES="rural",
        CELL_MEANS=True,
        NEIGHBOURS=8,
        PIXEL_SIZE=50,
        OUTPUT=tmp_path / "o.tif",
        OUTPUT_REPORT=tmp_path / "r.html",
    )
    assert result["N_USED"] == 25
    assert result["BIAS"] == pytest.approx(CLEAN["value"][5:].mean() - 15)
    assert read_raster(result["OUTPUT"]).geotransform == (WEST, 50, 0, SOUTH + 1000, 0, -50)
    assert "Background less its bias" in (tmp_path / "r.html").read_text(encoding="utf-8")


def test_dates_of_qt_are_the_same_instants(run, tmp_path):
    path = write_csv(tmp_path / "t.csv", long_table([f"{day}T01:00:00+01:00" for day in DAYS]))
    typed = QgsVectorLayer(f"file://{path}?xField=x&yField=y&crs={UTM}", "typed", "delimitedtext")
    assert typed.fields().field("when").typeName() == "datetime"
    result = run(
        "collocation", **series(INPUT=typed), **FIXED, PIXEL_SIZE=200, OUTPUT=tmp_path / "o.tif"
    )
    assert read_bands(result["OUTPUT"])[1] == DAYS


def test_the_forecast_is_corrected(run, data):
    folder = data / "forecast"
    result = run(
        "optimalinterpolation",
        INPUT=folder / "train.csv",
        FIELD="observation",
        ELEVATION_FIELD="elevation",
        BACKGROUND=folder / "background.tif",
        POINTS=folder / "test.csv",
        OUTPUT_POINTS="memory:",
    )
    rmse, coverage = held_out(result, "observation")
    assert rmse < 1.78
    assert 0.9 < coverage < 0.99


def test_a_year_of_pm10_runs_at_once(run, data):
    points = {"POINTS": data / "pm10" / "test.csv", "OUTPUT_POINTS": "memory:"}
    rmse, coverage = held_out(run("optimalinterpolation", **pm10(data), **points), "pm10")
    assert rmse <= 5.52
    assert 0.9 < coverage < 0.99


def test_pm25_beats_its_backgrounds_and_feeds_the_indicators(run, data, tmp_path):
    result = run(
        "optimalinterpolation",
        INPUT=data / "pm25" / "stations_2003_2005.csv",
        FIELD="pm25",
        TIME_FIELD="date",
        BACKGROUND=data / "pm25" / "background_2004_06.tif",
        OUTPUT=tmp_path / "june.tif",
    )
    assert result["CV_RMSE"] < 0.7 * result["BACKGROUND_RMSE"]
    bands = read_bands(result["OUTPUT"])[0]
    outputs = {f"OUTPUT_{name}": tmp_path / f"{name}.tif" for name in ("MEAN", "DAYS", "COVERAGE")}
    found = run("indicators", INPUT=result["OUTPUT"], LIMIT=15, **outputs)
    mean, days, coverage = (read_raster(found[name]).values for name in outputs)
    np.testing.assert_allclose(mean, bands.mean(axis=0), 1e-5)
    np.testing.assert_allclose(days, (bands > 15).sum(axis=0) + 0 * mean)
    np.testing.assert_allclose(coverage, 100 * np.isfinite(mean))


def test_ozone_indicators_of_hourly_bands(run, tmp_path):
    hours = np.tile(np.where((np.arange(24) >= 10) & (np.arange(24) < 18), 130.0, 40.0), 3)
    source = write_bands(tmp_path / "o3.tif", hours[:, None, None] * np.ones((2, 3)), CELLS)
    outputs = {
        f"OUTPUT_{name}": tmp_path / f"{name}.tif"
        for name in ("DAILY_MAX8H", "MAX8H", "AOT40", "DAYS")
    }
    result = run(
        "indicators",
        INPUT=source,
        START_TIME="2005-06-01",
        TIME_STEP=1,
        DAILY="max8h",
        LIMIT=120,
        **outputs,
    )
    assert read_bands(result["OUTPUT_DAILY_MAX8H"])[1] == ["2005-06-01", "2005-06-02", "2005-06-03"]
    assert [read_raster(result[name]).values[1, 2] for name in outputs] == [130, 130, 3 * 8 * 50, 3]


def test_gnss_series_run_through_to_a_map_of_rates(run, data, tmp_path):
    result = run(
        "timeseries",
        INPUT=data / "subsidence" / "san_joaquin_gnss_monthly.csv",
        FIELD="disp_mm",
        TIME_FIELD="year",
        ID_FIELD="station",
        OUTPUT=tmp_path / "rates.gpkg",
        OUTPUT_REPORT=tmp_path / "report.html",
    )
    rates = read_layer(result["OUTPUT"])
    assert {"station", "lon", "rate", "rate_sd", "ar_order"} <= set(rates) - {"year", "disp_ft"}
    assert np.nanmedian(rates["ar_order"]) >= 1
    mapped = run(
        "collocation",
        INPUT=result["OUTPUT"],
        FIELD="rate",
        SD_FIELD="rate_sd",
        PIXEL_SIZE=0.05,
        OUTPUT=tmp_path / "rate.tif",
    )
    assert mapped["N_USED"] == result["N_USED"]
    assert -400 < read_raster(mapped["OUTPUT"]).values.min() < -50


def test_a_table_without_places_gives_rates_and_the_filtered_series(run, tmp_path):
    day = np.arange(200)
    table = {
        "id": ["007"] * 200 + ["7"] * 2,
        "day": [*(np.datetime64("2005-01-01") + day).astype(str), "2005-01-01", "2005-01-02"],
        "pm": [*(day / 36.5 + np.random.default_rng(0).normal(0, 0.1, 200)), 1, 2],
    }
    given = {"INPUT": write_csv(tmp_path / "t.csv", table), "FIELD": "pm", "ID_FIELD": "id"}
    result = run("timeseries", **given, TIME_FIELD="day", OUTPUT="memory:", OUTPUT_SERIES="memory:")
    rates, rows = read_layer(result["OUTPUT"]), read_layer(result["OUTPUT_SERIES"])
    assert rates["id"].tolist() == ["007", "7"]
    np.testing.assert_allclose(rates["rate"], [10, np.nan], atol=0.15)
    assert np.nanstd(rows["filtered"]) == pytest.approx(0.1, abs=0.02)
    assert np.nanstd(rows["less_year"]) < 0.15
    assert "'7'" in result.warnings
