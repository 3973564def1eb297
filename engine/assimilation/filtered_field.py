"""One step of a filter as a field, whatever the model."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from ..core import transforms
from ..core.arrays import Array
from ..core.observations import Locations, Observations
from ..core.progress import NO_PROGRESS, Progress
from ..core.results import Prediction, Validation
from ..fields.field import Field
from .kalman import FilterStep, State


class View(NamedTuple):
    """The field at some places is `offset` + `operator` × state, give or take what the state does
    not hold: `changing` and `steady` are variances. Likewise `noise` and `steady_noise`.
    """

    operator: Any
    offset: Array
    changing: Array | float = 0.0
    noise: Array | float = 0.0
    steady: Array | float = 0.0
    steady_noise: Array | float = 0.0


class Viewer(Protocol):
    transform: str

    def view(self, locations: Locations, progress: Progress) -> View: ...

    def describe(self) -> list[tuple[str, str]]: ...


@dataclass(frozen=True, eq=False)
class FilteredField(Field):
    """`measured` is the observations as the filter saw them. `scale` multiplies its variances."""

    viewer: Viewer
    step: FilterStep
    observations: Observations
    measured: Array
    scale: float = 1.0

    def predict(
        self, locations: Locations, *, errors: bool = True, progress: Progress = NO_PROGRESS
    ) -> Prediction:
        return self._read(self.step.analysis, self.viewer.view(locations, progress), self.scale)

    def predict_forecast(self, locations: Locations, progress: Progress) -> Prediction:
        return self._read(self.step.forecast, self.viewer.view(locations, progress), 1.0)

    def cross_validate(self, *, progress: Progress = NO_PROGRESS) -> Validation:
        """Each value is left out at its own time only: its station's earlier ones are still in."""
        result = self._at_stations(self.step.left_out, self.scale * self.step.left_out_variance)
        return Validation(self.observations.values, result.estimate, result.sd)

    def backgrounds(self) -> dict[str, Array]:
        forecast = self._at_stations(self.measured - self.step.innovations, 0 * self.measured)
        given = self.observations.locations.background
        return {**({} if given is None else {"background": given}), "forecast": forecast.estimate}

    def describe(self) -> list[tuple[str, str]]:
        return [*self.viewer.describe(), ("Modes", str(self.step.analysis.root.shape[1]))]

    def _at_stations(self, estimate: Array, variance: Array) -> Prediction:
        values = transforms.forward(self.viewer.transform, self.observations.values, 0 * estimate)[
            0
        ]
        return transforms.back_transform(
            self.viewer.transform, values - self.measured + estimate, variance, 0 * variance
        )

    def _read(self, state: State, view: View, scale: float) -> Prediction:
        mean, variance = state.read(view.operator)
        variance = scale * (variance + view.changing) + view.steady + 0 * view.offset
        noise = scale * view.noise + view.steady_noise + 0 * variance
        return transforms.back_transform(self.viewer.transform, view.offset + mean, variance, noise)
