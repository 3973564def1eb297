"""isofield:collocation"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from ..engine import InputError, Locations, Progress
from ..engine.core.arrays import Array
from ..engine.kriging import CollocatedField
from ..engine.reports.document import Report
from . import parameters as define
from .field_algorithm import FieldAlgorithm
from .fitted import FIELD_RASTERS, Fitted, RasterOutput, Task
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_places
from .layers.stations import Stations
from .model_parameters import (
    MODEL_PARAMETER_NAMES,
    model_parameters,
    read_settings,
    saved_model_parameter,
)

_SLOPE = "Per metre along the output's {} axis. It needs a smooth model."
_SLOPE_RASTERS = (
    RasterOutput("OUTPUT_DX", "dx", "Gradient along x", _SLOPE.format("x"), "signed"),
    RasterOutput("OUTPUT_DY", "dy", "Gradient along y", _SLOPE.format("y"), "signed"),
    RasterOutput(
        "OUTPUT_DX_ERROR", "dx_sd", "Error of the gradient along x", "Per metre.", "error"
    ),
    RasterOutput(
        "OUTPUT_DY_ERROR", "dy_sd", "Error of the gradient along y", "Per metre.", "error"
    ),
)
_SLOPES = [raster.quantity for raster in _SLOPE_RASTERS]


class CollocationAlgorithm(FieldAlgorithm):
    ID = "collocation"
    TITLE = "Collocation (kriging)"
    TAGS = ("kriging", "interpolation", "gaussian process", "error", "uncertainty", "gridding")
    HELP = (
        "Makes a field and its standard error from measurements at points. Use it first, whatever "
        "the value. Stations and a value are enough: the grid and the covariance come from the "
        "data.\n"
        "Give the terrain if the value depends on height, as temperature does. Choose the "
        "transform 'auto' for skewed values, such as concentrations.\n"
        "The truth should lie within two standard errors of the estimate in 19 of 20 cells. The "
        "report shows whether that holds at the stations."
    )
    PARAMETER_NAMES = MODEL_PARAMETER_NAMES
    SINGLE_OUTPUTS = ("OUTPUT_PARTS", "OUTPUT_COEFFICIENTS")
    RASTERS = (
        *FIELD_RASTERS,
        RasterOutput(
            "OUTPUT_PROBABILITY",
            "probability",
            "Probability above the threshold",
            "That the noise-free field exceeds THRESHOLD, from 0 to 1.",
            "probability",
        ),
        RasterOutput("OUTPUT_TREND", "trend", "Trend part", "In transformed units.", "estimate"),
        RasterOutput("OUTPUT_SIGNAL", "signal", "Signal part", "In transformed units.", "signed"),
        *_SLOPE_RASTERS,
    )

    def method_parameters(self) -> Iterable[Any]:
        yield from model_parameters()
        yield saved_model_parameter()
        yield from define.advanced(
            define.flag(
                "ADAPTIVE",
                "Adapt to outliers and local roughness",
                "With the model 'auto': outlying stations get less weight, and errors follow the "
                "residuals nearby.",
                default=True,
            ),
            define.whole_number(
                "NEIGHBOURS",
                "Nearest stations to use",
                "0 uses all. Empty: all of up to 5,000 stations, else blended patches.",
            ),
            define.flag(
                "EXACT",
                "No shortcuts",
                "Uses all stations, up to 10,000, and works out every cell in full. It is much "
                "slower. The shortcut for distant stations is within 0.001 of the signal's size.",
            ),
            define.number(
                "BLOCK_SIZE", "Block size (metres)", "Estimates become means over such squares."
            ),
            define.number("LOWER_BOUND", "Lower bound", "Lower estimates are raised to it."),
            define.number("UPPER_BOUND", "Upper bound", "Higher estimates are lowered to it."),
            define.number(
                "THRESHOLD", "Threshold", "For the probability raster, and a column at the points."
            ),
            define.points("GRADIENTS", "Measured gradients", "Points with slopes of the field."),
            define.field("DX_FIELD", "Gradient along x", "Per metre eastward.", of="GRADIENTS"),
            define.field("DY_FIELD", "Gradient along y", "Per metre northward.", of="GRADIENTS"),
            define.number(
                "GRADIENT_SD", "Standard deviation of a gradient", "Per metre. Empty: estimated."
            ),
            define.flag(
                "POINT_GRADIENTS",
                "Predict gradients at the points",
                "Adds dx, dy, dx_sd and dy_sd. It needs a smooth model.",
            ),
            define.flag("POINT_PARTS", "Split the points' estimates", "Adds trend and signal."),
        )

    def method_outputs(self) -> Iterable[Any]:
        yield define.layer_output(
            "OUTPUT_PARTS",
            "Stations' parts",
            "The stations with trend, signal and noise, which add up to the (transformed) value.",
        )
        yield define.layer_output(
            "OUTPUT_COEFFICIENTS",
            "Trend coefficients",
            "A table of term, value and sd.",
            kind=define.Source.TypeVector,
        )

    def fit(self, task: Task, progress: Progress) -> Fitted:
        job, outputs, stations = task[:3]
        if "OUTPUT_PROBABILITY" in outputs and job.number("THRESHOLD") is None:
            raise InputError("OUTPUT_PROBABILITY needs a THRESHOLD. Give one.")
        settings = replace(
            read_settings(job),
            neighbours=job.whole_number("NEIGHBOURS"),
            block_size=job.number("BLOCK_SIZE"),
            lower_bound=job.number("LOWER_BOUND"),
            upper_bound=job.number("UPPER_BOUND"),
            smooth=job.flag("POINT_GRADIENTS") or any(r.name in outputs for r in _SLOPE_RASTERS),
            adaptive=job.flag("ADAPTIVE"),
            exact=job.flag("EXACT"),
        )
        return _Collocated(settings.fit(stations.observations, progress=progress), job, stations)


class _Collocated(Fitted):
    field: CollocatedField

    def __init__(self, field: CollocatedField, job: Job, stations: Stations) -> None:
        super().__init__(field, stations)
        self._threshold = job.number("THRESHOLD")
        self.point_columns += ["probability"] * (self._threshold is not None)
        self.point_columns += ["trend", "signal"] * job.flag("POINT_PARTS")
        self.point_columns += _SLOPES * job.flag("POINT_GRADIENTS")

    def evaluate(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        values: dict[str, Array] = {}
        plain = set(names) - set(_SLOPES)
        share = 1.0 if len(plain) == len(names) else 0.3
        if plain:
            errors = not plain <= {"estimate", "trend", "signal"}
            result = self.field.predict(locations, errors=errors, progress=progress.part(0, share))
            values.update(
                estimate=result.estimate,
                sd=result.sd,
                sd_obs=result.sd_obs,
                trend=result.trend,
                signal=result.signal,
            )
            if self._threshold is not None:
                values["probability"] = result.probability_above(self._threshold)
        if share < 1:
            dx, dy = self.field.predict_gradient(locations, progress=progress.part(share, 1))
            values.update(dx=dx.estimate, dy=dy.estimate, dx_sd=dx.sd, dy_sd=dy.sd)
        return values

    def add_own_outputs(self, outputs: Outputs, report: Report, progress: Progress) -> None:
        stations = self.stations
        if "OUTPUT_PARTS" in outputs:
            parts = self.field.decompose(progress=progress)._asdict()
            write_places(outputs, "OUTPUT_PARTS", stations.places, stations.used, parts)
            outputs.present("OUTPUT_PARTS", f"{stations.quantity}: trend, signal and noise")
        if "OUTPUT_REPORT" not in outputs and "OUTPUT_COEFFICIENTS" not in outputs:
            return
        rows = self.field.trend_coefficients()
        if rows:
            report.table(["Term of the trend", "Coefficient", "Standard error"], rows)
        self.write_coefficients(outputs, list(rows))
