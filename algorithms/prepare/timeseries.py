"""isofield:timeseries"""

from __future__ import annotations

from collections.abc import Iterable
from typing import ClassVar

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...engine import TrendModel, choices
from ...engine.core.checks import require_whole
from ...engine.core.language import tr, translatable
from ...engine.core.times import iso
from ...engine.outputs.reports.document import Report, titled, with_unit
from ...engine.outputs.reports.timeseries import add_trends, trend_facts
from ...engine.reading import load_records
from ..common import define
from ..common.base import PREPARE, IsofieldAlgorithm
from ..common.define import Definition
from ..common.run import Run
from ..common.stations import (
    non_detects_parameter,
    read_points,
    read_station_fields,
    read_window,
    series_parameters,
    table_parameters,
    time_parameter,
    unit_parameter,
    value_parameter,
)
from ..layers.parameter_reader import ParameterReader
from ..layers.sinks import write_places, write_table


class TimeSeriesAlgorithm(IsofieldAlgorithm):
    ID = "timeseries"
    PAGE = "time#timeseries"
    TITLE = translatable("Analyse time series")
    GROUP = PREPARE
    PARAMETER_NAMES: ClassVar = {
        "noise": "MODEL",
        "ids": "ID_FIELD",
        "times": "TIME_FIELD",
        "regressors": "REGRESSOR_FIELDS",
    }
    TAGS = translatable(
        "trend, rate, autoregressive, arma, spectrum, gnss, insar, flicker, jump, seasonal, filter"
    )
    HELP = translatable(
        "Finds each station's rate per year, its cycles and its steps, with errors that allow for "
        "the noise's persistence. Gaps do no harm.\n"
        "To map the rates, pass the result to Collocation with 'rate' as the value and 'rate_sd' "
        "as its standard deviation.\n"
        "The report plots autocovariance and spectrum, measured and modelled."
    )

    def definitions(self) -> Iterable[Definition]:
        yield define.points(
            "INPUT", tr("Series"), tr("A row for each station and time."), optional=False
        )
        yield value_parameter()
        yield unit_parameter()
        yield time_parameter(is_needed=True)
        yield define.field(
            "ID_FIELD", tr("Station id"), tr("Empty: rows at one place are one station.")
        )
        yield define.table(
            "STEPS",
            tr("Known steps"),
            tr("A table with the fields id and date, as of changed antennas. Empty: none."),
            optional=True,
        )
        yield from define.advanced(
            define.added(
                define.flag(
                    "FIND_STEPS",
                    tr("Look for steps"),
                    tr("Those that are found do not count towards the rate."),
                    default=True,
                )
            ),
            define.choice(
                "MODEL",
                tr("Noise"),
                tr(
                    "White plus flicker noise, autoregressive, a moving average, or the last two "
                    "together. 'auto' takes the likelier of the first two."
                ),
                choices.NOISE_KINDS,
                "auto",
            ),
            define.integer("AR_ORDER", tr("Autoregressive order"), tr("Empty: chosen.")),
            define.integer("MA_ORDER", tr("Moving average's order"), tr("Empty: chosen.")),
            define.choice(
                "CYCLES",
                tr("Cycles"),
                tr(
                    "Sine waves beside the rate. 'semiannual' includes the annual one. 'auto' "
                    "takes all that the sampling shows."
                ),
                choices.CYCLES,
                "auto",
            ),
            define.field(
                "REGRESSOR_FIELDS",
                tr("More that explains the values"),
                tr("Such as the groundwater level. The rates get coef_1, coef_sd_1 and so on."),
                many=True,
            ),
            define.integer(
                "FORECAST_STEPS",
                tr("Steps to forecast"),
                tr("After each station's last. Empty: only its gaps are filled."),
            ),
            *table_parameters(),
            non_detects_parameter(),
            *series_parameters(),
        )
        yield define.layer_output(
            "OUTPUT",
            tr("Rates"),
            tr("A row for each station, with rate, rate_sd and ar_order."),
            by_default=True,
        )
        yield define.layer_output(
            "OUTPUT_SERIES",
            tr("Filtered series"),
            tr(
                "The rows with fitted, residual, filtered, predicted and predict_sd; for hours and "
                "days also less_year, less_week and less_ar2. Rows without a value are predicted."
            ),
        )
        yield define.table_output(
            "OUTPUT_STEPS", tr("Steps"), tr("With id, time, size, size_sd and found.")
        )
        yield define.report_output()
        yield from define.advanced(
            define.table_output(
                "OUTPUT_FORECAST",
                tr("Gaps and forecast"),
                tr("With id, time, predicted and predict_sd."),
            ),
            define.table_output(
                "OUTPUT_SPECTRUM",
                tr("Autocovariance and spectrum"),
                tr("Of each station's residuals, measured and modelled."),
            ),
        )
        yield QgsProcessingOutputNumber("N_USED", tr("Stations with a rate"))

    def read(self, parameters: ParameterReader) -> None:
        self._points = read_points(parameters, "INPUT")
        self._fields = read_station_fields(parameters)
        self._window = read_window(parameters)
        self._unit = parameters.text("UNIT").strip()
        self._model = TrendModel(
            noise=parameters.choice("MODEL", choices.NOISE_KINDS),
            ar_order=parameters.optional_integer("AR_ORDER"),
            ma_order=parameters.optional_integer("MA_ORDER"),
            cycles=parameters.choice("CYCLES", choices.CYCLES),
            find_steps=parameters.flag("FIND_STEPS") or not parameters.given("FIND_STEPS"),
        )
        self._regressor_fields = parameters.fields("REGRESSOR_FIELDS")
        self._forecast_steps = parameters.optional_integer("FORECAST_STEPS") or 0
        require_whole("forecast_steps", self._forecast_steps, 0, 10_000)
        self._steps = parameters.table("STEPS") if parameters.given("STEPS") else None

    def execute(self, run: Run) -> None:
        outputs = run.outputs
        records = load_records(self._points, self._fields, self._window, run.progress)
        trends = self._model.fit_stations(
            records.times,
            records.values,
            records.ids(),
            steps=records.known_steps(self._steps, run.progress),
            regressors={
                name: records.places.numbers(name, run.progress) for name in self._regressor_fields
            },
            progress=run.progress.part(0.2, 0.8),
        )
        outputs.results["N_USED"] = len(trends.fits)
        if "OUTPUT" in outputs:
            changing = [records.fields.value, records.fields.time]
            stations = records.places.one_per_group(records.rows, changing)
            columns = trends.station_table()
            write_places(outputs, "OUTPUT", stations, np.arange(len(stations)), columns)
            title = with_unit(
                titled(records.quantity, tr("rates")), self._unit and f"{self._unit}/yr"
            )
            outputs.present("OUTPUT", title, "signed rate")
        if "OUTPUT_SERIES" in outputs:
            columns = trends.row_table(progress=run.progress.silent())
            rows = np.arange(len(records.places))
            write_places(outputs, "OUTPUT_SERIES", records.places, rows, columns)
            outputs.present("OUTPUT_SERIES", titled(records.quantity, tr("filtered")))
        if "OUTPUT_STEPS" in outputs:
            steps = trends.step_table()
            steps.update(
                time=np.array(iso(steps["time"]), object), found=steps["found"].astype(int)
            )
            write_table(outputs, "OUTPUT_STEPS", steps)
            outputs.present("OUTPUT_STEPS", titled(records.quantity, tr("steps")))
        if "OUTPUT_FORECAST" in outputs:
            forecast = trends.forecast_table(self._forecast_steps, progress=run.progress.silent())
            forecast["time"] = np.array(iso(forecast["time"]), object)
            write_table(outputs, "OUTPUT_FORECAST", forecast)
            outputs.present("OUTPUT_FORECAST", titled(records.quantity, tr("gaps and forecast")))
        if "OUTPUT_SPECTRUM" in outputs:
            spectra = trends.spectrum_table(progress=run.progress.silent())
            write_table(outputs, "OUTPUT_SPECTRUM", spectra)
            outputs.present("OUTPUT_SPECTRUM", titled(records.quantity, tr("spectrum")))
        if "OUTPUT_REPORT" in outputs:
            report = Report(with_unit(titled(tr("Time series"), records.quantity), self._unit))
            report.details.heading(tr("Data"))
            report.details.facts([(tr("Layer"), records.places.table.name), *trend_facts(trends)])
            run.add_remarks(report.details)
            add_trends(report, trends, self._unit)
            run.save_report(report)
