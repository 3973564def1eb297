"""Tables of text that are not a header and rows, and cells that are not plain numbers."""

import gzip

import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.engine import InputError, Progress
from isofield.engine.core.times import iso
from isofield.engine.io.tables.angles import angle_and_side
from isofield.engine.io.tables.cells import Column, ColumnBuilder
from isofield.engine.io.tables.dated_names import by_stem, times_of_names
from isofield.engine.io.tables.delimited import read_delimited
from isofield.engine.io.tables.numbers import parse_column

CELLS = st.one_of(st.none(), st.text(), st.integers(), st.floats(allow_nan=False), st.booleans())


@pytest.fixture
def read(tmp_path):
    def read(content, warn=pytest.fail):
        path = tmp_path / "t.dat"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        table = read_delimited(path, Progress(warn=warn))
        return [table.names, *map(list, zip(*(column.cells() for column in table.columns)))]

    return read


@given(
    st.one_of(st.lists(CELLS), st.lists(st.one_of(st.none(), st.text())), st.lists(st.integers()))
)
def test_packed_cells_come_back_as_they_were(cells):
    found = Column.of(cells).cells()
    assert (found, list(map(type, found))) == (cells, list(map(type, cells)))


def test_rows_are_found_across_chunks():
    builder = ColumnBuilder(2)
    for row in range(50_000):
        builder.add([str(row), row / 2])
    texts, halves = builder.columns()
    rows = np.random.default_rng(0).integers(0, 50_000, 300)
    assert texts.at(rows) == list(map(str, rows))
    assert Column.joined([halves, halves]).taking(rows + 50_000).cells() == list(rows / 2)


ROWS = [["A", "7.5", "46.1"], ["B", "8.25", "47"], ["C", "9", "45.5"]]


@pytest.mark.parametrize(
    "content",
    [
        "name x y\nA 7.5 46.1\nB\t8.25  47\n  C 9 45.5 \n",
        "# Stations\n# of the valley, 2020\n# name x y\nA 7.5 46.1\nB 8.25 47\nC 9 45.5\n",
        "name,x,y\n,deg,deg\nA,7.5,46.1\nB,8.25,47\nC,9,45.5\n",
        "name x    y\n---- ---- ----\nA    7.5  46.1\nB    8.25 47\nC    9    45.5\n",
        "name,x,y\nA,7.5,46.1\nB,8.25,47\nC,9,45.5\nSource: the valley's office\n",
        gzip.compress(b"name,x,y\nA,7.5,46.1\nB,8.25,47\nC,9,45.5", mtime=0),
    ],
)
def test_comments_units_rules_and_footnotes_are_no_rows(read, content):
    assert read(content) == [["name", "x", "y"], *ROWS]


@pytest.mark.parametrize("delimiter", ",;\t| ")
@pytest.mark.parametrize("above", ["", "# rates\n"])
def test_a_table_without_a_header_keeps_its_first_row(read, delimiter, above):
    text = above + "".join(delimiter.join(row) + "\n" for row in ROWS)
    assert read(text) == [["field_1", "field_2", "field_3"], *ROWS]


@pytest.mark.parametrize(
    "header", [["site", "1990", "1991"], ["BM", "1990", "1991"], ["id", "1", "2"]]
)
def test_a_header_may_hold_numbers(read, header):
    assert read("".join(",".join(row) + "\n" for row in [header, *ROWS])) == [header, *ROWS]


@given(st.integers(0, 1000), st.booleans())
def test_fixed_columns_keep_spaces_and_empty_cells(tmp_path_factory, seed, is_aligned):
    random = np.random.default_rng(seed)
    towns = ["Au", "Bad Tölz", "Frankfurt am Main", "Neustadt, Weinstraße"]
    rows = [
        [f"{n:05d}", str(random.integers(3000)), f"{random.uniform(5, 15):.4f}", town, "Hessen"]
        for n, town in enumerate([*towns, *random.choice(towns, 12)])
    ]
    rows[int(random.integers(len(rows)))][1] = ""
    header = ["id", "height", "lon", "name", "state"]
    form = "{:5} {:>8} {:>9} {:25} {}\n"
    text = form.format(*header) if is_aligned else " ".join(header) + "\n"
    path = tmp_path_factory.mktemp("fixed") / "list.txt"
    path.write_text(text + "".join(form.format(*row) for row in rows), "cp1252")
    table = read_delimited(path, Progress())
    assert table.names == header
    assert list(map(list, zip(*(column.cells() for column in table.columns)))) == rows


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("x,y,v\n1,2,3\n4,5,6\n7,8", "'t.dat' is cut off in line 4"),
        ('x,y,n\n1,2,a\n\n4,5,"b', "line 4 of 't.dat' is never closed"),
        ("x,y,v\n1,2,3\n4,\0\0,6\n7,8,9\n", "Line 3 of 't.dat' is not text"),
        ("Title\nx,y,v\n1,2,3\n4,5,6,7,8\n1,2,3\n", r"'t.dat' \(line 4\) has 5 cells"),
        ("x y v\n1.5 22 3\n44.25 6\n7 8.125 9\n", r"\(line 3\) has 2 cells.*not aligned"),
        (gzip.compress(b"x,y\n" + b"1,2\n" * 99, mtime=0)[:-12], "'t.dat' is cut off"),
    ],
)
def test_damage_is_refused_with_file_line_and_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_short_row_within_the_table_is_named(read):
    warnings = []
    assert read("x,y,v\n1,2,3\n4,5\n7,8,9\n", warnings.append)[2] == ["4", "5", ""]
    assert "Line 3 of 't.dat' has 2 cells" in warnings[0]


@given(st.integers(0, 179), st.integers(0, 59), st.integers(0, 5999), st.sampled_from("EW"))
def test_degrees_minutes_and_seconds_in_any_notation(degrees, minutes, hundredths, side):
    seconds = f"{hundredths / 100:05.2f}"
    expected = (degrees + minutes / 60 + hundredths / 360_000) * (-1 if side == "W" else 1)
    sign = "-" * (side == "W")
    for text in (
        f"{degrees}°{minutes:02d}'{seconds}\"{side}",
        f"{side} {degrees}° {minutes}′ {seconds.replace('.', ',')}″",
        f"{degrees} {minutes:02d} {seconds} {side.lower()}",
        f"{sign}{degrees}:{minutes:02d}:{seconds}",
        f"{degrees}d{minutes}m{seconds}s{side}",
        f"{degrees}°{minutes + hundredths / 6000:.9f}'{side}",
    ):
        assert angle_and_side(text)[0] == pytest.approx(expected, abs=1e-9), text


@pytest.mark.parametrize("text", ["47°63'00\"N", "9°04'O", "N47°03'S", "47.5°30'", "-47°03'N"])
def test_what_is_no_angle_is_not_guessed(text):
    assert angle_and_side(text) is None


def test_error_cells_are_missing_and_full_width_digits_are_digits():
    cells = ["#DIV/0!", "#WERT!", "#NAME?", "#N/A", "Err:502", "－１２．５"]
    np.testing.assert_array_equal(parse_column(cells, "", None, Progress()), [np.nan] * 5 + [-12.5])


@pytest.mark.parametrize(
    ("names", "stem", "times"),
    [
        (["PM10_2019", "PM10_2020"], "PM10", ["2019-01-01", "2020-01-01"]),
        (["D20210313", "D20210325"], "D", ["2021-03-13", "2021-03-25"]),
        (["X2021.03.13", "X2021.03.25"], "X", ["2021-03-13", "2021-03-25"]),
        (["h 03.04.2021 mm", "h 05.04.2021 mm"], "h   mm", ["2021-04-03", "2021-04-05"]),
        (["04/13/2021", "05/04/2021"], "", ["2021-04-13", "2021-05-04"]),
        (["1980", "1980_5"], "", ["1980-01-01", "1980-07-02"]),
        (["2019_5", "2019_10"], "", ["2019-05-01", "2019-10-01"]),
        (["Jan 2019", "Feb 2019"], "", ["2019-01-01", "2019-02-01"]),
        (["t_2024120706", "t_2024120712"], "t", ["2024-12-07T06:00:00", "2024-12-07T12:00:00"]),
    ],
)
def test_times_in_names(names, stem, times):
    assert by_stem(["x", "P5101005", *names]) == {stem: names}
    assert iso(times_of_names(names, "")) == times


@pytest.mark.parametrize("names", [["2019_1", "2019_2"], ["03/04/2021", "05/04/2021"]])
def test_names_that_can_be_read_in_two_ways_are_refused(names):
    with pytest.raises(InputError, match=names[0]):
        times_of_names(names, "")
