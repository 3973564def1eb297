"""Lets the temporal controller play a raster whose bands are described by their times."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsDateTimeRange
from qgis.PyQt.QtCore import QDateTime, Qt


def set_time_axis(layer: Any) -> None:
    """Each band holds until the next. QGIS can do this from 3.38 on."""
    properties = layer.temporalProperties()
    if layer.bandCount() < 2 or not hasattr(properties, "setFixedRangePerBand"):
        return
    bands = range(1, layer.bandCount() + 1)
    starts = [_instant(layer.dataProvider().bandDescription(band)) for band in bands]
    if not all(start.isValid() for start in starts):
        return
    ends = [*starts[1:], starts[-1].addMSecs(starts[-2].msecsTo(starts[-1]))]
    properties.setMode(Qgis.RasterTemporalMode.FixedRangePerBand)
    properties.setFixedRangePerBand(
        {band: QgsDateTimeRange(*span, True, False) for band, span in zip(bands, zip(starts, ends))}
    )
    properties.setIsActive(True)


def _instant(text: str) -> QDateTime:
    clock = "" if "T" in text else "T00:00"
    return QDateTime.fromString(f"{text}{clock}Z", Qt.DateFormat.ISODateWithMs)
