"""A densely measured quantity, whose own map joins the value's trend."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...core.arrays import Array
from ...core.frame import diameter
from ...core.observations import Locations, Observations, with_columns
from ...core.progress import Progress
from ..collocated_field import CollocatedField
from .stack import SAME_PLACE


@dataclass(frozen=True, eq=False)
class Drift:
    """`slope` is the value's against the map's. `usual_variance` is the map's at the stations."""

    field: CollocatedField
    slope: float = 0.0
    usual_variance: float = 0.0


def with_drifts(
    locations: Locations, drifts: Mapping[str, Drift], errors: bool, progress: Progress
) -> tuple[Locations, Array]:
    """Also the variance that comes of the maps being less sure than at the stations."""
    covariates = dict(locations.covariates)
    extra = np.zeros(len(locations))
    for index, (name, drift) in enumerate(drifts.items()):
        step = progress.step(index, len(drifts))
        result = drift.field.predict(locations, errors=errors, progress=step)
        covariates[name] = result.estimate
        if errors:
            extra += drift.slope**2 * np.maximum(result.sd**2 - drift.usual_variance, 0.0)
    return with_columns(locations, covariates=covariates), extra


def observed_with(
    observations: Observations, term: str, field: CollocatedField, progress: Progress
) -> Observations:
    """With that map as a covariate, less any sample at the station itself, as cells have none."""
    stations = observations.locations
    estimate = field.predict(stations, errors=False, progress=progress).estimate.copy()
    samples = field._formulation.problem.sites.position
    positions = field._formulation.frame.positions(stations)
    known = np.flatnonzero(np.isfinite(estimate))
    distance, nearest = cKDTree(samples).query(positions[known])
    is_shared = distance <= SAME_PLACE * diameter(samples)
    if is_shared.any():
        left_out = field.cross_validate(progress=progress).estimate
        estimate[known[is_shared]] = left_out[nearest[is_shared]]
    result = observations.copy()
    result.locations = with_columns(stations, covariates={**stations.covariates, term: estimate})
    return result
