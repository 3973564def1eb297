"""Turns the numbers that a file stores into values. For NetCDF, by the CF conventions.

GDAL knows one code for missing data, and takes every valid range for a packed one.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ..whole_files import classic_attributes

LIMITS = ("valid_range", "valid_min", "valid_max")
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[-+]?inf", re.IGNORECASE)
# What NetCDF puts where nothing was written. Bytes have no such number.
_DEFAULT_FILLS = {
    "int16": -32767,
    "uint16": 65535,
    "int32": -2147483647,
    "uint32": 4294967295,
    "int64": -9223372036854775806,
    "uint64": 18446744073709551614,
    "float32": 9.969209968386869e36,
    "float64": 9.969209968386869e36,
}
# Attributes come as text of eight digits, and often in another precision than the numbers.
_ROUNDING = 2e-7


def numbers_in(text: str) -> list[float]:
    """Of an attribute such as {150,350}."""
    return [float(each) for each in _NUMBER.findall(text)]


class Coding(NamedTuple):
    """`tags` are a NetCDF variable's attributes, and `files` its files. Other formats have none."""

    dtype: str
    scale: float
    offset: float
    nodata: float | None
    tags: Mapping[str, str] | None = None
    files: Sequence[str] = ()

    def values(self, stored: Array, valid: Array | None) -> Array:
        """`valid` is GDAL's mask. Without it, every number counts as a value."""
        stored = self._with_sign(stored)
        values = stored * self.scale + self.offset
        if valid is None:
            return values
        is_missing = valid == 0
        rounding = 0.0 if self._is_integer else _ROUNDING
        for code in self._with_sign(np.array(self._codes())):
            is_missing |= np.abs(stored - code) <= rounding * abs(code)
        if any(key in (self.tags or {}) for key in LIMITS):
            is_missing |= self._is_invalid(stored, values, is_missing, rounding)
        return np.where(is_missing, np.nan, values)

    @property
    def _is_integer(self) -> bool:
        return self.dtype.startswith(("int", "uint"))

    def _tag(self, key: str) -> str:
        return (self.tags or {}).get(key, "").strip().lower()

    def _codes(self) -> list[float]:
        codes = numbers_in(self._tag("_FillValue")) + numbers_in(self._tag("missing_value"))
        if self.tags is not None and not (self._tag("_FillValue") or self._tag("_Unsigned")):
            codes.append(_DEFAULT_FILLS.get(self.dtype, np.nan))
        # The mask may have missed it in a number whose sign is not the type's.
        if self.nodata is not None and (self.tags is not None or self.dtype == "int8"):
            codes.append(self.nodata)
        return [code for code in codes if np.isfinite(code)]

    def _with_sign(self, numbers: Array) -> Array:
        """GDAL before 3.7 has no signed bytes, and classic NetCDF has nothing unsigned."""
        if not self._is_integer:
            return numbers
        span = 256.0 ** np.dtype(self.dtype).itemsize
        is_byte = span == 256
        has_unsigned_range = is_byte and numbers_in(self._tag("valid_range")) == [0, 255]
        if self._tag("_Unsigned") == "true" or has_unsigned_range:
            return np.where(numbers < 0, numbers + span, numbers)
        if self.dtype == "int8":
            return np.where(numbers > 127, numbers - span, numbers)
        return numbers

    def _is_invalid(self, stored: Array, values: Array, ignored: Array, rounding: float) -> Array:
        lowest = numbers_in(self._tag("valid_min")) or [-np.inf]
        highest = numbers_in(self._tag("valid_max")) or [np.inf]
        both = numbers_in(self._tag("valid_range"))
        limits = np.array(both if len(both) == 2 else [lowest[0], highest[0]])
        packed_limits = self._with_sign(limits) if self._tag("_Unsigned") == "true" else limits
        as_stored = _is_outside(stored, packed_limits, rounding)
        if not self._is_integer or (self.scale, self.offset) == (1, 0):
            return as_stored
        # CF gives limits as stored. Many files give them unpacked, and then as floats.
        unpacked = _is_outside(values, limits, 0.0, abs(self.scale) / 2)
        if (as_stored == unpacked)[~ignored].all():
            return as_stored
        file = "".join(self.files[:1])
        changed = Path(file).stat().st_mtime_ns if Path(file).is_file() else 0
        variable = (self.tags or {})["NETCDF_VARNAME"]
        return unpacked if _has_float_limits(file, variable, changed) else as_stored


def _is_outside(numbers: Array, limits: Array, rounding: float, margin: float = 0.0) -> Array:
    low, high = limits
    if low > high:  # A mistake of the file's, which would leave no value.
        return np.zeros(numbers.shape, bool)
    margins = margin + rounding * np.abs(np.where(np.isfinite(limits), limits, 0.0))
    return np.asarray((numbers < low - margins[0]) | (numbers > high + margins[1]))


@lru_cache(maxsize=64)
def _has_float_limits(file: str, variable: str, changed: int) -> bool:
    """Tags do not keep the type. The time of change only tells the cache of a new file."""
    attributes = classic_attributes(Path(file), variable)
    if attributes is None:
        with suppress(ImportError, KeyError):
            netcdf = import_module(".gdal_netcdf", __package__)
            attributes = netcdf.NetcdfFile(file).attributes(variable)
    if attributes is None:
        message = tr(
            "It is not clear whether the valid range of '{file}' is packed. Install GDAL's Python "
            "bindings, or save the variable as a GeoTIFF."
        )
        raise InputError(message.format(file=Path(file).name))
    return any(np.asarray(attributes.get(key, 0)).dtype.kind == "f" for key in LIMITS)
