"""Each benchmark's values on their own, as a sum of known functions of time."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.observations import Locations


class OwnFit(NamedTuple):
    """By plain least squares. Terms and their cofactors are NaN where there are too few epochs."""

    terms: Array
    cofactors: Array
    residuals: Array
    leverages: Array


@dataclass(frozen=True, eq=False)
class Histories:
    """value = offset + Σ factor × term, where `station` numbers each value's place in `places`.

    `factors` has a column for each term. Without `has_offsets` the offsets are 0.
    """

    places: Locations
    station: Array
    factors: Array
    values: Array
    has_offsets: bool

    @classmethod
    def single(cls, places: Locations, values: Array) -> Histories:
        return cls(places, np.arange(len(values)), np.ones((len(values), 1)), values, False)

    def __getitem__(self, rows: Array) -> Histories:
        """Every station must keep a row."""
        return replace(
            self, station=self.station[rows], factors=self.factors[rows], values=self.values[rows]
        )

    @property
    def terms(self) -> int:
        return int(self.factors.shape[1])

    def centred(self, column: Array) -> Array:
        if not self.has_offsets:
            return column
        return column - (self._sums(column) / np.bincount(self.station))[self.station]

    @cached_property
    def own(self) -> OwnFit:
        """Term by term, each made orthogonal to those before it."""
        residuals, count = self.centred(self.values), len(self.places)
        leverages = self.has_offsets / np.bincount(self.station)[self.station]
        terms, cofactors = np.full((2, self.terms, count), np.nan)
        earlier: list[Array] = []
        for index, factor in enumerate(self.factors.T):
            column = self.centred(factor)
            for unit in earlier:
                column = column - unit * self._sums(unit * column)[self.station]
            size = self._sums(column**2)
            known = size > 1e-14
            cofactors[index, known] = 1 / size[known]
            terms[index] = self._sums(column * residuals) * cofactors[index]
            earlier.append(column * np.nan_to_num(np.sqrt(cofactors[index]))[self.station])
            residuals = residuals - column * np.nan_to_num(terms[index])[self.station]
            leverages = leverages + earlier[-1] ** 2
        return OwnFit(terms, cofactors, residuals, leverages)

    def _sums(self, column: Array) -> Array:
        return np.bincount(self.station, column, len(self.places))
