"""A raster whose bands are times."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...engine.core.arrays import Array
from ...engine.core.errors import InputError
from ...engine.core.times import iso
from ...engine.io.band_times import band_times
from ...engine.rendering.sampling import Raster
from .job import Job


@dataclass(frozen=True, eq=False)
class Stack:
    """`times` are in order, and `bands` are theirs. Without times, one band holds at any."""

    raster: Raster
    times: Array | None = None
    bands: Array | None = None

    def at(self, step: int) -> Raster:
        return (
            self.raster if self.bands is None else replace(self.raster, band=int(self.bands[step]))
        )


def read_stack(job: Job, raster: Raster, may_be_given: bool = True) -> Stack:
    """START_TIME and TIME_STEP win over the raster's own times, if they are meant for it."""
    start, hours, count = job.time("START_TIME"), job.number("TIME_STEP"), raster.dataset.bands
    if (start is None) != (hours is None) or (hours is not None and not 0 < hours < 1e6):
        raise InputError("Give both START_TIME and a TIME_STEP above 0, in hours; or neither.")
    if start is not None and hours is not None and may_be_given:
        times = start + (np.arange(count) * hours * 3600).round().astype("timedelta64[s]")
    else:
        times = band_times(raster.dataset, raster.name)
    if times is None:
        if count > 1:
            raise InputError(
                f"The {count} bands of '{raster.name}' have no times. Give START_TIME and "
                "TIME_STEP, or describe each band by its time, like 2005-01-31T12:00."
            )
        return Stack(raster)
    distinct, first, repeats = np.unique(times, return_index=True, return_counts=True)
    if repeats.max() > 1:
        raise InputError(
            f"'{raster.name}' has {repeats.max()} bands for {iso(distinct)[repeats.argmax()]}: "
            "levels, members or variables. Save those of one kind as a raster of their own."
        )
    return Stack(raster, distinct, first + 1)
