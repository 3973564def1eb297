"""Plans, against solving the kriging system anew for every network that is tried."""

import numpy as np
import pytest

from isofield.engine import (
    Collocation,
    CovarianceModel,
    InputError,
    Locations,
    Observations,
    plan_stations,
)
from isofield.engine.kriging.planning import _sample
from support.fields import exponential, kriging

RANDOM = np.random.default_rng(0)
STATIONS, CANDIDATES, PLACES = (RANDOM.uniform(0, 1000, (count, 2)) for count in (14, 20, 60))
VALUES, STATED, WEIGHTS = (RANDOM.uniform(0.1, 1.5, count) for count in (14, 14, 60))
NOISE = 0.5 + STATED**2
MODEL = CovarianceModel("exponential", 4.0, 300.0, 0.5)
TERMS = {"none": 0, "constant": 1, "linear": 3}


def fitted(trend="constant"):
    return Collocation(MODEL, trend).fit(Observations(Locations(*STATIONS.T), VALUES, sd=STATED))


def mean_sd(points, noise, trend, weights, places=PLACES):
    designs = [np.insert(each, 0, 1, axis=1)[:, : TERMS[trend]] for each in (points, places)]
    among = exponential(points, points, 4.0) + np.diag(noise)
    variance = kriging(among, exponential(places, points, 4.0), 4.0, *designs, 0 * noise)[1]
    return np.average(np.sqrt(variance), weights=weights)


def with_added(chosen, *more):
    """A new station has the median of the present ones' noise."""
    noise = np.append(NOISE, np.full(len(chosen), np.median(NOISE)))
    return mean_sd(np.vstack([STATIONS, CANDIDATES[chosen]]), noise, *more)


def without(chosen, *more):
    return mean_sd(np.delete(STATIONS, chosen, axis=0), np.delete(NOISE, chosen), *more)


def one_by_one(score, count, *more):
    chosen, scores = [], []
    for _ in range(5):
        left = set(range(count)) - set(chosen)
        least, best = min((score([*chosen, each], *more), each) for each in left)
        chosen.append(best)
        scores.append(least)
    return chosen, scores


@pytest.mark.parametrize("weights", [None, WEIGHTS**4], ids=["even", "weighted"])
@pytest.mark.parametrize("trend", TERMS)
def test_each_choice_is_the_best_of_all_that_are_left(trend, weights):
    places, candidates = Locations(*PLACES.T), Locations(*CANDIDATES.T)
    plan = plan_stations(fitted(trend), places, remove=5, candidates=candidates, weights=weights)
    assert plan.mean_sd == pytest.approx(mean_sd(STATIONS, NOISE, trend, weights))
    added, added_sd = one_by_one(with_added, 20, trend, weights)
    removed, removed_sd = one_by_one(without, 14, trend, weights)
    assert (plan.added.tolist(), plan.removed.tolist()) == (added, removed)
    np.testing.assert_allclose([plan.added_sd, plan.removed_sd], [added_sd, removed_sd], 1e-6)


def test_choices_from_a_sample_of_many_places_are_as_good_and_are_scored_on_all():
    places = np.mgrid[0:1000:55j, 0:1000:55j].reshape(2, -1).T
    weights = np.exp(-places[:, 0] / 300)
    more = ("constant", weights, places)
    plan = plan_stations(
        fitted(), Locations(*places.T), candidates=Locations(*CANDIDATES.T), weights=weights
    )
    assert plan.added_sd[-1] == pytest.approx(with_added(plan.added, *more))
    np.testing.assert_allclose(plan.added_sd, one_by_one(with_added, 20, *more)[1], rtol=2e-3)


@pytest.mark.parametrize(
    ("name", "value"), [("add", 61), ("remove", 11), ("weights", -WEIGHTS), ("weights", [1, 2])]
)
def test_what_cannot_be_planned_is_refused_by_name(name, value):
    with pytest.raises(InputError, match=f"`{name}`"):
        plan_stations(fitted(), Locations(*PLACES.T), **{name: value})


def test_a_sample_of_many_places_follows_their_weights():
    weights = np.repeat([0.0, 1, 3], 500)
    counts = np.bincount(_sample(weights, 100) // 500)
    assert counts.tolist() == [0, 25, 75]
