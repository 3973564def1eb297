"""Evaluates fields on a canvas ahead of the writer, tile by tile, on other threads or computers."""

from __future__ import annotations

from collections.abc import Collection, Generator, Iterable, Mapping
from concurrent.futures import Executor
from typing import Any, NamedTuple, Union

from ..core.arrays import Array
from ..core.observations import Locations
from ..core.progress import Progress
from ..linalg.threads import in_order


class Errand(NamedTuple):
    """All that a worker needs for a tile. It holds nothing of QGIS."""

    field: Any
    locations: Locations
    names: Collection[str]


# A tile's errand, or its values if they had to be worked out at home.
Tile = Union[Errand, Mapping[str, Array]]


def _run(tile: Tile) -> Mapping[str, Array]:
    if not isinstance(tile, Errand):
        return tile
    found = vars(tile.field.predict(tile.locations, errors="sd" in tile.names))
    return {name: found[name] for name in tile.names}


def shared_out(
    tiles: Iterable[Tile], executor: Executor | None, progress: Progress
) -> Generator[Mapping[str, Array], None, None]:
    return in_order(_run, tiles, progress, executor)
