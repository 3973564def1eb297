"""isofield:levelling"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ..engine import InputError
from ..engine.core.arrays import Array, with_gaps
from ..engine.core.times import INSTANT, iso, to_years
from ..engine.heights.levelling.analysis import Analysis, Levelling
from ..engine.heights.levelling.saved_network import write_network
from ..engine.heights.levelling.survey import campaigns
from ..engine.reports.document import Report
from ..engine.reports.levelling import add_adjustment
from . import parameters as define
from .base import HEIGHTS, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_places
from .layers.survey import Survey, read_survey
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
                ("auto", "m", "km"),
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
        stated = job.given("SD_FIELD") or job.given("SD_PER_KM")
        settings = Levelling(stated, job.flag("REJECT"), job.flag("FIND_STABLE"))
        epoch, times = _epochs(job, survey)
        progress = job.progress.part(0.1, 0.7)
        analysis = Analysis(settings, survey.benchmarks, survey.lines, epoch, times, progress)
        job.log(f"Weights: {survey.weighting}")
        for finding in analysis.findings():
            job.warn(finding)
        lines, sigma0 = analysis.line_columns(), analysis.overall.sigma0
        flagged = int(lines["flagged"].sum())
        outputs.results.update(
            SIGMA0=sigma0 if np.isfinite(sigma0) else None,
            N_USED=len(survey.lines) - flagged * settings.reject,
            N_FLAGGED=flagged,
            N_EPOCHS=len(times),
        )
        if "OUTPUT" in outputs:
            _write_heights(outputs, survey, analysis)
        if "OUTPUT_OBSERVATIONS" in outputs:
            columns = {name: with_gaps(column, survey.used) for name, column in lines.items()}
            rows = np.arange(len(survey.used))
            write_places(outputs, "OUTPUT_OBSERVATIONS", survey.observations, rows, columns)
            outputs.present("OUTPUT_OBSERVATIONS", "Adjusted lines")
        if "OUTPUT_NETWORK" in outputs:
            network = analysis.network((survey.id_field, job.text("TIME_FIELD")))
            write_network(outputs.path("OUTPUT_NETWORK"), network)
        if "OUTPUT_REPORT" in outputs:
            report = Report("Levelling adjustment")
            report.heading("Data")
            report.facts(
                [
                    ("Benchmarks", f"{len(survey.benchmarks):,} ({survey.places.table.name})"),
                    ("Lines", f"{len(survey.lines):,} ({survey.observations.table.name})"),
                    ("Errors a priori", survey.weighting),
                ]
            )
            report.messages(job.warnings, job.remarks)
            add_adjustment(report, analysis, survey.places.locations, np.flatnonzero(survey.used))
            report.save(outputs.path("OUTPUT_REPORT"), job.progress)


def _epochs(job: Job, survey: Survey) -> tuple[Array, Array]:
    if survey.times is None:
        return np.zeros(len(survey.lines), dtype=int), np.array(["NaT"], INSTANT)
    pause = job.number("EPOCH_GAP")
    if pause is not None and pause < 0:
        raise InputError(f"EPOCH_GAP must be 0 or more, not {pause:g}.")
    epoch, times = campaigns(survey.lines, survey.times.instants, pause)
    distinct = len(np.unique(survey.times.instants))
    if distinct > len(times):
        job.inform(
            f"The lines' {distinct:,} times make {len(times)} epoch(s), each at its lines' mean "
            "time. EPOCH_GAP changes that."
        )
    return epoch, times


def _write_heights(outputs: Outputs, survey: Survey, analysis: Analysis) -> None:
    benchmark, epoch, columns = analysis.benchmark_columns()
    if survey.times is not None:
        times = analysis.times
        written = to_years(times).round(8) if survey.times.as_years else np.array(iso(times))
        columns = {outputs.job.text("TIME_FIELD"): written[epoch], **columns}
    rows = np.append(benchmark, np.setdiff1d(np.arange(len(survey.benchmarks)), benchmark))
    order = np.argsort(rows, kind="stable")
    columns = {name: with_gaps(column, order < len(benchmark)) for name, column in columns.items()}
    write_places(outputs, "OUTPUT", survey.places, rows[order], columns)
    outputs.present("OUTPUT", "Adjusted heights", "signed change_mm")
