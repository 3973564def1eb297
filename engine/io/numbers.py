"""Numbers as people write them in tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..core.arrays import Array, chunks
from ..core.errors import InputError
from ..core.progress import Progress

MISSING = {"", "na", "n/a", "n.a.", "#n/a", "#nv", "nan", "-nan", "null", "none", "nodata"}
MISSING |= {"-", "--", "---", ".", "?", "inf", "-inf", "+inf", "infinity", "-infinity"}
_TIDY = str.maketrans("−–—‐’\u00a0\u202f\u2009", "----'   ", "\u200b\ufeff")
_EXPONENT = r"(?:e[+-]?\d+)?"
_WRITTEN_WITH = {
    point: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+)(?:\{point}\d*)?|\{point}\d+)"
        + _EXPONENT,
        re.ASCII,
    )
    for point, group in ((".", ","), (",", "."))
}
_NINES = re.compile(r"9{2,}(\.9+)?")
_INTEGER_LIMITS = (32767, 32768, 65535, 2147483647, 2147483648)


def tidy(text: str) -> str:
    return text.translate(_TIDY).strip().lower()


def _readings(text: str) -> dict[str, float]:
    """The value under each decimal mark that the text allows."""
    return {
        point: float(re.sub(r"[ ']", "", text).replace(group, "").replace(",", "."))
        for point, group in ((".", ","), (",", "."))
        if _WRITTEN_WITH[point].fullmatch(text)
    }


def is_number(text: str) -> bool:
    return bool(_readings(tidy(text)))


def decimal_mark(cells: Iterable[object]) -> str | None:
    """The mark that the cells show beyond doubt, if they show just one."""
    readings = (_readings(tidy(cell)) for cell in cells if isinstance(cell, str))
    marks = {point for reading in readings if len(reading) == 1 for point in reading}
    return marks.pop() if len(marks) == 1 else None


def parse_column(
    cells: Sequence[object], where: str, table_mark: str | None, progress: Progress
) -> Array:
    """NaN for what is missing. `table_mark` is the decimal mark that other columns use."""
    if table_mark != "," and (plain := _plain_numbers(cells, progress)) is not None:
        return np.where(np.isfinite(plain), plain, np.nan)
    values = np.full(len(cells), np.nan)
    marks: set[str] = set()
    doubtful: list[tuple[int, dict[str, float]]] = []
    for row, cell in enumerate(progress.watching(cells)):
        if isinstance(cell, (int, float)):
            values[row] = cell
        elif cell is not None and (text := tidy(str(cell))) not in MISSING:
            readings = _readings(text)
            if not readings:
                raise InputError(
                    f"{where} holds '{str(cell)[:60]}' in row {row + 1}, which is not a number. "
                    "Correct or empty that cell, or choose another field."
                )
            if len(readings) == 1:
                marks.update(readings)
            if len(set(readings.values())) == 1:
                values[row] = next(iter(readings.values()))
            else:
                doubtful.append((row, readings))
    if doubtful:
        examples = [str(cells[row]).strip() for row, _ in doubtful]
        mark = _settle(marks, table_mark, examples, where, progress)
        for row, readings in doubtful:
            values[row] = readings[mark]
    return np.where(np.isfinite(values), values, np.nan)


def _plain_numbers(cells: Sequence[Any], progress: Progress) -> Array | None:
    """The quick way, for a column in which Python reads every cell as we would."""
    parts = [np.empty(0)]
    for rows in chunks(len(cells), 50_000):
        progress.check()
        text = "".join(cell for cell in cells[rows] if isinstance(cell, str))
        if "_" in text or not text.isascii():
            return None
        try:
            parts.append(
                np.array([None if cell in ("", "NA") else cell for cell in cells[rows]], float)
            )
        except (ValueError, TypeError):
            return None
    return np.concatenate(parts)


def _settle(
    marks: set[str],
    table_mark: str | None,
    examples: list[str],
    where: str,
    progress: Progress,
) -> str:
    """The decimal mark for cells like 1,234 and 1.234."""
    mark = next(iter(marks)) if len(marks) == 1 else None
    with_comma = next((example for example in examples if "," in example), None)
    if not marks and table_mark == "," and with_comma:
        mark = ","
    elif not marks and table_mark != "," and (table_mark or not with_comma):
        mark = "."
    if mark is None:
        raise InputError(
            f"{where} holds numbers like '{with_comma or examples[0]}', where the mark could set "
            "off decimals or thousands. Save the table without thousands separators, and with "
            "decimal points throughout."
        )
    grouped = next((example for example in examples if mark not in example), None)
    if grouped:
        progress.warn(f"{where}: '{grouped}' is read as {_readings(tidy(grouped))[mark]:.0f}.")
    return mark


def missing_codes(values: Array) -> list[float]:
    """Codes such as -9999 among the values: telltale numbers far outside the others."""
    distinct = np.unique(values[np.isfinite(values)])
    ends = np.unique(np.concatenate([distinct[:5], distinct[-5:]]))
    suspects = [float(value) for value in ends if _looks_like_code(float(value))]
    others = distinct[~np.isin(distinct, suspects)]
    if not len(others):
        return [code for code in suspects if code <= -999 or code >= 9999]
    lowest, largest = others.min(), np.abs(others).max()
    return [
        code
        for code in suspects
        if abs(code) >= (2 if abs(code) >= 9999 else 3 if code < 0 else 5) * largest
        or (code <= -999 and lowest > code / 2)
        or (code < 0 <= lowest)
    ]


def _looks_like_code(value: float) -> bool:
    size = abs(value)
    is_nines = bool(_NINES.fullmatch(f"{size:.7g}") or _NINES.fullmatch(f"{size:.12g}"))
    return (is_nines and value != 99) or size in _INTEGER_LIMITS or size >= 1e20
