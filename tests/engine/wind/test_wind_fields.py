import numpy as np
import pytest
from pyproj import Transformer

from isofield.engine import InputError, Locations, Observations, Progress, Series, Wind

RANDOM = np.random.default_rng(0)
X, Y = RANDOM.uniform(0, 1000, (2, 42))
PLACES = Locations(X, Y)
CELLS = Locations(*np.mgrid[100:900:9j, 100:900:9j].reshape(2, -1))


def turn(first, second):
    return np.abs((first - second + 180) % 360 - 180)


def test_a_northerly_stays_one_and_two_southerlies_stay_local():
    directions = RANDOM.normal(0, 12, 42) % 360
    directions[:2] = 180
    result = Wind().fit(Observations(PLACES, RANDOM.uniform(5, 7, 42)), directions).predict(CELLS)
    assert np.mean(turn(result.direction, 0) < 30) > 0.9
    np.testing.assert_allclose(np.hypot(result.u, result.v), result.estimate)


def test_winds_from_all_sides_keep_their_speed_and_have_no_direction():
    speeds = Observations(PLACES, RANDOM.uniform(5.5, 6.5, 42))
    result = Wind().fit(speeds, np.arange(42) * 137.5 % 360).predict(CELLS)
    assert result.estimate == pytest.approx(6, abs=0.4)
    assert np.median(result.direction_sd) > 50


def test_a_flow_across_the_pole_is_the_same_in_any_crs():
    lon, lat = RANDOM.uniform(-180, 180, 60), RANDOM.uniform(82, 89, 60)
    speeds = 8 + np.sin(np.radians(lon)) * (90 - lat) / 8
    # Towards the meridian of Greenwich: from the north there, and from the east at 90° E.
    results = []
    for crs in ("EPSG:4326", "EPSG:3413", "EPSG:3995"):
        project = Transformer.from_crs(4326, crs, always_xy=True).transform
        field = Wind().fit(Observations(Locations(*project(lon, lat), crs=crs), speeds), lon % 360)
        results.append(field.predict(Locations(*project([10, 100, -170], [89.5, 86, 85]), crs=crs)))
        assert turn(results[-1].direction, np.array([10, 100, 190])).max() < 2
        np.testing.assert_allclose(results[-1].u, results[0].u, atol=1e-3)


def test_a_variable_direction_and_a_calm_give_no_direction():
    speeds = np.full(42, 4.0) + X / 1000
    speeds[:3] = 0
    directions = 250 + Y / 100
    results = []
    for of_calm, variable in ((0, np.nan), (90, 990)):
        directions[:3], directions[3:8] = of_calm, variable
        results.append(Wind().fit(Observations(PLACES, speeds), directions).predict(CELLS))
    np.testing.assert_array_equal(results[0].direction, results[1].direction)
    assert turn(results[0].direction, 255).max() < 10
    assert (results[0].interval(of_measurement=True)[0] >= 0).all()


def test_a_models_wind_adds_what_the_stations_cannot_see():
    def wind(at):
        return 6 + 3 * np.sin(at.x / 30), 3 * np.cos(at.y / 40)

    def with_model(at):
        return Locations(
            at.x, at.y, covariates=dict(zip(("background_u", "background_v"), wind(at)))
        )

    u, v = wind(PLACES) + RANDOM.normal(0, 0.2, (2, 42))
    field = Wind().fit(
        Observations(with_model(PLACES), np.hypot(u, v)), np.degrees(np.arctan2(-u, -v))
    )
    result = field.predict(with_model(CELLS))
    np.testing.assert_allclose([result.u, result.v], wind(CELLS), atol=0.5)


def test_a_series_gets_through_a_calm_and_a_time_without_directions():
    speeds = RANDOM.uniform(3, 4, (4, 42))
    directions = RANDOM.uniform(80, 100, (4, 42))
    speeds[1], directions[2] = 0, np.nan
    day, station = np.indices((4, 42)).reshape(2, -1)
    series = Series(Observations(PLACES[station], speeds.ravel()), 2000 + day)
    results = [field.predict(CELLS) for _, field in Wind().fit_series(series, directions.ravel())]
    assert results[1].estimate.max() < 0.1
    assert results[2].estimate == pytest.approx(3.5, abs=0.5)
    assert np.isnan(results[2].direction).all()
    assert turn(results[3].direction, 90).max() < 10


def test_what_is_no_direction_is_refused_or_doubted():
    speeds = Observations(PLACES, 3 + X / 1000)
    with pytest.raises(InputError, match="400"):
        Wind().fit(speeds, np.full(42, 400))
    assert "directions" in Wind().fit(speeds, RANDOM.integers(20, 30, 42)).warnings


def test_heights_that_do_not_help_change_neither_the_map_nor_the_warnings():
    speeds = 3 + X / 1000 + np.sin(Y) / 50
    speeds[0] = 60
    results = []
    for height in (None, np.full(42, 300.0)):
        warnings = []
        stations = Observations(Locations(X, Y, elevation=height), speeds)
        field = Wind().fit(stations, 250 + Y / 100, progress=Progress(warn=warnings.append))
        results.append((field.predict(CELLS).u.tolist(), warnings))
    assert "outliers" in field.warnings
    assert results[0] == results[1]
