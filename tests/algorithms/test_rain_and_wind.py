"""Amounts and wind through QGIS, on samples and on real data."""

import numpy as np
import pytest
from qgis.core import QgsMeshDatasetIndex, QgsPointXY

from support.fields import read_csv
from support.jobs import TIMED, as_layer, record
from support.layers import point_layer, read_layer, read_mesh, read_raster, stations, write_csv

TEMPORARY = "TEMPORARY_OUTPUT"


def held_out(run, algorithm, train, test, **more):
    result = run(algorithm, INPUT=train, POINTS=test, OUTPUT_POINTS=TEMPORARY, **more)
    return result, read_layer(result["OUTPUT_POINTS"])


def rmse(found, name):
    return np.sqrt(np.mean((found["estimate"] - found[name].astype(float)) ** 2))


def test_the_rain_sample_with_its_radar(run, tmp_path):
    files = {name: tmp_path / f"{name}.tif" for name in ("TRUTH", "BACKGROUND", "LOWER", "UPPER")}
    outputs = {f"OUTPUT_{name}": path for name, path in files.items()}
    made = dict(list(outputs.items())[:2])
    run("sampledata", SAMPLE="rain", OUTPUT=tmp_path / "g.gpkg", **made)
    job = {"INPUT": tmp_path / "g.gpkg", "FIELD": "rain", "TEMPLATE": files["TRUTH"]}
    run("collocation", **job, OUTPUT=tmp_path / "alone.tif")
    ends = dict(list(outputs.items())[2:])
    result = run(
        "optimalinterpolation",
        **job,
        **ends,
        BACKGROUND=files["BACKGROUND"],
        OUTPUT=tmp_path / "aided.tif",
    )
    truth, radar, lower, upper, alone, aided = (
        read_raster(tmp_path / f"{name}.tif").values for name in (*files, "alone", "aided")
    )
    assert result["WARNINGS"] == ""
    assert aided.min() == alone.min() == lower.min() == 0
    assert np.std(aided - truth) < np.std(alone - truth) < np.std(radar - truth)
    assert np.mean(((lower <= truth) & (truth <= upper))[aided > 0.5]) > 0.88
    assert "out_of_range" in run("collocation", **job, KIND="any", OUTPUT=TEMPORARY)["WARNINGS"]


def test_radolan_with_the_radar(run, data):
    files = [data / "rain" / f"radolan_{name}" for name in ("train.csv", "test.csv", "radar.tif")]
    _, found = held_out(run, "optimalinterpolation", *files[:2], FIELD="rain", BACKGROUND=files[2])
    rain = found["rain"].astype(float)
    assert rmse(found, "rain") <= 0.40
    assert found["estimate"].sum() == pytest.approx(rain.sum(), rel=0.1)
    assert (
        np.mean(((found["lower"] <= rain) & (rain <= found["upper"]))[found["estimate"] >= 0.5])
        >= 0.9
    )


@pytest.mark.parametrize("algorithm", ["optimalinterpolation", "kalman"])
def test_valparaiso_with_a_poor_satellite(run, data, algorithm):
    files = [
        data / "rain" / f"valparaiso_{name}" for name in ("train.csv", "test.csv", "chirps.tif")
    ]
    days = {"TIME_FIELD": "date", "ID_FIELD": "id", "START_TIME": "1983-01-01", "TIME_STEP": 24}
    _, found = held_out(run, algorithm, *files[:2], FIELD="rain", BACKGROUND=files[2], **days)
    assert rmse(found, "rain") < 2.59
    assert found["estimate"].min() == 0
    assert found["estimate"].sum() == pytest.approx(found["rain"].astype(float).sum(), rel=0.1)


def test_gauges_that_the_radar_confirms_pass_and_planted_faults_do_not(run, data, tmp_path):
    gauges = read_csv(data / "rain" / "radolan_train.csv")
    rain, radar = gauges["rain"], gauges["radar"]
    zeros = np.argsort(np.minimum(rain, radar))[-12::4]
    showers = np.flatnonzero(rain + radar == 0)[[0, 60, 120]]
    rain[zeros], rain[showers] = 0, 5
    table = write_csv(tmp_path / "gauges.csv", gauges)
    witness = data / "rain" / "radolan_radar.tif"
    result = run("checkstations", INPUT=table, FIELD="rain", BACKGROUND=witness, OUTPUT=TEMPORARY)
    flagged = read_layer(result["OUTPUT"])["flagged"] == 1
    assert flagged[zeros].all() and flagged[showers].all()
    assert flagged[(rain > 0) & (rain <= 2 * radar) & (radar <= 2 * rain)].mean() <= 0.01


def test_french_wind(run, data):
    fields = {"SPEED_FIELD": "ff", "DIRECTION_FIELD": "dd", "TIME_FIELD": "time", "ID_FIELD": "id"}
    _, found = held_out(
        run, "wind", data / "wind" / "train.csv", data / "wind" / "test.csv", **fields
    )
    turn = np.abs((found["direction"] - found["dd"].astype(float) + 180) % 360 - 180)
    assert rmse(found, "ff") < 2.11
    assert turn[found["ff"].astype(float) >= 2].mean() < 25


def test_arrows_turn_with_the_map_and_directions_do_not(run, tmp_path):
    random = np.random.default_rng(0)
    lon, lat = random.uniform([[44], [69]], [[46], [70]], (2, 30))
    words = ["W"] * 28 + ["VRB", "w"]
    layer = point_layer(lon, lat, "EPSG:4326", speed=random.uniform(4.9, 5.1, 30), towards=words)
    outputs = {"OUTPUT_DIRECTION": tmp_path / "d.tif", "OUTPUT_MESH": tmp_path / "m.nc"}
    # Its y axis points along the meridian of 45° W, so the true east is up the map here.
    grid = {"TARGET_CRS": "EPSG:3413", "PIXEL_SIZE": 10_000}
    run("wind", INPUT=layer, SPEED_FIELD="speed", DIRECTION_FIELD="towards", **grid, **outputs)
    assert read_raster(tmp_path / "d.tif").values == pytest.approx(270, abs=1)
    mesh, corners = read_mesh(tmp_path / "m.nc")
    groups = map(QgsMeshDatasetIndex, range(mesh.datasetGroupCount()))
    (group,) = (each.group() for each in groups if mesh.datasetGroupMetadata(each).isVector())
    mesh.updateTriangularMesh()
    arrow = mesh.datasetValue(QgsMeshDatasetIndex(group, 0), QgsPointXY(*corners.mean(axis=(0, 1))))
    assert (arrow.x(), arrow.y()) == pytest.approx((0, 5), abs=0.15)


def test_the_wind_sample_from_components_or_from_directions(run, refusal, tmp_path):
    made = run("sampledata", SAMPLE="wind", COUNT=80, OUTPUT=TEMPORARY)
    given = read_layer(made["OUTPUT"])
    u, v = -given["speed"] * np.array(
        [np.sin(np.radians(given["direction"])), np.cos(np.radians(given["direction"]))]
    )
    layer = point_layer(
        given["_x"], given["_y"], ff=given["speed"], dd=given["direction"], east=u, north=v
    )
    _, polar = held_out(run, "wind", layer, made["OUTPUT"], SPEED_FIELD="ff", DIRECTION_FIELD="dd")
    _, cartesian = held_out(run, "wind", layer, made["OUTPUT"], U_FIELD="east", V_FIELD="north")
    np.testing.assert_allclose(cartesian["v"], polar["v"], atol=0.01)
    assert rmse(polar, "truth") < 0.5
    assert "or else U_FIELD" in refusal("wind", INPUT=layer, SPEED_FIELD="ff", OUTPUT=TEMPORARY)


@pytest.mark.parametrize("transform", ["none", "log", "sqrt"])
def test_an_analysis_has_the_intervals_and_probabilities_of_collocation(run, transform):
    given = point_layer(**stations()), point_layer(**stations(9, 1))
    job = {"FIELD": "value", "MODEL": "exponential", "TRANSFORM": transform, "THRESHOLD": 15}
    _, plain = held_out(run, "collocation", *given, **job)
    _, analysed = held_out(run, "optimalinterpolation", *given, **job)
    for name in ("lower", "upper", "probability"):
        np.testing.assert_allclose(analysed[name], plain[name], atol=0.01)
    if transform == "none":
        assert plain["upper"] - plain["lower"] == pytest.approx(3.92 * plain["sd_obs"], rel=1e-3)


def test_a_stuck_sensor_is_one_line_of_the_report(run, tmp_path):
    columns = record(20, 20)
    stuck = (columns["id"] == "Mühle 3") & (columns["time"] >= "2005-01-09")
    columns["value"][stuck] = 13.0
    outputs = {"OUTPUT": TEMPORARY, "OUTPUT_REPORT": tmp_path / "r.html"}
    result = run("checkstations", INPUT=as_layer(columns), **TIMED, **outputs)
    assert read_layer(result["OUTPUT"])["flagged"][stuck].all()
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert report.count("stuck: 13 for 12 steps") == 1 and "2005-01-09" in report
