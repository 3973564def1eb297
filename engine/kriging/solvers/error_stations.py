"""The few observations from which the errors within a box of targets come.

Leaving stations out raises an error only by the square of what they would add. So the nearest few
hundred and a sample of the others are often enough. If not, summaries join them: the estimates from
all stations at a few places in the box. Each choice is checked at the box's corners.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

import numpy as np

from ...core.arrays import Array, tapered
from ...core.progress import NO_PROGRESS, Progress
from ...covariance.model import Covariance
from ...covariance.sites import Sites
from ...linalg.products import invert_small_factor, product, whitened
from ...linalg.threads import in_order
from .kriging_variance import explained_by_simple_kriging, kriging_variance
from .problem import Problem
from .target_boxes import Box
from .whitening import whitening_matrix

_FEWEST = 240
# All stations within so many of the box's sides are taken, and as many others.
_MARGIN = 0.15
_SUMMARIES = 6
# Of the sill: the noise given to a summary, which may say nothing new.
_NOISE_OF_A_SUMMARY = 1e-5
_TYPICAL_TERMS = 90
# In multiplications.
_A_COVARIANCE = 300


class Factored(NamedTuple):
    """The stations `rows`, then the `summaries`, and the inverse Cholesky factor of both.

    `summaries` has a column of weights on all stations for each. `offsets` are orthonormal columns
    that extra noise takes out of the whitened covariances.
    """

    rows: Array
    whitener: Array
    summaries: Array
    offsets: Array | None = None

    def observed(self, cross: Array) -> Array:
        """From covariances with all stations, those with these observations."""
        return np.hstack([cross.take(self.rows, axis=1), product(cross, self.summaries)])

    def gram(self, cross: Array) -> Array:
        """k'K⁻¹k for each pair of the rows of `cross`, which it overwrites."""
        white = whitened(cross, self.whitener)
        gram = product(white, white.T)
        if self.offsets is not None:
            taken = product(white, self.offsets)
            gram -= product(taken, taken.T)
        return gram

    def explained(self, cross: Array) -> Array:
        """The diagonal of `gram`."""
        white = whitened(cross, self.whitener)
        explained = explained_by_simple_kriging(white)
        if self.offsets is not None:
            explained -= explained_by_simple_kriging(product(white, self.offsets))
        return explained

    def weights(self, cross: Array) -> Array:
        """K⁻¹k for each row of `cross`, which it overwrites."""
        white = whitened(cross, self.whitener)
        if self.offsets is not None:
            white -= product(product(white, self.offsets), self.offsets.T)
        return whitened(white, self.whitener, back=True)


class _Places(NamedTuple):
    """A row for each: covariances with all stations, and what `Factored` makes of them."""

    cross: Array
    solved: Array


class ErrorStations:
    """`whole` has all stations of the problem. `tolerance` is in standard errors' units."""

    def __init__(
        self, problem: Problem, covariance: Covariance, whole: Factored, tolerance: float
    ) -> None:
        self._problem = problem
        self._covariance = covariance
        self._whole = whole
        self._tolerance = tolerance

    def agree(self, *explained: Array) -> bool:
        """Whether two sets of explained variances give the same errors."""
        first, second = np.sqrt(kriging_variance(self._covariance.sill, np.array(explained)))
        return bool(np.abs(first - second).max() <= self._tolerance)

    def for_boxes(
        self, boxes: Sequence[Box], remoteness: Sequence[Array], progress: Progress
    ) -> list[Factored]:
        """One pass over the large matrix serves all boxes. `remoteness` is of each station."""
        if self._whole_is_cheaper(_FEWEST):
            return [self._whole] * len(boxes)
        corners = self._solved([box.probes() for box in boxes], self._whole.explained)
        plain = list(in_order(self._plain, remoteness, progress))
        missed = [at for at, each in enumerate(plain) if not self._suffice(each, corners[at])]
        inside = self._solved([boxes[at].spread(_SUMMARIES) for at in missed], self._whole.weights)

        def with_summaries(job: tuple[int, _Places]) -> Factored:
            at, places = job
            local = plain[at]
            while local is not self._whole:
                summarised = self._summarised(local, places)
                if self._suffice(summarised, corners[at]):
                    return summarised
                local = self._plain(remoteness[at], 2 * len(local.rows))
            return local

        better = dict(zip(missed, in_order(with_summaries, zip(missed, inside), progress)))
        return [better.get(at, each) for at, each in enumerate(plain)]

    def _solved(self, places: list[Sites], solve: Callable[[Array], Array]) -> list[_Places]:
        if not places:
            return []
        cross = self._covariance.between(Sites.joined(places), self._problem.sites)
        parts = (np.split(each, len(places)) for each in (cross, solve(cross.copy())))
        return list(map(_Places, *parts))

    def _suffice(self, local: Factored, corners: _Places) -> bool:
        if local is self._whole:
            return True
        return self.agree(local.explained(local.observed(corners.cross)), corners.solved)

    def _whole_is_cheaper(self, count: int) -> bool:
        """Than factoring so many stations for one box, which may yet be too few."""
        stations = len(self._problem)
        cost = 2.5 * count**2 * (count + _A_COVARIANCE)
        return count >= stations or _TYPICAL_TERMS * stations**2 < cost

    def _plain(self, remoteness: Array, fewest: int = _FEWEST) -> Factored:
        """The nearest stations, and ever fewer of the others."""
        count = max(fewest, 2 * int(np.count_nonzero(remoteness <= _MARGIN)))
        if self._whole_is_cheaper(count):
            return self._whole
        rows = tapered(np.argsort(remoteness), 3 * count // 4, count // 4)
        whitener = whitening_matrix(self._problem[rows], self._covariance, NO_PROGRESS, True)
        return Factored(rows, whitener, self._whole.summaries)

    def _summarised(self, local: Factored, places: _Places) -> Factored:
        """A summary's covariance with a station is that of its place."""
        white = whitened(places.cross.take(local.rows, axis=1), local.whitener)
        new = product(places.solved, places.cross.T) - product(white, white.T)
        new += _NOISE_OF_A_SUMMARY * self._covariance.sill * np.eye(len(new))
        try:
            corner = invert_small_factor(new)
        except np.linalg.LinAlgError:
            return local
        below = -product(corner, product(white, local.whitener))
        whitener = np.block([[local.whitener, np.zeros(below.T.shape)], [below, corner]])
        return Factored(local.rows, whitener, places.solved.T)
