"""Cycled optimal interpolation fits its forecast's covariance to each step's innovations.

That is Flemming's (2003) section 4.1.7. One step has few stations, so those before it count too,
with weights that fall off.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...core.arrays import Array, Sparse
from ...linalg.products import invert_small_factor, product

_SCALES = np.logspace(-3, 3, 61)
# A step's weight falls to 37 % once so many more values have come.
_VALUES_REMEMBERED = 40
# In the logarithm of the scale, about 1.
_PRIOR_SD = 3.0


class CovarianceRefit:
    """Chooses among a few shapes, and a scale, by likelihood."""

    def __init__(self) -> None:
        self._deviances: Array | float = 0.0

    def root(
        self,
        shapes: Sequence[Array],
        known_root: Array,
        operator: Sparse,
        innovations: Array,
        noise: Array,
    ) -> Array:
        """`shapes` are roots of covariances. `known_root` and `noise` are errors beside them."""
        deviances = np.zeros((len(shapes), len(_SCALES)))
        if len(innovations):
            known = operator @ known_root
            rest = product(known, known.T) + np.diag(
                noise + 1e-12 * innovations @ innovations + 1e-300
            )
            whitener = invert_small_factor(rest)
            white = product(whitener, innovations)
            for row, shape in enumerate(shapes):
                observed = product(whitener, operator @ shape)
                sizes, axes = np.linalg.eigh(product(observed, observed.T))
                variances = 1 + np.outer(_SCALES, sizes.clip(0))
                deviances[row] = (np.log(variances) + (white @ axes) ** 2 / variances).sum(axis=1)
        self._deviances = (
            deviances + np.exp(-len(innovations) / _VALUES_REMEMBERED) * self._deviances
        )
        total = self._deviances + (np.log(_SCALES) / _PRIOR_SD) ** 2
        shape_number, scale_number = np.unravel_index(total.argmin(), total.shape)
        return np.asarray(np.sqrt(_SCALES[scale_number]) * shapes[shape_number])
