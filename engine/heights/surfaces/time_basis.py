"""The functions of time that a velocity and an acceleration multiply.

    value = offset + velocity × t + acceleration × t² / 2

Time counts from the middle of the epochs, and is scaled so that they lie between -1 and 1.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.times import to_years


class TimeBasis(NamedTuple):
    """`middle` is a decimal year, and `half_span` is in years."""

    middle: float
    half_span: float
    term_count: int

    @classmethod
    def spanning(cls, epochs: Array, term_count: int) -> TimeBasis:
        first, last = to_years(epochs[[0, -1]])
        return cls((first + last) / 2, (last - first) / 2 or 1.0, term_count)

    def factors(self, instants: Array) -> Array:
        """A row for each instant, and a column for each term."""
        scaled = (to_years(instants) - self.middle) / self.half_span
        return np.column_stack([scaled, scaled**2 / 2][: self.term_count])

    def velocity_factors(self, year: float) -> Array:
        """What takes the terms to the velocity per year, in that year."""
        scaled = (year - self.middle) / self.half_span
        return np.array([1.0, scaled][: self.term_count]) / self.half_span

    def acceleration_factors(self) -> Array:
        """What takes two terms to the acceleration per square year."""
        return np.array([0.0, self.half_span**-2])
