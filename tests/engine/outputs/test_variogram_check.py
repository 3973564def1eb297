"""The variogram of the reports: the stations' own, and what the model expects of it."""

import numpy as np
import pytest

from isofield.engine import Collocation, CovarianceModel, Locations, Observations


def test_the_classes_equal_the_plain_formulas():
    random = np.random.default_rng(0)
    x, y, values = random.uniform(0, 1000, (3, 60))
    model = CovarianceModel("exponential", sill=3.0, range=200.0, nugget=0.5)
    field = Collocation(model, trend="constant").fit(Observations(Locations(x, y), values))
    check = field._variogram()
    distance = np.hypot(x[:, None] - x, y[:, None] - y)
    lag = np.floor(distance / (distance.max() / 30))
    in_class = (lag == 7) & (distance > 0)
    row = np.argmin(np.abs(check.distance - distance[in_class].mean()))
    assert check.pairs[row] == in_class.sum() / 2
    assert check.empirical[row] == pytest.approx(
        np.mean((values[:, None] - values)[in_class] ** 2) / 2
    )
    assert check.modelled[row] == pytest.approx(
        np.mean(3.5 - 3 * np.exp(-distance[in_class] / 200))
    )


@pytest.mark.parametrize("kind", ["any", "amount"])
def test_a_fitted_model_follows_the_stations_of_a_known_field(kind):
    random = np.random.default_rng(1)
    x, y = random.uniform(0, 1000, (2, 500))
    covariance = np.exp(-np.hypot(x[:, None] - x, y[:, None] - y) / 60) + 0.1 * np.eye(500)
    latent = np.linalg.cholesky(covariance) @ random.normal(size=500)
    values = latent if kind == "any" else latent.clip(0)
    check = Collocation(kind=kind).fit(Observations(Locations(x, y), values))._variogram()
    assert np.median(check.modelled / check.empirical) == pytest.approx(1, abs=0.2)
    assert check.modelled[0] < 0.7 * check.modelled[-1]
