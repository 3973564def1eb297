"""Opens and writes rasters with whichever library there is."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Callable, cast

import numpy as np

from ..basics.arrays import Array
from ..basics.errors import InputError, OutputError
from ..basics.grid import Grid, Window
from ..basics.progress import Progress
from .raster_access import Dataset, Library
from .staging import unwritable, writing

# Formats that hold floating-point cells, and nodata, in files of their own.
SUFFIXES = ("tif", "tiff", "nc", "img", "asc")
NODATA = float(np.finfo(np.float32).min)


def library() -> Library:
    for name in ("with_rasterio", "with_gdal"):
        # A rasterio built for another numpy or GDAL fails in any of these ways.
        with suppress(ImportError, OSError, ValueError):
            return cast(Library, import_module(f".{name}", __package__))
    raise InputError("Rasters need the Python package rasterio, or GDAL's bindings. Install one.")


def open_raster(source: str, name: str) -> Dataset:
    try:
        dataset = library().open_raster(source)
    except OSError as error:
        raise unreadable(name, error) from error
    if not dataset.bands:
        dataset.close()
        raise InputError(f"'{name}' holds several variables. Load one of them, and choose that.")
    return dataset


def unreadable(name: str, error: OSError) -> InputError:
    return InputError(f"The raster '{name}' cannot be read ({error}). Save it as a GeoTIFF.")


def require_known_format(destination: str) -> None:
    if Path(destination).suffix.lower()[1:] not in SUFFIXES:
        raise OutputError(
            f"A raster cannot be saved as '{Path(destination).name}'. End its name in "
            f"{', '.join('.' + suffix for suffix in SUFFIXES)}."
        )


@contextmanager
def raster_writer(
    path: Path, grid: Grid, dtype: str, description: str, progress: Progress
) -> Iterator[Callable[[Window, Array], None]]:
    """Gives a function that writes a tile, with NaN for nodata. `path` is in a staging folder."""
    is_geotiff = path.suffix.lower() in (".tif", ".tiff")
    geotiff = path if is_geotiff else path.with_name(path.name + ".tif")
    written = 0

    def write(window: Window, values: Array) -> None:
        nonlocal written
        known = np.abs(values) < -NODATA
        written += np.count_nonzero(known)
        with writing(path):
            dataset.write(window, np.where(known, values, NODATA).astype(dtype))

    with writing(path):
        dataset = library().create_geotiff(geotiff, grid, dtype, NODATA, description)
    try:
        yield write
    except BaseException:
        with suppress(OSError):
            dataset.close()
        raise
    with writing(path):
        dataset.close()
        if not is_geotiff:
            library().convert(geotiff, path)
            geotiff.unlink()
        # GDAL may only log a full disk while it closes a file.
        if _count_values(path, progress) != written:
            raise unwritable(path, "it came out incomplete")


def _count_values(path: Path, progress: Progress) -> int:
    count = 0
    with closing(library().open_raster(str(path))) as dataset:
        for window in dataset.grid.tiles():
            progress.check()
            count += np.count_nonzero(np.isfinite(dataset.read(window)))
    return count
