"""Inverse distance weighting: the baseline that other methods have to beat."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Array, chunks, nearest_others, scatter
from ..core.errors import InputError
from ..core.frame import Frame
from ..core.observations import Locations, Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Prediction, Validation
from .field import Field

_ALL_STATIONS_UP_TO = 2000
_NEIGHBOURS = 64


@dataclass(frozen=True)
class InverseDistance:
    """It has no model of its error: `sd` is its leave-one-out RMSE everywhere."""

    power: float = 2.0

    def fit(
        self, observations: Observations, *, progress: Progress = NO_PROGRESS
    ) -> InverseDistanceField:
        if len(observations) < 2:
            raise InputError("Inverse distance weighting takes at least two stations.")
        return InverseDistanceField(observations, self.power, progress)


class InverseDistanceField(Field):
    def __init__(self, observations: Observations, power: float, progress: Progress) -> None:
        self._observations, self._power = observations, power
        self._frame = Frame.around(observations.locations)
        self._tree = cKDTree(self._frame.positions(observations.locations))
        count = len(observations)
        self._count = count if count <= _ALL_STATIONS_UP_TO else _NEIGHBOURS
        self._left_out = np.empty(count)
        for rows in self._chunks(count):
            progress.advance(rows.start / count)
            others = nearest_others(self._tree, rows, min(self._count, count - 1))
            self._left_out[rows] = self._weighted_mean(*others)

    @cached_property
    def _rmse(self) -> float:
        return float(np.sqrt(np.mean((self._left_out - self._observations.values) ** 2)))

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        positions = self._frame.positions(locations)
        usable = np.isfinite(positions).all(axis=1)
        positions, estimate = positions[usable], np.empty(usable.sum())
        for rows in self._chunks(len(positions)):
            progress.advance(rows.start / len(positions))
            estimate[rows] = self._weighted_mean(*self._tree.query(positions[rows], self._count))
        sd = np.where(usable, self._rmse, np.nan)
        return Prediction(scatter(estimate, usable), sd, sd)

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        values = self._observations.values
        return Validation(values, self._left_out, np.full(len(values), self._rmse))

    def describe(self) -> list[tuple[str, str]]:
        return [("Distances", self._frame.description), ("Power", f"{self._power:g}")]

    def _chunks(self, count: int) -> list[slice]:
        return list(chunks(count, 2**19 // self._count))

    def _weighted_mean(self, distance: Array, nearest: Array) -> Array:
        # Relative to the nearest, so that a station on the spot takes all the weight.
        distance = np.maximum(distance, 1e-100)
        weights = (distance[:, :1] / distance) ** self._power
        return np.asarray((weights * self._observations.values[nearest]).sum(1) / weights.sum(1))
