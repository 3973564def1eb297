"""The shortcuts for many cells, stations and times, against the plain solver."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.engine import (
    Cancelled,
    Collocation,
    CovarianceModel,
    Locations,
    Observations,
    OptimalInterpolation,
    Progress,
)
from isofield.engine.kriging.solvers import dense, mixture
from isofield.engine.linalg import products, threads
from support.weather import as_series, draws, exponential

MODEL = CovarianceModel("exponential", 4.0, 200.0, 0.3)


def stations(count, seed=0):
    """With a hole, and a cluster."""
    random = np.random.default_rng(seed)
    points = np.vstack(
        [random.uniform(0, 1000, (count, 2)), random.normal(200, 5, (count // 8, 2))]
    )
    points = points[np.hypot(*(points - 650).T) > 120]
    values = draws(exponential(points, points), 1, random)[0] + random.normal(0, 0.55, len(points))
    return Observations(Locations(*points.T), values + points[:, 0] / 300)


def cells(side, low=0, high=1000):
    return Locations(*np.meshgrid(*[np.linspace(low, high, side)] * 2))


@given(
    st.integers(0, 60),
    st.integers(0, 300),
    st.integers(1, 60),
    st.sampled_from("CF"),
    st.sampled_from("CF"),
)
def test_products_equal_numpys_in_any_layout(rows, inner, columns, first, second):
    random = np.random.default_rng(rows)
    left = np.array(random.normal(size=(rows, inner)), order=first)
    right = np.array(random.normal(size=(inner, columns)), order=second)
    lower = np.tril(random.normal(size=(inner, inner)))
    for ours, theirs in (
        (products.product(left, right), left @ right),
        (products.product(left[::2], right[:, 0]), left[::2] @ right[:, 0]),
        (products.product(lower.T, right[:, 0]), lower.T @ right[:, 0]),
        (products.product(lower, (right > 0)), lower @ (right > 0)),
        (products.whitened(left.copy(first), lower), left @ lower.T),
        (products.whitened(left.copy(first), lower, back=True), left @ lower),
        (np.tril(products.less_square(np.eye(rows), left)), np.tril(np.eye(rows) - left @ left.T)),
    ):
        np.testing.assert_allclose(ours, theirs, atol=1e-10)


@pytest.mark.parametrize(
    "model",
    [
        MODEL,
        CovarianceModel("matern32", 4, 150, 0.01, 30, 0.4),
        CovarianceModel("gaussian", 4, 25, 1e-4),
        CovarianceModel("besselj0", 4, 4, 0.3),
    ],
)
def test_the_shortcut_for_distant_stations_is_within_half_a_hundredth(model):
    given = stations(700)
    at = cells(128, 400, 900)
    quick, exact = (
        Collocation(model, "linear", exact=each).fit(given).predict(at) for each in (False, True)
    )
    np.testing.assert_allclose([quick.estimate, quick.sd], [exact.estimate, exact.sd], 0, 0.01)


def test_the_shortcut_is_taken(monkeypatch):
    monkeypatch.setattr(dense.DenseSolver, "_exactly", None)
    assert Collocation(MODEL).fit(stations(700)).predict(cells(128, 400, 900)).sd.max() < 2


@pytest.fixture
def patched(monkeypatch):
    monkeypatch.setattr(mixture, "_PATCHES_A_STATION", 100**2)
    given = stations(1500)
    return Collocation(MODEL).fit(given), Collocation(MODEL, exact=True).fit(given), given


def test_patches_are_nearer_to_all_stations_than_32_neighbours_are(patched):
    field, exact, given = patched
    at = cells(40, -50, 1050)
    nearest = Collocation(MODEL, neighbours=32).fit(given)
    ours, truth, theirs = (each.predict(at) for each in (field, exact, nearest))
    assert "patches" in dict(field.describe())["Stations behind an estimate"]
    assert np.std(ours.estimate - truth.estimate) < 0.5 * np.std(theirs.estimate - truth.estimate)
    assert np.quantile(ours.sd / truth.sd, [0, 0.99]) == pytest.approx([1, 1], abs=0.05)
    assert field.cross_validate().rmse == pytest.approx(exact.cross_validate().rmse, 0.005)
    assert field.predict(at[7:8]).estimate == pytest.approx(ours.estimate[7], 1e-10)


def test_patches_leave_no_seam(patched):
    field, exact, given = patched
    line = Locations(np.linspace(0, 1000, 10_000), 610.0)

    def largest_step(each):
        return np.abs(np.diff(each.predict(line).estimate - exact.predict(line).estimate)).max()

    assert largest_step(field) < 0.03 * largest_step(Collocation(MODEL, neighbours=32).fit(given))


def test_patches_cope_with_one_place_many_times_and_with_the_globe(monkeypatch):
    monkeypatch.setattr(mixture, "_PATCHES_A_STATION", 100**2)
    random = np.random.default_rng(1)
    lon = np.append(random.uniform(-180, 180, 600), [5] * 200)
    lat = np.append(random.uniform(-80, 80, 600), [5] * 200)
    given = Observations(
        Locations(lon, lat, crs=4326), np.cos(np.radians(lon)) * np.cos(np.radians(lat))
    )
    field = Collocation(CovarianceModel("matern32", 1, 5e6, 1e-3)).fit(given)
    np.testing.assert_allclose(
        field.predict(Locations([179.99, -179.99, 5], [0, 0, 5])).estimate,
        [-1, -1, 0.992],
        atol=0.03,
    )


def test_results_do_not_depend_on_the_number_of_threads(patched, monkeypatch):
    found = []
    for count in "13":
        monkeypatch.setenv("ISOFIELD_THREADS", count)
        found.append(
            [
                vars(each.predict(cells(70)))[name]
                for each in patched[:2]
                for name in ("estimate", "sd")
            ]
        )
    np.testing.assert_array_equal(*found)


def test_shared_work_keeps_its_order_raises_its_errors_and_can_be_cancelled(monkeypatch):
    monkeypatch.setenv("ISOFIELD_THREADS", "3")
    assert list(threads.in_order(lambda n: n * n, range(50), Progress())) == [
        n * n for n in range(50)
    ]
    with pytest.raises(ZeroDivisionError):
        list(threads.in_order(lambda n: 1 / n, range(-9, 9), Progress()))
    with pytest.raises(Cancelled):
        list(threads.in_order(abs, range(10**9), Progress(cancelled=lambda: True)))


@given(st.integers(0, 999), st.sampled_from(["none", "constant", "linear"]))
def test_a_series_from_one_network_equals_each_time_alone(seed, trend):
    random = np.random.default_rng(seed)
    points = random.uniform(0, 1000, (30, 2))
    heights = random.uniform(0, 500, 30)
    table = np.where(random.uniform(size=(3, 30)) < 0.9, random.normal(size=(3, 30)), np.nan)
    series = as_series(points, table, background=1.0, elevation=heights)
    at = Locations(*random.uniform(0, 1000, (2, 80)), elevation=90.0, background=2.0)
    settings = OptimalInterpolation(Collocation(MODEL, trend, mean=0.5 if trend == "none" else 0.0))
    for time, field in settings.fit_series(series):
        alone = settings.fit(series.observations[series.times == time])
        for ours, theirs in (
            (field.predict(at), alone.predict(at)),
            (field.cross_validate(), alone.cross_validate()),
        ):
            np.testing.assert_allclose(
                [ours.estimate, ours.sd], [theirs.estimate, theirs.sd], atol=1e-7
            )


_UNDER_A_CAP = """
import resource, numpy as np
from isofield.engine import *
resource.setrlimit(resource.RLIMIT_AS, (2**30 + 2**29,) * 2)
x, y = np.random.default_rng(0).uniform(0, 1e5, (2, 50_000))
many = Observations(Locations(x, y), x)
for method in (Collocation(exact=True), Vera("rectangular", 1), Vera(spacing=1), Bicubic(1)):
    try:
        method.fit(many)
    except InputError as error:
        print("limit is" in str(error))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such cap.")
def test_jobs_past_the_limits_are_refused_under_a_memory_cap(tmp_path):
    (tmp_path / "isofield").symlink_to(Path(__file__).resolve().parents[3])
    done = subprocess.run(
        [sys.executable, "-c", _UNDER_A_CAP], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout.split() == ["True"] * 4, done.stderr
