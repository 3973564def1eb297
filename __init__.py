"""Isofield: fields with error surfaces from point measurements."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    """QGIS's entry point. The import is late so that the engine works without QGIS."""
    from .plugin.plugin import IsofieldPlugin

    return IsofieldPlugin(iface)
