"""How alike two places are by their features, for each way in which those may have an effect."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from ..core.arrays import Array
from ..linalg.products import product
from .predictors import Predictors

Group = Literal["terrain", "classes", "all", "strong"]

_MOST_CLASS_VARIANCES = 4
# Of a class's own pattern, in widths of the network.
_RANGE_OF_A_CLASS = 0.25


class Kernel(NamedTuple):
    """Over some `columns` of the features. Its variance is near 1.

    A curved one may hold only `within` classes, and is then multiplied by their kernel.
    """

    group: Group
    shape: Literal["linear", "rough", "smooth"]
    columns: Array
    # The features' mean sum of squares.
    size: float
    within: Kernel | None = None

    def scaled(self, features: Array) -> Array:
        return np.asarray(features[:, self.columns] / np.sqrt(self.size))

    def among(self, features: Array) -> Array:
        own = self.scaled(features)
        inner = product(own, own.T)
        if self.shape == "linear":
            return inner
        curved = self.of_squares(np.add.outer(half_squares(own), half_squares(own)) - inner)
        return curved if self.within is None else curved * self.within.among(features)

    def of_squares(self, squares: Array) -> Array:
        """From half the squared distances, which it overwrites."""
        distance = np.sqrt(np.maximum(squares, 0, out=squares), out=squares)
        if self.shape == "rough":
            return np.asarray(np.exp(np.negative(distance, out=distance), out=distance))
        return matern(distance)

    def own_variance(self, features: Array) -> Array:
        if self.shape == "linear":
            return np.asarray(2 * half_squares(features[:, self.columns]) / self.size)
        return np.ones(len(features))


def half_squares(rows: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", rows, rows) / 2)


def matern(distance: Array) -> Array:
    distance = distance * -(3**0.5)
    return np.asarray((1 - distance) * np.exp(distance))


def terrain_kernels(predictors: Predictors) -> list[Kernel]:
    columns = predictors.columns(predictors.of("terrain"), "standard")
    return [Kernel("terrain", "linear", columns, len(columns))] if len(columns) else []


def class_kernels(predictors: Predictors) -> list[Kernel]:
    """Many covariates of classes share one variance."""
    classes = predictors.of("class")
    sets = [classes] if len(classes) > _MOST_CLASS_VARIANCES else [[each] for each in classes]
    return [Kernel("classes", "linear", predictors.columns(s, "indicator"), len(s)) for s in sets]


def common_kernels(predictors: Predictors, owners: Sequence[int]) -> list[Kernel]:
    """Ridge regression, and curves and interactions, with all covariates alike.

    Each class may have its own curves and its own pattern in space, as traffic stations do.
    """
    scores = predictors.columns(owners, "score")
    positions = predictors.columns(predictors.of("place"), "position")
    kernels = [Kernel("all", "linear", scores, len(scores))]
    for classes in (None, *class_kernels(predictors)):
        kernels.append(Kernel("all", "rough", scores, len(scores), classes))
        if classes is not None:
            kernels.append(Kernel("all", "rough", positions, _RANGE_OF_A_CLASS**2 / 2, classes))
    return [each for each in kernels if len(each.columns)]


def strong_kernels(predictors: Predictors, straight: Array) -> list[Kernel]:
    """For a few covariates, each of which is nearly linear in its feature of `straight`."""
    if not len(straight):
        return []
    scores = predictors.columns(predictors.owner[straight].tolist(), "score")
    return [
        Kernel("strong", "linear", straight, len(straight)),
        Kernel("strong", "smooth", scores, len(scores)),
    ]
