"""Deformation from many epochs, and from benchmarks that move on their own."""

import numpy as np
import pytest

from isofield.engine import (
    Benchmarks,
    Bicubic,
    Deformation,
    Locations,
    Observations,
    Progress,
    Series,
    adjust_levelling,
)
from isofield.engine.heights.surfaces import joint, long_histories
from support.surveys import adjust, ring_with_chords, survey

SURFACE = Bicubic(element_size=300, tension=0)
AT = Locations([200, 500, 900], [300, 500, 100])


def measured(seed=0, epochs=60, span=5.0, cycle=0.0, has_sd=False):
    random = np.random.default_rng(seed)
    station, epoch = np.nonzero(random.uniform(size=(40, epochs)) < 0.9)
    x, y = random.uniform(0, 1000, (2, 40))[:, station]
    years = span * epoch / epochs
    sd = random.uniform(0.5, 2, len(x)) if has_sd else None
    rates = -x / 100 + random.normal(0, 0.2, 40)[station]
    values = rates * years + 50 * station + cycle * np.sin(2 * np.pi * years)
    values += random.normal(0, 1, len(x)) * (1 if sd is None else sd)
    return Series(Observations(Locations(x, y), values, sd=sd), 2020 + years, ids=station)


def fitted(series, warnings=None, network=None, **settings):
    progress = Progress(warn=([] if warnings is None else warnings).append)
    return Deformation(SURFACE, **settings).fit(series, network=network, progress=progress)


@pytest.mark.parametrize(("order", "has_sd"), [("velocity", False), ("acceleration", True)])
def test_condensed_rows_give_the_adjustment_of_all(monkeypatch, order, has_sd):
    series = measured(has_sd=has_sd)
    series.observations.values[[100, 777]] += [30, -25]
    whole = fitted(series, order=order)
    monkeypatch.setattr(joint, "_FEWEST_CONDENSED", 0)
    monkeypatch.setattr(long_histories, "_ROWS_AT_ONCE", 500)
    condensed = fitted(series, order=order)
    assert {each.row for each in condensed.blunders} == {100, 777}
    assert {each.row for each in whole.blunders} == {100, 777}
    expected = whole.predict_change(AT, 2030)
    found = condensed.predict_change(AT, 2030)
    assert (np.abs(found.estimate - expected.estimate) < 0.1 * expected.sd).all()
    np.testing.assert_allclose(found.sd, expected.sd, 0.05)


def test_a_blunder_among_condensed_rows_exceeds_the_line_through_the_others(monkeypatch):
    monkeypatch.setattr(joint, "_FEWEST_CONDENSED", 0)
    series = measured()
    series.observations.values[0] += 30
    [blunder] = fitted(series).blunders
    others = np.flatnonzero(series.ids == 0)[1:]
    days = (series.times[others] - series.times[0]) / np.timedelta64(1, "D")
    line = np.polyfit(days, series.observations.values[others], 1)
    excess = series.observations.values[0] - line[1]
    assert (blunder.row, blunder.excess) == (0, pytest.approx(excess, rel=1e-3))


def test_an_annual_cycle_is_warned_of_or_taken_out():
    series = measured(span=2.0, cycle=8.0)
    warnings = []
    biased = fitted(series, warnings).predict(AT).estimate
    assert "`cycles`=annual" in " ".join(warnings)
    assert (biased + AT.x / 100 < -2).all()
    warnings = []
    found = fitted(series, warnings, cycles="annual").predict(AT).estimate
    np.testing.assert_allclose(found, -AT.x / 100, atol=0.3)
    assert not warnings


def test_yearly_epochs_show_no_cycle():
    series = measured(epochs=15, span=15.0)
    warnings = []
    found = fitted(series, warnings, cycles="annual").predict(AT).estimate
    np.testing.assert_allclose(found, fitted(series).predict(AT).estimate)
    assert "not used for 40" in warnings[0]


def levelled(changes):
    random = np.random.default_rng(5)
    places = Locations(*random.uniform(0, 1000, (2, 25)))
    heights = np.full((5, 25), 100.0)
    heights[:, 9] += np.array(changes) / 1000
    result = adjust(*survey(heights, ["fixed"] + ["free"] * 24, random, 0.3, places))
    return result.changes(), result.network


@pytest.mark.parametrize("changes", [[0, 0, -40, -40, -40], [0, 0, 0, 0, -40], [0, -9, -9, -9, -9]])
def test_a_drop_that_the_lines_confirm_is_local_motion(changes):
    series, network = levelled(changes)
    warnings = []
    field = fitted(series, warnings, network)
    [motion] = field.local_motions
    assert (series.ids[motion.row], round(motion.change)) == ("B9", min(changes))
    assert series.times[motion.row] == np.unique(series.times)[np.argmin(changes)]
    assert not field.blunders
    assert [each.code for each in warnings] == ["peak_smoothed"]
    assert np.abs(field.predict(AT).estimate).max() < 0.2


def test_one_epoch_on_the_wrong_spot_and_a_mistyped_value_are_blunders():
    series, network = levelled([0, 0, -40, 0, 0])
    field = fitted(series, network=network)
    assert ([each.row for each in field.blunders], field.local_motions) == ([47], [])
    series, network = levelled([0] * 5)
    series.observations.values[49] -= 40
    field = fitted(series, network=network)
    assert ([each.row for each in field.blunders], field.local_motions) == ([49], [])


@pytest.mark.parametrize(("lines", "is_warned"), [(1, True), (2, False)])
def test_a_peak_on_a_spur_is_doubted_unless_a_second_line_confirms_it(lines, is_warned):
    random = np.random.default_rng(6)
    places = Locations(*random.uniform(0, 1000, (2, 26)))
    start, end = ring_with_chords(25, random)
    start, end = (np.tile(np.append(ends, [at] * lines), 2) for ends, at in ((start, 3), (end, 25)))
    year = np.arange(2).repeat(len(start) // 2)
    rise = -0.04 * year * (end == 25) + random.normal(0, 3e-4, len(start))
    benchmarks = Benchmarks(
        np.arange(26), heights=0, roles=["fixed"] + ["free"] * 25, locations=places
    )
    result = adjust_levelling(
        start, end, rise, times=2020 + year, benchmarks=benchmarks, progress=Progress().quiet()
    )
    field = fitted(result.changes(), network=result.network, reject=False)
    assert ("outliers" in field.warnings) == is_warned
