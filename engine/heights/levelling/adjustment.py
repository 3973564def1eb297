"""The least-squares adjustment of one epoch's lines, in millimetres.

Each connected part hangs on its fixed benchmarks, or else on any one. An S-transformation then
moves it to the mean of its datum benchmarks s: with Q the cofactors, the diagonal becomes
Q - 2Qs + s'Qs.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse, stats
from scipy.sparse.csgraph import dijkstra

from ...core.arrays import Array, robust_sd, scatter
from ...core.errors import InputError
from ...core.progress import Progress
from ...linalg.dissection import Dissection
from ...linalg.snooping import Suspect, suspects
from ...linalg.sparse_cholesky import SparseCholesky
from .survey import FIXED, Benchmarks, Lines, incidence, links, parts_of

# The chance that a sound epoch has any line flagged.
_FALSE_ALARM = 0.01
# Baarda's limit, against errors that the user has stated.
_STATED_LIMIT = 3.29
# No level resolves less, in millimetres.
_RESOLUTION = 0.01
_TESTABLE = 1e-6
_MOST_FLAGGED = 500


@dataclass(frozen=True)
class Blunder:
    """As it stood when it was found. `twins` other lines would explain it just as well."""

    line: int
    test: float
    redundancy: float
    twins: int


class Adjustment:
    """Arrays run over `members`, the benchmarks that the lines touch, or over the lines.

    Lines that are `left_out` have residuals, but no say.
    """

    def __init__(
        self, benchmarks: Benchmarks, lines: Lines, left_out: list[int], progress: Progress
    ) -> None:
        self.members, ends = np.unique([lines.start, lines.end], return_inverse=True)
        (start, end), count = ends.reshape(2, -1), len(self.members)
        self.lines, self.weights = lines, lines.weight.copy()
        self.weights[left_out] = 0.0
        self.part = parts_of(start, end, count)
        self.fixed = benchmarks.roles[self.members] == FIXED
        self.is_free = np.bincount(self.part, self.fixed) == 0
        held = self.fixed.copy()
        held[np.unique(self.part, return_index=True)[1][self.is_free]] = True
        whole = incidence(start, end, count)
        self._design, self._moves = whole @ sparse.diags(1.0 * ~held), ~held
        normal = self._design.T @ sparse.diags(self.weights) @ self._design
        pattern = links(start, end, count)
        dissection = Dissection(pattern, _by_hops(pattern, self.part), 0, progress)
        try:
            values = dissection.values(normal + sparse.diags(1.0 * held))
            self._factor = SparseCholesky(dissection, values, progress.part(0.0, 0.5))
        except np.linalg.LinAlgError as error:
            raise InputError(
                "The lines' weights differ too much to be adjusted together. Check SD_FIELD or "
                "LENGTH_FIELD for values near 0."
            ) from error
        self._heights = np.where(self.fixed, 1000 * benchmarks.heights[self.members], 0.0)
        # The second pass wins back the digits that whole heights cost the first.
        for _ in range(2):
            misclosures = self.weights * (1000 * lines.rise - whole @ self._heights)
            self._heights += self._factor.solve(self._design.T @ misclosures)
        self.residuals = whole @ self._heights - 1000 * lines.rise
        inverse = self._factor.selected_inverse(progress.part(0.5, 1.0))
        self._cofactors = inverse.local.diagonal() * self._moves
        leverages = self.weights * inverse.variances(self._design, np.empty((len(lines), 0)))
        self.redundancies = np.clip(1 - leverages, 0.0, 1.0)
        self.freedom = len(lines) - len(left_out) - int(self._moves.sum())
        self.squares = float(self.weights @ self.residuals**2)

    def in_datum(self, datum: Array, reference: Array) -> tuple[Array, Array]:
        """Heights and cofactors, with each free part's `datum` benchmarks on their `reference`."""
        datum = datum & self.is_free[self.part]
        shares = datum / np.maximum(np.bincount(self.part, datum), 1)[self.part]
        shift = np.bincount(self.part, shares * np.where(datum, reference - self._heights, 0.0))
        solved = self._factor.solve(shares * self._moves)
        own = np.bincount(self.part, shares * solved)
        cofactors = self._cofactors - 2 * solved + own[self.part]
        return self._heights + shift[self.part], np.maximum(cofactors, 0.0)

    def tests(self) -> Array:
        """Each residual over its standard deviation a priori; NaN where nothing checks a line."""
        checked = (self.redundancies > _TESTABLE) & (self.weights > 0)
        spread = np.sqrt(self.redundancies[checked] / self.weights[checked])
        return scatter(self.residuals[checked] / spread, checked)

    def blunders(self, errors_are_stated: bool, progress: Progress) -> list[Blunder]:
        """In the order in which they are found, each with those before it taken out."""
        weights = self.weights
        found: list[Blunder] = []

        def covariances(line: int) -> Array:
            column = -weights * (self._design @ self._factor.solve(self._design[line].toarray()[0]))
            column[line] += 1.0
            return weights[line] * column

        scores, variances = weights * self.residuals, weights * self.redundancies
        for suspect in suspects(scores, variances, covariances, _TESTABLE * weights):
            progress.check()
            line, freedom = suspect.place, self.freedom - len(found)
            test = float(suspect.tests[line])
            rest = self.squares - sum(each.test**2 for each in found) - test**2
            least = _STATED_LIMIT if errors_are_stated else _RESOLUTION * np.sqrt(weights[line])
            if abs(test) <= max(least, _limit(suspect, rest, freedom)):
                break
            twins = np.count_nonzero(np.abs(suspect.tests) > abs(test) * (1 - 1e-7)) - 1
            found.append(Blunder(line, test, suspect.variances[line] / weights[line], int(twins)))
            if len(found) == _MOST_FLAGGED:
                progress.warn(f"The search for blunders ends after {_MOST_FLAGGED} in one epoch.")
                break
        return found


def _limit(suspect: Suspect, rest: float, freedom: int) -> float:
    """For the worst test, from the scatter of the other lines."""
    if freedom < 2:
        return np.inf
    tests = suspect.tests[np.isfinite(suspect.tests)]
    chance = _FALSE_ALARM / 2 / len(tests)
    limit = np.sqrt(max(rest, 0.0) / (freedom - 1)) * stats.t.isf(chance, freedom - 1)
    # Several blunders hide each other from that. The median is blind to them, but 37 % efficient.
    if freedom >= 8:
        limit = min(limit, robust_sd(tests) * stats.t.isf(chance / 5, 0.37 * freedom))
    return float(limit)


def _by_hops(pattern: sparse.csr_matrix, part: Array) -> Array:
    """Coordinates for the solver's dissection: lines away from far corners of each part."""
    axes: list[Array] = []
    nearest = np.zeros(len(part))
    for _ in range(4):
        order = np.lexsort((-nearest, part))
        corners = order[np.unique(part[order], return_index=True)[1]]
        axes.append(dijkstra(pattern, indices=corners, unweighted=True, min_only=True))
        nearest = np.min(axes[len(axes) > 1 :], axis=0)
    return np.column_stack([*axes[1:], axes[1] - axes[2], part])
