"""What a Python user gives to a collocation: a mean, stations' errors, and bad settings."""

import copy
import pickle
from dataclasses import replace

import numpy as np
import pytest

from isofield.engine import (
    Collocation,
    CovarianceModel,
    InputError,
    Locations,
    Observations,
    Progress,
)
from support.fields import exponential, random_field

MODEL = CovarianceModel("exponential", sill=1.0, range=300.0, nugget=0.1)
TARGETS = np.array([[100.0, 200.0], [512.0, 640.0], [9000.0, -50.0]])
XY, VALUES = random_field(25)


def pickled(thing):
    return pickle.loads(pickle.dumps(thing))  # noqa: S301


def predicted(method, values=VALUES, sd=None):
    """The prediction at the targets, and the fit's warnings."""
    warnings = []
    stations = Observations(Locations(*XY.T), values, sd=sd)
    field = method.fit(stations, progress=Progress(warn=warnings.append))
    return field.predict(Locations(*TARGETS.T)), warnings


def simple_kriging(values, mean, known_variance=0.0):
    """The estimate and its variance under `MODEL`."""
    matrix = exponential(XY, XY) + np.eye(len(XY)) * (0.1 + known_variance)
    cross = exponential(XY, TARGETS)
    weights = np.linalg.solve(matrix, cross)
    return mean + (values - mean) @ weights, 1 - (weights * cross).sum(axis=0)


@pytest.mark.parametrize("mean", [500, 0])
@pytest.mark.parametrize(
    "make",
    [
        lambda mean: Collocation(MODEL, mean=mean),
        lambda mean: Collocation(MODEL, "none", mean),
        lambda mean: replace(Collocation(MODEL), mean=mean),
        lambda mean: replace(Collocation(mean=mean), covariance=MODEL),
        lambda mean: replace(Collocation(MODEL, mean=7), mean=mean),
        lambda mean: replace(pickled(Collocation(MODEL)), mean=mean),
        lambda mean: replace(copy.deepcopy(Collocation(MODEL)), mean=mean),
    ],
)
def test_a_given_mean_makes_it_simple_kriging(make, mean):
    result, warnings = predicted(make(mean))
    expected = simple_kriging(VALUES, mean)
    np.testing.assert_allclose([result.estimate, result.sd**2], expected, atol=1e-6)
    assert make(mean).trend == "none"
    assert not warnings


def test_the_default_trend_is_a_constant_also_in_a_changed_copy():
    assert Collocation().trend == "constant"
    assert Collocation().mean == 0
    assert replace(Collocation(), neighbours=8) == Collocation(trend="constant", neighbours=8)


@pytest.mark.parametrize("trend", ["constant", "linear"])
def test_a_mean_beside_another_trend_warns_and_changes_nothing(trend):
    result, (warning,) = predicted(Collocation(MODEL, trend, 500))
    without, warnings = predicted(Collocation(MODEL, trend, 0.0, "none"))
    assert f"`mean` is not used, because `trend`={trend}" in warning
    assert not warnings
    np.testing.assert_array_equal(result.estimate, without.estimate)


def test_a_mean_beside_an_automatic_transform_warns_and_stays_unused():
    method = Collocation(CovarianceModel("exponential"), mean=500, transform="auto")
    result, (warning,) = predicted(method)
    assert "`mean` is not used" in warning
    assert abs(result.estimate[-1]) < 5
    assert replace(method, transform="log").trend == "constant"


@pytest.mark.parametrize(
    ("transform", "forward", "derivative"),
    [("log", np.log, lambda v: 1 / v), ("sqrt", np.sqrt, lambda v: 0.5 / np.sqrt(v))],
)
def test_the_stations_errors_are_transformed_with_their_values(transform, forward, derivative):
    """Errors of a few per cent follow the transform's derivative."""
    values = 100 * np.exp(VALUES / 2)
    sd = values * np.linspace(0.01, 0.05, len(values))
    mean = forward(100)
    known_variance = (sd * derivative(values)) ** 2
    result, _ = predicted(Collocation(MODEL, mean=mean, transform=transform), values, sd)
    expected, _ = simple_kriging(forward(values), mean, known_variance)
    without_errors, _ = simple_kriging(forward(values), mean)
    effect = np.abs(expected - without_errors).max()
    np.testing.assert_allclose(result.trend + result.signal, expected, rtol=0, atol=effect / 100)


def test_later_changes_to_inputs_and_results_leave_the_field_as_it_is():
    stations = Observations(Locations(*XY.T), VALUES)
    field = Collocation(MODEL).fit(stations)
    before = field.cross_validate().rmse
    stations.values += 273.15
    stations.locations.x += 1000
    field.cross_validate().observed[:] = 0
    assert field.cross_validate().rmse == before
    np.testing.assert_array_equal(field._station_locations.x, XY[:, 0])


def test_a_pickled_field_predicts_the_same():
    field = Collocation().fit(Observations(Locations(*XY.T), VALUES))
    targets = Locations(*TARGETS.T)
    np.testing.assert_array_equal(pickled(field).predict(targets).sd, field.predict(targets).sd)


@pytest.mark.parametrize(
    ("settings", "argument", "value"),
    [
        (Collocation, "covariance", "spherical"),
        (Collocation, "mean", np.nan),
        (Collocation, "mean", "500"),
        (Collocation, "transform", "logit"),
        (Collocation, "neighbours", 2.5),
        (Collocation, "block_size", np.nan),
        (Collocation, "lower_bound", "0"),
        (Collocation, "upper_bound", np.nan),
        (Collocation, "exact", "false"),
        (CovarianceModel, "name", 3),
        (CovarianceModel, "sill", np.nan),
        (CovarianceModel, "sill", -1),
        (CovarianceModel, "range", "900"),
        (CovarianceModel, "nugget", np.inf),
        (CovarianceModel, "ratio", 2),
        (CovarianceModel, "height_scale", -1),
        (CovarianceModel, "estimate_anisotropy", "no"),
    ],
)
def test_a_bad_setting_is_refused_by_its_name(settings, argument, value):
    with pytest.raises(InputError, match=f"`{argument}`") as refusal:
        settings(**{argument: value})
    assert refusal.value.argument == argument
