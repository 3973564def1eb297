"""A NetCDF file's variables of any shape, through GDAL's own bindings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from osgeo import gdal

from .access import Variable
from .with_gdal import call

_FILLS = ("_FillValue", "missing_value")
# What NetCDF puts in integers that were never written.
_UNWRITTEN = (-32767, -2147483647)


class NetcdfFile:
    """The variables of its root group, which are read only when asked for."""

    def __init__(self, path: str) -> None:
        self._file = call(gdal.OpenEx, path, gdal.OF_MULTIDIM_RASTER)
        if self._file is None:
            raise OSError(path)
        group = self._file.GetRootGroup()
        # Without the option, scalars are hidden.
        arrays = {name: group.OpenMDArray(name) for name in group.GetMDArrayNames(["SHOW_ALL=YES"])}
        self._arrays = {name: array for name, array in arrays.items() if array is not None}
        self.names = list(self._arrays)

    def sizes(self, name: str) -> dict[str, int]:
        """By axis, in order."""
        return {axis.GetName(): axis.GetSize() for axis in self._arrays[name].GetDimensions()}

    def attributes(self, name: str) -> dict[str, Any]:
        return {each.GetName(): each.Read() for each in self._arrays[name].GetAttributes()}

    def tags(self, name: str) -> dict[str, str]:
        """The attributes as text, always with units."""
        tags = {key: str(value) for key, value in self.attributes(name).items()}
        return {**tags, "units": self._arrays[name].GetUnit()}

    def is_text(self, name: str) -> bool:
        return bool(self._arrays[name].GetDataType().GetClass() == gdal.GEDTC_STRING)

    def read(self, name: str) -> Variable:
        """Text, or numbers that are unpacked and have NaN for what is missing."""
        array = self._arrays[name]
        sizes = self.sizes(name)
        tags = self.tags(name)
        if self.is_text(name):
            values = np.array(call(array.Read), dtype=object)
        else:
            data = call(array.Read, buffer_datatype=gdal.ExtendedDataType.Create(gdal.GDT_Float64))
            values = np.frombuffer(data, float)
            codes = [value for key, value in self.attributes(name).items() if key in _FILLS]
            codes = [each for each in (*codes, array.GetNoDataValueAsDouble()) if each is not None]
            is_missing = np.isin(values, np.hstack([_UNWRITTEN, *codes]).astype(float))
            values = np.where(is_missing | (np.abs(values) > 1e30), np.nan, values)
            values = values * (array.GetScale() or 1.0) + (array.GetOffset() or 0.0)
        return Variable(name, list(sizes), tags, values.reshape(list(sizes.values())))


def small_variables(path: str, names: Sequence[str], most_values: int) -> list[Variable]:
    """Those of the names that have a unit, and no more values than that."""
    file = NetcdfFile(path)
    return [
        file.read(name)
        for name in names
        if name in file.names
        and np.prod(list(file.sizes(name).values())) <= most_values
        and file.tags(name)["units"]
        and not file.is_text(name)
    ]
