from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.interpolate import RBFInterpolator
from shapely.geometry import box

from isofield.engine import (
    InputError,
    Locations,
    Observations,
    Roughness,
    Validation,
    Vera,
)
from isofield.engine.vera import build_mesh
from support.fields import exponential, matern32, random_field

TARGETS = np.random.default_rng(9).uniform(100, 900, (300, 2))


@pytest.fixture(scope="module")
def noisy():
    xy, signal = random_field(80, kernel=matern32)
    return xy, signal + np.random.default_rng(1).normal(0, 0.15, 80)


def mapped(method, xy, values, targets=TARGETS):
    return method.fit(Observations(Locations(*xy.T), values)).predict(Locations(*targets.T))


@pytest.mark.parametrize("grid", ["triangular", "rectangular"])
@pytest.mark.parametrize("ties", ["barycentric", "taylor"])
def test_on_a_fine_mesh_it_is_the_thin_plate_spline(noisy, grid, ties):
    xy, values = noisy
    unit = np.linalg.norm(np.ptp(xy, axis=0))
    spline = RBFInterpolator(xy / unit, values, smoothing=8 * np.pi * 1e-4)
    result = mapped(Vera(grid, 20, 1e-4, ties=ties), xy, values)
    np.testing.assert_allclose(result.estimate, spline(TARGETS / unit), atol=0.015)


def test_halving_the_spacing_or_changing_units_barely_changes_the_field(noisy):
    xy, values = noisy
    first = mapped(Vera(spacing=40), xy, values)
    finer = mapped(Vera(spacing=20), xy, values)
    np.testing.assert_allclose(finer.estimate, first.estimate, atol=0.05 * values.std())
    assert np.mean(np.abs(finer.sd / first.sd - 1)) < 0.06
    other = mapped(Vera(spacing=0.04), xy / 1000 + 7, 1e4 * values + 273, TARGETS / 1000 + 7)
    np.testing.assert_allclose((other.estimate - 273) / 1e4, first.estimate, atol=2e-3)
    np.testing.assert_allclose(other.sd / 1e4, first.sd, rtol=1e-2)


@pytest.mark.parametrize("ties", ["barycentric", "taylor"])
def test_leave_one_out_equals_refitting_at_the_same_weights(noisy, ties):
    xy, values = noisy
    stations = Observations(Locations(*xy.T, elevation=np.sin(xy[:, 0] / 30)), values)
    method = Vera(spacing=90, smoothing=1e-4, ties=ties, adaptive=False)
    whole = method.fit(stations)
    validation = whole.cross_validate()
    noise = whole.predict(stations.locations[:1])
    # Stations inside the bounding box, whose absence leaves the mesh as it is.
    for index in np.flatnonzero(np.abs(xy - 500).max(axis=1) < 300)[:5]:
        alone = method.fit(stations[np.arange(80) != index]).predict(stations.locations[[index]])
        assert validation.estimate[index] == pytest.approx(alone.estimate[0], abs=1e-8)
        rescale = np.sqrt((noise.sd_obs**2 - noise.sd**2) / (alone.sd_obs**2 - alone.sd**2))
        assert validation.sd[index] == pytest.approx((alone.sd_obs * rescale)[0])


@pytest.mark.parametrize("grid", ["triangular", "rectangular", "stations"])
def test_a_plane_and_its_fingerprints_come_back_exactly(noisy, grid):
    def places(xy):
        waves = {"shade": np.cos(xy[:, 1] / 17)}
        return Locations(*xy.T, elevation=900 + 300 * np.sin(xy[:, 0] / 23), covariates=waves)

    def parts(at):
        return -0.0065 * at.elevation + 2 * at.covariates["shade"], 15 + at.x / 500 - at.y / 800

    field = Vera(grid, 100, 0.01).fit(Observations(places(noisy[0]), sum(parts(places(noisy[0])))))
    result = field.predict(places(TARGETS))
    np.testing.assert_allclose(
        [result.explained, result.unexplained], parts(places(TARGETS)), atol=1e-8
    )
    assert [row[1] for row in field.fingerprint_weights()] == pytest.approx([-0.0065, 2])


def test_a_varying_weight_is_found_within_its_error():
    random = np.random.default_rng(0)
    places = Locations(*random.uniform(0, 1000, (2, 500)), elevation=random.uniform(0, 2000, 500))
    lapse = -0.006 + 0.003 * np.sin(places.x / 300)
    values = 10 + lapse * (places.elevation - 1000) + random.normal(0, 0.3, 500)
    stations = Observations(places[:200], values[:200])
    method = Vera("rectangular", 70, roughness=Roughness(slope=0), vertical="none")
    scores = {}
    for kind in ("constant", "variable"):
        field = replace(method, fingerprint_weights=kind).fit(stations)
        result = field.predict(places[200:])
        scores[kind] = Validation(values[200:], result.estimate, result.sd_obs).rmse
    assert scores["variable"] < 0.35 < 0.6 < scores["constant"]
    weights, errors = field.predict_weights(places[200:])
    found = Validation(lapse[200:], weights[:, 0], errors[:, 0])
    assert found.rmse < 2e-4
    assert found.coverage > 0.85


def test_errors_hold_for_readings_and_for_the_noise_free_field():
    readings = []
    fields = []
    for seed in range(12):
        xy, signal = random_field(300, seed, lambda a, b: matern32(a, b, length=150.0))
        values = signal + np.random.default_rng(seed + 99).normal(0, 0.3, 300)
        result = mapped(Vera("rectangular", 35), xy[:120], values[:120], xy[120:])
        readings.append(Validation(values[120:], result.estimate, result.sd_obs).coverage)
        fields.append(Validation(signal[120:], result.estimate, result.sd).coverage)
    assert 0.93 < np.mean(readings) < 0.98
    assert 0.92 < np.mean(fields) < 0.995


def test_stations_count_by_their_stated_errors():
    xy, signal = random_field(200, kernel=matern32)
    sd = np.where(np.arange(200) % 2, 1.0, 0.05)
    values = signal + sd * np.random.default_rng(3).normal(size=200)
    places = Locations(*xy.T)
    method = Vera(spacing=50, roughness=Roughness(slope=0))
    misses = [
        np.std(method.fit(Observations(places, values, sd=given)).predict(places).estimate - signal)
        for given in (sd, None)
    ]
    assert misses[0] < 0.5 * misses[1]


def test_slopes_are_damped_for_a_rough_field_and_not_for_a_smooth_one():
    xy, rough = random_field(150, kernel=lambda a, b: exponential(a, b, length=60.0))
    for values, damped in ((rough, True), (np.sin(xy[:, 0] / 400) + xy[:, 1] / 500, False)):
        field = Vera(spacing=80).fit(Observations(Locations(*xy.T), values))
        assert (field.slope_weight > 0) == damped


def test_each_weight_has_its_effect(noisy):
    method = Vera(spacing=60, smoothing=1e-4)
    far = np.array([[-700.0, 500.0], [-1000.0, 500.0]])
    tilted = noisy[0], noisy[1] + noisy[0][:, 0] / 100
    slopes = [
        np.ptp(mapped(replace(method, roughness=Roughness(slope=slope)), *tilted, far).estimate)
        for slope in (0, 300)
    ]
    assert slopes[1] < 0.1 * slopes[0]
    plain = mapped(method, *noisy).estimate
    doubled = replace(method, smoothing=5e-5, roughness=Roughness(curvature=2, twist=2))
    np.testing.assert_allclose(mapped(doubled, *noisy).estimate, plain, atol=1e-8)
    for change in (
        {"twist": 0.5},
        {"distance_power": 2},
        {"area_weights": "none"},
        {"area_weights": "extended"},
    ):
        other = mapped(replace(method, roughness=Roughness(**change)), *noisy).estimate
        assert 1e-6 < np.abs(other - plain).max() < 0.3


@pytest.mark.parametrize(
    ("fingerprints", "cause"),
    [
        ({"sea": lambda x, y: 0 * x + 3}, "'sea' is the same at all stations"),
        ({"ramp": lambda x, y: 2 * x - y}, "'ramp' cannot be told from a plane"),
        (
            {
                "a": lambda x, y: np.sin(x),
                "b": lambda x, y: np.sin(y),
                "c": lambda x, y: y - 90 * np.sin(y),
            },
            "'c' cannot be told from 'b' at",
        ),
    ],
)
def test_a_fingerprint_that_cannot_be_told_apart_is_named(noisy, fingerprints, cause):
    xy, values = noisy
    places = Locations(*xy.T, covariates={name: make(*xy.T) for name, make in fingerprints.items()})
    with pytest.raises(InputError, match=cause):
        Vera(spacing=200).fit(Observations(places, values))


def thesis_field(kind, x, y):
    """Schneider's low and front, scaled to a maximum of 10 on the domain."""

    def raw(x, y):
        pattern = np.sin(x) * np.cos(y)
        return (
            (x - 2) ** 2 + (y + 1) ** 2 + 10 * pattern
            if kind == "low"
            else np.arctan(x - 2 + y / 2) + pattern
        )

    places = Locations(x, y, covariates={"pattern": np.sin(x) * np.cos(y)})
    return Observations(places, 10 * raw(x, y) / raw(*np.mgrid[-8:9, -7:8]).max())


@cache
def thesis_mesh(grid):
    """Unit spacing on |x| <= 8, |y| <= 7."""
    mesh = build_mesh(box(-8, -7, 8, 7), grid="rectangular", spacing=1)
    return build_mesh(stations=mesh.nodes, grid="stations") if grid == "triangular" else mesh


def thesis_analysis(grid, stations):
    """With the thesis's weights and nodes."""
    return Vera(roughness=Roughness(slope=0)).fit(stations, mesh=thesis_mesh(grid))


@pytest.mark.parametrize("grid", ["triangular", "rectangular"])
@pytest.mark.parametrize(("kind", "limit"), [("low", 0.18), ("front", 0.46)])
def test_the_thesis_experiments(grid, kind, limit):
    truth = thesis_field(kind, *np.mgrid[-6:7, -5:6])
    scores = []
    for seed in range(20):
        stations = thesis_field(
            kind, *np.random.default_rng(seed).uniform([-7, -6], [7, 6], (50, 2)).T
        )
        miss = thesis_analysis(grid, stations).predict(truth.locations).estimate - truth.values
        scores.append(np.sqrt(np.mean(miss**2)))
    assert np.median(scores) <= limit


TURN = np.linspace(0, 2 * np.pi, 30, endpoint=False)
ALONG = np.arange(-5.0, 6.0)
LAYOUTS = {
    "island": (4 * np.cos(TURN), 3.5 * np.sin(TURN)),
    "coast in the cells' centres": (ALONG + 0.5, ALONG + 0.5),
    "coast off centre": (ALONG + 0.25, ALONG + 0.75),
    "coast on nodes": (ALONG, ALONG),
    "all on nodes": np.mgrid[-6:7:2, -6:7:2].reshape(2, -1),
}


@pytest.mark.filterwarnings("ignore:The errors rest on only")
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("grid", ["triangular", "rectangular"])
@pytest.mark.parametrize("kind", ["low", "front"])
def test_islands_coasts_and_stations_on_nodes_give_sound_fields(layout, grid, kind):
    stations = thesis_field(kind, *LAYOUTS[layout])
    truth = thesis_field(kind, *np.mgrid[-6:7, -5:6])
    field = thesis_analysis(grid, stations)
    result = field.predict(truth.locations)
    at_stations = field.predict(stations.locations)
    np.testing.assert_allclose(at_stations.estimate, stations.values, atol=0.3)
    assert np.abs(result.estimate).max() < 15
    assert np.median(result.sd) > np.median(at_stations.sd)
    x, y = LAYOUTS[layout]
    nudged = thesis_analysis(grid, thesis_field(kind, x + 1e-6, y - 1e-6)).predict(truth.locations)
    np.testing.assert_allclose(nudged.estimate, result.estimate, atol=0.01)


def test_a_global_field_has_no_seam_and_needs_no_asking():
    def places(lon, lat):
        east = np.radians(lon)
        north = np.radians(lat)
        return Observations(
            Locations(lon, lat, crs=4326), np.sin(north) + np.cos(north) * np.sin(east)
        )

    random = np.random.default_rng(0)
    field = Vera().fit(
        places(random.uniform(0, 360, 300), np.degrees(np.arcsin(random.uniform(-1, 1, 300))))
    )
    truth = places(*np.meshgrid([-180, -179.99, -30, 179.99, 180], np.linspace(-90, 90, 19)))
    result = field.predict(truth.locations)
    np.testing.assert_allclose(result.estimate, truth.values, atol=0.03)
    for grid in (result.estimate.reshape(19, 5), result.sd.reshape(19, 5)):
        np.testing.assert_allclose(grid[:, 1], grid[:, 3], atol=1e-3)
        np.testing.assert_allclose(np.ptp(grid[[0, -1]], axis=1), 0, atol=1e-9)
