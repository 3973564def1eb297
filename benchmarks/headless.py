"""Runs an algorithm through qgis_process, as a user would, and measures it."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from .cases import ROOT


class Cost(NamedTuple):
    seconds: float
    gigabytes: float


# A child's peak memory counts from its parent's, so a small parent stands between.
_METER = """import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=sys.stderr)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status)"""


def measure(command: Sequence[str], folder: Path, environment: dict[str, str]) -> Cost:
    """The wall time and peak memory of a command that is run in `folder`."""
    metered = [sys.executable, "-c", _METER, *command]
    start = time.perf_counter()
    done = subprocess.run(metered, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr[-3000:]}")
    return Cost(time.perf_counter() - start, int(done.stdout) / 1e6)


class Qgis:
    """qgis_process with a scratch profile in `folder`, where relative paths start too."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        (folder / "isofield").symlink_to(ROOT)
        variables = (
            "QGIS_PLUGINPATH",
            "QGIS_CUSTOM_CONFIG_PATH",
            "XDG_CONFIG_HOME",
            "XDG_DATA_HOME",
        )
        # QGIS lies beside its Python, and finds that through PATH.
        programs = os.path.join(sys.base_prefix, "bin")
        self._environment = {
            **os.environ,
            **dict.fromkeys(variables, str(folder)),
            "PYTHONDONTWRITEBYTECODE": "",
            "QT_QPA_PLATFORM": "offscreen",
            "PATH": os.pathsep.join([programs, os.defpath]),
        }
        self._program = shutil.which("qgis_process.bin", path=programs) or "qgis_process"
        measure([self._program, "plugins", "enable", "isofield"], folder, self._environment)

    def run(self, algorithm: str, **parameters: object) -> Cost:
        return measure(self._command(algorithm, parameters), self.folder, self._environment)

    def results(self, algorithm: str, **parameters: object) -> dict[str, Any]:
        command = self._command(algorithm, parameters, "--json")
        done = subprocess.run(command, cwd=self.folder, env=self._environment, capture_output=True)
        if done.returncode:
            raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr[-3000:].decode()}")
        return dict(json.loads(done.stdout)["results"])

    def _command(self, algorithm: str, parameters: dict[str, object], *options: str) -> list[str]:
        arguments = [
            f"{name}={each}"
            for name, value in parameters.items()
            for each in (value if isinstance(value, list) else [value])
        ]
        return [self._program, "run", f"isofield:{algorithm}", *options, "--", *arguments]


@contextmanager
def qgis() -> Iterator[Qgis]:
    with tempfile.TemporaryDirectory() as folder:
        yield Qgis(Path(folder))
