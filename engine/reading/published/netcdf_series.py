"""Stations' series in NetCDF, in each of the CF conventions' layouts."""

from __future__ import annotations

import math
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...core.times import iso
from ...io.rasters.access import Variable
from ...io.rasters.files import require_gdal
from ...io.rasters.netcdf_times import cf_instants
from ...io.tables.cells import Column, Origins
from ...io.whole_files import require_whole
from ..table import Table, words_of
from ..wide_tables import require_few_enough

if TYPE_CHECKING:
    from ...io.rasters.gdal_netcdf import NetcdfFile


def read_netcdf_series(path: Path, progress: Progress) -> Table:
    require_gdal()
    from ...io.rasters.gdal_netcdf import NetcdfFile

    require_whole(path)
    try:
        return _table(NetcdfFile(str(path)), path, progress)
    except OSError as error:
        message = tr("'{file}' cannot be read as NetCDF. It is cut off or damaged: fetch it again.")
        raise InputError(message.format(file=path.name)) from error


def holds_a_grid(path: Path) -> InputError:
    message = tr("'{file}' holds a grid, not stations. Run 'Import a model grid' (importgrid).")
    return InputError(message.format(file=path.name))


def _table(file: NetcdfFile, path: Path, progress: Progress) -> Table:
    renamed = {name: ours for ours, name in file.coordinate_variables().items()}
    station_axes = {axis for name in renamed for axis, size in file.sizes(name).items() if size > 1}
    if len(station_axes) > 1:
        raise holds_a_grid(path)
    time = _time_variable(file, path)
    id_name = _id_variable(file, station_axes, time)
    station_axes |= {
        axis for name in [*renamed, *filter(None, [id_name])] for axis in file.sizes(name)
    }
    index = _index_of_each_row(file, station_axes, time, path)
    count = len(next(iter(index.values())))
    require_few_enough(count, path.name)

    def rows_of(variable: Variable) -> Array:
        sizes = file.sizes(variable.name)
        along = [index.get(axis, 0) for axis in sizes]
        flat = np.ravel_multi_index(along, list(sizes.values())) if sizes else 0
        return np.broadcast_to(flat, count)

    columns = {"time": Column.of(iso(time.values.ravel())).taking(rows_of(time))}
    renamed = {**renamed, id_name: "id"}
    skipped = []
    for name in file.names:
        progress.check()
        tags = file.tags(name)
        is_layout = {"sample_dimension", "instance_dimension", "grid_mapping_name"} & tags.keys()
        if any(size > 1 and axis not in index for axis, size in file.sizes(name).items()):
            skipped.append(name)
        elif name != time.name and not is_layout:
            variable = file.read(name)
            own_name = renamed.get(name, name + "_in" if name in ("id", "time") else name)
            columns[own_name] = Column.of(variable.values.ravel()).taking(rows_of(variable))
    _describe(file, path, [name for name in columns if name in file.names], skipped, progress)
    table = Table(path.name, list(columns), list(columns.values()), Origins(np.arange(count)))
    # Where stations have series of different lengths, the short ones are padded.
    has_time = ~np.isnat(time.values.ravel()[rows_of(time)])
    return table.with_only(range(len(columns)), np.flatnonzero(has_time))


def _time_variable(file: NetcdfFile, path: Path) -> Variable:
    """With instants for values."""
    names = [name for name in file.names if " since " in file.tags(name)["units"].lower()]
    names.sort(key=lambda name: "time" not in (name.lower(), file.tags(name).get("standard_name")))
    try:
        variable = file.read(names[0]) if names else None
        instants = variable and cf_instants(variable, path.name)
    except InputError:
        instants = None
    if variable is None or instants is None:
        message = tr(
            "'{file}' has no times in our calendar, with units such as 'hours since 2000-01-01'. "
            "Its variables are: {names}."
        )
        raise InputError(message.format(file=path.name, names=", ".join(file.names[:40])))
    return variable._replace(values=instants)


def _id_variable(file: NetcdfFile, station_axes: set[str], time: Variable) -> str:
    marked = [name for name in file.names if file.tags(name).get("cf_role") == "timeseries_id"]
    of_stations = [
        name
        for name in file.names
        if len(file.sizes(name)) == 1
        and set(file.sizes(name)) <= (station_axes or set(file.sizes(name)) - set(time.axes))
    ]
    named = [name for name in of_stations if {"id", "ids", "code"} & set(words_of(name))]
    texts = [name for name in of_stations if file.is_text(name)]
    axes = [name for name in of_stations if name in station_axes and name not in time.axes]
    return next(iter(marked + named + texts + axes), "")


def _index_of_each_row(
    file: NetcdfFile, station_axes: set[str], time: Variable, path: Path
) -> dict[str, Array]:
    """Along each axis of the stations and the times."""
    for name in file.names:
        tags = file.tags(name)
        axis = next(iter(file.sizes(name)), "")
        if "sample_dimension" in tags:
            counts = file.read(name).values.astype(int)
            station = np.arange(len(counts)).repeat(counts)
            return {axis: station, tags["sample_dimension"]: np.arange(len(station))}
        if "instance_dimension" in tags:
            station = file.read(name).values
            rows = np.flatnonzero(station >= 0)
            return {tags["instance_dimension"]: station[rows].astype(int), axis: rows}
    known = {axis: size for name in file.names for axis, size in file.sizes(name).items()}
    sizes = {axis: known[axis] for axis in [*sorted(station_axes), *time.axes]} or {"": 1}
    require_few_enough(math.prod(sizes.values()), path.name)
    return dict(zip(sizes, np.indices(list(sizes.values()), np.int32).reshape(len(sizes), -1)))


def _describe(
    file: NetcdfFile, path: Path, read: list[str], skipped: list[str], progress: Progress
) -> None:
    units = {name: file.tags(name)["units"] for name in read if name not in ("id", "time")}
    listed = ", ".join(f"{name} ({unit})" if unit else name for name, unit in units.items())
    message = tr("'{file}' holds stations' series in NetCDF: {variables}.")
    progress.inform(message.format(file=path.name, variables=listed))
    skipped = [name for name in skipped if not name.endswith(("_bnds", "_bounds"))]
    if skipped:
        message = tr("Of '{file}', these have a further axis and are left out: {variables}.")
        progress.warn_of("left_out", message.format(file=path.name, variables=", ".join(skipped)))
