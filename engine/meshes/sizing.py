"""How long a mesh's edges should be at each place, and a lattice of points to match."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.spatial import cKDTree

from ..core.arrays import Array
from ..core.mask import contains_xy, rings
from ..core.progress import Progress
from .mesh import require_few_nodes

# Edges grow by this much for each unit of distance.
_GRADE = 0.35
_BASIS = np.array([[1.0, 0.0], [0.5, np.sqrt(3) / 2]])
_AROUND = np.array([[0, 0], [1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]])


@dataclass(eq=False)
class Sizing:
    """`spacing` within the box `core` and growing beyond; halved `halvings` times where asked."""

    spacing: float
    core: Array
    halvings: int = 0
    _spots: list[tuple[cKDTree, float]] = field(default_factory=list)
    _areas: list[Any] = field(default_factory=list)

    @property
    def finest(self) -> float:
        return self.spacing / 2**self.halvings if self._spots else self.spacing

    def refine_near(self, points: Array, radius: float = 0.0) -> None:
        if len(points):
            self._spots.append((cKDTree(points), radius))

    def refine_inside(self, area: Any) -> None:
        self._areas.append(area)
        step = max(self.spacing / 2**self.halvings, area.length / 1e6)
        self.refine_near(np.concatenate(list(rings(area, step))))

    def at(self, points: Array) -> Array:
        beyond = np.linalg.norm(points - points.clip(*self.core), axis=1)
        size = self.spacing + _GRADE * beyond
        for tree, radius in self._spots:
            distance = np.maximum(tree.query(points)[0] - radius, 0.0)
            size = np.minimum(size, self.finest + _GRADE * distance)
        for area in self._areas:
            size[contains_xy(area, *points.T)] = self.finest
        return size


def lattice(domain: Any, sizing: Sizing, most: int, progress: Progress) -> Array:
    """Points of an equilateral lattice in the domain, thinned by powers of two to fit `sizing`."""
    corner, far_corner = np.reshape(domain.bounds, (2, 2))
    edge = cKDTree(np.concatenate(list(rings(domain, max(sizing.finest, domain.length / 1e5)))))
    slack = max(sizing.finest, domain.length / 1e5)
    step = 2 ** max(0, int(np.ceil(np.log2(np.linalg.norm(far_corner - corner) / sizing.finest))))
    nodes, kept = _AROUND * step, []
    origin = sizing.core.mean(axis=0)
    while len(nodes):
        progress.check()
        points, width = origin + nodes @ _BASIS * sizing.finest, step * sizing.finest
        inside = contains_xy(domain, *points.T)
        kept.append(nodes[inside])
        require_few_nodes(inside.sum(), sizing.spacing, most)
        if step == 1:
            break
        near = inside | (edge.query(points, distance_upper_bound=2 * width + slack)[0] < np.inf)
        step //= 2
        parents = nodes[near & (sizing.at(points) < 0.75 * width)]
        nodes = _distinct((parents[:, None] + _AROUND * step).reshape(-1, 2))
    return origin + _distinct(np.concatenate(kept)) @ _BASIS * sizing.finest


def _distinct(nodes: Array) -> Array:
    return nodes[np.unique(nodes[:, 0] + 1j * nodes[:, 1], return_index=True)[1]]
