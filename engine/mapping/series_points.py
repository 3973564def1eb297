"""A series' predictions at given points."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..core.series import groups
from ..core.times import nearest_steps
from ..inputs.stations import Stations
from ..inputs.targets import TargetPoints
from .steps import FittedStep

_MOST_ROWS = 20_000_000


class SeriesPoints:
    """Each point at its own time, or without times every point at every step.

    `rows` has the point of each output row, and `columns` fill up as the steps are added.
    """

    def __init__(self, points: TargetPoints, stations: Stations, progress: Progress) -> None:
        times = stations.require_steps()
        self.places = points.places
        self.columns: dict[str, Array] = {}
        self._points = points
        own_times = None if stations.step_names else points.own_times(progress)
        if own_times is None:
            _require_few_enough(len(self.places), len(times))
            step, self.rows = np.indices((len(times), len(self.places))).reshape(2, -1)
            self.columns[points.time_field] = np.array(stations.step_labels(), dtype=object)[step]
        else:
            self.rows = np.arange(len(self.places))
            step = nearest_steps(own_times, times)
            if step.min() < 0:
                message = tr("{count} of `points` have a time that the series does not have.")
                progress.warn_of("no_estimate", message.format(count=np.sum(step < 0)))
        self._output_rows = list(groups(step, len(times)))
        self.columns["estimate"] = np.full(len(self.rows), np.nan)

    def add(self, result: FittedStep) -> None:
        output_rows = self._output_rows[result.step.number]
        if not len(output_rows):
            return
        progress = result.step.progress.silent()
        locations = self._points.at_step(result.step.number, self.rows[output_rows], progress)
        for name, column in result.fitted.at_points(locations, progress).items():
            if name not in self.columns:
                self.columns[name] = np.full(len(self.rows), np.nan)
            self.columns[name][output_rows] = column


def _require_few_enough(points: int, times: int) -> None:
    if points * times > _MOST_ROWS:
        raise InputError(
            tr(
                "{points:,} `points` at {times:,} times make more than {most:,} rows. Give fewer, "
                "or give each its time."
            ).format(points=points, times=times, most=_MOST_ROWS)
        )
