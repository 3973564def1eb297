"""The errors of direction and components, against draws of the analysed vector."""

import numpy as np
import pytest

from isofield.engine import (
    Collocation,
    Locations,
    Observations,
    OptimalInterpolation,
    Progress,
    Wind,
)

QUIET = Progress().quiet()
RANDOM = np.random.default_rng(0)
PLACES = Locations(*RANDOM.uniform(0, 1000, (2, 30)))
CELLS = Locations(*RANDOM.uniform(-200, 1200, (2, 12)))
FIRST = np.sin(PLACES.x / 150) + RANDOM.normal(0, 0.2, 30)
SECOND = np.cos(PLACES.y / 200) + RANDOM.normal(0, 0.2, 30)
DEVIATES = RANDOM.normal(size=(2, 100_000, 1))


@pytest.mark.parametrize(
    ("u", "v", "degrees"),
    [
        pytest.param(12 + FIRST / 20, 5 + SECOND / 5, (0, 1), id="steady"),
        pytest.param(12 + FIRST / 2, -6 + 2 * SECOND, (2, 10), id="veering"),
        # One pattern gives both components one error, as a long error needs to be exact.
        pytest.param(1 + 4 * FIRST, -1 + 4 * FIRST, (40, 104), id="light"),
    ],
)
def test_the_errors_are_the_scatter_of_vectors_drawn_about_the_components(u, v, degrees):
    speeds = Observations(PLACES, np.hypot(u, v))
    result = Wind().fit(speeds, np.degrees(np.arctan2(-u, -v)) % 360, progress=QUIET).predict(CELLS)
    method = OptimalInterpolation(Collocation(kind="any"))
    parts = [method.fit(Observations(PLACES, each), progress=QUIET) for each in (u, v)]
    east, north = (
        each.estimate + each.sd * deviates
        for each, deviates in zip((part.predict(CELLS) for part in parts), DEVIATES)
    )
    turns = (np.degrees(np.arctan2(-east, -north)) - result.direction + 180) % 360 - 180
    assert degrees[0] < np.median(result.direction_sd) < degrees[1]
    for found, misses in (
        (result.direction_sd, turns),
        (result.u_sd, east - result.u),
        (result.v_sd, north - result.v),
    ):
        np.testing.assert_allclose(found, np.sqrt(np.mean(misses**2, axis=0)), rtol=0.03)


def test_near_the_pole_the_error_of_u_is_that_across_a_southerly_wind():
    """There east turns against any frame's axes."""
    stations, cells = (Locations(p.x / 10, 86 + p.y / 400, crs=4326) for p in (PLACES, CELLS))
    field = Wind().fit(Observations(stations, 10 + FIRST / 9), 180 + 2 * SECOND, progress=QUIET)
    result = field.predict(cells[np.abs(CELLS.x - 500) < 500])
    across = np.radians(result.direction_sd) * result.estimate
    np.testing.assert_allclose(result.u_sd, across, 0.12)
