"""Longitudes and latitudes in degrees, minutes and seconds, or with a letter for their side."""

from __future__ import annotations

import re

from .numbers import tidy

_PART = r"\d+(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"(?P<before>[nsew])? *(?P<sign>[+-])? *(?P<degrees>{_PART})"
    rf"(?:(?: *[°º˚d:] *|[ -] *)(?P<minutes>{_PART})"
    rf"(?:(?: *['′´`m:] *|[ -] *)(?P<seconds>{_PART}) *(?:\"|''|″|′′|”|´´)?| *['′´`m])?| *[°º˚])?"
    r" *(?P<after>[nsew])?",
    re.ASCII,
)
# In 47d03m34s, the s is for seconds.
_LETTER_FOR_SECONDS = re.compile(r"(m *[\d.,]+)s")


def angle_and_side(cell: str) -> tuple[float, str] | None:
    """Signed degrees, and n, s, e, w or nothing. None for what is no such angle."""
    found = _ANGLE.fullmatch(_LETTER_FOR_SECONDS.sub(r'\1"', tidy(cell)))
    if found is None:
        return None
    texts = [found[name] for name in ("degrees", "minutes", "seconds") if found[name]]
    parts = [float(text.replace(",", ".")) for text in texts]
    side = (found["before"] or "") + (found["after"] or "")
    has_inner_fraction = not all(map(str.isdigit, texts[:-1]))
    is_too_large = parts[0] > 360 or max(parts[1:], default=0) > 60
    is_signed_twice = bool(found["sign"]) and side in ("n", "e")
    if len(side) > 1 or has_inner_fraction or is_too_large or is_signed_twice:
        return None
    size = sum(part / 60**place for place, part in enumerate(parts))
    return -size if found["sign"] == "-" or side in ("s", "w") else size, side


def is_angle(cell: str) -> bool:
    """Beyond doubt: E12 and N1 are more often names."""
    return bool(re.search(r"\d[°º˚:'′ .]", cell.strip())) and angle_and_side(cell) is not None
