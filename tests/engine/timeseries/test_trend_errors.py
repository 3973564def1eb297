"""The errors of a series' rate, cycle, step and forecast, against dense least squares."""

import numpy as np
import pytest
from scipy.stats import norm, t

from isofield.engine import Progress, TrendModel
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
