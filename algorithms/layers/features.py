"""Lines and polygons, whose source is taken on the main thread and read on the algorithm's."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from pyproj import CRS
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsWkbTypes,
)

from ...engine import InputError, Locations, Progress
from ...engine.core.language import tr
from ...engine.core.mask import Mask
from ...engine.reading import LIKELY, as_text, rank_of
from .compat import from_qgis_crs, plain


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


class LineLayer(FeatureLayer):
    def load(self, progress: Progress) -> list[Locations]:
        """Each part of each feature, with curves as short straight pieces."""
        lines = []
        for feature in self._features(progress):
            geometry = feature.geometry()
            for part in [] if geometry.isEmpty() else geometry.asGeometryCollection():
                part.convertToStraightSegment()
                points = [(vertex.x(), vertex.y()) for vertex in part.vertices()]
                if len(set(points)) > 1:
                    lines.append(Locations(*zip(*points), crs=self._crs))
        if not lines:
            raise InputError(tr("'{layer}' has no lines.").format(layer=self._name))
        return lines


class PolygonLayer(FeatureLayer):
    def load(self, progress: Progress) -> Mask:
        geometries = (feature.geometry() for feature in self._features(progress))
        shapes = [_flat_wkb(geometry) for geometry in geometries if not geometry.isEmpty()]
        return Mask.from_wkb(self._name, shapes, self._crs)

    def load_zones(self, field: str, progress: Progress) -> dict[str, Mask]:
        column = self._column(field) if field else None
        shapes = defaultdict(list)
        for number, feature in enumerate(self._features(progress), start=1):
            if not feature.geometry().isEmpty():
                zone = str(number) if column is None else as_text(plain(feature[column]))
                shapes[zone].append(_flat_wkb(feature.geometry()))
        return {zone: Mask.from_wkb(zone, parts, self._crs) for zone, parts in shapes.items()}

    def load_each(self, progress: Progress) -> list[Mask | None]:
        """A mask for each feature, or None if it has no area. Their rows are then in `rows`."""
        features = list(self._features(progress))
        self.rows = [(feature.attributes(), feature.geometry()) for feature in features]
        shapes = [self._mask_of(geometry) for _, geometry in self.rows]
        if not any(shapes):
            message = tr("'{layer}' has no polygon with an area. Choose another.")
            raise InputError(message.format(layer=self._name))
        return shapes

    def labels(self) -> list[str]:
        """After `load_each`: each feature's name or id, or else its number."""
        names = self._fields.names()
        naming = [name for name in names if name.lower() == "name"] or [
            name for name in names if rank_of(name) <= LIKELY
        ]
        if not naming:
            return [str(number + 1) for number in range(len(self.rows))]
        return [as_text(plain(cells[names.index(naming[0])])) for cells, _ in self.rows]

    def layout(self) -> tuple[QgsFields, QgsWkbTypes.Type, CRS | None]:
        return self._fields, self._source.wkbType(), self._crs

    def _mask_of(self, geometry: QgsGeometry) -> Mask | None:
        """Only once it is repaired does it show whether it has an area, as a bow tie has."""
        if geometry.isEmpty():
            return None
        try:
            return Mask.from_wkb(self._name, [_flat_wkb(geometry)], self._crs)
        except InputError:
            return None

    def _column(self, field: str) -> int:
        column = int(self._fields.lookupField(field))
        if column == -1:
            message = tr("'{layer}' has no field '{field}'. Its fields are: {names}.")
            names = ", ".join(self._fields.names())
            raise InputError(message.format(layer=self._name, field=field, names=names))
        return column


def _flat_wkb(geometry: QgsGeometry) -> bytes:
    """Without curves, Z and M."""
    shape = geometry.constGet().segmentize()
    shape.dropZValue()
    shape.dropMValue()
    return bytes(QgsGeometry(shape).asWkb())
