"""A table's columns as numbers where they hold such, and as text otherwise."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...io.tables.numbers import (
    is_missing,
    is_non_detect,
    is_number,
    missing_codes,
    possible_values,
    tidy,
)
from ..table import Table, as_text

# As numbers these would lose their zeros, or their last digits.
_CODE = re.compile(r"0\d+|\d{16,}")
_SHORT_WORD = re.compile(r"[^\W\d_]{1,4}|[/*x]+")
# They stand for rain that was too little to measure, and so for a value.
_TRACES = ("t", "tr", "trc", "ip")


def typed_columns(
    table: Table, fields: Sequence[str], measured: Collection[str], progress: Progress
) -> dict[str, Array]:
    """NaN or None for what is missing. The `measured` fields hold no codes such as 007."""
    columns = {field: _numbers(table, field, field in measured, progress) for field in fields}
    texts = [field for field, values in columns.items() if values is None]
    word = "" if table.nodata.stated else _word_for_missing(table, texts, measured)
    if word:
        cleaned = replace(table, nodata=replace(table.nodata, texts=frozenset([word])))
        columns.update(
            {each: _numbers(cleaned, each, each in measured, progress) for each in texts}
        )
        message = tr(
            "'{word}' among the numbers of '{table}' is taken as a code for missing. If it is "
            "not, set `nodata` to none."
        )
        progress.warn_of("missing_code", message.format(word=word, table=table.name))
    numbers = {field: values for field, values in columns.items() if values is not None}
    _remove_codes(table, numbers, progress)
    return {
        field: numbers[field] if field in numbers else _texts(table, field, progress)
        for field in fields
    }


def _numbers(table: Table, field: str, is_measured: bool, progress: Progress) -> Array | None:
    try:
        values = table.numbers_with_codes(field, progress)
    except InputError:
        return None
    if is_measured or (values % 1 > 0).any():
        return values
    parts = table.column(field).parts()
    has_codes = any(_CODE.fullmatch(as_text(cell)) for part in parts for cell in set(part))
    return None if has_codes else values


def _word_for_missing(table: Table, fields: Sequence[str], measured: Collection[str]) -> str:
    """One that is the only text in several columns of numbers, such as mq."""
    votes: Counter[str] = Counter()
    for field in fields:
        cells, _ = table.column(field).distinct(lambda cell: tidy(as_text(cell)))
        words = [cell for cell in cells if not (is_number(cell) or is_missing(cell))]
        words = [word for word in words if not is_non_detect(word)]
        if len(words) == 1 and _SHORT_WORD.fullmatch(words[0]) and any(map(is_number, cells)):
            votes[words[0]] += 2 if field in measured else 1
    return next((w for w, count in votes.most_common() if count > 1 and w not in _TRACES), "")


def _remove_codes(table: Table, columns: dict[str, Array], progress: Progress) -> None:
    """A code that is not stated is named once, with all its columns."""
    holders = defaultdict(list)
    for field, values in columns.items():
        if table.nodata.stated:
            columns[field] = table.nodata.remove(values, table.describe_field(field), progress)
            continue
        for code in missing_codes(values):
            holders[code].append(field)
            columns[field] = np.where(values == code, np.nan, columns[field])
    for code, fields in holders.items():
        message = tr(
            "{code:.10g} is taken as a code for missing in '{table}': {fields}. If it is a real "
            "value, set `nodata` to none."
        ).format(code=code, table=table.name, fields=", ".join(fields))
        progress.warn_of("missing_code", message)


def _texts(table: Table, field: str, progress: Progress) -> Array:
    cells, number = table.column(field).distinct(as_text)
    readings = list(map(possible_values, cells))
    is_stray = np.array(
        [not (found or is_missing(c) or is_non_detect(c)) for c, found in zip(cells, readings)]
    )[number]
    if is_stray.any() and 9 * is_stray.sum() < np.array(list(map(bool, readings)))[number].sum():
        row = int(is_stray.argmax())
        message = tr(
            "{where} holds numbers, but '{cell}' in {row}, so it stays text. If that stands for a "
            "missing value, list it in `nodata`."
        ).format(
            where=table.describe_field(field),
            cell=cells[number[row]][:60],
            row=table.origins.describe(row),
        )
        progress.warn_of("assumed", message)
    kept = [
        None if not cell or set(found[:1]) & set(table.nodata.numbers) else cell
        for cell, found in zip(cells, readings)
    ]
    return np.array(kept, dtype=object)[number]
