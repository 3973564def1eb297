"""Raster access through GDAL's own bindings, which every QGIS has.

Whether they raise or return errors is a switch shared with all other plugins, so both are handled.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import gdal
from pyproj import CRS

from ..core.arrays import Array
from ..core.coordinates import horizontal_crs
from ..core.grid import Grid, Window
from ..core.language import tr
from .raster_access import ROW_ORDER_OPTION, Variable, geotiff_options


def _call(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """Any failure becomes an OSError."""
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.ErrorReset()
    try:
        result = function(*arguments, **options)
    except RuntimeError as error:
        raise OSError(str(error)) from error
    finally:
        gdal.PopErrorHandler()
    if (not result and gdal.GetLastErrorType() >= gdal.CE_Failure) or result == gdal.CE_Failure:
        raise OSError(gdal.GetLastErrorMsg())
    return result


def _region(window: Window) -> tuple[int, int, int, int]:
    height, width = window.shape
    return int(window.columns.start), int(window.rows.start), int(width), int(height)


class _Dataset:
    def __init__(self, file: Any) -> None:
        if file is None:
            raise OSError(gdal.GetLastErrorMsg() or tr("not a raster that GDAL knows"))
        self._file = file
        crs = horizontal_crs(file.GetProjection())
        self.grid = Grid(file.GetGeoTransform(), file.RasterXSize, file.RasterYSize, crs)
        self.bands: int = file.RasterCount

    def read(self, window: Window, band: int = 1, masked: bool = True) -> Array:
        # Plain buffers, as the array bindings may be built for another numpy.
        source = self._file.GetRasterBand(band)
        data = _call(source.ReadRaster, *_region(window), buf_type=gdal.GDT_Float64)
        values = np.frombuffer(data, float)
        if masked:
            valid = _call(source.GetMaskBand().ReadRaster, *_region(window), buf_type=gdal.GDT_Byte)
            values = np.where(np.frombuffer(valid, np.uint8), values, np.nan)
        values = values * (source.GetScale() or 1.0) + (source.GetOffset() or 0.0)
        return np.asarray(values.reshape(window.shape))

    def write(self, window: Window, values: Array, band: int = 1) -> None:
        _call(self._file.GetRasterBand(band).WriteRaster, *_region(window), values.tobytes())

    def descriptions(self) -> list[str]:
        return [self._file.GetRasterBand(band + 1).GetDescription() for band in range(self.bands)]

    def tags(self, band: int) -> dict[str, str]:
        return dict((self._file.GetRasterBand(band) if band else self._file).GetMetadata())

    def unit(self, band: int) -> str:
        return str(self._file.GetRasterBand(band).GetUnitType() or "")

    def files(self) -> list[str]:
        return list(self._file.GetFileList() or ())

    def geolocation(self) -> dict[str, str]:
        return dict(self._file.GetMetadata("GEOLOCATION") or {})

    def control_points(self) -> tuple[Array, CRS | None]:
        rows = [
            (each.GCPPixel, each.GCPLine, each.GCPX, each.GCPY) for each in self._file.GetGCPs()
        ]
        return np.array(rows), horizontal_crs(self._file.GetGCPProjection())

    def close(self) -> None:
        # GDAL closes a file when the last reference to it goes.
        file = self._file
        self._file = None
        if file is not None:
            _call(file.FlushCache)


def open_raster(source: str, update: bool = False, as_stored: bool = False) -> _Dataset:
    before = gdal.GetThreadLocalConfigOption(ROW_ORDER_OPTION, None)
    gdal.SetThreadLocalConfigOption(ROW_ORDER_OPTION, "NO" if as_stored else before)
    try:
        return _Dataset(_call(gdal.Open, source, gdal.GA_Update if update else gdal.GA_ReadOnly))
    finally:
        gdal.SetThreadLocalConfigOption(ROW_ORDER_OPTION, before)


def small_variables(path: str, names: Sequence[str], most_values: int) -> list[Variable]:
    """Those of a NetCDF file's variables that have no more values than that."""
    file = _call(gdal.OpenEx, path, gdal.OF_MULTIDIM_RASTER)
    group = file.GetRootGroup()
    variables = []
    # Without the option, scalars are hidden.
    present = group.GetMDArrayNames(["SHOW_ALL=YES"])
    for name in [name for name in names if name in present]:
        array = group.OpenMDArray(name)
        if array.GetTotalElementsCount() <= most_values and array.GetUnit():
            data = _call(array.Read, buffer_datatype=gdal.ExtendedDataType.Create(gdal.GDT_Float64))
            axes = array.GetDimensions()
            values = np.frombuffer(data, float).reshape([axis.GetSize() for axis in axes])
            tags = {each.GetName(): str(each.Read()) for each in array.GetAttributes()}
            tags["units"] = array.GetUnit()
            variables.append(Variable(name, [axis.GetName() for axis in axes], tags, values))
    return variables


def create_geotiff(
    path: Path, grid: Grid, dtype: str, nodata: float, descriptions: Sequence[str]
) -> _Dataset:
    options = [f"{name}={value}" for name, value in geotiff_options(grid).items()]
    kind = gdal.GetDataTypeByName(dtype)
    create = gdal.GetDriverByName("GTiff").Create
    file = _call(create, str(path), grid.width, grid.height, len(descriptions), kind, options)
    file.SetGeoTransform(grid.geotransform)
    if grid.crs is not None:
        file.SetProjection(grid.crs.to_wkt())
    file.GetRasterBand(1).SetNoDataValue(nodata)
    for band, description in enumerate(descriptions, start=1):
        file.GetRasterBand(band).SetDescription(description)
    return _Dataset(file)


def convert(source: Path, target: Path, driver: str) -> None:
    _Dataset(_call(gdal.Translate, str(target), str(source), format=driver)).close()
