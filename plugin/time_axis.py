"""Lets the temporal controller play a raster whose bands are described by their times."""

from __future__ import annotations

from qgis.core import Qgis, QgsDateTimeRange, QgsRasterLayer
from qgis.PyQt.QtCore import QDateTime, Qt


def set_time_axis(layer: QgsRasterLayer) -> None:
    """Each band holds until the next. QGIS can do this from 3.38 on."""
    properties = layer.temporalProperties()
    if layer.bandCount() < 2 or not hasattr(properties, "setFixedRangePerBand"):
        return
    bands = range(1, layer.bandCount() + 1)
    starts = [_instant(layer.dataProvider().bandDescription(band)) for band in bands]
    if not all(start.isValid() for start in starts):
        return
    last_interval = starts[-2].msecsTo(starts[-1])
    ends = [*starts[1:], starts[-1].addMSecs(last_interval)]
    ranges = {
        band: QgsDateTimeRange(start, end, includeBeginning=True, includeEnd=False)
        for band, start, end in zip(bands, starts, ends)
    }
    properties.setMode(Qgis.RasterTemporalMode.FixedRangePerBand)
    properties.setFixedRangePerBand(ranges)
    properties.setIsActive(True)


def _instant(text: str) -> QDateTime:
    """From an ISO date or time in UTC. Any other text gives an invalid one."""
    clock = "" if "T" in text else "T00:00"
    return QDateTime.fromString(f"{text}{clock}Z", Qt.DateFormat.ISODateWithMs)
