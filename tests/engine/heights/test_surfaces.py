"""Bicubic surfaces and deformation, against dense formulas and known fields."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy import linalg
from scipy.interpolate import CubicHermiteSpline
from scipy.spatial import Delaunay

from isofield.engine import (
    Bicubic,
    Deformation,
    InputError,
    Locations,
    Observations,
    Progress,
    Series,
)
from isofield.engine.heights.surfaces.delaunay import pruned_delaunay
from isofield.engine.heights.surfaces.elements import Elements
from isofield.engine.heights.surfaces.layout import lay_out
from support.surveys import adjust, dense_adjustment, survey

RANDOM = np.random.default_rng(0)
PLACES = Locations(*RANDOM.uniform(0, 1000, (2, 120)))
TARGETS = Locations(*RANDOM.uniform(150, 850, (2, 40)))
COARSE = Bicubic(150, tension=0)
QUIET = Progress().quiet()


def bowl(at):
    return -10 * np.exp(-((at.x - 500) ** 2 + (at.y - 450) ** 2) / 250**2)


def xy(at):
    return np.column_stack([at.x, at.y])


def hermite(elements, at):
    """The C1 design from scipy's Hermite splines."""
    axes = []
    for along, count in zip(((xy(at) - elements.corner) / elements.size).T, elements.counts):
        unit = np.eye(2 * count + 2)
        axes.append(CubicHermiteSpline(np.arange(count + 1), unit[::2], unit[1::2])(along))
    return np.einsum("ni,nj->nij", *axes).reshape(len(at), -1)


def eight_neighbours(counts):
    """Equations 2.6 and 2.7."""
    shape = (counts[0] + 1, 2, counts[1] + 1, 2)
    rows = np.zeros(shape + shape)
    for e, i, f, j in np.ndindex(shape):
        around = rows[e, i, f, j, max(e - 1, 0) : e + 2, i, max(f - 1, 0) : f + 2, j]
        around[:] = -1
        rows[e, i, f, j, e, i, f, j] = around.size - 1
    return rows.reshape(np.prod(shape), -1)


def restrictions(counts):
    """Equations 2.19 and 2.20."""

    def along(count):
        return np.array(
            [
                np.roll([-3, -1, 0, -4, 3, -1] + [0] * (2 * count - 4), 2 * k)
                for k in range(count - 1)
            ]
        )

    across, up = counts
    return np.vstack(
        [np.kron(along(across), np.eye(2 * up + 2)), np.kron(np.eye(2 * across + 2), along(up))]
    )


@given(st.integers(0, 999), st.integers(2, 5), st.sampled_from(["c1", "c2", "natural"]))
def test_any_surface_is_as_continuous_as_it_says(seed, count, continuity):
    random = np.random.default_rng(seed)
    elements = Elements(np.zeros(2), np.ones(2), (count, 3), continuity)
    unknowns = random.normal(size=len(elements))
    for axis in (0, 1):
        edge = random.uniform(0, 2, (5, 2))
        edge[:, axis] = 1
        for order in range(3):
            orders = np.eye(2, dtype=int)[axis] * order
            step = 1e-9 * np.eye(2)[axis]
            jump = (
                elements.design(edge + step, *orders) - elements.design(edge - step, *orders)
            ) @ unknowns
            assert (np.abs(jump).max() < 1e-5) == (order < 2 or continuity != "c1")
    corners = np.array([[0.0, 0], [count, 0], [0, 3], [count, 3]])
    bending = [elements.design(corners, *orders) @ unknowns for orders in ((2, 0), (0, 2))]
    assert (np.abs(bending).max() < 1e-9) == (continuity == "natural")


def test_the_curvature_penalty_is_the_exact_integral():
    elements = Elements(np.zeros(2), np.full(2, 0.5), (4, 2), "c1")
    at = np.random.default_rng(0).uniform(0, [2, 1], (400, 2))
    unknowns = np.linalg.lstsq(elements.design(at).toarray(), at[:, 0] ** 3 * at[:, 1] ** 2, None)[
        0
    ]
    # Over 2 × 1: ∫(6xy²)² + 2(6x²y)² + (2x³)², and ∫(3x²y²)² + (2x³y)².
    bending = 36 * 8 / 15 + 72 * 32 / 15 + 4 * 128 / 7
    slopes = 9 * 32 / 25 + 4 * 128 / 21
    assert np.sum((elements.curvature_penalty(1, 3) @ unknowns) ** 2) == pytest.approx(
        bending + 3 * slopes
    )


@pytest.mark.parametrize("penalty", ["curvature", "neighbours"])
@pytest.mark.parametrize("continuity", ["c1", "c2"])
def test_bicubic_truth_comes_back_as_the_penalty_vanishes(continuity, penalty):
    def truth(at):
        return (at.x / 500 - 1) ** 3 * ((at.y / 500) ** 3 - 4 * at.y / 500) + at.x / 300

    misses = []
    for smoothing in (1e-5, 1e-9, 0):
        field = Bicubic(500, continuity, penalty, "fixed", smoothing).fit(
            Observations(PLACES, truth(PLACES))
        )
        misses.append(np.abs(field.predict(TARGETS).estimate - truth(TARGETS)).max())
    assert misses[2] < 1e-4
    assert misses[2] < misses[1] < misses[0]


def test_c2_equals_the_two_stage_adjustment_of_the_thesis():
    settings = Bicubic(300, "c2", "neighbours", "fixed", 1e-3, adaptive=False)
    values = bowl(PLACES) + np.random.default_rng(1).normal(0, 0.3, 120)
    elements = lay_out(settings, PLACES).elements
    design = hermite(elements, PLACES)
    conditions = restrictions(elements.counts)
    pseudo = eight_neighbours(elements.counts) * np.linalg.norm(np.ptp(xy(PLACES), axis=0)) / 900
    first = np.linalg.inv(design.T @ design + 1e-3 * pseudo.T @ pseudo)
    gain = first @ conditions.T @ np.linalg.pinv(conditions @ first @ conditions.T, 1e-10)
    second = first - gain @ conditions @ first
    unknowns = (np.eye(len(first)) - gain @ conditions) @ first @ design.T @ values
    assert len(first) - np.linalg.matrix_rank(conditions) == len(elements)
    squares = np.sum((design @ unknowns - values) ** 2) + 1e-3 * np.sum((pseudo @ unknowns) ** 2)
    result = settings.fit(Observations(PLACES, values)).predict(TARGETS)
    at = hermite(elements, TARGETS)
    np.testing.assert_allclose(result.estimate, at @ unknowns, atol=1e-8)
    np.testing.assert_allclose(result.sd**2, squares / 119 * np.diag(at @ second @ at.T), 1e-6)


@pytest.mark.parametrize("correlation", ["independent", "delaunay"])
@pytest.mark.parametrize("weighting", ["vce", "gcv", "lcurve"])
def test_each_weighting_beats_the_noise(weighting, correlation):
    random = np.random.default_rng(2)
    places = Locations(*random.uniform(0, 1000, (2, 400)))
    noisy = Observations(places, bowl(places) + random.normal(0, 0.5, 400))
    settings = Bicubic(140, weighting=weighting, tension=0, correlation=correlation)
    miss = settings.fit(noisy, progress=QUIET).predict(TARGETS).estimate - bowl(TARGETS)
    assert np.sqrt(np.mean(miss**2)) < 0.4


def test_slope_and_curvature_are_those_of_a_known_surface():
    x = TARGETS.x - 500
    y = TARGETS.y
    values = 3e-5 * (PLACES.x - 500) ** 2 - 1e-5 * PLACES.y**2 + 2e-5 * (PLACES.x - 500) * PLACES.y
    field = Bicubic(500, smoothing=0).fit(Observations(PLACES, values))
    slope = np.hypot(6e-5 * x + 2e-5 * y, 2e-5 * x - 2e-5 * y)
    np.testing.assert_allclose(field.predict_slope(TARGETS).estimate, slope, 1e-5)
    largest = np.linalg.eigvalsh([[6e-5, 2e-5], [2e-5, -2e-5]])[1]
    np.testing.assert_allclose(field.predict_curvature(TARGETS).estimate, largest, 1e-4)
    upside_down = Bicubic(500, smoothing=0).fit(Observations(PLACES, -values))
    np.testing.assert_allclose(upside_down.predict_curvature(TARGETS).estimate, -largest, 1e-4)


def test_a_covariate_and_stated_errors_are_used():
    random = np.random.default_rng(3)
    height = random.uniform(0, 50, 120)
    sd = np.where(np.arange(120) % 2, 0.05, 3.0)
    values = bowl(PLACES) + 0.2 * height + sd * random.normal(size=120)
    places = Locations(PLACES.x, PLACES.y, elevation=height)
    at = Locations(TARGETS.x, TARGETS.y, elevation=10.0)
    misses = [
        COARSE.fit(Observations(places, values, sd=stated)).predict(at).estimate - bowl(at) - 2
        for stated in (sd, None)
    ]
    assert np.linalg.norm(misses[0]) < np.linalg.norm(misses[1]) / 3


def levelled_epochs(role, years):
    """The network of 40 benchmarks, and each epoch's dense covariance."""
    random = np.random.default_rng(4)
    places = PLACES[:40]
    heights = 50 + years[:, None] * np.append([0, 0, 0], bowl(places)[3:]) / 1000
    benchmarks, lines, epoch = survey(heights, [role] * 3 + ["free"] * 37, random)
    levelled = adjust(benchmarks, lines, epoch, find_stable=False, reject=False)
    covariances = [
        test.sigma0**2 * dense_adjustment(benchmarks, lines[epoch == index])[1]
        for index, test in enumerate(levelled.global_tests)
    ]
    return places, levelled.network, covariances


def dense_surface(field, places, design, values, covariance):
    """Generalised least squares with the field's own weights. `design` takes the surface's values
    at the benchmarks to the observations; its further columns are free.
    """
    adjustment = field._surfaces._adjustment
    solution = field._surfaces._solution
    elements = adjustment.elements
    count = len(places)
    root = adjustment.problem.penalties[0].root.toarray()
    scale = solution.unit_variance / adjustment.errors.least_variance
    own_motion = (
        solution.unit_variance / solution.smoothing[1] * design[:, :count] @ design[:, :count].T
    )
    weights = np.linalg.inv(scale * covariance + own_motion + 1e-4 * np.eye(len(values)))
    whole = np.hstack(
        [design[:, :count] @ elements.design(xy(places)).toarray(), design[:, count:]]
    )
    normal = whole.T @ weights @ whole
    normal[: len(elements), : len(elements)] += (
        field.smoothing / solution.unit_variance * root.T @ root
    )
    cofactors = np.linalg.inv(normal)[: len(elements)]
    at = elements.design(xy(TARGETS)).toarray()
    variances = np.diag(at @ cofactors[:, : len(elements)] @ at.T)
    return at @ cofactors @ whole.T @ weights @ values, np.sqrt(variances)


@pytest.mark.parametrize("role", ["fixed", "datum"])
def test_the_joint_adjustment_carries_the_whole_covariance_with_rows_missing(role):
    places, network, covariances = levelled_epochs(role, np.arange(3.0))
    nodes = np.setdiff1d(np.arange(120), [1, 17, 55, 90, 119])
    benchmark = network.benchmark[nodes]
    epoch = network.epoch[nodes]
    values = 1000 * network.heights[nodes]
    series = Series(
        Observations(places[benchmark], values), 2000 + epoch, ids=network.ids[benchmark]
    )
    settings = Deformation(Bicubic(250, tension=0, adaptive=False), reject=False)
    field = settings.fit(series, network=network, progress=QUIET)
    own = np.eye(40)[benchmark]
    design = np.hstack([own * epoch[:, None], own])
    covariance = linalg.block_diag(*covariances)
    estimate, sd = dense_surface(
        field, places, design, values - 50_000, covariance[np.ix_(nodes, nodes)]
    )
    np.testing.assert_allclose(field.predict(TARGETS).estimate, estimate, atol=5e-3)
    np.testing.assert_allclose(field.predict(TARGETS).sd, sd, 2e-3)
    np.testing.assert_allclose(field.predict_change(TARGETS, 2010).sd, 10 * sd, 2e-3)


def test_a_levelled_change_has_both_epochs_covariance():
    places, network, covariances = levelled_epochs("datum", np.arange(2.0))
    change = 1000 * (network.heights[40:] - network.heights[:40])
    settings = Bicubic(250, tension=0, adaptive=False)
    field = settings.fit(Observations(places, change), network=network, ids=network.ids)
    estimate, sd = dense_surface(field, places, np.eye(40), change, sum(covariances))
    np.testing.assert_allclose(field.predict(TARGETS).estimate, estimate, atol=5e-3)
    np.testing.assert_allclose(field.predict(TARGETS).sd, sd, 2e-3)


def ragged(acceleration=0.0, offsets=0.0, seed=5):
    random = np.random.default_rng(seed)
    station, step = np.nonzero(random.uniform(size=(120, 6)) < 0.8)
    years = step - 2.5
    at = PLACES[station]
    values = bowl(at) * (years + acceleration * years**2 / 2) + random.normal(0, 0.3, len(at))
    return Series(Observations(at, values + offsets * station), 2010 + step)


@pytest.mark.parametrize("adjustment", ["joint", "staged"])
def test_velocity_acceleration_and_forecast_lie_within_their_errors(adjustment):
    settings = Deformation(COARSE, "acceleration", adjustment, velocity_time=2014.5)
    field = settings.fit(ragged(0.2, offsets=1000.0), progress=QUIET)
    for result, times_bowl in (
        (field.predict(TARGETS), 1.4),
        (field.predict_acceleration(TARGETS), 0.2),
        (field.predict_change(TARGETS, "2020-01-01"), 10 + 0.1 * (7.5**2 - 2.5**2)),
    ):
        miss = result.estimate - times_bowl * bowl(TARGETS)
        assert np.sqrt(np.mean(miss**2)) < 0.08 * 10 * times_bowl
        assert np.mean(np.abs(miss) < 2 * result.sd) >= 0.9


def test_heights_and_changes_give_the_same_velocity_and_a_blunder_is_left_out():
    clean = Deformation(COARSE).fit(ragged())
    heights = ragged(offsets=1000.0)
    heights.observations.values[200] += 8
    with pytest.warns(UserWarning, match="1 blunder.* left out"):
        field = Deformation(COARSE).fit(heights)
    assert not clean.blunders
    assert [blunder.row for blunder in field.blunders] == [200]
    assert field.blunders[0].excess == pytest.approx(8, abs=1.5)
    np.testing.assert_allclose(
        field.predict(TARGETS).estimate, clean.predict(TARGETS).estimate, atol=0.1
    )


def test_unsteady_motion_is_warned_of_and_is_no_blunder():
    with pytest.warns(UserWarning, match="not steady"):
        assert not Deformation(COARSE).fit(ragged(0.2)).blunders


def test_too_few_epochs_and_too_many_elements_are_refused():
    series = ragged()
    with pytest.raises(InputError, match="3 epochs or more"):
        Deformation(order="acceleration").fit(series[series.times < np.datetime64("2012")])
    with pytest.raises(InputError, match=r"`element_size` of 3\.\d or more"):
        Bicubic(0.01).fit(series.observations)


@pytest.mark.parametrize("side", [1.0, 5000.0])
def test_a_guessed_network_keeps_the_usual_lines_and_drops_those_that_can_be_spared(side):
    points = np.random.default_rng(0).uniform(0, side, (60, 2))
    triangles = Delaunay(points).simplices
    sides = {tuple(sorted(pair)) for each in triangles for pair in combinations(each, 2)}
    lengths = {line: np.linalg.norm(points[line[0]] - points[line[1]]) for line in sides}
    usual = np.median(list(lengths.values()))
    lines = pruned_delaunay(points)
    kept = set(map(tuple, lines))
    assert {line for line in sides if lengths[line] < 1.2 * usual} <= kept < sides
    degree = np.bincount(lines.ravel())
    assert degree.min() == 3
    assert all(degree[list(line)].min() == 3 for line in kept if lengths[line] > 2 * usual)


def test_one_levelled_epochs_surface_has_the_same_errors_in_metres_as_in_millimetres():
    places, network, _ = levelled_epochs("datum", np.ones(1))
    method = Bicubic(250, tension=0, adaptive=False)
    metres, millimetres = (
        method.fit(rows, network=network, ids=network.ids, progress=QUIET).predict(TARGETS)
        for rows in (Observations(places, unit * network.heights) for unit in (1, 1000))
    )
    np.testing.assert_allclose(1000 * metres.estimate, millimetres.estimate)
    np.testing.assert_allclose(1000 * metres.sd, millimetres.sd, 1e-3)
