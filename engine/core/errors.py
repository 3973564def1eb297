"""The engine's errors. Their messages are written for users."""

from __future__ import annotations

from collections.abc import Iterable

from .language import ARGUMENT, argument_name, tr


class IsofieldError(Exception):
    """The base of every error that Isofield raises on purpose.

    Examples
    --------
    >>> from isofield.engine import Collocation, IsofieldError
    >>> try:
    ...     Collocation(trend="cubic")
    ... except IsofieldError as error:
    ...     print(error)
    `trend` cannot be 'cubic'. Choose from none, constant, linear, quadratic.
    """


class InputError(IsofieldError):
    """The data or settings allow no result.

    Parameters
    ----------
    message : str
        What is wrong, and what to do. It names arguments in backticks.
    argument : str, optional
        The argument to change. By default, the first that the message names.

    Attributes
    ----------
    argument : str or None
        None if the fault lies with no single argument.

    Examples
    --------
    >>> from isofield.engine import Collocation, InputError
    >>> try:
    ...     Collocation(trend="cubic")
    ... except InputError as error:
    ...     print(error.argument)
    trend
    """

    def __init__(self, message: object = "", *more: object, argument: str | None = None) -> None:
        super().__init__(message, *more)
        named = ARGUMENT.search(str(message))
        self.argument = argument or (named[1] if named else None)


class OutputError(IsofieldError):
    """A result could not be written."""


class Cancelled(IsofieldError):
    """The caller has stopped the job, through the `cancelled` of its `Progress`.

    Examples
    --------
    >>> from isofield.engine import Cancelled, Progress
    >>> try:
    ...     Progress(cancelled=lambda: True).check()
    ... except Cancelled as error:
    ...     print(error)
    Cancelled. No output was changed.
    """


def require_choice(argument: str, value: str, choices: Iterable[str]) -> None:
    if value not in choices:
        message = tr("{argument} cannot be '{value}'. Choose from {choices}.").format(
            argument=argument_name(argument), value=value, choices=", ".join(choices)
        )
        raise InputError(message, argument=argument)
