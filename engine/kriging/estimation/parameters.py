"""The free parameters of a covariance model, as a vector for an optimiser."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array
from ...core.frame import diameter
from ...covariance.model import Component, Covariance
from ..solvers.problem import Problem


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
        squares = problem.least_squares()[1] ** 2 + problem.known_noise
        is_value = problem.sites.is_value
        variance, slope_variance = float(squares[is_value].mean()), 0.0
        if not is_value.all():
            slope_variance = float(squares[~is_value].mean()) or variance / size**2
            variance = max(variance, slope_variance * (size / 10) ** 2)
        relief = float(np.ptp(problem.sites.height)) or 1.0
        return cls(variance, size, float(spacing), size / relief, slope_variance)


# For each kind of parameter: its start, and its bounds. All but angles are logarithms.
Slot = tuple[float, float, float]


def _logarithms(unit: float, start: float, lowest: float, highest: float) -> Slot:
    return math.log(unit * start), math.log(unit * lowest), math.log(unit * highest)


def _slots(scales: Scales) -> dict[str, Slot]:
    return {
        "sill": _logarithms(scales.variance, 0.8, 1e-6, 1e5),
        "nugget": _logarithms(scales.variance, 0.1, 1e-8, 10.0),
        "slope_nugget": _logarithms(scales.slope_variance or 1.0, 0.05, 1e-8, 10.0),
        "range": _logarithms(
            1.0, scales.diameter / 5, scales.spacing / 5, scales.diameter * scales.longest_range
        ),
        "height_scale": _logarithms(scales.height_scale, 0.3, 1e-3, 100.0),
        "ratio": (-0.3, -3.0, 0.0),
        "angle": (0.5, -10.0, 10.0),
        "ellipse": (0.01, -2.0, 2.0),
    }


class FreeParameters:
    """Fills the free places of `template` from a vector."""

    def __init__(self, template: Covariance, scales: Scales) -> None:
        self.template = template
        self.labels: list[tuple[str, int, int]] = []

        def note(kind: str, component: int, place: int) -> float:
            self.labels.append((kind, component, place))
            return 0.0

        self._fill(note)
        self.kinds = np.array([label[0] for label in self.labels], dtype=str)
        slots = _slots(scales)
        table = np.array([slots[kind] for kind in self.kinds]).reshape(-1, 3)
        self.start, self.bounds = table[:, 0].copy(), table[:, 1:]
        # Ranges start apart, or like components would stay alike.
        ranges = np.flatnonzero(self.kinds == "range")
        self.start[ranges] -= 1.5 * np.arange(len(ranges))

    def __len__(self) -> int:
        return len(self.labels)

    def model(self, vector: Array) -> Covariance:
        values: Iterator[float] = iter(vector.tolist())
        return self._fill(lambda *_: next(values))

    def clip(self, vector: Array) -> Array:
        return np.clip(vector, self.bounds[:, 0], self.bounds[:, 1])

    def _fill(self, take: Callable[[str, int, int], float]) -> Covariance:
        def positive(value: float, kind: str, component: int = 0, place: int = 0) -> float:
            return math.exp(take(kind, component, place)) if math.isnan(value) else value

        def fill(index: int, part: Component) -> Component:
            lengthening = 1.0
            if math.isnan(part.angle) and math.isnan(part.ratio):
                # As a point in a plane, the ellipse passes smoothly through the circle.
                along, across = take("ellipse", index, 0), take("ellipse", index, 1)
                angle, ratio = math.atan2(across, along) / 2, math.exp(-math.hypot(along, across))
                part = replace(part, angle=math.degrees(angle) % 180, ratio=ratio)
                lengthening = ratio**-0.5
            elif math.isnan(part.angle):
                part = replace(part, angle=math.degrees(take("angle", index, 0)) % 180)
            factors = tuple(
                replace(factor, range=positive(factor.range, "range", index, place) * lengthening)
                if math.isnan(factor.range)
                else factor
                for place, factor in enumerate(part.factors)
            )
            height_scale = positive(part.height_scale, "height_scale", index)
            return Component(
                factors,
                positive(part.sill, "sill", index),
                part.angle,
                min(positive(part.ratio, "ratio", index), 1.0),
                height_scale * (lengthening if math.isnan(part.height_scale) else 1.0),
            )

        return Covariance(
            tuple(fill(index, part) for index, part in enumerate(self.template.components)),
            positive(self.template.nugget, "nugget"),
            positive(self.template.slope_nugget, "slope_nugget"),
        )
