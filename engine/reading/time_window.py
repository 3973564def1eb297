"""Takes readings whose times scatter to the steps of a series."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.checks import require_finite
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..core.times import DAY, HOUR, INSTANT, NO_TIME, iso, nearest
from ..io.rasters.band_times import band_times
from ..rendering.sampling import Raster
from .band_series import BandTiming
from .left_out import LeftOut

_MOST_HOURS = 1e6
_MOST_FILLED = 20
# From the roundest down.
_ROUND_UNITS = ("Y", "M", "D", "12h", "6h", "3h", "h", "30m", "15m", "10m", "5m", "m", "s", "ms")


@dataclass(frozen=True)
class TimeWindow:
    """The steps are a background's, else every `time_step` hours, else where readings bunch."""

    hours: float
    start_time: np.datetime64 | None = None
    time_step: float | None = None
    follows_background: bool = True

    @classmethod
    def if_given(
        cls,
        hours: float | None,
        start_time: np.datetime64 | None,
        time_step: float | None,
        follows_background: bool = True,
    ) -> TimeWindow | None:
        """A step without a window takes all the readings that are nearest to it."""
        if (
            time_step is not None
            and not 1e-6 < require_finite("time_step", time_step) < _MOST_HOURS
        ):
            raise InputError(tr("`time_step` must be above 0, in hours."))
        if hours is None and time_step is not None:
            hours = time_step / 2
        if hours is None and start_time is not None:
            raise InputError(tr("`start_time` needs a `time_step` or a `time_window`."))
        if hours is None:
            return None
        if not 0 <= require_finite("time_window", hours) < _MOST_HOURS:
            raise InputError(tr("`time_window` must be 0 or more, in hours."))
        return cls(hours, start_time, time_step, follows_background)

    def gather(
        self, times: Array, left_out: LeftOut, background: Raster | None, progress: Progress
    ) -> tuple[Array, LeftOut]:
        """Each reading's step, and NaT for one that is near none."""
        known = ~np.isnat(times)
        distinct, index = np.unique(times[known], return_inverse=True)
        steps = self._steps_of(distinct, background)
        steps = np.where(abs(steps - distinct) <= self._reach, steps, NO_TIME)
        gathered = times.copy()
        gathered[known] = steps[index]
        reason = tr("a time further than `time_window` from every step")
        left_out = left_out.adding(np.isnat(gathered), reason, progress)
        used = np.unique(steps[~np.isnat(steps)])
        message = tr("{times:,} times are taken as {steps:,} step(s), the first at {first}.")
        progress.inform(message.format(times=len(distinct), steps=len(used), first=iso(used)[0]))
        return gathered, left_out

    def filled_in(self, steps: Array) -> Array:
        """With those between them that have no readings, if there is a `time_step`."""
        if self.time_step is None:
            return steps
        step = _duration(self.time_step)
        count = (steps[-1] - steps[0]) // step + 1
        return steps[0] + step * np.arange(count) if count <= _MOST_FILLED * len(steps) else steps

    @property
    def _reach(self) -> np.timedelta64:
        return _duration(self.hours)

    def _steps_of(self, times: Array, background: Raster | None) -> Array:
        """The nearest step of each of the times, which are distinct and in order."""
        if background is not None and self.follows_background:
            bands = self._times_of(background)
            steps = None if bands is None else bands[nearest(times, bands)]
            # One band at another time is the background at every time.
            is_steady = background.dataset.bands == 1
            if steps is not None and (not is_steady or (abs(steps - times) <= self._reach).any()):
                return np.asarray(steps)
        if self.time_step is not None:
            step = _duration(self.time_step)
            start = self.start_time
            if start is None:
                start = times[0].astype("datetime64[D]").astype(INSTANT) - DAY // step * step
            # A reading half-way belongs to the later step.
            return np.asarray(start + np.maximum((times - start + step // 2) // step, 0) * step)
        if self.start_time is not None:
            return np.full(len(times), self.start_time)
        bunches = np.split(times, np.flatnonzero(np.diff(times) > self._reach) + 1)
        return np.repeat(list(map(self._roundest, bunches)), list(map(len, bunches)))

    def _times_of(self, background: Raster) -> Array | None:
        if self.start_time is not None and self.time_step is not None:
            return BandTiming(self.start_time, self.time_step).series_of(background).times
        times = band_times(background.dataset, background.name)
        return None if times is None else np.unique(times)

    def _roundest(self, bunch: Array) -> np.datetime64:
        """Among the times that have the whole bunch within the window."""
        middle = bunch[len(bunch) // 2]
        for unit in _ROUND_UNITS if bunch[-1] - bunch[0] <= 2 * self._reach else ():
            centre = bunch[0] + (bunch[-1] - bunch[0]) // 2
            below = centre.astype(f"datetime64[{unit}]")
            around = np.array([below, below + np.timedelta64(1, unit)]).astype(INSTANT)  # type: ignore[call-overload]
            fitting = around[np.maximum(around - bunch[0], bunch[-1] - around) <= self._reach]
            if len(fitting):
                return np.datetime64(fitting[abs(fitting - middle).argmin()])
        first, last = iso(bunch[[0, -1]])
        message = tr(
            "The times from {first} to {last} run on without a pause, so `time_window` alone does "
            "not give the steps. Give `time_step`."
        )
        raise InputError(message.format(first=first, last=last), argument="time_step")


def _duration(hours: float) -> np.timedelta64:
    return np.timedelta64(round(hours * (HOUR / np.timedelta64(1, "ms"))), "ms")
