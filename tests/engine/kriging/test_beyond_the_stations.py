"""What a collocation does far from its stations, and in what it has not seen."""

import numpy as np
import pytest

from isofield.engine import (
    Collocation,
    CovarianceModel,
    InputError,
    Locations,
    Observations,
    OptimalInterpolation,
    Progress,
    Simulation,
)
from isofield.engine.kriging.solvers import mixture

MODEL = CovarianceModel("exponential", 4.0, 400.0, 1.0)


def codes_of_a_grid(field, *bounds, **inputs):
    warnings = []
    field.grid(*bounds, **inputs, progress=Progress(warn=warnings.append))
    return [each.code for each in warnings]


def test_a_logarithm_that_rises_to_one_side_does_not_run_away():
    random = np.random.default_rng(2)
    x, y = random.uniform(0, 1000, (2, 80))
    values = np.exp(5 + 2.5 * x / 1000 + 0.3 * np.sin(y / 90) + random.normal(0, 0.15, 80))
    stations = Observations(Locations(x, y), values)
    beyond = (1000, 0, 2500, 1000), 50
    automatic = Collocation(transform="log").fit(stations)
    assert automatic.grid(*beyond).estimate.max() < 1.3 * values.max()
    assert codes_of_a_grid(automatic, *beyond) == []
    long_range = CovarianceModel("matern32", 30.0, 5000.0, 0.03)
    runaway = Collocation(long_range, transform="log").fit(stations)
    assert codes_of_a_grid(runaway, *beyond) == ["extrapolated"]


def test_a_known_gradient_is_kriging_of_the_values_at_sea_level():
    x, y, height, values = np.random.default_rng(0).uniform(0, 1000, (4, 25))
    stations = Observations(Locations(x, y, elevation=height), values / 200)
    field = Collocation(MODEL, height_gradient=-0.0065).fit(stations)
    reduced = Collocation(MODEL).fit((x, y), values / 200 + 0.0065 * height)
    found = field.predict(Locations([10, 500, 0], [20, 500, 0], elevation=[0, 3000, np.nan]))
    expected = reduced.predict(Locations([10, 500, 0], [20, 500, 0]))
    np.testing.assert_allclose(found.estimate, expected.estimate + np.array([0, -19.5, np.nan]))
    np.testing.assert_allclose(found.sd[:2], expected.sd[:2])
    np.testing.assert_allclose(found.trend + found.signal, found.estimate)
    np.testing.assert_allclose(field.cross_validate().z, reduced.cross_validate().z)
    np.testing.assert_allclose(sum(field.decompose()), stations.values)


def test_a_known_gradient_is_refused_where_it_has_no_meaning():
    with pytest.raises(InputError, match="takes no `transform`"):
        Collocation(transform="log", height_gradient=1.0)
    with pytest.raises(InputError, match="needs the heights"):
        Collocation(MODEL, height_gradient=1.0).fit(([0, 1], [0, 1]), [1, 2])
    with pytest.raises(InputError, match="takes no `height_gradient`"):
        OptimalInterpolation(Collocation(height_gradient=1.0))


def test_patches_leave_no_steps_where_the_stations_are_far(monkeypatch):
    random = np.random.default_rng(0)
    x, y = random.uniform(0, 10_000, (2, 500))
    stations = Observations(Locations(x, y), x / 2000 + random.normal(size=500))
    model = CovarianceModel("exponential", 1.0, 150.0, 0.3)
    along_the_edge = Locations(np.linspace(0, 10_000, 60), 12_000)
    exact = Collocation(model, exact=True).fit(stations).predict(along_the_edge)
    monkeypatch.setattr(mixture, "_PATCHES_A_STATION", 1)
    field = Collocation(model).fit(stations)
    assert "patches" in dict(field.describe())["Solver"]
    np.testing.assert_allclose(field.predict(along_the_edge).estimate, exact.estimate, atol=0.01)
    np.testing.assert_allclose(field.predict(along_the_edge).sd, exact.sd, rtol=1e-3)


def test_realisations_with_the_nugget_scatter_as_measurements_do_each_on_its_own():
    x, y, values = np.random.default_rng(0).uniform(0, 1000, (3, 40))
    field = Collocation(MODEL).fit((x, y), values / 200)
    places = Locations([500, 500.01, 900], [500, 500, 100])
    simulation = Simulation(field, 1000, with_nugget=True)
    draws = simulation.at(places)
    np.testing.assert_allclose(draws.std(axis=0), field.predict(places).sd_obs, rtol=0.08)
    assert np.var(draws[:, 0] - draws[:, 1]) == pytest.approx(2 * MODEL.nugget, rel=0.15)
    np.testing.assert_allclose(simulation.at(places[2:]), draws[:, 2:], atol=1e-4)


@pytest.mark.filterwarnings("ignore:All values are equal")
@pytest.mark.parametrize("value, kind", [(5.3, "any"), (0.0, "any"), (0.0, "amount")])
def test_equal_values_do_not_exceed_themselves(value, kind):
    x, y = np.random.default_rng(0).uniform(0, 1000, (2, 20))
    field = Collocation(kind=kind).fit((x, y), np.full(20, value))
    cells = Locations(*np.mgrid[0:1000:100, 0:1000:100])
    assert Simulation(field, 20).summarise(cells, 1, threshold=value)["above"] == 0
    assert kind == "amount" or not field.predict(cells).probability_above(value).any()
