"""Finds NetCDF and GRIB files that are cut off. GDAL reads zeros from one, and fewer bands."""

from __future__ import annotations

import mmap
import warnings
from functools import lru_cache
from pathlib import Path

from scipy.io import netcdf_file

from ..core.errors import InputError
from ..core.language import tr

_CLASSIC_NETCDF = (b"CDF\x01", b"CDF\x02")
# In GRIB 1, this bit says that the length is coded in another way.
_LONG_MESSAGE = 0x800000


def is_netcdf(path: Path) -> bool:
    return _start_of(path).startswith((b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF"))


def is_grib(path: Path) -> bool:
    return _start_of(path).startswith(b"GRIB") and _start_of(path)[7:8] in (b"\x01", b"\x02")


def require_whole(path: Path) -> None:
    if path.is_file() and not _is_whole(path, path.stat().st_size, path.stat().st_mtime_ns):
        message = tr("'{file}' is cut off after {size:,} bytes, or damaged. Fetch it again.")
        raise InputError(message.format(file=path.name, size=path.stat().st_size))


def _start_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(8)
    except OSError:
        return b""


@lru_cache(maxsize=64)
def _is_whole(path: Path, size: int, changed: int) -> bool:
    """The size and the time of change only tell the cache of a new file."""
    if is_grib(path):
        return _has_whole_messages(path)
    if not _start_of(path).startswith(_CLASSIC_NETCDF):
        return True
    with path.open("rb") as stream, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            # It maps each variable to its stretch of the file, and fails if that is short.
            netcdf_file(stream, mmap=True).close()
        except (ValueError, IndexError, TypeError, KeyError):
            return False
    return True


def _has_whole_messages(path: Path) -> bool:
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
        start = 0
        while start >= 0:
            head = data[start : start + 16]
            is_first_edition = head[7:8] == b"\x01"
            length = int.from_bytes(head[4:7] if is_first_edition else head[8:16], "big")
            if is_first_edition and length & _LONG_MESSAGE:
                return True
            if length < len(head) or data[start + length - 4 : start + length] != b"7777":
                return False
            start = data.find(b"GRIB", start + length)
    return True
