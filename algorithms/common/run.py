"""What an algorithm has at hand while it runs."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass

from ...engine import Progress
from ...engine.core.language import tr
from ...engine.inputs import Stations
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

    def start_report(self, title: str, stations: Stations) -> Report:
        """With what was read and left out, and all that has been said so far."""
        report = Report(titled(title, stations.quantity))
        add_stations(report, stations)
        self.add_messages(report)
        return report

    def add_messages(self, report: Report) -> None:
        report.messages(self.log.warnings, self.log.remarks)

    def save_report(self, report: Report) -> None:
        if "OUTPUT_REPORT" in self.outputs:
            report.save(self.outputs.path("OUTPUT_REPORT"), self.progress)


def titled(subject: str, detail: str) -> str:
    """The title of a layer or a report, as in 'temperature: validation'."""
    return tr("{subject}: {detail}").format(subject=subject, detail=detail)
