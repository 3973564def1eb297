"""Velocity and acceleration of the ground, from benchmarks' heights or changes over time.

    value = offset + velocity × t + acceleration × t² / 2

Time counts from the middle of the epochs, and is scaled so that they lie between -1 and 1.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Callable, NamedTuple

import numpy as np
from scipy import stats

from ...core.arrays import Array
from ...core.errors import InputError, require_choice
from ...core.frame import Frame
from ...core.observations import Locations, Observations
from ...core.progress import NO_PROGRESS, Progress
from ...core.results import Prediction
from ...core.series import Panel, Series, groups
from ...core.times import as_instants, from_years, iso, to_years
from . import noise
from .adjustment import VALUE, SurfaceAdjustment
from .bicubic import Bicubic, Levelled, adjust, lay_out, require_enough, with_character
from .blunders import Blunder, find_blunders
from .elements import Elements
from .histories import Histories
from .staged import StagedSurfaces
from .surfaces import AdjustedSurfaces, SurfaceField, Surfaces

ORDERS = ("velocity", "acceleration")
ADJUSTMENTS = ("joint", "staged")
_MOST_ROUNDS = 5
_FEWEST_IN_A_STAGE = 5
_MOST_STAGES = 60


@dataclass(frozen=True)
class Deformation:
    """`order` is "velocity" or "acceleration", and `adjustment` "joint" or "staged".

    The velocity is per year, and holds at `velocity_time`; None is the middle of the epochs. With
    `reject`, blunders are left out as well as reported.
    """

    surface: Bicubic = field(default_factory=Bicubic)
    order: str = "velocity"
    adjustment: str = "joint"
    velocity_time: Any = None
    reject: bool = True

    def __post_init__(self) -> None:
        require_choice("ORDER", self.order, ORDERS)
        require_choice("ADJUSTMENT", self.adjustment, ADJUSTMENTS)

    def fit(self, series: Series, *, progress: Progress = NO_PROGRESS) -> DeformationField:
        return fit_deformation(self, series, None, (), progress)


class _Clock(NamedTuple):
    middle: float
    half_span: float
    terms: int

    def factors(self, times: Any) -> Array:
        scaled = (to_years(as_instants(times)) - self.middle) / self.half_span
        return np.column_stack([scaled, scaled**2 / 2][: self.terms])

    def per_year(self, year: float) -> Array:
        return np.array([1.0, (year - self.middle) / self.half_span][: self.terms]) / self.half_span


class DeformationField(SurfaceField):
    """Made by `Deformation.fit`. As a field it is the velocity, and its stations are benchmarks.

    `blunders` hold the `row` in the series, its `excess` and `z`. `times` are the epochs.
    """

    def __init__(
        self,
        surfaces: Surfaces,
        clock: _Clock,
        year: float,
        settings: Bicubic,
        times: Array,
        blunders: list[Blunder],
    ) -> None:
        super().__init__(surfaces, clock.per_year(year), settings)
        self._clock, self._year, self.times, self.blunders = clock, year, times, blunders

    def predict_acceleration(
        self, locations: Locations, *, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        """Per square year."""
        if self._clock.terms < 2:
            raise InputError("The acceleration needs ORDER=acceleration.")
        factors = np.array([0.0, self._clock.half_span**-2])
        return self._read(locations, factors, VALUE, True, progress)

    def predict_change(
        self,
        locations: Locations,
        time: Any,
        *,
        since: Any = None,
        progress: Progress = NO_PROGRESS,
    ) -> Prediction:
        """Up to one time, or to one for each location. `since` is by default the first epoch."""
        start = self._clock.factors(self.times[0] if since is None else since)
        return self._read(locations, self._clock.factors(time) - start, VALUE, True, progress)

    def describe(self) -> list[tuple[str, str]]:
        first, last = iso(self.times[[0, -1]].astype("datetime64[D]"))
        lines = [("Epochs", f"{len(self.times):,}, from {first} to {last}")]
        if self._clock.terms > 1:
            date = from_years(np.array([self._year])).astype("datetime64[D]")
            lines.append(("The velocity holds at", iso(date)[0]))
        return lines + super().describe()


def fit_deformation(
    settings: Deformation,
    series: Series,
    levelled: Levelled | None,
    targets: Sequence[Locations],
    progress: Progress,
) -> DeformationField:
    panel, observations = Panel(series), series.observations
    first, last = to_years(panel.times[[0, -1]])
    clock = _Clock((first + last) / 2, (last - first) / 2 or 1.0, 1 + ORDERS.index(settings.order))
    factors = clock.factors(series.times)
    histories = Histories(panel.locations, panel.station, factors, observations.values, True)
    known = np.isfinite(histories.own.terms)
    if known[-1].sum() < 3:
        raise InputError(
            f"The {settings.order} needs 3 benchmarks with {clock.terms + 1} epochs or more each, "
            f"and there are {known[-1].sum()}. Check ID_FIELD and TIME_FIELD. If the values are "
            "changes since a date that has no rows, give that as ZERO_TIME."
        )
    require_enough(int(known[0].sum()), observations, progress)
    if not histories.centred(observations.values).round(12).any():
        progress.warn("No benchmark's value changes, so the velocity is 0, with no error estimate.")
    frame, elements = lay_out(settings.surface, panel.locations, targets)
    rates = Observations(panel.locations[known[0]], histories.own.terms[0, known[0]])
    settings = replace(
        settings, surface=with_character(settings.surface, rates, progress.part(0, 0.1))
    )

    def errors_of(rows: Array) -> noise.Noise:
        if levelled:
            values, station = observations.values[rows], panel.station[rows]
            return noise.levelled(levelled.network, levelled.nodes[rows], values, station)
        if settings.surface.correlation == "delaunay":
            step = np.unique(panel.step[rows], return_inverse=True)[1]
            return noise.stand_in(frame.positions(panel.locations)[panel.station[rows]], step)
        return noise.independent(
            len(rows), None if observations.sd is None else observations.sd[rows]
        )

    is_staged = settings.adjustment == "staged"
    share = progress.part(0.1, 0.4 if is_staged else 1.0)
    joint, kept, blunders = _jointly(settings, frame, elements, histories, errors_of, share)
    surfaces: Surfaces = joint
    if is_staged:
        share = progress.part(0.4, 1.0)
        surfaces = _staged(settings, frame, elements, panel, kept, clock, levelled, share)
    year = clock.middle
    if settings.velocity_time is not None:
        year = float(to_years(as_instants(settings.velocity_time))[0])
    return DeformationField(surfaces, clock, year, settings.surface, panel.times, blunders)


def _jointly(
    settings: Deformation,
    frame: Frame,
    elements: Elements,
    histories: Histories,
    errors_of: Callable[[Array], noise.Noise],
    progress: Progress,
) -> tuple[AdjustedSurfaces, Array, list[Blunder]]:
    """Also the rows that were kept."""
    kept, weights = np.arange(len(histories.values)), None
    blunders: list[Blunder] = []
    for done in range(_MOST_ROUNDS + 1):
        step = progress.part(1 - 0.3**done, 1 - 0.3 ** (done + 1))
        adjustment = SurfaceAdjustment(
            settings.surface, frame, elements, histories[kept], errors_of(kept), step.silent()
        )
        solution = adjustment.solve(weights, step)
        found = find_blunders(adjustment, solution) if done < _MOST_ROUNDS else []
        blunders += [each._replace(row=int(kept[each.row])) for each in found]
        if not (found and settings.reject):
            break
        kept, weights = np.delete(kept, [each.row for each in found]), solution.smoothing
    if histories.terms == 1 and _is_unsteady(adjustment):
        progress.warn(
            "The motion is not steady, so the velocity is a mean over the epochs, and a forecast "
            "is less sure than its error says. Try ORDER=acceleration."
        )
    return AdjustedSurfaces(adjustment, solution), kept, blunders


def _is_unsteady(adjustment: SurfaceAdjustment) -> bool:
    """Whether parabolas fit the benchmarks much better than straight lines do."""
    straight, errors = adjustment.histories, adjustment.noise
    curved = replace(straight, factors=np.hstack([straight.factors, straight.factors**2]))
    count = len(straight.values)
    rows = np.diff(errors.root[:, count:].indptr) == 0
    before, after = (
        errors.weights[rows] @ (errors.root[rows, :count] @ each.own.residuals) ** 2
        for each in (straight, curved)
    )
    spent, left = np.isfinite(curved.own.terms[1]).sum(), np.sum(1 - curved.own.leverages)
    if not spent or left < 1 or before <= 1e-18 * np.sum(adjustment.problem.values**2):
        return False
    return bool((before - after) / spent > max(2, stats.f.isf(0.001, spent, left)) * after / left)


def _staged(
    settings: Deformation,
    frame: Frame,
    elements: Elements,
    panel: Panel,
    kept: Array,
    clock: _Clock,
    levelled: Levelled | None,
    progress: Progress,
) -> StagedSurfaces:
    """Changes count from the first of the fullest epochs."""
    observations = panel.series.observations
    epochs = [kept[rows] for rows in groups(panel.step[kept], len(panel.times))]
    base = int(np.argmax([len(rows) >= 0.8 * max(map(len, epochs)) for rows in epochs]))
    at_base = np.full(len(panel.first_rows), -1)
    at_base[panel.station[epochs[base]]] = epochs[base]
    epochs = [rows[at_base[panel.station[rows]] >= 0] for rows in epochs]
    used = [i for i, rows in enumerate(epochs) if i != base and len(rows) >= _FEWEST_IN_A_STAGE]
    if not clock.terms <= len(used) <= _MOST_STAGES:
        raise InputError(
            f"The staged adjustment takes {clock.terms} to {_MOST_STAGES} epochs that share "
            f"{_FEWEST_IN_A_STAGE} benchmarks with {iso(panel.times)[base]}, and there are "
            f"{len(used)}. Choose ADJUSTMENT=joint."
        )
    unused = len(kept) - len(epochs[base]) - sum(len(epochs[index]) for index in used)
    if unused:
        progress.warn(
            f"The staged adjustment leaves out {unused:,} values: their benchmark has none at "
            f"{iso(panel.times)[base]}, or their epoch has too few. The joint one uses them all."
        )
    changes = []
    for done, rows in enumerate(epochs[index] for index in used):
        since, sd = at_base[panel.station[rows]], observations.sd
        change = Observations(
            panel.locations[panel.station[rows]],
            observations.values[rows] - observations.values[since],
            sd=None if sd is None else np.hypot(sd[rows], sd[since]),
        )
        nodes = levelled and Levelled(levelled.network, *levelled.nodes[[rows, since],])
        step = progress.step(done, len(used))
        changes.append(adjust(settings.surface, frame, elements, change, nodes, step))
    members = [panel.station[epochs[index]] for index in used]
    return StagedSurfaces(changes, members, len(at_base), clock.factors(panel.times[[base, *used]]))
