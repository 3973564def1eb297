"""Validation leaves out a place, and a table's repeats, order, unit and origin change nothing."""

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from isofield.engine import (
    Bicubic,
    Collocation,
    CovarianceModel,
    InverseDistance,
    Locations,
    Observations,
    Progress,
    Vera,
    read_observations,
)

MODEL = CovarianceModel("exponential", 4.0, 400.0, 0.3)
QUIET = Progress().quiet()


def repeated_stations():
    """30 places, of which some have two rows and some three. Also gives each row's place."""
    random = np.random.default_rng(0)
    place = np.concatenate([np.arange(30), np.arange(8, 20), np.arange(8, 12)])
    x, y = random.uniform(0, 1000, (2, 30))
    x[:4], y[:4] = [0, 0, 1000, 1000], [0, 1000, 0, 1000]
    values = (3 * np.sin(x / 200) + y / 300)[place] + random.normal(0, 0.5, len(place))
    return Observations(Locations(x[place], y[place]), values), place


@pytest.mark.parametrize(
    "method",
    [
        Collocation(MODEL),
        Collocation(MODEL, trend="linear"),
        Vera("rectangular", 200, smoothing=1e-3, adaptive=False, vertical="none"),
        Bicubic(element_size=400, smoothing=1e-3, own_motion=False, adaptive=False),
        InverseDistance(),
    ],
    ids=lambda method: type(method).__name__,
)
def test_a_row_is_predicted_as_if_its_whole_place_were_missing(method):
    stations, place = repeated_stations()
    scores = method.fit(stations, progress=QUIET).cross_validate()
    for gone in (5, 9, 15):
        rows = place == gone
        refitted = method.fit(stations[~rows], progress=QUIET).predict(stations.locations[rows])
        np.testing.assert_allclose(scores.estimate[rows], refitted.estimate, atol=1e-4)
        if isinstance(method, Collocation):
            np.testing.assert_allclose(scores.sd[rows], refitted.sd_obs, rtol=1e-6)


def test_doubled_rain_gauges_do_not_validate_each_other():
    stations, _ = repeated_stations()
    rain = Observations(stations.locations[:30], stations.values[:30].clip(0))
    method = Collocation(MODEL, kind="amount")
    once, twice = (
        method.fit(rain[np.tile(np.arange(30), count)], progress=QUIET).cross_validate().rmse
        for count in (1, 2)
    )
    assert twice == pytest.approx(once, rel=0.1)


@settings(max_examples=12)
@given(
    seed=st.integers(0, 1000),
    copies=st.integers(0, 60),
    unit=st.sampled_from([1e-6, 1.0, 1e6]),
    origin=st.sampled_from([0.0, -3e4, 6e6]),
)
def test_a_table_repeated_reordered_rescaled_and_shifted_gives_the_same_field(
    tmp_path_factory, seed, copies, unit, origin
):
    stations, _ = repeated_stations()
    random = np.random.default_rng(seed)
    rows = random.permutation(np.append(np.arange(46), random.integers(46, size=copies)))
    at = stations.locations[rows]
    table = [np.arange(len(rows)), at.x + origin, at.y + origin, unit * (stations.values[rows] + 7)]
    path = tmp_path_factory.getbasetemp() / "changed.csv"
    np.savetxt(path, np.transpose(table), "%.17g", ",", header="fid,x,y,v", comments="")
    model = CovarianceModel("exponential", 4 * unit**2, 400.0, 0.3 * unit**2)
    field = Collocation(model).fit(read_observations(path, "v", progress=QUIET), progress=QUIET)
    plain = Collocation(MODEL).fit(stations, progress=QUIET)
    found = field.predict(Locations([origin + 300], [origin + 600]))
    expected = plain.predict(Locations([300], [600]))
    assert found.estimate / unit - 7 == pytest.approx(expected.estimate, abs=1e-6)
    assert found.sd / unit == pytest.approx(expected.sd, rel=1e-6)
    assert field.cross_validate().rmse / unit == pytest.approx(plain.cross_validate().rmse)
