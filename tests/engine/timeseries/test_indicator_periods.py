"""Indicators by calendar year, against plain loops over the days."""

import numpy as np
import pytest

from isofield.engine import Indicators, InputError, Progress


def hours(first, last):
    return np.arange(np.datetime64(first, "h"), np.datetime64(last, "h"))


def compute(times, values, quantities, **settings):
    said = []
    progress = Progress(warn=said.append)
    found = Indicators(**settings).compute(times, values, quantities=quantities, progress=progress)
    assert {warning.code for warning in said} <= {"incomplete_period", "assumed"}
    return found, "\n".join(said)


def test_each_year_has_its_own_mean_counts_and_sums():
    times = hours("2019-01-01", "2021-01-01")
    values = np.random.default_rng(0).gamma(4, 16, len(times))
    wanted = ["mean", "days", "hours", "somo35", "aot40", "coverage", "percentile"]
    found, said = compute(times, values, wanted, period="year", limit=70)
    assert said.startswith("The percentile is that of all values") and "\n" not in said
    assert found["years"].tolist() == [2019, 2020]
    running = [values[max(end - 7, 0) : end + 1].mean() for end in range(len(values))]
    highest = np.where(np.arange(len(values)) < 5, 0, running).reshape(-1, 24).max(axis=1)
    for index, days in enumerate((slice(0, 365), slice(365, 731))):
        year = values.reshape(-1, 24)[days]
        months = times[::24][days].astype("datetime64[M]").astype(int) % 12 + 1
        daytime = year[(months >= 5) & (months <= 7), 8:20]
        expected = {
            "mean": year.mean(),
            "days": (year.mean(axis=1) > 70).sum(),
            "hours": (year > 70).sum(),
            "somo35": np.maximum(highest[days] - 70, 0).sum(),
            "aot40": np.maximum(daytime - 80, 0).sum(),
            "coverage": 100,
            "percentile": np.sort(year.ravel())[int(np.ceil(0.904 * year.size)) - 1],
        }
        assert {name: found[name][index] for name in wanted} == pytest.approx(expected)


def test_counts_over_several_years_are_warned_of_but_their_mean_is_not():
    days = np.arange(np.datetime64("2019-01-01"), np.datetime64("2021-01-01"))
    assert "`period`" in compute(days, np.full(731, 60.0), ["days"])[1]
    assert not compute(days, np.full(731, 60.0), ["mean"])[1]
    assert not compute(days[:365], np.full(365, 60.0), ["days"])[1]


def test_a_part_of_a_year_or_season_is_warned_of():
    times = hours("2020-05-01", "2020-06-01")
    values = np.full(len(times), 100.0)
    assert "34% of AOT40's season" in compute(times, values, ["aot40"])[1]
    assert not compute(times, values, ["aot40"], last_month=5)[1]
    assert "31 days" in compute(times, values, ["somo35"])[1]
    found, said = compute(times, values, ["coverage"], period="year")
    assert found["coverage"] == pytest.approx([100 * 31 / 366])
    assert "In 2020" in said


def test_a_year_begins_in_legal_time_and_an_hour_named_by_its_end_belongs_to_the_old_one():
    times = hours("2019-01-01T00", "2020-01-01T00")
    found, said = compute(
        times, np.ones(8760), ["mean"], period="year", utc_offset=1, time_stamp="end"
    )
    assert (found["years"].tolist(), said) == ([2019], "")


@pytest.mark.parametrize("unit", ["M", "W"])
def test_days_are_not_counted_from_months_or_weeks(unit):
    times = np.datetime64("2020-01-02", unit) + np.arange(12).astype(f"timedelta64[{unit}]")
    with pytest.raises(InputError, match="a value for each day"):
        compute(times, np.full(12, 60.0), ["days"])
    assert compute(times, np.full(12, 60.0), ["mean"])[0]["mean"] == 60


@pytest.mark.parametrize(("days", "expected"), [(0, np.nan), (1, 300), (4, 300)])
def test_somo35_is_scaled_up_from_the_days_that_have_values(days, expected):
    times = hours("2020-05-01", "2020-05-11")
    values = np.where(np.arange(240) < 24 * days, 100.0, np.nan)
    found = Indicators().compute(times, values, quantities=["somo35"], progress=Progress().quiet())
    assert found["somo35"] == pytest.approx(expected, nan_ok=True)
