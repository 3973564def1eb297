"""Bias and observation error by station, regime, hour and month (Flemming 2003, table 1)."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core.arrays import Array
from ...core.times import HOUR
from ...linalg.products import product
from ..increments import increments_of
from .anomalies import Anomalies
from .time_classes import TimeClasses

_FEWEST_TIMES = 10
_ROUNDS_OF_FILLING = 3


class ErrorTables:
    """In the unit of the values. `errors` are each station's over all times.

    At some of the times, a station's error is that, scaled as its leave-one-out residuals are then.
    `precision` gives those.
    """

    def __init__(self, anomalies: Anomalies, precision: Array, errors: Array) -> None:
        self._times = anomalies.panel.times
        self._regime = anomalies.panel.locations.regime
        self._errors = errors
        self._increments = anomalies.as_table(
            increments_of(anomalies.panel.series.observations, "none").values
        )
        self._precision = precision
        cycles = anomalies.cycles
        # The errors of all times were found without the bias's cycles.
        steady = self._increments.copy()
        of_time = cycles.classes.of(self._times)
        for number in np.unique(of_time):
            steady[of_time == number] = _less_means(self._increments[of_time == number])
        self._squares = self._left_out(steady) ** 2

    def by_station(self, classes: TimeClasses) -> dict[str, Array]:
        of_time = classes.of(self._times)
        parts = []
        for number in np.unique(of_time):
            columns = self._of_stations(of_time == number)
            when = np.full(len(self._errors), classes.name(number), object)
            parts.append({"station": np.arange(len(self._errors)), "when": when, **columns})
        return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}

    def by_regime(self) -> dict[str, Array]:
        """Medians over the stations."""
        members = {"all": np.ones(len(self._errors), bool)}
        if self._regime is not None:
            members.update({name: self._regime == name for name in sorted({*self._regime} - {""})})
        rows = []
        for by, number, times in self._divisions():
            columns = self._of_stations(times)
            for regime, stations in members.items():
                known = stations & np.isfinite(columns["obs_sd"])
                if known.any():
                    medians = [
                        np.median(columns[name][known]) for name in ("bias", "obs_sd", "total_sd")
                    ]
                    rows.append([regime, by, number, int(known.sum()), *medians])
        names = ("regime", "by", "number", "stations", "bias", "obs_sd", "total_sd")
        kinds = (object, object, int, int, float, float, float)
        return {
            name: np.array(column, kind) for name, kind, column in zip(names, kinds, zip(*rows))
        }

    def _divisions(self) -> Iterator[tuple[str, int, Array]]:
        yield "all", 0, np.ones(len(self._times), bool)
        hours = (self._times - self._times.astype("datetime64[D]")) // HOUR
        months = self._times.astype("datetime64[M]").astype(int) % 12 + 1
        for by, numbers in (("hour", hours), ("month", months)):
            distinct = np.unique(numbers).tolist()
            yield from ((by, each, numbers == each) for each in distinct if len(distinct) > 1)

    def _of_stations(self, times: Array) -> dict[str, Array]:
        table = self._increments[times]
        counts = np.isfinite(table).sum(axis=0)
        divisor = np.where(counts >= _FEWEST_TIMES, counts, np.nan)
        bias = np.nansum(table, axis=0) / divisor
        total = np.nansum((table - bias) ** 2, axis=0) / (divisor - 1)
        squares = np.nansum(self._squares[times], axis=0) / divisor
        noise = np.minimum(self._errors**2 * squares / np.nanmean(self._squares, axis=0), total)
        return {"n": counts, "bias": bias, "obs_sd": np.sqrt(noise), "total_sd": np.sqrt(total)}

    def _left_out(self, table: Array) -> Array:
        """Of the anomalies. A gap is filled with what the other stations say of it."""
        is_gap = np.isnan(table)
        anomalies = np.nan_to_num(table)
        of_times = (
            anomalies.sum(axis=1, keepdims=True) / np.maximum((~is_gap).sum(axis=1), 1)[:, None]
        )
        anomalies = np.where(is_gap, of_times, anomalies)
        for _ in range(_ROUNDS_OF_FILLING + 1):
            residuals = product(anomalies, self._precision) / np.diag(self._precision)
            anomalies = anomalies - 0.7 * is_gap * residuals
        return np.where(is_gap, np.nan, residuals)


def _less_means(table: Array) -> Array:
    counts = np.maximum(np.isfinite(table).sum(axis=0), 1)
    return np.asarray(table - np.nansum(table, axis=0) / counts)
