"""Cokriging beside collocation, on skewed metals of which some samples are polluted."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import permutations
from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from isofield.engine import Cokriging, Collocation, Locations, Observations, Progress
from isofield.engine.core.arrays import Array

from . import cases
from .tables import show

_QUIET = Progress().quiet()
_SURVEYS = 10
# The first samples have both metals, the next ones only the second, and the rest are never given.
_STATIONS = slice(0, 100)
_SAMPLED = slice(100, 200)
_UNSAMPLED = slice(200, 500)
_POLLUTED_SHARE = 0.04
_HEADER = ["RMSE over collocation's", "Worst", "Validation over RMSE", "Within 15 %", "Covered"]


class _Soil(NamedTuple):
    """`polluted` are the metals that the pollution raises, at the samples from `first` on."""

    polluted: tuple[int, ...] = ()
    first: int = 0
    correlations: tuple[float, float] = (0.55, 0.92)


_SOILS = {
    "Clean": _Soil(),
    "Weakly related": _Soil(correlations=(0.15, 0.45)),
    "Second metal polluted": _Soil((1,)),
    "The same, at no station": _Soil((1,), _STATIONS.stop),
    "First metal polluted": _Soil((0,)),
    "Both polluted together": _Soil((0, 1)),
}


class _Score(NamedTuple):
    rmse: float
    of_collocation: float
    validated: float
    coverage: float


def simulated() -> None:
    """At places where the second metal is measured, and at places without a sample."""
    scores = {
        name: [list(_survey(soil, [number, survey])) for survey in range(_SURVEYS)]
        for number, (name, soil) in enumerate(_SOILS.items())
    }
    for column, title in enumerate(["Second metal measured", "Nothing measured"]):
        rows = [_row(name, [each[column] for each in found]) for name, found in scores.items()]
        show([title, *_HEADER], rows)


def meuse() -> None:
    """Each of the four metals with each other one."""
    table = cases.table("meuse/metals.csv")
    places = Locations(table["x"], table["y"])
    is_test = table["part"] == "test"
    rows = []
    for title, known in (("At all samples", slice(None)), ("At the stations", ~is_test)):
        scores: list[_Score] = []
        for name, other in permutations(["cadmium", "copper", "lead", "zinc"], 2):
            value = Observations(places, table[name])
            secondary = {other: Observations(places, table[other])[known]}
            scores.extend(_scores(value[~is_test], secondary, [value[is_test]]))
        rows.append(_row(title, scores))
    show(["Second metal known", *_HEADER], rows)


def _survey(soil: _Soil, seed: list[int]) -> Iterator[_Score]:
    random = np.random.default_rng(seed)
    points = random.uniform(0, 1000, (_UNSAMPLED.stop, 2))
    metals = _metals(points, soil, random)
    first, second = (Observations(Locations(*points.T), each) for each in metals.T)
    secondary = {"second": second[: _SAMPLED.stop]}
    return _scores(first[_STATIONS], secondary, [first[_SAMPLED], first[_UNSAMPLED]])


def _metals(points: Array, soil: _Soil, random: np.random.Generator) -> Array:
    """Their logarithms have a short and a long structure and a nugget, each partly shared."""
    distance = cdist(points, points)
    structures = [
        np.exp(-distance / random.uniform(20, 60)),
        (1 + distance / 120) * np.exp(-distance / 120) + 1e-8 * np.eye(len(points)),
        np.eye(len(points)),
    ]
    logarithms = np.zeros((len(points), 2))
    for share, structure in zip(random.dirichlet([4, 4, 4]), structures):
        fields = np.linalg.cholesky(share * structure) @ random.normal(size=(len(points), 3))
        shared = random.uniform(*soil.correlations, 2)
        logarithms += np.sqrt(shared) * fields[:, :1] + np.sqrt(1 - shared) * fields[:, 1:]
    metals = np.exp(logarithms * random.uniform([0.5, 0.3], [0.8, 0.7]))
    is_polluted = random.random(len(points)) < _POLLUTED_SHARE
    is_polluted[: soil.first] = False
    factors = np.where(is_polluted, random.uniform(2.5, 6, len(points)), 1.0)
    metals[:, list(soil.polluted)] *= factors[:, None]
    return np.asarray(metals)


def _scores(
    stations: Observations, secondary: Mapping[str, Observations], tests: list[Observations]
) -> Iterator[_Score]:
    field = Cokriging().fit(stations, secondary, progress=_QUIET)
    alone = Collocation().fit(stations, progress=_QUIET)
    for test in tests:
        result = field.predict(test.locations)
        lower, upper = result.interval(of_measurement=True)
        yield _Score(
            _rms(result.estimate - test.values),
            _rms(alone.predict(test.locations).estimate - test.values),
            field.validated_for(test.locations).cross_validate().rmse,
            float(np.mean((lower <= test.values) & (test.values <= upper))),
        )


def _row(name: str, scores: list[_Score]) -> list[object]:
    rmse, of_collocation, validated, coverage = np.array(scores).T
    return [
        name,
        f"{np.mean(rmse / of_collocation):.3f}",
        f"{np.max(rmse / of_collocation):.3f}",
        f"{np.exp(np.mean(np.log(validated / rmse))):.2f}",
        f"{np.sum(np.abs(validated / rmse - 1) <= 0.15)} of {len(scores)}",
        f"{100 * coverage.mean():.1f} %",
    ]


def _rms(errors: Array) -> float:
    return float(np.sqrt(np.mean(errors**2)))
