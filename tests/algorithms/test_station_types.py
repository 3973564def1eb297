"""Types reach the points and the cells, and a run says what a place of no type stands for."""

import numpy as np
import pytest

from support.jobs import GRID
from support.layers import (
    FIXED,
    SOUTH,
    WEST,
    point_layer,
    read_layer,
    read_raster,
    stations,
    write_raster,
)

TYPES = np.resize(["park", "park", "park", "street"], 40)


@pytest.fixture
def job(qgis_application):
    columns = stations()
    columns["value"] = columns["value"] + 16 * (TYPES == "street")
    layer = point_layer(**columns, type=TYPES)
    return {"INPUT": layer, "FIELD": "value", "REGIME_FIELD": "type", **FIXED}


def points(count, **columns):
    layer = point_layer([WEST + 500] * count, [SOUTH + 500] * count, **columns)
    return {"POINTS": layer, "OUTPUT_POINTS": "memory:"}


def test_points_get_their_types_offset_however_they_spell_it(run, job):
    result = run("optimalinterpolation", **job, **points(3, type=["park", "Street", "port"]))
    park, street, port = read_layer(result["OUTPUT_POINTS"])["estimate"]
    assert street - park == pytest.approx(16, abs=1)
    assert port == pytest.approx(0.75 * park + 0.25 * street)
    assert "No station is of the regime(s) port," in result.warnings


def test_cells_get_the_offset_of_a_raster_of_regimes(run, job, tmp_path):
    is_street = np.eye(12, dtype=bool)
    raster = write_raster(tmp_path / "types.tif", 1.0 + is_street, GRID)
    job.update(TEMPLATE=raster)
    typed = run(
        "optimalinterpolation",
        **job,
        REGIME_RASTER=raster,
        REGIME_NAMES="park,street",
        OUTPUT=tmp_path / "typed.tif",
    )
    parks = run("optimalinterpolation", **job, BIAS_REGIMES="park", OUTPUT=tmp_path / "parks.tif")
    excess = read_raster(typed["OUTPUT"]).values - read_raster(parks["OUTPUT"]).values
    np.testing.assert_allclose(excess, 16 * is_street, atol=1.5)
    assert "stands for" not in typed.remarks
    assert "stands for stations that are 100 % park." in parks.remarks
    assert "regimes" not in typed["WARNINGS"] + parks["WARNINGS"]


def test_a_run_says_what_places_of_no_type_stand_for(run, job, tmp_path):
    result = run(
        "optimalinterpolation", **job, **points(1), PIXEL_SIZE=200, OUTPUT=tmp_path / "o.tif"
    )
    assert "The cells' regimes are not known" in result.warnings
    assert "Give POINTS the field 'type'" in result.warnings
    assert "stands for stations that are 75 % park, 25 % street." in result.remarks
    assert "Each regime gets an offset" in result.remarks
