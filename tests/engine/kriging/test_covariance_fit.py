"""The fitted covariance as numbers, and models that are saved and used again."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from isofield.engine import (
    Collocation,
    CovarianceModel,
    Gradients,
    InputError,
    Locations,
    Observations,
    Progress,
)
from isofield.engine.kriging import fit_covariance, load_covariance
from support.fields import exponential, random_field

XY, SIGNAL = random_field(80)
STATIONS = Observations(Locations(*XY.T), SIGNAL + np.random.default_rng(1).normal(0, 0.3, 80))
TARGETS = Locations([100, 512, 1200], [200, 640, -50])
NESTED = CovarianceModel(
    "gaussian(sill=0.5, range=50) + exponential(sill=2, range=300, angle=90, ratio=0.5)", nugget=0.1
)


def test_a_sum_of_models_gives_its_numbers_and_curves():
    fitted = Collocation(NESTED).fit(STATIONS).covariance
    assert fitted.name == "gaussian + exponential"
    assert [fitted.sill, fitted.nugget] == [2.5, 0.1]
    assert [fitted.range, fitted.angle, fitted.ratio, fitted.height_scale] == [300, 90, 0.5, 0]
    parts = [(part.name, part.sill, part.range) for part in fitted.components]
    assert parts == [("gaussian", 0.5, 50), ("exponential", 2, 300)]
    distances = np.array([[0.0, 30.0], [100.0, 700.0]])
    for azimuth, length in ((90, 300), (0, 150)):
        expected = 0.5 * np.exp(-((distances / 50) ** 2)) + 2 * np.exp(-distances / length)
        np.testing.assert_allclose(fitted.covariance(distances, azimuth=azimuth), expected)
        semivariance = np.where(distances > 0, 2.6 - expected, 0)
        np.testing.assert_allclose(fitted.variogram(distances, azimuth=azimuth), semivariance)
    assert (
        fitted.covariance(99, azimuth=0) < fitted.covariance(99) < fitted.covariance(99, azimuth=90)
    )


def test_the_members_of_the_automatic_model_rebuild_its_field():
    field = Collocation(adaptive=False).fit(STATIONS)
    weights, members = zip(*field.covariance.members)
    assert len(members) > 1
    assert sum(weights) == pytest.approx(1)
    assert list(weights) == sorted(weights, reverse=True)
    models = [
        CovarianceModel(each.name, each.sill, each.range, each.nugget, each.angle, each.ratio)
        for each in members
    ]
    estimates = [Collocation(model).fit(STATIONS).predict(TARGETS).estimate for model in models]
    np.testing.assert_allclose(np.dot(weights, estimates), field.predict(TARGETS).estimate)
    sill = np.dot(weights, [model.sill for model in models])
    assert [field.covariance.sill, field.covariance.covariance(0)] == pytest.approx([sill, sill])
    assert field.covariance.range == models[0].range


@pytest.mark.parametrize("distances", [-1, [0, np.nan], "far"])
def test_bad_distances_are_refused(distances):
    with pytest.raises(InputError, match="`distances` must"):
        Collocation(NESTED).fit(STATIONS).covariance.variogram(distances)


def test_the_empirical_variogram_and_the_table_equal_the_sums_over_pairs():
    method = Collocation(CovarianceModel("exponential", 1.0, 200.0, 0.1))
    stations = Observations(STATIONS.locations, STATIONS.values, sd=0.5)
    fitted = fit_covariance(stations, method, lag_width=100, max_distance=300)
    halved_squares = pdist(STATIONS.values[:, None]) ** 2 / 2
    classes = [pdist(XY) // 100 == lag for lag in range(3)]
    distance = np.array([pdist(XY)[pairs].mean() for pairs in classes])
    assert fitted.empirical.pairs.tolist() == [pairs.sum() for pairs in classes]
    np.testing.assert_allclose(fitted.empirical.distance, distance)
    np.testing.assert_allclose(fitted.empirical.gamma, [halved_squares[c].mean() for c in classes])
    np.testing.assert_allclose(fitted.table()["fit_gamma"], 1.35 - np.exp(-distance / 200))
    assert fitted.directional is None
    assert fitted.noise_ratio == pytest.approx(0.35 / 1.35)


def test_measured_slopes_stay_out_of_the_distance_classes():
    method = Collocation(CovarianceModel("matern32", 1.0, 100.0, 0.1))
    slopes = Gradients(TARGETS, [0.1, 0.2, 0.3], [0.0, 0.1, 0.0], sd=0.01)
    stations = Observations(STATIONS.locations, STATIONS.values, gradients=slopes)
    expected = fit_covariance(STATIONS, method).empirical.gamma
    np.testing.assert_allclose(fit_covariance(stations, method).empirical.gamma, expected)
    with pytest.raises(InputError, match="hold no gradients"):
        fit_covariance(stations, method, fit="wls_variogram")


@pytest.mark.parametrize("stated", [{}, {"trend": "linear"}, {"mean": 0.4, "transform": "log"}])
def test_a_saved_model_gives_the_field_of_the_fit(tmp_path, stated):
    stations = Observations(STATIONS.locations, np.exp(STATIONS.values))
    method = Collocation(CovarianceModel("exponential", estimate_anisotropy=True), **stated)
    fitted = fit_covariance(stations, method)
    fitted.save(str(tmp_path / "model.json"))
    direct = method.fit(stations).predict(TARGETS)
    for model in (fitted, load_covariance(tmp_path / "model.json")):
        again = model.collocation().fit(stations).predict(TARGETS)
        np.testing.assert_allclose([again.estimate, again.sd], [direct.estimate, direct.sd])
    assert [path.name for path in tmp_path.iterdir()] == ["model.json"]


def test_a_saved_model_warns_when_it_is_used_otherwise_than_it_was_fitted():
    fitted = fit_covariance(STATIONS, Collocation(NESTED))
    warnings = []
    progress = Progress(warn=warnings.append)
    fitted.collocation(transform="none", has_covariates=False, progress=progress)
    assert not warnings
    assert fitted.collocation(transform="log", progress=progress).transform == "log"
    fitted.collocation(has_covariates=True, progress=progress)
    replace(fitted, covariates=("elevation",)).collocation(has_covariates=False, progress=progress)
    assert len(warnings) == 3
    assert "fitted with `transform`=none, not log" in warnings[0]
    assert "fitted without covariates" in warnings[1]
    assert "fitted with elevation" in warnings[2]


@pytest.mark.parametrize(
    "given",
    [
        {"method": NESTED},
        {"fit": "eye"},
        {"estimator": "mean"},
        {"lag_width": 0},
        {"lag_width": 0.001},
        {"max_distance": np.nan},
        {"directions": 2.5},
    ],
)
def test_bad_settings_of_the_fit_are_refused_by_name(given):
    with pytest.raises(InputError) as refusal:
        fit_covariance(STATIONS, **given)
    assert [refusal.value.argument] == list(given)


def test_a_given_angle_stays_the_long_axis_though_the_field_runs_across_it():
    points, values = random_field(80, kernel=lambda a, b: exponential(a * [1, 3], b * [1, 3]))
    stations = Observations(Locations(*points.T), values)
    along, across = (
        Collocation(CovarianceModel("exponential", angle=each)).fit(stations).covariance.ratio
        for each in (90, 0)
    )
    assert along < 0.6 and across == pytest.approx(1)


@pytest.mark.parametrize("directions", [2, 3])
def test_sectors_share_out_the_pairs_of_all_directions(directions):
    fitted = fit_covariance(STATIONS, Collocation(NESTED), directions=directions)
    sectors, whole = fitted.directional, fitted.empirical
    np.testing.assert_allclose(np.unique(sectors.azimuth), np.arange(0, 180, 180 / directions))
    assert sectors.pairs.sum() == whole.pairs.sum()
    assert sectors.pairs @ sectors.gamma == pytest.approx(whole.pairs @ whole.gamma)
