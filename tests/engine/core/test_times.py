from datetime import date

import numpy as np
import pytest

from isofield.engine.core.times import as_instants, iso, missing_steps, to_years

# numpy 2.5 warns of time values without a unit.
pytestmark = pytest.mark.filterwarnings("error")


def test_decimal_years_count_through_their_own_calendar_year():
    instants = as_instants([2020.5, 2021.5, np.nan])
    assert iso(instants) == ["2020-07-02T00:00:00", "2021-07-02T12:00:00", ""]
    assert to_years(instants[:2]).tolist() == [2020.5, 2021.5]


def test_dates_may_be_objects_text_or_missing():
    assert iso(as_instants([date(2005, 1, 31), "2005-02-01", None])) == [
        "2005-01-31",
        "2005-02-01",
        "",
    ]


def test_only_a_series_of_equal_steps_has_missing_ones():
    days = ["2005-01-01", "2005-01-02", "2005-01-03"]
    assert iso(missing_steps(as_instants([*days, "2005-01-05"]))) == ["2005-01-04"]
    assert iso(missing_steps(as_instants([*days, "2005-01-05T06"]))) == []
