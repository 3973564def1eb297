"""What the error of a densely measured quantity's map adds to that of the value."""

import numpy as np
import pytest

from isofield.engine import Cokriging, Collocation, Locations, Observations, Progress
from support.fields import matern32

QUIET = Progress().quiet()
SLOPE = -6.0


def test_where_the_other_map_is_less_sure_its_error_counts_times_the_slope():
    """Beyond x = 1000 the other quantity was not measured."""
    random = np.random.default_rng(0)
    points = random.uniform(0, 1000, (2520, 2))
    knots = random.uniform(0, 1000, (300, 2))
    pattern = matern32(points, knots, length=30.0) @ random.normal(size=300)
    # A tilt of its own, which the value's trend takes up, must not weaken the slope.
    measured = pattern + points[:, 1] / 150 + random.normal(0, 0.1, 2520)
    other = Observations(Locations(*points[60:].T), measured[60:])
    stations = Locations(*points[:60].T)
    values = SLOPE * pattern[:60] + random.normal(0, 0.3, 60)
    targets = Locations(np.linspace(800, 1200, 21), 500)

    field = Cokriging().fit(Observations(stations, values), {"other": other}, progress=QUIET)
    assert field.gains[0].use == "drift"
    result = field.predict(targets)

    its_map = Collocation().fit(other, progress=QUIET)
    known, wanted = its_map.predict(stations), its_map.predict(targets)
    stations = Locations(stations.x, stations.y, covariates={"map": known.estimate})
    targets = Locations(targets.x, targets.y, covariates={"map": wanted.estimate})
    plain = Collocation(trend="linear").fit(Observations(stations, values), progress=QUIET)
    if_exact = plain.predict(targets)
    # The error that the map has at the stations is in their residuals already.
    beyond_usual = (wanted.sd**2 - np.mean(known.sd**2)).clip(0)
    assert beyond_usual.min() == 0 and beyond_usual.max() > 1
    np.testing.assert_allclose(result.estimate, if_exact.estimate, atol=1e-3)
    for name in ("sd", "sd_obs"):
        added = getattr(result, name) ** 2 - getattr(if_exact, name) ** 2
        np.testing.assert_allclose(added, SLOPE**2 * beyond_usual, rtol=0.04, atol=1e-4)
    one_error_up = result.estimate[-1] + result.sd[-1]
    assert result.probability_above(one_error_up)[-1] == pytest.approx(0.1587, abs=1e-4)
