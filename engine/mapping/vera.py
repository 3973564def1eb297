"""The quantities that are mapped of a VERA analysis."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

from ..core.arrays import Array
from ..core.language import tr
from ..core.observations import Locations
from ..core.progress import Progress
from ..inputs.stations import Stations
from ..vera import VeraField
from .fitted_field import FittedField, predicted


def fitted_vera(field: VeraField, stations: Stations, point_parts: bool) -> FittedField[VeraField]:
    # The fit has warned of these stations.
    inside = ~field.outside_barrier
    stations = stations.quietly_without(~inside, tr("a place outside the barrier"))
    stations = stations.quietly_without(~field.used[inside], tr("a place off the mesh"))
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
