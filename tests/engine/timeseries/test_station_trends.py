import numpy as np
import pytest
from scipy.stats import linregress

from isofield.engine import Arma, InputError, Progress
from isofield.engine.timeseries import TrendModel, spectra
from isofield.engine.timeseries.cycles import filtered_stages

WHITE = TrendModel(ar_order=0, cycles="none")


def test_a_shuffled_table_with_gaps_gives_each_stations_regression_line():
    random = np.random.default_rng(0)
    order = random.permutation(63)
    ids = np.array(["a"] * 30 + ["b"] * 30 + ["short"] * 2 + [None])[order]
    years = (1990.0 + np.arange(63) % 30)[order]
    values = random.normal(size=63)
    values[np.flatnonzero(ids == "a")[0]] = np.nan
    years[np.flatnonzero(ids == "b")[0]] = np.nan
    warnings = []
    trends = WHITE.fit_stations(years, values, ids, progress=Progress(warn=warnings.append))
    stations = trends.station_table()
    rows = trends.row_table()
    residuals = np.full(63, np.nan)
    for name in "ab":
        used = (ids == name) & np.isfinite(values + years)
        line = linregress(years[used], values[used])
        assert stations["rate"][trends.ids.index(name)] == pytest.approx(line.slope)
        assert stations["n"][trends.ids.index(name)] == 29
        residuals[used] = values[used] - line.intercept - line.slope * years[used]
    np.testing.assert_allclose(rows["residual"], residuals, atol=1e-9)
    np.testing.assert_allclose(rows["filtered"], residuals, atol=1e-9)
    assert stations["rate"].mask.tolist() == [name == "short" for name in trends.ids]
    assert list(trends.refusals) == ["short"]
    assert ["'short'" in text for text in warnings] == [True]


def test_rows_at_one_time_are_averaged_with_a_warning():
    with pytest.warns(UserWarning, match="1 rows share their step"):
        fit = WHITE.fit([2000, 2001, 2001, 2002], [0.0, 1.0, 3.0, 4.0])
    assert fit.values.tolist() == [0, 2, 4]
    assert fit.rate == pytest.approx(2)


def test_in_a_long_series_rows_under_half_a_step_apart_are_one_sample():
    years = np.append(np.arange(2000.0, 2020), 2005.1)
    fit = WHITE.fit(years, np.append(np.arange(20.0), 7), progress=Progress().quiet())
    assert fit.step_index.tolist() == list(range(20))
    assert fit.values[5] == 6


def test_a_forecast_lists_the_gaps_and_the_steps_to_come_on_the_regression_line():
    years, values = [2000, 2001, 2003, 2004, 2005], [0.0, 2.5, 5.5, 8.5, 9.5]
    table = WHITE.fit_stations(years, values, ["a"] * 5).forecast_table(2)
    expected = np.polyval(np.polyfit(years, values, 1), [2002, 2006, 2007])
    np.testing.assert_allclose(table["predicted"], expected, atol=0.02)


@pytest.mark.parametrize(
    ("hours", "count", "is_fitted"), [(1, 48, True), (1, 30, False), (6, 60, True), (8, 60, False)]
)
def test_a_daily_cycle_takes_a_day_and_a_half_and_four_values_a_day(hours, count, is_fitted):
    since = hours * np.arange(count)
    values = 3 * np.sin(2 * np.pi * since / 24) + np.random.default_rng(0).normal(0, 0.1, count)
    model = TrendModel(ar_order=0, find_steps=False)
    cycles = model.fit(np.datetime64("2024-05-01T00") + since, values).cycles
    found = [amplitude for amplitude, _ in cycles.values()]
    assert found == pytest.approx([3] * is_fitted, abs=0.1)


def test_the_residuals_autocovariance_is_the_mean_product_of_the_pairs_that_exist():
    random = np.random.default_rng(0)
    steps = np.flatnonzero(random.uniform(size=60) < 0.7)
    values = random.normal(size=len(steps))
    expected = [np.outer(values, values)[steps[:, None] - steps == lag].mean() for lag in range(6)]
    found = spectra.autocovariance(*spectra.at_every_step(steps, values), 6)
    np.testing.assert_allclose(found, expected)


def test_each_minute_of_the_day_is_filtered_on_its_own():
    times = np.datetime64("2024-01-01T00:00", "ms") + np.arange(60) * np.timedelta64(1, "D")
    first, second = np.random.default_rng(0).normal(size=(2, 60))
    later = times + np.timedelta64(1, "m")
    both = filtered_stages(np.append(times, later), np.zeros(120, int), np.append(first, second))
    np.testing.assert_allclose(
        np.array(both)[:, :60], filtered_stages(times, np.zeros(60, int), first)
    )


def test_a_fit_keeps_its_own_values():
    values = np.array([0.0, 1.0, 3.0])
    trends = WHITE.fit_stations([2000, 2001, 2002], values, [7, 7, 7])
    values += 273.15
    assert trends.row_table()["residual"] == pytest.approx([1 / 6, -1 / 3, 1 / 6])


@pytest.mark.parametrize(
    ("call", "argument"),
    [
        (lambda: TrendModel("arima"), "noise"),
        (lambda: TrendModel("ar", ma_order=1), "noise"),
        (lambda: TrendModel(ar_order=-1), "ar_order"),
        (lambda: TrendModel("ma", ma_order=np.nan), "ma_order"),
        (lambda: TrendModel(cycles="weekly"), "cycles"),
        (lambda: WHITE.fit([], []), "times"),
        (lambda: WHITE.fit(["soon"], [1]), "times"),
        (lambda: WHITE.fit([2000, 2001, 2002], [1, np.nan, 2]), "times"),
        (lambda: WHITE.fit([2000, 2001, 2002], [1, 2]), "values"),
        (lambda: WHITE.fit_stations([2000, 2001], [1, 2], ["a"]), "ids"),
        (lambda: WHITE.fit_stations([2000, 2001], [1, 2], ["a", "b"]), "ids"),
        (lambda: WHITE.fit_stations([2000, 2001], [1, 2], [None, np.nan]), "ids"),
        (lambda: Arma(ar=(np.nan,)), "ar"),
        (lambda: Arma(ma="large"), "ma"),
        (lambda: Arma(variance=-1), "variance"),
        (lambda: Arma().autocovariance(-1), "count"),
        (lambda: Arma.from_autocovariance([1, 2], 1), "values"),
        (lambda: Arma.from_autocovariance([1, 0.5], -1), "ar_order"),
        (lambda: Arma.from_spectrum([1], 0), "density"),
    ],
)
def test_bad_input_is_refused_by_name(call, argument):
    with pytest.raises(InputError) as refusal:
        call()
    assert refusal.value.argument == argument
