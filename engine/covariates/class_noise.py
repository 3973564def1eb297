"""Classes whose measurements scatter more than others', as those beside roads do."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array

# A class's scatter is drawn towards that of all, as if by so many stations.
_PRIOR_STATIONS = 6.0
# In deviance, for the difference to count: in all, and for each class.
_PRICE = 6.0
_PRICE_OF_A_CLASS = 3.0


class ClassNoise(NamedTuple):
    """For the `codes` of one covariate, the `factors` on a measurement's error variance."""

    name: str
    codes: Array
    factors: Array

    @classmethod
    def most_telling(cls, classes: Mapping[str, Array], z: Array) -> ClassNoise | None:
        """From the stations' codes and standardised leave-one-out errors. None if all are alike."""
        squares = np.minimum(z**2, 25.0)
        squares = squares / (squares.mean() or 1.0)
        best = None
        most = _PRICE
        for name, column in classes.items():
            codes, number, counts = np.unique(column, return_inverse=True, return_counts=True)
            factors = (np.bincount(number, squares) + _PRIOR_STATIONS) / (counts + _PRIOR_STATIONS)
            own = factors[number]
            gain = np.sum(squares - squares / own - np.log(own)) - _PRICE_OF_A_CLASS * len(codes)
            if gain > most:
                best = cls(name, codes, factors)
                most = gain
        return best

    def at(self, codes: Array) -> Array:
        """1 for a class that no station has."""
        index = np.searchsorted(self.codes, codes).clip(0, len(self.codes) - 1)
        return np.where(self.codes[index] == codes, self.factors[index], 1.0)
