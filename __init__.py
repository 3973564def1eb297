"""Isofield: fields with error surfaces from point measurements."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .plugin.plugin import IsofieldPlugin


def classFactory(iface: QgisInterface | None) -> IsofieldPlugin:
    """QGIS's entry point. The import is late so that the engine works without QGIS."""
    from .plugin.plugin import IsofieldPlugin

    return IsofieldPlugin(iface)
