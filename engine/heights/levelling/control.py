"""Control heights, and their test against a free adjustment. All is in millimetres."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array, chunks
from ...core.distributions import chi2_tail, t_exceeded_with
from ...core.series import groups
from ...linalg.snooping import suspects
from .benchmarks import Benchmarks
from .epoch_adjustment import Control, EpochAdjustment

# The chance that a survey with sound control has any of it named.
_FALSE_ALARM = 0.012
# The errors a priori count as this much redundancy, if the lines do not contradict them.
_FREEDOM_OF_STATED_ERRORS = 1000
_FREEDOM_OF_USUAL_ERRORS = 20
_LEAST_VARIANCE = 1e-4
_MOST_TESTED_TOGETHER = 1500
_MOST_NAMED_IN_A_PART = 100
# Of the other benchmarks: so many must side with one of two control heights to clear it.
_CLEAR_MAJORITY = 0.75


@dataclass(frozen=True)
class Disagreement:
    """A control height that lies `excess` above what the lines and the other control give.

    `rival` is the only other control of its part, if nothing says which of the two is wrong.
    `squares` is the share of the adjustment's weighted squares that it explains.
    """

    benchmark: int
    excess: float
    sd: float
    squares: float
    rival: int | None = None

    @property
    def suspects(self) -> list[int]:
        return [self.benchmark] if self.rival is None else [self.benchmark, self.rival]


class Noise(NamedTuple):
    """The lines' variance of unit weight, and the degrees of freedom behind it."""

    variance: float
    freedom: float

    @classmethod
    def of(cls, squares: float, freedom: int, errors_are_stated: bool) -> Noise:
        """From a free adjustment, which no control can strain."""
        share = chi2_tail(squares, freedom) if freedom else 0.5
        borrowed = _FREEDOM_OF_STATED_ERRORS if errors_are_stated else _FREEDOM_OF_USUAL_ERRORS
        if share < 0.025 or (share > 0.975 and not errors_are_stated):
            borrowed = 0
        variance = (squares + borrowed) / (freedom + borrowed)
        return cls(max(variance, _LEAST_VARIANCE), freedom + borrowed)


class ControlTest:
    """`earlier` is the free adjustment of the first epoch, unless that is the one to be tested."""

    def __init__(
        self,
        benchmarks: Benchmarks,
        control: Control,
        epoch_count: int,
        earlier: EpochAdjustment | None,
    ) -> None:
        self._benchmarks = benchmarks
        self._control = control
        self._epoch_count = epoch_count
        self._earlier = earlier

    def disagreements(self, free: EpochAdjustment, noise: Noise) -> list[Disagreement]:
        """The worst of each part first."""
        is_control = self._control.weights[free.members] > 0
        parts = groups(np.where(is_control, free.part, -1), len(free.part_is_free))
        tested = [nodes for nodes in parts if len(nodes) > 1]
        # Two control heights make one test.
        tests = sum(len(nodes) if len(nodes) > 2 else 1 for nodes in tested) * self._epoch_count
        limit = t_exceeded_with(_FALSE_ALARM / 2 / max(tests, 1), noise.freedom)
        return [
            each
            for nodes in tested
            for block in np.array_split(nodes, -(-len(nodes) // _MOST_TESTED_TOGETHER))
            for each in self._of_part(free, block, noise.variance, limit)
        ]

    def _of_part(
        self, free: EpochAdjustment, nodes: Array, unit_variance: float, limit: float
    ) -> list[Disagreement]:
        numbers = free.members[nodes]
        misfits = self._control.heights[numbers] - free.heights[nodes]
        covariance = np.diag(1 / self._control.weights[numbers])
        for part in chunks(len(nodes), 64):
            covariance[:, part] += unit_variance * free.cofactor_columns(nodes[part])[nodes]
        # Only differences count, as the free adjustment has no level of its own.
        inverse = np.linalg.inv(covariance + covariance.diagonal().mean())
        sums = inverse.sum(axis=1)
        precision = inverse - np.outer(sums, sums) / sums.sum()
        scores = precision @ (misfits - np.median(misfits))
        variances = precision.diagonal()
        given = self._control.heights[numbers]
        rounding = 0.6 if np.allclose(given, given.round(), rtol=0, atol=1e-6) else 0.06
        found: list[Disagreement] = []
        for suspect in suspects(scores, variances, precision.__getitem__, 1e-7 * variances):
            test = float(suspect.tests[suspect.place])
            if abs(test) <= limit or len(found) == _MOST_NAMED_IN_A_PART:
                break
            sd = float(suspect.variances[suspect.place] ** -0.5)
            if abs(test * sd) < rounding:
                break
            number = int(numbers[suspect.place])
            found.append(Disagreement(number, test * sd, sd, test**2 * unit_variance))
            left = np.flatnonzero(np.isfinite(suspect.tests))
            if len(left) == 2:
                rival = left[left != suspect.place][0]
                found[-1] = self._decided(found[-1], free, nodes[suspect.place], nodes[rival])
                break
        return found

    def _decided(
        self, found: Disagreement, free: EpochAdjustment, node: int, rival: int
    ) -> Disagreement:
        """Of two, the sound one is that against which the other benchmarks kept their heights."""
        rival_number = int(free.members[rival])
        changes = free.heights - self._former_heights(free, node, rival)
        is_witness = (free.part == free.part[node]) & np.isfinite(changes)
        is_witness &= self._control.weights[free.members] == 0

        def is_cleared(one: int) -> bool:
            agrees = np.abs(changes[is_witness] - changes[one]) < abs(found.excess) / 3
            return bool(agrees.any() and agrees.mean() >= _CLEAR_MAJORITY)

        if is_cleared(rival) and not is_cleared(node):
            return found
        if is_cleared(node) and not is_cleared(rival):
            return replace(found, benchmark=rival_number, excess=-found.excess)
        return replace(found, rival=rival_number)

    def _former_heights(self, free: EpochAdjustment, node: int, rival: int) -> Array:
        """Those of the first epoch, if it joins the two; else the given ones."""
        earlier = self._earlier
        pair = free.members[[node, rival]]
        if earlier is not None and np.isin(pair, earlier.members).all():
            parts = earlier.part[np.searchsorted(earlier.members, pair)]
            if parts[0] == parts[1]:
                heights = np.full(len(self._benchmarks), np.nan)
                heights[earlier.members] = np.where(
                    earlier.part == parts[0], earlier.heights, np.nan
                )
                return heights[free.members]
        return np.asarray(1000 * self._benchmarks.heights[free.members])
