"""isofield:climatology"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ..engine import InputError, Locations, Progress
from ..engine.assimilation.climatology import MODELS
from ..engine.assimilation.learning import Learning, Lesson
from ..engine.assimilation.pairs import ESTIMATORS
from ..engine.assimilation.saved_climatology import write_climatology
from ..engine.core.arrays import Array
from ..engine.reports.climatology import add_lesson, add_vector_maps
from ..engine.reports.document import Report
from . import parameters as define
from .assimilation import CLIMATOLOGY_FILTER, model_choice
from .background_parameters import background_parameters
from .base import COMBINE, IsofieldAlgorithm
from .layers.backgrounds import read_assimilated
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_places, write_table
from .layers.stations import Stations
from .layers.targets import read_canvas
from .model_parameters import read_transform, transform_parameter
from .station_parameters import station_parameters

_PREVIEW_SIDE = 80


class ClimatologyAlgorithm(IsofieldAlgorithm):
    ID = "climatology"
    TITLE = "Learn a climatology"
    GROUP = COMBINE
    TAGS = ("covariance", "observation error", "regime", "eof", "eigenvector", "air quality")
    HELP = (
        "Learns from a long series how stations vary together, and each one's bias and error. "
        "Give the saved file to 'Optimal interpolation' or 'Kalman filter', also for other times "
        "and new stations.\nUse the same background, terrain and regimes there as here. It takes "
        "at least 8 stations with 30 times each; a year is better.\nThe report compares three "
        "covariance models, and the best is used."
    )

    def definitions(self) -> Iterable[Any]:
        yield from station_parameters(time="needed", terrain_in_view=False)
        yield from background_parameters()
        yield transform_parameter("auto")
        yield from define.advanced(
            define.choice(
                "ESTIMATOR", "Estimator", "'robust' resists gross errors.", ESTIMATORS, "classical"
            ),
            define.flag(
                "FILTER",
                "Filter the series first",
                "Takes out the annual and weekly cycles and the persistence from day to day.",
                True,
            ),
            define.flag("BY_TIME", "By season and hour", "Where the series is long enough.", True),
            model_choice(),
            define.polygons("MASK", "Mask", "For the maps of the eigenvectors."),
            define.number("PIXEL_SIZE", "Pixel size", "Of those maps. Empty: chosen."),
        )
        use = "For optimal interpolation and the Kalman filter."
        yield define.file_output("OUTPUT", "Climatology", use, CLIMATOLOGY_FILTER, True)
        yield define.layer_output(
            "OUTPUT_STATIONS", "Stations", "With bias, obs_sd, total_sd and noise_ratio.", True
        )
        yield define.report_output()
        yield from define.advanced(
            define.layer_output(
                "OUTPUT_PAIRS",
                "Station pairs",
                "The filtered series' covariance, at all times and by season and hour.",
                kind=define.Source.TypeVector,
            ),
            define.raster_output("OUTPUT_VECTORS", "Eigenvectors", "A band for each."),
        )
        yield QgsProcessingOutputNumber("N_USED", "Stations used")
        yield QgsProcessingOutputString("BEST_MODEL", "The model that is used by default")
        for name in map(str.upper, MODELS):
            yield QgsProcessingOutputNumber(f"CV_RMSE_{name}", f"RMSE of model {name}")

    def execute(self, job: Job, outputs: Outputs) -> None:
        settings = Learning(
            read_transform(job),
            job.text("ESTIMATOR"),
            job.flag("FILTER"),
            job.flag("BY_TIME"),
            job.text("CLIMATOLOGY_MODEL"),
        )
        stations = read_assimilated(job)
        can_map = all(each.raster for each in stations.surroundings.explainers)
        wants_map = "OUTPUT_VECTORS" in outputs or (can_map and "OUTPUT_REPORT" in outputs)
        canvas = read_canvas(job, stations, False) if wants_map else None
        lesson = Lesson(settings, stations.series(), job.progress.part(0.1, 0.85))
        climatology, labels = lesson.climatology, [stations.labels[row] for row in lesson.rows]
        outputs.results.update(N_USED=len(labels), BEST_MODEL=climatology.best)
        for name in MODELS:
            score = lesson.scores.get(name)
            outputs.results[f"CV_RMSE_{name.upper()}"] = score and score.rmse
        job.log(f"Model {climatology.best.upper()}, with the transform '{climatology.transform}'.")
        if "OUTPUT" in outputs:
            write_climatology(outputs.path("OUTPUT"), climatology)
        _write_tables(outputs, stations, lesson, labels)
        names = [f"eigenvector {number + 1}" for number in range(climatology.vectors.shape[1])]

        def evaluate(at: Locations, _: Collection[str], progress: Progress) -> dict[str, Array]:
            return dict(zip(names, climatology.patterns(at)[0].T))

        if canvas and "OUTPUT_VECTORS" in outputs:
            if not names:
                raise InputError(
                    "No eigenvector has 5 % of the variance. Leave OUTPUT_VECTORS out."
                )
            canvas.write_bands(
                evaluate, names, outputs.path("OUTPUT_VECTORS"), job.progress.part(0.85, 0.95)
            )
            outputs.present("OUTPUT_VECTORS", f"{stations.quantity}: eigenvectors", "signed")
        if "OUTPUT_REPORT" in outputs:
            report = Report(f"Climatology: {stations.quantity}")
            stations.add_to(report, job)
            add_lesson(report, lesson, labels, job.progress)
            preview = replace(canvas, grid=canvas.grid.coarsened(_PREVIEW_SIDE)) if canvas else None
            maps = (
                None
                if preview is None
                else (
                    preview.grid,
                    preview.arrays(evaluate, names, job.progress.silent()),
                )
            )
            add_vector_maps(report, lesson, maps)
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)


def _write_tables(outputs: Outputs, stations: Stations, lesson: Lesson, labels: list[str]) -> None:
    job = outputs.job
    if "OUTPUT_STATIONS" in outputs:
        changing = [job.text(name) for name in ("FIELD", "TIME_FIELD", "BACKGROUND_FIELD")]
        places = stations.places.one_each(
            [stations.entries[rows] for rows in lesson.members], changing
        )
        write_places(
            outputs, "OUTPUT_STATIONS", places, np.arange(len(places)), lesson.station_columns()
        )
        style = "signed bias" * lesson.climatology.has_background
        outputs.present("OUTPUT_STATIONS", f"{stations.quantity}: stations", style)
    if "OUTPUT_PAIRS" in outputs:
        names, classes, parts = np.array(labels, dtype=object), lesson.climatology.classes, []
        for number in [None, *range(len(classes) * (len(classes) > 1))]:
            first, second, columns = lesson.pair_columns(number, job.progress)
            when = np.full(
                len(first), "all times" if number is None else classes.name(number), object
            )
            parts.append({"first": names[first], "second": names[second], "when": when, **columns})
        write_table(
            outputs,
            "OUTPUT_PAIRS",
            {name: np.concatenate([part[name] for part in parts]) for name in parts[0]},
        )
        outputs.present("OUTPUT_PAIRS", f"{stations.quantity}: pairs")
