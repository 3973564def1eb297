"""The quantities that are mapped of a collocated field."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..core.arrays import Array
from ..core.progress import Progress
from ..fields.kinds import Kind
from ..kriging import CollocatedField
from ..kriging.collocation import Collocation, kind_of
from ..reading.stations import Stations
from .fitted_field import Derived, FittedField


def fitted_collocation(
    field: CollocatedField, stations: Stations, point_quantities: Sequence[str] = ()
) -> FittedField[CollocatedField]:
    gradients = Derived.predicted(("dx", "dy"), field.predict_gradient)
    return FittedField(field, stations, [gradients], point_quantities)


def series_kind(settings: Collocation, stations: Stations, progress: Progress) -> Kind:
    """A series has one kind, though it rains everywhere on some of its days."""
    return kind_of(settings, stations.observations, progress)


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
