"""Validates a collocation across the gaps between clustered stations."""

from __future__ import annotations

from dataclasses import replace

from ..core.arrays import Array
from ..core.observations import Locations
from ..core.progress import Progress
from ..core.results import Prediction
from ..fields.gap_validation import validate_across_gaps
from .collocated_field import CollocatedField
from .solvers.mixture import Mixture, Route


def scales_errors(field: CollocatedField) -> bool:
    return field._local is not None


def validate_gaps(field: CollocatedField, progress: Progress) -> None:
    """The field keeps the result. If it scales its errors, they then allow for the gap."""
    formulation = field._formulation
    mixture = field._mixture

    def predict_from(rows: Array, locations: Locations, step: Progress) -> Prediction:
        problem = mixture.problem[rows]
        problem.trend.require_determined(problem.sites)
        solved = Mixture(problem, mixture.members, Route(exact=True), step.silent())
        observations = formulation.observations[rows]
        kept = replace(formulation, observations=observations, problem=formulation.problem[rows])
        on_points = replace(field._support, block_size=0.0)
        return CollocatedField(kept, solved, None, on_points).predict(locations, progress=step)

    validation = validate_across_gaps(formulation.observations, lambda side: predict_from, progress)
    if validation is not None and field._local is not None:
        validation = validation.calibrating(field._local, field.transform)
    field._across_gaps = validation
