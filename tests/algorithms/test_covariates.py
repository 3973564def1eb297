"""Terrain, covariates and a known gradient, through the algorithms."""

import csv
from pathlib import Path

import numpy as np
import pytest

from support.layers import (
    FIXED,
    SOUTH,
    WEST,
    point_layer,
    read_layer,
    read_raster,
    write_bands,
    write_raster,
)
from support.reports import summary_of, text_of

GRID = (WEST, 20.0, 0.0, SOUTH + 1000, 0.0, -20.0)
CELLS = np.meshgrid(np.arange(10.0, 1000, 20), np.arange(990.0, 0, -20))
X, Y = np.random.default_rng(0).uniform(10, 990, (2, 130))
NOISE = np.random.default_rng(1).normal(0, 0.1, len(X))
QUICK = {
    "collocation": {"MODEL": "exponential"},
    "optimalinterpolation": {"MODEL": "exponential"},
    "vera": {"SPACING": 150, "SLOPE_WEIGHT": 0, "VERTICAL": "none"},
    "bicubic": {"ELEMENT_SIZE": 300, "TENSION": 0},
    "cokriging": {"SECONDARY_FIELDS": ["other"]},
}


def hills(x, y):
    return np.sin(x / 19) * np.cos(y / 23)


def height(x, y):
    return 600 + 40 * hills(x, y) + 100 * np.sin(x / 61) * np.sin(y / 53)


def frost(x, y):
    """Cold air lies in the hollows, at any height."""
    return 10 - 0.0065 * height(x, y) + 2 * hills(x, y)


def layer(rows=slice(None), **columns):
    return point_layer(WEST + X[rows], SOUTH + Y[rows], **{n: c[rows] for n, c in columns.items()})


def rmse(path, truth):
    return np.sqrt(np.nanmean((read_raster(path).values - truth) ** 2))


@pytest.fixture
def job(tmp_path):
    terrain = write_raster(tmp_path / "terrain.tif", height(*CELLS), GRID)
    stations = layer(value=frost(X, Y) + NOISE, other=np.cos(X / 300) + NOISE[::-1])
    maps = {"TEMPLATE": terrain, "OUTPUT": tmp_path / "o.tif"}
    return {"INPUT": stations, "FIELD": "value", "ELEVATION": terrain, **maps}


@pytest.mark.parametrize("algorithm", QUICK)
def test_the_terrain_shows_the_hollows_by_default(run, job, algorithm):
    assert rmse(run(algorithm, **job, **QUICK[algorithm])["OUTPUT"], frost(*CELLS)) < 0.35


def test_none_and_a_given_model_keep_the_height_alone(run, job):
    plain = run("collocation", **job, MODEL="exponential", TERRAIN_COVARIATES="none")
    assert rmse(plain["OUTPUT"], frost(*CELLS)) > 0.6
    assert "Trend: constant, elevation\n" in run("collocation", **job, **FIXED).remarks


def test_a_part_of_the_map_is_as_in_the_whole_and_the_report_says_what_mattered(run, job, tmp_path):
    more = {"OUTPUT_REPORT": tmp_path / "r.html", "OUTPUT_APPLICABILITY": tmp_path / "a.tif"}
    whole = read_raster(run("collocation", **job, MODEL="exponential", **more)["OUTPUT"]).values
    job["TEMPLATE"] = write_raster(tmp_path / "corner.tif", np.zeros((7, 9)), GRID)
    part = read_raster(run("collocation", **job, MODEL="exponential")["OUTPUT"]).values
    np.testing.assert_allclose(part, whole[:7, :9], atol=1e-4)
    assert read_raster(tmp_path / "a.tif").values.mean() > 0.85
    report = (tmp_path / "r.html").read_text("utf-8")
    assert "The terrain around each place helps" in summary_of(report)
    assert "Height above the surroundings" in text_of(report)


def test_quantities_in_columns_each_learn_their_own_effects(run, job):
    alone = read_raster(run("collocation", **job, MODEL="exponential")["OUTPUT"]).values
    del job["FIELD"]
    both = run("collocation", **job, MODEL="exponential", VALUE_FIELDS=["value", "other"])
    np.testing.assert_allclose(read_raster(both["OUTPUT"]).values, alone, atol=1e-4)


def test_the_wind_follows_its_exposure(run, job):
    del job["FIELD"]
    job["INPUT"] = layer(speed=5 + 2 * hills(X, Y) + NOISE, direction=270 + 50 * NOISE[::-1])
    result = run("wind", **job, SPEED_FIELD="speed", DIRECTION_FIELD="direction")
    assert rmse(result["OUTPUT"], 5 + 2 * hills(*CELLS)) < 0.4


def test_each_band_is_a_covariate_and_holes_in_them_cost_no_station_or_cell(run, tmp_path):
    def band(number, x, y):
        return np.sin(x / (40 + 7 * number) + number) * np.cos(y / (90 - 6 * number))

    def truth(x, y):
        return band(2, x, y) + band(6, x, y)

    bands = np.array([band(number, *CELLS) for number in range(8)])
    bands[2, :12] = np.nan
    raster = write_bands(tmp_path / "bands.tif", bands, GRID)
    result = run(
        "collocation",
        INPUT=layer(value=truth(X, Y) + NOISE),
        FIELD="value",
        MODEL="exponential",
        COVARIATES=[raster],
        TEMPLATE=raster,
        OUTPUT=tmp_path / "o.tif",
        OUTPUT_ERROR=tmp_path / "e.tif",
    )
    assert (result["N_USED"], result["WARNINGS"]) == (len(X), "")
    misses = read_raster(result["OUTPUT"]).values - truth(*CELLS)
    errors = read_raster(result["OUTPUT_ERROR"]).values
    assert misses[12:].std() < 0.2
    assert errors[:12].mean() > 1.3 * errors[12:].mean()
    assert np.mean(np.abs(misses) < 2 * errors) > 0.9


def test_points_with_a_covariate_in_another_unit_are_warned_of(run):
    random = np.random.default_rng(0)
    columns = {f"c{number}": hills(X, Y) + random.normal(0, 0.7, len(X)) for number in range(12)}
    job = {"INPUT": layer(value=hills(X, Y) + NOISE, **columns), "FIELD": "value"}
    job.update(COVARIATE_FIELDS=list(columns), MODEL="exponential", OUTPUT_POINTS="memory:")
    assert run("collocation", **job, POINTS=layer(**columns))["WARNINGS"] == ""
    columns["c5"] = 100 * columns["c5"]
    assert "c5 is" in run("collocation", **job, POINTS=layer(**columns)).warnings


@pytest.mark.parametrize("algorithm", [*QUICK, "kalman"])
def test_a_known_gradient_takes_low_stations_up_a_mountain(run, refusal, algorithm, tmp_path):
    heights = 50 + 100 * NOISE[::-1]
    values = 20 - 0.0065 * heights + X / 1000 + NOISE
    days = np.array(["2024-05-01", "2024-05-02"], dtype=object)[np.arange(len(X)) % 2]
    summit = point_layer([WEST + 500], [SOUTH + 500], h=[2000], day=["2024-05-02"])
    job = {"INPUT": layer(value=values, h=heights, other=X + 99 * NOISE[::-1], day=days)}
    job.update(QUICK.get(algorithm, {"TIME_FIELD": "day"}), FIELD="value", ELEVATION_FIELD="h")
    job.update(HEIGHT_GRADIENT=-0.0065, POINTS=summit, THRESHOLD=9, OUTPUT_POINTS="memory:")
    result = run(algorithm, **job, OUTPUT_VALIDATION="memory:")
    found = read_layer(result["OUTPUT_POINTS"])
    assert found["lower"] < found["estimate"] == pytest.approx(7.5, abs=0.15)
    assert found["upper"] < 8 and found["probability"] < 0.01
    checked = read_layer(result["OUTPUT_VALIDATION"])
    assert abs(np.mean(checked["cv_est"] - checked["value"])) < 0.05
    assert "HEIGHT_GRADIENT" in refusal(algorithm, **job, KIND="amount")


def test_applicability_needs_something_to_judge(refusal, tmp_path):
    job = {"INPUT": layer(value=NOISE), "FIELD": "value"}
    assert "ELEVATION" in refusal("vera", **job, OUTPUT_APPLICABILITY=tmp_path / "a.tif")


def test_no2_with_all_its_columns_beats_a_forest(run, data):
    with Path(data, "no2", "train.csv").open(encoding="utf-8") as file:
        names = next(csv.reader(file))
    result = run(
        "collocation",
        INPUT=data / "no2" / "train.csv",
        POINTS=data / "no2" / "test.csv",
        FIELD="no2",
        COVARIATE_FIELDS=names[6:],
        CLASS_FIELDS=["type", "area"],
        OUTPUT_POINTS="memory:",
    )
    found = read_layer(result["OUTPUT_POINTS"])
    misses = found["estimate"] - found["no2"].astype(float)
    assert np.sqrt(np.mean(misses**2)) < 5.4
    assert 0.9 < np.mean(np.abs(misses) < 1.96 * found["sd_obs"]) < 0.99
    assert result["WARNINGS"] == ""
