"""The Kalman filter and optimal interpolation as Python users call them."""

import numpy as np
import pytest
from shapely.geometry import box

from isofield.engine import (
    Collocation,
    CovarianceModel,
    InputError,
    KalmanFilter,
    Locations,
    Observations,
    OptimalInterpolation,
    Persistence,
    Progress,
    Transport,
    TransportErrors,
)
from isofield.engine.core.times import HOUR
from support.weather import as_series, draws, exponential

QUIET = Progress().quiet()
GIVEN = CovarianceModel("exponential", 4.0, 200.0, 0.5)


def still(states, _):
    return states


def test_the_variance_of_dropped_modes_stays_in_the_forecast_and_weighs_the_next_measurement():
    noise_root = np.diag([3.0, 2.0, 1.0])
    nothing = ([], [], [])
    weakest = ([[0, 0, 1]], [2.0], [1.0])
    steps = KalmanFilter(modes=1).run(
        still, np.zeros(3), np.zeros(3), lambda *_: noise_root, [nothing, weakest]
    )
    step = list(steps)[-1]
    np.testing.assert_allclose(step.forecast.variance, [9, 4, 1])
    # Its forecast and the measurement each have a variance of 1.
    np.testing.assert_allclose(np.abs(step.normalised), 2 / np.sqrt(2))


def test_dropped_variance_builds_up_from_step_to_step():
    noise_root = np.diag([3.0, 2.0, 1.0])
    steps = KalmanFilter(modes=1).run(
        still, np.zeros(3), np.zeros(3), lambda *_: noise_root, [([], [], [])] * 4
    )
    np.testing.assert_allclose(list(steps)[-1].forecast.variance, [27, 12, 3])


@pytest.mark.parametrize(
    "measurement",
    [([[1.0]], [np.nan], [1.0]), ([[1.0]], [1.0], [np.nan]), ([[np.nan]], [1.0], [1.0])],
)
def test_a_missing_measurement_is_not_blamed_on_the_model(measurement):
    steps = KalmanFilter().run(still, [0.0], [1.0], lambda *_: [0.1], [measurement] * 2)
    with pytest.raises(InputError) as caught:
        list(steps)
    assert caught.value.argument == "measurements"
    assert "model" not in str(caught.value)


def mountain_series():
    random = np.random.default_rng(0)
    points = random.uniform(0, 1000, (30, 2))
    height = random.uniform(0, 1000, 30)
    table = 20 - 0.01 * height + 0.1 * draws(exponential(points, points), 12, random)
    return as_series(points, table, elevation=height)


@pytest.mark.parametrize("method", [OptimalInterpolation(), KalmanFilter()])
def test_places_that_share_their_x_array_get_their_own_estimates(method):
    _, field = next(method.fit_series(mountain_series(), progress=QUIET))
    x = np.linspace(0, 1000, 300)
    south = field.predict(Locations(x, 100.0, elevation=0.0)).estimate
    for y, elevation in ((900.0, 0.0), (100.0, 800.0)):
        places = Locations(x, y, elevation=elevation)
        # So few places are never remembered.
        expected = field.predict(places[:5]).estimate
        found = field.predict(places).estimate
        np.testing.assert_allclose(found[:5], expected)
        assert np.abs(found - south).max() > 0.01


@pytest.mark.parametrize("method", [OptimalInterpolation(), KalmanFilter()])
def test_a_series_that_is_changed_after_the_call_does_not_change_its_fields(method):
    series = mountain_series()
    expected = [
        field.cross_validate().rmse for _, field in method.fit_series(series, progress=QUIET)
    ]
    fields = method.fit_series(series, progress=QUIET)
    series.observations.values += 273.15
    found = [field.cross_validate() for _, field in fields]
    assert [each.rmse for each in found] == expected
    assert found[0].observed.max() < 30


def test_an_analysis_uses_a_known_bias_and_says_when_it_does_not():
    stations = Observations(Locations([0, 100], 0, background=20), [21, 22])
    far = Locations([1e6], 0, background=30)
    field = OptimalInterpolation(Collocation(GIVEN, mean=5)).fit(stations)
    assert field.predict(far).estimate[0] == pytest.approx(35)
    said = []
    method = OptimalInterpolation(Collocation(GIVEN, "constant", 5))
    field = method.fit(stations, progress=Progress(warn=said.append))
    assert field.predict(far).estimate[0] == pytest.approx(31.5)
    assert len([text for text in said if "`mean` is not used" in text]) == 1


def test_an_analysis_and_a_filters_step_make_grids_on_a_background():
    series = as_series(np.array([[50.0, 50.0]]), np.array([[24.0], [24.0]]), background=20.0)
    analysis = OptimalInterpolation(Collocation(CovarianceModel("spherical", 3, 60, 1), "none"))
    for fields in (
        analysis.fit_series(series),
        KalmanFilter().fit_series(series, Persistence(analysis, 24)),
    ):
        cells = next(fields)[1].grid((0, 0, 200, 100), 100, background=[[20, 31]])
        np.testing.assert_allclose(cells.estimate, [[23, 31]], atol=1e-6)


def test_transport_from_arrays_finds_which_region_emits_more_than_it_reports():
    """In calm air without mixing, a cell settles at its emission times the lifetime."""
    points = np.array([[500.0, 1500.0], [3500.0, 1500.0], [9000.0, 0.0]])
    series = as_series(points, np.tile([3.0, 4.0, 99.0], (24, 1)), HOUR)
    model = Transport(
        np.tile([1.0, 1.0, 2.0, 2.0], (3, 1)),
        0,
        0,
        bounds=(0, 0, 4000, 3000),
        pixel_size=1000,
        diffusion=0,
        lifetime=2,
        regions={"west": box(0, 0, 2000, 3000), "east": box(2000, 0, 4000, 3000)},
        errors=TransportErrors(model_error=0, nugget=1e-4),
    )
    said = []
    run = KalmanFilter().fit_series(series, model, progress=Progress(warn=said.append))
    field = list(run)[-1][1]
    assert run.used.tolist() == [True, True, False] * 24
    assert "24 observation(s) lie outside" in said[0]
    assert run.emission_factors.regions == ("west", "east")
    np.testing.assert_allclose(run.emission_factors.factor[-1], [1.5, 1.0], atol=0.02)
    cells = field.grid((0, 0, 4000, 3000), 1000)
    np.testing.assert_allclose(cells.estimate, np.tile([3, 3, 4, 4], (3, 1)), atol=0.05)
