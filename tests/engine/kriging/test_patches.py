"""Patches, and the estimate at the stations behind them, against all stations at once."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from isofield.engine import Collocation, CovarianceModel, Locations, Observations
from isofield.engine.core.progress import NO_PROGRESS
from isofield.engine.covariance.model import Component, Covariance, Factor
from isofield.engine.kriging.formulation import Formulation
from isofield.engine.kriging.solvers import mixture
from isofield.engine.kriging.solvers.covariance_product import CovarianceProduct

COUNT = 2000
# Smooth and noisy, so that distant stations count most.
SMOOTH = CovarianceModel("matern32", 1.0, 200.0, 1.0)


def noisy(**more):
    random = np.random.default_rng(0)
    x, y = random.uniform(0, 1000, (2, COUNT))
    values = np.sin(x / 150) * np.cos(y / 110) + random.normal(size=COUNT)
    return Observations(Locations(x, y), values, **more)


def repeated():
    given = noisy()
    rows = np.arange(COUNT) % 1200
    return Observations(given.locations[rows], given.values)


def around_a_gap():
    given = noisy()
    return given[np.hypot(given.locations.x - 500, given.locations.y - 500) > 200]


def in_degrees():
    given = noisy()
    lon = (given.locations.x / 50 + 350) % 360 - 180
    return Observations(Locations(lon, 50 + given.locations.y / 50, crs=4326), given.values)


def both_ways(monkeypatch, given, at, model=SMOOTH, **settings):
    monkeypatch.setattr(mixture, "_PATCHES_A_STATION", 100**2)
    fields = [Collocation(model, exact=each, **settings).fit(given) for each in (False, True)]
    assert [field._mixture.route.patches for field in fields] == [True, False]
    return [field.predict(at) for field in fields]


def inside(count=1500):
    return Locations(*np.random.default_rng(1).uniform(0, 1000, (2, count)))


@pytest.mark.parametrize(
    ("given", "settings"),
    [
        (noisy(), {}),
        (noisy(), {"trend": "none"}),
        (noisy(), {"trend": "linear"}),
        (noisy(sd=np.resize([0.0, 0.1, 3.0], COUNT)), {}),
        (repeated(), {}),
    ],
    ids=["plain", "no trend", "linear", "known errors", "repeated places"],
)
def test_patches_give_the_estimate_of_all_stations(monkeypatch, given, settings):
    found, exact = both_ways(monkeypatch, given, inside(), **settings)
    np.testing.assert_allclose(found.estimate, exact.estimate, 0, 0.01)
    # Fewer stations can only overstate the error.
    assert -0.002 < (found.sd - exact.sd).min() <= (found.sd - exact.sd).max() < 0.015


def test_patches_give_the_blocks_of_all_stations(monkeypatch):
    found, exact = both_ways(monkeypatch, noisy()[:700], inside(30), block_size=60.0)
    np.testing.assert_allclose([found.estimate, found.sd], [exact.estimate, exact.sd], 0, 0.015)


def test_in_a_wide_gap_patches_miss_by_a_small_share_of_the_error(monkeypatch):
    found, exact = both_ways(monkeypatch, around_a_gap(), inside())
    assert np.abs((found.estimate - exact.estimate) / exact.sd).max() < 0.05
    np.testing.assert_allclose(found.sd, exact.sd, 0.08)


def test_between_clusters_patches_lean_on_the_stations_at_their_edges(monkeypatch):
    random = np.random.default_rng(3)
    x, y = random.uniform(0, 1000, (2, 16)).repeat(COUNT // 16, 1) + random.normal(
        0, 25, (2, COUNT)
    )
    given = Observations(Locations(x, y), np.sin(x / 150) + random.normal(size=COUNT))
    found, exact = both_ways(monkeypatch, given, inside())
    np.testing.assert_allclose(found.estimate, exact.estimate, 0, 0.01)


def test_far_above_all_stations_the_error_includes_that_of_the_lapse_rate(monkeypatch):
    given, at = noisy(), inside(100)
    height = np.random.default_rng(2).uniform(0, 50, COUNT)
    low = Locations(given.locations.x, given.locations.y, elevation=height)
    summits = Locations(at.x, at.y, elevation=np.full(100, 2000.0))
    found, exact = both_ways(monkeypatch, Observations(low, given.values), summits)
    assert exact.sd.min() > 2
    np.testing.assert_allclose(found.sd, exact.sd, 0.01)


def test_patches_on_the_sphere_cross_the_date_line(monkeypatch):
    given = in_degrees()
    model = CovarianceModel("matern32", 1.0, 3e5, 1.0)
    at = Locations(given.locations.x, given.locations.y + 0.1, crs=4326)
    found, exact = both_ways(monkeypatch, given, at, model)
    np.testing.assert_allclose(found.estimate, exact.estimate, 0, 0.01)


def test_slopes_show_no_seam(monkeypatch):
    """A hillshade shows slopes, where the edges of patches stand out far more than in values."""
    along = np.linspace(0, 1000, 2000)
    found, exact = both_ways(monkeypatch, noisy(), Locations(along, 0.6 * along + 200))
    slopes, expected = np.diff([found.estimate, exact.estimate])
    assert np.abs(slopes - expected).max() < 0.05 * expected.std()


@pytest.mark.parametrize("unit", [1.0, 1e-25, 1e25])
def test_the_product_with_the_covariance_equals_the_full_matrix(unit):
    given = noisy()
    sites = Formulation.of(given, "constant", 0.0, "none").problem.sites
    parts = [Component((Factor("exponential", length),), 1.0) for length in (30.0, 900.0)]
    product = CovarianceProduct(Covariance(tuple(parts), 0.5), sites, NO_PROGRESS)
    distances = cdist(*[np.c_[given.locations.x, given.locations.y]] * 2)
    expected = (np.exp(-distances / 30) + np.exp(-distances / 900)) @ given.values
    found = product.times(unit * given.values, NO_PROGRESS)
    np.testing.assert_allclose(found / unit, expected, 0, 1e-3)
