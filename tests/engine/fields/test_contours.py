import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.interpolate import RegularGridInterpolator
from shapely.geometry import MultiLineString

from isofield.engine import GriddedField, InputError
from isofield.engine.core.grid import Extent, Grid

GRID = Grid.covering(Extent(0, 0, 200, 160), 2, None)
X, Y = np.meshgrid(np.arange(1, 200, 2.0), np.arange(159, 0, -2.0))


def gridded(values):
    return GriddedField(GRID, {"estimate": values, "sd": values})


def test_a_cone_has_circles():
    contours = gridded(np.hypot(X - 100, Y - 80)).contours(25)
    closed = [(level, line) for level, line in contours if line.is_closed]
    assert [level for level, _ in closed] == [25, 50, 75]
    for level, line in closed:
        assert line.length == pytest.approx(2 * np.pi * level, rel=0.002)


@given(st.integers(0, 10**6))
def test_lines_lie_at_their_level_and_avoid_holes_and_each_other(seed):
    values = np.random.default_rng(seed).normal(size=(8, 10)).repeat(10, 0).repeat(10, 1)
    values[30:40, 30:60] = np.nan
    between = RegularGridInterpolator((Y[::-1, 0], X[0]), np.nan_to_num(values[::-1], nan=9))
    contours = gridded(values).contours(0.7)
    for level, line in contours:
        np.testing.assert_allclose(between(np.array(line.coords)[:, ::-1]), level, atol=1e-9)
    assert MultiLineString([line for level, line in contours if level == 0]).is_simple


def test_a_flat_field_has_none_and_too_many_are_refused():
    assert gridded(0 * X + 3).contours() == []
    with pytest.raises(InputError, match="interval"):
        gridded(X).contours(0.001)
