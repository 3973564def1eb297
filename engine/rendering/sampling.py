"""Reads a raster at points."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..core.arrays import Array
from ..core.coordinates import is_geographic, transform, wrap_longitude
from ..core.grid import Grid, Window
from ..core.observations import Locations
from ..core.progress import Progress
from ..io.raster_access import Dataset
from ..io.rasters import unreadable

_BLOCK = 1024


@dataclass(frozen=True, eq=False)
class Raster:
    """An open raster as the user sees it: `grid` may carry another CRS than the file does."""

    name: str
    dataset: Dataset
    grid: Grid
    nodata_ranges: list[tuple[float, float]] = field(default_factory=list)
    band: int = 1

    def sample(self, locations: Locations, progress: Progress, nearest: bool = False) -> Array:
        """Bilinear between the cell centres that have values; NaN in a cell that has none."""
        grid = self.grid
        x, y = transform(locations.x, locations.y, locations.crs, grid.crs)
        if is_geographic(grid.crs):
            x = wrap_longitude(x, grid.extent.west - 1e-9)
        column, row = grid.to_cells(x, y)
        margin = 1e-6
        inside = np.flatnonzero(
            (np.abs(column - grid.width / 2) <= grid.width / 2 + margin)
            & (np.abs(row - grid.height / 2) <= grid.height / 2 + margin)
        )
        column, row = column.clip(0.5, grid.width - 0.5), row.clip(0.5, grid.height - 0.5)
        if nearest:
            column, row = np.floor(column) + 0.5, np.floor(row) + 0.5
        # Block by block, so that a large raster is never read whole.
        block = row[inside] // _BLOCK * grid.width + column[inside] // _BLOCK
        order = np.argsort(block, kind="stable")
        result = np.full(len(locations), np.nan)
        for members in np.split(inside[order], np.flatnonzero(np.diff(block[order])) + 1):
            progress.check()
            if len(members):
                result[members] = self._interpolate(column[members] - 0.5, row[members] - 0.5)
        return result

    def _interpolate(self, column: Array, row: Array) -> Array:
        """Here whole numbers are cell centres."""
        window = Window(
            slice(int(row.min()), min(int(row.max()) + 2, self.grid.height)),
            slice(int(column.min()), min(int(column.max()) + 2, self.grid.width)),
        )
        values = np.pad(self.read(window), ((0, 1), (0, 1)), mode="edge")
        column, row = column - window.columns.start, row - window.rows.start
        left, top = column.astype(int), row.astype(int)
        total, weight = np.zeros((2, len(row)))
        for down, right in ((0, 0), (0, 1), (1, 0), (1, 1)):
            corner = values[top + down, left + right]
            share = (1 - np.abs(row - top - down)) * (1 - np.abs(column - left - right))
            total += share * np.nan_to_num(corner)
            weight += share * np.isfinite(corner)
        own = values[(row + 0.5).astype(int), (column + 0.5).astype(int)]
        return np.asarray(total / np.where(np.isfinite(own), weight, np.nan))

    def read(self, window: Window) -> Array:
        try:
            values = self.dataset.read(window, self.band)
        except OSError as error:
            raise unreadable(self.name, error) from error
        unknown = ~(np.abs(values) < 1e30)
        for low, high in self.nodata_ranges:
            unknown |= (values >= low) & (values <= high)
        return np.where(unknown, np.nan, values)
