"""Errors that are scaled to the residuals nearby and across gaps, against the manual's rules."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from isofield.engine import (
    Bicubic,
    Collocation,
    CovarianceModel,
    Locations,
    Observations,
    Progress,
    Vera,
)
from isofield.engine.fields.gap_errors import GapErrors, HeldOut
from isofield.engine.fields.gap_validation import _thinned

QUIET = Progress().quiet()
RANDOM = np.random.default_rng(0)
POINTS, TARGETS = RANDOM.uniform(0, 1000, (60, 2)), RANDOM.uniform(100, 900, (9, 2))
# The east is rougher.
VALUES = np.sin(POINTS[:, 1] / 200) + POINTS[:, 0] / 2000 * RANDOM.normal(size=60)


def local_scale(distances, z):
    """The twenty nearest count by their biweights, and 1 counts as four more."""
    reach = np.sort(distances, axis=1)[:, [20]]
    weights = (1 - (distances / reach).clip(max=1) ** 2) ** 2
    return (weights @ np.minimum(z**2, 25) + 4) / (weights.sum(axis=1) + 4) * (1.1 + 5 / len(z))


@pytest.mark.parametrize(
    "method",
    [
        Collocation(CovarianceModel(nugget=0), transform="none"),
        Vera(spacing=150, smoothing=1e-3),
        Bicubic(250, smoothing=1e-3),
    ],
    ids=lambda method: type(method).__name__,
)
def test_variances_are_scaled_by_the_mean_squared_z_of_the_twenty_nearest(method):
    plain, adapted = (
        replace(method, adaptive=each).fit(
            Observations(Locations(*POINTS.T), VALUES), progress=QUIET
        )
        for each in (False, True)
    )
    left_out = plain.cross_validate()
    before, after = (each.predict(Locations(*TARGETS.T)) for each in (plain, adapted))
    scale = local_scale(cdist(TARGETS, POINTS), left_out.z)
    assert scale.max() > 1.5 * scale.min()
    np.testing.assert_allclose(after.estimate, before.estimate)
    np.testing.assert_allclose((after.sd / before.sd) ** 2, scale, 1e-5)
    if not isinstance(method, Bicubic):  # Its noise is the same everywhere.
        np.testing.assert_allclose((after.sd_obs / before.sd_obs) ** 2, scale, 1e-5)
    to_others = cdist(POINTS, POINTS) + np.diag(np.full(60, np.inf))
    np.testing.assert_allclose(
        (adapted.cross_validate().sd / left_out.sd) ** 2, local_scale(to_others, left_out.z), 1e-5
    )


def gap_errors(excess, squares):
    """The true variance is the gap, and `excess` times the model's. Stations are 10 apart."""
    random = np.random.default_rng(1)
    gaps = np.geomspace(10, 1000, 40_000)
    squared_z = excess * random.normal(size=len(gaps)) ** 2
    square = np.arange(len(gaps)) % squares
    return GapErrors.fit(HeldOut(gaps, square, squared_z, squared_z * gaps / excess), 10.0)


def test_variances_in_a_gap_grow_to_those_that_were_seen_and_never_shrink():
    gaps = np.array([3.0, 10, 50, 200])
    widened = gap_errors(4, 1000).widened(gaps / 4, gaps)
    np.testing.assert_allclose(widened, [3 / 4, 10 / 4, 50, 200], 0.05)
    np.testing.assert_allclose(gap_errors(0.25, 1000).widened(4 * gaps, gaps), 4 * gaps)


def test_few_squares_widen_more_and_a_point_keeps_most_of_the_seen_error_in_any_direction():
    gaps, sure = np.array([50.0, 200]), np.full(2, 1e-3)
    few, many = (gap_errors(4, each).widened(sure, gaps, of_points=False) for each in (6, 1000))
    np.testing.assert_allclose(many, 4 * sure, 0.05)
    assert (1.15 * many < few).all() and (few < 1.4 * many).all()
    share = gap_errors(4, 1000).widened(sure, gaps) / gaps
    assert (share > 0.75).all() and (share < 1).all()


@pytest.mark.parametrize(("tracks", "keeps_all"), [(30, True), (200, False)])
def test_at_most_1600_stations_are_held_out_and_tracks_are_thinned_before_any_is_dropped(
    tracks, keeps_all
):
    positions = np.indices((tracks, 200)).reshape(2, -1).T * [100.0, 1.0]
    rows = _thinned(positions, side=100.0)
    assert 800 < len(rows) <= 1600
    assert (len(np.unique(positions[rows, 0])) == tracks) == keeps_all
