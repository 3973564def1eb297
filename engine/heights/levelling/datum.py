"""Puts all epochs into one datum."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Array
from ...core.progress import Progress
from ...core.series import groups
from .adjustment import Adjustment
from .stability import chance_if_stable, tightest_group
from .survey import DATUM, Benchmarks, parts_of

SIGNIFICANCE = 0.05
_MOST_ROUNDS = 12


@dataclass(frozen=True, eq=False)
class Heights:
    """Epochs by benchmarks, in millimetres; NaN where a benchmark was not levelled.

    `datum` marks the benchmarks that hold a part, and `adrift` those in a part that none of the
    wanted datum benchmarks reaches.
    """

    values: Array
    variances: Array
    datum: Array
    adrift: Array


class Datum:
    """`variances` are each epoch's of unit weight, which rest on `freedom`."""

    def __init__(
        self,
        benchmarks: Benchmarks,
        epochs: Sequence[Adjustment],
        variances: Array,
        years: Array,
        freedom: float,
    ) -> None:
        self._benchmarks, self._epochs, self._variances = benchmarks, epochs, variances
        self._years, self._freedom = years, freedom
        self._visits = np.bincount(
            np.concatenate([epoch.members for epoch in epochs]), minlength=len(benchmarks)
        )
        self.is_stated = bool((benchmarks.roles == DATUM).any())
        self.candidates = (benchmarks.roles == DATUM) | (not self.is_stated)

    def heights(self, wanted: Array) -> Heights:
        """Each free part keeps the mean height of its `wanted` benchmarks."""
        shape = len(self._epochs), len(self._benchmarks)
        values, variances = np.full((2, *shape), np.nan)
        datum, adrift = np.zeros((2, *shape), dtype=bool)
        given, earlier = 1000 * self._benchmarks.heights, np.full(shape[1], np.nan)
        for index, epoch in enumerate(self._epochs):
            members, part = epoch.members, epoch.part
            seen, has_height = np.isfinite(earlier[members]), np.isfinite(given[members])
            reference = np.where(seen, earlier[members], np.nan_to_num(given[members]))
            # A part takes the best that it has. Those in every epoch keep the datum the same.
            always = self._visits[members] == shape[0]
            is_wanted = wanted[members]
            rank = 8 * (is_wanted & (seen | has_height)) + 4 * seen + 2 * (has_height & ~seen)
            rank = 2 * (rank + is_wanted) + (always & is_wanted & (shape[0] > 1))
            best = np.zeros(part.max() + 1, dtype=int)
            np.maximum.at(best, part, rank)
            chosen, free = rank == best[part], epoch.is_free[part]
            values[index, members], cofactors = epoch.in_datum(chosen, reference)
            variances[index, members] = self._variances[index] * cofactors
            datum[index, members] = np.where(free, chosen, epoch.fixed)
            adrift[index, members] = free & (np.bincount(part, chosen & is_wanted) == 0)[part]
            earlier = np.where(np.isnan(earlier), values[index], earlier)
        return Heights(values, variances, datum, adrift)

    def chances(self, heights: Heights) -> Array:
        return chance_if_stable(heights.values, heights.variances, self._years, self._freedom)

    def stable_candidates(self, progress: Progress) -> Array:
        """From the tightest group, each round keeps those that are stable in the last one's datum.

        Benchmarks that the user has named are held to be stable unless the evidence is strong.
        """
        heights, candidates = self.heights(self.candidates), self.candidates & (self._visits > 1)
        limit = SIGNIFICANCE / (5 * candidates.sum() + 1) if self.is_stated else 2 * SIGNIFICANCE
        if self.is_stated and not (self.chances(heights)[candidates] < limit).any():
            return self.candidates
        start, end = np.concatenate(
            [[epoch.lines.start, epoch.lines.end] for epoch in self._epochs], axis=1
        )
        part = parts_of(start, end, len(candidates))
        stable = np.zeros_like(candidates)
        for members in groups(np.where(candidates, part, -1), part.max() + 1):
            progress.check()
            if len(members):
                own = heights.values[:, members], heights.variances[:, members]
                stable[members] = tightest_group(*own, self._years, self._freedom)
        for _ in range(_MOST_ROUNDS):
            progress.check()
            passed = candidates & (self.chances(self.heights(stable)) > limit)
            passed |= stable & (np.bincount(part, passed) == 0)[part]
            if (passed == stable).all():
                break
            stable = passed
        return stable
