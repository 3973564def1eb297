"""Fitted series as the columns of a table."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ..core.arrays import Array
from ..core.progress import Progress
from .cycles import filtered_stages
from .trend import PERIODS, TrendFit

# In days. Flemming's filters suit steps from an hour to a day.
_SHORTEST_STEP, _LONGEST_STEP = 1 / 25, 1.1


def station_columns(fits: Iterable[TrendFit]) -> dict[str, Array]:
    rows = []
    for fit in fits:
        row = {
            "n": len(fit.index),
            "rate": fit.rate,
            "rate_sd": fit.rate_sd,
            "ar_order": len(fit.noise.ar),
            "ma_order": len(fit.noise.ma),
            "ar": " ".join(f"{each:.8f}" for each in fit.noise.ar),
            "ma": " ".join(f"{each:.8f}" for each in fit.noise.ma),
            "noise_sd": fit.noise.variance**0.5,
            "white_p": fit.whiteness,
            "step_days": fit.step,
        }
        for name in PERIODS:
            row[name], row[f"{name[:6]}_sd"] = fit.cycles.get(name, (np.nan, np.nan))
        rows.append(row)
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def row_columns(
    values: Array, fits: list[tuple[Array, TrendFit]], progress: Progress
) -> dict[str, Array]:
    """Each fit comes with its rows of `values`."""
    names = ["fitted", "filtered"]
    if any(fit.step < _LONGEST_STEP for _, fit in fits):
        names += ["less_year", "less_week", "less_ar2"]
    columns = {name: np.full(len(values), np.nan) for name in names}
    for rows, fit in fits:
        progress.check()
        found = [fit.fitted, fit.filtered]
        if _SHORTEST_STEP < fit.step < _LONGEST_STEP:
            found += filtered_stages(fit.times, 0 * fit.index, fit.values)
        for name, column in zip(names, found):
            columns[name][rows] = column[fit.sample]
    return {**columns, "residual": values - columns["fitted"]}
