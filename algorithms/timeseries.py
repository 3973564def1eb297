"""isofield:timeseries"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ..engine import InputError
from ..engine.core.arrays import with_gaps
from ..engine.reports.document import Report
from ..engine.reports.timeseries import add_fits
from ..engine.timeseries.arma_fit import KINDS, NoiseModel
from ..engine.timeseries.columns import row_columns, station_columns
from ..engine.timeseries.trend import CYCLES, TrendFit, TrendModel
from . import parameters as define
from .base import PREPARE, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.records import Records, read_records
from .layers.sinks import write_places
from .station_parameters import table_parameters


class TimeSeriesAlgorithm(IsofieldAlgorithm):
    ID = "timeseries"
    TITLE = "Analyse time series"
    GROUP = PREPARE
    TAGS = ("trend", "rate", "autoregressive", "arma", "spectrum", "gnss", "seasonal", "filter")
    HELP = (
        "Finds each station's rate per year and its cycles, with errors that allow for the "
        "noise's persistence. Gaps do no harm.\nTo map the rates, pass the result to Collocation "
        "with 'rate' as the value and 'rate_sd' as its standard deviation.\nThe report plots "
        "autocovariance and spectrum, measured and modelled."
    )

    def definitions(self) -> Iterable[Any]:
        yield define.points("INPUT", "Series", "A row for each station and time.", False)
        yield define.field("FIELD", "Value", "The measured value. Left empty, the points' Z.")
        yield define.field("TIME_FIELD", "Time", "A date, a date and time, or a decimal year.")
        yield define.field("ID_FIELD", "Station id", "Empty: rows at one place are one station.")
        yield define.choice(
            "MODEL", "Noise", "Autoregressive, a moving average, or both.", KINDS, "ar"
        )
        yield from define.advanced(
            define.whole_number("AR_ORDER", "Autoregressive order", "Empty: chosen."),
            define.whole_number("MA_ORDER", "Moving average's order", "Empty: chosen."),
            define.choice(
                "CYCLES",
                "Cycles",
                "Sine waves beside the rate. 'semiannual' includes the annual one. 'auto' takes "
                "all that the sampling shows.",
                CYCLES,
                "auto",
            ),
            *table_parameters(),
        )
        yield define.layer_output(
            "OUTPUT", "Rates", "A row for each station, with rate, rate_sd and ar_order.", True
        )
        yield define.layer_output(
            "OUTPUT_SERIES",
            "Filtered series",
            "The rows with fitted, residual and filtered; for hours and days also less_year, "
            "less_week and less_ar2.",
        )
        yield define.report_output()
        yield QgsProcessingOutputNumber("N_USED", "Stations with a rate")

    def execute(self, job: Job, outputs: Outputs) -> None:
        orders = job.whole_number("AR_ORDER"), job.whole_number("MA_ORDER")
        model = TrendModel(NoiseModel(job.text("MODEL"), *orders), job.text("CYCLES"))
        records = read_records(job)
        fits = _fit_each(job, model, records)
        outputs.results["N_USED"] = len(fits)
        columns = station_columns(fits.values())
        has_fit = np.isin(np.arange(len(records.rows)), list(fits))
        if "OUTPUT" in outputs:
            stations = records.places.one_each(
                records.rows, [job.text("FIELD"), job.text("TIME_FIELD")]
            )
            padded = {name: with_gaps(column, has_fit) for name, column in columns.items()}
            write_places(outputs, "OUTPUT", stations, np.arange(len(stations)), padded)
            outputs.present("OUTPUT", f"{records.quantity}: rates", "signed rate")
        if "OUTPUT_SERIES" in outputs:
            placed = [(records.rows[station], fit) for station, fit in fits.items()]
            series = row_columns(records.values, placed, job.progress)
            rows = np.arange(len(records.places))
            write_places(outputs, "OUTPUT_SERIES", records.places, rows, series)
            outputs.present("OUTPUT_SERIES", f"{records.quantity}: filtered")
        if "OUTPUT_REPORT" in outputs:
            report = Report(f"Time series: {records.quantity}")
            report.heading("Data")
            count = sum(len(fit.sample) for fit in fits.values())
            report.facts(
                [
                    ("Layer", records.places.table.name),
                    ("Stations", len(fits)),
                    ("Values used", count),
                ]
            )
            report.messages(job.warnings, job.remarks)
            add_fits(
                report, [records.names[station] for station in fits], list(fits.values()), columns
            )
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)


def _fit_each(job: Job, model: TrendModel, records: Records) -> dict[int, TrendFit]:
    fits, faults = {}, []
    for station, rows in enumerate(records.rows):
        job.progress.advance(0.2 + 0.6 * station / len(records.rows))
        try:
            fits[station] = model.fit(records.times[rows], records.values[rows])
        except InputError as error:
            faults.append(f"'{records.names[station]}': {error}")
    if not fits:
        raise InputError(f"No station has a rate. Check ID_FIELD and TIME_FIELD. {faults[0]}")
    if faults:
        job.warn(f"{len(faults)} station(s) get no rate, such as {faults[0]}")
    constant = sum(np.ptp(records.values[records.rows[station]]) == 0 for station in fits)
    if constant:
        job.warn(f"At {constant} station(s) all values are equal, so the rate is 0, with no error.")
    merged = sum(len(fit.sample) - len(fit.index) for fit in fits.values())
    if merged:
        job.warn(
            f"{merged:,} rows share their step with another of their station, and are averaged."
        )
    lacking = sum(
        len(fit.noise.ar) < (model.noise.ar_order or 0)
        or len(fit.noise.ma) < (model.noise.ma_order or 0)
        for fit in fits.values()
    )
    if lacking:
        job.warn(f"{lacking} station(s) have too few unbroken values for that order: white noise.")
    return fits
