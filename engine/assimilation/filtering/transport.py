"""The settings of the transport model, and how they become a filter."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from pyproj import CRS

from ...core.arrays import Array
from ...core.checks import (
    require_finite,
    require_instance,
    require_positive,
    require_whole,
    require_within,
)
from ...core.coordinates import horizontal_crs
from ...core.errors import InputError
from ...core.grid import Extent, Grid
from ...core.language import tr
from ...core.mask import as_mask
from ...core.progress import Progress
from ...core.series import Panel, Series
from ...fields.fit_checks import FitChecks
from .advection import AdvectionDiffusion
from .cells import bilinear_operator, block_regions, cell_centres
from .emission_filter import EmissionFilter, ErrorEstimates
from .emissions import EmissionModel
from .filter_run import FilterRun
from .forcing import CellValues, Forcing, TimedCellValues, raster_grid, read_cells
from .square_root import SquareRootFilter

_MOST_CELLS = 1_000_000
_MOST_BLOCKS = 10


@dataclass(frozen=True)
class TransportErrors:
    """How wrong the emissions, the model and the observations of a `Transport` may be.

    Parameters
    ----------
    factor_sd : float, default 0.5
        The standard deviation of an emission factor about 1, before any observation.
    factor_time : float, default 2000
        The hours over which a factor changes. With fewer, the filter follows changes faster.
    model_error : float, optional
        The relative error that the cells gain in an hour. By default it is estimated as the filter
        runs, from how innovations last from step to step.
    nugget : float, optional
        The variance of an observation, in the values' unit squared, beyond any stated `sd`. By
        default it is estimated as the filter runs, from residuals times innovations (Desroziers).

    References
    ----------
    Flemming (2003); see `OptimalInterpolation`.

    Examples
    --------
    >>> from isofield.engine import TransportErrors
    >>> print(TransportErrors(factor_sd=0.2, nugget=1.5))
    TransportErrors(factor_sd=0.2, factor_time=2000.0, model_error=None, nugget=1.5)
    """

    factor_sd: float = 0.5
    factor_time: float = 2000.0
    model_error: float | None = None
    nugget: float | None = None

    def __post_init__(self) -> None:
        require_within("factor_sd", self.factor_sd, 0)
        if self.factor_time != math.inf:
            require_positive("factor_time", self.factor_time)
        if self.model_error is not None:
            require_within("model_error", self.model_error, 0)
        if self.nugget is not None:
            require_within("nugget", self.nugget, 0)


@dataclass(frozen=True, eq=False)
class Transport:
    """A model for `KalmanFilter.fit_series`: a substance is emitted, carried by the wind and lost.

    The filter corrects the substance in each cell, and finds a factor on each region's emission.

    Emission and wind are each a number, an array of the grid's shape with its first row in the
    north, or the path of a raster, which is read bilinearly. To change with time, they are a
    mapping from times to those, or a raster whose bands have times. Each holds until the next.

    Parameters
    ----------
    emission : float, array, path or mapping
        What a cell gains in an hour, in the unit of the values. A cell without a value emits
        nothing.
    wind_u, wind_v : float, array, path or mapping
        The wind along the grid's x and y axes, in m/s. It must cover every cell.
    bounds : sequence of float, optional
        West, south, east and north of the grid, in the units of `crs`. By default the grid is that
        of the `emission` raster. It may have a million cells.
    pixel_size : float, optional
        In the units of `crs`. It goes with `bounds`.
    crs : optional
        That of `bounds`, as anything that pyproj takes. By default the stations'.
    diffusion : float, default 1000
        Sideways mixing, in m²/s.
    lifetime : float, optional
        The hours in which the substance decays to 37 %. By default nothing decays.
    inflow : float, default 0
        The value of the air that blows in at the grid's edge.
    regions : mapping of str to polygon, optional
        Each has an emission factor. Polygons are shapely's, in the grid's CRS.
    blocks : int, default 3
        Without `regions`, the grid is cut into so many blocks along each side, 1 to 10.
    start : float, array or path, optional
        The cells at the first time. By default, and where it is NaN, a day of spin-up gives them.
    errors : TransportErrors, optional

    Notes
    -----
    Advection and diffusion are solved by upwind finite volumes, which conserve mass. An emission
    factor also takes up what is wrong in the winds and the lifetime. The stations' background,
    elevation and covariates are not used.

    References
    ----------
    J. Flemming (2003), Anwendung von Optimaler Interpolation und Kalman-Filtertechniken für
    Ausbreitungsrechnungen mit dem chemischen Transportmodell REM/CALGRID. Freie Universität Berlin.

    Examples
    --------
    In calm air, an emission of 1 an hour that lasts 2 hours gives a value of 2. A station reads 3.

    >>> import numpy as np
    >>> from isofield.engine import KalmanFilter, Locations, Observations, Series, Transport
    >>> from isofield.engine import TransportErrors
    >>> hours = np.datetime64("2024-05-01T00") + np.arange(12)
    >>> series = Series(Observations(Locations(np.full(12, 2500), 2500), 3.0), hours)
    >>> errors = TransportErrors(model_error=0, nugget=0.01)
    >>> grid = {"bounds": (0, 0, 5000, 5000), "pixel_size": 1000}
    >>> model = Transport(1.0, 0, 0, **grid, lifetime=2, blocks=1, errors=errors)
    >>> run = KalmanFilter().fit_series(series, model)
    >>> fields = dict(run)
    >>> print(run.emission_factors.regions, run.emission_factors.factor[-1].round(1).tolist())
    ('row 1, column 1',) [1.5]
    """

    emission: TimedCellValues
    wind_u: TimedCellValues
    wind_v: TimedCellValues
    bounds: Sequence[float] | None = None
    pixel_size: float | None = None
    crs: object = None
    diffusion: float = 1000.0
    lifetime: float | None = None
    inflow: float = 0.0
    regions: Mapping[str, object] | None = None
    blocks: int = 3
    start: CellValues | None = None
    errors: TransportErrors = field(default_factory=TransportErrors)

    def __post_init__(self) -> None:
        if (self.bounds is None) != (self.pixel_size is None):
            raise InputError(tr("Give both `bounds` and `pixel_size`, or neither."))
        if self.pixel_size is not None:
            require_positive("pixel_size", self.pixel_size)
        elif self.crs is not None:
            raise InputError(tr("`crs` is that of `bounds`. Give both, or leave it out."))
        require_within("diffusion", self.diffusion, 0)
        if self.lifetime is not None and self.lifetime != math.inf:
            require_positive("lifetime", self.lifetime)
        require_finite("inflow", self.inflow)
        if self.regions is None:
            require_whole("blocks", self.blocks, 1, _MOST_BLOCKS)
        else:
            require_instance("regions", self.regions, Mapping)
        require_instance("errors", self.errors, TransportErrors)


def run_transport(
    settings: Transport, kalman: SquareRootFilter, series: Series, times: Array, checks: FitChecks
) -> FilterRun:
    progress = checks.progress
    stations = series.observations.locations
    grid = _model_grid(settings, stations.crs)
    used = bilinear_operator(grid, stations)[1]
    if not used.any():
        raise InputError(tr("No station lies on the grid of `emission`. Check the CRS of both."))
    if not used.all():
        message = tr("{count:,} observation(s) lie outside `emission`, and are left out.")
        progress.warn_of("left_out", message.format(count=np.count_nonzero(~used)))
    panel = Panel(series[used])
    silent = progress.silent()
    model = _emission_model(settings, grid, times, silent)
    errors = ErrorEstimates(panel, settings.errors.nugget, settings.errors.model_error)
    fields = EmissionFilter(model, errors, panel, times, kalman).fields(silent)
    return FilterRun(fields, times, used, progress, checks, regions=model.region_names)


def _model_grid(settings: Transport, stations_crs: CRS | None) -> Grid:
    if settings.bounds is None:
        grid = raster_grid(settings.emission)
    else:
        crs = horizontal_crs(settings.crs) or stations_crs
        grid = Grid.covering(_extent(settings.bounds), settings.pixel_size, crs)
    if grid is None:
        raise InputError(tr("Give `bounds` and `pixel_size`, unless `emission` is a raster."))
    grid = grid.north_up()
    if grid.width * grid.height > _MOST_CELLS:
        message = tr("`emission` has {grid}, and the limit is {most:,} cells. Coarsen it.")
        raise InputError(message.format(grid=grid, most=_MOST_CELLS))
    _, x_per_column, x_per_row, _, y_per_column, y_per_row = grid.geotransform
    if x_per_row or y_per_column or x_per_column < 0 or y_per_row > 0:
        raise InputError(
            tr("Transport needs a grid with north at the top. Warp `emission` to one.")
        )
    return grid


def _extent(bounds: Sequence[float]) -> Extent:
    try:
        return Extent(*map(float, bounds))
    except (TypeError, ValueError) as error:
        raise InputError(tr("`bounds` must be four numbers: west, south, east, north.")) from error


def _emission_model(
    settings: Transport, grid: Grid, times: Array, progress: Progress
) -> EmissionModel:
    lifetime = math.inf if settings.lifetime is None else settings.lifetime
    start = None if settings.start is None else read_cells(settings.start, "start", grid, progress)
    return EmissionModel(
        advection=AdvectionDiffusion(grid, settings.diffusion, lifetime, settings.inflow),
        wind_u=Forcing(settings.wind_u, "wind_u", grid, times, progress),
        wind_v=Forcing(settings.wind_v, "wind_v", grid, times, progress),
        emission=Forcing(settings.emission, "emission", grid, times, progress, may_have_gaps=True),
        regions=_region_cells(settings, grid),
        start=start,
        times=times,
        factor_sd=settings.errors.factor_sd,
        factor_time=settings.errors.factor_time,
    )


def _region_cells(settings: Transport, grid: Grid) -> dict[str, Array]:
    if settings.regions is None:
        return block_regions(grid, int(settings.blocks))
    cells = cell_centres(grid)
    return {
        name: as_mask(area, grid.crs, "regions").contains(cells)
        for name, area in settings.regions.items()
    }
