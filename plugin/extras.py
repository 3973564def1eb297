"""Keeps a failure in something optional, such as a Help page, from stopping QGIS's own work."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from traceback import format_exc

from qgis.core import Qgis, QgsMessageLog


@contextmanager
def logging_failure(consequence: str) -> Iterator[None]:
    """Goes on after the block, whatever it raises. The log is for a bug report, so in English."""
    try:
        yield
    except Exception:
        message = f"{consequence}\n{format_exc()}"
        QgsMessageLog.logMessage(message, "Isofield", Qgis.MessageLevel.Warning)
