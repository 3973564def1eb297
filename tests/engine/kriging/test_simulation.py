import numpy as np
import pytest
from scipy.spatial.distance import cdist

from isofield.engine import (
    Collocation,
    CovarianceModel,
    Locations,
    Observations,
    Progress,
    Simulation,
)

QUIET = Progress().quiet()
RANDOM = np.random.default_rng(0)
POINTS = RANDOM.uniform(0, 1000, (140, 2))
HEIGHT = RANDOM.uniform(0, 500, 140)
PLACES = Locations(*POINTS.T, elevation=HEIGHT)
PATTERN = np.linalg.cholesky(np.exp(-cdist(POINTS, POINTS) / 300)) @ RANDOM.normal(size=140)
PATTERN += np.sin(HEIGHT / 100) + RANDOM.normal(0, 0.2, 140)


@pytest.mark.parametrize(
    ("method", "values"),
    [
        (Collocation(), PATTERN),
        (Collocation(transform="log"), np.exp(PATTERN / 2)),
        (Collocation(transform="sqrt"), (PATTERN + 5) ** 2),
        (Collocation(kind="amount"), np.maximum(PATTERN - np.median(PATTERN) + 0.5, 0) ** 2),
        (Collocation(CovarianceModel("spherical", 1, 400, 0.1), mean=1.0), PATTERN),
    ],
)
def test_mean_and_spread_tend_to_the_estimate_and_its_error(method, values):
    field = method.fit(Observations(PLACES[:100], values[:100]), progress=QUIET)
    expected = field.predict(PLACES[90:])
    found = Simulation(field, 2000).at(PLACES[90:])
    usual = expected.sd > 0.2 * np.median(expected.sd)
    assert np.abs((found.mean(axis=0) - expected.estimate) / expected.sd)[usual].max() < 0.15
    ratio = (found.std(axis=0) / expected.sd)[usual]
    assert ratio.mean() == pytest.approx(1, abs=0.03)
    assert np.quantile(np.abs(ratio - 1), 0.75) < 0.1


@pytest.mark.parametrize(
    "model",
    [
        CovarianceModel("exponential", 2, 100, 0.1, angle=30, ratio=0.4),
        CovarianceModel("matern52", 2, 60, 0.1),
        CovarianceModel("wendland", 2, 300, 0.1),
    ],
)
def test_the_variogram_far_from_the_stations_is_the_models(model):
    field = Collocation(model, mean=0.0).fit(
        Observations(Locations(*POINTS.T), PATTERN), progress=QUIET
    )
    lags = np.array([0, 5, 20, 80, 300.0])
    found = Simulation(field, 2000).at(Locations(np.full(5, 9000), lags))
    expected = 2 - field.covariance._members[0][1].at_lag(lags[1:], 0.0)
    np.testing.assert_allclose(((found[:, 1:] - found[:, :1]) ** 2).mean(0) / 2, expected, 0.12)


def test_a_seed_gives_the_same_values_wherever_they_are_asked_for():
    field = Collocation().fit(Observations(PLACES[:60], PATTERN[:60]), progress=QUIET)
    first = Simulation(field, 5, seed=3).at(PLACES)
    np.testing.assert_allclose(
        Simulation(field, 5, seed=3).at(PLACES[70:80]), first[:, 70:80], 0, 1e-3
    )
    assert np.abs(Simulation(field, 5, seed=4).at(PLACES) - first).mean() > 0.1


def test_zones_intervals_hold_on_simulated_truths():
    random = np.random.default_rng(1)
    cells = np.mgrid[20:1000:40, 20:1000:40].reshape(2, -1).T * 1.0
    root = np.linalg.cholesky(np.exp(-cdist(cells, cells) / 250))
    quarter = (cells > 500) @ [1, 2]
    covered = []
    for _ in range(30):
        truth = root @ random.normal(size=len(cells))
        at = random.choice(len(cells), 80, replace=False)
        stations = Observations(Locations(*cells[at].T), truth[at] + random.normal(0, 0.2, 80))
        simulation = Simulation(Collocation().fit(stations, progress=QUIET))
        for zone in (quarter == number for number in range(4)):
            limit = np.median(truth)
            found = simulation.summarise(Locations(*cells[zone].T), 1600, threshold=limit)
            true = {"total": 1600 * truth[zone].sum(), "above": np.mean(truth[zone] > limit)}
            covered.append([abs(found[n] - true[n]) <= 1.96 * found[f"{n}_sd"] for n in true])
    assert np.mean(covered, axis=0) == pytest.approx([0.945, 0.945], abs=0.047)
