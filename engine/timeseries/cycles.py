"""Flemming's filters (2003, 1.9 to 1.11), for each hour of the day on its own.

Each takes a table with a row for each day in turn and NaN in its gaps, and keeps the level.
"""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..core.arrays import Array, chunks
from ..core.errors import InputError
from ..core.language import tr
from ..core.series import numbered
from ..core.times import DAY

_HALF_WINDOW = 10
# A weekday's median needs four weeks to be more than its noise.
_FEWEST_DAYS_FOR_WEEKDAYS = 28
_MOST_CELLS = 100_000_000


def median(values: Array, axis: int = 0) -> Array:
    """Of what is not NaN. numpy's own is slow, and warns where there is nothing."""
    ordered = np.sort(values, axis=axis)
    count = np.isfinite(values).sum(axis=axis, keepdims=True)
    lower = np.take_along_axis(ordered, ((count - 1) // 2).clip(0), axis)
    upper = np.take_along_axis(ordered, count // 2, axis)
    return np.asarray(((lower + upper) / 2).squeeze(axis))


def remove_annual_cycle(table: Array) -> Array:
    """Takes out a running median of 21 days."""
    padded = np.pad(table, ((_HALF_WINDOW, _HALF_WINDOW), (0, 0)), constant_values=np.nan)
    result = table + median(table)
    for columns in chunks(table.shape[1], max(1, 2**17 // len(table))):
        windows = sliding_window_view(padded[:, columns], 2 * _HALF_WINDOW + 1, axis=0)
        result[:, columns] -= median(windows, 2)
    return result


def remove_weekly_cycle(table: Array) -> Array:
    """Takes out each weekday's median."""
    result = table.copy()
    if len(table) >= _FEWEST_DAYS_FOR_WEEKDAYS:
        level = median(table)
        for weekday in range(7):
            result[weekday::7] -= median(table[weekday::7]) - level
    return result


def remove_persistence(table: Array) -> Array:
    """Takes out what AR(2) predicts from the two days before; NaN unless both are there."""
    centred = table - median(table)
    lagged = np.stack([centred[2:], centred[1:-1], centred[:-2]])
    complete = np.isfinite(lagged).all(axis=0)
    lagged = np.where(complete, lagged, 0.0)
    means = lagged.sum(axis=1, keepdims=True) / np.maximum(complete.sum(axis=0), 1)
    lagged = np.where(complete, lagged - means, 0.0)
    products = np.einsum("idc,jdc->cij", lagged, lagged)
    coefficients = (np.linalg.pinv(products[:, 1:, 1:]) @ products[:, 1:, :1])[:, :, 0]
    predicted = coefficients[:, 0] * centred[1:-1] + coefficients[:, 1] * centred[:-2]
    result = np.full(table.shape, np.nan)
    result[2:] = table[2:] - predicted
    return result


def filtered_stages(times: Array, station: Array, values: Array) -> list[Array]:
    """The rows' values after the annual, then the weekly, then the AR(2) filter."""
    day, time_of_day = np.divmod(times - times.min().astype("datetime64[D]"), DAY)
    minute = (time_of_day / np.timedelta64(1, "m")).round().astype(int)
    # With one value a station and day, the time of day does not matter.
    is_subdaily = len(np.unique(station + 1j * day)) < len(day)
    # Rounding can make the minute 1440, so a day has 1441 of them.
    column = numbered(station * 1441 + minute if is_subdaily else station)
    days = day.max() + 1
    if days * (column.max() + 1) > _MOST_CELLS:
        message = tr(
            "The series has {times:,} times of day over {days:,} days, which is too many to "
            "filter each on its own. Round the times to hours."
        )
        raise InputError(message.format(times=len(np.unique(minute)), days=days))
    table = np.full((max(days, 3), column.max() + 1), np.nan)
    table[day, column] = values
    stages = []
    for remove in (remove_annual_cycle, remove_weekly_cycle, remove_persistence):
        table = remove(table)
        stages.append(table[day, column])
    return stages
