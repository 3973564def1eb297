"""Estimating covariances: by likelihood, automatically, and from distance classes."""

import numpy as np
import pytest
from scipy.linalg import null_space
from scipy.optimize import minimize
from scipy.spatial.distance import pdist

from isofield.engine import (
    Collocation,
    CovarianceModel,
    Gradients,
    InputError,
    Locations,
    Observations,
    Progress,
    Validation,
)
from isofield.engine.covariance.model import Covariance
from isofield.engine.covariance.specification import parse_components
from isofield.engine.kriging import fit_covariance
from isofield.engine.kriging.estimation.least_squares import fit_classes
from isofield.engine.kriging.estimation.parameters import Scales
from isofield.engine.kriging.estimation.variogram import (
    ESTIMATORS,
    EmpiricalVariogram,
    Lags,
    empirical_variogram,
)
from support.fields import exponential, matern32, random_field


def noisy(count, seed=0, noise=0.3, **options):
    xy, signal = random_field(count, seed, **options)
    return xy, signal + np.random.default_rng(seed + 1).normal(0, noise, count)


def fitted(xy, values, model, fit="likelihood", elevation=None, **classes):
    stations = Observations(Locations(*xy.T, elevation=elevation), values)
    return fit_covariance(stations, Collocation(model), fit=fit, **classes)


def stretched(a, b):
    """Long axis 60 degrees from north, ratio 0.25."""
    turn = np.array([[np.sin(np.pi / 3), 4 * np.cos(np.pi / 3)], [0.5, -4 * np.sin(np.pi / 3)]])
    return matern32(a @ turn, b @ turn, length=150.0)


def test_the_fit_maximises_the_likelihood_of_the_contrasts():
    xy, values = noisy(90, kernel=lambda a, b: exponential(a, b, length=120.0))
    contrasts = null_space(np.ones((1, 90)))

    def deviance(logarithms):
        sill, length, nugget = np.exp(logarithms)
        matrix = contrasts.T @ (exponential(xy, xy, sill, length) + nugget * np.eye(90)) @ contrasts
        seen = contrasts.T @ values
        return np.linalg.slogdet(matrix)[1] + seen @ np.linalg.solve(matrix, seen)

    best = minimize(deviance, np.log([1, 120, 0.1]), method="Nelder-Mead", tol=1e-7)
    ours = fitted(xy, values, CovarianceModel("exponential")).covariance
    found = [ours.sill, ours.range, ours.nugget]
    np.testing.assert_allclose(found, np.exp(best.x), rtol=5e-3)


@pytest.mark.parametrize("count", [400, 1500])
def test_anisotropy_and_noise_are_recovered(count):
    """The larger case takes the approximate likelihood."""
    model = CovarianceModel("matern32", estimate_anisotropy=True)
    analysis = fitted(*noisy(count, kernel=stretched), model)
    component = analysis.covariance.components[0]
    assert component.angle == pytest.approx(60, abs=6)
    assert component.ratio == pytest.approx(0.25, abs=0.08)
    assert analysis.noise_variance == pytest.approx(0.09, rel=0.25)


def test_the_automatic_model_finds_smoothness_anisotropy_and_height():
    height = np.random.default_rng(5).uniform(0, 100, 250)

    def kernel(a, b):
        return stretched(a, b) * matern32(height[:, None], height[:, None], length=40.0)

    xy, values = noisy(250, noise=0.05, kernel=kernel)
    best = fitted(xy, values, CovarianceModel(), elevation=height).covariance.components[0]
    assert best.name == "matern32"
    assert best.angle == pytest.approx(60, abs=10)
    assert best.height_scale == pytest.approx(150 / 40, rel=0.5)


@pytest.mark.parametrize(
    "fixed",
    [
        {"sill": 2.0},
        {"range": 77.0},
        {"nugget": 0.0},
        {"angle": 10.0},
        {"ratio": 1.0},
        {"ratio": 0.6},
        {"height_scale": 0.0},
    ],
)
def test_what_the_user_fixes_stays_fixed_in_every_automatic_candidate(fixed):
    xy, values = noisy(60)
    analysis = fitted(xy, values, CovarianceModel(**fixed), elevation=xy[:, 0] % 50)
    assert len(analysis.tried) >= 4
    for model, _ in analysis.tried:
        assert len(model.components) == 1
        assert {name: getattr(model, name) for name in fixed} == fixed


def test_a_nugget_of_zero_keeps_the_automatic_field_through_the_stations():
    xy, values = noisy(60)
    values[0] += 8
    places = Locations(*xy.T)
    result = (
        Collocation(CovarianceModel(nugget=0)).fit(Observations(places, values)).predict(places)
    )
    np.testing.assert_allclose(result.estimate, values, atol=1e-4)


def test_automatic_errors_hold_for_readings_and_for_the_noise_free_field():
    readings = []
    fields = []
    for seed in range(12):
        xy, signal = random_field(300, seed, matern32 if seed % 2 else exponential)
        values = signal + np.random.default_rng(seed + 99).normal(0, 0.3, 300)
        places = Locations(*xy.T)
        result = Collocation().fit(Observations(places[:120], values[:120])).predict(places[120:])
        readings.append(Validation(values[120:], result.estimate, result.sd_obs).coverage)
        fields.append(Validation(signal[120:], result.estimate, result.sd).coverage)
    assert 0.93 < np.mean(readings) < 0.98
    assert 0.92 < np.mean(fields) < 0.99


def test_automatic_errors_are_larger_where_the_data_are_rougher():
    xy, values = noisy(300, noise=1.0, kernel=lambda a, b: exponential(a, b, length=60.0))
    stations = Observations(Locations(*xy.T), values * np.where(xy[:, 0] < 500, 1, 5))
    places = Locations([200, 800], [500, 500])
    west, east = Collocation().fit(stations).predict(places).sd_obs
    assert east > 1.5 * west
    west, east = Collocation(adaptive=False).fit(stations).predict(places).sd_obs
    assert east < 1.2 * west


def test_an_outlier_pulls_the_automatic_field_less():
    xy, values = noisy(150, noise=0.1, kernel=matern32)
    truth = values[0]
    places = Locations(*xy.T)
    values[0] += 4
    pulls = [
        Collocation(adaptive=adaptive)
        .fit(Observations(places, values))
        .predict(places[:1])
        .estimate
        - truth
        for adaptive in (True, False)
    ]
    assert abs(pulls[0]) < 0.5 * abs(pulls[1])


@pytest.mark.parametrize(
    ("expected", "make"),
    [
        ("none", lambda z: z),
        ("none", lambda z: z + 8),
        ("log", np.exp),
        ("sqrt", lambda z: (z - z.min()) ** 2),
    ],
)
def test_the_automatic_transform_undoes_the_one_in_the_data(expected, make):
    xy, values = noisy(200, kernel=lambda a, b: exponential(a, b, length=100.0))
    field = Collocation(transform="auto").fit(Observations(Locations(*xy.T), make(values)))
    assert dict(field.describe())["Transform"] == expected


def test_gradients_of_unknown_error_improve_the_automatic_field():
    random = np.random.default_rng(0)
    x, y = random.uniform(0, 1000, (2, 260))
    places = Locations(x, y)
    truth = np.sin(x / 150) * np.cos(y / 200)
    slopes = np.array(
        [np.cos(x / 150) * np.cos(y / 200) / 150, -np.sin(x / 150) * np.sin(y / 200) / 200]
    )
    gradients = Gradients(places[20:60], *(slopes + random.normal(0, 2e-4, slopes.shape))[:, 20:60])
    scores = []
    for given in (None, gradients):
        field = Collocation().fit(Observations(places[:20], truth[:20], gradients=given))
        result = field.predict(places[60:])
        scores.append(Validation(truth[60:], result.estimate, result.sd))
    assert scores[1].rmse < 0.3 * scores[0].rmse
    assert scores[1].coverage > 0.85


def test_classical_classes_equal_the_sums_over_pairs():
    xy, values = noisy(80)
    classes = empirical_variogram(xy, values, Lags(100, 400, directions=2), Progress())
    a, b = np.triu_indices(80, 1)
    northward = np.abs(xy[a, 1] - xy[b, 1]) > np.abs(xy[a, 0] - xy[b, 0])
    for row, (azimuth, lag) in enumerate((z, k) for z in (0, 90) for k in range(4)):
        inside = (pdist(xy) // 100 == lag) & (northward == (azimuth == 0))
        first = values[a[inside]]
        second = values[b[inside]]
        assert (classes.azimuth[row], classes.pairs[row]) == (azimuth, inside.sum())
        assert classes.gamma[row] == pytest.approx(np.mean((first - second) ** 2) / 2)
        assert classes.covariance[row] == pytest.approx(np.mean(first * second))


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_estimators_are_unbiased_and_the_robust_ones_resist_outliers(estimator):
    # Pairs one metre apart, with variance 4 and covariance 3.
    pairs = np.random.default_rng(0).multivariate_normal([0, 0], [[4, 3], [3, 4]], 20_000)
    xy = np.column_stack([np.repeat(np.arange(20_000) * 10.0, 2), np.tile([0.0, 1.0], 20_000)])
    values = pairs.ravel()
    lags = Lags(2, 2, estimator=estimator)
    classes = empirical_variogram(xy, values, lags, Progress())
    assert [*classes.gamma, *classes.covariance] == pytest.approx([1, 3], rel=0.05)
    values[::400] = 50
    assert (empirical_variogram(xy, values, lags, Progress()).gamma[0] < 1.2) == (
        estimator != "classical"
    )


@pytest.mark.parametrize("to_covariances", [False, True])
def test_least_squares_recover_the_curve_behind_exact_classes(to_covariances):
    distance = np.linspace(50, 1500, 15)
    h = np.minimum(distance / 900, 1)
    covariance = 0.6 * (1 - 1.5 * h + 0.5 * h**3)
    classes = EmpiricalVariogram(
        distance * np.nan, np.full(15, 99), distance, 0.7 - covariance, covariance, 0.7
    )
    # A class with too few pairs must not count.
    classes.pairs[1] = 29
    classes.gamma[1] = 9.0
    classes.covariance[1] = 9.0
    template = Covariance(parse_components("spherical"))
    scales = Scales(0.7, 4000, 80, 1, 0)
    model, _ = fit_classes(template, classes, scales, 0.0, to_covariances, Progress())
    found = [model.sill, model.components[0].factors[0].range, model.nugget]
    assert found == pytest.approx([0.6, 900, 0.1], rel=1e-4)


def test_least_squares_find_the_long_axis_from_sectors():
    xy, values = noisy(1200, kernel=stretched, side=2000.0)
    model = CovarianceModel("matern32", estimate_anisotropy=True)
    lags = {"lag_width": 40, "max_distance": 400}
    component = fitted(xy, values, model, "wls_variogram", directions=6, **lags).covariance
    assert component.angle == pytest.approx(60, abs=10)
    assert component.ratio < 0.45
    with pytest.raises(InputError, match="Set `directions` to 4"):
        fitted(xy, values, model, "wls_variogram", **lags)


@pytest.mark.parametrize("turn", [0, 75])
def test_the_long_axis_is_found_when_only_the_ratio_is_given(turn):
    xy, values = noisy(150, noise=0.1, kernel=stretched)
    turned = (xy @ [1, 1j]) * np.exp(-1j * np.radians(turn))
    model = CovarianceModel("matern32", ratio=0.3)
    found = fitted(np.column_stack([turned.real, turned.imag]), values, model).covariance
    assert (found.angle, found.ratio) == (pytest.approx(60 + turn, abs=10), 0.3)


def test_stripes_are_as_elongated_whether_they_run_north_or_east():
    random = np.random.default_rng(0)
    xy = random.uniform(0, 1000, (60, 2))
    values = np.sin(xy[:, 0] / 80) + random.normal(0, 0.1, 60)
    model = CovarianceModel("matern32", estimate_anisotropy=True)
    north, east = (fitted(each, values, model).covariance for each in (xy, xy[:, ::-1]))
    assert north.ratio == pytest.approx(east.ratio, rel=0.02)
    assert north.ratio < 0.2
    assert (north.angle + east.angle) % 180 == pytest.approx(90, abs=1)


def test_at_the_most_classes_a_sectors_last_stays_apart_from_the_next_ones_first():
    xy = np.array([[0, 0], [0, 999.5], [5000, 0], [5000.5, 0]])
    lags = Lags(1, 1000, directions=2)
    classes = empirical_variogram(xy, np.array([0.0, 2, 0, 4]), lags, Progress())
    assert (classes.azimuth.tolist(), classes.gamma.tolist()) == ([0, 90], [2, 8])
