"""Evaluates fields on the tiles of a grid: here, on other threads, or on a cluster."""

from __future__ import annotations

from collections.abc import Collection, Generator, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from functools import partial
from time import monotonic
from typing import Callable, NamedTuple

import numpy as np

from ..core.arrays import Array, scatter
from ..core.grid import TILE, Window
from ..core.observations import Locations
from ..core.progress import NO_PROGRESS, Progress
from ..linalg.threads import cores, in_order, serial_blas
from .output_grid import OutputGrid, Tile

_TILES_A_CORE = 4
_CELLS_A_BURST = 2 * TILE**2
# A slow fit has large matrices, of which few should be kept.
_SECONDS_A_BURST = 0.5

# Gives at least the named quantities, such as "estimate" and "sd", at the locations.
Evaluate = Callable[[Locations, Collection[str], Progress], Mapping[str, Array]]


class RenderedTile(NamedTuple):
    step: int
    window: Window
    values: dict[str, Array]


class TileJob(NamedTuple):
    """All that a worker needs. It travels to a cluster by pickle. Without a field it gives NaN."""

    step: int
    tile: Tile
    evaluate: Evaluate | None
    names: tuple[str, ...]

    def run(self, progress: Progress = NO_PROGRESS) -> RenderedTile:
        window, inside, centres = self.tile
        if self.evaluate is None:
            values = {name: np.full(window.shape, np.nan) for name in self.names}
        else:
            found = self.evaluate(centres, self.names, progress)
            values = {n: scatter(found[n], inside).reshape(window.shape) for n in self.names}
        return RenderedTile(self.step, window, values)


def render_field(
    output: OutputGrid,
    evaluate: Evaluate,
    names: Collection[str],
    progress: Progress,
    cluster: Executor | None = None,
    step: int = 0,
    concurrent: bool = False,
) -> Generator[RenderedTile, None, None]:
    """Tile after tile, each of which the solvers share out. If `concurrent`, many go side by side.

    That keeps the cores busy while tiles are read and written, but `evaluate` must read no file.
    """
    jobs = _jobs(output, step, evaluate, names, progress.silent())
    cells = output.grid.width * output.grid.height
    side_by_side = cluster is not None or (
        concurrent and cells >= _TILES_A_CORE * cores() * TILE**2
    )
    done = 0
    for job in jobs if cluster is None else ():
        tile_progress = progress.part(done / cells, (done + len(job.tile.inside)) / cells)
        tile_progress.advance(0.0)
        done += len(job.tile.inside)
        yield job.run(tile_progress)
        # The first tile with values has made whatever a field keeps for later ones.
        if side_by_side and job.evaluate is not None:
            break
    run = TileJob.run if cluster else partial(TileJob.run, progress=progress.silent())
    for tile in in_order(run, jobs, progress, cluster):
        done += tile.window.shape[0] * tile.window.shape[1]
        progress.advance(done / cells)
        yield tile


def render_series(
    output: OutputGrid,
    fields: Iterable[Evaluate | None],
    names: Collection[str],
    progress: Progress,
    cluster: Executor | None = None,
    concurrent: bool = True,
) -> Generator[RenderedTile, None, None]:
    """If `concurrent`, workers evaluate a step's field while later ones are drawn from `fields`.

    That is wrong for a filter, whose model changes as it goes on.
    """
    jobs = (
        job
        for step, evaluate in enumerate(fields)
        for job in _jobs(output, step, evaluate, names, progress)
    )
    # A step's matrices are too small to gain from the threads of BLAS.
    with serial_blas:
        if concurrent:
            yield from in_order(TileJob.run, _in_bursts(jobs), progress, cluster)
        else:
            yield from (job.run(progress) for job in jobs)


def _in_bursts(jobs: Iterator[TileJob]) -> Iterator[TileJob]:
    """Small fits take turns with the workers. Side by side, both would wait for Python's lock."""
    burst: list[TileJob] = []
    start = monotonic()
    for job in jobs:
        burst.append(job)
        cells = sum(len(each.tile.inside) for each in burst)
        if cells >= _CELLS_A_BURST or monotonic() - start > _SECONDS_A_BURST:
            yield from burst
            burst = []
            start = monotonic()
    yield from burst


def render_arrays(
    output: OutputGrid,
    evaluate: Evaluate,
    names: Collection[str],
    progress: Progress,
    step: int = 0,
) -> dict[str, Array]:
    """Each quantity on the whole grid, in memory."""
    arrays = {name: output.empty_array() for name in names}
    for tile in render_field(output, evaluate, names, progress, step=step):
        for name, array in arrays.items():
            array[tile.window] = tile.values[name]
    return arrays


def _jobs(
    output: OutputGrid,
    step: int,
    evaluate: Evaluate | None,
    names: Collection[str],
    progress: Progress,
) -> Iterator[TileJob]:
    for tile in output.tiles(step, progress):
        yield TileJob(step, tile, evaluate if len(tile.centres) else None, tuple(names))
