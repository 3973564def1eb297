"""Many targets from all stations, without the square of their number for each.

Within a small box, the covariance with a distant station is smooth, so it is interpolated from
Chebyshev nodes. Only near stations stay exact. A target's covariances are then a short vector times
a fixed matrix, and its error a small quadratic form.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.polynomial import chebyshev

from ...core.arrays import Array, compact_groups
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...linalg.products import product
from .problem import Problem, Targets

_ORDER = 6
_NODES = np.cos(np.pi * (np.arange(_ORDER) + 0.5) / _ORDER)
_GRID = np.stack(np.meshgrid(_NODES, _NODES, indexing="ij"), axis=-1).reshape(-1, 2)
_TO_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_NODES, _ORDER - 1))
# Near stations lie within so many of the box's longer sides.
_MARGIN = 0.9
_FEWEST_STATIONS = 500
_FEWEST_TARGETS = 1000
_MOST_TARGETS = 8192
_STATIONS_A_BOX = 24


class Expansion(NamedTuple):
    """A box's covariances with the stations: those with the `near` ones, and the nodes' with all.

    `terms` has a row for each target: its covariances with the near stations, and then its weight
    on each node. The columns of the near stations are 0 in `at_nodes`.
    """

    near: Array
    at_nodes: Array
    terms: Array


def applies(problem: Problem, covariance: Covariance, targets: Targets) -> bool:
    """Not where the covariance has an edge, or depends on more than the place in the plane."""
    sites = targets[0]
    return (
        len(targets) == 1
        and len(problem) >= _FEWEST_STATIONS
        and len(sites) >= max(_FEWEST_TARGETS, len(problem))
        and sites.position.shape[1] == 2
        and sites.direction is None
        and sites.loadings is None
        and problem.sites.direction is None
        and not any(part.height_scale or part.is_finite for part in covariance.components)
    )


def boxes(stations: Sites, targets: Sites) -> list[Array]:
    """Groups of targets, each about as wide as holds a few dozen stations."""
    low = targets.position.min(axis=0)
    high = targets.position.max(axis=0)
    inside = ((stations.position >= low) & (stations.position <= high)).all(axis=1).sum()
    size = np.clip(len(targets) * _STATIONS_A_BOX // max(inside, 1), _FEWEST_TARGETS, _MOST_TARGETS)
    # The nearest power of four, and in a tie the lower, keeps the parts of a square tile square.
    return compact_groups(targets.position, 4 ** round(np.log2(size) / 2 - 0.01))


def check_points(targets: Sites) -> Array:
    """The targets at which the shortcut is checked: three on the box's edge, and one more."""
    position = targets.position
    return np.append(position.argmax(axis=0), [position.sum(axis=1).argmin(), len(targets) // 2])


def expand(stations: Sites, covariance: Covariance, targets: Sites) -> Expansion:
    low = targets.position.min(axis=0)
    high = targets.position.max(axis=0)
    centre = (low + high) / 2
    half_sides = np.maximum((high - low) / 2, 1e-9)
    outside = np.maximum(np.abs(stations.position - centre) - half_sides, 0.0)
    ratio = min(part.ratio for part in covariance.components)
    near = np.flatnonzero(np.hypot(*outside.T) * ratio <= 2 * _MARGIN * half_sides.max())
    at_nodes = covariance.between(Sites.at(centre + half_sides * _GRID), stations)
    at_nodes[:, near] = 0.0
    along_x, along_y = (
        product(chebyshev.chebvander(along, _ORDER - 1), _TO_COEFFICIENTS)
        for along in ((targets.position - centre) / half_sides).T
    )
    node_weights = (along_x[:, :, None] * along_y[:, None, :]).reshape(len(targets), -1)
    terms = np.hstack([covariance.between(targets, stations[near]), node_weights])
    return Expansion(near, at_nodes, terms)
