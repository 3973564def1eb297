"""Stations as weather services and agencies publish them, made into one tidy table."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from pyproj import CRS

from ...core.arrays import Array
from ...core.checks import require_instance
from ...core.coordinates import WGS84, horizontal_crs, is_geographic
from ...core.errors import InputError
from ...core.language import tr
from ...core.observations import Locations
from ...core.progress import NO_PROGRESS, Progress
from ...io.file_lists import File, Files, matching_files
from ...io.tables.text_files import known_encoding
from ..coordinate_fields import coordinate_fields
from ..missing_codes import MissingCodes
from ..places import Places, PointSource
from ..sources import LoadedTable
from ..table import Table
from ..wide_tables import require_few_enough
from .column_types import typed_columns
from .layouts import Rows, TableLayout
from .station_files import FileReader
from .station_list import StationList
from .station_table import StationTable

_MOST_IDS_NAMED = 20


def import_stations(
    files: Files,
    stations: File | None = None,
    *,
    id_field: str = "",
    stations_id_field: str = "",
    time_field: str = "",
    hour_field: str = "",
    x_field: str = "",
    y_field: str = "",
    crs: object = None,
    nodata: str = "",
    encoding: str = "",
    sheet: str = "",
    progress: Progress = NO_PROGRESS,
) -> StationTable:
    """Read stations as they are published, into a table with a row for each station and time.

    The layout is recognised: a row for each reading, a column for each station or date, a file for
    each station or time. Files may be text with any delimiter or in fixed columns, spreadsheets,
    NetCDF series, or GNSS series (.tenv3, .pos, .mom). Spreadsheets, layers and NetCDF need GDAL's
    bindings. Every field that is not named is found, and `progress` is told of it.

    Parameters
    ----------
    files : str, path or sequence of them
        A file, a folder, or a pattern such as "data/*.txt".
    stations : str or path, optional
        A table or point layer with the stations' places. Its other columns are joined too.
        "a.gpkg|layername=b" names a file's layer or sheet.
    id_field, stations_id_field : str, optional
        The columns that name the stations, in `files` and in `stations`. 07005 matches 7005.
    time_field, hour_field : str, optional
        The columns with the date and, if that has none, with the hour.
    x_field, y_field : str, optional
        The columns with the coordinates, in `stations` if that is given. Without a header, columns
        are called field_1, field_2 and so on.
    crs : optional
        Anything that pyproj takes for a CRS. Columns named like lon and lat imply EPSG:4326.
    nodata : str, optional
        The codes for a missing value, with semicolons between; or "none". By default a number such
        as -999 counts, and a short word that is the only text in several columns of numbers.
    encoding : str, optional
        Such as "cp1250". By default UTF-8, UTF-16 or Windows-1252, as each file shows.
    sheet : str, optional
        Of a spreadsheet. By default the first.
    progress : Progress, optional

    Returns
    -------
    StationTable
        A column for each station or date becomes the column "value".

    Examples
    --------
    >>> from pathlib import Path
    >>> from isofield.engine import import_stations
    >>> _ = Path("rain.csv").write_text("date,07005,07015\\n2024-12-07,0.4,1.2\\n")
    >>> _ = Path("places.csv").write_text("id,lon,lat\\n7005,1.83,50.14\\n7015,3.10,50.57\\n")
    >>> series = import_stations("rain.csv", "places.csv").series("value")
    >>> print(series.ids.tolist(), series.observations.values.tolist())
    ['07005', '07015'] [0.4, 1.2]
    """
    require_instance("nodata", nodata, str)
    codes = MissingCodes.parse(nodata)
    reader = FileReader(known_encoding(encoding), sheet)
    place_fields = PlaceFields(x_field, y_field, horizontal_crs(crs))
    paths = matching_files(files)
    station_list = None
    if stations is not None:
        list_file, _, list_sheet = str(stations).partition("|layername=")
        list_path = Path(list_file)
        # A folder may hold the list too, and a workbook may have it as its first sheet.
        paths = [path for path in paths if path.resolve() != list_path.resolve()] or paths
        listed = replace(reader._replace(sheet=list_sheet).read(list_path, progress), nodata=codes)
        station_list = StationList(
            _listed_places(listed, place_fields, progress), stations_id_field
        )
    table = replace(reader.read_all(paths, progress.part(0.0, 0.5)), nodata=codes)
    own = None if station_list else place_fields.places_in(table, progress)
    layout = TableLayout(id_field, time_field, hour_field, station_list)
    rows = layout.rows_of(table, None if own is None else own.locations, progress)
    listed_fields = len(station_list.places.table.names) if station_list else 0
    cells = len(rows.table) * (len(rows.table.names) + listed_fields)
    require_few_enough(len(rows.table), table.name, cells)
    progress.advance(0.6)
    locations = None if own is None else own.locations[rows.source_rows]
    joined: dict[str, Array] = {}
    if station_list is not None and rows.match is not None:
        entries = station_list.entry_of_each_id(rows.match)[rows.ids.number]
        locations, joined = _joined(station_list.places, rows.match.list_field, entries, progress)
    columns = _columns_of(rows, locations, progress)
    _add(columns, joined, "_station")
    progress.advance(0.9)
    return _without_unusable_rows(columns, locations, rows, progress)


def _listed_places(table: Table, fields: PlaceFields, progress: Progress) -> Places:
    places = fields.places_in(table, progress)
    if places is None:
        message = tr("'{table}' gives no places. Name its `x_field` and `y_field`. {fields}")
        raise InputError(message.format(table=table.name, fields=table.describe_fields()))
    return places


def _columns_of(rows: Rows, locations: Locations | None, progress: Progress) -> dict[str, Array]:
    columns = {"id": rows.ids.each_row(locations)}
    taken = [rows.ids.field]
    if rows.times is not None:
        columns["time"] = rows.times.instants
        taken += rows.times.fields
    others = [name for name in rows.table.names if name not in taken]
    _add(columns, typed_columns(rows.table, others, rows.stacked, progress), "_in")
    return columns


def _add(columns: dict[str, Array], more: Mapping[str, Array], ending: str) -> None:
    """A name that is taken gets the `ending`. A GeoPackage keeps fid and geom for itself."""
    taken = {"fid", "geom", "time", *map(str.lower, columns)}
    for name, values in more.items():
        while name.lower() in taken:
            name += ending
        taken.add(name.lower())
        columns[name] = values


def _joined(
    places: Places, id_field: str, entries: Array, progress: Progress
) -> tuple[Locations, dict[str, Array]]:
    """The places and the other columns of the list's entries. An entry of -1 has no place."""
    table = places.table
    message = tr("The places are joined from '{table}', by its '{field}'.")
    progress.inform(message.format(table=table.name, field=id_field))
    others = [name for name in table.names if name != id_field]
    # The codes that are stated are those of the values. A height may well be 0.
    listed = typed_columns(
        replace(table, nodata=table.nodata.for_coordinates()), others, (), progress
    )
    columns = {name: each[places.row[entries]] for name, each in listed.items()}
    x, y = (np.append(each, np.nan)[entries] for each in (places.locations.x, places.locations.y))
    return Locations(x, y, crs=places.locations.crs), columns


def _without_unusable_rows(
    columns: dict[str, Array], locations: Locations | None, rows: Rows, progress: Progress
) -> StationTable:
    name = rows.table.name
    kept = np.ones(len(columns["id"]), dtype=bool)
    if rows.stacked:
        # An empty cell of a wide table is no reading.
        kept = np.any([_is_filled(columns[field]) for field in rows.stacked], axis=0)
        if not kept.all():
            progress.inform(tr("{count:,} empty cells get no row.").format(count=np.sum(~kept)))
    if "time" in columns and (timeless := kept & np.isnat(columns["time"])).any():
        message = tr("{count:,} rows of '{table}' have no time and are left out, first {row}.")
        first = rows.table.origins.describe(int(timeless.argmax()))
        progress.warn_of("left_out", message.format(count=timeless.sum(), table=name, row=first))
        kept &= ~timeless
    unplaced: list[str] = []
    if locations is None:
        message = tr(
            "'{table}' gives no places, so the result is a table without points. For a map, give "
            "`stations`, or `x_field` and `y_field`."
        )
        progress.warn_of("assumed", message.format(table=name))
    elif (lost := kept & np.isnan(locations.x + locations.y)).any():
        unplaced = list(dict.fromkeys(columns["id"][lost].tolist()))
        named = ", ".join(unplaced[:_MOST_IDS_NAMED]) + " …" * (len(unplaced) > _MOST_IDS_NAMED)
        message = tr("{count:,} id(s) found no place, so {rows:,} rows are left out: {ids}.")
        progress.warn_of(
            "left_out", message.format(count=len(unplaced), rows=lost.sum(), ids=named)
        )
        kept &= ~lost
    if not kept.any():
        raise InputError(
            tr("No row of '{table}' has a place, a time and a value.").format(table=name)
        )
    table = StationTable(columns, locations, unplaced)
    return table if kept.all() else table[kept]


def _is_filled(column: Array) -> Array:
    return np.asarray(np.isfinite(column) if column.dtype.kind == "f" else column.astype(bool))


@dataclass(frozen=True)
class PlaceFields:
    x_field: str
    y_field: str
    crs: CRS | None

    def places_in(self, table: Table, progress: Progress) -> Places | None:
        source = PointSource(LoadedTable(table), self.x_field, self.y_field, self.crs)
        if not (self.x_field or self.y_field or table.points is not None):
            guessed = self._without_a_header(table, progress)
            if guessed is not None:
                source = PointSource(LoadedTable(table), *guessed, self.crs or WGS84)
            elif coordinate_fields(table, False) is None:
                return None
        places = source.load(progress)
        if places.locations.crs is None:
            message = tr("'{table}' has no CRS, so the layer has none either. Set `crs`.")
            progress.warn_of("assumed", message.format(table=table.name))
        return places

    def _without_a_header(self, table: Table, progress: Progress) -> tuple[str, str] | None:
        """The first two columns with decimals, if they can be degrees in one order only."""
        has_header = table.names != [f"field_{n + 1}" for n in range(len(table.names))]
        if has_header or (self.crs is not None and not is_geographic(self.crs)):
            return None
        columns: dict[str, Array] = {}
        for field in table.names[:6]:
            with suppress(InputError):
                values = table.numbers(field, progress.quiet(), are_coordinates=True)
                if len(columns) < 2 and (values % 1 > 0).any():
                    columns[field] = values
        sizes = {field: np.nanmax(np.abs(values)) for field, values in columns.items()}
        if len(sizes) < 2 or min(sizes.values()) > 90 or max(sizes.values()) > 360:
            return None
        y_field, x_field = sorted(sizes, key=lambda field: sizes[field])
        if sizes[x_field] <= 90:
            message = tr(
                "'{table}' has no header, and its {first} and {second} may be longitude and "
                "latitude in either order. Name them in `x_field` and `y_field`."
            )
            first, second = sizes
            raise InputError(message.format(table=table.name, first=first, second=second))
        message = tr(
            "'{table}' has no header. {x} is taken as the longitude and {y} as the latitude. If "
            "not, set `x_field` and `y_field`."
        )
        progress.warn_of("assumed", message.format(table=table.name, x=x_field, y=y_field))
        return x_field, y_field
