"""Awkward tables of times and of levelled lines, for every algorithm that reads one."""

import re
from typing import NamedTuple

import numpy as np
import pytest
from pyproj import Transformer

from support.jobs import TIMED, as_layer, benchmarks, levelled_lines, quick_job, record
from support.layers import UTM, read_layer, shape_layer, write_csv


class Case(NamedTuple):
    algorithm: str
    clean: dict
    output: str = "OUTPUT_VALIDATION"
    column: str = "cv_est"
    table: str = "INPUT"


CASES = [
    *(Case(name, record(days=14)) for name in ("optimalinterpolation", "kalman", "deformation")),
    Case("collocation", record(days=14)),
    Case("climatology", record(), "OUTPUT_STATIONS", "obs_sd"),
    Case("timeseries", record(), "OUTPUT", "rate"),
    Case("levelling", levelled_lines(), "OUTPUT", "height", "OBSERVATIONS"),
]
_CLEAN_RESULTS = {}
with_places = pytest.mark.parametrize("case", CASES[:-1], ids=lambda case: case.algorithm)


@pytest.fixture(params=CASES, ids=lambda case: case.algorithm)
def case(request):
    return request.param


@pytest.fixture
def given(case, tmp_path):
    def given(table, **more):
        timed = TIMED if case.table == "INPUT" else {}
        layer = as_layer(table) if isinstance(table, dict) else table
        return {**quick_job(case.algorithm, tmp_path), **timed, case.table: layer, **more}

    return given


@pytest.fixture
def numbers(run, case, given):
    def numbers(table, **more):
        result = run(case.algorithm, **given(table, **more), **{case.output: "memory:"})
        return result, np.sort(read_layer(result[case.output])[case.column])

    return numbers


@pytest.fixture
def as_clean(case, numbers):
    def as_clean(table, tolerance=1e-6, **more):
        if case.algorithm not in _CLEAN_RESULTS:
            _CLEAN_RESULTS[case.algorithm] = numbers(case.clean)[1]
        result, found = numbers(table, **more)
        assert np.isfinite(found).all()
        np.testing.assert_allclose(found, _CLEAN_RESULTS[case.algorithm], tolerance, 1e-9)
        return result

    return as_clean


def with_rows(columns, name, cells):
    """More rows, which repeat the first ones but for one column."""
    longer = {key: [*column, *column[: len(cells)]] for key, column in columns.items()}
    own = map(str, columns[name]) if isinstance(cells[0], str) else columns[name]
    return {**longer, name: [*own, *cells]}


def rewritten(columns, form):
    return {**columns, "time": [form.format(*day.split("-")) for day in columns["time"]]}


def test_missing_values_codes_and_times_are_left_out_and_counted(case, as_clean, tmp_path):
    table = with_rows(case.clean, "value", ["", "NA", "-", "NaN", None, "-9999"])
    table = with_rows(table, "time", ["", "NA"])
    warnings = as_clean(table, OUTPUT_REPORT=tmp_path / "r.html").warnings
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    for words in ("-9999 in 1 row", r"\b6 [^\n]* left out: no", r"\b2 [^\n]* left out: no time"):
        assert re.search(words, warnings)
        assert re.search(words, report)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_from_a_german_spreadsheet(case, as_clean, tmp_path, encoding):
    table = rewritten(case.clean, "{2}.{1}.{0}")
    rows = [
        ";".join(cell if isinstance(cell, str) else f" {cell} ".replace(".", ",") for cell in row)
        for row in zip(*table.values())
    ]
    lines = ["Messwerte März;;;", "", ";".join(table).upper(), *rows[:9], ";;;", *rows[9:], ""]
    (tmp_path / "Größe 1.csv").write_bytes("\r\n".join(lines).encode(encoding))
    as_clean(tmp_path / "Größe 1.csv", INPUT_CRS=UTM)


@pytest.mark.parametrize("form", ["{0}{1}{2}00", "{0}-{1}-{2}T01:00+01:00", "{1}/{2}/{0}"])
def test_dates_in_any_form_are_the_same_instants(case, as_clean, form):
    as_clean(rewritten(case.clean, form))


def test_decimal_years_are_the_same_instants(case, as_clean):
    days = np.array(case.clean["time"].tolist(), "M8[D]") - np.datetime64("2005-01-01")
    as_clean({**case.clean, "time": 2005 + days.astype(float) / 365})


@pytest.mark.parametrize(
    ("field", "cell"), [("value", "1,234"), ("value", "high"), ("time", "03/04/2005")]
)
def test_what_cannot_be_told_is_refused_with_an_example(case, given, refusal, field, cell):
    table = {**case.clean, field: [cell] * len(case.clean[field])}
    message = refusal(case.algorithm, **given(table))
    assert all(f"'{part}'" in message for part in ("my layer", field, cell))


def test_repeated_rows_are_repeated_measurements(case, numbers):
    twice = {name: np.tile(column, 2) for name, column in case.clean.items()}
    twice["value"][: len(case.clean["value"]) // 2] += 0.001
    assert np.isfinite(numbers(twice)[1]).all()


def test_an_empty_table_is_refused(case, given, refusal):
    nothing = {name: column[:0] for name, column in case.clean.items()}
    assert "'my layer' has no rows" in refusal(case.algorithm, **given(nothing))


def test_markup_and_formulas_stay_text(case, given, run, tmp_path):
    def renamed(columns):
        ids = [name for name in ("id", "from", "to") if name in columns]
        return {**columns, **{key: [f"=<script>{x}$\\v$" for x in columns[key]] for key in ids}}

    table = renamed(case.clean)
    table["value"] = table["value"] + 30 * np.eye(len(table["value"]))[5]
    parameters = {"INPUT": as_layer(renamed(benchmarks()))}
    parameters = {**given(table), **parameters} if case.table != "INPUT" else given(table)
    parameters[case.table].setName("<script>")
    files = {"OUTPUT_REPORT": tmp_path / "r.html", case.output: tmp_path / "o.csv"}
    run(case.algorithm, **parameters, **files)
    report = files["OUTPUT_REPORT"].read_text(encoding="utf-8")
    assert "<script" not in report
    assert "&lt;script&gt;" in report
    assert all(cell.startswith("'=<") for cell in read_layer(str(files[case.output]))["id"])


@with_places
def test_equal_values_give_that_constant_with_a_warning(case, numbers, given, refusal):
    table = {**case.clean, "value": 0 * case.clean["value"] + 7.25}
    if case.algorithm == "climatology":
        assert "nothing to learn" in refusal("climatology", **given(table))
        return
    result, found = numbers(table)
    assert re.search("values are equal|No benchmark's value changes", result.warnings)
    is_change = case.algorithm in ("deformation", "timeseries")
    np.testing.assert_allclose(found, 0 if is_change else 7.25, atol=1e-4)


@with_places
@pytest.mark.parametrize("count", [1, 2])
def test_one_or_two_stations_give_a_result_or_say_what_is_missing(case, given, run, refusal, count):
    few = given(record(count, len(set(case.clean["time"]))))
    if case.algorithm in ("deformation", "climatology"):
        assert re.search(f"(needs 3|takes 8) .*here are {count}", refusal(case.algorithm, **few))
    else:
        assert run(case.algorithm, **few)["N_USED"] >= count


@with_places
def test_stations_on_a_line(case, numbers):
    assert np.isfinite(numbers({**case.clean, "y": 0 * case.clean["y"] + 5.2e6})[1]).all()


@with_places
def test_points_as_multipoints_with_z_and_m(case, as_clean):
    columns = dict(case.clean)
    corners = zip(*map(columns.pop, ("x", "y", "value")))
    shapes = [f"MultiPointZM(({x} {y} {z} 7))" for x, y, z in corners]
    as_clean(shape_layer("MultiPointZM", shapes, **columns), FIELD=None)


@with_places
def test_the_date_line_changes_nothing(case, numbers, tmp_path):
    columns = dict(case.clean)
    to_degrees = Transformer.from_crs(UTM, "EPSG:4326", always_xy=True)
    lon, lat = to_degrees.transform(columns.pop("x"), columns.pop("y"))
    across = lon - lon.mean() + 180
    here, *there = (
        numbers(write_csv(tmp_path / f"{number}.csv", {"lon": each, "lat": lat, **columns}))[1]
        for number, each in enumerate((lon, across, (across + 180) % 360 - 180))
    )
    np.testing.assert_allclose(there, [here, here], atol=1e-3 * np.ptp(here))


@with_places
def test_impossible_coordinates_are_refused(case, given, refusal):
    layer = as_layer(case.clean, crs="EPSG:4326")
    assert "Check the CRS" in refusal(case.algorithm, **given(layer))
