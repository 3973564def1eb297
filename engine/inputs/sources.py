"""Inputs that have been chosen, but not yet read. Reading may take long, and can be cancelled.

The algorithms implement the protocols for QGIS's layers.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import ExitStack, closing
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Protocol

from pyproj import CRS

from ..core.grid import Extent
from ..core.language import tr
from ..core.mask import Mask
from ..core.progress import Progress
from ..io.delimited import read_delimited
from ..io.rasters import open_raster
from ..rendering.sampling import BandNodata, Raster
from .missing_codes import MissingCodes
from .table import Table


class TableSource(Protocol):
    def load(self, progress: Progress) -> Table: ...


class PolygonSource(Protocol):
    def load(self, progress: Progress) -> Mask:
        """All the polygons as one area."""

    def load_zones(self, field: str, progress: Progress) -> dict[str, Mask]:
        """Polygons with the same text in `field` are one zone. Without a field, each is its own."""


class ExtentSource(Protocol):
    def in_crs(self, crs: CRS | None) -> Extent: ...


@dataclass(frozen=True)
class TextFile:
    """A delimited table. Without an `encoding`, that is found from the file."""

    path: Path
    encoding: str = ""

    def load(self, progress: Progress) -> Table:
        text = read_delimited(self.path, progress, self.encoding)
        for remark in text.remarks:
            progress.inform(tr("'{file}': {remark}").format(file=self.path.name, remark=remark))
        return Table(self.path.name, text.names, text.rows)


@dataclass(frozen=True)
class WithMissingCodes:
    source: TableSource
    nodata: MissingCodes

    def load(self, progress: Progress) -> Table:
        return replace(self.source.load(progress), nodata=self.nodata)


@dataclass(frozen=True)
class RasterFile:
    """`crs` and the bands' `nodata` are what the user has set, over what the file says."""

    path: str
    name: str
    crs: CRS | None = None
    nodata: Mapping[int, BandNodata] = field(default_factory=dict)

    def open(self, files: ExitStack) -> Raster:
        """It stays open until `files` is closed."""
        dataset = files.enter_context(closing(open_raster(self.path, self.name)))
        grid = replace(dataset.grid, crs=self.crs or dataset.grid.crs)
        return Raster(self.name, dataset, grid, self.nodata)


def open_if_given(raster: RasterFile | None, files: ExitStack) -> Raster | None:
    return None if raster is None else raster.open(files)


def load_if_given(polygons: PolygonSource | None, progress: Progress) -> Mask | None:
    return None if polygons is None else polygons.load(progress)
