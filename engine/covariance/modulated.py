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

    `usual` is the variance of a usual place, and `title` what the model is called.
    """

    widths: tuple[int, ...] = ()
    usual: float = 1.0
    title: str = ""

    @property
    def sill(self) -> float:
        return self.usual

    def between(self, first: Sites, second: Sites) -> Array:
        ends = np.cumsum(self.widths)[:-1]
        ours, theirs = (np.split(sites.loadings, ends, axis=-1) for sites in (first, second))
        result = np.zeros((*first.height.shape, second.height.shape[-1]))
        for component, a, b in zip(self.components, ours, theirs):
            if a.any() and b.any():
                among = product(a, b.T) if a.ndim == 2 else a @ b.swapaxes(-1, -2)
                result += among * component.between(first, second)
        return result

    def __str__(self) -> str:
        return self.title
