"""What holds for every method. Its table of inputs is the manual's, in docs/python.md."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from isofield.engine import (
    Bicubic,
    Cokriging,
    Collocation,
    CovarianceModel,
    CrossValidation,
    EnsembleAnalysis,
    Gradients,
    InputError,
    InverseDistance,
    KalmanFilter,
    Locations,
    Observations,
    OptimalInterpolation,
    Progress,
    Roughness,
    Series,
    Simulation,
    Vera,
    Wind,
    WithClasses,
)

COUNT = 48
RUNS = ("a", "b", "c")
DAYS = np.array(["2024-05-01", "2024-05-02", "2024-05-03"], dtype="datetime64[ms]")
METHODS = {
    "Collocation": Collocation(),
    "OptimalInterpolation": OptimalInterpolation(),
    "Cokriging": Cokriging(transform="none"),
    "Vera": Vera(spacing=150, roughness=Roughness(slope=0)),
    "Bicubic": Bicubic(element_size=250, tension=0),
    "InverseDistance": InverseDistance(),
    "Wind": Wind(),
    "KalmanFilter": KalmanFilter(),
    "EnsembleAnalysis": EnsembleAnalysis(RUNS),
}
INPUTS = ("sd", "gradients", "elevation", "covariates", "background", "regime")
PATTERNED = ("elevation", "covariates", "classes", "background")
X, Y = np.random.RandomState(3).uniform(0, 1000, (2, COUNT))
NOISE = np.random.RandomState(4).normal(size=(len(DAYS), COUNT))
TARGETS = np.mgrid[120:900:110, 120:900:110].reshape(2, -1)
QUIET = Progress().quiet()

each_method = pytest.mark.parametrize("name", METHODS)
with_a_kind = pytest.mark.parametrize("name", [each for each in METHODS if each != "Wind"])
with_fit = pytest.mark.parametrize("name", [each for each in METHODS if each != "KalmanFilter"])


def smooth(x, y):
    return np.sin(x / 190) + np.cos(y / 230)


def pattern(x, y):
    """Too fine for the stations to find without the input that holds it."""
    return np.sin(x / 23) * np.cos(y / 31)


def places(name, x, y, given=None, unit=1.0):
    columns = {"covariates": {}}
    if given == "elevation":
        columns["elevation"] = 500 + 300 * pattern(x, y)
    if given == "covariates":
        columns["covariates"]["cover"] = pattern(x, y)
    if given == "classes":
        columns["covariates"]["use"] = np.round(2 * pattern(x, y))
    if given == "background":
        columns["background"] = unit * (9 + smooth(x, y) + pattern(x, y))
    if given == "regime":
        columns["regime"] = np.where(np.round(x) % 2, "urban", "rural")
    if name == "EnsembleAnalysis":
        for number, run in enumerate(RUNS):
            columns["covariates"][run] = unit * (9 + smooth(x + 90 * number, y - 60 * number))
    return Locations(x, y, **columns)


def measured(kind, given, day):
    values = smooth(X, Y + 40 * day) + 0.1 * NOISE[day]
    if given in PATTERNED:
        values = values + pattern(X, Y)
    if given == "regime":
        values = values + NOISE[day] * (np.round(X) % 2)
    rain = 3 * np.maximum(values, 0) ** 2
    return {"any": 10 + values, "amount": rain, "percentage": (60 + 45 * values).clip(0, 100)}[kind]


def stations(name, days=(0,), kind="any", given=None, unit=1.0, of=None):
    """With the optional input `given`. The values follow the input `of`, or else that one."""
    values = unit * np.concatenate([measured(kind, of or given, day) for day in days])
    where = places(name, np.tile(X, len(days)), np.tile(Y, len(days)), given, unit)
    sd = np.tile(np.linspace(0.01, 1, COUNT), len(days)) if given == "sd" else None
    slopes = Gradients(Locations([500], [500]), [0.01], [0.01], sd=1e-4)
    return Observations(where, values, sd=sd, gradients=slopes if given == "gradients" else None)


def other_inputs(name, count):
    if name == "Cokriging":
        x, y = np.mgrid[50:1000:130, 50:1000:130].reshape(2, -1)
        return {"secondary": {"other": Observations((x, y), smooth(x, y) + 0.05 * pattern(x, y))}}
    return {"directions": np.resize(250 + 20 * smooth(Y, X), count)} if name == "Wind" else {}


def fit(name, method=None, progress=QUIET, **data):
    """The filter has only `fit_series`, so it gives its last step."""
    method = method or METHODS[name]
    if name == "KalmanFilter":
        series = Series(stations(name, (2, 1, 0), **data), np.repeat(DAYS, COUNT))
        return list(method.fit_series(series, progress=progress))[-1][1]
    return method.fit(stations(name, **data), **other_inputs(name, COUNT), progress=progress)


@cache
def predicted(name, kind="any"):
    method = replace(METHODS[name], kind=kind) if kind == "percentage" else METHODS[name]
    return fit(name, method, kind=kind).predict(places(name, *TARGETS))


@cache
def predicted_without_the_pattern(name):
    return fit(name, of="covariates").predict(places(name, *TARGETS))


def predicted_without(name, given):
    """From the values that follow that input. Many inputs share theirs, and so their fit."""
    if given in PATTERNED:
        return predicted_without_the_pattern(name)
    if given == "regime":
        return fit(name, of=given).predict(places(name, *TARGETS))
    return predicted(name)


def what_becomes_of(name, given):
    try:
        field = fit(name, given=given)
    except InputError as error:
        return "refused" if given in str(error) else str(error)
    if given in field.warnings.get("unused", ""):
        return "warning"
    result = field.predict(places(name, *TARGETS, given))
    without = predicted_without(name, given)
    columns = [(result.estimate, without.estimate), (result.sd_obs, without.sd_obs)]
    return "dropped" if all(np.allclose(*pair, rtol=1e-4) for pair in columns) else "used"


@each_method
def test_each_input_is_used_or_named_as_the_manual_says(name):
    manual = (Path(__file__).parents[3] / "docs" / "python.md").read_text(encoding="utf-8")
    header = re.search(r"^\| Method \| (.*) \|$", manual, re.M)[1].replace("`", "").split(" | ")
    row = dict(zip(header, re.search(rf"^\| `{name}` \| (.*) \|$", manual, re.M)[1].split(" | ")))
    assert [what_becomes_of(name, each) for each in INPUTS] == [row[each] for each in INPUTS]


def assert_one_distribution(result):
    for of_measurement in (False, True):
        options = {"of_measurement": of_measurement}
        quantiles = [result.quantile(p, **options) for p in (0.025, 0.2, 0.5, 0.8, 0.975)]
        assert (np.diff(quantiles, axis=0) > -1e-6).all()
        np.testing.assert_allclose(result.interval(**options), quantiles[::4], rtol=1e-9)
        np.testing.assert_allclose(result.interval(0.6, **options), quantiles[1::2], rtol=1e-9)
        assert (quantiles[0] <= result.estimate).all() and (result.estimate <= quantiles[-1]).all()
        for p, values in ((0.2, quantiles[1]), (0.8, quantiles[3])):
            # At a bound lies a lump of probability, so a quantile there may be that of many p.
            inside = np.flatnonzero((values > 1e-3) & (values < 99.999))[::4]
            chances = [result.probability_above(values[row], **options)[row] for row in inside]
            assert chances == pytest.approx([1 - p] * max(len(inside), 1), abs=1e-4)


@each_method
def test_interval_quantile_and_probability_agree(name):
    assert_one_distribution(predicted(name))


@pytest.mark.parametrize("transform", ["log", "sqrt"])
@pytest.mark.parametrize("name", ["Collocation", "OptimalInterpolation", "Cokriging"])
def test_they_agree_under_a_transform(name, transform):
    method = Collocation(CovarianceModel("matern32", nugget=0.002), transform=transform)
    methods = {"Collocation": method, "OptimalInterpolation": OptimalInterpolation(method)}
    result = fit(name, methods.get(name, Cokriging(transform=transform))).predict(TARGETS.tolist())
    assert_one_distribution(result)
    assert (result.quantile(0.5) < result.estimate).all()


@with_a_kind
@pytest.mark.parametrize(("kind", "highest"), [("amount", np.inf), ("percentage", 100)])
def test_amounts_and_percentages_keep_their_bounds(name, kind, highest):
    result = predicted(name, kind)
    assert_one_distribution(result)
    ends = np.array([result.estimate, *result.interval(0.999, of_measurement=True)])
    assert ends.min() == 0 and ends.max() <= highest
    np.testing.assert_array_equal(result.probability_above(-0.01), 1)
    by_a_gauge = result.probability_above(1.0, of_measurement=True)
    np.testing.assert_array_equal(result.probability_above(1.0), by_a_gauge)


@with_a_kind
def test_rain_that_is_mapped_as_any_value_is_warned_of(name):
    field = fit(name, replace(METHODS[name], kind="any"), kind="amount")
    # Inverse distance never leaves the values' range.
    assert ("out_of_range" in field.warnings) == (name != "InverseDistance")


@with_fit
@pytest.mark.parametrize("kind", ["any", "amount"])
def test_a_series_of_one_step_equals_fit(name, kind):
    series = Series(stations(name, kind=kind), np.repeat(DAYS[0], COUNT))
    [(time, field)] = METHODS[name].fit_series(series, **other_inputs(name, COUNT), progress=QUIET)
    result = field.predict(places(name, *TARGETS))
    assert time == DAYS[0]
    np.testing.assert_allclose(result.estimate, predicted(name, kind).estimate, rtol=1e-6)
    np.testing.assert_allclose(result.sd, predicted(name, kind).sd, rtol=1e-6)


@with_a_kind
def test_a_series_of_amounts_is_never_negative_though_one_day_is_all_wet(name):
    rows = stations(name, (0, 1), kind="amount")
    rows.values[COUNT:] += 0.01
    series = Series(rows, np.repeat(DAYS[:2], COUNT))
    fields = METHODS[name].fit_series(series, **other_inputs(name, 2 * COUNT), progress=QUIET)
    lowest = [field.predict(places(name, *TARGETS)).quantile(0.001).min() for _, field in fields]
    assert len(lowest) == 2 and min(lowest) >= 0


@each_method
def test_a_change_of_unit_changes_nothing_else(name):
    result = fit(name, unit=1000.0).predict(places(name, *TARGETS, unit=1000.0))
    expected = predicted(name)
    assert (np.abs(result.estimate / 1000 - expected.estimate) < 0.02 * expected.sd).all()
    np.testing.assert_allclose(result.sd / 1000, expected.sd, rtol=0.02)


@pytest.mark.parametrize("name", [each for each in METHODS if not re.match("Inv|Ens", each)])
def test_classes_help_every_method_that_takes_covariates(name):
    field = fit(name, WithClasses(METHODS[name], ["use"]), given="classes")
    targets = places(name, *TARGETS, "classes")
    result = field.predict(targets)
    truth = 10 + smooth(*TARGETS) + pattern(*TARGETS)
    without = predicted_without(name, "classes")
    assert np.std(result.estimate - truth) < 0.7 * np.std(without.estimate - truth)
    own = field.field.predict(field.effects.encode(targets))
    np.testing.assert_allclose(result.sd**2, own.sd**2 + field.effects.variance(targets))
    assert_one_distribution(result)


def test_classes_do_not_hide_measured_gradients():
    rows = stations("Collocation", given="classes")
    rows.gradients = stations("Collocation", given="gradients").gradients
    with pytest.raises(InputError, match="radients"):
        WithClasses(Collocation(), ["use"]).fit(rows)


@with_fit
def test_every_method_can_be_validated_in_folds(name):
    validation = CrossValidation(folds=3)
    rows = stations(name)
    scores = validation.run(METHODS[name], rows, **other_inputs(name, COUNT), progress=QUIET)
    assert scores.rmse < 0.8 * rows.values.std()


@pytest.mark.parametrize(("name", "missing"), [("Cokriging", "secondary"), ("Wind", "directions")])
def test_a_validation_names_the_input_that_it_lacks(name, missing):
    with pytest.raises(InputError, match=missing):
        CrossValidation().run(METHODS[name], stations(name))


@pytest.mark.parametrize("kind", ["any", "amount"])
@pytest.mark.parametrize("given", [None, "classes"])
@pytest.mark.parametrize("name", ["Collocation", "Cokriging"])
def test_realisations_follow_the_predictions_distribution(name, given, kind):
    method = WithClasses(METHODS[name], ["use"]) if given else METHODS[name]
    field = fit(name, method, given=given, kind=kind)
    targets = places(name, *TARGETS, given)
    values = Simulation(field, 600).at(targets)
    result = field.predict(targets)
    upper = result.quantile(0.8)
    assert np.mean((values > upper)[:, upper > 0]) == pytest.approx(0.2, abs=0.04)
    assert np.mean(values.var(axis=0)) < 1.3 * np.mean(result.sd**2)


@pytest.mark.parametrize("name", ["Vera", "OptimalInterpolation"])
def test_other_fields_are_not_simulated(name):
    with pytest.raises(InputError, match="must come from collocation or cokriging"):
        Simulation(fit(name))


@pytest.mark.parametrize("name", [each for each in METHODS if not re.match("Co?k|Wi|Ka|En", each)])
def test_plain_arrays_give_a_grid_with_its_interval_and_probability(name):
    field = METHODS[name].fit((X, Y), measured("any", None, 0), progress=QUIET)
    np.testing.assert_allclose(field.predict(tuple(TARGETS)).estimate, predicted(name).estimate)
    cells = field.grid(pixel_size=100, level=0.9, threshold=10.5)
    west, south, east, north = cells.bounds
    assert west < X.min() < X.max() < east < X.max() + 150 and south < Y.min() < Y.max() < north
    result = field.predict(np.meshgrid(cells.x, cells.y))
    np.testing.assert_allclose([cells.lower.ravel(), cells.upper.ravel()], result.interval(0.9))
    np.testing.assert_allclose(cells.probability.ravel(), result.probability_above(10.5), atol=1e-9)
    assert list(cells.to_xarray()) == ["estimate", "sd", "lower", "upper", "probability"]
    assert f"of {COUNT} stations" in repr(field) and field.describe()[-1][1] in repr(field)


@pytest.mark.parametrize("p", [0, 1, 95, np.nan, "0.5"])
def test_what_is_no_probability_is_refused(p):
    for call in (predicted("Collocation").quantile, predicted("Collocation").interval):
        with pytest.raises(InputError):
            call(p)
