"""isofield:buildmesh"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingOutputNumber,
)
from shapely.geometry import box

from ..engine import InputError, Locations
from ..engine.core.mask import Mask
from ..engine.vera import build_mesh
from . import parameters as define
from .base import PREPARE, IsofieldAlgorithm
from .layers.compat import from_qgis_crs
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.places import read_places
from .layers.surroundings import read_polygons
from .mesh_parameters import MESH_PARAMETER_NAMES, mesh_parameters, read_refinement
from .station_parameters import table_parameters


class BuildMeshAlgorithm(IsofieldAlgorithm):
    ID = "buildmesh"
    TITLE = "Build a mesh"
    GROUP = PREPARE
    PARAMETER_NAMES: ClassVar = MESH_PARAMETER_NAMES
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
        refinement = read_refinement(job)
        stations = _stations(job)
        mask = read_polygons(job, "MASK") or _extent(job, stations)
        if mask is None and not len(stations) and job.text("GRID") != "global":
            raise InputError("A mesh needs a place. Give a MASK, an EXTENT or stations.")
        mesh = build_mesh(
            mask,
            stations=stations,
            grid=job.text("GRID"),
            spacing=job.number("SPACING"),
            refinement=refinement,
            progress=job.progress.part(0.05, 0.9),
        )
        job.progress.advance(0.9)
        job.log(f"Mesh: {mesh}")
        outputs.results.update(N_NODES=len(mesh.nodes), N_FACES=len(mesh.faces))
        if "OUTPUT_MESH" in outputs:
            mesh.save(outputs.path("OUTPUT_MESH"), target_crs=job.crs("TARGET_CRS"))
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
