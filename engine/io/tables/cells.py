"""A table's cells, by column and packed, since an object for each takes ten times the room."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Callable, NamedTuple, Union

import numpy as np

from ...core.arrays import Array
from ...core.language import tr
from ...core.series import groups

_CELLS_AT_ONCE = 200_000
_MOST_ROWS_AT_ONCE = 20_000
_BETWEEN = "\x1f"
_NULL = "\x1e"
_NO_VALUE = type(None)


class _Texts(NamedTuple):
    joined: bytes
    size: int


_Chunk = Union[_Texts, Array, list[Any]]


def _packed(cells: Sequence[Any]) -> _Chunk:
    kinds = set(map(type, cells))
    if kinds <= {float, _NO_VALUE}:
        return np.array(cells, dtype=float)
    if kinds == {int} and max(map(abs, cells)) < 2**63:
        return np.array(cells, dtype=np.int64)
    if kinds <= {str, _NO_VALUE}:
        texts = [_NULL if cell is None else cell for cell in cells] if len(kinds) > 1 else cells
        joined = _BETWEEN.join(texts)
        nulls = cells.count(None) if len(kinds) > 1 else 0
        if joined.count(_BETWEEN) == len(cells) - 1 and joined.count(_NULL) == nulls:
            return _Texts(joined.encode("utf-8", "surrogatepass"), len(cells))
    return list(cells)


def _unpacked(chunk: _Chunk) -> list[Any]:
    if isinstance(chunk, _Texts):
        joined = chunk.joined.decode("utf-8", "surrogatepass")
        texts = joined.split(_BETWEEN)
        return [None if text == _NULL else text for text in texts] if _NULL in joined else texts
    if isinstance(chunk, list):
        return chunk
    if chunk.dtype.kind == "f" and np.isnan(chunk).any():
        return list(np.where(np.isnan(chunk), None, chunk.astype(object)))  # type: ignore[call-overload]
    return list(chunk.tolist())


def _size(chunk: _Chunk) -> int:
    return chunk.size if isinstance(chunk, _Texts) else len(chunk)


class Column:
    """Cells as they were given, but that NaN comes back as None. It never changes."""

    def __init__(self, chunks: Iterable[_Chunk] = ()) -> None:
        self._chunks = list(chunks)
        self._starts = np.cumsum([0, *map(_size, self._chunks)])

    @classmethod
    def of(cls, cells: Sequence[Any] | Array) -> Column:
        starts = range(0, len(cells), _MOST_ROWS_AT_ONCE)
        parts = (cells[start : start + _MOST_ROWS_AT_ONCE] for start in starts)
        if isinstance(cells, np.ndarray) and cells.dtype.kind in "fi":
            return cls(np.asarray(part) for part in parts)
        return cls(_packed(list(part)) for part in parts)

    @classmethod
    def joined(cls, columns: Iterable[Column]) -> Column:
        return cls(chunk for column in columns for chunk in column._own_chunks())

    def __len__(self) -> int:
        return int(self._starts[-1])

    def parts(self) -> Iterator[list[Any]]:
        """All cells in order, some thousands at a time."""
        return map(_unpacked, self._chunks)

    def cells(self) -> list[Any]:
        return [cell for part in self.parts() for cell in part]

    def at(self, rows: Array) -> list[Any]:
        """It unpacks only the chunks that hold those rows."""
        owner = np.searchsorted(self._starts, rows, side="right") - 1
        used, number = np.unique(owner, return_inverse=True)
        found: list[Any] = [None] * len(rows)
        for chunk, members in zip(used.tolist(), groups(number, len(used))):
            cells = _unpacked(self._chunks[chunk])
            within = rows[members] - self._starts[chunk]
            for member, row in zip(members.tolist(), within.tolist()):
                found[member] = cells[row]
        return found

    def taking(self, rows: Array) -> Column:
        """Those rows, which may repeat. No cell is copied."""
        return _Chosen(self, rows)

    def mapped(self, change: Callable[[list[Any]], list[Any]]) -> Column:
        """`change` gets some thousands of cells at a time."""
        return Column(_packed(change(part)) for part in self.parts())

    def distinct(self, key: Callable[[Any], Any]) -> tuple[list[Any], Array]:
        """The cells' keys in the order in which they first occur, and the number of each row's."""
        numbers: dict[Any, int] = {}
        rows = [np.empty(0, dtype=np.int32)]
        for part in self.parts():
            try:
                known = {c: numbers.setdefault(key(c), len(numbers)) for c in dict.fromkeys(part)}
                found = [known[cell] for cell in part]
            except TypeError:  # A list or a map in a cell.
                found = [numbers.setdefault(key(str(cell)), len(numbers)) for cell in part]
            rows.append(np.array(found, dtype=np.int32))
        return list(numbers), np.concatenate(rows)

    def _own_chunks(self) -> Iterable[_Chunk]:
        return self._chunks


class _Chosen(Column):
    def __init__(self, whole: Column, rows: Array) -> None:
        self._whole = whole
        self._rows = rows

    def __len__(self) -> int:
        return len(self._rows)

    def parts(self) -> Iterator[list[Any]]:
        for start in range(0, len(self), _CELLS_AT_ONCE):
            yield self._whole.at(self._rows[start : start + _CELLS_AT_ONCE])

    def at(self, rows: Array) -> list[Any]:
        return self._whole.at(self._rows[rows])

    def taking(self, rows: Array) -> Column:
        return _Chosen(self._whole, self._rows[rows])

    def _own_chunks(self) -> Iterable[_Chunk]:
        return map(_packed, self.parts())


class ColumnBuilder:
    """Takes rows of `width` cells, and never holds many of them unpacked."""

    def __init__(self, width: int) -> None:
        self._chunks: list[list[_Chunk]] = [[] for _ in range(width)]
        self._rows: list[Sequence[Any]] = []
        self._rows_at_once = rows_at_once(width)

    def add(self, row: Sequence[Any]) -> None:
        self._rows.append(row)
        if len(self._rows) == self._rows_at_once:
            self._pack()

    def columns(self) -> list[Column]:
        self._pack()
        return [Column(chunks) for chunks in self._chunks]

    def _pack(self) -> None:
        for chunks, cells in zip(self._chunks, zip(*self._rows)):
            chunks.append(_packed(cells))
        self._rows = []


def rows_at_once(width: int) -> int:
    return int(np.clip(_CELLS_AT_ONCE // max(width, 1), 100, _MOST_ROWS_AT_ONCE))


@dataclass(frozen=True, eq=False)
class Origins:
    """Where each row of a table came from, for messages. Rows count from 0, and lines from 1.

    `files` are given only for a table of several, and `file` then has each row's number in them.
    """

    rows: Array
    lines: Array | None = None
    files: Sequence[str] = ()
    file: Array | None = None

    def __getitem__(self, chosen: Array) -> Origins:
        lines = None if self.lines is None else self.lines[chosen]
        file = None if self.file is None else self.file[chosen]
        return Origins(self.rows[chosen], lines, self.files, file)

    def describe(self, row: int) -> str:
        text = numbered_row(self.rows[row])
        if self.lines is not None and self.lines[row]:
            text = tr("{row} (line {line})").format(row=text, line=self.lines[row])
        if self.file is None:
            return text
        return tr("{row} of '{file}'").format(row=text, file=self.files[self.file[row]])


def numbered_row(row: int) -> str:
    return tr("row {number}").format(number=row + 1)
