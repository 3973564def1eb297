"""The quantities that are mapped of a VERA analysis."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..core.arrays import Array
from ..core.language import tr
from ..core.observations import Locations
from ..core.progress import Progress
from ..inputs.stations import Stations
from ..vera import VeraField
from .fitted_field import FittedField, predicted
from .steps import FittedStep, Step, StepResult


def fitted_vera(
    field: VeraField, stations: Stations, point_parts: bool, rows: Array | slice = slice(None)
) -> FittedField[VeraField]:
    """The `stations` are those `rows` of what the fit was given."""
    # The fit has warned of these stations.
    inside = ~field.outside_barrier[rows]
    stations = stations.quietly_without(~inside, tr("a place outside the barrier"))
    stations = stations.quietly_without(~field.used[rows][inside], tr("a place off the mesh"))
    parts = ["explained", "unexplained"]
    for number in range(1, len(stations.auxiliary.predictors) + 1):
        parts += [f"weight_{number}", f"w_sd_{number}"]
    return FittedField(
        field,
        stations,
        _VeraQuantities(field),
        point_quantities=parts if point_parts else (),
        numbers={"FITTED_SMOOTHING": field.smoothing, "FITTED_SLOPE_WEIGHT": field.slope_weight},
    )


def tied_steps(
    steps: Iterable[Step], fields: Iterable[tuple[np.datetime64, VeraField]], point_parts: bool
) -> Iterator[FittedStep]:
    """There is a field for each of the steps."""
    for step, (_, field) in zip(steps, fields):
        yield FittedStep.of(step, fitted_vera(field, step.stations, point_parts, step.rows))


class StepWeights:
    """Keeps the fingerprints' weights of each step of a series."""

    def __init__(self) -> None:
        self._rows: list[tuple[int, str, float, float]] = []

    def noting(self, results: Iterable[StepResult]) -> Iterator[StepResult]:
        for result in results:
            if isinstance(result, FittedStep) and isinstance(result.fitted.field, VeraField):
                weights = result.fitted.field.fingerprint_weights()
                self._rows += [(result.step.number, *each) for each in weights]
            yield result

    def columns(self, step_labels: Sequence[str]) -> dict[str, Array]:
        return {
            "time": np.array([step_labels[row[0]] for row in self._rows], dtype=object),
            "term": np.array([row[1] for row in self._rows], dtype=object),
            "value": np.array([row[2] for row in self._rows]),
            "sd": np.array([row[3] for row in self._rows]),
        }


@dataclass(frozen=True)
class WeightMaps:
    """Each fingerprint's weight, and its error, as quantities to render."""

    field: VeraField

    @property
    def names(self) -> list[str]:
        terms = [name for name, _, _ in self.field.fingerprint_weights()]
        return [f"{kind} of {term}" for kind in ("weight", "sd") for term in terms]

    def __call__(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> dict[str, Array]:
        return dict(zip(self.names, np.hstack(self.field.predict_weights(locations)).T))


@dataclass(frozen=True)
class _VeraQuantities:
    field: VeraField

    def __call__(
        self, locations: Locations, names: Collection[str], progress: Progress
    ) -> dict[str, Array]:
        values = predicted(self.field, locations, names, progress)
        if any(name.startswith("weight") for name in names):
            nan_without_estimate = 0 * values["estimate"]
            weights, errors = self.field.predict_weights(locations)
            for number, (weight, sd) in enumerate(zip(weights.T, errors.T), start=1):
                values[f"weight_{number}"] = weight + nan_without_estimate
                values[f"w_sd_{number}"] = sd + nan_without_estimate
            values.update(weight=values["weight_1"], weight_sd=values["w_sd_1"])
        return values
