"""From a level's file to what a client gets, and published surveys and series."""

import re

import numpy as np
import pytest

from support.layers import read_layer, shape_layer, write_csv

TABLES = {"OUTPUT": "memory:", "OUTPUT_BENCHMARKS": "memory:"}


def recorded_lines(path):
    """By line: the heights that the level wrote in turn, and its last sum of distances."""
    lines = []
    for row in path.read_text().splitlines():
        if "Start-Line" in row or "+?" in row:
            lines.append({"heights": []})
        elif sums := re.search(r"Db +(\S+).*Df +(\S+)", row):
            lines[-1]["length"] = float(sums[1]) + float(sums[2])
        elif "#####" not in row and "|Sh" not in row and (height := re.search(r"\|Z +(\S+)", row)):
            lines[-1]["heights"].append(float(height[1]))
        elif height := re.search(r"(?:574..8(\S+) )?83..\d8(\S+)", row):
            lines[-1]["heights"].append(int(height[2]) / 1e5)
            lines[-1]["length"] = int(height[1] or 0) / 1e5
    return lines


@pytest.mark.parametrize(
    "name", ["PUSH0809.DAT", "PUSH1609.DAT", "251219.DAT", "KOL0708_line1.gsi"]
)
def test_the_heights_that_real_levels_recorded_are_reproduced(run, data, name):
    path = data / "published" / "levelling" / name
    found = read_layer(run("importlevelling", FILES=path, **TABLES)["OUTPUT"])
    recorded = recorded_lines(path)
    assert len(set(found["line"])) == len(recorded)
    for line, theirs in zip(dict.fromkeys(found["line"]), recorded):
        rows = np.flatnonzero(found["line"] == line)
        heights = {found["from"][rows[0]]: theirs["heights"][0]}
        ours = []
        for row in rows:
            ours.append(heights[found["from"][row]] + found["dh"][row])
            heights[found["to"][row]] = ours[-1]
        np.testing.assert_allclose(ours, theirs["heights"][1:], atol=1e-8)
        if "Rz" not in path.read_text():
            assert found["length_m"][rows].sum() == pytest.approx(theirs["length"], abs=0.1)


def test_a_real_loop_that_miscloses_is_not_passed(run, data):
    made = run("importlevelling", FILES=data / "published/levelling/PUSH0809.DAT", **TABLES)
    given = {"INPUT": made["OUTPUT_BENCHMARKS"], "OBSERVATIONS": made["OUTPUT"], "TOLERANCE": 12}
    result = run("levelling", **given, OUTPUT_LOOPS="memory:")
    loops = read_layer(result["OUTPUT_LOOPS"])
    [row] = np.flatnonzero(loops["flagged"])
    assert (loops["misclos_mm"][row], round(loops["length_m"][row])) == (-38.5, 1295)
    assert result["WARNINGS"] == "misclosure,global_test"


@pytest.mark.parametrize(
    ("name", "errors"), [("Krumm_Height_dyn", "aposteriori"), ("stroner-levelling-a", "apriori")]
)
def test_gama_networks_agree_with_gama(run, data, tmp_path, name, errors):
    path = data / "published" / "levelling" / f"{name}.gkf"
    files = {"OUTPUT": tmp_path / "lines.csv", "OUTPUT_BENCHMARKS": tmp_path / "marks.gpkg"}
    made = run("importlevelling", FILES=path, **files)
    given = {"INPUT": made["OUTPUT_BENCHMARKS"], "OBSERVATIONS": made["OUTPUT"], "ERRORS": errors}
    ours = read_layer(run("levelling", **given, OUTPUT="memory:")["OUTPUT"])
    text = path.with_suffix(".xml").read_text().split("<adjusted>")[1]
    ids, heights = zip(*re.findall(r"<id>(.*?)</id> *<[zZ]>(.*?)<", text.split("</adjusted>")[0]))
    upper = np.array(re.findall("<flt>(.*?)<", text), dtype=float)
    variances = upper[np.equal(*np.triu_indices(len(ids)))]
    rows = [ours["id"].tolist().index(each) for each in ids]
    np.testing.assert_allclose(ours["height"][rows], np.array(heights, float), 0, 1e-8)
    np.testing.assert_allclose(ours["sd_mm"][rows], np.sqrt(variances), 0, 1e-5)


def rates_of(run, path, field, **more):
    table = run("importstations", FILES=path, OUTPUT="memory:")["OUTPUT"]
    given = {"INPUT": table, "FIELD": field, "TIME_FIELD": "time", "ID_FIELD": "id", **more}
    result = run("timeseries", **given, OUTPUT="memory:", OUTPUT_STEPS="memory:")
    rates = read_layer(result["OUTPUT"])
    return rates["rate"][0], rates["rate_sd"][0], read_layer(result["OUTPUT_STEPS"])


@pytest.mark.parametrize(
    ("name", "field", "published", "error", "steps"),
    [
        ("UTUR.tenv3", "east_mm", 13.83, 0.55, ["2014-04-02"]),
        ("UTUR.tenv3", "up_mm", 3.14, 1.21, []),
        ("HUSB.tenv3", "up_mm", 6.38, 1.28, []),
        ("dobs.mom", "value", 0.003087, 0.000058, ["2010-03-30", "2018-06-19"]),
    ],
)
def test_published_gnss_rates_are_met(run, data, name, field, published, error, steps):
    rate, sd, found = rates_of(run, data / "published" / "heights" / name, field)
    assert abs(rate - published) < 2 * np.hypot(sd, error)
    assert [time[:10] for time in found.get("time", [])] == steps
    if name == "dobs.mom":
        assert 1 / 1.5 < sd / error < 1.5


def test_known_steps_come_from_a_table(run, refusal, tmp_path):
    days = np.datetime64("2020-01-01") + 10 * np.arange(20)
    values = np.append(3.0 * (np.arange(20) >= 8), np.zeros(20))
    record = {"id": ["007"] * 20 + ["B"] * 20, "date": [*map(str, days)] * 2, "mm": values}
    given = {"INPUT": write_csv(tmp_path / "r.csv", record), "FIELD": "mm", "ID_FIELD": "id"}
    given.update(TIME_FIELD="date", OUTPUT="memory:", OUTPUT_STEPS="memory:")
    steps = write_csv(tmp_path / "s.csv", {"Station": ["007", "X"], "Date": ["15.03.2020"] * 2})
    result = run("timeseries", **given, STEPS=steps)
    assert read_layer(result["OUTPUT"])["rate"] == pytest.approx([0, 0], abs=1e-9)
    found = read_layer(result["OUTPUT_STEPS"])
    assert (found["id"][0], found["time"][0], found["found"][0]) == ("007", "2020-03-21", 0)
    assert found["size"] == pytest.approx([3])
    assert "'X'" in result.warnings
    wrong = write_csv(tmp_path / "w.csv", {"id": ["007"], "when": ["2020-03-15"]})
    assert "id and date" in refusal("timeseries", **given, STEPS=wrong)


@pytest.fixture(scope="module")
def bowl(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("survey")
    outputs = {"OUTPUT": folder / "marks.gpkg", "OUTPUT_OBSERVATIONS": "memory:"}
    made = run("sampledata", SAMPLE="bowl", **outputs, OUTPUT_FIELD_BOOK=folder / "book.csv")
    result = run(
        "levelling",
        INPUT=made["OUTPUT"],
        OBSERVATIONS=made["OUTPUT_FIELD_BOOK"],
        OUTPUT=folder / "heights.gpkg",
        OUTPUT_TABLE=folder / "table.gpkg",
        OUTPUT_NETWORK=folder / "network.npz",
        OUTPUT_REPORT=folder / "report.html",
    )
    return made, result, folder


def test_the_samples_field_book_gives_its_lines_and_passes_its_tests(run, bowl):
    made, result, folder = bowl
    lines = read_layer(made["OUTPUT_OBSERVATIONS"])
    found = read_layer(run("importlevelling", FILES=folder / "book.csv", **TABLES)["OUTPUT"])
    assert found["to"].tolist() == lines["to"].tolist()
    np.testing.assert_allclose(found["dh"], lines["dh_m"], atol=6e-6)
    np.testing.assert_allclose(found["length_m"], lines["length_m"], atol=0.5)
    report = (folder / "report.html").read_text(encoding="utf-8")
    assert (result["WARNINGS"], report.count(">passed<")) == ("", 5)
    assert re.findall("<h2>(.*?)<", report)[0] == "Closures"


def test_the_settlement_table_has_a_column_for_each_epoch(bowl):
    table = read_layer(bowl[1]["OUTPUT_TABLE"])
    epochs = [name for name in table if name.startswith("mm_")]
    assert epochs == [f"mm_{year}-01-01" for year in range(2016, 2021)]
    z = (table[epochs[-1]] - 4 * table["truth"] + 0 * table[epochs[0]]) / table["sd_mm"]
    assert np.mean(np.abs(z[np.isfinite(z)]) < 1.96) > 0.85


def test_contours_and_a_profile_follow_the_velocity(run, bowl, refusal):
    given = {"INPUT": bowl[1]["OUTPUT"], "NETWORK": bowl[1]["OUTPUT_NETWORK"]}
    given.update(ELEMENT_SIZE=500, TENSION=0, OUTPUT_PROFILE="memory:")
    track = shape_layer(
        "LineString", ["LineString(350200 5702900, 355700 5702900)"], crs="EPSG:25832"
    )
    result = run(
        "deformation", **given, PROFILE=track, OUTPUT_CONTOURS="memory:", CONTOUR_INTERVAL=5
    )
    profile = read_layer(result["OUTPUT_PROFILE"])
    truth = -12 * np.maximum(1 - ((profile["distance_m"] - 3000) / 2500) ** 2, 0) ** 3
    assert np.abs(profile["estimate"] - truth).max() < 1.5
    assert np.mean(np.abs(profile["estimate"] - truth) < 2 * profile["sd"]) > 0.7
    assert profile["distance_m"][-1] == pytest.approx(5500, rel=1e-3)
    contours = {each["level"]: each for each in result["OUTPUT_CONTOURS"].getFeatures()}
    radius = np.sqrt(1 - (5 / 12) ** (1 / 3))
    assert contours[-5].geometry().boundingBox().width() == pytest.approx(5000 * radius, rel=0.1)
    assert contours[-5]["unit"] == profile["unit"][0] == "mm/yr"
    assert "needs PROFILE" in refusal("deformation", **given)


def test_named_epochs_and_unused_fields(run, tmp_path):
    marks = write_csv(tmp_path / "m.csv", {"id": ["A", "B"], "H": [5, ""], "Role": ["fixed", ""]})
    lines = {"from": list("ABAB"), "to": list("BABA"), "dh": [1, -1, 0.99, -0.99]}
    lines.update(stage=["empty"] * 2 + ["full"] * 2, dist=[50, 60, 50, 60])
    given = {"INPUT": marks, "OBSERVATIONS": write_csv(tmp_path / "l.csv", lines)}
    result = run(
        "levelling", **given, EPOCH_FIELD="stage", OUTPUT="memory:", OUTPUT_TABLE="memory:"
    )
    assert read_layer(result["OUTPUT_TABLE"])["mm_full"].tolist() == [0, -10]
    assert read_layer(result["OUTPUT"])["height"] == pytest.approx([5, 5, 6, 5.99])
    assert "'dist' is not used" in result.warnings
