"""The stations' empirical variogram beside what a fitted model expects of it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial.distance import pdist

from ..core.arrays import Array

# A larger network is sampled.
MOST_STATIONS = 1000
_CLASSES = 15
_FEWEST_PAIRS = 5


class VariogramCheck(NamedTuple):
    """An entry for each distance class. `subject` says in a sentence what the values are.

    The model is averaged over the very pairs of a class. So it compares with the stations even if
    it depends on direction or height, or is a mixture.
    """

    subject: str
    distance: Array
    pairs: Array
    empirical: Array
    modelled: Array

    @classmethod
    def of(cls, subject: str, positions: Array, values: Array, moments: Array) -> VariogramCheck:
        """`moments` has the model's mean product of each two values, with the noise."""
        first, second = np.triu_indices(len(values), 1)
        distance = pdist(positions)
        reach = distance.max(initial=0.0) / 2 or 1.0
        lag = np.minimum(distance / reach * _CLASSES, _CLASSES).astype(int)
        pairs = np.bincount(lag, minlength=_CLASSES)[:_CLASSES]
        shown = np.flatnonzero(pairs >= _FEWEST_PAIRS)
        squares = np.diag(moments)
        of_pairs = (
            distance,
            (values[first] - values[second]) ** 2 / 2,
            (squares[first] + squares[second]) / 2 - moments[first, second],
        )
        means = [np.bincount(lag, each)[shown] / pairs[shown] for each in of_pairs]
        return cls(subject, means[0], pairs[shown], means[1], means[2])
