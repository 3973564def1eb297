"""Dense linear algebra that is fast inside QGIS, and lets other threads run meanwhile.

Debian's QGIS links GSL, whose plain C loops then take the place of the tuned BLAS behind numpy's
`@`, at a small part of the speed. So scipy's BLAS is called directly, where that can be done.
BLAS reads columns first, so it sees each of our matrices transposed.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.linalg import cholesky, solve_triangular
from scipy.linalg.blas import dgemm
from scipy.linalg.lapack import dgeqrf, dpotrf, dtrtri

from ..core.arrays import Array
from . import blas

# With fewer multiplications than this, calling BLAS costs more than it saves.
_FEWEST_MULTIPLICATIONS = 8000
# Below this, scipy's wrappers are quicker, and letting other threads run would only mean waiting.
_FEWEST_SHARED = 64**3
_AS_STORED = b"N"
_TRANSPOSED = b"T"
# The half that BLAS takes for the upper is our lower.
_LOWER_HALF = b"U"
_FROM_THE_LEFT = b"L"
_FROM_THE_RIGHT = b"R"
_ANY_DIAGONAL = b"N"
_LOWER_MASK = np.tri(512, dtype=bool)


class _Operand(NamedTuple):
    """How BLAS is to read `values` to get a matrix's transpose."""

    values: Array
    orientation: bytes
    stride: int


def _operand(matrix: Array) -> _Operand:
    """Without a copy, if the matrix's rows or columns are contiguous, as in a block of another."""
    if matrix.dtype == float and matrix.flags.aligned:
        rows, columns = matrix.shape
        down, across = (stride // matrix.itemsize for stride in matrix.strides)
        if across == 1 and down >= columns:
            return _Operand(matrix, _AS_STORED, down)
        if down == 1 and across >= rows:
            return _Operand(matrix, _TRANSPOSED, across)
    return _Operand(np.array(matrix, float, order="C"), _AS_STORED, matrix.shape[1])


def product(left: Array, right: Array) -> Array:
    """`left @ right`, for a matrix and a matrix or vector."""
    if right.ndim == 1:
        return product(left, right[:, None])[:, 0]
    rows, inner = left.shape
    columns = right.shape[1]
    is_small = rows * inner * columns < _FEWEST_MULTIPLICATIONS
    if is_small or inner != len(right) or not blas.is_available():
        return left @ right
    if columns > 1 and rows * inner * columns < _FEWEST_SHARED:
        return _small_product(left, right)
    if columns == 1:
        return _times_column(left, right)
    # The product's transpose is that of the factors' transposes, in the other order.
    first = _operand(right)
    second = _operand(left)
    result = np.empty((rows, columns))
    blas.call(
        "dgemm",
        first.orientation,
        second.orientation,
        columns,
        rows,
        inner,
        1.0,
        first.values,
        first.stride,
        second.values,
        second.stride,
        0.0,
        result,
        columns,
    )
    return result


def _small_product(left: Array, right: Array) -> Array:
    """Either order of storage is passed on without a copy."""
    first_turns = right.flags.f_contiguous
    second_turns = left.flags.f_contiguous
    first = right if first_turns else right.T
    second = left if second_turns else left.T
    return np.asarray(dgemm(1.0, first, second, 0.0, None, first_turns, second_turns)).T


def qr_triangle(matrix: Array) -> Array:
    """R of the QR decomposition of a matrix that is no wider than high."""
    size = matrix.shape[1]
    return np.asarray(dgeqrf(matrix)[0][:size] * _lower_half(size).T)


def rough_product(left: Array, right: Array) -> Array:
    """`left @ right` in single precision, which is twice as fast."""
    return grouped_product(np.asarray(left, np.float32), right[None], [slice(0, len(left))])


def grouped_product(left: Array, rights: Array, spans: list[slice]) -> Array:
    """Each span of the rows of `left` times its own of the `rights`, in the precision of `left`."""
    is_single = left.dtype == np.float32
    kind = np.float32 if is_single else np.float64
    left = np.ascontiguousarray(left, kind)
    _, inner, columns = rights.shape
    result = np.empty((len(left), columns), kind)
    one, zero = np.array([[1], [0]], kind)
    for span, right in zip(spans, np.ascontiguousarray(rights, kind)):
        own = left[span]
        is_small = own.size * columns < _FEWEST_MULTIPLICATIONS
        if is_small or own.shape[1] != inner or not blas.is_available():
            result[span] = own @ right
            continue
        layout = _AS_STORED, _AS_STORED, columns, len(own), inner
        operands = one, right, columns, own, inner, zero, result[span], columns
        blas.call("sgemm" if is_single else "dgemm", *layout, *operands)
    return result


def _times_column(matrix: Array, column: Array) -> Array:
    rows, inner = matrix.shape
    values, orientation, stride = _operand(matrix)
    layout = (_TRANSPOSED, inner, rows) if orientation == _AS_STORED else (_AS_STORED, rows, inner)
    column = np.ascontiguousarray(column, float)
    result = np.empty((rows, 1))
    blas.call("dgemv", *layout, 1.0, values, stride, column, 1, 0.0, result, 1)
    return result


def less_square(matrix: Array, root: Array) -> Array:
    """`matrix - root @ root.T`, of which only the lower half is read and valid."""
    result = np.array(matrix, float, order="C")
    root = np.ascontiguousarray(root, float)
    if not (root.size and blas.is_available()):
        result -= root @ root.T
        return result
    size, inner = root.shape
    blas.call("dsyrk", _LOWER_HALF, _TRANSPOSED, size, inner, -1.0, root, inner, 1.0, result, size)
    return result


def whitened(rows: Array, lower: Array, back: bool = False) -> Array:
    """`rows @ lower.T` for a lower triangular matrix, or `back`, `rows @ lower`.

    It may take the place of `rows`.
    """
    by_columns = rows.flags.f_contiguous and not rows.flags.c_contiguous
    rows = np.require(rows, float, ["F" if by_columns else "C", "W"])
    lower = np.ascontiguousarray(lower, float)
    count, size = rows.shape
    if not (rows.size and lower.shape == (size, size) and blas.is_available()):
        return rows @ (lower if back else lower.T)
    side = _FROM_THE_RIGHT if by_columns else _FROM_THE_LEFT
    orientation = _TRANSPOSED if by_columns == back else _AS_STORED
    shape = (count, size) if by_columns else (size, count)
    options = side, _LOWER_HALF, orientation, _ANY_DIAGONAL
    blas.call("dtrmm", *options, *shape, 1.0, lower, size, rows, shape[0])
    return rows


def _lower_half(size: int) -> Array:
    """Making the mask anew would take as long as a small factor."""
    return _LOWER_MASK[:size, :size] if size <= len(_LOWER_MASK) else np.tri(size, dtype=bool)


def invert_small_factor(matrix: Array) -> Array:
    """The inverse of L, where L L' = `matrix`, of which only the lower half is read.

    Raises numpy's LinAlgError unless the matrix is positive definite.
    """
    if 0 < len(matrix) ** 3 < _FEWEST_SHARED:
        upper, failure = dpotrf(matrix.T)
        if failure:
            raise np.linalg.LinAlgError("not positive definite")
        return np.asarray(dtrtri(upper, overwrite_c=True)[0].T)
    factor = np.zeros(matrix.shape)
    np.copyto(factor, matrix, where=_lower_half(len(matrix)))
    size = len(matrix)
    if not size:
        return factor
    if not blas.is_available():
        factor = cholesky(factor, lower=True, check_finite=False)
        inverse = solve_triangular(factor, np.eye(size), lower=True, check_finite=False)
        return np.ascontiguousarray(inverse)
    status = np.zeros(1, np.intc)
    blas.call("dpotrf", _LOWER_HALF, size, factor, size, status)
    if status[0]:
        raise np.linalg.LinAlgError("not positive definite")
    blas.call("dtrtri", _LOWER_HALF, _ANY_DIAGONAL, size, factor, size, status)
    return factor


def restricted_precision(matrix: Array, design: Array) -> tuple[Array, float]:
    """The inverse of K less what a trend F takes of it, and log |K| + log |F'K⁻¹F|."""
    whitener = invert_small_factor(matrix)
    basis, triangle = np.linalg.qr(product(whitener, design))
    projected = whitener - product(basis, product(basis.T, whitener))
    log_roots = np.log(np.abs(np.diag(triangle))).sum() - np.log(np.diag(whitener)).sum()
    return product(projected.T, projected), float(2 * log_roots)
