"""Python callers get the algorithms' reading and checking of tables."""

import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.engine import InputError, Progress, read_observations, read_series

ROWS = [
    ["Station", "Lon", "Lat", "Height (m)", "Day", "Temp", "Kind"],
    ["Mühle", "7.4", "46.9", "540", "30.01.2005", "12.5", "rural"],
    ["Mühle", "7.4", "46.9", "540", "31.01.2005", "-1.25", "rural"],
    ["007", "8.5", "47.4", "410", "31.01.2005", "13.1", "urban"],
]


def saved(folder, rows=ROWS, delimiter=",", encoding="utf-8", newline="\n"):
    lines = [delimiter.join(row) for row in rows]
    (folder / "stations.csv").write_bytes((newline.join(lines) + newline).encode(encoding))
    return folder / "stations.csv"


@given(
    delimiter=st.sampled_from(",;\t"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    newline=st.sampled_from(["\n", "\r\n"]),
)
def test_a_series_is_the_same_however_it_is_saved(tmp_path, delimiter, encoding, newline):
    rows = ROWS
    if delimiter == ";":
        rows = [[c if c.count(".") > 1 else c.replace(".", ",") for c in row] for row in ROWS]
    path = saved(tmp_path, rows, delimiter, encoding, newline)
    series = read_series(
        path, "temp", "day", id_field="station", elevation_field="height (m)", regime_field="kind"
    )
    places = series.observations.locations
    assert series.observations.values.tolist() == [12.5, -1.25, 13.1]
    assert series.ids.tolist() == ["Mühle", "Mühle", "007"]
    assert np.datetime_as_string(series.times, "D").tolist() == ["2005-01-30", *["2005-01-31"] * 2]
    assert places.crs.to_epsg() == 4326
    assert [places.x.tolist(), places.elevation.tolist()] == [[7.4, 7.4, 8.5], [540, 540, 410]]
    assert places.regime.tolist() == ["rural", "rural", "urban"]


def test_what_is_left_out_is_counted_and_never_read_as_zero(tmp_path):
    values = ["12", "", "NA", "-9999", "13", "14", "11", "15"]
    rows = [["x", "y", "value"], *([str(100 * n), "0", value] for n, value in enumerate(values))]
    rows[-1][0] = ""
    warnings = []
    stations = read_observations(
        saved(tmp_path, rows), "value", progress=Progress(warn=warnings.append)
    )
    assert stations.values.tolist() == [12, 13, 14, 11]
    assert stations.locations.x.tolist() == [0, 400, 500, 600]
    said = "\n".join(warnings)
    assert "holds -9999 in 1 row(s)" in said
    assert "1 of 8 points of 'stations.csv' are left out: no coordinates" in said
    assert "3 of 8 points of 'stations.csv' are left out: no value in 'value'" in said


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"field": "rain"}, "has no field 'rain'. Its fields are: Station, Lon"),
        ({"field": ""}, "Choose the `field`"),
        ({"x_field": "Lon"}, "Give both `x_field` and `y_field`"),
        ({"x_field": "Lon", "y_field": "Height (m)"}, "stations.csv"),
        ({"sd_field": "Temp"}, "holds -1.25.*`sd_field`"),
        ({"covariate_fields": "Lat"}, "`covariate_fields` must be a list"),
        ({"path": "absent.csv"}, "absent.csv"),
        ({"elevation": "absent.tif"}, "absent.tif"),
    ],
)
def test_a_refusal_names_the_cause_in_pythons_words(tmp_path, change, words):
    with pytest.raises(InputError, match=words):
        read_observations(**{"path": saved(tmp_path), "field": "Temp", **change})
