"""A shapefile's table holds numbers as text of a fixed width, and text of a limited length."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import Any

from qgis.core import QgsField

from ...engine import Progress
from ...engine.core.language import tr
from .compat import new_field

SHAPEFILE_SUFFIXES = (".shp", ".dbf")
_MOST_BYTES = 254
# QGIS's own choice, which leaves eight places before the point.
_USUAL_DECIMALS = 15
_SIGNIFICANT_DIGITS = 17


def fit_fields(
    fields: Sequence[QgsField], rows: Iterable[list[Any]], name: str, progress: Progress
) -> None:
    """Widens the fields of the output `name` until each number is whole."""
    largest = [0.0] * len(fields)
    too_long = set()
    for row in rows:
        for index, cell in enumerate(row):
            if isinstance(cell, (int, float)) and largest[index] < abs(cell) < math.inf:
                largest[index] = abs(cell)
            elif isinstance(cell, str) and len(cell.encode(errors="replace")) > _MOST_BYTES:
                too_long.add(fields[index].name())
    real, text = (new_field("", kind).type() for kind in "fU")
    for field, size in zip(fields, largest):
        if field.type() == text and not 0 < field.length() <= _MOST_BYTES:
            field.setLength(_MOST_BYTES)
        elif field.type() == real:
            digits = math.floor(math.log10(size or 1.0)) + 1
            decimals = max(_USUAL_DECIMALS, _SIGNIFICANT_DIGITS - digits)
            # One place is for the sign, and one for rounding up. QGIS adds the point's.
            whole = min(max(digits, 1) + 2, _MOST_BYTES - 2)
            field.setPrecision(min(decimals, _MOST_BYTES - 1 - whole))
            field.setLength(whole + field.precision())
    if too_long:
        message = tr(
            "In {output}, text in '{fields}' is cut to the {most} bytes that a shapefile holds. "
            "Save it as a GeoPackage to keep it whole."
        )
        listed = "', '".join(sorted(too_long))
        progress.warn_of("left_out", message.format(output=name, fields=listed, most=_MOST_BYTES))
