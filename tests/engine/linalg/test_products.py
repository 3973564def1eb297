"""Dense products and factors against plain numpy, with BLAS called directly and without."""

import ctypes
import sys

import numpy as np
import pytest
from hypothesis import given, strategies as st
from scipy.linalg import cython_blas, cython_lapack

from isofield.engine import Progress
from isofield.engine.core.arrays import end_to_end
from isofield.engine.linalg import blas
from isofield.engine.linalg.cholesky import invert_factor
from isofield.engine.linalg.products import grouped_product, less_square, product, whitened

# A capsule points to its signature, which must therefore outlive it.
WIDE_SIGNATURE = b"void (char *, int64_t *, double *, int64_t *, int64_t *)"


def capsule_with_wide_integers():
    prototype = ctypes.PYFUNCTYPE(
        ctypes.py_object, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p
    )
    return prototype(("PyCapsule_New", ctypes.pythonapi))(1, WIDE_SIGNATURE, None)


ROUTES = {
    "direct": lambda patch: None,
    "no module": lambda patch: patch.setitem(sys.modules, "scipy.linalg.cython_blas", None),
    "no capsules": lambda patch: patch.delattr(cython_blas, "__pyx_capi__"),
    "no symbol": lambda patch: patch.delitem(cython_blas.__pyx_capi__, "dsyrk"),
    "no capsule": lambda patch: patch.setitem(cython_blas.__pyx_capi__, "dsyrk", object()),
    "no pythonapi": lambda patch: patch.delattr(ctypes, "pythonapi"),
    "wide integers": lambda patch: patch.setitem(
        cython_lapack.__pyx_capi__, "dpotrf", capsule_with_wide_integers()
    ),
}


@pytest.fixture(params=ROUTES, autouse=True)
def route(request):
    with pytest.MonkeyPatch.context() as patch:
        ROUTES[request.param](patch)
        blas._routines.cache_clear()
        assert blas.is_available() == (request.param == "direct")
    yield
    blas._routines.cache_clear()


def layouts(matrix):
    """Row by row, column by column, with gaps, and in single precision."""
    strided = np.repeat(matrix, 2, axis=-1)[..., ::2]
    return [matrix, np.asfortranarray(matrix), strided, matrix.astype(np.float32)]


def whole_numbers(*shape):
    return np.random.default_rng(shape).integers(-9, 10, shape).astype(float)


@pytest.mark.parametrize("right_shape", [(110, 7), (110, 1), (110,), (110, 0)])
def test_products_in_any_layout(right_shape):
    left = whole_numbers(90, 110)
    right = whole_numbers(*right_shape)
    for first in layouts(left):
        for second in layouts(right):
            np.testing.assert_array_equal(product(first, second), left @ right)


@pytest.mark.parametrize("inner", [0, 12])
def test_a_square_is_taken_from_the_lower_half(inner):
    matrix = whole_numbers(30, 30)
    root = whole_numbers(30, inner)
    expected = np.tril(matrix - root @ root.T)
    for each in layouts(root):
        np.testing.assert_array_equal(np.tril(less_square(matrix, each)), expected)


def test_rows_are_whitened():
    lower = np.tril(whole_numbers(20, 20))
    expected = whole_numbers(35, 20) @ lower.T
    for rows in layouts(whole_numbers(35, 20)):
        np.testing.assert_array_equal(whitened(rows, lower), expected)


@pytest.mark.parametrize("size", [0, 1, 40, 600])
def test_the_inverse_factor_needs_only_the_lower_half(size):
    root = whole_numbers(size, 5)
    matrix = root @ root.T + 50 * np.eye(size)
    expected = np.linalg.inv(np.linalg.cholesky(matrix))
    np.testing.assert_allclose(invert_factor(np.tril(matrix), Progress()), expected, atol=1e-12)


def test_an_indefinite_matrix_has_no_factor():
    with pytest.raises(np.linalg.LinAlgError):
        invert_factor(np.array([[1.0, 2.0], [2.0, 1.0]]), Progress())


@given(st.lists(st.integers(0, 60), min_size=1, max_size=5), st.sampled_from(["f4", "f8"]))
def test_each_group_of_rows_is_multiplied_by_its_own_matrix(counts, kind):
    random = np.random.default_rng(0)
    left = random.normal(size=(sum(counts), 20)).astype(kind)
    rights = random.normal(size=(len(counts), 20, 13))
    found = grouped_product(left, rights, end_to_end(counts))
    assert found.dtype == kind
    expected = np.einsum("ij,ijk->ik", left, rights.repeat(counts, axis=0))
    np.testing.assert_allclose(found, expected, 0, 1e-4 if kind == "f4" else 1e-12)
