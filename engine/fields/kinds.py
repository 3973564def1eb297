"""Which kind of quantity some values are, and the values that it allows."""

from __future__ import annotations

from typing import Literal, get_args

import numpy as np

from ..core.arrays import Array
from ..core.errors import InputError
from ..core.language import tr
from ..core.observations import Observations
from ..core.progress import Progress, decide
from .checks.naming import values_at

Kind = Literal["auto", "any", "amount", "percentage", "binary"]
KINDS: tuple[Kind, ...] = get_args(Kind)
# Collocation maps these through a latent field. Others are cut off at their bounds.
LATENT_KINDS: tuple[Kind, ...] = ("amount", "percentage")
FULL = 100.0

_LEAST_DRY_SHARE = 0.1
_FEWEST_DRY = 5
# Services write a trace of rain as one of these.
_TRACE_CODES = np.array([-0.1, -0.05, -0.01, -0.001, -1.0])
# Of a percentage: a sensor near its end reads a little beyond it.
_OVERSHOOT = 5.0
# One reading, or this share, may be faulty. More than that are no faults but another kind of value.
_MOST_FAULTY_SHARE = 0.02
_FEWEST_FOR_A_FAULT = 10


def traces(values: Array) -> Array:
    """The values that are a code for a trace: the one such code that most negative ones are."""
    negative = values[values < 0]
    counts = np.isclose(negative[:, None], _TRACE_CODES, rtol=1e-6).sum(axis=0)
    if 2 * counts.max() <= len(negative):
        return np.zeros(len(values), dtype=bool)
    return np.asarray(np.isclose(values, _TRACE_CODES[counts.argmax()], rtol=1e-6))


def are_few(faulty: Array) -> bool:
    most = max(len(faulty) >= _FEWEST_FOR_A_FAULT, _MOST_FAULTY_SHARE * len(faulty))
    return bool(np.count_nonzero(faulty) <= most)


def is_amount(values: Array, background: Array | None = None) -> bool:
    """Whether many are exactly 0, of them or of their background, and hardly any is negative."""
    is_negative = (values < 0) & ~traces(values)
    dry = np.count_nonzero(values == 0)
    if background is not None and not (background < 0).any() and background.any():
        dry += np.count_nonzero(background == 0)
    if dry < max(_FEWEST_DRY, _LEAST_DRY_SHARE * len(values)):
        return False
    if not are_few(is_negative) or _FEWEST_DRY * np.count_nonzero(is_negative) > dry:
        return False
    # Among whole numbers, -1 and -2 are neither codes nor faults.
    if -2 <= values.min() < 0 and (values == values.round()).all():
        return False
    return bool(values.max() > 0)


def is_binary(values: Array) -> bool:
    """Whether both 0 and 1 occur, and nothing else but a few faults."""
    is_other = (values != 0) & (values != 1)
    has_both = len(values) >= _FEWEST_FOR_A_FAULT and (values == 0).any() and (values == 1).any()
    return bool(has_both and are_few(is_other) and (values[is_other] < -2).all())


def guessed_kind(values: Array, background: Array | None = None) -> Kind:
    if is_binary(values):
        return "binary"
    return "amount" if len(values) and is_amount(values, background) else "any"


def resolved_kind(kind: Kind, observations: Observations, progress: Progress) -> Kind:
    """Never "auto"."""
    if kind != "auto":
        return kind
    kind = guessed_kind(observations.values, observations.locations.background)
    if kind == "binary":
        message = tr(
            "The values are 0 or 1, so the map is the probability of 1. `kind` changes that."
        )
        decide(progress, message)
    elif kind == "amount":
        message = tr(
            "The values stop at 0, where {share:.0%} of them lie, so they are taken as amounts, "
            "such as rain. `kind` changes that."
        )
        decide(progress, message.format(share=np.mean(observations.values <= 0)))
    return kind


def highest_of(kind: Kind) -> float:
    return {"percentage": FULL, "binary": 1.0}.get(kind, np.inf)


def impossible_for(kind: Kind, values: Array) -> Array:
    """The values that lie beyond a bound, and more than barely so. A trace is possible."""
    if kind in ("any", "auto"):
        return np.zeros(len(values), dtype=bool)
    margin = {"percentage": _OVERSHOOT, "binary": 0.0}.get(kind, 0.02 * values.max(initial=0))
    is_beyond = np.abs(values - values.clip(0, highest_of(kind))) > margin
    return np.asarray(is_beyond & ~(traces(values) & (kind == "amount")))


def within_bounds(observations: Observations, kind: Kind, progress: Progress) -> Observations:
    """With traces as 0, and others beyond a bound at it. Many impossible values are refused."""
    if kind == "any":
        return observations
    if observations.gradients is not None:
        message = tr("`kind`={kind} takes no gradients. Choose `kind`=any.").format(kind=kind)
        raise InputError(message)
    impossible = impossible_for(kind, observations.values)
    if not are_few(impossible):
        message = tr(
            "`kind`={kind} does not allow {count:,} of the values: {values}. If that is a code for "
            "missing, give it in `nodata`. Else choose `kind`=any."
        )
        listed = values_at(observations, np.flatnonzero(impossible))
        text = message.format(kind=kind, count=impossible.sum(), values=listed)
        raise InputError(text, argument="kind")
    within = observations.copy()
    values = observations.values
    within.values = values.clip(0, highest_of(kind))
    is_trace = traces(values) & (kind == "amount")
    if is_trace.any():
        message = tr("{count:,} values of {code:g} are taken as traces, and count as 0.")
        decide(progress, message.format(count=is_trace.sum(), code=values[is_trace][0]))
    beyond = np.flatnonzero((within.values != values) & ~is_trace)
    if len(beyond):
        message = tr("{count:,} value(s) lie beyond their bound, and count as it: {values}.")
        text = message.format(count=len(beyond), values=values_at(observations, beyond))
        progress.warn_of("assumed", text)
    return within


def lie_at_a_bound(values: Array) -> bool:
    """Whether none is negative, and many are 0 or 100."""
    many = max(_FEWEST_DRY, _LEAST_DRY_SHARE * len(values))
    is_full = np.count_nonzero(values == FULL) >= many and 0 <= values.min() < values.max() == FULL
    return guessed_kind(values) != "any" or bool(is_full)


def check_range(values: Array, estimates: Array, progress: Progress) -> None:
    """For a field of `kind`=any, from some of its estimates."""
    values = np.where(traces(values), 0.0, values)
    estimates = estimates[np.isfinite(estimates)]
    if values.min() < 0 or not len(estimates):
        return
    bounds = [(0.0, -estimates, "amount")]
    if is_binary(values):
        bounds = [(0.0, -estimates, "binary"), (1.0, estimates - 1, "binary")]
    elif values.max() <= FULL:
        bounds.append((FULL, estimates - FULL, "percentage"))
    for bound, excess, kind in bounds:
        at_bound = np.count_nonzero(values == bound)
        is_passed = excess.max() > 1e-3 * np.ptp(values) > 0
        if at_bound >= max(_FEWEST_DRY, _LEAST_DRY_SHARE * len(values)) and is_passed:
            message = tr(
                "{count:,} values are exactly {bound:g} and none lies beyond, but {share:.0%} of "
                "the map does, as far as {extreme:.4g}. Choose `kind`={kind}. That takes no "
                "`transform`."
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
