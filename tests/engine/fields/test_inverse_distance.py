import pickle

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from isofield.engine import (
    InputError,
    InverseDistance,
    Locations,
    Observations,
)
from support.fields import matern32, random_field


@pytest.fixture
def good():
    xy, signal = random_field(150, kernel=matern32)
    return xy, signal + np.random.default_rng(1).normal(0, 0.1, 150)


def test_inverse_distance_equals_its_formula(good):
    xy, values = good
    field = InverseDistance().fit(Observations(Locations(*xy[1:].T), values[1:]))
    weights = cdist(xy[:1], xy[1:])[0] ** -2
    expected = [weights @ values[1:] / weights.sum(), values[1]]
    assert field.predict(Locations(*xy[:2].T)).estimate == pytest.approx(expected)
    whole = InverseDistance().fit(Observations(Locations(*xy.T), values))
    assert whole.cross_validate().estimate[0] == pytest.approx(expected[0])


@pytest.mark.parametrize("power", [-2, np.nan, np.inf, "2", None])
def test_a_bad_power_is_refused_by_name(power):
    with pytest.raises(InputError, match="`power`") as refusal:
        InverseDistance(power)
    assert refusal.value.argument == "power"


def test_a_power_of_zero_gives_the_mean():
    field = InverseDistance(0).fit(Observations(Locations([0, 1, 9], 0), [1, 2, 6]))
    assert field.predict(Locations([0, 50], 0)).estimate == pytest.approx([3, 3])


def test_the_field_shares_no_array_with_its_caller_and_can_be_pickled():
    stations = Observations(Locations([0, 300], 0), [10.0, 20.0])
    field = InverseDistance().fit(stations)
    stations.values += 273.15
    field.cross_validate().observed[:] = 0
    field.cross_validate().estimate[:] = 0
    scores = pickle.loads(pickle.dumps(field)).cross_validate()  # noqa: S301
    assert scores.observed.tolist() == [10, 20]
    assert scores.estimate.tolist() == [20, 10]
