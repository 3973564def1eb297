"""The parameters that `read_stations` reads."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingParameterMultipleLayers

from .parameters import Source, advanced, crs, field, helped, points, raster

_ROWS = "A date, a date and time, or a decimal year. Each row is one station at one time."
_BANDS = "A date, a date and time, or a decimal year. With it, each time gets a band."
_EXPLAINERS = {
    "COVARIATE": ("Covariate rasters", "Stations' own covariate values"),
    "FINGERPRINT": ("Fingerprint rasters", "Stations' own fingerprint values"),
}


def station_parameters(
    explainer: str = "COVARIATE", time: str = "", terrain_in_view: bool = True
) -> list[Any]:
    """`time` is "needed", "usual", "optional", or empty for an algorithm that takes no times."""
    timing = [field("ID_FIELD", "Station id", "Names the stations, and tells them apart in time.")]
    if time:
        timing.append(field("TIME_FIELD", "Time", _ROWS if time == "needed" else _BANDS))
    in_view = time in ("needed", "usual")
    terrain = raster(
        "ELEVATION", "Terrain", "Heights, for values that depend on them. Band 1 is used."
    )
    rasters_label, fields_label = _EXPLAINERS[explainer]
    rasters = QgsProcessingParameterMultipleLayers(
        f"{explainer}S", rasters_label, Source.TypeRaster, optional=True
    )
    return [
        points("INPUT", "Stations", "A point layer, or a table with coordinate columns.", False),
        field("FIELD", "Value", "The measured value. Left empty, the points' Z is used."),
        *timing * in_view,
        *([terrain] if terrain_in_view else advanced(terrain)),
        *advanced(
            field(
                "ELEVATION_FIELD",
                "Station height",
                "The stations' and points' own heights. They win over the terrain raster.",
            ),
            field(
                "SD_FIELD",
                "Standard deviation of each value",
                "Each station's known error, in the value's unit. It comes on top of the nugget.",
            ),
            *timing * (not in_view),
            helped(rasters, "Rasters that explain part of the value. Their weights are estimated."),
            field(
                f"{explainer}_FIELDS",
                fields_label,
                "One field for each of those rasters, in the same order. They win over rasters.",
                many=True,
            ),
            *table_parameters(),
        ),
    ]


def table_parameters() -> list[Any]:
    return [
        field("X_FIELD", "X or longitude column", "For tables. Usual names are found unaided."),
        field("Y_FIELD", "Y or latitude column", "For tables. Usual names are found unaided."),
        crs(
            "INPUT_CRS",
            "CRS of tables",
            "For tables, and layers without a CRS. Columns named lon and lat imply EPSG:4326.",
        ),
    ]
