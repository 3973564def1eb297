"""Numbers as people write them in tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

import numpy as np

from ..core.arrays import Array, chunks
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import Progress

MISSING = {"", "na", "n/a", "n.a.", "#n/a", "#nv", "nan", "-nan", "null", "none", "nodata"}
MISSING |= {"-", "--", "---", ".", "?", "inf", "-inf", "+inf", "infinity", "-infinity"}
_TIDY = str.maketrans("−–—‐’\u00a0\u202f\u2009", "----'   ", "\u200b\ufeff")
_EXPONENT = r"(?:e[+-]?\d+)?"
# Each decimal mark, and the thousands separator that goes with it.
_SEPARATORS = {".": ",", ",": "."}
_NUMBER_PATTERNS = {
    point: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} ']\d{{3}})+)(?:\{point}\d*)?|\{point}\d+)"
        + _EXPONENT,
        re.ASCII,
    )
    for point, group in _SEPARATORS.items()
}
_NINES = re.compile(r"9{2,}(\.9+)?")
_INTEGER_LIMITS = (32767, 32768, 65535, 2147483647, 2147483648)


def tidy(text: str) -> str:
    """In lower case, with plain dashes and spaces for their typographic kin."""
    return text.translate(_TIDY).strip().lower()


def _readings(text: str) -> dict[str, float]:
    """The value under each decimal mark that the text allows."""
    return {
        point: float(re.sub(r"[ ']", "", text).replace(group, "").replace(",", "."))
        for point, group in _SEPARATORS.items()
        if _NUMBER_PATTERNS[point].fullmatch(text)
    }


def possible_values(text: str) -> list[float]:
    """With a decimal point first. Empty if it is no number."""
    return list(_readings(tidy(text)).values())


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
    ambiguous: list[tuple[int, dict[str, float]]] = []
    for row, cell in enumerate(progress.watching(cells)):
        if isinstance(cell, (int, float)):
            values[row] = cell
        elif cell is not None and (text := tidy(str(cell))) not in MISSING:
            readings = _readings(text)
            if not readings:
                message = tr(
                    "{where} holds '{cell}' in row {row}, which is not a number. Correct or empty "
                    "that cell, or choose another field."
                )
                raise InputError(message.format(where=where, cell=str(cell)[:60], row=row + 1))
            if len(readings) == 1:
                marks.update(readings)
            if len(set(readings.values())) == 1:
                values[row] = next(iter(readings.values()))
            else:
                ambiguous.append((row, readings))
    if ambiguous:
        examples = [str(cells[row]).strip() for row, _ in ambiguous]
        mark = _choose_decimal_mark(marks, table_mark, examples, where, progress)
        for row, readings in ambiguous:
            values[row] = readings[mark]
    return np.where(np.isfinite(values), values, np.nan)


def _plain_numbers(cells: Sequence[object], progress: Progress) -> Array | None:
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


def _choose_decimal_mark(
    marks: set[str],
    table_mark: str | None,
    examples: list[str],
    where: str,
    progress: Progress,
) -> str:
    """The decimal mark for cells like 1,234 and 1.234. `marks` are those of the other cells."""
    mark = next(iter(marks)) if len(marks) == 1 else None
    with_comma = next((example for example in examples if "," in example), None)
    if not marks and table_mark == "," and with_comma:
        mark = ","
    elif not marks and table_mark != "," and (table_mark or not with_comma):
        mark = "."
    if mark is None:
        message = tr(
            "{where} holds numbers like '{cell}', where the mark could set off decimals or "
            "thousands. Save the table without thousands separators, and with decimal points "
            "throughout."
        )
        raise InputError(message.format(where=where, cell=with_comma or examples[0]))
    grouped = next((example for example in examples if mark not in example), None)
    if grouped:
        value = _readings(tidy(grouped))[mark]
        message = tr("{where}: '{cell}' is read as {value:.0f}.")
        progress.warn_of("assumed", message.format(where=where, cell=grouped, value=value))
    return mark


def missing_codes(values: Array) -> list[float]:
    """Codes such as -9999 among the values: telltale numbers far outside the others."""
    distinct = np.unique(values[np.isfinite(values)])
    ends = np.unique(np.concatenate([distinct[:5], distinct[-5:]]))
    suspects = [float(value) for value in ends if _looks_like_code(float(value))]
    others = distinct[~np.isin(distinct, suspects)]
    if not len(others):
        return [code for code in suspects if code <= -999 or code >= 9999]
    return [code for code in suspects if _is_far_outside(code, others)]


def _is_far_outside(code: float, others: Array) -> bool:
    lowest = others.min()
    if code < 0 <= lowest or (code <= -999 and lowest > code / 2):
        return True
    # The likelier a number is as a measurement, the further out it has to lie.
    if abs(code) >= 9999:
        factor = 2
    elif code < 0:
        factor = 3
    else:
        factor = 5
    return bool(abs(code) >= factor * np.abs(others).max())


def _looks_like_code(value: float) -> bool:
    size = abs(value)
    is_nines = bool(_NINES.fullmatch(f"{size:.7g}") or _NINES.fullmatch(f"{size:.12g}"))
    return (is_nines and value != 99) or size in _INTEGER_LIMITS or size >= 1e20
