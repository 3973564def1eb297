"""The parameters that say where a field is wanted, and the outputs that every field has."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber

from . import parameters as define


def target_parameters() -> list[Any]:
    return [
        define.polygons(
            "MASK",
            "Mask",
            "Cells outside it are nodata. Stations outside it are used, unless it is a barrier.",
        ),
        define.number(
            "PIXEL_SIZE",
            "Pixel size",
            "In the units of the output's CRS. Empty: chosen from the data.",
        ),
        *define.advanced(
            define.extent(
                "Empty: the mask's, or else the stations' with a margin.",
            ),
            define.crs(
                "TARGET_CRS",
                "Output CRS",
                "Of rasters and mesh. Empty: the stations'.",
            ),
            define.raster(
                "TEMPLATE", "Template raster", "Its grid replaces extent, pixel size and CRS."
            ),
            define.points("POINTS", "Points to predict at", "A point layer or a table."),
            define.text(
                "SCHEDULER",
                "Dask scheduler",
                "An address like tcp://127.0.0.1:8786, whose workers then work out the cells. "
                "Empty: this computer's cores.",
            ),
        ),
    ]


def shared_outputs() -> list[Any]:
    return [
        define.report_output(),
        define.mesh_output("OUTPUT_MESH", "Mesh", "Estimate and error as a mesh layer."),
        *define.advanced(
            define.layer_output(
                "OUTPUT_POINTS",
                "Predictions at points",
                "The points with estimate, sd, and sd_obs, the error for a new measurement.",
            ),
            define.layer_output(
                "OUTPUT_VALIDATION",
                "Validation",
                "The stations with cv_est, cv_sd and cv_z: each as predicted from the others.",
            ),
        ),
        QgsProcessingOutputNumber("N_USED", "Stations used"),
        QgsProcessingOutputNumber("CV_RMSE", "Leave-one-out RMSE"),
        QgsProcessingOutputNumber("CV_BIAS", "Leave-one-out bias (estimate less observation)"),
        QgsProcessingOutputNumber("CV_COVERAGE", "Share of stations inside the 95 % interval"),
    ]
