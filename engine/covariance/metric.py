"""One space for a model of several components, in which near means strongly correlated."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.frame import diameter
from .model import Covariance
from .sites import Sites

_RISES = np.geomspace(1e-6, 1e6, 121)


@dataclass(frozen=True, eq=False)
class Metric:
    """`stretch` maps the plane of an anisotropic model. Height is a last axis, if it counts."""

    stretch: Array | None
    height_scale: float

    @classmethod
    def among(cls, covariance: Covariance, stations: Sites) -> Metric:
        """As the model is over a few of the stations' spacings, where its components may differ."""
        distance = 3 * diameter(stations.position) / np.sqrt(len(stations)) or 1.0
        parts = covariance.components
        shares = [part.sill - part.at_distance(np.array([distance]))[0] for part in parts]
        leading = parts[int(np.argmax(shares))]
        stretch = None if leading.ratio == 1 else leading.stretch()
        if len(parts) == 1 or not any(part.height_scale for part in parts):
            return cls(stretch, leading.height_scale)
        # The rise that parts two places as much as that distance does.
        rises = distance * _RISES
        by_rise = sum(part.sill - part.at_distance(rises * part.height_scale) for part in parts)
        rise = np.interp(sum(shares), np.maximum.accumulate(by_rise), rises)
        return cls(stretch, float(distance / rise))

    def centres(self, targets: Sequence[Sites]) -> Array:
        """Of targets that are each the mean of some points."""
        return np.asarray(sum(map(self.points, targets)) / len(targets))

    def points(self, sites: Sites) -> Array:
        plane = sites.position if self.stretch is None else sites.mapped(self.stretch)
        if not self.height_scale:
            return plane
        return np.column_stack([plane, self.height_scale * sites.height])
