"""From what the user asks for to a mesh in a metric frame."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Callable

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import box

from ..core.arrays import Array
from ..core.coordinates import EARTH_RADIUS
from ..core.errors import InputError, require_choice
from ..core.frame import Frame, diameter
from ..core.mask import Mask, contains_xy
from ..core.observations import Locations
from ..core.progress import Progress
from .mesh import MOST_NODES, Mesh, require_few_nodes
from .regular import icosahedral, rectangles, squares_inside, thinned, through
from .sizing import Sizing
from .triangular import triangulate

GRIDS = ("triangular", "rectangular", "stations", "global")
# Up to here one azimuthal projection serves, stretching distances by 10 % at most.
CONTINENTAL_RADIUS = 5_500_000.0
_NODES_A_STATION = 20
_DEFAULT_NODES = (3000, 40_000)
_STEEP_SHARE = 0.2


@dataclass(frozen=True, eq=False)
class Layout:
    """The mesh fills `domain`. Without one it lies around the stations, and with `margin` it goes
    on, ever coarser, as far again as they spread and over all of `cover`.

    Edges are halved `halvings` times near the stations, where `steep` is, and inside `areas`.
    """

    grid: str = "triangular"
    spacing: float | None = None
    domain: Mask | None = None
    is_barrier: bool = False
    margin: bool = True
    cover: tuple[Locations, ...] = ()
    halvings: int = 2
    near_stations: bool = False
    steep: Callable[[Locations], Array] | None = None
    areas: Mask | None = None
    most_nodes: int = MOST_NODES

    def __post_init__(self) -> None:
        require_choice("GRID", self.grid, GRIDS)
        if self.spacing is not None and not 0 < self.spacing < np.inf:
            raise InputError(f"SPACING must be above 0, not {self.spacing:g}.")
        if not 0 <= self.halvings <= 8:
            raise InputError(f"REFINEMENT must be 0 to 8, not {self.halvings}.")

    @property
    def is_refined(self) -> bool:
        return self.near_stations or self.steep is not None or self.areas is not None


def build_mesh(layout: Layout, stations: Locations, progress: Progress) -> tuple[Frame, Mesh]:
    """`stations` may be empty if there is a domain, or for the globe."""
    frame = _frame(layout, stations)
    if frame.spherical and layout.grid in ("triangular", "rectangular"):
        progress.inform("The data cover too much of the Earth for a plane, so GRID is 'global'.")
        layout = replace(layout, grid="global")
    if layout.is_refined and layout.grid != "triangular":
        progress.warn(f"Only a triangular mesh is refined, and this one is '{layout.grid}'.")
    points = frame.positions(stations)
    points = points[np.isfinite(points).all(axis=1)]
    if layout.grid == "stations" and not len(points):
        raise InputError("GRID=stations needs stations. Give INPUT.")
    mesh = (
        _on_sphere(layout, frame, points)
        if frame.spherical
        else _on_plane(layout, frame, points, progress)
    )
    if not len(mesh.faces):
        raise InputError("No face of the mesh lies inside the mask. Lower SPACING.")
    return frame, mesh


def _frame(layout: Layout, stations: Locations) -> Frame:
    places = stations if layout.domain is None else layout.domain.outline()
    if layout.grid == "global":
        return Frame.globe(stations.crs or places.crs)
    frame = Frame.around(places, CONTINENTAL_RADIUS)
    return replace(frame, stations_crs=stations.crs or places.crs)


def _default_spacing(area: float, stations: int) -> float:
    return float(np.sqrt(area / np.clip(_NODES_A_STATION * stations, *_DEFAULT_NODES)))


def _station_nodes(layout: Layout, points: Array) -> Array:
    """Stations very close together share a node."""
    places = np.unique(points, axis=0)
    if len(places) > layout.most_nodes:
        raise InputError(
            f"{len(places):,} stations are too many to be nodes: the limit is "
            f"{layout.most_nodes:,}. Choose GRID=triangular."
        )
    if len(places) < 5:
        return places
    return thinned(places, float(np.median(cKDTree(places).query(places, [5])[0])) / 100)


def _on_sphere(layout: Layout, frame: Frame, points: Array) -> Mesh:
    if layout.grid == "stations":
        mesh = through(_station_nodes(layout, points))
    else:
        spacing = layout.spacing or _default_spacing(4 * np.pi * EARTH_RADIUS**2, len(points))
        mesh = icosahedral(spacing, layout.most_nodes)
    if layout.domain is None:
        return mesh
    inside = layout.domain.contains(frame.locations(mesh.positions[mesh.faces].mean(axis=1)))
    return Mesh.of_faces(mesh.positions, mesh.faces[inside], float(np.median(mesh.node_spacings)))


def _on_plane(layout: Layout, frame: Frame, points: Array, progress: Progress) -> Mesh:
    if layout.domain is not None:
        domain = layout.domain.in_frame(frame)
        core, area = np.reshape(domain.bounds, (2, 2)), domain.area
    else:
        if not diameter(points):
            raise InputError("All stations are at one place, which makes no mesh. Add stations.")
        core = _padded(points, 0.05 * diameter(points))
        domain, area = box(*core.ravel()), np.ptp(core, axis=0).prod()
    spacing = layout.spacing or _default_spacing(area, len(points))
    if layout.grid != "stations":
        require_few_nodes(1.15 * area / spacing**2, spacing, layout.most_nodes)
    outer = core
    if layout.domain is None and layout.margin:
        wanted = [_padded(points, diameter(points)), *map(frame.positions, layout.cover)]
        outer = _padded(np.concatenate(wanted), 0.02 * diameter(points))
        domain = box(*outer.ravel())
    if layout.grid == "rectangular":
        if layout.domain is None:
            return rectangles(core, spacing, outer, layout.most_nodes)
        return squares_inside(domain, spacing, layout.is_barrier, layout.most_nodes)
    if layout.grid == "triangular":
        sizing = _sizing(layout, frame, points, Sizing(spacing, core, layout.halvings), domain)
        return triangulate(domain, sizing, layout.most_nodes, progress)
    nodes = _station_nodes(layout, points)
    if layout.domain is None and not layout.margin:
        return through(nodes)
    sizing = Sizing(layout.spacing or float(np.sqrt(area / len(nodes))), core)
    return triangulate(domain, sizing, layout.most_nodes, progress, fixed=nodes)


def _padded(points: Array, margin: float) -> Array:
    return np.array([np.nanmin(points, axis=0) - margin, np.nanmax(points, axis=0) + margin])


def _sizing(layout: Layout, frame: Frame, points: Array, sizing: Sizing, domain: Any) -> Sizing:
    if layout.near_stations:
        if not len(points):
            raise InputError("REFINE_STATIONS needs stations. Give INPUT.")
        sizing.refine_near(points)
    if layout.areas is not None:
        sizing.refine_inside(layout.areas.in_frame(frame))
    if layout.steep is not None:
        (west, south), (east, north) = sizing.core
        step = max(sizing.spacing / 2**sizing.halvings, max(east - west, north - south) / 700)
        x, y = np.meshgrid(
            *(np.arange(a, b + 2 * step, step) for a, b in ((west, east), (south, north)))
        )
        samples = np.column_stack([x.ravel(), y.ravel()])
        slope = np.hypot(
            *np.gradient(layout.steep(frame.locations(samples)).reshape(x.shape))
        ).ravel()
        known = np.isfinite(slope) & contains_xy(domain, *samples.T)
        if not known.any():
            raise InputError("REFINE_RASTER has no values on the mesh. Check the layers' CRS.")
        # An even slope is no steeper in one place than in another.
        least = max(np.quantile(slope[known], 1 - _STEEP_SHARE), 1.01 * slope[known].mean())
        sizing.refine_near(samples[known][slope[known] > least], step / 2)
    return sizing
