"""Observations through time."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from .arrays import Array
from .errors import InputError
from .observations import Locations, Observations
from .times import as_instants


class Series:
    """A long table: each observation has a time and a station, and stations may come and go.

    `times` are dates, date-times in UTC, or decimal years. Without `ids`, rows at one place are
    one station.
    """

    def __init__(self, observations: Observations, times: Any, *, ids: Any = None) -> None:
        self.observations, self.times = observations, as_instants(times)
        self.ids = None if ids is None else np.asarray(ids, dtype=object).ravel()
        for name, column in (("times", self.times), ("ids", self.ids)):
            if column is not None and len(column) != len(observations):
                raise InputError(
                    f"There are {len(column)} {name} for {len(observations)} observations."
                )
        if np.isnat(self.times).any() or not len(observations):
            raise InputError("A series needs observations, each with a time.")

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, rows: Array | slice) -> Series:
        ids = None if self.ids is None else self.ids[rows]
        return Series(self.observations[rows], self.times[rows], ids=ids)

    def copy(self) -> Series:
        return self[np.arange(len(self))]


class Panel:
    """A series as stations by steps. `station` and `step` number each row's, from 0."""

    def __init__(self, series: Series) -> None:
        self.series, places = series, series.observations.locations
        self.times, self.step = np.unique(series.times, return_inverse=True)
        self.station = numbered(places.x + 1j * places.y if series.ids is None else series.ids)
        self.first_rows = np.unique(self.station, return_index=True)[1]

    @cached_property
    def locations(self) -> Locations:
        """Each station where its first row has it."""
        return self.series.observations.locations[self.first_rows]

    def rows_by_step(self) -> Iterator[Array]:
        return groups(self.step, len(self.times))

    def with_zeros_at(self, time: np.datetime64) -> Series:
        """The series, and after it a row of 0 for each station that has none at `time`."""
        lacking = np.setdiff1d(self.station, self.station[self.series.times == time])
        count = len(self.series)
        longer = self.series[np.append(np.arange(count), self.first_rows[lacking])]
        longer.times[count:], longer.observations.values[count:] = time, 0.0
        return longer


def numbered(keys: Array) -> Array:
    """The same number for the same key, counting in the order in which they first occur."""
    numbers: dict[Any, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys.tolist()], dtype=int)


def groups(numbers: Array, count: int) -> Iterator[Array]:
    """The rows that have each number from 0 up to `count`."""
    order = np.argsort(numbers, kind="stable")
    ends = np.searchsorted(numbers[order], np.arange(count + 1))
    return (order[start:end] for start, end in zip(ends, ends[1:]))
