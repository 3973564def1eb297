"""Validates a VERA across the gaps between clustered stations."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from ..core.arrays import Array
from ..core.observations import Locations, Observations
from ..core.progress import Progress
from ..core.results import Prediction
from ..fields.gap_validation import PredictFrom, validate_across_gaps, with_variances_times
from ..meshes.layout import Layout, generate_mesh
from .analysis import analyse
from .domain import Domain, occupied_domain
from .vera_field import VeraField

if TYPE_CHECKING:
    from .vera import Vera

_NODES_A_SIDE = 8


def validate_gaps(
    field: VeraField,
    settings: Vera,
    observations: Observations,
    domain: Domain,
    has_barrier: bool,
    progress: Progress,
) -> None:
    """The field keeps the result. If it scales its errors, they then allow for the gap."""
    fixed = replace(settings, smoothing=field.smoothing, adaptive=False)
    stations = observations.locations

    def predictor(side: float) -> PredictFrom:
        spacing = side / _NODES_A_SIDE
        is_finer = np.median(domain.mesh.node_spacings) < spacing
        trial = domain
        if is_finer and not (has_barrier or domain.mesh.spherical):
            frame, mesh = generate_mesh(Layout("rectangular", spacing), stations, progress.quiet())
            trial = occupied_domain(frame, mesh, stations, np.ones(len(stations), bool), progress)

        def predict_from(rows: Array, locations: Locations, step: Progress) -> Prediction:
            fold = analyse(fixed, observations[rows], trial, step)
            ratio = field._solution.unit_variance / (fold._solution.unit_variance or 1.0)
            return with_variances_times(ratio, fold.predict(locations))

        return predict_from

    validation = validate_across_gaps(observations, predictor, progress)
    if validation is not None and field._local_variance is not None:
        validation = validation.calibrating(field._local_variance)
    field._across_gaps = validation
