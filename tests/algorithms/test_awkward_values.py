"""Awkward values, tables and stations, for every algorithm that reads stations."""

import re

import numpy as np
import pytest
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsVectorLayer,
)

from support.layers import (
    FIXED,
    QUICK_VERA,
    UTM,
    point_layer,
    read_layer,
    read_raster,
    shape_layer,
    stations,
    write_csv,
)

# For each algorithm: quick settings, and the output and column that hold its result.
ALGORITHMS = {
    "collocation": (FIXED, "OUTPUT_VALIDATION", "cv_est"),
    "vera": (QUICK_VERA, "OUTPUT_VALIDATION", "cv_est"),
    "bicubic": ({"ELEMENT_SIZE": 200, "SMOOTHING": 1e-4}, "OUTPUT_VALIDATION", "cv_est"),
    "optimalinterpolation": (FIXED, "OUTPUT_VALIDATION", "cv_est"),
    "covariance": (FIXED, "OUTPUT_TABLE", "gamma"),
    "checkstations": (FIXED, "OUTPUT_PASSED", "cv_z"),
    "compare": ({"METHODS": ["idw"], "VALIDATION": "loo"}, "OUTPUT", "rmse"),
}
MAPPERS = ("collocation", "vera", "bicubic", "optimalinterpolation")
CLEAN = stations()


@pytest.fixture(params=ALGORITHMS)
def algorithm(request):
    return request.param


@pytest.fixture
def as_clean(run, algorithm):
    """Asserts that a layer gives the clean stations' result."""
    settings, output, column = ALGORITHMS[algorithm]

    def numbers(layer, **more):
        result = run(
            algorithm, INPUT=layer, **{"FIELD": "value", output: "memory:", **settings, **more}
        )
        return result, np.sort(read_layer(result[output])[column])

    def as_clean(layer, **more):
        result, found = numbers(layer, **more)
        assert result["N_USED"] == 40
        np.testing.assert_allclose(found, numbers(point_layer(**CLEAN))[1], rtol=1e-7)
        return result

    return as_clean


def with_extra_rows(*values):
    cells = [str(v) for v in CLEAN["value"]] if isinstance(values[0], str) else list(CLEAN["value"])
    x, y = (np.append(CLEAN[axis], CLEAN[axis][: len(values)] + 5) for axis in "xy")
    return {"x": x, "y": y, "value": [*cells, *values]}


@pytest.mark.parametrize("missing", [(None, float("nan")), ("", "NA", "-", "NaN", " ", None)])
def test_missing_values_are_left_out_and_counted(as_clean, tmp_path, missing):
    result = as_clean(point_layer(**with_extra_rows(*missing)), OUTPUT_REPORT=tmp_path / "r.html")
    assert (
        f"{len(missing)} of {40 + len(missing)} points of 'my layer' are left out"
        in result.warnings
    )
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert re.search(rf"Left out: no value[^<]*</th><td>{len(missing)}<", report)


def test_rows_without_geometry_are_left_out(as_clean):
    shapes = [f"Point({x} {y})" for x, y in zip(CLEAN["x"], CLEAN["y"])]
    layer = shape_layer("Point", [None, *shapes, "Point EMPTY"], value=[1.0, *CLEAN["value"], 2.0])
    assert "2 of 42 points of 'my layer' are left out: no coordinates" in as_clean(layer).warnings


def test_codes_are_left_out_and_named(as_clean):
    warnings = as_clean(point_layer(**with_extra_rows(-9999, -999, -9999))).warnings
    assert "-9999 in 2 row(s)" in warnings
    assert "-999 in 1 row(s)" in warnings


def test_numbers_held_as_text(as_clean):
    cells = [f" {value} ".replace(".", ",") for value in CLEAN["value"]]
    assert not as_clean(point_layer(CLEAN["x"], CLEAN["y"], value=cells)).warnings


def test_grouped_and_negative_text_is_read_as_its_number(run):
    layer = point_layer(CLEAN["x"][:3], CLEAN["y"][:3], value=["1.234,5", "−12,5", " 7 "])
    exact = {**FIXED, "NUGGET": 0, "POINTS": layer, "OUTPUT_POINTS": "memory:"}
    points = read_layer(run("collocation", INPUT=layer, FIELD="value", **exact)["OUTPUT_POINTS"])
    np.testing.assert_allclose(points["estimate"], [1234.5, -12.5, 7], atol=1e-5)


@pytest.mark.parametrize("cell", ["1,234", "high"])
def test_text_that_cannot_be_read_is_refused_with_layer_field_and_example(refusal, algorithm, cell):
    layer = point_layer(CLEAN["x"], CLEAN["y"], value=[cell] * 40)
    message = refusal(algorithm, INPUT=layer, FIELD="value")
    assert all(f"'{part}'" in message for part in ("my layer", "value", cell))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_from_a_german_spreadsheet(as_clean, tmp_path, encoding):
    rows = [f"Mühle;{x};{y};{value}".replace(".", ",") for x, y, value in zip(*CLEAN.values())]
    lines = ["Messwerte März;;;", "", "Name;X;Y;VALUE", *rows[:9], ";;;", *rows[9:], ""]
    (tmp_path / "Größe 1.csv").write_bytes("\r\n".join(lines).encode(encoding))
    as_clean(tmp_path / "Größe 1.csv", INPUT_CRS=UTM)


def test_coordinate_columns_of_any_name(as_clean, refusal, algorithm, tmp_path):
    table = write_csv(tmp_path / "t.csv", dict(zip(["a", "b", "value"], CLEAN.values())))
    as_clean(table, X_FIELD="a", Y_FIELD="b")
    message = refusal(algorithm, INPUT=table, FIELD="value")
    assert "X_FIELD and Y_FIELD. Its fields are: a, b, value." in message


def test_each_part_of_a_multipoint_is_a_station_and_z_is_the_default_value(as_clean):
    parts = [f"({x} {y} {z} 7)" for x, y, z in zip(*CLEAN.values())]
    shapes = [f"MultiPointZM({', '.join(parts[start : start + 4])})" for start in range(0, 40, 4)]
    as_clean(shape_layer("MultiPointZM", shapes, other=range(10)), FIELD=None)


def test_selections_and_filters_are_honoured(as_clean, tmp_path):
    columns = with_extra_rows(500.0, 600.0)
    table = QgsVectorLayer(write_csv(tmp_path / "t.csv", columns), "table", "ogr")
    for layer in (point_layer(**columns), table):
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        context.project().addMapLayer(layer)
        layer.selectByExpression("to_real(value) < 100")
        as_clean(QgsProcessingFeatureSourceDefinition(layer.id(), True), context=context)
        assert layer.setSubsetString("value NOT IN ('500.0', '600.0')")
        as_clean(layer)


@pytest.mark.parametrize("difference", [0.0, 0.5])
def test_repeated_coordinates_are_repeated_measurements(run, algorithm, difference):
    twice = {name: np.tile(column, 2) for name, column in CLEAN.items()}
    twice["value"][40:] += difference
    _, output, column = ALGORITHMS[algorithm]
    quick = {"FOLDS": 2} if algorithm == "compare" else {}
    result = run(
        algorithm, INPUT=point_layer(**twice), FIELD="value", **quick, **{output: "memory:"}
    )
    assert result["N_USED"] == (80 if difference else 40)  # A copy is no new measurement.
    assert np.isfinite(read_layer(result[output])[column]).all()


@pytest.mark.parametrize("neighbours", [None, 5])
def test_repeats_without_noise_give_their_mean(run, neighbours):
    columns = {name: np.append(column, column[0]) for name, column in CLEAN.items()}
    columns["value"][-1] += 2
    layer, settings = point_layer(**columns), {**FIXED, "NUGGET": 0, "NEIGHBOURS": neighbours}
    result = run(
        "collocation", INPUT=layer, FIELD="value", POINTS=layer, OUTPUT_POINTS="memory:", **settings
    )
    estimate = read_layer(result["OUTPUT_POINTS"])["estimate"]
    np.testing.assert_allclose(estimate[:40], CLEAN["value"] + np.eye(40)[0], atol=1e-4)


@pytest.mark.parametrize("value", [0.0, 7.25])
def test_equal_values_give_that_constant_with_a_warning(run, algorithm, tmp_path, value):
    layer = point_layer(CLEAN["x"], CLEAN["y"], value=[value] * 40)
    more = {"OUTPUT": tmp_path / "o.tif", "PIXEL_SIZE": 50} if algorithm in MAPPERS else {}
    result = run(algorithm, INPUT=layer, FIELD="value", OUTPUT_REPORT=tmp_path / "r.html", **more)
    assert "All values are equal" in result.warnings
    assert result.get("N_FLAGGED", 0) == 0
    if more:
        np.testing.assert_array_equal(read_raster(result["OUTPUT"]).values, value)


def first(count):
    return point_layer(**{name: column[:count] for name, column in CLEAN.items()})


def test_no_stations_are_refused(refusal, algorithm):
    assert "'my layer' has no rows" in refusal(algorithm, INPUT=first(0), FIELD="value")
    empty = point_layer(CLEAN["x"], CLEAN["y"], value=[None] * 40)
    assert "40 with no value in 'value'" in refusal(algorithm, INPUT=empty, FIELD="value")


@pytest.mark.parametrize("count", [1, 2])
def test_one_or_two_stations_need_a_given_model(run, refusal, tmp_path, count):
    given = {"INPUT": first(count), "FIELD": "value"}
    assert "give SILL, RANGE and NUGGET" in refusal("collocation", **given)
    assert "give SILL, RANGE and NUGGET" in refusal("covariance", **given)
    assert "it takes 3" in refusal("vera", **given)
    assert "too few to check" in refusal("checkstations", **given)
    assert "stations" in refusal("compare", **given)
    outputs = {"OUTPUT": tmp_path / "o.tif", "OUTPUT_REPORT": tmp_path / "r.html"}
    for model in ("exponential", "auto"):
        result = run("collocation", **given, **{**FIXED, "MODEL": model}, **outputs)
        values = read_raster(result["OUTPUT"]).values
        assert values.mean() == pytest.approx(CLEAN["value"][:count].mean(), abs=0.1)
        assert (result["CV_RMSE"] is None) == (count == 1)


def test_three_stations_give_a_field_and_a_warning(run):
    assert "only 3 observations" in run("collocation", INPUT=first(3), FIELD="value").warnings
    assert "only 3 stations" in run("vera", INPUT=first(3), FIELD="value").warnings


def test_stations_on_a_line_allow_a_constant_trend_only(run, refusal, algorithm):
    line = point_layer(CLEAN["x"], np.full(40, CLEAN["y"][0]), value=CLEAN["value"])
    quick = {"VALIDATION": "loo"} if algorithm == "compare" else {}
    assert run(algorithm, INPUT=line, FIELD="value", **quick)["N_USED"] == 40
    if algorithm not in ("compare", "vera", "bicubic"):
        assert "on one line" in refusal(algorithm, INPUT=line, FIELD="value", TREND="linear")


def test_impossible_coordinates_are_refused(refusal, algorithm):
    for layer in (
        point_layer(**CLEAN, crs="EPSG:4326"),
        point_layer([1e9] * 2, [1, 2], value=[1, 2]),
    ):
        assert "Check the CRS" in refusal(algorithm, INPUT=layer, FIELD="value")


def test_markup_stays_text_in_reports(run, algorithm, tmp_path):
    name, values = "<script>$\\v$</script>", CLEAN["value"] + 30 * np.eye(40)[0]
    layer = point_layer(CLEAN["x"], CLEAN["y"], **{name: values, "id": ["<img src=x>"] * 40})
    layer.setName("<b>layer</b>")
    settings = ALGORITHMS[algorithm][0]
    run(
        algorithm,
        INPUT=layer,
        FIELD=name,
        ID_FIELD="id",
        OUTPUT_REPORT=tmp_path / "r.html",
        **settings,
    )
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert not re.search("<script|<img src=x|<b>|https?:", report)
    assert "&lt;script&gt;$\\v$" in report


def test_our_tables_keep_text_as_text(run, tmp_path):
    ids = ["=1+1", "007", "Zürich"] + ["x"] * 37
    given = {
        "INPUT": write_csv(tmp_path / "in.csv", {**CLEAN, "id": ids}),
        "FIELD": "value",
        **FIXED,
    }
    for name in ("out.gpkg", "out.shp", "out.xlsx"):
        result = run("collocation", **given, OUTPUT_VALIDATION=tmp_path / name)
        assert read_layer(result["OUTPUT_VALIDATION"])["id"].tolist() == ids
    run("collocation", **given, OUTPUT_VALIDATION=tmp_path / "out.csv")
    assert read_layer(str(tmp_path / "out.csv"))["id"].tolist() == ["'=1+1", *ids[1:]]


def test_station_errors_that_are_missing_or_negative(run, refusal):
    def given(first):
        layer = point_layer(**CLEAN, error=[first] + [0.3] * 39)
        return {"INPUT": layer, "FIELD": "value", "SD_FIELD": "error", **FIXED}

    result = run("collocation", **given(None))
    assert "they get its median, 0.3" in result.warnings
    same = run("collocation", **{**given(0.3), "SD_FIELD": None, "NUGGET": 0.1 + 0.3**2})
    assert result["CV_RMSE"] == pytest.approx(same["CV_RMSE"])
    assert "Field 'error' of 'my layer' holds -2" in refusal("collocation", **given(-2.0))
