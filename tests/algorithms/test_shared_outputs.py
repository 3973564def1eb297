"""What every algorithm that maps a value offers: intervals, probabilities, classes and kinds."""

import numpy as np
import pytest
from scipy.special import ndtr

from support.landscape import GRID, land_use, write_landscape
from support.layers import SOUTH, UTM, WEST, read_bands, read_layer, write_bands, write_csv

DAYS = ("2024-05-01", "2024-05-02", "2024-05-03")
OWN = {
    "collocation": {},
    "vera": {"SPACING": 120},
    "bicubic": {"ELEMENT_SIZE": 250, "TENSION": 0},
    "cokriging": {"SECONDARY_FIELDS": "helper", "TRANSFORM": "none"},
    "wind": {"DIRECTION_FIELD": "direction"},
    "optimalinterpolation": {},
    "kalman": {"TIME_FIELD": "time", "DECAY_TIME": 24, "TRANSFORM": "none"},
}
OUTPUTS = ("OUTPUT", "OUTPUT_ERROR", "OUTPUT_LOWER", "OUTPUT_UPPER", "OUTPUT_PROBABILITY")
CELLS = np.meshgrid(np.arange(-75, 1100, 50), np.arange(1075, -100, -50))


def smooth(x, y, day=0):
    return np.sin(x / 200 + day / 3) + np.cos(y / 250)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shared")
    write_landscape(folder)
    random = np.random.default_rng(2)
    day, station = np.indices((len(DAYS), 60)).reshape(2, -1)
    x, y = (25 + 50 * np.array(divmod(random.choice(400, 60, replace=False), 20)))[:, station]
    value = smooth(x, y, day) + random.normal(0, 0.1, len(x))
    columns = {"x": x + WEST, "y": y + SOUTH, "time": np.array(DAYS)[day], "value": 10 + value}
    columns.update(by_class=10 + value + 2 * land_use(x, y), rain=3 * value.clip(0) ** 2)
    columns.update(helper=smooth(x, y, day) + random.normal(0, 0.1, len(x)), direction=250 + 0 * x)
    write_csv(folder / "series.csv", columns)
    write_csv(folder / "first.csv", {name: column[day == 0] for name, column in columns.items()})
    write_bands(folder / "grid.tif", np.zeros((1, 24, 24)), GRID)
    return folder


@pytest.fixture
def mapped(run, folder, tmp_path):
    def mapped(algorithm, field, **others):
        given = {**OWN[algorithm], **others, "INPUT_CRS": UTM, "TEMPLATE": folder / "grid.tif"}
        given["INPUT"] = folder / ("series.csv" if "TIME_FIELD" in given else "first.csv")
        given["SPEED_FIELD" if algorithm == "wind" else "FIELD"] = field
        given.update({name: tmp_path / f"{name}.tif" for name in OUTPUTS})
        result = run(algorithm, **given)
        return result, [read_bands(result[name])[0] for name in OUTPUTS]

    return mapped


@pytest.mark.parametrize("algorithm", OWN)
def test_classes_intervals_and_probabilities(algorithm, mapped, folder):
    extra = {"POINTS": folder / "points.csv", "OUTPUT_POINTS": "memory:"}
    classes = folder / "land_use.tif"
    result, maps = mapped(algorithm, "by_class", THRESHOLD=14, CLASS_COVARIATES=classes, **extra)
    estimate, sd, lower, upper, probability = (each[0] for each in maps)
    truth = 10 + smooth(*CELLS) + 2 * land_use(*CELLS)
    assert np.nanmedian(np.abs(estimate - truth)) < 0.25
    # The wind's speed is a square, and so a little skewed.
    tolerance = 0.06 if algorithm == "wind" else 1e-3
    np.testing.assert_allclose(probability, ndtr((estimate - 14) / sd), atol=tolerance)
    np.testing.assert_allclose((upper - lower) / sd, 2 * 1.96, atol=tolerance)
    assert {"lower", "upper", "probability"} <= set(read_layer(result["OUTPUT_POINTS"]))


@pytest.mark.parametrize("series", [{}, {"TIME_FIELD": "time"}])
@pytest.mark.parametrize("algorithm", [each for each in OWN if each != "wind"])
def test_rain_is_never_negative(algorithm, series, mapped):
    result, (estimate, _, lower, _, chance) = mapped(algorithm, "rain", THRESHOLD=0, **series)
    assert len(estimate) == (3 if series or algorithm == "kalman" else 1)
    assert np.nanmin(estimate) == np.nanmin(lower) == 0 and "out_of_range" not in result["WARNINGS"]
    is_wet = smooth(*CELLS) > 0
    assert np.nanmean(chance[0][is_wet]) > np.nanmean(chance[0][~is_wet]) + 0.3


@pytest.mark.parametrize("algorithm", ["vera", "bicubic", "cokriging", "kalman"])
def test_rain_as_any_value_is_warned_of(algorithm, mapped):
    result, maps = mapped(algorithm, "rain", THRESHOLD=0, KIND="any")
    assert np.nanmin(maps[0]) < 0 and "out_of_range" in result["WARNINGS"]


def test_a_cokriged_series_has_each_times_own_map(mapped, folder):
    _, alone = mapped("cokriging", "value", THRESHOLD=10)
    _, series = mapped("cokriging", "value", THRESHOLD=10, TIME_FIELD="time")
    np.testing.assert_allclose(series[0][0], alone[0][0], rtol=1e-6)
    assert np.nanmedian(np.abs(series[0][2] - 10 - smooth(*CELLS, 2))) < 0.15


def test_another_layer_without_times_helps_at_every_time(mapped, folder):
    other = {"SECONDARY": folder / "stations.csv", "SECONDARY_FIELDS": "zinc"}
    _, series = mapped("cokriging", "value", THRESHOLD=10, TIME_FIELD="time", **other)
    assert len(series[0]) == 3 and np.isfinite(series[0]).all()


def test_realisations_take_classes(run, folder, tmp_path):
    given = {"INPUT": folder / "first.csv", "INPUT_CRS": UTM, "TEMPLATE": folder / "grid.tif"}
    given.update(FIELD="by_class", CLASS_COVARIATES=folder / "land_use.tif")
    drawn = run("simulate", **given, REALISATIONS=200, OUTPUT=tmp_path / "r.tif")["OUTPUT"]
    field = run("collocation", **given, OUTPUT=tmp_path / "e.tif", OUTPUT_ERROR=tmp_path / "s.tif")
    values, (estimate,), (sd,) = (
        read_bands(each)[0] for each in (drawn, field["OUTPUT"], field["OUTPUT_ERROR"])
    )
    assert np.median(np.abs(values.mean(axis=0) - estimate) / sd) < 0.15
    assert np.median(values.std(axis=0) / sd) == pytest.approx(1, abs=0.1)


def test_a_series_is_simulated_time_by_time(run, folder, tmp_path):
    given = {
        "INPUT_CRS": UTM,
        "TEMPLATE": folder / "grid.tif",
        "FIELD": "value",
        "REALISATIONS": 30,
    }
    given.update(ZONES=f"{folder / 'all.gpkg'}|layername=zones", OUTPUT_ZONES=tmp_path / "z.gpkg")
    first = run("simulate", INPUT=folder / "first.csv", **given, OUTPUT=tmp_path / "one.tif")
    alone = read_layer(first["OUTPUT_ZONES"])
    given.update(INPUT=folder / "series.csv", TIME_FIELD="time", OUTPUT_REPORT=tmp_path / "r.html")
    result = run("simulate", **given, OUTPUT=tmp_path / "all.tif")
    values, names = read_bands(result["OUTPUT"])
    assert (
        len(names) == 90 and names[31] == f"realisation 2 of {DAYS[1]}" and result["N_USED"] == 180
    )
    np.testing.assert_allclose(values[:30], read_bands(first["OUTPUT"])[0], rtol=1e-6)
    assert np.median(np.abs(values[60:].mean(axis=0) - 10 - smooth(*CELLS, 2))) < 0.15
    zones = read_layer(result["OUTPUT_ZONES"])
    assert list(zip(zones["time"], zones["name"])) == [(d, n) for d in DAYS for n in alone["name"]]
    np.testing.assert_allclose(zones["total_sd"][:2], alone["total_sd"])


def test_measured_gradients_are_not_dropped_beside_classes(refusal, folder):
    slopes = write_csv(folder / "slopes.csv", {"x": [WEST + 500], "y": [SOUTH + 500], "d": [0.1]})
    given = {"INPUT": folder / "first.csv", "INPUT_CRS": UTM, "FIELD": "by_class"}
    given.update(GRADIENTS=slopes, DX_FIELD="d", CLASS_COVARIATES=folder / "land_use.tif")
    assert "radients" in refusal("collocation", **given)
