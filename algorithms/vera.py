"""isofield:vera"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any, ClassVar

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterMeshLayer

from ..engine import InputError, Locations, Progress, Roughness, Vera
from ..engine.core.arrays import Array
from ..engine.linalg.smoothing import WEIGHTINGS
from ..engine.reports.document import Report
from ..engine.vera import VeraField
from ..engine.vera.roughness import AREA_WEIGHTS
from ..engine.vera.vera import FINGERPRINT_WEIGHTS, TIES
from . import parameters as define
from .field_algorithm import FieldAlgorithm
from .fitted import FIELD_RASTERS, Fitted, RasterOutput, Task
from .layers.job import Job
from .layers.meshes import read_mesh
from .layers.outputs import Outputs
from .layers.stations import Stations
from .mesh_parameters import MESH_PARAMETER_NAMES, mesh_parameters, read_refinement

_OF_THE_FIRST = "Of the first fingerprint, which is the terrain if there is one."


class VeraAlgorithm(FieldAlgorithm):
    ID = "vera"
    TITLE = "VERA analysis"
    TAGS = ("fingerprint", "thin plate spline", "downscaling", "weather", "barrier", "mesh")
    HELP = (
        "Makes the smoothest field that the stations allow, plus known patterns, the fingerprints, "
        "times weights that it finds. It needs no covariance model, and gives a standard error.\n"
        "Use it for mountain weather, with the terrain as a fingerprint: the result has the "
        "terrain's resolution. Use it also where values must not cross a lake or a ridge: cut "
        "that out of the mask, and make the mask a barrier."
    )
    EXPLAINER = "FINGERPRINT"
    PARAMETER_NAMES: ClassVar = {
        **MESH_PARAMETER_NAMES,
        "barrier": "MASK",
        "slope": "SLOPE_WEIGHT",
        "curvature": "CURVATURE_WEIGHT",
        "twist": "TWIST_WEIGHT",
    }
    DOWNSCALES = True
    SINGLE_OUTPUTS = ("OUTPUT_ANALYSIS_MESH", "OUTPUT_COEFFICIENTS")
    RASTERS = (
        *FIELD_RASTERS,
        RasterOutput(
            "OUTPUT_EXPLAINED", "explained", "Explained part", "Weights × fingerprints.", "estimate"
        ),
        RasterOutput(
            "OUTPUT_UNEXPLAINED", "unexplained", "Unexplained part", "The smooth rest.", "estimate"
        ),
        RasterOutput("OUTPUT_WEIGHT", "weight", "Fingerprint weight", _OF_THE_FIRST, "estimate"),
        RasterOutput(
            "OUTPUT_WEIGHT_ERROR", "weight_sd", "Error of the weight", _OF_THE_FIRST, "error"
        ),
    )

    def method_parameters(self) -> Iterable[Any]:
        yield define.choice(
            "FINGERPRINT_WEIGHTS",
            "Fingerprint weights",
            "'variable' lets each weight, such as the lapse rate, change smoothly across the area.",
            FINGERPRINT_WEIGHTS,
            "constant",
        )
        yield from define.advanced(*mesh_parameters())
        yield define.flag(
            "BARRIER",
            "The mask is a barrier",
            "Values then spread only within the mask, and stations outside it are left out.",
        )
        yield from define.advanced(
            define.helped(
                QgsProcessingParameterMeshLayer("MESH", "Own mesh", optional=True),
                "Used in place of a new one. The field ends at its edges and holes.",
            ),
            define.number(
                "SMOOTHING",
                "Smoothing",
                "The weight of roughness against misfit, free of units. The report gives the "
                "estimated value, from which to go up or down by factors of ten. Empty: estimated.",
            ),
            define.choice(
                "WEIGHTING",
                "Estimate the smoothing by",
                "Variance components, generalised cross-validation, or the L-curve's corner.",
                WEIGHTINGS,
                "vce",
            ),
            define.number(
                "STATION_WEIGHT",
                "Station weight",
                "Divides the smoothing, which is then 1 if empty. A large weight draws the field "
                "through the stations.",
            ),
            define.choice(
                "TIES",
                "Between nodes",
                "'barycentric' is linear in each triangle, and bilinear in a rectangle. 'taylor' "
                "blends the corners' Taylor series, which suits a coarse mesh.",
                TIES,
                "barycentric",
            ),
            define.number(
                "SLOPE_WEIGHT",
                "Weight of first derivatives",
                "At 0, planes cost nothing. A weight w lets slopes die out over 1/√w of the "
                "stations' extent. Empty: chosen from the data if the smoothing is, else 0.",
            ),
            define.number(
                "CURVATURE_WEIGHT", "Weight of second derivatives", "Along x and y.", 1.0
            ),
            define.number(
                "TWIST_WEIGHT",
                "Weight of the mixed derivative",
                "Equal to the last, it favours no direction.",
                1.0,
            ),
            define.number(
                "DISTANCE_POWER",
                "Distance weight's power",
                "Neighbours count in a node's derivatives by 1 / distance to this power.",
                Roughness.distance_power,
            ),
            define.choice(
                "AREA_WEIGHTS",
                "Area weights",
                "A node counts by its area, by the mean area around it, or as any other.",
                AREA_WEIGHTS,
                "area",
            ),
            define.flag(
                "ADAPTIVE", "Adapt errors to local roughness", "By the residuals nearby.", True
            ),
            define.flag(
                "POINT_PARTS",
                "Split the points' estimates",
                "Adds explained, unexplained, and for the fingerprints weight_1, w_sd_1 and so on.",
            ),
        )

    def method_outputs(self) -> Iterable[Any]:
        yield define.mesh_output(
            "OUTPUT_ANALYSIS_MESH", "Analysis mesh", "With the unexplained part at its nodes."
        )
        yield define.layer_output(
            "OUTPUT_COEFFICIENTS",
            "Fingerprint weights",
            "A table of term, value and sd. A variable weight is its mean at the stations.",
            kind=define.Source.TypeVector,
        )
        yield QgsProcessingOutputNumber("FITTED_SMOOTHING", "Smoothing used")
        yield QgsProcessingOutputNumber("FITTED_SLOPE_WEIGHT", "Weight of first derivatives used")

    def fit(self, task: Task, progress: Progress) -> Fitted:
        job, stations, settings = task.job, task.stations, _settings(task.job)
        wants_weight = "OUTPUT_WEIGHT" in task.outputs or "OUTPUT_WEIGHT_ERROR" in task.outputs
        if wants_weight and not stations.surroundings.explainers:
            raise InputError("A raster of the weight needs a fingerprint. Give ELEVATION or one.")
        mask = stations.surroundings.mask
        if job.flag("BARRIER") and mask is None:
            raise InputError("BARRIER needs a MASK. Give one.")
        crs = stations.observations.locations.crs
        field = settings.fit(
            stations.observations,
            barrier=mask if job.flag("BARRIER") else None,
            mesh=read_mesh(job, "MESH", crs) if job.given("MESH") else None,
            cover=task.targets,
            refinement=None if job.given("MESH") else read_refinement(job),
            progress=progress,
        )
        inside = ~field.outside_barrier
        stations = stations.only(inside, "a place outside the barrier")
        stations = stations.only(field.used[inside], "a place off the mesh")
        return _Analysed(field, stations, job)


def _settings(job: Job) -> Vera:
    smoothing, station_weight = job.number("SMOOTHING"), job.number("STATION_WEIGHT")
    if station_weight is not None:
        if station_weight <= 0:
            raise InputError(f"STATION_WEIGHT must be above 0, not {station_weight:g}.")
        smoothing = (1.0 if smoothing is None else smoothing) / station_weight
    numbers = ("CURVATURE_WEIGHT", "TWIST_WEIGHT", "DISTANCE_POWER")
    curvature, twist, power = (job.get("Double", name) for name in numbers)
    return Vera(
        job.text("GRID"),
        job.number("SPACING"),
        smoothing,
        job.text("WEIGHTING"),
        job.text("FINGERPRINT_WEIGHTS"),
        job.text("TIES"),
        Roughness(job.number("SLOPE_WEIGHT"), curvature, twist, power, job.text("AREA_WEIGHTS")),
        job.flag("ADAPTIVE"),
    )


class _Analysed(Fitted):
    field: VeraField

    def __init__(self, field: VeraField, stations: Stations, job: Job) -> None:
        super().__init__(field, stations)
        self.numbers.update(
            FITTED_SMOOTHING=field.smoothing, FITTED_SLOPE_WEIGHT=field.slope_weight
        )
        numbers = range(1, len(stations.surroundings.explainers) + 1)
        self._weight_columns = [f"{kind}_{n}" for n in numbers for kind in ("weight", "w_sd")]
        if job.flag("POINT_PARTS"):
            self.point_columns += ["explained", "unexplained", *self._weight_columns]

    def evaluate(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        values = dict(super().evaluate(locations, names, progress))
        if any(name.startswith("weight") for name in names):
            blank = 0 * values["estimate"]
            weights, errors = self.field.predict_weights(locations)
            columns = [column + blank for pair in zip(weights.T, errors.T) for column in pair]
            values.update(
                zip(self._weight_columns, columns), weight=columns[0], weight_sd=columns[1]
            )
        return values

    def add_own_outputs(self, outputs: Outputs, report: Report, progress: Progress) -> None:
        self.write_coefficients(outputs, self.field.fingerprint_weights())
        if "OUTPUT_ANALYSIS_MESH" in outputs:
            self.field.mesh.save(
                outputs.path("OUTPUT_ANALYSIS_MESH"),
                values={"unexplained": self.field.unexplained_at_nodes()},
                target_crs=outputs.job.crs("TARGET_CRS"),
            )
            title = f"{self.stations.quantity}: analysis mesh"
            outputs.present_mesh("OUTPUT_ANALYSIS_MESH", title, "edges")
