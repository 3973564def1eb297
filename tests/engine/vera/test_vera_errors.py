"""VERA's errors, against the thin-plate spline as universal kriging, which needs no mesh."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from scipy.special import kei, xlogy

from isofield.engine import Locations, Observations, Progress, Roughness, Series, Vera
from isofield.engine.vera.preparation import unexplained_values
from support.fields import kriging, matern32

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


def test_layers_add_two_matern_processes_to_the_spline():
    """At the stations, which carry both."""
    inversion = VALUES + 8 * np.tanh((POINTS[:, 2] - 300 - POINTS[:, 1] / 3) / 60)
    method = Vera("rectangular", 40, SMOOTHING, adaptive=False, vertical="layers")
    field = method.fit(Observations(places(POINTS), inversion))
    extent, relief = np.linalg.norm(np.ptp(POINTS[:, :2], axis=0)), np.ptp(POINTS[:, 2])
    profile = POINTS[:, 2:] / (0.3 * relief)
    space = POINTS / [0.2 * extent, 0.2 * extent, 0.15 * relief]
    signal = spline(POINTS, POINTS)
    for scaled, weight in zip((profile, space), field._solution.smoothing[1:]):
        signal += matern32(scaled, scaled, 1 / weight, 1.0)
    terms = design(POINTS)
    mean, variance = kriging(signal + np.eye(50), signal, np.diag(signal), terms, terms, inversion)
    noise = inversion @ (inversion - mean) / (50 - 4)
    result = field.predict(places(POINTS))
    np.testing.assert_allclose(result.estimate, mean, atol=0.1 * noise**0.5)
    np.testing.assert_allclose(result.sd, np.sqrt(noise * variance), 0.03)


def test_a_series_has_the_errors_of_kriging_in_space_and_time():
    """With its size penalised too, the spline's covariance is Kelvin's function."""
    random = np.random.default_rng(1)
    step, station = np.indices((3, 25)).reshape(2, -1)
    rows = np.column_stack([POINTS[station, :2], np.array([0, 1, 5])[step]])
    values = 9 * np.sin(rows[:, 0] / 300 + step / 3) + 2 * step + random.normal(0, 1, 75)
    hours = np.datetime64("2024-05-01T00") + np.array([0, 1, 5, 2])
    series = Series(Observations(Locations(*rows.T[:2]), values), hours[step])
    method = Vera("rectangular", 90, 0.01, adaptive=False)
    fields = [field for _, field in method.fit_series(series, times=np.sort(hours))]
    solution = fields[0]._solution
    extent = np.linalg.norm(np.ptp(rows[:, :2], axis=0))

    def covariance(first, second):
        in_space = -kei(2**0.5 * cdist(first[:, :2], second[:, :2]) / extent) / (4 * np.pi)
        in_time = np.exp(-cdist(first[:, 2:], second[:, 2:]) / solution.memory)
        of_level = np.minimum.outer(first[:, 2], second[:, 2]) / solution.smoothing[1]
        return in_space * in_time / 0.01 + of_level

    # Nothing was read at hour 2.
    wanted = np.vstack([rows, *(np.insert(TARGETS[:, :2], 2, hour, axis=1) for hour in (1, 2))])
    among, prior = covariance(rows, rows) + np.eye(75), np.diag(covariance(wanted, wanted))
    mean, variance = kriging(
        among, covariance(wanted, rows), prior, np.ones((75, 1)), np.ones((115, 1)), values
    )
    noise = values @ (values - mean[:75]) / (75 - 1)
    for field, own in zip(fields[1:], (slice(75, 95), slice(95, None))):
        result = field.predict(Locations(*TARGETS.T[:2]))
        # What so coarse a mesh cannot resolve is missing from the field's error.
        np.testing.assert_allclose(result.sd, np.sqrt(noise * variance[own]), 0.08)
        np.testing.assert_allclose((result.estimate - mean[own]) / result.sd, 0, atol=0.2)
        np.testing.assert_allclose(result.sd_obs**2 - result.sd**2, noise, 0.06)


def test_a_series_in_another_unit_has_the_same_errors_at_a_step_without_readings():
    step, station = np.indices((2, 25)).reshape(2, -1)
    hours = np.datetime64("2024-05-01T00") + np.arange(3)
    stations, targets = Locations(*POINTS[station].T[:2]), Locations(*TARGETS.T[:2])
    found = []
    for unit in (1, 1000):
        series = Series(Observations(stations, unit * (VALUES + 9 * step)), hours[2 * step])
        _, field = list(Vera("rectangular", 300, SMOOTHING).fit_series(series, times=hours))[1]
        found.append(field.predict(targets).sd / unit)
    np.testing.assert_allclose(*found, 1e-4)


def test_variable_weights_and_their_errors_do_not_depend_on_the_fingerprints_order():
    first, second = np.random.default_rng(2).normal(size=(2, 50))
    values = VALUES + first * POINTS[:, 0] / 40 + 9 * second * np.sin(POINTS[:, 1] / 300)
    method = Vera("rectangular", 200, SMOOTHING, fingerprint_weights="variable")
    one, other = (
        method.fit(
            Observations(Locations(*POINTS.T[:2], covariates=dict(zip("ab", pair))), values)
        ).predict_weights(places(TARGETS))
        for pair in ((first, second), (second, first))
    )
    np.testing.assert_allclose(one, np.flip(other, axis=2), 0.02, 0.02)


@pytest.mark.parametrize("noise", [0.0, 1.0])
def test_the_chosen_smoothing_makes_up_for_a_common_factor_of_the_roughness_weights(noise):
    smooth = 9 * np.sin(POINTS[:, 0] / 300)
    stations = Observations(Locations(*POINTS.T[:2]), smooth + noise * (VALUES - smooth))
    usual, heavy = (
        Vera("rectangular", 60, roughness=Roughness(0, weight, weight))
        .fit(stations, progress=Progress().quiet())
        .predict(Locations(*TARGETS.T[:2]))
        for weight in (1, 1000)
    )
    np.testing.assert_allclose([heavy.estimate, heavy.sd], [usual.estimate, usual.sd], 1e-4)


def test_stations_count_by_the_inverse_of_their_stated_variances():
    """These are more than the stations' true noise, so none is added."""
    sd = np.random.default_rng(1).uniform(5, 15, 50)
    method = Vera("rectangular", 30, SMOOTHING, adaptive=False)
    field = method.fit(Observations(places(POINTS), VALUES, sd=sd), progress=Progress().quiet())
    among = spline(POINTS, POINTS) + np.diag(sd**2 / np.median(sd**2))
    mean, _ = kriging(among, spline(TARGETS, POINTS), 0, design(POINTS), design(TARGETS), VALUES)
    np.testing.assert_allclose(field.predict(places(TARGETS)).estimate, mean, atol=0.15)


def test_the_values_that_size_a_mesh_are_without_their_lapse_rate():
    line = np.polyfit(POINTS[:, 2], VALUES, 1)
    found = unexplained_values(Observations(places(POINTS), VALUES))
    np.testing.assert_allclose(found, VALUES - np.polyval(line, POINTS[:, 2]))
