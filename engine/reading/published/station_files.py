"""Files of stations, of any kind that we know, as one table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...core.coordinates import needs_no_transform
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...io.file_lists import name_of_all
from ...io.tables.cells import Column, Origins
from ...io.tables.vector_files import LAYER_SUFFIXES, SHEET_SUFFIXES, read_layer_file
from ...io.whole_files import is_grib, is_netcdf
from ..sources import TableFile
from ..table import Table
from ..totals import without_totals
from ..wide_tables import require_few_enough
from .gnss import read_gnss
from .netcdf_series import holds_a_grid, read_netcdf_series

_ARCHIVES = (".zip", ".7z", ".tar", ".tgz", ".tar.gz", ".rar")


class FileReader(NamedTuple):
    """`encoding` is for text, and `sheet` for spreadsheets and files of layers."""

    encoding: str = ""
    sheet: str = ""

    def read(self, path: Path, progress: Progress) -> Table:
        name = path.name.lower()
        if name.endswith(_ARCHIVES):
            message = tr("'{file}' is an archive. Unpack it, and give its files.")
            raise InputError(message.format(file=path.name))
        if is_grib(path):
            raise holds_a_grid(path)
        if is_netcdf(path):
            return read_netcdf_series(path, progress)
        if name.endswith(LAYER_SUFFIXES):
            return self._read_layer(path, progress)
        table = None if name.endswith(SHEET_SUFFIXES) else read_gnss(path, self.encoding, progress)
        if table is None:
            table = TableFile(path, self.encoding, self.sheet).load(progress)
        return without_totals(table, progress)

    def read_all(self, paths: Sequence[Path], progress: Progress) -> Table:
        """Columns of one name become one. What the files have in common is said once."""
        with_sheets = (*SHEET_SUFFIXES, *LAYER_SUFFIXES)
        if self.sheet and not any(path.name.lower().endswith(with_sheets) for path in paths):
            message = tr("'{file}' has no sheets, so `sheet` is not used.")
            progress.warn_of("unused", message.format(file=name_of_all(paths)))
        said: set[str] = set()
        tables = []
        rows = 0
        cells = 0
        for index, path in enumerate(paths):

            def inform(message: str, name: str = path.name) -> None:
                if message.replace(name, "") not in said:
                    said.add(message.replace(name, ""))
                    progress.inform(message)

            progress.advance(index / len(paths))
            tables.append(self.read(path, replace(progress, inform=inform)))
            rows += len(tables[-1])
            cells += len(tables[-1]) * len(tables[-1].names)
            require_few_enough(rows, name_of_all(paths), cells)
        return tables[0] if len(tables) == 1 else _end_to_end(tables, name_of_all(paths))

    def _read_layer(self, path: Path, progress: Progress) -> Table:
        names, columns, points, crs = read_layer_file(path, self.sheet, progress)
        rows = np.arange(len(points))
        located = np.column_stack([rows, points, np.full(points.shape, np.nan)])
        has_points = np.isfinite(points).any()
        return Table(path.name, names, columns, Origins(rows), located if has_points else None, crs)


def _end_to_end(tables: list[Table], name: str) -> Table:
    first = tables[0]
    names: dict[str, str] = {}
    for table in tables:
        own = {each.casefold(): each for each in table.names}
        is_alike = (table.points is None) == (first.points is None)
        if names and not (
            own.keys() & names and is_alike and needs_no_transform(table.crs, first.crs)
        ):
            message = tr(
                "'{file}' is another kind of table than '{first}'. {fields} Take only files of "
                "one kind, with a pattern such as data_*.csv in `files`."
            ).format(file=table.name, first=first.name, fields=table.describe_fields())
            raise InputError(message)
        names = {**names, **own, **names}
    lengths = list(map(len, tables))
    require_few_enough(sum(lengths), name, sum(lengths) * len(names))
    by_name = [dict(zip(map(str.casefold, each.names), each.columns)) for each in tables]
    blanks = [Column.of(np.broadcast_to(np.nan, length)) for length in lengths]
    columns = [
        Column.joined(own.get(key, blank) for own, blank in zip(by_name, blanks)) for key in names
    ]
    lines = [
        np.zeros(len(t), np.int32) if t.origins.lines is None else t.origins.lines for t in tables
    ]
    origins = Origins(
        np.concatenate([table.origins.rows for table in tables]),
        np.concatenate(lines),
        [table.name for table in tables],
        np.arange(len(tables), dtype=np.int32).repeat(lengths),
    )
    points = None
    if first.points is not None:
        points = np.concatenate([each.points for each in tables if each.points is not None])
        points[:, 0] = np.arange(len(points))
    return Table(name, list(names.values()), columns, origins, points, first.crs)
