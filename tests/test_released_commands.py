"""Command lines that were written for a release give its results, through the real qgis_process."""

import json
import re
import shutil
from functools import cache

import numpy as np
import pytest
import rasterio

from support.replay import COMMANDS, RECORDS, Replay

RECORDED = json.loads(RECORDS.read_text(encoding="utf-8"))
# As a share of the numbers' spread. A fit ends a little elsewhere with another scipy or BLAS.
TOLERANCE = 5e-3


@pytest.fixture(scope="module")
def replay(shell, tmp_path_factory):
    return Replay(shell, tmp_path_factory.mktemp("replay"))


def agree(recorded, now):
    is_numbers = isinstance(recorded, list) and any(isinstance(each, float) for each in recorded)
    if not is_numbers or np.shape(now) != np.shape(recorded):
        return recorded == now
    recorded, now = np.array([recorded, now], dtype=float)
    spread = np.nanmax(recorded) - np.nanmin(recorded) or np.nanmax(np.abs(recorded))
    return np.allclose(now, recorded, rtol=0, atol=TOLERANCE * spread + 1e-9, equal_nan=True)


@pytest.mark.parametrize("name", COMMANDS.sections())
def test_a_command_gives_what_its_release_gave(replay, name):
    now = replay.results(name)
    changed = {
        fact: {"recorded": recorded, "now": now.get(fact)}
        for fact, recorded in RECORDED[name].items()
        if not agree(recorded, now.get(fact))
    }
    assert not changed, json.dumps(changed)


def test_every_algorithm_and_model_has_a_command(shell, tmp_path):
    listed = set(re.findall(r"isofield:\w+", shell("qgis_process list", tmp_path)))
    assert listed == {COMMANDS[name]["run"].split()[0] for name in COMMANDS.sections()}


@pytest.fixture(scope="module")
def meuse_rmse(shell, data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("meuse")
    for name in ("samples.csv", "river_distance.tif"):
        shutil.copy(data / "meuse" / name, folder)
    with rasterio.open(folder / "river_distance.tif") as distance:
        zones = np.ma.ceil(np.ma.sqrt(distance.read(1, masked=True)) * 4 + 0.01)
        with rasterio.open(folder / "zones.tif", "w", **distance.profile) as file:
            file.write(zones, 1)

    @cache
    def rmse(algorithm, side_input=""):
        stations = "INPUT=samples.csv FIELD=zinc INPUT_CRS=EPSG:28992"
        printed = shell(f"qgis_process run isofield:{algorithm} -- {stations} {side_input}", folder)
        return float(re.search(r"^CV_RMSE:\t(.*)", printed, re.M)[1])

    return rmse


def test_meuse_with_one_covariate_scores_as_in_the_first_release(meuse_rmse):
    rmse = meuse_rmse("collocation", "COVARIATES=river_distance.tif COVARIATE_EFFECTS=linear")
    assert rmse == pytest.approx(219.59, rel=0.005)


@pytest.mark.parametrize(
    ("algorithm", "side_input"),
    [
        ("collocation", "COVARIATES=river_distance.tif"),
        ("collocation", "CLASS_COVARIATES=zones.tif"),
        ("vera", "FINGERPRINTS=river_distance.tif"),
    ],
)
def test_one_raster_counts_where_several_may_be_given(meuse_rmse, algorithm, side_input):
    assert abs(meuse_rmse(algorithm, side_input) - meuse_rmse(algorithm)) > 0.01
