"""Each cell's coordinates in a NetCDF file, where GDAL does not find them by itself."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from pyproj import CRS
from pyproj.exceptions import CRSError

from ...core.arrays import Array
from ...core.coordinates import WGS84
from ...core.observations import Locations
from ...io.whole_files import is_netcdf
from .grid_bands import Band

if TYPE_CHECKING:
    from ...io.rasters.gdal_netcdf import NetcdfFile

# The standard name, the units, and the usual names of each coordinate.
_COORDINATES = {
    "lon": ("longitude", "degrees_east", {"lon", "longitude", "xlong", "nav_lon", "lons"}),
    "lat": ("latitude", "degrees_north", {"lat", "latitude", "xlat", "nav_lat", "lats"}),
    "x": ("projection_x_coordinate", None, {"x"}),
    "y": ("projection_y_coordinate", None, {"y"}),
}


def coordinate_variables(file: NetcdfFile) -> dict[str, str]:
    """The file's name for each of lon, lat, x and y that it has."""
    found: dict[str, str] = {}
    for name in file.names:
        tags = file.tags(name)
        for ours, (standard_name, units, names) in _COORDINATES.items():
            is_marked = tags.get("standard_name") == standard_name or tags["units"] == units
            if is_marked or name.lower() in names:
                found.setdefault(ours, name)
    return found


def has_swapped_axes(band: Band) -> bool:
    """Whether its rows run along x. GDAL takes the last axis for that."""
    file = _file_of(band)
    if file is None:
        return False
    rows_axis = list(file.sizes(band.variable))[-2]
    names = coordinate_variables(file)
    return any(list(file.sizes(names[x])) == [rows_axis] for x in ("lon", "x") if x in names)


def netcdf_places(band: Band, mapping: str, crs: CRS | None) -> Locations | None:
    """Row by row, as stored. `mapping` names the variable with the axes' CRS, or else `crs` is."""
    file = _file_of(band)
    if file is None:
        return None
    sizes = dict(list(file.sizes(band.variable).items())[-2:])
    names = coordinate_variables(file)
    rows_axis, columns_axis = reversed(sizes) if has_swapped_axes(band) else sizes
    for x_name, y_name, system in (
        (names.get("lon"), names.get("lat"), WGS84),
        (columns_axis, rows_axis, _grid_mapping(file, mapping) or crs),
    ):
        if x_name in file.names and y_name in file.names and system is not None:
            x, y = (_over_cells(file, str(name), sizes) for name in (x_name, y_name))
            if x is not None and y is not None:
                return Locations(x, y, crs=system)
    return None


def _grid_mapping(file: NetcdfFile, name: str) -> CRS | None:
    try:
        return CRS.from_cf(file.attributes(name)) if name in file.names else None
    except (CRSError, KeyError):
        return None


def _file_of(band: Band) -> NetcdfFile | None:
    from ...io.rasters.gdal_netcdf import NetcdfFile

    file = NetcdfFile(str(band.path)) if is_netcdf(band.path) else None
    return file if file is not None and band.variable in file.names else None


def _over_cells(file: NetcdfFile, name: str, sizes: dict[str, int]) -> Array | None:
    """None unless it lies along the cells' axes. One of a station's would lie along others."""
    axes = list(file.sizes(name))
    if not axes or axes not in (list(sizes), list(sizes)[:1], list(sizes)[1:]):
        return None
    variable = file.read(name)
    values = variable.values * (1000 if variable.tags["units"] == "km" else 1)
    shape = [size if axis in axes else 1 for axis, size in sizes.items()]
    is_whole = np.isfinite(values).all()
    return np.broadcast_to(values.reshape(shape), list(sizes.values())) if is_whole else None
