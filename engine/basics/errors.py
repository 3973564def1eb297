"""The engine's errors. Their messages are written for users."""


class IsofieldError(Exception):
    """Base of every error that Isofield raises on purpose."""


class InputError(IsofieldError):
    """The data or settings allow no result."""


class OutputError(IsofieldError):
    """A result could not be written."""


class Cancelled(IsofieldError):
    """The user stopped the job."""
