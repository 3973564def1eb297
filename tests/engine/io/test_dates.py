from datetime import datetime

import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.engine import InputError, Progress
from isofield.engine.core.times import from_years, iso, to_years
from isofield.engine.io.tables.dates import parse_times


def parsed(*cells):
    return parse_times(cells, "Field 'when'", Progress()).instants


@given(
    st.datetimes(datetime(1850, 1, 1), datetime(2100, 1, 1)),
    st.sampled_from(
        [
            "%Y-%m-%dT%H:%M",
            "%Y-%m-%d %H:%M:00Z",
            " %d.%m.%Y %H:%M ",
            "%Y%m%d%H%M",
            "%Y%m%dT%H%M00",
            "%Y/%m/%d %H:%M:00.000+00",
            "%d %b %Y %I:%M %p",
            "%B %d, %Y %H:%M UTC",
        ]
    ),
)
def test_any_way_of_writing_gives_the_same_instant(moment, form):
    assert parsed(moment.strftime(form))[0] == np.datetime64(moment, "m")


@pytest.mark.parametrize(
    "cell",
    [
        2005013112,
        2005013112.0,
        "2005-01-31T13:00+01:00",
        "2005-01-31 06:30-0530",
        "31/01/2005 12:00",
        "1/31/2005 12:00 PM",
        "2005-01-30T24:00-12",
        2005 + 30.5 / 365,
        f"{2005 + 30.5 / 365:.12f}".replace(".", ","),
    ],
)
def test_noon_on_the_last_of_january(cell):
    assert abs(parsed(cell)[0] - np.datetime64("2005-01-31T12")) < np.timedelta64(2, "ms")


def test_other_dates_tell_day_from_month_and_missing_ones_stay_missing():
    days = ["2005-04-03", "2005-04-13", "", "", ""]
    assert iso(parsed("03/04/2005", "13/04/2005", None, "NA", -9999)) == days


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (["03/04/2005", "04/04/2005"], "cannot be told apart"),
        (["13/04/2005", "04/13/2005"], "cannot be told apart"),
        (["2005-01-01", "2005-02-30"], "'2005-02-30' in row 2"),
        (["31.01.05"], "four digits"),
        ([38383], "38383"),
        (["2005-01-01T25:00"], "not a date"),
    ],
)
def test_what_is_no_time_is_refused(cells, words):
    with pytest.raises(InputError, match=words):
        parsed(*cells)


@given(st.floats(1000, 2999))
def test_decimal_years_come_back(year):
    assert to_years(from_years(np.array([year])))[0] == pytest.approx(year, abs=1e-9)
