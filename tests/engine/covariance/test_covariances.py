import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.integrate import quad

from isofield.engine import Collocation, CovarianceModel, InputError, Locations, Observations
from isofield.engine.covariance.correlations import CORRELATIONS, correlation
from isofield.engine.covariance.model import Component, Covariance, Factor
from isofield.engine.covariance.sites import Sites
from isofield.engine.covariance.specification import format_components, parse_components

ROUGH = {"exponential", "spherical", "sansoschuh2"}
PLANE_ONLY = {"sansoschuh", "sansoschuh2", "besselj0"}
seeds = st.integers(0, 10_000)
ranges = st.floats(0.05, 5)


def assert_semidefinite(matrix):
    np.testing.assert_allclose(matrix, matrix.T, atol=1e-12 * np.abs(matrix).max())
    eigenvalues = np.linalg.eigvalsh(matrix)
    assert eigenvalues[0] >= -1e-10 * eigenvalues[-1]


def on_the_sphere(random, count):
    vectors = random.normal(size=(count, 3))
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


@pytest.mark.parametrize("name", CORRELATIONS)
@given(seed=seeds, length=ranges, shape=st.floats(-1, 2), ratio=st.floats(0.1, 1))
def test_matrices_are_semidefinite_wherever_a_model_is_allowed(name, seed, length, shape, ratio):
    random = np.random.default_rng(seed)
    factors = (Factor(name, length, shape),)
    spaces = [(random.uniform(size=(40, 2)), Component(factors, 2.0, 30.0, ratio))]
    if name not in PLANE_ONLY:
        spaces.append((on_the_sphere(random, 40), Component(factors, 2.0)))
    for points, component in spaces:
        sites = Sites.at(points)
        if name not in ROUGH:
            slopes = random.normal(size=(80, points.shape[1]))
            sites = Sites.at(np.tile(points, (3, 1)), np.vstack([0 * points, slopes]))
        assert_semidefinite(component.between(sites, sites))


@given(seed=seeds, names=st.lists(st.sampled_from(CORRELATIONS), min_size=3, max_size=3))
def test_sums_and_products_are_semidefinite(seed, names):
    random = np.random.default_rng(seed)
    a, b, c = (Factor(name, random.uniform(0.1, 2)) for name in names)
    model = Covariance((Component((a, b), 1.0), Component((c,), 0.5, 70.0, 0.4)))
    sites = Sites.at(random.uniform(size=(50, 2)))
    assert_semidefinite(model.between(sites, sites))


@pytest.mark.parametrize("name", CORRELATIONS)
def test_derivatives_equal_differences(name):
    function = correlation(name, 0.2)
    h = np.linspace(0.013, 1.9, 60)
    step = 1e-4
    before, here, after = (function.value(h + shift) for shift in (-step, 0, step))
    assert function.value(np.zeros(1))[0] == pytest.approx(1)
    np.testing.assert_allclose(function.slope_over_h(h) * h, (after - before) / 2 / step, atol=1e-5)
    assert (function.curvature is None) == (name in ROUGH)
    if name not in ROUGH:
        curvature = (after - 2 * here + before) / step**2
        np.testing.assert_allclose(function.curvature(h), curvature, atol=1e-4)


def self_convolution(profile, lag, dimensions):
    """Of a radial profile that ends at 1/2, by the midpoint rule in cylindrical coordinates."""
    along, across = np.meshgrid((np.arange(1200) + 0.5) / 1200 - 0.5, (np.arange(600) + 0.5) / 1200)
    ring = across ** (dimensions - 2)
    first = profile(np.hypot(along, across))
    return (ring * first * profile(np.hypot(along - lag, across))).sum() / (ring * first**2).sum()


def gaspari_cohn_profile(shape):
    return lambda r: np.interp(r, [0, 0.25, 0.5], [1, shape, 0])


@pytest.mark.parametrize(
    ("name", "shape", "dimensions", "profile"),
    [
        ("spherical", 0.5, 3, lambda r: 1.0 * (r < 0.5)),
        ("sansoschuh", 0.5, 2, lambda r: np.maximum(0.25 - r * r, 0)),
        *(("gasparicohn", shape, 3, gaspari_cohn_profile(shape)) for shape in (-0.3, 0, 0.5, 1, 2)),
    ],
)
def test_finite_functions_are_self_convolutions(name, shape, dimensions, profile):
    lags = np.array([0.1, 0.3, 0.55, 0.8, 1.1])
    expected = [self_convolution(profile, lag, dimensions) for lag in lags]
    tolerance = 3e-4 if name == "spherical" else 1e-5
    np.testing.assert_allclose(correlation(name, shape).value(lags), expected, atol=tolerance)


def test_second_sanso_schuh_function_is_the_self_convolution_of_the_paraboloids_gradient():
    x, y = np.meshgrid(*[(np.arange(2000) + 0.5) / 2000 - 0.5] * 2)
    inside = np.hypot(x, y) < 0.5
    for lag in (0.1, 0.3, 0.55, 0.8):
        both = inside & (np.hypot(x - lag, y) < 0.5)
        expected = (x * (x - lag) + y * y)[both].sum() / (x * x + y * y)[inside].sum()
        assert correlation("sansoschuh2").value(np.array(lag)) == pytest.approx(expected, abs=2e-4)


def test_wendland_is_the_integral_that_defines_it():
    for h in (0.1, 0.5, 0.9):
        expected = 20 * quad(lambda t: t * (1 - t) ** 3, h, 1)[0]
        assert correlation("wendland").value(np.array(h)) == pytest.approx(expected)


def test_gaspari_cohn_at_one_half_is_the_fifth_order_function():
    z = np.linspace(0.01, 1.99, 50)
    near = 1 - 5 / 3 * z**2 + 5 / 8 * z**3 + z**4 / 2 - z**5 / 4
    far = 4 - 5 * z + 5 / 3 * z**2 + 5 / 8 * z**3 - z**4 / 2 + z**5 / 12 - 2 / (3 * z)
    expected = np.where(z <= 1, near, far)
    np.testing.assert_allclose(correlation("gasparicohn").value(z / 2), expected, atol=1e-11)


def test_bessel_models_are_averages_of_plane_waves():
    for h in (0.5, 3.0, 9.0):
        circle = quad(lambda angle, h=h: np.cos(h * np.cos(angle)), 0, np.pi)[0] / np.pi
        disc = quad(lambda t, h=h: np.cos(h * t) * np.sqrt(1 - t * t), -1, 1)[0] * 2 / np.pi
        assert correlation("besselj0").value(np.array(h)) == pytest.approx(circle)
        assert correlation("besselj1").value(np.array(h)) == pytest.approx(disc)


@pytest.mark.parametrize("name", [*sorted(PLANE_ONLY), "exponential * besselj0"])
def test_a_model_for_the_plane_is_refused_in_other_spaces(name):
    x = [-170, -60, 0, 60, 120]
    y = [-60, 10, 80, -20, 30]
    values = [1, 2, 4, 3, 5]
    with pytest.raises(InputError, match="not valid on the sphere"):
        Collocation(CovarianceModel(name)).fit(Observations(Locations(x, y, crs=4326), values))
    hills = Observations(Locations(x, y, elevation=[3, 1, 4, 1, 5]), values)
    with pytest.raises(InputError, match="not valid with height as a distance"):
        Collocation(CovarianceModel(name, height_scale=10)).fit(hills)


def test_an_expression_is_the_sum_of_its_products():
    text = "Gaussian(sill=2, range=3) * exponential(range=5) + spherical(range=4, sill=0.5)"
    components = parse_components(text)
    d = np.array([0.0, 1.0, 6.0])
    spherical = np.where(d < 4, 1 - 1.5 * d / 4 + 0.5 * (d / 4) ** 3, 0)
    expected = 2 * np.exp(-((d / 3) ** 2) - d / 5) + 0.5 * spherical
    np.testing.assert_allclose(Covariance(components).at_lag(d), expected)
    assert parse_components(format_components(components)) == components


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("cubic", "no covariance model 'cubic'"),
        ("gaussian(3)", "named numbers"),
        ("gaussian - spherical", "named models"),
        ("gaussian(width=3)", "'width' is not one of"),
        ("gaussian(range=len('x'))", "plain numbers"),
        ("gaussian(range=-1)", "`range` must be above 0"),
        ("gaussian(sill=1) * spherical(sill=2)", "only one sill"),
        ("gaussian(angle=10)", "angle and ratio go together"),
        ("gaussian +", "cannot be read"),
    ],
)
def test_a_malformed_expression_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        CovarianceModel(text)
