"""The rows of sums and means that a spreadsheet has at its foot."""

from __future__ import annotations

import re

import numpy as np

from ..core.language import tr
from ..core.progress import Progress
from ..io.tables.numbers import is_missing, possible_values
from .table import Table, as_text

_LABEL = re.compile(
    r"(grand |sub)?totale?s?|sum(me|a)?|somme|totaal|(ins)?gesamt(summe|ergebnis)?|ergebnis|mean|"
    r"average|avg|mittel(wert)?|durchschnitt|moyenne|promedio|median|min(imum)?|max(imum)?|合計|Σ",
    re.IGNORECASE,
)
_MOST_TOTALS = 5
_ROWS_ABOVE = 30


def without_totals(table: Table, progress: Progress) -> Table:
    if table.points is not None:
        return table
    rows = np.arange(max(0, len(table) - _MOST_TOTALS - _ROWS_ABOVE), len(table))
    last = [[as_text(table.plain(cell)) for cell in row] for row in table.rows_at(rows)]
    labelled = 0
    while labelled < min(_MOST_TOTALS, len(last) - 2) and _label_in(last[-1 - labelled]):
        labelled += 1
    stations = last[: len(last) - labelled]
    totals = last[len(stations) :]
    if not any(_is_no_station(row, stations, table) for row in totals):
        return table
    kept = len(table) - labelled
    message = tr("'{table}' ends in totals, which are left out: '{label}' in {row}.")
    labels = "', '".join(map(_label_in, totals))
    text = message.format(table=table.name, label=labels, row=table.origins.describe(kept))
    progress.warn_of("left_out", text)
    return table.with_only(range(len(table.names)), np.arange(kept))


def _label_in(row: list[str]) -> str:
    return next((cell for cell in row if _LABEL.fullmatch(cell.strip(" :"))), "")


def _is_no_station(row: list[str], stations: list[list[str]], table: Table) -> bool:
    """A station may be called Total too. It has the cells that the others have, and sums none."""
    columns = list(zip(row, zip(*stations), table.names))
    if any(cell == _label_in(row) and cell in above for cell, above, _ in columns):
        return False
    for cell, above, _ in columns:
        is_numeric = all(map(possible_values, above))
        if not any(map(is_missing, above)) and (not cell or (is_numeric and _label_in([cell]))):
            return True
        if _label_in([cell]) and not any(map(str.isalpha, "".join(above))) and any(above):
            return True
    return any(_sums_up(cell, name, table) for cell, _, name in columns if possible_values(cell))


def _sums_up(cell: str, field: str, table: Table) -> bool:
    texts = table.texts(field)
    values = [found[0] for found in map(possible_values, texts[: list(texts).index(cell)]) if found]
    if len(set(values)) < 2:
        return False
    stated = possible_values(cell)[0]
    last_digit = 10.0 ** -len(re.sub(r"^[^.,]*[.,]?", "", cell))
    return any(abs(stated - each) <= last_digit for each in (np.sum(values), np.mean(values)))
