"""Keeps what has been worked out for the cells of a grid, which a series asks for at every step."""

from __future__ import annotations

from typing import Callable, Generic, TypeVar

from .arrays import Array
from .observations import Locations
from .progress import Progress

Result = TypeVar("Result")

_FEWEST_PLACES, _MOST_VALUES = 200, 40_000_000


class Memo(Generic[Result]):
    """Locations that share their array of x are the same. A result has `width` values a place."""

    def __init__(self, work: Callable[[Locations, Progress], Result], width: int = 10) -> None:
        self._work, self._room = work, _MOST_VALUES // width
        self._kept: dict[int, tuple[Array, Result]] = {}

    def at(self, locations: Locations, progress: Progress) -> Result:
        key = id(locations.x)
        if key in self._kept and self._kept[key][0] is locations.x:
            return self._kept[key][1]
        result = self._work(locations, progress)
        if _FEWEST_PLACES <= len(locations) <= self._room and len(self._kept) < 100:
            self._room -= len(locations)
            self._kept[key] = locations.x, result  # Held, so that no other array gets its id.
        return result
