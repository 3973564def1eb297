"""isofield:covariance"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ..engine.kriging import fit_covariance
from ..engine.kriging.covariance_fit import FITS
from ..engine.kriging.estimation.variogram import ESTIMATORS
from ..engine.reports.covariance import add_covariance
from ..engine.reports.document import Report
from . import parameters as define
from .base import PREPARE, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_table
from .layers.stations import read_stations
from .model_parameters import (
    MODEL_PARAMETER_NAMES,
    SAVED_MODEL_FILTER,
    model_parameters,
    read_settings,
)
from .station_parameters import station_parameters


class CovarianceAlgorithm(IsofieldAlgorithm):
    ID = "covariance"
    TITLE = "Fit a covariance model"
    GROUP = PREPARE
    TAGS = ("variogram", "semivariogram", "covariance", "nugget", "noise", "kriging")
    HELP = (
        "Shows how alike stations are at each distance, fits a model to that, and splits the "
        "variance into signal and observation error.\n"
        "Collocation does not need this step. Use it to understand the data, or to save one model "
        "and map many data sets with it."
    )
    PARAMETER_NAMES = MODEL_PARAMETER_NAMES

    def definitions(self) -> Iterable[Any]:
        yield from station_parameters()
        yield from model_parameters()
        yield define.choice(
            "ESTIMATOR",
            "Empirical estimator",
            "'mad', 'median' and 'cressie' (Cressie-Hawkins) resist outliers.",
            ESTIMATORS,
            "classical",
        )
        yield define.choice(
            "FIT",
            "Fit by",
            "Restricted maximum likelihood, or weighted least squares on the classes' "
            "semivariances or covariances.",
            FITS,
            "likelihood",
        )
        yield from define.advanced(
            define.number("LAG_WIDTH", "Class width (metres)", "Empty: 15 classes."),
            define.number(
                "MAX_DISTANCE", "Longest distance (metres)", "Empty: a third of the diagonal."
            ),
            define.whole_number(
                "DIRECTIONS", "Directions", "4 gives sectors about 0, 45, 90 and 135 degrees.", 1
            ),
        )
        yield define.file_output(
            "OUTPUT", "Covariance model", "For collocation to read.", SAVED_MODEL_FILTER, True
        )
        yield define.layer_output(
            "OUTPUT_TABLE",
            "Distance classes",
            "A table of direction, pairs, distance, gamma, covariance, fit_gamma and fit_cov.",
            kind=define.Source.TypeVector,
        )
        yield define.report_output()
        yield QgsProcessingOutputNumber("N_USED", "Stations used")
        yield QgsProcessingOutputString("FITTED_MODEL", "Fitted model, as an expression")
        yield QgsProcessingOutputNumber("FITTED_SILL", "Sill")
        yield QgsProcessingOutputNumber("FITTED_RANGE", "Range (the longest, if there are several)")
        yield QgsProcessingOutputNumber("FITTED_NUGGET", "Nugget")
        yield QgsProcessingOutputNumber("SIGNAL_SD", "Standard deviation of the signal")
        yield QgsProcessingOutputNumber("NOISE_SD", "Standard deviation of the observation error")
        yield QgsProcessingOutputNumber("NOISE_RATIO", "The error's share of the variance")

    def execute(self, job: Job, outputs: Outputs) -> None:
        settings = read_settings(job)
        stations = read_stations(job)
        fitted = fit_covariance(
            stations.observations,
            settings,
            fit=job.get("String", "FIT"),
            estimator=job.get("String", "ESTIMATOR"),
            lag_width=job.number("LAG_WIDTH"),
            max_distance=job.number("MAX_DISTANCE"),
            directions=job.get("Int", "DIRECTIONS"),
            progress=job.progress.part(0.05, 0.9),
        )
        model = fitted.covariance
        job.log(f"Covariance: {model}")
        outputs.results.update(
            N_USED=len(stations.observations),
            FITTED_MODEL=fitted.collocation().covariance.name,
            FITTED_SILL=model.sill,
            FITTED_RANGE=model.range,
            FITTED_NUGGET=model.nugget,
            SIGNAL_SD=math.sqrt(model.sill),
            NOISE_SD=math.sqrt(fitted.noise_variance),
            NOISE_RATIO=fitted.noise_ratio,
        )
        if "OUTPUT" in outputs:
            fitted.save(outputs.path("OUTPUT"))
        if "OUTPUT_TABLE" in outputs:
            write_table(outputs, "OUTPUT_TABLE", fitted.table())
            outputs.present("OUTPUT_TABLE", f"{stations.quantity}: distance classes")
        if "OUTPUT_REPORT" in outputs:
            report = Report(f"Covariance: {stations.quantity}")
            stations.add_to(report, job)
            add_covariance(report, fitted)
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)
