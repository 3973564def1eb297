import numpy as np
import pytest

from isofield.engine import Locations, Observations, OptimalInterpolation, Progress, Series
from isofield.engine.core.memo import Memo


def cells(**changes):
    columns = {
        "x": np.arange(300.0),
        "y": 5.0,
        "crs": 32632,
        "elevation": np.nan,
        "covariates": {"slope": 1.0},
        "regime": "urban",
    }
    return Locations(**{**columns, **changes})


@pytest.fixture
def calls():
    """Gives the number of the call that worked out the result."""
    seen = []

    def work(locations, progress):
        assert locations.background is None
        seen.append(locations)
        return len(seen)

    memo = Memo(work)
    return lambda locations: memo.at(locations, Progress())


def test_equal_cells_are_worked_out_once_whatever_their_background(calls):
    assert [calls(cells(background=step)) for step in range(3)] == [1, 1, 1]


@pytest.mark.parametrize(
    "change",
    [
        {"x": np.arange(1.0, 301)},
        {"y": 6.0},
        {"crs": 32633},
        {"crs": None},
        {"elevation": 1.0},
        {"elevation": None},
        {"covariates": {"slope": 2.0}},
        {"covariates": {"aspect": 1.0}},
        {"regime": "rural"},
    ],
)
def test_cells_that_differ_in_anything_else_are_told_apart(calls, change):
    assert [calls(cells()), calls(cells(**change)), calls(cells())] == [1, 2, 1]


@pytest.mark.parametrize("column", ["x", "y", "elevation", "regime"])
def test_a_change_in_place_is_noticed(calls, column):
    locations = cells()
    calls(locations)
    getattr(locations, column)[-1] = 7
    assert calls(locations) == 2


def test_an_analysis_predicts_two_rows_of_cells_that_share_their_x():
    random = np.random.default_rng(0)
    x, y = np.tile(random.uniform(0, 1000, (2, 30)), 30)
    values = y / 100 + random.normal(0, 0.1, 900)
    series = Series(Observations(Locations(x, y), values), np.repeat(np.arange(1990, 2020), 30))
    _, analysis = next(iter(OptimalInterpolation().fit_series(series)))
    along = np.linspace(0, 1000, 300)
    means = [analysis.predict(Locations(along, north)).estimate.mean() for north in (100.0, 900.0)]
    assert means == pytest.approx([1, 9], abs=0.3)
