"""Levels' files and field books, written from known heights, give those heights back."""

import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.engine import InputError, Progress, import_levelling
from support.levels import ORDERS, as_book, as_gsi, as_m5, gsi_block, gsi_code, m5_line, readings

NAMES = ["BM1", "TP1", "TP2", "A7", "TP3", "BM1"]
HEIGHTS = np.array([100.0, 100.8, 101.9, 101.25, 100.4, 100.0012])
FOOT = 0.3048


@pytest.fixture
def read(tmp_path):
    def imported(lines, name="line.txt", ending="\n", encoding="utf-8", **more):
        (tmp_path / name).write_bytes((ending.join(lines) + ending).encode(encoding))
        warnings = []
        found = import_levelling(tmp_path / name, progress=Progress(warn=warnings.append), **more)
        found.warnings = " ".join(warnings)
        return found

    return imported


def sections(found):
    lines = found.lines
    return list(zip(lines["from"], lines["to"], lines["dh"].round(4), lines["setups"]))


EXPECTED = [("BM1", "A7", 1.25, 3), ("A7", "BM1", -1.2488, 2)]
WRITERS = {
    "gsi8": (1, lambda setups, order: as_gsi(setups, 100, order)),
    "gsi16": (1, lambda setups, order: as_gsi(setups, 100, order, 16)),
    "gsi in feet": (FOOT, lambda setups, order: as_gsi(setups, 100 / FOOT, order, 16, "7")),
    "m5": (1, lambda setups, order: as_m5(setups, 100, order)),
    "m5 in German": (1, lambda setups, order: as_m5(setups, 100, order, is_german=True)),
    "m5 in feet": (FOOT, lambda setups, order: as_m5(setups, 100 / FOOT, order, "ft")),
}


@given(
    st.integers(0, 10**6),
    st.sampled_from(list(WRITERS)),
    st.sampled_from(list(ORDERS)),
    st.sampled_from(["\n", "\r\n", "\r", "\r\n\r\n"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_every_format_and_order_of_reading_gives_the_heights(
    read, seed, kind, order, ending, encoding
):
    random = np.random.default_rng(seed)
    heights = 100 + np.append(0, random.uniform(-1, 1, 5).cumsum()).round(4)
    unit, write = WRITERS[kind]
    found = read(write(readings(NAMES, heights, order, random, unit), order), "l", ending, encoding)
    np.testing.assert_allclose(found.lines["dh"], np.diff(heights[[0, 3, 5]]), atol=1e-4)
    np.testing.assert_allclose(found.lines["length_m"], [120, 80], atol=1e-2)
    assert found.lines["setups"].tolist() == [3, 2]
    assert found.benchmarks.ids.tolist() == ["BM1", "A7"]
    assert found.benchmarks.roles.tolist() == ["fixed", "free"]
    assert found.benchmarks.heights[0] == pytest.approx(100, abs=1e-4)
    assert not found.warnings


@pytest.mark.parametrize("layout", ["points", "readings", "setups"])
@pytest.mark.parametrize("is_german", [False, True])
def test_field_books_of_each_layout_give_the_same(read, layout, is_german):
    book = as_book(readings(NAMES, HEIGHTS), 100, layout)
    if is_german:
        book = [
            book[0].replace(",", ";"),
            *(r.replace(",", ";").replace(".", ",") for r in book[1:]),
        ]
    found = read(book, "book.csv", encoding="cp1252")
    assert sections(found) == EXPECTED
    assert found.lines["length_m"].tolist() == [120, 80]
    assert found.runs["misclosure"] == pytest.approx([0.0012])


BOOK = [
    "Point,BS,IS,FS,RL",
    "BM1,1.500,,,50.000",
    "K1,,1.250,,50.250",
    ",0.900,,2.000,49.500",
    "K2,,1.400,,49.000",
    "BM2,,,0.300,50.100",
    "Sum,2.400,,2.300,",
]


def test_intermediate_sights_hang_on_their_backsight_and_sums_are_no_readings(read):
    found = read(BOOK, "book.csv")
    heights = found.adjust(progress=Progress().quiet()).heights
    assert dict(zip(heights.ids, heights.height.round(6))) == {
        "BM1": 50,
        "K1": 50.25,
        "TP (1)": 49.5,
        "K2": 49,
        "BM2": 50.1,
    }
    assert sections(read([*BOOK[:-1], ",2.400,,2.300,"], "book.csv")) == sections(found)


def test_a_written_height_that_the_readings_do_not_give_is_named(read):
    found = read([row.replace("50.100", "50.200") for row in BOOK], "book.csv")
    assert "'BM2' is 100.0 mm" in found.warnings
    assert sections(found)[-1][2] == 0.6


def test_heights_that_were_adjusted_do_not_hide_the_misclosure(read):
    rows = ["A,1.500,,10.000", "B,1.200,1.000,10.501", "C,1.100,1.300,10.402", "A,,1.503,10.000"]
    assert read(["id,BS,FS,RL", *rows], "book.csv").runs["misclosure"] == pytest.approx([-0.003])


def test_the_units_of_a_field_book_are_read_or_guessed_aloud(read):
    assert read(["id,BS (ft),FS (ft)", "A,9.5,", "B,,4.5"]).lines["dh"] == pytest.approx([5 * FOOT])
    found = read(["id,BS,FS", "A,1500,", "B,,1200"])
    assert found.lines["dh"] == pytest.approx([0.3])
    assert "millimetres" in found.warnings
    with pytest.raises(InputError, match=r"BS \(ft\)"):
        read(["id,BS,FS", "A,12.5,", "B,,11.2"])


def test_distances_may_count_from_the_start(read):
    rows = ["A,1.5,,0", "TP1,1.5,1.4,60", "B,1.5,1.4,130", "C,,1.4,170"]
    assert read(["id,BS,FS,distance", *rows]).lines["length_m"].tolist() == [130, 40]


def test_cancelled_readings_are_left_out(read):
    setups = readings(NAMES, HEIGHTS)
    gsi = as_gsi(setups, 100)
    wrong = [gsi_block("X9", [("332", 0.5)]), gsi_block("X9", [("83", 7.0)]), gsi_code("!332")]
    assert sections(read([*gsi[:3], *wrong, *gsi[3:]])) == EXPECTED
    m5 = as_m5(setups, 100)
    for mark in ("#####", ""):
        fore = m5_line(f"KD1       X9{mark}", ("Rf", 0.5))
        height = m5_line(f"KD1       X9{mark}", (), (), ("Z", 7.0))
        wrong = [fore, height, m5_line("TO  Measurement repeated")]
        assert sections(read([*m5[:3], *wrong, *m5[3:]])) == EXPECTED
        back = m5_line(f"KD1      TP1{mark}", ("Rb", 2.5))
        wrong = [back, fore, height, m5_line("TO  Station repeated")]
        assert sections(read([*m5[:4], *wrong, *m5[4:]])) == EXPECTED


def two_lines(second):
    names = ["BM1", "1", "2", "BM2"]
    there = as_gsi(readings(names, [100, 100.5, 101, 101.2]), 100)
    return there + as_gsi(readings([*names[:0:-1], "BM1"], [101.2, *second, 100.001]), 101.2)


def test_turning_points_that_are_numbered_anew_do_not_join_the_lines(read):
    found = read(two_lines([100.7, 100.9]))
    assert found.lines["to"].tolist() == ["1", "2", "BM2", "2 (2)", "1 (2)", "BM1"]
    assert "'2 (2)' -300 mm" in found.warnings
    assert found.adjust().closures.misclosure_mm == pytest.approx([1])
    stated = read(two_lines([100.7, 100.9]), turning_points="1-9")
    assert sections(stated) == [("BM1", "BM2", 1.2, 3), ("BM2", "BM1", -1.199, 3)]
    assert not stated.warnings
    assert "2 (2)" not in read(two_lines([100.7, 100.9]), turning_points="none").lines["to"]


def test_benchmarks_that_recur_keep_their_names_even_after_a_blunder(read):
    for second in ([101.0004, 100.5007], [100.7, 100.2]):
        lines = two_lines(second)
        if second[0] < 101:
            lines[-7:] = as_gsi(readings(["BM2", "2", "1", "BM1"], [101.2, *second, 99.7]), 101.2)[
                1:
            ]
        assert read(lines).lines["to"].tolist() == ["1", "2", "BM2", "2", "1", "BM1"]


def test_a_loop_of_turning_points_alone_can_still_be_closed(read):
    found = read(as_gsi(readings(["A", "TP1", "TP2", "A"], [5, 5.5, 5.2, 5.002]), 5))
    assert found.adjust(progress=Progress().quiet()).closures.misclosure_mm == pytest.approx([2])


def test_dates_come_from_the_file_or_the_user_or_the_name(read, tmp_path):
    gsi = as_gsi(readings(NAMES, HEIGHTS), 100)

    def day(found):
        return str(found.lines["time"][0].astype("datetime64[D]"))

    assert day(read(gsi, "dam_2024-05-17.gsi")) == "2024-05-17"
    assert day(read(gsi, "dam_2024-05-17.gsi", campaign="2023-01-02")) == "2023-01-02"
    assert day(read([gsi[0], gsi[1] + "17....+08022020", *gsi[2:]], campaign=2023)) == "2020-02-08"
    read(gsi, "other.gsi")
    with pytest.warns(UserWarning, match="'other.gsi', have no date"):
        import_levelling(tmp_path / "*.gsi")


GAMA = """<?xml version="1.0"?><gama-local><network axes-xy="sw"><parameters sigma-apr="2"/>
<points-observations><point id="A" x="-5" y="-7" z="10" fix="z"/><point id="B" adj="z"/>
<height-differences><dh from="A" to="B" val="1.5" dist="4"/></height-differences>
<obs from="B"><dh to="A" val="-1.502" stdev="3"/><distance to="A" val="9"/></obs>
</points-observations></network></gama-local>"""


def test_gama_gives_errors_roles_and_places(read):
    found = read([GAMA])
    assert found.lines["sd_mm"].tolist() == [4, 3]
    assert found.benchmarks.roles.tolist() == ["fixed", "free"]
    assert (found.benchmarks.locations.x[0], found.benchmarks.locations.y[0]) == (7, 5)
    assert "1 <distance>" in found.warnings


GSI = as_gsi(readings(NAMES, HEIGHTS), 100)
M5 = as_m5(readings(NAMES, HEIGHTS), 100)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([*GSI[:4], GSI[4][:-4]], "line 5 of 'line.txt' is damaged"),
        ([*GSI[:4], GSI[4].replace("331..8", "331..2")], "no unit of length"),
        ([*M5[:4], M5[4][:60]], "line 5 of 'line.txt' is damaged"),
        ([M5[0], M5[2].replace("m   |HD", "gon |HD")], "no unit of length"),
        (["110001+00000001 21.102+17920860"], "no levelled line"),
        ([GAMA[:200]], "damaged"),
        (['<!DOCTYPE a [<!ENTITY b "c">]><gama-local/>'], "ENTITY"),
        (["<gama-local-adjustment/>"], "not the input of gama-local"),
        (["from,to,dh", "A,B,1"], "goes straight into"),
        (["id,BS,FS", "A,,1.2", "B,1,"], "no backsight before it"),
        (["id,BS,FS", "A,1.2,", "B,1.3,", "C,,1"], "no foresight after it"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(read, lines, words):
    with pytest.raises(InputError, match=words):
        read(lines)


def test_a_file_that_stops_between_records_is_warned_of(read):
    assert "not complete" in read(GSI[:-1]).warnings
    assert "cut off" in read(M5[:-4]).warnings
