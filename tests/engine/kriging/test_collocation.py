"""Collocation with a given covariance, against textbook formulas."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.stats import norm

from isofield.engine import (
    Collocation,
    CovarianceModel,
    Gradients,
    InputError,
    Locations,
    Observations,
)
from support.fields import exponential, kriging, matern32, random_field

MODEL = CovarianceModel("exponential", sill=1.0, range=300.0, nugget=0.1)
SMOOTH = CovarianceModel("matern32", sill=1.0, range=300.0, nugget=0.01)
TARGETS = np.array([[100.0, 200.0], [512.0, 640.0], [1200.0, -50.0]])
seeds = st.integers(0, 10_000)


def at(xy, **more):
    return Locations(*xy.T, **more)


def design(xy, trend):
    x, y = xy.T / 1000
    count = {"none": 0, "constant": 1, "linear": 3, "quadratic": 6}[trend]
    return np.column_stack([x**0, x, y, x * x, x * y, y * y])[:, :count]


@pytest.mark.parametrize("trend", ["none", "constant", "linear", "quadratic"])
@given(seed=seeds)
def test_prediction_equals_the_bordered_system(trend, seed):
    xy, values = random_field(30, seed)
    random = np.random.default_rng(seed)
    sd = random.uniform(0, 1, 30)
    height = random.uniform(0, 9, 33)
    other = random.normal(size=33)
    both = np.vstack([xy, TARGETS])
    places = at(both, elevation=height, covariates={"other": other})
    model = CovarianceModel("exponential", 1.0, 300.0, 0.1, height_scale=20.0)
    field = Collocation(model, trend).fit(Observations(places[:30], values, sd=sd))
    result = field.predict(places[30:])

    space = np.column_stack([both, 20 * height])
    terms = np.c_[design(both, trend), height, other]
    covariance = exponential(space[:30], space[:30]) + np.diag(0.1 + sd**2)
    cross = exponential(space[30:], space[:30])
    estimate, variance = kriging(covariance, cross, 1.0, terms[:30], terms[30:], values)
    np.testing.assert_allclose(result.estimate, estimate, atol=1e-7)
    np.testing.assert_allclose(result.sd**2, variance, atol=1e-7)
    np.testing.assert_allclose(result.sd_obs**2, variance + 0.1 + np.median(sd**2), atol=1e-7)


def test_many_stations_equal_the_bordered_system():
    """Enough for the factorisation to take several blocks."""
    xy, values = random_field(1200)
    result = Collocation(MODEL).fit(Observations(at(xy), values)).predict(at(TARGETS))
    covariance = exponential(xy, xy) + 0.1 * np.eye(1200)
    ones = np.ones((1200, 1))
    estimate, variance = kriging(covariance, exponential(TARGETS, xy), 1.0, ones, ones[:3], values)
    np.testing.assert_allclose([result.estimate, result.sd**2], [estimate, variance], atol=1e-8)


@pytest.mark.parametrize("neighbours", [None, 8])
@pytest.mark.parametrize("transform", ["none", "log"])
def test_leave_one_out_equals_refitting(neighbours, transform):
    xy, values = random_field(25)
    stations = Observations(at(xy), np.exp(values))
    method = Collocation(MODEL, "linear", transform=transform, neighbours=neighbours)
    validation = method.fit(stations).cross_validate()
    for index in range(25):
        alone = method.fit(stations[np.arange(25) != index]).predict(at(xy[[index]]))
        assert validation.estimate[index] == pytest.approx(alone.estimate[0], rel=1e-4, abs=1e-6)
        assert validation.sd[index] == pytest.approx(alone.sd_obs[0], rel=1e-4)


@given(seed=seeds, scale=st.floats(1e-6, 1e6), shift=st.floats(-1e3, 1e3))
def test_units_and_order_do_not_matter(seed, scale, shift):
    xy, values = random_field(20, seed)
    first = Collocation(MODEL).fit(Observations(at(xy), values)).predict(at(TARGETS))
    scaled = CovarianceModel("exponential", scale**2, 300.0, 0.1 * scale**2)
    moved = Observations(at(xy[::-1] + 5e6), scale * (values[::-1] + shift))
    second = Collocation(scaled).fit(moved).predict(at(TARGETS + 5e6))
    np.testing.assert_allclose(second.estimate / scale - shift, first.estimate, atol=1e-7)
    np.testing.assert_allclose(second.sd / scale, first.sd, atol=1e-7)


def test_parts_and_coefficients_equal_generalised_least_squares():
    xy, values = random_field(40)
    height = np.random.default_rng(1).uniform(200, 900, 40)
    values = values - 0.006 * height
    field = Collocation(MODEL, "linear").fit(Observations(at(xy, elevation=height), values))
    terms = np.column_stack([np.ones(40), xy - xy.mean(axis=0), height])
    precision = np.linalg.inv(exponential(xy, xy) + 0.1 * np.eye(40))
    cofactors = np.linalg.inv(terms.T @ precision @ terms)
    coefficients = cofactors @ terms.T @ precision @ values
    weights = precision @ (values - terms @ coefficients)

    names, ours, sd = zip(*field.trend_coefficients())
    assert names == ("constant", "x", "y", "elevation")
    np.testing.assert_allclose([ours, sd], [coefficients, np.sqrt(np.diag(cofactors))], rtol=1e-6)
    parts = [terms @ coefficients, exponential(xy, xy) @ weights, 0.1 * weights]
    np.testing.assert_allclose(field.decompose(), parts, atol=1e-7)


@pytest.mark.parametrize(("transform", "back"), [("log", np.exp), ("sqrt", np.square)])
def test_the_back_transform_gives_the_mean_and_spread_of_simulated_readings(transform, back):
    xy, values = random_field(30)
    values = values + 6
    plain = Collocation(MODEL).fit(Observations(at(xy), values)).predict(at(TARGETS))
    field = Collocation(MODEL, transform=transform).fit(Observations(at(xy), back(values)))
    result = field.predict(at(TARGETS))
    quantiles = norm.ppf((np.arange(200_000) + 0.5) / 200_000)[:, None]
    readings = back(plain.estimate + plain.sd_obs * quantiles)
    np.testing.assert_allclose(result.estimate, readings.mean(axis=0), rtol=1e-3)
    np.testing.assert_allclose(result.sd_obs, readings.std(axis=0), rtol=1e-2)
    signal = back(plain.estimate + plain.sd * quantiles)
    noise_gain = np.exp(0.1 / 2) if transform == "log" else 1.0
    np.testing.assert_allclose(result.sd, noise_gain * signal.std(axis=0), rtol=1e-2)
    threshold = back(6.3)
    # The field is the mean of what an instrument would read there.
    field = noise_gain * signal if transform == "log" else signal + 0.1
    chance = (field > threshold).mean(axis=0)
    np.testing.assert_allclose(result.probability_above(threshold), chance, atol=1e-3)
    np.testing.assert_array_equal(result.probability_above(-1.0), 1.0)


@pytest.mark.parametrize("transform", ["none", "log", "sqrt"])
def test_a_block_mean_is_the_mean_of_its_points(transform):
    xy, values = random_field(30)
    stations = Observations(at(xy), np.exp(values))
    block = Collocation(MODEL, transform=transform, block_size=200).fit(stations)
    points = Collocation(MODEL, transform=transform).fit(stations)
    offsets = np.stack(np.meshgrid(*[[-75, -25, 25, 75]] * 2), axis=-1).reshape(-1, 2)
    inside = points.predict(at(TARGETS[1] + offsets))
    result = block.predict(at(TARGETS[1:2]))
    assert result.estimate[0] == pytest.approx(inside.estimate.mean())
    assert result.sd[0] < inside.sd.mean()


def test_bounds_hold_for_estimates_and_probabilities():
    xy, values = random_field(30)
    stations = Observations(at(xy), values)
    low, high = np.quantile(values, [0.3, 0.7])
    free = Collocation(MODEL).fit(stations).predict(at(xy))
    field = Collocation(MODEL, lower_bound=low, upper_bound=high).fit(stations)
    bounded = field.predict(at(xy))
    np.testing.assert_allclose(bounded.estimate, free.estimate.clip(low, high))
    assert (bounded.probability_above(high) == 0).all()
    assert (bounded.probability_above(low - 1) == 1).all()
    assert field.cross_validate().estimate.max() <= high


def test_gradient_observations_equal_the_limit_of_differences():
    xy, values = random_field(12, kernel=matern32)
    places = xy[:5] + 40
    slopes = np.random.default_rng(2).normal(0, 0.003, (2, 5))
    gradients = Gradients(at(places), *slopes, sd=1e-3)
    field = Collocation(SMOOTH, "linear").fit(Observations(at(xy), values, gradients=gradients))

    def functionals(values_at, slopes_at, step=0.02):
        """Points, and the matrix that takes the field there to values and central differences."""
        shifts = [(step, 0), (0, step), (-step, 0), (0, -step)]
        points = np.vstack([values_at, *(slopes_at + shift for shift in shifts)])
        rows = np.eye(len(points))
        count = len(values_at)
        ahead, behind = np.split(rows[count:], 2)
        return points, np.vstack([rows[:count], (ahead - behind) / (2 * step)])

    a, given = functionals(xy, places)
    b, wanted = functionals(TARGETS, TARGETS)
    estimate, variance = kriging(
        given @ matern32(a, a) @ given.T + np.diag([0.01] * 12 + [1e-6] * 10),
        wanted @ matern32(b, a) @ given.T,
        np.diag(wanted @ matern32(b, b) @ wanted.T),
        given @ design(a, "linear"),
        wanted @ design(b, "linear"),
        np.concatenate([values, *slopes]),
    )
    results = [field.predict(at(TARGETS)), *field.predict_gradient(at(TARGETS))]
    np.testing.assert_allclose(np.concatenate([r.estimate for r in results]), estimate, rtol=2e-3)
    np.testing.assert_allclose(np.concatenate([r.sd**2 for r in results]), variance, rtol=2e-3)


@pytest.mark.parametrize(
    "text",
    [
        "gasparicohn(sill=1, range=900, angle=30, ratio=0.5)",
        "sansoschuh(sill=1, range=900) * besselj0(range=200) + wendland(sill=0.3, range=500)",
    ],
)
def test_the_predicted_gradient_is_the_slope_of_the_estimate(text):
    xy, values = random_field(20, kernel=matern32)
    method = Collocation(CovarianceModel(text, nugget=0.01), "quadratic")
    field = method.fit(Observations(at(xy), values))
    for slope, step in zip(field.predict_gradient(at(TARGETS)), 0.01 * np.eye(2)):
        ahead, behind = (field.predict(at(TARGETS + way * step)).estimate for way in (1, -1))
        np.testing.assert_allclose(slope.estimate, (ahead - behind) / 0.02, atol=1e-8)


def test_gradients_on_the_sphere_are_per_metre_east_and_north():
    random = np.random.default_rng(0)
    radius = 6_371_008.8

    def truth(lon, lat):
        east = np.radians(lon)
        north = np.radians(lat)
        slopes = -np.sin(east) / radius, -np.sin(north) * np.cos(east) / radius
        return np.cos(north) * np.cos(east), *slopes

    lon = random.uniform(-180, 180, 60)
    lat = random.uniform(-80, 80, 60)
    value, dx, dy = truth(lon, lat)
    places = Locations(lon, lat, crs=4326)
    gradients = Gradients(places[3:50], dx[3:50], dy[3:50], sd=1e-10)
    method = Collocation(CovarianceModel("gaussian", 1.0, 1e7, 1e-8))
    field = method.fit(Observations(places[:3], value[:3], gradients=gradients))
    np.testing.assert_allclose(field.predict(places[50:]).estimate, value[50:], atol=0.01)
    east, north = field.predict_gradient(places[50:])
    np.testing.assert_allclose([east.estimate, north.estimate], [dx[50:], dy[50:]], atol=3e-9)


def test_a_prediction_is_nan_where_a_covariate_is():
    xy, values = random_field(10)
    field = Collocation(MODEL).fit(Observations(at(xy, elevation=xy[:, 0]), values))
    result = field.predict(at(TARGETS, elevation=[1, np.nan, 3]))
    assert (
        np.isnan(result.estimate).tolist() == np.isnan(result.sd).tolist() == [False, True, False]
    )
    assert len(field.predict(Locations([], [], elevation=[])).estimate) == 0
    with pytest.raises(InputError, match="fitted with elevation"):
        field.predict(at(TARGETS))


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"trend": "cubic"}, "`trend` cannot be 'cubic'"),
        ({"transform": "log"}, "log is not defined"),
        ({"transform": "auto"}, "one transform only"),
        ({"lower_bound": 2, "upper_bound": 1}, "must be below `upper_bound`"),
        ({"block_size": -1}, "`block_size` must be"),
        ({"neighbours": -1}, "`neighbours` must be"),
        ({"smooth": True}, "too rough to have gradients"),
    ],
)
def test_senseless_settings_are_refused(settings, cause):
    xy, values = random_field(10)
    with pytest.raises(InputError, match=cause):
        Collocation(MODEL, **settings).fit(Observations(at(xy), values - values.mean()))


def test_too_many_stations_at_once_are_refused_and_otherwise_go_in_patches():
    xy = np.random.default_rng(0).uniform(0, 1000, (10_001, 2))
    stations = Observations(at(xy), xy[:, 0] / 1000)
    with pytest.raises(InputError, match=r"10,001 observations .* Leave `neighbours` empty"):
        Collocation(MODEL, neighbours=0).fit(stations)
    field = Collocation(MODEL).fit(stations)
    assert "patches" in dict(field.describe())["Stations behind an estimate"]
    assert field.predict(at(TARGETS[:2])).estimate == pytest.approx([0.1, 0.512], abs=0.01)


def test_the_trend_of_a_neighbourhood_is_its_own_generalised_least_squares():
    xy, values = random_field(60)
    field = Collocation(MODEL, "linear", neighbours=12).fit(Observations(at(xy), values))
    for target, found in zip(TARGETS, field.predict(at(TARGETS)).trend):
        rows = np.argsort(np.linalg.norm(xy - target, axis=1))[:12]
        terms = design(xy[rows], "linear")
        weighted = np.linalg.solve(exponential(xy[rows], xy[rows]) + 0.1 * np.eye(12), terms).T
        coefficients = np.linalg.solve(weighted @ terms, weighted @ values[rows])
        assert found == pytest.approx(design(target[None], "linear")[0] @ coefficients, abs=1e-4)
