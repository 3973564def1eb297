"""No output spoils another dataset's files, and a killed run's folders are cleared with care."""

import os
import socket
from pathlib import Path

import pytest

from isofield.engine import InputError, IsofieldError
from isofield.engine.io.staging import Staging

SHAPEFILE = "w.shp w.shx w.dbf w.prj"


def save(folder, outputs, there=""):
    for name in there.split():
        (folder / name).write_text("old")
    with Staging() as staging:
        for name in outputs.split():
            staging.reserve(folder / name).write_text("new")


def hidden(folder):
    return sorted(folder.glob(".isofield-*"))


@pytest.mark.parametrize(
    ("outputs", "there", "named"),
    [
        ("w.asc w.shp", "", "w.prj"),
        ("w.shp W.ASC", "", "W.prj"),
        ("w.asc", SHAPEFILE, "w.prj"),
        ("w.asc", "w.SHP", "w.prj"),
        ("w.shp", "w.asc w.prj", "w.prj"),
        ("w.shp", "w.csv w.prj", "w.prj"),
        ("w.asc", "w.bil w.prj", "w.prj"),
        ("w.shp w.dbf", "", "w.dbf"),
        ("w.dbf", SHAPEFILE, "w.dbf"),
        ("w.shp", "w.dbf", "w.dbf"),
        ("w.tab", "w.dat", "w.dat"),
    ],
)
def test_a_file_that_would_be_shared_is_refused_by_name(tmp_path, outputs, there, named):
    with pytest.raises(InputError, match=f"(the file|replace) '{named}'"):
        save(tmp_path, outputs, there)
    assert {f.name: f.read_text() for f in tmp_path.iterdir()} == dict.fromkeys(
        there.split(), "old"
    )


@pytest.mark.parametrize(
    ("outputs", "there"),
    [
        ("w.shp w.tif w.gpkg w.html", f"{SHAPEFILE} w.csv w.tif"),
        ("w.shp", "w.shx w.dbf w.prj"),
        ("w.shp", "w.csv"),
        ("w.asc", "w.asc w.prj"),
        ("w.asc w.csv", "w.prj"),
    ],
)
def test_an_earlier_output_is_replaced_with_its_sidecars(tmp_path, outputs, there):
    save(tmp_path, outputs, there)
    assert {f.name for f in tmp_path.iterdir()} - {"w.csv"} == set(outputs.split()) - {"w.csv"}


def test_sidecars_of_any_format_are_not_written_over_each_other(tmp_path):
    with pytest.raises(InputError, match=r"the file 'w\.side'"), Staging() as staging:
        for name in ("w.a", "w.b"):
            staging.reserve(tmp_path / name).with_suffix(".side").write_text(name)
    assert not list(tmp_path.iterdir())


def killed_run(folder):
    """Its files are closed, as the system does for a process that ends, and nothing is cleared."""
    staging = Staging()
    staged = staging.reserve(folder / "a.tif")
    staged.write_text("half")
    staging._made[0]._owner.close()
    return staged.parents[1]


def test_only_the_folders_of_this_computers_dead_runs_are_cleared(tmp_path, monkeypatch):
    with monkeypatch.context() as patched:
        patched.setattr(socket, "gethostname", lambda: "another")
        foreign = killed_run(tmp_path)
    unsigned = tmp_path / ".isofield-notes"
    unsigned.mkdir()
    with Staging() as running:
        running.reserve(tmp_path / "b.tif").write_text("whole")
        dead = killed_run(tmp_path)
        save(tmp_path, "c.tif")
        assert not dead.exists()
    assert (tmp_path / "b.tif").read_text() == "whole"
    assert hidden(tmp_path) == sorted([foreign, unsigned])


def test_an_output_that_could_not_be_put_back_is_never_deleted(tmp_path, monkeypatch):
    def replace_until_the_drive_goes(origin, target, replace=os.replace):
        if Path(origin).parent != tmp_path:
            raise OSError(5, "the drive is gone")
        replace(origin, target)

    with monkeypatch.context() as patched, pytest.raises(IsofieldError, match="drive is gone"):
        patched.setattr(os, "replace", replace_until_the_drive_goes)
        save(tmp_path, "a.tif", "a.tif")
    with Staging() as later:
        later.reserve(tmp_path / "a.tif").write_text("new")
    assert [(folder / "a.tif").read_text() for folder in later.rescued] == ["old"]
