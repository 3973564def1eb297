"""A feature source that is taken on the main thread, and read on the algorithm's."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import QgsFeature, QgsFeatureRequest, QgsFields, QgsProcessingFeatureSource

from ...engine import Progress
from .compat import from_qgis_crs


class FeatureLayer:
    def __init__(self, source: QgsProcessingFeatureSource, default_name: str) -> None:
        self._source = source
        self._name = str(source.sourceName() or default_name)
        self._fields = QgsFields(source.fields())
        self._crs = from_qgis_crs(source.sourceCrs())

    def _features(self, progress: Progress) -> Iterator[QgsFeature]:
        """Invalid shapes too: we repair what QGIS would refuse."""
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        return progress.watching(self._source.getFeatures(QgsFeatureRequest(), unchecked))
