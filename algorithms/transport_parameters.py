"""The parameters of the transport model, and the filter that they make."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Callable

import numpy as np

from ..engine import InputError, KalmanFilter, Locations
from ..engine.assimilation.emissions import Doubts, EmissionFilter, Forcing, blocks, cells_of
from ..engine.assimilation.transport import Transport
from ..engine.core.arrays import Array
from ..engine.core.series import Panel
from ..engine.core.times import iso, usual_step
from ..engine.rendering.sampling import Raster
from . import parameters as define
from .layers.backgrounds import background_stack
from .layers.job import Job
from .layers.stacks import read_stack
from .layers.stations import Stations
from .layers.surroundings import read_raster
from .layers.zones import read_zones

_MOST_CELLS, _MOST_BLOCKS = 1_000_000, 10


def transport_parameters() -> list[Any]:
    return define.advanced(
        define.raster(
            "EMISSION",
            "Transport: emission",
            "What a cell gains in an hour, in the value's unit. Its grid is the model's. One band, "
            "or one for each time.",
        ),
        define.raster(
            "WIND_U", "Transport: wind along x", "In m/s. One band, or one for each time."
        ),
        define.raster(
            "WIND_V", "Transport: wind along y", "In m/s. One band, or one for each time."
        ),
        define.number("DIFFUSION", "Transport: diffusion (m²/s)", "Sideways mixing.", 1000.0),
        define.number("LIFETIME", "Transport: lifetime (hours)", "Empty: nothing decays."),
        define.number(
            "INFLOW", "Transport: value of air that blows in", "At the grid's edge.", 0.0
        ),
        define.polygons(
            "REGIONS", "Transport: regions", "Each has an emission factor. Empty: blocks."
        ),
        define.field(
            "REGION_FIELD", "Transport: the regions' name", "Empty: numbers.", of="REGIONS"
        ),
        define.whole_number("BLOCKS", "Transport: blocks along a side", "Without regions.", 3),
        define.number(
            "FACTOR_SD", "Transport: doubt in an emission", "As a share.", Doubts.factor_sd
        ),
        define.number(
            "FACTOR_TIME",
            "Transport: hours over which a factor changes",
            "Shorter follows faster.",
            Doubts.factor_time,
        ),
        define.number(
            "MODEL_ERROR",
            "Transport: the model's own error in an hour",
            "As a share. Empty: estimated as the filter runs.",
        ),
    )


def read_emission_filter(job: Job, stations: Stations, settings: KalmanFilter) -> EmissionFilter:
    rasters = [
        read_raster(job, "WIND_U"),
        read_raster(job, "WIND_V"),
        stations.surroundings.emission,
    ]
    given = [raster for raster in rasters if raster is not None]
    if len(given) < 3:
        raise InputError("Transport needs the rasters EMISSION, WIND_U and WIND_V. Give all three.")
    grid, times = given[2].grid.north_up(), stations.steps
    if grid.width * grid.height > _MOST_CELLS:
        raise InputError(
            f"EMISSION has {grid}, and the limit is {_MOST_CELLS:,} cells. Coarsen it."
        )
    diffusion, inflow, factor_sd, factor_time = (
        job.get("Double", name) for name in ("DIFFUSION", "INFLOW", "FACTOR_SD", "FACTOR_TIME")
    )
    doubts = Doubts(factor_sd, factor_time, job.number("MODEL_ERROR"), job.number("NUGGET"))
    lifetime, cells = job.number("LIFETIME"), cells_of(grid)
    transport = Transport(grid, diffusion, np.inf if lifetime is None else lifetime, inflow)
    east, north, emission = (
        _reader(job, raster, cells, times, raster is given[2]) for raster in given
    )
    if job.given("REGIONS"):
        zones = read_zones(job, "REGIONS", job.text("REGION_FIELD"))
        regions = {name: zone.contains(cells) for name, zone in zones.items()}
    elif 1 <= job.get("Int", "BLOCKS") <= _MOST_BLOCKS:
        regions = blocks(grid, job.get("Int", "BLOCKS"))
    else:
        raise InputError(f"BLOCKS must be 1 to {_MOST_BLOCKS}.")
    background = background_stack(job, stations)
    start = background and background.at(0).sample(cells, job.progress)
    forcing, panel = Forcing(east, north, emission, regions, start), Panel(stations.series())
    return EmissionFilter(transport, forcing, doubts, panel, times, settings)


def _reader(
    job: Job, raster: Raster, cells: Locations, times: Array, may_have_gaps: bool
) -> Callable[[np.datetime64], Array]:
    """A band holds from its time until the next one's."""
    stack = read_stack(job, raster) if raster.dataset.bands > 1 else None
    own = stack.times if stack and stack.times is not None else times[:1]
    if stack and (own[0] - usual_step(own) > times[0] or own[-1] + usual_step(own) < times[-1]):
        theirs, ours = (" to ".join(iso(each[[0, -1]])) for each in (own, times))
        raise InputError(f"'{raster.name}' covers {theirs}, but the series runs from {ours}.")

    @lru_cache(maxsize=2)
    def band(step: int) -> Array:
        values = (stack.at(step) if stack else raster).sample(cells, job.progress)
        if np.isnan(values).any() and not may_have_gaps:
            raise InputError(
                f"'{raster.name}' has no value in {np.isnan(values).sum():,} cells of EMISSION. "
                "The wind must cover them all. Check the layers' CRS."
            )
        return np.nan_to_num(values)

    return lambda time: band(max(int(np.searchsorted(own, time, "right")) - 1, 0))
