"""An extent that is taken before the output's CRS is known."""

from __future__ import annotations

import re
from contextlib import suppress

from pyproj import CRS
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsProcessingContext,
    QgsRectangle,
    QgsReferencedRectangle,
)

from ...engine.core.grid import Extent
from .compat import from_qgis_crs, to_qgis_crs

_FOUR_NUMBERS = re.compile(r"[^,\[]+(,[^,\[]+){3}(\[\s*\]\s*)?")


class ExtentParameter:
    """`crs` is the extent's own, or else the project's."""

    def __init__(
        self,
        value: object,
        rectangle: QgsRectangle,
        crs: QgsCoordinateReferenceSystem,
        context: QgsProcessingContext,
    ) -> None:
        self.corners = _corners(rectangle)
        self.crs = from_qgis_crs(crs)
        self._rectangle = rectangle
        self._own_crs = crs if _has_own_crs(value) else QgsCoordinateReferenceSystem()
        self._transforms = context.transformContext()

    def __str__(self) -> str:
        """As QGIS reads it."""
        west, south, east, north = self.corners
        crs = self._own_crs.authid()
        return f"{west!r},{east!r},{south!r},{north!r}" + (f" [{crs}]" if crs else "")

    def in_crs(self, crs: CRS | None) -> Extent:
        """As in QGIS, bare numbers are taken to be in that CRS already."""
        if crs is not None and self._own_crs.isValid():
            transform = QgsCoordinateTransform(self._own_crs, to_qgis_crs(crs), self._transforms)
            with suppress(QgsCsException):
                return _corners(transform.transformBoundingBox(self._rectangle))
        return self.corners


def _has_own_crs(value: object) -> bool:
    if isinstance(value, (QgsRectangle, QgsGeometry)):
        return isinstance(value, QgsReferencedRectangle)
    return not (isinstance(value, str) and _FOUR_NUMBERS.fullmatch(value))


def _corners(box: QgsRectangle) -> Extent:
    return Extent(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
