import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.engine import (
    Collocation,
    CovarianceModel,
    InputError,
    Locations,
    Observations,
    OptimalInterpolation,
)
from isofield.engine.kriging.solvers import network as whole_network
from support.weather import as_series, draws, exponential

GIVEN = CovarianceModel("exponential", 4.0, 200.0, 0.5)
FREE = Collocation(CovarianceModel("exponential"))


@given(st.integers(0, 999), st.integers(1, 40), st.sampled_from(["none", "log"]))
def test_the_analysis_is_the_textbook_one(seed, count, transform):
    random = np.random.default_rng(seed)
    points, cells = random.uniform(0, 1000, (count, 2)), random.uniform(0, 1000, (9, 2))
    observed, at_stations, at_cells = (random.uniform(5, 9, size) for size in (count, count, 9))
    settings = OptimalInterpolation(Collocation(GIVEN, "none", transform=transform))
    field = settings.fit(Observations(Locations(*points.T, background=at_stations), observed))
    result = field.predict(Locations(*cells.T, background=at_cells))
    forward = np.log if transform == "log" else np.asarray
    gain = exponential(cells, points) @ np.linalg.inv(
        exponential(points, points) + 0.5 * np.eye(count)
    )
    mean = forward(at_cells) + gain @ (forward(observed) - forward(at_stations))
    variance = 4 - np.diag(gain @ exponential(points, cells))
    if transform == "log":
        mean = np.exp(mean + (variance + 0.5) / 2)
        variance = mean**2 * np.expm1(variance)
    np.testing.assert_allclose([result.estimate, result.sd**2], [mean, variance], 1e-7)
    np.testing.assert_allclose(result.increment, mean - at_cells, atol=1e-6)


def network(count, steps, seed, noise=0.7, bias=3.0, side=1500):
    random = np.random.default_rng(seed)
    points = random.uniform(0, side, (count, 2))
    truth = 20 + bias + draws(exponential(points, points), steps, random)
    return points, truth, truth + noise * random.normal(size=truth.shape)


def test_one_time_recovers_bias_and_errors_and_far_away_is_the_corrected_background():
    found = []
    for seed in range(6):
        points, _, observed = network(300, 1, seed)
        field = OptimalInterpolation(FREE).fit(
            as_series(points, observed, background=20.0).observations
        )
        found.append([field.bias, field.background_sd, field.observation_sd])
        far = field.predict(Locations([1e6], [0], background=31.0))
        assert far.estimate[0] == pytest.approx(31 + field.bias)
        assert field.background_sd < far.sd[0] < 1.15 * field.background_sd
    np.testing.assert_allclose(np.mean(found, axis=0), [3, 2, 0.7], rtol=0.15)


def test_pooling_recovers_each_regimes_error_from_few_stations_with_gaps():
    regime = np.array(["rural", "urban"] * 25)
    points, truth, observed = network(50, 80, 1, np.where(regime == "rural", 0.5, 1.5), side=700)
    seen = np.where(np.random.default_rng(0).uniform(size=truth.shape) < 0.9, observed, np.nan)
    seen[:, 40:] = seen[7, 2:] = np.nan
    series = as_series(points, seen, background=20.0, regime=regime)
    fields = [field for _, field in OptimalInterpolation(FREE).fit_series(series)]
    for name, sd in (("rural", 0.5), ("urban", 1.5)):
        found = [
            float(dict(each.describe())[f"Error of an observation, '{name}'"])
            for each in fields[8:]
        ]
        assert np.mean(found) == pytest.approx(sd, abs=0.25)
    assert np.mean([field.bias for field in fields]) == pytest.approx(3, abs=0.25)
    results = [field.predict(Locations(*points[40:].T, background=20.0)) for field in fields]
    z = [(result.estimate - row[40:]) / result.sd for result, row in zip(results, truth)]
    assert 0.92 < np.mean(np.abs(z) < 1.96) < 0.985


def test_the_bias_comes_from_the_chosen_regime_alone():
    points, _, observed = network(60, 1, 2)
    regime = np.array(["rural", "urban"] * 30)
    observed = observed + 10 * (regime == "urban")
    stations = as_series(points, observed, background=20.0, regime=regime).observations
    field = OptimalInterpolation(Collocation(GIVEN), ("rural",)).fit(stations)
    far = field.predict(Locations([1e6], [0], background=0.0))
    assert far.estimate[0] == pytest.approx(observed[0, ::2].mean() - 20)
    with pytest.raises(InputError, match="background"):
        field.predict(Locations([0], [0]))


def test_without_a_background_the_mean_field_serves_and_validation_holds():
    points, _, observed = network(40, 50, 3)
    steady = 6 * np.sin(points[:, 0] / 300)
    series = as_series(points, observed + steady)
    fields = [field for _, field in OptimalInterpolation(FREE).fit_series(series)]
    background = fields[0].predict(Locations(*points.T)).background
    assert np.abs(background - 23 - steady).max() < 1
    assert 0.92 < np.mean([field.cross_validate().coverage for field in fields]) < 0.99


def test_cell_means_are_the_means_of_their_points():
    points, _, observed = network(30, 1, 4)
    stations = as_series(points, observed, background=20.0).observations
    small = CovarianceModel("exponential", 0.2, 200.0, 0.01)
    offsets = np.meshgrid(*[np.arange(-1.5, 2) * 25] * 2)
    for transform, tolerance in (("none", 1e-9), ("log", 0.01)):
        plain, block = (
            OptimalInterpolation(Collocation(small, transform=transform, block_size=size)).fit(
                stations
            )
            for size in (None, 100)
        )
        within = plain.predict(Locations(700 + offsets[0], 700 + offsets[1], background=20.0))
        cell = block.predict(Locations([700], [700], background=20.0))
        assert cell.estimate[0] == pytest.approx(within.estimate.mean(), tolerance)
        assert cell.sd[0] < within.sd.mean()


@pytest.mark.parametrize("exact", [False, True])
def test_a_series_takes_the_far_field_where_its_weights_cannot_be_kept(exact, monkeypatch):
    monkeypatch.setattr(whole_network, "_MOST_CACHED_WEIGHTS", 100_000)
    points, _, observed = network(120, 3, 0)
    observed[0, :9] = np.nan
    series = as_series(points, observed, background=23.0)
    prepared = OptimalInterpolation(Collocation(GIVEN, "none", exact=exact)).prepare(series)
    cells = np.mgrid[500:900:4, 500:900:4].reshape(2, -1).T
    result = prepared.analyse(prepared.times[0]).predict(Locations(*cells.T, background=23.0))
    cross = exponential(cells, points[9:])
    gain = cross @ np.linalg.inv(exponential(points[9:], points[9:]) + 0.5 * np.eye(111))
    expected = [23 + gain @ (observed[0, 9:] - 23), np.sqrt(4 - (gain * cross).sum(axis=1))]
    miss = np.abs(np.array([result.estimate, result.sd]) - expected).max()
    assert miss < 1e-9 if exact else 1e-9 < miss < 0.003
