"""Which Python packages are missing, and how to get them on this system.

The advice is always in English: `tr` is part of the engine, which needs these packages to load.
"""

from __future__ import annotations

import os
import sys
from importlib import import_module
from pathlib import Path

_REQUIRED = ("numpy", "scipy", "shapely", "pyproj")
# Words in /etc/os-release, the command that installs, and the prefix of Python packages' names.
_LINUX_INSTALLERS = (
    (("debian", "ubuntu"), "sudo apt install", "python3-"),
    (("fedora", "rhel"), "sudo dnf install", "python3-"),
    (("suse",), "sudo zypper install", "python3-"),
    (("arch",), "sudo pacman -S", "python-"),
)


def _can_import(name: str) -> bool:
    try:
        import_module(name)
    except Exception:  # A package built for another numpy can fail in any way.
        return False
    return True


def missing_packages() -> list[str]:
    missing = [name for name in _REQUIRED if not _can_import(name)]
    if not _can_import("osgeo.gdal") and not _can_import("rasterio"):
        missing.append("rasterio")
    return missing


def this_system() -> str:
    """How QGIS was installed: flatpak, conda, a Linux distribution's ids, or `sys.platform`."""
    if os.environ.get("FLATPAK_ID"):
        return "flatpak"
    if Path(sys.prefix, "conda-meta").is_dir():
        return "conda"
    release = Path("/etc/os-release")
    if sys.platform.startswith("linux") and release.is_file():
        lines = release.read_text(encoding="utf-8", errors="replace").lower().splitlines()
        return " ".join(line for line in lines if line.startswith(("id=", "id_like=")))
    return sys.platform


def advice(missing: list[str], system: str) -> str:
    """The message for the user. `system` is what `this_system` gives."""
    return (
        f"Isofield cannot run without the Python package(s) {', '.join(missing)}. "
        f"{_remedy(missing, system)} Then restart QGIS."
    )


def _remedy(missing: list[str], system: str) -> str:
    def listed(prefix: str = "") -> str:
        return " ".join(prefix + name for name in missing)

    if system == "win32":
        return (
            "Run 'OSGeo4W Setup' from the Start menu, choose 'Advanced Install', and tick "
            f"{listed('python3-')}."
        )
    if system == "darwin":
        return "The QGIS installer from qgis.org includes them: install QGIS again from there."
    command = f"python3 -m pip install --user {listed()} (with the Python that QGIS uses)"
    if system == "conda":
        command = f"conda install -c conda-forge {listed()}"
    elif system == "flatpak":
        command = f"flatpak run --command=pip3 org.qgis.qgis install --user {listed()}"
    for names, installer, prefix in _LINUX_INSTALLERS:
        if any(name in system for name in names):
            command = f"{installer} {listed(prefix)}"
    return f"In a terminal, run: {command}."
