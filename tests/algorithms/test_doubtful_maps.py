"""Input that would give a wrong map gives the right one, or a warning."""

import numpy as np
import pytest

from support.layers import (
    FIXED,
    QUICK_VERA,
    SOUTH,
    WEST,
    point_layer,
    read_bands,
    read_layer,
    read_raster,
    ring,
    shape_layer,
    stations,
    write_bands,
    write_raster,
)
from support.reports import summary_of

MAP = {"OUTPUT": "TEMPORARY_OUTPUT", "PIXEL_SIZE": 50}
CELLS = (WEST - 100, 20, 0, SOUTH + 1100, 0, -20)
EAST, NORTH = np.meshgrid(np.arange(-90, 1100, 20.0), np.arange(1090, -100, -20.0))
PLAIN = stations()
X = PLAIN["x"] - WEST
Y = PLAIN["y"] - SOUTH


def layer(rows=slice(None), **columns):
    return point_layer(
        **{name: np.asarray(each)[rows] for name, each in {**PLAIN, **columns}.items()}
    )


def mapped(result):
    return read_raster(result["OUTPUT"]).values


def hills(x, y):
    return 1000 + 150 * np.sin(x / 300) + y / 10


@pytest.fixture(scope="module")
def terrain(tmp_path_factory):
    return write_raster(tmp_path_factory.mktemp("terrain") / "dem.tif", hills(EAST, NORTH), CELLS)


def test_a_table_appended_to_itself_counts_once(run):
    job = {"FIELD": "value", **FIXED, **MAP}
    once = run("collocation", INPUT=layer(), **job)
    twice = run("collocation", INPUT=layer(np.tile(np.arange(40), 2)), **job)
    assert (twice["WARNINGS"], twice["N_USED"]) == ("left_out", 40)
    assert twice["CV_RMSE"] == once["CV_RMSE"]
    assert "40 of 80 points" in twice.warnings


def test_two_instruments_that_agree_are_no_copies(run):
    both = point_layer(**{k: np.tile(v, 2) for k, v in PLAIN.items()}, id=np.arange(80))
    assert run("collocation", INPUT=both, FIELD="value", **FIXED)["N_USED"] == 80


def test_places_with_very_many_rows_are_mapped_as_their_means(run, tmp_path):
    noise = np.random.default_rng(0).normal(0, 0.05, (80, 40))
    values = PLAIN["value"] + noise - noise.mean(axis=0)
    table = np.column_stack([np.tile(X, 80), np.tile(Y, 80), values.ravel()])
    np.savetxt(tmp_path / "days.csv", table, "%.12f", ",", header="x,y,value", comments="")
    job = {"FIELD": "value", **FIXED}
    found = run("collocation", INPUT=tmp_path / "days.csv", **job)
    assert found["N_USED"] == 40
    expected = run("collocation", INPUT=layer(), **job)["CV_RMSE"]
    assert found["CV_RMSE"] == pytest.approx(expected, rel=1e-3)
    assert "3,200 rows lie at 40 places" in found.remarks


@pytest.mark.parametrize(
    "algorithm, fault, words",
    [
        ("collocation", lambda h: h / 0.3048, "they seem to be in feet"),
        ("vera", lambda h: h / 0.3048, "they seem to be in feet"),
        ("collocation", lambda h: h * 0.3048, "the terrain seems to be in feet"),
        ("collocation", lambda h: np.where(np.arange(40) < 4, 0, h), "4 station(s)"),
        ("collocation", lambda h: np.where(np.arange(40) < 2, h / 0.3048, h), "2 station(s)"),
        ("collocation", lambda h: h / 1000, "40 station(s)"),
    ],
)
def test_wrong_heights_give_the_map_of_the_right_ones(run, terrain, algorithm, fault, words):
    heights = hills(X, Y)
    job = {"FIELD": "t", "ELEVATION": terrain, "ELEVATION_FIELD": "h", **MAP}
    job.update(FIXED if algorithm == "collocation" else QUICK_VERA)
    t = PLAIN["value"] - 0.0065 * heights
    right, wrong = (run(algorithm, INPUT=layer(t=t, h=h), **job) for h in (heights, fault(heights)))
    assert (right["WARNINGS"], wrong["WARNINGS"]) == ("", "station_heights")
    assert words in wrong.warnings
    np.testing.assert_allclose(mapped(wrong), mapped(right), atol=0.01)


def test_a_mast_is_no_wrong_height_and_points_in_feet_are_converted_too(run, terrain):
    heights = hills(X, Y) + np.where(np.arange(40) < 3, 300, 0)
    job = {"FIELD": "value", "ELEVATION": terrain, "ELEVATION_FIELD": "h", **FIXED}
    metres, feet = (
        run("collocation", INPUT=each, POINTS=each, OUTPUT_POINTS="TEMPORARY_OUTPUT", **job)
        for each in (layer(h=heights), layer(h=heights / 0.3048))
    )
    assert metres["WARNINGS"] == ""
    found, expected = (read_layer(each["OUTPUT_POINTS"])["estimate"] for each in (feet, metres))
    np.testing.assert_allclose(found, expected)


@pytest.mark.parametrize("factor, codes", [(1, ""), (0.001, "background_units")])
def test_a_covariates_column_is_checked_against_its_raster(run, terrain, factor, codes):
    own = factor * (hills(X, Y) + np.random.default_rng(0).normal(0, 30, 40))
    job = {"FIELD": "value", "COVARIATES": [terrain], "COVARIATE_FIELDS": ["c"], **FIXED}
    assert run("collocation", INPUT=layer(c=own), **job)["WARNINGS"] == codes


def test_a_summit_above_all_stations_needs_a_known_gradient(run, tmp_path):
    def island(x, y):
        return (
            60 + 10 * np.sin(x / 100) + 1400 * np.maximum(1 - np.hypot(x - 500, y - 500) / 350, 0)
        )

    job = {
        "INPUT": layer(np.hypot(X - 500, Y - 500) > 380, value=27 + PLAIN["value"] / 10 - 1.3),
        "ELEVATION": write_raster(tmp_path / "island.tif", island(EAST, NORTH), CELLS),
        "FIELD": "value",
        **FIXED,
        **MAP,
        "PIXEL_SIZE": 20,
    }
    assert "HEIGHT_GRADIENT. [extrapolated]" in run("collocation", **job).warnings
    known = run("collocation", HEIGHT_GRADIENT=-0.0065, **job)
    assert known["WARNINGS"] == ""
    assert np.nanmin(mapped(known)) == pytest.approx(27 - 0.0065 * 1370, abs=0.5)
    others = {name: each for name, each in job.items() if name not in FIXED}
    assert run("vera", **others, **QUICK_VERA).warnings.endswith("HEIGHT_GRADIENT. [extrapolated]")


def test_a_ring_of_stations_cannot_tell_a_bowl_from_a_plane(run):
    angle = np.linspace(0, 2 * np.pi, 20, endpoint=False)
    x, y = 500 + 400 * np.array([np.cos(angle), np.sin(angle)])
    bowl = np.hypot(x - 700, y - 400) ** 2 / 1e5 + np.random.default_rng(0).normal(0, 0.01, 20)
    coast = point_layer(x + WEST, y + SOUTH, value=bowl)
    assert run("vera", INPUT=coast, FIELD="value", SPACING=80, **MAP)["WARNINGS"] == "extrapolated"


@pytest.mark.parametrize("algorithm, settings", [("collocation", {}), ("vera", QUICK_VERA)])
def test_zeros_and_ones_give_a_probability(run, tmp_path, algorithm, settings):
    report = tmp_path / "report.html" if algorithm == "vera" else None
    over = layer(value=(X > 500) * 1.0)
    result = run(algorithm, INPUT=over, FIELD="value", **settings, **MAP, OUTPUT_REPORT=report)
    found = read_raster(result["OUTPUT"])
    assert (found.values.min(), found.values.max()) == (0, 1)
    assert np.mean((found.values - (found.x > WEST + 500)) ** 2) < 0.04
    assert not report or "the probability of 1" in summary_of(report.read_text("utf-8"))


def test_a_radars_zeros_show_that_few_gauges_measure_an_amount(run, tmp_path):
    def rain(x, y):
        return np.maximum(x - 350, 0) / 50

    gauges = np.argsort(X)[2::4]
    radar = write_raster(tmp_path / "radar.tif", 0.6 * rain(EAST, NORTH), CELLS)
    job = {"FIELD": "value", "BACKGROUND": radar, "OUTPUT": "TEMPORARY_OUTPUT"}
    assert 0 < np.count_nonzero(rain(X, Y)[gauges] == 0) < 5
    found = mapped(run("optimalinterpolation", INPUT=layer(gauges, value=rain(X, Y)), **job))
    assert not found[EAST < 300].any()
    assert np.abs(found - rain(EAST, NORTH))[EAST < 900].max() < 0.5


@pytest.mark.parametrize(
    "values, settings",
    [
        (PLAIN["value"], {"TRANSFORM": "log", **FIXED}),
        ((PLAIN["value"] - 14).clip(0), {"KIND": "amount", **FIXED}),
        ((PLAIN["value"] - 14).clip(0), {}),
    ],
)
def test_one_impossible_reading_is_named_and_changes_nothing_else(run, values, settings):
    columns = {name: np.tile(each, 2) for name, each in {**PLAIN, "value": values}.items()}
    columns.update(id=np.tile(np.arange(40), 2), day=np.repeat(["2024-06-01", "2024-06-02"], 40))
    columns["value"][45] = -2.4
    faulty, without = (
        run(
            "collocation",
            INPUT=point_layer(**table),
            FIELD="value",
            TIME_FIELD="day",
            **MAP,
            **settings,
        )
        for table in (columns, {name: np.delete(each, 45) for name, each in columns.items()})
    )
    assert "-2.4 ('5' at" in faulty.warnings and "2024-06-02" in faulty.warnings
    found, expected = (read_bands(each["OUTPUT"])[0] for each in (faulty, without))
    assert found.min() >= 0
    np.testing.assert_array_equal(found, expected)


def test_a_blunder_that_is_weighted_down_is_named_in_the_verdict(run, tmp_path):
    values = PLAIN["value"] + 4 * (np.arange(40) == np.hypot(X - 500, Y - 500).argmin())
    names = np.where(values > PLAIN["value"], "Mill", [f"P{n}" for n in range(40)])
    job = {"FIELD": "value", "ID_FIELD": "name", "OUTPUT_REPORT": tmp_path / "report.html"}
    run("collocation", INPUT=layer(value=values, name=names), PIXEL_SIZE=100, **job)
    verdict = summary_of((tmp_path / "report.html").read_text("utf-8"))
    assert "less weight" in verdict and "'Mill'" in verdict


def test_a_bow_tie_is_a_zone_and_its_share_says_what_it_is_of(run):
    bow_tie = f"Polygon({ring((0, 0), (1000, 1000), (1000, 0), (0, 1000))})"
    job = {"INPUT": layer(), "FIELD": "value", **FIXED, "NUGGET": 9.0, "PIXEL_SIZE": 25}
    job.update(ZONES=shape_layer("Polygon", [bow_tie], name=["a"]), THRESHOLD=18, REALISATIONS=20)
    smooth, noisy = (
        run("simulate", WITH_NUGGET=each, OUTPUT_ZONES="TEMPORARY_OUTPUT", **job)
        for each in (False, True)
    )
    zones = [read_layer(each["OUTPUT_ZONES"]) for each in (smooth, noisy)]
    assert zones[0]["area"] == pytest.approx(500_000, rel=0.05)
    assert zones[1]["above"] > 0.04 + zones[0]["above"]
    assert "WITH_NUGGET" in smooth.remarks and "WITH_NUGGET" not in noisy.remarks


def test_the_percentile_is_of_hours_or_of_days_and_the_run_says_which(run, refusal, tmp_path):
    hourly = np.random.default_rng(0).gamma(3, 10, (240, 1, 2))
    times = (np.datetime64("2024-01-01T00") + np.arange(240)).astype("datetime64[s]").astype(str)
    job = {"INPUT": write_bands(tmp_path / "pm10.tif", hourly, CELLS, times)}
    job["OUTPUT_PERCENTILE"] = "TEMPORARY_OUTPUT"
    of_days = run("indicators", PERCENTILE_OF="days", **job)
    daily = hourly.reshape(10, 24, 1, 2).mean(axis=1)
    np.testing.assert_allclose(read_raster(of_days["OUTPUT_PERCENTILE"]).values, daily.max(0), 1e-6)
    assert "PERCENTILE_OF=days. [assumed]" in run("indicators", **job).warnings
    job["INPUT"] = write_bands(tmp_path / "empty.tif", np.nan * hourly[:3], CELLS, times[:3])
    assert "no value in any band" in refusal("indicators", **job)


def test_too_many_stations_are_refused_before_the_fit(refusal, tmp_path, monkeypatch):
    monkeypatch.delattr("isofield.engine.Collocation.fit")
    table = np.random.default_rng(0).uniform(0, 1000, (10_001, 3))
    np.savetxt(tmp_path / "many.csv", table, "%.2f", ",", header="x,y,v", comments="")
    for algorithm in ("simulate", "planstations"):
        assert "up to 10,000" in refusal(algorithm, INPUT=tmp_path / "many.csv", FIELD="v")


def test_advice_can_be_followed(run, refusal, tmp_path):
    winds = layer(speed=PLAIN["value"] / 3, degrees=(X / 3).round())
    assert "swapped" in refusal("wind", INPUT=winds, SPEED_FIELD="degrees", DIRECTION_FIELD="speed")
    few = layer(slice(3), speed=PLAIN["value"], degrees=X / 3)
    found = run("wind", INPUT=few, SPEED_FIELD="speed", DIRECTION_FIELD="degrees")
    assert "uncertain. [few_stations]" in found.warnings
    one_element = {
        "ELEMENT_SIZE": 1000,
        "ELEMENT_EXTENT": f"{WEST},{WEST + 1000},{SOUTH},{SOUTH + 1000}",
    }
    job = {"INPUT": layer(), "FIELD": "value"}
    assert "two elements" in refusal("bicubic", CONTINUITY="natural", **one_element, **job)
    for algorithm, idle in [
        ("collocation", {"THRESHOLD": 12}),
        ("planstations", {"REMOVE": 2, "CANDIDATES": layer(), "PIXEL_SIZE": 100}),
    ]:
        assert run(algorithm, **job, **FIXED, **idle)["WARNINGS"] == "unused"


def test_a_plan_counts_every_cell_of_fine_weights(run, tmp_path):
    people = np.zeros((500, 500))
    people[100, 400] = 1000
    fine = write_raster(tmp_path / "people.tif", people, (WEST, 2, 0, SOUTH + 1000, 0, -2))
    job = {"INPUT": layer(), "FIELD": "value", **FIXED, "OUTPUT": "TEMPORARY_OUTPUT", "ADD": 1}
    result = run("planstations", WEIGHTS=fine, TEMPLATE=fine, **job)
    plan = read_layer(result["OUTPUT"])
    assert result["WARNINGS"] == ""
    assert np.hypot(plan["_x"] - WEST - 800, plan["_y"] - SOUTH - 800) < 50
