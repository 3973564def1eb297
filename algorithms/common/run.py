"""What an algorithm has at hand while it runs."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass

from ...engine import Progress
from ...engine.core.language import tr
from ...engine.core.progress import without_warnings
from ...engine.inputs import STATION_CODES, Stations
from ...engine.reports.data import add_stations
from ...engine.reports.document import Report
from ..layers.log import Log
from ..layers.outputs import Outputs


@dataclass(frozen=True)
class Run:
    """`resources` closes the rasters and the cluster when the run ends."""

    progress: Progress
    log: Log
    outputs: Outputs
    resources: ExitStack

    def fitting(self, start: float, end: float) -> Progress:
        """For a fit, which would repeat the checks that the stations had as they were read."""
        return without_warnings(self.progress.part(start, end), STATION_CODES)

    def start_report(self, title: str, stations: Stations) -> Report:
        """With what was read and left out, and the remarks so far."""
        report = Report(with_unit(titled(title, stations.quantity), stations.unit))
        add_stations(report, stations)
        self.add_remarks(report)
        return report

    def add_remarks(self, report: Report) -> None:
        for remark in self.log.remarks:
            report.paragraph(remark)

    def save_report(self, report: Report) -> None:
        if "OUTPUT_REPORT" in self.outputs:
            report.lead_with(self.log.warnings)
            report.save(self.outputs.path("OUTPUT_REPORT"), self.progress)


def titled(subject: str, detail: str) -> str:
    """The title of a layer or a report, as in 'temperature: validation'."""
    return tr("{subject}: {detail}").format(subject=subject, detail=detail)


def with_unit(title: str, unit: str) -> str:
    return f"{title} ({unit})" if unit else title
