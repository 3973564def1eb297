"""An analysis's errors, intervals and probabilities in the values' unit, against draws."""

import numpy as np
import pytest
from scipy.stats import norm

from isofield.engine import (
    Collocation,
    CovarianceModel,
    Locations,
    Observations,
    OptimalInterpolation,
    Progress,
)
from support.fields import exponential, kriging
from support.weather import as_series, draws

RANDOM = np.random.default_rng(0)
POINTS, CELLS = RANDOM.uniform(0, 1000, (15, 2)), RANDOM.uniform(0, 1000, (4, 2))
OBSERVED = RANDOM.uniform(12, 30, 15)
TRANSFORMS = {
    "none": (np.asarray, np.asarray, 9.0),
    "log": (np.log, np.exp, 0.1),
    "sqrt": (np.sqrt, np.square, 0.5),
}


def deviates(count):
    return norm.ppf((np.arange(count) + 0.5) / count)


@pytest.mark.parametrize("transform", TRANSFORMS)
def test_errors_intervals_and_probabilities_are_those_of_drawn_readings(transform):
    forward, back, sill = TRANSFORMS[transform]
    nugget = sill / 3
    model = CovarianceModel("exponential", sill, 300.0, nugget)
    method = OptimalInterpolation(Collocation(model, transform=transform), background_weight=1)
    field = method.fit(Observations(Locations(*POINTS.T, background=18.0), OBSERVED))
    result = field.predict(Locations(*CELLS.T, background=22.0))

    among = exponential(POINTS, POINTS, sill) + nugget * np.eye(15)
    cross, increments = exponential(CELLS, POINTS, sill), forward(OBSERVED) - forward(18.0)
    mean, variance = kriging(among, cross, sill, np.ones((15, 1)), np.ones((4, 1)), increments)
    signal = forward(22.0) + mean + np.sqrt(variance) * deviates(1000)[:, None]
    readings = back(signal + np.sqrt(nugget) * deviates(300)[:, None, None])
    truth, readings = readings.mean(axis=0), readings.reshape(-1, 4)

    np.testing.assert_allclose(result.estimate, truth.mean(axis=0), 1e-3)
    np.testing.assert_allclose([result.sd, result.sd_obs], [truth.std(0), readings.std(0)], 5e-3)
    np.testing.assert_allclose(result.probability_above(26), np.mean(truth > 26, 0), atol=3e-3)
    for of_measurement, drawn in ((False, truth), (True, readings)):
        ends = result.interval(of_measurement=of_measurement)
        np.testing.assert_allclose(ends, np.quantile(drawn, [0.025, 0.975], axis=0), 6e-3)


def test_a_few_wild_readings_widen_the_errors_but_do_not_inflate_what_is_left_out():
    """The logarithm of a lognormal mean is linear in the increments while the variance stays."""
    random = np.random.default_rng(1)
    points = random.uniform(0, 1000, (60, 2))
    increments = draws(exponential(points, points, 0.1) + 0.02 * np.eye(60), 5, random)
    increments[4, 8:] = np.nan
    collocation = Collocation(CovarianceModel("exponential"), transform="log")
    method = OptimalInterpolation(collocation, background_weight=1)

    def left_out(factor):
        table = 20 * np.exp(increments * np.array([1, 1, 1, 1, factor])[:, None])
        run = method.fit_series(
            as_series(points, table, background=20.0), progress=Progress().quiet()
        )
        return list(run)[4][1].cross_validate()

    found = [left_out(factor) for factor in (2, 3, 4)]
    low, middle, high = (np.log(each.estimate) for each in found)
    np.testing.assert_allclose(middle, (low + high) / 2, atol=3e-3)
    assert (found[2].sd / found[2].estimate > 1.5 * found[0].sd / found[0].estimate).all()


def test_a_usual_observations_error_is_the_nugget_with_the_median_stated_one():
    method = OptimalInterpolation(Collocation(CovarianceModel("exponential", 9.0, 300.0, 16.0)))
    stations = Observations(Locations(*POINTS.T), OBSERVED, sd=np.linspace(1, 5, 15))
    field = method.fit(stations, progress=Progress().quiet())
    assert (field.background_sd, field.observation_sd) == pytest.approx((3, 5))
    result = field.predict(Locations(*CELLS.T))
    np.testing.assert_allclose(result.sd_obs**2 - result.sd**2, 25)
