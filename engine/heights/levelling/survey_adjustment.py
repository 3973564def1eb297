"""A survey's adjustment over all its epochs, in one datum."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy import stats

from ...core.arrays import Array
from ...core.errors import InputError
from ...core.language import tr
from ...core.progress import Progress
from ...core.series import groups
from ...core.times import to_years
from .benchmarks import FIXED
from .datum import Datum
from .epoch_adjustment import EpochAdjustment, LineBlunder
from .stability import SIGNIFICANCE
from .survey import Survey

# Keeps the weights of noise-free lines finite.
_LEAST_VARIANCE = 1e-12
# Stands for errors that are known a priori.
_UNLIMITED_FREEDOM = 1e6
_MOST_BENCHMARKS_TIMES_EPOCHS = 30_000_000
_MOST_IDS_NAMED = 5


class GlobalTest(NamedTuple):
    """The χ² test of whether the lines scatter as much as their errors a priori say.

    Attributes
    ----------
    sigma0 : float
        The standard deviation of unit weight, a posteriori. NaN if no loop closes.
    lowest, highest : float
        If the errors a priori hold, `sigma0` lies between these 95 times in 100.
    freedom : int
        The redundancy: lines used, less unknown heights.
    """

    sigma0: float
    lowest: float
    highest: float
    freedom: int


def global_test(squares: float, freedom: int) -> GlobalTest:
    if not freedom:
        return GlobalTest(np.nan, np.nan, np.nan, 0)
    limits = stats.chi2.ppf([SIGNIFICANCE / 2, 1 - SIGNIFICANCE / 2], freedom)
    lowest, highest = np.sqrt(limits / freedom).tolist()
    return GlobalTest(float(np.sqrt(squares / freedom)), lowest, highest, freedom)


class SurveyAdjustment:
    """For each epoch: its `rows` among the survey's lines, its adjustment and its `blunders`.

    `datum_is_found` says that stable benchmarks were sought for the datum, and `moved_datum` marks
    those of the user's datum benchmarks that were dropped from it.
    """

    def __init__(self, survey: Survey, reject: bool, find_stable: bool, progress: Progress) -> None:
        _require_adjustable(survey)
        self.survey = survey
        self.reject = reject
        self.rows = list(groups(survey.epoch, len(survey.times)))
        self.epochs: list[EpochAdjustment] = []
        self.blunders: list[list[LineBlunder]] = []
        for index, rows in enumerate(self.rows):
            self._add_epoch(rows, progress.part(0.0, 0.8).step(index, len(self.rows)))
        self.overall = global_test(
            sum(epoch.squares for epoch in self.epochs), sum(epoch.freedom for epoch in self.epochs)
        )
        self.unit_variances = self._unit_variances()
        # That of a change between two usual epochs.
        usual_freedom = float(np.median([epoch.freedom for epoch in self.epochs]))
        self.change_freedom = 2 * usual_freedom or _UNLIMITED_FREEDOM

        years = np.nan_to_num(to_years(survey.times) - to_years(survey.times[:1]))
        datum = Datum(
            survey.benchmarks, self.epochs, self.unit_variances, years, self.change_freedom
        )
        has_free_part = any(epoch.part_is_free.any() for epoch in self.epochs)
        self.datum_is_found = find_stable and len(self.epochs) > 1 and has_free_part
        wanted = datum.stable_candidates(progress) if self.datum_is_found else datum.candidates
        self.heights = datum.heights(wanted)
        p_values = datum.p_values(self.heights)
        is_tested = np.isfinite(p_values)
        self.moved_datum = datum.is_named & datum.candidates & ~wanted & is_tested
        found_stable = self.heights.in_datum.any(axis=0) & self.datum_is_found & is_tested
        self.stable = (p_values > SIGNIFICANCE) | found_stable
        progress.advance(1.0)

    def _add_epoch(self, rows: Array, progress: Progress) -> None:
        benchmarks = self.survey.benchmarks
        lines = self.survey.lines[rows]
        adjustment = EpochAdjustment(benchmarks, lines, [], progress)
        blunders = adjustment.find_blunders(self.survey.errors_are_absolute, progress)
        if blunders and self.reject:
            flagged = [blunder.line for blunder in blunders]
            adjustment = EpochAdjustment(benchmarks, lines, flagged, progress.silent())
        self.epochs.append(adjustment)
        self.blunders.append(blunders)

    def _unit_variances(self) -> Array:
        """Where no loop closes, the other epochs stand in, or else the errors a priori."""
        pooled = self.overall.sigma0**2 if self.overall.freedom else 1.0
        variances = [
            each.squares / each.freedom if each.freedom else pooled for each in self.epochs
        ]
        return np.maximum(variances, _LEAST_VARIANCE)


def name_some(ids: Array) -> str:
    """The first few ids, for a message."""
    listed = ", ".join(f"'{name}'" for name in ids[:_MOST_IDS_NAMED])
    if len(ids) <= _MOST_IDS_NAMED:
        return listed
    return tr("{ids} and {count:,} more").format(ids=listed, count=len(ids) - _MOST_IDS_NAMED)


def _require_adjustable(survey: Survey) -> None:
    benchmarks = survey.benchmarks
    lacking = (benchmarks.roles == FIXED) & np.isnan(benchmarks.heights)
    if lacking.any():
        message = tr(
            "Fixed benchmarks have no height: {ids}. Give it in `heights`, or change their role."
        )
        raise InputError(message.format(ids=name_some(benchmarks.ids[lacking])))
    if len(benchmarks) * len(survey.times) > _MOST_BENCHMARKS_TIMES_EPOCHS:
        message = tr(
            "{benchmarks:,} benchmarks over {epochs:,} epochs are too many: their product may be "
            "{most:,}. Raise `epoch_gap`, or split the survey."
        ).format(
            benchmarks=len(benchmarks), epochs=len(survey.times), most=_MOST_BENCHMARKS_TIMES_EPOCHS
        )
        raise InputError(message)
