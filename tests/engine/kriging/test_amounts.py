"""Amounts and percentages, against sampling and against fields whose truth is known."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from scipy import stats

from isofield.engine import (
    Collocation,
    CovarianceModel,
    InputError,
    Locations,
    Observations,
    Progress,
    check_stations,
)
from isofield.engine.kriging import bounded
from isofield.engine.kriging.bounded.scale import LatentScale
from support.fields import exponential, matern32


def latent_field(count, seed):
    random = np.random.default_rng(seed)
    points = random.uniform(0, 1000, (count, 2))
    covariance = matern32(points, points, 1.0, 150.0) + 0.02 * np.eye(count)
    return Locations(*points.T), np.linalg.cholesky(covariance) @ random.normal(size=count)


def showers(count, seed):
    places, latent = latent_field(count, seed)
    return Observations(places, (4 * np.maximum(latent - np.median(latent), 0) ** 2).round(2))


@pytest.mark.parametrize(
    "scale", [LatentScale(2.0), LatentScale(1.5, factor=1.1), LatentScale(1.0, 100.0)]
)
def test_mean_and_error_are_those_of_draws(scale):
    size = 40.0 if scale.upper == 100 else 1.0
    mean = size * np.array([-0.5, 0.2, 2.3])
    variance, noise = size**2 * np.full(3, 0.5), size**2 * np.full(3, 0.14)
    deviates = stats.norm.ppf((np.arange(200_000) + 0.5) / 200_000)[:, None]
    draws = scale.value(mean + 0.8 * size * deviates)
    result = scale.prediction(mean, variance, noise, np.ones(3))
    np.testing.assert_allclose(result.estimate, draws.mean(axis=0), rtol=2e-3)
    np.testing.assert_allclose(result.sd_obs, draws.std(axis=0), rtol=5e-3)


def test_dry_gauges_count_as_rejection_sampling_has_it():
    points = np.array([[0, 0], [200, 0], [0, 250], [300, 300], [500, 100], [150, 120.0]])
    wet = np.array([1.2, 0.7])
    covariance = exponential(points, points) + 0.1 * np.eye(6)
    gain = np.linalg.solve(covariance[:2, :2], covariance[:2, 2:]).T
    left = covariance[2:, 2:] - gain @ covariance[:2, 2:]
    draws = np.random.default_rng(0).multivariate_normal(gain @ wet, left, 1_000_000)
    truth = draws[(draws[:, :3] < 0).all(axis=1), 3]
    model = CovarianceModel("exponential", sill=1.0, range=300.0, nugget=0.1)
    stations = Observations(Locations(*points[:5].T), [*wet**2, 0, 0, 0])
    field = Collocation(model, trend="none", kind="amount").fit(stations)
    result = field.predict(Locations(*points[5:].T))
    assert result.estimate[0] == pytest.approx(np.mean(truth.clip(0) ** 2), rel=0.03)


def test_showers_are_dry_where_dry_unbiased_and_covered():
    totals, covered, dry, chances = [], [], [], []
    for seed in range(4):
        rain = showers(500, seed)
        result = Collocation().fit(rain[:200]).predict(rain.locations[200:])
        truth = rain.values[200:]
        lower, upper = result.interval(of_measurement=True)
        assert (lower >= 0).all() and (lower <= result.estimate).all()
        totals.append((result.estimate.sum(), truth.sum()))
        covered += list(((lower <= truth) & (truth <= upper))[result.estimate > 0.5])
        dry += list(result.estimate[truth == 0] == 0)
        chances.append((result.probability_above(1.0).mean(), np.mean(truth > 1)))
    assert np.divide(*np.sum(totals, axis=0)) == pytest.approx(1, abs=0.06)
    assert 0.9 < np.mean(covered) < 0.995
    assert np.mean(dry) > 0.6
    assert np.subtract(*np.mean(chances, axis=0)) == pytest.approx(0, abs=0.02)


def test_many_gauges_are_solved_in_patches(monkeypatch):
    for module in (bounded.censoring, bounded.field, bounded.model):
        monkeypatch.setattr(module, "MOST_AT_ONCE", 300)
    x, y = np.random.default_rng(0).uniform(0, 450, (2, 700))
    values = np.maximum(np.sin(x / 90) + np.cos(y / 70), 0) ** 2
    rain = Observations(Locations(x, y), values.round(1))
    field = Collocation().fit(rain[:400])
    assert field._mixture.route.patches
    estimate = field.predict(rain.locations[400:]).estimate
    assert np.sqrt(np.mean((estimate - values[400:]) ** 2)) < 0.08 * values.std()


def test_a_percentage_keeps_to_its_bounds_and_beats_a_plain_field():
    places, latent = latent_field(400, 1)
    cover = Observations(places, np.clip(50 + 90 * (latent - np.median(latent)), 0, 100))
    result = Collocation(kind="percentage").fit(cover[:150]).predict(places[150:])
    plain = Collocation(kind="any").fit(cover[:150])
    ends = np.array([result.estimate, *result.interval(), *result.interval(of_measurement=True)])
    assert (ends.min(), ends.max()) == (0, 100)
    misses = [each.estimate - cover.values[150:] for each in (result, plain.predict(places[150:]))]
    assert np.mean(np.abs(misses[0])) < 0.95 * np.mean(np.abs(misses[1]))
    assert "out_of_range" in plain.warnings


def test_auto_leaves_a_users_choice_alone_and_says_when_it_chooses():
    rain = showers(60, 0)
    said = []
    assert (
        "amount"
        in dict(Collocation().fit(rain, progress=Progress(inform=said.append)).describe())["Kind"]
    )
    assert "taken as amounts" in said[0]
    for chosen in (Collocation(transform="sqrt"), Collocation(CovarianceModel("exponential"))):
        assert "Kind" not in dict(chosen.fit(rain).describe())


def test_traces_count_as_zero_and_other_negatives_are_refused():
    rain = showers(60, 0)
    coded = rain.copy()
    coded.values[np.flatnonzero(rain.values == 0)[:4]] = -0.1
    first, second = (Collocation().fit(each).cross_validate().estimate for each in (rain, coded))
    np.testing.assert_array_equal(first, second)
    coded.values[:3] = -7
    with pytest.raises(InputError, match="-7"):
        Collocation(kind="amount").fit(coded)


@settings(max_examples=12)
@given(st.integers(0, 99), st.integers(0, 30), st.sampled_from([1e-3, 25.4]))
def test_any_number_of_wet_gauges_in_any_unit(seed, wet, unit):
    places, latent = latent_field(30, seed)
    values = np.where(np.argsort(np.argsort(-latent)) < wet, np.exp(latent), 0.0)
    between = Locations(places.x + 20, places.y)
    plain, scaled = (
        Collocation(kind="amount").fit(Observations(places, values * each)).predict(between)
        for each in (1, unit)
    )
    assert (plain.estimate >= 0).all() and np.isfinite(plain.sd_obs).all()
    assert plain.estimate.max() <= 2 * values.max() + 1e-9
    np.testing.assert_allclose(
        scaled.estimate / unit, plain.estimate, atol=0.03 * values.max() + 1e-9
    )


def test_the_check_finds_a_false_zero_and_a_false_shower_but_keeps_the_peaks():
    rain = showers(400, 2)
    zero = int(np.argsort(rain.values)[-8])
    shower = int(latent_field(400, 2)[1].argmin())
    rain.values[[zero, shower]] = 0, 6
    assert set(np.flatnonzero(check_stations(rain).flagged)) == {zero, shower}


def test_a_dry_gauge_is_flagged_at_six_tenths_of_the_limit():
    rain = showers(80, 2)
    rain = rain[np.argsort(-rain.values)]
    rain.values += 2
    rain.values[0] = 0
    method = Collocation(CovarianceModel("exponential", 1.0, 300.0, 0.1), kind="amount")
    others = method.fit(rain[1:]).predict(rain.locations[:1])
    z = stats.norm.ppf(others.probability_above(0.0)[0])
    flagged = [check_stations(rain, method, limit=each * z / 0.6).flagged[0] for each in (0.9, 1.1)]
    assert flagged == [True, False]


def test_on_a_dry_day_rain_is_unlikely_even_far_from_the_gauges():
    places, _ = latent_field(30, 0)
    field = Collocation(kind="amount").fit(
        Observations(places, np.zeros(30)), progress=Progress().quiet()
    )
    assert field.predict(Locations([5000], [5000])).probability_above(0.0)[0] < 0.1


def test_an_amount_is_described_by_its_kind_and_not_by_a_transform():
    places, latent = latent_field(20, 0)[:2]
    method = Collocation(CovarianceModel("exponential", 1.0, 300.0, 0.1), kind="amount")
    field = method.fit(Observations(places, latent.clip(0) ** 2), progress=Progress().quiet())
    lines = dict(field.describe())
    assert "power 2" in lines["Kind"]
    assert "Trend" in lines and "Transform" not in lines
