"""Raster access through GDAL's own bindings, which every QGIS has.

Whether they raise or return errors is a switch shared with all other plugins, so both are handled.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

import numpy as np
from osgeo import gdal

from ..basics.arrays import Array
from ..basics.coordinates import horizontal_crs
from ..basics.grid import Grid, Window
from .raster_access import GEOTIFF_OPTIONS


def _call(function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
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
            raise OSError(gdal.GetLastErrorMsg() or "not a raster that GDAL knows")
        self._file = file
        crs = horizontal_crs(file.GetProjection())
        self.grid = Grid(file.GetGeoTransform(), file.RasterXSize, file.RasterYSize, crs)
        self.bands: int = file.RasterCount

    def read(self, window: Window) -> Array:
        # Plain buffers, as the array bindings may be built for another numpy.
        band = self._file.GetRasterBand(1)
        data = _call(band.ReadRaster, *_region(window), buf_type=gdal.GDT_Float64)
        valid = _call(band.GetMaskBand().ReadRaster, *_region(window), buf_type=gdal.GDT_Byte)
        values = np.where(np.frombuffer(valid, np.uint8), np.frombuffer(data, float), np.nan)
        values = values * (band.GetScale() or 1.0) + (band.GetOffset() or 0.0)
        return np.asarray(values.reshape(window.shape))

    def write(self, window: Window, values: Array) -> None:
        _call(self._file.GetRasterBand(1).WriteRaster, *_region(window), values.tobytes())

    def close(self) -> None:
        file, self._file = self._file, None
        if file is not None:
            _call(file.FlushCache)


def open_raster(source: str) -> _Dataset:
    return _Dataset(_call(gdal.Open, source))


def create_geotiff(path: Path, grid: Grid, dtype: str, nodata: float, description: str) -> _Dataset:
    options = [f"{name}={value}" for name, value in GEOTIFF_OPTIONS.items()]
    kind = gdal.GetDataTypeByName(dtype)
    create = gdal.GetDriverByName("GTiff").Create
    file = _call(create, str(path), grid.width, grid.height, 1, kind, options)
    file.SetGeoTransform(grid.geotransform)
    if grid.crs is not None:
        file.SetProjection(grid.crs.to_wkt())
    file.GetRasterBand(1).SetNoDataValue(nodata)
    file.GetRasterBand(1).SetDescription(description)
    return _Dataset(file)


def convert(source: Path, target: Path) -> None:
    _Dataset(_call(gdal.Translate, str(target), str(source))).close()
