"""isofield:timeseries"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any, ClassVar

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ..engine.core.arrays import Array
from ..engine.reports.document import Report
from ..engine.reports.timeseries import add_trends, trend_facts
from ..engine.timeseries import TrendModel
from ..engine.timeseries.arma_fit import NOISE_KINDS
from ..engine.timeseries.trend_fit import CYCLES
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
    PARAMETER_NAMES: ClassVar = {"noise": "MODEL", "ids": "ID_FIELD", "times": "TIME_FIELD"}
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
            "MODEL", "Noise", "Autoregressive, a moving average, or both.", NOISE_KINDS, "ar"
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
        model = TrendModel(
            noise=job.get("String", "MODEL"),
            ar_order=job.whole_number("AR_ORDER"),
            ma_order=job.whole_number("MA_ORDER"),
            cycles=job.get("String", "CYCLES"),
        )
        records = read_records(job)
        trends = model.fit_stations(
            records.times, records.values, _ids(records), progress=job.progress.part(0.2, 0.8)
        )
        outputs.results["N_USED"] = len(trends.fits)
        if "OUTPUT" in outputs:
            stations = records.places.one_each(
                records.rows, [job.text("FIELD"), job.text("TIME_FIELD")]
            )
            columns = trends.station_table()
            write_places(outputs, "OUTPUT", stations, np.arange(len(stations)), columns)
            outputs.present("OUTPUT", f"{records.quantity}: rates", "signed rate")
        if "OUTPUT_SERIES" in outputs:
            series = trends.row_table(progress=job.progress.silent())
            rows = np.arange(len(records.places))
            write_places(outputs, "OUTPUT_SERIES", records.places, rows, series)
            outputs.present("OUTPUT_SERIES", f"{records.quantity}: filtered")
        if "OUTPUT_REPORT" in outputs:
            report = Report(f"Time series: {records.quantity}")
            report.heading("Data")
            report.facts([("Layer", records.places.table.name), *trend_facts(trends)])
            report.messages(job.warnings, job.remarks)
            add_trends(report, trends)
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)


def _ids(records: Records) -> Array:
    """Each row's station, or None. A multipoint's points share a name, so they get numbers."""
    ids = np.full(len(records.places), None)
    uses: Counter[str] = Counter()
    for name, rows in zip(records.names, records.rows):
        uses[name] += 1
        ids[rows] = name if uses[name] == 1 else f"{name} ({uses[name]})"
    return ids
