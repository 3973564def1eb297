"""isofield:indicators"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import QgsProcessingParameterRasterLayer

from ..engine import InputError
from ..engine.timeseries import Indicators
from ..engine.timeseries.indicator_rules import DAILY_STATISTICS, QUANTITIES
from ..engine.timeseries.indicators import TIME_STAMPS
from . import parameters as define
from .background_parameters import band_time_parameters
from .base import COMBINE, IsofieldAlgorithm
from .fitted import RasterOutput
from .layers.job import Job
from .layers.outputs import Outputs
from .layers.stacks import read_stack
from .layers.surroundings import read_raster

_RASTERS = [
    RasterOutput(f"OUTPUT_{name}", quantity, label, help_text, "estimate")
    for name, quantity, label, help_text in (
        ("MEAN", "mean", "Mean", "Of all values."),
        ("PERCENTILE", "percentile", "Percentile", "The value of that rank among all."),
        (
            "DAYS",
            "days",
            "Days over the limit",
            "Of days that have three quarters of their values.",
        ),
        ("MAX8H", "max8h", "Highest 8-hour mean", "Of the day that has the RANK."),
        ("DAILY_MAX8H", "daily_max8h", "Daily maximum 8-hour mean", "A band for each day."),
        (
            "AOT40",
            "aot40",
            "AOT40",
            "The excess from 8 to 20 o'clock, scaled up for gaps; a season.",
        ),
        ("COVERAGE", "coverage", "Data coverage", "The percentage of steps that have a value."),
    )
]
_IN_VIEW = ("mean", "percentile", "days")


class IndicatorsAlgorithm(IsofieldAlgorithm):
    ID = "indicators"
    TITLE = "Air-quality indicators"
    GROUP = COMBINE
    TAGS = ("annual mean", "percentile", "exceedance", "limit value", "ozone", "aot40", "pm10")
    HELP = (
        "Sums up a raster that has a band for each hour or day, such as a series from 'Optimal "
        "interpolation', in the indicators that limit values are set for.\nThe defaults suit PM10 "
        "in µg/m³. For ozone set the limit to 120 and the daily value to 'max8h'.\nAn analysis is "
        "smoother than the truth, so far from stations it understates peaks."
    )

    def definitions(self) -> Iterable[Any]:
        series = QgsProcessingParameterRasterLayer("INPUT", "Series")
        yield define.helped(series, "A raster whose bands are times.")
        yield define.number("PERCENTILE", "Percentile", "From above 0 to 100.", 90.4)
        yield define.number("LIMIT", "Limit", "Days above it are counted.", 50.0)
        yield define.choice(
            "DAILY",
            "The limit holds for the daily",
            "Mean, highest value, or highest running 8-hour mean.",
            DAILY_STATISTICS,
            "mean",
        )
        yield from define.advanced(
            define.whole_number("RANK", "Rank of the day", "26 is the EU's target for ozone.", 1),
            define.number("THRESHOLD", "Threshold of AOT40", "80 µg/m³ are 40 ppb.", 80.0),
            define.whole_number(
                "FIRST_MONTH", "First month of AOT40", "5 for crops, 4 for forests.", 5
            ),
            define.whole_number(
                "LAST_MONTH", "Last month of AOT40", "7 for crops, 9 for forests.", 7
            ),
            define.number(
                "UTC_OFFSET",
                "Hours to add to the bands' times",
                "For days and hours in legal time: 1 takes UTC to Central European Time.",
                0.0,
            ),
            define.choice(
                "TIME_STAMP",
                "A time marks its interval's",
                "Whether 13:00 is the hour from 13:00 or up to it.",
                TIME_STAMPS,
                "start",
            ),
            *band_time_parameters(),
        )
        for raster in _RASTERS:
            by_default = raster.quantity in ("mean", "days")
            output = define.raster_output(raster.name, raster.label, raster.help, by_default)
            yield from [output] if raster.quantity in _IN_VIEW else define.advanced(output)

    def execute(self, job: Job, outputs: Outputs) -> None:
        settings = Indicators(
            percentile=job.get("Double", "PERCENTILE"),
            limit=job.get("Double", "LIMIT"),
            daily=job.get("String", "DAILY"),
            rank=job.get("Int", "RANK"),
            threshold=job.get("Double", "THRESHOLD"),
            first_month=job.get("Int", "FIRST_MONTH"),
            last_month=job.get("Int", "LAST_MONTH"),
            utc_offset=job.get("Double", "UTC_OFFSET"),
            time_stamp=job.get("String", "TIME_STAMP"),
        )
        source = read_raster(job, "INPUT")
        stack = source and read_stack(job, source)
        if not stack or stack.times is None or stack.bands is None or len(stack.times) < 2:
            raise InputError("INPUT has one band, and so is no series. Map one with a TIME_FIELD.")
        asked = [raster for raster in _RASTERS if raster.name in outputs]
        names = {quantity: f"OUTPUT_{quantity.upper()}" for quantity in QUANTITIES}
        paths = {each: outputs.path(name) for each, name in names.items() if name in outputs}
        times_by_band = stack.times[stack.bands.argsort()]
        settings.write_rasters(stack.raster, paths, times=times_by_band, progress=job.progress)
        for raster in asked:
            outputs.present_raster(raster.name, stack.raster.name, raster.label, raster.style)
