"""What a GRIB band holds, beyond what GDAL names: its member, constituent and statistic."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ..whole_files import grib_heads, is_grib
from .access import Dataset

Level = tuple[tuple[str, str], ...]
DETAILS = ("constituent", "member", "statistic")


class _Template(NamedTuple):
    """Where a product's template of the second edition has each among its values. 0 for nowhere."""

    constituent: int = 0
    member: int = 0
    derived: int = 0
    period: int = 0


_TEMPLATES = {
    1: _Template(member=15),
    2: _Template(derived=15),
    8: _Template(period=15),
    10: _Template(period=16),
    11: _Template(member=15, period=18),
    12: _Template(derived=15, period=17),
    40: _Template(constituent=2),
    41: _Template(constituent=2, member=16),
    42: _Template(constituent=2, period=16),
    43: _Template(constituent=2, member=16, period=19),
    48: _Template(constituent=2),
    60: _Template(member=15),
}
# From the WMO's code tables 4.230, 4.7, 4.10 and 4.4. Codes from 40000 are the ECMWF's own.
_CONSTITUENTS = {
    0: "O3",
    2: "CH4",
    3: "CO2",
    4: "CO",
    5: "NO2",
    6: "N2O",
    7: "HCHO",
    8: "SO2",
    9: "NH3",
    11: "NO",
    40008: "PM10",
    40009: "PM2.5",
    62100: "PM2.5",
    62101: "PM10",
}
_DERIVED = {0: "mean", 2: "sd", 4: "spread", 8: "minimum", 9: "maximum"}
_STATISTICS = {0: "mean", 1: "sum", 2: "maximum", 3: "minimum"}
_HOURS = {0: 1 / 60, 1: 1.0, 2: 24.0, 10: 3.0, 11: 6.0, 12: 12.0}
_NEGATIVE_PERTURBATION = 2
_FIRST_EDITION_STATISTICS = {3: "mean", 4: "sum"}
_ECMWF = 98
# The ends of a rate's unit, and what a sum over time makes of each.
_SUMMED_UNITS = {r"/\((m\^2)[ *]s\)$": r"/(\1)", r"(/s| s-1| s\*\*-1)$": "", r"^W(?=/| m)": "J"}


class Product(NamedTuple):
    """`hours` is the length of the period that the `statistic` is taken over, or 0."""

    constituent: str = ""
    member: str = ""
    statistic: str = ""
    hours: float = 0.0

    @property
    def details(self) -> Level:
        return tuple((name, getattr(self, name)) for name in DETAILS if getattr(self, name))

    def unit(self, named: str) -> str:
        """GDAL's tables have the unit of a rate, even for its sum."""
        for rate, summed in _SUMMED_UNITS.items() if self.statistic == "sum" else ():
            if re.search(rate, named):
                return re.sub(rate, summed, named)
        return named


def product_of(dataset: Dataset, band: int) -> Product:
    """Empty for other formats."""
    tags = dataset.tags(band)
    if "GRIB_PDS_PDTN" in tags:
        template = _TEMPLATES.get(int(tags["GRIB_PDS_PDTN"]), _Template())
        values = [int(each) for each in tags.get("GRIB_PDS_TEMPLATE_ASSEMBLED_VALUES", "").split()]
        return _of_second_edition(template, values) if values else Product()
    path = Path("".join(dataset.files()[:1])) if "GRIB_ELEMENT" in tags else None
    products = _of_first_edition(path, path.stat().st_mtime_ns) if path and is_grib(path) else []
    return products[band - 1] if len(products) == dataset.bands else Product()


def grib_level(dataset: Dataset, band: int) -> Level:
    """With the product's details. GDAL writes 85000-ISBL, or in the first edition 850-ISBL."""
    value, _, kind = dataset.tags(band).get("GRIB_SHORT_NAME", "").rpartition("-")
    return (((kind, value),) if kind else ()) + product_of(dataset, band).details


def describe_level(level: Level) -> str:
    return ";".join(f"{axis}={value}" for axis, value in level)


def _of_second_edition(template: _Template, values: list[int]) -> Product:
    def named(index: int, names: dict[int, str]) -> str:
        return names.get(values[index], str(values[index]))

    product = Product(named(template.constituent, _CONSTITUENTS) if template.constituent else "")
    if template.member:
        kind, number = values[template.member : template.member + 2]
        product = product._replace(member=f"{'-' * (kind == _NEGATIVE_PERTURBATION)}{number}")
    if template.derived:
        product = product._replace(member=named(template.derived, _DERIVED))
    if template.period:
        unit, length = values[template.period + 10 : template.period + 12]
        statistic = named(template.period + 8, _STATISTICS)
        product = product._replace(statistic=statistic, hours=_HOURS.get(unit, 0.0) * length)
    return product


@lru_cache(maxsize=16)
def _of_first_edition(path: Path, changed: int) -> list[Product]:
    """GDAL tells nothing of these. The time of change only tells the cache of a new file."""
    products = []
    for head in grib_heads(path) or ():
        # Numbered from 1, as in the WMO's manual.
        octets = head[7:]
        unit, start, end, kind = octets[18:22]
        statistic = _FIRST_EDITION_STATISTICS.get(kind, "")
        hours = _HOURS.get(unit, 0.0) * (end - start) if statistic else 0.0
        # The ECMWF's first local definition has the member's number, and their count.
        has_members = octets[3] >= 52 and octets[5] == _ECMWF and octets[41] == 1
        member = str(octets[50]) if has_members and (octets[50] or octets[51]) else ""
        products.append(Product("", member, statistic, hours))
    return products
