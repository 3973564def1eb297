"""Meshes as UGRID NetCDF, in the form in which QGIS reads their CRS."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

import numpy as np
from pyproj import CRS
from scipy.io import netcdf_file

from ..core.arrays import Array
from ..core.coordinates import gather_longitudes, is_geographic, transform, wrap_longitude
from ..core.errors import InputError
from ..core.frame import Frame
from ..core.grid import Grid
from ..core.times import HOUR
from ..meshes.mesh import Mesh
from .staging import unwritable, writing

MOST_NODES = 10_000_000


@dataclass(frozen=True, eq=False)
class MapMesh:
    """A mesh in a CRS. `faces` has a row of node indices for each face, anticlockwise."""

    x: Array
    y: Array
    faces: Array
    crs: CRS | None

    @classmethod
    def of(cls, mesh: Mesh, frame: Frame, crs: CRS | None) -> tuple[MapMesh, Array]:
        """Also which node of `mesh` each new one is: the date line and the poles need copies."""
        places = frame.locations(mesh.positions)
        x, y = transform(places.x, places.y, places.crs, crs)
        faces = mesh.faces[np.isfinite(x)[mesh.faces].all(axis=1)]
        corner_x = x[faces]
        if is_geographic(crs) and len(faces):
            corner_x = _unwrapped(corner_x, np.abs(y[faces]) > 90 - 1e-9)
            flat = np.ptp(corner_x, axis=1) < 180  # A face around a pole has no shape in degrees.
            faces, corner_x = faces[flat], corner_x[flat]
        if not len(faces):
            raise InputError("The mesh cannot be drawn in TARGET_CRS. Leave that empty.")
        keys = (faces + 1j * (corner_x - x[faces]).round(6)).ravel()
        _, first, renumbered = np.unique(keys, return_index=True, return_inverse=True)
        nodes = faces.ravel()[first]
        return cls(corner_x.ravel()[first], y[nodes], renumbered.reshape(faces.shape), crs), nodes

    @classmethod
    def of_cells(cls, grid: Grid, known: Array) -> tuple[MapMesh, Array]:
        """Squares between the centres of known cells, and which cells are its nodes."""
        whole = known[1:, :-1] & known[1:, 1:] & known[:-1, 1:] & known[:-1, :-1]
        if not whole.any():
            raise InputError("No 2 × 2 cells have values, so there is no mesh. Lower PIXEL_SIZE.")
        row, column = np.nonzero(whole)
        first = row * grid.width + column
        corners = first[:, None] + np.array([grid.width, grid.width + 1, 1, 0])
        is_node = np.zeros(known.size, dtype=bool)
        is_node[corners] = True
        row, column = np.divmod(np.flatnonzero(is_node), grid.width)
        faces = (np.cumsum(is_node, dtype=np.int32) - 1)[corners]
        mesh = cls(*grid.to_map(column + 0.5, row + 0.5), faces, grid.crs)
        return mesh, is_node.reshape(known.shape)


def _unwrapped(longitudes: Array, at_pole: Array) -> Array:
    """Each face's longitudes in one piece; a corner at a pole gets the mean of the others."""
    ordinary = longitudes[np.arange(len(longitudes)), at_pole.argmin(axis=1)]
    turns = np.where(at_pole, np.nan, wrap_longitude(longitudes - ordinary[:, None], -180.0))
    turns = np.where(at_pole, np.nanmean(turns, axis=1, keepdims=True), turns)
    return gather_longitudes(ordinary)[:, None] + turns


@contextmanager
def mesh_writer(
    path: Path, mesh: MapMesh, static: Mapping[str, Array], times: Array, names: Sequence[str]
) -> Iterator[Callable[[Mapping[str, Array]], None]]:
    """Gives a function that takes the named values at the nodes, for each of `times` in turn.

    scipy would hold all times in memory. But NetCDF keeps them as records at the file's end, and
    their number in its second word, so they can be appended.
    """
    write_mesh(path, mesh, static, (times[0], names))
    hours = iter((times - times[0].astype("datetime64[s]")) / HOUR)

    def append(values: Mapping[str, Array]) -> None:
        with writing(path):
            for column in ([next(hours)], *(values[name] for name in names)):
                file.write(np.asarray(column, ">f8").tobytes())

    with writing(path):
        file = path.open("r+b", buffering=0)
    with file:
        with writing(path):
            file.seek(4)
            file.write(len(times).to_bytes(4, "big"))
            start = file.seek(-8 * (1 + len(names) * len(mesh.x)), os.SEEK_END)
        yield append
        if file.tell() != start + 8 * (1 + len(names) * len(mesh.x)) * len(times):
            raise unwritable(path, "it came out incomplete")


def write_mesh(
    path: Path,
    mesh: MapMesh,
    node_values: Mapping[str, Array],
    timed: tuple[np.datetime64, Sequence[str]] | None = None,
) -> None:
    """`timed` is a first time, and the data sets that get a blank record for it."""
    with writing(path), path.open("wb") as stream, netcdf_file(stream, "w", version=2) as file:
        file.Conventions = "CF-1.8 UGRID-1.0"
        if timed:
            file.createDimension("time", None)
        file.createDimension("node", len(mesh.x))
        file.createDimension("face", len(mesh.faces))
        file.createDimension("corner", mesh.faces.shape[1])
        file.createDimension("one", 1)

        def add(name: str, values: Array, dimensions: tuple[str, ...], **attributes: Any) -> None:
            variable = file.createVariable(name, values.dtype, dimensions)
            variable[:] = values
            for key, value in attributes.items():
                setattr(variable, key, value.encode() if isinstance(value, str) else value)

        # One entry rather than none: scipy's scalar variables do not work with every numpy.
        nothing = np.zeros(1, dtype=np.int32)
        add(
            "mesh",
            nothing,
            ("one",),
            cf_role="mesh_topology",
            topology_dimension=2,
            node_coordinates="mesh_node_x mesh_node_y",
            face_node_connectivity="mesh_face_nodes",
            face_dimension="face",
        )
        mapping = {}
        if mesh.crs is not None:
            wkt = mesh.crs.to_wkt()
            add("crs", nothing, ("one",), wkt=wkt, crs_wkt=wkt)
            mapping = {"grid_mapping": "crs"}
        names = ("projection_x_coordinate", "projection_y_coordinate")
        names = ("longitude", "latitude") if is_geographic(mesh.crs) else names
        add("mesh_node_x", mesh.x, ("node",), standard_name=names[0], **mapping)
        add("mesh_node_y", mesh.y, ("node",), standard_name=names[1], **mapping)
        add(
            "mesh_face_nodes",
            mesh.faces.astype(np.int32),
            ("face", "corner"),
            cf_role="face_node_connectivity",
            start_index=0,
        )
        on_nodes = {"mesh": "mesh", "location": "node", **mapping}
        for name, values in node_values.items():
            add(name, values, ("node",), long_name=name, **on_nodes)
        if timed:
            since = np.datetime_as_string(timed[0], "s").replace("T", " ")
            calendar = {"standard_name": "time", "calendar": "proleptic_gregorian"}
            add("time", np.zeros(1), ("time",), units=f"hours since {since}", **calendar)
            for name in timed[1]:
                add(name, np.zeros((1, len(mesh.x))), ("time", "node"), long_name=name, **on_nodes)
