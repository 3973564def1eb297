"""The unknowns of one time's analysis: how places rest on them, and their penalties."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

import numpy as np

from ..core.arrays import Array
from ..core.observations import Locations
from ..core.progress import Progress
from ..linalg.penalised import Design
from ..meshes.stencils import differences, taylor_stencils
from ..meshes.ties import Ties
from .domain import Domain
from .fingerprints import Fingerprints
from .roughness import parts_with_free_planes, roughness_penalty
from .vertical import VerticalPart

if TYPE_CHECKING:
    from .vera import Vera


class Solution(Protocol):
    """Of one time: on its own, or as a step of a series. See `PenalisedSolution`."""

    unknowns: Array
    smoothing: tuple[float, ...]
    unit_variance: float

    @property
    def field_freedom(self) -> float: ...

    @property
    def dense_cofactors(self) -> Array: ...

    def variances(self, targets: Design) -> Array: ...

    def misclosures(self) -> tuple[Array, Array]: ...


class Unknowns:
    """The mesh's nodes, then the fingerprints' weights, and then any vertical part."""

    def __init__(
        self, settings: Vera, stations: Locations, domain: Domain, progress: Progress
    ) -> None:
        self.domain = domain
        mesh = domain.mesh
        roughness = settings.roughness
        positions = domain.frame.positions(stations)
        taylor_ties = settings.ties == "taylor"
        stencils = None
        if taylor_ties or not mesh.rectangular:
            stencils = taylor_stencils(mesh, roughness.distance_power, progress)
        self.ties = Ties(mesh, stencils if taylor_ties else None)
        derivatives = differences(mesh) if stencils is None or mesh.rectangular else stencils

        part = mesh.parts_at(positions)
        free_planes = parts_with_free_planes(mesh, positions, part, roughness)
        is_variable = settings.fingerprint_weights == "variable"
        self.fingerprints = Fingerprints(stations, positions, is_variable)
        self.fingerprints.require_distinct(part, free_planes)
        self.of_weights = slice(
            len(mesh), len(mesh) + len(self.fingerprints.names) * self.fingerprints.width
        )
        self.penalties = [
            roughness_penalty(mesh, derivatives, roughness, positions, free_planes),
            *self.fingerprints.penalties(len(mesh)),
        ]
        self.vertical = None
        if settings.vertical == "layers":
            self.vertical = VerticalPart(stations, positions)
            self.penalties += self.vertical.penalties(self.of_weights.stop)

    def design(self, locations: Locations, positions: Array) -> tuple[Design, Array]:
        """A row for each location that lies on the mesh and has its fingerprints; and which do."""
        dense = self.fingerprints.columns(locations, positions)
        positions = np.where(np.isfinite(dense).all(axis=1, keepdims=True), positions, np.nan)
        local, usable = self.ties.rows(positions)
        dense = dense[usable]
        if self.vertical is not None:
            dense = np.hstack([dense, self.vertical.columns(locations[usable], positions[usable])])
        return Design(local, dense), usable
