from contextlib import closing

import numpy as np
import pytest
from hypothesis import given, strategies as st

from isofield.engine import Cancelled, InputError, Progress
from isofield.engine.core.grid import Grid, Window
from isofield.engine.core.times import DAY, HOUR, as_instants, iso
from isofield.engine.io.rasters.files import open_raster, raster_writer
from isofield.engine.timeseries import Indicators

START = as_instants("2005-01-01")[0]
DAYS = START + np.arange(4) * DAY
HOURS = START + np.arange(72) * HOUR
QUIET = Progress().quiet()
WHOLE = Window(slice(0, 2), slice(0, 3))


@given(st.integers(0, 999), st.sampled_from([1.0, 0.8]), st.sampled_from([0, 1, -5]))
def test_indicators_equal_plain_loops(seed, share, offset):
    random = np.random.default_rng(seed)
    times = as_instants("2005-04-28T05")[0] + np.arange(240) * HOUR
    values = np.where(random.uniform(size=240) < share, random.uniform(0, 200, 240), np.nan)
    wanted = ("mean", "percentile", "days", "max8h", "aot40", "coverage")
    settings = Indicators(90.4, 100, "mean", 2, utc_offset=offset)
    found = settings.compute(times, values, quantities=wanted, progress=QUIET)
    local = times + offset * HOUR
    known = np.isfinite(values)

    def mean(start, hours):
        inside = values[known & (local >= start) & (local < start + hours * HOUR)]
        return inside.mean() if len(inside) >= 0.75 * hours else np.nan

    days = np.unique(local.astype("M8[D]"))
    running = [[mean(day + (hour - 7) * HOUR, 8) for hour in range(24)] for day in days]
    highest = sorted(np.nanmax(day) for day in running if np.isfinite(day).sum() >= 18)
    hour = (local - days[0]) / HOUR % 24
    daytime = values[(local >= np.datetime64("2005-05-01")) & (hour >= 8) & (hour < 20)]
    expected = {
        "mean": np.nanmean(values),
        "percentile": np.percentile(values[known], 90.4, method="inverted_cdf"),
        "days": sum(mean(day, 24) > 100 for day in days),
        "max8h": highest[-2] if len(highest) > 1 else np.nan,
        "aot40": np.nansum((daytime - 80).clip(0)) * len(daytime) / np.isfinite(daytime).sum(),
        "coverage": 100 * known.mean(),
    }
    assert {name: float(found[name]) for name in expected} == pytest.approx(expected, nan_ok=True)


def test_arrays_may_come_one_by_one_masked_and_in_any_order():
    grids = np.random.default_rng(0).uniform(0, 100, (4, 2, 3))
    grids[2, 0, 0] = -9999
    order = [2, 0, 3, 1]
    one_by_one = (np.ma.masked_equal(grids[step], -9999) for step in order)
    warnings = []
    found = Indicators().compute(DAYS[order], one_by_one, progress=Progress(warn=warnings.append))
    np.testing.assert_allclose(found["mean"], np.ma.masked_equal(grids, -9999).mean(axis=0))
    np.testing.assert_array_equal(found["days"], (grids > 50).sum(axis=0))
    assert ["only 75 %" in text for text in warnings] == [True]


def test_the_daily_maximum_has_an_axis_of_dates():
    rising = np.arange(72.0)[:, None] * [1, 2]
    found = Indicators().compute(HOURS, rising, quantities=["daily_max8h"])
    assert iso(found["dates"]) == ["2005-01-01", "2005-01-02", "2005-01-03"]
    np.testing.assert_allclose(found["daily_max8h"], [[19.5, 39], [43.5, 87], [67.5, 135]])


@pytest.mark.parametrize(
    "settings",
    [
        {"percentile": 0},
        {"percentile": 101},
        {"limit": np.nan},
        {"daily": "median"},
        {"rank": 1.5},
        {"threshold": "80"},
        {"first_month": 13},
        {"last_month": 0},
        {"utc_offset": np.nan},
        {"utc_offset": -15},
        {"utc_offset": 15},
        {"time_stamp": "middle"},
    ],
)
def test_bad_settings_are_refused_by_name(settings):
    with pytest.raises(InputError) as refusal:
        Indicators(**settings)
    assert [refusal.value.argument] == list(settings)


@pytest.mark.parametrize(
    ("times", "values", "quantities", "argument"),
    [
        (DAYS, np.ones(4), ["aot40"], "quantities"),
        (DAYS, np.ones(4), ["median"], "quantities"),
        (DAYS, np.ones(4), "mean", "quantities"),
        (HOURS, np.ones(72), ["aot40"], "first_month"),
        (DAYS, np.ones(3), ["mean"], "times"),
        (DAYS[:1], np.ones(1), ["mean"], "times"),
        (DAYS[[0, 1, 1]], np.ones(3), ["mean"], "times"),
        ([DAYS[0], None], np.ones(2), ["mean"], "times"),
        (HOURS[[0, 1, 24, 48]], np.ones(4), ["mean"], "times"),
        (DAYS[:2], [[1, 2], [3]], ["mean"], "values"),
        (DAYS[:2], 3.0, ["mean"], "values"),
    ],
)
def test_what_the_series_cannot_give_is_refused(times, values, quantities, argument):
    with pytest.raises(InputError) as refusal:
        Indicators().compute(times, values, quantities=quantities)
    assert refusal.value.argument == argument


def save(path, grids, descriptions):
    grid = Grid((0.0, 1.0, 0.0, 2.0, 0.0, -1.0), 3, 2, None)
    with raster_writer(path, grid, "float32", descriptions, QUIET) as write:
        for band, values in enumerate(grids, start=1):
            write(WHOLE, values, band)
    return path


def load(path):
    with closing(open_raster(str(path), path.name)) as dataset:
        return dataset.read(WHOLE)


def test_rasters_take_their_times_from_the_bands_or_from_the_caller(tmp_path):
    grids = np.random.default_rng(0).uniform(0, 100, (4, 2, 3)).round()
    timed = save(tmp_path / "timed.tif", grids, iso(DAYS))
    plain = save(tmp_path / "plain.tif", grids, list("abcd"))
    Indicators().write_rasters(timed, {"mean": tmp_path / "mean.tif"})
    np.testing.assert_allclose(load(tmp_path / "mean.tif"), grids.mean(axis=0))
    with pytest.raises(InputError, match="Give `times`"):
        Indicators().write_rasters(plain, {"days": tmp_path / "days.tif"})
    Indicators().write_rasters(str(plain), {"days": tmp_path / "days.tif"}, times=DAYS[::-1])
    np.testing.assert_array_equal(load(tmp_path / "days.tif"), (grids > 50).sum(axis=0))


def test_a_refused_or_cancelled_run_changes_no_file(tmp_path):
    source = save(tmp_path / "series.tif", np.ones((4, 2, 3)), iso(DAYS))
    before = source.read_bytes()
    with pytest.raises(InputError, match="also an input"):
        Indicators().write_rasters(source, {"mean": source})
    cancelling = Progress(cancelled=lambda: True)
    with pytest.raises(Cancelled):
        Indicators().write_rasters(source, {"mean": tmp_path / "mean.tif"}, progress=cancelling)
    assert list(tmp_path.iterdir()) == [source]
    assert source.read_bytes() == before


def test_a_percentile_below_the_first_is_among_the_lowest_values():
    times = START + np.arange(1000) * HOUR
    found = Indicators(0.5).compute(
        times, np.arange(1000.0), quantities=["percentile"], progress=QUIET
    )
    assert found["percentile"] == pytest.approx(5, abs=1)
