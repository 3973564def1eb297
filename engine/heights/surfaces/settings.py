"""How a bicubic surface is made, and the elements that follow from that."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.errors import InputError, require_choice
from ...core.frame import Frame
from ...core.observations import Locations
from ...linalg import smoothing
from ...meshes.layout import CONTINENTAL_RADIUS
from .elements import CONTINUITIES, PENALTIES, Elements

WEIGHTINGS = (*smoothing.WEIGHTINGS, "fixed")
CORRELATIONS = ("independent", "delaunay")
MOST_UNKNOWNS = 250_000
# Of the stations' extent, on each side: always, and at most for the sake of outputs.
_MARGIN, _FARTHEST = 0.2, 1.0


@dataclass(frozen=True)
class SurfaceSettings:
    element_size: float | None = None
    continuity: str = "c2"
    penalty: str = "curvature"
    weighting: str = "vce"
    smoothing: float | None = None
    tension: float | None = None
    stiffness: float | None = None
    correlation: str = "independent"
    own_motion: bool = True
    adaptive: bool = True

    def __post_init__(self) -> None:
        require_choice("CONTINUITY", self.continuity, CONTINUITIES)
        require_choice("PENALTY", self.penalty, PENALTIES)
        require_choice("WEIGHTING", self.weighting, WEIGHTINGS)
        require_choice("CORRELATION", self.correlation, CORRELATIONS)
        if self.element_size is not None and not 0 < self.element_size < np.inf:
            raise InputError(f"ELEMENT_SIZE must be above 0, not {self.element_size:g}.")
        for name, value in (
            ("SMOOTHING", self.smoothing),
            ("TENSION", self.tension),
            ("STIFFNESS", self.stiffness),
        ):
            if value is not None and not 0 <= value < np.inf:
                raise InputError(f"{name} must be 0 or more, not {value:g}.")
        if self.weighting == "fixed" and self.smoothing is None:
            raise InputError("WEIGHTING=fixed needs a SMOOTHING. Give one, or choose 'vce'.")
        if (self.tension or self.stiffness) and self.penalty != "curvature":
            raise InputError("TENSION and STIFFNESS belong to PENALTY=curvature. Leave them empty.")
        if self.stiffness and self.continuity == "c1":
            raise InputError("STIFFNESS needs a continuous curvature. Choose CONTINUITY=c2.")


def plane_around(stations: Locations) -> Frame:
    frame = Frame.around(stations, CONTINENTAL_RADIUS)
    if frame.spherical:
        raise InputError(
            "The stations spread over too much of the globe for a grid of squares. Use "
            "collocation, or VERA with GRID=global."
        )
    return frame


def lay_elements(settings: SurfaceSettings, stations: Array, targets: Sequence[Array]) -> Elements:
    """Centred on the stations. Targets beyond the margin add whole elements."""
    low, high = stations.min(axis=0), stations.max(axis=0)
    extent, per_node = float((high - low).max()), 4 if settings.continuity == "c1" else 1
    if not extent:
        raise InputError("All stations lie at one place, which makes no surface. Add stations.")
    sides = high - low + 2 * _MARGIN * extent
    across = np.clip(3 * np.sqrt(len(stations)), 36, 110) / np.sqrt(per_node)
    size = settings.element_size or float(np.sqrt(sides.prod()) / across)
    counts = np.maximum(np.ceil(sides / size), 2)
    corner = (low + high - counts * size) / 2
    wanted = np.concatenate([stations, *targets])
    wanted = wanted[np.isfinite(wanted).all(axis=1)]
    wanted = wanted.clip(low - _FARTHEST * extent, high + _FARTHEST * extent)
    first = np.minimum(np.floor((wanted.min(axis=0) - corner) / size), 0)
    counts = np.maximum(np.ceil((wanted.max(axis=0) - corner) / size), counts) - first
    unknowns = per_node * (counts + 2).prod()
    if unknowns > MOST_UNKNOWNS:
        enough = 1.1 * np.sqrt(per_node * (counts * size).prod() / MOST_UNKNOWNS)
        raise InputError(
            f"Elements of {size:g} make {unknowns:,.0f} unknowns, and the limit is "
            f"{MOST_UNKNOWNS:,}. An ELEMENT_SIZE of {enough:.2g} or more would work; it is in "
            "metres."
        )
    return Elements(
        corner + first * size, size, (int(counts[0]), int(counts[1])), settings.continuity
    )
