"""The station check."""

import re

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from isofield.engine import (
    InputError,
    Locations,
    Observations,
    check_stations,
)
from isofield.engine.kriging.station_check import _robust_residuals
from support.fields import matern32, random_field


@pytest.fixture
def good():
    xy, signal = random_field(150, kernel=matern32)
    return xy, signal + np.random.default_rng(1).normal(0, 0.1, 150)


def flagged(xy, values, **more):
    check = check_stations(Observations(Locations(*xy.T), values, **more))
    return set(np.flatnonzero(check.flagged))


def test_a_huge_blunder_neither_hides_a_small_one_nor_condemns_neighbours(good):
    xy, values = good
    neighbour = np.argsort(cdist(xy[:1], xy)[0])[1]
    values[[0, neighbour]] += [1000, 1.2]
    assert flagged(xy, values) == {0, neighbour}


def test_blunders_that_agree_do_not_outvote_the_station_between_them(good):
    xy, values = good
    around = np.argsort(cdist(xy[:1], xy)[0])[1:4]
    values[around] += 2
    assert flagged(xy, values) == set(around)


def test_a_station_is_judged_by_its_own_stated_error(good):
    xy, values = good
    values[:2] += 2
    assert flagged(xy, values, sd=[2.0] + [0.05] * 149) == {1}


def test_one_wet_station_among_dry_ones_is_flagged(good):
    assert flagged(good[0], np.eye(150)[7] * 30) == {7}


def test_a_low_limit_flags_no_more_than_its_normal_share(good):
    check = check_stations(Observations(Locations(*good[0].T), good[1]), limit=2)
    assert 0 < check.flagged.mean() < 0.08


def test_each_flagged_station_has_a_reason_with_its_numbers(good):
    xy, values = good
    values[3] += 5
    values[9] -= 5
    check = check_stations(Observations(Locations(*xy.T), values))
    assert np.flatnonzero(check.reasons != "").tolist() == [3, 9]
    for station, side, truth in ((3, "high", values[3] - 5), (9, "low", values[9] + 5)):
        assert check.reasons[station].startswith(f"too {side}: ")
        observed, estimate, sd = map(float, re.findall(r"-?\d[\d.]*", check.reasons[station]))
        assert observed == pytest.approx(values[station], rel=1e-5)
        assert abs(estimate - truth) < 3 * sd < 1


@pytest.mark.parametrize(
    "given", [{"limit": 0.5}, {"limit": np.nan}, {"limit": "3"}, {"method": "kriging"}]
)
def test_bad_settings_of_the_check_are_refused_by_name(good, given):
    xy, values = good
    with pytest.raises(InputError) as refusal:
        check_stations(Observations(Locations(*xy.T), values), **given)
    assert [refusal.value.argument] == list(given)


def test_the_first_screening_takes_off_a_trend_that_blunders_do_not_tilt():
    design = np.column_stack([np.ones(40), np.linspace(0, 2, 40)])
    blunders = np.where(np.arange(40) % 7 == 4, 50.0, 0.0)
    found = _robust_residuals(design, design @ [12, -6.5] + blunders)
    np.testing.assert_allclose(found, blunders, atol=1e-3)
