"""Libraries that few runs need, and whose import would slow the start of all."""

from __future__ import annotations

from importlib import import_module
from typing import Any


def scipy_signal() -> Any:
    return import_module("scipy.signal")
