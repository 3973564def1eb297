"""Making and reading layers for the tests in QGIS."""

import csv
from typing import NamedTuple

import numpy as np
from osgeo import gdal, osr
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsMesh,
    QgsMeshLayer,
    QgsProcessingFeedback,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QVariant

UTM = "EPSG:32632"
WEST, SOUTH = 500_000.0, 5_200_000.0
# A given model, for tests that are not about estimating one.
FIXED = {"MODEL": "exponential", "SILL": 4.0, "RANGE": 400.0, "NUGGET": 0.1}
QUICK_VERA = {"SPACING": 80, "SMOOTHING": 1e-4}


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings, self.remarks = [], []

    def pushWarning(self, text):
        self.warnings.append(text)

    def pushInfo(self, text):
        self.remarks.append(text)

    def reportError(self, text, fatal=False):
        self.warnings.append(text)


def stations(count=40, seed=0):
    """Columns of stations in a square kilometre of UTM, rounded as a table would hold them."""
    random = np.random.default_rng(seed)
    x, y = random.uniform(0, 1000, (2, count)).round(1)
    value = 12 + 3 * np.sin(x / 250) + y / 400 + random.normal(0, 0.2, count)
    return {"x": x + WEST, "y": y + SOUTH, "value": value.round(2)}


def shape_layer(kind, shapes, crs=UTM, **columns):
    def type_of(cells):
        return "string" if any(isinstance(cell, str) for cell in cells) else "double"

    layer = QgsVectorLayer(f"{kind}?crs={crs or 'EPSG:4326'}", "my layer", "memory")
    typed = "&".join(f"field=f{i}:{type_of(cells)}" for i, cells in enumerate(columns.values()))
    fields = list(QgsVectorLayer(f"None?{typed}", "", "memory").fields())
    for field, name in zip(fields, columns):
        field.setName(name)
    layer.dataProvider().addAttributes(fields)
    layer.updateFields()
    if not crs:
        layer.setCrs(type(layer.crs())())
    features = [QgsFeature(layer.fields()) for _ in shapes]
    for index, (feature, shape) in enumerate(zip(features, shapes)):
        cells = (cells[index] for cells in columns.values())
        feature.setAttributes([c.item() if isinstance(c, np.generic) else c for c in cells])
        if shape:
            feature.setGeometry(QgsGeometry.fromWkt(shape))
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def point_layer(x, y, crs=UTM, **columns):
    shapes = [f"Point({float(a)!r} {float(b)!r})" for a, b in zip(x, y)]
    return shape_layer("Point", shapes, crs, **columns)


def ring(*corners):
    """From metres east and north of the square's corner."""
    return "(" + ", ".join(f"{WEST + x} {SOUTH + y}" for x, y in [*corners, corners[0]]) + ")"


def box(west, south, east, north):
    return ring((west, south), (east, south), (east, north), (west, north))


def write_csv(path, columns):
    with open(path, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([list(columns), *zip(*columns.values())])
    return str(path)


def read_layer(layer):
    """Columns as arrays, NULL as NaN, with the points in `_x` and `_y`."""
    layer = QgsVectorLayer(layer, "", "ogr") if isinstance(layer, str) else layer
    assert layer.isValid()
    features, columns = list(layer.getFeatures()), {}
    for field in layer.fields():
        cells = [feature[field.name()] for feature in features]
        cells = [None if isinstance(cell, QVariant) else cell for cell in cells]
        columns[field.name()] = np.array(cells, dtype=float if field.isNumeric() else object)
    points = [feature.geometry().vertexAt(0) for feature in features]
    columns["_x"], columns["_y"] = np.array([[p.x(), p.y()] for p in points]).reshape(-1, 2).T
    return columns


def write_raster(path, values, geotransform, crs=UTM, nodata=None, scale=None, offset=None):
    kind = gdal.GDT_Int16 if values.dtype == np.int16 else gdal.GDT_Float64
    file = gdal.GetDriverByName("GTiff").Create(str(path), *values.shape[::-1], 1, kind)
    file.SetGeoTransform(geotransform)
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    file.SetSpatialRef(reference)
    band = file.GetRasterBand(1)
    band.WriteArray(values)
    if nodata is not None:
        band.SetNoDataValue(nodata)
    if scale is not None:
        band.SetScale(scale)
        band.SetOffset(offset)
    file.FlushCache()
    return str(path)


def write_bands(path, layers, geotransform, names=(), crs=UTM):
    file = gdal.GetDriverByName("GTiff").Create(str(path), *layers.shape[::-1], gdal.GDT_Float64)
    file.SetGeoTransform(geotransform)
    file.SetProjection(crs)
    for number, layer in enumerate(layers, start=1):
        file.GetRasterBand(number).WriteArray(layer)
    for number, name in enumerate(names, start=1):
        file.GetRasterBand(number).SetDescription(name)
    file.FlushCache()
    return str(path)


def read_bands(path):
    """The values by band, row and column, and the bands' descriptions."""
    file = gdal.Open(str(path))
    bands = [file.GetRasterBand(number + 1) for number in range(file.RasterCount)]
    values = [
        np.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray(), np.nan) for band in bands
    ]
    return np.array(values, dtype=float), [band.GetDescription() for band in bands]


class Raster(NamedTuple):
    values: np.ndarray
    x: np.ndarray
    y: np.ndarray
    geotransform: tuple
    code: str


def read_raster(path):
    file = gdal.Open(str(path))
    band, transform = file.GetRasterBand(1), file.GetGeoTransform()
    values = np.where(band.GetMaskBand().ReadAsArray(), band.ReadAsArray().astype(float), np.nan)
    row, column = np.indices(values.shape) + 0.5
    x = transform[0] + column * transform[1] + row * transform[2]
    y = transform[3] + column * transform[4] + row * transform[5]
    reference = file.GetSpatialRef()
    return Raster(values, x, y, transform, reference and reference.GetAuthorityCode(None))


def read_mesh(path):
    """The layer, and each face's corner coordinates."""
    layer, mesh = QgsMeshLayer(str(path), "mesh", "mdal"), QgsMesh()
    assert layer.isValid()
    layer.dataProvider().populateMesh(mesh)
    nodes = np.array([(v.x(), v.y()) for v in map(mesh.vertex, range(mesh.vertexCount()))])
    return layer, nodes[[mesh.face(index) for index in range(mesh.faceCount())]]


def held_out(result, column):
    found = read_layer(result["OUTPUT_POINTS"])
    miss = found["estimate"] - found[column].astype(float)
    return np.sqrt(np.mean(miss**2)), np.mean(np.abs(miss) < 1.96 * found["sd_obs"])


def pm10(data):
    return {
        "INPUT": data / "pm10" / "train.csv",
        "FIELD": "pm10",
        "ID_FIELD": "station",
        "TIME_FIELD": "date",
        "ELEVATION_FIELD": "elevation",
        "INPUT_CRS": UTM,
    }


def series_job(points, table, hours=24, **columns):
    """`table` is times by stations, with NaN in the gaps. Columns are like it, or like a row."""
    step, station = np.nonzero(np.isfinite(table))
    times = np.datetime64("2005-01-01T00:00") + step * np.timedelta64(hours, "h")
    layer = point_layer(
        *(points[station] + [WEST, SOUTH]).T,
        id=[f"s{number}" for number in station],
        time=times.astype(str).tolist(),
        value=table[step, station],
        **{
            name: np.broadcast_to(each, table.shape)[step, station]
            for name, each in columns.items()
        },
    )
    return {"INPUT": layer, "FIELD": "value", "ID_FIELD": "id", "TIME_FIELD": "time"}


def write_geopackage(path, source, name):
    """Adds a raster, or another GeoPackage's layer, as the table `name`."""
    if source.suffix == ".tif":
        options = [f"RASTER_TABLE={name}", "APPEND_SUBDATASET=YES"]
        settings = {"outputType": gdal.GDT_Float32, "creationOptions": options}
        assert gdal.Translate(str(path), str(source), format="GPKG", **settings)
    else:
        assert gdal.VectorTranslate(str(path), str(source), format="GPKG", layers=[name])
