"""Evaluates any field on a grid, tile by tile, into rasters, a mesh or a preview."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np

from ..core.arrays import Array, scatter
from ..core.errors import InputError
from ..core.grid import Grid, Window
from ..core.mask import Mask
from ..core.observations import Locations, complete_rows
from ..core.progress import Progress
from ..core.times import iso
from ..io.rasters import raster_writer
from ..io.ugrid import MapMesh, mesh_writer, write_mesh
from .sampling import Raster

# Gives at least the named quantities, such as "estimate" and "sd", at the locations.
Evaluate = Callable[[Locations, Collection[str], Progress], Mapping[str, Array]]

ON_THE_MESH = ("estimate", "sd")
# Up to so many cells, a series samples its mask and rasters once.
_MOST_KEPT = 2_000_000


class Timeline(NamedTuple):
    """Quantities of one field that change. `evaluate` takes a time, and is then an `Evaluate`."""

    times: Array
    names: Sequence[str]
    evaluate: Callable[..., Mapping[str, Array]]


@dataclass(frozen=True, eq=False)
class Canvas:
    """A grid, and the layers that say where on it a field is wanted and what it rests on."""

    grid: Grid
    mask: Mask | None = None
    elevation: Raster | None = None
    covariates: Mapping[str, Raster] = field(default_factory=dict)
    _kept: list[tuple[Window, Array, Locations]] = field(default_factory=list, init=False)

    def tiles(
        self, evaluate: Evaluate, names: Collection[str], progress: Progress
    ) -> Iterator[tuple[Window, dict[str, Array]]]:
        total, done = self.grid.width * self.grid.height, 0
        for window, wanted, centres in self._kept or self._prepare(progress):
            step = progress.part(done / total, (done + len(wanted)) / total)
            step.advance(0.0)
            done += len(wanted)
            results: Mapping[str, Array] = {name: np.empty(0) for name in names}
            if wanted.any():
                results = evaluate(centres, names, step)
            yield (
                window,
                {name: scatter(results[name], wanted).reshape(window.shape) for name in names},
            )

    def cells(self, progress: Progress) -> Iterator[Locations]:
        """What `tiles` will ask for, in its order."""
        return (
            centres for _, wanted, centres in self._kept or self._prepare(progress) if wanted.any()
        )

    def arrays(
        self, evaluate: Evaluate, names: Collection[str], progress: Progress
    ) -> dict[str, Array]:
        whole = self._blank(names)
        self._fill(evaluate, {}, 1, whole, progress)
        return whole

    def write(
        self,
        evaluate: Evaluate,
        rasters: Mapping[str, Path],
        mesh_path: Path | None,
        dtype: str,
        progress: Progress,
        timeline: Timeline | None = None,
    ) -> None:
        """Each quantity in `rasters` to its file, computing every cell once."""
        later = progress.part(0.3, 1.0)
        progress = progress.part(0.0, 0.3) if timeline and mesh_path else progress
        on_mesh = self._blank(ON_THE_MESH if mesh_path else ())
        with ExitStack() as stack:
            writers = {
                name: stack.enter_context(raster_writer(path, self.grid, dtype, [name], progress))
                for name, path in rasters.items()
            }
            any_value = self._fill(evaluate, writers, 1, on_mesh, progress)
        if not any_value:
            raise self._empty()
        if mesh_path:
            self._write_mesh(mesh_path, on_mesh, timeline, later)

    def write_bands(
        self, evaluate: Evaluate, names: Sequence[str], path: Path, progress: Progress
    ) -> None:
        """One raster, with a band for each quantity."""
        with raster_writer(path, self.grid, "float32", names, progress) as write:
            for window, tile in self.tiles(evaluate, names, progress):
                for band, name in enumerate(names, start=1):
                    write(window, tile[name], band)

    def _write_mesh(
        self, path: Path, cells: Mapping[str, Array], timeline: Timeline | None, progress: Progress
    ) -> None:
        mesh, is_node = MapMesh.of_cells(self.grid, np.isfinite(cells["estimate"]))
        progress.check()
        static = {name: values[is_node] for name, values in cells.items()}
        if timeline is None:
            write_mesh(path, mesh, static)
            return
        times, names, evaluate = timeline
        with mesh_writer(path, mesh, static, times, names) as append:
            for index, time in enumerate(times):
                cells = self.arrays(
                    partial(evaluate, time), names, progress.step(index, len(times))
                )
                append({name: values[is_node] for name, values in cells.items()})

    @contextmanager
    def series_writer(
        self,
        rasters: Mapping[str, Path],
        mesh_path: Path | None,
        dtype: str,
        times: Array,
        progress: Progress,
    ) -> Iterator[Callable[[Evaluate, Progress], None]]:
        """Gives a function that takes the field of each of `times` in turn."""
        if self.grid.width * self.grid.height <= _MOST_KEPT:
            self._kept[:] = self._prepare(progress)
        on_mesh, bands, any_value = self._blank(ON_THE_MESH if mesh_path else ()), count(1), False

        def add(evaluate: Evaluate, step: Progress) -> None:
            nonlocal any_value
            any_value |= self._fill(evaluate, writers, next(bands), on_mesh, step)
            if mesh_path:
                append({name: values[is_node] for name, values in on_mesh.items()})

        with ExitStack() as stack:
            descriptions = iso(times)
            writers = {
                name: stack.enter_context(
                    raster_writer(path, self.grid, dtype, descriptions, progress)
                )
                for name, path in rasters.items()
            }
            if mesh_path:
                # Any step may lack values, so the mesh lies wherever there could be some.
                possible = self.arrays(
                    lambda at, *_: {"": complete_rows(at)}, [""], progress.silent()
                )
                mesh, is_node = MapMesh.of_cells(self.grid, possible[""] == 1)
                append = stack.enter_context(mesh_writer(mesh_path, mesh, {}, times, ON_THE_MESH))
            yield add
        if not any_value:
            raise self._empty()

    def _fill(
        self,
        evaluate: Evaluate,
        writers: Mapping[str, Callable[..., None]],
        band: int,
        arrays: Mapping[str, Array],
        progress: Progress,
    ) -> bool:
        """Each quantity into its raster's band or its array. Says whether any cell has a value."""
        any_value = False
        for window, tile in self.tiles(evaluate, {*writers, *arrays}, progress):
            any_value = any_value or any(np.isfinite(part).any() for part in tile.values())
            for name, write in writers.items():
                write(window, tile[name], band)
            for name, values in arrays.items():
                values[window] = tile[name]
        return any_value

    def _empty(self) -> InputError:
        return InputError(
            f"No cell of the output ({self.grid}) lies inside the mask and has a value in every "
            "input raster. Check EXTENT, PIXEL_SIZE and the layers' CRS."
        )

    def _prepare(self, progress: Progress) -> Iterator[tuple[Window, Array, Locations]]:
        """Each tile, which of its cells are wanted, and those with what is known there."""
        for window in self.grid.tiles():
            centres = self.grid.centres(window)
            wanted = self.mask.contains(centres) if self.mask else np.ones(len(centres), bool)
            yield window, wanted, self._described(centres[wanted], progress)

    def _blank(self, names: Collection[str]) -> dict[str, Array]:
        return {name: np.full((self.grid.height, self.grid.width), np.nan) for name in names}

    def _described(self, centres: Locations, progress: Progress) -> Locations:
        return Locations(
            centres.x,
            centres.y,
            crs=centres.crs,
            elevation=self.elevation.sample(centres, progress) if self.elevation else None,
            covariates={
                name: raster.sample(centres, progress) for name, raster in self.covariates.items()
            },
        )


def storage_type(values: Array) -> str:
    """Single precision, unless the values vary too little beside their size, or are extreme."""
    largest, spread = np.abs(values).max(), np.ptp(values)
    is_modest = largest == 0 or 1e-25 < largest < 1e25
    return "float32" if is_modest and (spread == 0 or largest < 300 * spread) else "float64"
