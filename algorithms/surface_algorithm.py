"""What `bicubic` and `deformation` share: the surface's parameters, slope, curvature, L-curve."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any, Callable, ClassVar

from qgis.core import QgsProcessingOutputNumber

from ..engine import Bicubic, Locations, Prediction, Progress
from ..engine.core.arrays import Array
from ..engine.heights import SurfaceField
from ..engine.heights.surfaces.settings import CONTINUITIES, CORRELATIONS, PENALTIES, WEIGHTINGS
from ..engine.reports.document import Report
from ..engine.reports.surfaces import add_l_curve
from . import parameters as define
from .base import HEIGHTS
from .field_algorithm import FieldAlgorithm
from .fitted import Fitted, RasterOutput, with_error
from .layers.job import Job
from .layers.networks import read_benchmarks
from .layers.outputs import Outputs
from .layers.stations import Stations
from .levelling import NETWORK_FILTER

SHAPE_RASTERS: tuple[RasterOutput, ...] = (
    *with_error(
        "SLOPE",
        "Slope",
        "Error of the slope",
        "The steepest, in the field's unit per metre.",
        "estimate",
    ),
    *with_error(
        "CURVATURE",
        "Curvature",
        "Error of the curvature",
        "The larger principal one, in the field's unit per square metre; positive in a bowl.",
        "signed",
    ),
)


class SurfaceAlgorithm(FieldAlgorithm):
    GROUP = HEIGHTS
    STYLE = "signed"
    PARAMETER_NAMES: ClassVar[Mapping[str, str]] = {
        "ids": "ID_FIELD",
        "times": "TIME_FIELD",
        "sd": "SD_FIELD",
    }

    def read(self, job: Job) -> Stations:
        return read_benchmarks(job)

    def method_parameters(self) -> Iterable[Any]:
        yield define.saved_file(
            "NETWORK",
            "Levelling network",
            "From 'Adjust a levelling network', whose heights are then the input. It gives their "
            "errors, correlations and datum, and the names of the fields.",
            NETWORK_FILTER,
        )
        yield from define.advanced(
            define.choice(
                "CORRELATION",
                "Errors without a network",
                "'delaunay' takes the values as levelled between neighbouring benchmarks.",
                CORRELATIONS,
                "independent",
            ),
            define.number("ELEMENT_SIZE", "Element size (metres)", "Empty: chosen from the data."),
            define.choice(
                "CONTINUITY",
                "Continuity",
                "'c1' has continuous slopes, and 'c2' continuous curvature too. 'natural' is c2 "
                "with no curvature at the grid's corners.",
                CONTINUITIES,
                "c2",
            ),
            define.choice(
                "PENALTY",
                "Penalty",
                "The bending energy, or each node's difference from its eight neighbours.",
                PENALTIES,
                "curvature",
            ),
            define.choice(
                "WEIGHTING",
                "Estimate the smoothing by",
                "Variance components, generalised cross-validation, or the L-curve's corner. "
                "'fixed' takes SMOOTHING.",
                WEIGHTINGS,
                "vce",
            ),
            define.number(
                "SMOOTHING",
                "Smoothing",
                "The penalty's weight, free of units. Go from the report's value by factors of "
                "ten. Empty: estimated.",
            ),
            define.number(
                "TENSION",
                "Tension",
                "The weight of slopes beside curvature. A weight w lets them die out over 1/√w of "
                "the stations' extent. Empty: chosen from the data if the smoothing is, else 0.",
            ),
            define.number(
                "STIFFNESS",
                "Stiffness",
                "The weight of third derivatives, for very smooth ground. Empty: chosen together "
                "with the tension.",
            ),
            define.flag(
                "OWN_MOTION",
                "Benchmarks may move on their own",
                "Off: they follow the surface, up to the errors of the observations.",
                True,
            ),
            define.flag(
                "ADAPTIVE",
                "Adapt errors to local roughness",
                "By the residuals nearby.",
                True,
            ),
            define.flag(
                "POINT_SLOPES",
                "Slope and curvature at the points",
                "Adds slope, slope_sd, curvature and curvature_sd.",
            ),
        )

    def method_outputs(self) -> Iterable[Any]:
        yield QgsProcessingOutputNumber("FITTED_SMOOTHING", "Smoothing used")
        yield QgsProcessingOutputNumber("FITTED_TENSION", "Tension used")
        yield QgsProcessingOutputNumber("FITTED_STIFFNESS", "Stiffness used")


def surface_settings(job: Job) -> Bicubic:
    return Bicubic(
        job.number("ELEMENT_SIZE"),
        job.get("String", "CONTINUITY"),
        job.get("String", "PENALTY"),
        job.get("String", "WEIGHTING"),
        job.number("SMOOTHING"),
        job.number("TENSION"),
        job.number("STIFFNESS"),
        job.get("String", "CORRELATION"),
        job.flag("OWN_MOTION"),
        job.flag("ADAPTIVE"),
    )


class FittedSurface(Fitted):
    """`readers` give each quantity beside the estimate, together with its error."""

    field: SurfaceField

    def __init__(self, field: SurfaceField, stations: Stations, job: Job) -> None:
        if not field.used.all():
            stations = stations.only(field.used, "not in the network")
        super().__init__(field, stations)
        for name in ("smoothing", "tension", "stiffness"):
            self.numbers[f"FITTED_{name.upper()}"] = getattr(field, name)
        self.readers: dict[str, Callable[..., Prediction]] = {
            "slope": field.predict_slope,
            "curvature": field.predict_curvature,
        }
        if job.flag("POINT_SLOPES"):
            self.point_columns += [name + end for name in self.readers for end in ("", "_sd")]

    def evaluate(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        asked = [name for name in self.readers if name in names or f"{name}_sd" in names]
        plain = set(names) & {"estimate", "sd", "sd_obs"}
        steps = [progress.step(index, len(asked) + 1) for index in range(len(asked) + 1)]
        values = dict(super().evaluate(locations, plain, steps[0])) if plain else {}
        for name, step in zip(asked, steps[1:]):
            result = self.readers[name](locations, progress=step)
            values.update({name: result.estimate, f"{name}_sd": result.sd})
        return values

    def add_own_outputs(self, outputs: Outputs, report: Report, progress: Progress) -> None:
        if "OUTPUT_REPORT" in outputs:
            add_l_curve(report, self.field.l_curve(progress=progress))
