"""Products of large dense matrices.

Debian's QGIS links GSL, whose plain C loops then take the place of the tuned BLAS behind numpy's
`@`, at a twentieth of the speed. scipy calls BLAS by its Fortran names, which GSL does not have.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas

from .arrays import Array

_WORTH_THE_CALL = 2000


def product(left: Array, right: Array) -> Array:
    """`left @ right`, for a matrix and a matrix or vector."""
    if right.ndim == 1:
        return product(left, right[:, None])[:, 0]
    if left.size * right.shape[1] < _WORTH_THE_CALL:
        return left @ right
    # BLAS reads columns first, so it gets the transposed product, and nothing is copied.
    first, flip_first = (right, 1) if right.flags.f_contiguous else (right.T, 0)
    second, flip_second = (left, 1) if left.flags.f_contiguous else (left.T, 0)
    return np.asarray(blas.dgemm(1.0, first, second, trans_a=flip_first, trans_b=flip_second).T)


def less_square(matrix: Array, root: Array) -> Array:
    """`matrix - root @ root.T`, of which only the lower half is read and valid."""
    if not root.size:
        return matrix.copy()
    return np.asarray(blas.dsyrk(-1.0, root.T, beta=1.0, c=matrix.T, trans=1).T)
