"""The shipped models, and results as the input of QGIS's own algorithms.

The walk-throughs run each model with qgis_process.
"""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingModelAlgorithm

from support.jobs import GRID, quick_job
from support.layers import (
    FIXED,
    box,
    point_layer,
    read_layer,
    read_raster,
    shape_layer,
    stations,
    write_raster,
)

MODELS = Path(__file__).resolve().parents[2] / "models"


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("weather", {"isofield:checkstations", "isofield:vera", "gdal:contour"}),
        ("subsidence", {"isofield:levelling", "isofield:deformation"}),
        (
            "airquality",
            {"isofield:climatology", "isofield:optimalinterpolation", "isofield:indicators"},
        ),
    ],
)
def test_the_modeller_finds_no_fault(name, steps):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(MODELS / f"{name}.model3"))
    assert model.validate() == (True, [])
    assert {child.algorithmId() for child in model.childAlgorithms().values()} == steps


@pytest.mark.parametrize("name", ["weather", "subsidence", "airquality"])
def test_a_users_own_copy_runs_with_its_last_output_alone(name, tmp_path):
    import processing

    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(MODELS / f"{name}.model3"))
    terrain = write_raster(tmp_path / "terrain.tif", np.arange(144.0).reshape(12, 12) % 7, GRID)
    job, output = {
        "weather": (
            {**quick_job("covariance", tmp_path), "ELEVATION": terrain, "INTERVAL": 0.2},
            "contours:Contours",
        ),
        "subsidence": (
            {**quick_job("levelling", tmp_path), "FORECAST_TIME": "2010"},
            "deformation:Velocity",
        ),
        "airquality": (quick_job("climatology", tmp_path), "indicators:Mean"),
    }[name]
    path = tmp_path / ("last.gpkg" if name == "weather" else "last.tif")
    processing.run(model, {**job, "PIXEL_SIZE": 100, output: str(path)})
    values = read_layer(str(path))["level"] if name == "weather" else read_raster(path).values
    assert np.nanstd(values) > 0


def test_rasters_meshes_and_layers_feed_native_algorithms(run, tmp_path):
    import processing

    def native(algorithm, **parameters):
        return read_layer(
            processing.run(f"native:{algorithm}", {**parameters, "OUTPUT": "memory:"})["OUTPUT"]
        )

    files = {
        "OUTPUT": tmp_path / "o.tif",
        "OUTPUT_MESH": tmp_path / "m.nc",
        "OUTPUT_VALIDATION": "memory:",
    }
    mask = shape_layer("Polygon", [f"Polygon({box(0, 0, 1000, 1000)})"])
    given = {"INPUT": point_layer(**stations()), "FIELD": "value", "MASK": mask, "PIXEL_SIZE": 50}
    result = run("collocation", **given, **FIXED, **files)
    values = read_raster(result["OUTPUT"]).values
    raster = {"INPUT_RASTER": result["OUTPUT"], "RASTER_BAND": 1}
    zones = native("zonalstatisticsfb", INPUT=mask, **raster, STATISTICS=[2])
    assert zones["_mean"] == pytest.approx([values.mean()])
    layer = result["OUTPUT_VALIDATION"]
    high = native("extractbyexpression", INPUT=layer, EXPRESSION="cv_z > 0")
    assert len(high["cv_z"]) == np.sum(read_layer(layer)["cv_z"] > 0) > 0
    at_nodes = {"DATASET_GROUPS": [0], "DATASET_TIME": {"type": "static"}}
    nodes = native("exportmeshvertices", INPUT=result["OUTPUT_MESH"], **at_nodes)
    np.testing.assert_allclose(np.sort(nodes["estimate"]), np.sort(values.ravel()), 1e-6)
