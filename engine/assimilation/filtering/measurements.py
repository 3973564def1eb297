"""Checks what a caller gives the filter to run on a model of their own."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ...core.arrays import Array, Sparse
from ...core.columns import number_column
from ...core.errors import InputError
from ...core.language import argument_name, tr
from .square_root import Measurement

GivenMeasurement = tuple["ArrayLike | Sparse", ArrayLike, ArrayLike]


def rows_per_element(given: ArrayLike, argument: str, size: int) -> Array:
    """A copy, as a matrix with a row for each of the state's elements."""
    values = number_column(given, argument)
    if not size or values.size % size or not np.isfinite(values).all():
        message = tr(
            "{argument} must hold finite numbers, with a row for each element of the state."
        )
        raise InputError(message.format(argument=argument_name(argument)), argument=argument)
    return values.reshape(size, -1)


def checked_measurements(given: Iterable[GivenMeasurement], size: int) -> Iterator[Measurement]:
    """For a state of `size` elements. Each step's are read only when the filter reaches it."""
    for step, entry in enumerate(given):
        try:
            measurement = _as_measurement(entry, size)
        except (TypeError, ValueError, InputError) as error:
            message = tr(
                "At step {step}, `measurements` must hold an operator, values and their variances. "
                "The operator has a row for each value, and {size} columns."
            )
            raise InputError(message.format(step=step, size=size)) from error
        _require_finite(measurement, step)
        yield measurement


def _as_measurement(entry: GivenMeasurement, size: int) -> Measurement:
    given_operator, given_values, given_variances = entry
    values = number_column(given_values, "measurements")
    variances = np.broadcast_to(number_column(given_variances, "measurements"), len(values))
    operator = sparse.csr_matrix(given_operator, dtype=float)
    if not len(values) and 0 in operator.shape:
        operator = sparse.csr_matrix((0, size))
    if operator.shape != (len(values), size):
        raise ValueError(operator.shape)
    return Measurement(operator, values, variances)


def _require_finite(measurement: Measurement, step: int) -> None:
    operator, values, variances = measurement
    missing = ~np.isfinite(values)
    if missing.any():
        message = tr(
            "At step {step}, value {index} of `measurements` is {value}. Leave out a missing "
            "value, with its variance and its row of the operator. A step may have none."
        )
        index = int(missing.argmax())
        raise InputError(message.format(step=step, index=index, value=values[index]))
    impossible = ~(np.isfinite(variances) & (variances >= 0))
    if impossible.any():
        message = tr(
            "At step {step}, variance {index} of `measurements` is {value}. It must be finite, and "
            "0 or more."
        )
        index = int(impossible.argmax())
        raise InputError(message.format(step=step, index=index, value=variances[index]))
    if not np.isfinite(operator.data).all():
        message = tr("At step {step}, the operator of `measurements` is not finite.")
        raise InputError(message.format(step=step))
