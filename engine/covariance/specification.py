"""A covariance model as users state it: partly fixed, the rest to be estimated."""

from __future__ import annotations

import ast
from dataclasses import dataclass, replace
from typing import Final

from ..core.checks import require_finite, require_flag, require_instance
from ..core.errors import InputError
from ..core.language import tr
from .model import COMPONENT_PARAMETERS, FREE, Component, Covariance, Factor

AUTOMATIC: Final = "auto"
_NUMBERS = ("sill", "range", "nugget", "angle", "ratio", "height_scale", "shape")
_FACTOR_PARAMETERS = ("range", "shape")
_MOST_CHARACTERS = 2000
_MOST_QUOTED = 200


class _Malformed(Exception):
    """Valid Python, but no model. Its message is the cause, for the user."""


def parse_components(text: str) -> tuple[Component, ...]:
    """Such as "spherical(sill=0.5, range=900) + exponential * besselj0(range=200)".

    The text is parsed, never evaluated. A sill or range that is left out is free.
    """
    try:
        if len(text) > _MOST_CHARACTERS:
            raise _Malformed(tr("it is too long"))
        tree = ast.parse(" ".join(text.lower().replace("×", "*").split()), mode="eval").body
        return tuple(_component(term) for term in _operands(tree, ast.Add))
    except _Malformed as error:
        message = tr(
            "The covariance model '{text}' cannot be read: {cause}. Write it like "
            "'spherical(sill=0.5, range=900) + exponential * besselj0'."
        ).format(text=text[:_MOST_QUOTED], cause=error)
        raise InputError(message, argument="name") from error
    except (SyntaxError, ValueError, RecursionError, OverflowError) as error:
        message = tr(
            "The covariance model '{text}' cannot be read. Write it like "
            "'spherical(sill=0.5, range=900) + exponential * besselj0'."
        ).format(text=text[:_MOST_QUOTED])
        raise InputError(message, argument="name") from error


def format_components(components: tuple[Component, ...]) -> str:
    """Text that parses back to the same fitted components."""
    terms = []
    for component in components:
        factors = []
        shared = {name: getattr(component, name) for name in COMPONENT_PARAMETERS}
        for factor in component.factors:
            own = {"range": factor.range}
            if factor.name == "gasparicohn":
                own["shape"] = factor.shape
            arguments = (f"{name}={float(value)!r}" for name, value in {**own, **shared}.items())
            factors.append(f"{factor.name}({', '.join(arguments)})")
            shared = {}  # The first factor carries them.
        terms.append(" * ".join(factors))
    return " + ".join(terms)


def _operands(node: ast.expr, operator: type[ast.operator]) -> list[ast.expr]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, operator):
        return _operands(node.left, operator) + _operands(node.right, operator)
    return [node]


def _component(term: ast.expr) -> Component:
    factors = []
    shared: dict[str, float] = {}
    for node in _operands(term, ast.Mult):
        name, arguments = _name_and_arguments(node)
        own = {key: arguments.pop(key) for key in _FACTOR_PARAMETERS if key in arguments}
        for key in arguments:
            if key not in COMPONENT_PARAMETERS:
                known = ", ".join(_FACTOR_PARAMETERS + COMPONENT_PARAMETERS)
                raise _Malformed(tr("'{key}' is not one of {known}").format(key=key, known=known))
            if key in shared:
                raise _Malformed(tr("a product has only one {key}").format(key=key))
        shared.update(arguments)
        factors.append(Factor(name, **own))
    if ("angle" in shared) != ("ratio" in shared):
        raise _Malformed(tr("angle and ratio go together"))
    return Component(tuple(factors), **shared)


def _name_and_arguments(node: ast.expr) -> tuple[str, dict[str, float]]:
    if isinstance(node, ast.Name):
        return node.id, {}
    if not isinstance(node, ast.Call) or not isinstance(node.func, ast.Name) or node.args:
        raise _Malformed(tr("only named models with named numbers, + and * are allowed"))
    return node.func.id, {str(item.arg): _number(item.value) for item in node.keywords}


def _number(node: ast.expr) -> float:
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        return -_number(node.operand)
    if isinstance(node, ast.Constant) and isinstance(node.value, (int, float)):
        return float(node.value)
    raise _Malformed(tr("parameters must be plain numbers"))


@dataclass(frozen=True)
class CovarianceModel:
    """A covariance model, with the parameters that are fixed. The others are estimated.

    Parameters
    ----------
    name : str, default "auto"
        One of "exponential", "gaussian", "spherical", "matern32", "matern52", "wendland",
        "sansoschuh", "sansoschuh2", "besselj0", "besselj1" and "gasparicohn"; or a sum of products
        of them, such as "spherical(sill=0.5, range=900) + exponential * besselj0". "auto" fits
        rough and smooth models, with and without anisotropy and height as a distance, and averages
        them by their likelihood.
    sill : float, optional
        The signal's variance, in the (transformed) values' unit squared. It leaves out the nugget:
        it is gstat's partial sill and GSTools' `var`, whereas GSTools' `sill` includes the nugget.
    range : float, optional
        The length scale along the long axis, in metres (map units if there is no CRS). As in gstat,
        "exponential" is exp(-distance / range), and a finite model such as "spherical" reaches 0
        at its range.
    nugget : float, optional
        The variance of the measurements' noise, in the sill's unit.
    angle : float, optional
        The long axis, in degrees clockwise from north. Estimated if only `ratio` is given.
    ratio : float, optional
        The range across the long axis over that along it, above 0 and up to 1. Estimated if only
        `angle` is given.
    height_scale : float, optional
        The metres of distance that one unit of elevation counts as. With 0, elevation is a term of
        the trend only.
    shape : float, optional
        The shape of "gasparicohn". It is never estimated; by default it is 0.5.
    estimate_anisotropy : bool, default False
        Estimate `angle` and `ratio` of a named model, which is otherwise isotropic.
    estimate_height_scale : bool, default False
        Estimate `height_scale` of a named model, for which it is otherwise 0.

    References
    ----------
    W.-D. Schuh (2016), Signalverarbeitung in der Physikalischen Geodäsie. University of Bonn.
    Equations 152 (Gaspari-Cohn), 154 and 165 (Sansò-Schuh).

    Examples
    --------
    >>> from isofield.engine import Collocation, CovarianceModel, Locations, Observations
    >>> model = CovarianceModel("spherical", sill=4.0, range=500.0, nugget=1.0)
    >>> stations = Observations(Locations([0.0], [0.0]), [10.0])
    >>> field = Collocation(model, trend="none").fit(stations)
    >>> beyond_the_range = field.predict(Locations([600.0], [0.0]))
    >>> print(f"{beyond_the_range.sd[0] ** 2:.1f}, {beyond_the_range.sd_obs[0] ** 2:.1f}")
    4.0, 5.0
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
        require_instance("name", self.name, str)
        for name in _NUMBERS:
            if getattr(self, name) is not None:
                require_finite(name, getattr(self, name))
        require_flag("estimate_anisotropy", self.estimate_anisotropy)
        require_flag("estimate_height_scale", self.estimate_height_scale)
        # Building the model checks the name, and each number's limits.
        template(self, "exponential" if self.name == AUTOMATIC else self.name)


def fixed_at(covariance: Covariance) -> CovarianceModel:
    """The model that has every parameter of `covariance` fixed."""
    return CovarianceModel(format_components(covariance.components), nugget=covariance.nugget)


def template(model: CovarianceModel, expression: str) -> Covariance:
    """The components of `expression`, with everything that `model` fixes or frees."""
    components = parse_components(expression)
    factor_count = sum(len(component.factors) for component in components)
    if model.sill is not None and len(components) > 1:
        message = tr(
            "The model has {count} parts, and one `sill` cannot hold for them all. Leave `sill` "
            "empty and write it in each part, as in 'spherical(sill=2)'."
        )
        raise InputError(message.format(count=len(components)))
    if model.range is not None and factor_count > 1:
        message = tr(
            "The model has {count} parts, and one `range` cannot hold for them all. Leave `range` "
            "empty and write it in each part, as in 'spherical(range=2)'."
        )
        raise InputError(message.format(count=factor_count))
    covariance = Covariance(
        tuple(_with_stated_parameters(component, model) for component in components),
        nugget=_given_or(model.nugget, FREE),
    )
    if covariance.sill == 0 and covariance.nugget == 0:
        raise InputError(
            tr("`sill` and `nugget` are both 0, so nothing could vary. Raise one of them.")
        )
    return covariance


def _given_or(value: float | None, otherwise: float) -> float:
    return otherwise if value is None else float(value)


def _with_stated_parameters(component: Component, model: CovarianceModel) -> Component:
    """The model's own numbers win over those of its expression."""
    asks_for_anisotropy = (
        model.estimate_anisotropy or model.angle is not None or model.ratio not in (None, 1)
    )
    if asks_for_anisotropy and component.ratio == 1:
        if model.ratio == 1:
            component = replace(component, angle=0.0)
        else:
            component = replace(component, angle=FREE, ratio=FREE)
    if model.estimate_height_scale and not component.height_scale:
        component = replace(component, height_scale=FREE)
    factors = tuple(
        replace(
            factor,
            range=_given_or(model.range, factor.range),
            shape=_given_or(model.shape, factor.shape),
        )
        for factor in component.factors
    )
    return Component(
        factors,
        sill=_given_or(model.sill, component.sill),
        angle=_given_or(model.angle, component.angle),
        ratio=_given_or(model.ratio, component.ratio),
        height_scale=_given_or(model.height_scale, component.height_scale),
    )
