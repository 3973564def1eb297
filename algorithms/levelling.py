"""isofield:levelling"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ..engine.core.arrays import with_gaps
from ..engine.core.times import iso, to_years
from ..engine.heights import LevellingResult, adjust_levelling
from ..engine.heights.levelling.lines import LENGTH_UNITS
from ..engine.reports.document import Report
from ..engine.reports.levelling import add_adjustment
from . import parameters as define
from .base import HEIGHTS, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_places
from .layers.survey import Survey, adjusted_places, read_survey
from .station_parameters import table_parameters

NETWORK_FILTER = "Levelling networks (*.npz)"
_UNAIDED = " Usual names are found unaided."


def _of_lines(name: str, label: str, help_text: str) -> Any:
    return define.field(name, label, help_text, of="OBSERVATIONS")


class LevellingAlgorithm(IsofieldAlgorithm):
    ID = "levelling"
    TITLE = "Adjust a levelling network"
    GROUP = HEIGHTS
    TAGS = ("leveling", "least squares", "benchmark", "datum", "data snooping", "subsidence")
    HELP = (
        "Turns levelled height differences into heights with their errors, and finds wrong "
        "lines.\nWith a time for each line it adjusts every campaign, finds the benchmarks that "
        "are stable, and gives each benchmark's change with its significance.\nTo map the motion, "
        "pass the heights and the saved network on to 'Deformation over time'."
    )
    PARAMETER_NAMES: ClassVar[Mapping[str, str]] = {
        "benchmarks": "INPUT",
        "heights": "HEIGHT_FIELD",
        "roles": "ROLE_FIELD",
        "sd": "SD_FIELD",
        "lengths": "LENGTH_FIELD",
        "times": "TIME_FIELD",
    }

    def definitions(self) -> Iterable[Any]:
        yield define.points(
            "INPUT", "Benchmarks", "Points, or a table: places are optional.", False
        )
        yield define.field("ID_FIELD", "Benchmark id", "Text: 007 is not 7." + _UNAIDED)
        yield define.field("HEIGHT_FIELD", "Height (m)", "Needed for fixed and datum benchmarks.")
        yield define.field(
            "ROLE_FIELD",
            "Role",
            "'fixed' (or x, 1, yes) keeps its height; 'datum' benchmarks keep their mean height; "
            "the rest are 'free'. With neither, all benchmarks may serve as the datum.",
        )
        yield define.table("OBSERVATIONS", "Levelled lines", "A row for each height difference.")
        yield _of_lines("FROM_FIELD", "From", "A benchmark's id." + _UNAIDED)
        yield _of_lines("TO_FIELD", "To", "A benchmark's id." + _UNAIDED)
        yield _of_lines("DH_FIELD", "Height difference (m)", "To less from." + _UNAIDED)
        yield _of_lines("LENGTH_FIELD", "Length of the line", "Empty: the straight distance.")
        yield _of_lines("TIME_FIELD", "Time", "A date or decimal year. Empty: one epoch.")
        yield from define.advanced(
            _of_lines("SD_FIELD", "Standard deviation (mm)", "It wins over the length."),
            define.choice(
                "LENGTH_UNIT",
                "Unit of the length",
                "'auto' goes by the field's name, or else takes lengths over 25 as metres.",
                LENGTH_UNITS,
                "auto",
            ),
            define.number(
                "SD_PER_KM", "Standard deviation of a kilometre (mm)", "A priori. Empty: 1."
            ),
            define.number(
                "EPOCH_GAP",
                "Pause that ends an epoch (days)",
                "Empty: the shortest, up to 60, that leaves whole networks.",
            ),
            define.flag("REJECT", "Leave flagged lines out", "Off: they are only marked.", True),
            define.flag(
                "FIND_STABLE",
                "Take the datum from stable benchmarks",
                "Off: from all datum benchmarks, whether they have moved or not.",
                True,
            ),
            *table_parameters(),
        )
        yield define.layer_output(
            "OUTPUT",
            "Heights",
            "The benchmarks with height and sd_mm; over epochs a row for each, with change_mm.",
            True,
        )
        yield define.layer_output(
            "OUTPUT_OBSERVATIONS",
            "Adjusted lines",
            "The lines with resid_mm, redundancy, test and flagged.",
            kind=define.Source.TypeVector,
        )
        yield define.file_output(
            "OUTPUT_NETWORK",
            "Network",
            "The heights' weights. Save it, to map them.",
            NETWORK_FILTER,
        )
        yield define.report_output()
        yield QgsProcessingOutputNumber("SIGMA0", "Standard deviation of unit weight, a posteriori")
        yield QgsProcessingOutputNumber("N_USED", "Lines used")
        yield QgsProcessingOutputNumber("N_FLAGGED", "Lines flagged")
        yield QgsProcessingOutputNumber("N_EPOCHS", "Epochs")

    def execute(self, job: Job, outputs: Outputs) -> None:
        survey = read_survey(job)
        result = adjust_levelling(
            survey.from_ids,
            survey.to_ids,
            survey.height_differences,
            benchmarks=survey.benchmarks,
            lengths=survey.lengths,
            length_unit=survey.length_unit,
            sd_per_km=job.number("SD_PER_KM"),
            sd=survey.sd,
            times=None if survey.times is None else survey.times.instants,
            epoch_gap=job.number("EPOCH_GAP"),
            reject=job.flag("REJECT"),
            find_stable=job.flag("FIND_STABLE"),
            progress=job.progress.part(0.1, 0.7),
        )
        job.log(f"Weights: {result.weighting}")
        outputs.results.update(
            SIGMA0=result.sigma0 if np.isfinite(result.sigma0) else None,
            N_USED=int(result.lines.used.sum()),
            N_FLAGGED=int(result.lines.flagged.sum()),
            N_EPOCHS=len(result.times),
        )
        if "OUTPUT" in outputs:
            _write_heights(outputs, survey, result)
        if "OUTPUT_OBSERVATIONS" in outputs:
            _write_lines(outputs, survey, result)
        if "OUTPUT_NETWORK" in outputs:
            fields = (survey.id_field, job.text("TIME_FIELD"))
            result.network.save(outputs.path("OUTPUT_NETWORK"), fields=fields)
        if "OUTPUT_REPORT" in outputs:
            report = Report("Levelling adjustment")
            report.heading("Data")
            report.facts(
                [
                    ("Benchmarks", f"{len(result.benchmarks):,} ({survey.places.table.name})"),
                    ("Lines", f"{result.lines.usable.sum():,} ({survey.observations.table.name})"),
                    ("Errors a priori", result.weighting),
                ]
            )
            report.messages(job.warnings, job.remarks)
            add_adjustment(report, result)
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)


def _write_heights(outputs: Outputs, survey: Survey, result: LevellingResult) -> None:
    heights = result.heights
    columns = {
        "height": heights.height,
        "sd_mm": heights.sd_mm,
        "part": heights.part,
        "in_datum": heights.in_datum.astype(int),
    }
    if len(result.times) > 1:
        columns.update(
            change_mm=heights.change_mm,
            change_sd=heights.change_sd_mm,
            moved=heights.moved.astype(int),
            stable=heights.stable.astype(int),
        )
    if survey.times is not None:
        times = result.times
        written = to_years(times).round(8) if survey.times.as_years else np.array(iso(times))
        columns = {outputs.job.text("TIME_FIELD"): written[heights.epoch], **columns}
    # A benchmark that is on no line gets one empty row.
    benchmark = heights.benchmark
    rows = np.append(benchmark, np.setdiff1d(np.arange(len(result.benchmarks)), benchmark))
    order = np.argsort(rows, kind="stable")
    columns = {name: with_gaps(column, order < len(benchmark)) for name, column in columns.items()}
    write_places(outputs, "OUTPUT", adjusted_places(survey, result), rows[order], columns)
    outputs.present("OUTPUT", "Adjusted heights", "signed change_mm")


def _write_lines(outputs: Outputs, survey: Survey, result: LevellingResult) -> None:
    lines = result.lines
    columns = {
        "resid_mm": lines.residual_mm,
        "redundancy": lines.redundancy,
        "test": lines.test,
        "flagged": lines.flagged.astype(int),
        "flag_order": lines.flag_order,
    }
    usable = lines.usable
    columns = {name: with_gaps(column[usable], usable) for name, column in columns.items()}
    rows = np.arange(len(usable))
    write_places(outputs, "OUTPUT_OBSERVATIONS", survey.observations, rows, columns)
    outputs.present("OUTPUT_OBSERVATIONS", "Adjusted lines")
