"""Rows that are a year, a month or a day, with a column for each of its months, days or hours."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.times import INSTANT, NO_TIME
from ..io.dates import month_number

_NUMBERED = re.compile(r"(\D*)(\d\d?)(?::00)?(\D*)")
# The numbers that the columns have; numpy's unit of a row, and of a column; what counts as 0.
_KINDS = (
    (range(1, 13), "Y", "M", 1),
    (range(1, 32), "M", "D", 1),
    (range(24), "D", "h", 0),
    (range(1, 25), "D", "h", 0),
)


class PeriodColumns(NamedTuple):
    """`sets` has each quantity's columns in order, by what their names share."""

    sets: dict[str, list[str]]
    times: Array

    @classmethod
    def among(cls, fields: Sequence[str], starts: Array) -> PeriodColumns | None:
        """`starts` are the rows' own times. Hour 24 is the next midnight."""
        by_stem: dict[str, dict[int, str]] = defaultdict(dict)
        for field in fields:
            if found := _NUMBERED.fullmatch(field):
                by_stem[(found[1] + found[3]).strip(" _")][int(found[2])] = field
        months = [month_number(field.lower()) for field in fields]
        for first in range(len(fields)):
            if months[first : first + 12] == list(range(1, 13)):
                by_stem["month"] = dict(enumerate(fields[first : first + 12], start=1))
        known = starts[~np.isnat(starts)]
        for numbers, period, unit, zero in _KINDS:
            sets = {
                stem: [named[number] for number in numbers]
                for stem, named in by_stem.items()
                if named.keys() == set(numbers)
            }
            if sets and (known == known.astype(f"datetime64[{period}]")).all():
                offsets = (np.array(numbers)[:, None] - zero).astype(f"timedelta64[{unit}]")
                times = (starts.astype(f"datetime64[{unit}]") + offsets).astype(INSTANT)
                if unit == "D":  # There is no 30 February.
                    times[times.astype("datetime64[M]") != starts.astype("datetime64[M]")] = NO_TIME
                return cls(sets, times.ravel())
        return None
