import numpy as np
import pytest
from scipy.stats import linregress

from isofield.engine import Arma, InputError, Progress
from isofield.engine.timeseries import TrendModel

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
