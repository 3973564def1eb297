"""The errors of a series' rate, cycle, step and forecast, against dense least squares."""

import numpy as np
import pytest
from scipy.linalg import toeplitz
from scipy.optimize import minimize
from scipy.signal import lfilter
from scipy.stats import norm, t

from isofield.engine import Progress, TrendModel
from isofield.engine.timeseries.flicker import RATIOS
from support.fields import kriging

QUIET = Progress().quiet()
START = np.datetime64("2001-01-01")


def design(weeks):
    """The offset, the rate, the annual cycle, a regressor and a step."""
    years = 7 * weeks / 365.25
    angle = 2 * np.pi * years
    return np.column_stack(
        [1 + 0 * years, years, np.cos(angle), np.sin(angle), np.sin(weeks**2), weeks >= 70]
    )


def fitted(weeks, noise, order):
    values = design(weeks) @ [5, 2, 30, -20, 4, 10] + noise
    model = TrendModel(ar_order=order, cycles="annual", find_steps=False)
    more = {"steps": [START + 7 * 70], "regressors": {"level": design(weeks)[:, 4]}}
    return model.fit(START + 7 * weeks, values, **more, progress=QUIET), values


def test_with_white_noise_each_error_gives_the_interval_of_students_t():
    random = np.random.default_rng(0)
    weeks = np.flatnonzero(np.arange(150) % 52 < 30)
    fit, values = fitted(weeks, random.normal(0, 3, len(weeks)), 0)
    coefficients, (squares,), *_ = np.linalg.lstsq(design(weeks), values, rcond=None)
    freedom = len(weeks) - 6
    variance = squares / freedom * (t.ppf(0.975, freedom) / norm.ppf(0.975)) ** 2
    covariance = variance * np.linalg.inv(design(weeks).T @ design(weeks))
    found = [fit.rate_sd, fit.regressors["level"][1], fit.steps[0].sd]
    np.testing.assert_allclose(found, np.sqrt(np.diag(covariance))[[1, 4, 5]], rtol=2e-3)
    draws = random.multivariate_normal(coefficients, covariance, 50_000)
    assert fit.cycles["annual"][1] == pytest.approx(np.hypot(*draws.T[2:4]).std(), rel=0.015)

    later = np.array([40, 160, 400])
    result = fit.predict(START + 7 * later, regressors={"level": design(later)[:, 4]})
    expected = variance + np.diag(design(later) @ covariance @ design(later).T)
    np.testing.assert_allclose(result.sd**2, expected, rtol=4e-3)


def test_with_a_memory_gaps_and_forecasts_have_the_errors_of_universal_kriging():
    wanted = np.array([100, 101, 102, 300, 600, 601, 605, 900])
    weeks = np.setdiff1d(np.arange(600), wanted)
    lags = np.abs(weeks[:, None] - weeks)
    noise = 3 * np.linalg.cholesky(0.7**lags) @ np.random.default_rng(0).normal(size=len(weeks))
    fit, values = fitted(weeks, noise, 1)
    (persistence,) = fit.noise.ar
    sill = fit.noise.variance / (1 - persistence**2)
    among, cross = (sill * persistence**each for each in (lags, np.abs(wanted[:, None] - weeks)))
    mean, variance = kriging(among, cross, sill, design(weeks), design(wanted), values)
    result = fit.predict(START + 7 * wanted, regressors={"level": design(wanted)[:, 4]})
    np.testing.assert_allclose(result.estimate, mean, atol=0.3)
    # Student's t adds a little.
    np.testing.assert_allclose(result.sd / np.sqrt(variance), 1.005, atol=0.005)


def flicker_correlations(first, second):
    """Exponential processes whose times rise fivefold, from half a step to beyond the series."""
    return sum(np.exp(-np.abs(first[:, None] - second) / (0.5 * 5**power)) for power in range(5))


def flickering(weeks, ratio, seed):
    among = np.eye(len(weeks)) + ratio * flicker_correlations(weeks, weeks)
    return 3 * np.linalg.cholesky(among) @ np.random.default_rng(seed).normal(size=len(weeks))


def by_ratio(weeks, terms, values):
    """For each: the restricted deviance, the white variance, the ratio, the rate, its variance."""
    trials = []
    for ratio in RATIOS:
        among = np.eye(len(weeks)) + ratio * flicker_correlations(weeks, weeks)
        whitened = np.linalg.solve(np.linalg.cholesky(among), np.column_stack([terms, values]))
        *of_terms, squares = np.linalg.qr(whitened, mode="r").diagonal() ** 2
        freedom = len(weeks) - terms.shape[1]
        deviance = np.linalg.slogdet(among)[1] + np.log(of_terms).sum() + freedom * np.log(squares)
        rate = np.linalg.pinv(whitened[:, :-1])[1]
        white = squares / freedom
        trials.append((deviance, white, ratio, rate @ whitened[:, -1], white * rate @ rate))
    return trials


def likeliest_noise(weeks, terms, values):
    """The white variance, and each flicker process's over that."""
    return min(by_ratio(weeks, terms, values))[1:3]


def test_with_flicker_noise_the_rate_and_its_error_are_averaged_over_the_ratios():
    weeks = np.arange(100)
    values = flickering(weeks, 0.3, 2)
    model = TrendModel("flicker", cycles="none", find_steps=False)
    fit = model.fit(START + 7 * weeks, values, progress=QUIET)
    deviances, _, _, rates, variances = np.transpose(by_ratio(weeks, design(weeks)[:, :2], values))
    # Beforehand, every share of flicker in the noise is as likely.
    weights = np.gradient(4 * RATIOS / (1 + 4 * RATIOS)) * np.exp((deviances.min() - deviances) / 2)
    rate = np.average(rates, weights=weights)
    sd = np.average(variances + (rates - rate) ** 2, weights=weights) ** 0.5
    assert fit.rate == pytest.approx(rate, rel=1e-3)
    assert fit.rate_sd == pytest.approx(sd * t.ppf(0.975, 98) / norm.ppf(0.975), rel=1e-3)


def test_with_flicker_noise_gaps_and_forecasts_have_the_errors_of_universal_kriging():
    wanted = np.array([40, 41, 42, 90, 150, 151, 160, 200])
    weeks = np.setdiff1d(np.arange(150), wanted)
    values = flickering(weeks, 1.0, 0)
    model = TrendModel("flicker", cycles="none", find_steps=False)
    result = model.fit(START + 7 * weeks, values, progress=QUIET).predict(START + 7 * wanted)
    terms = design(weeks)[:, :2]
    white, ratio = likeliest_noise(weeks, terms, values)
    among = np.eye(len(weeks)) + ratio * flicker_correlations(weeks, weeks)
    cross = ratio * flicker_correlations(wanted, weeks)
    mean, variance = kriging(among, cross, 1 + 5 * ratio, terms, design(wanted)[:, :2], values)
    # Only the nearest samples count, and the trend is averaged over the ratios.
    np.testing.assert_allclose((result.estimate - mean) / result.sd, 0, atol=0.15)
    np.testing.assert_allclose(result.sd / np.sqrt(white * variance), 1, atol=0.03)


def test_a_rates_error_allows_for_a_step_that_is_too_small_to_be_found():
    """By Bayes's rule: at even odds there is one, anywhere, of about three of its own errors."""
    weeks = np.arange(150)
    values = flickering(weeks, 0.3, 1)
    blind, wary = (
        TrendModel("flicker", cycles="none", find_steps=each).fit(
            START + 7 * weeks, values, progress=QUIET
        )
        for each in (False, True)
    )
    terms = design(weeks)[:, :2]
    white, ratio = likeliest_noise(weeks, terms, values)
    weight = np.linalg.inv(white * (np.eye(150) + ratio * flicker_correlations(weeks, weeks)))
    in_errors = np.linspace(-15, 15, 301)
    prior = norm.pdf(in_errors, 0, 3) * 0.1 / 150
    total, squares = 1.0, 0.0
    for first in range(4, 147):
        step = weeks >= first
        with_step = np.column_stack([terms, step])
        covariance = np.linalg.inv(with_step.T @ weight @ with_step)
        sd = np.sqrt(covariance[2, 2])
        z = covariance[2] @ with_step.T @ weight @ values / sd
        odds = prior * norm.pdf(z - in_errors) / norm.pdf(z)
        in_rate = np.linalg.solve(terms.T @ weight @ terms, terms.T @ weight @ step)[1]
        total += odds.sum()
        squares += odds @ (in_rate * sd * in_errors) ** 2
    assert not wary.steps
    assert wary.rate_sd**2 - blind.rate_sd**2 == pytest.approx(squares / total, rel=0.03)


@pytest.mark.parametrize("missing", [[], [20]])
def test_a_short_series_gets_the_ar_noise_of_the_highest_restricted_likelihood(missing):
    weeks = np.delete(np.arange(50), missing)
    values = lfilter([1], [1, -1.6, 0.7], np.random.default_rng(4).normal(size=150))[100 + weeks]
    model = TrendModel("ar", ar_order=2, cycles="none", find_steps=False)
    found = model.fit(START + 7 * weeks, values, progress=QUIET).noise.ar

    def deviance(ar):
        response = lfilter([1], [1, *np.negative(ar)], np.eye(1, 400)[0])
        among = toeplitz(np.correlate(response, response, "full")[399:449])[np.ix_(weeks, weeks)]
        columns = np.column_stack([np.ones(len(weeks)), weeks, values])
        squares = np.linalg.cholesky(columns.T @ np.linalg.solve(among, columns)).diagonal() ** 2
        return np.linalg.slogdet(among)[1] + np.log(squares) @ [1, 1, len(weeks) - 2]

    np.testing.assert_allclose(found, minimize(deviance, found, method="Nelder-Mead").x, atol=3e-3)
