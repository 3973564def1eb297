"""What Isofield needs of a raster library. rasterio and GDAL's bindings each provide it."""

from __future__ import annotations

from pathlib import Path
from typing import Protocol

from ..basics.arrays import Array
from ..basics.grid import TILE, Grid, Window

GEOTIFF_OPTIONS = {
    "TILED": "YES",
    "BLOCKXSIZE": str(TILE),
    "BLOCKYSIZE": str(TILE),
    "COMPRESS": "DEFLATE",
    "PREDICTOR": "3",
    "ZLEVEL": "2",
    "BIGTIFF": "IF_SAFER",
}


class Dataset(Protocol):
    """The first band of an open raster. Every failure is an OSError."""

    grid: Grid
    bands: int

    def read(self, window: Window) -> Array:
        """With scale and offset applied, and NaN for nodata."""

    def write(self, window: Window, values: Array) -> None: ...

    def close(self) -> None: ...


class Library(Protocol):
    def open_raster(self, source: str) -> Dataset: ...

    def create_geotiff(
        self, path: Path, grid: Grid, dtype: str, nodata: float, description: str
    ) -> Dataset: ...

    def convert(self, source: Path, target: Path) -> None:
        """Copy into the format that the target's suffix names."""
