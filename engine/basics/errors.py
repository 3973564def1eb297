"""The engine's errors. Their messages are written for users."""

from collections.abc import Iterable


class IsofieldError(Exception):
    """Base of every error that Isofield raises on purpose."""


class InputError(IsofieldError):
    """The data or settings allow no result."""


class OutputError(IsofieldError):
    """A result could not be written."""


class Cancelled(IsofieldError):
    """The user stopped the job."""


def require_choice(name: str, value: str, choices: Iterable[str]) -> None:
    if value not in choices:
        raise InputError(f"{name} cannot be '{value}'. Choose from {', '.join(choices)}.")
