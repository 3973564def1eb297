"""Rasters, times and datums: each lands where and when it belongs, or is refused."""

import numpy as np
import pytest
from osgeo import gdal, osr
from pyproj import Transformer
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProcessingContext,
    QgsRasterLayer,
    QgsRasterRange,
)
from scipy.io import netcdf_file

from isofield.engine.core.times import iso
from isofield.engine.io.rasters import files as rasters
from isofield.engine.io.rasters.band_times import band_times
from support.layers import (
    FIXED,
    UTM,
    point_layer,
    read_bands,
    read_layer,
    stations,
    write_bands,
    write_csv,
)

LON, LAT = np.random.default_rng(0).uniform([-3, 49], [3, 53], (30, 2)).T
SQUARE = (5e5, 100, 0, 5_201_000, 0, -100)


def model(lon, lat):
    return 10 + 2 * ((lon + 180) % 360 - 180) - 3 * (lat - 50)


@pytest.fixture(params=["with_rasterio", "with_gdal"])
def either_library(request, monkeypatch):
    module = pytest.importorskip(f"isofield.engine.io.rasters.{request.param}")
    monkeypatch.setattr(rasters, "library", lambda *_: module)


@pytest.fixture
def analyse(run):
    def analyse(background, crs="EPSG:4326", **more):
        x, y = Transformer.from_crs(4326, crs, always_xy=True).transform(LON, LAT)
        layer = point_layer(x, y, crs, value=model(LON, LAT) + np.cos(np.arange(30)) / 100)
        given = {"FIELD": "value", "BACKGROUND": background, **FIXED, **more}
        return run("optimalinterpolation", INPUT=layer, **given)

    return analyse


def write_netcdf(path, **variables):
    """Each variable is its dimensions, its values and its attributes."""
    with netcdf_file(path, "w") as file:
        for name, (dimensions, values, attributes) in variables.items():
            for dimension, size in zip(dimensions, np.shape(values)):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, size)
            variable = file.createVariable(name, "d", dimensions)
            variable.data[...] = values
            for key, text in attributes.items():
                setattr(variable, key, text)
    return f'NETCDF:"{path}":o3'


def axes(lon, lat):
    return {
        "lon": (["lon"], lon, {"units": "degrees_east"}),
        "lat": (["lat"], lat, {"units": "degrees_north"}),
    }


def test_qgis_does_not_move_a_grid_whose_false_origin_is_in_kilometres(analyse, tmp_path):
    crs = "+proj=laea +lat_0=51 +lon_0=0 +x_0=500000 +y_0=400000 +datum=WGS84"
    axis = np.arange(100, 900, 20.0)
    in_metres = np.meshgrid(1000 * axis, 1000 * axis)
    lon, lat = Transformer.from_crs(crs, 4326, always_xy=True).transform(*in_metres)
    mapping = {
        "grid_mapping_name": "lambert_azimuthal_equal_area",
        "latitude_of_projection_origin": 51.0,
        "longitude_of_projection_origin": 0.0,
        "false_easting": 500.0,
        "false_northing": 400.0,
    }
    path = tmp_path / "model.nc"
    write_netcdf(
        path,
        x=(["x"], axis, {"units": "km", "axis": "X"}),
        y=(["y"], axis, {"units": "km", "axis": "Y"}),
        crs=([], 0, mapping),
        o3=(["y", "x"], model(lon, lat), {"grid_mapping": "crs"}),
    )
    assert analyse(path)["BACKGROUND_RMSE"] < 0.01


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:32631"])
@pytest.mark.parametrize("lon", [np.arange(-6, 6.0), np.arange(0, 360.0)])
def test_axes_in_degrees_need_no_crs(either_library, analyse, tmp_path, lon, crs):
    lat = np.arange(45, 57.0)
    field = (["lat", "lon"], model(*np.meshgrid(lon, lat)), {"units": "ppb", "long_name": "Ozone"})
    result = analyse(write_netcdf(tmp_path / "m.nc", **axes(lon, lat), o3=field), crs)
    assert result["N_USED"] == 30
    assert result["BACKGROUND_RMSE"] < 0.02
    assert "Ozone (o3), in ppb" in result.remarks


@pytest.mark.parametrize("northwards", [1, -1])
def test_a_slanted_grid_is_placed_by_its_coordinates(either_library, analyse, tmp_path, northwards):
    row, column = np.mgrid[-10:11, -14:15]
    lon = 0.4 * column + 0.1 * northwards * row + 0.002 * row**2
    lat = 51 + 0.3 * northwards * row - 0.05 * column
    source = write_netcdf(
        tmp_path / "m.nc",
        lon=(["y", "x"], lon, {"units": "degrees_east"}),
        lat=(["y", "x"], lat, {"units": "degrees_north"}),
        o3=(["y", "x"], model(lon, lat), {"coordinates": "lon lat"}),
    )
    result = analyse(source, OUTPUT=tmp_path / "map.tif")
    assert result["N_USED"] == 30
    assert result["BACKGROUND_RMSE"] < 0.02


def test_control_points_place_a_raster_and_without_any_it_is_refused(
    either_library, analyse, refusal, tmp_path
):
    def place(column, row):
        return -5 + 0.2 * column + 0.02 * row, 55 - 0.2 * row + 0.01 * column

    path = str(tmp_path / "scan.tif")
    file = gdal.GetDriverByName("GTiff").Create(path, 50, 40, 1, gdal.GDT_Float64)
    file.WriteArray(model(*place(*np.mgrid[0.5:40, 0.5:50][::-1])))
    file = None
    given = {"INPUT": point_layer(LON + 5, LAT - 40, "EPSG:4326", value=LON), "FIELD": "value"}
    assert "no georeference" in refusal("collocation", **given, ELEVATION=path)
    file = gdal.Open(path, gdal.GA_Update)
    corners = [(0, 0), (50, 0), (0, 40), (50, 40)]
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(4326)
    file.SetGCPs([gdal.GCP(*place(*at), 0, *at) for at in corners], reference.ExportToWkt())
    file = None
    assert analyse(path)["BACKGROUND_RMSE"] < 0.02


def times_of(tmp_path, dimensions, attributes=None, **variables):
    shape = [len(variables[name][1]) for name in dimensions]
    field = ([*dimensions, "lat", "lon"], np.zeros((*shape, 2, 2)), attributes or {})
    source = write_netcdf(tmp_path / "m.nc", **axes([0, 1], [0, 1]), **variables, o3=field)
    dataset = rasters.open_raster(source, "m")
    try:
        return iso(band_times(dataset, "m"))
    finally:
        dataset.close()


@pytest.mark.parametrize(
    "origin",
    [
        "2024-03-01 12:00:00 UTC",
        "2024-03-01T12:00:00Z",
        "2024-3-1 12:0:0.0",
        "2024-03-01 13:00:00 +01:00",
        "2024-03-01 06:00:00 -6:00",
        "2024-03-01 17:30 +0530",
        "2024-03-01 12:00:00.0 0:00",
        "2024-03-01 14:00:00 +2",
    ],
)
def test_time_units_may_end_in_a_zone(either_library, tmp_path, origin):
    time = (["time"], [1, 2], {"units": f"hours since {origin}"})
    assert times_of(tmp_path, ["time"], time=time) == ["2024-03-01T13:00:00", "2024-03-01T14:00:00"]


def test_a_forecast_is_read_at_the_times_for_which_it_holds(either_library, tmp_path):
    since = {"units": "days since 2024-03-01"}
    start = {**since, "standard_name": "forecast_reference_time"}
    lead = {"units": "hours", "standard_name": "forecast_period"}
    expected = ["2024-03-03", "2024-03-04"]
    starts = (["time"], [0, 1], start)
    for dimensions, coordinates, variables in (
        (
            ["time", "step"],
            "",
            {"time": (["time"], [0], since), "step": (["step"], [48, 72], lead)},
        ),
        (["time"], "step", {"time": starts, "step": ([], 48, lead)}),
        (["time"], "valid_time", {"time": starts, "valid_time": (["time"], [2, 3], since)}),
        (["step"], "time", {"time": ([], 1, start), "step": (["step"], [24, 48], lead)}),
    ):
        attributes = {"coordinates": coordinates} if coordinates else {}
        assert times_of(tmp_path, dimensions, attributes, **variables) == expected
    with pytest.raises(Exception, match="start of each forecast"):
        times_of(tmp_path, ["time"], time=starts)


def test_each_band_has_the_nodata_that_the_user_gave_it(either_library, run, tmp_path):
    days = ["2024-01-01", "2024-01-02", "2024-01-03"]
    path = write_bands(tmp_path / "a.tif", np.arange(3.0).repeat(4).reshape(3, 2, 2), SQUARE, days)
    file = gdal.Open(path, gdal.GA_Update)
    file.GetRasterBand(1).SetNoDataValue(0)
    file = None
    layer = QgsRasterLayer(path, "series")

    def mean():
        return read_bands(
            run("indicators", INPUT=layer, OUTPUT_MEAN=tmp_path / "m.tif")["OUTPUT_MEAN"]
        )[0].max()

    assert mean() == 1.5
    layer.dataProvider().setUseSourceNoDataValue(1, False)
    assert mean() == 1
    layer.dataProvider().setUserNoDataValue(3, [QgsRasterRange(1, 2)])
    assert mean() == 0.5


@pytest.mark.parametrize("algorithm", ["collocation", "vera", "optimalinterpolation"])
def test_a_covariate_whose_bands_have_times_follows_the_series(run, tmp_path, algorithm):
    random = np.random.default_rng(0)
    days = [f"2024-01-0{day}" for day in range(1, 7)]
    pattern = random.normal(0, 3, (6, 10, 10))
    raster = write_bands(tmp_path / "radar.tif", pattern[::-1].copy(), SQUARE, days[::-1])
    day, cell = np.indices((6, 40)).reshape(2, -1)
    row, column = np.divmod(random.permutation(100)[cell], 10)
    table = {"x": 5e5 + 100 * column + 50, "y": 5_201_000 - 100 * row - 50}
    table["value"] = 20 + 2 * pattern[day, row, column] + random.normal(0, 0.05, 240)
    table["time"] = np.array(days)[day]
    result = run(
        algorithm,
        INPUT=write_csv(tmp_path / "a.csv", table),
        FIELD="value",
        TIME_FIELD="time",
        INPUT_CRS=UTM,
        TEMPLATE=raster,
        **{"FINGERPRINTS" if algorithm == "vera" else "COVARIATES": [raster]},
        **({"SPACING": 200} if algorithm == "vera" else {}),
        POINTS=point_layer([5e5 + 50], [5_200_950]),
        OUTPUT=tmp_path / "map.tif",
        OUTPUT_POINTS="memory:",
    )
    np.testing.assert_allclose(read_bands(result["OUTPUT"])[0], 20 + 2 * pattern, atol=0.2)
    at_point = read_layer(result["OUTPUT_POINTS"])["estimate"]
    np.testing.assert_allclose(at_point, 20 + 2 * pattern[:, 0, 0], atol=0.2)


@pytest.mark.parametrize("stations_crs", ["EPSG:23030", "EPSG:4230"])
@pytest.mark.parametrize("reverse", [False, True])
def test_the_projects_datum_transformation_is_used(run, stations_crs, reverse):
    old = QgsCoordinateReferenceSystem(stations_crs)
    new = QgsCoordinateReferenceSystem("EPSG:25830")
    is_projected = stations_crs == "EPSG:23030"
    first = (
        "+inv +proj=utm +zone=30 +ellps=intl"
        if is_projected
        else "+proj=unitconvert +xy_in=deg +xy_out=rad"
    )
    steps = [
        first,
        "+proj=cart +ellps=intl",
        "+proj=helmert +x=-200 +y=50 +z=-20",
        "+inv +proj=cart +ellps=GRS80",
        "+proj=utm +zone=30 +ellps=GRS80",
    ]
    if reverse:
        steps = [step[5:] if step.startswith("+inv") else f"+inv {step}" for step in steps[::-1]]
    context = QgsProcessingContext()
    chosen = context.transformContext()
    pipeline = "+proj=pipeline +step " + " +step ".join(steps)
    chosen.addCoordinateOperation(*((new, old) if reverse else (old, new)), pipeline)
    context.setTransformContext(chosen)
    columns = stations()
    x, y = Transformer.from_crs(23030, stations_crs, always_xy=True).transform(
        columns["x"], columns["y"] - 7e5
    )
    drawn = QgsCoordinateTransform(old, new, chosen)
    moved = [drawn.transform(QgsPointXY(*place)) for place in zip(x, y)]
    result = run(
        "collocation",
        context=context,
        INPUT=point_layer(x, y, stations_crs, value=columns["value"]),
        POINTS=point_layer([at.x() for at in moved], [at.y() for at in moved], "EPSG:25830"),
        **{**FIXED, "FIELD": "value", "NUGGET": 0, "OUTPUT_POINTS": "memory:"},
    )
    found = read_layer(result["OUTPUT_POINTS"])["estimate"]
    np.testing.assert_allclose(found, columns["value"], atol=1e-3)
