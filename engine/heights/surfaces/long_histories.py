"""Benchmarks with many epochs, as from InSAR or GNSS, with their rows condensed.

With independent errors, a benchmark's values bear on its terms only through their triangular
factor. So a few rows for each give the same adjustment as all its epochs.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import sparse

from ...core.arrays import Array
from ...core.distributions import t_exceeded_with
from ...core.series import groups
from .blunders import Blunder, critical_z
from .error_models import ErrorModel, independent_weights
from .histories import Histories

_ROWS_AT_ONCE = 300_000


def in_blocks(histories: Histories) -> Iterator[tuple[Array, slice, Histories]]:
    """Some whole benchmarks at a time: their rows, their numbers, and their histories."""
    count = len(histories.places)
    size = max(_ROWS_AT_ONCE * count // len(histories.values), 1)
    for block, rows in enumerate(groups(histories.station // size, -(-count // size))):
        stations = slice(block * size, (block + 1) * size)
        part = histories[rows]
        yield (
            rows,
            stations,
            replace(part, places=histories.places[stations], station=part.station - block * size),
        )


def first_terms(histories: Histories) -> Array:
    """Each benchmark's own, or NaN."""
    return np.concatenate([part.separate.terms[0] for _, _, part in in_blocks(histories)])


class Condensed:
    """`histories` has a row for each benchmark and term, and one for all the residuals."""

    def __init__(self, whole: Histories, sd: Array | None) -> None:
        weights, description, stated_variance = independent_weights(len(whole.values), sd)
        terms = whole.term_count
        count = len(whole.places)
        triangles = np.zeros((count, terms, terms + 1))
        self._z = np.zeros(len(whole.values))
        self._excess = np.zeros(len(whole.values))
        self._station = whole.station
        squares = 0.0
        freedom = 0.0
        for rows, stations, part in in_blocks(whole):
            triangles[stations], residuals, redundancies = _factorise(part, weights[rows])
            squares += residuals @ residuals
            freedom += redundancies.sum()
            testable = redundancies > 0.02
            self._z[rows[testable]] = (residuals / np.sqrt(np.abs(redundancies) + 1e-30))[testable]
            self._excess[rows] = self._z[rows] / np.sqrt(
                np.maximum(redundancies, 0.02) * weights[rows]
            )
        self._variance = max(squares / max(freedom, 1.0), stated_variance)
        self._freedom = freedom
        rows_of_all = np.vstack([triangles.reshape(-1, terms + 1), np.zeros(terms + 1)])
        rows_of_all[-1, -1] = np.sqrt(squares)
        station = np.append(np.arange(count).repeat(terms), 0)
        self.histories = Histories(
            whole.places, station, rows_of_all[:, :-1], rows_of_all[:, -1], False
        )
        self.errors = ErrorModel(
            root=sparse.identity(len(station), format="csr"),
            weights=np.ones(len(station)),
            rank=len(whole.values) - count,
            description=description,
            least_variance=max(self._variance, 1e-24 * np.mean(rows_of_all[:, -1] ** 2), 1e-200),
        )

    def blunders(self) -> list[Blunder]:
        """The worst first. A benchmark that is noisier than others is judged by its own noise."""
        station = self._station
        if self._variance <= 1e-18 * np.mean(self.histories.values**2):
            return []
        critical = critical_z(int(np.count_nonzero(self._z)), self._freedom)
        squares = np.bincount(station, self._z**2)
        counts = np.bincount(station)
        rows = np.flatnonzero(np.abs(self._z) > critical * self._variance**0.5)
        others = np.maximum(counts[station[rows]] - 1, 1)
        own_variance = (squares[station[rows]] - self._z[rows] ** 2) / others
        z = self._z[rows] / np.sqrt(np.maximum(own_variance, self._variance))
        limits = np.maximum(critical, t_exceeded_with(1e-6, others))
        order = np.argsort(-np.abs(z))
        order = order[(np.abs(z) > limits)[order]]
        # One blunder pulls at all its benchmark's values, so only the worst of each is sure.
        order = order[np.sort(np.unique(station[rows[order]], return_index=True)[1])]
        return [Blunder(int(rows[i]), float(self._excess[rows[i]]), float(z[i])) for i in order]


def _factorise(histories: Histories, weights: Array) -> tuple[Array, Array, Array]:
    """By weighted Gram-Schmidt, with the offset eliminated.

    Gives each benchmark's triangle with its right side, and each value's weighted residual and
    redundancy.
    """
    station = histories.station
    root = np.sqrt(weights)
    columns = [root, *(root * histories.factors.T), root * histories.centred(histories.values)]
    triangles = np.zeros((len(histories.places), len(columns) - 1, len(columns)))
    redundancies = np.ones(len(station))
    for row in range(len(columns) - 1):
        norms = np.sqrt(np.bincount(station, columns[row] ** 2))
        norms[norms < 1e-7] = np.inf
        unit = columns[row] / norms[station]
        redundancies -= unit**2
        for column in range(row, len(columns)):
            triangles[:, row, column] = np.bincount(station, unit * columns[column])
            columns[column] = columns[column] - unit * triangles[station, row, column]
    return triangles[:, 1:, 1:], columns[-1], redundancies
