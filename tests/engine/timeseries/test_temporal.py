import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy import signal

from isofield.engine import Arma
from isofield.engine.core.times import DAY, HOUR, as_instants, to_years
from isofield.engine.timeseries import TrendModel
from isofield.engine.timeseries.arma import from_reflections
from isofield.engine.timeseries.arma_fit import effective_freedom
from isofield.engine.timeseries.cycles import filtered_stages, remove_persistence
from isofield.engine.timeseries.decorrelation import decorrelate
from isofield.engine.timeseries.regression import student_factor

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
    values = covariance_of(model, np.arange(30))[0]
    density = model.spectrum(np.linspace(0, 0.5, 8193))
    np.testing.assert_allclose(model.autocovariance(30), values, atol=1e-8 * values[0])
    np.testing.assert_allclose(np.fft.irfft(density)[:30], values, atol=1e-7 * values[0])
    orders = len(model.ar), len(model.ma)
    for back in (Arma.from_autocovariance(values, *orders), Arma.from_spectrum(density, *orders)):
        np.testing.assert_allclose(back.autocovariance(30), values, atol=1e-5 * values[0])


@given(models(), st.floats(0.5, 1.0), st.integers(0, 999))
def test_the_filter_equals_the_dense_cholesky_factor_with_any_gaps(model, share, seed):
    random = np.random.default_rng(seed)
    index = np.flatnonzero(random.uniform(size=300) < share)
    columns = random.normal(size=(len(index), 2))
    factor = np.linalg.cholesky(covariance_of(model, index))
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
    fit = TrendModel(kind, cycles="annual").fit(START + index * DAY, values)
    np.testing.assert_allclose(fit.noise.ar + fit.noise.ma, truth.ar + truth.ma, atol=0.07)
    design = np.column_stack(
        [years**0, years - 2007, np.cos(2 * np.pi * years), np.sin(2 * np.pi * years)]
    )
    weighted = np.linalg.solve(covariance_of(fit.noise, index), design).T
    cofactors = np.linalg.inv(weighted @ design)
    terms = cofactors @ weighted @ values
    assert fit.rate == pytest.approx(terms[1], 1e-7)
    assert fit.rate_sd == pytest.approx(
        cofactors[1, 1] ** 0.5
        * student_factor(effective_freedom(fit.noise, len(index) - 4), len(index) - 4),
        1e-6,
    )
    assert fit.cycles["annual"][0] == pytest.approx(np.hypot(*terms[2:]), 1e-6)
    assert fit.white_p > 0.01
    assert abs(np.corrcoef(fit.filtered[1:], fit.filtered[:-1])[0, 1]) < 0.05


@pytest.mark.parametrize(("persistence", "count"), [(0.0, 8), (0.5, 120), (0.85, 150)])
def test_rates_intervals_cover_95_in_100_on_monthly_series_with_gaps(persistence, count):
    random = np.random.default_rng(1)
    scores = []
    months = (np.datetime64("2005-01") + np.arange(count).astype("m8[M]")).astype(START.dtype)
    for _ in range(200):
        kept = random.uniform(size=count) < 0.95
        values = 4 * to_years(months) + simulate(Arma((persistence,)), count, random)
        fit = TrendModel("ar").fit(months[kept], values[kept])
        scores.append((fit.rate - 4) / fit.rate_sd)
    assert 0.915 <= np.mean(np.abs(scores) < 1.96) <= 0.985


def test_flemmings_filters_take_out_the_year_the_week_and_the_persistence():
    random = np.random.default_rng(2)
    day = np.arange(730)
    weather = simulate(Arma((0.7,)), 730, random)
    daily = 30 + 10 * np.cos(2 * np.pi * day / 365) + 4 * (day % 7 > 4) + weather
    times = START + day[:, None] * DAY + np.array([3, 15]) * HOUR
    values = daily[:, None] * [1, 2]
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


def test_the_filter_of_persistence_leaves_the_innovations_of_two_days_memory():
    innovations = np.random.default_rng(3).normal(size=(3000, 2))
    table = 30 + signal.lfilter([1], [1, -0.9, 0.5], innovations, axis=0)
    np.testing.assert_allclose(remove_persistence(table)[2:], 30 + innovations[2:], atol=0.2)
