"""A field's values on a grid, in memory."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from pyproj import CRS
from shapely.geometry import LineString

from ..core.arrays import Array
from ..core.grid import Grid
from ..core.language import tr
from ..core.progress import NO_PROGRESS
from ..io.rasters.files import raster_writer, require_known_format
from ..io.staging import Staging
from ..rendering.contours import contour_lines
from ..rendering.map_files import storage_type

if TYPE_CHECKING:
    import xarray


class GriddedField:
    """A field on square cells, made by `Field.grid`.

    Attributes
    ----------
    estimate, sd : ndarray of shape (rows, columns)
        The estimate and its standard error, in the unit of the values. The first row is the
        northernmost. A cell is NaN outside the mask, and where a predictor is missing.
    lower, upper, probability : ndarray or None
        Likewise, if `Field.grid` was given a `level` or a `threshold`.
    x, y : ndarray
        The centres of the columns and of the rows, in the units of `crs`.
    bounds : tuple of float
        West, south, east and north of the outer cells' edges.
    pixel_size : float
        In the units of `crs`.
    crs : pyproj.CRS or None

    Examples
    --------
    >>> from isofield.engine import InverseDistance, Locations, Observations
    >>> stations = Observations(Locations([50, 250], [150, 50], crs=32632), [10, 20])
    >>> cells = InverseDistance().fit(stations).grid((0, 0, 300, 200), 100)
    >>> print(cells.x.tolist(), cells.y.tolist())
    [50.0, 150.0, 250.0] [150.0, 50.0]
    >>> cells.to_geotiff("field.tif")
    >>> print(float(cells.to_xarray().estimate.sel(x=250, y=50)))
    20.0
    """

    def __init__(self, grid: Grid, arrays: Mapping[str, Array]) -> None:
        self._grid = grid
        self.estimate = arrays["estimate"]
        self.sd = arrays["sd"]
        self.lower = arrays.get("lower")
        self.upper = arrays.get("upper")
        self.probability = arrays.get("probability")
        self._arrays = arrays
        self.x = grid.to_map(np.arange(grid.width) + 0.5, np.zeros(grid.width))[0]
        self.y = grid.to_map(np.zeros(grid.height), np.arange(grid.height) + 0.5)[1]
        self.bounds = tuple(grid.extent)
        self.pixel_size = grid.pixel_size
        self.crs: CRS | None = grid.crs

    def __repr__(self) -> str:
        return f"<GriddedField of {', '.join(self._arrays)}: {self._grid}>"

    def contours(self, interval: float | None = None) -> list[tuple[float, LineString]]:
        """Trace the lines of equal estimate.

        Parameters
        ----------
        interval : float, optional
            The levels are its multiples. By default a round one that gives ten levels or more.

        Returns
        -------
        list of (float, shapely.geometry.LineString)
            Each line with its level, in `crs`.

        Examples
        --------
        >>> from isofield.engine import InverseDistance, Locations, Observations
        >>> field = InverseDistance().fit(Observations(Locations([50, 250], [100, 100]), [1, 9]))
        >>> [(level, line)] = field.grid((0, 0, 300, 200), 10).contours(5)
        >>> print(level, round(line.centroid.x))
        5.0 150
        """
        return contour_lines(self._grid, self.estimate, interval, NO_PROGRESS)

    def to_geotiff(self, path: str | os.PathLike[str]) -> None:
        """Save a raster with the estimate in band 1 and its standard error in band 2.

        An interval's ends and a probability follow them.
        It needs rasterio or GDAL's bindings. If it fails, an existing file stays as it is.

        Parameters
        ----------
        path : str or path
            Ending in .tif or .tiff.
        """
        require_known_format(os.fspath(path))
        known = self.estimate[np.isfinite(self.estimate)]
        dtype = storage_type(known) if len(known) else "float32"
        names = list(self._arrays)
        with Staging() as staging:
            staged = staging.reserve(Path(path))
            with raster_writer(staged, self._grid, dtype, names, NO_PROGRESS) as write:
                for window in self._grid.tiles():
                    for band, name in enumerate(names, start=1):
                        write(window, getattr(self, name)[window], band)

    def to_xarray(self) -> xarray.Dataset:
        """Convert to xarray, which is an optional package.

        Returns
        -------
        xarray.Dataset
            Its arrays over the dimensions `y` and `x`. The coordinate `spatial_ref`
            holds the CRS by the CF conventions, as rioxarray and GDAL read it.
        """
        try:
            import xarray
        except ImportError as error:
            raise ImportError(tr("to_xarray needs the package xarray. Install it.")) from error
        dataset = xarray.Dataset(
            {name: (("y", "x"), getattr(self, name).copy()) for name in self._arrays},
            coords={"x": self.x, "y": self.y},
        )
        if self.crs is not None:
            dataset.coords["spatial_ref"] = ((), 0, self.crs.to_cf())
            for axis in self.crs.cs_to_cf():
                if axis.get("axis") in ("X", "Y"):
                    dataset[axis["axis"].lower()].attrs.update(axis)
            for variable in dataset.data_vars.values():
                variable.attrs["grid_mapping"] = "spatial_ref"
        return dataset
