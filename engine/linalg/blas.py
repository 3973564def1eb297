"""Calls BLAS and LAPACK through the addresses that scipy publishes for compiled code.

scipy's own wrappers hold Python's lock while they run. These calls release it.
"""

from __future__ import annotations

import ctypes
from functools import cache, lru_cache
from importlib import import_module
from typing import Callable

import numpy as np

from ..core.arrays import Array

# Each routine's module and arguments: c is a character, i a 32-bit integer, d a double, s a single.
_SIGNATURES = {
    "dgemm": ("cython_blas", "cciiiddididdi"),
    "sgemm": ("cython_blas", "cciiissisissi"),
    "dgemv": ("cython_blas", "ciiddididdi"),
    "dsyrk": ("cython_blas", "cciiddiddi"),
    "dtrmm": ("cython_blas", "cccciiddidi"),
    "dpotrf": ("cython_lapack", "cidii"),
    "dtrtri": ("cython_lapack", "ccidii"),
}


def is_available() -> bool:
    """Whether `call` can be used."""
    return bool(_routines())


def call(name: str, *arguments: Array | int | float | bytes) -> None:
    """Arguments are in Fortran's order. Arrays must be of its type, and laid out as it is told."""
    _routines()[name](*map(_reference, arguments))


def _reference(argument: Array | int | float | bytes) -> object:
    return argument.ctypes.data if isinstance(argument, np.ndarray) else _scalar(argument)


@lru_cache(maxsize=4096, typed=True)
def _scalar(argument: int | float | bytes) -> object:
    """The routines only read these, so calls can share them."""
    if isinstance(argument, bytes):
        return ctypes.byref(ctypes.c_char(argument))
    if isinstance(argument, int):
        return ctypes.byref(ctypes.c_int(argument))
    return ctypes.byref(ctypes.c_double(argument))


@cache
def _routines() -> dict[str, Callable[..., None]]:
    """All of them, or none: the addresses are no promise of scipy's, or of every Python's."""
    try:
        return {name: _load(name) for name in _SIGNATURES}
    except (ImportError, AttributeError, KeyError, ValueError):
        return {}


def _load(name: str) -> Callable[..., None]:
    module, kinds = _SIGNATURES[name]
    capsule = import_module(f"scipy.linalg.{module}").__pyx_capi__[name]
    signature_of = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
        ("PyCapsule_GetName", ctypes.pythonapi)
    )
    address_of = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
        ("PyCapsule_GetPointer", ctypes.pythonapi)
    )
    signature = signature_of(capsule)
    # With 64-bit integers, for one, the routine would read past its arguments.
    if _argument_kinds(signature.decode()) != kinds:
        raise ValueError(f"{name} has the unknown signature {signature}.")
    prototype = ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * len(kinds))
    return prototype(address_of(capsule, signature))


def _argument_kinds(signature: str) -> str:
    """A C signature in the letters of `_SIGNATURES`, with ? for any other type."""
    result_type, _, arguments = signature.replace(" ", "").rstrip(")").partition("(")
    if result_type != "void":
        return "?"
    known = {"char*": "c", "int*": "i", "double*": "d"}
    floats = ("cython_blas_d*", "cython_lapack_d*", "cython_blas_s*")
    return "".join(
        each[-2] if each.endswith(floats) else known.get(each, "?") for each in arguments.split(",")
    )
