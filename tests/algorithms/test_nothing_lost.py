"""No output replaces an input, each arrives where it is said to be, and text stays as it is."""

from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsVectorLayer,
)

from support.layers import FIXED, UTM, Feedback, read_layer, stations, write_csv, write_raster


@pytest.fixture
def given(tmp_path):
    table = write_csv(tmp_path / "stations.csv", stations())
    return {"INPUT": table, "FIELD": "value", "INPUT_CRS": UTM, **FIXED}


def table_in(database, name):
    return f"ogr:dbname='{database}' table=\"{name}\" (geom)"


def tables_of(database):
    options = ["LIST_ALL_TABLES=YES"] if database.suffix == ".sqlite" else []
    file = gdal.OpenEx(str(database), gdal.OF_VECTOR, open_options=options)
    layers = [file.GetLayer(index) for index in range(file.GetLayerCount())]
    own = ("geometry_columns", "spatial_ref_sys", "sqlite_sequence")
    return {each.GetName(): each.GetFeatureCount() for each in layers if each.GetName() not in own}


@pytest.mark.parametrize("kind", ["netcdf", "vrt", "vrt of a vrt"])
def test_a_file_behind_a_raster_is_not_replaced(refusal, given, tmp_path, kind):
    heights = np.random.default_rng(0).uniform(0, 99, (10, 10))
    file = write_raster(tmp_path / "dem.tif", heights, (5e5, 100, 0, 5_201_000, 0, -100))
    if kind == "netcdf":
        gdal.Translate(str(tmp_path / "dem.nc"), file)
        file = str(tmp_path / "dem.nc")
        source = f'NETCDF:"{file}":Band1'
    else:
        source = file
        for depth in range(kind.count("vrt")):
            gdal.BuildVRT(str(tmp_path / f"{depth}.vrt"), [source]).FlushCache()
            source = str(tmp_path / f"{depth}.vrt")
    before = Path(file).read_bytes()
    assert "also an input" in refusal("collocation", **given, ELEVATION=source, OUTPUT=file)
    assert Path(file).read_bytes() == before


def test_a_shapefiles_table_and_an_input_table_are_not_replaced(run, refusal, given, tmp_path):
    shapes = run("collocation", **given, OUTPUT_VALIDATION=tmp_path / "a.shp")["OUTPUT_VALIDATION"]
    again = {**given, "INPUT": shapes}
    assert "also an input" in refusal(
        "collocation", **again, OUTPUT_COEFFICIENTS=tmp_path / "a.dbf"
    )
    database = tmp_path / "b.gpkg"
    run("collocation", **given, OUTPUT_VALIDATION=database)
    again = {**given, "INPUT": str(database)}
    assert "also an input" in refusal("collocation", **again, OUTPUT_PARTS=table_in(database, "B"))
    run("collocation", **again, OUTPUT_PARTS=table_in(database, "parts"))
    assert tables_of(database) == {"b": 40, "parts": 40}


@pytest.mark.parametrize("exists", [False, True])
def test_a_file_and_tables_in_one_geopackage_all_arrive(run, given, tmp_path, exists):
    database = tmp_path / "all.gpkg"
    if exists:
        run("collocation", **given, OUTPUT_VALIDATION=database)
    result = run(
        "collocation",
        **given,
        OUTPUT_VALIDATION=database,
        OUTPUT_PARTS=table_in(database, "a parts"),
        OUTPUT_COEFFICIENTS=table_in(database, "trend"),
    )
    assert tables_of(database) == {"all": 40, "a parts": 40, "trend": 1}
    assert "cv_z" in read_layer(result["OUTPUT_VALIDATION"])
    assert "signal" in read_layer(result["OUTPUT_PARTS"])
    assert sorted(path.name for path in tmp_path.iterdir()) == ["all.gpkg", "stations.csv"]


def test_a_table_is_loaded_from_where_it_lands(run, given, tmp_path):
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    address = table_in(tmp_path / "a.gpkg", "parts")
    wanted = QgsProcessingOutputLayerDefinition(address, QgsProject.instance())
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("isofield:collocation")
    results, succeeded = algorithm.run({**given, "OUTPUT_PARTS": wanted}, context, Feedback())
    assert succeeded
    assert list(context.layersToLoadOnCompletion()) == [results["OUTPUT_PARTS"]]
    assert "signal" in read_layer(results["OUTPUT_PARTS"])


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
def test_a_run_that_fails_late_leaves_a_database_as_it_was(run, given, tmp_path, suffix):
    class CancelsLate(Feedback):
        def pushInfo(self, text):
            if text.startswith("Leave-one-out"):
                self.progressChanged.connect(lambda _: self.cancel())

    database = tmp_path / f"a.{suffix}"
    run("collocation", **given, OUTPUT_COEFFICIENTS=table_in(database, "scores"))
    outputs = {"OUTPUT_VALIDATION": table_in(database, "scores"), "OUTPUT": tmp_path / "map.tif"}
    with pytest.raises(QgsProcessingException):
        run("collocation", CancelsLate(), **given, **outputs)
    assert tables_of(database) == {"scores": 1}
    run("collocation", **given, **outputs)
    assert tables_of(database) == {"scores": 40}


@pytest.mark.parametrize("name", ["a.json", "a.GeoJSON", "a.SHP", "a.GPKG", "a.CSV", "a.xlsx"])
def test_the_returned_path_exists(run, given, tmp_path, name):
    path = run("collocation", **given, OUTPUT_VALIDATION=tmp_path / name)["OUTPUT_VALIDATION"]
    assert Path(path).is_file()
    assert Path(path).name.lower() == name.lower()
    assert len(read_layer(path)["cv_z"]) == 40


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("windows-1250", "Łódź"), ("windows-1251", "Москва"), ("Shift_JIS", "東京")],
)
def test_a_layers_encoding_is_honoured(run, given, tmp_path, encoding, name):
    path = Path(write_csv(given["INPUT"], {**stations(), "town": [name] * 40}))
    path.write_bytes(path.read_text("utf-8").encode(encoding))
    layer = QgsVectorLayer(str(path), "towns", "ogr")
    layer.setProviderEncoding(encoding)
    result = run("collocation", **{**given, "INPUT": layer}, OUTPUT_VALIDATION="memory:")
    assert set(read_layer(result["OUTPUT_VALIDATION"])["town"]) == {name}


def test_a_layer_that_is_said_to_have_no_header_keeps_its_first_row(run, given):
    path = Path(given["INPUT"])
    path.write_text(path.read_text().split("\n", 1)[1])
    layer = QgsVectorLayer(f"{path}|option:HEADERS=NO", "bare", "ogr")
    fields = {"X_FIELD": "field_1", "Y_FIELD": "field_2", "FIELD": "field_3"}
    assert run("collocation", **{**given, **fields, "INPUT": layer})["N_USED"] == 40


def test_a_shapefile_holds_large_and_small_numbers_whole(run, tmp_path):
    columns = {"x": [1, 2], "y": [3, 4], "total": [-1.23456789e25, 0.5], "trace": [1.5e-19, 3e-20]}
    table = write_csv(
        tmp_path / "a.csv", {"id": ["a", "b"], **columns, "note": ["ü" * 200, "short"]}
    )
    job = {"FILES": table, "INPUT_CRS": UTM, "OUTPUT": tmp_path / "a.shp"}
    result = run("importstations", **job, NODATA="none", SHEET="x")
    written = read_layer(result["OUTPUT"])
    for name in ("total", "trace"):
        assert written[name].tolist() == columns[name]
    assert "'note' is cut" in result.warnings
    assert "SHEET is not used" in result.warnings
