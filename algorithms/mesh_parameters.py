"""The parameters that say what mesh to build."""

from __future__ import annotations

from typing import Any

from ..engine.meshes.layout import GRIDS
from ..engine.vera import Refinement
from . import parameters as define
from .layers.job import Job
from .layers.surroundings import read_polygons, read_raster

MESH_PARAMETER_NAMES = {
    "stations": "INPUT",
    "near_stations": "REFINE_STATIONS",
    "raster": "REFINE_RASTER",
    "areas": "REFINE_AREAS",
    "halvings": "REFINEMENT",
}


def mesh_parameters() -> list[Any]:
    return [
        define.choice(
            "GRID",
            "Kind of mesh",
            "'triangular' follows any outline and can be refined. 'stations' joins the stations "
            "themselves. 'global' covers the Earth, and is taken unasked if the data do.",
            GRIDS,
            "triangular",
        ),
        define.number(
            "SPACING",
            "Spacing (metres)",
            "The length of an edge. Empty: about 20 nodes a station, from 3,000 to 40,000.",
        ),
        *define.advanced(
            define.flag("REFINE_STATIONS", "Refine near stations", "For a triangular mesh."),
            define.raster(
                "REFINE_RASTER", "Refine where this is steep", "In the steepest fifth of the area."
            ),
            define.polygons("REFINE_AREAS", "Refine inside", "Polygons in any CRS."),
            define.whole_number(
                "REFINEMENT", "Times to halve the spacing", "Where the mesh is refined.", 2
            ),
        ),
    ]


def read_refinement(job: Job) -> Refinement:
    return Refinement(
        near_stations=job.flag("REFINE_STATIONS"),
        raster=read_raster(job, "REFINE_RASTER"),
        areas=read_polygons(job, "REFINE_AREAS"),
        halvings=job.get("Int", "REFINEMENT"),
    )
