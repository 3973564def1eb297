"""Numbers and tables as people write them."""

import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.engine import InputError, Progress
from isofield.engine.io.tables.delimited import as_inert_text, read_delimited
from isofield.engine.io.tables.numbers import missing_codes, parse_column


def parsed(cells, table_mark=None):
    warnings = []
    return parse_column(cells, "Field", table_mark, Progress(warn=warnings.append)), warnings


@given(st.lists(st.floats(-1e9, 1e9)), st.sampled_from([",.", ".,", " ,", "'.", "\u00a0,"]))
def test_numbers_come_back_from_any_notation(values, marks):
    notation = str.maketrans(",.-", marks + "−")
    cells = [f" {value:,.2f} ".translate(notation) for value in values]
    np.testing.assert_array_equal(parsed(cells)[0], [float(f"{value:.2f}") for value in values])


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False)))
def test_numbers_come_back_as_programs_write_them(values):
    np.testing.assert_array_equal(parsed([repr(value) for value in values])[0], values)


@pytest.mark.parametrize(
    ("cells", "table_mark", "expected", "warns"),
    [
        (["1,234", "2,5"], None, [1.234, 2.5], False),
        (["1,234", "2.5"], None, [1234, 2.5], True),
        (["1,234", "640"], ",", [1.234, 640], False),
        (["1,234", "640"], ".", [1234, 640], True),
        (["1.234", "0.5"], ",", [1.234, 0.5], False),
        (["1.234", "1.234.567"], None, [1234, 1234567], True),
        (["0,123", "1,5E-3"], None, [0.123, 0.0015], False),
    ],
)
def test_a_doubtful_mark_is_settled_by_the_other_cells(cells, table_mark, expected, warns):
    values, warnings = parsed(cells, table_mark)
    assert (values.tolist(), bool(warnings)) == (expected, warns)


@pytest.mark.parametrize(
    ("cells", "table_mark"),
    [(["1,234", "2,345"], None), (["1.234"], ","), (["1,234", "1,5", "1.5"], None)],
)
def test_a_mark_that_cannot_be_told_is_refused(cells, table_mark):
    with pytest.raises(InputError, match="decimals or thousands"):
        parsed(cells, table_mark)


@pytest.mark.parametrize("cell", [">0.5", "12 ppm", "1_000", "1.2.3", "2005-01-31", "0x10"])
def test_other_text_is_refused_not_guessed(cell):
    with pytest.raises(InputError, match="in row 2, which is not a number"):
        parsed(["1", cell])


@pytest.mark.parametrize(
    ("values", "codes"),
    [
        ([3, 12, -9999, -999, 9999], [-9999, -999, 9999]),
        ([280, 290, -99.9], [-99.9]),
        ([3, 4000, -999], [-999]),
        ([3, 12, float(np.float32(999.9)), -3.4e38], [-3.4e38, float(np.float32(999.9))]),
        ([985, 999, 999.9, 1013], []),
        ([-1200, -999, -40], []),
        ([-120, -99, 5], []),
        ([12, 20, 99], []),
        ([-9999, -9999], [-9999]),
    ],
)
def test_codes_are_told_from_real_values(values, codes):
    assert missing_codes(np.array(values, dtype=float)) == codes


CLEAN = 'name,x,y\n"Zürich, Fluntern",1.5,2\n007,3,4\n'


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace("\n", "\r\n\r\n,,\r\n").encode(),
        CLEAN.replace("\n", ",\n").encode(),
        ("Stations, as of 2020\nUnit: m,,\n\n" + CLEAN + "# end\n").encode(),
        "sep=;\nname;x;y\nZürich, Fluntern;1.5;2\n007;3;4".encode(),
        " name \tx\ty\nZürich, Fluntern\t1.5\t2\nname\tx\ty\n007\t3\t4".encode(),
    ],
)
def test_a_table_as_people_save_it_equals_the_clean_one(tmp_path, content):
    (tmp_path / "t.csv").write_bytes(content)
    table = read_delimited(tmp_path / "t.csv", Progress())
    assert table.names == ["name", "x", "y"]
    assert [column.cells() for column in table.columns] == [
        ["Zürich, Fluntern", "007"],
        ["1.5", "3"],
        ["2", "4"],
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("\n\n", "is empty"),
        ("x,y,v\n1,2,3\n1,2,3,5\n4,5,6\n", "Row 2 .* has 4 cells, but the header has 3"),
        ('x,y,v\n1,2,"3\n4,5,6\n7,8,9\n', "never closed"),
        ('x,y,n,v\n1,2,"a,3\n4,5,b,6\n7,8,c,9\n', "never closed"),
    ],
)
def test_a_broken_table_is_refused_with_the_cause(tmp_path, content, cause):
    (tmp_path / "t.csv").write_text(content)
    with pytest.raises(InputError, match=cause):
        read_delimited(tmp_path / "t.csv", Progress())


def test_only_formulas_are_made_inert():
    formulas = ["=1+1", "+A1", "-1+1", "@SUM(A1)"]
    others = ["-1,5", "-", "a=b", "", -2.0, None]
    assert [as_inert_text(cell) for cell in formulas + others] == [
        "'" + f for f in formulas
    ] + others
