"""What a series tells of its stations, and of its background."""

import numpy as np
import pytest

from isofield.engine import (
    Locations,
    Observations,
    OptimalInterpolation,
    Series,
    check_records,
)
from support.weather import draws, exponential

RANDOM = np.random.default_rng(0)
POINTS = RANDOM.uniform(0, 300, (40, 2))
WEATHER, OTHER_WEATHER = draws(exponential(POINTS, POINTS, length=600), 80, RANDOM).reshape(
    2, 40, 40
)
NOISE = RANDOM.normal(0, 0.2, (40, 40))


def series(table, background=None):
    day, station = np.indices(table.shape).reshape(2, -1)
    places = Locations(
        *POINTS[station].T, background=None if background is None else background.ravel()
    )
    return Series(Observations(places, table.ravel()), np.datetime64("2020-01-01") + day)


def test_a_spike_a_stuck_sensor_and_a_lasting_bias_are_told_apart():
    table = WEATHER + NOISE
    assert check_records(series(table)).flagged.sum() <= 2
    table[5, 1] += 8
    table[20:32, 2] = table[20, 2]
    table[:, 3] += 3
    reasons = check_records(series(table)).reasons.reshape(table.shape)
    assert reasons[5, 1] and not reasons[5, 1].startswith(("stuck", "lasting"))
    assert all(each.startswith("stuck") for each in reasons[20:32, 2])
    assert all(each.startswith("lasting bias") for each in reasons[:, 3])
    assert np.count_nonzero(reasons[:, 4:] != "") <= 2


def test_a_dry_spell_is_not_stuck_but_a_gauge_that_catches_a_third_is_biased():
    table = (np.maximum(WEATHER + NOISE + 0.5, 0) ** 2).round(1)
    table[10:22] = 0
    table[:, 3] /= 3
    reasons = check_records(series(table)).reasons.reshape(table.shape)
    assert "lasting bias" in reasons[0, 3]
    assert np.count_nonzero(np.delete(reasons, 3, axis=1) != "") <= 2


def analysed(background, weight):
    method = OptimalInterpolation(background_weight=weight)
    warnings = set()
    misses = []
    for _, field in method.fit_series(series((WEATHER + NOISE)[:12], background[:12])):
        warnings |= set(field.warnings)
        misses.append(field.cross_validate().rmse)
    return (
        np.mean(misses),
        warnings,
        float(dict(field.describe()).get("Weight of the background", 1)),
    )


def test_a_background_of_other_weather_is_called_poor_and_left_out():
    whole, warnings, _ = analysed(OTHER_WEATHER, 1.0)
    assert "background_poor" in warnings
    rmse, warnings, weight = analysed(OTHER_WEATHER, "auto")
    assert rmse < 0.8 * whole and weight < 0.15 and "background_poor" not in warnings
    by_default, warnings, _ = analysed(OTHER_WEATHER, None)
    assert by_default == pytest.approx(rmse) and "background_poor" in warnings


def test_a_good_background_keeps_its_weight_and_an_exaggerated_one_is_scaled():
    good = WEATHER + 0.2 * OTHER_WEATHER
    assert analysed(good, None)[1:] == (set(), 1.0)
    assert analysed(1.6 * WEATHER, "auto")[2] == pytest.approx(1 / 1.6, abs=0.04)


@pytest.mark.parametrize("unit", [0.01, 100.0])
def test_a_spike_is_found_in_any_unit(unit):
    table = (WEATHER + NOISE)[:15]
    table[5, 1] += 8
    assert np.argwhere(check_records(series(unit * table)).flagged.reshape(15, 40)).tolist() == [
        [5, 1]
    ]
