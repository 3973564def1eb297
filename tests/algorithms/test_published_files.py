"""Every published file reaches a map or a table of rates, with at most one import step."""

import shutil

import numpy as np
import pytest

from isofield.engine.io.rasters.gdal_netcdf import NetcdfFile
from support.jobs import TIMED
from support.layers import read_bands, read_layer, read_raster, write_csv

DWD_LIST = "TU_Stundenwerte_Beschreibung_Stationen.txt"


@pytest.fixture(scope="module")
def published(data, tmp_path_factory):
    """A copy, since QGIS writes statistics beside a raster."""
    return shutil.copytree(data / "published", tmp_path_factory.mktemp("data") / "published")


@pytest.mark.parametrize(
    ("files", "listed", "kept", "field", "counts"),
    [
        ("dwd", DWD_LIST, "time = '2022-07-19'", "TMK", (4, 4)),
        (DWD_LIST, None, "", "Stationshoehe", (659, 659)),
        ("synop.*.csv", "postesSynop.csv", "time = '2024-12-07T12:00:00'", "t", (60, 60)),
        (
            "valparaiso_wide.csv",
            "valparaiso_stations.csv",
            "time = '1983-07-06'",
            "value",
            (32, 32),
        ),
        (
            "ad_viz_plotval_data.csv",
            None,
            "time = '2019-01-03' AND POC = 1",
            "DAILY_AQI_VALUE",
            (51, 51),
        ),
        ("openaq_lt.csv", None, "Pollutant = 'NO2'", "Value", (14, 14)),
        ("openrainer_AWS.nc", None, "time = '2022-09-17T08:00:00'", "elevation", (280, 280)),
        ("radolan_rain_gauge_data.csv", None, "latitude > 53", "rainfall_amount", (100, 100)),
        ("titan_ta.txt", None, "ge = 0 AND lat > 61.5", "val", (260, 260)),
        ("../heights/subsidence_rates_2019-2023.txt", None, "", "field_3", (230, 230)),
    ],
)
def test_stations_reach_a_map(run, published, tmp_path, files, listed, kept, field, counts):
    folder = published / "stations"
    chosen = {"FILES": folder / files, "STATIONS": listed and folder / listed, "FILTER": kept}
    result = run("importstations", **chosen, OUTPUT=tmp_path / "s.gpkg")
    assert (result["N_ROWS"], result["N_STATIONS"]) == counts
    run("collocation", INPUT=result["OUTPUT"], FIELD=field, PIXEL_SIZE=1, OUTPUT=tmp_path / "m.tif")
    values = read_layer(result["OUTPUT"])[field]
    assert (
        np.nanmin(values) <= np.median(read_raster(tmp_path / "m.tif").values) <= np.nanmax(values)
    )


def test_gnss_rates_agree_with_midas(run, published, tmp_path):
    folder = published / "heights"
    midas = read_layer(
        run("importstations", FILES=folder / "midas.txt", OUTPUT="memory:")["OUTPUT"]
    )
    series = run("importstations", FILES=folder / "*.tenv3", OUTPUT=tmp_path / "s.gpkg")["OUTPUT"]
    rates = read_layer(
        run("timeseries", INPUT=series, **TIMED | {"FIELD": "up_mm"}, OUTPUT="memory:")["OUTPUT"]
    )
    rows = [list(midas["id"]).index(name) for name in rates["id"]]
    assert (
        abs(rates["rate"] - 1000 * midas["field_11"][rows]) < 1000 * midas["field_14"][rows]
    ).all()
    series = run("importstations", FILES=folder / "dobs.mom", OUTPUT=tmp_path / "m.gpkg")["OUTPUT"]
    rates = read_layer(run("timeseries", INPUT=series, **TIMED, OUTPUT="memory:")["OUTPUT"])
    assert 0.0025 < rates["rate"][0] < 0.0035


def test_tables_with_a_column_for_each_epoch_give_rates_with_no_import(run, published):
    egms = published / "heights" / "EGMS_L3_E45N17_100km_U_2020_2024_1.csv"
    result = run("timeseries", INPUT=egms, INPUT_CRS="EPSG:3035", AR_ORDER=1, OUTPUT="memory:")
    rates = read_layer(result["OUTPUT"])
    assert len(rates["rate"]) == 522
    assert np.median(abs(rates["rate"] - rates["mean_velocity"].astype(float))) < 0.1
    book = published / "heights" / "SurveyingLevels.xlsx"
    assert run("timeseries", INPUT=book, ID_FIELD="BMCode", OUTPUT="memory:")["N_USED"] > 2000


@pytest.mark.parametrize(
    ("file", "variable", "bands", "first"),
    [
        ("wgust_era5.nc", "", 1, "2011-08-01"),
        ("era5_cds_new_wind.nc", "u10", 30, "2025-05-23T00:00:00"),
        ("ek_test.grib", "MSL", 1, "2020-05-13T12:00:00"),
        ("lambert_grid.grib", "", 1, "1990-01-25T18:00:00"),
        ("wrf_tip_d1.nc", "T2", 2, "2005-09-21T00:00:00"),
        ("era_interim_tibet.nc", "", 4, "2012-06-01T00:00:00"),
        ("radolan_ry_data_compressed.nc", "", 12, "2021-08-23T08:50:00"),
    ],
)
def test_grids_get_a_band_for_each_time(run, published, tmp_path, file, variable, bands, first):
    result = run(
        "importgrid", FILES=published / "grids" / file, VARIABLE=variable, OUTPUT=tmp_path / "g.tif"
    )
    values, names = read_bands(result["OUTPUT"])
    assert (len(names), names[0], result["WARNINGS"]) == (bands, first, "")
    assert np.isfinite(values).mean() > 0.6


def test_wrf_as_a_background_has_its_own_values_at_its_own_coordinates(run, published, tmp_path):
    path = published / "grids" / "wrf_tip_d1.nc"
    file = NetcdfFile(str(path))
    lon, lat, values = (
        file.read(name).values[..., 5::40, 5::40] for name in ("XLONG", "XLAT", "T2")
    )
    table = write_csv(
        tmp_path / "s.csv", {"lon": lon.ravel(), "lat": lat.ravel(), "v": values[0].ravel()}
    )
    grid = run("importgrid", FILES=path, VARIABLE="T2", OUTPUT=tmp_path / "g.tif")["OUTPUT"]
    assert (
        run("optimalinterpolation", INPUT=table, FIELD="v", BACKGROUND=grid)["BACKGROUND_RMSE"]
        < 0.01
    )
