"""The valid time of each band that is imported."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from itertools import groupby

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..core.times import iso
from ..inputs.band_series import BandTiming
from ..io.band_times import band_times
from ..io.dated_names import has_date, times_of_names
from ..io.rasters import open_unplaced
from .grid_bands import Band
from .wrf import wrf_times


def times_of(bands: Sequence[Band], timing: BandTiming, progress: Progress) -> Array | None:
    """As stated; else the files' own; else those in their names. None for a lone band without."""
    stated = timing.first_times(len(bands))
    if stated is not None:
        return stated
    by_source = [list(own) for _, own in groupby(bands, lambda band: band.source)]
    own_times = [_own_times(own) for own in progress.watching(by_source)]
    if all(times is not None for times in own_times):
        return _distinct(np.concatenate(own_times), bands)  # type: ignore[arg-type]
    names = [band.path.stem for band in bands]
    if len(by_source) == len(bands) and all(map(has_date, names)):
        progress.inform(tr("The time is in the files' names."))
        return _distinct(times_of_names(names, f"'{bands[0].path.name}'"), bands)
    if len(bands) == 1:
        return None
    timeless = next(own for own, times in zip(by_source, own_times) if times is None)
    message = tr("'{file}' does not give its bands' times. Give `start_time` and `time_step`.")
    raise InputError(message.format(file=timeless[0].path.name))


def _own_times(bands: list[Band]) -> Array | None:
    path = bands[0].path
    with closing(open_unplaced(bands[0].source, path.name)) as dataset:
        times = wrf_times(dataset, path)
        times = band_times(dataset, path.name) if times is None else times
    return None if times is None else times[[band.number - 1 for band in bands]]


def _distinct(times: Array, bands: Sequence[Band]) -> Array:
    distinct, counts = np.unique(times, return_counts=True)
    if counts.max() > 1:
        time = distinct[counts.argmax()]
        first, second = (bands[index] for index in np.flatnonzero(times == time)[:2])
        message = tr(
            "Band {band} of '{file}' and band {other_band} of '{other_file}' both hold for {time}. "
            "Take the files of one forecast and one member."
        ).format(
            band=first.number,
            file=first.path.name,
            other_band=second.number,
            other_file=second.path.name,
            time=iso(np.array([time]))[0],
        )
        raise InputError(message, argument="files")
    return times
