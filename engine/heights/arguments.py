"""Checks of the switches and times that this package's public calls take."""

from __future__ import annotations

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import argument_name, tr
from ..core.times import as_instants


def time_column(argument: str, times: object, count: int) -> Array:
    """An instant for each of `count` rows, where one time may stand for all. NaT is let pass."""
    instants = _instants(argument, times)
    if len(instants) == 1:
        return instants.repeat(count)
    if len(instants) != count:
        message = tr("{argument} has {size} entries for {count} rows.").format(
            argument=argument_name(argument), size=len(instants), count=count
        )
        raise InputError(message, argument=argument)
    return instants


def single_time(argument: str, time: object) -> np.datetime64:
    instants = _instants(argument, time)
    if len(instants) != 1 or np.isnat(instants[0]):
        message = tr("{argument} must be one date or decimal year.")
        raise InputError(message.format(argument=argument_name(argument)), argument=argument)
    return instants[0]


def _instants(argument: str, times: object) -> Array:
    try:
        return as_instants(times)
    except InputError as error:
        message = tr("{argument} must hold dates, ISO text or decimal years.")
        raise InputError(
            message.format(argument=argument_name(argument)), argument=argument
        ) from error
