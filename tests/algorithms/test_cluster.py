"""Work on a cluster of its own on loopback."""

import os
import sys
from pathlib import Path

import numpy as np
import pytest

from support.layers import FIXED, QUICK_VERA, point_layer, read_bands, stations

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """Its workers are other processes, which have the engine and have not started QGIS."""
    folder = tmp_path_factory.mktemp("workers")
    os.symlink(Path(__file__).resolve().parents[2], folder / "isofield")
    sys.path.append(str(folder))
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(folder)}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        yield cluster.scheduler_address
    sys.path.remove(str(folder))


@pytest.mark.parametrize(
    ("algorithm", "settings"),
    [
        ("optimalinterpolation", {**FIXED, "TIME_FIELD": "year"}),
        ("collocation", FIXED),
        ("vera", QUICK_VERA),
    ],
)
def test_a_cluster_gives_identical_rasters(run, address, tmp_path, algorithm, settings):
    table = {name: np.tile(column, 6) for name, column in stations(30).items()}
    table["value"] = table["value"] + np.sin(np.arange(180))
    given = {
        "INPUT": point_layer(**table, year=2000 + np.arange(180) // 30),
        "FIELD": "value",
        **settings,
    }
    found = []
    for index, scheduler in enumerate(("", address)):
        files = {name: tmp_path / f"{name}{index}.tif" for name in ("OUTPUT", "OUTPUT_ERROR")}
        run(algorithm, **given, **files, PIXEL_SIZE=4, SCHEDULER=scheduler)
        found.append([read_bands(path)[0] for path in files.values()])
    np.testing.assert_array_equal(*found)
    assert np.isfinite(found).all()


def test_fits_elsewhere_give_the_same_maps_and_warnings(run, address, tmp_path):
    table = {name: np.tile(column, 5)[:122] for name, column in stations(30).items()}
    table["value"] = table["value"] + np.sin(np.arange(122))
    table["value"][70] = 400
    given = {"INPUT": point_layer(**table, year=2000 + np.arange(122) // 30), "FIELD": "value"}
    given.update(TIME_FIELD="year", PIXEL_SIZE=8)
    here = run("collocation", **given, OUTPUT=tmp_path / "here.tif")
    elsewhere = run("collocation", **given, OUTPUT=tmp_path / "there.tif", SCHEDULER=address)
    assert elsewhere["WARNINGS"] == here["WARNINGS"]
    assert {"outliers", "no_estimate"} <= set(here["WARNINGS"].split(","))
    maps = [read_bands(tmp_path / name)[0] for name in ("here.tif", "there.tif")]
    np.testing.assert_allclose(*maps, atol=1e-3)


def test_without_dask_the_cores_are_offered(refusal, monkeypatch, address):
    monkeypatch.setitem(sys.modules, "distributed", None)
    message = refusal(
        "collocation", INPUT=point_layer(**stations()), FIELD="value", SCHEDULER=address
    )
    assert "leave SCHEDULER empty" in message
