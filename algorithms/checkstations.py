"""isofield:checkstations"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ..engine import check_stations
from ..engine.core.arrays import scatter
from ..engine.kriging.station_check import DEFAULT_LIMIT
from ..engine.reports.document import Report
from ..engine.reports.validation import add_station_check
from . import parameters as define
from .base import PREPARE, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_places
from .layers.stations import read_stations
from .model_parameters import (
    MODEL_PARAMETER_NAMES,
    model_parameters,
    read_settings,
    saved_model_parameter,
)
from .station_parameters import station_parameters


class CheckStationsAlgorithm(IsofieldAlgorithm):
    ID = "checkstations"
    TITLE = "Check stations"
    GROUP = PREPARE
    TAGS = ("quality control", "outlier", "gross error", "blunder", "buddy check")
    HELP = (
        "Flags stations whose value disagrees with what the others say, and gives the reason. "
        "Rows that cannot be checked, for lack of a value or a place, are flagged too.\n"
        "Use it before mapping. Give the terrain or the stations' heights if the value depends on "
        "height, and a transform for skewed values. A flagged station may be right: look before "
        "you drop it."
    )
    PARAMETER_NAMES: ClassVar[Mapping[str, str]] = {**MODEL_PARAMETER_NAMES, "limit": "Z_LIMIT"}

    def definitions(self) -> Iterable[Any]:
        yield from station_parameters()
        yield define.number(
            "Z_LIMIT",
            "Limit in standard deviations",
            "A lower limit finds smaller errors, and flags more good stations.",
            DEFAULT_LIMIT,
        )
        yield from model_parameters()
        yield saved_model_parameter()
        yield define.layer_output(
            "OUTPUT",
            "Checked stations",
            "Every row, with flagged (0 or 1), reason, cv_z, cv_est and cv_sd.",
            by_default=True,
        )
        yield define.layer_output("OUTPUT_PASSED", "Passed stations", "The rows not flagged.")
        yield define.report_output()
        yield QgsProcessingOutputNumber("N_USED", "Stations checked")
        yield QgsProcessingOutputNumber("N_FLAGGED", "Checked stations that are flagged")

    def execute(self, job: Job, outputs: Outputs) -> None:
        settings, stations = read_settings(job), read_stations(job)
        limit, progress = job.get("Double", "Z_LIMIT"), job.progress.part(0.05, 0.9)
        check = check_stations(stations.observations, settings, limit=limit, progress=progress)
        validation, used, count = check.validation, stations.used, int(check.flagged.sum())
        outputs.results.update(N_USED=len(check.flagged), N_FLAGGED=count)
        (job.warn if count else job.log)(f"{count} of {len(check.flagged)} stations are flagged.")
        reasons = stations.left_out.copy()
        reasons[used] = check.reasons
        passed = reasons == ""
        columns = {
            "flagged": (~passed).astype(int),
            "reason": reasons,
            "cv_z": scatter(validation.z, used),
            "cv_est": scatter(validation.estimate, used),
            "cv_sd": scatter(validation.sd, used),
        }
        for name, rows, title, style in (
            ("OUTPUT", np.ones_like(passed), "checked stations", "flags"),
            ("OUTPUT_PASSED", passed, "passed stations", ""),
        ):
            if name in outputs:
                chosen = {key: column[rows] for key, column in columns.items()}
                write_places(outputs, name, stations.places, rows, chosen)
                outputs.present(name, f"{stations.quantity}: {title}", style)
        if "OUTPUT_REPORT" in outputs:
            report = Report(f"Station check: {stations.quantity}")
            stations.add_to(report, job)
            add_station_check(
                report, check, stations.observations.locations, stations.labels, limit
            )
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)
