from dataclasses import dataclass

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.spatial.distance import cdist
from scipy.stats import norm

from isofield.engine import (
    Collocation,
    CovarianceModel,
    CrossValidation,
    InputError,
    InverseDistance,
    Locations,
    Observations,
    Series,
    Validation,
)
from support.fields import matern32, random_field


@pytest.fixture
def good():
    xy, signal = random_field(150, kernel=matern32)
    return xy, signal + np.random.default_rng(1).normal(0, 0.1, 150)


def test_crps_equals_its_integral():
    def integral(observed, mean, sd):
        below = quad(lambda t: norm.cdf(t, mean, sd) ** 2, -50, observed)[0]
        return below + quad(lambda t: norm.sf(t, mean, sd) ** 2, observed, 50)[0]

    cases = [(1.0, 0.0, 2.0), (-3.0, 1.0, 0.5)]
    scores = Validation(*np.array([*cases, (9.0, np.nan, np.nan)]).T)
    assert scores.crps == pytest.approx(np.mean([integral(*case) for case in cases]))
    assert (scores.rmse, scores.bias, scores.coverage) == pytest.approx((8.5**0.5, 1.5, 0.5))


def test_as_many_folds_as_stations_is_leave_one_out(good):
    stations = Observations(Locations(*good[0].T), good[1])[:30]
    method = Collocation(CovarianceModel("matern32", 1.0, 300.0, 0.01))
    folded, closed = (CrossValidation(name, 30).run(method, stations) for name in ("kfold", "loo"))
    np.testing.assert_allclose(
        [folded.estimate, folded.sd], [closed.estimate, closed.sd], atol=1e-7
    )


@pytest.mark.parametrize("block_size", [None, 330.0])
def test_blocked_validation_keeps_neighbours_out_of_reach(good, block_size):
    xy, values = good
    stations = Observations(Locations(*xy.T), values)

    def gap(plan):
        fold = plan.assign(stations)
        assert len(set(fold)) == 5
        return np.where(fold[:, None] == fold, np.inf, cdist(xy, xy)).min(axis=1).mean()

    assert gap(CrossValidation("blocked", 5, block_size)) > 2 * gap(CrossValidation("kfold", 5))


@pytest.fixture
def series(good):
    """Twenty benchmarks in 2020 and 2021, whose rates are the good values. A last has one epoch."""
    xy, rates = good
    station = np.append(np.repeat(np.arange(20), 2), 20)
    elapsed = np.arange(41) % 2
    heights = Observations(Locations(*xy[station].T), rates[station] * elapsed)
    return Series(heights, 2020 + elapsed, ids=station)


@dataclass
class InterpolatedRates:
    """A method for that series, which notes the benchmarks that each fit is given."""

    given: list

    def fit(self, series, *, progress):
        self.given.append(series.ids)
        return InverseDistance().fit(self._station_targets(series)[0])

    def _station_targets(self, series):
        later = series.times > series.times.min()
        return series.observations[later], np.where(series.ids < 20, series.ids, -1).astype(int)


def test_a_benchmark_is_held_out_with_all_its_epochs(good, series):
    xy, rates = good
    method = InterpolatedRates([])
    scores = CrossValidation("kfold", 20).run(method, series)
    weights = (cdist(xy[:20], xy[:20]) + np.diag([np.inf] * 20)) ** -2
    np.testing.assert_allclose(scores.observed, rates[:20])
    np.testing.assert_allclose(scores.estimate, weights @ rates[:20] / weights.sum(axis=1))
    assert [len(ids) for ids in method.given] == [39] * 20
    assert all(20 in ids for ids in method.given)


def test_data_of_the_wrong_kind_are_refused(series):
    with pytest.raises(InputError, match="`observations` must be a Series"):
        CrossValidation().run(InterpolatedRates([]), series.observations)
    with pytest.raises(InputError, match="`observations` must be Observations"):
        CrossValidation().run(InverseDistance(), series)
    with pytest.raises(InputError, match="`method` must be"):
        CrossValidation().run(InverseDistance, series.observations)


@pytest.mark.parametrize(
    "settings", [{"scheme": "half"}, {"folds": 1}, {"block_size": np.nan}, {"seed": -1}]
)
def test_bad_settings_are_refused_by_name(settings):
    with pytest.raises(InputError) as refusal:
        CrossValidation(**settings)
    assert [refusal.value.argument] == list(settings)
