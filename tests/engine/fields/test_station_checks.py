"""Each check of stations fires on its kind of input, and stays quiet on its near kin."""

import pickle
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, strategies as st
from pyproj import Geod
from scipy import stats

from isofield.engine import (
    Bicubic,
    Collocation,
    CovarianceModel,
    InverseDistance,
    KalmanFilter,
    Locations,
    Observations,
    OptimalInterpolation,
    Progress,
    Vera,
)
from isofield.engine.core.warning_codes import MINOR_CODES, SERIOUS_CODES
from isofield.engine.fields.checks.extrapolation import _far_beyond
from isofield.engine.fields.checks.neighbours import rough_positions
from isofield.engine.fields.checks.places import stray_zeros
from isofield.engine.fields.checks.repeats import check_repeats
from isofield.engine.fields.checks.stations import check_observations
from isofield.engine.fields.checks.steps import check_times
from isofield.engine.fields.kinds import check_range
from support.weather import as_series

QUIET = Progress().quiet()
GIVEN = Collocation(CovarianceModel("exponential", 9, 3000, 0.5))
METHODS = [Collocation(), Vera(spacing=600), Bicubic(element_size=1500), OptimalInterpolation()]


def network(count=70, seed=0):
    random = np.random.default_rng(seed)
    x, y = random.uniform(0, 9000, (2, count))
    return x, y, 30 + 4 * np.sin(x / 2000) + y / 3000 + random.normal(0, 0.4, count)


def raised(locations, values, times=None, **more):
    said = []
    check_observations(Observations(locations, values, **more), Progress(warn=said.append), times)
    return {warning.code: str(warning) for warning in said}


def test_the_manual_lists_every_code():
    page = (Path(__file__).resolve().parents[3] / "docs" / "warnings.md").read_text("utf-8")
    assert re.findall(r"^\| `(\w+)` \|", page.split("## Where")[0], re.M) == [
        *SERIOUS_CODES,
        *MINOR_CODES,
    ]


@given(st.integers(0, 9999), st.integers(8, 300), st.sampled_from([2, 0]))
def test_ordinary_stations_raise_nothing_even_if_their_values_are_rounded(seed, count, decimals):
    x, y, values = network(count, seed)
    places = Locations(x + 4e5, y + 55e5, crs=32632)
    assert GIVEN.fit(Observations(places, values.round(decimals)), progress=QUIET).warnings == {}


@pytest.mark.parametrize("method", [*METHODS, InverseDistance()])
def test_slipped_decimals_are_named_by_every_method(method):
    x, y, values = network()
    values[[5, 40]] *= 10
    names = [f"S{number}" for number in range(len(x))]
    said = []
    stations = Observations(Locations(x, y), values, names=names)
    field = method.fit(stations, progress=Progress(warn=said.append))
    text = field.warnings["outliers"]
    assert set(re.findall(r"'(S\d+)'", text)) == {"S5", "S40"}
    assert f"{values[5]:.6g}" in text
    assert text in said
    assert pickle.loads(pickle.dumps(said[0])).code == said[0].code  # noqa: S301


def test_a_summit_that_its_height_explains_and_a_value_with_a_wide_error_are_no_outliers():
    x, y, values = network()
    height = np.append(4000, np.random.default_rng(1).uniform(0, 600, len(x) - 1))
    summit = Observations(Locations(x, y, elevation=height), values - 0.03 * height)
    assert Collocation().fit(summit, progress=QUIET).warnings == {}
    values[0] += 200
    doubted = Observations(Locations(x, y), values, sd=np.append(150, np.full(len(x) - 1, 0.1)))
    assert Collocation().fit(doubted, progress=QUIET).warnings == {}


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    "method",
    [
        Collocation(),
        Vera(spacing=600, smoothing=1e-2),
        Bicubic(element_size=4500),
        OptimalInterpolation(),
    ],
)
def test_a_peak_that_the_map_misses_is_named_with_both_values(method, sign):
    x, y, values = network()
    values[7] += sign * 90
    field = method.fit(Observations(Locations(x, y), values), progress=QUIET)
    mapped = field.predict(Locations(x[7], y[7])).estimate[0]
    assert f"{mapped:.4g} where {values[7]:.6g}" in field.warnings["peak_smoothed"]


def test_the_advice_for_a_peak_works():
    x, y, values = network()
    values[7] = 900
    method = Collocation(CovarianceModel(nugget=0), transform="log")
    field = method.fit(Observations(Locations(x, y), values), progress=QUIET)
    assert "peak_smoothed" not in field.warnings
    assert field.predict(Locations(x[7], y[7])).estimate[0] == pytest.approx(900, rel=1e-3)


def test_a_filter_warns_of_the_time_that_has_an_outlier_and_of_no_other():
    x, y, values = network(40)
    table = values + np.random.default_rng(0).normal(0, 0.3, (6, 40))
    table[4, 3] = 700
    series = as_series(np.column_stack([x, y]), table, background=30.0)
    for method in (KalmanFilter(), OptimalInterpolation()):
        codes = [list(field.warnings) for _, field in method.fit_series(series, progress=QUIET)]
        assert ["outliers" in each for each in codes[:5]] == [False] * 4 + [True]


def test_a_lost_digit_or_sign_in_a_coordinate_is_remote_but_an_island_is_not():
    x, y, values = network()
    x += 4e5
    x[3] /= 10
    assert f"{values[3]:.6g}" in raised(Locations(x, y), values)["remote_stations"]
    x[3] = 4e5 + 20_000
    assert raised(Locations(x, y), values) == {}
    longitude = 179.9 + (x - 4e5) / 1e5
    across_the_date_line = Locations((longitude + 180) % 360 - 180, y / 1e5, crs=4326)
    assert raised(across_the_date_line, values) == {}


@pytest.mark.parametrize(
    ("east", "north", "metres", "crs", "words"),
    [
        (16.3, 48.1, 1e-5, 3857, "look like degrees"),
        (-3.7, 40.4, 1e-5, 25830, "look like degrees"),
        (5_700_000, 3_500_000, 1, 31467, "swapped"),
        (463_000, 155_000, 1, 28992, "swapped"),
        (52.1, 9.0, 1e-5, 4314, "swapped"),
        (600_000, 200_000, 1, 2056, "far outside"),
        (900_000, 5_800_000, 1, 25832, None),
        (1_050_000, 7_800_000, 1, 25833, None),
        (-200.0, 120.0, 1e-3, 3857, None),
        (120.0, -170.0, 1e-3, 3857, None),
        (190.0, 20.0, 1e-5, 4326, None),
    ],
)
def test_coordinates_that_do_not_suit_their_crs(east, north, metres, crs, words):
    x, y, values = network()
    found = raised(Locations(east + x * metres, north + y * metres, crs=crs), values)
    assert words in found["crs_doubtful"] if words else found == {}


@given(st.integers(0, 999), st.integers(2, 4))
def test_repeats_are_doubted_if_they_differ_by_more_than_noise(seed, repeats):
    x, y, values = network(50, seed)
    random = np.random.default_rng(seed)
    kind, place = np.indices((repeats, 50)).reshape(2, -1)[:, random.permutation(50 * repeats)]
    places = Locations(x[place], y[place])
    noisy = values[place] + random.normal(0, random.uniform(0, 5), len(place))
    assert raised(places, noisy) == {}
    layered = values[place] - 9 * kind
    assert "repeated_places" in raised(places, layered)
    assert raised(places, layered, times=kind.astype("datetime64[D]")) == {}
    assert raised(Locations(x[place], y[place], elevation=kind * 100), layered) == {}


@pytest.mark.parametrize("lowest", [0, -180])
def test_directions_are_told_from_amounts_of_the_same_range(lowest):
    x, y, values = network(120)
    turning = (8 * (values - values.mean())) % 360 + lowest
    assert "directions" in raised(Locations(x, y), turning)
    amounts = (values - values.min()) / np.ptp(values) * 360 + lowest
    assert raised(Locations(x, y), amounts) == {}


def test_class_codes_are_told_from_counts_and_indicators():
    x, y, values = network(150)
    patch = (x // 3000 + 3 * (y // 4500)).astype(int)
    for codes in ([3, 1, 5, 6, 4, 2], [111, 112, 211, 311, 312, 511]):
        assert "classes" in raised(Locations(x, y), np.array(codes)[patch])
        land = Locations(x, y, covariates={"cover": np.array(codes)[patch]})
        assert "'cover'" in raised(land, values)["classes"]
    assert raised(Locations(x, y, covariates={"forest": patch == 2}), 1.0 * (values > 31)) == {}
    assert raised(Locations(x, y), np.maximum(values - 33, 0).round()) == {}


@pytest.mark.parametrize(
    ("convert", "is_doubted"),
    [
        (lambda values: values + 273.15, True),
        (lambda values: values * 1.8 + 32, True),
        (lambda values: values * 100, True),
        (lambda values: values * 1e-9, True),
        (lambda values: values * 0.4, False),
        (lambda values: values + 6, False),
        (lambda values: values / 50 + 29, False),
        (lambda values: values * 0, False),
    ],
)
def test_a_background_in_another_unit_is_told_from_a_biased_one(convert, is_doubted):
    x, y, values = network()
    values = 2 * values - 45
    found = raised(Locations(x, y, background=convert(values)), values)
    assert list(found) == ["background_units"] * is_doubted


def test_a_steady_wind_in_knots_is_told_from_one_in_kilometres_an_hour():
    x, y, values = network()
    assert "background_units" in raised(
        Locations(x, y, background=1.852 * (values + 30)), values + 30
    )


def test_a_second_quantity_of_the_same_size_under_the_first_is_doubted():
    x, y, values = network()
    other = np.random.default_rng(1).normal(values.mean(), 10, len(x))
    assert "repeated_places" in raised(Locations(*np.tile([x, y], 2)), np.append(values, other))


@pytest.mark.parametrize(
    ("name", "shift", "is_named"), [("depth", 0.8, True), ("depth", 0, False), ("crew", 0.8, False)]
)
def test_a_column_named_like_a_kind_need_only_go_with_the_repeats_beyond_chance(
    name, shift, is_named
):
    x, y, _ = network(200)
    kind = np.repeat([0, 1], 200)
    values = shift * kind + np.random.default_rng(1).normal(size=400)
    said = []
    rows = Observations(Locations(*np.tile([x, y], 2)), values)
    check_repeats(rows, Progress(warn=said.append), columns=lambda some: [(name, kind[some])])
    assert [f"'{name}'" in text for text in said] == [True] * is_named


@pytest.mark.parametrize(("reporting", "is_warned"), [(15, True), (25, False)])
def test_times_minutes_apart_are_warned_of_if_each_has_under_half_the_stations(
    reporting, is_warned
):
    x, y, _ = network(40)
    row = np.arange(8 * reporting)
    times = np.datetime64("2024-05-01T00:00", "ms") + row // reporting * np.timedelta64(5, "m")
    said = []
    check_times(Locations(x[row % 40], y[row % 40]), times, Progress(warn=said.append))
    assert [each.code for each in said] == ["sparse_step"] * is_warned


def test_neighbours_in_degrees_are_as_far_apart_as_on_the_ellipsoid():
    lon, lat = np.random.default_rng(0).uniform([179, 59], [181, 61], (20, 2)).T
    steps = np.diff(rough_positions(Locations(lon, lat, crs=4326)), axis=0)
    expected = Geod(ellps="WGS84").line_lengths(lon, lat)
    np.testing.assert_allclose(np.linalg.norm(steps, axis=1), expected, 0.01)


@pytest.mark.parametrize(("zeros", "is_warned_of"), [(8, False), (30, True)])
def test_a_map_below_zero_is_warned_of_only_if_zero_is_a_common_value(zeros, is_warned_of):
    said = []
    values = np.append(np.zeros(zeros), np.linspace(1, 300, 200 - zeros))
    check_range(values, values - 5, Progress(warn=said.append))
    assert [warning.code for warning in said] == ["out_of_range"] * is_warned_of


def test_a_map_that_falls_below_zero_only_between_the_stations_is_warned_of():
    """A smooth field without noise swings out beside a shower's edge."""
    x, y = np.mgrid[0:7000:1000, 0:6000:1000].reshape(2, -1)
    stations = Observations(Locations(x + 4e5, y + 55e5), np.where(x > 4000, 5.0 + y / 1000, 0))
    method = Collocation(CovarianceModel("gaussian", 9, 1200, 0), kind="any")
    field = method.fit(stations, progress=QUIET)
    assert field.predict(stations.locations).estimate.min() > -1e-3
    assert "out_of_range" in field.warnings


@pytest.mark.parametrize(
    ("east", "north", "metres", "crs", "expected"),
    [(4e5, 55e5, 1, 32632, [3]), (16, 48, 1e-5, 4326, [3]), (0, 0, 1, None, [])],
)
def test_0_0_is_an_unknown_place_unless_it_is_the_sites_origin(east, north, metres, crs, expected):
    x, y, _ = network()
    x, y = east + x * metres, north + y * metres
    x[3] = y[3] = 0
    assert np.flatnonzero(stray_zeros(Locations(x, y, crs=crs))).tolist() == expected


def test_places_without_any_height_are_not_beyond_the_stations_heights():
    seen = np.array([100.0, 200.0])
    assert _far_beyond(seen, np.full(3, np.nan), 1.0) is None
    found = _far_beyond(seen, np.array([np.nan, 150, 290, 900, -50]), 1.0)
    assert (found["share"], found["extreme"]) == (0.5, 900)


def test_a_column_of_hours_is_named_if_an_analysis_of_variance_of_the_ranks_is_sure():
    x, y, _ = network(30)
    hour, place = np.indices((5, 30)).reshape(2, -1)
    noise = np.random.default_rng(1).normal(size=150)
    outcomes = []
    for effect in np.linspace(0, 0.5, 11):
        values = noise + effect * hour
        ranks = stats.rankdata(values).reshape(5, 30)
        within = ranks - ranks.mean(axis=0)
        of_hours = 30 * np.sum(within.mean(axis=1) ** 2)
        ratio = of_hours / 4 / ((np.sum(within**2) - of_hours) / (4 * 29))
        said = []
        stations = Observations(Locations(x[place], y[place]), values)
        check_repeats(stations, Progress(warn=said.append), columns=lambda r: [("hour", hour[r])])
        outcomes.append((stats.f.sf(ratio, 4, 4 * 29) < 1e-5, "'hour'" in "".join(said)))
    assert set(outcomes) == {(False, False), (True, True)}
