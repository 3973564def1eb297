"""The errors of differences, slopes and trends, from the dense covariance of kriging's errors."""

import numpy as np
import pytest

from isofield.engine import Collocation, CovarianceModel, Locations, Observations, Progress
from support.fields import matern32

RANDOM = np.random.default_rng(0)
POINTS, TARGETS = RANDOM.uniform(0, 1000, (25, 2)), RANDOM.uniform(-200, 1200, (6, 2))
STATED = RANDOM.uniform(0.1, 1, 25)
PRECISION = np.linalg.inv(matern32(POINTS, POINTS, 4.0) + np.diag(0.3 + STATED**2))


@pytest.fixture(scope="module")
def field():
    stations = Observations(Locations(*POINTS.T), np.sin(POINTS[:, 0] / 300), sd=STATED)
    return Collocation(CovarianceModel("matern32", 4.0, 300.0, 0.3), "linear").fit(stations)


def design(points):
    return np.insert(points, 0, 1, axis=1)


def of_trend():
    return np.linalg.inv(design(POINTS).T @ PRECISION @ design(POINTS))


def of_errors(points):
    cross = matern32(points, POINTS, 4.0)
    gap = design(points) - cross @ PRECISION @ design(POINTS)
    return matern32(points, points, 4.0) - cross @ PRECISION @ cross.T + gap @ of_trend() @ gap.T


def test_errors_at_two_places_have_the_covariance_of_the_dense_formula(field):
    found = field.error_covariance(Locations(*TARGETS.T))
    np.testing.assert_allclose(found, of_errors(TARGETS), atol=1e-6)


def test_the_tilt_has_the_covariance_of_generalised_least_squares(field):
    np.testing.assert_allclose(field.trend_covariance()[1:, 1:], of_trend()[1:, 1:], rtol=1e-6)


def test_a_slopes_error_is_that_of_a_short_difference(field):
    for slope, step in zip(field.predict_gradient(Locations(*TARGETS.T)), 0.05 * np.eye(2)):
        difference = np.hstack([np.eye(6), -np.eye(6)]) / 0.1
        whole = of_errors(np.vstack([TARGETS + step, TARGETS - step]))
        np.testing.assert_allclose(slope.sd**2, np.diag(difference @ whole @ difference.T), 2e-3)


def test_stations_without_noise_have_no_errors_to_share():
    places = Locations(*POINTS.T)
    method = Collocation(CovarianceModel("exponential", 4.0, 300.0, 0.0))
    for count in (1, 25):
        field = method.fit(
            Observations(places[:count], STATED[:count]), progress=Progress().quiet()
        )
        np.testing.assert_allclose(field.error_covariance(places[:count]), 0, atol=1e-6)
