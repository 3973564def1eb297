"""Other programs, run without the checkout on Python's path."""

import os
import shutil
import subprocess

QGIS_PROCESS = shutil.which("qgis_process.bin") or shutil.which("qgis_process")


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
        "QT_QPA_PLATFORM": "offscreen",
        "QGIS_PLUGINPATH": plugins,
        **dict.fromkeys(("QGIS_CUSTOM_CONFIG_PATH", "XDG_CONFIG_HOME", "XDG_DATA_HOME"), profile),
    }
