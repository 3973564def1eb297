"""The parameters that say what mesh to build."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from ...engine import Refinement, choices
from ...engine.core.language import tr
from ...engine.reading import PolygonSource, RasterFile, load_if_given, open_if_given
from ..layers.parameter_reader import ParameterReader
from . import define
from .define import Definition
from .run import Run

MESH_PARAMETER_NAMES = {
    "stations": "INPUT",
    "near_stations": "REFINE_STATIONS",
    "raster": "REFINE_RASTER",
    "areas": "REFINE_AREAS",
    "halvings": "REFINEMENT",
}


def mesh_parameters() -> list[Definition]:
    return [
        define.choice(
            "GRID",
            tr("Kind of mesh"),
            tr(
                "'triangular' follows any outline and can be refined. 'stations' joins the "
                "stations themselves. 'global' covers the Earth, and is taken unasked if the data "
                "do."
            ),
            choices.MESH_KINDS,
            "triangular",
        ),
        define.number(
            "SPACING",
            tr("Spacing (metres)"),
            tr("The length of an edge. Empty: about 20 nodes a station, from 3,000 to 40,000."),
        ),
        *define.advanced(
            define.flag(
                "REFINE_STATIONS", tr("Refine near stations"), tr("For a triangular mesh.")
            ),
            define.raster(
                "REFINE_RASTER",
                tr("Refine where this is steep"),
                tr("In the steepest fifth of the area."),
            ),
            define.added(
                define.choice(
                    "REFINE_BY",
                    tr("Steep means"),
                    tr("'curvature' refines where that raster bends most, as along ridges."),
                    choices.STEEPNESSES,
                    "slope",
                )
            ),
            define.polygons("REFINE_AREAS", tr("Refine inside"), tr("Polygons in any CRS.")),
            define.integer(
                "REFINEMENT", tr("Times to halve the spacing"), tr("Where the mesh is refined."), 2
            ),
        ),
    ]


@dataclass(frozen=True)
class RefinementSource:
    near_stations: bool
    raster: RasterFile | None
    areas: PolygonSource | None
    halvings: int
    raster_by: Literal["slope", "curvature"]
    station_gradients: bool

    def load(self, run: Run) -> Refinement:
        return Refinement(
            near_stations=self.near_stations,
            raster=open_if_given(self.raster, run.resources),
            areas=load_if_given(self.areas, run.progress),
            halvings=self.halvings,
            raster_by=self.raster_by,
            station_gradients=self.station_gradients,
        )


def read_refinement(parameters: ParameterReader) -> RefinementSource:
    return RefinementSource(
        near_stations=parameters.flag("REFINE_STATIONS"),
        raster=parameters.raster("REFINE_RASTER"),
        areas=parameters.polygons("REFINE_AREAS"),
        halvings=parameters.integer("REFINEMENT"),
        raster_by=parameters.added_choice("REFINE_BY", choices.STEEPNESSES),
        station_gradients=parameters.given("REFINE_GRADIENTS")
        and parameters.flag("REFINE_GRADIENTS"),
    )
