"""Values below a laboratory's limit of detection, such as <0.5."""

from __future__ import annotations

from typing import Any, Callable, Literal, get_args

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress
from ..io.tables.cells import Column
from ..io.tables.numbers import detection_limit

NonDetects = Literal["refuse", "half", "zero", "limit"]
NON_DETECTS: tuple[NonDetects, ...] = get_args(NonDetects)
_SHARE_OF_THE_LIMIT = {"half": 0.5, "zero": 0.0, "limit": 1.0}


def as_limits(
    column: Column, rule: NonDetects, where: str, locate: Callable[[int], str], progress: Progress
) -> tuple[Column, Array]:
    """The column with each non-detect's limit in its place, and a factor for each row."""
    factors: list[float] = []

    def limit_of(cell: Any) -> Any:
        limit = detection_limit(cell) if isinstance(cell, str) else None
        if limit == "" and rule != "zero":
            message = tr(
                "{where} holds '{cell}' in {row}, which gives no limit. Write it like <0.5, or "
                "set `non_detects` to zero."
            )
            raise InputError(message.format(where=where, cell=cell, row=locate(len(factors))))
        factors.append(1.0 if limit is None else np.nan)
        return cell if limit is None else limit or "0"

    limits = column.mapped(lambda cells: [limit_of(cell) for cell in progress.watching(cells)])
    is_below = np.isnan(factors)
    if is_below.any():
        message = tr(
            "{where} has {count:,} of {total:,} values below the limit of detection, taken as "
            "'{rule}'."
        )
        progress.inform(
            message.format(where=where, count=is_below.sum(), total=len(factors), rule=rule)
        )
    return limits, np.where(is_below, _SHARE_OF_THE_LIMIT[rule], 1.0)
