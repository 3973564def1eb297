import numpy as np
import pytest
from hypothesis import given, strategies as st
from pyproj import CRS

from isofield.engine import (
    Collocation,
    CovarianceModel,
    InputError,
    KalmanFilter,
    Locations,
    OptimalInterpolation,
    Progress,
)
from isofield.engine.assimilation import Persistence
from isofield.engine.assimilation.filtering.advection import AdvectionDiffusion
from isofield.engine.core.grid import Extent, Grid
from support.weather import as_series, draws, exponential

QUIET = Progress().quiet()


def textbook(dynamics, covariance, noise, measurements):
    state = np.zeros(len(covariance))
    for step, (operator, values, variances) in enumerate(measurements):
        if step:
            state, covariance = dynamics @ state, dynamics @ covariance @ dynamics.T + noise
        gain = (
            covariance
            @ operator.T
            @ np.linalg.inv(operator @ covariance @ operator.T + np.diag(variances))
        )
        state, covariance = (
            state + gain @ (values - operator @ state),
            covariance - gain @ operator @ covariance,
        )
        yield state, covariance


def ring(seed, size=24):
    """A field that drifts round a ring, and is measured at a few changing places."""
    random, place = np.random.default_rng(seed), np.arange(size)[:, None] * 40.0
    dynamics, root = (
        0.9 * np.roll(np.eye(size), 1, 0),
        np.linalg.cholesky(exponential(place, place)),
    )
    counts = random.integers(0, 6, 12)
    measurements = [
        (random.uniform(size=(n, size)) ** 8, random.normal(size=n), random.uniform(0.1, 1, n))
        for n in counts
    ]
    expected = list(textbook(dynamics, root @ root.T, 0.09 * root @ root.T, measurements))

    def run(settings):
        steps = settings.run(
            lambda x, _: dynamics @ x,
            np.zeros(size),
            root,
            lambda *_: 0.3 * root,
            measurements,
            positions=place,
        )
        return [step.analysis for step in steps]

    return run, expected


@given(st.integers(0, 999))
def test_at_full_rank_it_is_the_textbook_filter(seed):
    run, expected = ring(seed)
    for found, (state, covariance) in zip(run(KalmanFilter()), expected):
        np.testing.assert_allclose(found.mean, state, atol=1e-8)
        np.testing.assert_allclose(found.root @ found.root.T, covariance, atol=1e-8)


def test_it_nears_the_textbook_filter_as_modes_are_added_and_as_the_radius_grows():
    run, expected = ring(1)

    def miss(settings):
        return np.linalg.norm(
            [each.mean - state for each, (state, _) in zip(run(settings), expected)]
        )

    for misses in (
        [miss(KalmanFilter(n)) for n in (2, 6, 14, 22, 24)],
        [miss(KalmanFilter(None, r)) for r in (300, 3e3, 3e9)],
    ):
        assert misses == sorted(misses, reverse=True)
        assert misses[-1] < 1e-8


def test_localisation_leaves_far_elements_alone_and_a_broken_model_is_named():
    one = [(np.eye(1, 3), [1.0], [1.0])] * 2
    steps = KalmanFilter(radius=5).run(
        lambda x, _: x * np.nan,
        np.zeros(3),
        np.ones(3),
        lambda *_: np.zeros(3),
        one,
        positions=[0, 2.5, 6],
    )
    np.testing.assert_allclose(next(steps).analysis.mean, [0.5, 0.5 * 5 / 24, 0], atol=1e-9)
    with pytest.raises(InputError, match="At step 1"):
        next(steps)


def persisting(steps, kept, seed):
    random = np.random.default_rng(seed)
    points = random.uniform(0, 600, (25, 2))
    truth = draws(exponential(points, points), steps, random)
    for step in range(1, steps):
        truth[step] = kept * truth[step - 1] + np.sqrt(1 - kept**2) * truth[step]
    observed = truth[:, :20] + random.normal(0, 1.5, (steps, 20))
    return points, truth, np.where(random.uniform(size=observed.shape) < 0.6, observed, np.nan)


def test_persistence_at_the_stations_is_the_textbook_filter_of_the_whole_field():
    points, _, observed = persisting(10, 0.8, 0)
    known = OptimalInterpolation(Collocation(CovarianceModel("exponential", 4, 200, 2.25), "none"))
    series = as_series(points[:20], observed, background=0.0)
    run = KalmanFilter().fit_series(series, Persistence(known, -24 / np.log(0.8)))
    prior, seen = exponential(points, points), np.isfinite(observed)
    measurements = [
        (np.eye(20, 25)[at], row[at], np.full(at.sum(), 2.25)) for row, at in zip(observed, seen)
    ]
    for (_, field), (state, covariance) in zip(
        run, textbook(0.8 * np.eye(25), prior, 0.36 * prior, measurements)
    ):
        result = field.predict(Locations(*points.T, background=7.0))
        np.testing.assert_allclose(
            [result.estimate - 7, result.sd**2], [state, np.diag(covariance)], atol=1e-7
        )


def test_the_decay_is_found_and_memory_beats_passive_interpolation():
    points, truth, observed = persisting(200, 0.9, 1)
    series = as_series(points[:20], observed, background=0.0)
    at = Locations(*points[20:].T, background=0.0)

    def miss(fields):
        return np.std([field.predict(at).estimate for _, field in fields] - truth[:, 20:])

    passive = miss(OptimalInterpolation().fit_series(series, progress=QUIET))
    for method, share in (("rrsqrt", 0.97), ("oi", 1)):
        run = KalmanFilter(method=method).fit_series(series, progress=QUIET)
        assert np.exp(-24 / run.decay_time) == pytest.approx(0.9, abs=0.05)
        assert miss(run) < share * passive


@given(st.integers(0, 999), st.floats(-3, 4), st.booleans())
def test_transport_conserves_mass_and_is_stable_at_any_step(seed, power, geographic):
    random = np.random.default_rng(seed)
    grid = (
        Grid.covering(Extent(0, 40, 12, 50), 1, CRS(4326))
        if geographic
        else Grid.covering(Extent(0, 0, 12e3, 1e4), 1e3, None)
    )
    transport, hours = AdvectionDiffusion(grid, random.uniform(0, 1e4)), 10**power
    # Calm at the edge, so that nothing leaves.
    wind = np.pad(random.normal(0, 10, (2, 8, 10)), ((0, 0), (1, 1), (1, 1)))
    area = transport.widths(np.arange(10) + 0.5).repeat(12)
    cells, sources = random.uniform(size=(2, 120, 1)) ** 4
    moved = transport.advance(cells, sources, transport.rates(*wind), hours)
    assert moved.min() >= 0
    assert area @ moved == pytest.approx(area @ (cells + hours * sources), 1e-8)


def test_a_puff_drifts_spreads_and_decays_as_the_equation_says():
    grid = Grid.covering(Extent(0, 0, 2e5, 1e5), 1e3, None)
    transport, (y, x) = (
        AdvectionDiffusion(grid, 500, 4.0),
        np.mgrid[99.5:0:-1, 0.5:200].reshape(2, -1),
    )
    puff = 1.0 * ((x == 50.5) & (y == 40.5))[:, None]
    east, north = (transport.rates(u + 0 * x, v + 0 * x) for u, v in ((5, 0), (0, 2)))
    moved = transport.advance(puff, 0 * puff, east, 1.0)[:, 0]
    assert moved.sum() == pytest.approx(np.exp(-0.25))
    assert np.average(x, weights=moved) == pytest.approx(50.5 + 18)
    assert np.average((y - 40.5) ** 2, weights=moved) == pytest.approx(2 * 500 * 3600 / 1e6)
    assert np.average(
        y, weights=transport.advance(puff, 0 * puff, north, 1.0)[:, 0]
    ) == pytest.approx(40.5 + 7.2)
    windy = AdvectionDiffusion(grid, inflow=3.0)
    np.testing.assert_allclose(
        windy.advance(0 * puff, 0 * puff, windy.rates(5 + 0 * x, 0 * x), 1e5), 3, 1e-6
    )
