"""Stations with a model's value and their regime, and the same for the places of a result."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ...engine.core.arrays import Array
from ...engine.core.errors import InputError
from ...engine.core.observations import Locations, with_columns
from ...engine.core.progress import Progress
from ...engine.core.series import groups
from ...engine.core.times import iso, nearest_steps
from .job import Job
from .places import Places
from .stacks import Stack, read_stack
from .stations import Stations, read_stations
from .zones import RegimeMap


def read_assimilated(job: Job) -> Stations:
    """Its `steps` are the background's times, if that has some."""
    stations = read_stations(job)
    if job.text("REGIME_FIELD"):
        regimes = stations.places.table.texts(job.text("REGIME_FIELD"))
        stations = stations.described(regime=regimes[stations.places.row[stations.entries]])
        unwanted = np.isin(
            stations.observations.locations.regime, listed(job, "EXCLUDE_REGIMES", stations)
        )
        stations = stations.without(unwanted, "a regime that is excluded", job)
    elif job.text("EXCLUDE_REGIMES") or job.text("BIAS_REGIMES"):
        raise InputError("EXCLUDE_REGIMES and BIAS_REGIMES need a REGIME_FIELD. Choose it.")
    stack = background_stack(job, stations)
    if stack is not None and stack.times is not None:
        stations = _at_its_times(job, stations, stack.times, stack.raster.name)
    field = job.text("BACKGROUND_FIELD")
    if stack is None and not field:
        return stations
    values = np.full(len(stations.labels), np.nan)
    if field:
        values = stations.places.numbers(field, job.progress)[stations.entries]
    if stack is not None:
        _sample(stack, stations, values, job.progress)
    return stations.described(background=values).without(np.isnan(values), "no background", job)


def listed(job: Job, name: str, stations: Stations) -> list[str]:
    """The regimes that a parameter names, spelt as the stations spell them."""
    regimes = stations.observations.locations.regime
    known = [] if regimes is None else sorted(set(regimes.tolist()))
    found = []
    for word in filter(None, map(str.strip, re.split("[,;]", job.text(name)))):
        matches = [regime for regime in known if regime.casefold() == word.casefold()]
        if not matches:
            raise InputError(
                f"{name} names '{word}', but the stations' regimes are: {', '.join(known[:20])}."
            )
        found += matches
    return found


def background_stack(job: Job, stations: Stations) -> Stack | None:
    raster, band = stations.surroundings.background, job.whole_number("BAND")
    if raster is None:
        return None
    if band is not None and not 1 <= band <= raster.dataset.bands:
        raise InputError(f"BAND is {band}, but '{raster.name}' has {raster.dataset.bands}.")
    if band is not None or stations.times is None:
        return Stack(replace(raster, band=band or 1))
    stack = read_stack(job, raster)
    misses = stack.times is None or nearest_steps(stations.times, stack.times).max() < 0
    if misses and raster.dataset.bands == 1 and not job.given("START_TIME"):
        job.inform(f"The one band of '{raster.name}' is the background at every time.")
        return Stack(raster)
    return stack


def _at_its_times(job: Job, stations: Stations, times: Array, name: str) -> Stations:
    step = nearest_steps(stations.times, times)
    if step.max() < 0:
        ours, theirs = (iso(np.sort(each)[[0, -1]]) for each in (stations.times, times))
        raise InputError(
            f"No station's time ({' to '.join(ours)}) is that of a band of '{name}' "
            f"({' to '.join(theirs)}). Check the time zones, or give START_TIME and TIME_STEP."
        )
    stations = stations.without(step < 0, "a time at which there is no background", job)
    return replace(stations, times=times[step[step >= 0]], steps=times)


def _sample(stack: Stack, stations: Stations, values: Array, progress: Progress) -> None:
    """Fills in what the stations' own column lacks."""
    locations, step = stations.observations.locations, np.zeros(len(values), dtype=int)
    if stack.times is not None:
        step = nearest_steps(stations.times, stack.times)
    step[np.isfinite(values)] = -1
    for index, rows in enumerate(groups(step, step.max() + 1)):
        if len(rows):
            values[rows] = stack.at(index).sample(locations[rows], progress)


class Targets:
    """Adds the background and the regime to where a result is wanted. POINTS' own columns win."""

    def __init__(self, job: Job, stations: Stations) -> None:
        self._job, self._stack = job, background_stack(job, stations)
        self._has_background = stations.observations.locations.background is not None
        regimes = stations.observations.locations.regime
        self._regimes = RegimeMap(job, set() if regimes is None else set(regimes.tolist()))
        self._columns: dict[str, Array | None] = {}

    def require_raster(self) -> None:
        job = self._job
        if job.given("CLIMATOLOGY") and job.given("REGIME_FIELD") and not self._regimes.is_given:
            job.warn(
                "The cells' regimes are not known, so the map is a mixture of all, with wider "
                "errors. Give REGIME_AREAS or REGIME_RASTER."
            )
        if self._has_background and self._stack is None:
            raise InputError(
                "A map needs the background in every cell. Give a raster as BACKGROUND, or ask "
                "for points only."
            )

    def cells(self, step: int, locations: Locations, progress: Progress) -> Locations:
        if self._regimes.is_given and locations.regime is None:
            locations = with_columns(locations, regime=self._regimes.at(locations, progress))
        if not self._has_background:
            return locations
        values = (
            np.full(len(locations), np.nan)
            if locations.background is None
            else locations.background.copy()
        )
        if self._stack is not None:
            unknown = np.isnan(values)
            values[unknown] = self._stack.at(step).sample(locations[unknown], progress)
        return with_columns(locations, background=values)

    def points(self, places: Places, locations: Locations) -> Locations:
        if not self._columns:
            job, table = self._job, places.table
            of_values, of_regimes = job.text("BACKGROUND_FIELD"), job.text("REGIME_FIELD")
            has_values = of_values and (self._stack is None or table.find(of_values) is not None)
            has_regimes = of_regimes and table.find(of_regimes) is not None
            self._columns = {
                "background": table.numbers(of_values, job.progress) if has_values else None,
                "regime": table.texts(of_regimes) if has_regimes else None,
            }
        own = {name: each[places.row] for name, each in self._columns.items() if each is not None}
        return with_columns(locations, **own)
