"""Raster access through rasterio."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
import rasterio.drivers
import rasterio.shutil
from rasterio._err import CPLE_BaseError
from rasterio.errors import NotGeoreferencedWarning, RasterioError

from ..basics.arrays import Array
from ..basics.coordinates import horizontal_crs
from ..basics.grid import Grid, Window
from .raster_access import GEOTIFF_OPTIONS


@contextmanager
def _as_os_errors() -> Iterator[None]:
    try:
        with warnings.catch_warnings(), rasterio.Env():
            warnings.simplefilter("ignore", NotGeoreferencedWarning)
            yield
    except (RasterioError, CPLE_BaseError, ValueError) as error:
        raise OSError(str(error)) from error


def _ranges(window: Window) -> tuple[tuple[int, int], ...]:
    return tuple((part.start, part.stop) for part in window)


class _Dataset:
    def __init__(self, file: Any) -> None:
        self._file = file
        crs = horizontal_crs(file.crs.to_wkt() if file.crs else None)
        self.grid = Grid(file.transform.to_gdal(), file.width, file.height, crs)
        self.bands: int = file.count

    def read(self, window: Window) -> Array:
        with _as_os_errors():
            values = self._file.read(1, window=_ranges(window), masked=True)
        return np.asarray(
            values.astype(float).filled(np.nan) * self._file.scales[0] + self._file.offsets[0]
        )

    def write(self, window: Window, values: Array) -> None:
        with _as_os_errors():
            self._file.write(values, 1, window=_ranges(window))

    def close(self) -> None:
        with _as_os_errors():
            self._file.close()


def open_raster(source: str) -> _Dataset:
    with _as_os_errors():
        return _Dataset(rasterio.open(Path(source) if Path(source).exists() else source))


def create_geotiff(path: Path, grid: Grid, dtype: str, nodata: float, description: str) -> _Dataset:
    with _as_os_errors():
        file = rasterio.open(
            path,
            "w",
            driver="GTiff",
            width=grid.width,
            height=grid.height,
            count=1,
            dtype=dtype,
            nodata=nodata,
            crs=None if grid.crs is None else grid.crs.to_wkt(),
            transform=rasterio.Affine.from_gdal(*grid.geotransform),
            **GEOTIFF_OPTIONS,
        )
        file.set_band_description(1, description)
        return _Dataset(file)


def convert(source: Path, target: Path) -> None:
    with _as_os_errors():
        rasterio.shutil.copy(source, target, driver=rasterio.drivers.driver_from_extension(target))
