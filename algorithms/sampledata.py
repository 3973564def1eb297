"""isofield:sampledata"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

from qgis.core import QgsGeometry, QgsPoint

from ..engine import Locations, Progress
from ..engine.basics.arrays import Array
from ..engine.mapping.rendering import Canvas
from ..engine.samples import TemperatureSample
from . import parameters as define
from .base import PREPARE, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_table

_RASTERS = {"elevation": ("OUTPUT_ELEVATION", "terrain"), "truth": ("OUTPUT_TRUTH", "estimate")}


class SampleDataAlgorithm(IsofieldAlgorithm):
    ID = "sampledata"
    TITLE = "Make sample data"
    GROUP = PREPARE
    TAGS = ("example", "demo", "synthetic", "tutorial")
    HELP = (
        "Makes weather stations, terrain and a mask for an imaginary mountain country, and the "
        "true temperature that the stations measure with some noise.\n"
        "Map the field 'temperature' with Collocation, and compare the result with the truth."
    )

    def definitions(self) -> Iterable[Any]:
        yield define.choice("SAMPLE", "Sample", "The kind of data.", ["temperature"], "temperature")
        yield define.whole_number("COUNT", "Stations", "How many to make.", 150)
        yield define.whole_number("SEED", "Seed", "Another number gives other weather.", 1)
        yield define.layer_output(
            "OUTPUT", "Stations", "With id, temperature, error_sd, elevation and truth.", True
        )
        yield define.raster_output("OUTPUT_ELEVATION", "Terrain", "Heights in metres.", True)
        yield define.layer_output(
            "OUTPUT_MASK",
            "Mask",
            "The country, less a lake.",
            True,
            define.Source.TypeVectorPolygon,
        )
        yield define.raster_output("OUTPUT_TRUTH", "True field", "In degrees Celsius.", True)

    def execute(self, job: Job, outputs: Outputs) -> None:
        sample = TemperatureSample(abs(job.get("Int", "SEED")))
        if "OUTPUT" in outputs:
            places, columns = sample.stations(job.get("Int", "COUNT"), job.progress.part(0.0, 0.3))
            pairs = job.progress.watching(zip(places.x.tolist(), places.y.tolist()))
            shapes = [QgsGeometry(QgsPoint(x, y)) for x, y in pairs]
            ids = [f"S{number:03}" for number in range(1, len(places) + 1)]
            write_table(outputs, "OUTPUT", {"id": ids, **columns}, shapes, places.crs)
            outputs.present("OUTPUT", "Sample stations")
        if "OUTPUT_MASK" in outputs:
            shapes = [QgsGeometry.fromWkt(sample.mask.shape.wkt)]
            write_table(outputs, "OUTPUT_MASK", {"name": ["country"]}, shapes, sample.mask.crs)
            outputs.present("OUTPUT_MASK", "Sample mask", "outline")

        def evaluate(at: Locations, names: Collection[str], _: Progress) -> dict[str, Array]:
            return {quantity: getattr(sample, quantity)(at) for quantity in names}

        paths = {key: outputs.path(name) for key, (name, _) in _RASTERS.items() if name in outputs}
        if paths:
            Canvas(sample.grid).write(evaluate, paths, None, "float32", job.progress.part(0.3, 1.0))
        for quantity, (name, style) in _RASTERS.items():
            outputs.present(name, f"Sample {quantity}", style)
