"""What stands for a missing value in a table: as the user says, or else as it seems."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.language import tr
from ..core.progress import Progress
from ..io.tables.numbers import missing_codes, possible_values, tidy

# An unlisted code of this size is hardly a measurement.
_TELLTALE_SIZE = 999


@dataclass(frozen=True)
class MissingCodes:
    """Unless they are `stated`, codes such as -9999 are found where they lie far outside."""

    stated: bool = False
    numbers: tuple[float, ...] = ()
    texts: frozenset[str] = frozenset()

    @classmethod
    def parse(cls, nodata: str) -> MissingCodes:
        """From codes with semicolons between, "none", or nothing."""
        codes = [tidy(code) for code in nodata.split(";") if code.strip()]
        if codes == ["none"]:
            return cls(stated=True)
        readings = {code: possible_values(code) for code in codes}
        return cls(
            stated=bool(codes),
            numbers=tuple(values[0] for values in readings.values() if values),
            texts=frozenset(code for code, values in readings.items() if not values),
        )

    def blank(self, cells: list[Any]) -> list[Any]:
        """None in place of the codes that are text."""
        if not self.texts:
            return cells
        return [
            None if isinstance(cell, str) and tidy(cell) in self.texts else cell for cell in cells
        ]

    def remove(self, values: Array, where: str, progress: Progress) -> Array:
        """NaN in place of the codes that are numbers."""
        if not self.stated:
            return _without_telltale_codes(values, where, progress)
        for code in self.numbers:
            # A field in single precision holds -999.9 only nearly.
            values = np.where(
                (values == code) | (values == np.float32(code).item()), np.nan, values
            )
        for code in missing_codes(values) if self.numbers or self.texts else ():
            if abs(code) >= _TELLTALE_SIZE:
                message = tr("{where} holds {code:.10g}, which `nodata` does not list. It is used.")
                progress.warn_of("missing_code", message.format(where=where, code=code))
        return values

    def for_coordinates(self) -> MissingCodes:
        """A code such as 0 or -99 may well be a coordinate, so only far ones count."""
        is_none = self.stated and not (self.numbers or self.texts)
        return MissingCodes(stated=is_none, texts=self.texts)


def _without_telltale_codes(values: Array, where: str, progress: Progress) -> Array:
    for code in missing_codes(values):
        is_code = values == code
        message = tr(
            "{where} holds {code:.10g} in {count} row(s), taken as a code for missing. If it is a "
            "real value, set `nodata` to none."
        )
        count = np.count_nonzero(is_code)
        progress.warn_of("missing_code", message.format(where=where, code=code, count=count))
        values = np.where(is_code, np.nan, values)
    return values
