"""Tables with a column for each time, quantity or station, turned into a row for each."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.times import DAY
from ..io.tables.dated_names import by_stem, times_of_names
from ..io.tables.dates import SPREADSHEET_DAY_ZERO
from .table import Table

MOST_ROWS = 10_000_000
MOST_CELLS = 100_000_000
# A spreadsheet's dates from 1954 to 2036, where they have lost their format.
_DAY_NUMBER = re.compile(r"[234]\d{4}", re.ASCII)


def dated_sets(fields: Sequence[str]) -> dict[str, list[str]]:
    """Two or more that are named alike but for a time, by what their names share."""
    return {stem: names for stem, names in _by_stem(fields).items() if len(names) > 1}


def _by_stem(fields: Sequence[str]) -> dict[str, list[str]]:
    return by_stem(fields) or {"": list(filter(_DAY_NUMBER.fullmatch, fields))}


def dated_fields(table: Table) -> list[str]:
    """Its one set of them, or none. Several sets are refused."""
    sets = dated_sets(table.names)
    if len(sets) > 1:
        message = tr(
            "'{table}' has several sets of columns that are named by times: {sets}. Choose one "
            "set in `value_fields`."
        )
        listed = "; ".join(f"{names[0]} … {names[-1]}" for names in sets.values())
        raise InputError(message.format(table=table.name, sets=listed))
    return next(iter(sets.values()), [])


def times_of_fields(table: Table, fields: Sequence[str]) -> tuple[str, Array] | None:
    """What their names share, and each one's time. None unless they are one thing's times."""
    stems = _by_stem(fields)
    if [len(names) for names in stems.values()] != [len(fields)]:
        return None
    return next(iter(stems)), distinct_times(table, fields)


def distinct_times(table: Table, fields: Sequence[str]) -> Array:
    """Of fields that are each named by one."""
    where = tr("The header of '{table}'").format(table=table.name)
    if all(map(_DAY_NUMBER.fullmatch, fields)):
        times = SPREADSHEET_DAY_ZERO + np.array(fields, dtype=int) * DAY
    else:
        times = times_of_names(fields, where)
    distinct, counts = np.unique(times, return_counts=True)
    if counts.max() > 1:
        first, second = np.array(fields)[times == distinct[counts.argmax()]][:2]
        message = tr("{where} names one time twice: '{first}' and '{second}'. Remove one.")
        raise InputError(message.format(where=where, first=first, second=second))
    return times


def repeated_without(table: Table, fields: Sequence[str], repeats: int | None = None) -> Table:
    """All its rows once for each of the fields, which it no longer has; or so many times."""
    repeats = repeats or len(fields)
    require_few_enough(len(table) * repeats, table.name)
    dropped = set(map(table.index, fields))
    kept = [column for column in range(len(table.names)) if column not in dropped]
    return table.with_only(kept, np.tile(np.arange(len(table), dtype=np.int32), repeats))


def require_few_enough(rows: int, name: str, cells: int = 0) -> None:
    if rows > MOST_ROWS:
        message = tr(
            "'{table}' makes {rows:,} rows or more, one for each station and time, and {most:,} "
            "is the limit. Take fewer files or columns at once."
        )
        raise InputError(message.format(table=name, rows=rows, most=MOST_ROWS))
    if cells > MOST_CELLS:
        message = tr(
            "'{table}' makes {cells:,} cells or more, and {most:,} is the limit. Take fewer files "
            "or columns at once."
        )
        raise InputError(message.format(table=name, cells=cells, most=MOST_CELLS))
