"""A covariance model as users state it: partly fixed, the rest to be estimated."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..core.errors import InputError
from .expression import format_components, parse_components
from .model import FREE, Component, Covariance

AUTOMATIC = "auto"


@dataclass(frozen=True)
class CovarianceModel:
    """`name` is "auto", one function of the catalogue, or a sum of products of them.

    `sill` (the signal's variance), `range` (metres) and `nugget` (the noise's variance) are
    estimated where they are None. `angle` is the long axis in degrees clockwise from north, and
    `ratio` the short axis over the long one; given one, the other is estimated. A unit of height
    counts as `height_scale` metres of distance. `shape` belongs to "gasparicohn".

    A named model is isotropic, and takes height as a trend only, unless told otherwise.
    """

    name: str = AUTOMATIC
    sill: float | None = None
    range: float | None = None
    nugget: float | None = None
    angle: float | None = None
    ratio: float | None = None
    height_scale: float | None = None
    shape: float | None = None
    estimate_anisotropy: bool = False
    estimate_height_scale: bool = False

    def __post_init__(self) -> None:
        template(self, "exponential" if self.name == AUTOMATIC else self.name)


def fixed_at(covariance: Covariance) -> CovarianceModel:
    return CovarianceModel(format_components(covariance.components), nugget=covariance.nugget)


def template(model: CovarianceModel, expression: str) -> Covariance:
    """The components of `expression`, with everything that `model` fixes or frees."""
    components = parse_components(expression)
    for name, value, takers in (
        ("SILL", model.sill, len(components)),
        ("RANGE", model.range, sum(len(component.factors) for component in components)),
    ):
        if value is not None and takers > 1:
            raise InputError(
                f"The model has {takers} parts, and one {name} cannot hold for them all. Leave "
                f"{name} empty and write it in each part, as in 'spherical({name.lower()}=2)'."
            )
    covariance = Covariance(
        tuple(_stated(model, component) for component in components), _or(model.nugget, FREE)
    )
    if covariance.sill == 0 and covariance.nugget == 0:
        raise InputError("SILL and NUGGET are both 0, so nothing could vary. Raise one of them.")
    return covariance


def _or(value: float | None, otherwise: float) -> float:
    return otherwise if value is None else float(value)


def _stated(model: CovarianceModel, component: Component) -> Component:
    angle, ratio = component.angle, component.ratio
    asked = model.estimate_anisotropy or model.angle is not None or model.ratio not in (None, 1)
    if asked and ratio == 1:
        angle, ratio = (FREE, FREE) if model.ratio != 1 else (0.0, 1.0)
    height_scale = component.height_scale or (FREE if model.estimate_height_scale else 0.0)
    return Component(
        tuple(
            replace(
                factor, range=_or(model.range, factor.range), shape=_or(model.shape, factor.shape)
            )
            for factor in component.factors
        ),
        _or(model.sill, component.sill),
        _or(model.angle, angle),
        _or(model.ratio, ratio),
        _or(model.height_scale, height_scale),
    )
