"""The times of a raster's bands, as NetCDF, GRIB or the bands' descriptions give them."""

from __future__ import annotations

import re
from contextlib import suppress

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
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
    band_tags = dataset.tags(1)
    if "GRIB_VALID_TIME" in band_tags:
        seconds = _tag_of_each_band(dataset, "GRIB_VALID_TIME").astype("int64")
        return seconds.astype("datetime64[s]").astype(INSTANT)
    file_tags = dataset.tags(0)
    for key in band_tags:
        axis = key.partition("NETCDF_DIM_")[2]
        if units := _UNITS.fullmatch(file_tags.get(f"{axis}#units", "")):
            calendar = file_tags.get(f"{axis}#calendar", "standard").lower()
            return _netcdf_times(units, calendar, _tag_of_each_band(dataset, key), name)
    texts = dataset.descriptions()
    # The whole descriptions, or else the first time stamp within each.
    for cells in (texts, ["".join(_STAMP.findall(text)[:1]) for text in texts]):
        with suppress(InputError):
            times = parse_times(cells, name, NO_PROGRESS.quiet()).instants
            if not np.isnat(times).any():
                return times
    return None


def _tag_of_each_band(dataset: Dataset, key: str) -> Array:
    bands = range(1, dataset.bands + 1)
    return np.array([float(dataset.tags(band)[key].split()[0]) for band in bands])


def _netcdf_times(units: re.Match[str], calendar: str, numbers: Array, name: str) -> Array:
    """From numbers in units such as "hours since 1900-01-01"."""
    unit, year, rest = units.groups()
    if calendar not in _CALENDARS or (int(year) < 1583 and calendar != "proleptic_gregorian"):
        message = tr(
            "The times of '{raster}' count from the year {year} in the calendar '{calendar}', "
            "which is not ours. Give `start_time` and `time_step`."
        )
        raise InputError(message.format(raster=name, year=year, calendar=calendar))
    # Drop an offset of zero, and pad minutes and seconds to two digits.
    rest = re.sub(r" 0?0?:00$| \+?0$", "", rest.strip())
    rest = re.sub(r"(?<=:)(\d)\b", r"0\1", rest)
    where = tr("The time axis of '{raster}'").format(raster=name)
    start = parse_times([year.zfill(4) + rest], where, NO_PROGRESS).instants
    seconds = (numbers * _MILLISECONDS[unit[0].lower()] / 1000).round()
    return start[0] + seconds.astype("timedelta64[s]")
