"""The quantities that are mapped of a collocated field."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.observations import Locations
from ..core.progress import Progress
from ..core.series import Panel
from ..fields.fit_checks import FitChecks
from ..inputs.stations import Stations
from ..kriging import CollocatedField
from ..kriging.bounded.kinds import Kind
from ..kriging.bounded.steps import BoundedSteps
from ..kriging.collocation import Collocation, bounded_observations, kind_of, support_of
from .fitted_field import INTERVALS, FittedField, interval_ends
from .steps import Step, StepResult, fit_each

_GRADIENTS = ("dx", "dy", "dx_sd", "dy_sd")
_NEEDING_NO_ERRORS = {"estimate", "trend", "signal"}


class CollocationOutputs(NamedTuple):
    """What is wanted beside the estimate and its error."""

    threshold: float | None
    point_parts: bool
    point_gradients: bool

    def of(self, field: CollocatedField, stations: Stations) -> FittedField[CollocatedField]:
        at_points = ["lower", "upper", *([] if self.threshold is None else ["probability"])]
        if self.point_parts:
            at_points += ["trend", "signal"]
        if self.point_gradients:
            at_points += _GRADIENTS
        return FittedField(field, stations, _Quantities(field, self.threshold), at_points)


@dataclass(frozen=True)
class _Quantities:
    field: CollocatedField
    threshold: float | None

    def __call__(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> dict[str, Array]:
        of_values = set(names).difference(_GRADIENTS)
        if len(of_values) == len(names):
            return self._values(locations, of_values, progress)
        values = self._values(locations, of_values, progress.part(0.0, 0.3)) if of_values else {}
        dx, dy = self.field.predict_gradient(locations, progress=progress.part(0.3, 1.0))
        return {**values, "dx": dx.estimate, "dy": dy.estimate, "dx_sd": dx.sd, "dy_sd": dy.sd}

    def _values(
        self, locations: Locations, names: set[str], progress: Progress
    ) -> dict[str, Array]:
        errors = not names <= _NEEDING_NO_ERRORS
        result = self.field.predict(locations, errors=errors, progress=progress)
        values = {name: getattr(result, name) for name in names - {"probability", *INTERVALS}}
        values.update(interval_ends(result, names))
        if self.threshold is not None and "probability" in names:
            values["probability"] = result.probability_above(self.threshold)
        return values


def bounded_kind(settings: Collocation, stations: Stations, progress: Progress) -> Kind:
    """A series has one kind, though it rains everywhere on some of its days."""
    return kind_of(settings, stations.observations, progress)


def bounded_steps(
    settings: Collocation,
    wanted: CollocationOutputs,
    stations: Stations,
    steps: Iterable[Step],
    progress: Progress,
) -> Iterator[StepResult]:
    """For a series of amounts or percentages, whose times with few wet stations share a model."""
    observations = bounded_observations(stations.observations, settings.kind, progress)
    samples = [observations[rows] for rows in Panel(stations.series()).rows_by_step()]
    shared = BoundedSteps(settings, settings.kind, support_of(settings), samples, progress)

    def fit(step: Step) -> FittedField[CollocatedField]:
        field = shared.fit(observations[step.rows], step.progress)
        field.check_extremes(FitChecks(step.progress))
        return wanted.of(field, step.stations)

    return fit_each(steps, fit)


def covariance_columns(names: Sequence[str], covariance: Array) -> dict[str, Array]:
    """A row for each pair, and for each name with itself."""
    first, second = np.triu_indices(len(names))
    sd = np.sqrt(np.diag(covariance))
    products = sd[first] * sd[second]
    return {
        "first": np.array(names, dtype=object)[first],
        "second": np.array(names, dtype=object)[second],
        "covariance": covariance[first, second],
        "correlation": covariance[first, second] / np.where(products > 0, products, np.nan),
    }
