"""Stations that a filter never sees, so that its scores do not flatter (Flemming 2003, 4.2)."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import argument_name, tr
from ..core.results import Validation
from ..core.series import Panel
from ..reading.stations import Stations
from .steps import FailedStep, StepResult

_PERCENTAGE = re.compile(r"(\d+(?:[.,]\d+)?)\s*%")
_FEWEST_KEPT = 3


@dataclass(frozen=True, eq=False)
class Withheld:
    """`marked` has an entry for each row of the series."""

    marked: Array
    station_count: int

    @classmethod
    def named(cls, text: str, stations: Stations) -> Withheld:
        """`text` has ids, or a percentage of the stations, which is drawn alike in every run."""
        panel = Panel(stations.series())
        count = len(panel.first_rows)
        percentage = _PERCENTAGE.fullmatch(text.strip())
        if percentage:
            wanted = max(round(float(percentage[1].replace(",", ".")) / 100 * count), 1)
            chosen = np.random.default_rng(0).permutation(count)[:wanted]
        else:
            # An id may hold a comma, so semicolons part them where there are any.
            names = text.split(";" if ";" in text or text.strip() in stations.labels else ",")
            rows = [row_of(name, stations, "withheld") for name in names if name.strip()]
            chosen = np.unique(panel.station[rows])
        if count - len(chosen) < _FEWEST_KEPT:
            message = tr("`withheld` takes {taken} of {count} stations. Leave three or more.")
            raise InputError(message.format(taken=len(chosen), count=count))
        return cls(np.isin(panel.station, chosen), len(chosen))

    def others(self, stations: Stations) -> Stations:
        return stations.part(np.flatnonzero(~self.marked))

    def scoring(self, result: StepResult) -> StepResult:
        """The step with scores at the withheld stations alone."""
        if isinstance(result, FailedStep):
            return result
        step, fitted, scores = result
        marked = self.marked[step.rows]
        observations = step.stations.observations
        estimate = np.full(len(marked), np.nan)
        sd = estimate.copy()
        if marked.any():
            locations = observations.locations[marked]
            predicted = fitted.field.predict(locations, progress=step.progress.silent())
            estimate[marked] = predicted.estimate
            sd[marked] = predicted.sd_obs
        if observations.sd is not None:
            sd = np.hypot(sd, observations.sd)
        validation = Validation(observations.values, estimate, sd)
        background = observations.locations.background
        baselines = {}
        if background is not None:
            baselines["background"] = np.where(marked, background, np.nan)
        scores = scores._replace(validation=validation, baselines=baselines)
        return result._replace(scores=scores)


def row_of(name: str, stations: Stations, argument: str) -> int:
    """The first row of the station that has this id."""
    if not stations.has_ids:
        message = tr("{argument} names stations by their ids. Choose an `id_field`.")
        raise InputError(message.format(argument=argument_name(argument)))
    if name.strip() not in stations.labels:
        message = tr(
            "{argument} has '{name}', which is no id of a station in use, such as '{first}'."
        )
        raise InputError(
            message.format(
                argument=argument_name(argument), name=name.strip(), first=stations.labels[0]
            )
        )
    return stations.labels.index(name.strip())
