"""The command that repeats a run, given to this system's shell and a stand-in for QGIS."""

import json
import os
import re
import subprocess
import sys
from html import unescape

import pytest

from isofield.engine import Progress
from isofield.engine.outputs.reports.document import Section
from isofield.engine.outputs.reports.run_record import RecordedParameter, RunRecord, add_run_record

IS_WINDOWS = sys.platform == "win32"
VALUES = [
    "plain",
    "",
    r"C:\My data\stations (2024).gpkg|layername=Höhe über Null",
    "\\\\server\\my share\\",
    "C:\\two\\\\",
    "1,2;3 [EPSG:25832]",
    "R&D ^2 <a> it's $HOME `a` * !",
    """a.gpkg|subset="height" > 5 AND "name" LIKE 'a'""",
    '"R&D | name" > 1',
    'one " & two',
    'a\\"b""',
    "µg/m³ at 5 °C in Łódź",
]
# On Windows, Qt has the system split the line, whose rules are not quite those of Python.
STAND_IN = """
import ctypes, json, sys
arguments = sys.argv
if sys.platform == "win32":
    line, split = ctypes.windll.kernel32.GetCommandLineW, ctypes.windll.shell32.CommandLineToArgvW
    line.restype, split.restype = ctypes.c_wchar_p, ctypes.POINTER(ctypes.c_wchar_p)
    count = ctypes.c_int()
    arguments = split(line(), ctypes.byref(count))[: count.value]
print(json.dumps(arguments[arguments.index("run") :]))
"""


def command_for(values):
    section = Section()
    parameters = [RecordedParameter("A", "", values), RecordedParameter("B", "", ["1"], True)]
    add_run_record(section, RunRecord("isofield:vera", [], parameters))
    return unescape(re.search("<pre>(.*)</pre>", section._html(False, Progress()), re.S)[1])


@pytest.fixture
def received(tmp_path, monkeypatch):
    """Gives the arguments that reach the program."""
    stand_in = tmp_path / "stand_in.py"
    stand_in.write_text(STAND_IN)
    call = f'"{sys.executable}" -S "{stand_in}"'
    (tmp_path / "qgis_process-qgis-ltr.bat").write_text(f"@echo off\n{call} %*\n")
    (tmp_path / "qgis_process").write_text(f'#!/bin/sh\n{call} "$@"\n')
    (tmp_path / "qgis_process").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setenv("QGIS_PREFIX_PATH", "C:/PROGRA~1/QGIS 3.40/apps/qgis-ltr")

    def received(command):
        if IS_WINDOWS:  # Some editions have a program of this name, and no batch file.
            command = re.sub("^qgis_process ", lambda _: f"{call} ", command)
        line = command if IS_WINDOWS else ["bash", "-c", command]
        done = subprocess.run(line, shell=IS_WINDOWS, cwd=tmp_path, capture_output=True)
        assert (done.returncode, done.stderr) == (0, b"")
        return json.loads(done.stdout)

    return received


@pytest.mark.parametrize("values", [*([each] for each in VALUES), VALUES])
def test_each_value_arrives_as_it_is(received, values):
    expected = ["run", "isofield:vera", "--", *(f"A={value}" for value in values)]
    assert received(command_for(values)) == expected


def test_a_qgis_that_is_not_of_osgeo4w_is_called_by_its_plain_name(received, monkeypatch):
    monkeypatch.setenv("QGIS_PREFIX_PATH", "C:/conda/envs/qgis/Library")
    assert received(command_for(VALUES))[3:] == [f"A={value}" for value in VALUES]


def test_percent_signs_are_left_alone():
    """Typed into cmd.exe they stay. Wine's takes them for a batch file's arguments."""
    address = "file:///C:/my%20data/H%C3%B6he.csv"
    assert address in command_for([address])


def test_a_line_break_does_not_end_the_command(received):
    expected = "A=a AND b" if IS_WINDOWS else "A=a\r\nAND b"
    assert received(command_for(["a\r\nAND b", "c"]))[3:] == [expected, "A=c"]
