"""isofield:optimalinterpolation"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ..engine import InputError, OptimalInterpolation, Progress, Series
from ..engine.assimilation.analysis import AnalysedField
from ..engine.assimilation.optimal import POOLINGS, Analyser
from ..engine.core.arrays import Array
from ..engine.core.coordinates import metres_per_unit
from ..engine.core.grid import Grid
from ..engine.reports.document import Report
from ..engine.reports.increments import add_sectors
from . import parameters as define
from .assimilation import Assimilated, analyser_for, climatology_parameters
from .background_parameters import background_parameters
from .base import COMBINE
from .field_algorithm import FieldAlgorithm
from .fitted import FIELD_RASTERS, Fitted, RasterOutput, Steps, Task
from .layers.backgrounds import Targets, listed, read_assimilated
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.stations import Stations
from .model_parameters import model_parameters, read_settings, saved_model_parameter

INCREMENT = RasterOutput(
    "OUTPUT_INCREMENT", "increment", "Increment", "The analysis less the background.", "signed"
)


class OptimalInterpolationAlgorithm(FieldAlgorithm):
    ID = "optimalinterpolation"
    TITLE = "Optimal interpolation"
    GROUP = COMBINE
    TAGS = ("data assimilation", "air quality", "model", "background", "bias", "data fusion")
    HELP = (
        "Corrects a model's raster, the background, with measurements at stations, and gives the "
        "error of the result. Far from any station it is the background less its bias.\n"
        "With a time for each row, it analyses every time and gives a band for each: pass that "
        "on to 'Air-quality indicators'. Choose the transform 'log' if errors grow with the "
        "value.\nThe report scores background and analysis side by side."
    )
    ESTIMATE, TIME = "Analysis", "usual"
    ESTIMATE_HELP = "The background, corrected by the stations."
    RASTERS = (*FIELD_RASTERS, INCREMENT)

    def read(self, job: Job) -> Stations:
        return read_assimilated(job)

    def method_parameters(self) -> Iterable[Any]:
        yield from background_parameters()
        yield from climatology_parameters()
        model, transform, *more = model_parameters()
        yield transform
        yield from define.advanced(
            define.text(
                "BIAS_REGIMES",
                "Regimes that give the bias",
                "Their names, with commas between. Empty: all. The trend is the bias's form.",
            ),
            define.choice(
                "POOLING",
                "Covariance over a series",
                "Fitted at each time, or pooled over all. 'auto' pools below 100 stations.",
                POOLINGS,
                "auto",
            ),
            model,
            *more,
            saved_model_parameter(),
            define.whole_number(
                "NEIGHBOURS",
                "Nearest stations to use",
                "Few leave seams. 0 uses all. Empty: all of up to 5,000, else blended patches.",
            ),
            define.flag("CELL_MEANS", "Means over cells", "Instead of values at their centres."),
            define.number("BLOCK_SIZE", "Block size (metres)", "For means over other squares."),
            define.number("LOWER_BOUND", "Lower bound", "Lower estimates are raised to it."),
            define.number("UPPER_BOUND", "Upper bound", "Higher estimates are lowered to it."),
        )

    def method_outputs(self) -> Iterable[Any]:
        for name, label in (
            ("BIAS", "Bias (observation less background); the median over a series"),
            ("BACKGROUND_SD", "Error of the background"),
            ("OBSERVATION_SD", "Error of an observation"),
            ("BACKGROUND_RMSE", "RMSE of the background at the stations"),
        ):
            yield QgsProcessingOutputNumber(name, label)

    def fit(self, task: Task, progress: Progress) -> Fitted:
        stations = task.stations
        series = Series(stations.observations, [Analyser.NO_TIME] * len(stations.labels))
        task = task._replace(stations=replace(stations, times=series.times, steps=series.times[:1]))
        return self._steps(task, Targets(task.job, stations), progress.silent()).fit(
            0, task, progress
        )

    def steps(self, task: Task, progress: Progress) -> Steps:
        return self._steps(task, Targets(task.job, task.stations), progress)

    def _steps(self, task: Task, targets: Targets, progress: Progress) -> Steps:
        if task.canvas is not None:
            targets.require_raster()
        times: Array = task.stations.steps
        analyser = analyser_for(task, _settings(task), progress)

        def fit(index: int, step: Task, step_progress: Progress) -> Fitted:
            field = analyser.analyse(times[index], step_progress)
            return _Analysed(field, step.stations, targets, index)

        return Steps(times, fit)


def _settings(task: Task) -> OptimalInterpolation:
    job, size = task.job, task.job.number("BLOCK_SIZE")
    if job.flag("CELL_MEANS") and size is None:
        grid = task.canvas.grid if task.canvas else None
        background = task.stations.surroundings.background
        size = _cell_size(grid or (background.grid if background else None))
    collocation = replace(
        read_settings(job),
        neighbours=job.whole_number("NEIGHBOURS"),
        block_size=size,
        lower_bound=job.number("LOWER_BOUND"),
        upper_bound=job.number("UPPER_BOUND"),
    )
    regimes = tuple(listed(job, "BIAS_REGIMES", task.stations))
    return OptimalInterpolation(collocation, regimes, job.text("POOLING"))


def _cell_size(grid: Grid | None) -> float:
    if grid is None:
        raise InputError("CELL_MEANS needs a raster output or a BACKGROUND. Or give BLOCK_SIZE.")
    return grid.pixel_size * metres_per_unit(grid.crs)


class _Analysed(Assimilated):
    def __init__(
        self, field: AnalysedField, stations: Stations, targets: Targets, step: int
    ) -> None:
        super().__init__(field, stations, targets, step)
        self.point_columns += ["background", "increment"]
        for name in ("bias", "background_sd", "observation_sd"):
            self.numbers[name.upper()] = getattr(field, name)

    def add_own_outputs(self, outputs: Outputs, report: Report, progress: Progress) -> None:
        if "OUTPUT_REPORT" in outputs:
            observations = self.stations.observations
            residuals = observations.values - self.rivals["corrected"]
            add_sectors(report, observations.locations, residuals, progress)
