"""The M5 format of Trimble's and Zeiss's DiNi levels.

A line has six blocks between bars: the format, an address, a text or a point's name, and three
values, each with its type and unit. Cancelled records stay in the file, marked with #####.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from ....core.errors import InputError
from ....core.language import tr
from ....core.progress import Progress
from .runs import FOOT, Kind, Record, Run, damaged, place_in, with_readings

START = re.compile(r"For[ _]M5\|")
_VALUE = re.compile(r"\s*(\S{1,2}?)\s+([+-]?\d+(?:[.,](\d*))?)\s*(\S*)\s*")
_METRES = {"m": 1.0, "mm": 0.001, "ft": FOOT, "in": FOOT / 12}
# In English and in German.
_READINGS: dict[str, Kind] = {
    **dict.fromkeys(("Rb", "Lr"), "back"),
    **dict.fromkeys(("Rf", "Lv"), "fore"),
    **dict.fromkeys(("Rz", "Lz"), "intermediate"),
}
_DISTANCES = ("HD", "E")
_SUMS = ("Sh", "Db", "Df", "Sr", "Sv")
_USED = (*_READINGS, *_DISTANCES, "Z")
# A line's start is known in any language by its order of reading, which the line's number follows.
_ORDER = re.compile(r"\s(a?(?:[BF]{2}|[BF]{4}|[RV]{2}|[RV]{4}))\s*(\S{0,4})\s*$")
_REPEATED = re.compile(r"repeat|wiederh", re.IGNORECASE)
_WHOLE_SETUP = re.compile(r"station|standp", re.IGNORECASE)
_CANCELLED = "#####"
_NAME_WIDTH = 8
_BLOCK_WIDTH = 31

_Values = dict[str, tuple[float, float]]


def read_m5(lines: Iterable[str], file: str, progress: Progress) -> list[Run]:
    runs = [Run(file, "1")]
    was_cancelled = False
    has_sums = False
    for number, line in enumerate(lines, start=1):
        where = place_in(file, number)
        blocks = line.strip("\r\n\x1a\0 ").split("|")
        if blocks in ([""], ["END"]):
            continue
        if len(blocks) < 7 or not START.match(line.lstrip()):
            raise damaged(where, line)
        label = blocks[2]
        run = runs[-1]
        if label.startswith("TO"):
            if order := _ORDER.search(label):
                repeats = len(order[1].lstrip("a")) // 2
                runs.append(Run(file, order[2] or str(len(runs)), repeats))
            elif _REPEATED.search(label) and not was_cancelled:
                if _WHOLE_SETUP.search(label):
                    run.cancel_last_setup()
                else:
                    run.cancel_last_reading()
            continue
        was_cancelled = _CANCELLED in label
        values = _values(blocks[3:6], where)
        has_sums = any(each in values for each in _SUMS)
        if "Sh" in values and "Z" in values:
            run.closing_height = values["Z"][0]
        if not (was_cancelled or has_sums or label.startswith("KD2")):
            records = _records(_point_name(label), values, where)
            run.records.extend(records)
            if any(record.kind == "fore" for record in records):
                run.closing_height = np.nan
    if with_readings(runs[-1:]) and not has_sums and len(runs) > 1:
        message = tr("The last line of '{file}' was not ended, or the file is cut off.")
        progress.warn_of("left_out", message.format(file=file))
    return with_readings(runs)


def _point_name(label: str) -> str:
    """It has a field of its own before the code, unless the file's spaces have been squeezed."""
    if len(label) == _BLOCK_WIDTH:
        return label[4 : 4 + _NAME_WIDTH].strip()
    return next(iter(label[3:].split()), "")


def _values(blocks: list[str], where: str) -> _Values:
    """By type: each in metres, with its last digit."""
    values: _Values = {}
    for block in filter(str.strip, blocks):
        kind = block.split()[0]
        found = _VALUE.fullmatch(block)
        if kind not in _USED:
            values[kind] = (np.nan, np.nan)
        elif found is None:
            raise damaged(where, block)
        elif found[4] not in _METRES:
            message = tr("'{text}' in {where} has no unit of length. Export the file again.")
            text = " ".join(block.split())
            raise InputError(message.format(text=text, where=where), argument="files")
        else:
            unit = _METRES[found[4]]
            digit = unit * 10.0 ** -len(found[3] or "")
            values[kind] = (float(found[2].replace(",", ".")) * unit, digit)
    return values


def _records(point: str, values: _Values, where: str) -> list[Record]:
    distance = next((values[each][0] for each in _DISTANCES if each in values), np.nan)
    records = [
        Record(kind, point, *values[name], where, distance or np.nan)
        for name, kind in _READINGS.items()
        if name in values
    ]
    # A single sight outside a line has a height too, which is not the line's.
    if "Z" in values and "R" not in values and "L" not in values:
        records.append(Record("height", point, *values["Z"], where))
    return records
