"""What an algorithm has at hand while it runs."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass

from ...engine import Progress
from ...engine.core.progress import without_warnings
from ...engine.outputs.reports.data import add_stations
from ...engine.outputs.reports.document import Report, Section, titled, with_unit
from ...engine.outputs.reports.run_record import RunRecord, add_run_record
from ...engine.reading import STATION_CODES, Stations
from ..layers.log import Log
from ..layers.outputs import Outputs


@dataclass(frozen=True)
class Run:
    """`resources` closes the rasters and the cluster at the end. `record` is for the report."""

    progress: Progress
    log: Log
    outputs: Outputs
    resources: ExitStack
    record: RunRecord | None

    def fitting(self, start: float, end: float) -> Progress:
        """For a fit, which would repeat the checks that the stations had as they were read."""
        return without_warnings(self.progress.part(start, end), STATION_CODES)

    def start_report(self, title: str, stations: Stations) -> Report:
        """With what was read and left out, and the remarks so far."""
        report = Report(with_unit(titled(title, stations.quantity), stations.unit))
        add_stations(report.details, stations)
        self.add_remarks(report.details)
        return report

    def add_remarks(self, section: Section) -> None:
        for remark in self.log.remarks:
            section.paragraph(remark)

    def save_report(self, report: Report) -> None:
        if self.record is not None:
            if self.log.decisions:
                report.summarise(*self.log.decisions)
            add_run_record(report.details, self.record)
            report.save(self.outputs.path("OUTPUT_REPORT"), self.log.warnings, self.progress)
