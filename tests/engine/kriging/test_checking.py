"""The station check, scores and cross-validation."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.spatial.distance import cdist
from scipy.stats import norm

from isofield.engine import (
    Collocation,
    CovarianceModel,
    CrossValidation,
    InverseDistance,
    Locations,
    Observations,
    Progress,
    Validation,
    check_stations,
)
from isofield.engine.fields.comparison import rank_methods
from support.fields import matern32, random_field


@pytest.fixture
def good():
    xy, signal = random_field(150, kernel=matern32)
    return xy, signal + np.random.default_rng(1).normal(0, 0.1, 150)


def flagged(xy, values, **more):
    check = check_stations(Observations(Locations(*xy.T), values, **more))
    return set(np.flatnonzero(check.flagged))


def test_a_huge_blunder_neither_hides_a_small_one_nor_condemns_neighbours(good):
    xy, values = good
    neighbour = np.argsort(cdist(xy[:1], xy)[0])[1]
    values[[0, neighbour]] += [1000, 1.2]
    assert flagged(xy, values) == {0, neighbour}


def test_blunders_that_agree_do_not_outvote_the_station_between_them(good):
    xy, values = good
    around = np.argsort(cdist(xy[:1], xy)[0])[1:4]
    values[around] += 2
    assert flagged(xy, values) == set(around)


def test_a_station_is_judged_by_its_own_stated_error(good):
    xy, values = good
    values[:2] += 2
    assert flagged(xy, values, sd=[2.0] + [0.05] * 149) == {1}


def test_one_wet_station_among_dry_ones_is_flagged(good):
    assert flagged(good[0], np.eye(150)[7] * 30) == {7}


def test_a_low_limit_flags_no_more_than_its_normal_share(good):
    check = check_stations(Observations(Locations(*good[0].T), good[1]), limit=2)
    assert 0 < check.flagged.mean() < 0.08


def test_crps_equals_its_integral():
    def integral(observed, mean, sd):
        below = quad(lambda t: norm.cdf(t, mean, sd) ** 2, -50, observed)[0]
        return below + quad(lambda t: norm.sf(t, mean, sd) ** 2, observed, 50)[0]

    cases = [(1.0, 0.0, 2.0), (-3.0, 1.0, 0.5)]
    scores = Validation(*np.array([*cases, (9.0, np.nan, np.nan)]).T)
    assert scores.crps == pytest.approx(np.mean([integral(*case) for case in cases]))
    assert (scores.rmse, scores.bias, scores.coverage) == pytest.approx((8.5**0.5, 1.5, 0.5))


def test_inverse_distance_equals_its_formula(good):
    xy, values = good
    field = InverseDistance().fit(Observations(Locations(*xy[1:].T), values[1:]))
    weights = cdist(xy[:1], xy[1:])[0] ** -2
    expected = [weights @ values[1:] / weights.sum(), values[1]]
    assert field.predict(Locations(*xy[:2].T)).estimate == pytest.approx(expected)
    whole = InverseDistance().fit(Observations(Locations(*xy.T), values))
    assert whole.cross_validate().estimate[0] == pytest.approx(expected[0])


def test_as_many_folds_as_stations_is_leave_one_out(good):
    stations = Observations(Locations(*good[0].T), good[1])[:30]
    method = Collocation(CovarianceModel("matern32", 1.0, 300.0, 0.01))
    folded, closed = (CrossValidation(name, 30).run(method, stations) for name in ("kfold", "loo"))
    np.testing.assert_allclose(
        [folded.estimate, folded.sd], [closed.estimate, closed.sd], atol=1e-7
    )


@pytest.mark.parametrize("block_size", [None, 330.0])
def test_blocked_validation_keeps_neighbours_out_of_reach(good, block_size):
    xy, stations = good[0], Observations(Locations(*good[0].T), good[1])

    def gap(plan):
        fold = plan.assign(stations)
        assert len(set(fold)) == 5
        return np.where(fold[:, None] == fold, np.inf, cdist(xy, xy)).min(axis=1).mean()

    assert gap(CrossValidation("blocked", 5, block_size)) > 2 * gap(CrossValidation("kfold", 5))


def test_a_method_that_refuses_the_data_ranks_last_with_its_reason(good):
    stations, warnings = Observations(Locations(*good[0].T), good[1] - good[1].mean()), []
    methods = {"log": Collocation(transform="log"), "idw": InverseDistance(), "auto": Collocation()}
    plan, progress = CrossValidation("loo"), Progress(warn=warnings.append)
    entries = rank_methods(methods, stations, plan, "crps", progress)
    assert [entry.name for entry in entries] == ["auto", "idw", "log"]
    assert "TRANSFORM=log is not defined" in entries[-1].refusal
    assert len(warnings) == 1
