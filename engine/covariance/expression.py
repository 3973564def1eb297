"""Sums and products of covariance functions as text, such as

    spherical(sill=0.5, range=900) + exponential * besselj0(range=200)

The text is parsed, never evaluated. A sill or range that is left out is free.
"""

from __future__ import annotations

import ast

from ..core.errors import InputError
from ..core.language import tr
from .model import COMPONENT_PARAMETERS, Component, Factor

_FACTOR_PARAMETERS = ("range", "shape")
_MOST_CHARACTERS = 2000
_MOST_QUOTED = 200


class _Malformed(Exception):
    """Valid Python, but no model. Its message is the cause, for the user."""


def parse_components(text: str) -> tuple[Component, ...]:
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
