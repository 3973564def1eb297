"""isofield:sampledata"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from qgis.core import QgsGeometry, QgsPoint

from ..engine import InputError, Locations, Progress
from ..engine.basics.arrays import Array
from ..engine.basics.errors import require_choice
from ..engine.mapping.rendering import Canvas
from ..engine.samples.levelled import BowlSample, FourierSample, LevelledSample
from ..engine.samples.temperature import TemperatureSample
from . import parameters as define
from .base import PREPARE, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_table

_SAMPLES = {"temperature": TemperatureSample, "bowl": BowlSample, "fourier": FourierSample}
_RASTERS = {"elevation": ("OUTPUT_ELEVATION", "terrain"), "truth": ("OUTPUT_TRUTH", "estimate")}


class SampleDataAlgorithm(IsofieldAlgorithm):
    ID = "sampledata"
    TITLE = "Make sample data"
    GROUP = PREPARE
    TAGS = ("example", "demo", "synthetic", "tutorial")
    HELP = (
        "Makes data whose truth is known, to try the algorithms on.\n"
        "'temperature' has weather stations in a mountain country: map them with Collocation.\n"
        "'bowl' and 'fourier' have benchmarks on moving ground, and the lines levelled between "
        "them each year: adjust those, and map the deformation."
    )

    def definitions(self) -> Iterable[Any]:
        yield define.choice("SAMPLE", "Sample", "The kind of data.", _SAMPLES, "temperature")
        yield define.whole_number("COUNT", "Stations", "How many to make.", 150)
        yield define.whole_number("SEED", "Seed", "Another number gives other data.", 1)
        yield from define.advanced(
            define.whole_number("EPOCHS", "Epochs", "Campaigns of levelling. Empty: 5.")
        )
        yield define.layer_output("OUTPUT", "Stations", "Or benchmarks, with the truth.", True)
        yield define.layer_output(
            "OUTPUT_OBSERVATIONS",
            "Levelled lines",
            "For bowl and fourier: from, to, dh_m, length_m and date.",
            kind=define.Source.TypeVector,
        )
        yield define.raster_output("OUTPUT_ELEVATION", "Terrain", "Heights in metres.", True)
        yield define.layer_output(
            "OUTPUT_MASK", "Mask", "The area.", True, define.Source.TypeVectorPolygon
        )
        yield define.raster_output(
            "OUTPUT_TRUTH", "True field", "In degrees Celsius, or millimetres a year.", True
        )

    def execute(self, job: Job, outputs: Outputs) -> None:
        kind, count = job.text("SAMPLE"), job.get("Int", "COUNT")
        require_choice("SAMPLE", kind, _SAMPLES)
        sample: Any = _SAMPLES[kind](abs(job.get("Int", "SEED")))
        epochs = job.whole_number("EPOCHS")
        if isinstance(sample, LevelledSample):
            places, benchmarks, lines = sample.campaigns(count, 5 if epochs is None else epochs)
            _write_stations(outputs, places, benchmarks)
            if "OUTPUT_OBSERVATIONS" in outputs:
                write_table(outputs, "OUTPUT_OBSERVATIONS", lines)
                outputs.present("OUTPUT_OBSERVATIONS", "Sample lines")
        elif "OUTPUT_OBSERVATIONS" in outputs:
            raise InputError(f"The sample '{kind}' has no levelled lines. Choose bowl or fourier.")
        elif "OUTPUT" in outputs:
            places, columns = sample.stations(count, job.progress.part(0.0, 0.3))
            ids = [f"S{number:03}" for number in range(1, len(places) + 1)]
            _write_stations(outputs, places, {"id": ids, **columns})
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


def _write_stations(outputs: Outputs, places: Locations, columns: Mapping[str, Any]) -> None:
    if "OUTPUT" in outputs:
        pairs = outputs.job.progress.watching(zip(places.x.tolist(), places.y.tolist()))
        shapes = [QgsGeometry(QgsPoint(x, y)) for x, y in pairs]
        write_table(outputs, "OUTPUT", columns, shapes, places.crs)
        outputs.present("OUTPUT", "Sample stations")
