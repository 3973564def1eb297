"""isofield:kalman"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ..engine import InputError, KalmanFilter, Locations, OptimalInterpolation, Progress
from ..engine.assimilation.emissions import EmissionFilter, bilinear
from ..engine.assimilation.filtered_field import FilteredField
from ..engine.assimilation.history import History
from ..engine.assimilation.kalman import METHODS
from ..engine.assimilation.persistence import Persistence
from ..engine.core.arrays import Array
from ..engine.core.times import iso
from ..engine.rendering.sharing import Tile
from ..engine.reports.document import Report
from ..engine.reports.filtering import add_factors, add_innovations
from . import parameters as define
from .assimilation import Assimilated, analyser_for, climatology_parameters
from .background_parameters import background_parameters
from .base import COMBINE
from .field_algorithm import FieldAlgorithm
from .field_results import write_numbers
from .fitted import FIELD_RASTERS, Fitted, Steps, Task, with_error
from .layers.backgrounds import Targets, read_assimilated
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_table
from .layers.stations import Stations
from .model_parameters import model_parameters, read_settings, saved_model_parameter
from .transport_parameters import read_emission_filter, transport_parameters


class KalmanAlgorithm(FieldAlgorithm):
    ID = "kalman"
    TITLE = "Kalman filter"
    GROUP = COMBINE
    TAGS = ("data assimilation", "rrsqrt", "forecast", "emission", "transport", "inverse modelling")
    HELP = (
        "Analyses a series in which each step's result feeds the next step's forecast. That helps "
        "where stations have gaps or much noise.\nBy default the correction to the background "
        "persists and fades. With emission and wind rasters, the filter transports the substance "
        "itself, and finds what each region's emission is wrong by.\nCheck the innovations in the "
        "report: they show whether the errors hold."
    )
    ESTIMATE, TIME = "Analysis", "needed"
    ESTIMATE_HELP = "The forecast for each time, corrected by its stations."
    RASTERS = (
        *FIELD_RASTERS,
        *with_error(
            "FORECAST",
            "Forecast",
            "Error of the forecast",
            "Each step from those before it.",
            "estimate",
        ),
    )

    def read(self, job: Job) -> Stations:
        stations = read_assimilated(job)
        if len(np.unique(stations.series().times)) < 2:
            raise InputError("The filter needs two times or more. Check TIME_FIELD.")
        emission = stations.surroundings.emission
        if emission is None:
            return stations
        inside = bilinear(emission.grid, stations.observations.locations)[1]
        return stations.without(~inside, "a place outside EMISSION", job)

    def method_parameters(self) -> Iterable[Any]:
        yield from background_parameters()
        yield from climatology_parameters()
        yield from define.advanced(
            define.choice(
                "DYNAMICS",
                "Model",
                "'auto' is transport if there is an emission raster, and else persistence.",
                ("auto", "persistence", "transport"),
                "auto",
            ),
            define.choice(
                "FILTER",
                "Filter",
                "The reduced-rank square-root filter, or cycled optimal interpolation, which does "
                "not carry the covariance on.",
                METHODS,
                "rrsqrt",
            ),
            define.whole_number("MODES", "Modes", "Empty: all for persistence, 50 for transport."),
            define.number(
                "LOCALISATION",
                "Localisation radius (metres)",
                "A station has no say beyond it. Empty: none for persistence, and twice the grid's "
                "diagonal for transport.",
            ),
            define.number(
                "DECAY_TIME", "Hours over which a correction fades", "To 37 %. Empty: estimated."
            ),
            *model_parameters("auto"),
            saved_model_parameter(),
        )
        yield from transport_parameters()

    def method_outputs(self) -> Iterable[Any]:
        table = define.Source.TypeVector
        yield define.layer_output(
            "OUTPUT_PARAMETERS", "Emission factors", "With time, region, factor and sd.", kind=table
        )
        yield define.layer_output(
            "OUTPUT_INNOVATIONS",
            "Innovations",
            "Each step's n, mean, rms and normalised variance.",
            kind=table,
        )
        yield QgsProcessingOutputNumber("INNOVATION_VARIANCE", "Variance of normalised innovations")
        yield QgsProcessingOutputNumber("FITTED_DECAY_TIME", "Hours over which a correction fades")
        yield QgsProcessingOutputNumber("BACKGROUND_RMSE", "RMSE of the background at the stations")

    def steps(self, task: Task, progress: Progress) -> Steps:
        job, times, targets = task.job, task.stations.steps, Targets(task.job, task.stations)
        model = _model(task, targets, progress)
        fields, history = model.fields(progress.silent()), History()

        def fit(index: int, step: Task, _: Progress) -> Fitted:
            field = next(fields)
            history.add(field.step, model.factors if isinstance(model, EmissionFilter) else None)
            return _Filtered(field, step.stations, targets, index)

        def describe(outputs: Outputs, report: Report) -> None:
            variance, stamps = history.variance, np.array(iso(times), dtype=object)
            write_numbers(outputs, {"INNOVATION_VARIANCE": variance})
            if history.verdict:
                job.warn(history.verdict)
                report.warning(history.verdict)
            add_innovations(report, times, history.columns(), variance)
            if "OUTPUT_INNOVATIONS" in outputs:
                write_table(outputs, "OUTPUT_INNOVATIONS", {"time": stamps, **history.columns()})
                outputs.present("OUTPUT_INNOVATIONS", "Innovations")
            _describe_parameters(outputs, report, model, history, times)

        return Steps(times, fit, describe, stand_alone=False)


def _model(task: Task, targets: Targets, progress: Progress) -> Persistence | EmissionFilter:
    job, stations = task.job, task.stations
    settings = KalmanFilter(
        job.whole_number("MODES"), job.number("LOCALISATION"), job.text("FILTER")
    )
    if job.text("DYNAMICS") == "transport" or (
        job.text("DYNAMICS") == "auto" and job.given("EMISSION")
    ):
        unused = [
            name for name in ("CLIMATOLOGY", "SILL", "RANGE", "DECAY_TIME") if job.given(name)
        ]
        unused += ["TRANSFORM"] * (job.text("TRANSFORM") in ("log", "sqrt"))
        if unused:
            job.warn(f"Transport does not use {', '.join(unused)}.")
        return read_emission_filter(job, stations, settings)
    if task.canvas is not None:
        targets.require_raster()
    analyser = analyser_for(task, OptimalInterpolation(read_settings(job)), progress.part(0, 0.5))
    return Persistence(analyser, stations.steps, settings, job.number("DECAY_TIME"), progress)


def _describe_parameters(
    outputs: Outputs,
    report: Report,
    model: Persistence | EmissionFilter,
    history: History,
    times: Array,
) -> None:
    if isinstance(model, Persistence):
        outputs.results["FITTED_DECAY_TIME"] = model.decay_time
        names: list[str] = []
    else:
        names = model.names
    factors, sd = np.reshape(history.parameters, (len(times), 2, len(names))).swapaxes(0, 1)
    if names:
        add_factors(report, times, names, factors, sd)
    if "OUTPUT_PARAMETERS" in outputs:
        columns = {
            "time": np.repeat(np.array(iso(times), dtype=object), len(names)),
            "region": np.array(names * len(times), dtype=object),
            "factor": factors.ravel(),
            "sd": sd.ravel(),
        }
        write_table(outputs, "OUTPUT_PARAMETERS", columns)
        outputs.present("OUTPUT_PARAMETERS", "Emission factors")


class _Filtered(Assimilated):
    field: FilteredField

    def __init__(
        self, field: FilteredField, stations: Stations, targets: Targets, step: int
    ) -> None:
        super().__init__(field, stations, targets, step)
        self.point_columns += ["forecast", "forecast_sd"]

    def tile(self, cells: Locations, names: Collection[str], progress: Progress) -> Tile:
        """At home: the filter changes as it goes on."""
        return self.evaluate(cells, names, progress)

    def read(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        values = dict(super().read(locations, names, progress))
        if "forecast" in names or "forecast_sd" in names:
            forecast = self.field.predict_forecast(locations, progress)
            values.update(forecast=forecast.estimate, forecast_sd=forecast.sd)
        return values
