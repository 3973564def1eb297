"""Realisations on a grid: into a raster, and into the sums of zones."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..core.areas import cell_areas
from ..core.arrays import Array, scatter
from ..core.coordinates import is_geographic, transform
from ..core.grid import Extent, Grid
from ..core.language import tr
from ..core.mask import Mask
from ..core.observations import Locations
from ..core.progress import Progress
from ..io.rasters import raster_writer
from ..kriging import Simulation
from ..kriging.simulation.simulation import Realised
from ..kriging.simulation.zone_sums import ZoneSums
from ..linalg.threads import in_order
from ..rendering.output_grid import OutputGrid, Tile
from ..rendering.sampling import Raster

# By which the cells of a zone may miss its area without a warning.
_AREA_TOLERANCE = 0.05
_FEWEST_SIDE_BY_SIDE = 6


@dataclass(frozen=True, eq=False)
class CellWeights:
    """A raster of counts, such as people, shared out among the cells by their areas."""

    raster: Raster | None

    def at(self, centres: Locations, areas: Array, progress: Progress) -> Array:
        if self.raster is None:
            return areas
        counts = self.raster.sample(centres, progress)
        grid = self.raster.grid
        own = replace(grid, crs=grid.crs or centres.crs)
        return np.asarray(counts * areas / cell_areas(own, centres))

    def warn_if_finer_than(self, grid: Grid, progress: Progress) -> None:
        if self.raster is None:
            return
        middle = grid.to_map(np.array([grid.width / 2]), np.array([grid.height / 2]))
        centre = Locations(*middle, crs=grid.crs)
        own = replace(self.raster.grid, crs=self.raster.grid.crs or grid.crs)
        if cell_areas(grid, centre)[0] > 4 * cell_areas(own, centre)[0]:
            message = tr(
                "`weights` is finer than the grid, and is read only at the cells' centres. Give it "
                "as `template` too, so that all of it counts."
            )
            progress.warn_of("assumed", message)


class Zones:
    """A cell belongs to each zone that holds its centre. A zone that is None has no area."""

    def __init__(
        self,
        shapes: Sequence[Mask | None],
        grid: Grid,
        weights: CellWeights,
        threshold: float | None,
        realisations: int,
    ) -> None:
        self._shapes = shapes
        self._grid = grid
        self._weights = weights
        self._sums = [ZoneSums(realisations, threshold) for _ in shapes]

    def add(self, centres: Locations, realised: Realised, progress: Progress) -> None:
        areas = cell_areas(self._grid, centres)
        weights = self._weights.at(centres, areas, progress)
        crs = next(each.crs for each in self._shapes if each) or centres.crs
        places = Locations(*transform(centres.x, centres.y, centres.crs, crs), crs=crs)
        for shape, sums in zip(self._shapes, self._sums):
            progress.check()
            if shape is None:
                continue
            west, south, east, north = shape.shape.bounds
            is_near = (places.y >= south) & (places.y <= north)
            if not is_geographic(crs):
                is_near &= (places.x >= west) & (places.x <= east)
            rows = np.flatnonzero(is_near)
            if len(rows):
                rows = rows[shape.contains(places[rows])]
                sums.add(realised.estimate[rows], realised.values[rows], areas[rows], weights[rows])

    def columns(self, progress: Progress) -> dict[str, Array]:
        """Warns of zones that the cells do not fill."""
        rows = [sums.results() for sums in self._sums]
        columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
        whole = np.array([np.nan if each is None else self._area_of(each) for each in self._shapes])
        is_off = ~(np.abs(columns["area"] / whole - 1) <= _AREA_TOLERANCE)
        if is_off.any():
            message = tr(
                "The cells miss the area of {count} of {total} zones by over 5 %, first of number "
                "{first}. Results hold for the column 'area' alone. Widen `mask` and `bounds`, or "
                "lower `pixel_size`."
            ).format(count=is_off.sum(), total=len(rows), first=is_off.argmax() + 1)
            progress.warn_of("no_estimate", message)
        if self._weights.raster is None:
            del columns["weight"]
        return columns

    def _area_of(self, zone: Mask) -> float:
        """Its area in its own CRS, times the mean scale within it."""
        grid = Grid.covering(Extent(*zone.shape.bounds), None, zone.crs or self._grid.crs)
        grid = grid.coarsened(12)
        centres = grid.centres(grid.whole)
        inside = zone.contains(centres)
        scale = cell_areas(grid, centres[inside] if inside.any() else centres).mean()
        west, south, east, north = grid.extent
        return float(zone.shape.area * scale * len(centres) / (east - west) / (north - south))


def render_simulation(
    simulation: Simulation,
    cells: OutputGrid,
    raster: tuple[Path, str, str] | None,
    zones: Zones | None,
    progress: Progress,
) -> None:
    """`raster` is a path, a data type and a unit. Only a few strips are ever in memory."""
    has_values = False
    with ExitStack() as stack:
        write = None
        if raster is not None:
            path, dtype, unit = raster
            names = [f"realisation {number + 1}" for number in range(len(simulation._order))]
            write = stack.enter_context(
                raster_writer(path, cells.grid, dtype, names, progress, unit)
            )
        strips = stack.enter_context(closing(_realised_strips(simulation, cells, progress)))
        for (window, inside, centres), realised in strips:
            has_values |= bool(np.isfinite(realised.estimate).any())
            if zones is not None and len(centres):
                zones.add(centres, realised, progress.silent())
            if write is None:
                continue
            for band, values in enumerate(realised.values.T, start=1):
                write(window, scatter(values, inside).reshape(window.shape), band)
    if not has_values:
        raise cells.no_values_error()


def _realised_strips(
    simulation: Simulation, cells: OutputGrid, progress: Progress
) -> Generator[tuple[Tile, Realised], None, None]:
    """Side by side, so that the cores work on while a strip is written."""
    windows = cells.grid.strips(simulation._places_at_once)
    tiles = (cells.tile_at(window, progress.silent()) for window in windows)

    def realise(tile: Tile) -> tuple[Tile, Realised]:
        return tile, simulation._realised(tile.centres, progress.silent())

    done = 0
    # The first with cells makes what the field keeps for later ones.
    for tile in tiles:
        yield realise(tile)
        done += 1
        progress.advance(done / len(windows))
        if len(tile.centres) and len(windows) > _FEWEST_SIDE_BY_SIDE:
            break
    with closing(in_order(realise, tiles, progress)) as others:
        for number, strip in enumerate(others, done + 1):
            yield strip
            progress.advance(number / len(windows))
