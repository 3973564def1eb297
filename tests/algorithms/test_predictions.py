"""Prediction in time, and the covariances of errors, against dense formulas."""

import numpy as np
import pytest

from support.layers import FIXED, point_layer, read_layer, stations
from support.weather import exponential

DAYS = 1500


def test_the_covariances_of_points_and_coefficients_are_the_dense_ones(run):
    known, wanted = stations(30), stations(5, 1)
    result = run(
        "collocation",
        INPUT=point_layer(**known),
        FIELD="value",
        **FIXED,
        TREND="constant",
        POINTS=point_layer(**wanted),
        OUTPUT_POINT_COVARIANCE="memory:",
        OUTPUT_TREND_COVARIANCE="memory:",
    )
    at, to = (np.column_stack([each["x"], each["y"]]) for each in (known, wanted))
    inverse = np.linalg.inv(exponential(at, at, 4, 400) + 0.1 * np.eye(30))
    between = exponential(to, at, 4, 400)
    of_mean = 1 / inverse.sum()
    unexplained = 1 - (between @ inverse).sum(axis=1)
    expected = exponential(to, to, 4, 400) - between @ inverse @ between.T
    expected += of_mean * np.outer(unexplained, unexplained)
    table = read_layer(result["OUTPUT_POINT_COVARIANCE"])
    first, second = (table[end].astype(int) - 1 for end in ("first", "second"))
    assert len(first) >= 15
    np.testing.assert_allclose(table["covariance"], expected[first, second], 2e-3, 1e-4)
    trend = read_layer(result["OUTPUT_TREND_COVARIANCE"])
    assert trend["covariance"] == pytest.approx([of_mean], rel=2e-3)


@pytest.fixture(scope="module")
def well(run):
    """A trend, twice the groundwater level and AR(1) noise, with a tenth of the values blank."""
    random = np.random.default_rng(0)
    noise = np.zeros(DAYS)
    for day in range(1, DAYS):
        noise[day] = 0.8 * noise[day - 1] + random.normal()
    level = random.normal(size=DAYS)
    truth = np.arange(DAYS) / 100 + 2 * level + noise
    is_blank = (random.uniform(size=DAYS) < 0.1) & (np.arange(DAYS) < DAYS - 5)
    times = (np.datetime64("2010-01-01") + np.arange(DAYS)).astype(str).tolist()

    def fit(values, **more):
        layer = point_layer(
            [5e5] * DAYS, [52e5] * DAYS, id=["w"] * DAYS, time=times, value=values, level=level
        )
        job = {"INPUT": layer, "FIELD": "value", "ID_FIELD": "id", "TIME_FIELD": "time"}
        return run("timeseries", **job, OUTPUT="memory:", **more)

    blanked = [None if blank else value for blank, value in zip(is_blank, truth)]
    return fit, truth, level, noise, is_blank, blanked


def test_gaps_are_filled_with_the_help_of_a_regressor(well):
    fit, truth, _, _, is_blank, blanked = well
    result = fit(blanked, REGRESSOR_FIELDS=["level"], OUTPUT_SERIES="memory:")
    rates, rows = read_layer(result["OUTPUT"]), read_layer(result["OUTPUT_SERIES"])
    assert abs(rates["coef_1"][0] - 2) < 3 * rates["coef_sd_1"][0] < 0.1
    # Between two known values, AR(1) leaves a variance of 1 / (1 + 0.8²).
    assert np.median(rows["predict_sd"][is_blank]) == pytest.approx(1.64**-0.5, rel=0.08)
    z = ((rows["predicted"] - truth) / rows["predict_sd"])[is_blank]
    assert z.std() == pytest.approx(1, abs=0.15)


def test_the_forecast_and_the_spectrum_are_those_of_the_process(well):
    fit, truth, level, noise, *_ = well
    tables = {"OUTPUT_FORECAST": "memory:", "OUTPUT_SPECTRUM": "memory:"}
    result = fit(truth - 2 * level, FORECAST_STEPS=10, **tables)
    forecast, ahead = read_layer(result["OUTPUT_FORECAST"]), np.arange(1, 11)
    expected = (DAYS - 1 + ahead) / 100 + noise[-1] * 0.8**ahead
    np.testing.assert_allclose(forecast["predicted"], expected, atol=0.6)
    np.testing.assert_allclose(forecast["predict_sd"], np.sqrt((1 - 0.64**ahead) / 0.36), 0.12)
    table = read_layer(result["OUTPUT_SPECTRUM"])
    for column in ("autocov", "acov_model"):
        np.testing.assert_allclose(table[column][:3], 0.8 ** np.arange(3) / 0.36, 0.2)
    spectrum = np.abs(1 - 0.8 * np.exp(2j * np.pi * table["frequency"])) ** -2
    for column in ("spectrum", "spec_model"):
        assert np.median(table[column] / spectrum) == pytest.approx(1, abs=0.15)
