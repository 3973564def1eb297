"""Line layers as their vertices."""

from __future__ import annotations

from ...engine import InputError, Locations, Progress
from ...engine.core.language import tr
from .features import FeatureLayer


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
