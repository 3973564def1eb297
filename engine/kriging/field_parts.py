"""What the engine's other packages need of a collocated field, and Python users do not."""

from __future__ import annotations

from dataclasses import replace

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from .collocated_field import CollocatedField
from .formulation import Formulation
from .solvers.mixture import Members, Mixture


def on_points(field: CollocatedField) -> CollocatedField:
    """The same fit, without its blocks."""
    support = replace(field._support, block_size=0.0)
    return CollocatedField(field._formulation, field._mixture, field._adaptation, support)


def with_unscaled_errors(field: CollocatedField) -> CollocatedField:
    """The same fit, whose errors are the model's own. It is `field` itself if its are."""
    if field._adaptation is None or field._adaptation.local_variance is None:
        return field
    adaptation = replace(field._adaptation, local_variance=None)
    return CollocatedField(field._formulation, field._mixture, adaptation, field._support)


def modelled_values(field: CollocatedField) -> Array:
    """The stations' values, transformed and less any known mean."""
    return field._formulation.problem.values[field._station_rows]


def trend_at_stations(field: CollocatedField) -> Array:
    problem = field._formulation.problem
    design = problem.trend.design(problem.sites[field._station_rows])
    return design @ field._mixture.scaled_coefficients() + field._known_at_stations


def fitted_covariances(field: CollocatedField) -> Members:
    """The models as the solvers take them, with their weights."""
    return field._mixture.members


def fitted_parts(field: CollocatedField) -> tuple[Formulation, Mixture]:
    """For work that takes the field at points, from values alone."""
    if field._support.block_size or field._formulation.problem.sites.direction is not None:
        raise InputError(tr("This takes a `field` without `block_size` and measured gradients."))
    return field._formulation, field._mixture
