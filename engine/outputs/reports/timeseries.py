"""The report on stations' time series."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...core.arrays import spread_sample
from ...core.language import tr, translatable
from ...core.results import Z_95
from ...core.times import iso
from ...timeseries import StationTrends, TrendFit
from ...timeseries.spectra import at_every_step, autocovariance, welch_spectrum
from .document import MOST_DOTS, Report, plain_label, rounded
from .maps import extremes_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_LISTED = 1000
_MOST_PLOTTED = 6
_FEWEST_SAMPLES_PLOTTED = 12
_HEADERS = {
    "n": translatable("Values"),
    "rate": translatable("Rate a year"),
    "rate_sd": translatable("Its error"),
    "annual": translatable("Annual amplitude"),
    "steps": translatable("Steps"),
    "flicker": translatable("Flicker noise"),
    "ar_order": translatable("AR order"),
    "ma_order": translatable("MA order"),
    "noise_sd": translatable("White noise"),
    "white_p": translatable("p (filtered is white)"),
}


def trend_facts(trends: StationTrends) -> list[tuple[str, object]]:
    rows_used = sum(np.count_nonzero(fit.sample_of_row >= 0) for fit in trends.fits.values())
    return [(tr("Stations"), len(trends.fits)), (tr("Values used"), rows_used)]


def add_trends(report: Report, trends: StationTrends, unit: str) -> None:
    table = trends.station_table()
    low, high = extremes_of(table["rate"])
    report.summarise(
        tr(
            "A trend was fitted to the series of {count:,} station(s). The rates run from {low} to "
            "{high} a year, and {significant:,} of them differ significantly from 0."
        ).format(
            count=len(trends.fits),
            low=rounded(low),
            high=rounded(high, unit),
            significant=np.count_nonzero(np.abs(table["rate"]) > Z_95 * table["rate_sd"]),
        ),
        tr("Their errors allow for noise that is correlated in time."),
    )
    report.heading(tr("Stations with the most values"))
    by_length = sorted(trends.fits, key=lambda station: -len(trends.fits[station].values))
    for station in by_length[:_MOST_PLOTTED]:
        fit = trends.fits[station]
        if fit.noise.variance and len(fit.values) >= _FEWEST_SAMPLES_PLOTTED:
            _add_figure(report, str(station), fit)

    _add_steps(report, trends)
    report.heading(tr("Rates"))
    if len(trends.fits) > _MOST_LISTED:
        message = tr("The first {count:,} stations. `output` has them all.")
        report.paragraph(message.format(count=_MOST_LISTED))
    rows = zip(trends.ids, *(table[name].tolist() for name in _HEADERS))
    listed = [row for row in rows if row[0] in trends.fits][:_MOST_LISTED]
    report.table([tr("Station"), *map(tr, _HEADERS.values())], listed)


def _add_steps(report: Report, trends: StationTrends) -> None:
    steps = trends.step_table()
    if not len(steps["id"]):
        return
    report.heading(tr("Steps"))
    origins = [tr("found") if is_found else tr("given") for is_found in steps["found"]]
    rows = zip(steps["id"], iso(steps["time"]), steps["size"], steps["size_sd"], origins)
    header = [tr("Station"), tr("Time"), tr("Size"), tr("Its error"), ""]
    report.table(header, list(rows)[:_MOST_LISTED])


def _add_figure(report: Report, name: str, fit: TrendFit) -> None:
    def draw(figure: Figure) -> None:
        panels = figure.subplots(1, 3, gridspec_kw={"width_ratios": [3, 2, 2]})
        _plot_series(panels[0], name, fit)
        _plot_noise(panels[1], panels[2], fit)
        for axes in panels:
            axes.tick_params(labelsize=8)
            axes.tick_params(which="minor", labelbottom=False, labelleft=False)

    caption = tr("AR: {ar}. MA: {ma}. Blue is measured, black the model, orange filtered.")
    report.figure(caption.format(ar=_listed(fit.noise.ar), ma=_listed(fit.noise.ma)), draw, 2.7)


def _listed(coefficients: tuple[float, ...]) -> str:
    return ", ".join(f"{coefficient:.3f}" for coefficient in coefficients[:8]) or tr("none")


def _plot_series(axes: Axes, name: str, fit: TrendFit) -> None:
    shown = spread_sample(len(fit.values), MOST_DOTS)
    axes.plot(fit.times[shown], fit.values[shown], ".", markersize=3)
    axes.plot(fit.times[shown], fit.fitted[shown], "k", linewidth=0.9)
    axes.set_title(plain_label(name), fontsize=9)
    axes.ticklabel_format(axis="y", useOffset=False)
    axes.tick_params(axis="x", labelrotation=30)


def _plot_noise(by_lag: Axes, by_frequency: Axes, fit: TrendFit) -> None:
    lags = min(60, len(fit.values) // 3)
    for values, colour in ((fit.filtered, "C1"), (fit.values - fit.fitted, "C0")):
        filled, present = at_every_step(fit.step_index, values)
        by_lag.plot(autocovariance(filled, present, lags), ".", color=colour, markersize=4)
        frequencies, density = welch_spectrum(filled, present)
        by_frequency.loglog(frequencies, density + 1e-300, color=colour, linewidth=0.8)
    by_lag.plot(fit.noise.autocovariance(lags), "k", linewidth=0.9)
    by_frequency.loglog(frequencies, fit.noise.spectrum(frequencies), "k", linewidth=0.9)
    lag_label = tr("Lag, in steps of {days:.3g} days").format(days=fit.step_days)
    by_lag.set(xlabel=lag_label, ylabel=tr("Autocovariance"))
    by_frequency.set(xlabel=tr("Cycles a step"), ylabel=tr("Spectrum"))
