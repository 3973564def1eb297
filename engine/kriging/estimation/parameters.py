"""The free parameters of a covariance model, as a vector for an optimiser."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable, Literal, NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array
from ...core.frame import diameter
from ...covariance.model import Component, Covariance, Factor, ellipse_of
from ..solvers.problem import Problem

# Where angle and ratio are both free, two entries of the kind "ellipse" stand for them.
Kind = Literal[
    "sill", "nugget", "slope_nugget", "range", "height_scale", "ratio", "angle", "ellipse"
]


class Label(NamedTuple):
    """What an entry of the vector is. `place` numbers a range's factor, or an ellipse's entry."""

    kind: Kind
    component: int = 0
    place: int = 0


class _Interval(NamedTuple):
    """Where the search for an entry starts, and its bounds."""

    start: float
    lowest: float
    highest: float


_EntrySource = Callable[[Label], float]


@dataclass(frozen=True)
class Scales:
    """The data's own units, in which starts and bounds hold for any data set."""

    variance: float
    diameter: float
    spacing: float
    height_scale: float
    slope_variance: float
    longest_range: float = 10.0  # In diameters.

    @classmethod
    def of(cls, problem: Problem) -> Scales:
        places = np.unique(problem.sites.position, axis=0)
        size = diameter(places) or 1.0
        spacing = np.median(cKDTree(places).query(places, [2])[0]) if len(places) > 1 else size
        squares = problem.least_squares().residuals ** 2 + problem.known_noise
        is_value = problem.sites.is_value
        variance = float(squares[is_value].mean())
        slope_variance = 0.0
        if not is_value.all():
            slope_variance = float(squares[~is_value].mean()) or variance / size**2
            variance = max(variance, slope_variance * (size / 10) ** 2)
        relief = float(np.ptp(problem.sites.height)) or 1.0
        return cls(variance, size, float(spacing), size / relief, slope_variance)


class FreeParameters:
    """Fills the free places of `template` from a vector. All but angles are logarithms."""

    def __init__(self, template: Covariance, scales: Scales) -> None:
        self.template = template
        self.labels = _free_labels(template)
        self.kinds = np.array([label.kind for label in self.labels], dtype=str)
        intervals = _intervals(scales)
        table = np.array([intervals[label.kind] for label in self.labels]).reshape(-1, 3)
        self.start: Array = table[:, 0].copy()
        self.bounds: Array = table[:, 1:]
        # Ranges start apart, or like components would stay alike.
        ranges = np.flatnonzero(self.kinds == "range")
        self.start[ranges] -= 1.5 * np.arange(len(ranges))

    def __len__(self) -> int:
        return len(self.labels)

    def model(self, vector: Array) -> Covariance:
        entries = dict(zip(self.labels, vector.tolist()))
        return _filled(self.template, entries.__getitem__)

    def clip(self, vector: Array) -> Array:
        return np.clip(vector, self.bounds[:, 0], self.bounds[:, 1])


def has_free_parameters(template: Covariance) -> bool:
    return bool(_free_labels(template))


def _logarithms(unit: float, start: float, lowest: float, highest: float) -> _Interval:
    return _Interval(math.log(unit * start), math.log(unit * lowest), math.log(unit * highest))


def _intervals(scales: Scales) -> dict[Kind, _Interval]:
    return {
        "sill": _logarithms(scales.variance, 0.8, 1e-6, 1e5),
        "nugget": _logarithms(scales.variance, 0.1, 1e-8, 10.0),
        "slope_nugget": _logarithms(scales.slope_variance or 1.0, 0.05, 1e-8, 10.0),
        "range": _logarithms(
            1.0, scales.diameter / 5, scales.spacing / 5, scales.diameter * scales.longest_range
        ),
        "height_scale": _logarithms(scales.height_scale, 0.3, 1e-3, 100.0),
        "ratio": _Interval(-0.3, -3.0, 0.0),
        "angle": _Interval(0.5, -10.0, 10.0),
        "ellipse": _Interval(0.01, -2.0, 2.0),
    }


def _free_labels(template: Covariance) -> list[Label]:
    """The entries that filling the template asks for, in that order."""
    labels = []

    def record(label: Label) -> float:
        labels.append(label)
        return 0.0

    _filled(template, record)
    return labels


def _filled(template: Covariance, entry: _EntrySource) -> Covariance:
    components = tuple(
        _filled_component(component, index, entry)
        for index, component in enumerate(template.components)
    )
    return Covariance(
        components,
        nugget=_positive(template.nugget, entry, Label("nugget")),
        slope_nugget=_positive(template.slope_nugget, entry, Label("slope_nugget")),
    )


def _filled_component(component: Component, index: int, entry: _EntrySource) -> Component:
    angle = component.angle
    ratio = component.ratio
    # The vector holds the geometric mean of an ellipse's axes, and the model the long one.
    elongation = 1.0
    if math.isnan(angle) and math.isnan(ratio):
        angle, ratio = ellipse_of(
            entry(Label("ellipse", index, 0)), entry(Label("ellipse", index, 1))
        )
        elongation = ratio**-0.5
    elif math.isnan(angle):
        angle = math.degrees(entry(Label("angle", index))) % 180
    factors = list(component.factors)
    for place, factor in enumerate(component.factors):
        if math.isnan(factor.range):
            length = math.exp(entry(Label("range", index, place))) * elongation
            factors[place] = Factor(factor.name, length, factor.shape)
    height_scale = component.height_scale
    if math.isnan(height_scale):
        height_scale = math.exp(entry(Label("height_scale", index))) * elongation
    return Component(
        tuple(factors),
        sill=_positive(component.sill, entry, Label("sill", index)),
        angle=angle,
        ratio=min(_positive(ratio, entry, Label("ratio", index)), 1.0),
        height_scale=height_scale,
    )


def _positive(value: float, entry: _EntrySource, label: Label) -> float:
    """The value if it is fixed, and else the one whose logarithm is in the vector."""
    return math.exp(entry(label)) if math.isnan(value) else value
