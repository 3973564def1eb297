"""Holds BLAS to one thread while ours run, since the two would compete for the cores."""

from __future__ import annotations

import ctypes
import sys
import threading
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import Callable, NamedTuple

# scipy and numpy may each bring a BLAS of their own.
_MODULES_WITH_BLAS = ("scipy.linalg.cython_blas", "numpy.linalg._umath_linalg")
_OPENBLAS_SYMBOLS = [
    f"{vendor}openblas_{{}}_num_threads{width}"
    for vendor in ("", "scipy_")
    for width in ("", "64_")
]
_MOST_DLLS = 8192


class _ThreadControl(NamedTuple):
    """Of one BLAS library."""

    get_count: Callable[[], int]
    set_count: Callable[[int], object]


@cache
def _thread_controls() -> list[_ThreadControl]:
    """Searching the loaded libraries takes milliseconds, so it is done once."""
    return _through_threadpoolctl() or _through_openblas_symbols()


def _through_threadpoolctl() -> list[_ThreadControl]:
    """Knows MKL and BLIS too. An old version may fail on a new OpenBLAS, or not find it."""
    try:
        from threadpoolctl import ThreadpoolController

        for module in _MODULES_WITH_BLAS:
            import_module(module)  # It finds only the libraries that are loaded.
        return [
            _ThreadControl(library.get_num_threads, library.set_num_threads)
            for library in ThreadpoolController().select(user_api="blas").lib_controllers
            if library.get_num_threads()
        ]
    except (ImportError, OSError, AttributeError):
        return []


def _through_openblas_symbols() -> list[_ThreadControl]:
    """Any other BLAS is left alone."""
    libraries = []
    for module in _MODULES_WITH_BLAS:
        with suppress(ImportError, OSError):
            libraries.append(ctypes.CDLL(import_module(module).__file__))
    return [
        _ThreadControl(library[symbol.format("get")], library[symbol.format("set")])
        for library in _loaded_dlls() or libraries
        for symbol in _OPENBLAS_SYMBOLS
        if hasattr(library, symbol.format("set"))
    ]


def _loaded_dlls() -> list[ctypes.CDLL]:
    """Windows finds a symbol only in the library that has it, not through one that links to it."""
    if sys.platform != "win32":
        return []
    handles = (ctypes.c_void_p * _MOST_DLLS)()
    this_process = ctypes.c_void_p(-1)
    ctypes.WinDLL("kernel32").K32EnumProcessModules(
        this_process, handles, ctypes.sizeof(handles), ctypes.byref(ctypes.c_ulong())
    )
    return [ctypes.CDLL("loaded", handle=handle) for handle in handles if handle]


class _SerialBlas:
    """A context in which BLAS has one thread. The last caller to leave restores the counts."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._callers = 0
        self._counts_before: list[int] = []

    def __enter__(self) -> None:
        with self._lock:
            if not self._callers:
                self._counts_before = [control.get_count() for control in _thread_controls()]
                for control in _thread_controls():
                    control.set_count(1)
            self._callers += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._callers -= 1
            if not self._callers:
                for control, count in zip(_thread_controls(), self._counts_before):
                    control.set_count(count)


serial_blas = _SerialBlas()
