"""Levelled lines, and their weights a priori."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import argument_name, tr
from ...core.progress import Progress
from .lengths import LengthUnit, in_metres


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


class Weighting(NamedTuple):
    """Each usable line's variance in square millimetres, and its length in metres or NaN."""

    variances: Array
    lengths: Array
    description: str


def weigh_lines(
    stated: StatedErrors, usable: Array, distances: Array, progress: Progress
) -> Weighting:
    """`distances` are the straight ones, or NaN."""
    per_km = stated.sd_per_km or 1.0
    lengths = np.full(len(distances), np.nan)
    unit = stated.length_unit
    if stated.lengths is not None:
        given = _positive("lengths", stated.lengths, usable)
        lengths, unit = in_metres(given, unit, distances, progress)
    elif np.isfinite(distances).all() and distances.any():
        lengths = np.maximum(distances, distances.mean() / 100)
    by_length = per_km**2 * lengths / 1000
    if stated.sd is None and stated.lengths is None:
        if np.isnan(lengths).all():
            source = tr("equal, {per_km:g} mm a line")
            by_length = np.full(len(lengths), per_km**2)
        else:
            source = tr("{per_km:g} mm per √km of the distance between the benchmarks")
        return Weighting(by_length, lengths, source.format(per_km=per_km))
    variances = np.full(len(lengths), np.nan)
    source = tr("standard deviations in `sd`")
    if stated.sd is not None:
        variances = _positive("sd", stated.sd, usable) ** 2
    if stated.lengths is not None and np.isnan(variances).any():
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
    return Weighting(variances, lengths, source)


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
