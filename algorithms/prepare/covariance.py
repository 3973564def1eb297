"""isofield:covariance"""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import partial

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ...engine import choices, fit_covariance
from ...engine.core.language import tr, translatable
from ...engine.outputs.reports.covariance import add_covariance
from ...engine.outputs.reports.document import titled
from ..common import define
from ..common.base import PREPARE, IsofieldAlgorithm
from ..common.covariance import (
    COVARIANCE_PARAMETER_NAMES,
    SAVED_MODEL_FILTER,
    covariance_parameters,
    read_collocation,
)
from ..common.define import Definition
from ..common.run import Run
from ..common.stations import load_stations, read_stations, station_parameters
from ..layers.parameter_reader import ParameterReader
from ..layers.sinks import write_table


class CovarianceAlgorithm(IsofieldAlgorithm):
    ID = "covariance"
    PAGE = "checking#the-variogram-covariance"
    TITLE = translatable("Fit a covariance model")
    GROUP = PREPARE
    TAGS = translatable("variogram, semivariogram, covariance, nugget, noise, kriging")
    HELP = translatable(
        "Shows how alike stations are at each distance, fits a model to that, and splits the "
        "variance into signal and observation error.\n"
        "Collocation does not need this step. Use it to understand the data, or to save one model "
        "and map many data sets with it."
    )
    PARAMETER_NAMES = COVARIANCE_PARAMETER_NAMES

    def definitions(self) -> Iterable[Definition]:
        yield from station_parameters()
        yield from covariance_parameters()
        yield define.choice(
            "ESTIMATOR",
            tr("Empirical estimator"),
            tr("'mad', 'median' and 'cressie' (Cressie-Hawkins) resist outliers."),
            choices.VARIOGRAM_ESTIMATORS,
            "classical",
        )
        yield define.choice(
            "FIT",
            tr("Fit by"),
            tr(
                "Restricted maximum likelihood, or weighted least squares on the classes' "
                "semivariances or covariances."
            ),
            choices.COVARIANCE_FITS,
            "likelihood",
        )
        yield from define.advanced(
            define.number("LAG_WIDTH", tr("Class width (metres)"), tr("Empty: 15 classes.")),
            define.number(
                "MAX_DISTANCE",
                tr("Longest distance (metres)"),
                tr("Empty: a third of the diagonal."),
            ),
            define.integer(
                "DIRECTIONS",
                tr("Directions"),
                tr("4 gives sectors about 0, 45, 90 and 135 degrees."),
                1,
            ),
        )
        yield define.file_output(
            "OUTPUT",
            tr("Covariance model"),
            tr("For collocation to read."),
            tr(SAVED_MODEL_FILTER),
            by_default=True,
        )
        yield define.table_output(
            "OUTPUT_TABLE",
            tr("Distance classes"),
            tr("A table of direction, pairs, distance, gamma, covariance, fit_gamma and fit_cov."),
        )
        yield define.report_output()
        yield QgsProcessingOutputNumber("N_USED", tr("Stations used"))
        yield QgsProcessingOutputString("FITTED_MODEL", tr("Fitted model, as an expression"))
        yield QgsProcessingOutputNumber("FITTED_SILL", tr("Sill"))
        yield QgsProcessingOutputNumber(
            "FITTED_RANGE", tr("Range (the longest, if there are several)")
        )
        yield QgsProcessingOutputNumber("FITTED_NUGGET", tr("Nugget"))
        yield QgsProcessingOutputNumber("SIGNAL_SD", tr("Standard deviation of the signal"))
        yield QgsProcessingOutputNumber(
            "NOISE_SD", tr("Standard deviation of the observation error")
        )
        yield QgsProcessingOutputNumber("NOISE_RATIO", tr("The error's share of the variance"))

    def read(self, parameters: ParameterReader) -> None:
        self._stations = read_stations(parameters)
        self._collocation = read_collocation(parameters)
        self._fit_covariance = partial(
            fit_covariance,
            fit=parameters.choice("FIT", choices.COVARIANCE_FITS),
            estimator=parameters.choice("ESTIMATOR", choices.VARIOGRAM_ESTIMATORS),
            lag_width=parameters.optional_number("LAG_WIDTH"),
            max_distance=parameters.optional_number("MAX_DISTANCE"),
            directions=parameters.integer("DIRECTIONS"),
        )

    def execute(self, run: Run) -> None:
        outputs = run.outputs
        stations = load_stations(self._stations, run)
        fitted = self._fit_covariance(
            stations.observations, self._collocation, progress=run.progress.part(0.05, 0.9)
        )
        model = fitted.covariance
        run.log.note(titled(tr("Covariance"), str(model)))
        outputs.results.update(
            N_USED=len(stations),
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
            outputs.present("OUTPUT_TABLE", titled(stations.quantity, tr("distance classes")))
        if "OUTPUT_REPORT" in outputs:
            report = run.start_report(tr("Covariance"), stations)
            add_covariance(report, fitted, stations.unit)
            run.save_report(report)
