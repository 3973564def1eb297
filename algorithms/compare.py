"""isofield:compare"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, ClassVar

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ..engine import Bicubic, Collocation, CovarianceModel, CrossValidation, InverseDistance, Vera
from ..engine.core.errors import require_choice
from ..engine.fields import compare_methods
from ..engine.fields.comparison import BASELINE, CRITERIA
from ..engine.fields.cross_validation import SCHEMES
from ..engine.fields.field import Method
from ..engine.reports.comparison import add_ranking
from ..engine.reports.document import Report
from . import parameters as define
from .base import INTERPOLATE, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_table
from .layers.stations import read_stations
from .model_parameters import transform_parameter
from .station_parameters import station_parameters

METHODS: dict[str, Method] = {
    BASELINE: InverseDistance(),
    "collocation": Collocation(),
    "vera": Vera(),
    **{
        name: Collocation(CovarianceModel(name))
        for name in ("exponential", "spherical", "matern32", "matern52", "gaussian")
    },
    "bicubic": Bicubic(),
}


class CompareAlgorithm(IsofieldAlgorithm):
    ID = "compare"
    TITLE = "Compare methods"
    GROUP = INTERPOLATE
    PARAMETER_NAMES: ClassVar = {"scheme": "VALIDATION"}
    TAGS = ("cross-validation", "rmse", "crps", "idw", "kriging", "accuracy")
    HELP = (
        "Ranks methods by how well they predict stations that they have not seen. Inverse "
        "distance weighting always takes part, as the baseline.\n"
        "Use it to choose a method, or to justify one. Choose blocked validation if the map has to "
        "bridge large gaps, or if the stations come in clusters."
    )

    def definitions(self) -> Iterable[Any]:
        yield from station_parameters()
        yield define.choice(
            "METHODS",
            "Methods",
            "Each with its defaults. A covariance model's name is collocation with that model.",
            METHODS,
            [BASELINE, "collocation", "vera", "exponential", "spherical", "matern32"],
        )
        yield define.choice(
            "VALIDATION",
            "Validation",
            "'loo' leaves out one station at a time, and keeps the fitted covariance. 'kfold' and "
            "'blocked' leave out random stations or whole areas, and fit everything anew.",
            SCHEMES,
            "kfold",
        )
        yield transform_parameter()
        yield from define.advanced(
            define.choice(
                "RANK_BY",
                "Rank by",
                "Bias ranks by nearness to 0, and coverage by nearness to 0.95.",
                CRITERIA,
                "rmse",
            ),
            define.whole_number("FOLDS", "Folds", "For 'kfold' and 'blocked'.", 10),
            define.number(
                "BLOCK_SIZE", "Block size (metres)", "For 'blocked'. Empty: one region a fold."
            ),
            define.whole_number("SEED", "Seed", "Another number draws other folds.", 0),
        )
        yield define.layer_output(
            "OUTPUT",
            "Ranking",
            "A table of rank, method, rmse, bias, crps, coverage, skill, seconds and note.",
            True,
            define.Source.TypeVector,
        )
        yield define.report_output()
        yield QgsProcessingOutputNumber("N_USED", "Stations used")
        yield QgsProcessingOutputString("BEST_METHOD", "Best method")

    def execute(self, job: Job, outputs: Outputs) -> None:
        plan = CrossValidation(
            job.get("String", "VALIDATION"),
            job.get("Int", "FOLDS"),
            job.number("BLOCK_SIZE"),
            abs(job.get("Int", "SEED")),
        )
        methods = {}
        for name in job.get("EnumStrings", "METHODS"):
            require_choice("METHODS", name, METHODS)
            method = METHODS[name]
            if isinstance(method, Collocation):
                method = replace(method, transform=job.text("TRANSFORM"))
            methods[name] = method
        stations = read_stations(job)
        progress = job.progress.part(0.02, 0.95)
        comparison = compare_methods(
            methods,
            stations.observations,
            validation=plan,
            rank_by=job.get("String", "RANK_BY"),
            progress=progress,
        )
        columns = comparison.table()
        progress.advance(1.0)
        for name, rmse, coverage in zip(columns["method"], columns["rmse"], columns["coverage"]):
            job.log(f"{name}: RMSE {rmse:.4g}, coverage {coverage:.3f}")
        outputs.results.update(N_USED=len(stations.observations), BEST_METHOD=comparison.ranking[0])
        if "OUTPUT" in outputs:
            write_table(outputs, "OUTPUT", columns)
            outputs.present("OUTPUT", f"{stations.quantity}: ranking of methods")
        if "OUTPUT_REPORT" in outputs:
            report = Report(f"Comparison of methods: {stations.quantity}")
            stations.add_to(report, job)
            add_ranking(report, comparison)
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)
