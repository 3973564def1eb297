"""isofield:deformation"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ..engine import Deformation, InputError, Locations, Progress
from ..engine.core.arrays import Array, scatter
from ..engine.core.results import significant_sign
from ..engine.heights import DeformationField
from ..engine.heights.surfaces.deformation import ADJUSTMENTS, ORDERS
from ..engine.rendering.rendering import Timeline
from ..engine.reports.document import Report
from ..engine.reports.surfaces import add_blunders
from . import parameters as define
from .fitted import FIELD_RASTERS, Fitted, RasterOutput, Task, with_error
from .layers.job import Job
from .layers.networks import saved_network
from .layers.outputs import Outputs
from .layers.places import Places
from .layers.sinks import write_places
from .layers.stations import Stations
from .layers.targets import times_of
from .surface_algorithm import SHAPE_RASTERS, FittedSurface, SurfaceAlgorithm, surface_settings

_DATE = "A date or a decimal year. "
_MOST_TIMES_ON_THE_MESH = 50


class DeformationAlgorithm(SurfaceAlgorithm):
    ID = "deformation"
    TITLE = "Deformation over time"
    TAGS = ("subsidence", "uplift", "velocity", "acceleration", "forecast", "levelling", "gnss")
    HELP = (
        "Maps how fast the ground moves, per year and positive upward, from benchmarks' heights "
        "or changes at several times. Epochs may differ between benchmarks.\nIt also gives the "
        "acceleration, a forecast, and where the motion is significant, each with its error. A "
        "forecast holds only while the ground goes on as it has.\nFor levelled heights, give the "
        "saved network."
    )
    ESTIMATE, TIME, IS_SERIES = "Velocity", "needed", False
    ESTIMATE_HELP = "The change per year, positive upward."
    RASTERS_IN_VIEW = 4
    RASTERS = (
        *FIELD_RASTERS,
        *with_error(
            "FORECAST",
            "Forecast",
            "Error of the forecast",
            "The change up to FORECAST_TIME.",
            "signed",
        ),
        *with_error(
            "ACCELERATION",
            "Acceleration",
            "Error of the acceleration",
            "Per square year.",
            "signed",
        ),
        RasterOutput(
            "OUTPUT_SIGNIFICANCE",
            "significant",
            "Significant motion",
            "-1 where the ground sinks and 1 where it rises, with 95 % confidence; else 0.",
            "significance",
        ),
        *SHAPE_RASTERS,
    )

    def method_parameters(self) -> Iterable[Any]:
        yield define.choice(
            "ORDER",
            "Motion",
            "Steady, or with an acceleration. 'auto' is steady unless the acceleration is asked "
            "for.",
            ("auto", *ORDERS),
            "auto",
        )
        yield define.text("FORECAST_TIME", "Forecast for", _DATE + "It may lie in the past.")
        yield from super().method_parameters()
        yield from define.advanced(
            define.text("REFERENCE_TIME", "Changes count from", _DATE + "Empty: the first epoch."),
            define.text(
                "VELOCITY_TIME",
                "The velocity holds at",
                _DATE + "It matters with an acceleration. Empty: the middle of the epochs.",
            ),
            define.text(
                "ZERO_TIME",
                "The values are changes since",
                _DATE + "For a table that has no rows for its first epoch.",
            ),
            define.choice(
                "ADJUSTMENT",
                "Adjustment",
                "'joint' takes all epochs at once. 'staged' maps each epoch's change first; its "
                "errors are an upper bound.",
                ADJUSTMENTS,
                "joint",
            ),
            define.flag("REJECT", "Leave blunders out", "Off: they are only reported.", True),
        )

    def method_outputs(self) -> Iterable[Any]:
        yield from super().method_outputs()
        yield define.layer_output(
            "OUTPUT_BLUNDERS", "Blunders", "Their rows, with excess (too high by) and z."
        )
        yield QgsProcessingOutputNumber("N_FLAGGED", "Values flagged as blunders")

    def fit(self, task: Task, progress: Progress) -> Fitted:
        job, outputs, stations, targets, _ = task
        settings = _settings(job, outputs)
        for name in ("FORECAST_TIME", "REFERENCE_TIME"):
            job.time(name)
        field = settings.fit(
            stations.series(),
            network=job.once(saved_network),
            zero_time=job.time("ZERO_TIME"),
            cover=targets,
            progress=progress,
        )
        return _Deformed(field, stations, job, settings)


def _settings(job: Job, outputs: Outputs) -> Deformation:
    def wants(name: str) -> bool:
        return f"OUTPUT_{name}" in outputs or f"OUTPUT_{name}_ERROR" in outputs

    order = job.get("String", "ORDER")
    if order == "auto":
        order = ORDERS[wants("ACCELERATION")]
    if wants("ACCELERATION") and order == "velocity":
        raise InputError("OUTPUT_ACCELERATION needs ORDER=acceleration.")
    if wants("FORECAST") and job.time("FORECAST_TIME") is None:
        raise InputError("OUTPUT_FORECAST needs a FORECAST_TIME. Give one, like 2030-01-01.")
    shows_forecast = wants("FORECAST") or "OUTPUT_POINTS" in outputs or "OUTPUT_MESH" in outputs
    if job.given("FORECAST_TIME") and not shows_forecast:
        job.warn("FORECAST_TIME is not used, because OUTPUT_FORECAST is not asked for.")
    time, reject = job.time("VELOCITY_TIME"), job.flag("REJECT")
    return Deformation(surface_settings(job), order, job.get("String", "ADJUSTMENT"), time, reject)


class _Deformed(FittedSurface):
    field: DeformationField

    def __init__(
        self,
        field: DeformationField,
        stations: Stations,
        job: Job,
        settings: Deformation,
    ) -> None:
        super().__init__(field, stations, job)
        self._job = job
        # The field's rows count in the whole series, and `self.stations` has only the used ones.
        self._entries = stations.entries
        self.validated = (np.cumsum(field.used) - 1)[field.first_rows]
        self._change = partial(field.predict_change, since=job.time("REFERENCE_TIME"))
        self.point_columns.append("significant")
        times, forecast = field.times, job.time("FORECAST_TIME")
        if len(times) > _MOST_TIMES_ON_THE_MESH:
            times = times[np.linspace(0, len(times) - 1, _MOST_TIMES_ON_THE_MESH).astype(int)]
        if settings.order == "acceleration":
            self._offer("acceleration", field.predict_acceleration)
        if forecast is not None:
            self._offer("forecast", partial(self._change, time=forecast))
            times = np.union1d(times, [forecast])
        self.timeline = Timeline(times, ("change", "change_sd"), self._change_at)

    def _offer(self, name: str, reader: Any) -> None:
        self.readers[name] = reader
        self.point_columns += [name, f"{name}_sd"]

    def _change_at(
        self, time: Any, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        result = self._change(locations, time, progress=progress)
        return {"change": result.estimate, "change_sd": result.sd}

    def evaluate(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        needed = {"estimate", "sd"} if "significant" in names else set()
        values = dict(super().evaluate(locations, {*names, *needed}, progress))
        if needed:
            values["significant"] = significant_sign(values["estimate"], values["sd"])
        return values

    def at_points(
        self, places: Places, locations: Locations, progress: Progress
    ) -> dict[str, Array]:
        columns, times = super().at_points(places, locations, progress), times_of(self._job, places)
        if times is not None:
            known = ~np.isnat(times)
            changes = self._change_at(times[known], locations[known], (), progress.silent())
            columns.update({name: scatter(column, known) for name, column in changes.items()})
        return columns

    def add_own_outputs(self, outputs: Outputs, report: Report, progress: Progress) -> None:
        super().add_own_outputs(outputs, report, progress)
        blunders, stations = self.field.blunders, self.stations
        outputs.results["N_FLAGGED"] = len(blunders)
        add_blunders(report, self.field)
        if "OUTPUT_BLUNDERS" in outputs:
            # A zero that was added has no row in the table.
            listed = np.array([b for b in blunders if b.row < len(self._entries)]).reshape(-1, 3)
            rows = self._entries[listed[:, 0].astype(int)]
            columns = {"excess": listed[:, 1], "z": listed[:, 2]}
            write_places(outputs, "OUTPUT_BLUNDERS", stations.places, rows, columns)
            outputs.present("OUTPUT_BLUNDERS", f"{stations.quantity}: blunders", "signed excess")
