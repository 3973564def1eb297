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
)
from support.fields import exponential, kriging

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
    for of_measurement, draws in ((False, truth), (True, readings)):
        ends = result.interval(of_measurement=of_measurement)
        np.testing.assert_allclose(ends, np.quantile(draws, [0.025, 0.975], axis=0), 6e-3)
