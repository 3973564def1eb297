"""An ensemble's analysis, against the dense update and against a simulated truth."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from isofield.engine import EnsembleAnalysis, InputError, Locations, Observations, Progress, Series
from support.fields import kriging
from support.weather import START, draws, exponential

QUIET = Progress().quiet()
MEMBERS = list("abcdef")
RANDOM = np.random.default_rng(0)
# The first 30 are stations.
POINTS = RANDOM.uniform(0, 1000, (50, 2))
STATED = RANDOM.uniform(0.1, 0.8, 30)
RUNS = 20 + draws(exponential(POINTS, POINTS), 12 * 6, RANDOM).reshape(12, 6, 50)
TIMES = START + np.arange(13) * np.timedelta64(1, "D")


def taper(distance, radius=900):
    """Gaspari and Cohn (1999), equation 4.10."""
    z = 2 * distance / radius
    near = np.polyval([-1 / 4, 1 / 2, 5 / 8, -5 / 3, 0, 1], z)
    far = np.polyval([1 / 12, -1 / 2, 5 / 8, 5 / 3, -5, 4], z) - 2 / (3 * np.maximum(z, 1))
    return np.where(z < 1, near, far) * (z < 2)


def of_members(day):
    return np.cov(RUNS[day].T) * taper(cdist(POINTS, POINTS))


SHARED = exponential(POINTS, POINTS, 1.5)
TRUTH = RUNS.mean(axis=1) + RANDOM.normal(0, 1, (12, 1))
TRUTH += [draws(2 * of_members(day) + SHARED, 1, RANDOM)[0] for day in range(12)]
READINGS = TRUTH + RANDOM.normal(0, 0.5, TRUTH.shape)
OBSERVED = READINGS[:, :30] + STATED * RANDOM.normal(size=(12, 30))


def places(day):
    return Locations(*POINTS.T, covariates=dict(zip(MEMBERS, RUNS[day])))


def analyses(nugget):
    day, station = np.indices((12, 30)).reshape(2, -1)
    runs = dict(zip(MEMBERS, RUNS[day, :, station].T))
    stations = Locations(*POINTS[station].T, covariates=runs)
    series = Series(Observations(stations, OBSERVED, sd=STATED[station]), TIMES[day], ids=station)
    method = EnsembleAnalysis(MEMBERS, radius=900, nugget=nugget)
    return [field for _, field in method.fit_series(series, times=TIMES, progress=QUIET)]


@pytest.fixture(scope="module")
def fields():
    return analyses(0.25)


@pytest.fixture(scope="module")
def covariance(fields):
    """The forecast's on the first day."""
    every = places(0)
    return np.array([fields[0].forecast_covariance(every, every[[row]]) for row in range(50)])


def update(covariance, used, wanted):
    background = RUNS[0].mean(axis=0)
    mean, variance = kriging(
        covariance[np.ix_(used, used)] + np.diag(0.25 + STATED[used] ** 2),
        covariance[np.ix_(wanted, used)],
        np.diag(covariance)[wanted],
        np.ones((len(used), 1)),
        np.ones((len(wanted), 1)),
        OBSERVED[0, used] - background[used],
    )
    return background[wanted] + mean, variance


def test_the_covariance_is_the_members_tapered_and_an_exponential(fields, covariance):
    alike = Locations(*POINTS.T, covariates=dict.fromkeys(MEMBERS, 20.0))
    shared = fields[0].forecast_covariance(alike, alike[:1])
    distance = cdist(POINTS[:1], POINTS)[0]
    line = np.polyfit(distance, np.log(shared), 1)
    own = covariance - exponential(POINTS, POINTS, shared[0], -1 / line[0])
    inflation = float(dict(fields[0].describe())["Factor on the ensemble's variance"])
    np.testing.assert_allclose(own, inflation * of_members(0), rtol=5e-3, atol=1e-6)
    assert 1.2 < inflation < 3  # The truth has 2.


def test_the_analysis_is_the_dense_update_with_an_unknown_bias(fields, covariance):
    mean, variance = update(covariance, np.arange(30), np.arange(50))
    result = fields[0].predict(places(0))
    np.testing.assert_allclose([result.estimate, result.sd**2], [mean, variance], 1e-6)


def test_leave_one_out_is_the_update_without_that_station(fields, covariance):
    left_out = [update(covariance, np.delete(np.arange(30), row), [row]) for row in range(30)]
    mean, variance = np.hstack(left_out)
    found = fields[0].cross_validate()
    np.testing.assert_allclose(found.estimate, mean, 1e-6)
    np.testing.assert_allclose(found.sd**2, variance + 0.25 + STATED**2, 1e-6)


def test_a_time_without_stations_has_the_usual_bias_and_its_scatter(fields, covariance):
    biases = np.mean(OBSERVED - RUNS.mean(axis=1)[:, :30], axis=1)
    result = fields[12].predict(places(0))
    np.testing.assert_allclose(result.estimate, RUNS[0].mean(axis=0) + biases.mean())
    np.testing.assert_allclose(result.sd**2, np.diag(covariance) + biases.var())


def test_a_time_with_two_stations_is_corrected_about_the_usual_bias():
    day, station = np.indices((4, 30)).reshape(2, -1)[:, :92]
    values = RUNS.mean(axis=1)[day, station] + 50 + 0.1 * np.sin(station)
    runs = dict(zip(MEMBERS, RUNS[day, :, station].T))
    series = Series(
        Observations(Locations(*POINTS[station].T, covariates=runs), values), TIMES[day]
    )
    _, field = list(EnsembleAnalysis(MEMBERS, nugget=0.01).fit_series(series, progress=QUIET))[3]
    np.testing.assert_allclose(field.predict(places(3)).estimate, RUNS[3].mean(0) + 50, atol=0.3)


def test_estimated_errors_hold_between_the_stations():
    results = [field.predict(places(day)) for day, field in enumerate(analyses(None)[:12])]
    for name, truth in (("sd", TRUTH), ("sd_obs", READINGS)):
        z = [(each.estimate - row) / getattr(each, name) for each, row in zip(results, truth)]
        assert np.sqrt(np.mean(np.square(z)[:, 30:])) == pytest.approx(1, abs=0.12)


def test_too_few_members_and_places_without_them_are_refused(fields):
    with pytest.raises(InputError, match="`members`"):
        EnsembleAnalysis(["a", "b"])
    with pytest.raises(InputError, match="`members`"):
        fields[0].predict(Locations([0], [0]))


def test_a_bias_of_all_runs_and_the_stations_stated_errors_are_in_the_errors():
    random = np.random.default_rng(1)
    x, y = random.uniform(0, 1000, (2, 40))
    runs = {name: np.sin(x / 200 + shift) for shift, name in enumerate("abc")}
    stations = Locations(x, y, covariates=runs)
    values = 10 + runs["b"] + random.normal(0, 0.5, 40)
    method = EnsembleAnalysis(list(runs), nugget=0.01)
    field = method.fit(Observations(stations, values, sd=0.5), progress=QUIET)
    forecast = field.predict_forecast(stations)
    np.testing.assert_allclose(forecast.sd, 10, rtol=0.05)
    analysis = field.predict(stations)
    np.testing.assert_allclose(analysis.sd_obs**2 - analysis.sd**2, 0.01 + 0.5**2)


def test_the_baseline_is_the_members_mean_at_the_stations(fields):
    np.testing.assert_allclose(fields[3].baselines()["background"], RUNS[3, :, :30].mean(axis=0))
