"""What comes before an analysis: its mesh, and the settings that the data decide."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.mask import as_lines, as_mask
from ..core.observations import Observations, predictor_columns
from ..core.progress import Progress
from ..meshes.layout import USUAL_NODES, DefaultNodes, Layout
from .domain import (
    Cover,
    Domain,
    given_mesh,
    inside_barrier,
    most_nodes,
    new_mesh,
    occupied_domain,
)
from .mesh import Mesh
from .meshing import Refinement
from .trials import settled

if TYPE_CHECKING:
    from .vera import Vera


class MeshWishes(NamedTuple):
    """The arguments of `Vera.fit` that shape the mesh."""

    barrier: object
    break_lines: object
    mesh: Mesh | None
    cover: Cover | None
    refinement: Refinement | None


def prepared(
    settings: Vera,
    observations: Observations,
    wishes: MeshWishes,
    progress: Progress,
    default_nodes: DefaultNodes = USUAL_NODES,
    of_one_time: Array | None = None,
) -> tuple[Vera, Domain]:
    """If the observations are of several times, the trials take those rows `of_one_time`."""
    barrier, break_lines, mesh, cover, refinement = wishes
    stations = observations.locations
    polygons = None if barrier is None else as_mask(barrier, stations.crs, "barrier")
    inside = inside_barrier(stations, polygons, progress)

    breaks = [] if break_lines is None else as_lines(break_lines, stations.crs, "break_lines")
    if breaks and mesh is not None:
        raise InputError(tr("`break_lines` cannot cut a given `mesh`. Leave one of them out."))
    taylor_ties = settings.ties == "taylor"
    if mesh is None:
        layout = Layout(
            settings.grid,
            settings.spacing,
            domain=polygons,
            is_barrier=polygons is not None,
            breaks=tuple(breaks),
            default_nodes=default_nodes,
            station_values=unexplained_values(observations[inside]),
            most_nodes=most_nodes(settings.grid == "rectangular", taylor_ties),
        )
        step = progress.part(0.0, 0.4)
        frame, metric = new_mesh(layout, stations[inside], cover, refinement, step)
    else:
        frame, metric = given_mesh(mesh, stations.crs, taylor_ties)
        if barrier is not None or settings.spacing is not None:
            progress.warn_of(
                "unused",
                tr("`mesh` is used as it is: neither `spacing` nor the mask changes it."),
            )
        if refinement is not None:
            progress.warn_of("unused", tr("`mesh` is used as it is, and is not refined."))
    domain = occupied_domain(frame, metric, stations, inside, progress)

    if metric.spherical:
        vertical = "none" if settings.vertical == "auto" else settings.vertical
        return replace(settings, vertical=vertical), domain
    is_cut = mesh is None and (breaks or (polygons is not None and polygons.seams()))
    tried = np.flatnonzero(domain.used)
    tried = tried if of_one_time is None else np.intersect1d(tried, of_one_time)
    step = progress.part(0.4, 1.0).quiet()
    return settled(settings, observations[tried], layout if is_cut else None, step), domain


def unexplained_values(observations: Observations) -> Array:
    """Roughly: less their regression on the fingerprints."""
    stations = observations.locations
    design = np.column_stack([np.ones(len(stations)), predictor_columns(stations, stations)])
    coefficients = np.linalg.lstsq(design, observations.values, rcond=None)[0]
    return np.asarray(observations.values - design @ coefficients)
