"""Streets that measure more than their surroundings, against the simulation that made them."""

import numpy as np
import pytest
from scipy.stats import norm

from isofield.engine import (
    Collocation,
    CovarianceModel,
    EnsembleAnalysis,
    KalmanFilter,
    Locations,
    Observations,
    OptimalInterpolation,
    Persistence,
    Progress,
    learn_climatology,
)
from support.fields import kriging
from support.weather import as_series, draws, exponential

QUIET = Progress().quiet()
RANDOM = np.random.default_rng(0)
POINTS = RANDOM.uniform(0, 1000, (150, 2))
REGIME = np.resize(["park", "park", "street"], 150)
IS_STREET = REGIME == "street"
USED, HELD_OUT = slice(0, 36), slice(36, None)
# How much a street adds at each time.
EXCESS = 16 + 6 * np.cos(np.arange(45) * 2.1)
TABLE = 30 + draws(exponential(POINTS, POINTS, 9.0, 400), 45, RANDOM) + np.outer(EXCESS, IS_STREET)
TABLE += RANDOM.normal(size=TABLE.shape) * np.where(IS_STREET, 3, 1)
PLAIN = Collocation(CovarianceModel("exponential"))
GIVEN = CovarianceModel("exponential", 9, 400, 1)


def places(rows, background=30.0, regime=REGIME, **more):
    return Locations(*POINTS[rows].T, background=background, regime=regime[rows], **more)


def series(table=TABLE[:8], background=30.0):
    return as_series(POINTS[USED], table[:, USED], background=background, regime=REGIME[USED])


def assert_each_regime_holds(fields, targets):
    results = [field.predict(targets) for _, field in fields]
    truth = TABLE[: len(results), HELD_OUT]
    miss = np.array([each.estimate for each in results]) - truth
    lower, upper = np.stack([each.interval(of_measurement=True) for each in results], axis=1)
    for rows in (IS_STREET[HELD_OUT], ~IS_STREET[HELD_OUT]):
        assert abs(miss[:, rows].mean()) < 1
        assert 0.9 <= np.mean(((lower < truth) & (truth < upper))[:, rows]) <= 0.99
    return miss


@pytest.mark.parametrize(
    ("method", "background"),
    [
        (OptimalInterpolation(PLAIN), None),
        (OptimalInterpolation(PLAIN, ("park",)), 30.0),
        (OptimalInterpolation(Collocation(PLAIN.covariance, transform="log")), 30.0),
        (OptimalInterpolation(Collocation(PLAIN.covariance, trend="none")), 30.0),
    ],
)
def test_each_time_gives_streets_its_own_excess(method, background):
    fields = method.fit_series(series(background=background), progress=QUIET)
    miss = assert_each_regime_holds(fields, places(HELD_OUT, background))
    # One offset for all times would miss by 4.2.
    assert miss[:, IS_STREET[HELD_OUT]].mean(axis=1).std() < 2


def test_the_filter_gives_streets_their_excess_and_their_noise():
    dynamics = Persistence(OptimalInterpolation(PLAIN), decay_time=1)
    fields = KalmanFilter().fit_series(series(), dynamics, progress=QUIET)
    assert_each_regime_holds(fields, places(HELD_OUT))


def test_an_ensemble_gives_streets_their_excess():
    def runs(rows):
        return {f"run {n}": 30 + np.sin(POINTS[rows, 0] * n / 300) for n in (1, 2, 3)}

    stations = Observations(places(USED, None, covariates=runs(USED)), TABLE[0, USED])
    field = EnsembleAnalysis(list(runs(USED))).fit(stations, progress=QUIET)
    miss = field.predict(places(HELD_OUT, None, covariates=runs(HELD_OUT))).estimate
    miss -= TABLE[0, HELD_OUT]
    assert abs(miss[IS_STREET[HELD_OUT]].mean()) < 2
    assert abs(miss[~IS_STREET[HELD_OUT]].mean()) < 2


def test_a_climatology_that_was_learnt_without_regimes_takes_those_of_the_run():
    record = as_series(POINTS[:9], TABLE[:, :9], background=30.0)
    climatology = learn_climatology(record, model="a", transform="none", progress=QUIET)
    stations = Observations(places(slice(0, 9)), TABLE[0, :9])
    field = OptimalInterpolation(climatology=climatology).fit(stations, progress=QUIET)
    park, street = field.predict(Locations([5, 5], 5, background=30, regime=REGIME[1:3])).estimate
    assert street - park == pytest.approx(EXCESS.mean(), abs=2)


def test_one_time_agrees_with_kriging_that_has_the_regime_in_its_trend():
    stations = Observations(places(USED), TABLE[0, USED])
    method = OptimalInterpolation(Collocation(GIVEN), background_weight=1)
    result = method.fit(stations, progress=QUIET).predict(places(HELD_OUT))
    among = exponential(POINTS[USED], POINTS[USED], 9, 400) + np.eye(36)
    cross = exponential(POINTS[HELD_OUT], POINTS[USED], 9, 400)
    design = np.column_stack([np.ones(150), IS_STREET])
    mean, variance = kriging(among, cross, 9.0, design[USED], design[HELD_OUT], TABLE[0, USED])[:2]
    np.testing.assert_allclose(result.estimate, mean, atol=0.6)
    np.testing.assert_allclose(result.sd, np.sqrt(variance), rtol=0.15)


def test_a_place_of_no_known_regime_is_the_stations_mixture():
    said = []
    stations = Observations(places(USED), TABLE[0, USED])
    field = OptimalInterpolation(Collocation(GIVEN)).fit(
        stations, progress=Progress(inform=said.append)
    )
    assert "Each regime gets an offset" in "".join(said)
    result = field.predict(
        Locations([5] * 4, 5, background=30, regime=["park", "street", "", "port"])
    )
    park, street = result.estimate[:2]
    np.testing.assert_allclose(result.estimate[2:], (2 * park + street) / 3)
    spread = 2 / 9 * (street - park) ** 2
    np.testing.assert_allclose(result.sd[2:] ** 2, result.sd[0] ** 2 + spread, rtol=0.01)
    np.testing.assert_allclose(
        result.probability_above(40), norm.sf(40, result.estimate, result.sd)
    )


def test_regimes_that_lie_in_patches_still_show_where_they_are_not_known():
    is_town = POINTS[:, 0] > 600
    values = TABLE[0] - EXCESS[0] * IS_STREET + 20 * is_town
    stations = places(USED, regime=np.where(is_town, "town", "country"))
    method = OptimalInterpolation(Collocation(GIVEN))
    field = method.fit(Observations(stations, values[USED]), progress=QUIET)
    miss = field.predict(Locations(*POINTS[HELD_OUT].T, background=30)).estimate - values[HELD_OUT]
    # The mixture of all stations would miss by 10.
    assert miss.std() < 6


@pytest.mark.parametrize("kind", ["any", "amount"])
def test_a_time_without_its_streets_still_covers_them(kind):
    table = TABLE[:4].copy()
    table[1, IS_STREET] = np.nan
    given = series(table)
    prepared = OptimalInterpolation(PLAIN, kind=kind).prepare(given, progress=QUIET)
    streets = np.flatnonzero(IS_STREET)
    full, lacking = (prepared.analyse(time, progress=QUIET) for time in prepared.times[:2])
    assert abs(np.mean(full.predict(places(streets)).estimate - TABLE[0, streets])) < 2
    lower, upper = lacking.predict(places(streets)).interval(of_measurement=True)
    assert np.mean((lower < TABLE[1, streets]) & (TABLE[1, streets] < upper)) > 0.85


def test_too_few_stations_for_offsets_are_warned_of():
    stations = Observations(places(slice(0, 4)), TABLE[0, :4])
    field = OptimalInterpolation(Collocation(GIVEN)).fit(stations, progress=QUIET)
    assert "4 stations are too few" in field.warnings["regimes"]
