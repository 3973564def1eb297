"""The linear model of coregionalisation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...covariance.model import Factor


@dataclass(frozen=True, eq=False)
class Coregionalisation:
    """How several quantities vary together: a sum of structures, and noise.

    Each matrix has a row and a column for each quantity, the value first, in transformed units.

    Parameters
    ----------
    functions : sequence of str
        Each structure's correlation function, named as in `CovarianceModel`.
    ranges : sequence of float
        Each structure's range, in metres.
    sills : array_like
        A positive semidefinite matrix for each structure.
    nugget : array_like
        The covariance of the noise in what is measured at one place.

    References
    ----------
    The collocation is Schuh's (2016); see `Collocation`.

    Examples
    --------
    >>> from isofield.engine import Coregionalisation
    >>> model = Coregionalisation(["exponential"], [500], [[[4, 3], [3, 9]]], [[1, 0], [0, 1]])
    >>> print(model.correlations.round(2).tolist())
    [0.42]
    """

    functions: Sequence[str]
    ranges: Sequence[float]
    sills: ArrayLike
    nugget: ArrayLike

    def __post_init__(self) -> None:
        try:
            matrices = self._matrices()
            is_valid = (
                len(self.functions) == len(self.ranges) == len(matrices) - 1
                and np.isfinite(self.ranges).all()
                and np.allclose(matrices, matrices.swapaxes(1, 2))
                and np.linalg.eigvalsh(matrices).min() >= -1e-9 * np.abs(matrices).max()
            )
        except (ValueError, TypeError):
            is_valid = False
        if not is_valid:
            message = tr(
                "Each of `functions` needs one of `ranges` and one of `sills`. Those and `nugget` "
                "must be symmetric, positive semidefinite matrices of one size."
            )
            raise InputError(message)
        self._factors()

    @property
    def correlations(self) -> Array:
        """Of the value with each other quantity, as measured at one place."""
        total = self._matrices().sum(axis=0)
        return np.asarray(total[0, 1:] / np.sqrt(total[0, 0] * np.diag(total)[1:] + 1e-300))

    def _matrices(self) -> Array:
        return np.concatenate([np.asarray(self.sills, float), [np.asarray(self.nugget, float)]])

    def _factors(self) -> list[Factor]:
        return [Factor(name, float(length)) for name, length in zip(self.functions, self.ranges)]
