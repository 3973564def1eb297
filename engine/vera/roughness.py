"""VERA's penalty: the weighted squares of the unexplained part's derivatives."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..core.arrays import Array
from ..core.errors import InputError, require_choice
from ..core.frame import diameter
from ..linalg.penalised import Penalty
from ..meshes.mesh import Mesh
from ..meshes.stencils import Derivative

AREA_WEIGHTS = ("area", "extended", "none")
_FEWEST_FOR_A_PLANE = 6


@dataclass(frozen=True)
class Roughness:
    """The weights κ of slope, curvature and twist, and how derivatives are formed and summed.

    A `slope` of None is chosen from the data if the smoothing is, and is otherwise 0.
    Neighbours count in a Taylor fit by 1 / distance^`distance_power`. `area_weights` is "area",
    "extended" (the mean over a node and its neighbours) or "none".
    """

    slope: float | None = None
    curvature: float = 1.0
    twist: float = 1.0
    distance_power: float = 10.0
    area_weights: str = "area"

    def __post_init__(self) -> None:
        require_choice("AREA_WEIGHTS", self.area_weights, AREA_WEIGHTS)
        if not (
            0 <= (self.slope or 0) < np.inf
            and 0 < self.curvature < np.inf
            and 0 < self.twist < np.inf
        ):
            raise InputError(
                "CURVATURE_WEIGHT and TWIST_WEIGHT must be above 0, and SLOPE_WEIGHT 0 or more."
            )
        if not 0 <= self.distance_power <= 30:
            raise InputError(f"DISTANCE_POWER must be 0 to 30, not {self.distance_power:g}.")


def parts_that_tilt(mesh: Mesh, positions: Array, part: Array, roughness: Roughness) -> Array:
    """For each part, whether planes cost nothing. They must where its stations cannot fix one."""
    free = np.zeros(mesh.parts.max() + 1, dtype=bool)
    if roughness.slope or mesh.spherical:
        return free
    for index in np.unique(part):
        free[index] = spans_a_plane(positions[part == index])
    return free


def spans_a_plane(positions: Array) -> bool:
    if len(positions) < _FEWEST_FOR_A_PLANE:
        return False
    narrow, wide = np.linalg.eigvalsh(np.cov(positions.T))
    return bool(narrow > 0.03**2 * wide)


def roughness_penalty(
    mesh: Mesh,
    derivatives: list[Derivative],
    roughness: Roughness,
    positions: Array,
    tilts_freely: Array,
) -> Penalty:
    unit = diameter(positions) or diameter(mesh.positions)
    fallback = 0.0 if mesh.spherical else roughness.curvature
    slope = np.where(tilts_freely[mesh.parts], 0.0, roughness.slope or fallback)
    weights = [slope, slope, roughness.curvature, roughness.curvature, 2 * roughness.twist]
    wanted_areas = {
        "area": mesh.node_areas,
        "extended": mesh.adjacency @ mesh.node_areas / np.diff(mesh.adjacency.indptr),
        "none": np.median(mesh.node_areas),
    }[roughness.area_weights]
    blocks = []
    for (matrix, areas, nodes), weight, scale in zip(
        derivatives, weights, (1, 1, unit, unit, unit)
    ):
        factors = scale * np.sqrt((weight * wanted_areas / mesh.node_areas)[nodes] * areas)
        blocks.append(sparse.diags(factors[factors > 0]) @ matrix[factors > 0])
    rank = len(mesh) - int(np.where(tilts_freely, 3, 1).sum())
    # A smoothing λ evens the field out over about (λ / stations)^¼ of the extent.
    count, fineness = len(positions), min(np.median(mesh.node_spacings) / unit, 0.03)
    reach = roughness.curvature + (roughness.slope or 0) / count
    bounds = np.array([0.02 / count, 1e-4 * fineness**2, count / 10]) / reach
    return Penalty(sparse.vstack(blocks).tocsr(), 0, rank, max(bounds[:2]), *bounds[1:])
