"""Height, the sphere, blocks and mixtures on many cells, against plain dense formulas."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.optimize import minimize
from scipy.spatial.distance import cdist

from isofield.engine import Collocation, CovarianceModel, Locations, Observations
from isofield.engine.core.progress import NO_PROGRESS, TimeLeft
from isofield.engine.covariance.model import Component, Covariance, Factor
from isofield.engine.fields.local_variance import LocalVariance
from isofield.engine.kriging.estimation import scoring, selection
from isofield.engine.kriging.estimation.selection import without_near_equal_models
from isofield.engine.kriging.formulation import Formulation
from isofield.engine.kriging.solvers import dense, error_stations, far_field, vecchia
from support.fields import kriging


def terrain(x, y):
    return 800 + 500 * np.sin(x / 130) * np.cos(y / 170) + 150 * np.sin((x + y) / 23)


def hills(count, seed=0):
    random = np.random.default_rng(seed)
    x, y = random.uniform(0, 1000, (2, count))
    height = terrain(x, y)
    values = np.sin(x / 90) + np.tanh((height - 700) / 90) + random.normal(0, 0.3, count)
    return Observations(Locations(x, y, elevation=height), values)


def cells():
    x, y = (each.ravel() for each in np.meshgrid(*[np.linspace(300, 700, 130)] * 2))
    return Locations(x, y, elevation=terrain(x, y))


def plain(stations, targets, design, wanted, values, noise, length):
    """Universal kriging under exp(-d / length), from the bordered system."""
    matrix = np.exp(-cdist(stations, stations) / length) + np.diag(noise + 0 * values)
    bordered = np.block([[matrix, design], [design.T, np.zeros((design.shape[1],) * 2)]])
    right = np.vstack([np.exp(-cdist(stations, targets) / length), wanted.T])
    weights = np.linalg.solve(bordered, right)
    return values @ weights[: len(values)], np.sqrt(1 - (weights * right).sum(axis=0))


@pytest.mark.parametrize("count", [150, 1500])
def test_height_as_a_distance_takes_the_shortcut(count, monkeypatch):
    given, at = hills(count), cells()
    model = CovarianceModel("exponential", 1.0, 300.0, 0.1, height_scale=0.4)
    field = Collocation(model).fit(given)
    monkeypatch.setattr(dense.DenseSolver, "_exactly", None)
    found = field.predict(at)
    points = [np.c_[p.x, p.y, 0.4 * p.elevation] for p in (given.locations, at[::17])]
    designs = [np.c_[np.ones(len(p)), p[:, 2]] for p in points]
    expected = plain(*points, *designs, given.values, 0.1, 300)
    np.testing.assert_allclose([found.estimate[::17], found.sd[::17]], expected, 0, 0.01)


def test_summaries_give_the_errors_of_a_field_that_follows_height_from_afar(monkeypatch):
    given, at = hills(2000), cells()
    scales = ((3000.0, 0.0), (20_000.0, 30.0))
    parts = [Component((Factor("exponential", length),), 0.5, 0, 1, up) for length, up in scales]
    formulation = Formulation.of(given, "constant", 0.0, "none")
    extra = np.where(np.arange(2000) % 50, 0.0, 0.8)
    solver = dense.DenseSolver(formulation.problem, Covariance(parts, 0.3), NO_PROGRESS, False)
    summarised = []
    summarise = error_stations.ErrorStations._summarised
    monkeypatch.setattr(
        error_stations.ErrorStations,
        "_summarised",
        lambda *given: summarised.append((summarise(*given), given[-1])) or summarised[-1][0],
    )
    found = solver.with_more_noise(extra).solve([formulation.sites(at)[0]], True, NO_PROGRESS)
    assert summarised
    # At a summary's own place, a few stations and the summaries know as much as all stations.
    for few, (cross, weights) in summarised:
        explained = few.explained(few.observed(cross))
        np.testing.assert_allclose(explained, (cross * weights).sum(axis=1), atol=1e-4)

    def covariance(*places):
        return sum(
            0.5 * np.exp(-cdist(*(np.c_[p.x, p.y, up * p.elevation] for p in places)) / length)
            for length, up in scales
        )

    stations, some = given.locations, at[::17]
    design, wanted = (np.c_[np.ones(len(p)), p.elevation] for p in (stations, some))
    matrix = covariance(stations, stations) + np.diag(0.3 + extra)
    right = np.vstack([covariance(stations, some), wanted.T])
    weights = np.linalg.solve(np.block([[matrix, design], [design.T, np.zeros((2, 2))]]), right)
    np.testing.assert_allclose(found.mean[::17], given.values @ weights[:2000], 0, 0.005)
    sd = np.sqrt(1 - (weights * right).sum(axis=0))
    np.testing.assert_allclose(np.sqrt(found.variance[::17]), sd, 0, 0.005)


@pytest.mark.parametrize("name", ["exponential", "gaussian"])
@pytest.mark.parametrize(("length", "nugget"), [(0.5, 0.1), (8, 0.0), (60, 0.01), (300, 1e-4)])
def test_the_shortcut_keeps_the_peak_at_every_station(name, length, nugget):
    given = hills(700)
    given = Observations(Locations(given.locations.x, given.locations.y), given.values)
    model = CovarianceModel(name, 1.0, length, nugget)
    quick, exact = (Collocation(model, exact=each).fit(given) for each in (False, True))
    x, y = (each.ravel() for each in np.meshgrid(*[np.linspace(0, 1000, 250)] * 2))
    found = quick.predict(Locations(np.r_[given.locations.x, x], np.r_[given.locations.y, y]))
    expected = exact.predict(given.locations)
    np.testing.assert_allclose(found.estimate[:700], expected.estimate, 0, 0.004)
    np.testing.assert_allclose(found.sd[:700], expected.sd, 0, 0.004)


@pytest.mark.parametrize(
    ("count", "name", "length", "height_scale"),
    [(90, "exponential", 1000, 3.0), (700, "exponential", 50, 0.5), (400, "matern52", 110, 0.5)],
)
def test_scattered_points_beside_a_grid_are_not_extrapolated_from_it(
    count, name, length, height_scale
):
    given, grid = hills(count), cells()
    x, y = np.random.default_rng(1).uniform(0, 1000, (2, 300))
    x, y = np.r_[x, given.locations.x, grid.x], np.r_[y, given.locations.y, grid.y]
    at = Locations(x, y, elevation=terrain(x, y))
    model = CovarianceModel(name, 1.0, length, 0.1, height_scale=height_scale)
    quick, exact = (Collocation(model, exact=each).fit(given) for each in (False, True))
    scattered = slice(300 + count)
    found, expected = quick.predict(at), exact.predict(at[scattered])
    np.testing.assert_allclose(found.estimate[scattered], expected.estimate, 0, 0.01)
    np.testing.assert_allclose(found.sd[scattered], expected.sd, 0, 0.01)


@pytest.mark.parametrize("nugget", [1e-6, 0.002, 0.3])
def test_a_small_network_on_a_coarse_grid_equals_the_plain_formula(nugget):
    given, at = hills(45), cells()[::5]
    found = Collocation(CovarianceModel("exponential", 1.0, 3000.0, nugget)).fit(given).predict(at)
    places = (given.locations, at)
    points = [np.c_[p.x, p.y] for p in places]
    designs = [np.c_[np.ones(len(p)), p.elevation] for p in places]
    expected = plain(*points, *designs, given.values, nugget, 3000)
    np.testing.assert_allclose([found.estimate, found.sd], expected, 0, 1e-3)


def test_the_sphere_takes_the_shortcut_across_the_date_line(monkeypatch):
    random = np.random.default_rng(0)
    lon, lat = random.uniform([[140], [20]], [[220], [85]], (2, 600))
    values = np.sin(lon / 9) + random.normal(0, 0.3, 600)
    at = Locations(*np.meshgrid(np.linspace(170, 195, 110), np.linspace(55, 90, 110)), crs=4326)
    given = Observations(Locations(lon, lat, crs=4326), values)
    field = Collocation(CovarianceModel("exponential", 1.0, 1e6, 0.1)).fit(given)
    monkeypatch.setattr(dense.DenseSolver, "_exactly", None)
    found = field.predict(at)

    def chords(places):
        east, north = np.radians([places.x, places.y])
        flat = np.cos(north)
        return 6371008.8 * np.c_[flat * np.cos(east), flat * np.sin(east), np.sin(north)]

    points = [chords(given.locations), chords(at[::13])]
    expected = plain(*points, *(np.ones((len(p), 1)) for p in points), values, 0.1, 1e6)
    np.testing.assert_allclose([found.estimate[::13], found.sd[::13]], expected, 0, 0.004)


@pytest.mark.parametrize("settings", [{"block_size": 40.0}, {}, {"kind": "amount"}])
def test_blocks_mixtures_and_amounts_stay_near_the_exact_result(settings):
    given, at = hills(160), cells()
    given.values[3] += 3
    given.values = given.values.clip(0) if "kind" in settings else given.values
    quick, exact = (
        Collocation(**settings, exact=each).fit(given, progress=NO_PROGRESS.quiet())
        for each in (False, True)
    )
    found, expected = quick.predict(at), exact.predict(at[::29])
    # An amount jumps to 0 where it is hardly ever wet.
    wet = (found.estimate[::29] == 0) == (expected.estimate == 0)
    assert wet.mean() > 0.99
    np.testing.assert_allclose(found.estimate[::29][wet], expected.estimate[wet], 0, 0.01)
    np.testing.assert_allclose(found.sd[::29][wet], expected.sd[wet], 0, 0.01)


def test_a_box_that_misses_its_check_is_solved_in_full(monkeypatch):
    monkeypatch.setattr(far_field, "_TOLERANCE_WITH_HEIGHT", 1e-14)
    model = CovarianceModel("exponential", 1.0, 300.0, 0.1, height_scale=0.4)
    quick, exact = (Collocation(model, exact=each).fit(hills(150)) for each in (False, True))
    np.testing.assert_allclose(quick.predict(cells()).estimate, exact.predict(cells()).estimate)


def exponential(length, nugget=0.1):
    return Covariance((Component((Factor("exponential", length),), 1.0),), nugget)


@given(st.integers(0, 999))
def test_extra_noise_without_a_new_factor_equals_a_new_factor(seed):
    problem = Formulation.of(hills(25, seed), "linear", 0.0, "none").problem
    extra = np.where(np.arange(25) % 7 == seed % 7, 0.8, 0.0)
    updated = dense.DenseSolver(problem, exponential(200.0), NO_PROGRESS).with_more_noise(extra)
    anew = dense.DenseSolver(problem.with_more_noise(extra), exponential(200.0), NO_PROGRESS)
    at = Formulation.of(hills(9, seed + 1), "constant", 0.0, "none").problem.sites
    for ask in (
        lambda solver: solver.solve([at], True, NO_PROGRESS),
        lambda solver: solver.leave_one_out(NO_PROGRESS),
        lambda solver: solver.coefficients().covariance,
    ):
        np.testing.assert_allclose(ask(updated), ask(anew), 1e-7, 1e-9)


def test_twins_go_and_a_different_model_stays():
    problem = Formulation.of(hills(120), "constant", 0.0, "none").problem
    members = [(0.4, exponential(200.0)), (0.3, exponential(201.0)), (0.3, exponential(20.0))]
    (most, _), (least, other) = without_near_equal_models(problem, members, NO_PROGRESS)
    assert (most, least) == pytest.approx((0.7, 0.3), abs=0.01)
    assert other == exponential(20.0)


def test_the_lattice_of_local_variances_is_within_a_hundredth():
    random = np.random.default_rng(0)
    local = LocalVariance(random.uniform(0, 1000, (200, 2)), random.normal(size=200))
    at = np.c_[cells().x, cells().y]
    assert not np.array_equal(local.at(at)[::20], local.at(at[::20]))
    np.testing.assert_allclose(np.sqrt(local.at(at)[::20]), np.sqrt(local.at(at[::20])), 0.01)


@pytest.mark.parametrize(
    ("count", "axes", "origin"), [(30, 2, 0), (3000, 2, 0), (3000, 3, 0), (600, 2, 520)]
)
def test_local_variances_from_shared_neighbours_equal_the_plain_formula(count, axes, origin):
    random = np.random.default_rng(0)
    stations, z = random.uniform(0, 1000, (count, axes)), random.uniform(-3, 3, count)
    # Crowded on one side, so that some squares have too few candidates.
    stations[::3, 0] = random.uniform(490, 500, count // 3)
    at = random.uniform(480, 540, (2500, axes))
    distance = cdist(at, stations)
    weights = (1 - (distance / np.sort(distance)[:, 20:21]) ** 2).clip(0) ** 2
    expected = (weights @ z**2 + 4) / (weights.sum(axis=1) + 4)
    found = LocalVariance(stations - origin, z)._exactly(at - origin)
    np.testing.assert_allclose(found, expected, 1e-5)


@given(st.integers(0, 999))
def test_scoring_finds_the_least_within_its_bounds(seed):
    random = np.random.default_rng(seed)
    mixing, centre = random.normal(size=(6, 3)), random.normal(0, 2, 3)
    bounds = np.array([[-1.5, 1.5]] * 3)

    def objective(vector, curved=False):
        along = mixing @ (vector - centre)
        size = np.hypot(1, along)
        return scoring.Point(size.sum(), mixing.T @ (along / size), mixing.T @ mixing)

    least = minimize(lambda v: objective(v)[:2], np.zeros(3), jac=True, bounds=bounds).fun
    found, vector = scoring.minimise(objective, np.zeros(3), bounds, 1e-8)
    assert found == pytest.approx(least, abs=0.01)
    assert np.abs(vector).max() <= 1.5 + 1e-12


@pytest.mark.parametrize(("seconds", "expected"), [(40, []), (600, ["10 more minute"])])
def test_only_a_long_run_says_how_long_it_will_take(seconds, expected):
    said, now = [], [0.0]
    time_left = TimeLeft(said.append, lambda: now[0])
    for now[0] in range(seconds):
        time_left.note(now[0] / seconds)
    assert len(said) == len(expected)
    assert all(part in text for part, text in zip(expected, said))


def test_a_covariance_of_short_support_takes_the_sparse_solver_and_is_exact():
    given, at = hills(1000), cells()[::400]
    model = CovarianceModel("spherical", 2.0, 50.0, 0.1)
    field = Collocation(model).fit(given)
    assert "all, by the sparse solver" in dict(field.describe()).values()
    stations, targets = (np.c_[p.x, p.y] for p in (given.locations, at))
    among, cross = (
        2 - 3 * h + h**3
        for h in (cdist(p, stations).clip(max=50) / 50 for p in (stations, targets))
    )
    among += 0.1 * np.eye(1000)
    designs = [np.c_[np.ones(len(p)), p.elevation] for p in (given.locations, at)]
    result = field.predict(at)
    expected = kriging(among, cross, 2.0, *designs, given.values)
    np.testing.assert_allclose([result.estimate, result.sd**2], expected, atol=1e-6)
    inverse = np.linalg.inv(np.block([[among, designs[0]], [designs[0].T, np.zeros((2, 2))]]))
    np.testing.assert_allclose(field.cross_validate().sd ** -2, np.diag(inverse)[:1000], 1e-6)


def test_of_many_stations_only_the_best_models_carry_weight(monkeypatch):
    problem = Formulation.of(hills(40), "constant", 0.0, "none").problem

    def weights():
        needs = selection.ModelRequirements(False)
        found = selection.select(problem, CovarianceModel(), needs, NO_PROGRESS.quiet())
        return np.array([candidate.weight for candidate in found])

    of_all = weights()
    assert of_all[2] > 0
    monkeypatch.setattr(selection, "_MOST_STATIONS_SOLVED", 2 * 40)
    best = of_all * (np.arange(len(of_all)) < 2)
    np.testing.assert_allclose(weights(), best / best.sum())


def test_a_component_that_follows_height_adds_the_earlier_stations_at_like_heights():
    given = hills(200)
    scales = ((1.0, 100.0, 0.0), (0.3, 20_000.0, 30.0))
    parts = [Component((Factor("exponential", r),), sill, 0, 1, up) for sill, r, up in scales]
    problem = Formulation.of(given, "constant", 0.0, "none").problem
    rows = vecchia._earlier_neighbours(problem, Covariance(parts, 0.3))
    points = np.c_[given.locations.x, given.locations.y, 30 * given.locations.elevation]
    for station, (row, distances) in enumerate(zip(rows, cdist(points, points))):
        found = row[row >= 0].tolist()
        assert len(set(found)) == len(found)
        assert set(np.argsort(distances[:station])[:5]) <= set(found) <= set(range(station))
