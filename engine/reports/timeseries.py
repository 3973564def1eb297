"""The report on stations' time series."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy import signal

from ..core.arrays import Array, spread_sample
from ..core.times import to_years
from ..timeseries.trend import TrendFit
from .document import MOST_DOTS, Report

_MOST_LISTED, _MOST_PLOTTED = 1000, 6
_LONGEST_PLOTTED = 2**21
_SHOWN = {
    "n": "Values",
    "rate": "Rate a year",
    "rate_sd": "Its error",
    "annual": "Annual amplitude",
    "ar_order": "AR order",
    "ma_order": "MA order",
    "noise_sd": "White noise",
    "white_p": "p (filtered is white)",
}


def add_fits(
    report: Report, names: Sequence[str], fits: Sequence[TrendFit], columns: Mapping[str, Array]
) -> None:
    report.heading("Stations with the most values")
    longest = np.argsort(-columns["n"], kind="stable")[:_MOST_PLOTTED]
    for station in longest:
        if fits[station].noise.variance and columns["n"][station] >= 12:
            _plot(report, names[station], fits[station])
    report.heading("Rates")
    if len(names) > _MOST_LISTED:
        report.paragraph(f"The first {_MOST_LISTED:,} stations. OUTPUT has them all.")
    rows = zip(names[:_MOST_LISTED], *(columns[name].tolist() for name in _SHOWN))
    report.table(["Station", *_SHOWN.values()], list(rows))


def _empirical(index: Array, values: Array, lags: int) -> tuple[Array, Array, Array]:
    """The autocovariance over the pairs that exist; frequencies and Welch's spectrum."""
    kept = index < _LONGEST_PLOTTED
    filled, seen = np.zeros((2, index[kept][-1] + 1))
    filled[index[kept]], seen[index[kept]] = values[kept], 1.0
    sums, pairs = (signal.correlate(each, each)[len(each) - 1 :][:lags] for each in (filled, seen))
    length = min(max(len(filled) // 3, 8), 1024, len(filled))
    frequencies, density = signal.welch(filled, nperseg=length, detrend=False)
    covariance = sums / np.where(pairs > 0.5, pairs, np.nan)
    return covariance, frequencies[1:-1], density[1:-1] / 2 / seen.mean()


def _plot(report: Report, name: str, fit: TrendFit) -> None:
    def draw(figure: Any) -> None:
        series, by_lag, by_frequency = figure.subplots(
            1, 3, gridspec_kw={"width_ratios": [3, 2, 2]}
        )
        shown = spread_sample(len(fit.index), MOST_DOTS)
        years = to_years(fit.times[shown])
        series.plot(years, fit.values[shown], ".", markersize=3)
        series.plot(years, fit.fitted[shown], "k", linewidth=0.9)
        series.set_title(name.replace("$", r"\$"), fontsize=9)
        series.ticklabel_format(useOffset=False)
        series.locator_params(nbins=5)
        lags = min(60, len(fit.index) // 3)
        for values, colour in ((fit.filtered, "C1"), (fit.values - fit.fitted, "C0")):
            covariance, frequencies, density = _empirical(fit.index, values, lags)
            by_lag.plot(covariance, ".", color=colour, markersize=4)
            by_frequency.loglog(frequencies, density + 1e-300, color=colour, linewidth=0.8)
        by_lag.plot(fit.noise.autocovariance(lags), "k", linewidth=0.9)
        by_frequency.loglog(frequencies, fit.noise.spectrum(frequencies), "k", linewidth=0.9)
        by_lag.set(xlabel=f"Lag, in steps of {fit.step:.3g} days", ylabel="Autocovariance")
        by_frequency.set(xlabel="Cycles a step", ylabel="Spectrum")

    terms = [
        ", ".join(f"{each:.3f}" for each in part[:8]) or "none"
        for part in (fit.noise.ar, fit.noise.ma)
    ]
    caption = f"AR: {terms[0]}. MA: {terms[1]}. Blue is measured, black the model, orange filtered."
    report.figure(caption, draw, 2.7)
