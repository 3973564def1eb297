"""isofield:buildmesh"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsProcessingOutputNumber,
)
from shapely.geometry import box

from ..engine import InputError, Locations
from ..engine.core.coordinates import WGS84, require_possible
from ..engine.core.mask import Mask
from ..engine.io.ugrid import MapMesh, write_mesh
from ..engine.meshes.layout import build_mesh
from ..engine.rendering.placement import require_near
from . import parameters as define
from .base import PREPARE, IsofieldAlgorithm
from .layers.compat import from_qgis_crs
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.places import read_places
from .layers.surroundings import read_polygons
from .mesh_parameters import mesh_parameters, read_layout
from .station_parameters import table_parameters


class BuildMeshAlgorithm(IsofieldAlgorithm):
    ID = "buildmesh"
    TITLE = "Build a mesh"
    GROUP = PREPARE
    TAGS = ("mesh", "triangulation", "delaunay", "tin", "icosahedral", "vera")
    HELP = (
        "Makes a mesh that fills a mask, an extent, the stations' surroundings or the globe.\n"
        "VERA builds its own mesh. Use this to look at one first, or to keep one for many analyses."
    )

    def definitions(self) -> Iterable[Any]:
        yield define.polygons("MASK", "Area", "The mesh follows its outline, holes and parts.")
        yield define.points("INPUT", "Stations", "To lie around, to join, or to refine near.")
        yield from mesh_parameters()
        yield from define.advanced(
            define.extent(
                "The area to fill, if there is no mask.",
            ),
            define.crs(
                "TARGET_CRS",
                "Output CRS",
                "Empty: that of the area or the stations, and EPSG:4326 for the globe.",
            ),
            *table_parameters(),
        )
        yield define.mesh_output("OUTPUT_MESH", "Mesh", "With the data set 'spacing'.", True)
        yield QgsProcessingOutputNumber("N_NODES", "Nodes")
        yield QgsProcessingOutputNumber("N_FACES", "Faces")

    def execute(self, job: Job, outputs: Outputs) -> None:
        layout, stations = read_layout(job), _stations(job)
        domain = read_polygons(job, "MASK") or _extent(job, stations)
        if domain is not None:
            outline = domain.outline()
            require_possible(outline.x, outline.y, domain.crs, f"'{domain.name}'")
            if len(stations):
                require_near(domain, stations, "area")
        elif not len(stations):
            if layout.grid != "global":
                raise InputError("A mesh needs a place. Give a MASK, an EXTENT or stations.")
            stations = Locations([], [], crs=WGS84)
        layout = replace(layout, domain=domain, margin=False)
        frame, mesh = build_mesh(layout, stations, job.progress.part(0.05, 0.9))
        job.progress.advance(0.9)
        job.log(f"Mesh: {mesh}")
        outputs.results.update(N_NODES=len(mesh), N_FACES=len(mesh.faces))
        if "OUTPUT_MESH" in outputs:
            own = WGS84 if frame.spherical else (domain and domain.crs) or stations.crs
            drawn, nodes = MapMesh.of(mesh, frame, job.crs("TARGET_CRS") or own)
            write_mesh(outputs.path("OUTPUT_MESH"), drawn, {"spacing": mesh.node_spacings[nodes]})
            outputs.present_mesh("OUTPUT_MESH", "Mesh", "edges")


def _stations(job: Job) -> Locations:
    if not job.given("INPUT"):
        return Locations([], [])
    places = read_places(job, "INPUT")
    if not places.located.all():
        job.warn(f"{(~places.located).sum()} rows of '{places.table.name}' have no coordinates.")
    return places.locations[places.located]


def _extent(job: Job, stations: Locations) -> Mask | None:
    if not job.given("EXTENT"):
        return None
    corners = job.get("Extent", "EXTENT").toRectF().getCoords()
    crs = from_qgis_crs(job.get("ExtentCrs", "EXTENT")) or job.crs("TARGET_CRS") or stations.crs
    return Mask("EXTENT", [box(*corners)], crs)
