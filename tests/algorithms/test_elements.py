"""Placed elements, their nodes and slopes, and the epochs' weights."""

import numpy as np

from support.layers import SOUTH, WEST, point_layer, read_layer, read_raster


def test_placed_rectangles_give_a_saddle_s_nodes_and_slopes(run, tmp_path):
    x, y = np.random.default_rng(0).uniform(0, 1, (2, 400)) * [[900], [400]]
    extent = f"{WEST},{WEST + 900},{SOUTH},{SOUTH + 400}"
    result = run(
        "bicubic",
        INPUT=point_layer(x + WEST, y + SOUTH, value=x * y / 1e4 + x / 100),
        FIELD="value",
        ELEMENT_SIZE=300,
        ELEMENT_SIZE_Y=200,
        ELEMENT_EXTENT=extent,
        EXTENT=extent,
        PIXEL_SIZE=50,
        OUTPUT_NODES="memory:",
        OUTPUT_DX=tmp_path / "dx.tif",
        OUTPUT_DY=tmp_path / "dy.tif",
    )
    nodes = read_layer(result["OUTPUT_NODES"])
    east, north = nodes["_x"] - WEST, nodes["_y"] - SOUTH
    assert set(zip(east.round(), north.round())) == {
        (a, b) for a in (0, 300, 600, 900) for b in (0, 200, 400)
    }
    np.testing.assert_allclose(nodes["value"], east * north / 1e4 + east / 100, atol=0.02)
    np.testing.assert_allclose(nodes["dx"], north / 1e4 + 0.01, atol=1e-3)
    np.testing.assert_allclose(nodes["dy"], east / 1e4, atol=1e-3)
    np.testing.assert_allclose(nodes["dxy"], 1e-4, 0.2)
    dx, dy = read_raster(result["OUTPUT_DX"]), read_raster(result["OUTPUT_DY"])
    np.testing.assert_allclose(dx.values, (dx.y - SOUTH) / 1e4 + 0.01, atol=1e-3)
    np.testing.assert_allclose(dy.values, (dy.x - WEST) / 1e4, atol=1e-3)


def test_one_noisy_epoch_does_not_spoil_the_staged_adjustment(run):
    random = np.random.default_rng(1)
    x, y = random.uniform(0, 1000, (2, 80))
    velocity = -2 - 3 * np.sin(x / 400) * np.cos(y / 500)
    epoch, mark = np.indices((6, 80)).reshape(2, -1)
    sd = np.where(epoch == 5, 15.0, 0.5)
    layer = point_layer(
        x[mark] + WEST,
        y[mark] + SOUTH,
        id=mark * 1.0,
        time=[f"{2000 + each}-01-01" for each in epoch],
        value=velocity[mark] * epoch + sd * random.normal(size=len(sd)),
        known=sd,
    )
    job = {"INPUT": layer, "FIELD": "value", "ID_FIELD": "id", "TIME_FIELD": "time"}
    job.update(SD_FIELD="known", ORDER="velocity", ELEMENT_SIZE=250, OUTPUT_POINTS="memory:")
    job["POINTS"] = point_layer(x + WEST, y + SOUTH)
    joint, staged = (
        read_layer(run("deformation", **job, ADJUSTMENT=way)["OUTPUT_POINTS"])["estimate"]
        for way in ("joint", "staged")
    )
    assert np.sqrt(np.mean((staged - velocity) ** 2)) < 2 * np.sqrt(
        np.mean((joint - velocity) ** 2)
    )
