"""Units as people write them, in the form that the CF conventions ask for (UDUNITS)."""

from __future__ import annotations

import re

_SIMPLE = {
    **dict.fromkeys(("°C", "ºC", "℃", "degC", "Celsius"), "degC"),
    **dict.fromkeys(("°F", "degF"), "degF"),
    **dict.fromkeys(("°", "deg", "degree", "degrees"), "degree"),
    **dict.fromkeys(("%", "percent"), "percent"),
    **dict.fromkeys(("yr", "year", "a", "Jahr"), "year"),
    **dict.fromkeys(("d", "day", "Tag"), "day"),
    **dict.fromkeys(("kt", "kn", "knot", "knots"), "knot"),
    **dict.fromkeys(("mb", "mbar"), "mbar"),
    "ppm": "1e-6",
    "ppb": "1e-9",
    "Gal": "cm s-2",
    "mGal": "1e-5 m s-2",
    **{name: name for name in ("K", "h", "min", "ft", "ha", "t", "1")},
}
_PREFIXED = re.compile(r"[numcdhkM]?(m|g|s|l|L|Pa|W|J|mol|Bq|Sv|T|S)")
_FACTOR = re.compile(r"(.+?)(?:\^|\*\*)?(-?[1-4])?")
_PLAIN_SIGNS = str.maketrans({"µ": "u", "μ": "u", "¹": "1", "²": "2", "³": "3", "⁻": "-", "·": " "})


def cf_unit(text: str) -> str:
    """Empty for a unit that is not known here: a wrong one would be worse than none."""
    factors = []
    for index, part in enumerate(text.translate(_PLAIN_SIGNS).split("/")):
        if not part.split():
            return ""
        for word in part.split():
            factors.append(_factor(word, sign=-1 if index else 1))
    return " ".join(factors) if all(factors) else ""


def _factor(word: str, sign: int) -> str:
    match = _FACTOR.fullmatch(word)
    if match is None:
        return ""
    name = _SIMPLE.get(match[1]) or (match[1] if _PREFIXED.fullmatch(match[1]) else "")
    power = sign * int(match[2] or 1)
    if power == 1:
        return name
    return f"{name}{power}" if name.isalpha() else ""
