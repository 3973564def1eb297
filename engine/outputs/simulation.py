"""Realisations on a grid: into a raster, and into the sums of zones."""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np

from ..core.areas import cell_areas
from ..core.arrays import Array, scatter
from ..core.coordinates import is_geographic, transform, wrap_longitude
from ..core.grid import Extent, Grid, Window
from ..core.language import tr
from ..core.mask import Mask, contains_xy
from ..core.observations import Locations
from ..core.progress import Progress
from ..kriging import Simulation
from ..kriging.simulation.simulation import Realised
from ..kriging.simulation.zone_sums import ZoneSums
from ..linalg.threads import in_order
from ..rendering.output_grid import OutputGrid, Tile
from ..rendering.sampling import Raster

# By which the cells of a zone may miss its area without a warning.
_AREA_TOLERANCE = 0.05
# The scale is linear across a zone if its corners' mean misses its middle by less than this share.
_MOST_CURVATURE = 1e-3
# Zones that overlap hold each cell many times.
_MEMBERS_AT_ONCE = 500_000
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
        self._sums = ZoneSums(realisations, threshold, len(shapes))
        self._crs = next(each.crs for each in shapes if each) or grid.crs
        self._bounds = np.array([each.shape.bounds if each else [np.nan] * 4 for each in shapes])

    def add(self, centres: Locations, realised: Realised, progress: Progress) -> None:
        areas = cell_areas(self._grid, centres)
        weights = self._weights.at(centres, areas, progress)
        for members in self._members(centres, progress):
            self._sums.add(*realised, areas, weights, members)

    def columns(self, progress: Progress) -> dict[str, Array]:
        """Warns of zones that the cells do not fill."""
        columns = self._sums.columns()
        whole = self._areas(progress)
        is_off = ~(np.abs(columns["area"] / whole - 1) <= _AREA_TOLERANCE)
        if is_off.any():
            message = tr(
                "The cells miss the area of {count} of {total} zones by over 5 %, first of number "
                "{first}. Results hold for the column 'area' alone. Widen `mask` and `bounds`, or "
                "lower `pixel_size`."
            ).format(count=is_off.sum(), total=len(whole), first=is_off.argmax() + 1)
            progress.warn_of("no_estimate", message)
        if self._weights.raster is None:
            del columns["weight"]
        return columns

    def _members(self, centres: Locations, progress: Progress) -> Iterator[Array]:
        """A column for each zone and cell in it. A zone tries only the cells within its bounds."""
        x, y = transform(centres.x, centres.y, centres.crs, self._crs)
        in_degrees = is_geographic(self._crs)
        west, south, east, north = self._bounds.T
        northwards = np.argsort(y, kind="stable")
        first = np.asarray(np.searchsorted(y[northwards], south))
        last = np.asarray(np.searchsorted(y[northwards], north, "right"))
        is_near = first < last
        if not in_degrees:
            is_near &= (west <= np.fmax.reduce(x)) & (east >= np.fmin.reduce(x))
        members = []
        count = 0
        for number in np.flatnonzero(is_near).tolist():
            progress.check()
            zone = self._shapes[number]
            cells = northwards[first[number] : last[number]]
            along = wrap_longitude(x[cells], west[number]) if in_degrees else x[cells]
            within = (along >= west[number]) & (along <= east[number])
            if zone and within.any():
                cells = cells[within]
                cells = cells[contains_xy(zone.shape, along[within], y[cells])]
                members.append(np.array([np.full(len(cells), number), cells]))
                count += len(cells)
            if count > _MEMBERS_AT_ONCE:
                yield np.hstack(members)
                members = []
                count = 0
        if count:
            yield np.hstack(members)

    def _areas(self, progress: Progress) -> Array:
        """Each zone's area in its own CRS, times the mean scale within it."""
        zones = [each for each in self._shapes if each]
        has_area = np.isfinite(self._bounds[:, 0])
        west, south, east, north = self._bounds[has_area].T
        centroids = np.array([zone.shape.centroid.coords[0][:2] for zone in zones]).T
        x = [centroids[0], (west + east) / 2, west, west, east, east]
        y = [centroids[1], (south + north) / 2, south, north, south, north]
        size = float(np.median(east - west)) / 12
        grid = Grid((0.0, size, 0.0, 0.0, 0.0, -size), 1, 1, self._crs)
        scales = cell_areas(grid, Locations(x, y, crs=self._crs)).reshape(6, -1) / size**2
        # A linear scale has its mean at the centroid.
        mean, middle = scales[:2]
        is_linear = np.abs(scales[2:].mean(axis=0) - middle) < _MOST_CURVATURE * middle
        for number in np.flatnonzero(~is_linear).tolist():
            progress.check()
            mean[number] = self._mean_scale(zones[number])
        return scatter(mean * [zone.shape.area for zone in zones], has_area)

    def _mean_scale(self, zone: Mask) -> float:
        grid = Grid.covering(Extent(*zone.shape.bounds), None, self._crs).coarsened(12)
        centres = grid.centres(grid.whole)
        inside = zone.contains(centres)
        area = cell_areas(grid, centres[inside] if inside.any() else centres).mean()
        return float(area / grid.pixel_size**2)


def band_names(realisations: int, steps: Sequence[str]) -> list[str]:
    """Over a series, each of the `steps` has all its realisations in turn."""
    names = [f"realisation {number + 1}" for number in range(realisations)]
    return [f"{name} of {step}" for step in steps for name in names] or names


def render_simulation(
    simulation: Simulation,
    cells: OutputGrid,
    write: Callable[[Window, Array, int], None] | None,
    step: int,
    zones: Zones | None,
    progress: Progress,
) -> None:
    """Into that step's bands of a raster, and the zones. Only a few strips are ever in memory."""
    has_values = False
    with closing(_realised_strips(simulation, cells, progress)) as strips:
        for (window, inside, centres), realised in strips:
            has_values |= bool(np.isfinite(realised.estimate).any())
            if zones is not None and len(centres):
                zones.add(centres, realised, progress.silent())
            if write is None:
                continue
            first_band = 1 + step * realised.values.shape[1]
            for band, values in enumerate(realised.values.T, start=first_band):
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
