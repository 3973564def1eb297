"""The quantities that are mapped of a collocated field."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Array
from ..kriging import CollocatedField
from ..reading.stations import Stations
from .fitted_field import Derived, FittedField


def fitted_collocation(
    field: CollocatedField, stations: Stations, point_quantities: Sequence[str] = ()
) -> FittedField[CollocatedField]:
    gradients = Derived.predicted(("dx", "dy"), field.predict_gradient)
    return FittedField(field, stations, [gradients], point_quantities)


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
