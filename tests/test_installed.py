"""The plugin and the engine as users get them, outside the checkout."""

import configparser
import re
import shutil
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

from isofield.plugin.packages import advice
from support.layers import UTM, read_raster, stations, write_csv, write_raster
from support.programs import call, headless, qgis_program, succeed

ROOT = Path(__file__).resolve().parents[1]
QGIS_PROCESS = qgis_program("qgis_process")


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    return Path(succeed(sys.executable, ROOT / "scripts/package", folder, cwd=folder).strip())


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a repository, so that changes not yet committed are tested too."""
    folder = tmp_path_factory.mktemp("repository")
    git = ["git", f"--git-dir={folder / '.git'}", f"--work-tree={ROOT}"]
    succeed("git", "init", cwd=folder)
    succeed(*git, "add", "--all", cwd=ROOT)
    succeed(*git, "-c", "user.name=test", "-c", "user.email=", "commit", "-m", "Test", cwd=ROOT)
    return folder


def map_headless(folder, hidden=()):
    """Runs the main job with the plugin in folder/plugins, and the `hidden` packages absent."""
    (folder / "hidden").mkdir()
    for name in hidden:
        (folder / "hidden" / f"{name}.py").write_text(f"raise ModuleNotFoundError('no {name}')")
    options = {
        "cwd": folder,
        "PYTHONPATH": folder / "hidden",
        **headless(folder, folder / "plugins"),
    }
    call(QGIS_PROCESS, "plugins", "enable", "isofield", **options)
    write_csv(folder / "stations.csv", stations())
    write_raster(folder / "dem.tif", np.eye(12), (499_900, 100, 0, 5_201_100, 0, -100))
    parameters = ["INPUT=stations.csv", "FIELD=value", f"INPUT_CRS={UTM}", "ELEVATION=dem.tif"]
    parameters += ["PIXEL_SIZE=50", "MODEL=spherical", "OUTPUT=o.tif"]
    return call(QGIS_PROCESS, "run", "isofield:collocation", "--", *parameters, **options)


def assert_mapped(folder, done):
    assert done.returncode == 0, done.stdout
    assert re.search(r"N_USED:\s+40", done.stdout)
    raster = read_raster(folder / "o.tif")
    truth = 12 + 3 * np.sin((raster.x - 500_000) / 250) + (raster.y - 5_200_000) / 400
    assert raster.code == "32632"
    assert np.median(np.abs(raster.values - truth)) < 0.3


@pytest.mark.parametrize("hidden", [(), ("rasterio",)])
def test_the_zip_maps(archive, tmp_path, hidden):
    shutil.unpack_archive(archive, tmp_path / "plugins")
    assert_mapped(tmp_path, map_headless(tmp_path, hidden))


def test_a_clone_in_the_plugins_folder_maps(repository, tmp_path):
    succeed("git", "clone", repository, "plugins/isofield", cwd=tmp_path)
    assert_mapped(tmp_path, map_headless(tmp_path))


def test_a_missing_package_gives_advice_and_no_traceback(archive, tmp_path):
    shutil.unpack_archive(archive, tmp_path / "plugins")
    output = map_headless(tmp_path, ("scipy", "shapely")).stdout
    is_conda = Path(sys.base_prefix, "conda-meta").is_dir()
    remedy = (
        "conda-forge scipy shapely" if is_conda else "apt install python3-scipy python3-shapely"
    )
    assert remedy in output
    assert "Traceback" not in output


@pytest.mark.parametrize(
    ("system", "remedy"),
    [
        ("win32", "OSGeo4W Setup"),
        ("darwin", "installer from qgis.org"),
        ("conda", "conda install -c conda-forge scipy"),
        ("flatpak", "flatpak run"),
        ('id=linuxmint id_like="ubuntu debian"', "sudo apt install python3-scipy"),
        ("id=fedora", "sudo dnf install python3-scipy"),
        ("id=arch", "sudo pacman -S python-scipy"),
        ("freebsd14", "pip install --user scipy"),
    ],
)
def test_the_advice_fits_the_system(system, remedy):
    assert remedy in advice(["scipy"], system)


def test_the_zip_holds_the_plugin_and_nothing_else(archive):
    with zipfile.ZipFile(archive) as file:
        names = file.namelist()
        metadata = configparser.ConfigParser()
        metadata.read_string(file.read("isofield/metadata.txt").decode())
    assert {"isofield/LICENSE", f"isofield/{metadata['general']['icon']}"} <= set(names)
    assert not [name for name in names if re.search(r"^(?!isofield/)|/tests/|/\.|\.pyc", name)]
    assert f'version = "{metadata["general"]["version"]}"' in (ROOT / "pyproject.toml").read_text()


def test_the_zip_passes_the_scan_and_the_size_limit_of_the_plugin_repository(archive, tmp_path):
    shutil.unpack_archive(archive, tmp_path)
    assert archive.stat().st_size < 25e6
    assert "No issues identified" in succeed(
        sys.executable, "-m", "bandit", "-r", ".", cwd=tmp_path
    )


def test_pip_gives_an_engine_that_runs_the_manuals_example_without_qgis(repository, tmp_path):
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-build-isolation",
        "--no-index",
    ]
    succeed(*pip, "--target", "site", f"git+{repository.as_uri()}", cwd=tmp_path)
    installed = {
        p.relative_to(tmp_path / "site/isofield") for p in tmp_path.glob("site/*/engine/**/*.py")
    }
    assert installed == {path.relative_to(ROOT) for path in ROOT.glob("engine/**/*.py")}
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8"), re.S)
    without = "import sys; sys.modules.update(qgis=None, osgeo=None, rasterio=None, PyQt5=None)\n"
    output = succeed(
        sys.executable, "-c", without + "".join(blocks), cwd=tmp_path, PYTHONPATH="site"
    )
    assert "RMSE" in output


def test_the_demo_maps_and_prints_a_command_that_does_it_again(tmp_path):
    folder = tmp_path / "my demo"
    output = succeed(ROOT / "scripts/demo", folder, cwd=tmp_path)
    first = read_raster(folder / "estimate.tif").values
    (folder / "estimate.tif").unlink()
    succeed("bash", "-c", output[output.index("env PATH") :], cwd=tmp_path)
    np.testing.assert_array_equal(read_raster(folder / "estimate.tif").values, first)
    assert np.isfinite(first).mean() > 0.5
