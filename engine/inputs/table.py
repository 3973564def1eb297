"""A layer's or a text file's rows, and their columns as numbers, times or text."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Callable

import numpy as np
from pyproj import CRS

from ..core.arrays import Array, spread_sample
from ..core.errors import InputError
from ..core.language import argument_name, tr
from ..core.progress import Progress
from ..io.dates import Times, parse_times
from ..io.numbers import decimal_mark, parse_column
from .missing_codes import MissingCodes

_UNIT = re.compile(r"[(\[].*|[ _](m|km|ft|deg|dd|degrees|wgs84)$")
# What QGIS calls the second column of a table that has no header.
_MADE_UP_NAMES = ("field2", "field_2")
NO_STATED_CODES = MissingCodes()


def _unchanged(cell: Any) -> Any:
    return cell


@dataclass(frozen=True, eq=False)
class Table:
    """Cells and `field_types` stay as their source gave them, so that they can be written back.

    `plain` turns such a cell into None, a number or text. Without `field_types`, all is text.

    `points` has a line for each point of each row: the row's index, x, y, z and m. It is None if
    no row has a point. Otherwise a row without one has a line of NaN.
    """

    name: str
    names: list[str]
    rows: list[list[Any]]
    points: Array | None = None
    crs: CRS | None = None
    has_shapes: bool = False
    field_types: list[Any] | None = None
    plain: Callable[[Any], Any] = _unchanged
    nodata: MissingCodes = NO_STATED_CODES

    def __post_init__(self) -> None:
        if not self.rows:
            message = tr("'{table}' has no rows. Check its filter and selection.")
            raise InputError(message.format(table=self.name))

    def find(self, field: str) -> int | None:
        """The field's column, whatever its case and spacing."""
        if field in self.names:
            return self.names.index(field)
        relaxed = [_relaxed(name) for name in self.names]
        return relaxed.index(_relaxed(field)) if _relaxed(field) in relaxed else None

    def has(self, field: str) -> bool:
        return bool(field) and self.find(field) is not None

    def field_like(self, *usual: str) -> str:
        """The field whose name, less case and unit, comes first in `usual`; or nothing."""
        names = {simplified(name): name for name in reversed(self.names)}
        return next((names[name] for name in usual if name in names), "")

    def cells(self, field: str) -> list[Any]:
        column = self.find(field)
        if column is None:
            message = tr("'{table}' has no field '{field}'. {fields}")
            raise InputError(
                message.format(table=self.name, field=field, fields=self.describe_fields())
            )
        plain = self.plain
        return [plain(row[column]) for row in self.rows]

    def numbers(self, field: str, progress: Progress, are_coordinates: bool = False) -> Array:
        """NaN for what is missing, or is a code for that."""
        where = self.describe_field(field)
        codes = self.nodata.for_coordinates() if are_coordinates else self.nodata
        values = parse_column(codes.blank(self.cells(field)), where, self._decimal_mark, progress)
        return codes.remove(values, where, progress)

    def times(self, field: str, progress: Progress) -> Times:
        return parse_times(
            self.nodata.blank(self.cells(field)), self.describe_field(field), progress
        )

    def texts(self, field: str) -> Array:
        return np.array([as_text(cell) for cell in self.cells(field)], dtype=object)

    def with_only(self, columns: Sequence[int], rows: Sequence[int]) -> Table:
        types = self.field_types
        return replace(
            self,
            names=[self.names[column] for column in columns],
            rows=[[self.rows[row][column] for column in columns] for row in rows],
            field_types=None if types is None else [types[column] for column in columns],
        )

    def describe_field(self, field: str) -> str:
        return tr("Field '{field}' of '{table}'").format(field=field, table=self.name)

    def describe_fields(self) -> str:
        if not self.names:
            return tr("It has no fields.")
        if len(self.names) < 2 or any(name.lower() in _MADE_UP_NAMES for name in self.names):
            template = tr(
                "Its fields are: {names}. Check its delimiter and encoding, and that its first "
                "row is the header."
            )
        else:
            template = tr("Its fields are: {names}.")
        return template.format(names=", ".join(name[:40] for name in self.names[:30]))

    def field_not_chosen(self, argument: str) -> InputError:
        message = tr("Choose the {argument} of '{table}'. {fields}").format(
            argument=argument_name(argument), table=self.name, fields=self.describe_fields()
        )
        return InputError(message, argument=argument)

    @cached_property
    def _decimal_mark(self) -> str | None:
        sample = spread_sample(len(self.rows), 300)
        return decimal_mark(cell for row in sample for cell in self.rows[row])


def simplified(name: str) -> str:
    return re.sub(r"[\W_]", "", _UNIT.sub("", name.lower().strip()))


def as_text(cell: object) -> str:
    """Empty for None. A whole number is its digits, whatever its type."""
    if cell is None:
        return ""
    if isinstance(cell, float):
        return "" if np.isnan(cell) else str(int(cell) if cell.is_integer() else cell)
    # An umlaut may be one letter or two, and must match either way.
    return unicodedata.normalize("NFC", str(cell).strip().strip("\0"))


def _relaxed(name: str) -> str:
    return " ".join(name.casefold().split())
