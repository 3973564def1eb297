"""The fitted series of many stations, as tables."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Callable

import numpy as np

from ..core.arrays import Array, with_gaps
from ..core.checks import require_whole
from ..core.errors import InputError
from ..core.language import tr
from ..core.progress import NO_PROGRESS, Progress
from .cycles import filtered_stages
from .spectra import at_every_step, autocovariance, welch_spectrum
from .trend_fit import TrendFit

# In days. Flemming's filters suit steps from an hour to a day.
_SHORTEST_STEP = 1 / 25
_LONGEST_STEP = 1.1
_MOST_FORECAST_STEPS = 10_000
_FILTER_STAGES = ("less_year", "less_week", "less_ar2")
# A shapefile's column names have at most ten letters.
_AMPLITUDE_ERRORS = {"annual": "annual_sd", "semiannual": "semian_sd", "daily": "daily_sd"}


class StationTrends:
    """Each station's rate, cycles and noise, as `TrendModel.fit_stations` finds them.

    Attributes
    ----------
    ids : list
        All stations, in the order in which they first occur.
    fits : dict of id to TrendFit
        For each station that has a rate.
    refusals : dict of id to str
        For each of the others, the reason.

    References
    ----------
    Schuh (2016); see `TrendModel`.

    Examples
    --------
    >>> from isofield.engine import TrendModel
    >>> years = [2020, 2021, 2022, 2020, 2021, 2022]
    >>> heights = [0.0, 1.3, 2.0, 5.0, 3.0, 0.0]
    >>> trends = TrendModel().fit_stations(years, heights, ["A", "A", "A", "B", "B", "B"])
    >>> print(trends.ids, trends.station_table()["rate"].round(2).tolist())
    ['A', 'B'] [1.0, -2.5]
    >>> print(trends.row_table()["residual"][:3].round(2))
    [-0.1  0.2 -0.1]
    """

    def __init__(
        self,
        fits: dict[Hashable, TrendFit],
        refusals: dict[Hashable, str],
        rows_of_station: dict[Hashable, Array],
        values: Array,
        times: Array,
        regressors: dict[str, Array],
    ) -> None:
        self._times = times
        self._regressors = regressors
        self.ids = list(rows_of_station)
        self.fits = fits
        self.refusals = refusals
        self._rows_of_station = rows_of_station
        self._values = values

    def station_table(self) -> dict[str, Array]:
        """List the results, with a row for each of `ids`.

        Returns
        -------
        dict of str to masked array
            Masked for a station without a rate. The columns are `n` (the number of samples),
            `rate`, `rate_sd`, `ar_order`, `ma_order`, the coefficients `ar` and `ma` as text,
            `noise_sd` (of the white noise), `white_p`, `step_days`, `flicker` and the number of
            `steps`; then the amplitudes `annual`, `semiannual` and `daily` with their errors
            `annual_sd`, `semian_sd` and `daily_sd`, which are NaN for a cycle that was not fitted.
            Regressors add `coef_1`, `coef_sd_1` and so on. See `TrendFit`.
        """
        rows = [_station_row(fit) for fit in self.fits.values()]
        has_fit = np.array([station in self.fits for station in self.ids])
        return {name: with_gaps(np.array([row[name] for row in rows]), has_fit) for name in rows[0]}

    def step_table(self) -> dict[str, Array]:
        """List the steps, given or found.

        Returns
        -------
        dict of str to ndarray
            With `id`, `time`, `size`, `size_sd` and `found`.
        """
        listed = [(station, step) for station, fit in self.fits.items() for step in fit.steps]
        return {
            "id": np.array([station for station, _ in listed], dtype=object),
            "time": np.array([step.time for _, step in listed], dtype="datetime64[ms]"),
            "size": np.array([step.size for _, step in listed], dtype=float),
            "size_sd": np.array([step.sd for _, step in listed], dtype=float),
            "found": np.array([step.is_found for _, step in listed], dtype=bool),
        }

    def row_table(self, *, progress: Progress = NO_PROGRESS) -> dict[str, Array]:
        """List the fitted and the filtered series, with a row for each that was given.

        Parameters
        ----------
        progress : Progress, optional

        Returns
        -------
        dict of str to ndarray
            In the values' unit, and NaN in rows that were left out. The columns are `fitted`,
            `filtered` and `residual`. Steps from an hour to a day add `less_year`, `less_week` and
            `less_ar2`. `predicted` is the value as the station's other rows give it, with its error
            `predict_sd`; a row that has a time but no value has these two as well.

        Notes
        -----
        The last three are Flemming's filters, applied in turn to each hour of the day. They take
        out a running median of 21 days, each weekday's median, and what AR(2) predicts from the two
        days before. Each keeps the series' level.

        References
        ----------
        J. Flemming (2003), Anwendung von Optimaler Interpolation und Kalman-Filtertechniken für
        Ausbreitungsrechnungen mit dem chemischen Transportmodell REM/CALGRID. Freie Universität
        Berlin. Equations 1.9 to 1.11.
        """
        names = ["fitted", "filtered", "predicted", "predict_sd"]
        if any(fit.step_days < _LONGEST_STEP for fit in self.fits.values()):
            names.extend(_FILTER_STAGES)
        table = {name: np.full(len(self._values), np.nan) for name in names}
        for number, (station, fit) in enumerate(self.fits.items()):
            progress.advance(number / len(self.fits))
            used = fit.sample_of_row >= 0
            rows = self._rows_of_station[station][used]
            for name, column in _sample_columns(fit).items():
                table[name][rows] = column[fit.sample_of_row[used]]
            empty = self._rows_of_station[station][~used]
            if len(empty):
                regressors = {name: column[empty] for name, column in self._regressors.items()}
                result = fit.predict(self._times[empty], regressors=regressors)
                table["predicted"][empty] = result.estimate
                table["predict_sd"][empty] = result.sd
        return {**table, "residual": self._values - table["fitted"]}

    def forecast_table(self, steps: int, *, progress: Progress = NO_PROGRESS) -> dict[str, Array]:
        """List the steps that each station lacks, and some after its last, with their predictions.

        Parameters
        ----------
        steps : int
            How many of its usual steps to go on for, up to 10,000. The fit must have no regressors.
        progress : Progress, optional

        Returns
        -------
        dict of str to ndarray
            With `id`, `time`, `predicted` and `predict_sd`.
        """
        require_whole("steps", steps, 0, _MOST_FORECAST_STEPS)
        if self._regressors:
            message = tr("A forecast needs the `regressors` at its times. Add rows that hold them.")
            raise InputError(message)

        def of_station(fit: TrendFit) -> dict[str, Array]:
            lacking = np.setdiff1d(np.arange(fit.step_index[-1] + 1 + steps), fit.step_index)
            times = fit._predictor.sampling.times_at(lacking)
            result = fit.predict(times)
            return {"time": times, "predicted": result.estimate, "predict_sd": result.sd}

        return self._stacked(of_station, progress)

    def spectrum_table(self, *, progress: Progress = NO_PROGRESS) -> dict[str, Array]:
        """List the autocovariance and the spectrum of each station's residuals.

        Parameters
        ----------
        progress : Progress, optional

        Returns
        -------
        dict of str to ndarray
            With `id`; `lag_days`, `autocov` and `acov_model`; and `frequency` in cycles a day,
            `spectrum` and `spec_model`. The spectra are two-sided densities, by Welch's method and
            of the fitted ARMA process, in the values' unit squared times days.
        """

        def of_station(fit: TrendFit) -> dict[str, Array]:
            filled, present = at_every_step(fit.step_index, fit.values - fit.fitted)
            frequencies, density = welch_spectrum(filled, present)
            count = len(frequencies)
            return {
                "lag_days": np.arange(count) * fit.step_days,
                "autocov": autocovariance(filled, present, count),
                "acov_model": fit.noise.autocovariance(count),
                "frequency": frequencies / fit.step_days,
                "spectrum": density * fit.step_days,
                "spec_model": fit.noise.spectrum(frequencies) * fit.step_days,
            }

        return self._stacked(of_station, progress)

    def _stacked(
        self, of_station: Callable[[TrendFit], dict[str, Array]], progress: Progress
    ) -> dict[str, Array]:
        parts = []
        for number, (station, fit) in enumerate(self.fits.items()):
            progress.advance(number / len(self.fits))
            columns = of_station(fit)
            ids = np.empty(len(next(iter(columns.values()))), dtype=object)
            ids.fill(station)
            parts.append({"id": ids, **columns})
        return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _station_row(fit: TrendFit) -> dict[str, float | str]:
    row: dict[str, float | str] = {
        "n": len(fit.values),
        "rate": fit.rate,
        "rate_sd": fit.rate_sd,
        "ar_order": len(fit.noise.ar),
        "ma_order": len(fit.noise.ma),
        "ar": " ".join(f"{coefficient:.8f}" for coefficient in fit.noise.ar),
        "ma": " ".join(f"{coefficient:.8f}" for coefficient in fit.noise.ma),
        "noise_sd": fit.noise.variance**0.5,
        "white_p": fit.white_p,
        "step_days": fit.step_days,
        "flicker": fit.flicker,
        "steps": len(fit.steps),
    }
    for cycle, error_column in _AMPLITUDE_ERRORS.items():
        row[cycle], row[error_column] = fit.cycles.get(cycle, (np.nan, np.nan))
    for number, pair in enumerate(fit.regressors.values(), start=1):
        row[f"coef_{number}"], row[f"coef_sd_{number}"] = pair
    return row


def _sample_columns(fit: TrendFit) -> dict[str, Array]:
    left_out = fit._predictor.left_out()
    columns = {"fitted": fit.fitted, "filtered": fit.filtered}
    columns.update(predicted=left_out.estimate, predict_sd=left_out.sd)
    if _SHORTEST_STEP < fit.step_days < _LONGEST_STEP:
        one_station = np.zeros(len(fit.values), dtype=int)
        columns.update(zip(_FILTER_STAGES, filtered_stages(fit.times, one_station, fit.values)))
    return columns
