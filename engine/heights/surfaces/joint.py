"""The adjustment of all epochs at once, repeated while it finds blunders."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import stats

from ...core.arrays import Array
from ...core.language import tr
from ...core.progress import Progress
from ...core.series import Panel
from .adjusted import AdjustedSurfaces
from .adjustment import SurfaceAdjustment
from .blunders import Blunder, find_blunders
from .error_models import ErrorModel, delaunay_errors, independent_errors, levelled_errors
from .histories import Histories
from .layout import Layout
from .network_nodes import NetworkNodes
from .settings import SurfaceSettings
from .time_basis import TimeBasis

_MOST_ROUNDS = 5
# How many rounds it takes is not known, so each leaves this share of the progress bar.
_PROGRESS_LEFT = 0.3
_UNSTEADY_SIGNIFICANCE = 0.001


class MotionProblem(NamedTuple):
    """What the joint and the staged adjustment both start from."""

    settings: SurfaceSettings
    layout: Layout
    panel: Panel
    basis: TimeBasis
    histories: Histories
    levelled: NetworkNodes | None


class JointResult(NamedTuple):
    """`kept` are the rows that the surfaces rest on."""

    surfaces: AdjustedSurfaces
    kept: Array
    blunders: list[Blunder]


def adjust_jointly(motion: MotionProblem, reject: bool, progress: Progress) -> JointResult:
    kept = np.arange(len(motion.histories.values))
    smoothing: Sequence[float] | None = None
    blunders: list[Blunder] = []
    for done in range(_MOST_ROUNDS + 1):
        step = progress.part(1 - _PROGRESS_LEFT**done, 1 - _PROGRESS_LEFT ** (done + 1))
        errors = _errors_of(motion, kept)
        adjustment = SurfaceAdjustment(
            motion.settings, motion.layout, motion.histories[kept], errors, step.silent()
        )
        solution = adjustment.solve(smoothing, step)
        found = find_blunders(adjustment, solution) if done < _MOST_ROUNDS else []
        blunders += [each._replace(row=int(kept[each.row])) for each in found]
        if not (found and reject):
            break
        kept = np.delete(kept, [each.row for each in found])
        smoothing = solution.smoothing
    if motion.basis.term_count == 1 and _is_unsteady(adjustment):
        progress.warn_of(
            "poor_fit",
            tr(
                "The motion is not steady, so the velocity is a mean over the epochs, and a "
                "forecast is less sure than its error says. Try `order`=acceleration."
            ),
        )
    return JointResult(AdjustedSurfaces(adjustment, solution), kept, blunders)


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


def _is_unsteady(adjustment: SurfaceAdjustment) -> bool:
    """An F test of whether parabolas fit the benchmarks much better than straight lines do."""
    straight = adjustment.histories
    curved = replace(straight, factors=np.hstack([straight.factors, straight.factors**2]))
    before = _residual_squares(straight, adjustment.errors)
    after = _residual_squares(curved, adjustment.errors)
    added_terms = np.isfinite(curved.separate.terms[1]).sum()
    freedom = np.sum(1 - curved.separate.leverages)
    is_exact = before <= 1e-18 * np.sum(adjustment.problem.values**2)
    if not added_terms or freedom < 1 or is_exact:
        return False
    critical_value = max(2, stats.f.isf(_UNSTEADY_SIGNIFICANCE, added_terms, freedom))
    return bool((before - after) / added_terms > critical_value * after / freedom)


def _residual_squares(histories: Histories, errors: ErrorModel) -> float:
    """Of the benchmarks' separate fits, over the combinations that touch no unobserved node."""
    count = len(histories.values)
    rows = np.diff(errors.root[:, count:].indptr) == 0
    residuals = errors.root[rows, :count] @ histories.separate.residuals
    return float(errors.weights[rows] @ residuals**2)
