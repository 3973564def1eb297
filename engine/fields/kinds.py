"""Which kind of quantity some values are, and the values that it allows."""

from __future__ import annotations

from typing import Literal, get_args

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.observations import Observations
from ..core.progress import Progress

Kind = Literal["auto", "any", "amount", "percentage"]
KINDS: tuple[Kind, ...] = get_args(Kind)
FULL = 100.0

_LEAST_DRY_SHARE = 0.1
_FEWEST_DRY = 5
# Services write a trace of rain as one of these.
_TRACE_CODES = (-0.1, -0.05, -0.01, -0.001, -1.0)
# Of a percentage: a sensor near its end reads a little beyond it.
_OVERSHOOT = 5.0


def traces(values: Array) -> Array:
    """The values that are a code for a trace: all the negative ones, if they are one such code."""
    negative = values < 0
    is_code = negative.any() and np.ptp(values[negative]) == 0
    is_code = is_code and np.isclose(values[negative][0], _TRACE_CODES, rtol=1e-6).any()
    return negative if is_code else np.zeros(len(values), dtype=bool)


def is_amount(values: Array) -> bool:
    """Whether none is negative, and many are exactly 0."""
    is_trace = traces(values)
    dry = np.count_nonzero(values == 0)
    if (values[~is_trace] < 0).any() or dry < max(_FEWEST_DRY, _LEAST_DRY_SHARE * len(values)):
        return False
    # Among whole numbers, -1 is no code but a value.
    if is_trace.any() and values.min() == -1 and (values == values.round()).all():
        return False
    return bool(values.max() > 0)


def resolved_kind(kind: Kind, values: Array, progress: Progress) -> Kind:
    """Never "auto"."""
    if kind != "auto":
        return kind
    if not len(values) or not is_amount(values):
        return "any"
    message = tr(
        "No value is negative and {share:.0%} are 0, so they are taken as amounts, such as rain. "
        "`kind` changes that."
    )
    progress.inform(message.format(share=np.mean(values <= 0)))
    return "amount"


def highest_of(kind: Kind) -> float:
    return FULL if kind == "percentage" else np.inf


def within_bounds(observations: Observations, kind: Kind, progress: Progress) -> Observations:
    """With traces as 0. Other values beyond a bound are refused, unless they barely are."""
    if kind == "any":
        return observations
    if observations.gradients is not None:
        message = tr("`kind`={kind} takes no gradients. Choose `kind`=any.").format(kind=kind)
        raise InputError(message)
    observations = observations.copy()
    values = observations.values
    is_trace = traces(values) & (kind == "amount")
    if is_trace.any():
        message = tr("{count:,} values of {code:g} are taken as traces, and count as 0.")
        progress.inform(message.format(count=is_trace.sum(), code=values[is_trace][0]))
        values[is_trace] = 0.0
    highest = highest_of(kind)
    excess = np.abs(values - values.clip(0, highest))
    if not excess.any():
        return observations
    worst = values[excess.argmax()]
    if excess.max() > (_OVERSHOOT if kind == "percentage" else 0.02 * values.max()):
        message = tr(
            "`kind`={kind} does not allow {count:,} of the values, such as {value:g}. If that is a "
            "code for missing, give it in `nodata`. Else choose `kind`=any."
        )
        text = message.format(kind=kind, count=np.count_nonzero(excess), value=worst)
        raise InputError(text, argument="kind")
    message = tr(
        "{count:,} values lie just beyond their bound, as {value:g} does, and count as it."
    )
    progress.warn_of("assumed", message.format(count=np.count_nonzero(excess), value=worst))
    observations.values = values.clip(0, highest)
    return observations


def lie_at_a_bound(values: Array) -> bool:
    """Whether none is negative, and many are 0 or 100."""
    many = max(_FEWEST_DRY, _LEAST_DRY_SHARE * len(values))
    is_full = np.count_nonzero(values == FULL) >= many and 0 <= values.min() < values.max() == FULL
    return is_amount(values) or bool(is_full)


def check_range(values: Array, estimates: Array, progress: Progress) -> None:
    """For a field of `kind`=any, from some of its estimates."""
    values = np.where(traces(values), 0.0, values)
    estimates = estimates[np.isfinite(estimates)]
    if values.min() < 0 or not len(estimates):
        return
    bounds = [(0.0, -estimates, "amount")]
    if values.max() <= FULL:
        bounds.append((FULL, estimates - FULL, "percentage"))
    for bound, excess, kind in bounds:
        at_bound = np.count_nonzero(values == bound)
        is_passed = excess.max() > 1e-3 * np.ptp(values) > 0
        if at_bound >= max(_FEWEST_DRY, _LEAST_DRY_SHARE * len(values)) and is_passed:
            message = tr(
                "{count:,} values are exactly {bound:g} and none lies beyond, but {share:.0%} of "
                "the map does, as far as {extreme:.4g}. Choose `kind`={kind}, with no `transform`."
            )
            text = message.format(
                count=at_bound,
                bound=bound,
                share=np.mean(excess > 0),
                extreme=estimates[excess.argmax()],
                kind=kind,
            )
            progress.warn_of("out_of_range", text)
            return
