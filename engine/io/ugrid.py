"""Meshes as UGRID NetCDF, in the form in which QGIS reads their CRS."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType
from typing import Callable, NamedTuple

import numpy as np
from pyproj import CRS
from scipy.io import netcdf_file

from ..core.arrays import Array
from ..core.coordinates import gather_longitudes, is_geographic, transform, wrap_longitude
from ..core.errors import InputError
from ..core.frame import Frame
from ..core.grid import Grid
from ..core.language import tr
from ..core.times import HOUR
from ..meshes.mesh import MetricMesh
from .staging import unwritable, writing

MOST_NODES = 10_000_000
# Where a NetCDF file states its number of records, and the bytes of that number and of a value.
_RECORD_COUNT_AT = 4
_RECORD_COUNT_BYTES = 4
_VALUE_BYTES = 8
# By such names QGIS takes two data sets for one of vectors.
_VECTOR_PARTS = {"wind_x": "wind, x-component", "wind_y": "wind, y-component"}
_OWN_NAMES = ("mesh", "crs", "time", "mesh_node_x", "mesh_node_y", "mesh_face_nodes")
NO_UNITS: Mapping[str, str] = MappingProxyType({})
_DIMENSIONS = ("node", "face", "corner", "one")


class _TimeAxis(NamedTuple):
    """The first time, and the data sets that have a record for each time."""

    start: np.datetime64
    names: Sequence[str]


@dataclass(frozen=True, eq=False)
class MapMesh:
    """A mesh in a CRS. `faces` has a row of node indices for each face, anticlockwise."""

    x: Array
    y: Array
    faces: Array
    crs: CRS | None

    @classmethod
    def of(cls, mesh: MetricMesh, frame: Frame, crs: CRS | None) -> tuple[MapMesh, Array]:
        """Also which node of `mesh` each new one is: the date line and the poles need copies."""
        places = frame.locations(mesh.positions)
        x, y = transform(places.x, places.y, places.crs, crs)
        faces = mesh.faces[np.isfinite(x)[mesh.faces].all(axis=1)]
        corner_x = x[faces]
        if is_geographic(crs) and len(faces):
            corner_x = _unwrapped(corner_x, np.abs(y[faces]) > 90 - 1e-9)
            # A face around a pole has no shape in degrees.
            drawable = np.ptp(corner_x, axis=1) < 180
            faces = faces[drawable]
            corner_x = corner_x[drawable]
        if not len(faces):
            raise InputError(tr("The mesh cannot be drawn in `target_crs`. Leave that empty."))
        # A node is copied for each longitude that its faces give it.
        keys = (faces + 1j * (corner_x - x[faces]).round(6)).ravel()
        _, first, renumbered = np.unique(keys, return_index=True, return_inverse=True)
        nodes = faces.ravel()[first]
        return cls(corner_x.ravel()[first], y[nodes], renumbered.reshape(faces.shape), crs), nodes

    @classmethod
    def of_cells(cls, grid: Grid, known: Array) -> tuple[MapMesh, Array]:
        """Squares between the centres of known cells, and which cells are its nodes."""
        whole = known[1:, :-1] & known[1:, 1:] & known[:-1, 1:] & known[:-1, :-1]
        if not whole.any():
            message = tr("No 2 × 2 cells have values, so there is no mesh. Lower `pixel_size`.")
            raise InputError(message)
        row, column = np.nonzero(whole)
        first = row * grid.width + column
        corners = first[:, None] + np.array([grid.width, grid.width + 1, 1, 0])
        is_node = np.zeros(known.size, dtype=bool)
        is_node[corners] = True
        row, column = np.divmod(np.flatnonzero(is_node), grid.width)
        faces = (np.cumsum(is_node, dtype=np.int32) - 1)[corners]
        x, y = grid.to_map(column + 0.5, row + 0.5)
        return cls(x, y, faces, grid.crs), is_node.reshape(known.shape)


def _unwrapped(longitudes: Array, at_pole: Array) -> Array:
    """Each face's longitudes in one piece; a corner at a pole gets the mean of the others."""
    ordinary = longitudes[np.arange(len(longitudes)), at_pole.argmin(axis=1)]
    offsets = np.where(at_pole, np.nan, wrap_longitude(longitudes - ordinary[:, None], -180.0))
    offsets = np.where(at_pole, np.nanmean(offsets, axis=1, keepdims=True), offsets)
    return gather_longitudes(ordinary)[:, None] + offsets


def is_data_set_name(name: object) -> bool:
    """Whether NetCDF takes it, and the file has no other use for it."""
    if not isinstance(name, str) or name in _OWN_NAMES or name in _DIMENSIONS:
        return False
    return re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name) is not None


@contextmanager
def mesh_writer(
    path: Path,
    mesh: MapMesh,
    static: Mapping[str, Array],
    times: Array,
    names: Sequence[str],
    units: Mapping[str, str] = NO_UNITS,
) -> Iterator[Callable[[Mapping[str, Array]], None]]:
    """Gives a function that takes the named values at the nodes, for each of `times` in turn.

    scipy would hold all times in memory. But NetCDF keeps them as records at the file's end, and
    their number in its second word, so they can be appended.
    """
    write_mesh(path, mesh, static, units, _TimeAxis(times[0], names))
    record_bytes = _VALUE_BYTES * (1 + len(names) * len(mesh.x))
    hours = iter((times - times[0].astype("datetime64[s]")) / HOUR)

    def append(values: Mapping[str, Array]) -> None:
        with writing(path):
            for column in ([next(hours)], *(values[name] for name in names)):
                file.write(np.asarray(column, ">f8").tobytes())

    with writing(path):
        file = path.open("r+b", buffering=0)
    with file:
        with writing(path):
            file.seek(_RECORD_COUNT_AT)
            file.write(len(times).to_bytes(_RECORD_COUNT_BYTES, "big"))
            start = file.seek(-record_bytes, os.SEEK_END)
        yield append
        if file.tell() != start + record_bytes * len(times):
            raise unwritable(path, tr("it came out incomplete"))


def write_mesh(
    path: Path,
    mesh: MapMesh,
    node_values: Mapping[str, Array],
    units: Mapping[str, str] = NO_UNITS,
    time_axis: _TimeAxis | None = None,
) -> None:
    """With a time axis, its data sets get one blank record."""
    with writing(path), path.open("wb") as stream, netcdf_file(stream, "w", version=2) as file:
        file.Conventions = "CF-1.8 UGRID-1.0"
        if time_axis:
            file.createDimension("time", None)
        grid_mapping = _add_geometry(file, mesh)

        def on_nodes(name: str) -> dict[str, str]:
            unit = {"units": units[name]} if units.get(name) else {}
            return {
                "long_name": _VECTOR_PARTS.get(name, name),
                "mesh": "mesh",
                "location": "node",
                **grid_mapping,
                **unit,
            }

        for name, values in node_values.items():
            if name not in _VECTOR_PARTS or time_axis:
                _add_variable(file, name, values, ("node",), **on_nodes(name))
                continue
            # QGIS 3.22 reads x for y too, unless a vector has a time.
            if "time" not in file.dimensions:
                file.createDimension("time", 1)
                _add_variable(file, "time", np.zeros(1), ("time",), units="hours")
            _add_variable(file, name, values[None], ("time", "node"), **on_nodes(name))
        if time_axis:
            # QGIS needs a space before the clock time.
            since = np.datetime_as_string(time_axis.start, "s").replace("T", " ")
            _add_variable(
                file,
                "time",
                np.zeros(1),
                ("time",),
                units=f"hours since {since}",
                standard_name="time",
                calendar="proleptic_gregorian",
            )
            blank = np.zeros((1, len(mesh.x)))
            for name in time_axis.names:
                _add_variable(file, name, blank, ("time", "node"), **on_nodes(name))


def _add_geometry(file: netcdf_file, mesh: MapMesh) -> dict[str, str]:
    """Gives the attribute that refers a variable to the CRS, if there is one."""
    file.createDimension("node", len(mesh.x))
    file.createDimension("face", len(mesh.faces))
    file.createDimension("corner", mesh.faces.shape[1])
    # One entry rather than none: scipy's scalar variables do not work with every numpy.
    file.createDimension("one", 1)
    placeholder = np.zeros(1, dtype=np.int32)
    _add_variable(
        file,
        "mesh",
        placeholder,
        ("one",),
        cf_role="mesh_topology",
        topology_dimension=2,
        node_coordinates="mesh_node_x mesh_node_y",
        face_node_connectivity="mesh_face_nodes",
        face_dimension="face",
    )
    grid_mapping = {}
    if mesh.crs is not None:
        wkt = mesh.crs.to_wkt()
        _add_variable(file, "crs", placeholder, ("one",), wkt=wkt, crs_wkt=wkt)
        grid_mapping["grid_mapping"] = "crs"
    x_name = "longitude" if is_geographic(mesh.crs) else "projection_x_coordinate"
    y_name = "latitude" if is_geographic(mesh.crs) else "projection_y_coordinate"
    _add_variable(file, "mesh_node_x", mesh.x, ("node",), standard_name=x_name, **grid_mapping)
    _add_variable(file, "mesh_node_y", mesh.y, ("node",), standard_name=y_name, **grid_mapping)
    _add_variable(
        file,
        "mesh_face_nodes",
        mesh.faces.astype(np.int32),
        ("face", "corner"),
        cf_role="face_node_connectivity",
        start_index=0,
    )
    return grid_mapping


def _add_variable(
    file: netcdf_file,
    name: str,
    values: Array,
    dimensions: tuple[str, ...],
    **attributes: str | int,
) -> None:
    variable = file.createVariable(name, values.dtype, dimensions)
    variable[:] = values
    for key, value in attributes.items():
        setattr(variable, key, value.encode() if isinstance(value, str) else value)
