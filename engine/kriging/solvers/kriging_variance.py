"""The kriging variance, for every solver (Schuh 2016).

With K the covariance of the observations, F the trend's design, and k, f the same for a target:

    prior variance      C(0)
    trend gap           u = f - F'K⁻¹k
    explained variance  k'K⁻¹k - u'(F'K⁻¹F)⁻¹u
    kriging variance    prior variance - explained variance

The trend gap is what the weights of simple kriging miss of the trend at the target. Solvers differ
only in how they get the products with K⁻¹. Arrays have a row for each target, and vectors are
"whitened" when they have been multiplied by the inverse Cholesky factor of their matrix.
"""

from __future__ import annotations

import numpy as np

from ...core.arrays import Array
from ...linalg.products import product


def kriging_variance(prior: Array | float, explained: Array) -> Array:
    """The variance of the estimate's error. Rounding could make it negative at a station."""
    return np.maximum(prior - explained, 0.0)


def explained_variance(
    simple_kriging: Array, trend_gap: Array, solved_gap: Array | None = None
) -> Array:
    """What the stations explain of the prior variance, less the cost of estimating the trend.

    `simple_kriging` is k'K⁻¹k, and `solved_gap` is (F'K⁻¹F)⁻¹u. A whitened `trend_gap` needs none.
    """
    if solved_gap is None:
        solved_gap = trend_gap
    return np.asarray(simple_kriging - np.einsum("ij,ij->i", trend_gap, solved_gap))


def explained_by_simple_kriging(white_cross: Array) -> Array:
    """k'K⁻¹k, from the whitened covariances between the targets and the stations."""
    return np.asarray(np.einsum("ij,ij->i", white_cross, white_cross))


def explained_from_whitened(white_cross: Array, white_design: Array, trend_basis: Array) -> Array:
    """`explained_variance` from the whitened k and f, and the whitened F made orthonormal."""
    trend_gap = white_design - product(white_cross, trend_basis)
    return explained_variance(explained_by_simple_kriging(white_cross), trend_gap)
