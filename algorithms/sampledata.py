"""isofield:sampledata"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from qgis.core import QgsGeometry, QgsPoint

from ..engine import Locations, Progress
from ..engine.core.errors import require_choice
from ..engine.core.mask import Mask
from ..engine.rendering.rendering import Canvas
from ..engine.samples.air import AirSample, Layer, PlumeSample, RegimeSample
from ..engine.samples.levelled import BowlSample, FourierSample, LevelledSample
from ..engine.samples.temperature import TemperatureSample
from . import parameters as define
from .base import PREPARE, IsofieldAlgorithm
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.sinks import write_table

_SAMPLES: dict[str, Any] = {
    "temperature": TemperatureSample,
    "bowl": BowlSample,
    "fourier": FourierSample,
    "plume": PlumeSample,
    "regimes": RegimeSample,
}


class SampleDataAlgorithm(IsofieldAlgorithm):
    ID = "sampledata"
    TITLE = "Make sample data"
    GROUP = PREPARE
    TAGS = ("example", "demo", "synthetic", "tutorial")
    HELP = (
        "Makes data whose truth is known, to try the algorithms on.\n"
        "'temperature' has weather stations in a mountain country: map them with Collocation.\n"
        "'bowl' and 'fourier' have benchmarks on moving ground, and the lines levelled between "
        "them each year: adjust those, and map the deformation.\n"
        "'plume' has hourly values, winds and an emission that is too low in the west: run the "
        "Kalman filter with a lifetime of 12 hours.\n"
        "'regimes' has daily values at rural and urban stations, and a model's background: learn "
        "a climatology, and use it in Optimal interpolation."
    )

    def definitions(self) -> Iterable[Any]:
        yield define.choice("SAMPLE", "Sample", "The kind of data.", _SAMPLES, "temperature")
        yield define.whole_number("COUNT", "Stations", "How many to make.", 150)
        yield define.whole_number("SEED", "Seed", "Another number gives other data.", 1)
        yield from define.advanced(
            define.whole_number("EPOCHS", "Epochs", "Empty: 5 campaigns, 72 hours or 120 days.")
        )
        yield define.layer_output("OUTPUT", "Stations", "Or benchmarks, with the truth.", True)
        yield define.layer_output(
            "OUTPUT_OBSERVATIONS",
            "Levelled lines",
            "For bowl and fourier: from, to, dh_m, length_m and date.",
            True,
            kind=define.Source.TypeVector,
        )
        yield define.raster_output("OUTPUT_ELEVATION", "Terrain", "Heights in metres.", True)
        yield define.layer_output(
            "OUTPUT_MASK",
            "Mask",
            "The outline of the sample's area.",
            True,
            define.Source.TypeVectorPolygon,
        )
        yield define.raster_output(
            "OUTPUT_TRUTH",
            "True field",
            "What the stations measure; for benchmarks, mm a year.",
            True,
        )
        yield from define.advanced(
            define.raster_output("OUTPUT_BACKGROUND", "Background", "For regimes.", True),
            define.raster_output("OUTPUT_EMISSION", "Emission", "For plume, as reported.", True),
            define.raster_output("OUTPUT_WIND_U", "Wind along x", "For plume.", True),
            define.raster_output("OUTPUT_WIND_V", "Wind along y", "For plume.", True),
            define.layer_output(
                "OUTPUT_AREAS",
                "Areas",
                "The regimes, or the plume's regions.",
                True,
                kind=define.Source.TypeVectorPolygon,
            ),
        )

    def execute(self, job: Job, outputs: Outputs) -> None:
        kind, seed = job.text("SAMPLE"), abs(job.get("Int", "SEED"))
        require_choice("SAMPLE", kind, _SAMPLES)
        epochs, count, maker = job.whole_number("EPOCHS"), job.get("Int", "COUNT"), _SAMPLES[kind]
        sample = maker(seed, epochs) if issubclass(maker, AirSample) else maker(seed)
        if isinstance(sample, AirSample):
            layers = sample.layers
            _write_stations(outputs, *sample.stations(count))
            _write_areas(outputs, "OUTPUT_AREAS", sample.zones)
        else:
            layers = {
                "elevation": Layer(lambda _, at: sample.elevation(at), False),
                "truth": Layer(lambda _, at: sample.truth(at), False),
            }
        if isinstance(sample, LevelledSample):
            places, benchmarks, lines = sample.campaigns(count, 5 if epochs is None else epochs)
            _write_stations(outputs, places, benchmarks)
            if "OUTPUT_OBSERVATIONS" in outputs:
                write_table(outputs, "OUTPUT_OBSERVATIONS", lines)
                outputs.present("OUTPUT_OBSERVATIONS", "Sample lines")
        if isinstance(sample, TemperatureSample) and "OUTPUT" in outputs:
            places, columns = sample.stations(count, job.progress.part(0.0, 0.3))
            ids = [f"S{number:03}" for number in range(1, len(places) + 1)]
            _write_stations(outputs, places, {"id": ids, **columns})
        _write_areas(outputs, "OUTPUT_MASK", {"country": sample.mask})
        for index, (name, layer) in enumerate(layers.items()):
            _write_raster(
                outputs, sample, name, layer, job.progress.part(0.3, 1).step(index, len(layers))
            )
        outputs.drop_unwritten(f"The sample '{kind}'")


def _write_raster(
    outputs: Outputs, sample: Any, quantity: str, layer: Layer, progress: Progress
) -> None:
    name = f"OUTPUT_{quantity.upper()}"
    if name not in outputs:
        return

    canvas, paths = Canvas(sample.grid), {quantity: outputs.path(name)}
    if layer.timed:
        with canvas.series_writer(paths, None, "float32", sample.times, progress) as add:
            for step in range(len(sample.times)):
                add(layer.at_step(step, quantity), progress.step(step, len(sample.times)))
    else:
        canvas.write(layer.at_step(0, quantity), paths, None, "float32", progress)
    is_signed = isinstance(sample, LevelledSample) or quantity.startswith("wind")
    style = "terrain" if quantity == "elevation" else "signed" if is_signed else "estimate"
    outputs.present(name, f"Sample {quantity}", style)


def _write_areas(outputs: Outputs, name: str, areas: Mapping[str, Mask]) -> None:
    if name in outputs:
        shapes = [QgsGeometry.fromWkt(area.shape.wkt) for area in areas.values()]
        for shape in shapes * (len(shapes) > 1):
            shape.convertToMultiType()
        write_table(outputs, name, {"name": list(areas)}, shapes, next(iter(areas.values())).crs)
        outputs.present(name, f"Sample {name[7:].lower()}", "outline")


def _write_stations(outputs: Outputs, places: Locations, columns: Mapping[str, Any]) -> None:
    if "OUTPUT" in outputs:
        pairs = outputs.job.progress.watching(zip(places.x.tolist(), places.y.tolist()))
        shapes = [QgsGeometry(QgsPoint(x, y)) for x, y in pairs]
        write_table(outputs, "OUTPUT", columns, shapes, places.crs)
        outputs.present("OUTPUT", "Sample stations")
