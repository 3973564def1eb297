"""What the stations' means and regimes add to an analysis's errors, against dense formulas."""

import numpy as np
import pytest

from isofield.engine import (
    Collocation,
    CovarianceModel,
    Locations,
    Observations,
    OptimalInterpolation,
    Progress,
)
from isofield.engine.assimilation.mean_field import CycledMeanField, MeanField
from support.fields import exponential, kriging
from support.weather import as_series, draws

QUIET = Progress().quiet()
RANDOM = np.random.default_rng(0)
POINTS, CELLS = RANDOM.uniform(0, 1000, (24, 2)), RANDOM.uniform(0, 1000, (5, 2))
REGIME = np.resize(["rural", "rural", "urban"], 24)
MODEL = CovarianceModel("exponential", 1.0, 300.0, 0.2)
AMONG, CROSS = exponential(POINTS, POINTS) + 0.2 * np.eye(24), exponential(CELLS, POINTS)
MEANS = 3 * draws(AMONG, 2, RANDOM)


def ordinary_kriging(among, values):
    return kriging(among, CROSS, 1.0, np.ones((24, 1)), np.ones((5, 1)), values)


def test_a_mean_field_has_the_errors_of_kriging_at_the_scale_that_its_stations_show():
    fields = [
        MeanField(Locations(*POINTS.T), m, np.full(24, 0.3), QUIET, shape=MODEL) for m in MEANS
    ]
    among = AMONG + 0.09 * np.eye(24)
    inverse = np.linalg.inv(np.block([[among, np.ones((24, 1))], [np.ones(24), 0]]))[:24, :24]
    # Four degrees of freedom are spent on the scale.
    scales = ((MEANS @ inverse) ** 2 / np.diag(inverse)).sum(axis=1) / (24 - 4)
    cycled = CycledMeanField(fields[0], fields[1:], np.array([-0.6]))
    for field, weights in ((fields[0], np.array([1, 0])), (cycled, np.array([1, -0.6]))):
        mean, variance = ordinary_kriging(among, weights @ MEANS)
        scale = weights**2 @ scales
        result = field.predict(Locations(*CELLS.T), QUIET)
        np.testing.assert_allclose(result.estimate, mean, atol=1e-5)
        np.testing.assert_allclose(result.sd**2, scale * variance, 1e-5)
        np.testing.assert_allclose(result.sd_obs**2, scale * (variance + 0.29), 1e-5)
        np.testing.assert_allclose(field.validation.sd**2, scale / np.diag(inverse), 1e-5)


def test_without_a_background_the_errors_of_the_means_and_of_the_time_add_up():
    table = MEANS[0] + draws(AMONG, 6, np.random.default_rng(1))
    method = OptimalInterpolation(Collocation(MODEL, transform="none"))
    _, field = next(method.fit_series(as_series(POINTS, table), progress=QUIET))
    result = field.predict(Locations(*CELLS.T))
    steady = field._shared.mean_field.predict(Locations(*CELLS.T), QUIET)
    mean, variance = ordinary_kriging(AMONG, table[0] - table.mean(axis=0))
    np.testing.assert_allclose(result.estimate, steady.estimate + mean, atol=1e-5)
    np.testing.assert_allclose(result.sd**2, steady.sd**2 + variance, 1e-5)
    np.testing.assert_allclose(result.sd_obs**2, steady.sd_obs**2 + variance + 0.2, 1e-5)


def test_a_place_of_unknown_regime_may_be_a_town_as_often_as_a_station_is():
    table = MEANS[0] + 9 * (REGIME == "urban") + draws(AMONG, 6, np.random.default_rng(1))
    method = OptimalInterpolation(Collocation(MODEL, transform="none"), ("rural",))
    _, field = next(method.fit_series(as_series(POINTS, table, regime=REGIME), progress=QUIET))
    rural, urban, unknown = (
        field.predict(Locations(*CELLS.T, regime=each)) for each in ("rural", "urban", None)
    )
    excess = urban.estimate - rural.estimate
    np.testing.assert_allclose(excess, 9, atol=4)
    np.testing.assert_allclose(unknown.estimate, rural.estimate)
    np.testing.assert_allclose(unknown.sd**2 - rural.sd**2, excess**2 / 3)
    noise = [each.sd_obs**2 - each.sd**2 for each in (rural, urban, unknown)]
    np.testing.assert_allclose(np.median(noise, axis=0), noise[2])


def test_far_from_the_stations_a_regimes_bias_has_the_error_of_their_mean():
    stations = Locations(*POINTS.T, background=0.0, regime=REGIME)
    collocation = Collocation(MODEL, transform="none")
    method = OptimalInterpolation(collocation, ("rural",), background_weight=1)
    field = method.fit(Observations(stations, MEANS[0]), progress=QUIET)
    result = field.predict(Locations([1e5], [0], background=0.0, regime="rural"))
    rural = MEANS[0, REGIME == "rural"]
    assert result.estimate[0] == pytest.approx(rural.mean())
    assert result.sd[0] ** 2 == pytest.approx(1 + rural.var(ddof=1) / 16)


def test_far_from_the_stations_a_regimes_lapse_rate_has_the_error_of_its_regression():
    height = np.random.default_rng(2).uniform(0, 800, 24)
    stations = Locations(*POINTS.T, background=0.0, regime=REGIME, elevation=height)
    method = OptimalInterpolation(Collocation(MODEL), ("rural",), background_weight=1)
    field = method.fit(Observations(stations, MEANS[0]), progress=QUIET)
    result = field.predict(Locations([1e5], [0], background=0.0, elevation=2000, regime="rural"))
    rural = REGIME == "rural"
    line, covariance = np.polyfit(height[rural], MEANS[0, rural], 1, cov=True)
    assert result.estimate[0] == pytest.approx(line @ [2000, 1])
    assert result.sd[0] ** 2 == pytest.approx(1 + [2000, 1] @ covariance @ [2000, 1])
