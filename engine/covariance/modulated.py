"""A covariance that differs from place to place, and is positive semidefinite by construction.

Each component is multiplied by the product of the two sites' loadings. That product is a
covariance itself, and so are products and sums of covariances.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..linalg.products import product
from .model import Covariance
from .sites import Sites


@dataclass(frozen=True)
class Modulated(Covariance):
    """The sites' loadings have `widths` columns for each component in turn.

    `typical_variance` is the variance at a typical place, and `title` what the model is called.
    """

    widths: tuple[int, ...] = ()
    typical_variance: float = 1.0
    title: str = ""

    @property
    def sill(self) -> float:
        return self.typical_variance

    def between(self, first: Sites, second: Sites) -> Array:
        result = np.zeros((*first.height.shape, second.height.shape[-1]))
        for component, left, right in zip(
            self.components, self._loadings(first), self._loadings(second)
        ):
            if left.any() and right.any():
                is_batch = left.ndim > 2
                factor = left @ right.swapaxes(-1, -2) if is_batch else product(left, right.T)
                result += factor * component.between(first, second)
        return result

    def _loadings(self, sites: Sites) -> list[Array]:
        """The columns of each component."""
        if sites.loadings is None:
            raise ValueError("sites.loadings")
        return np.split(sites.loadings, np.cumsum(self.widths)[:-1], axis=-1)

    def __str__(self) -> str:
        return self.title
