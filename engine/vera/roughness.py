"""VERA's penalty: the weighted squares of the unexplained part's derivatives."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from scipy import sparse

from ..core.arrays import Array
from ..core.checks import require_positive, require_within
from ..core.errors import require_choice
from ..core.frame import diameter
from ..linalg.penalised import Penalty
from ..meshes.mesh import MetricMesh
from ..meshes.stencils import Derivative

AreaWeights = Literal["area", "extended", "none"]
AREA_WEIGHTS: tuple[AreaWeights, ...] = get_args(AreaWeights)

# To fix a plane it takes so many stations, spread across by this share of their spread along.
_FEWEST_FOR_A_PLANE = 6
_LEAST_WIDTH = 0.03


@dataclass(frozen=True)
class Roughness:
    """The weights in VERA's penalty, and how its derivatives are formed and summed.

    All are free of units. `Vera` has the formula.

    Parameters
    ----------
    slope : float, optional
        κ₁, the weight of the first derivatives. At 0, planes cost nothing. A weight w lets slopes
        die out over 1/√w of the stations' extent. By default it is 0, 400 or 6,400 times
        `curvature`, whichever validates best; but 0 on the globe, or if the smoothing is given.
    curvature : float, default 1
        κ₂, the weight of the second derivatives along x and y.
    twist : float, default 1
        κ₃, the weight of the mixed derivative. Equal to `curvature`, it favours no direction.
    distance_power : float, default 10
        In the Taylor fit that gives a node's derivatives, neighbours count by 1 / distance to
        this power, from 0 to 30.
    area_weights : {"area", "extended", "none"}, default "area"
        A node counts by its area, by the mean area of it and its neighbours, or as any other.

    References
    ----------
    M. Schneider (2020), Wetteranalyse auf triangulären Gittern mit dem VERA Verfahren. Master's
    thesis, University of Vienna. Its weights are `curvature=0.5` and `twist=0.25` here.

    Examples
    --------
    A slope weight keeps a trend from going on beyond the stations:

    >>> import numpy as np
    >>> from isofield.engine import Locations, Observations, Roughness, Vera
    >>> x, y = np.mgrid[:1001:200, :1001:200]
    >>> stations = Observations(Locations(x, y), x / 100)
    >>> for slope in (0, 400):
    ...     method = Vera("rectangular", 50, smoothing=1e-6, roughness=Roughness(slope=slope))
    ...     print(f"{method.fit(stations).predict(Locations([2000], [500])).estimate[0]:.0f}")
    20
    9
    """

    slope: float | None = None
    curvature: float = 1.0
    twist: float = 1.0
    distance_power: float = 10.0
    area_weights: AreaWeights = "area"

    def __post_init__(self) -> None:
        if self.slope is not None:
            require_within("slope", self.slope, 0)
        require_positive("curvature", self.curvature)
        require_positive("twist", self.twist)
        require_within("distance_power", self.distance_power, 0, 30)
        require_choice("area_weights", self.area_weights, AREA_WEIGHTS)


def parts_with_free_planes(
    mesh: MetricMesh, positions: Array, part: Array, roughness: Roughness
) -> Array:
    """For each part, whether planes cost nothing. They must cost where no stations fix one."""
    free = np.zeros(mesh.parts.max() + 1, dtype=bool)
    if roughness.slope or mesh.spherical:
        return free
    for index in np.unique(part):
        free[index] = spans_a_plane(positions[part == index])
    return free


def spans_a_plane(positions: Array) -> bool:
    if len(positions) < _FEWEST_FOR_A_PLANE:
        return False
    across, along = np.linalg.eigvalsh(np.cov(positions.T))
    return bool(across > _LEAST_WIDTH**2 * along)


def roughness_penalty(
    mesh: MetricMesh,
    derivatives: list[Derivative],
    roughness: Roughness,
    positions: Array,
    free_planes: Array,
) -> Penalty:
    """`derivatives` are along x, y, xx, yy and xy, and `positions` are the stations'."""
    extent = diameter(positions) or diameter(mesh.positions)
    fallback = 0.0 if mesh.spherical else roughness.curvature
    slope = np.where(free_planes[mesh.parts], 0.0, roughness.slope or fallback)
    weights = [slope, slope, roughness.curvature, roughness.curvature, 2 * roughness.twist]
    # With lengths in units of the extent, only the second derivatives' integrals change.
    scales = [1, 1, extent, extent, extent]
    counted_areas = _counted_areas(mesh, roughness.area_weights)
    blocks = []
    for (matrix, areas, nodes), weight, scale in zip(derivatives, weights, scales):
        factors = scale * np.sqrt((weight * counted_areas / mesh.node_areas)[nodes] * areas)
        blocks.append(sparse.diags(factors[factors > 0]) @ matrix[factors > 0])
    # On each part a plane, or else a constant, costs nothing.
    rank = len(mesh) - int(np.where(free_planes, 3, 1).sum())

    # A smoothing λ evens the field out over about (λ / stations)^¼ of the extent.
    count = len(positions)
    relative_spacing = min(float(np.median(mesh.node_spacings)) / extent, 0.03)
    total_weight = roughness.curvature + (roughness.slope or 0) / count
    lowest = 1e-4 * relative_spacing**2 / total_weight
    return Penalty(
        sparse.vstack(blocks).tocsr(),
        first=0,
        rank=rank,
        start=max(0.02 / count / total_weight, lowest),
        lowest=lowest,
        highest=count / 10 / total_weight,
    )


def _counted_areas(mesh: MetricMesh, area_weights: AreaWeights) -> Array:
    if area_weights == "extended":
        return mesh.adjacency @ mesh.node_areas / np.diff(mesh.adjacency.indptr)
    if area_weights == "none":
        return np.full(len(mesh), np.median(mesh.node_areas))
    return mesh.node_areas
