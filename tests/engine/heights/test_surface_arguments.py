"""Networks, covers, zero times and cross-validation, through the surfaces' public calls."""

import pickle

import numpy as np
import pytest

from isofield.engine import (
    Bicubic,
    CrossValidation,
    Deformation,
    InputError,
    Locations,
    Observations,
    Progress,
    Series,
)
from support.surveys import adjust, survey

PLACES = Locations(*np.random.default_rng(0).uniform(0, 1000, (2, 40)))
TARGETS = Locations([300, 500, 700], [400, 500, 600])
SURFACE = Bicubic(250, tension=0)
QUIET = Progress().quiet()


def velocity(at):
    return -at.x / 100


def motion(years, acceleration=0.0):
    """Every benchmark's change at each of the years since 2000."""
    station = np.repeat(np.arange(40), len(years))
    elapsed = np.tile(years, 40)
    values = velocity(PLACES[station]) * elapsed + acceleration * elapsed**2 / 2
    values += np.random.default_rng(1).normal(0, 0.1, len(values))
    return Series(Observations(PLACES[station], values), 2000 + elapsed, ids=station)


@pytest.fixture(scope="module")
def levelled():
    """Four epochs. B0 is fixed, and B39 misses the first."""
    heights = 50 + np.arange(4)[:, None] * (velocity(PLACES) - velocity(PLACES)[0]) / 1000
    heights[0, 39] = np.nan
    roles = ["fixed"] + ["free"] * 39
    return adjust(*survey(heights, roles, np.random.default_rng(2), sd=0.2, locations=PLACES))


def test_rows_that_the_network_lacks_are_left_out_and_the_others_keep_their_numbers(levelled):
    changes = levelled.changes()
    changes.observations.values[50] += 5
    longer = changes[np.append([0, 1], np.arange(len(changes)))]
    longer.ids[0] = "stranger"
    longer.times[1] = np.datetime64("1990-01-01")
    warnings = []
    method = Deformation(SURFACE)
    field = method.fit(longer, network=levelled.network, progress=Progress(warn=warnings.append))
    assert np.flatnonzero(~field.used).tolist() == [0, 1]
    assert "2 of 161 values" in warnings[0]
    assert field.blunders[0].row == 52
    assert longer.ids[field.first_rows].tolist() == levelled.benchmarks.ids.tolist()
    plain = method.fit(changes, network=levelled.network, progress=QUIET)
    np.testing.assert_array_equal(field.predict(TARGETS).sd, plain.predict(TARGETS).sd)
    truth = velocity(TARGETS) - velocity(PLACES)[0]
    np.testing.assert_allclose(field.predict(TARGETS).estimate, truth, atol=0.2)


@pytest.mark.parametrize(("times", "years"), [(None, 3), ("2001-01-01", 1)])
def test_a_change_needs_its_benchmark_at_the_first_epoch_and_a_height_does_not(
    levelled, times, years
):
    rows = levelled.heights.epoch == years
    given = {"network": levelled.network, "ids": levelled.heights.ids[rows], "times": times}
    with pytest.warns(UserWarning, match="1 of 40 values .* first epoch"):
        field = SURFACE.fit(Observations(PLACES, levelled.heights.change_mm[rows]), **given)
    assert np.flatnonzero(~field.used).tolist() == [39]
    assert len(field.cross_validate().z) == len(field._station_locations) == 39
    truth = years * (velocity(TARGETS) - velocity(PLACES)[0])
    np.testing.assert_allclose(field.predict(TARGETS).estimate, truth, atol=0.5)
    assert SURFACE.fit(Observations(PLACES, levelled.heights.height[rows]), **given).used.all()


def test_what_a_network_overrules_is_warned_of(levelled):
    series = levelled.changes()
    series.observations.sd = np.ones(len(series))
    warnings = []
    Deformation(Bicubic(250, tension=0, correlation="delaunay")).fit(
        series, network=levelled.network, zero_time=1999, progress=Progress(warn=warnings.append)
    )
    for name, warning in zip(("`sd`", "`correlation`", "`zero_time`"), warnings[:3]):
        assert f"{name} is not used" in warning
    assert len(warnings) == 3


@pytest.mark.parametrize(
    "cover", [(0, 0, 1800, 900), np.array([0, 0, 1800, 900]), Locations([1800], [500])]
)
def test_a_cover_extends_the_elements(cover):
    far = Locations([1800, 3000], [500, 500])
    for method, data in (
        (SURFACE, Observations(PLACES, velocity(PLACES))),
        (Deformation(SURFACE), motion([0, 1, 2])),
    ):
        assert np.isnan(method.fit(data).predict(far).estimate).all()
        for given in (cover, [TARGETS, far]):
            estimate = method.fit(data, cover=given).predict(far).estimate
            np.testing.assert_allclose(estimate, [-18, np.nan], atol=0.3)


def test_a_zero_time_gives_a_single_epoch_its_rate():
    series = motion([4])
    field = Deformation(SURFACE).fit(series, zero_time="2000-01-01")
    np.testing.assert_allclose(field.cross_validate().observed, series.observations.values / 4)
    assert len(field.used) == len(series) == 40
    assert field.first_rows.tolist() == list(range(40))


def test_significance_is_the_sign_of_a_clear_velocity():
    at = Locations([100, 500, 900, 9000], [500, 500, 500, 500])
    series = motion([0, 1, 2])
    series.observations.values += 5 * np.tile([0, 1, 2], 40)
    found = Deformation(SURFACE).fit(series).predict_significance(at)
    np.testing.assert_array_equal(found, [1, 0, -1, np.nan])


def test_a_field_shares_nothing_with_its_input_and_can_be_pickled():
    series = motion([0, 1, 2])
    observations = series.observations[2::3]
    fields = [Deformation(SURFACE).fit(series), SURFACE.fit(observations)]
    before = [field.cross_validate().observed.copy() for field in fields]
    for changed in (series.observations, observations):
        changed.values += 273.15
        changed.locations.x[:] = 0
    for field, observed in zip(fields, before):
        copied = pickle.loads(pickle.dumps(field))  # noqa: S301
        np.testing.assert_array_equal(copied.cross_validate().observed, observed)
        np.testing.assert_array_equal(copied._station_locations.x, PLACES.x)
        np.testing.assert_array_equal(copied.predict(TARGETS).sd, field.predict(TARGETS).sd)


@pytest.mark.parametrize("scheme", ["kfold", "blocked"])
@pytest.mark.parametrize("degree", [1, 2])
def test_cross_validation_holds_out_whole_benchmarks(scheme, degree):
    series = motion([0, 1, 2, 4], acceleration=degree - 1)
    series = series[3:]  # The first benchmark keeps one epoch, and so has no rate.
    method = Deformation(SURFACE, ["velocity", "acceleration"][degree - 1], velocity_time=2003)
    plan = CrossValidation(scheme, folds=3)
    found = plan.run(method, series, progress=QUIET)

    fits = np.polyfit([-3, -2, -1, 1], series.observations.values[1:].reshape(39, 4).T, degree)
    np.testing.assert_allclose(found.observed, fits[-2])
    held_out = 1 + np.flatnonzero(plan.assign(Observations(PLACES[1:], fits[-2])) == 0)
    rest = method.fit(series[~np.isin(series.ids.astype(int), held_out)], progress=QUIET)
    np.testing.assert_allclose(
        found.estimate[held_out - 1], rest.predict(PLACES[held_out]).estimate
    )
    assert found.rmse < 0.15


def test_leave_one_out_validates_the_benchmarks_rates():
    series = motion([0, 1, 2])
    found = CrossValidation("loo").run(Deformation(SURFACE), series)
    values = series.observations.values
    np.testing.assert_allclose(found.observed, (values[2::3] - values[::3]) / 2)
    assert found.rmse < 0.15


@pytest.mark.parametrize(
    ("method", "argument", "value"),
    [
        (Bicubic, "element_size", np.nan),
        (Bicubic, "element_size", "large"),
        (Bicubic, "smoothing", -1),
        (Bicubic, "tension", np.inf),
        (Bicubic, "continuity", "c3"),
        (Bicubic, "adaptive", "no"),
        (Deformation, "surface", None),
        (Deformation, "order", "jerk"),
        (Deformation, "velocity_time", "soon"),
        (Deformation, "velocity_time", np.nan),
        (Deformation, "velocity_time", [2000, 2001]),
    ],
)
def test_bad_settings_are_refused_by_name(method, argument, value):
    with pytest.raises(InputError) as refusal:
        method(**{argument: value})
    assert refusal.value.argument == argument


def test_bad_arguments_of_calls_are_refused_by_name(levelled):
    series = motion([0, 1])
    observations = series.observations
    method = Deformation(SURFACE)
    field = method.fit(series)
    for argument, call in (
        ("observations", lambda: SURFACE.fit(series)),
        ("cover", lambda: SURFACE.fit(observations, cover=(5, 0, 1, 1))),
        ("cover", lambda: SURFACE.fit(observations, cover="everywhere")),
        ("network", lambda: SURFACE.fit(observations, network="network.npz")),
        ("ids", lambda: SURFACE.fit(observations, network=levelled.network)),
        ("ids", lambda: SURFACE.fit(observations, network=levelled.network, ids=["B1"])),
        ("series", lambda: method.fit(observations)),
        ("ids", lambda: method.fit(series, network=levelled.network)),
        ("zero_time", lambda: method.fit(series, zero_time="then")),
        ("time", lambda: field.predict_change(TARGETS, [2010, 2011])),
        ("since", lambda: field.predict_change(TARGETS, 2010, since="then")),
        ("order", lambda: field.predict_acceleration(TARGETS)),
    ):
        with pytest.raises(InputError) as refusal:
            call()
        assert refusal.value.argument == argument
