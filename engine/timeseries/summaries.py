"""Turns the bands of a raster into rasters of their indicators, a few rows at a time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from ..core.arrays import chunks
from ..core.grid import Window
from ..core.progress import Progress
from ..core.times import iso
from ..io.rasters import raster_writer
from ..rendering.sampling import Raster
from .indicators import Calendar

_MOST_READ, _MOST_WORKED = 70_000_000, 4_000_000


def write_indicators(
    bands: Sequence[Raster], calendar: Calendar, paths: Mapping[str, Path], progress: Progress
) -> float:
    """Gives the lowest coverage of any cell that has values."""
    grid, lowest = bands[0].grid, 100.0
    windows = [
        Window(slice(tile.rows.start + rows.start, tile.rows.start + rows.stop), tile.columns)
        for tile in grid.tiles()
        for rows in chunks(tile.shape[0], max(1, _MOST_READ // len(bands) // tile.shape[1]))
    ]
    with ExitStack() as stack:
        writers = {}
        for name, path in paths.items():
            titles = iso(calendar.days) if name == "daily" else [name]
            writers[name] = stack.enter_context(
                raster_writer(path, grid, "float32", titles, progress)
            )
        for index, window in enumerate(windows):
            values = np.empty((len(bands), window.shape[0] * window.shape[1]), np.float32)
            for row, band in enumerate(bands):
                progress.advance((index + row / len(bands)) / len(windows))
                values[row] = band.read(window).ravel()
            parts = []
            for cells in chunks(values.shape[1], max(1, _MOST_WORKED // calendar.size)):
                progress.check()
                parts.append(calendar.evaluate(values[:, cells], paths))
                coverage = parts[-1]["coverage"]
                lowest = min(lowest, coverage[coverage > 0].min(initial=100.0))
            for name, write in writers.items():
                layers = np.hstack([part[name] for part in parts]).reshape(-1, *window.shape)
                for number, layer in enumerate(layers, start=1):
                    write(window, layer, number)
    return lowest
