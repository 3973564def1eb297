"""What Isofield needs of a raster library. rasterio and GDAL's bindings each provide it."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from ..core.arrays import Array
from ..core.grid import TILE, Grid, Window


def geotiff_options(grid: Grid) -> dict[str, str]:
    width, height = (min(TILE, -(-side // 16) * 16) for side in (grid.width, grid.height))
    return {
        "TILED": "YES",
        "BLOCKXSIZE": str(width),
        "BLOCKYSIZE": str(height),
        "INTERLEAVE": "BAND",
        "SPARSE_OK": "TRUE",  # Or closing a file half-way would fill it with blanks.
        "COMPRESS": "DEFLATE",
        "PREDICTOR": "3",
        "ZLEVEL": "2",
        "BIGTIFF": "IF_SAFER",
    }


class Dataset(Protocol):
    """An open raster, whose bands count from 1. Every failure is an OSError."""

    grid: Grid
    bands: int

    def read(self, window: Window, band: int = 1) -> Array:
        """With scale and offset applied, and NaN for nodata."""

    def write(self, window: Window, values: Array, band: int = 1) -> None: ...

    def descriptions(self) -> list[str]: ...

    def tags(self, band: int) -> dict[str, str]:
        """A band's metadata, or with 0 the file's."""

    def close(self) -> None: ...


class Library(Protocol):
    def open_raster(self, source: str, update: bool = False) -> Dataset: ...

    def create_geotiff(
        self, path: Path, grid: Grid, dtype: str, nodata: float, descriptions: Sequence[str]
    ) -> Dataset: ...

    def convert(self, source: Path, target: Path, driver: str) -> None: ...
