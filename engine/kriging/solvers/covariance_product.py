"""Multiplies by the covariance of many stations, at far less than the square of their number.

The stations form compact groups. Seen from afar, a few of a group's stations stand for all of it
(an interpolative decomposition). Only groups that are near each other are worked out in full.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.linalg import solve_triangular
from scipy.linalg.lapack import dpstrf

from ...core.arrays import Array, chunks, compact_groups
from ...core.progress import Progress
from ...covariance.model import Component, Covariance
from ...covariance.sites import Sites
from ...linalg.products import product, rough_product
from ...linalg.threads import in_order

_GROUP_SIZE = 256
# Groups are near if the gap between them is under this share of the larger one's diagonal.
_NEAR = 0.25
# A group's stand-ins are fitted to so many distant stations, most of them the nearest such.
_FITTED_TO = 240
# Of the sill.
_TOLERANCE = 1e-6
_COLUMNS_AT_ONCE = 1024


class _Group(NamedTuple):
    """Towards distant groups, its `stations` are `interpolation` times its `stand_ins`."""

    stations: Array
    stand_ins: Array
    interpolation: Array


class CovarianceProduct:
    """For the signal's covariance, to about six digits."""

    def __init__(self, covariance: Covariance, sites: Sites, progress: Progress) -> None:
        self._parts = [_OfComponent(each, sites, progress) for each in covariance.components]

    def times(self, vector: Array, progress: Progress) -> Array:
        # With a size of 1, single precision holds it whatever its unit.
        size = np.abs(vector).max()
        return np.asarray(size * sum(part.times(vector / size, progress) for part in self._parts))


class _OfComponent:
    """Its groups are compact in its own space, which may count height quite differently."""

    def __init__(self, component: Component, sites: Sites, progress: Progress) -> None:
        self._sill = component.sill
        self._correlation = replace(component, sill=1.0)
        self._sites = sites
        points = component.coordinates(sites)
        members = list(compact_groups(points, _GROUP_SIZE))
        low = np.array([points[rows].min(axis=0) for rows in members])
        high = np.array([points[rows].max(axis=0) for rows in members])
        apart = np.maximum(low[:, None] - high, low - high[:, None]).clip(0)
        diagonal = np.linalg.norm(high - low, axis=1)
        gaps = np.linalg.norm(apart, axis=2)
        self._is_near = gaps <= _NEAR * np.maximum(diagonal[:, None], diagonal)

        def group(index: int) -> _Group:
            distant = np.flatnonzero(~self._is_near[index])
            by_gap = [members[each] for each in distant[np.argsort(gaps[index, distant])]]
            return self._group(members[index], by_gap)

        self._groups = list(in_order(group, range(len(members)), progress))

    def times(self, vector: Array, progress: Progress) -> Array:
        groups = self._groups
        gathered = np.zeros(len(vector))
        for stations, stand_ins, interpolation in groups:
            gathered[stand_ins] = product(interpolation.T, vector[stations])
        near = np.zeros(len(vector))
        distant = np.zeros(len(vector))
        work = partial(self._with_earlier_groups, vector, gathered)
        for of_near, of_distant in in_order(work, range(len(groups)), progress):
            near[of_near[0]] += of_near[1]
            distant[of_distant[0]] += of_distant[1]
        for stations, stand_ins, interpolation in groups:
            near[stations] += product(interpolation, distant[stand_ins])
        return self._sill * near

    def _with_earlier_groups(
        self, vector: Array, gathered: Array, index: int
    ) -> list[tuple[Array, Array]]:
        """Rows and what they gain: among stations, and among stand-ins."""
        own = self._groups[index]
        earlier = list(zip(self._groups[:index], self._is_near[index]))
        near = [own.stations, *(each.stations for each, is_near in earlier if is_near)]
        distant = [own.stand_ins, *(each.stand_ins for each, is_near in earlier if not is_near)]
        return [
            self._both_ways(np.concatenate(near), len(own.stations), vector, with_itself=True),
            self._both_ways(
                np.concatenate(distant), len(own.stand_ins), gathered, with_itself=False
            ),
        ]

    def _both_ways(
        self, rows: Array, own: int, vector: Array, with_itself: bool
    ) -> tuple[Array, Array]:
        """Between the first `own` of the `rows` and the others."""
        sites = self._sites[rows]
        values = vector[rows]
        first = sites[:own]
        gains = np.zeros(len(rows))
        if with_itself:
            gains[:own] = rough_product(values[None, :own], self._between(first, first))[0]
        for part in chunks(len(rows) - own if own else 0, _COLUMNS_AT_ONCE):
            others = slice(own + part.start, own + part.stop)
            block = self._between(first, sites[others])
            gains[:own] += rough_product(block, values[others, None])[:, 0]
            gains[others] = rough_product(values[None, :own], block)[0]
        return rows, gains

    def _between(self, first: Sites, second: Sites) -> Array:
        return self._correlation.in_single_precision(first, second)

    def _group(self, stations: Array, distant: list[Array]) -> _Group:
        """`distant` are the stations of the groups that are not near, the nearest group first."""
        none = _Group(stations, stations[:0], np.empty((len(stations), 0)))
        if not distant:
            return none
        generator = np.random.default_rng(0)
        shares = 1 / (4 + np.arange(len(distant))) ** 1.5
        counts = generator.multinomial(_FITTED_TO, shares / shares.sum())
        sample = [generator.choice(rows, count) for rows, count in zip(distant, counts) if count]
        seen = self._correlation.between(self._sites[stations], self._sites[np.concatenate(sample)])
        squares = product(seen, seen.T) / _FITTED_TO
        if squares.diagonal().max() <= _TOLERANCE**2:
            return none
        factor, order, rank, _ = dpstrf(squares, tol=_TOLERANCE**2)
        order = order - 1
        interpolation = np.empty((len(stations), rank))
        interpolation[order] = solve_triangular(factor[:rank, :rank], np.triu(factor[:rank])).T
        return _Group(stations, stations[order[:rank]], interpolation)
