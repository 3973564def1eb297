"""The parameters, outputs and course of every algorithm that makes a field."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from qgis.core import (
    QgsProcessingOutputNumber,
)

from ..engine import Locations, Progress, Validation
from ..engine.basics.arrays import Array
from ..engine.basics.field import Field
from ..engine.basics.grid import MOST_CELLS
from ..engine.files.ugrid import MOST_NODES
from ..engine.mapping.rendering import Canvas, Timeline, storage_type
from ..engine.reports.document import Report
from ..engine.reports.maps import add_field_maps
from ..engine.reports.validation import add_validation
from . import parameters as define
from .base import INTERPOLATE, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.places import Places
from .layers.sinks import write_places, write_table
from .layers.stations import Stations, read_stations
from .layers.targets import read_canvas, read_points
from .station_parameters import station_parameters

_PREVIEW_SIDE = 160


class RasterOutput(NamedTuple):
    """`quantity` is its name in `Fitted.evaluate`, and the band's description."""

    name: str
    quantity: str
    label: str
    help: str
    style: str


FIELD_RASTERS = (
    RasterOutput("OUTPUT", "estimate", "Estimate", "The field.", "estimate"),
    RasterOutput(
        "OUTPUT_ERROR", "sd", "Standard error", "Of the noise-free field, in its unit.", "error"
    ),
)


def with_error(name: str, label: str, help_text: str, style: str) -> tuple[RasterOutput, ...]:
    quantity, of = name.lower(), f"Error of the {label.lower()}"
    return (
        RasterOutput(f"OUTPUT_{name}", quantity, label, help_text, style),
        RasterOutput(f"OUTPUT_{name}_ERROR", f"{quantity}_sd", of, "In its unit.", "error"),
    )


class Task(NamedTuple):
    """What a method is fitted to. `targets` outline where its field will be wanted."""

    job: Job
    outputs: Outputs
    stations: Stations
    targets: tuple[Locations, ...]


class Fitted:
    """A fitted field, and the stations that it used. A method with more to give extends this.

    `validated` are the observations that the field's validation speaks of. A `timeline` gives
    the mesh a time axis.
    """

    def __init__(self, field: Field, stations: Stations) -> None:
        self.field, self.stations = field, stations
        self.point_columns = ["estimate", "sd", "sd_obs"]
        self.validated = np.arange(len(stations.labels))
        self.timeline: Timeline | None = None

    def evaluate(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> Mapping[str, Array]:
        errors = set(names) != {"estimate"}
        return vars(self.field.predict(locations, errors=errors, progress=progress))

    def at_points(
        self, places: Places, locations: Locations, progress: Progress
    ) -> dict[str, Array]:
        values = self.evaluate(locations, self.point_columns, progress)
        return {name: values[name] for name in self.point_columns}

    def add_own_outputs(self, outputs: Outputs, report: Report, progress: Progress) -> None:
        """Write what only this method has, and add to the report's section on the model."""

    def write_coefficients(self, outputs: Outputs, rows: list[tuple[str, float, float]]) -> None:
        if "OUTPUT_COEFFICIENTS" in outputs:
            header = ("term", "value", "sd")
            columns = {name: [row[index] for row in rows] for index, name in enumerate(header)}
            write_table(outputs, "OUTPUT_COEFFICIENTS", columns)
            outputs.present("OUTPUT_COEFFICIENTS", f"{self.stations.quantity}: coefficients")


class FieldAlgorithm(IsofieldAlgorithm):
    GROUP = INTERPOLATE
    RASTERS: tuple[RasterOutput, ...] = FIELD_RASTERS
    DOWNSCALES = False
    # What its estimate is called and how it is coloured, and whether it takes a TIME_FIELD.
    ESTIMATE, STYLE, TIME = "estimate", "estimate", ""

    def read(self, job: Job) -> Stations:
        return read_stations(job)

    def method_parameters(self) -> Iterable[Any]:
        raise NotImplementedError

    def method_outputs(self) -> Iterable[Any]:
        return ()

    def fit(self, task: Task, progress: Progress) -> Fitted:
        raise NotImplementedError

    def definitions(self) -> Iterable[Any]:
        yield from station_parameters(self.EXPLAINER, self.TIME)
        yield from self.method_parameters()
        yield from _target_parameters()
        for raster in self._rasters()[: len(FIELD_RASTERS)]:
            yield define.raster_output(raster.name, raster.label, raster.help, by_default=True)
        yield from _shared_outputs()
        for raster in self.RASTERS[len(FIELD_RASTERS) :]:
            yield from define.advanced(define.raster_output(raster.name, raster.label, raster.help))
        yield from define.advanced(*self.method_outputs())

    def _rasters(self) -> list[RasterOutput]:
        estimate, *others = self.RASTERS
        return [estimate._replace(label=self.ESTIMATE.capitalize(), style=self.STYLE), *others]

    def execute(self, job: Job, outputs: Outputs) -> None:
        # Everything that could be refused is read before the slow work starts.
        stations = self.read(job)
        rasters = [raster for raster in self._rasters() if raster.name in outputs]
        canvas = _canvas(job, outputs, stations, bool(rasters), self.DOWNSCALES)
        points = read_points(job, stations) if "OUTPUT_POINTS" in outputs else None
        if job.given("POINTS") and points is None:
            job.warn("POINTS is not used, because OUTPUT_POINTS is not asked for.")

        targets = [Locations(*canvas.grid.outline(), crs=canvas.grid.crs)] if canvas else []
        targets += [points[1]] if points else []
        fitted = self.fit(
            Task(job, outputs, stations, tuple(targets)), job.progress.part(0.02, 0.25)
        )
        stations = fitted.stations
        description = fitted.field.describe()
        for label, text in description:
            job.log(f"{label}: {text}")
        validation = fitted.field.cross_validate(progress=job.progress.part(0.25, 0.3))
        _write_validation(outputs, fitted, validation)
        if points is not None:
            _write_points(outputs, fitted, *points, job.progress.part(0.3, 0.35))
        if canvas is not None and (rasters or "OUTPUT_MESH" in outputs):
            _write_grids(outputs, stations, canvas, fitted, rasters, job.progress.part(0.35, 0.9))
            outputs.present_mesh("OUTPUT_MESH", f"{stations.quantity}: mesh", f"{self.STYLE} mesh")

        report = Report(f"{self.TITLE}: {stations.quantity}")
        stations.add_to(report, job)
        report.heading("Model")
        report.facts(description)
        fitted.add_own_outputs(outputs, report, job.progress.part(0.9, 0.92))
        if "OUTPUT_REPORT" in outputs:
            if canvas is not None:
                _add_preview(report, canvas, stations, fitted, job.progress.part(0.92, 0.98))
            add_validation(report, validation, [stations.labels[i] for i in fitted.validated])
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)


def _canvas(
    job: Job, outputs: Outputs, stations: Stations, for_rasters: bool, downscale: bool
) -> Canvas | None:
    if not for_rasters and "OUTPUT_MESH" not in outputs:
        can_map = all(explainer.raster for explainer in stations.surroundings.explainers)
        return (
            read_canvas(job, stations, downscale)
            if can_map and "OUTPUT_REPORT" in outputs
            else None
        )
    canvas = read_canvas(job, stations, downscale)
    if "OUTPUT_MESH" in outputs:
        canvas.grid.require_at_most(MOST_NODES, "a mesh")
    canvas.grid.require_at_most(MOST_CELLS, "a raster")
    job.log(f"Grid: {canvas.grid}")
    return canvas


def _write_validation(outputs: Outputs, fitted: Fitted, validation: Validation) -> None:
    scores = {"RMSE": validation.rmse, "BIAS": validation.bias, "COVERAGE": validation.coverage}
    outputs.results["N_USED"] = len(validation.observed)
    outputs.results.update(
        {f"CV_{name}": score if np.isfinite(score) else None for name, score in scores.items()}
    )
    if np.isfinite(validation.rmse):
        outputs.job.log(
            f"Leave-one-out: RMSE {validation.rmse:.4g}, bias {validation.bias:.3g}, "
            f"{100 * validation.coverage:.1f} % inside the 95 % interval."
        )
    if "OUTPUT_VALIDATION" in outputs:
        columns = {"cv_est": validation.estimate, "cv_sd": validation.sd, "cv_z": validation.z}
        stations = fitted.stations
        if fitted.timeline:
            columns = {"rate": validation.observed, **columns}
        rows = np.flatnonzero(stations.used)[fitted.validated]
        write_places(outputs, "OUTPUT_VALIDATION", stations.places, rows, columns)
        outputs.present("OUTPUT_VALIDATION", f"{stations.quantity}: validation", "validation")


def _write_points(
    outputs: Outputs, fitted: Fitted, places: Places, locations: Locations, progress: Progress
) -> None:
    columns = fitted.at_points(places, locations, progress)
    missing = np.count_nonzero(np.isnan(columns["estimate"]))
    if missing:
        outputs.job.warn(
            f"{missing} of {len(places)} points of '{places.table.name}' get no estimate: they "
            "lack coordinates, elevation or a covariate, or lie where the field does not reach."
        )
    write_places(outputs, "OUTPUT_POINTS", places, np.arange(len(places)), columns)
    outputs.present("OUTPUT_POINTS", f"{fitted.stations.quantity}: at points")


def _write_grids(
    outputs: Outputs,
    stations: Stations,
    canvas: Canvas,
    fitted: Fitted,
    rasters: list[RasterOutput],
    progress: Progress,
) -> None:
    paths = {raster.quantity: outputs.path(raster.name) for raster in rasters}
    mesh = outputs.path("OUTPUT_MESH") if "OUTPUT_MESH" in outputs else None
    dtype = storage_type(stations.observations.values)
    canvas.write(fitted.evaluate, paths, mesh, dtype, progress, fitted.timeline)
    for raster in rasters:
        outputs.present(raster.name, f"{stations.quantity}: {raster.label.lower()}", raster.style)


def _add_preview(
    report: Report, canvas: Canvas, stations: Stations, fitted: Fitted, progress: Progress
) -> None:
    preview = replace(canvas, grid=canvas.grid.coarsened(_PREVIEW_SIDE))
    report.heading("Field")
    report.facts([("Grid", str(canvas.grid))])
    fields = preview.arrays(fitted.evaluate, ("estimate", "sd"), progress)
    add_field_maps(report, preview.grid, fields, stations.observations.locations)


def _target_parameters() -> list[Any]:
    return [
        define.polygons(
            "MASK",
            "Mask",
            "Cells outside it are nodata. Stations outside it are used, unless it is a barrier.",
        ),
        define.number(
            "PIXEL_SIZE",
            "Pixel size",
            "In the units of the output's CRS. Empty: chosen from the data.",
        ),
        *define.advanced(
            define.extent(
                "Empty: the mask's, or else the stations' with a margin.",
            ),
            define.crs(
                "TARGET_CRS",
                "Output CRS",
                "Of rasters and mesh. Empty: the stations'.",
            ),
            define.raster(
                "TEMPLATE", "Template raster", "Its grid replaces extent, pixel size and CRS."
            ),
            define.points("POINTS", "Points to predict at", "A point layer or a table."),
        ),
    ]


def _shared_outputs() -> list[Any]:
    return [
        define.report_output(),
        define.mesh_output("OUTPUT_MESH", "Mesh", "Estimate and error as a mesh layer."),
        *define.advanced(
            define.layer_output(
                "OUTPUT_POINTS",
                "Predictions at points",
                "The points with estimate, sd, and sd_obs, the error for a new measurement.",
            ),
            define.layer_output(
                "OUTPUT_VALIDATION",
                "Validation",
                "The stations with cv_est, cv_sd and cv_z: each as predicted from the others.",
            ),
        ),
        QgsProcessingOutputNumber("N_USED", "Stations used"),
        QgsProcessingOutputNumber("CV_RMSE", "Leave-one-out RMSE"),
        QgsProcessingOutputNumber("CV_BIAS", "Leave-one-out bias (estimate less observation)"),
        QgsProcessingOutputNumber("CV_COVERAGE", "Share of stations inside the 95 % interval"),
    ]
