"""Other programs, run without the checkout on Python's path."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# The QGIS under test lies beside its Python, and finds that through PATH.
QGIS_PATH = os.pathsep.join([os.path.join(sys.base_prefix, "bin"), os.defpath])


def qgis_program(name):
    """Debian's programs are wrappers around NAME.bin, and its qgis_process does not work."""
    beside_python = shutil.which(f"{name}.bin", path=os.path.join(sys.base_prefix, "bin"))
    return beside_python or shutil.which(name, path=QGIS_PATH) or name


def call(*command, cwd, **environment):
    inherited = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.run(
        [str(part) for part in command],
        cwd=cwd,
        env={**inherited, **{name: str(value) for name, value in environment.items()}},
        text=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )


def succeed(*command, **options):
    done = call(*command, **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


def headless(profile, plugins):
    """The environment of a qgis_process that leaves the user's own profile alone."""
    return {
        "PATH": QGIS_PATH,
        # Or each command would spend seconds on compiling the plugin anew.
        "PYTHONDONTWRITEBYTECODE": "",
        "QT_QPA_PLATFORM": "offscreen",
        "QGIS_PLUGINPATH": plugins,
        **dict.fromkeys(("QGIS_CUSTOM_CONFIG_PATH", "XDG_CONFIG_HOME", "XDG_DATA_HOME"), profile),
    }


def qgis_shell(profile, plugin=ROOT):
    """A function that runs commands in bash, where `qgis_process` has that plugin enabled."""
    (profile / "isofield").symlink_to(plugin)
    (profile / "qgis_process").symlink_to(qgis_program("qgis_process"))
    environment = {**headless(profile, profile), "PATH": f"{profile}:{QGIS_PATH}"}

    def shell(commands, folder):
        output = succeed("bash", "-ec", commands, cwd=folder, **environment)
        assert "Traceback" not in output, output
        return output

    shell("qgis_process plugins enable isofield", profile)
    return shell
