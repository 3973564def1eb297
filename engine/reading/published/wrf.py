"""WRF's output, which gives its projection and times in its own way."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from pyproj import CRS

from ...core.arrays import Array
from ...core.coordinates import WGS84, transform
from ...core.grid import Grid
from ...core.progress import NO_PROGRESS
from ...io.rasters.access import Dataset
from ...io.tables.dates import parse_times

_SPHERE = {"R": 6_370_000, "units": "m"}
_NEEDED = ("MAP_PROJ", "DX", "DY", "CEN_LAT", "CEN_LON", "TRUELAT1", "STAND_LON")


def wrf_grid(dataset: Dataset) -> Grid | None:
    """With its first row in the south, as it is stored. None unless the attributes give one."""
    tags = {key.removeprefix("NC_GLOBAL#"): text for key, text in dataset.tags(0).items()}
    if not all(key in tags for key in _NEEDED):
        return None
    kind, dx, dy, latitude, longitude, true, meridian = (float(tags[key]) for key in _NEEDED)
    second = float(tags.get("TRUELAT2", true))
    projections = {
        1: {
            "proj": "lcc",
            "lat_1": true,
            "lat_2": second if abs(second) < 90 else true,
            "lat_0": float(tags.get("MOAD_CEN_LAT", latitude)),
            "lon_0": meridian,
        },
        2: {"proj": "stere", "lat_ts": true, "lat_0": np.copysign(90, true), "lon_0": meridian},
        3: {"proj": "merc", "lat_ts": true, "lon_0": longitude},
    }
    if int(kind) not in projections:
        return None
    crs = CRS.from_dict({**projections[int(kind)], **_SPHERE})
    x, y = transform(np.array([longitude]), np.array([latitude]), WGS84, crs)
    width = dataset.grid.width
    height = dataset.grid.height
    west = float(x[0]) - width * dx / 2
    south = float(y[0]) - height * dy / 2
    return Grid((west, dx, 0.0, south, 0.0, dy), width, height, crs)


def wrf_times(dataset: Dataset, path: Path) -> Array | None:
    """Of each band, from the text in the variable Times."""
    from ...io.rasters.gdal_netcdf import NetcdfFile

    if "NETCDF_DIM_Time" not in dataset.tags(1):
        return None
    file = NetcdfFile(str(path))
    if "Times" not in file.names or not file.is_text("Times"):
        return None
    times = parse_times(file.read("Times").values.tolist(), f"'{path.name}'", NO_PROGRESS).instants
    # Time is the first axis, so all levels of one time come before the next.
    return times.repeat(dataset.bands // len(times))
