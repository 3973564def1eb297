"""Errors, intervals and probabilities of amounts and percentages, against draws of the latent."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.stats import norm

from isofield.engine import Collocation, CovarianceModel, Locations, Observations, Progress
from isofield.engine.covariance.model import Component, Covariance, Factor
from isofield.engine.kriging.bounded.censoring import CensoredValues
from isofield.engine.kriging.formulation import Formulation
from support.fields import exponential, kriging

POINTS = np.random.default_rng(0).uniform(0, 1000, (8, 2))
TARGETS = np.vstack([POINTS[:3] + 5, [[500, 500], [1500, 0]]])
LATENT = np.array([0.3, 2.6, 1.2, 0.8, 1.9, 0.5, 2.2, 1.0])
# The variances are raised by 2 over the number of stations between the bounds.
WIDENING = 1 + 2 / 8
KINDS = {
    "amount": (1.5, lambda latent: latent.clip(0) ** 2, [0.0, 0.5, 6.0]),
    "percentage": (35.0, lambda latent: latent.clip(0, 100), [0.0, 30.0, 95.0]),
}


def deviates(count):
    return norm.ppf((np.arange(count) + 0.5) / count)


@pytest.fixture(scope="module", params=KINDS)
def case(request):
    """No station is at a bound, so the latent field is plain kriging."""
    size, value_of, thresholds = KINDS[request.param]
    sill, nugget, latent = 0.8 * size**2, 0.3 * size**2, size * LATENT
    model = CovarianceModel("exponential", sill, 300.0, nugget)
    method = Collocation(model, kind=request.param, adaptive=False)
    field = method.fit(Observations(Locations(*POINTS.T), value_of(latent)))
    among = exponential(POINTS, POINTS, sill) + nugget * np.eye(8)
    cross = exponential(TARGETS, POINTS, sill)
    mean, variance = kriging(among, cross, sill, np.ones((8, 1)), np.ones((5, 1)), latent)
    signal = mean + np.sqrt(WIDENING * variance) * deviates(1000)[:, None]
    noise = np.sqrt(WIDENING * nugget) * deviates(400)[:, None, None]
    return SimpleNamespace(
        result=field.predict(Locations(*TARGETS.T)),
        # By noise, signal and place.
        readings=value_of(signal + noise),
        thresholds=thresholds,
    )


def test_a_probability_is_the_share_of_noisy_readings_above_the_threshold(case):
    for threshold in case.thresholds:
        share = np.mean(case.readings > threshold, axis=(0, 1))
        np.testing.assert_allclose(case.result.probability_above(threshold), share, atol=2e-3)


def test_the_errors_are_those_against_readings_and_against_their_mean(case):
    misses = case.readings - case.result.estimate
    np.testing.assert_allclose(case.result.sd_obs**2, np.mean(misses**2, axis=(0, 1)), rtol=0.02)
    np.testing.assert_allclose(case.result.sd**2, np.mean(misses.mean(axis=0) ** 2, 0), rtol=0.02)


def test_the_intervals_leave_out_a_fortieth_at_each_end(case):
    for of_measurement, draws in (
        (True, case.readings.reshape(-1, 5)),
        (False, case.readings.mean(axis=0)),
    ):
        ends = case.result.interval(of_measurement=of_measurement)
        np.testing.assert_allclose(ends, np.quantile(draws, [0.025, 0.975], axis=0), 0.02, 0.1)


@pytest.mark.parametrize("kind", KINDS)
def test_a_blocks_estimate_and_error_are_those_of_the_mean_of_its_points(kind):
    size, value_of, _ = KINDS[kind]
    sill, nugget, latent = 0.8 * size**2, 0.1 * size**2, size * LATENT
    model = CovarianceModel("exponential", sill, 300.0, nugget)
    method = Collocation(model, kind=kind, adaptive=False, block_size=200)
    field = method.fit(Observations(Locations(*POINTS.T), value_of(latent)))
    result = field.predict(Locations([500], [500]))
    inner = np.mgrid[425:600:50, 425:600:50].reshape(2, -1).T
    among = exponential(POINTS, POINTS, sill) + nugget * np.eye(8)
    right = np.vstack([exponential(POINTS, inner, sill), np.ones(16)])
    weights = np.linalg.solve(np.block([[among, np.ones((8, 1))], [np.ones(8), 0]]), right)
    covariance = exponential(inner, inner, sill) - right.T @ weights
    signal = np.random.default_rng(1).multivariate_normal(np.zeros(16), covariance, 4000)
    noise = np.sqrt(nugget) * deviates(40)[:, None, None]
    estimate, means = (
        value_of(latent @ weights[:8] + np.sqrt(each) * (signal + noise)).mean(axis=(0, 2))
        for each in (1, WIDENING)
    )
    assert result.estimate[0] == pytest.approx(estimate.mean(), rel=0.02)
    assert result.sd[0] ** 2 == pytest.approx(np.mean((means - estimate.mean()) ** 2), rel=0.08)


def test_the_backgrounds_weights_are_found_by_generalised_least_squares_beside_the_trend():
    features = np.random.default_rng(2).uniform(0, 3, (8, 2))
    formulation = Formulation.of(
        Observations(Locations(*POINTS.T), LATENT), "constant", 0.0, "none"
    )
    shape = Covariance((Component((Factor("exponential", 300.0),), 0.8),), 0.2)
    time = CensoredValues(formulation, np.zeros(8), features, 2.0)
    normal, right = time.normal_equations(shape, Progress())

    design = np.column_stack([features, np.ones(8)])
    weighted = np.linalg.solve(exponential(POINTS, POINTS, 1.6) + 0.4 * np.eye(8), design).T
    covariance = np.linalg.inv(weighted @ design)
    np.testing.assert_allclose(np.linalg.inv(normal), covariance[:2, :2], 1e-6)
    np.testing.assert_allclose(
        np.linalg.solve(normal, right), covariance[:2] @ weighted @ LATENT, 1e-6
    )
