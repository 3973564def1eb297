"""A levelling survey from its two tables: the benchmarks, and the lines between them."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Array
from ..core.progress import Progress
from ..heights import Benchmarks, LevellingResult
from ..heights.levelling.lines import LengthUnit
from ..io.cells import Column, Origins
from ..io.dates import Times
from .places import Places, PointSource
from .sources import TableSource
from .table import Table

_USUAL_NAMES = {
    "id_field": ("id", "benchmark", "point", "name", "punkt"),
    "from_field": ("from", "fromid", "start", "von"),
    "to_field": ("to", "toid", "end", "nach"),
    "dh_field": ("dh", "deltah", "rise"),
}
_UNIT_AT_THE_END = re.compile(r"(?:^|[\W_])(k?m)\W*$")


@dataclass(frozen=True, eq=False)
class Survey:
    """`places` has an entry for each of `benchmarks`, and the arrays one for each of `lines`."""

    places: Places
    id_field: str
    benchmarks: Benchmarks
    lines: Table
    from_ids: Array
    to_ids: Array
    height_differences: Array
    sd: Array | None
    lengths: Array | None
    length_unit: LengthUnit
    time_field: str
    times: Times | None

    def adjusted_places(self, result: LevellingResult) -> Places:
        """An entry for each of the result's benchmarks. One that was not listed has only its id."""
        table = self.places.table
        listed = result.listed_rows[result.listed_rows >= 0]
        unlisted = result.benchmarks.ids[len(listed) :]
        id_column = table.find(self.id_field)
        nothing = Column.of([None] * len(unlisted))
        columns = [
            Column.joined([column, Column.of(unlisted.tolist()) if index == id_column else nothing])
            for index, column in enumerate(table.columns)
        ]
        count = len(table) + len(unlisted)
        unknown = np.full(len(unlisted), np.nan)
        return Places(
            replace(table, columns=columns, origins=Origins(np.arange(count))),
            np.append(self.places.row[listed], np.arange(len(table), count)),
            result.benchmarks.locations,
            np.append(self.places.z[listed], unknown),
            np.append(self.places.m[listed], unknown),
        )


@dataclass(frozen=True)
class SurveySource:
    """The first three fields are the benchmarks', and the others the lines'."""

    benchmarks: PointSource
    lines: TableSource
    id_field: str
    height_field: str
    role_field: str
    from_field: str
    to_field: str
    dh_field: str
    length_field: str
    sd_field: str
    time_field: str
    length_unit: LengthUnit

    def load(self, progress: Progress) -> Survey:
        places = self.benchmarks.load_even_without_points(progress)
        lines = self.lines.load(progress)
        id_field = self._stated_or_usual("id_field", places.table)
        benchmarks = Benchmarks(
            places.texts(id_field),
            heights=places.numbers(self.height_field, progress) if self.height_field else places.z,
            roles=places.texts(self.role_field) if self.role_field else None,
            locations=places.locations,
        )
        return Survey(
            places,
            id_field,
            benchmarks,
            lines,
            from_ids=lines.texts(self._stated_or_usual("from_field", lines)),
            to_ids=lines.texts(self._stated_or_usual("to_field", lines)),
            height_differences=lines.numbers(self._stated_or_usual("dh_field", lines), progress),
            sd=lines.numbers(self.sd_field, progress) if self.sd_field else None,
            lengths=lines.numbers(self.length_field, progress) if self.length_field else None,
            length_unit=self._length_unit(),
            time_field=self.time_field,
            times=lines.times(self.time_field, progress) if self.time_field else None,
        )

    def _stated_or_usual(self, argument: str, table: Table) -> str:
        field: str = getattr(self, argument) or table.field_like(*_USUAL_NAMES[argument])
        if not field:
            raise table.field_not_chosen(argument)
        return field

    def _length_unit(self) -> LengthUnit:
        """'auto' goes by the field's name first."""
        named = _UNIT_AT_THE_END.search(self.length_field.lower())
        if self.length_unit != "auto" or named is None:
            return self.length_unit
        return "km" if named[1] == "km" else "m"
