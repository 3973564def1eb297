"""The times of a raster's bands, as NetCDF, GRIB or the bands' descriptions give them."""

from __future__ import annotations

import re
from contextlib import suppress

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.progress import NO_PROGRESS
from ..core.times import INSTANT
from .dates import parse_times
from .raster_access import Dataset

_MILLISECONDS = {"s": 1e3, "m": 6e4, "h": 3.6e6, "d": 8.64e7}
_UNITS = re.compile(r"\s*(sec|s\b|min|h|d)\w*\s+since\s+(\d+)(-.*)", re.IGNORECASE)
_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")
_STAMP = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d(?::\d\d){0,2}(?:Z|[+-]\d\d:\d\d)?)?")


def band_times(dataset: Dataset, name: str) -> Array | None:
    """None unless every band has one."""
    first = dataset.tags(1)
    if "GRIB_VALID_TIME" in first:
        return _numbers(dataset, "GRIB_VALID_TIME").astype("int64").astype("M8[s]").astype(INSTANT)
    about = dataset.tags(0)
    for key in first:
        axis = key.partition("NETCDF_DIM_")[2]
        if units := _UNITS.fullmatch(about.get(f"{axis}#units", "")):
            calendar = about.get(f"{axis}#calendar", "standard").lower()
            return _since(units, calendar, _numbers(dataset, key), name)
    texts = dataset.descriptions()
    for cells in (texts, ["".join(_STAMP.findall(text)[:1]) for text in texts]):
        with suppress(InputError):
            times = parse_times(cells, name, NO_PROGRESS.quiet()).instants
            if not np.isnat(times).any():
                return times
    return None


def _numbers(dataset: Dataset, key: str) -> Array:
    bands = range(1, dataset.bands + 1)
    return np.array([float(dataset.tags(band)[key].split()[0]) for band in bands])


def _since(units: re.Match[str], calendar: str, numbers: Array, name: str) -> Array:
    unit, year, rest = units.groups()
    if calendar not in _CALENDARS or (int(year) < 1583 and calendar != "proleptic_gregorian"):
        raise InputError(
            f"The times of '{name}' count from the year {year} in the calendar '{calendar}', which "
            "is not ours. Give START_TIME and TIME_STEP."
        )
    rest = re.sub(r"(?<=:)(\d)\b", r"0\1", re.sub(r" 0?0?:00$| \+?0$", "", rest.strip()))
    start = parse_times([year.zfill(4) + rest], f"The time axis of '{name}'", NO_PROGRESS).instants
    seconds = (numbers * _MILLISECONDS[unit[0].lower()] / 1000).round()
    return start[0] + seconds.astype("timedelta64[s]")
