"""The quantities that are mapped of a collocated field."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from ..core.arrays import Array
from ..core.observations import Locations
from ..core.progress import Progress
from ..inputs.stations import Stations
from ..kriging import CollocatedField
from .fitted_field import FittedField

_GRADIENTS = ("dx", "dy", "dx_sd", "dy_sd")
_NEEDING_NO_ERRORS = {"estimate", "trend", "signal"}


class CollocationOutputs(NamedTuple):
    """What is wanted beside the estimate and its error."""

    threshold: float | None
    point_parts: bool
    point_gradients: bool

    def of(self, field: CollocatedField, stations: Stations) -> FittedField[CollocatedField]:
        at_points = [] if self.threshold is None else ["probability"]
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
        values = {name: getattr(result, name) for name in names - {"probability"}}
        if self.threshold is not None and "probability" in names:
            values["probability"] = result.probability_above(self.threshold)
        return values
