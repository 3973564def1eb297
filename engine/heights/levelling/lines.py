"""Levelled lines, and their weights a priori."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.frame import Frame
from ...core.language import argument_name, tr
from ...core.observations import Locations
from ...core.progress import Progress

LengthUnit = Literal["auto", "m", "km"]
LENGTH_UNITS: tuple[LengthUnit, ...] = get_args(LengthUnit)

# Lines are hardly ever longer than this many kilometres, or shorter than this many metres.
_KILOMETRES_UP_TO = 25.0


@dataclass(frozen=True, eq=False)
class Lines:
    """Between benchmarks, by their numbers. `rise` is in metres, and `weight` per square mm."""

    start: Array
    end: Array
    rise: Array
    weight: Array

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, rows: Array) -> Lines:
        return Lines(self.start[rows], self.end[rows], self.rise[rows], self.weight[rows])


@dataclass(frozen=True, eq=False)
class StatedErrors:
    """What the user says of the lines' precision. The arrays also hold the unusable lines."""

    sd: Array | None
    lengths: Array | None
    length_unit: LengthUnit
    sd_per_km: float | None

    @property
    def are_absolute(self) -> bool:
        """Lengths alone only weigh the lines against each other."""
        return self.sd is not None or self.sd_per_km is not None


def line_variances(
    stated: StatedErrors,
    usable: Array,
    places: Locations,
    start: Array,
    end: Array,
    progress: Progress,
) -> tuple[Array, str]:
    """Each usable line's variance in square millimetres, and words on where they come from."""
    per_km = stated.sd_per_km or 1.0
    if stated.sd is None and stated.lengths is None:
        return _variances_by_distance(per_km, places, start, end)
    variances = np.full(len(start), np.nan)
    source = tr("standard deviations in `sd`")
    if stated.sd is not None:
        variances = _positive("sd", stated.sd, usable) ** 2
    if stated.lengths is not None and np.isnan(variances).any():
        lengths = _positive("lengths", stated.lengths, usable)
        unit = _guess_unit(lengths) if stated.length_unit == "auto" else stated.length_unit
        by_length = per_km**2 * lengths / (1000 if unit == "m" else 1)
        variances = np.where(np.isnan(variances), by_length, variances)
        if stated.sd is None:
            template = tr("{per_km:g} mm per √km, with `lengths` in {unit}")
        else:
            template = tr(
                "standard deviations in `sd`; else {per_km:g} mm per √km, with `lengths` in {unit}"
            )
        source = template.format(per_km=per_km, unit=unit)
    unknown = np.isnan(variances)
    if unknown.all():
        argument = "lengths" if stated.sd is None else "sd"
        message = tr("{argument} has no numbers.").format(argument=argument_name(argument))
        raise InputError(message, argument=argument)
    if unknown.any():
        variances[unknown] = np.median(variances[~unknown])
        message = tr("{count} lines have no error or length, and get the median weight.")
        progress.warn_of("assumed", message.format(count=unknown.sum()))
    return variances, source


def _variances_by_distance(
    per_km: float, places: Locations, start: Array, end: Array
) -> tuple[Array, str]:
    """Equal, unless every benchmark on a line has a place."""
    ends = np.append(start, end)
    if np.isfinite(places.x[ends] + places.y[ends]).all():
        positions = Frame.around(places[ends]).positions(places)
        distances = np.linalg.norm(positions[end] - positions[start], axis=1)
        if distances.any():
            variances = per_km**2 * np.maximum(distances, distances.mean() / 100) / 1000
            source = tr("{per_km:g} mm per √km of the distance between the benchmarks")
            return variances, source.format(per_km=per_km)
    source = tr("equal, {per_km:g} mm a line")
    return np.full(len(start), per_km**2), source.format(per_km=per_km)


def _positive(argument: str, values: Array, usable: Array) -> Array:
    """The usable lines' values, each of which is above 0 or NaN."""
    wrong = np.flatnonzero(usable & ((values <= 0) | np.isinf(values)))
    if len(wrong):
        message = tr(
            "{argument} holds {value:g} in row {row}, but a line's error and length are above 0. "
            "Correct or empty that cell."
        ).format(argument=argument_name(argument), value=values[wrong[0]], row=wrong[0] + 1)
        raise InputError(message, argument=argument)
    return values[usable]


def _guess_unit(lengths: Array) -> LengthUnit:
    return "m" if (lengths > _KILOMETRES_UP_TO).sum() > (lengths > 0).sum() / 2 else "km"
