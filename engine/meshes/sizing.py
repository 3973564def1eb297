"""How long a mesh's edges should be at each place, and a lattice of points to match."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry.base import BaseGeometry

from ..core.arrays import Array
from ..core.mask import contains_xy, rings
from ..core.progress import Progress
from .mesh import require_few_nodes

# Edges grow by this much for each unit of distance.
_GRADE = 0.35
# The lattice's two axes, and in their terms a node and its six neighbours.
_BASIS = np.array([[1.0, 0.0], [0.5, np.sqrt(3) / 2]])
_HEXAGON = np.array([[0, 0], [1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]])


class _RefinedPoints(NamedTuple):
    """Edges are at their finest within `radius` of these points."""

    tree: cKDTree
    radius: float


@dataclass(eq=False)
class Sizing:
    """`spacing` within the box `core` and growing beyond; halved `halvings` times where asked."""

    spacing: float
    core: Array
    halvings: int = 0
    _points: list[_RefinedPoints] = field(default_factory=list)
    _areas: list[BaseGeometry] = field(default_factory=list)

    @property
    def refined_spacing(self) -> float:
        return self.spacing / 2**self.halvings

    @property
    def finest(self) -> float:
        return self.refined_spacing if self._points else self.spacing

    def refine_near(self, points: Array, radius: float = 0.0) -> None:
        if len(points):
            self._points.append(_RefinedPoints(cKDTree(points), radius))

    def refine_inside(self, area: BaseGeometry) -> None:
        self._areas.append(area)
        step = max(self.refined_spacing, area.length / 1e6)
        self.refine_near(np.concatenate(list(rings(area, step))))

    def at(self, points: Array) -> Array:
        """The edge length wanted at each point."""
        beyond = np.linalg.norm(points - points.clip(*self.core), axis=1)
        size = self.spacing + _GRADE * beyond
        for tree, radius in self._points:
            distance = np.maximum(tree.query(points)[0] - radius, 0.0)
            size = np.minimum(size, self.finest + _GRADE * distance)
        for area in self._areas:
            size[contains_xy(area, *points.T)] = self.finest
        return size


def lattice(domain: BaseGeometry, sizing: Sizing, most: int, progress: Progress) -> Array:
    """Points of an equilateral lattice in the domain, thinned by powers of two to fit `sizing`."""
    corner, far_corner = np.reshape(domain.bounds, (2, 2))
    outline_step = max(sizing.finest, domain.length / 1e5)
    outline = cKDTree(np.concatenate(list(rings(domain, outline_step))))
    # From one hexagon that covers the domain, each round halves the step where it is too long.
    step = 2 ** max(0, int(np.ceil(np.log2(np.linalg.norm(far_corner - corner) / sizing.finest))))
    nodes = _HEXAGON * step
    kept = []
    origin = sizing.core.mean(axis=0)
    while len(nodes):
        progress.check()
        points = origin + nodes @ _BASIS * sizing.finest
        width = step * sizing.finest
        inside = contains_xy(domain, *points.T)
        kept.append(nodes[inside])
        require_few_nodes(inside.sum(), sizing.spacing, most)
        if step == 1:
            break
        to_outline, _ = outline.query(points, distance_upper_bound=2 * width + outline_step)
        near = inside | (to_outline < np.inf)
        step //= 2
        parents = nodes[near & (sizing.at(points) < 0.75 * width)]
        nodes = _distinct((parents[:, None] + _HEXAGON * step).reshape(-1, 2))
    return origin + _distinct(np.concatenate(kept)) @ _BASIS * sizing.finest


def _distinct(nodes: Array) -> Array:
    return nodes[np.unique(nodes[:, 0] + 1j * nodes[:, 1], return_index=True)[1]]
