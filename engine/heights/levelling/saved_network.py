"""A levelling network's weights as versioned NPZ; docs/files.md describes it."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from ...core.arrays import Array
from ...core.times import INSTANT
from ...io.saved import Format, checked, load_arrays
from .network import Network

_FORMAT = Format("isofield-network", 1, "network", "Adjust a levelling network")


def write_network(path: Path, network: Network) -> None:
    _FORMAT.write_arrays(path, {**vars(network), "ids": network.ids.astype(str)})


def read_network(path: Path) -> Network:
    return _FORMAT.read(path, load_arrays, _parse)


def _parse(content: Mapping[str, Array]) -> Network:
    ids, times = checked(content, "ids", "U", None), checked(content, "times", "M", None)
    heights, weights = (checked(content, name, "f", None) for name in ("heights", "weights"))

    def numbers(name: str, count: int, end: int, first: int = 0) -> Array:
        array = checked(content, name, "i", count)
        if array.min() < first or array.max() >= end:
            raise ValueError(f"'{name}' points at nothing")
        return array

    epoch = numbers("epoch", len(heights), len(times))
    start, end = (numbers(name, len(weights), len(heights)) for name in ("start", "end"))
    if weights.min() <= 0 or (start == end).any() or (epoch[start] != epoch[end]).any():
        raise ValueError("a line is impossible")
    if not (np.diff(times) > np.timedelta64(0)).all():
        raise ValueError("its epochs are out of order")
    id_field, time_field = checked(content, "fields", "U", 2).tolist()
    return Network(
        ids.astype(object),
        times.astype(INSTANT),
        numbers("benchmark", len(heights), len(ids)),
        epoch,
        heights,
        numbers("datum", len(heights), len(heights), -1),
        start,
        end,
        weights,
        (id_field, time_field),
    )
