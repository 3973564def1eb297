"""Dense linear algebra that is fast inside QGIS, and lets other threads run meanwhile.

Debian's QGIS links GSL, whose plain C loops then take the place of the tuned BLAS behind numpy's
`@`, at a small part of the speed. scipy's wrappers reach the right BLAS, but hold Python's lock. So
the routines are called through the addresses that scipy publishes for compiled code.
"""

from __future__ import annotations

import ctypes
from functools import cache
from typing import Any

import numpy as np
from scipy.linalg import cython_blas, cython_lapack

from ..core.arrays import Array

_WORTH_THE_CALL = 8000
_Pointer = ctypes.c_void_p
_NAME_OF = ctypes.PYFUNCTYPE(ctypes.c_char_p, ctypes.py_object)(
    ("PyCapsule_GetName", ctypes.pythonapi)
)
_ADDRESS_OF = ctypes.PYFUNCTYPE(_Pointer, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)


@cache
def _routine(name: str, arguments: int) -> Any:
    capsule = {**cython_lapack.__pyx_capi__, **cython_blas.__pyx_capi__}[name]
    return ctypes.CFUNCTYPE(None, *[_Pointer] * arguments)(_ADDRESS_OF(capsule, _NAME_OF(capsule)))


def _call(name: str, *arguments: Any) -> None:
    """Fortran takes everything by reference. Arrays must be contiguous doubles."""
    kinds: dict[type, Any] = {int: ctypes.c_int, float: ctypes.c_double, bytes: ctypes.c_char}
    pointers = [
        each.ctypes.data if isinstance(each, np.ndarray) else ctypes.byref(kinds[type(each)](each))
        for each in arguments
    ]
    _routine(name, len(pointers))(*pointers)


def _operand(matrix: Array) -> tuple[Array, bytes, int]:
    """BLAS reads columns first. This is how it gets the matrix's transpose, with no copy."""
    if matrix.flags.f_contiguous and matrix.dtype == float:
        return matrix, b"T", len(matrix)
    return np.ascontiguousarray(matrix, float), b"N", matrix.shape[1]


def product(left: Array, right: Array) -> Array:
    """`left @ right`, for a matrix and a matrix or vector."""
    if right.ndim == 1:
        return product(left, right[:, None])[:, 0]
    (rows, inner), columns = left.shape, right.shape[1]
    if rows * inner * columns < _WORTH_THE_CALL or inner != len(right):
        return left @ right
    (a, turn_a, stride_a), (b, turn_b, stride_b) = _operand(left), _operand(right)
    if columns == 1:
        result, shape = np.empty((rows, 1)), (inner, rows) if turn_a == b"N" else (rows, inner)
        turn = b"T" if turn_a == b"N" else b"N"
        _call("dgemv", turn, *shape, 1.0, a, stride_a, b, 1, 0.0, result, 1)
        return result
    result = np.empty((rows, columns))
    _call(
        "dgemm",
        turn_b,
        turn_a,
        columns,
        rows,
        inner,
        1.0,
        b,
        stride_b,
        a,
        stride_a,
        0.0,
        result,
        columns,
    )
    return result


def less_square(matrix: Array, root: Array) -> Array:
    """`matrix - root @ root.T`, of which only the lower half is read and valid."""
    result, root = np.array(matrix, float, order="C"), np.ascontiguousarray(root, float)
    if root.size:
        size, inner = root.shape
        _call("dsyrk", b"U", b"T", size, inner, -1.0, root, inner, 1.0, result, size)
    return result


def whitened(rows: Array, lower: Array) -> Array:
    """`rows @ lower.T` for a lower triangular matrix. It may take the place of `rows`."""
    rows, lower = np.require(rows, float, "CW"), np.ascontiguousarray(lower, float)
    count, size = rows.shape
    if rows.size and lower.shape == (size, size):
        _call("dtrmm", b"L", b"U", b"T", b"N", size, count, 1.0, lower, size, rows, size)
        return rows
    return rows @ lower.T


def invert_small_factor(matrix: Array) -> Array:
    """The inverse of L, where L L' = `matrix`, of which only the lower half is read."""
    factor, size, failed = (
        np.ascontiguousarray(np.tril(matrix), float),
        len(matrix),
        np.zeros(1, np.intc),
    )
    if size:
        _call("dpotrf", b"U", size, factor, size, failed)
        if failed[0]:
            raise np.linalg.LinAlgError("not positive definite")
        _call("dtrtri", b"U", b"N", size, factor, size, failed)
    return factor
