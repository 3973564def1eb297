"""Runs the commands of tests/saved/commands.ini, and sums up what they give.

Run as a module, it records them. See scripts/record-commands.
"""

import configparser
import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from scipy.io import netcdf_file

from .landscape import write_landscape
from .layers import read_bands
from .programs import ROOT, qgis_shell, succeed

RECORDS = ROOT / "tests" / "saved" / "commands.json"
COMMANDS = configparser.ConfigParser(interpolation=None)
COMMANDS.read(RECORDS.with_suffix(".ini"), encoding="utf-8")


class Replay:
    """Runs each command once in `folder`, after the one that it needs."""

    def __init__(self, shell, folder):
        self._shell, self._folder, self._results = shell, folder, {}
        write_landscape(folder)

    def results(self, name):
        if name not in self._results:
            command = COMMANDS[name]
            if "needs" in command:
                self.results(command["needs"])
            line = command["run"].replace("\n", " ")
            printed = self._shell(f"qgis_process run {line}", self._folder)
            pairs = re.findall(r"^(.+?):\t(.*)$", printed.split("\nResults\n")[1], re.M)
            self._results[name] = {
                f"{output} {fact}".strip(): value
                for output, text in pairs
                for fact, value in self._facts(text, line).items()
            }
        return self._results[name]

    def _facts(self, text, line):
        file = self._folder / text
        if re.fullmatch(r"[a-z_,]*", text):
            return {"": text}
        if re.fullmatch(r"[-+\d.e]+", text):
            return {"": [float(text)]}
        # What a model makes unasked has a new name each time.
        if file.name not in line:
            return {}
        assert file.stat().st_size
        return FACTS.get(file.suffix, lambda _: {})(file) | {"": file.name}


def sample(values, count=12):
    """Values from all over an array, with None for those that are missing."""
    values = np.ravel(values)
    places = np.arange(count) * 0.618034 % 1 * len(values)
    chosen = values[np.sort(places).astype(int)] if len(values) > count else values
    if values.dtype == object:
        return chosen.tolist()
    return [float(f"{each:.9g}") if np.isfinite(each) else None for each in chosen]


def crs_code(reference):
    return reference.GetAuthorityCode(None) if reference else None


def raster_facts(file):
    values, names = read_bands(file)
    raster = gdal.Open(str(file))
    corners = ", ".join(f"{each:.8g}" for each in raster.GetGeoTransform())
    return {
        "grid": f"{values.shape}, {corners}, {crs_code(raster.GetSpatialRef())}",
        "bands": sample(np.array(names, dtype=object), 3),
        "filled cells": int(np.isfinite(values).sum()),
        "values": sample(values, 24),
    }


def table_facts(file):
    options = ["AUTODETECT_TYPE=YES"] if file.suffix == ".csv" else []
    source = gdal.OpenEx(str(file), gdal.OF_VECTOR, open_options=options)
    layer = source.GetLayer(0)
    rows = list(layer)
    facts = {"rows": len(rows), "crs": crs_code(layer.GetSpatialRef())}
    for field in (each for each in layer.schema if each.GetName() != "seconds"):
        is_number = field.GetType() in (ogr.OFTReal, ogr.OFTInteger, ogr.OFTInteger64)
        cells = [row.GetField(field.GetName()) for row in rows]
        facts[f"field {field.GetName()}"] = sample(
            np.array(cells, float if is_number else object), 6
        )
    if layer.GetGeomType() != ogr.wkbNone:
        west, _, south, _ = np.array([row.GetGeometryRef().GetEnvelope() for row in rows]).T
        facts.update(x=sample(west, 6), y=sample(south, 6))
    return facts


def mesh_facts(file):
    with netcdf_file(file, mmap=False) as mesh:
        arrays = {name: each.data for name, each in mesh.variables.items() if each.shape}
    return {f"variable {name}": sample(values.astype(float), 6) for name, values in arrays.items()}


# What the other files hold is seen in the commands that read them.
FACTS = {".tif": raster_facts, ".gpkg": table_facts, ".csv": table_facts, ".nc": mesh_facts}


def record(names, scratch):
    records = json.loads(RECORDS.read_text(encoding="utf-8")) if RECORDS.exists() else {}
    replays = {}
    for name in names or [each for each in COMMANDS.sections() if each not in records]:
        release = COMMANDS[name]["release"]
        if release not in replays:
            code, profile, folder = (scratch / release / each for each in ("code", "qgis", "files"))
            profile.mkdir(parents=True)
            folder.mkdir()
            succeed("git", "archive", "--output", scratch / "code.tar", release, cwd=ROOT)
            shutil.unpack_archive(scratch / "code.tar", code)
            replays[release] = Replay(qgis_shell(profile, code), folder)
        print(f"Recording '{name}' from {release}", flush=True)
        records[name] = replays[release].results(name)
        # A line for each fact, so that a change can be read.
        text = json.dumps(records, indent=1, ensure_ascii=False)
        RECORDS.write_text(re.sub(r"\n {3}|\n {2}(?=\])", " ", text) + "\n", encoding="utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        record(sys.argv[1:], Path(scratch))
