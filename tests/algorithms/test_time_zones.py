"""The same instants come out in every zone and from every kind of layer, across a clock change."""

import json
import os
import time

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, QTime

from support.layers import FIXED, UTM, read_bands, stations, write_csv

# On these nights Berlin skips 02:00, and New York does.
NIGHTS = ["2024-03-10", "2024-03-31"]
EXPECTED = [f"{night}T0{hour}:00:00" for night in NIGHTS for hour in (1, 2, 3)]
COLUMNS = {name: np.tile(cells, 6).tolist() for name, cells in stations(4).items()}


@pytest.fixture(params=["UTC", "Europe/Berlin", "America/New_York", "Asia/Kolkata"])
def zone(request):
    if not hasattr(time, "tzset"):
        pytest.skip("The zone cannot be changed on this system.")
    before = os.environ.get("TZ")
    os.environ["TZ"] = request.param
    time.tzset()
    yield
    os.environ.pop("TZ")
    os.environ.update({"TZ": before} if before else {})
    time.tzset()


def stamps(offset):
    instants = np.array(EXPECTED, "datetime64[s]").repeat(4)
    hours = np.timedelta64(int(offset[:3]) if offset[1:] else 0, "h")
    return [f"{instant}{offset}" for instant in instants + hours]


def layer_of(kind, offset, folder):
    columns = {**COLUMNS, "t": stamps(offset)}
    table = write_csv(folder / "a.csv", columns)
    if kind == "csv":
        return table
    if kind == "delimited":
        return QgsVectorLayer(f"file://{table}?xField=x&yField=y&crs={UTM}", "a", "delimitedtext")
    features = [
        {
            "type": "Feature",
            "geometry": {"type": "Point", "coordinates": [x, y]},
            "properties": {"value": value, "t": stamp},
        }
        for x, y, value, stamp in zip(*columns.values())
    ]
    crs = {"type": "name", "properties": {"name": UTM}}
    path = folder / "a.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    if kind == "geojson":
        return str(path)
    gdal.VectorTranslate(str(folder / "a.gpkg"), str(path))
    return str(folder / "a.gpkg")


def band_names(run, layer, folder):
    given = {"FIELD": "value", "TIME_FIELD": "t", "INPUT_CRS": UTM, "PIXEL_SIZE": 500, **FIXED}
    result = run("collocation", INPUT=layer, **given, OUTPUT=folder / "map.tif")
    assert result["N_USED"] == 24
    return list(read_bands(result["OUTPUT"])[1])


@pytest.mark.parametrize("offset", ["", "Z", "+02:00"])
@pytest.mark.parametrize("kind", ["csv", "delimited", "geojson", "gpkg"])
def test_files(run, zone, tmp_path, kind, offset):
    assert band_names(run, layer_of(kind, offset, tmp_path), tmp_path) == EXPECTED


def test_a_layer_in_memory_reads_as_it_shows(run, zone, tmp_path):
    layer = QgsVectorLayer(f"Point?crs={UTM}&field=value:double&field=t:datetime", "a", "memory")
    for x, y, value, stamp in zip(*COLUMNS.values(), stamps("")):
        feature = QgsFeature(layer.fields())
        day = QDate(*map(int, stamp[:10].split("-")))
        feature.setAttributes([value, QDateTime(day, QTime(int(stamp[11:13]) + 3, 0))])
        feature.setGeometry(QgsGeometry.fromWkt(f"Point({x} {y})"))
        layer.dataProvider().addFeature(feature)
    assert [name[11:13] for name in band_names(run, layer, tmp_path)] == ["04", "05", "06"] * 2
