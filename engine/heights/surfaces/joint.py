"""The adjustment of all epochs at once, repeated while it finds blunders."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ...core.distributions import f_exceeded_with
from ...core.language import tr
from ...core.progress import Progress
from ...core.series import Panel
from .adjusted import AdjustedSurfaces
from .adjustment import SurfaceAdjustment
from .blunders import Blunder, find_blunders
from .error_models import ErrorModel, delaunay_errors, independent_errors, levelled_errors
from .histories import Histories
from .layout import ElementLayout
from .local_motion import LocalMotion, local_motions
from .long_histories import Condensed, in_blocks
from .network_nodes import NetworkNodes
from .settings import SurfaceSettings
from .time_basis import TimeBasis

_MOST_ROUNDS = 5
# How many rounds it takes is not known, so each leaves this share of the progress bar.
_PROGRESS_LEFT = 0.3
_UNSTEADY_SIGNIFICANCE = 0.001
# Independent values are condensed if there are so many, and so many for each benchmark.
_FEWEST_CONDENSED = 30_000
_FEWEST_EPOCHS_CONDENSED = 24


class MotionProblem(NamedTuple):
    """What the joint and the staged adjustment both start from."""

    settings: SurfaceSettings
    layout: ElementLayout
    panel: Panel
    basis: TimeBasis
    histories: Histories
    levelled: NetworkNodes | None


class JointResult(NamedTuple):
    """`kept` are the rows that the surfaces rest on."""

    surfaces: AdjustedSurfaces
    kept: Array
    blunders: list[Blunder]
    local_motions: list[LocalMotion]


def adjust_jointly(motion: MotionProblem, reject: bool, progress: Progress) -> JointResult:
    histories = motion.histories
    is_independent = motion.levelled is None and motion.settings.correlation == "independent"
    fewest = max(_FEWEST_CONDENSED, _FEWEST_EPOCHS_CONDENSED * len(histories.places))
    if is_independent and len(histories.values) >= fewest:
        return _adjust_condensed(motion, reject, progress)
    kept = np.arange(len(histories.values))
    smoothing: Sequence[float] | None = None
    blunders: list[Blunder] = []
    local: list[LocalMotion] = []
    for done in range(_MOST_ROUNDS + 1):
        step = progress.part(1 - _PROGRESS_LEFT**done, 1 - _PROGRESS_LEFT ** (done + 1))
        errors = _errors_of(motion, kept)
        adjustment = SurfaceAdjustment(
            motion.settings, motion.layout, histories[kept], errors, step.silent()
        )
        solution = adjustment.solve(smoothing, step)
        found = find_blunders(adjustment, solution) if done < _MOST_ROUNDS else []
        moved = []
        if found and motion.levelled is not None:
            levelled = motion.levelled._replace(nodes=motion.levelled.nodes[kept])
            moved = local_motions(adjustment.histories, levelled, found)
        if moved:
            # The other suspects may only have been pulled along. A first value fixes no rate.
            local += [each._replace(row=int(kept[each.row])) for each in moved]
            station = histories.station[kept]
            is_dropped = np.isin(station, station[[each.row for each in moved]])
            is_dropped[np.unique(station, return_index=True)[1]] = False
            kept = kept[~is_dropped]
            smoothing = None
            continue
        blunders += [each._replace(row=int(kept[each.row])) for each in found]
        if not (found and reject):
            break
        kept = np.delete(kept, [each.row for each in found])
        smoothing = solution.smoothing
    _warn_if_unsteady(adjustment.histories, errors, progress)
    return JointResult(AdjustedSurfaces(adjustment, solution), kept, blunders, local)


def _adjust_condensed(motion: MotionProblem, reject: bool, progress: Progress) -> JointResult:
    """With so many epochs, a benchmark's own values show its blunders."""
    histories = motion.histories
    sd = motion.panel.series.observations.sd
    kept = np.arange(len(histories.values), dtype=np.int32)
    blunders: list[Blunder] = []
    for done in range(_MOST_ROUNDS + 1):
        progress.check()
        condensed = Condensed(histories, sd)
        found = condensed.blunders() if done < _MOST_ROUNDS else []
        blunders += [each._replace(row=int(kept[each.row])) for each in found]
        if not (found and reject):
            break
        rows = np.delete(np.arange(len(kept), dtype=np.int32), [each.row for each in found])
        kept = kept[rows]
        histories = histories[rows]
        sd = None if sd is None else sd[rows]
    _, _, some = next(in_blocks(histories))
    _warn_if_unsteady(some, independent_errors(len(some.values), None), progress)
    adjustment = SurfaceAdjustment(
        motion.settings, motion.layout, condensed.histories, condensed.errors, progress.silent()
    )
    del condensed, histories
    surfaces = AdjustedSurfaces(adjustment, adjustment.solve(None, progress))
    return JointResult(surfaces, kept, blunders, [])


def _warn_if_unsteady(histories: Histories, errors: ErrorModel, progress: Progress) -> None:
    if histories.term_count == 1 and _is_unsteady(histories, errors):
        progress.warn_of(
            "poor_fit",
            tr(
                "The motion is not steady, so the velocity is a mean over the epochs, and a "
                "forecast is less sure than its error says. Try `order`=acceleration."
            ),
        )


def _errors_of(motion: MotionProblem, rows: Array) -> ErrorModel:
    panel = motion.panel
    observations = panel.series.observations
    station = panel.station[rows]
    if motion.levelled is not None:
        nodes = motion.levelled.nodes[rows]
        return levelled_errors(motion.levelled.network, nodes, observations.values[rows], station)
    if motion.settings.correlation == "delaunay":
        _, epoch = np.unique(panel.step[rows], return_inverse=True)
        return delaunay_errors(motion.layout.frame.positions(panel.locations)[station], epoch)
    return independent_errors(len(rows), None if observations.sd is None else observations.sd[rows])


def _is_unsteady(straight: Histories, errors: ErrorModel) -> bool:
    """An F test of whether parabolas fit the benchmarks much better than straight lines do."""
    curved = replace(straight, factors=np.hstack([straight.factors, straight.factors**2]))
    before = _residual_squares(straight, errors)
    after = _residual_squares(curved, errors)
    added_terms = np.isfinite(curved.separate.terms[1]).sum()
    freedom = np.sum(1 - curved.separate.leverages)
    is_exact = before <= 1e-18 * np.sum(straight.centred(straight.values) ** 2)
    if not added_terms or freedom < 1 or is_exact:
        return False
    critical_value = max(2, f_exceeded_with(_UNSTEADY_SIGNIFICANCE, added_terms, freedom))
    critical_value *= _persistence(curved)
    return bool((before - after) / added_terms > critical_value * after / freedom)


def _persistence(histories: Histories) -> float:
    """How many epochs are worth one, if their residuals are correlated from each to the next."""
    order = np.lexsort((histories.factors[:, 0], histories.station))
    residuals = histories.separate.residuals[order]
    follows = np.diff(histories.station[order]) == 0
    correlation = (
        residuals[1:][follows] @ residuals[:-1][follows] / (residuals @ residuals + 1e-300)
    )
    correlation = float(np.clip(correlation, 0.0, 0.9))
    return (1 + correlation) / (1 - correlation)


def _residual_squares(histories: Histories, errors: ErrorModel) -> float:
    """Of the benchmarks' separate fits, over the combinations that touch no unobserved node."""
    count = len(histories.values)
    rows = np.diff(errors.root[:, count:].indptr) == 0
    residuals = errors.root[rows, :count] @ histories.separate.residuals
    return float(errors.weights[rows] @ residuals**2)
