"""Checks of single settings. Each refuses NaN, infinity and the wrong type by its name."""

from __future__ import annotations

import math
from numbers import Real

import numpy as np

from .errors import InputError
from .language import argument_name, tr


def is_within(value: object, lowest: float, highest: float = math.inf) -> bool:
    return isinstance(value, Real) and math.isfinite(value) and lowest <= float(value) <= highest


def require_finite(argument: str, value: object) -> float:
    if not isinstance(value, Real) or not math.isfinite(value):
        raise _refusal(tr("{argument} must be a finite number, not {value}."), argument, value)
    return float(value)


def require_positive(argument: str, value: object) -> None:
    if require_finite(argument, value) <= 0:
        raise _refusal(tr("{argument} must be above 0, not {value}."), argument, value)


def require_within(argument: str, value: object, lowest: float, highest: float = math.inf) -> None:
    if lowest <= require_finite(argument, value) <= highest:
        return
    if highest == math.inf:
        template = tr("{argument} must be {lowest:,} or more, not {value}.")
    else:
        template = tr("{argument} must be {lowest:,} to {highest:,}, not {value}.")
    raise _refusal(template, argument, value, lowest=lowest, highest=highest)


def require_whole(argument: str, value: object, lowest: int, highest: float = math.inf) -> None:
    """A float such as 5.0 passes."""
    if not require_finite(argument, value).is_integer():
        raise _refusal(tr("{argument} must be a whole number, not {value}."), argument, value)
    require_within(argument, value, lowest, highest)


def require_flag(argument: str, value: object) -> None:
    """Text is refused, since "false" would count as true. None, 0 and 1 pass."""
    if value is not None and not (isinstance(value, (Real, np.bool_)) and value in (0, 1)):
        raise _refusal(tr("{argument} must be True or False, not {value}."), argument, value)


def require_instance(argument: str, value: object, expected: type) -> None:
    if not isinstance(value, expected):
        message = tr("{argument} must be of type {expected}, not {given}.").format(
            argument=argument_name(argument), expected=expected.__name__, given=type(value).__name__
        )
        raise InputError(message, argument=argument)


def _refusal(template: str, argument: str, value: object, **limits: float) -> InputError:
    if isinstance(value, int):
        shown = f"{value:,}"
    elif isinstance(value, Real):
        shown = f"{float(value):g}"
    else:
        shown = repr(value)
    message = template.format(argument=argument_name(argument), value=shown, **limits)
    return InputError(message, argument=argument)
