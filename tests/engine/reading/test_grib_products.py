"""A GRIB's members, constituents and statistics are told apart, and its sums are called sums."""

import struct
from contextlib import ExitStack

import pytest

from isofield.engine import InputError, Progress, import_grid
from isofield.engine.io.rasters.band_times import describe_band
from isofield.engine.reading import RasterFile
from isofield.engine.reading.auxiliary import AuxiliarySource
from isofield.engine.rendering.sampling import opened_raster

gdal = pytest.importorskip("osgeo.gdal", reason="GDAL's bindings are missing.")

AT_THE_GROUND = "2 0 96 0 0 1 0 1 0 0 255 0 0"


def period(statistic, hours=6):
    return f"2024 1 1 {hours} 0 0 1 0 {statistic} 2 1 {hours} 255 0"


def second_edition(path, *products):
    """Each is a template's number, and its values before and after the level. They hold 1, 2, …"""
    messages = []
    for value, (template, before, after) in enumerate(products, start=1):
        cells = gdal.GetDriverByName("MEM").Create("", 2, 2, 1, gdal.GDT_Float64)
        cells.SetGeoTransform((10, 1, 0, 50, 0, -1))
        cells.SetProjection("EPSG:4326")
        cells.GetRasterBand(1).Fill(value)
        options = [
            "DISCIPLINE=0",
            "IDS=SIGNF_REF_TIME=1 REF_TIME=2024-01-01T00:00:00Z",
            f"PDS_PDTN={template}",
            f"PDS_TEMPLATE_ASSEMBLED_VALUES={before} {AT_THE_GROUND} {after}",
        ]
        gdal.Translate(str(path), cells, format="GRIB", creationOptions=options)
        messages.append(path.read_bytes())
    path.write_bytes(b"".join(messages))
    return path


def first_edition(path, *members):
    """Sums of radiation over six hours, which hold 1, 2, …"""

    def section(*parts):
        content = b"".join(map(bytes, parts))
        return (len(content) + 3).to_bytes(3, "big") + content

    corners = [each.to_bytes(3, "big") for each in (49_500, 10_500, 48_500, 11_500)]
    steps = struct.pack(">HH", 1000, 1000)
    grid = section([0, 255, 0, 0, 2, 0, 2], *corners[:2], [128], *corners[2:], steps, bytes(5))
    messages = []
    for value, member in enumerate(members, start=1):
        time = [24, 1, 1, 0, 0, 1, 0, 6, 4, 0, 0, 0, 21, 0, 0, 0]
        local = [1, 1, 11, 4, 11, *b"0001", member, 10, 0]
        product = section([1, 98, 1, 255, 128, 111, 1, 0, 0], time, bytes(12), local)
        data = section([8, 0, 0, 0x41, 16 * value, 0, 0, 8], bytes(5))
        body = product + grid + data + b"7777"
        messages.append(b"GRIB" + (len(body) + 8).to_bytes(3, "big") + b"\x01" + body)
    path.write_bytes(b"".join(messages))
    return path


def imported(path, **choice):
    """The value, the unit, and all that was said."""
    said = []
    progress = Progress(inform=said.append, warn=said.append)
    import_grid(path, path.with_suffix(".tif"), progress=progress, **choice)
    with opened_raster(path.with_suffix(".tif")) as raster:
        return raster.read(raster.grid.whole)[0, 0], raster.dataset.unit(1), " ".join(said)


@pytest.mark.parametrize(
    ("products", "listed", "choice"),
    [
        ([(1, "3 1", "3 0 9"), (1, "3 1", "3 7 9")], "member=0, .*member=7", {"level": "member=7"}),
        ([(40, "20 0 0", ""), (40, "20 0 5", "")], "=O3, .*=NO2", {"level": "no2"}),
        ([(40, "20 0 9999", ""), (40, "20 0 40008", "")], "=9999, .*=PM10", {"variable": "PM10"}),
        ([(8, "3 1", period(2)), (0, "3 1", "")], "=maximum, .*=none", {"level": "statistic=none"}),
        (None, "member=0.*member=3", {"level": "member=3"}),
    ],
)
def test_one_kind_is_chosen_by_name_or_all_are_listed(tmp_path, products, listed, choice):
    path = tmp_path / "m.grib"
    path = second_edition(path, *products) if products else first_edition(path, 0, 3)
    with pytest.raises(InputError, match=f"`level`: .*{listed}"):
        imported(path)
    assert imported(path, **choice)[0] == 2
    with ExitStack() as files, pytest.raises(InputError, match=r"'m' are different .*importgrid"):
        AuxiliarySource(covariates=[RasterFile(str(path), "m")]).load(files, Progress())


@pytest.mark.parametrize(
    ("parameter", "statistic", "unit"),
    [("1 52", 1, "kg/(m^2)"), ("1 52", 0, "kg/(m^2*s)"), ("4 7", 1, "J/(m^2)"), (None, 1, "J/m^2")],
)
def test_a_sum_has_the_unit_of_a_sum(tmp_path, parameter, statistic, unit):
    path = tmp_path / "m.grib"
    product = (8, parameter, period(statistic))
    path = second_edition(path, product) if parameter else first_edition(path, 0)
    _, found, said = imported(path)
    assert found == unit
    assert ("sum over the 6 hours" in said) == (statistic == 1)
    with opened_raster(path) as raster:
        assert f"in {unit}," in describe_band(raster.dataset, "m", 1)


def test_sums_since_a_forecasts_start_are_warned_of(tmp_path):
    path = second_edition(tmp_path / "m.grib", *((8, "1 52", period(1, each)) for each in (6, 12)))
    assert "sums over 6 to 12 hours" in imported(path)[2]


def test_a_product_that_gdal_does_not_know_is_not_dated_1970(tmp_path):
    path = second_edition(tmp_path / "m.grib", (42, "20 0 5", period(0)))
    assert "1970" not in imported(path)[2]
