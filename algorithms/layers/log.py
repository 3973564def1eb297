"""What a run tells the user, in QGIS's log and again in the report."""

from __future__ import annotations

from qgis.core import QgsProcessingFeedback

from ...engine import Progress


class Log:
    """A warning or remark is given once, however often it arises."""

    def __init__(self, feedback: QgsProcessingFeedback | None) -> None:
        self.feedback = feedback or QgsProcessingFeedback()
        self.warnings: list[str] = []
        self.remarks: list[str] = []

    def progress(self) -> Progress:
        feedback = self.feedback
        return Progress(
            report=lambda share: feedback.setProgress(100 * share),
            cancelled=feedback.isCanceled,
            inform=self._inform,
            warn=self._warn,
        )

    def note(self, message: str) -> None:
        """For the log alone: the report says it in a place of its own."""
        self.feedback.pushInfo(message)

    def _inform(self, message: str) -> None:
        if message not in self.remarks:
            self.remarks.append(message)
            self.feedback.pushInfo(message)

    def _warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)
            self.feedback.pushWarning(message)
