"""Warnings as users meet them: in the results, the log and the report, and under STRICT."""

import re

import numpy as np
import pytest
from qgis.core import QgsApplication

from support.jobs import quick_job
from support.layers import (
    FIXED,
    UTM,
    box,
    read_layer,
    read_raster,
    shape_layer,
    stations,
    write_csv,
    write_raster,
)


@pytest.fixture
def collocate(run, tmp_path):
    def collocate(columns, field="value", **more):
        table = write_csv(tmp_path / "stations.csv", columns)
        given = {"INPUT_CRS": UTM, "OUTPUT_VALIDATION": "memory:", **FIXED, **more}
        return run("collocation", INPUT=table, FIELD=field, **given)

    return collocate


def slipped():
    columns = stations(50)
    columns["value"][11] *= 100
    return columns


def test_every_algorithm_and_model_has_the_codes_and_the_switch(qgis_application):
    for algorithm in QgsApplication.processingRegistry().providerById("isofield").algorithms():
        assert algorithm.parameterDefinition("STRICT").defaultValue() is False
        assert algorithm.outputDefinition("WARNINGS")


def test_a_warning_is_in_the_results_the_log_and_at_the_top_of_the_report(collocate, tmp_path):
    assert collocate(stations())["WARNINGS"] == ""
    columns = slipped()
    columns["value"][3] = np.nan
    result = collocate(columns, OUTPUT_REPORT=tmp_path / "report.html")
    assert result["WARNINGS"] == "left_out,outliers,poor_fit"
    assert re.search(r"'row 12' at .*checkstations.*\[outliers\]", result.warnings)
    top = (tmp_path / "report.html").read_text("utf-8").split("</h1>")[1].split("<h2>")[0]
    assert re.findall(r"\[(\w+)\]", top) == ["outliers", "left_out", "poor_fit"]


def test_strict_fails_on_a_serious_warning_and_writes_nothing(refusal, run, tmp_path):
    old = tmp_path / "map.tif"
    old.write_bytes(b"the old map")
    given = {"FIELD": "value", "INPUT_CRS": UTM, "STRICT": True, "PIXEL_SIZE": 100, **FIXED}
    table = write_csv(tmp_path / "a.csv", slipped())
    outputs = {"OUTPUT": old, "OUTPUT_REPORT": tmp_path / "report.html"}
    assert "[outliers]" in refusal("collocation", INPUT=table, **given, **outputs)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.csv", "map.tif"]
    assert old.read_bytes() == b"the old map"
    columns = stations()
    columns["value"][0] = np.nan
    result = run("collocation", INPUT=write_csv(table, columns), **given, **outputs)
    assert result["WARNINGS"] == "left_out"


def test_a_model_gathers_its_steps_codes_and_passes_strict_on(run, refusal, tmp_path):
    columns = stations()
    columns["x"][0] += 90_000
    given = {"INPUT": write_csv(tmp_path / "a.csv", columns), "FIELD": "value", "INPUT_CRS": UTM}
    heights = np.random.default_rng(0).uniform(0, 99, (3, 93))
    terrain = write_raster(tmp_path / "dem.tif", heights, (499e3, 1000, 0, 5202e3, 0, -1000))
    given.update({"ELEVATION": terrain, "vera:Estimate": str(tmp_path / "map.tif")})
    given["contours:Contours"] = str(tmp_path / "contours.gpkg")
    assert "remote_stations" in run("weather", **given)["WARNINGS"].split(",")
    (tmp_path / "map.tif").unlink()
    refusal("weather", **given, STRICT=True)
    assert not (tmp_path / "map.tif").exists()


def test_the_provider_tells_the_desktop(collocate):
    heard = []
    provider = QgsApplication.processingRegistry().providerById("isofield")
    connection = provider.warned.connect(lambda *message: heard.append(message))
    collocate(stations())
    collocate(slipped())
    provider.warned.disconnect(connection)
    ((title, (text, *_)),) = heard
    assert title == "Collocation (kriging)"
    assert text.endswith("[outliers]")


@pytest.mark.parametrize("algorithm", ["covariance", "checkstations", "compare", "vera", "bicubic"])
def test_every_reader_of_stations_checks_them_once(run, tmp_path, algorithm):
    columns = stations()
    table = {
        "x": 9 + columns["x"] % 1000 / 10,
        "y": columns["y"] % 1000 / 20,
        "v": columns["value"],
    }
    given = {"INPUT": write_csv(tmp_path / "a.csv", table), "FIELD": "v", "INPUT_CRS": UTM}
    quick = {"METHODS": ["idw"]} if algorithm == "compare" else {}
    assert run(algorithm, **given, **quick).warnings.count("[crs_doubtful]") == 1


def test_rows_at_zero_zero_are_left_out_but_a_sites_origin_is_not(collocate, tmp_path):
    columns = stations()
    table = {"lon": 11 + columns["x"] % 1000 / 1e4, "lat": 47 + columns["y"] % 1000 / 1e4}
    table["lon"][:2] = table["lat"][:2] = 0
    more = {"INPUT_CRS": None, "OUTPUT": tmp_path / "map.tif"}
    result = collocate({**table, "value": columns["value"]}, **more)
    assert (result["WARNINGS"], result["N_USED"]) == ("remote_stations", 38)
    assert read_raster(result["OUTPUT"]).x.min() > 10.9
    site = {"x": columns["x"] % 1000, "y": columns["y"] % 1000, "value": columns["value"]}
    site["x"][0] = site["y"][0] = 0
    assert collocate(site, INPUT_CRS=None)["N_USED"] == 40


def test_the_column_that_tells_repeats_apart_is_named(collocate):
    columns = {name: np.tile(cells, 3) for name, cells in stations(20).items()}
    kind = np.repeat([0, 1, 2], 20)
    columns["value"] = (columns["value"] * np.array([1, 2.5, 0.2])[kind]).round(2)
    columns["sample"] = np.arange(60)
    columns["index"] = columns["value"].round()
    columns["substance"] = np.array(["NO2", "O3", "SO2"])[kind]
    assert re.search(r"'substance'.*\[repeated_places\]", collocate(columns).warnings)


def test_a_columns_name_tells_directions_and_classes(collocate):
    columns = stations(60)
    columns["Wind direction"] = (columns["value"] - 9).clip(0, 8) * 40
    columns["soil_type"] = (columns["value"] / 2).round()
    assert collocate(columns, "Wind direction")["WARNINGS"].startswith("directions")
    assert collocate(columns, "soil_type")["WARNINGS"].startswith("classes")


def test_a_raster_of_classes_is_seen_through_its_interpolation(collocate, tmp_path):
    codes = np.random.default_rng(0).choice([10.0, 20.0, 50.0, 80.0], (10, 10))
    cover = write_raster(tmp_path / "cover.tif", codes, (5e5, 100, 0, 5_201_000, 0, -100))
    assert "(10, 20, 50, 80)" in collocate(stations(), COVARIATES=[cover]).warnings


def test_scores_on_tracks_are_those_across_the_gaps_unless_a_mask_keeps_to_them(
    collocate, tmp_path
):
    track, step = np.indices((4, 60)).reshape(2, -1)
    x = 300.0 * track
    y = 15.0 * step
    columns = {"x": 5e5 + x, "y": 52e5 + y, "value": np.sin(x / 170) + np.sin(y / 90 + track)}
    more = {"OUTPUT": tmp_path / "map.tif", "PIXEL_SIZE": 20, "OUTPUT_REPORT": tmp_path / "r.html"}
    result = collocate(columns, **more)
    layer = read_layer(result["OUTPUT_VALIDATION"])
    left_out = np.sqrt(np.mean((layer["cv_est"] - columns["value"]) ** 2))
    assert result["WARNINGS"] == "clustered"
    assert result["CV_RMSE"] > 4 * left_out
    assert "in the gaps between them, expect an error" in (tmp_path / "r.html").read_text("utf-8")
    strips = [f"Polygon({box(x - 25, 0, x + 25, 900)})" for x in range(0, 1000, 300)]
    result = collocate(columns, **more, MASK=shape_layer("Polygon", strips))
    assert (result["WARNINGS"], result["CV_RMSE"]) == ("", pytest.approx(left_out))


@pytest.mark.parametrize(
    ("nodata", "used", "code"),
    [
        ("", 37, "missing_code"),
        ("none", 40, ""),
        ("-9999", 39, ""),
        ("-99; -9999,0", 37, ""),
        ("-99", 38, "missing_code"),
    ],
)
def test_nodata_says_which_numbers_are_missing(collocate, nodata, used, code):
    columns = stations()
    columns["value"][:3] = [-99, -99, -9999]
    result = collocate(columns, NODATA=nodata)
    assert result["N_USED"] == used
    assert ("missing_code" in result["WARNINGS"]) == bool(code)


def test_nodata_may_be_text_and_leaves_coordinates_alone(collocate):
    columns = stations()
    columns["x"] = columns["x"] % 1000
    columns["x"][5] = 0
    columns["value"] = ["k.A.", "Fehlt ", "0", *columns["value"][3:]]
    assert collocate(columns, NODATA="K.a.;fehlt;0", INPUT_CRS=None)["N_USED"] == 37


@pytest.mark.parametrize("algorithm", ["levelling", "timeseries", "buildmesh", "kalman"])
def test_the_other_readers_of_tables_take_nodata_too(run, tmp_path, algorithm):
    job = quick_job(algorithm, tmp_path)
    assert "missing_code" not in run(algorithm, **job, NODATA="none")["WARNINGS"]
    assert (
        QgsApplication.processingRegistry()
        .algorithmById(f"isofield:{algorithm}")
        .parameterDefinition("NODATA")
    )
