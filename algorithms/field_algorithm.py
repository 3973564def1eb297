"""The parameters, outputs and course of every algorithm that makes a field."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import nullcontext
from typing import Any

import numpy as np

from ..engine import InputError, Locations, Progress
from ..engine.core.grid import MOST_CELLS
from ..engine.core.language import tr
from ..engine.io.ugrid import MOST_NODES
from ..engine.rendering.rendering import Canvas, storage_type
from ..engine.reports.document import Report
from . import parameters as define
from .base import INTERPOLATE, IsofieldAlgorithm
from .field_results import Scores, add_preview, write_numbers, write_points
from .fitted import FIELD_RASTERS, Fitted, RasterOutput, Steps, Task
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.stations import Stations, read_stations
from .layers.targets import read_canvas, read_points
from .series_course import Destinations, ahead, executor_of, run_series
from .station_parameters import station_parameters
from .target_parameters import shared_outputs, target_parameters


class FieldAlgorithm(IsofieldAlgorithm):
    GROUP = INTERPOLATE
    RASTERS: tuple[RasterOutput, ...] = FIELD_RASTERS
    RASTERS_IN_VIEW = len(FIELD_RASTERS)
    DOWNSCALES = False
    # Whether each time gets a field of its own, and the outputs that such a series does not have.
    IS_SERIES = True
    SINGLE_OUTPUTS: tuple[str, ...] = ()
    # What its estimate is called, described and coloured as, and whether it takes a TIME_FIELD.
    ESTIMATE, ESTIMATE_HELP = FIELD_RASTERS[0].label, FIELD_RASTERS[0].help
    STYLE, TIME = "estimate", "optional"

    def read(self, job: Job) -> Stations:
        return read_stations(job)

    def method_parameters(self) -> Iterable[Any]:
        raise NotImplementedError

    def method_outputs(self) -> Iterable[Any]:
        return ()

    def fit(self, task: Task, progress: Progress) -> Fitted:
        raise NotImplementedError

    def steps(self, task: Task, progress: Progress) -> Steps:
        """By default each time is fitted on its own."""
        return Steps(task.stations.steps, lambda _, step_task, step: self.fit(step_task, step))

    def definitions(self) -> Iterable[Any]:
        yield from station_parameters(self.EXPLAINER, self.TIME, self.GROUP == INTERPOLATE)
        yield from self.method_parameters()
        yield from target_parameters()
        for place, raster in enumerate(self._rasters()[: self.RASTERS_IN_VIEW]):
            by_default = place < len(FIELD_RASTERS)
            yield define.raster_output(raster.name, raster.label, raster.help, by_default)
        yield from shared_outputs()
        for raster in self.RASTERS[self.RASTERS_IN_VIEW :]:
            yield from define.advanced(define.raster_output(raster.name, raster.label, raster.help))
        yield from define.advanced(*self.method_outputs())

    def _rasters(self) -> list[RasterOutput]:
        estimate, *others = self.RASTERS
        return [
            estimate._replace(label=self.ESTIMATE, help=self.ESTIMATE_HELP, style=self.STYLE),
            *others,
        ]

    def execute(self, job: Job, outputs: Outputs) -> None:
        # Everything that could be refused is read before the slow work starts.
        stations = self.read(job)
        rasters = [raster for raster in self._rasters() if raster.name in outputs]
        canvas = _canvas(job, outputs, stations, bool(rasters), self.DOWNSCALES)
        points = read_points(job, stations) if "OUTPUT_POINTS" in outputs else None
        if job.given("POINTS") and points is None:
            job.warn("POINTS is not used, because OUTPUT_POINTS is not asked for.")
        job.once(executor_of)
        job.progress.advance(0.02)
        targets = [Locations(*canvas.grid.outline(), crs=canvas.grid.crs)] if canvas else []
        targets += [points[1]] if points else []
        task = Task(job, outputs, stations, tuple(targets), canvas)
        destinations = Destinations(
            {raster.quantity: outputs.path(raster.name) for raster in rasters},
            outputs.path("OUTPUT_MESH") if "OUTPUT_MESH" in outputs else None,
            storage_type(stations.observations.values),
            points,
        )
        report = Report(f"{self.displayName()}: {stations.quantity}")
        if self.IS_SERIES and job.text("TIME_FIELD"):
            self._refuse_single_outputs(outputs)
            run_series(task, self.steps(task, job.progress.part(0.02, 0.1)), destinations, report)
        else:
            self._run_once(task, destinations, report)
        for raster in rasters:
            outputs.present_raster(raster.name, stations.quantity, raster.label, raster.style)
        outputs.present_mesh("OUTPUT_MESH", f"{stations.quantity}: mesh", f"{self.STYLE} mesh")
        if "OUTPUT_REPORT" in outputs:
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)

    def _refuse_single_outputs(self, outputs: Outputs) -> None:
        for name in self.SINGLE_OUTPUTS:
            if name in outputs:
                raise InputError(f"{name} belongs to one time. Leave it out, or TIME_FIELD empty.")

    def _run_once(self, task: Task, destinations: Destinations, report: Report) -> None:
        job, outputs, canvas = task.job, task.outputs, task.canvas
        fitted = self.fit(task, job.progress.part(0.02, 0.25))
        stations, description = fitted.stations, fitted.field.describe()
        for label, text in description:
            job.log(f"{tr(label)}: {text}")
        validation = fitted.field.cross_validate(progress=job.progress.part(0.25, 0.3))
        scores = Scores(stations, fitted.validated, validation, fitted.rivals)
        scores.write(outputs, "rate" if fitted.timeline else "")
        write_numbers(outputs, fitted.numbers)
        rasters, mesh, dtype, points = destinations
        if points is not None:
            columns = fitted.at_points(*points, job.progress.part(0.3, 0.35))
            write_points(outputs, stations.quantity, points[0], np.arange(len(points[0])), columns)
        if canvas is not None and (rasters or mesh):
            progress = job.progress.part(0.35, 0.9)
            # On this computer the solvers share out the work within a tile, which evens it out.
            is_shared = job.once(executor_of) is not None
            source = (
                ahead(job, canvas, [fitted], destinations)
                if is_shared
                else nullcontext(fitted.evaluate)
            )
            with source as evaluate:
                canvas.write(evaluate, rasters, mesh, dtype, progress, fitted.timeline)
        stations.add_to(report, job)
        report.heading("Model")
        report.facts(description)
        fitted.add_own_outputs(outputs, report, job.progress.part(0.9, 0.92))
        if "OUTPUT_REPORT" in outputs:
            if canvas is not None:
                add_preview(report, canvas, fitted, job.progress.part(0.92, 0.98))
            scores.add_to(report)


def _canvas(
    job: Job, outputs: Outputs, stations: Stations, for_rasters: bool, downscale: bool
) -> Canvas | None:
    if not for_rasters and "OUTPUT_MESH" not in outputs:
        can_map = all(explainer.raster for explainer in stations.surroundings.explainers)
        can_map = can_map and (job.given("BACKGROUND") or not job.given("BACKGROUND_FIELD"))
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
