"""Validates a surface across the gaps between benchmarks that lie along lines."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...core.arrays import Array
from ...core.observations import Locations, Observations
from ...core.progress import Progress
from ...core.results import Prediction
from ...fields.gap_validation import PredictFrom, validate_across_gaps, with_variances_times
from .adjusted import AdjustedSurfaces
from .layout import Layout, lay_out
from .settings import SurfaceSettings
from .single import adjust_surface
from .surface_field import SurfaceField

_ELEMENTS_A_SIDE = 4


def validate_gaps(
    field: SurfaceField,
    surfaces: AdjustedSurfaces,
    settings: SurfaceSettings,
    layout: Layout,
    observations: Observations,
    progress: Progress,
) -> None:
    """The field keeps the result. If it scales its errors, they then allow for the gap."""
    fixed = replace(settings, smoothing=field.smoothing, adaptive=False)

    def predictor(side: float) -> PredictFrom:
        size = side / _ELEMENTS_A_SIDE
        trial = layout
        if layout.elements.size < size:
            trial = lay_out(replace(settings, element_size=size), observations.locations)

        def predict_from(rows: Array, locations: Locations, step: Progress) -> Prediction:
            kept = observations[rows]
            solved = adjust_surface(fixed, trial, kept, None, step)
            fold = SurfaceField(
                solved, np.ones(1), fixed, layout, kept.locations, np.ones(len(kept), bool)
            )
            ratio = surfaces._solution.unit_variance / (solved._solution.unit_variance or 1.0)
            return with_variances_times(ratio, fold.predict(locations))

        return predict_from

    validation = validate_across_gaps(observations, predictor, progress)
    is_scaled_everywhere = np.isfinite(surfaces.validation.z).all()
    if validation is not None and surfaces.local_variance is not None and is_scaled_everywhere:
        validation = validation.calibrating(surfaces.local_variance)
    field._across_gaps = validation
