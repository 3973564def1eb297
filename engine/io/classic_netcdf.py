"""Writes NetCDF's classic format with 64-bit offsets, one record at a time.

scipy's writer holds all records in memory, and misplaces a scalar variable beside them.
"""

from __future__ import annotations

import struct
from collections.abc import Mapping, Sequence
from typing import Any, BinaryIO, NamedTuple

import numpy as np

from ..core.arrays import Array

_MAGIC = b"CDF\x02"
# The format's tags for its three lists, and for its types.
_DIMENSIONS = 10
_VARIABLES = 11
_ATTRIBUTES = 12
_TEXT = 2
_TYPES = {">i4": 4, ">f8": 6}


class Variable(NamedTuple):
    """Without `values` it is a record variable of doubles: its first dimension is the records'."""

    name: str
    dimensions: tuple[str, ...]
    attributes: Mapping[str, Any]
    values: Array | None = None


class FileLayout(NamedTuple):
    """The records' dimension has the length 0."""

    dimensions: Mapping[str, int]
    attributes: Mapping[str, Any]
    variables: Sequence[Variable]
    record_count: int = 0


def write_start(file: BinaryIO, layout: FileLayout) -> None:
    """All but the records. For each of those, `write_values` must follow for each variable."""
    file.write(_header(layout, len(_header(layout, 0))))
    for variable in layout.variables:
        if variable.values is not None:
            write_values(file, variable.values)


def write_values(file: BinaryIO, values: Array) -> None:
    file.write(np.asarray(values, _stored_as(values)).tobytes())


def _stored_as(values: Array | None) -> str:
    return ">i4" if values is not None and values.dtype.kind in "iu" else ">f8"


def _header(layout: FileLayout, offset: int) -> bytes:
    """`offset` is where the data begin."""
    numbers = {name: number for number, name in enumerate(layout.dimensions)}
    entries = {}
    for name, dimensions, attributes, values in sorted(
        layout.variables, key=lambda variable: variable.values is None
    ):
        kind = _stored_as(values)
        size = np.dtype(kind).itemsize
        for dimension in dimensions:
            size *= layout.dimensions[dimension] or 1
        entries[name] = b"".join(
            [
                _text(name),
                _integers(len(dimensions), *(numbers[each] for each in dimensions)),
                _attributes(attributes),
                struct.pack(">IIQ", _TYPES[kind], size, offset),
            ]
        )
        offset += size
    dimension_entries = [_text(name) + _integers(size) for name, size in layout.dimensions.items()]
    return b"".join(
        [
            _MAGIC,
            _integers(layout.record_count),
            _listed(_DIMENSIONS, dimension_entries),
            _attributes(layout.attributes),
            _listed(_VARIABLES, list(entries.values())),
        ]
    )


def _attributes(attributes: Mapping[str, Any]) -> bytes:
    entries = []
    for name, value in attributes.items():
        if isinstance(value, str):
            entries.append(_text(name) + _integers(_TEXT) + _text(value))
        else:
            numbers = np.atleast_1d(value)
            kind = _stored_as(numbers)
            head = _text(name) + _integers(_TYPES[kind], len(numbers))
            entries.append(head + numbers.astype(kind).tobytes())
    return _listed(_ATTRIBUTES, entries)


def _listed(tag: int, entries: Sequence[bytes]) -> bytes:
    return _integers(tag if entries else 0, len(entries)) + b"".join(entries)


def _text(text: str) -> bytes:
    encoded = text.encode(errors="replace")
    return _integers(len(encoded)) + encoded + bytes(-len(encoded) % 4)


def _integers(*numbers: int) -> bytes:
    return struct.pack(f">{len(numbers)}I", *numbers)
