"""Flemming's filters (2003, 1.9 to 1.11), for each hour of the day on its own.

Each takes a table with a row for each day in turn and NaN in its gaps, and keeps the level.
"""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..core.arrays import Array, chunks
from ..core.errors import InputError
from ..core.series import numbered
from ..core.times import DAY

_HALF_WINDOW = 10
_MOST_CELLS = 100_000_000


def median(values: Array, axis: int = 0) -> Array:
    """Of what is not NaN. numpy's own is slow, and warns where there is nothing."""
    ordered = np.sort(values, axis=axis)
    count = np.isfinite(values).sum(axis=axis, keepdims=True)
    low, high = (
        np.take_along_axis(ordered, place.clip(0), axis) for place in ((count - 1) // 2, count // 2)
    )
    return np.asarray(((low + high) / 2).squeeze(axis))


def less_annual_cycle(table: Array) -> Array:
    """That is a running median of 21 days."""
    padded = np.pad(table, ((_HALF_WINDOW,) * 2, (0, 0)), constant_values=np.nan)
    result = table + median(table)
    for columns in chunks(table.shape[1], max(1, 2**17 // len(table))):
        windows = sliding_window_view(padded[:, columns], 2 * _HALF_WINDOW + 1, axis=0)
        result[:, columns] -= median(windows, 2)
    return result


def less_weekly_cycle(table: Array) -> Array:
    """A weekday's median needs four weeks to be more than its noise."""
    result, level = table.copy(), median(table)
    for weekday in range(7 * (len(table) >= 28)):
        result[weekday::7] -= median(table[weekday::7]) - level
    return result


def less_persistence(table: Array) -> Array:
    """Less what AR(2) foretells from the two days before; NaN unless both are there."""
    centred = table - median(table)
    days = np.stack([centred[2:], centred[1:-1], centred[:-2]])
    whole = np.isfinite(days).all(axis=0)
    days = np.where(whole, days, 0.0)
    days = whole * (days - days.sum(axis=1, keepdims=True) / np.maximum(whole.sum(axis=0), 1))
    products = np.einsum("idc,jdc->cij", days, days)
    weights = (np.linalg.pinv(products[:, 1:, 1:]) @ products[:, 1:, :1])[:, :, 0]
    result = np.full(table.shape, np.nan)
    foretold = weights[:, 0] * centred[1:-1] + weights[:, 1] * centred[:-2]
    result[2:] = table[2:] - foretold
    return result


def filtered_stages(times: Array, station: Array, values: Array) -> list[Array]:
    """The rows' values after the annual, then the weekly, then the AR(2) filter."""
    day, clock = np.divmod(times - times.min().astype("datetime64[D]"), DAY)
    minute = (clock / np.timedelta64(1, "m")).round().astype(int)
    has_hours = len(np.unique(station + 1j * day)) < len(day)
    column = numbered(station * 1441 + minute * has_hours)
    if (day.max() + 1) * (column.max() + 1) > _MOST_CELLS:
        raise InputError(
            f"The series has {len(np.unique(minute)):,} times of day over {day.max() + 1:,} days, "
            "which is too many to filter each on its own. Round the times to hours."
        )
    table = np.full((max(day.max() + 1, 3), column.max() + 1), np.nan)
    table[day, column], stages = values, []
    for stage in (less_annual_cycle, less_weekly_cycle, less_persistence):
        table = stage(table)
        stages.append(table[day, column])
    return stages
