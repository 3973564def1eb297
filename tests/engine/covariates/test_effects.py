"""What a method gains from any covariates, on simulated fields whose truth is known."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from isofield.engine import (
    Bicubic,
    Collocation,
    CovarianceModel,
    InputError,
    Locations,
    Observations,
    OptimalInterpolation,
    Progress,
    Roughness,
    Series,
    Simulation,
    Vera,
    WithCovariates,
    fill_covariate_gaps,
)

QUICK = Collocation(CovarianceModel("exponential"))
QUIET = Progress().quiet()
SEEN = slice(0, 160)
NEW = slice(160, None)
RANDOM = np.random.default_rng(5)
X, Y = RANDOM.uniform(0, 1000, (2, 760))
NORMAL = RANDOM.normal(size=(24, len(X)))
FIELD = np.sin(X / 200) + np.cos(Y / 260)
NOISE = 0.3 * RANDOM.normal(size=len(X))
NOISES = {f"noise {number}": each for number, each in enumerate(NORMAL[4:])}
# Skewed and collinear: each is a noisy view of one of two causes. One is constant, one a copy.
VIEWS = {f"view {n}": np.exp(NORMAL[n % 2] + 0.6 * NORMAL[4 + n]) for n in range(14)}
VIEWS.update(constant=np.ones(len(X)), copy=2 * VIEWS["view 0"])
OF_VIEWS = FIELD + np.tanh(2 * NORMAL[0]) + 0.5 * NORMAL[1] ** 2


def places(covariates, rows=NEW):
    return Locations(X, Y, covariates=covariates)[rows]


def fitted(covariates, truth, method=QUICK, said=None, noise=NOISE, **more):
    stations = Observations(places(covariates, SEEN), (truth + noise)[SEEN])
    progress = QUIET if said is None else Progress(inform=said.append, warn=said.append)
    return WithCovariates(method, **more).fit(stations, progress=progress)


def rmse(field, covariates, truth):
    return np.sqrt(np.mean((field.predict(places(covariates)).estimate - truth[NEW]) ** 2))


@cache
def of_views():
    return fitted(VIEWS, OF_VIEWS)


def test_many_covariates_beat_their_trend_and_the_errors_and_scores_hold():
    distinct = dict(list(VIEWS.items())[:14])
    linear = fitted(distinct, OF_VIEWS, covariate_effects="linear")
    assert rmse(of_views(), VIEWS, OF_VIEWS) < 0.8 * rmse(linear, distinct, OF_VIEWS)
    result = of_views().predict(places(VIEWS))
    misses = result.estimate - (OF_VIEWS + NOISE)[NEW]
    assert 0.92 < np.mean(np.abs(misses) < 1.96 * result.sd_obs) < 0.98
    assert 0.9 < np.mean(np.abs(misses + NOISE[NEW]) < 1.96 * result.sd) < 0.995
    assert of_views().cross_validate().rmse == pytest.approx(misses.std(), rel=0.15)


@pytest.mark.parametrize(
    "more", [{}, NOISES, {"constant": 0 * X, "sum": NORMAL[0] - NORMAL[1]}], ids=len
)
def test_a_few_linear_covariates_give_their_trend_whatever_comes_with_them(more):
    few = {"a": NORMAL[0], "b": NORMAL[1]}
    truth = FIELD + NORMAL[0] - 0.5 * NORMAL[1]
    plain = QUICK.fit(places(few, SEEN), (truth + NOISE)[SEEN]).predict(places(few))
    said = []
    result = fitted({**few, **more}, truth, said=said).predict(places({**few, **more}))
    np.testing.assert_allclose([result.estimate, result.sd], [plain.estimate, plain.sd], rtol=1e-9)
    assert len(said) == bool(more)


def test_noise_alone_is_dropped():
    plain = QUICK.fit(places({}, SEEN), (FIELD + NOISE)[SEEN]).predict(places({}))
    np.testing.assert_allclose(fitted(NOISES, FIELD).predict(places(NOISES)).sd, plain.sd)


def test_a_curve_is_found_and_reported_with_its_worth():
    covariates = {"bent": NORMAL[0], "straight": 10 * NORMAL[1], "idle": NORMAL[2]}
    curve = np.abs(NORMAL[0])
    field = fitted(covariates, FIELD + curve + 0.3 * NORMAL[1])
    worth = {each.name: each for each in field.effects.worth()}
    bent = worth["bent"]
    inner = np.abs(bent.values) < 1.5
    np.testing.assert_allclose(bent.response[inner], np.abs(bent.values[inner]) - 0.8, atol=0.2)
    assert bent.size == pytest.approx(curve.std(), rel=0.2)
    assert worth["straight"].size == pytest.approx(0.3, abs=0.12)
    assert worth["covariates"].gain > bent.gain > worth["straight"].gain > 0.1 > worth["idle"].gain


@pytest.mark.parametrize(
    "method",
    [
        Vera(spacing=150, roughness=Roughness(slope=0)),
        Bicubic(element_size=250, tension=0),
        OptimalInterpolation(QUICK),
    ],
    ids=lambda method: type(method).__name__,
)
def test_other_methods_gain_as_much(method):
    own = rmse(fitted(VIEWS, OF_VIEWS, method), VIEWS, OF_VIEWS)
    assert own < 1.1 * rmse(of_views(), VIEWS, OF_VIEWS)


def test_beyond_the_stations_covariates_the_map_stays_put_and_its_error_grows():
    def at(factor):
        moved = {name: factor * column[SEEN].max() for name, column in VIEWS.items()}
        return Locations([500], [500], covariates=moved)

    edge, near, far = (of_views().predict(at(factor)) for factor in (1, 2, 3))
    assert far.estimate == pytest.approx(edge.estimate)
    assert far.sd**2 - edge.sd**2 == pytest.approx(4 * (near.sd**2 - edge.sd**2))
    assert near.sd_obs > 1.5 * edge.sd_obs
    assert of_views().effects.applicability(at(2)) == 0
    assert of_views().effects.applicability(places(VIEWS)).mean() > 0.88


def test_applicability_minds_combinations_and_ignores_what_does_not_matter():
    covariates = {"a": NORMAL[0], "b": NORMAL[0] + 0.3 * NORMAL[1], "idle": NORMAL[2]}
    field = fitted(covariates, FIELD + 3 * covariates["a"] + 3 * covariates["b"])
    asked = {"a": [1, 1, 1, np.nan], "b": [1, -1, 1, 1], "idle": [0, 0, 5, 0]}
    inside = field.effects.applicability(Locations([0] * 4, 0, covariates=asked))
    np.testing.assert_array_equal(inside, [1, 0, 1, np.nan])


def test_gaps_cost_little_and_widen_the_errors():
    is_gap = np.random.default_rng(0).uniform(size=(len(VIEWS), len(X))) < 0.15
    holed = {name: np.where(gap, np.nan, VIEWS[name]) for name, gap in zip(VIEWS, is_gap)}
    stations = fill_covariate_gaps(places(holed, SEEN))
    field = WithCovariates(QUICK).fit(Observations(stations, (OF_VIEWS + NOISE)[SEEN]))
    assert rmse(field, holed, OF_VIEWS) < 1.15 * rmse(of_views(), VIEWS, OF_VIEWS)
    assert field.predict(places(holed)).sd.mean() > field.predict(places(VIEWS)).sd.mean()
    assert np.isnan(field.predict(places(dict.fromkeys(VIEWS, np.nan))).estimate).all()


def test_each_class_has_its_own_curve_and_noise():
    is_roadside = NORMAL[2] > 0.3
    covariates = {**VIEWS, "type": 1.0 + is_roadside}
    truth = FIELD + is_roadside * (3 + 2 * np.tanh(NORMAL[0]))
    noise = NOISE * np.where(is_roadside, 3, 1)
    field = fitted(covariates, truth, noise=noise, classes=["type"])
    result = field.predict(places(covariates))
    z = (result.estimate - (truth + noise)[NEW]) / result.sd_obs
    assert 0.7 < z[~is_roadside[NEW]].std() < 1.15
    assert 0.8 < z[is_roadside[NEW]].std() < 1.25
    assert (result.estimate - truth[NEW])[~is_roadside[NEW]].std() < 0.3
    unseen = places({**covariates, "type": 7})
    assert not field.effects.applicability(unseen).any()
    assert np.median(field.predict(unseen).sd) > 2 * np.median(result.sd)


def test_under_a_logarithm_effects_are_factors_and_realisations_have_their_errors():
    values = np.exp(OF_VIEWS + NOISE)
    method = WithCovariates(Collocation(QUICK.covariance, transform="log"))
    field = method.fit(Observations(places(VIEWS, SEEN), values[SEEN]), progress=QUIET)
    low, high = field.predict(places(VIEWS)).interval(of_measurement=True)
    assert 0.91 < np.mean((low < values[NEW]) & (values[NEW] < high)) < 0.98
    some = places(VIEWS, slice(160, 200))
    spread = Simulation(of_views(), 400).at(some).std(axis=0)
    np.testing.assert_allclose(spread, of_views().predict(some).sd, rtol=0.2)


def test_a_series_learns_one_effect_and_keeps_a_changing_covariate_in_the_trend():
    random = np.random.default_rng(0)
    row, day = np.indices((100, 4)).reshape(2, -1)
    model = random.normal(size=len(row))
    covariates = {"bent": NORMAL[0][row], "model": model}
    values = (1 + day) * np.abs(NORMAL[0][row]) + 2 * model + random.normal(0, 0.2, len(row))
    stations = Observations(Locations(X[row], Y[row], covariates=covariates), values)
    series = Series(stations, day.astype("datetime64[D]"))
    asked = Locations([500] * 3, 500, covariates={"bent": [-1.2, -0.3, -0.3], "model": [0, 0, 2]})
    for number, (_, field) in enumerate(WithCovariates(QUICK).fit_series(series, progress=QUIET)):
        expected = (1 + number) * np.array([1.2, 0.3, 0.3]) + [0, 0, 4]
        np.testing.assert_allclose(field.predict(asked).estimate, expected, atol=0.35)


@settings(max_examples=3)
@given(st.sampled_from([1e-4, 3e5]), st.sampled_from([-7.0, 1e3]), st.randoms())
def test_units_and_the_order_of_rows_and_columns_change_nothing(unit, factor, random):
    names = random.sample(list(VIEWS), len(VIEWS))
    moved = {name: factor * VIEWS[name] + 5 for name in names}
    rows = np.array(random.sample(range(160), 160))
    stations = Observations(places(moved, rows), unit * (OF_VIEWS + NOISE)[rows])
    result = WithCovariates(QUICK).fit(stations, progress=QUIET).predict(places(moved))
    usual = of_views().predict(places(VIEWS))
    np.testing.assert_allclose(result.estimate / unit, usual.estimate, atol=0.03)
    np.testing.assert_allclose(result.sd / unit, usual.sd, rtol=0.05)


@pytest.mark.parametrize("count", [4, 9, 15])
def test_few_stations_with_many_covariates_get_a_map(count):
    stations = Observations(places(VIEWS, slice(0, count)), OF_VIEWS[:count])
    field = WithCovariates(QUICK).fit(stations, progress=QUIET)
    assert rmse(field, VIEWS, OF_VIEWS) < 2 * OF_VIEWS.std()


def test_what_is_missing_is_named():
    with pytest.raises(InputError, match="view 3"):
        of_views().predict(places({n: c for n, c in VIEWS.items() if n != "view 3"}))
    with pytest.raises(InputError, match="soil"):
        fitted(VIEWS, OF_VIEWS, classes=["soil"])
    with pytest.raises(InputError, match="elevation"):
        fitted(VIEWS, OF_VIEWS, terrain="terrain.tif")
    assert len(of_views().predict(places(VIEWS, slice(0, 0))).estimate) == 0
