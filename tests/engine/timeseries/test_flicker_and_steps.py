"""Flicker noise against dense matrices, and steps and rates against simulated series."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy import signal

from isofield.benchmarks.surveying import flicker
from isofield.engine import Progress, TrendModel
from isofield.engine.timeseries import regression as arma_likelihood
from isofield.engine.timeseries.arma_fit import model_from_reflections
from isofield.engine.timeseries.decorrelation import decorrelate
from isofield.engine.timeseries.flicker import RATIOS, _Banded, _Diagonalised, correlation_times

QUIET = Progress().quiet()
YEARS = 2010 + np.arange(360) * 6 / 365.25


@given(st.integers(0, 10**6), st.sampled_from([_Banded, _Diagonalised]), st.integers(0, 31))
def test_both_solvers_equal_the_dense_covariance(seed, solver, index):
    random = np.random.default_rng(seed)
    steps = random.choice([1.0, 1.0, 1.1, 7.0], 60).cumsum()
    lags = np.abs(steps[:, None] - steps)
    covariance = np.eye(60) + RATIOS[index] * sum(
        np.exp(-lags / t) for t in correlation_times(steps)
    )
    columns = random.normal(size=(60, 3))
    noise = solver(steps)
    solved = np.linalg.solve(covariance, columns)
    np.testing.assert_allclose(noise.solve(columns, index), solved, atol=1e-8)
    products, log_determinants = noise.products(columns, np.array([index]))
    np.testing.assert_allclose(products[0], columns.T @ solved, atol=1e-7)
    assert log_determinants[0] == pytest.approx(np.linalg.slogdet(covariance)[1], abs=1e-7)
    design = np.column_stack([np.ones(60), steps, np.arange(60) >= 30])
    exact = 1 / np.linalg.inv(design.T @ np.linalg.solve(covariance, design))[2, 2]
    assert noise.step_weights(design[:, :2], index)[30] == pytest.approx(exact, rel=0.05)


def test_rates_cover_with_flicker_and_steps_and_its_amplitude_is_found():
    random = np.random.default_rng(11)
    values = np.array([random.normal(size=360) + flicker(360, random) for _ in range(200)])
    starts = random.integers(40, 320, 200)
    values += (np.arange(360) >= starts[:, None]) * random.choice([-15, -10, 10, 15], (200, 1))
    trends = TrendModel().fit_stations(
        np.tile(YEARS, 200), values.ravel(), np.arange(200).repeat(360), progress=QUIET
    )
    table = trends.station_table()
    assert 0.90 <= np.mean(np.abs(table["rate"]) < 1.96 * table["rate_sd"]) <= 0.99
    assert np.mean(table["steps"] == 1) > 0.93
    assert np.nanmedian(table["flicker"].data) == pytest.approx((365.25 / 6) ** 0.25, rel=0.15)


@pytest.mark.parametrize("persistence", [0.0, 0.9])
def test_series_without_steps_rarely_get_one(persistence):
    noise = signal.lfilter(
        [1], [1, -persistence], np.random.default_rng(12).normal(size=(150, 360))
    )
    trends = TrendModel().fit_stations(
        np.tile(YEARS, 150), noise.ravel(), np.arange(150).repeat(360), progress=QUIET
    )
    assert np.mean(trends.station_table()["steps"] > 0) < 0.04
    if persistence:
        assert np.mean(np.isnan(trends.station_table()["flicker"].data)) > 0.9


def test_a_step_is_found_and_named_or_given_or_left_alone():
    years = 2015 + np.arange(1500) / 365.25
    values = np.random.default_rng(13).normal(size=1500) + 15 * (np.arange(1500) >= 600)
    with pytest.warns(UserWarning, match=r"\+14.9 .* at 2016-08-2") as raised:
        found = TrendModel().fit(years, values)
    assert raised[0].message.args[0].code == "jump"
    assert abs(found.rate) < 2 * found.rate_sd < 0.3
    given = TrendModel().fit(years, values, steps=[2000, years[600] - 1e-3, 2030])
    assert (given.rate, given.steps[0].is_found) == (pytest.approx(found.rate), False)
    assert TrendModel(find_steps=False).fit(years, values).rate > 2


@pytest.mark.parametrize("length", [1, 3, 60])
def test_spikes_and_snow_on_an_antenna_are_no_steps(length):
    values = np.random.default_rng(14).normal(size=3000)
    values[1400 : 1400 + length] += np.linspace(40, 20, length)[::-1]
    fit = TrendModel().fit(2010 + np.arange(3000) / 365.25, values)
    assert not fit.steps
    assert abs(fit.rate) < 2 * fit.rate_sd


@given(st.integers(0, 10**6), st.integers(1, 5))
def test_the_quick_likelihoods_of_ar_noise_equal_the_filters(seed, order):
    random = np.random.default_rng(seed)
    columns = np.column_stack([np.ones(80), signal.lfilter([1], [1, -0.6], random.normal(size=80))])

    def filtered(reflections, index):
        white, log_determinant = decorrelate(model_from_reflections(reflections, 9), index, columns)
        diagonal = np.linalg.qr(white, mode="r").diagonal()
        return arma_likelihood.restricted_deviance(diagonal, log_determinant, 80)

    reflections = random.uniform(-0.8, 0.8, order)
    products = arma_likelihood._exact_products(columns, order)
    quick = arma_likelihood._autoregressive_deviance(reflections, products, 80)
    assert quick == pytest.approx(filtered(reflections, np.arange(80)))
    index = random.choice([1, 1, 1, 2, 5], 80).cumsum()
    [best] = arma_likelihood._likeliest_first_order(index, columns).ar
    assert filtered([best], index) < min(filtered([best + each], index) for each in (-0.02, 0.02))


def test_flicker_is_told_from_an_ar_process_of_second_order():
    random = np.random.default_rng(15)

    def share_of_flicker(table):
        trends = TrendModel(find_steps=False).fit_stations(
            np.tile(YEARS, len(table)), table.ravel(), np.indices(table.shape)[0].ravel()
        )
        return np.mean(np.isfinite(trends.station_table()["flicker"].data))

    assert share_of_flicker(signal.lfilter([1], [1, -1.0, 0.4], random.normal(size=(10, 360)))) == 0
    assert share_of_flicker(np.array([flicker(360, random) for _ in range(100)])) > 0.92


def test_in_a_short_series_a_plain_step_is_found_and_noise_seldom_makes_one():
    noise = np.random.default_rng(16).normal(size=(120, 24))
    noise[:40, 12:] += 6
    trends = TrendModel(cycles="none").fit_stations(
        np.tile(YEARS[:24], 120), noise.ravel(), np.arange(120).repeat(24), progress=QUIET
    )
    steps = trends.station_table()["steps"]
    assert np.mean(steps[:40] == 1) > 0.8 and np.mean(steps[40:] > 0) < 0.04
