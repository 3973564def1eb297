"""The Gaussian process behind the effects, against plain dense formulas."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.spatial.distance import cdist
from scipy.stats import norm, rankdata

from isofield.engine import Locations, Observations, Progress
from isofield.engine.covariates.kernels import class_kernels, common_kernels, strong_kernels
from isofield.engine.covariates.learnt_effect import LearntEffect
from isofield.engine.covariates.places import Places
from isofield.engine.covariates.predictors import Predictors
from isofield.engine.covariates.regression import Regression
from isofield.engine.covariates.scores import GapFiller, NormalScores
from isofield.engine.covariates.variance_components import most_likely

COUNT = 40
RANDOM = np.random.default_rng(0)
XY = RANDOM.uniform(0, 1000, (COUNT + 5, 2))
COLUMNS = RANDOM.gamma(2, size=(COUNT + 5, 3))
USE = np.append(RANDOM.choice([1, 2], COUNT), [1, 2, 1, 2, 9])
HEIGHT = np.append(RANDOM.uniform(0, 900, COUNT), [300, 400, 500, 600, 700])
VALUES = 3 * RANDOM.normal(size=COUNT) + HEIGHT[:COUNT] / 100
PLACES = Locations(*XY.T, elevation=HEIGHT, covariates={**dict(zip("abc", COLUMNS.T)), "use": USE})
SEEN = slice(0, COUNT)


def matern(distance):
    return (1 + 3**0.5 * distance) * np.exp(-(3**0.5) * distance)


def projector_of(covariance, trend):
    inverse = np.linalg.inv(covariance)
    along = inverse @ trend
    return inverse - along @ np.linalg.solve(trend.T @ along, along.T)


def test_the_variances_maximise_the_restricted_likelihood():
    random = np.random.default_rng(1)
    features = random.normal(size=(60, 4))
    line = np.arange(60.0)[:, None]
    matrices = [np.eye(60), features @ features.T, np.exp(-cdist(line, line) / 9)]
    trend = np.column_stack([np.ones(60), line / 60])
    values = np.linalg.cholesky(sum(matrices)) @ random.normal(size=60)

    def deviance(variances):
        covariance = np.tensordot(variances, matrices, 1)
        normal = trend.T @ np.linalg.solve(covariance, trend)
        determinants = np.linalg.slogdet(covariance)[1] + np.linalg.slogdet(normal)[1]
        return determinants + values @ projector_of(covariance, trend) @ values

    best = minimize(deviance, np.ones(3), bounds=[(1e-4, None)] * 3)
    found = most_likely(matrices, np.full(3, 0.1), trend, values, Progress())
    assert found.deviance == pytest.approx(deviance(found.variances), abs=1e-3)
    assert found.deviance < best.fun + 0.05
    assert (
        most_likely(matrices, np.array([1, np.nan, 1]), trend, values, Progress()).variances[1] == 0
    )


@pytest.fixture(scope="module")
def process():
    """The learnt effect, the features, and the covariances of the effect and of all the rest."""
    places = Places.of(Observations(PLACES[SEEN], VALUES), None, "none")
    order = np.argsort(places.of_rows)
    predictors = Predictors(places.locations, ["use"], None)
    numbers = predictors.of("number")
    kernels = [*class_kernels(predictors), *common_kernels(predictors, numbers)]
    kernels += strong_kernels(predictors, predictors.columns(numbers[:1], "standard"))
    variances = np.linspace(0.1, 0.7, 6 + len(kernels))
    model = Regression.of(places, predictors, predictors.of("elevation"))
    model = replace(model, kernels=tuple(kernels), variances=variances)

    def scores(column):
        seen = norm.ppf((rankdata(column[SEEN]) - 0.5) / COUNT)
        return np.interp(column, np.sort(column[SEEN]), np.sort(seen) / seen.std())

    def standard(column):
        column = column.clip(column[SEEN].min(), column[SEEN].max())
        return ((column - column[SEEN].mean()) / column[SEEN].std())[:, None]

    score = np.column_stack([scores(each) for each in COLUMNS.T])
    apart = cdist(XY, XY) / np.hypot(*np.ptp(XY[SEEN], axis=0))
    same = np.equal.outer(USE, USE)
    rough = np.exp(-cdist(score, score) / 6**0.5)
    first = standard(COLUMNS[:, 0])
    rise = cdist(standard(HEIGHT), standard(HEIGHT))
    matrices = [matern(apart / length) for length in (0.01, 0.04, 0.16, 0.64)]
    matrices += [matern(np.hypot(apart / 0.3, rise / 2.5)), np.eye(len(XY))]
    matrices += [same, score @ score.T / 3, rough, rough * same, np.exp(-apart / 0.25) * same]
    matrices += [first @ first.T, matern(cdist(score[:, :1], score[:, :1]) / 2**0.5)]
    parts = model.scale**2 * variances[:, None, None] * np.array(matrices)
    features = predictors.features(predictors.table(PLACES))
    return LearntEffect(model, Progress()), order, features, parts[6:].sum(0), parts[:6].sum(0)


def predicted(of_effect, of_rest, seen, wanted):
    trend = np.column_stack([np.ones(len(seen)), HEIGHT[seen]])
    projector = projector_of((of_effect + of_rest)[np.ix_(seen, seen)], trend)
    cross = of_effect[np.ix_(wanted, seen)]
    variance = np.diag(of_effect)[wanted] - np.diag(cross @ projector @ cross.T)
    return cross @ projector @ VALUES[seen], variance


def test_the_effect_and_its_variance_are_the_process_s(process):
    effect, _, features, *covariances = process
    expected = predicted(*covariances, np.arange(COUNT), np.arange(COUNT, len(XY)))
    np.testing.assert_allclose(effect.at(features[COUNT:]), expected, rtol=5e-3, atol=5e-3)


def test_a_station_has_the_effect_that_is_learnt_without_it(process):
    effect, order, _, of_effect, of_rest = process
    rows = np.arange(COUNT)
    left_out = [predicted(of_effect, of_rest, rows[rows != row], [row]) for row in order]
    values, variances = np.array(left_out)[:, :, 0].T
    np.testing.assert_allclose(effect.at_places, values, atol=5e-3)
    assert effect.usual_variance == pytest.approx(variances.mean(), rel=5e-3)
    trend = np.column_stack([np.ones(COUNT), HEIGHT[SEEN]])
    whole, known = (
        1 / np.diag(projector_of(each[SEEN, SEEN], trend))
        for each in (of_effect + of_rest, of_rest)
    )
    assert effect.error_variance == pytest.approx(np.median(whole), rel=5e-3)
    assert effect.shared_variance == pytest.approx(np.median(whole - known), rel=5e-3)


def test_scores_of_a_covariate_that_is_mostly_zero_are_standard_and_rise():
    column = np.append(np.zeros(3000), np.random.default_rng(0).lognormal(0, 3, 1000))
    scores = NormalScores.of(column).forward(column)
    assert (scores.mean(), scores.std()) == pytest.approx((0, 1), abs=0.01)
    assert (np.diff(scores[np.argsort(column)]) >= 0).all()


def test_a_gap_is_filled_by_regression_on_the_closest_covariate_that_is_there():
    correlation = np.array([[1, 0.9, 0.5, 0], [0.9, 1, 0.45, 0], [0.5, 0.45, 1, 0], [0, 0, 0, 1]])
    columns = np.random.default_rng(0).multivariate_normal(np.zeros(4), correlation, 5000)
    gaps = np.array([[np.nan, 1, 1, 1], [np.nan, np.nan, 1, 1], [np.nan, np.nan, np.nan, 1]])
    filled, unknown = GapFiller(columns).filled(gaps)
    np.testing.assert_allclose(filled[:, 0], [0.9, 0.5, np.nan], atol=0.05)
    np.testing.assert_allclose(unknown[:2, 0], [1 - 0.9**2, 1 - 0.5**2], atol=0.03)


def test_a_series_gives_each_place_its_own_level_whichever_days_it_reports():
    place, day = np.nonzero(np.random.default_rng(0).uniform(size=(20, 30)) < 0.7)
    stations = Locations(place, 0 * place, background=np.exp(day / 9.0))
    values = np.exp(day / 9.0 + np.sin(day) + place / 10)
    places = Places.of(Observations(stations, values), day.astype("datetime64[D]"), "log")
    np.testing.assert_allclose(np.diff(places.values), 0.1, atol=1e-4)
    assert places.noises[1] * np.bincount(place) == pytest.approx(
        places.noises[1][0] * (place == 0).sum()
    )
