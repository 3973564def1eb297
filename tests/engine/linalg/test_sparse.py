"""The sparse solver and what stands on it, against dense algebra."""

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy import sparse
from scipy.spatial.distance import cdist

from isofield.engine import Collocation, CovarianceModel, Locations, Observations, Progress
from isofield.engine.kriging.solvers import finite
from isofield.engine.linalg.dissection import Dissection
from isofield.engine.linalg.penalised import Design, PenalisedProblem, Penalty
from isofield.engine.linalg.smoothing import choose_smoothing
from isofield.engine.linalg.sparse_cholesky import SparseCholesky


@given(
    seed=st.integers(0, 10_000),
    count=st.integers(1, 700),
    reach=st.floats(0, 0.25),
    dense=st.integers(0, 3),
    layout=st.sampled_from(["plane", "space", "lattice", "islands"]),
)
def test_solve_determinant_and_selected_inverse_equal_the_dense_ones(
    seed, count, reach, dense, layout
):
    random = np.random.default_rng(seed)
    points = random.uniform(size=(count, 3 if layout == "space" else 2))
    points = {"lattice": points.round(1), "islands": points + 5 * points.round()}.get(
        layout, points
    )
    touches = np.pad(cdist(points, points) <= reach, (0, dense), constant_values=True)
    matrix = np.triu(random.normal(size=touches.shape) * touches, 1)
    matrix += matrix.T
    matrix += np.diag(0.1 - np.linalg.eigvalsh(matrix)[0] + random.uniform(size=len(matrix)))

    dissection = Dissection(sparse.csr_matrix(touches[:count, :count]), points, dense, Progress())
    factor = SparseCholesky(dissection, dissection.values(sparse.csr_matrix(matrix)), Progress())
    selected = factor.selected_inverse(Progress())
    inverse = np.linalg.inv(matrix)
    right = random.normal(size=(count + dense, 2))
    np.testing.assert_allclose(factor.solve(right), inverse @ right, atol=1e-10)
    assert factor.log_determinant == pytest.approx(np.linalg.slogdet(matrix)[1], abs=1e-8)
    found = np.block(
        [[selected.local.toarray(), selected.cross], [selected.cross.T, selected.dense]]
    )
    np.testing.assert_allclose(found, inverse * touches, atol=1e-11)


def test_an_indefinite_matrix_is_refused():
    matrix = sparse.csr_matrix([[1.0, 2.0], [2.0, 1.0]])
    dissection = Dissection(matrix, np.eye(2), 0, Progress())
    with pytest.raises(np.linalg.LinAlgError):
        SparseCholesky(dissection, dissection.values(matrix), Progress())


class Smoother:
    """A curve on 150 nodes with a second-difference penalty, plus five penalised regressors."""

    def __init__(self):
        random = np.random.default_rng(0)
        nodes = random.integers(0, 150, 120)
        regressors = random.normal(size=(120, 5))
        self.design = np.hstack([np.eye(150)[nodes], regressors])
        self.weights = random.uniform(0.5, 2, 120)
        noise = 0.2 * random.normal(size=120) / np.sqrt(self.weights)
        self.values = np.sin(nodes / 12) + regressors @ random.normal(0, 0.3, 5) + noise
        self.roots = [np.diff(np.eye(155)[:150], 2, axis=0), np.eye(155)[150:]]
        penalties = [
            Penalty(sparse.csr_matrix(self.roots[0][:, :150]), 0, 148, 1.0, 1e-3, 1e7),
            Penalty(sparse.identity(5, format="csr"), 150, 5, 1.0, 1e-4, 1e4),
        ]
        design = Design(sparse.csr_matrix(np.eye(150)[nodes]), regressors)
        positions = np.eye(1, 2)
        self.problem = PenalisedProblem(
            design, penalties, np.arange(150)[:, None] * positions, sparse.identity(150), Progress()
        )
        self.problem.observe(self.values, self.weights)

    def dense(self, smoothing, weights=None):
        """The unknowns, their cofactors, the weighted misfit, and each penalty's sum of squares."""
        weighted = self.design.T * (self.weights if weights is None else weights)
        prior = sum(weight * root.T @ root for weight, root in zip(smoothing, self.roots))
        cofactors = np.linalg.inv(weighted @ self.design + prior)
        unknowns = cofactors @ weighted @ self.values
        misfit = self.weights @ (self.values - self.design @ unknowns) ** 2
        return unknowns, cofactors, misfit, [np.sum((root @ unknowns) ** 2) for root in self.roots]

    def redundancy(self, cofactors):
        return 120 - np.trace(self.design @ cofactors @ self.design.T * self.weights)


@pytest.fixture(scope="module")
def smoother():
    return Smoother()


def test_errors_and_leave_one_out_equal_dense_refitting(smoother):
    solution = smoother.problem.solve([50.0, 2.0], Progress())
    unknowns, _, misfit, roughness = smoother.dense([50.0, 2.0])
    np.testing.assert_allclose(solution.unknowns, unknowns, atol=1e-10)
    assert solution.unit_variance == pytest.approx((misfit + np.dot([50, 2], roughness)) / 118)
    misclosures, variances = solution.misclosures()
    estimates = smoother.values - misclosures
    for index in range(0, 120, 7):
        row = smoother.design[index]
        weights = smoother.weights * (np.arange(120) != index)
        unknowns, cofactors, *_ = smoother.dense([50.0, 2.0], weights)
        assert estimates[index] == pytest.approx(row @ unknowns)
        expected = row @ cofactors @ row + 1 / smoother.weights[index]
        assert variances[index] == pytest.approx(solution.unit_variance * expected)


def test_vce_is_where_the_variance_components_come_to_rest(smoother):
    smoothing = np.ones(2)
    for _ in range(200):
        _, cofactors, misfit, roughness = smoother.dense(smoothing)
        shares = [
            len(r) - s * np.trace(r @ cofactors @ r.T) for s, r in zip(smoothing, smoother.roots)
        ]
        smoothing = misfit / smoother.redundancy(cofactors) / (np.array(roughness) / shares)
    found = choose_smoothing(smoother.problem, [None, None], "vce", Progress())
    np.testing.assert_allclose(found, smoothing, rtol=0.08)


def test_gcv_and_the_l_curve_agree_with_a_fine_dense_scan(smoother):
    ladder = np.geomspace(0.1, 1e6, 150)
    scores = []
    curve = []
    for weight in ladder:
        _, cofactors, misfit, roughness = smoother.dense([weight, 1.0])
        scores.append(misfit / smoother.redundancy(cofactors) ** 2)
        curve.append(np.log([misfit, roughness[0]]))
    slope = np.gradient(curve, axis=0)
    bend = np.gradient(slope, axis=0)
    curvature = (slope[:, 0] * bend[:, 1] - slope[:, 1] * bend[:, 0]) / np.hypot(*slope.T) ** 3
    for weighting, best in (("gcv", np.argmin(scores)), ("lcurve", np.argmax(curvature))):
        found = choose_smoothing(smoother.problem, [None, 1.0], weighting, Progress())
        assert found == [pytest.approx(ladder[best], rel=0.25), 1.0]


@pytest.mark.parametrize(
    ("text", "more"),
    [
        ("spherical(sill=1, range=60, angle=30, ratio=0.6)", {"trend": "linear"}),
        ("wendland(sill=1, range=60) * gaussian(range=90)", {"trend": "none"}),
        ("gasparicohn(sill=1, range=50) + sansoschuh(sill=1, range=20)", {"block_size": 20}),
    ],
)
def test_finite_covariances_stay_sparse_and_equal_the_dense_solution(monkeypatch, text, more):
    random = np.random.default_rng(0)
    stations = Observations(
        Locations(*random.uniform(0, 1000, (2, 1200))), random.normal(size=1200)
    )
    targets = Locations(*random.uniform(-100, 1100, (2, 200)))
    results = {}
    for fewest in (1000, 10_000):
        monkeypatch.setattr(finite, "_FEWEST_STATIONS", fewest)
        field = Collocation(CovarianceModel(text, nugget=0.1), **more).fit(stations)
        result = field.predict(targets)
        left_out = field.cross_validate()
        terms = np.ravel([term[1:] for term in field.trend_coefficients()])
        slopes = [] if "spherical" in text else field.predict_gradient(targets)[0].sd
        route = dict(field.describe())["Stations behind an estimate"]
        results[route] = [*result.estimate, *result.sd, *left_out.z, *terms, *slopes]
    np.testing.assert_allclose(results["all, by the sparse solver"], results["all"], atol=1e-9)
