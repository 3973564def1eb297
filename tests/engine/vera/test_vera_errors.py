"""VERA's errors, against the thin-plate spline as universal kriging, which needs no mesh."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from scipy.special import xlogy

from isofield.engine import Locations, Observations, Vera
from support.fields import kriging

SMOOTHING = 1e-3
RANDOM = np.random.default_rng(0)
# The third column is the height.
POINTS, TARGETS = RANDOM.uniform(0, 1000, (50, 3)), RANDOM.uniform(150, 850, (20, 3))
VALUES = 9 * np.sin(POINTS[:, 0] / 300) - 0.006 * POINTS[:, 2] + RANDOM.normal(0, 3, 50)


def places(points):
    return Locations(*points.T[:2], elevation=points[:, 2])


def design(points):
    return np.insert(points, 0, 1, axis=1)


def spline(first, second):
    """The generalised covariance, in units of the noise's variance."""
    distance = cdist(first[:, :2], second[:, :2]) / np.linalg.norm(np.ptp(POINTS[:, :2], axis=0))
    return xlogy(distance**2, distance) / (8 * np.pi * SMOOTHING)


AMONG = spline(POINTS, POINTS) + np.eye(50)
INVERSE = np.linalg.inv(np.block([[AMONG, design(POINTS)], [design(POINTS).T, np.zeros((4, 4))]]))
NOISE = VALUES @ INVERSE[:50, :50] @ VALUES / (50 - 4)


@pytest.fixture(scope="module", params=["triangular", "rectangular"])
def field(request):
    method = Vera(request.param, 25, SMOOTHING, adaptive=False)
    return method.fit(Observations(places(POINTS), VALUES))


def test_on_a_fine_mesh_the_errors_are_those_of_the_spline(field):
    variance = kriging(AMONG, spline(TARGETS, POINTS), 0, design(POINTS), design(TARGETS), VALUES)[
        1
    ]
    result = field.predict(places(TARGETS))
    np.testing.assert_allclose(result.sd, np.sqrt(NOISE * variance), rtol=0.03)
    np.testing.assert_allclose(result.sd_obs**2 - result.sd**2, NOISE, rtol=0.02)


def test_the_lapse_rate_has_the_error_of_generalised_least_squares(field):
    ((_, weight, sd),) = field.fingerprint_weights()
    assert sd == pytest.approx(np.sqrt(-NOISE * INVERSE[-1, -1]), rel=0.01)
    assert weight == pytest.approx(INVERSE[-1, :50] @ VALUES, abs=0.05 * sd)
