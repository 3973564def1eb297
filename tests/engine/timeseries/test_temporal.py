import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal

from isofield.engine import Arma, InputError
from isofield.engine.core.times import DAY, HOUR, as_instants, to_years
from isofield.engine.timeseries.arma import from_reflections
from isofield.engine.timeseries.arma_fit import NoiseModel
from isofield.engine.timeseries.cycles import filtered_stages
from isofield.engine.timeseries.decorrelation import decorrelate
from isofield.engine.timeseries.indicators import Calendar, Indicators
from isofield.engine.timeseries.trend import TrendModel, widening

START = as_instants("2005-01-01")[0]
SIZES = st.one_of(st.floats(-0.8, -0.1), st.floats(0.1, 0.8))


@st.composite
def models(draw):
    ar, ma = (from_reflections(draw(st.lists(SIZES, max_size=most))) for most in (3, 1))
    return Arma(tuple(ar), tuple(-ma), 2.5)


def simulate(model, count, random):
    noise = random.normal(0, model.variance**0.5, count + 500)
    return signal.lfilter([1, *model.ma], [1, *np.negative(model.ar)], noise)[500:]


def covariance_of(model, index):
    """From the impulse response, with no Yule-Walker equation."""
    response = signal.lfilter([1, *model.ma], [1, *np.negative(model.ar)], np.eye(1, 20_000)[0])
    by_lag = model.variance * signal.correlate(response, response)[19_999:]
    return by_lag[np.abs(index[:, None] - index)]


@given(models())
def test_coefficients_autocovariance_and_spectrum_convert_into_each_other(model):
    values, density = (
        covariance_of(model, np.arange(30))[0],
        model.spectrum(np.linspace(0, 0.5, 8193)),
    )
    np.testing.assert_allclose(model.autocovariance(30), values, atol=1e-8 * values[0])
    np.testing.assert_allclose(np.fft.irfft(density)[:30], values, atol=1e-7 * values[0])
    orders = len(model.ar), len(model.ma)
    for back in (Arma.from_autocovariance(values, *orders), Arma.from_spectrum(density, *orders)):
        np.testing.assert_allclose(back.autocovariance(30), values, atol=1e-5 * values[0])


@given(models(), st.floats(0.5, 1.0), st.integers(0, 999))
def test_the_filter_equals_the_dense_cholesky_factor_with_any_gaps(model, share, seed):
    random = np.random.default_rng(seed)
    index = np.flatnonzero(random.uniform(size=300) < share)
    columns, factor = (
        random.normal(size=(len(index), 2)),
        np.linalg.cholesky(covariance_of(model, index)),
    )
    white, logarithm = decorrelate(model, index, columns)
    np.testing.assert_allclose(white, np.linalg.solve(factor, columns), atol=1e-6)
    assert logarithm == pytest.approx(2 * np.log(np.diag(factor)).sum())


@pytest.mark.parametrize(
    ("kind", "truth"),
    [("ar", Arma((0.5, 0.3))), ("ma", Arma((), (0.7, 0.4))), ("arma", Arma((0.8,), (0.5,)))],
)
def test_the_fit_finds_the_orders_equals_dense_least_squares_and_leaves_white_noise(kind, truth):
    random = np.random.default_rng(0)
    index = np.flatnonzero(random.uniform(size=1500) < 0.98)
    years = to_years(START + index * DAY)
    values = 3 * years + 2 * np.sin(2 * np.pi * years) + simulate(truth, 1500, random)[index]
    fit = TrendModel(NoiseModel(kind), "annual").fit(START + index * DAY, values)
    np.testing.assert_allclose(fit.noise.ar + fit.noise.ma, truth.ar + truth.ma, atol=0.07)
    design = np.column_stack(
        [years**0, years - 2007, np.cos(2 * np.pi * years), np.sin(2 * np.pi * years)]
    )
    weighted = np.linalg.solve(covariance_of(fit.noise, index), design).T
    cofactors = np.linalg.inv(weighted @ design)
    terms = cofactors @ weighted @ values
    assert fit.rate == pytest.approx(terms[1], 1e-7)
    assert fit.rate_sd == pytest.approx(
        cofactors[1, 1] ** 0.5 * widening(fit.noise, len(index) - 4), 1e-6
    )
    assert fit.cycles["annual"][0] == pytest.approx(np.hypot(*terms[2:]), 1e-6)
    assert fit.whiteness > 0.01
    assert abs(np.corrcoef(fit.filtered[1:], fit.filtered[:-1])[0, 1]) < 0.05


@pytest.mark.parametrize(("persistence", "count"), [(0.0, 8), (0.5, 120), (0.85, 150)])
def test_rates_intervals_cover_95_in_100_on_monthly_series_with_gaps(persistence, count):
    random, scores = np.random.default_rng(1), []
    months = (np.datetime64("2005-01") + np.arange(count)).astype(START.dtype)
    for _ in range(200):
        kept = random.uniform(size=count) < 0.95
        values = 4 * to_years(months) + simulate(Arma((persistence,)), count, random)
        fit = TrendModel().fit(months[kept], values[kept])
        scores.append((fit.rate - 4) / fit.rate_sd)
    assert 0.915 <= np.mean(np.abs(scores) < 1.96) <= 0.985


def test_flemmings_filters_take_out_the_year_the_week_and_the_persistence():
    random, day = np.random.default_rng(2), np.arange(730)
    weather = simulate(Arma((0.7,)), 730, random)
    daily = 30 + 10 * np.cos(2 * np.pi * day / 365) + 4 * (day % 7 > 4) + weather
    times, values = START + day[:, None] * DAY + np.array([3, 15]) * HOUR, daily[:, None] * [1, 2]
    values[100] = np.nan
    known = np.isfinite(values)
    stages = filtered_stages(times[known], np.zeros(known.sum(), int), values[known])
    annual, weekly, white = (stage[::2] for stage in stages)
    assert annual[50] == pytest.approx(
        daily[50] - np.median(daily[40:61]) + np.nanmedian(values[:, 0])
    )
    weekend = (day % 7 > 4)[known[:, 0]]
    assert annual[weekend].mean() - annual[~weekend].mean() > 3.5
    assert abs(weekly[weekend].mean() - weekly[~weekend].mean()) < 0.3
    assert np.isnan(white[[0, 1, 100, 101]]).all()
    assert abs(np.corrcoef(white[103:], white[102:-1])[0, 1]) < 0.08
    np.testing.assert_allclose(stages[2][1::2], 2 * white)


@given(st.integers(0, 999), st.sampled_from([1.0, 0.8]), st.sampled_from([0, 1, -5]))
def test_indicators_equal_plain_loops(seed, share, offset):
    random = np.random.default_rng(seed)
    times = as_instants("2005-04-28T05")[0] + np.arange(240) * HOUR
    values = np.where(random.uniform(size=240) < share, random.uniform(0, 200, 240), np.nan)
    wanted = ("percentile", "days", "max8h", "aot40")
    settings = Indicators(90.4, 100, "mean", 2, utc_offset=offset)
    found = Calendar(settings, times, wanted).evaluate(values[:, None], wanted)
    local, known = times + offset * HOUR, np.isfinite(values)

    def mean(start, hours):
        inside = values[known & (local >= start) & (local < start + hours * HOUR)]
        return inside.mean() if len(inside) >= 0.75 * hours else np.nan

    days = np.unique(local.astype("M8[D]"))
    running = [[mean(day + (hour - 7) * HOUR, 8) for hour in range(24)] for day in days]
    highest = sorted(np.nanmax(day) for day in running if np.isfinite(day).sum() >= 18)
    hour = (local - days[0]) / HOUR % 24
    daytime = values[(local >= np.datetime64("2005-05-01")) & (hour >= 8) & (hour < 20)]
    expected = {
        "mean": np.nanmean(values),
        "percentile": np.percentile(values[known], 90.4, method="inverted_cdf"),
        "days": sum(mean(day, 24) > 100 for day in days),
        "max8h": highest[-2] if len(highest) > 1 else np.nan,
        "aot40": np.nansum((daytime - 80).clip(0)) * len(daytime) / np.isfinite(daytime).sum(),
        "coverage": 100 * known.mean(),
    }
    assert {name: found[name][0] for name in expected} == pytest.approx(expected, nan_ok=True)


def test_indicators_that_the_series_cannot_give_are_refused():
    with pytest.raises(InputError, match="hourly"):
        Calendar(Indicators(), START + np.arange(9) * DAY, ["aot40"])
    with pytest.raises(InputError, match="FIRST_MONTH"):
        Calendar(Indicators(), START + np.arange(99) * HOUR, ["aot40"])
