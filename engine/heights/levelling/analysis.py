"""A survey's adjustment over all its epochs: heights, their changes, and the tests of both."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import stats

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.progress import Progress
from ...core.series import groups
from ...core.times import iso, to_years
from .adjustment import Adjustment, Blunder
from .datum import SIGNIFICANCE, Datum
from .network import Network
from .survey import DATUM, FIXED, Benchmarks, Lines

# Noise-free lines must not give weights without end.
_LEAST_VARIANCE = 1e-12
_MOST_CELLS = 30_000_000


@dataclass(frozen=True)
class Levelling:
    """`errors_are_stated` says that the lines' weights are absolute, not only relative."""

    errors_are_stated: bool = False
    reject: bool = True
    find_stable: bool = True


class GlobalTest(NamedTuple):
    """σ₀ a posteriori, and the span in which it lies 95 times in 100 if the weights hold."""

    sigma0: float
    lowest: float
    highest: float

    @property
    def verdict(self) -> str:
        if not np.isfinite(self.sigma0):
            return "no redundancy"
        if self.lowest <= self.sigma0 <= self.highest:
            return "passed"
        return "failed: too large" if self.sigma0 > self.highest else "failed: too small"


def global_test(squares: float, freedom: int) -> GlobalTest:
    if not freedom:
        return GlobalTest(np.nan, np.nan, np.nan)
    sums = [squares, *stats.chi2.ppf([SIGNIFICANCE / 2, 1 - SIGNIFICANCE / 2], freedom)]
    return GlobalTest(*np.sqrt(np.array(sums) / freedom).tolist())


class Analysis:
    """`epoch` numbers each line's, and `times` are the epochs'; NaT if there is just one."""

    def __init__(
        self,
        settings: Levelling,
        benchmarks: Benchmarks,
        lines: Lines,
        epoch: Array,
        times: Array,
        progress: Progress,
    ) -> None:
        _require_sound(benchmarks, len(times))
        self.settings, self.benchmarks, self.lines, self.times = settings, benchmarks, lines, times
        self.rows = list(groups(epoch, len(times)))
        self.epochs: list[Adjustment] = []
        self.blunders: list[list[Blunder]] = []
        for index, rows in enumerate(self.rows):
            step = progress.part(0.0, 0.8).step(index, len(times))
            adjustment = Adjustment(benchmarks, lines[rows], [], step)
            found = adjustment.blunders(settings.errors_are_stated, step)
            if found and settings.reject:
                wrong = [blunder.line for blunder in found]
                adjustment = Adjustment(benchmarks, lines[rows], wrong, step.silent())
            self.epochs.append(adjustment)
            self.blunders.append(found)
        self.freedom = sum(each.freedom for each in self.epochs)
        self.overall = global_test(sum(each.squares for each in self.epochs), self.freedom)
        # Where no loop closes, the other epochs stand in, or else the errors a priori.
        pooled = self.overall.sigma0**2 if self.freedom else 1.0
        self._variances = np.maximum(
            [each.squares / each.freedom if each.freedom else pooled for each in self.epochs],
            _LEAST_VARIANCE,
        )
        # As for a change between two usual epochs.
        self._test_freedom = 2 * float(np.median([each.freedom for each in self.epochs])) or 1e6
        years = np.nan_to_num(to_years(times) - to_years(times[:1]))
        datum = Datum(benchmarks, self.epochs, self._variances, years, self._test_freedom)
        wanted = datum.candidates
        self.datum_is_found = (
            settings.find_stable and len(times) > 1 and any(e.is_free.any() for e in self.epochs)
        )
        if self.datum_is_found:
            wanted = datum.stable_candidates(progress)
        self.heights = datum.heights(wanted)
        self.chances = datum.chances(self.heights)
        self.dropped = datum.is_stated & datum.candidates & ~wanted & np.isfinite(self.chances)
        progress.advance(1.0)

    def benchmark_columns(self) -> tuple[Array, Array, dict[str, Array]]:
        """A row for each benchmark at each of its epochs: their numbers, and the results."""
        values, variances = self.heights.values, self.heights.variances
        benchmark, epoch = np.nonzero(np.isfinite(values.T))
        parts = np.zeros(values.shape, dtype=int)
        for index, adjustment in enumerate(self.epochs):
            parts[index, adjustment.members] = adjustment.part + 1
        own = epoch, benchmark
        columns = {
            "height": values[own] / 1000,
            "sd_mm": np.sqrt(variances[own]),
            "part": parts[own],
            "in_datum": self.heights.datum[own].astype(int),
        }
        if len(self.times) > 1:
            first = np.isfinite(values).argmax(axis=0)[benchmark], benchmark
            change = values[own] - values[first]
            sd = np.sqrt(variances[own] + variances[first]) * (epoch != first[0])
            limit = stats.t.isf(SIGNIFICANCE / 2, self._test_freedom)
            columns.update(
                change_mm=change,
                change_sd=sd,
                moved=(np.abs(change) > np.maximum(limit * sd, 1e-4)).astype(int),
                stable=self.stable[benchmark].astype(int),
            )
        return benchmark, epoch, columns

    @property
    def stable(self) -> Array:
        holds = self.heights.datum.any(axis=0) & self.datum_is_found & np.isfinite(self.chances)
        return (self.chances > SIGNIFICANCE) | holds

    def line_columns(self) -> dict[str, Array]:
        residuals, redundancies, tests = np.empty((3, len(self.lines)))
        order = np.zeros(len(self.lines), dtype=int)
        for rows, adjustment, blunders in zip(self.rows, self.epochs, self.blunders):
            residuals[rows], redundancies[rows] = adjustment.residuals, adjustment.redundancies
            tests[rows] = adjustment.tests()
            for place, blunder in enumerate(blunders, start=1):
                order[rows[blunder.line]] = place
                if self.settings.reject:
                    tests[rows[blunder.line]] = blunder.test
                    redundancies[rows[blunder.line]] = blunder.redundancy
        return {
            "resid_mm": residuals,
            "redundancy": redundancies,
            "test": tests,
            "flagged": np.sign(order),
            "flag_order": order,
        }

    def network(self, fields: tuple[str, str]) -> Network:
        levelled = np.isfinite(self.heights.values)
        node = (np.cumsum(levelled) - 1).reshape(levelled.shape)
        lines, data = [], np.full(levelled.shape, -1)
        is_held = (self.heights.datum & ~self.heights.adrift).any()
        for index, adjustment in enumerate(self.epochs):
            kept, members = adjustment.weights > 0, adjustment.members
            used = adjustment.lines[kept]
            weights = used.weight / self._variances[index]
            lines.append((node[index, used.start], node[index, used.end], weights))
            # A fixed benchmark is a datum on its own. A part adrift is left to its surroundings.
            group = np.where(adjustment.fixed, len(members) + members, adjustment.part)
            holds = (self.heights.datum & ~(self.heights.adrift & is_held))[index, members]
            data[index, members[holds]] = data.max() + 1 + group[holds]
        datum = data[levelled]
        datum[datum >= 0] = np.unique(datum[datum >= 0], return_inverse=True)[1]
        epoch, benchmark = np.nonzero(levelled)
        start, end, weights = map(np.concatenate, zip(*lines))
        heights = self.heights.values[levelled] / 1000
        ids = self.benchmarks.ids
        return Network(
            ids, self.times, benchmark, epoch, heights, datum, start, end, weights, fields
        )

    def findings(self) -> list[str]:
        """What a surveyor must know before using the heights."""
        ids, found = self.benchmarks.ids, []
        names = [f"At {text}: " * (len(self.times) > 1) for text in iso(self.times)]
        is_named = np.isin(self.benchmarks.roles, (FIXED, DATUM)).any()
        for index, (name, adjustment) in enumerate(zip(names, self.epochs)):
            parts, blunders = len(adjustment.is_free), self.blunders[index]
            if parts > 1:
                found.append(
                    f"{name}The network has {parts} separate parts, each with a datum of its own."
                )
            loose = adjustment.members[adjustment.is_free[adjustment.part]]
            loose = loose[self.heights.adrift[index, loose] | _only_fixed(self.benchmarks)]
            if len(loose) and (is_named or index):
                found.append(
                    f"{name}No line ties {_some(ids[loose])} to a fixed or datum benchmark. Their "
                    "heights hold only among themselves."
                )
            if blunders:
                fate = "left out" if self.settings.reject else "kept, as REJECT is off"
                found.append(f"{name}{len(blunders)} line(s) are flagged as blunders, and {fate}.")
            test = global_test(adjustment.squares, adjustment.freedom)
            if not adjustment.freedom:
                found.append(f"{name}No loop closes, so nothing checks the lines or their errors.")
            elif self.settings.errors_are_stated and test.sigma0 > test.highest:
                found.append(
                    f"{name}The global test fails: the lines scatter {test.sigma0:.2f} times as "
                    "much as their errors say. The heights' errors allow for that."
                )
        if np.isnan(self.benchmarks.heights).all():
            found.append("No benchmark has a height, so each part's datum has the mean height 0.")
        if self.dropped.any():
            found.append(f"Datum benchmarks that moved are not used: {_some(ids[self.dropped])}.")
        if self.datum_is_found and self.heights.datum.sum(axis=1).min() < 2 and not is_named:
            found.append(
                "No two benchmarks are stable against each other, so the changes have no sound "
                "datum. Name fixed or datum benchmarks in ROLE_FIELD."
            )
        return found


def _only_fixed(benchmarks: Benchmarks) -> bool:
    return bool((benchmarks.roles == FIXED).any() and not (benchmarks.roles == DATUM).any())


def _some(ids: Array) -> str:
    listed = ", ".join(f"'{name}'" for name in ids[:5])
    return listed + f" and {len(ids) - 5:,} more" * (len(ids) > 5)


def _require_sound(benchmarks: Benchmarks, epochs: int) -> None:
    lacking = (benchmarks.roles == FIXED) & np.isnan(benchmarks.heights)
    if lacking.any():
        raise InputError(
            f"Fixed benchmarks have no height: {_some(benchmarks.ids[lacking])}. Give it in "
            "HEIGHT_FIELD, or change their role."
        )
    if len(benchmarks) * epochs > _MOST_CELLS:
        raise InputError(
            f"{len(benchmarks):,} benchmarks over {epochs:,} epochs are too many: their product "
            f"may be {_MOST_CELLS:,}. Raise EPOCH_GAP, or split the survey."
        )
