"""Instants, as numpy's datetime64 in UTC, and decimal years. NaT is a missing time."""

from __future__ import annotations

from typing import Any

import numpy as np

from .arrays import Array
from .errors import InputError

INSTANT = "datetime64[ms]"
HOUR = np.timedelta64(3_600_000, "ms")
DAY = 24 * HOUR


def as_instants(times: Any) -> Array:
    """From dates, date-times, ISO text, or numbers that are decimal years."""
    try:
        array = np.asarray(times).ravel()
        return from_years(array) if array.dtype.kind in "iuf" else array.astype(INSTANT)
    except (TypeError, ValueError) as error:
        raise InputError(f"Times must be dates, ISO text or decimal years: {error}") from error


def from_years(years: Array) -> Array:
    """The fraction counts through its own calendar year, so that 2020.0 is New Year."""
    known = np.abs(years) < 10_000
    years = np.where(known, years, 1970.0)
    start, length = _calendar((np.floor(years) - 1970).astype("int64").astype("datetime64[Y]"))
    instants = start + (years % 1 * length).round().astype("timedelta64[ms]")
    return np.where(known, instants, np.datetime64("NaT"))


def to_years(instants: Array) -> Array:
    year = instants.astype("datetime64[Y]")
    start, length = _calendar(year)
    return 1970.0 + year.astype(float) + (instants - start) / np.timedelta64(1, "ms") / length


def _calendar(year: Array) -> tuple[Array, Array]:
    """Each year's start, and its length in milliseconds."""
    start = year.astype(INSTANT)
    return start, ((year + 1).astype(INSTANT) - start) / np.timedelta64(1, "ms")


def iso(instants: Array) -> list[str]:
    """Dates alone if all fall on midnight, and milliseconds only where they tell times apart."""
    known = np.unique(instants[~np.isnat(instants)])
    unit = "D" if (known == known.astype("datetime64[D]")).all() else "s"
    if len(np.unique(known.astype("datetime64[s]"))) < len(known):
        unit = "ms"
    return [text * (text != "NaT") for text in np.datetime_as_string(instants, unit).tolist()]


def usual_step(times: Array) -> np.timedelta64:
    """Of distinct times in order; a day if there is just one."""
    steps = np.sort(np.diff(times))
    return steps[(len(steps) - 1) // 2] if len(steps) else DAY


def nearest_steps(times: Array, steps: Array) -> Array:
    """The index of each time in `steps`, or -1. Decimal years need not hit theirs exactly."""
    after = np.searchsorted(steps, times).clip(0, len(steps) - 1)
    before = np.maximum(after - 1, 0)
    nearest = np.where(abs(steps[before] - times) < abs(steps[after] - times), before, after)
    return np.where(abs(steps[nearest] - times) <= min(usual_step(steps), DAY) / 20, nearest, -1)


def missing_steps(times: Array) -> Array:
    """What a series of equal steps lacks; nothing if its steps are not equal."""
    step = usual_step(times)
    if (
        len(times) < 3
        or ((times - times[0]) % step).any()
        or times[-1] - times[0] > 2 * len(times) * step
    ):
        return times[:0]
    return np.setdiff1d(np.arange(times[0], times[-1], step), times)
